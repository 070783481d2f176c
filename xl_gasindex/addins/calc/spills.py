"""Spilling, which Calc lacks: an array formula is given the size that its result has."""

import re
from collections.abc import Collection, Iterable, Iterator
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
from .syntax import call_text, calls_in, is_whole_line, with_calls_replaced
from .wrappers import anchored, blocked, comparable, unwrapped

_VARYING_RANGE = re.compile(r":INDEX\(|\bOFFSET\(")
_UNKNOWN_SIZE = (522, 525)  # Calc's errors for circular references and unknown names
_MOST_COLUMNS = 2**15
_MOST_ROUNDS = 8
_GIVES_ONE_VALUE = re.compile(
    r"(SUM|SUMPRODUCT|PRODUCT|AVERAGE|MEDIAN|MIN|MAX|COUNTA?|ROWS|COLUMNS|AND|OR|TEXTJOIN|CONCAT"
    r"|INDEX|MATCH|[VH]?LOOKUP)\("
)
_ROW_NUMBER = re.compile(r"(?<=[A-Z])\d+\b(?!\()")


def varies(formula: Formula) -> bool:
    """An array of Calc's own functions whose size depends on cells, such as the rest of a list."""
    return bool(_VARYING_RANGE.search(formula.text))


def around_tables(
    document: Any, formulas: Iterable[Formula], names: Names, gave_tables: Collection[str]
) -> Iterator[Formula]:
    """Those plain formulas that go on with each cell of a call's table, such as ROUND around it.

    The call is measured, not the formula: a range of the user's in it may be meant row by row.
    Of formulas that were filled down, the first with a result speaks for all.
    """
    known: dict[tuple[str, int, str], bool] = {}
    closed: set[str] = set()
    for formula in filter(lambda formula: names.are_in(formula.text), formulas):
        shape = _ROW_NUMBER.sub("", formula.text)
        if shape in closed or not (calls := _open_calls(formula, names, gave_tables)):
            closed.add(shape)
            continue
        kind = formula.sheet.Name, formula.column, shape
        if kind not in known and not formula.cell.getError():
            with unprotected(document, formula.sheet) as is_open:
                sizes = (_size(document, formula, f"={call}") for call in calls)
                known[kind] = is_open and any(size not in (None, (1, 1)) for size in sizes)
        if known.get(kind):
            yield formula


def _open_calls(formula: Formula, names: Names, functions: Collection[str]) -> list[str]:
    """The calls and defined names that nothing around them takes down to one value."""

    def dropped(start: str, arguments: list[str]) -> str | None:
        gives_one = _GIVES_ONE_VALUE.fullmatch(start) and not is_whole_line(start, arguments)
        return "1" if gives_one else None

    text = anchored(formula.text, formula.address)
    rest = with_calls_replaced(text, dropped)
    starts = {start for start, _ in calls_in(rest) if names.function(start) in functions}
    calls = [call_text(start, arguments) for start, arguments in calls_in(text) if start in starts]
    return calls + names.defined_in(rest)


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
    written = unwrapped(formula.text)
    text = anchored(written, formula.address)
    size = _size(document, formula, text)
    # An array that takes one value for each ROW() is written for the range that it has.
    if size is None or (size == (1, 1) and (text != written or not formula.is_array)):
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


def _size(document: Any, formula: Formula, text: str) -> tuple[int, int] | None:
    """Calc evaluates a formula only in a cell, so one is borrowed at the foot of the sheet.

    Where that fails and the formula does not, it depends on its row, as a relative name does.
    """
    sheet = formula.sheet
    row = formula.row if "[#THIS ROW]" in text.upper() else sheet.Rows.Count - 1
    value, error = _measured(document, sheet, row, text)
    if error and error not in _UNKNOWN_SIZE and not formula.cell.getError():
        value, error = _measured(document, sheet, formula.row, text)
    if error in _UNKNOWN_SIZE:
        return None
    return (1, 1) if error or not value else divmod(int(value), _MOST_COLUMNS)


def _measured(document: Any, sheet: Any, row: int, text: str) -> tuple[float, int]:
    """Rows and columns as one number, and Calc's error."""
    used = sheet.createCursor()
    used.gotoEndOfUsedArea(False)
    column = min(used.RangeAddress.EndColumn + 1, sheet.Columns.Count - 1)
    borrowed = sheet.getCellByPosition(column, row)
    if borrowed.Formula:
        return 0, _UNKNOWN_SIZE[0]
    with changed(document, IsAdjustHeightEnabled=False):
        with not_undoable(document):
            borrowed.setArrayFormula(f"=ROWS({text[1:]})*{_MOST_COLUMNS}+COLUMNS({text[1:]})")
        value, error = borrowed.getValue(), borrowed.getError()
        with not_undoable(document):
            borrowed.clearContents(CONTENTS)
    return value, error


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
        area=f"{wanted.address}:{last}",
    )
