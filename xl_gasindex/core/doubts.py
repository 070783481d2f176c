"""Signs that the values in a window are not what they seem. Real prices of any year show none."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from itertools import groupby

from .calendar import Calendar, is_weekend
from .errors import GasIndexError, refusal
from .observations import Observation, Observer, as_number
from .periods import Period, first_day, last_day, month_number, month_of
from .series import Series
from .text import Text
from .units import EUR_MWH, is_bare_money
from .windows import Reading

_SPIKE = 5
_SPIKE_AT_AN_END = 8  # a levy's last step may be fivefold, and a slipped decimal mark is tenfold
_OTHER_UNIT = 3
_SPOT = re.compile(r"\bspot|day[- ]?ahead|within[- ]?day|\b(?-i:EGSI|CEGHIX)\b", re.I)
_FUTURES = re.compile(r"future|termin|forward|front|(?:month|quarter|year)[- ]?ahead", re.I)
# In EUR/MWh, gas has not been cheaper than this: in the summer of 2020, in the crisis, and else.
_GLUT = range(month_number(2020, 3), month_number(2020, 10))
_CRISIS = range(month_number(2021, 10), month_number(2023, 1))
_LOWEST_IN_GLUT, _LOWEST_IN_CRISIS, _LOWEST = 3, 14, 6.5


def doubts_of(series: Series, reading: Reading, observer: Observer) -> Iterator[Text]:
    window, used = reading.window, reading.used
    if not used:
        return
    yield from series.doubts_within(*window.span)
    stated = [] if series.unit else [found for found in used if found.entries and _unit(found)]
    if stated and len(stated) < len(used):
        yield from _partly_without_unit(reading, stated, observer)
    yield from _spikes(series, reading, observer)
    if window.sample == "monthly":
        return
    if window.unit == EUR_MWH and not stated and (not series.unit or is_bare_money(series.unit)):
        yield from _like_cents(reading)
    if window.sample != "daily" and (label := _spot_label(series)):
        yield _spot_prices(label, of_contracts=bool(window.contracts))
    if window.is_of_named_contract and not series.has_contracts:
        yield from _rolling_taken_as_named(series, used[0])


def _typical(used: list[Observation]) -> float:
    return sorted(abs(float(found.number)) for found in used)[len(used) // 2]


def _unit(found: Observation) -> str:
    number = as_number(found.entries[0])
    return number.unit if number and not is_bare_money(number.unit) else ""


def _partly_without_unit(
    reading: Reading, stated: list[Observation], observer: Observer
) -> Iterator[Text]:
    bare = [found for found in reading.used if not (found.entries and _unit(found))]
    small, large = sorted(map(_typical, (stated, bare)))
    finding = Text(
        "The value for {stated} is in {unit}, and that for {bare} has no unit.",
        "Der Wert für {stated} ist in {unit} angegeben, der für {bare} hat keine Einheit.",
        stated=observer.when(stated[0].day),
        unit=_unit(stated[0]),
        bare=observer.when(bare[0].day),
    )
    if large > _OTHER_UNIT * small:
        raise refusal(
            "{finding} They differ too much to be in one. Write the unit in the column's heading.",
            "{finding} Für dieselbe Einheit liegen sie zu weit auseinander. Schreiben Sie die "
            "Einheit in die Spaltenüberschrift.",
            finding=finding,
        )
    if not reading.window.unit:
        yield Text(
            "{finding} It is taken to be the same.",
            "{finding} Es wird dieselbe angenommen.",
            finding=finding,
        )


def _spikes(series: Series, reading: Reading, observer: Observer) -> Iterator[Text]:
    """Neighbours are those in the series, which may lie outside the window."""
    window = reading.window
    runs: Sequence[Sequence[Observation]] = [[found] for found in reading.used]
    if window.takes_every_day or window.sample == "monthly":
        runs = [list(run) for _, run in groupby(reading.used, lambda found: found.contract)]
    for run in runs:
        values = [float(found.number) for found in run]
        if len(run) > 1 and max(values) < _SPIKE * min(values):
            continue
        last = len(run) - 1
        for place, value in enumerate(values):
            # A spike stands out from each neighbour, so one that is at hand rules most out.
            near = values[place - 1 if place else min(1, last)]
            if value <= 0 or (last and near < _SPIKE * value < _SPIKE**2 * near):
                continue
            if 0 < place < last:
                around, times = [near, values[place + 1]], _SPIKE
            else:
                around, times = _neighbours(series, run[place], observer)
            if len(around) < 2 or min(around) <= 0:
                continue
            if value >= times * max(around) or value * times <= min(around):
                yield _spike(run[place], observer)


def _neighbours(series: Series, found: Observation, observer: Observer) -> tuple[list[float], int]:
    """The value before and the one after, or at an end of the series the two nearest."""
    by_day = series.days_of(found.contract)
    key = ("days in order", id(by_day))
    days: list[int] = series.memo.get(key) or series.memo.setdefault(key, sorted(by_day))
    first, last = found.day, found.day
    if observer.period_months:
        first, last = first_day(month_of(first)), last_day(month_of(first))
    start, end = bisect_left(days, first), bisect_left(days, last + 1)

    def values(near: list[int]) -> list[float]:
        with suppress(GasIndexError):  # a bad cell outside the window does no harm
            observed = (observer.observe(day, None, by_day[day], 0) for day in near)
            return [float(neighbour.number) for neighbour in observed if neighbour]
        return []

    before, after = days[max(0, start - 2) : start], days[end : end + 2]
    around = values(before[-1:]) + values(after[:1])
    if len(around) == 2:
        return around, _SPIKE
    return values(before) + values(after), _SPIKE_AT_AN_END


def _spike(found: Observation, observer: Observer) -> Text:
    return Text(
        "The value for {when}, {value}, is far from both its neighbours. Check its decimal mark "
        "and its unit.",
        "Der Wert für {when}, {value}, liegt weit neben seinen beiden Nachbarn. Prüfen Sie sein "
        "Dezimalzeichen und seine Einheit.",
        when=observer.when(found.day),
        value=found.value,
    )


def _like_cents(reading: Reading) -> Iterator[Text]:
    middle = reading.used[len(reading.used) // 2]
    month = middle.month
    lowest = (
        _LOWEST_IN_GLUT if month in _GLUT else _LOWEST_IN_CRISIS if month in _CRISIS else _LOWEST
    )
    if middle.number < lowest and _typical(reading.used) < lowest:
        yield Text(
            "The table states no unit, so its prices are taken as EUR/MWh. But they look like "
            "ct/kWh. Write the unit in the column's heading.",
            "Die Tabelle nennt keine Einheit, ihre Preise gelten daher als EUR/MWh. Sie sehen "
            "aber nach ct/kWh aus. Schreiben Sie die Einheit in die Spaltenüberschrift.",
        )


def _spot_label(series: Series) -> str:
    label: str | None = series.memo.get(_SPOT)
    if label is None:
        labels = () if series.contracts else (*series.names, *series.titles)
        telling = next((text for text in labels if _SPOT.search(text) or _FUTURES.search(text)), "")
        label = series.memo[_SPOT] = "" if _FUTURES.search(telling) else telling[:80]
    return label


def _spot_prices(label: str, *, of_contracts: bool) -> Text:
    if of_contracts:
        return Text(
            "The table says '{label}', and this mean is one of futures, not of spot prices.",
            "In der Tabelle steht „{label}“, dieses Mittel gilt aber Futures, nicht Spotpreisen.",
            label=label,
        )
    return Text(
        "The table says '{label}', and only trading days are counted. If the contract means every "
        "calendar day, add those and set sample=daily.",
        "In der Tabelle steht „{label}“, gezählt werden aber nur Handelstage. Meint der Vertrag "
        "jeden Kalendertag, ergänzen Sie diese und setzen Sie sample=daily.",
        label=label,
    )


def _rolling_taken_as_named(series: Series, first: Observation) -> Iterator[Text]:
    """A series that outlives a contract rolls, and was that contract only just before it."""
    contract = first.contract
    if not contract or series.days[-1] < first_day(contract.start):
        return
    if first.day <= Calendar().expiry(contract.later(-1)):
        yield Text(
            "The table names no contracts, and is taken as {contract}. But it goes on after that "
            "has expired, so on {day} it may be an earlier contract. Add a column with the "
            "contract.",
            "Die Tabelle nennt keine Kontrakte und gilt als {contract}. Sie läuft aber nach dessen "
            "Ende weiter, kann am {day} also ein früherer Kontrakt sein. Ergänzen Sie eine Spalte "
            "mit dem Kontrakt.",
            contract=contract,
            day=date.fromordinal(first.day),
        )


def without_new_years_eve(reading: Reading, calendar: Calendar) -> Iterator[Text]:
    """For gas, which trades on 31 December, although many downloads leave that day out."""
    if reading.window.sample != "last" or reading.own_sample:
        return
    for found in reading.used:
        month = Period.of_day(found.day)
        eve = last_day(month.start)
        if month.start % 12 != 11 or found.day == eve or is_weekend(eve) or eve in calendar.closed:
            continue
        expired = found.contract and calendar.expiry(found.contract) < eve
        if not expired and eve <= reading.window.days_of(month.start)[1]:
            yield Text(
                "Gas trades on {eve}, and the table has no price for that day. That of {day} is "
                "taken. Add the price, or list the day under closed=.",
                "Gas wird am {eve} gehandelt, die Tabelle hat dafür aber keinen Preis. Es gilt "
                "der vom {day}. Ergänzen Sie den Preis oder nennen Sie den Tag unter closed=.",
                eve=date.fromordinal(eve),
                day=date.fromordinal(found.day),
            )
