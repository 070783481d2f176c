"""The numbers that a layout does not account for."""

from collections.abc import Iterator
from itertools import groupby

from ..cell.kinds import Kind, kind_of
from ..cell.labels import read_period
from ..cell.numbers import read_number
from ..cell.plain import Cell, Memo, as_text, shown
from ..grid import Grid, compact, filled_in
from . import reasons
from .model import Cells, Content, Layout, Unread

_MOST_NAMED = 3
_WORDS = (Content.HEADINGS, Content.NAMES)


def leftovers(grid: Grid, layout: Layout) -> Iterator[Unread]:
    """Rows in which nothing is read come whole. The rest comes by column."""
    areas = [labels.cells for labels in layout.labels if labels.content not in _WORDS]
    areas += (part.cells for part in layout.unread)
    areas += (piece.values for piece in layout.pieces)
    covered: dict[int, set[int]] = {}
    for rows, columns in areas:
        for column in columns:
            covered.setdefault(column, set()).update(rows)
    for rows, columns in (labels.cells for labels in layout.labels if labels.content in _WORDS):
        for column in columns if rows else ():
            named = zip(rows, grid.cells(rows, (column,)), strict=True)
            covered.setdefault(column, set()).update(row for row, c in named if not _is_measured(c))
    read_rows = {row for piece in layout.pieces for row in piece.values.rows}
    is_number = Memo(lambda cell: bool((number := read_number(cell)) and number.value))
    by_row: dict[int, list[int]] = {}
    for column, cells in enumerate(grid.columns):
        known = covered.get(column, set())
        pairs = zip(grid.numbers, cells, strict=True)
        missed = [row for row, cell in pairs if row not in known and is_number[cell]]
        for row in (row for row in missed if row not in read_rows):
            by_row.setdefault(row, []).append(column)
        if beside := [row for row in missed if row in read_rows]:
            name = _heading(grid, layout, column, beside[0])
            yield Unread(Cells(compact(beside), (column,)), reasons.NO_SERIES, name)
    places = {number: place for place, number in enumerate(grid.numbers)}
    ordered = enumerate(sorted(by_row))
    for _, run in groupby(ordered, lambda item: places[item[1]] - item[0]):
        rows = [row for _, row in run]
        columns = sorted({column for row in rows for column in by_row[row]})
        first = grid.rows[places[rows[0]]]
        leading = (grid.rows[places[row]] for row in rows[:_MOST_NAMED])
        name = ", ".join(dict.fromkeys(shown(row[filled_in(row)[0]]) for row in leading))
        name += ", …" * (len(rows) > _MOST_NAMED)
        is_halves = any((period := read_period(cell)) and period.months == 6 for cell in first)
        reason = reasons.HALF_YEARS if is_halves else reasons.NO_PERIOD
        yield Unread(Cells(compact(rows), compact(columns)), reason, name)


def _is_measured(cell: Cell) -> bool:
    """Among headings and names, a whole number is a code. Any other is no part of them."""
    return kind_of(cell) is Kind.NUMBER and not as_text(cell).isdigit()


def _heading(grid: Grid, layout: Layout, column: int, row: int) -> str:
    heads = (part.cells.rows for part in layout.labels if part.content is Content.HEADINGS)
    above = [number for rows in heads for number in rows if number < row] or grid.numbers[:1]
    cells: list[Cell] = [grid.cells((number,), (column,))[0] for number in above[-3:]]
    return next((shown(cell) for cell in reversed(cells) if cell), "")
