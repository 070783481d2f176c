"""The inputs of a calculation that leaves a trace: one for each value, with where it comes from."""

from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from itertools import groupby

from .figures import Operation, Origin, Traced, Where, labelled, traced_input
from .month_weights import DEGREE_DAY_SHARES
from .observations import Observation, as_number
from .periods import Period, month_of
from .series import Series
from .strands import is_given
from .text import Text, joined
from .units import conversion, is_bare_money
from .windows import Reading
from .working import Given, Item, Step

_FLAGS = {
    "p": Text("provisional", "vorläufig"),
    "r": Text("revised", "berichtigt"),
    "s": Text("estimated", "geschätzt"),
}
_CONSTANT = Text("Constant", "Konstante")
_WEIGHT = Text("Weight", "Gewicht")
_MONTH_WEIGHT = Text("Month weight", "Monatsgewicht")
_DEGREE_DAYS = Text("degree-day shares of VDI 2067", "Gradtagsanteile nach VDI 2067")
_WEIGHTED = Text("× weight", "× Gewicht")


def flag_names(flags: Sequence[str]) -> list[Text]:
    return [text for flag, text in _FLAGS.items() if flag in flags]


def typed_input(name: object, value: Fraction, unit: str, where: Where) -> Fraction:
    return traced_input(Origin((name, value, where), name, value, unit, where=where))


def constant_input(value: Fraction) -> Fraction:
    return traced_input(Origin(value, _CONSTANT, value, where=Where("method")))


def given_mean(given: Given) -> Fraction:
    values = given_inputs(given)
    return values[0] if len(values) == 1 else summed(values) / counted(values)


def given_inputs(given: Given) -> list[Fraction]:
    name, values, unit, when, remark, where = given
    return [
        traced_input(Origin((name, place, value, where), name, value, unit, when, remark, where))
        for place, value in enumerate(values)
    ]


def month_weight_inputs(weights: Sequence[Fraction]) -> tuple[Fraction, ...]:
    remark = _DEGREE_DAYS if tuple(weights) == DEGREE_DAY_SHARES else ""
    names = (joined(_MONTH_WEIGHT, f"{month:02}") for month in range(1, 13))
    return tuple(
        traced_input(Origin((tuple(weights), n), name, weight, "", "", remark, Where("months")))
        for n, (name, weight) in enumerate(zip(names, weights, strict=True))
    )


def contract_weights(weights: Sequence[Fraction], used: Sequence[Observation]) -> list[Fraction]:
    """The weights that a method gives each contract."""
    keys = [(found.contract, weight) for found, weight in zip(used, weights, strict=True)]
    inputs = {
        key: traced_input(
            Origin(key, _WEIGHT, key[1], where=Where("method"), contract=key[0] or "")
        )
        for key in keys
    }
    return [inputs[key] for key in keys]


def window_sums(
    series: Series, reading: Reading, weights: Sequence[Fraction] | None
) -> tuple[Fraction, Fraction]:
    """The sum and its divisor. Values that share a weight are summed before they are weighted."""
    used = reading.used
    read = [_observed(series, found, reading.unit) for found in used]
    if weights is None:
        return _converted_sum(read), counted([value for value, _ in read])
    groups: dict[int, list[int]] = {}
    for place, weight in enumerate(weights):
        groups.setdefault(id(weight), []).append(place)
    products, divisors = [], []
    for places in groups.values():
        weight, first = weights[places[0]], used[places[0]]
        months = {used[place].month for place in places}
        when = Period(first.month, 1) if len(months) == 1 else ""
        values = [read[place] for place in places]
        label = Step(
            Item.SUM if places[1:] else Item.TERM, None, _WEIGHTED, "", when, first.contract or ""
        )
        products.append(labelled(weight * _converted_sum(values), label))
        label = label._replace(item=Item.COUNT)
        divisors.append(labelled(weight * counted([value for value, _ in values]), label))
    return summed(products), summed(divisors)


def summed(values: Sequence[Fraction]) -> Fraction:
    exact = sum(map(Fraction, values), Fraction(0))
    return values[0] if len(values) == 1 else Traced.of(exact, Operation.SUM, values)


def counted(values: Sequence[Fraction]) -> Fraction:
    count = Fraction(len(values))
    return count if len(values) == 1 else Traced.of(count, Operation.COUNT, values)


def _converted_sum(read: Sequence[tuple[Fraction, Fraction]]) -> Fraction:
    by_factor = groupby(sorted(read, key=lambda each: each[1]), lambda each: each[1])
    return summed([summed([value for value, _ in run]) * factor for factor, run in by_factor])


def _observed(series: Series, found: Observation, unit: str) -> tuple[Fraction, Fraction]:
    """The value as its table has it, and the factor that brings it to the window's unit."""
    entries = found.entries or series.days_of(found.contract)[found.day]
    entries = [entry for entry in entries if is_given(entry[0])]
    _, row, strand = entries[0]
    number = as_number(entries[0])
    assert number
    if strand.unit and is_bare_money(number.unit):
        number = number.shown_in(strand.unit)
    own_unit = number.unit or strand.unit
    factor = conversion(number.value, own_unit, unit)
    if number.exact * factor != found.exact:
        number, own_unit, factor = number._replace(value=found.value), unit, Fraction(1)
    when: date | Period = date.fromordinal(found.day)
    if series.by_month or (series.period_months and found.day == _first_of_month(found.day)):
        when = Period.around(month_of(found.day), series.period_months or 1)
    contract = found.contract if series.has_contracts else None
    key = (
        strand.sheet,
        strand.identity,
        strand.names,
        strand.unit,
        row,
        contract,
        month_of(found.day) if series.period_months else found.day,
        number.value,
    )
    rows = [row for _, row, _ in entries]
    repeated = rows[1:] and Text(
        "in {count} rows, counted once", "in {count} Zeilen, einmal gezählt", count=len(rows)
    )
    remarks = [*flag_names([number.flag]), repeated]
    origin = Origin(
        key,
        series.name or next(iter(strand.names[::-1]), Item.OBSERVATION.value),
        number.value,
        own_unit or unit,
        when.of_series if isinstance(when, Period) else when,
        joined(*remarks, separator="; ") if any(remarks) else "",
        Where("table", row, strand.sheet),
        found.contract or "",
        tuple(dict.fromkeys(filter(None, (series.name, *strand.names, *strand.titles)))),
        found.day,
    )
    return traced_input(origin), factor


def _first_of_month(day: int) -> int:
    return date.fromordinal(day).replace(day=1).toordinal()
