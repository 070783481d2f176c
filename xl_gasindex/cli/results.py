"""Prints a recalculated workbook's results with the labels that stand around them."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import groupby

from ..core.errors import GasIndexError
from ..files.addresses import Area
from ..functions.catalogue import METHODS
from ..tables.cell.numbers import read_number
from ..workbook.recalc import Computed, Recalculation
from ..workbook.sheet import CellError, CellValue
from .output import figure, print_table

_DIGITS = 10
_ROWS_TO_HEADING = 4
_COLUMNS_TO_LABEL = 12
_LONGEST_HEADING = 45

_Row = dict[int, tuple[Computed, CellValue]]  # by column


def print_results(recalculation: Recalculation, *, workings: bool) -> None:
    if not any(computed.is_ours for computed in recalculation.computed):
        print(f"{recalculation.package.name} calls no function of xl-gasindex.")
    for title, group in groupby(recalculation.computed, key=lambda computed: computed.sheet):
        on_sheet = list(group)
        tables = [computed for computed in on_sheet if _is_table(computed)]
        runs = list(_runs([computed for computed in on_sheet if not _is_table(computed)]))
        computed_cells = {cell for computed in on_sheet for cell in computed.area.cells()}
        if runs or tables:
            print(f"Sheet {figure(title)}")
        for run in runs:
            print_table(
                _labelled(recalculation, title, run, computed_cells), indent="  ", digits=_DIGITS
            )
            print()
        for computed in tables:
            _print_spilled_table(computed, workings)
        if tables and not workings and tables[-1].said[-1].function == "GASINDEX_EXPLAIN":
            print()


def _is_table(computed: Computed) -> bool:
    """A spill that brings its own labels."""
    if len(computed.values) == 1 or not computed.said:
        return False
    function = computed.said[-1].function
    return function not in METHODS or function == "GASINDEX_SCHEDULE"


def _print_spilled_table(computed: Computed, workings: bool) -> None:
    function, (height, width) = computed.said[-1].function, computed.area.shape
    if function == "GASINDEX_EXPLAIN" and not workings:
        print(f"  {computed.area}  {function}, {height} rows (--explain prints them)")
        return
    print(f"  {computed.area}  {function}")
    values = [_shown(computed, value) for value in computed.values]
    print_table(
        [values[row * width : (row + 1) * width] for row in range(height)],
        indent="    ",
        digits=_DIGITS,
    )
    print()


def _runs(formulas: Sequence[Computed]) -> Iterator[dict[int, _Row]]:
    """Neighbouring rows that hold a result of ours, with the other figures computed in them."""
    rows: dict[int, _Row] = {}
    for computed in formulas:
        for (row, column), value in zip(computed.area.cells(), computed.values, strict=True):
            if value not in ("", None):
                rows.setdefault(row, {})[column] = computed, value
    ours = sorted(row for row, cells in rows.items() if any(c.is_ours for c, _ in cells.values()))
    for _, run in groupby(enumerate(ours), key=lambda pair: pair[1] - pair[0]):
        yield {row: rows[row] for _, row in run}


def _labelled(
    recalculation: Recalculation,
    title: str,
    run: dict[int, _Row],
    computed_cells: set[tuple[int, int]],
) -> list[list[object]]:
    read = recalculation.engine.label
    first_ours = min(column for row in run.values() for column, (c, _) in row.items() if c.is_ours)
    columns = sorted({column for row in run.values() for column in row if column >= first_ours})
    left = range(max(first_ours - _COLUMNS_TO_LABEL, 1), first_ours)

    def heading(column: int) -> str:
        for row in range(min(run) - 1, max(min(run) - 1 - _ROWS_TO_HEADING, 0), -1):
            text = None if (row, column) in computed_cells else read(title, row, column)
            if isinstance(text, str) and 0 < len(text) < _LONGEST_HEADING and not read_number(text):
                return text
        calls = (row[column][0].said for row in run.values() if column in row)
        function = next((said[-1].function for said in calls if said), "")
        return function if function in METHODS else "Result"

    def label(row: int) -> str:
        cells = [cell for column in left if (cell := read(title, row, column)) not in ("", None)]
        texts = [cell for cell in cells if isinstance(cell, str | date)]
        return figure(next(iter(cells[:1] if len(left) < 3 else texts[-1:] or cells[-1:]), ""))

    table: list[list[object]] = [["Cell", "", *map(heading, columns)]]
    for number, row in run.items():
        filled = [column for column in columns if column in row]
        values = (_shown(*row[column]) if column in row else "" for column in columns)
        table.append([str(Area(number, filled[0], number, filled[-1])), label(number), *values])
    return table


def _shown(computed: Computed, value: CellValue) -> object:
    """A figure that our function rounded keeps its trailing zeros."""
    if isinstance(value, CellError):
        return value.code
    outcome = computed.said[-1].outcome if computed.said else None
    if isinstance(value, float) and outcome and not isinstance(outcome, GasIndexError):
        decimals = outcome.decimals
        if decimals is not None and round(value, decimals) == value:
            return Decimal(figure(value, decimals))
    return value
