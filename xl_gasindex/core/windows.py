"""What a method asks of a series, and what it gets."""

from dataclasses import dataclass
from datetime import date
from typing import Any, Literal, NamedTuple

from .contracts import Contract, Rolling
from .observations import Observation, Run
from .periods import Period, first_day, last_day
from .text import Text

# "all" are the trading days and "daily" the calendar days. "monthly" takes one value for each
# month, quarter or year. A number is that day or the next trading day.
Sample = Literal["all", "daily", "first", "last", "previous_last", "monthly"] | int


class Window(NamedTuple):
    """Which months, which contracts and which days are averaged."""

    first_month: int
    last_month: int
    contracts: tuple[Contract, ...] = ()
    sample: Sample = "all"
    until_day: int | None = None  # the last month counts up to and including this day
    unit: str = ""  # values are converted to it; empty keeps the table's unit
    cutoff: int | None = None  # each month ends on this day, and starts after it in the one before
    ahead: int = 0  # a value is sampled for the month so many later
    is_current: bool = False  # its one month stands for the quarter or year that holds it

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

    def sampled_early(self, months: int) -> "Window":
        """Each month takes its value from an earlier one."""
        return self.moved(-months)._replace(ahead=months)

    @property
    def takes_every_day(self) -> bool:
        return self.sample in ("all", "daily")

    @property
    def is_of_named_contract(self) -> bool:
        return bool(self.contracts) and isinstance(self.contracts[0], Period)

    @property
    def span(self) -> tuple[int, int]:
        return self.days_of(self.first_month)[0], self.days_of(self.last_month)[1]

    @property
    def months(self) -> range:
        return range(self.first_month, self.last_month + 1)

    def days_of(self, month: int) -> tuple[int, int]:
        first = first_day(month)
        if self.cutoff:
            start = min(first_day(month - 1) + self.cutoff, first)
            return start, min(first + self.cutoff - 1, last_day(month))
        if self.until_day and month == self.last_month:
            return first, first + self.until_day - 1
        return first, last_day(month)

    def contracts_in(self, month: int) -> list[Period]:
        return [c.traded_in(month) if isinstance(c, Rolling) else c for c in self.contracts]

    def describe(self) -> Text:
        first, last = map(date.fromordinal, self.span)
        return Text("{first} to {last}", "{first} bis {last}", first=first, last=last)


class Notation(NamedTuple):
    """A window as the trade writes it: 6-3-6."""

    length: int
    lag: int
    valid: int | None = None

    def window(self, valid_from: int) -> Window:
        window = Window.before(valid_from, length=self.length, lag=self.lag)
        return window._replace(is_current=self.lag == CURRENT.lag)


CURRENT = Notation(length=1, lag=-1)


class Gap(NamedTuple):
    day: int
    contract: Period | None
    unpublished: bool = False
    last: int = 0  # of a run of days: a whole month is one gap
    untraded: bool = False  # the contract had expired, or every day is listed as closed


@dataclass(slots=True)
class Reading:
    """The observations that count in a window, and the required ones that are not there."""

    window: Window
    runs: list[Run]  # none is empty
    gaps: list[Gap]
    unit: str
    doubts: list[Text]
    own_sample: bool = False  # the table holds one price a month, taken as it is

    @property
    def used(self) -> list[Observation]:
        return [found for run in self.runs for found in run.observations()]

    @property
    def numbers(self) -> list[Any]:
        if len(self.runs) == 1:
            return self.runs[0].numbers
        return [number for run in self.runs for number in run.numbers]
