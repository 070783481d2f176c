"""What a name came to on a day, with all that it was computed from."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ..core.figures import printed_as
from ..core.rounding import UNROUNDED
from ..core.text import Text
from ..core.working import Working
from .formulas.tags import Tag
from .formulas.tree import Node
from .sheet.model import Row


@dataclass(eq=False, slots=True)
class Value:
    row: Row
    day: int
    exact: Fraction  # after the row's rounding
    unrounded: Fraction
    tag: Tag
    doubts: tuple[Text, ...] = ()  # its own, and those of all that it uses
    uses: Mapping[Node, "Use"] = field(default_factory=dict)
    working: Working = field(default_factory=list)  # of a typed number or a mean
    window: object = ""
    series: str = ""
    adjustment: "Adjustment | None" = None  # that set it, if it is a price

    @property
    def printed(self) -> Decimal | Fraction:
        """With the decimals that it was typed with or rounded to."""
        digits = self._digits()
        return printed_as(digits, self.exact) if isinstance(digits, Decimal) else self.exact

    def _digits(self) -> Decimal | Fraction:
        if self.row.rounding != UNROUNDED:
            return self.row.rounding.to_decimal(self.exact)
        if self.row.formula and (use := self.uses.get(self.row.formula.root)) and use.now:
            is_typed = use.now.row.typed is not None and use.rate is None
            return use.now.printed if is_typed else self.exact
        typed = self.row.typed
        return typed if typed is not None and typed == self.exact else self.exact

    def sources(self) -> Iterator["Value"]:
        for use in self.uses.values():
            yield from filter(None, (use.now, use.before))


class Use(NamedTuple):
    """A name has only `now`, ALT only `before`, and ÄNDERUNG both and the rate."""

    now: Value | None
    before: Value | None = None
    rate: Fraction | None = None


@dataclass(eq=False, slots=True)
class Moment:
    """The day of a computation. ALT counts back from it among one price's adjustments."""

    price: str
    day: int
    place: int  # the adjustments before this place lie in the past
    values: dict[object, object] = field(default_factory=dict)
    before: "Adjustment | None" = None  # once something has looked back
    replaced: dict[str, Value] = field(default_factory=dict)  # what if it were so


@dataclass(eq=False, slots=True)
class Adjustment:
    """A price on one of its days. `value` holds from then on, whether or not it is new."""

    moment: Moment
    row: Row
    value: Value
    new: Value | None  # None if the condition failed before it was needed
    test: Value | None = None
    kept: "Adjustment | None" = None  # if the condition failed: the last one that took effect

    @property
    def day(self) -> int:
        return self.moment.day

    @property
    def effective(self) -> "Adjustment":
        return self.kept or self


def merged(doubts: Iterable[Iterable[Text]]) -> tuple[Text, ...]:
    return tuple(dict.fromkeys(doubt for some in doubts for doubt in some))
