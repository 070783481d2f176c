"""How a price spreads over time: by the heat that a season needs, or by days."""

from collections.abc import Iterator
from enum import Enum, auto
from fractions import Fraction
from functools import lru_cache
from itertools import count, takewhile
from typing import NamedTuple

from ...core.month_weights import DEGREE_DAY_SHARES
from ...core.periods import first_day, month_of
from ...core.text import Text, formula, joined
from ...core.units import factor_between, is_energy_price
from ..sheet.model import Row


class Per(Enum):
    ENERGY = auto()
    YEAR = auto()
    MONTH = auto()


class Basis(NamedTuple):
    per: Per
    to_euros: Fraction  # for a quantity in kWh or kW


class Part(NamedTuple):
    """Of a consumption, or a number of years or months."""

    size: Fraction
    shown: Text


def basis_of(row: Row) -> Basis:
    money, *measures = row.unit.split("/")
    times = [{"a": Per.YEAR, "Monat": Per.MONTH}[m] for m in measures if m in ("a", "Monat")]
    to_euros = factor_between(money, "EUR") if money else None
    if is_energy_price(row.unit) and (factor := factor_between(row.unit, "EUR/kWh")):
        return Basis(Per.ENERGY, factor)
    if to_euros and len(times) == 1 and not {"kWh", "MWh", "GJ"} & set(measures):
        return Basis(times[0], to_euros / (1000 if "MW" in measures else 1))
    cause = Text(
        "Its unit is '{unit}'. A price that is billed is net, and its unit says per what: ct/kWh, "
        "EUR/MWh, EUR/a, EUR/kW/a or EUR/month.",
        "Die Einheit ist „{unit}“. Ein abgerechneter Preis ist netto, und seine Einheit sagt, "
        "wofür er gilt: ct/kWh, EUR/MWh, EUR/a, EUR/kW/a oder EUR/Monat.",
        unit=row.unit,
    )
    raise row.mistake(cause)


def _by_months(first: int, last: int, months: int) -> Iterator[tuple[int, int, int]]:
    """For each month or year: its first month, the days within the span, and all its days."""
    start = month_of(first)
    for month in range(start - start % months, month_of(last) + 1, months):
        begin, end = first_day(month), first_day(month + months)
        yield month, min(end, last + 1) - max(begin, first), end - begin


@lru_cache(maxsize=4096)
def _degree_days(first: int, last: int) -> Fraction:
    parts = _by_months(first, last, 1)
    return sum((DEGREE_DAY_SHARES[m % 12] * days / whole for m, days, whole in parts), Fraction(0))


@lru_cache(maxsize=4096)
def part_of(per: Per, first: int, last: int, period: tuple[int, int], split: str) -> Part:
    """What falls on the days from `first` to `last`, within the customer's period."""
    if per is Per.ENERGY:
        if (first, last) == period:
            return Part(Fraction(1), formula("1"))
        if split == "days":
            days, whole = last - first + 1, period[1] - period[0] + 1
            return Part(Fraction(days, whole), formula("{}/{}", days, whole))
        own, all_of_it = _degree_days(first, last), _degree_days(*period)
        return Part(own / all_of_it, formula("{}/{}", own, all_of_it))
    spans = [span[1:] for span in _by_months(first, last, 12 if per is Per.YEAR else 1)]
    broken = [f"{days}/{whole}" for days, whole in spans if days != whole]
    terms = [term for term in (len(spans) - len(broken), *broken) if term]
    shown = joined(*terms, separator=" + ")
    size = sum((Fraction(*span) for span in spans), Fraction(0))
    return Part(size, formula("({})", shown) if terms[1:] else shown)


@lru_cache(maxsize=4096)
def years_in(first: int, last: int) -> Fraction:
    """For yearly bounds. Twelve months are one year, also across a leap day."""
    month = month_of(first)
    # The anniversary of 29 February is 1 March.
    anniversaries = (first_day(month + 12 * n) + first - first_day(month) for n in count())
    whole, rest = list(enumerate(takewhile(lambda day: day <= last + 1, anniversaries)))[-1]
    spans = _by_months(rest, last, 12) if rest <= last else ()
    return sum((Fraction(days, length) for _, days, length in spans), Fraction(whole))
