"""Classic xlwings without Windows: its real decorators, converters and VBA generator.

Only COM has stand-ins. They replace modules for good, so this runs in a process of its own:
it reads pickled calls, and writes the VBA, the help texts and the results.
"""

import atexit
import ctypes
import datetime
import io
import pickle
import sys
from types import SimpleNamespace
from unittest.mock import MagicMock

import xlwings

MISSING = -2147352572  # what VBA passes for an argument that was left out
RANGE = "{00020846-0000-0000-C000-000000000046}"


def install_stand_ins():
    modules = (
        "pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone"
    )
    for name in [*modules.split(), "win32com"]:
        sys.modules[name] = MagicMock()
    for name in ("client", "server", "server.dispatcher", "server.policy", "server.util"):
        sys.modules[f"win32com.{name}"] = MagicMock()
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(sys.modules["win32com.client"], name, type(name, (), {}))
    sys.modules["win32com"].client = sys.modules["win32com.client"]
    vars(sys.modules["pywintypes"]).update(TimeType=datetime.datetime, IID=str, com_error=OSError)
    sys.modules["pythoncom"].__file__ = "pythoncom.dll"
    ctypes.oledll = ctypes.windll = ctypes.PyDLL = MagicMock()

    from xlwings import _xlwindows, udfs

    atexit.unregister(_xlwindows.cleanup)
    xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
    xlwings.engines.active = xlwings.engines["excel"]
    xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
    return udfs


def com_range(rows):
    cells = MagicMock()
    cells._oleobj_.GetTypeInfo().GetTypeAttr().iid = RANGE
    cells.Value = tuple(map(tuple, rows)) if len(rows) * len(rows[0]) > 1 else rows[0][0]
    cells.Rows.Count, cells.Columns.Count, cells.Row, cells.Column = len(rows), len(rows[0]), 1, 1
    return cells


def call(udfs, module, name, arguments):
    declared = getattr(udfs.get_udf_module(module, None), name).__xlfunc__["args"]
    passed = [com_range(a) if isinstance(a, list) else a for a in arguments]
    passed += [MISSING] * (len(declared) - len(passed))
    try:
        return udfs.call_udf(module, name, passed, None, com_range([[None]]))
    except Exception as error:  # the stub puts its text into the cell
        return f"{type(error).__name__}: {error}"


if __name__ == "__main__":
    module_name, calls = pickle.load(sys.stdin.buffer)
    real = install_stand_ins()
    module = real.get_udf_module(module_name, None)
    vba = io.StringIO()
    real.generate_vba_wrapper(module_name, module, vba, SimpleNamespace(Name="gasindex.xlam"))
    declared = {name: f.__xlfunc__ for name, f in vars(module).items() if hasattr(f, "__xlfunc__")}
    helps = {
        name: [d["ret"]["doc"], *(a["doc"] for a in d["args"])] for name, d in declared.items()
    }
    results = [call(real, module_name, name, arguments) for name, arguments in calls]
    pickle.dump((vba.getvalue(), helps, results), sys.stdout.buffer)
