"""The daily prices that count in a window: by contract, calendar and sample."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, TypeGuard

from .calendar import Calendar, is_weekend
from .contracts import FRONT_MONTH, Contract, Rolling
from .days import Days
from .errors import GasIndexError, refusal
from .exact import SMALLEST
from .observations import Observer, Run
from .periods import Period, first_day, last_day
from .series import Series
from .text import Text
from .units import highest_settlement
from .windows import Gap, Reading, Window

_DAYS_TO_NEXT_TRADING_DAY = 10
_MOST_DAYS_OFF = 7  # between a table's own sample and the day that the method names


@dataclass(slots=True)
class _Leg:
    """One contract in one month of the window."""

    month: int
    contract: Period | None
    first: int
    last: int
    found: Run
    lacks_no_day: bool = False


class Settlements:
    def __init__(
        self, series: Series, window: Window, calendar: Calendar, observer: Observer
    ) -> None:
        if window.sample == "previous_last":
            window = window.sampled_early(1)._replace(sample="last", until_day=None)
        self.series = series
        self.window = window
        self.calendar = calendar
        self.observer = observer
        unit = observer.unit
        self._highest_plain = highest_settlement(unit) if series.heading_units <= {unit} else 0
        self._is_spot = window.sample == "daily"
        self._ends_at_expiry = (
            not (series.has_contracts or self._is_spot) and window.is_of_named_contract
        )
        self.runs: list[Run] = []
        self.gaps: list[Gap] = []
        self._days_off: list[date] = []

    def read(self) -> Reading:
        window = self.window
        contracts = window.contracts or (None,)
        if window.takes_every_day:
            for month in window.months:
                for contract in contracts:
                    self._take_all(self._legs(month, contract))
            return Reading(window, self.runs, self.gaps, self.observer.unit, [])
        months = [self._legs(month, contract) for month in window.months for contract in contracts]
        own_sample = self._is_own_sample(months)
        for legs in months:
            (self._take_own if own_sample else self._take_one)(legs)
        doubts = [_far_from_their_day(self._days_off)] if self._days_off else []
        return Reading(window, self.runs, self.gaps, self.observer.unit, doubts, own_sample)

    def _legs(self, month: int, contract: Contract | None) -> list[_Leg]:
        """Two where a cutoff makes a month span two, in each of which a contract may roll."""
        first, last = self.window.days_of(month)
        if self.series.unreadable:
            self._refuse_error_labels(first, last)
        if not isinstance(contract, Rolling):
            return [self._leg(month, contract, first, last)]
        start = first_day(month)
        own = self._leg(month, contract.traded_in(month), start, last)
        if first == start:
            return [own]
        return [self._leg(month, contract.traded_in(month - 1), first, start - 1), own]

    def _leg(self, month: int, contract: Period | None, first: int, last: int) -> _Leg:
        end = last
        if contract and self._ends_at_expiry:
            end = min(last, self.calendar.gas_expiry(contract))
        by_day, sampled_for = self._days_of(contract), month + self.window.ahead
        span = by_day.span(first, end)
        days, values = by_day.in_order[span], by_day.sole_values[span]
        if self._are_plain(values):
            is_whole = days == self.calendar.exchange_days(first, last)
            if is_whole or not any(map(is_weekend, days)):
                found = Run(contract, sampled_for, days, values, [])
                return _Leg(month, contract, first, last, found, is_whole and not self._is_spot)
        return _Leg(month, contract, first, last, self._observe(sampled_for, contract, days))

    def _days_of(self, contract: Period | None) -> Days:
        """Spot prices may all carry one label, such as Day-Ahead, which is no contract."""
        if self._is_spot and not contract and len(self.series.labels) == 1:
            return self.series.days_of(*self.series.labels)
        return self.series.days_of(contract)

    def _observe(self, month: int, contract: Period | None, days: Sequence[int]) -> Run:
        by_day, found = self._days_of(contract), []
        for day in days:
            if observation := self.observer.observe(day, contract, by_day[day], month):
                if is_weekend(day) and not self.series.by_month and not self._is_spot:
                    raise _weekend(by_day[day][0][1], day, may_be_spot=not contract)
                found.append(observation)
        return Run.of(contract, month, found)

    def _are_plain(self, values: list[Any]) -> TypeGuard[list[float]]:
        """The usual month needs no closer look: one float a day, in the right unit."""
        try:
            if not values or math.isnan(sum(values)):
                return False
        except TypeError:
            return False
        rising = sorted(values)  # quicker than min and max
        return bool(rising[0] > SMALLEST and rising[-1] <= self._highest_plain)

    def _refuse_error_labels(self, first: int, last: int) -> None:
        for label in self.series.unreadable:
            by_day = self.series.days_of(label)
            for day in by_day.within(first, last) if label.startswith("#") else ():
                raise refusal(
                    "Row {row} ({day}): the contract is the error {label}. Correct the cell.",
                    "Zeile {row} ({day}): Als Kontrakt steht der Fehler {label}. Korrigieren Sie "
                    "die Zelle.",
                    row=by_day[day][0][1],
                    day=date.fromordinal(day),
                    label=label,
                )

    def _is_own_sample(self, months: list[list[_Leg]]) -> bool:
        counts = {sum(len(leg.found.days) for leg in legs) for legs in months}
        if max(counts) > 1:
            return False
        if counts == {1} and len(self.window.months) > 1:
            return True
        # A lone price may also be the first or last row of a daily table.
        return not any(self._has_daily_neighbour(leg) for legs in months for leg in legs)

    def _has_daily_neighbour(self, leg: _Leg) -> bool:
        by_day = self._days_of(leg.contract)
        return any(
            len(by_day.within(first_day(month), last_day(month))) > 1
            for month in (leg.month - 1, leg.month + 1)
        )

    def _required_days(self, leg: _Leg) -> Sequence[int]:
        if self._is_spot:
            return [d for d in range(leg.first, leg.last + 1) if d not in self.calendar.closed]
        days = self.calendar.exchange_days(leg.first, leg.last)
        if not leg.contract:
            return days
        return days[: bisect_right(days, self.calendar.expiry(leg.contract))]

    def _without_roll_day(self, leg: _Leg) -> Run:
        """In a bare front-month series, a month's last exchange day belongs to a later contract."""
        found = leg.found
        if self.series.has_contracts or self.window.contracts != (FRONT_MONTH,) or not leg.contract:
            return found
        exchange_days = self.calendar.exchange_days(leg.first, first_day(leg.contract.start) - 1)
        roll_day = max(exchange_days[-1:] + found.days[-1:], default=0)
        return found.part(0, bisect_left(found.days, roll_day))

    def _take_all(self, legs: list[_Leg]) -> None:
        runs, gaps = len(self.runs), len(self.gaps)
        for leg in legs:
            if (found := self._without_roll_day(leg)).days:
                self.runs.append(found)
            if leg.lacks_no_day:
                continue
            present, required = leg.found.days, self._required_days(leg)
            if not present and len(required) > 1:
                self.gaps.append(Gap(required[0], leg.contract, last=required[-1]))
            elif present != required:
                self.gaps += (Gap(day, leg.contract) for day in required if day not in present)
        if len(self.runs) == runs and len(self.gaps) == gaps:
            self.gaps.append(self._untraded(legs))

    def _take_own(self, legs: list[_Leg]) -> None:
        found = [leg.found for leg in legs if leg.found.days]
        due = self._due(legs)
        if not found:
            self.gaps.append(Gap(due[1], due[0].contract) if due else self._untraded(legs))
        elif due and not self.series.by_month and abs(found[0].days[0] - due[1]) > _MOST_DAYS_OFF:
            self._days_off.append(date.fromordinal(found[0].days[0]))
        self.runs += found

    def _take_one(self, legs: list[_Leg]) -> None:
        if not (due := self._due(legs)):
            self.gaps.append(self._untraded(legs))
            return
        leg, day = due
        found = self._without_roll_day(leg)
        if self.window.sample == "last" and found.days and found.days[-1] >= day:
            self.runs.append(found.part(-1))
        elif self.window.sample != "last" and found.days and found.days[0] <= day:
            self.runs.append(found.part(0, 1))
        elif day in leg.found.days:  # it is the roll day
            self.gaps.append(self._untraded(legs))
        else:
            self.gaps.append(Gap(day, leg.contract))

    def _due(self, legs: list[_Leg]) -> tuple[_Leg, int] | None:
        """The day on which the month's one price is required, unless the contract has expired."""
        sample = self.window.sample
        if isinstance(sample, int):
            legs = [self._from_day(legs, sample)]
        end = -1 if sample == "last" else 0
        for leg in reversed(legs) if end else legs:
            if required := self._required_days(leg):
                return leg, required[end]
        # The table may have a price where the calendar expects none.
        return next(((leg, leg.found.days[end]) for leg in legs if leg.found.days), None)

    def _from_day(self, legs: list[_Leg], day_of_month: int) -> _Leg:
        """The next trading day may lie in the following month."""
        is_early = day_of_month > (self.window.cutoff or 31)
        leg = legs[0 if is_early else -1]
        month = leg.month - is_early
        first = min(first_day(month) + day_of_month - 1, last_day(month) + 1)
        if not self.calendar.exchange_days(first, leg.last):
            return self._leg(leg.month, leg.contract, first, leg.last + _DAYS_TO_NEXT_TRADING_DAY)
        found = leg.found.part(bisect_left(leg.found.days, first))
        return _Leg(leg.month, leg.contract, first, leg.last, found)

    @staticmethod
    def _untraded(legs: list[_Leg]) -> Gap:
        return Gap(legs[0].first, legs[0].contract, last=legs[-1].last, untraded=True)


