"""Deliberate departures from a method, with which a supplier's figure is retraced."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field

from .rounding import UNROUNDED, Rounding


@dataclass(frozen=True)
class Slip:
    months_moved: int = 0
    contract_moved: bool = False  # a month contract moves along with its window
    swapped: frozenset[str] = frozenset()  # the ratios that are turned upside down
    means: Rounding = UNROUNDED
    mean_of_means: Rounding = UNROUNDED
    pooled: bool = False
    dropped: int | tuple[str, int] | None = None  # a day, or an argument and a place in it
    # For each input, -1 or 1: it is taken at that end of what rounds to its printed digits.
    nudges: Mapping[Hashable, int] = field(default_factory=dict)


NO_SLIP = Slip()
