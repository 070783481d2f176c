"""Does inside Pyodide what xlwings Lite does: registers main.py's functions, and calls them.

Lite's own decorators and its handling of cells need a licence key. So these are the decorators and
converters of free xlwings, with stand-ins for COM and for the step from JavaScript to a cell.
"""

import importlib
import json
import sys
import time
import types
from unittest.mock import MagicMock

import pyodide.ffi  # noqa: F401  Lite has imported it
import xlwings
from xlwings import conversion
from xlwings.utils import is_jsnull

spent = []


class Cells:
    name = type = "lite"

    @staticmethod
    def clean_value_data(rows, _dates, empty, _numbers, err_to_str):
        def clean(cell):
            if isinstance(cell, dict):
                return cell["basicValue"] if err_to_str else empty
            return empty if is_jsnull(cell) else cell

        return [[clean(cell) for cell in row] for row in rows]

    @staticmethod
    def prepare_xl_data_element(cell, _options):
        assert type(cell) in (float, str), f"no cell can hold {cell!r}"
        return cell


for module in ("pythoncom", "pywintypes", "win32com", "win32com.client"):
    sys.modules[module] = MagicMock()
free = importlib.import_module("xlwings.udfs")
xlwings.func, xlwings.arg, xlwings.ret = free.xlfunc, free.xlarg, free.xlret
xlwings.engines.add(xlwings.Engine(impl=Cells))


def registered():
    members = vars(sys.modules["main"]).values()
    own = (f for f in members if hasattr(f, "__xlfunc__") and f.__module__ == "main")
    return {function.__xlfunc__["name"]: function for function in own}


def shown(argument):
    name = argument["name"]
    return f"{name}…" if argument["vararg"] else f"[{name}]" if "optional" in argument else name


def run(code):
    spent.clear()
    sys.modules["main"] = main = types.ModuleType("main")
    exec(code, vars(main))
    return json.dumps({n: list(map(shown, f.__xlfunc__["args"])) for n, f in registered().items()})


def call(name, arguments):
    function, given = registered()[name], arguments.to_py()
    declared = function.__xlfunc__["args"]
    if declared[-1]["vararg"]:
        declared = declared + declared[-1:] * (len(given) - len(declared))
    assert len(given) <= len(declared)
    values = [
        conversion.read(None, rows, argument["options"], engine_name="lite")
        for rows, argument in zip(given, declared, strict=False)
    ]
    start = time.perf_counter()
    try:
        result = function(*values)
    except Exception as error:
        return json.dumps({"error": f"{type(error).__name__}: {error}"})
    finally:
        spent.append(time.perf_counter() - start)
    options = function.__xlfunc__["ret"]["options"]
    return json.dumps(conversion.write(result, None, options, engine_name="lite"))
