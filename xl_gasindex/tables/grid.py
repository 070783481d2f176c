"""The filled rows of a table, each with its number in the range or file."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, compress, count, zip_longest

from .cell.plain import Cell, Row, as_text, is_blank


@dataclass
class Grid:
    rows: Sequence[Row]
    numbers: Sequence[int]
    first_column: int = 0

    @classmethod
    def of(cls, rows: Sequence[Row], numbers: Iterable[int] = (), first_column: int = 0) -> "Grid":
        filled = list(map(any, rows))
        numbers = list(compress(numbers or count(1), filled))
        return cls(list(compress(rows, filled)), numbers, first_column)

    @cached_property
    def columns(self) -> list[tuple[Cell, ...]]:
        widths = set(map(len, self.rows))
        if len(widths) != 1:
            return list(zip_longest(*self.rows))
        cells, (width,) = tuple(chain.from_iterable(self.rows)), widths
        return [cells[column::width] for column in range(width)]

    def between(self, start: int, end: int | None = None) -> "Grid":
        return Grid(self.rows[start:end], self.numbers[start:end], self.first_column)

    def columns_between(self, start: int, end: int | None = None) -> "Grid":
        rows = [row[start:end] for row in self.rows]
        return Grid.of(rows, self.numbers, self.first_column + start)


def cell_at(row: Row, column: int) -> Cell:
    return row[column] if column < len(row) else None


def line_of(row: Row) -> str:
    """A title or note: the row's cells as one text."""
    return " ".join(as_text(cell) for cell in row if not is_blank(cell))
