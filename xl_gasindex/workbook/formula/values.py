"""What a formula can give, and the two ways in which it can give nothing."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from ...core.text import Text
from ...files.addresses import Area

Derived = TypeVar("Derived")


class CellError(NamedTuple):
    code: str


DIV0, NA, NAME, NUM, REF, SPILL, VALUE = map(
    CellError, ("#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#SPILL!", "#VALUE!")
)

Scalar = float | str | bool | CellError | None


class Ref(NamedTuple):
    sheet: str
    area: Area


class Array:
    """Never changed once made, so what is derived from it can be kept with it."""

    __slots__ = ("_derived", "cells", "height", "width")

    def __init__(self, height: int, width: int, cells: list[Scalar]) -> None:
        self.height, self.width = height, width
        self.cells = cells  # row by row
        self._derived: dict[object, Any] = {}

    def derived(self, make: Callable[["Array"], Derived]) -> Derived:
        if make not in self._derived:
            self._derived[make] = make(self)
        found: Derived = self._derived[make]
        return found

    def rows(self) -> list[list[Scalar]]:
        return [self.cells[at : at + self.width] for at in range(0, len(self.cells), self.width)]

    def stretched(self, height: int, width: int) -> list[Scalar]:
        """A single row or column is repeated, and anything else is cut or padded with #N/A."""
        if (height, width) == (self.height, self.width):
            return self.cells
        rows = self.rows() * height if self.height == 1 else self.rows()
        rows = (rows + [[NA]] * height)[:height]
        return [
            cell
            for row in rows
            for cell in (row * width if len(row) == 1 else (row + [NA] * width)[:width])
        ]


def kinds_in(array: Array) -> set[type]:
    return set(map(type, array.cells))


Value = Scalar | Array | Ref


class Fault(Exception):
    """Ends a function with one of Excel's error values."""

    def __init__(self, error: CellError) -> None:
        self.error = error


class Unvouched(Exception):
    """We cannot say what Excel would give. It is no error value, so IFERROR cannot catch it.

    `what` completes "Only Excel can compute …". Without it, the nearest function is named.
    """

    def __init__(self, what: Text | None = None) -> None:
        self.what = what


BY_LANGUAGE = Text(
    "a text that depends on Excel's language", "einen von Excels Sprache abhängigen Text"
)
LAST_DIGITS = Text(
    "a result that hangs on a number's last binary digits",
    "ein von den letzten Binärstellen einer Zahl abhängiges Ergebnis",
)
RANGE_FOR_VALUE = Text(
    "this use of a range in place of one value",
    "diese Verwendung eines Bereichs anstelle eines Werts",
)
