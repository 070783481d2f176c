"""Units of prices, and base years of indices."""

from decimal import Decimal

from .errors import refusal
from .exact import shifted

EUR_MWH = "EUR/MWh"
PERCENT = "%"
HIGHEST_SETTLEMENT = 2000

_POWER_OF_TEN = {EUR_MWH: 0, "ct/kWh": 1, "EUR/kWh": 3}


def is_energy_price(unit: str) -> bool:
    return unit in _POWER_OF_TEN


def is_base_year(unit: str) -> bool:
    return unit.endswith("=100")


def convert(value: Decimal, unit: str, target: str) -> Decimal:
    """A value without a unit is taken to be in the target unit already."""
    if not unit or not target or unit == target:
        return value
    if not (is_energy_price(unit) and is_energy_price(target)):
        raise refusal(
            "The value {value} is in {unit}, and {target} is needed. Check that this is the "
            "right table, or convert it.",
            "Der Wert {value} ist in {unit} angegeben, gebraucht wird {target}. Prüfen Sie, ob "
            "es die richtige Tabelle ist, oder rechnen Sie um.",
            value=value,
            unit=unit,
            target=target,
        )
    return shifted(value, _POWER_OF_TEN[unit] - _POWER_OF_TEN[target])


def in_eur_mwh(value: Decimal, unit: str) -> Decimal:
    """For judging a price's size: a unit that we cannot convert counts as EUR/MWh."""
    return shifted(value, _POWER_OF_TEN.get(unit, 0))


def highest_settlement(unit: str) -> float:
    return HIGHEST_SETTLEMENT / 10.0 ** _POWER_OF_TEN.get(unit, 0)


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
