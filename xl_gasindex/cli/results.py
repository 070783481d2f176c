"""Prints a recalculated workbook's results with the labels that stand around them."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import groupby

from ..core.errors import GasIndexError
from ..core.text import Language, Text, say
from ..files.addresses import Area
from ..tables.cell.numbers import read_number
from ..workbook.computed import Computed
from ..workbook.formula.values import CellError, Scalar
from ..workbook.recalc import Recalculation
from .output import figure, print_table

_DIGITS = 10
_ROWS_TO_HEADING = 4
_COLUMNS_TO_LABEL = 12
_LONGEST_HEADING = 45
_FIRST_DATE = 61

_Row = dict[int, tuple[Computed, Scalar]]  # by column


def print_results(recalculation: Recalculation, lang: Language, *, workings: bool) -> None:
    if not any(computed.is_ours for computed in recalculation.computed):
        text = Text(
            "{name} calls no function of xl-gasindex.",
            "{name} ruft keine Funktion von xl-gasindex auf.",
            name=recalculation.package.name,
        )
        print(say(text, lang))
    for title, group in groupby(recalculation.computed, key=lambda computed: computed.sheet):
        on_sheet = list(group)
        tables = [computed for computed in on_sheet if _is_table(computed)]
        # What a hidden sheet computes is shown elsewhere, with labels.
        others = [] if title in recalculation.book.hidden else on_sheet
        runs = list(_runs([computed for computed in others if not _is_table(computed)]))
        computed_cells = {cell for computed in on_sheet for cell in computed.area.cells()}
        if runs or tables:
            print(say(Text("Sheet {title}", "Blatt {title}", title=figure(title)), lang))
        for run in runs:
            rows = _labelled(recalculation, title, run, computed_cells, lang)
            print_table(rows, indent="  ", digits=_DIGITS)
            print()
        for computed in tables:
            _print_spilled_table(computed, workings, lang)
        if tables and not workings and is_working(tables[-1]):
            print()


def _is_table(computed: Computed) -> bool:
    """A spill that brings its own labels."""
    if len(computed.values) == 1 or not computed.said or computed.area.shape[1] == 1:
        return False
    return isinstance(first := computed.values[0], str) and bool(first)


def _function(computed: Computed) -> str:
    return (computed.source or computed.said[-1]).function


def is_working(computed: Computed) -> bool:
    return _is_table(computed) and _function(computed) == "GASINDEX_EXPLAIN"


def _print_spilled_table(computed: Computed, workings: bool, lang: Language) -> None:
    function, (height, width) = _function(computed), computed.area.shape
    if is_working(computed) and not workings:
        size = Text(
            "{height} rows (--explain prints them)",
            "{height} Zeilen (--explain zeigt sie)",
            height=height,
        )
        print(f"  {computed.area}  {function}, {say(size, lang)}")
        return
    print(f"  {computed.area}  {function}")
    values = [_as_rounded(computed, value) for value in computed.values]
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
    lang: Language,
) -> list[list[object]]:
    first_ours = min(column for row in run.values() for column, (c, _) in row.items() if c.is_ours)
    columns = sorted({column for row in run.values() for column in row if column >= first_ours})
    left = range(max(first_ours - _COLUMNS_TO_LABEL, 1), first_ours)

    def read(row: int, column: int) -> object:
        return as_shown(recalculation, title, row, column, recalculation.value(title, row, column))

    def heading(column: int) -> str:
        for row in range(min(run) - 1, max(min(run) - 1 - _ROWS_TO_HEADING, 0), -1):
            text = None if (row, column) in computed_cells else read(row, column)
            if isinstance(text, str) and 0 < len(text) < _LONGEST_HEADING and not read_number(text):
                return text
        sources = (row[column][0].source for row in run.values() if column in row)
        return next((s.function for s in sources if s), say(Text("Result", "Ergebnis"), lang))

    def label(row: int) -> str:
        cells = [cell for column in left if (cell := read(row, column)) not in ("", None)]
        texts = [cell for cell in cells if isinstance(cell, str | date)]
        return figure(next(iter(cells[:1] if len(left) < 3 else texts[-1:] or cells[-1:]), ""))

    def value(row: int, column: int) -> object:
        computed, cell = run[row][column]
        if isinstance(cell, float) and recalculation.book.is_date(title, row, column):
            return read(row, column)
        return _as_rounded(computed, cell)

    table: list[list[object]] = [[say(Text("Cell", "Zelle"), lang), "", *map(heading, columns)]]
    for number, row in run.items():
        filled = [column for column in columns if column in row]
        values = (value(number, column) if column in row else "" for column in columns)
        table.append([str(Area(number, filled[0], number, filled[-1])), label(number), *values])
    return table


def as_shown(
    recalculation: Recalculation, title: str, row: int, column: int, value: Scalar
) -> object:
    """With a date as a date, if the cell is formatted so."""
    book = recalculation.book
    last = date.max.toordinal() - book.epoch
    if type(value) is float and _FIRST_DATE <= value <= last and book.is_date(title, row, column):
        return date.fromordinal(int(value) + book.epoch)
    return value.code if isinstance(value, CellError) else value


def _as_rounded(computed: Computed, value: Scalar) -> object:
    """A figure that our function rounded keeps its trailing zeros."""
    if isinstance(value, CellError):
        return value.code
    outcome = computed.said[-1].outcome if computed.said else None
    if isinstance(value, float) and outcome and not isinstance(outcome, GasIndexError):
        decimals = outcome.decimals
        if decimals is not None and round(value, decimals) == value:
            return Decimal(figure(value, decimals))
    return value
