"""Deliberate departures from a method, with which a supplier's figure is retraced."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from .rounding import UNROUNDED, Rounding
from .working import Given, WindowMean


def _as_it_is(_: WindowMean | Given, value: Fraction) -> Fraction:
    return value


@dataclass(frozen=True)
class Slip:
    months_moved: int = 0
    moved_name: str = ""  # only the windows of this name are moved
    contract_moved: bool = False  # a month contract moves along with its window
    swapped: frozenset[str] = frozenset()  # the ratios that are turned upside down
    mean_of_means: Rounding = UNROUNDED
    pooled: bool = False
    dropped: int | tuple[str, int] | None = None  # a day, or an argument and a place in it
    old_series: bool = False  # a chain takes its last value from the series before a rebasing
    # What a mean or a typed value counts as, given what it is.
    reads: Callable[[WindowMean | Given, Fraction], Fraction] = _as_it_is


NO_SLIP = Slip()
