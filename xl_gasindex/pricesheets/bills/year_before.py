"""The list of customers as it stood a year earlier: their days, quantities and own values."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from functools import lru_cache

from dateutil.relativedelta import relativedelta

from ...core.errors import GasIndexError, refusal
from ...core.text import Text, joined
from ...core.units import PERCENT, factor_between
from ...tables.cell.plain import Cell, is_blank
from ..sheet.model import Sheet
from .customers import FIRST, LAST, Column, Customers, column_key, measure_of
from .tariff import Tariff

Days = tuple[date, date]
_Typed = date | GasIndexError | None


def this_year(customers: Customers, sheet: Sheet) -> Customers:
    """Without the columns such as "Verbrauch Vorjahr", unless the sheet itself names them."""
    quantities = (row.quantity for row in sheet.every_row() if row.quantity)
    named = {*sheet.rows, *(column_key(name.spelled) for q in quantities for name in q.names)}
    columns = {k: c for k, c in customers.columns.items() if k in named or not c.year_before_of}
    return replace(customers, columns=columns)


class YearBefore:
    """The same days a year earlier, on the same quantities unless a column gives that year's."""

    def __init__(self, tariff: Tariff, customers: Customers) -> None:
        self._now = tariff
        self.period = _earlier(tariff.first), _earlier_end(tariff.last)
        present = tariff.customers.columns
        keys = {c.year_before_of: key for key, c in customers.columns.items() if key not in present}
        self._stated = {
            later: customers.columns[key]
            for later, key in keys.items()
            if later not in (FIRST, LAST)
        }
        self._present_days = list(zip(customers.days(FIRST), customers.days(LAST), strict=True))
        self._stated_days = list(
            zip(*(customers.days(keys.get(key, "")) for key in (FIRST, LAST)), strict=True)
        )
        self._quantities = [c for key, c in self._stated.items() if key in tariff.quantity_keys]

    def is_new(self, place: int) -> bool:
        """Blank quantities say so, which needs no reason. They may arrive as 0."""
        return bool(self._quantities) and all(is_blank(c.cells[place]) for c in self._quantities)

    def days(self, place: int) -> Days:
        """Refuses a customer who has no such days, or a number whose unit is open."""
        for key, column in self._stated.items():
            self._require_unit(key, column, place)
        first, last = self._same_days(place)
        supplied = _day(self._present_days[place][0])
        if supplied and supplied < self._now.first:
            first = max(first, supplied)
        since, until = map(_day, self._stated_days[place])
        first, last = max(since or first, self.period[0]), min(until or last, self.period[1])
        if first > last:
            raise refusal(
                "The customer's days in it would begin on {first} and end on {last}.",
                "Die Tage des Kunden darin begännen am {first} und endeten am {last}.",
                first=first,
                last=last,
            )
        return first, last

    def remark(self, place: int, days: Days) -> Text | None:
        """Where the two bills are less alike than they seem."""
        remarks = list(self._remarks(place, days))
        return joined(*remarks) if remarks else None

    def tariff(self, days: dict[int, Days]) -> Tariff:
        """For the customers at these places."""
        now = self._now.customers
        columns = dict(now.columns)
        for key, column in self._stated.items():
            # A unit that is left out changes no number by now, but still says what is energy.
            unit = column.stated or (columns[key].stated if key in columns else "")
            columns[key] = Column(column.heading, unit, column.cells)

        def kept(cells: Sequence[Cell]) -> list[Cell]:
            return [cells[place] for place in days]

        columns = {key: replace(c, cells=kept(c.cells)) for key, c in columns.items()}
        for key, cells in zip((FIRST, LAST), zip(*days.values(), strict=True), strict=True):
            columns[key] = Column(key, "", cells)
        numbers = [now.numbers[place] for place in days]
        customers = replace(now, names=kept(now.names), numbers=numbers, columns=columns)
        return Tariff(self._now.history, customers, *self.period)

    def _same_days(self, place: int) -> Days:
        since, until = map(_day, self._present_days[place])
        first, last = self._now.first, self._now.last
        return _earlier(max(since or first, first)), _earlier_end(min(until or last, last))

    def _remarks(self, place: int, days: Days) -> Iterator[Text]:
        present = self._now.customers.columns
        if days != self._same_days(place):
            yield Text(
                "The year before is billed from {first} to {last}.",
                "Das Vorjahr ist vom {first} bis zum {last} gerechnet.",
                first=days[0],
                last=days[1],
            )
            for key in self._now.quantity_keys:
                if key not in self._stated and present[key].measure(key)[0] == "kWh":
                    yield Text(
                        "All of '{heading}' counts for these days, as no column gives theirs.",
                        "„{heading}“ zählt dafür ungekürzt, da eine Spalte für das Vorjahr fehlt.",
                        heading=present[key].heading,
                    )
        for key, column in self._stated.items():
            is_own = key in self._now.history.sheet.rows and key in present
            if is_own and is_blank(column.cells[place]) and not is_blank(present[key].cells[place]):
                yield Text(
                    "'{heading}' is blank, so the year before has the sheet's value.",
                    "„{heading}“ ist leer, im Vorjahr gilt also der Wert des Preisblatts.",
                    heading=column.heading,
                )

    def _require_unit(self, key: str, column: Column, place: int) -> None:
        """A bare number may be in the present column's unit, or in the usual one."""
        present = self._now.customers.columns.get(key)
        if not present or column.stated or is_blank(column.cells[place]):
            return
        units = {present.unit_at(place), present.heading_unit} - {""}
        unit = min((unit for unit in units if self._converts(key, unit)), default="")
        if unit and not column.unit_at(place):
            raise refusal(
                "'{heading}' has no unit, and '{present}' is in {unit}. Put the unit into the "
                "heading, as in '{heading} ({unit})'.",
                "„{heading}“ hat keine Einheit, „{present}“ zählt in {unit}. Schreiben Sie die "
                "Einheit in die Überschrift, etwa „{heading} ({unit})“.",
                heading=column.heading,
                present=present.heading,
                unit=unit,
            )

    def _converts(self, key: str, unit: str) -> bool:
        rows = self._now.history.sheet.rows.get(key)
        if not rows:
            measure = measure_of(unit)
            return bool(measure and measure[1])
        typed = (row for row in rows if row.typed is not None)
        return any(
            unit == PERCENT != row.unit or factor_between(unit, row.unit) != 1 for row in typed
        )


def _day(cell: _Typed) -> date | None:
    if isinstance(cell, GasIndexError):
        raise cell.with_traceback(None)
    return cell


@lru_cache(maxsize=1024)
def _earlier(day: date) -> date:
    return day - relativedelta(years=1)


@lru_cache(maxsize=1024)
def _earlier_end(day: date) -> date:
    """A month's last day stays its last, so a whole February is compared with a whole one."""
    ends_month = (day + timedelta(1)).day == 1
    return _earlier(day) + relativedelta(day=31) if ends_month else _earlier(day)
