"""The numbers that a layout does not account for."""

from collections.abc import Iterator
from itertools import groupby

from ..cell.kinds import Kind, kind_of
from ..cell.labels import read_period
from ..cell.numbers import read_number
from ..cell.plain import Cell, Memo, as_text, shown
from ..grid import Grid, compact, filled_in
from . import reasons
from .columns import SHORT_MONTH, is_month_with_a_point
from .model import Cells, Content, Layout, Unread

_MOST_NAMED = 3


def leftovers(grid: Grid, layout: Layout) -> Iterator[Unread]:
    """Rows in which nothing is read come whole. The rest comes by column."""
    read_rows = {row for piece in layout.pieces for row in piece.values.rows}
    covered = _covered(grid, layout)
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


def _covered(grid: Grid, layout: Layout) -> dict[int, set[int]]:
    """For each column, the rows that the layout accounts for."""
    covered: dict[int, set[int]] = {}
    for rows, columns in (*(u.cells for u in layout.unread), *(p.values for p in layout.pieces)):
        for column in columns:
            covered.setdefault(column, set()).update(rows)
    is_measured = Memo(_is_measured)
    for (rows, columns), _ in layout.labels:
        for column in columns if rows else ():
            cells = zip(rows, grid.cells(rows, (column,)), strict=True)
            labels = (row for row, cell in cells if not is_measured[cell])
            covered.setdefault(column, set()).update(labels)
    return covered


def _is_measured(cell: Cell) -> bool:
    """Among labels, a number is a code, a count or a month. Any other is no part of them."""
    is_label = as_text(cell).rstrip(".").removesuffix(".0").isdigit() or is_month_with_a_point(cell)
    return (
        kind_of(cell) is Kind.NUMBER and not is_label and not SHORT_MONTH.fullmatch(as_text(cell))
    )


def _heading(grid: Grid, layout: Layout, column: int, row: int) -> str:
    heads = (part.cells.rows for part in layout.labels if part.content is Content.HEADINGS)
    above = [number for rows in heads for number in rows if number < row] or grid.numbers[:1]
    cells: list[Cell] = [grid.cells((number,), (column,))[0] for number in above[-3:]]
    return next((shown(cell) for cell in reversed(cells) if cell), "")
