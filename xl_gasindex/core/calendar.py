"""The exchange calendar. It only finds holes: the table says which days traded."""

from datetime import date
from functools import cache
from typing import NamedTuple

from dateutil.easter import easter

from .periods import Period, first_day

# EEX gas trades on 24 and 31 December and power does not, so neither day is required.
_FIXED_HOLIDAYS = ((1, 1), (5, 1), (12, 24), (12, 25), (12, 26), (12, 31))


def is_weekend(day: int) -> bool:
    return day % 7 in (6, 0)


@cache
def _holidays(year: int) -> frozenset[int]:
    sunday = easter(year).toordinal()
    fixed = (date(year, month, day).toordinal() for month, day in _FIXED_HOLIDAYS)
    return frozenset((*fixed, sunday - 2, sunday + 1))


class Calendar(NamedTuple):
    closed: frozenset[int] = frozenset()

    def exchange_days(self, first: int, last: int) -> list[int]:
        """The days on which a price is required, in a span of up to a year."""
        years = {date.fromordinal(first).year, date.fromordinal(last).year}
        shut = self.closed.union(*map(_holidays, years))
        return [day for day in range(first, last + 1) if 0 < day % 7 < 6 and day not in shut]

    def expiry(self, contract: Period) -> int:
        """The second exchange day before delivery for a month, the third for longer contracts."""
        delivery = first_day(contract.start)
        before = self.exchange_days(delivery - 31, delivery - 1)
        return min(before[-(2 if contract.months == 1 else 3) :], default=delivery - 31)


def delivery_hours(contract: Period) -> int:
    """Clocks go forward in March and back in October."""
    days = first_day(contract.last + 1) - first_day(contract.start)
    months = [month % 12 + 1 for month in range(contract.start, contract.last + 1)]
    return days * 24 - months.count(3) + months.count(10)
