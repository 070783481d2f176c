"""Puts the functions into a workbook, for xlwings Lite."""

import re

from ..files.package import Package
from ..functions.catalogue import FUNCTIONS
from .book import has_formulas
from .bundle import MOST_CHARACTERS, without_block
from .formulas import for_lite
from .lite import embed_functions, main_py

_FORMULA_HOLDERS = ("{*}f", "{*}definedName", "{*}calculatedColumnFormula")


def attach(package: Package) -> list[str]:
    """Changes the package in place, and returns warnings. The user's code is never run."""
    embed_functions(package)
    keep_stored_results(package)
    workbook = package.xml(package.workbook_part)
    names = [entry.get("name", "") for entry in workbook.iter("{*}definedName")]
    colliding = [name for name in names if name.upper() in FUNCTIONS]
    sheets = package.sheets().values()
    tables = [table for sheet in sheets for table in package.related(sheet, "table")]
    colliding += (
        n for t in tables if (n := package.xml(t).get("displayName", "")).upper() in FUNCTIONS
    )
    for part in (package.workbook_part, *tables, *(s for s in sheets if has_formulas(package, s))):
        _prefix_calls(package, part, {name.upper() for name in colliding})
    return [
        *(
            f"The defined name {name} collides with the function {name.upper()}, which stops all "
            "Python functions in this workbook. Rename it under Formulas > Name Manager."
            for name in colliding
        ),
        *_code_warnings(main_py(package)),
    ]


def keep_stored_results(package: Package) -> None:
    """A full calculation on load would wipe them before the add-in has started."""
    root = package.xml(package.workbook_part)
    for settings in root.findall("{*}calcPr[@fullCalcOnLoad]"):
        del settings.attrib["fullCalcOnLoad"]
        package.set_xml(package.workbook_part, root)


def _prefix_calls(package: Package, part: str, shadowed: set[str]) -> None:
    root = package.xml(part)
    changed = False
    for holder in root.iter(*_FORMULA_HOLDERS):
        if holder.text and (text := for_lite(holder.text, shadowed)) != holder.text:
            holder.text, changed = text, True
    if changed:
        package.set_xml(part, root)


def _code_warnings(code: str) -> list[str]:
    defined = re.findall(r"^(?:async )?def (\w+)", without_block(code), re.M)
    warnings = [
        f"Your main.py also defines {name}. Rename yours, or one of the two will be hidden."
        for name in defined
        if name.upper() in FUNCTIONS
    ]
    if len(code) > MOST_CHARACTERS:
        warnings.append(
            f"With your own code, main.py has {len(code):,} characters. xlwings Lite is known to "
            f"work up to {MOST_CHARACTERS:,}."
        )
    return warnings