def _far_from_their_day(days: list[date]) -> Text:
    return Text(
        "The table has one price a month, and it is taken as it is. But these are more than a "
        "week from the day that counts: {days}.",
        "Die Tabelle hat einen Preis je Monat, und er wird übernommen. Diese liegen aber mehr als "
        "eine Woche neben dem Stichtag: {days}.",
        days=sorted(set(days)),
    )


def _weekend(row: int, day: int, *, may_be_spot: bool) -> GasIndexError:
    remedy = Text(
        "Use the settlements of trading days only.",
        "Verwenden Sie nur die Abrechnungspreise von Handelstagen.",
    )
    if may_be_spot:
        remedy = Text(
            "If the contract means spot prices of every calendar day, set sample=daily. "
            "Otherwise use trading days only.",
            "Meint der Vertrag Spotpreise jedes Kalendertags, setzen Sie sample=daily. Sonst "
            "verwenden Sie nur Handelstage.",
        )
    return refusal(
        "Row {row}: {day} is on a weekend, when futures do not trade. These may be spot prices, "
        "filled-forward data or dates in the 1904 system. {remedy}",
        "Zeile {row}: Der {day} liegt an einem Wochenende, an dem Futures nicht gehandelt werden. "
        "Es können Spotpreise, fortgeschriebene Werte oder Daten im 1904-Datumssystem sein. "
        "{remedy}",
        row=row,
        day=date.fromordinal(day),
        remedy=remedy,
    )
