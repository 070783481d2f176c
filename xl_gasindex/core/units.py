"""Units of prices and base years of indices, and the one place that converts.

A unit is spelled as money and what it is paid for: ct/kWh, EUR/kW/a. Money alone ("18,5 €") says
too little to convert by, so it fits any price in that money.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from .errors import refusal
from .exact import ends_in_decimals, scaled

EUR_MWH = "EUR/MWh"
PERCENT = "%"
HIGHEST_SETTLEMENT = 2000

_SIZES: dict[str, dict[str, Fraction | int]] = {
    "EUR": {"EUR": 1, "ct": Fraction(1, 100), "TEUR": 1000},
    "CHF": {"CHF": 1, "Rp": Fraction(1, 100)},
    "GBP": {"GBP": 1, "p": Fraction(1, 100)},
    "energy": {"MJ": 1, "GJ": 1000, "kWh": Fraction("3.6"), "MWh": 3600, "GWh": 3_600_000},
    "heat value": {"therm": 1, "MMBtu": 10},
    "power": {"kW": 1, "MW": 1000},
    "volume": {"l": 1, "hl": 100, "m³": 1000},
    "mass": {"g": 1, "kg": 1000, "t": 1_000_000},
    "time": {"Monat": 1, "a": 12},
}
_KNOWN = {
    name: (kind, Fraction(size)) for kind, sizes in _SIZES.items() for name, size in sizes.items()
}


class _Parts(NamedTuple):
    currency: str
    per: tuple[str, ...]
    size: Fraction


@lru_cache(maxsize=256)
def _parts(unit: str) -> _Parts:
    """A word that we do not know is a kind of its own."""
    money, *measures = unit.split("/")
    currency, size = _KNOWN.get(money, (money, Fraction(1)))
    kinds = []
    for measure in measures:
        count, _, name = measure.rpartition(" ")
        count = count.replace(".", "")
        if not count.isdecimal() or not int(count):
            count, name = "1", measure
        kind, measured = _KNOWN.get(name, (name, Fraction(1)))
        kinds.append(kind)
        size /= measured * int(count)
    return _Parts(currency, tuple(sorted(kinds)), size)


@dataclass(frozen=True)
class Dimension:
    """A unit as powers of kinds, so that units can be multiplied."""

    kinds: frozenset[tuple[str, int]] = frozenset()
    size: Fraction = Fraction(1)

    @property
    def inverse(self) -> "Dimension":
        return Dimension(frozenset((kind, -power) for kind, power in self.kinds), 1 / self.size)

    def __mul__(self, other: "Dimension") -> "Dimension":
        powers = Counter(dict(self.kinds))
        powers.update(dict(other.kinds))
        return Dimension(
            frozenset(item for item in powers.items() if item[1]), self.size * other.size
        )


def dimension_of(unit: str) -> Dimension:
    if unit in ("", PERCENT):
        return Dimension(size=Fraction(1, 100) if unit else Fraction(1))
    above, below, size = _parts(unit)
    per = Dimension(frozenset(Counter(below).items())).inverse
    return Dimension(frozenset({(above, 1)}), size) * per


def is_base_year(unit: str) -> bool:
    return unit.endswith("=100")


def is_bare_money(unit: str) -> bool:
    return bool(unit) and "/" not in unit and unit != PERCENT and not is_base_year(unit)


@lru_cache(maxsize=256)
def is_energy_price(unit: str) -> bool:
    """Whether it converts to EUR/MWh."""
    return _parts(unit)[:2] == _parts(EUR_MWH)[:2]


@lru_cache(maxsize=256)
def factor_between(unit: str, target: str) -> Fraction | None:
    """What a value in `unit` is multiplied by, or None if there is no such number.

    A value without a unit is taken to be in the target unit already.
    """
    if not unit or not target or unit == target:
        return Fraction(1)
    if is_bare_money(unit) != is_bare_money(target):
        if unit.partition("/")[0] == target.partition("/")[0]:
            return Fraction(1)
        # A price of energy in cents is per kWh.
        unit, target = ("ct/kWh" if u == "ct" else u for u in (unit, target))
    have, want = _parts(unit), _parts(target)
    return have.size / want.size if have[:2] == want[:2] else None


def clash(one: str, other: str) -> bool:
    """Whether two units are of one kind and differ, so that their numbers must not be mixed.

    ct/kWh and EUR/MWh clash, as do CHF/MWh and EUR/MWh, and 2015=100 and 2020=100.
    """
    if not one or not other or factor_between(one, other) == 1:
        return False
    if is_base_year(one) or is_base_year(other):
        return is_base_year(one) and is_base_year(other)
    return PERCENT not in (one, other) and _parts(one).per == _parts(other).per


def conversion(value: object, unit: str, target: str) -> Fraction:
    """The factor for a value that must be converted. `value` is quoted if it cannot be."""
    factor = factor_between(unit, target)
    if factor is None and is_base_year(unit) and is_base_year(target):
        raise refusal(
            "The value {value} is on {unit}, and {target} is needed. Rebasing is no constant "
            "factor: take both values from one base year.",
            "Der Wert {value} hat die Basis {unit}, gebraucht wird {target}. Umbasieren ist kein "
            "fester Faktor: Nehmen Sie beide Werte zum selben Basisjahr.",
            value=value,
            unit=unit,
            target=target,
        )
    if factor is None:
        raise refusal(
            "The value {value} is in {unit}, and {target} is needed. Check that this is the "
            "right table, or convert it.",
            "Der Wert {value} ist in {unit} angegeben, gebraucht wird {target}. Prüfen Sie, ob "
            "es die richtige Tabelle ist, oder rechnen Sie um.",
            value=value,
            unit=unit,
            target=target,
        )
    return factor


def convert(value: Decimal, unit: str, target: str) -> Decimal:
    """Digits to show or to write. They are exact unless they never end, as towards EUR/GJ."""
    return scaled(value, conversion(value, unit, target))


def common_unit(units: Iterable[str]) -> str:
    """The first of the units into which all the others convert exactly."""
    stated = sorted(dict.fromkeys(filter(None, units)), key=is_bare_money)
    exact = (
        target
        for target in stated
        if all(ends_in_decimals(factor_between(unit, target) or Fraction(1)) for unit in stated)
    )
    return next(exact, "".join(stated[:1]))


def in_eur_mwh(value: Decimal, unit: str) -> Decimal:
    """For judging a price's size: a unit that we cannot convert counts as EUR/MWh."""
    return scaled(value, factor_between(unit, EUR_MWH) or Fraction(1))


@lru_cache(maxsize=256)
def highest_settlement(unit: str) -> float:
    return float(HIGHEST_SETTLEMENT / (factor_between(unit, EUR_MWH) or 1))


def check_settlement(value: Decimal, unit: str, place: object) -> None:
    if abs(float(value)) > highest_settlement(unit):
        raise refusal(
            "{place}: {value} is above 2,000 EUR/MWh. German Excel takes the point in a pasted "
            "34.296 for a thousands separator and makes it 34296. Paste the prices as text, or "
            "replace the point with a comma first.",
            "{place}: {value} liegt über 2.000 EUR/MWh. Deutsches Excel hält den Punkt in einem "
            "eingefügten 34.296 für ein Tausendertrennzeichen und macht 34296 daraus. Fügen Sie "
            "die Preise als Text ein oder ersetzen Sie vorher den Punkt durch ein Komma.",
            place=place,
            value=value,
        )
