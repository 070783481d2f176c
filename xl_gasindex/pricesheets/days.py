"""The days on which each price is due."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from ..core.periods import Period, month_of
from ..core.text import Text
from .sheet.model import Row, Sheet
from .sheet.timing import LAST_DAY, ONGOING, every

MOST_ADJUSTMENTS = 1200
_DAYS_AHEAD = 2000  # so that a spill of days does not list them anew for each


class Days:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._listed: dict[str, tuple[int, list[int]]] = {}
        self._followed: dict[Row, list[str]] = {}

    def of(self, price: str, until: int) -> list[int]:
        """In order, at least up to `until`. For an ongoing price: the days on which it may be."""
        reach, days = self._listed.get(price, (0, []))
        if until > reach:
            reach = min(until + _DAYS_AHEAD, LAST_DAY)
            days = sorted(set(self._due(price, reach)))
            self._listed[price] = reach, days
        if len(days) > MOST_ADJUSTMENTS and days[MOST_ADJUSTMENTS] <= until:
            row = self._sheet.rows[price][0]
            if row.timing != ONGOING:
                cause = Text(
                    "Up to {day} it has more than 1,200 adjustments. Choose an earlier day, or "
                    "let the price start later.",
                    "Bis zum {day} hat er mehr als 1.200 Anpassungen. Wählen Sie einen früheren "
                    "Tag oder lassen Sie den Preis später beginnen.",
                    day=date.fromordinal(until),
                )
                raise row.mistake(cause)
        return days

    def start(self, price: str) -> int:
        """A price without a start of its own begins once all that it follows have."""
        waiting = [price]
        for key in waiting:
            first = self._sheet.rows[key][0]
            followed = () if first.first else self._sheet.reach(first.formulas)
            waiting += (k for k in followed if k in self._sheet.prices and k not in waiting)
        start = max(self._sheet.rows[key][0].first for key in waiting)
        if not start:
            cause = Text(
                "Neither this price nor one that it follows has a From. Fill one in.",
                "Weder dieser Preis noch einer, dem er folgt, hat ein ab. Tragen Sie eines ein.",
            )
            raise self._sheet.rows[price][0].mistake(cause)
        return start

    def validity(self, price: str, day: int) -> Period | None:
        """The months up to the price's next regular day, if it has regular days."""
        row = self._sheet.row_on(price, day) if price else None
        following = row.timing.after(day) if row and row.timing else None
        month = month_of(day)
        return Period(month, max(month_of(following) - month, 1)) if following else None

    def followed(self, row: Row) -> list[str]:
        """The names whose change moves an ongoing price."""
        if row not in self._followed:
            keys = dict.fromkeys(key for formula in row.formulas for key in formula.present_keys)
            waiting = list(keys)
            for key in waiting:
                for inner in () if key in self._sheet.prices else self._sheet.rows[key]:
                    new = [k for f in inner.formulas for k in f.present_keys if k not in keys]
                    keys.update(dict.fromkeys(new))
                    waiting += new
            self._followed[row] = [key for key in keys if key != row.key]
        return self._followed[row]

    def _due(self, price: str, until: int) -> Iterator[int]:
        rows, start = self._sheet.rows[price], self.start(price)
        edges = {start, *(day for row in rows for day in (row.first, row.last + 1))}
        always = {start, *(d for r in rows if not r.suspended for d in (r.first, r.last + 1))}
        for first, end in pairwise([*sorted(d for d in edges if start <= d <= until), until + 1]):
            row = self._sheet.row_on(price, first)
            if row and row.suspended:
                continue
            if first in always or not row or row.timing == ONGOING:
                yield first
            if row and row.timing == ONGOING:
                yield from self._changes(row, first, end - 1)
            elif row and row.timing:
                yield from row.timing.between(first, end - 1)

    def _changes(self, ongoing: Row, first: int, last: int) -> set[int]:
        days: set[int] = set()
        rows, seen = [ongoing], {ongoing.key}
        timings = set()
        for row in rows:
            days.update((row.first, row.last + 1))
            if row.timing and row.timing != ONGOING:
                timings.add(row.timing)
            elif row.window:
                timings.add(every(1))
            elif row.timing:
                for key in set(self.followed(row)) - seen:
                    seen.add(key)
                    rows += self._sheet.rows[key]
        days.update(day for timing in timings for day in timing.between(first, last))
        return {day for day in days if first <= day <= last}
