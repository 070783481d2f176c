"""Enters the formulas of an opened workbook again, so that they call the extension.

Those that Calc has bound by itself are entered too: their stored results may be another version's.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from ...core.text import Text
from .names import Names
from .sheets import (
    Formula,
    array_text,
    as_part_of_last_step,
    changed,
    formulas_of,
    locked,
    unprotected,
)
from .wrappers import comparable, unwrapped, with_working_comparisons, with_working_lookups


def bind_workbook(document: Any, names: Names) -> list[Text]:
    """Returns what kept a sheet from being bound."""
    problems = []
    was_automatic = document.isAutomaticCalculationEnabled()
    document.enableAutomaticCalculation(False)
    try:
        with changed(document, IsAdjustHeightEnabled=False):
            for defined in defined_calls(document, names):
                defined.Content = _entered(f"={defined.Content}", names)[1:]
            for sheet in document.Sheets:
                if formulas := [f for f in formulas_of(sheet) if names.are_in(f.text)]:
                    with unprotected(document, sheet) as is_open:
                        if is_open:
                            _bind(formulas, names)
                        elif any(f.text != names.bound(f.text) for f in formulas):
                            problems.append(locked(sheet))
    finally:
        document.enableAutomaticCalculation(was_automatic)
        document.UndoManager.clear()
    if any(entry.Value == "calc8" for entry in document.Args if entry.Name == "FilterName"):
        document.calculateAll()  # from an ods file, Calc reads a formula's empty text as 0
    return problems


def bind_new(document: Any, formula: Formula, names: Names) -> Formula:
    """One that was typed since the workbook was opened, or that Redo has entered unbound."""
    if not names.are_in(formula.text) or _entered(formula.text, names) == formula.text:
        return formula
    with unprotected(document, formula.sheet) as is_open:
        if is_open:
            as_part_of_last_step(document, lambda: _bind([formula], names))
    cell = formula.cell
    return formula._replace(text=array_text(cell) if formula.is_array else cell.Formula)


def defined_calls(document: Any, names: Names) -> list[Any]:
    """Tells `names` of the defined names that stand for a call, or for another such name."""
    others = [name for scope in (document, *document.Sheets) for name in scope.NamedRanges]
    ours: list[Any] = []
    while found := [defined for defined in others if names.are_in(defined.Content)]:
        for defined in found:
            names.add_defined(defined.Name, defined.Content)
            others.remove(defined)
        ours += found
    return ours


def _bind(formulas: Sequence[Formula], names: Names) -> None:
    for run in _runs([formula for formula in formulas if not formula.is_array]):
        cells = run[0]._replace(height=len(run)).cells
        cells.setFormulaArray(tuple((_entered(formula.text, names),) for formula in run))
    for array in formulas:
        if array.is_array:
            text = unwrapped(_entered(array.text, names))
            is_table = array.height * array.width > 1
            array.cells.setArrayFormula(comparable(text) if is_table else text)


def _entered(formula: str, names: Names) -> str:
    if formula not in names.entered:
        formula = with_working_comparisons(with_working_lookups(names.bound(formula), names), names)
        names.entered.add(formula)
    return formula


def _runs(formulas: Sequence[Formula]) -> Iterator[list[Formula]]:
    """Formulas that stand below one another are written at once, which is far quicker."""
    numbered = enumerate(formulas)
    for _, run in groupby(numbered, lambda entry: (entry[1].column, entry[1].row - entry[0])):
        yield [formula for _, formula in run]
