"""Dated values as the table readers hand them over."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from operator import lt
from typing import NamedTuple

from .periods import Period, month_of
from .quantity import Quantity
from .text import Text


class Unusable(NamedTuple):
    """A cell that should hold a number and does not. It does harm only inside a window."""

    shown: str


UNPUBLISHED = Unusable("...")
ZERO = 0.0  # a blank, except in `Series.with_zeros`


class Doubt(NamedTuple):
    """A warning from reading. It holds for the whole series, or for the days that it names."""

    text: Text
    day: int | None = None
    until: int | None = None
    is_break: bool = False  # it concerns a span with days before `day`, and from `day` on
    needs_zeros: bool = False  # it holds only where 0 is a value

    def concerns(self, first: int, last: int) -> bool:
        if self.day is None:
            return True
        return first + self.is_break <= (self.until or self.day) and self.day <= last


class Aside(NamedTuple):
    """Why a series is taken only when it is asked for by name."""

    reason: Text
    warns: bool = False  # it could be the one that is meant
    is_zeros: bool = False  # it could be, where 0 is a value


def frequency_name(period_months: int) -> Text:
    return {
        0: Text("daily", "täglich"),
        1: Text("monthly", "monatlich"),
        3: Text("quarterly", "vierteljährlich"),
        12: Text("yearly", "jährlich"),
    }[period_months]


# A plain float is converted only when a window needs it. None is a blank.
Value = float | Quantity | Unusable | None
# Text is a label that could not be read; None means that the table names no contracts.
ContractKey = Period | str | None
NO_CONTRACT = "(blank)"  # of a row among others that name theirs


@dataclass(eq=False)
class Strand:
    """The values of a table that share their labels, as parallel lists."""

    identity: str  # strands with the same identity are one series
    days: Sequence[int]
    values: Sequence[Value]
    rows: Sequence[int]
    contracts: Sequence[ContractKey] | None = None
    months: Sequence[int] = ()  # a day in the month that stands beside each date
    columns: Sequence[int] = ()
    names: tuple[str, ...] = ()  # its own headings, labels and codes
    spellings: tuple[str, ...] = ()  # parts of them that stand for the whole, such as a code
    titles: tuple[str, ...] = ()
    title_names: tuple[str, ...] = ()  # what the titles call it, if it has no name of its own
    is_named: bool = False
    unit: str = ""
    likely_base_year: int = 0  # by its name, where it states none
    period_months: int = 0  # 1, 3 or 12 if the table gives periods, kept as their first days
    aside: Aside | None = None
    doubts: tuple[Doubt, ...] = ()
    zeros_may_be_blanks: bool = False
    sheet: str = ""
    deliveries: tuple[tuple[Period, str], ...] = ()  # that the words around it name, and those
    borders_numbers: bool = False  # that are not read, so its table may go on
    undated: Sequence[tuple[int, str]] = ()  # row, and its date cell

    @property
    def by_month(self) -> bool:
        return self.period_months > 0

    @cached_property
    def rises(self) -> bool:
        """Each row has a later day than the one above, so any part of it is in order too."""
        return are_rising(self.days)


Entry = tuple[Value, int, Strand]  # the value, its row and where it came from


def are_rising(days: Sequence[int]) -> bool:
    return all(map(lt, days, islice(days, 1, None)))


def is_given(value: Value) -> bool:
    return bool(value) and value is not UNPUBLISHED


def is_spaced_monthly(dates: int, months: int) -> bool:
    """Any date in a month may stand for the month, so the spacing of the dates decides."""
    return dates < 1.5 * months


def are_daily(days: Iterable[int]) -> bool:
    distinct = set(days)
    months = set(map(month_of, distinct))
    return bool(distinct) and not is_spaced_monthly(len(distinct), len(months))
