"""EWE's price for energy (Preis für den Energiebezug, E_n) and the four means that go into it."""

import re
from fractions import Fraction

from ..core.calculation import Calculation
from ..core.commodities import Commodity
from ..core.errors import table_refusal
from ..core.needs import Need
from ..core.periods import Period
from ..core.plausibility import require_whole
from ..core.series import Series
from ..core.table import Table
from ..core.text import Text, formula
from ..core.units import check_settlement
from ..core.windows import Window
from ..core.working import Given, Item
from .factor import Term, factor_of, typed_term

SOURCE = Text(
    'EWE, "Erläuterung zum THE/NCG, EGIX, EEX und Wärmepreisindex", version 3.3 of 2023-11-17',
    "EWE, „Erläuterung zum THE/NCG, EGIX, EEX und Wärmepreisindex“, Version 3.3 vom 17.11.2023",
)
_RULE = "E(n) = E(n-1) × ({} × (B2 × {}{}) + {} × {})"
_THE, _EEX = "THE(n-1) / THE(n-2)", "EEX(n-1) / EEX(n-2)"
_WPI, _EGIX = "WPI(n-1) / WPI(n-2)", "EGIX(n-1) / EGIX(n-2)"
_HALF, _COST, _MARKET = Fraction("0.5"), Fraction("0.6"), Fraction("0.4")
DISTRICT_HEATING_RULE = formula(_RULE, _COST, _THE, " + B3", _MARKET, _WPI)
SINGLE_CUSTOMER_RULE = formula(_RULE, _HALF, _THE, " + B3", _HALF, _EGIX)
HEAT_PUMP_RULE = formula(_RULE, _HALF, _EEX, "", _HALF, _WPI)
FUTURES_RULE = Text(
    "Mean of twelve prices: the half-year's two quarters on the last trading day of six months. "
    "These are April to September for 1 January, and October to March for 1 July.",
    "Mittel aus zwölf Preisen: die beiden Quartale des Halbjahres am letzten Handelstag von sechs "
    "Monaten. Das sind April bis September für den 1. Januar und Oktober bis März für den 1. Juli.",
)
MONTHLY_RULE = Text(
    "Mean of six monthly values: April to September for 1 January, October to March for 1 July.",
    "Mittel aus sechs Monatswerten: April bis September für den 1. Januar, Oktober bis März für "
    "den 1. Juli.",
)
WPI_NAMES = ("CC13-77", "WPI", "Wärmepreisindex")
THE_NEED = Need(Commodity.GAS, hub="THE", contract_months=3, coverage="last")
EEX_NEED = Need(Commodity.POWER, contract_months=3, coverage="last")
EGIX_NEED = Need(Commodity.GAS, hub="THE", coverage="monthly", names=("EGIX",))
WPI_NEED = Need(Commodity.HEAT_INDEX, coverage="monthly", names=WPI_NAMES)
_OTHER_OFFICIAL_INDEX = re.compile(
    r"\b(?:CC13|GP\d\d|VPI)-|Verbraucherpreis|Erzeugerpreis|(?:consumer|producer) price", re.I
)

Share = Fraction | None


def district_heating(
    calc: Calculation, the1: Given, the2: Given, wpi1: Given, wpi2: Given, b2: Share, b3: Share
) -> Fraction:
    b2, b3 = _b_factors(calc, b2, b3)
    cost, market = calc.constant(_COST), calc.constant(_MARKET)
    terms = [_term(calc, "THE", cost * b2, the1, the2), _term(calc, "WPI", market, wpi1, wpi2)]
    return factor_of(calc, terms, cost * b3)


def single_customer(
    calc: Calculation, the1: Given, the2: Given, egix1: Given, egix2: Given, b2: Share, b3: Share
) -> Fraction:
    b2, b3 = _b_factors(calc, b2, b3)
    half = calc.constant(_HALF)
    terms = [_term(calc, "THE", half * b2, the1, the2), _term(calc, "EGIX", half, egix1, egix2)]
    return factor_of(calc, terms, half * b3)


