"""The decimal mark of a list of typed numbers."""

import re
from collections.abc import Sequence

from ..core.text import Text
from ..tables.cell.numbers import decimal_mark, doubts_of_mark, read_number
from ..tables.cell.plain import Cell, Row

_EITHER_MARK = re.compile(r"(?<=\d)[.,](?=\d{3}(?!\d))")


def with_one_mark(rows: Sequence[Row]) -> tuple[Sequence[Row], dict[Cell, Text]]:
    """Beside 3.475,50, a 3.412 loses its point. Where nothing settles it, there may be a doubt."""
    open_cells = {c for row in rows for c in row if type(c) is str and _EITHER_MARK.search(c)}
    if not open_cells:
        return rows, {}
    cells = {cell for row in rows for cell in row}
    if not (mark := decimal_mark(cells)):
        return rows, dict(sorted(doubts_of_mark(cells).items(), key=lambda item: str(item[0])))
    settled: dict[Cell, Cell] = {
        cell: _EITHER_MARK.sub("", cell)
        for cell in open_cells
        if read_number(cell, mark) != read_number(cell)
    }
    return [[settled.get(cell, cell) for cell in row] for row in rows], {}
