"""Months, quarters, half-years, seasons and years.

A month is an int that counts from January of the year 0, and a day is `date.toordinal()`:
windows are walked for every cell, and ints keep that cheap.
"""

from datetime import date
from functools import cache
from typing import NamedTuple

FIRST_YEAR, LAST_YEAR = 1950, 2099


def month_number(year: int, month: int) -> int:
    return year * 12 + month - 1


def month_of(day: int) -> int:
    when = date.fromordinal(day)
    return when.year * 12 + when.month - 1


@cache
def first_day(month: int) -> int:
    return date(month // 12, month % 12 + 1, 1).toordinal()


def last_day(month: int) -> int:
    return first_day(month + 1) - 1


def starts_month(day: int) -> bool:
    return date.fromordinal(day).day == 1


class Period(NamedTuple):
    """A run of whole months: a period of validity, or the delivery period of a contract."""

    start: int
    months: int

    @classmethod
    def around(cls, month: int, months: int, *, season: bool = False) -> "Period":
        """The month, quarter, half-year, season or year that holds `month`."""
        offset = 3 if season else 0
        return cls(month - (month - offset) % months, months)

    @classmethod
    def of_day(cls, day: int) -> "Period":
        return cls(month_of(day), 1)

    @property
    def year(self) -> int:
        return self.start // 12

    @property
    def last(self) -> int:
        return self.start + self.months - 1

    @property
    def is_season(self) -> bool:
        return self.months == 6 and self.start % 6 == 3

    @property
    def is_traded(self) -> bool:
        """Whether the exchanges list a contract for exactly this period."""
        return self.is_season or (self.months in (1, 3, 12) and self.start % self.months == 0)

    @property
    def first_date(self) -> date:
        return date.fromordinal(first_day(self.start))

    def later(self, steps: int) -> "Period":
        return Period(self.start + steps * self.months, self.months)

    @property
    def of_series(self) -> "Period | int":
        """As a message names a value's period: a year is 2022, and no contract Cal-22."""
        return self.year if self.months == 12 else self

    @property
    def label(self) -> str:
        month, year = self.start % 12, f"{self.year % 100:02d}"
        if self.months == 1:
            return f"{self.year}-{month + 1:02d}"
        if self.is_season:
            return f"{'Sum' if month == 3 else 'Win'}-{year}"
        if self.months not in (3, 6, 12) or month % self.months:
            return f"{Period(self.start, 1).label}..{Period(self.last, 1).label}"
        if self.months == 12:
            return f"Cal-{year}"
        return f"{'Q' if self.months == 3 else 'H'}{month // self.months + 1}-{year}"
