"""Imports the packed modules inside xlwings Lite, from memory.

The text below this docstring is copied into each workbook's main.py, so it imports nothing of ours.
"""


def _load_xl_gasindex(packed: str) -> "dict[str, object]":
    import base64
    import bz2
    import importlib
    import importlib.abc
    import importlib.util
    import json
    import sys
    from typing import Any

    # A name of its own, so that an installed xl_gasindex stays what it is.
    root = "_xl_gasindex_in_workbook"
    sources = json.loads(bz2.decompress(base64.b64decode(packed)))

    def path_of(name: str) -> str:
        path = name.removeprefix(root).replace(".", "/")
        return next((p for p in (f"{path}.py", f"{path}/__init__.py") if p in sources), "")

    class Importer(importlib.abc.Loader):
        def find_spec(self, name: str, *_: Any) -> Any:
            if name.partition(".")[0] != root or not path_of(name):
                return None
            is_package = path_of(name).endswith("__init__.py")
            return importlib.util.spec_from_loader(name, self, is_package=is_package)

        def exec_module(self, module: Any) -> None:
            path = path_of(module.__name__)
            code = compile(sources[path], f"<xl_gasindex{path}>", "exec", dont_inherit=True)
            exec(code, vars(module))

    # For every cell of a range, xlwings imports JsNull, which Pyodide 0.27 lacks. The failing
    # import costs far more than all our work, so it gets a class that nothing is an instance of.
    if "pyodide.ffi" in sys.modules:
        vars(sys.modules["pyodide.ffi"]).setdefault("JsNull", type("JsNull", (), {}))

    # Lite runs main.py again after every edit.
    for name in [name for name in sys.modules if name.partition(".")[0] == root]:
        del sys.modules[name]
    importer: Any = Importer()
    sys.meta_path.insert(0, importer)
    try:
        members = vars(importlib.import_module(f"{root}.udfs"))
        for path in sources:  # also what is imported on demand, as the importer does not stay
            module = path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
            importlib.import_module(root + module)
    finally:
        sys.meta_path.remove(importer)

    # Lite may register only the functions that main.py itself defines.
    for member in members.values():
        if getattr(member, "__module__", None) == f"{root}.udfs":
            member.__module__ = _load_xl_gasindex.__module__
    return members
