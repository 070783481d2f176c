"""Spilling, which Calc lacks: an array formula is given the size that its result has."""

import re
from typing import Any

from ...core.text import Language, Text
from ...tables.cell.plain import column_letter
from .names import Names
from .sheets import (
    CONTENTS,
    Formula,
    as_part_of_last_step,
    changed,
    locked,
    not_undoable,
    unprotected,
)
from .wrappers import blocked, comparable, unwrapped

_VARYING_RANGE = re.compile(r":INDEX\(|\bOFFSET\(")
_UNKNOWN_SIZE = (522, 525)  # Calc's errors for circular references and unknown names
_MOST_COLUMNS = 2**15
_MOST_ROUNDS = 8


def varies(formula: Formula) -> bool:
    """An array of Calc's own functions whose size depends on cells, such as the rest of a list."""
    return bool(_VARYING_RANGE.search(formula.text))


def fit_all(document: Any, tables: list[Formula], names: Names, lang: Language) -> list[Text]:
    """Returns why any is not shown whole.

    A table may take its size or its room from a later one. So it goes round until each has been
    measured since the last change.
    """
    tables, problems = tables.copy(), dict[int, Text | None]()
    unmeasured = len(tables)
    for place in [*range(len(tables))] * _MOST_ROUNDS:
        table = tables[place]
        with unprotected(document, table.sheet) as is_open:
            tables[place], problems[place] = (
                _fit(document, table, names, lang) if is_open else (table, locked(table.sheet))
            )
        unmeasured = (unmeasured if tables[place] == table else len(tables)) - 1
        if not unmeasured:
            break
    return [problem for problem in problems.values() if problem]


def _fit(
    document: Any, formula: Formula, names: Names, lang: Language
) -> tuple[Formula, Text | None]:
    text = unwrapped(formula.text)
    size = _size(document, formula.sheet, text)
    if size is None:
        return formula, None
    wanted = formula._replace(text=text, height=size[0], width=size[1])
    problem = None
    if not _has_room(wanted, formula):
        problem = _no_room(wanted)
        wanted = formula._replace(text=blocked(text, problem.render(lang)), height=1, width=1)
    elif size != (1, 1) and names.are_in(text):
        wanted = wanted._replace(text=comparable(text))
    if wanted != formula:
        wanted = wanted._replace(is_array=True)
        as_part_of_last_step(
            document,
            lambda: formula.cells.clearContents(CONTENTS),
            lambda: wanted.cells.setArrayFormula(wanted.text),
        )
    return wanted, problem


def _size(document: Any, sheet: Any, text: str) -> tuple[int, int] | None:
    """Calc evaluates a formula only in a cell, so one is borrowed at the foot of the sheet."""
    used = sheet.createCursor()
    used.gotoEndOfUsedArea(False)
    column, row = used.RangeAddress.EndColumn + 1, sheet.Rows.Count - 1
    if column == sheet.Columns.Count:
        column -= 1
    borrowed = sheet.getCellByPosition(column, row)
    if borrowed.Formula:
        return None
    with changed(document, IsAdjustHeightEnabled=False):
        with not_undoable(document):
            borrowed.setArrayFormula(f"=ROWS({text[1:]})*{_MOST_COLUMNS}+COLUMNS({text[1:]})")
        value, error = borrowed.getValue(), borrowed.getError()
        with not_undoable(document):
            borrowed.clearContents(CONTENTS)
    if error in _UNKNOWN_SIZE:
        return None
    return (1, 1) if error or not value else divmod(int(value), _MOST_COLUMNS)


def _has_room(wanted: Formula, present: Formula) -> bool:
    if wanted.height <= present.height and wanted.width <= present.width:
        return True
    sheet = wanted.sheet
    if wanted.row + wanted.height > sheet.Rows.Count:
        return False
    if wanted.column + wanted.width > sheet.Columns.Count or wanted.cells.getIsMerged():
        return False
    return all(
        present.covers(area.StartRow, area.StartColumn)
        and present.covers(area.EndRow, area.EndColumn)
        for area in wanted.cells.queryContentCells(CONTENTS).RangeAddresses
    )


def _no_room(wanted: Formula) -> Text:
    last = f"{column_letter(wanted.column + wanted.width - 1)}{wanted.row + wanted.height}"
    return Text(
        "The table on sheet {sheet} needs {area}. Clear or unmerge the cells in its way.",
        "Die Tabelle auf dem Blatt {sheet} braucht {area}. Leeren oder trennen Sie die Zellen, "
        "die im Weg sind.",
        sheet=wanted.sheet.Name,
        area=f"{column_letter(wanted.column)}{wanted.row + 1}:{last}",
    )
