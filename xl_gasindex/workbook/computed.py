"""What became of one formula."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from ..core.text import Text
from ..files.addresses import Area
from .calls import Said
from .formula.values import Ref, Scalar
from .sheet import Formula

# Some programs store 15 digits of a result, and sums differ in their last bits.
_NOISE = 6e-15


class State(Enum):
    FRESH = auto()  # we vouch for its result
    KEPT = auto()  # its stored result stands
    FAILED = auto()


class Change(NamedTuple):
    sheet: str
    row: int
    column: int
    old: Scalar
    new: Scalar


@dataclass(slots=True)
class Computed:
    formula: Formula
    state: State
    area: Area
    values: Sequence[Scalar]  # row by row
    is_ours: bool  # whether it has a call of our functions, made or not
    reads: Sequence[Ref] = ()  # for a kept formula, all that it may read
    said: Sequence[Said] = ()  # the calls that were made, the innermost first
    source: Said | None = None  # the call whose whole result it shows
    why: Text | None = None  # what only Excel can compute, or why it failed
    spills: bool = False  # it takes the room that it needs
    cause: Formula | None = None  # the formula that failed first
    reads_anything: bool = False

    @property
    def sheet(self) -> str:
        return self.formula.sheet

    @property
    def place(self) -> str:
        return self.formula.place

    def changes(self) -> Iterator[Change]:
        """The cells whose value is not the stored one."""
        formula = self.formula
        if self.area == formula.area and is_identical(self.values, formula.stored):
            return
        old = dict(zip(formula.area.cells(), formula.stored or (), strict=False))
        new = dict(zip(self.area.cells(), self.values, strict=True))
        for cell in sorted({*formula.area.cells(), *new}):
            if formula.stored is None or not is_same(old.get(cell), new.get(cell)):
                yield Change(formula.sheet, *cell, old.get(cell), new.get(cell))


def is_identical(values: Sequence[Scalar], others: Sequence[Scalar] | None) -> bool:
    return values == others and list(map(type, values)) == list(map(type, others))


def is_same(one: Scalar, other: Scalar) -> bool:
    if type(one) is float and type(other) is float:
        return math.isclose(one, other, rel_tol=_NOISE)
    return type(one) is type(other) and one == other