def heat_pump(
    calc: Calculation, eex1: Given, eex2: Given, wpi1: Given, wpi2: Given, b2: Share
) -> Fraction:
    """As EWE prints it: B2 without B3."""
    b2 = calc.typed("B2", b2 or Fraction(1))
    half = calc.constant(_HALF)
    require_whole(calc, [("B2", b2), ("1 - B2", 1 - b2)])
    calc.note(Item.SHARE, b2, name="B2")
    terms = [_term(calc, "EEX", half * b2, eex1, eex2), _term(calc, "WPI", half, wpi1, wpi2)]
    return factor_of(calc, terms, Fraction(0))


def _b_factors(calc: Calculation, b2: Share, b3: Share) -> tuple[Fraction, Fraction]:
    b3 = b3 and calc.typed("B3", b3)
    gas = 1 - b3 if b3 and not b2 else calc.typed("B2", b2 or Fraction(1))
    biomethane = b3 or 1 - gas
    require_whole(calc, [("B2", gas), ("B3", biomethane)])
    calc.note(Item.SHARE, gas, name="B2")
    calc.note(Item.SHARE, biomethane, name="B3")
    return gas, biomethane


def _term(calc: Calculation, name: str, share: Fraction, newer: Given, older: Given) -> Term:
    for given in (newer, older):
        check_settlement(max(given.values), given.unit, given.name)
    return typed_term(calc, name, share, newer, older, exchange=name != "WPI")


def the_mean(calc: Calculation, table: Table, adjustment: Period, back: int | None) -> Fraction:
    return _futures_mean(calc, THE_NEED, table, adjustment, back)


def eex_mean(calc: Calculation, table: Table, adjustment: Period, back: int | None) -> Fraction:
    return _futures_mean(calc, EEX_NEED, table, adjustment, back)


def _futures_mean(
    calc: Calculation, need: Need, table: Table, adjustment: Period, back: int | None
) -> Fraction:
    half_year, window = _window(calc, need, adjustment, back)
    first_quarter = Period(half_year.start, 3)
    window = window.of(first_quarter, first_quarter.later(1))
    return calc.mean(calc.series(table, need), window, half_year).value


def wpi_mean(calc: Calculation, table: Table, adjustment: Period, back: int | None) -> Fraction:
    half_year, window = _window(calc, WPI_NEED, adjustment, back)
    _require_right_download(table, calc.options.series)
    return calc.mean(calc.series(table, WPI_NEED), window, half_year).value


def egix_mean(calc: Calculation, table: Table, adjustment: Period, back: int | None) -> Fraction:
    half_year, window = _window(calc, EGIX_NEED, adjustment, back)
    mean = calc.mean(calc.series(table, EGIX_NEED), window, half_year)
    for found in mean.reading.used:
        check_settlement(found.value, mean.reading.unit, Period.of_day(found.day))
    return mean.value


def _window(
    calc: Calculation, need: Need, adjustment: Period, back: int | None
) -> tuple[Period, Window]:
    steps = back or 1
    if calc.slip.swapped:
        steps = 3 - steps
    half_year = adjustment.later(1 - steps)
    calc.note(Item.HALF_YEAR, None, f"n-{steps}", when=half_year)
    return half_year, Window.before(half_year.start, length=6, lag=3).sampled(need.coverage)


def egix(table: Table, wanted: str) -> Series:
    return EGIX_NEED.series_in(table, wanted)[0]


def heat_price_index(table: Table, wanted: str) -> Series:
    _require_right_download(table, wanted)
    return WPI_NEED.series_in(table, wanted)[0]


def _require_right_download(table: Table, wanted: str) -> None:
    if wanted or any(map(table.has, WPI_NAMES)):
        return
    labels = (label for strand in table.strands for label in (*strand.names, *strand.titles))
    others = (label for label in labels if "wärmepreisindex" not in label.lower())
    if any(map(_OTHER_OFFICIAL_INDEX.search, others)):
        raise table_refusal(
            "The table lacks the Wärmepreisindex, CC13-77. In GENESIS table 61111-0006, choose "
            '"Verwendungszw. d. Individualkonsums, Sonderpositionen" in the last row before you '
            "download. To use another series all the same, set series.",
            "In der Tabelle fehlt der Wärmepreisindex, CC13-77. Wählen Sie in der GENESIS-Tabelle "
            "61111-0006 vor dem Werteabruf in der letzten Zeile „Verwendungszw. d. "
            "Individualkonsums, Sonderpositionen“. Eine andere Reihe wählen Sie mit series.",
        )
