"""EWE's price for energy (Preis für den Energiebezug, E_n) and the four means that go into it."""

import re
from fractions import Fraction

from ..core.calculation import Calculation
from ..core.errors import refusal, table_refusal
from ..core.periods import Period
from ..core.series import Series
from ..core.table import Table
from ..core.text import Text, formula
from ..core.units import check_settlement, is_base_year, is_energy_price
from ..core.windows import Window
from ..core.working import Given, Item
from .factor import Term, factor_of, require_whole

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
_OTHER_OFFICIAL_INDEX = re.compile(
    r"\b(?:CC13|GP\d\d|VPI)-|Verbraucherpreis|Erzeugerpreis|(?:consumer|producer) price", re.I
)

Share = Fraction | None


def district_heating(
    calc: Calculation, the1: Given, the2: Given, wpi1: Given, wpi2: Given, b2: Share, b3: Share
) -> Fraction:
    b2, b3 = _b_factors(calc, b2, b3)
    terms = [_term(calc, "THE", _COST * b2, the1, the2), _term(calc, "WPI", _MARKET, wpi1, wpi2)]
    return factor_of(calc, terms, _COST * b3)


def single_customer(
    calc: Calculation, the1: Given, the2: Given, egix1: Given, egix2: Given, b2: Share, b3: Share
) -> Fraction:
    b2, b3 = _b_factors(calc, b2, b3)
    terms = [_term(calc, "THE", _HALF * b2, the1, the2), _term(calc, "EGIX", _HALF, egix1, egix2)]
    return factor_of(calc, terms, _HALF * b3)


def heat_pump(
    calc: Calculation, eex1: Given, eex2: Given, wpi1: Given, wpi2: Given, b2: Share
) -> Fraction:
    """As EWE prints it: B2 without B3."""
    b2 = b2 or Fraction(1)
    require_whole(calc, [("B2", b2), ("1 - B2", 1 - b2)])
    calc.note(Item.SHARE, b2, name="B2")
    terms = [_term(calc, "EEX", _HALF * b2, eex1, eex2), _term(calc, "WPI", _HALF, wpi1, wpi2)]
    return factor_of(calc, terms, Fraction(0))


def _b_factors(calc: Calculation, b2: Share, b3: Share) -> tuple[Fraction, Fraction]:
    gas = b2 or 1 - (b3 or Fraction(0))
    biomethane = b3 or 1 - gas
    require_whole(calc, [("B2", gas), ("B3", biomethane)])
    calc.note(Item.SHARE, gas, name="B2")
    calc.note(Item.SHARE, biomethane, name="B3")
    return gas, biomethane


def _term(calc: Calculation, name: str, share: Fraction, newer: Given, older: Given) -> Term:
    if newer.unit and older.unit and newer.unit != older.unit:
        raise refusal(
            "{newer} is in {one} and {older} in {other}. Give both in the same unit.",
            "{newer} ist in {one} angegeben, {older} in {other}. Geben Sie beide in derselben "
            "Einheit an.",
            newer=newer.name,
            older=older.name,
            one=newer.unit,
            other=older.unit,
        )
    for given in (newer, older):
        check_settlement(max(given.values), given.unit, given.name)
    return Term(name, share, calc.given(newer), calc.given(older))


def futures_mean(calc: Calculation, table: Table, adjustment: Period, back: int | None) -> Fraction:
    half_year, window = _window(calc, adjustment, back)
    first_quarter = Period(half_year.start, 3)
    window = window.of(first_quarter, first_quarter.later(1)).sampled("last")
    return calc.mean(calc.futures(table), window, half_year).value


def wpi_mean(calc: Calculation, table: Table, adjustment: Period, back: int | None) -> Fraction:
    half_year, window = _window(calc, adjustment, back)
    return calc.mean(heat_price_index(table, calc.options.series), window, half_year).value


def egix_mean(calc: Calculation, table: Table, adjustment: Period, back: int | None) -> Fraction:
    half_year, window = _window(calc, adjustment, back)
    mean = calc.mean(egix(table, calc.options.series), window, half_year)
    for found in mean.reading.used:
        check_settlement(found.value, mean.reading.unit, Period.of_day(found.day))
    return mean.value


def _window(calc: Calculation, adjustment: Period, back: int | None) -> tuple[Period, Window]:
    steps = back or 1
    if calc.slip.swapped:
        steps = 3 - steps
    half_year = adjustment.later(1 - steps)
    calc.note(Item.HALF_YEAR, None, f"n-{steps}", when=half_year)
    return half_year, Window.before(half_year.start, length=6, lag=3).sampled("monthly")


def egix(table: Table, wanted: str) -> Series:
    series = table.series(wanted or ("EGIX" if table.has("EGIX") else ""))
    if is_base_year(series.unit) and not wanted:
        raise table_refusal(
            "The table holds an index ({unit}), and EGIX is a price. Give the EGIX table.",
            "Die Tabelle enthält einen Index ({unit}), der EGIX ist aber ein Preis. Geben Sie die "
            "EGIX-Tabelle an.",
            unit=series.unit,
        )
    return series if wanted else _unless_called(series, "|".join(WPI_NAMES), "EGIX")


def heat_price_index(table: Table, wanted: str) -> Series:
    """CC13-77, or the one series of a plain table. CC13-0455 "Fernwärme" is another index."""
    if name := wanted or next((name for name in WPI_NAMES if table.has(name)), ""):
        return table.series(name)
    labels = (label for strand in table.strands for label in (*strand.names, *strand.titles))
    if any(map(_OTHER_OFFICIAL_INDEX.search, labels)):
        raise table_refusal(
            "The table lacks the Wärmepreisindex, CC13-77. In GENESIS table 61111-0006, choose "
            '"Verwendungszw. d. Individualkonsums, Sonderpositionen" in the last row before you '
            "download. To use another series all the same, set series.",
            "In der Tabelle fehlt der Wärmepreisindex, CC13-77. Wählen Sie in der GENESIS-Tabelle "
            "61111-0006 vor dem Werteabruf in der letzten Zeile „Verwendungszw. d. "
            "Individualkonsums, Sonderpositionen“. Eine andere Reihe wählen Sie mit series.",
        )
    series = table.series()
    if is_energy_price(series.unit):
        raise table_refusal(
            "The table holds prices in {unit}, and the Wärmepreisindex is an index. Give the WPI "
            "table.",
            "Die Tabelle enthält Preise in {unit}, der Wärmepreisindex ist aber ein Index. Geben "
            "Sie die WPI-Tabelle an.",
            unit=series.unit,
        )
    return _unless_called(series, "EGIX|Fernwärme", "WPI")


def _unless_called(series: Series, other_names: str, needed: str) -> Series:
    if re.match(rf"(?:{other_names})\b", series.name, re.I):
        raise table_refusal(
            "The table's series is called '{name}', and {needed} is needed. Give that table, or "
            "set series to use this one all the same.",
            "Die Reihe der Tabelle heißt „{name}“, gebraucht wird {needed}. Geben Sie dessen "
            "Tabelle an oder wählen Sie diese Reihe mit series dennoch.",
            name=series.name,
            needed=needed,
        )
    return series
