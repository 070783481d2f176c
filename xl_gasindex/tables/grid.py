"""The filled rows of a table, each with its number in the range or file."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, count, pairwise, zip_longest
from typing import TypeVar

from .cell.plain import Cell, Row, as_text, cells_of, is_blank

Item = TypeVar("Item")


@dataclass(frozen=True)
class Grid:
    rows: Sequence[Row]
    numbers: Sequence[int]
    first_column: int = 0

    @classmethod
    def of(cls, rows: Sequence[Row], numbers: Sequence[int] = (), first_column: int = 0) -> "Grid":
        numbers = numbers or range(1, len(rows) + 1)
        if all(map(any, rows)):
            return cls(rows, numbers, first_column)
        filled = list(map(any, rows))
        return cls(list(compress(rows, filled)), compact(compress(numbers, filled)), first_column)

    @cached_property
    def widths(self) -> set[int]:
        return set(map(len, self.rows))

    @cached_property
    def columns(self) -> list[Sequence[Cell]]:
        if len(self.widths) != 1:
            return list(zip_longest(*self.rows))
        cells, (width,) = cells_of(self.rows), self.widths
        return [cells[column::width] for column in range(width)]

    @cached_property
    def _places(self) -> dict[int, int]:
        return dict(zip(self.numbers, count()))

    def part(self, places: Sequence[int]) -> "Grid":
        part = Grid(at(self.rows, places), compact(at(self.numbers, places)), self.first_column)
        if isinstance(places, range) and "columns" in vars(self):
            vars(part)["columns"] = [at(column, places) for column in self.columns]
        return part

    def columns_between(self, start: int, end: int | None = None) -> "Grid":
        rows = [row[start:end] for row in self.rows]
        return Grid.of(rows, self.numbers, self.first_column + start)

    def cells(self, numbers: Sequence[int], columns: Sequence[int]) -> Sequence[Cell]:
        """Those of one column or one row, by their places in the range or file."""
        if isinstance(numbers, range) and isinstance(self.numbers, range):
            places: Sequence[int] = range(
                numbers.start - self.numbers.start, numbers.stop - self.numbers.start
            )
        else:
            places = list(map(self._places.__getitem__, numbers))
        if len(places) == 1:
            return [cell_at(self.rows[places[0]], column - self.first_column) for column in columns]
        return at(self.columns[columns[0] - self.first_column], places)


def compact(numbers: Iterable[int]) -> Sequence[int]:
    """Rising numbers as a range where they have no gap, since a range is cut out at once."""
    if isinstance(numbers, range):
        return numbers
    kept = tuple(numbers)
    return range(kept[0], kept[-1] + 1) if kept and kept[-1] - kept[0] == len(kept) - 1 else kept


def at(items: Sequence[Item], places: Sequence[int]) -> Sequence[Item]:
    if isinstance(places, range):
        return items if places == range(len(items)) else items[places.start : places.stop]
    return tuple(map(items.__getitem__, places))


def cell_at(row: Row, column: int) -> Cell:
    return row[column] if column < len(row) else None


def filled_in(row: Row) -> list[int]:
    return [column for column, cell in enumerate(row) if not is_blank(cell)]


def line_of(row: Row) -> str:
    """A title or note: the row's cells as one text. A gap or a whole phrase ends a clause."""
    filled, parts = filled_in(row), []
    for column, following in pairwise([*filled, 0]):
        text = as_text(row[column])
        is_apart = following and (following > column + 1 or text.count(" ") > 1)
        parts.append(f"{text} ·" if is_apart and not text.endswith(":") else text)
    return " ".join(parts)
