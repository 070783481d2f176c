"""Builds the classic xlwings add-in from xlwings' own empty one, without Excel."""

import os
import sys
import tempfile
from importlib.resources import files
from pathlib import Path

from ..core.errors import GasIndexError, refusal
from ..files.package import Package, child
from .vba import THIS_WORKBOOK, UDF_MODULE, help_texts, stubs

# Workbooks remember the add-in by its file, so the name stays that of the manual route.
FILE_NAME = "gasindex.xlam"

_SETTINGS_SHEET = "myaddin.conf"
_WORKBOOKS_SETTINGS = 'SheetExists(ActiveWorkbook, PROJECT_NAME & ".conf") = True'


def build_add_in(python: str) -> bytes:
    package = Package.from_bytes(_with_functions(), FILE_NAME)
    _write_settings(
        package,
        {
            "Interpreter_Win": python,
            "PYTHONPATH": "",
            "UDF Modules": UDF_MODULE,
            # Otherwise Python would import any module that lies beside the open workbook.
            "ADD_WORKBOOK_TO_PYTHONPATH": "false",
        },
    )
    return package.to_bytes()


def start_folder() -> Path:
    """Excel opens the add-ins in it when it starts, and by default trusts them."""
    if sys.platform == "win32" and os.environ.get("APPDATA"):
        return Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART")
    raise refusal(
        "--install works only on Windows, as classic xlwings' functions do. On a Mac, use xlwings "
        "Lite or LibreOffice.",
        "--install geht nur unter Windows, wie die Funktionen des klassischen xlwings. Verwenden "
        "Sie auf dem Mac xlwings Lite oder LibreOffice.",
    )


def _with_functions() -> bytes:
    try:
        from pyopenvba import ExcelFile
    except ImportError:
        raise _lacks_pyopenvba() from None
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, FILE_NAME)
        path.write_bytes((files("xlwings") / "quickstart_addin.xlam").read_bytes())
        with ExcelFile(path) as add_in:
            project = add_in.vba_project()
            project.delete_module("Module1")
            project.add_module("xlwings_udfs", _with_crlf(stubs()))
            project.add_module("gasindex_help", _with_crlf(help_texts()))
            add_in.set_module("ThisWorkbook", _with_crlf(THIS_WORKBOOK))
            # Otherwise a sheet in any open workbook could name the program to be started.
            core = add_in.get_module("xlwings").replace(_WORKBOOKS_SETTINGS, "False")
            add_in.set_module("xlwings", core)
            add_in.save()
        return path.read_bytes()


def _with_crlf(source: str) -> str:
    return source.replace("\n", "\r\n")


def _write_settings(package: Package, settings: dict[str, str]) -> None:
    """xlwings reads the sheet once its name has lost the underscore."""
    (part,) = package.sheets().values()
    workbook, sheet = package.xml(package.workbook_part), package.xml(part)
    next(workbook.iter("{*}sheet")).set("name", _SETTINGS_SHEET)
    rows = next(sheet.iter("{*}sheetData"))
    rows.clear()
    for number, texts in enumerate(settings.items(), 1):
        row = child(rows, "row", {"r": str(number)})
        for column, text in zip("AB", texts, strict=True):
            cell = child(row, "c", {"r": f"{column}{number}", "t": "inlineStr"})
            child(child(cell, "is"), "t").text = text
    package.set_xml(package.workbook_part, workbook)
    package.set_xml(part, sheet)


def _lacks_pyopenvba() -> GasIndexError:
    return refusal(
        'Writing the Excel add-in needs pyOpenVBA. Install it: "{python}" -m pip install pyOpenVBA',
        'Für das Excel-Add-in fehlt pyOpenVBA. So kommt es dazu: "{python}" -m pip install '
        "pyOpenVBA",
        python=sys.executable,
    )
