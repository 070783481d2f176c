"""The exchange calendar. It only finds holes: the table says which days traded."""

from bisect import bisect_left, bisect_right
from datetime import date
from functools import cache, lru_cache
from typing import NamedTuple

from dateutil.easter import easter

from .periods import Period, first_day

# EEX gas trades on 24 and 31 December and power does not, so neither day is required.
_FIXED_HOLIDAYS = ((1, 1), (5, 1), (12, 24), (12, 25), (12, 26), (12, 31))
WEEKDAYS = frozenset(range(1, 6))  # of a day modulo 7


def is_weekend(day: int) -> bool:
    return day % 7 not in WEEKDAYS


@cache
def _open_days(year: int) -> list[int]:
    sunday = easter(year).toordinal()
    holidays = {date(year, month, day).toordinal() for month, day in _FIXED_HOLIDAYS}
    holidays |= {sunday - 2, sunday + 1}
    days = range(first_day(year * 12), first_day(year * 12 + 12))
    return [day for day in days if day % 7 in WEEKDAYS and day not in holidays]


@lru_cache(maxsize=4096)
def _open_days_within(first: int, last: int) -> list[int]:
    days: list[int] = []
    for year in range(date.fromordinal(first).year, date.fromordinal(last).year + 1):
        in_year = _open_days(year)
        days += in_year[bisect_left(in_year, first) : bisect_right(in_year, last)]
    return days


class Calendar(NamedTuple):
    closed: frozenset[int] = frozenset()

    def exchange_days(self, first: int, last: int) -> list[int]:
        """The days on which a price is required. The list is shared: do not change it."""
        days = _open_days_within(first, last)
        return [day for day in days if day not in self.closed] if self.closed else days

    def expiry(self, contract: Period) -> int:
        """The second exchange day before delivery for a month, the third for longer contracts."""
        return _expiry(self, contract, False)

    def gas_expiry(self, contract: Period) -> int:
        """It is later at the end of a year, as gas trades on 24 and 31 December."""
        return _expiry(self, contract, True)


@lru_cache(maxsize=1024)
def _expiry(calendar: Calendar, contract: Period, with_eves: bool) -> int:
    delivery = first_day(contract.start)
    before = calendar.exchange_days(delivery - 31, delivery - 1)
    if with_eves and contract.start % 12 == 0:
        eves = {delivery - 8, delivery - 1} - calendar.closed
        before = sorted([*before, *(eve for eve in eves if not is_weekend(eve))])
    return min(before[-(2 if contract.months == 1 else 3) :], default=delivery - 31)


def delivery_hours(contract: Period) -> int:
    """Clocks go forward in March and back in October."""
    days = first_day(contract.last + 1) - first_day(contract.start)
    months = [month % 12 + 1 for month in range(contract.start, contract.last + 1)]
    return days * 24 - months.count(3) + months.count(10)
