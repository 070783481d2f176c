"""Signs that the values in a window are not what they seem. Real prices of any year show none."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from operator import attrgetter
from typing import Any

from .calendar import Calendar, is_weekend
from .errors import refusal
from .observations import Observation, Observer, Run, as_number
from .outliers import outliers, stray_signs
from .periods import Period, first_day, last_day, month_number, starts_month
from .products import other_product
from .series import Series
from .text import Text
from .units import EUR_MWH, is_bare_money
from .windows import Reading

_ENTRIES = attrgetter("entries")
_OTHER_UNIT = 3
_FIRST_IS_HOLIDAY = (0, 4)  # January and May
_SPOT = re.compile(r"\bspot|day[- ]?ahead|within[- ]?day|\b(?-i:EGSI|CEGHIX)\b", re.I)
_FUTURES = re.compile(r"future|termin|forward|front|(?:month|quarter|year)[- ]?ahead", re.I)
# In EUR/MWh, gas has not been cheaper than this: in the summer of 2020, in the crisis, and else.
_GLUT = range(month_number(2020, 3), month_number(2020, 10))
_CRISIS = range(month_number(2021, 10), month_number(2023, 1))
_LOWEST_IN_GLUT, _LOWEST_IN_CRISIS, _LOWEST = 3, 14, 6.5
# And it has been dearer than this only in the years around the crisis.
_DEAR_YEARS, _HIGHEST = range(month_number(2021, 7), month_number(2023, 7)), 120
_LIKE_EUROS = Text(
    "The table's prices are taken as ct/kWh, as a heading, title or note says. But they look like "
    "EUR/MWh. Write their unit in the column's heading.",
    "Die Preise der Tabelle gelten laut Überschrift, Titel oder Anmerkung als ct/kWh. Sie sehen "
    "aber nach EUR/MWh aus. Schreiben Sie ihre Einheit in die Spaltenüberschrift.",
)
_LIKE_CENTS = Text(
    "The table states no unit, so its prices are taken as EUR/MWh. But they look like ct/kWh. "
    "Write the unit in the column's heading.",
    "Die Tabelle nennt keine Einheit, ihre Preise gelten daher als EUR/MWh. Sie sehen aber nach "
    "ct/kWh aus. Schreiben Sie die Einheit in die Spaltenüberschrift.",
)


def doubts_of(series: Series, reading: Reading, observer: Observer) -> list[Text]:
    window, runs = reading.window, reading.runs
    if not runs:
        return []
    doubts = series.doubts_within(*window.span) if series.doubts else []
    stated = []
    if not series.unit and any(map(_ENTRIES, runs)) and series.cell_units:
        stated = [found for found in reading.used if found.entries and _unit(found)]
        if 0 < len(stated) < len(reading.numbers):
            doubts += _partly_without_unit(reading, stated, observer)
    if window.sample == "monthly":
        days, entries = [run.days[0] for run in runs], [run.entries[0] for run in runs]
        joined = Run(None, window.first_month, days, reading.numbers, entries)
        return doubts + outliers(series, [joined], observer) + stray_signs(series, joined, observer)
    for own in _by_contract(runs) if len(window.contracts) > 1 else (runs,):
        doubts += outliers(series, own, observer, may_jump=window.sample == "daily")
    if window.sample == "all":
        doubts += _months_taken_as_days(series, runs)
    has_no_unit = not stated and (not series.unit or is_bare_money(series.unit))
    if has_no_unit and window.unit == EUR_MWH and _look_like_cents(runs[len(runs) // 2]):
        doubts.append(_LIKE_CENTS)
    if series.unit == "ct/kWh" and window.unit == EUR_MWH and _look_like_euros(runs[0]):
        doubts.append(_LIKE_EUROS)
    if series.contracts:
        return doubts
    doubts += other_product(series, runs)
    if window.sample != "daily" and (label := _spot_label(series)):
        doubts.append(_spot_prices(label, of_contracts=bool(window.contracts)))
    if window.is_of_named_contract:
        doubts += _rolling_taken_as_named(series, runs[0])
    return doubts


def _months_taken_as_days(series: Series, runs: Sequence[Run]) -> list[Text]:
    """Excel makes 1 January of a typed "Januar 2024". On other firsts, two values would clash."""
    doubts = []
    for run in runs:
        days = run.days
        if run.month % 12 not in _FIRST_IS_HOLIDAY or len(days) < 3 or not starts_month(days[0]):
            continue
        by_day = series.days_of(run.contract)
        first, second, last = (by_day[day][0][1] for day in (*days[:2], days[-1]))
        if second < last < first or first < last < second:
            doubts.append(
                Text(
                    "Row {row} counts as the price of {day}, a holiday. It stands out of order, "
                    "and may be the month's mean. If so, delete it.",
                    "Zeile {row} zählt als Preis vom {day}, einem Feiertag. Sie steht außer der "
                    "Reihe und kann das Monatsmittel sein. Löschen Sie sie dann.",
                    row=first,
                    day=date.fromordinal(days[0]),
                )
            )
    return doubts


def _by_contract(runs: Iterable[Run]) -> Iterable[list[Run]]:
    by_contract: dict[Period | None, list[Run]] = {}
    for run in runs:
        by_contract.setdefault(run.contract, []).append(run)
    return by_contract.values()


def _typical(numbers: Iterable[Any]) -> float:
    in_order = sorted(numbers)
    return abs(float(in_order[len(in_order) // 2]))


def _unit(found: Observation) -> str:
    number = as_number(found.entries[0])
    return number.unit if number and not is_bare_money(number.unit) else ""


def _partly_without_unit(
    reading: Reading, stated: list[Observation], observer: Observer
) -> Iterator[Text]:
    bare = [found for found in reading.used if not (found.entries and _unit(found))]
    small, large = sorted(_typical(found.number for found in part) for part in (stated, bare))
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


def _look_like_cents(run: Run) -> bool:
    lowest = _LOWEST_IN_CRISIS if run.month in _CRISIS else _LOWEST
    return _typical(run.numbers) < (_LOWEST_IN_GLUT if run.month in _GLUT else lowest)


def _look_like_euros(run: Run) -> bool:
    return run.month not in _DEAR_YEARS and _typical(run.numbers) > _HIGHEST


def _spot_label(series: Series) -> str:
    label: str | None = series.memo.get(_SPOT)
    if label is None:
        labels = (*series.names, *series.titles)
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


def _rolling_taken_as_named(series: Series, first: Run) -> Iterator[Text]:
    """A series that outlives a contract rolls, and was that contract only just before it."""
    contract = first.contract
    if not contract or series.days[-1] < first_day(contract.start):
        return
    if first.days[0] <= Calendar().gas_expiry(contract.later(-1)):
        yield Text(
            "The table names no contracts, and is taken as {contract}. But it goes on after that "
            "has expired, so on {day} it may be an earlier contract. Add a column with the "
            "contract.",
            "Die Tabelle nennt keine Kontrakte und gilt als {contract}. Sie läuft aber nach dessen "
            "Ende weiter, kann am {day} also ein früherer Kontrakt sein. Ergänzen Sie eine Spalte "
            "mit dem Kontrakt.",
            contract=contract,
            day=date.fromordinal(first.days[0]),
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
