"""The window engine: the one place that decides which values of a series count."""

import math
from bisect import bisect_left, bisect_right
from datetime import date
from typing import Any, NamedTuple, TypeGuard

from .calendar import WEEKDAYS, Calendar, is_weekend
from .contracts import FRONT_MONTH
from .errors import GasIndexError, refusal, table_refusal
from .exact import SMALLEST
from .observations import Observation, Observer, plain_observations
from .periods import Period, first_day, last_day
from .series import Series
from .units import highest_settlement, is_energy_price
from .windows import Gap, Reading, Sample, Window

_MOST_READINGS_KEPT = 2000
_DAYS_TO_NEXT_TRADING_DAY = 10


def read_window(series: Series, window: Window, calendar: Calendar) -> Reading:
    """Gaps are reported, not refused: whether they are allowed is the caller's choice."""
    key = (window, calendar)
    reading: Reading | None = series.memo.get(key)
    if reading is None:
        if len(series.memo) >= _MOST_READINGS_KEPT:
            series.memo.clear()
        if window.sample == "monthly":
            reading = _read_monthly(series, window)
        else:
            reading = _Settlements(series, window, calendar).read()
        series.memo[key] = reading
    return reading


def _unit_of(series: Series, window: Window) -> str:
    unit = window.unit or series.unit
    if not unit and len(series.cell_units) > 1:
        raise table_refusal(
            "The values come in different units: {units}. Write the unit that you want in the "
            "column's heading.",
            "Die Werte haben verschiedene Einheiten: {units}. Schreiben Sie die gewünschte "
            "Einheit in die Spaltenüberschrift.",
            units=series.cell_units,
        )
    return unit or "".join(series.cell_units)


def _read_monthly(series: Series, window: Window) -> Reading:
    if series.has_contracts:
        raise table_refusal(
            "The table holds prices of contracts, and one value for each month is needed. Give "
            "a table of month and value.",
            "Die Tabelle enthält Kontraktpreise, gebraucht wird aber ein Wert je Monat. Geben "
            "Sie eine Tabelle aus Monat und Wert an.",
        )
    unit = _unit_of(series, window)
    observer = Observer(unit, settlements=is_energy_price(unit), by_month=True)
    used, gaps = [], []
    for month in window.months:
        entries = series.monthly_entries.get(month)
        observation = observer.observe(first_day(month), None, entries) if entries else None
        if observation:
            used.append(observation)
        else:
            gaps.append(Gap(first_day(month), None, unpublished=bool(entries)))
    return Reading(window, used, gaps, unit)


class _Leg(NamedTuple):
    """One contract in one month of the window."""

    month: int
    contract: Period | None
    first: int
    last: int
    found: list[Observation]


