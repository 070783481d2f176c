"""A table of exact values, before a host turns it into cells, text or a DataFrame."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ..core.errors import GasIndexError


class ValueTable(NamedTuple):
    """A value is a number, a date, a Period, a Text, a string, None or a GasIndexError."""

    headings: Sequence[object]
    rows: Sequence[Sequence[object]]
    figure: Fraction | None = None  # unrounded: what the working ends with, and a check compares

    def failures(self) -> dict[tuple[int, int], GasIndexError]:
        return {
            (row, column): value
            for row, values in enumerate(self.rows)
            for column, value in enumerate(values)
            if isinstance(value, GasIndexError)
        }
