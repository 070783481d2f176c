"""From the cells that a layout points to, to their values."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import partial
from operator import countOf
from typing import cast

from ...core.strands import Strand, Unusable, Value
from ..cell.kinds import Kind, kind_of
from ..cell.names import other_spellings
from ..cell.numbers import flag_of, read_number, read_value
from ..cell.plain import Cell, Formatted, Memo
from ..cell.sentences import read_sentence
from ..grid import Grid, cell_at
from ..layout.model import Cells, Layout, Piece


def take_strands(grid: Grid, layout: Layout) -> list[Strand]:
    readers = {mark: Memo(partial(read_value, mark=mark)) for mark in ("", ",", ".")}
    borders = _borders_numbers(grid, layout)
    return [_strand(p, _values(grid, p, readers[p.mark]), borders) for p in layout.pieces]


def _borders_numbers(grid: Grid, layout: Layout) -> bool:
    """Whether a number that is not read follows the values, or stands in front of them."""
    if not layout.pieces:
        return False
    rows, columns = Cells.around([piece.values for piece in layout.pieces])
    top, bottom = (bisect_left(grid.numbers, row) for row in (rows[0], rows[-1]))
    if any(len(piece.values.columns) > 1 for piece in layout.pieces):
        ends = [column for column in (columns[0] - 1, columns[-1] + 1) if column >= 0]
        cells = [cell_at(grid.rows[top], column) for column in ends]
    else:
        beyond = (*grid.rows[max(top - 1, 0) : top], *grid.rows[bottom + 1 : bottom + 2])
        cells = [cell_at(row, columns[0]) for row in beyond]
    return Kind.NUMBER in map(kind_of, cells)


def _strand(piece: Piece, values: Sequence[Value], borders_numbers: bool) -> Strand:
    rows = piece.values.rows
    titles = () if piece.is_named else [read_sentence(title).name for title in piece.titles]
    return Strand(
        identity=piece.name,
        days=piece.days,
        values=values,
        rows=rows if len(rows) == len(values) else [rows[0]] * len(values),
        columns=piece.values.columns,
        contracts=piece.contracts,
        months=piece.months_beside,
        names=piece.names,
        spellings=(
            *(other for name in piece.names for other in other_spellings(name)),
            *piece.remarks,
        ),
        titles=piece.titles,
        title_names=tuple(text for name in titles for text in (name, *other_spellings(name))),
        is_named=piece.is_named,
        unit=piece.unit,
        likely_base_year=piece.likely_base_year,
        period_months=piece.period_months,
        aside=piece.aside,
        doubts=piece.doubts,
        undated=piece.undated,
        deliveries=piece.deliveries,
        borders_numbers=borders_numbers,
    )


def _values(grid: Grid, piece: Piece, read: Memo[Value]) -> Sequence[Value]:
    cells = grid.cells(*piece.values)
    if not piece.flags and not piece.is_split and countOf(map(type, cells), float) == len(cells):
        return cast(Sequence[float], cells)
    values: list[Value] = [
        cell if type(cell) is float else read_value(cell) if type(cell) is Formatted else read[cell]
        for cell in cells
    ]
    for place, flag in enumerate(map(flag_of, _beside(grid, piece, piece.flags))):
        if flag and flag != "e" and values[place]:
            number = read_number(cells[place], piece.mark)
            values[place] = number._replace(flag=flag) if number else values[place]
    for place, decimals in enumerate(_beside(grid, piece, int(piece.is_split))):
        if all(isinstance(cell, str) and cell.isdigit() for cell in (cells[place], decimals)):
            values[place] = Unusable(f"{cells[place]} | {decimals}")
    return values


def _beside(grid: Grid, piece: Piece, distance: int) -> Sequence[Cell]:
    rows, columns = piece.values
    return grid.cells(rows, [column + distance for column in columns]) if distance else ()
