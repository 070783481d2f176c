"""The printed inputs behind a figure, and how far from its digits each may really lie."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from ...core.exact import printed_decimals
from ...core.figures import ZERO
from ...core.observations import Observation, as_number
from ...core.periods import Period
from ...core.series import Series
from ...core.slips import Slip
from ...core.units import EUR_MWH, factor_between, is_base_year
from ...core.working import Given, WindowMean
from ...pricesheets.bills.bills import MOST_EXPLAINED
from .claim import Claim
from .graph import Graph, new_leaf
from .typed import TypedValues, is_set_by_law

Source = WindowMean | Given

_EXCHANGE_SLACK = Fraction(1, 2000)  # a settlement has three decimals in EUR/MWh
_ENOUGH_TO_SHOW_THE_DIGITS = 6
_MOST_LOOKED_AT = 200
_BASE_BY_DEFINITION = 100


class Part(NamedTuple):
    """One printed value within a mean or an argument."""

    key: Hashable  # the same wherever that value is used
    value: Fraction
    weight: Fraction  # those of one source add up to 1
    omission: int | tuple[str, int]  # how a slip leaves it out
    when: object


class Inputs:
    """A trace of the claimed figure, whose leaves are the means and the typed index values."""

    def __init__(self, claim: Claim) -> None:
        self.typed = TypedValues(claim.figure)
        self.sources: list[tuple[Source, Fraction]] = []
        figure = claim.figure
        # A long list of bills is summed in integers, which leave no trace: only its prices do.
        self.is_of_prices = figure.is_bill and figure.table_rows > MOST_EXPLAINED
        traced = figure.again(Slip(reads=self._leaf), traces=not self.is_of_prices)
        ends = figure.billed_prices(traced) if self.is_of_prices else claim.readings(traced)
        self.graph = Graph(ends)

    def _leaf(self, source: Source, value: Fraction) -> Fraction:
        if isinstance(source, Given) and not self.typed.is_index_value(source):
            return value
        self.sources.append((source, value))
        return new_leaf(value, len(self.sources) - 1)

    @cached_property
    def leaves(self) -> dict[int, tuple[Source, list[Part]]]:
        """Only those that the figure depends on."""
        used = ((leaf, self.sources[place][0]) for place, leaf in sorted(self.graph.leaves.items()))
        return {leaf: (source, parts_of(source)) for leaf, source in used}

    @cached_property
    def slack(self) -> dict[Hashable, Fraction]:
        """Of each rounded value, relative to it, so that it holds in every unit."""
        slack: dict[Hashable, Fraction] = {}
        for source, parts in self.leaves.values():
            half = _of_mean(source) if isinstance(source, WindowMean) else _of_given(source)
            for part in parts:
                own = half / abs(part.value) if part.value else ZERO
                slack[part.key] = min(own, slack.get(part.key, own))
        return {key: own for key, own in slack.items() if own}

    @cached_property
    def groups(self) -> list[tuple[list[Hashable], dict[int, float]]]:
        """The values that stand in the same means move as one, since only their sum counts."""
        effects: dict[Hashable, dict[int, float]] = {key: {} for key in self.slack}
        for leaf, (_, parts) in self.leaves.items():
            for key, value, weight, _, _ in parts:
                if key in effects:
                    effect = float(weight) * abs(float(value)) * float(self.slack[key])
                    effects[key][leaf] = effects[key].get(leaf, 0.0) + effect
        groups: dict[tuple[int, ...], tuple[list[Hashable], dict[int, float]]] = {}
        for key, own in effects.items():
            keys, summed = groups.setdefault(tuple(own), ([], dict.fromkeys(own, 0.0)))
            keys.append(key)
            for leaf, effect in own.items():
                summed[leaf] += effect
        return list(groups.values())

    def shifts_at(self, point: Sequence[Fraction]) -> dict[Hashable, Fraction]:
        placed = zip(self.groups, point, strict=True)
        return {key: place * self.slack[key] for (keys, _), place in placed for key in keys}


def shifted(source: Source, value: Fraction, shifts: Mapping[Hashable, Fraction]) -> Fraction:
    moved = (part for part in parts_of(source) if shifts.get(part.key))
    return sum((part.weight * abs(part.value) * shifts[part.key] for part in moved), value)


def parts_of(source: Source) -> list[Part]:
    if isinstance(source, Given):
        name, weight = source.name, Fraction(1, len(source.values))
        return [
            Part((name, source.when, n, v), Fraction(v), weight, (name, n), f"{name} #{n + 1}")
            for n, v in enumerate(source.values)
        ]
    series, reading = source.series, source.reading
    used = reading.used
    whole = 1 / Fraction(source.divisor)
    weights = [w * whole for w in source.weights] if source.weights else [whole] * len(used)
    of_series = series.name, is_base_year(reading.unit) and reading.unit
    when = Period.of_day if reading.window.sample == "monthly" else date.fromordinal
    has_contracts = series.has_contracts
    return [
        Part((of_series, has_contracts and o.contract, o.day), o.exact, weight, o.day, when(o.day))
        for o, weight in zip(used, weights, strict=True)
    ]


def _half_digit(values: Sequence[Decimal]) -> Fraction:
    """Of the value with the most decimals. Whole numbers are exact."""
    decimals = max(map(printed_decimals, values))
    return Fraction(1, 2 * 10**decimals) if decimals else ZERO


def _of_given(given: Given) -> Fraction:
    return ZERO if list(given.values) == [_BASE_BY_DEFINITION] else _half_digit(given.values)


def _of_mean(mean: WindowMean) -> Fraction:
    reading = mean.reading
    used = [found for found in reading.used if found.number]
    if not used or is_set_by_law(mean.name, mean.series.name):
        return ZERO
    printed = list(map(_as_printed, used))
    converted = used[0].exact / Fraction(printed[0])
    others = [
        p for p, found in zip(printed, used, strict=True) if found.exact == converted * Fraction(p)
    ]
    if len(used) < _ENOUGH_TO_SHOW_THE_DIGITS and any(map(_has_lost_zeros, used)):
        others += _cell_numbers(mean.series)
    half = _half_digit(others) * converted
    in_eur_mwh = half * (factor_between(reading.unit, EUR_MWH) or 1)
    is_settlement = reading.window.sample != "monthly" and in_eur_mwh <= _EXCHANGE_SLACK
    return ZERO if is_settlement else half


def _as_printed(found: Observation) -> Decimal:
    """Before its conversion."""
    number = as_number(found.entries[0]) if found.entries else None
    return number.value if number else found.value


def _has_lost_zeros(found: Observation) -> bool:
    return not found.entries or isinstance(found.entries[0][0], float)


def _cell_numbers(series: Series) -> Iterator[Decimal]:
    for _, _, entries in islice(series.everything(), _MOST_LOOKED_AT):
        for entry in entries:
            if isinstance(entry[0], float) and (number := as_number(entry)):
                yield number.value
