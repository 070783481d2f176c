"""Puts the functions into a workbook, for xlwings Lite."""

import re

from ..core.text import Text
from ..files.package import Package
from ..functions.catalogue import FUNCTIONS
from .book import Book, has_formulas
from .bundle import MOST_CHARACTERS, without_block
from .formula.syntax import OurCall
from .formulas import for_lite
from .lite import embed_functions, main_py
from .sheet import Formula
from .spills import is_frozen_spill, spill_mark
from .strings import escaped

_FORMULA_HOLDERS = ("{*}f", "{*}definedName", "{*}calculatedColumnFormula", "{*}totalsRowFormula")


def attach(package: Package) -> list[Text]:
    """Changes the package in place, and returns warnings. The user's code is never run."""
    embed_functions(package)
    _thaw_spills(package)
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
            Text(
                "The defined name {name} collides with the function {function}, which stops all "
                "Python functions in this workbook. Rename it under Formulas > Name Manager.",
                "Der Name {name} kollidiert mit der Funktion {function}. Das legt alle "
                "Python-Funktionen der Mappe lahm. Ändern Sie ihn unter Formeln > Namens-Manager.",
                name=name,
                function=name.upper(),
            )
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


def _thaw_spills(package: Package) -> None:
    """Or Excel would cut a table that has grown, without a word."""
    book = Book(package)
    frozen = [f for f in book.formulas if is_frozen_spill(book, f) and not _repeats_a_figure(f)]
    if frozen and (mark := spill_mark(package)):
        for formula in frozen:
            formula.element.text = escaped(formula.text)
            next(formula.element.iterancestors()).set("cm", mark)
        for title in {formula.sheet for formula in frozen}:
            package.set_xml(book.parts[title], book.sheet(title).root)


def _repeats_a_figure(formula: Formula) -> bool:
    """One call for one period, entered over many cells, was meant to be so."""
    stored = formula.stored or []
    is_call = isinstance(formula.tree, OurCall)
    return is_call and len(stored) > 1 and len(set(stored)) == 1 and isinstance(stored[0], float)


def _prefix_calls(package: Package, part: str, shadowed: set[str]) -> None:
    root = package.xml(part)
    changed = False
    for holder in root.iter(*_FORMULA_HOLDERS):
        if holder.text and (text := for_lite(holder.text, shadowed)) != holder.text:
            holder.text, changed = text, True
    if changed:
        package.set_xml(part, root)


def _code_warnings(code: str) -> list[Text]:
    defined = re.findall(r"^(?:async )?def (\w+)", without_block(code), re.M)
    warnings = [
        Text(
            "Your main.py also defines {name}. Rename yours, or one of the two will be hidden.",
            "Auch Ihre main.py definiert {name}. Benennen Sie Ihre Funktion um, sonst verdeckt "
            "eine die andere.",
            name=name,
        )
        for name in defined
        if name.upper() in FUNCTIONS
    ]
    if len(code) > MOST_CHARACTERS:
        warnings.append(
            Text(
                "With your own code, main.py has {count} characters. xlwings Lite is known to "
                "work up to {most}.",
                "Mit Ihrem eigenen Code hat main.py {count} Zeichen. Erprobt ist xlwings Lite bis "
                "{most}.",
                count=len(code),
                most=MOST_CHARACTERS,
            )
        )
    return warnings
