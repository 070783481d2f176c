"""The days of the year on which a price is adjusted."""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from ...arguments.values import unexpected
from ...core.periods import LAST_YEAR, first_day, month_of
from ...core.text import Text
from ...tables.cell.dates import MONTH_NUMBERS
from ...tables.cell.plain import Cell
from .words import word

_EVERY_MONTHS = {
    **dict.fromkeys(("monatlich", "monthly"), 1),
    **dict.fromkeys(("vierteljährlich", "quartalsweise", "quarterly"), 3),
    **dict.fromkeys(("halbjährlich", "half-yearly"), 6),
    **dict.fromkeys(("jährlich", "yearly", "annually"), 12),
}
_SEPARATOR = re.compile(r" ?(?:[;,/]|\bund\b|\band\b) ?")
_DAY = re.compile(r"(\d\d?)(?:\. ?(\d\d?)\.?|(?:\.|st|nd|rd|th)? ?([a-zä]+)\.?)", re.ASCII)
_EXPECTED = Text(
    "days of the year such as '1.4.; 1.10.', or monthly, quarterly or ongoing",
    "eine Liste von Tagen des Jahres wie „1.4.; 1.10.“ oder monatlich, vierteljährlich oder "
    "laufend",
)


class Timing(NamedTuple):
    days: tuple[tuple[int, int], ...]  # month and day; none for a price that is ongoing
    is_calendar_word: bool = False  # "jährlich" may as well mean each anniversary
    cycle: tuple[int, int] | None = None  # in place of days: a first month, and a number of months

    def between(self, first: int, last: int) -> Iterator[int]:
        if self.cycle:
            months = range(self.cycle[0], month_of(last) + 1, self.cycle[1])
            yield from (day for day in map(first_day, months) if day >= first)
        for year in range(date.fromordinal(first).year, date.fromordinal(last).year + 1):
            days = (date(year, *day).toordinal() for day in self.days)
            yield from (day for day in days if first <= day <= last)

    def after(self, day: int) -> int | None:
        return next(self.between(day + 1, day + 366), None)


ONGOING = Timing(())
LAST_DAY = date(LAST_YEAR, 12, 31).toordinal()


def every(months: int) -> Timing:
    return Timing(tuple((month, 1) for month in range(1, 13, months)), months > 3)


def read_timing(cell: Cell) -> Timing:
    text = word(cell)
    if text in ("laufend", "ongoing"):
        return ONGOING
    if text in _EVERY_MONTHS:
        return every(_EVERY_MONTHS[text])
    text = re.sub(r"^(?:(?:jährlich|jeweils|zum|am|each|on) )+", "", text)
    days = {_day_of_year(part) for part in _SEPARATOR.split(text) if part}
    if None in days or not days:
        raise unexpected(cell, _EXPECTED)
    return Timing(tuple(sorted(filter(None, days))))


def _day_of_year(text: str) -> tuple[int, int] | None:
    found = _DAY.fullmatch(text)
    if not found:
        return None
    month = int(found[2]) if found[2] else MONTH_NUMBERS.get(found[3], 0)
    try:
        date(2023, month, int(found[1]))  # not a leap year: the day must exist every year
    except ValueError:
        return None
    return month, int(found[1])
