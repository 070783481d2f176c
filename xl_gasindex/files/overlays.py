"""What is laid over the cells that calamine reads."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from .formats import formatted
from .limits import Extent


class Patch(NamedTuple):
    row: int
    column: int
    error: str = ""  # calamine reads #N/A as a blank, which gaps=allow would then skip
    unit: str = ""


class Overlay(NamedTuple):
    extent: Extent
    patches: Iterable[Patch]

    def apply(self, rows: list[list[Any]]) -> None:
        for row, column, error, unit in self.patches:
            if error:
                rows += ([] for _ in range(row - len(rows)))
                rows[row - 1] += [""] * (column - len(rows[row - 1]))
                rows[row - 1][column - 1] = error
            elif row <= len(rows) and column <= len(rows[row - 1]):
                rows[row - 1][column - 1] = formatted(rows[row - 1][column - 1], unit)
