"""Values that stand out from their neighbours, as a slipped decimal mark or unit makes them."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

from .errors import GasIndexError
from .observations import Observation, Observer, Run
from .periods import Period, first_day, last_day, month_of
from .series import Series
from .text import Text

_SPIKE = 5.0
_SPIKE_AT_AN_END = 8.0  # a levy's last step may be fivefold, and a slipped decimal mark is tenfold
_STEP = 8.0
_ALIKE = 1.25
_LEVY = re.compile(r"umlage|abgabe|entgelt|steuer|levy|\bfee\b", re.I)
_STEP_OF_A_LEVY = 80.0


def outliers(
    series: Series, runs: Sequence[Run], observer: Observer, *, may_jump: bool = False
) -> list[Text]:
    """Among the values of one contract, or of one that rolls, in the order of their days."""
    values: list[float] = []
    are_lone = False  # a lone value has its neighbours outside the window
    for run in runs:
        values += map(float, run.numbers) if run.entries else run.numbers
        are_lone = are_lone or len(run.numbers) == 1
    rising = sorted(values)
    if rising[-1] < _SPIKE * rising[0] and not are_lone:
        return []
    found = []
    for run in runs:
        found += _spikes(series, run, observer)
    if not may_jump and len(values) > 3 and rising[0] > 0 and _STEP * rising[1] <= rising[-2]:
        found += _steps(series, runs, values, observer)
    return found


def _spikes(series: Series, run: Run, observer: Observer) -> list[Text]:
    """Neighbours are those in the series, which may lie outside the window."""
    values = [float(number) for number in run.numbers] if run.entries else run.numbers
    last = len(values) - 1
    found, previous = [], values[1] if last else 0.0
    for place, value in enumerate(values):
        near, previous = previous, value
        # A spike stands out from each neighbour, so the one that is at hand rules most values out.
        if value <= 0.0 or (near < _SPIKE * value and value < _SPIKE * near):
            continue
        if 0 < place < last:
            around, times = [near, values[place + 1]], _SPIKE
        else:
            around, times = _neighbours(series, run.contract, run.days[place], observer)
        around.sort()
        if len(around) < 2 or around[0] <= 0:
            continue
        if value >= times * around[-1] or value * times <= around[0]:
            found.append(_spike(run.observation(place), observer))
    return found


def _steps(
    series: Series, runs: Sequence[Run], values: Sequence[float], observer: Observer
) -> Iterator[Text]:
    """From some day on, all values are on another scale. Unlike a spike, it lasts."""
    for place, (old, new) in enumerate(pairwise(values[1:-1]), 2):
        if new < _STEP * old and old < _STEP * new:
            continue
        is_levy = _LEVY.search(" ".join(series.names or series.titles))
        times = _STEP_OF_A_LEVY if is_levy else _STEP
        before, after = values[place - 2 : place], values[place : place + 2]
        if min(after) >= times * max(before) or min(before) >= times * max(after):
            used = [found for run in runs for found in run.observations()]
            yield _step(used[place - 1], used[place], observer)


def stray_signs(series: Series, run: Run, observer: Observer) -> list[Text]:
    """A value that is like its neighbours but for its minus."""
    strays = []
    for place in (place for place, number in enumerate(run.numbers) if number < 0):
        around, _ = _neighbours(series, None, run.days[place], observer)
        size = -float(run.numbers[place])
        if len(around) > 1 and all(size / _ALIKE < near < size * _ALIKE for near in around):
            strays.append(
                Text(
                    "The value for {when} is negative, and its neighbours are not. Check its sign.",
                    "Der Wert für {when} ist negativ, seine Nachbarn sind es nicht. Prüfen Sie "
                    "das Vorzeichen.",
                    when=observer.when(run.days[place]),
                )
            )
    return strays


def _neighbours(
    series: Series, contract: Period | None, day: int, observer: Observer
) -> tuple[list[float], float]:
    """The value before and the one after, or at an end of the series the two nearest."""
    by_day = series.days_of(contract)
    first, last = day, day
    if observer.period_months:
        first, last = first_day(month_of(day)), last_day(month_of(day))
    own = by_day.span(first, last)

    def values(near: list[int]) -> list[float]:
        plain: list[Any] = [by_day.sole_values[place] for place in near]
        if series.heading_units <= {observer.unit} and set(map(type, plain)) <= {float}:
            return plain
        with suppress(GasIndexError):  # a bad cell outside the window does no harm
            days = (by_day.in_order[place] for place in near)
            observed = (observer.observe(day, None, by_day[day], 0) for day in days)
            return [float(neighbour.number) for neighbour in observed if neighbour]
        return []

    places = range(len(by_day))
    before, after = places[max(0, own.start - 2) : own.start], places[own.stop : own.stop + 2]
    if before and after and len(around := values([before[-1], after[0]])) == 2:
        return around, _SPIKE
    return values([*before, *after]), _SPIKE_AT_AN_END


def _spike(found: Observation, observer: Observer) -> Text:
    return Text(
        "The value for {when}, {value}, is far from both its neighbours. Check its decimal mark "
        "and its unit.",
        "Der Wert für {when}, {value}, liegt weit neben seinen beiden Nachbarn. Prüfen Sie sein "
        "Dezimalzeichen und seine Einheit.",
        when=observer.when(found.day),
        value=found.value,
    )


def _step(last: Observation, first: Observation, observer: Observer) -> Text:
    return Text(
        "The values jump from {old} for {before} to {new} for {after}, and stay there. Check "
        "their decimal mark and their unit.",
        "Die Werte springen von {old} für {before} auf {new} für {after} und bleiben dort. Prüfen "
        "Sie ihr Dezimalzeichen und ihre Einheit.",
        old=last.value,
        before=observer.when(last.day),
        new=first.value,
        after=observer.when(first.day),
    )