class _Settlements:
    def __init__(self, series: Series, window: Window, calendar: Calendar) -> None:
        if window.sample == "previous_last":
            window = window.moved(-1)._replace(sample="last", until_day=None)
        self.series = series
        self.window = window
        self.calendar = calendar
        self.observer = Observer(_unit_of(series, window), True, series.by_month)
        unit = self.observer.unit
        self._highest_plain = highest_settlement(unit) if series.heading_units <= {unit} else 0
        self.used: list[Observation] = []
        self.gaps: list[Gap] = []

    def read(self) -> Reading:
        self._check_table_fits()
        window = self.window
        legs = [
            self._leg(month, contract)
            for month in window.months
            for contract in window.contracts_in(month) or (None,)
        ]
        own_sample = window.sample != "all" and self._is_own_sample(legs)
        for leg in legs:
            if window.sample == "all":
                self._take_all(leg)
            else:
                self._take_one(leg, window.sample, own_sample)
        return Reading(window, self.used, self.gaps, self.observer.unit, own_sample)

    def _check_table_fits(self) -> None:
        series, window = self.series, self.window
        if series.by_month and window.sample == "all":
            raise table_refusal(
                "The table has one value for each month, and this mean needs the settlement of "
                "every trading day. Give daily prices, or set sample if the contract names one "
                "day of each month.",
                "Die Tabelle hat einen Wert je Monat, dieses Mittel braucht aber den "
                "Abrechnungspreis jedes Handelstags. Geben Sie Tagespreise an oder setzen Sie "
                "sample, wenn der Vertrag einen Tag je Monat nennt.",
            )
        if len(window.contracts) > 1 and not series.has_contracts:
            raise table_refusal(
                "This mean needs several contracts, and the table names none. Add a column with "
                "the contract, such as Q1-23.",
                "Dieses Mittel braucht mehrere Kontrakte, die Tabelle nennt aber keinen. Ergänzen "
                "Sie eine Spalte mit dem Kontrakt, etwa Q1-23.",
            )
        if isinstance(window.sample, int) and window.sample > (window.until_day or 31):
            raise refusal(
                "sample={day} lies after the window, which ends on day {end}. Choose an earlier "
                "day.",
                "sample={day} liegt nach dem Zeitraum, der am {end}. endet. Wählen Sie einen "
                "früheren Tag.",
                day=window.sample,
                end=window.until_day,
            )

    def _leg(self, month: int, contract: Period | None) -> _Leg:
        first, last = self.window.days_of(month)
        self._refuse_error_labels(first, last)
        return _Leg(month, contract, first, last, self._observe(contract, first, last))

    def _observe(self, contract: Period | None, first: int, last: int) -> list[Observation]:
        by_day = self.series.days_of(contract)
        days = by_day.within(first, last)
        values = by_day.sole_values(days)
        if self._are_plain(values) and WEEKDAYS.issuperset([day % 7 for day in days]):
            return plain_observations(days, contract, values)
        found = []
        for day in days:
            if observation := self.observer.observe(day, contract, by_day[day]):
                if is_weekend(day) and not self.series.by_month:
                    raise _weekend(by_day[day][0][1], day)
                found.append(observation)
        return found

    def _are_plain(self, values: list[Any]) -> TypeGuard[list[float]]:
        """The usual month needs no closer look: one float a day, in the right unit."""
        return (
            set(map(type, values)) == {float}
            and min(values) > SMALLEST
            and max(values) <= self._highest_plain
            and not math.isnan(sum(values))
        )

    def _refuse_error_labels(self, first: int, last: int) -> None:
        for label in self.series.unreadable:
            by_day = self.series.entries[label]
            for day in by_day.within(first, last) if label.startswith("#") else ():
                raise refusal(
                    "Row {row} ({day}): the contract is the error {label}. Correct the cell.",
                    "Zeile {row} ({day}): Als Kontrakt steht der Fehler {label}. Korrigieren Sie "
                    "die Zelle.",
                    row=by_day[day][0][1],
                    day=date.fromordinal(day),
                    label=label,
                )

    def _is_own_sample(self, legs: list[_Leg]) -> bool:
        counts = {len(leg.found) for leg in legs}
        if max(counts) > 1:
            return False
        if counts == {1} and len(self.window.months) > 1:
            return True
        # A lone price may also be the first or last row of a daily table.
        return not any(self._has_daily_neighbour(leg) for leg in legs)

    def _has_daily_neighbour(self, leg: _Leg) -> bool:
        by_day = self.series.days_of(leg.contract)
        return any(
            len(by_day.within(first_day(month), last_day(month))) > 1
            for month in (leg.month - 1, leg.month + 1)
        )

    def _required_days(self, leg: _Leg) -> list[int]:
        days = self.calendar.exchange_days(leg.first, leg.last)
        if leg.contract and leg.last > first_day(leg.contract.start) - 32:
            return days[: bisect_right(days, self.calendar.expiry(leg.contract))]
        return days

    def _without_roll_day(self, leg: _Leg) -> list[Observation]:
        """In a bare front-month series, a month's last exchange day belongs to a later contract."""
        if self.series.has_contracts or self.window.contracts != (FRONT_MONTH,):
            return leg.found
        exchange_days = self.calendar.exchange_days(leg.first, last_day(leg.month))
        roll_day = max(exchange_days[-1:] + [found.day for found in leg.found[-1:]], default=0)
        return [found for found in leg.found if found.day != roll_day]

    def _take_all(self, leg: _Leg) -> None:
        self.used += self._without_roll_day(leg)
        present = {found.day for found in leg.found}
        if not present.issuperset(self.calendar.exchange_days(leg.first, leg.last)):
            missing = (day for day in self._required_days(leg) if day not in present)
            self.gaps += (Gap(day, leg.contract) for day in missing)

    def _take_one(self, leg: _Leg, sample: Sample, own_sample: bool) -> None:
        if own_sample and leg.found:
            self.used += leg.found
            return
        if isinstance(sample, int):
            leg = self._from_day(leg, sample)
        found, required = self._without_roll_day(leg), self._required_days(leg)
        if sample == "last":
            due = max(required, default=leg.first)
            chosen = [observation for observation in found if observation.day >= due][-1:]
        else:
            due = min(required, default=leg.last)
            chosen = [observation for observation in found if observation.day <= due][:1]
        if chosen and not own_sample:
            self.used += chosen
        else:
            self.gaps.append(Gap(due, leg.contract))

    def _from_day(self, leg: _Leg, day_of_month: int) -> _Leg:
        """The next trading day may lie in the following month."""
        first = min(leg.first + day_of_month - 1, leg.last + 1)
        found = leg.found[bisect_left(leg.found, first, key=lambda observation: observation.day) :]
        if self.calendar.exchange_days(first, leg.last):
            return leg._replace(first=first, found=found)
        last = leg.last + _DAYS_TO_NEXT_TRADING_DAY
        found += self._observe(leg.contract, leg.last + 1, last)
        return leg._replace(first=first, last=last, found=found)


def _weekend(row: int, day: int) -> GasIndexError:
    return refusal(
        "Row {row}: {day} is on a weekend, when futures do not trade. These may be spot prices, "
        "filled-forward data or dates in the 1904 system. Use the settlements of trading days "
        "only.",
        "Zeile {row}: Der {day} liegt an einem Wochenende, an dem Futures nicht gehandelt werden. "
        "Es können Spotpreise, fortgeschriebene Werte oder Daten im 1904-Datumssystem sein. "
        "Verwenden Sie nur die Abrechnungspreise von Handelstagen.",
        row=row,
        day=date.fromordinal(day),
    )
