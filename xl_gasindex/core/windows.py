"""What a method asks of a series, and what it gets."""

from datetime import date
from typing import Literal, NamedTuple

from .contracts import Contract, Rolling
from .observations import Observation
from .periods import Period, first_day, last_day
from .text import Text

# "monthly" takes one value for each month; a number is that day or the next trading day.
Sample = Literal["all", "first", "last", "previous_last", "monthly"] | int


class Window(NamedTuple):
    """Which months, which contracts and which days are averaged."""

    first_month: int
    last_month: int
    contracts: tuple[Contract, ...] = ()
    sample: Sample = "all"
    until_day: int | None = None  # the last month counts up to and including this day
    unit: str = ""  # values are converted to it; empty keeps the table's unit

    @classmethod
    def before(cls, month: int, *, length: int, lag: int = 0, unit: str = "") -> "Window":
        """`length` months that end `lag` months before `month` begins."""
        return cls(month - lag - length, month - lag - 1, unit=unit)

    def of(self, *contracts: Contract) -> "Window":
        return self._replace(contracts=contracts)

    def sampled(self, sample: Sample) -> "Window":
        return self._replace(sample=sample)

    def moved(self, months: int) -> "Window":
        return self._replace(
            first_month=self.first_month + months, last_month=self.last_month + months
        )

    @property
    def months(self) -> range:
        return range(self.first_month, self.last_month + 1)

    def days_of(self, month: int) -> tuple[int, int]:
        first = first_day(month)
        if self.until_day and month == self.last_month:
            return first, first + self.until_day - 1
        return first, last_day(month)

    def contracts_in(self, month: int) -> list[Period]:
        return [c.traded_in(month) if isinstance(c, Rolling) else c for c in self.contracts]

    def describe(self) -> Text:
        return Text(
            "{first} to {last}",
            "{first} bis {last}",
            first=date.fromordinal(first_day(self.first_month)),
            last=date.fromordinal(self.days_of(self.last_month)[1]),
        )


class Notation(NamedTuple):
    """A window as the trade writes it: 6-3-6."""

    length: int
    lag: int
    valid: int | None = None

    def window(self, valid_from: int) -> Window:
        return Window.before(valid_from, length=self.length, lag=self.lag)


class Gap(NamedTuple):
    day: int
    contract: Period | None
    unpublished: bool = False


class Reading(NamedTuple):
    """The observations that count in a window, and the required ones that are not there."""

    window: Window
    used: list[Observation]
    gaps: list[Gap]
    unit: str
    own_sample: bool = False  # the table holds one price a month, taken as it is
