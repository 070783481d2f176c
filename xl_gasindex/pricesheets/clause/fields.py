"""The settings and term columns of a clause, each with its label and its reader."""

import re
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from ...arguments import notation, values
from ...core.quantity import Quantity
from ...core.text import Text
from ...core.units import PERCENT
from ...tables.cell.labels import read_year
from ...tables.cell.plain import Cell, as_text
from ..sheet.spans import fixed_period


class Field(NamedTuple):
    """A setting or a column of terms, which may be labelled in either language."""

    key: str
    label: Text
    read: Callable[[Cell], Any]


def read_percent(cell: Cell) -> Fraction:
    found = values.number(cell)
    is_percent = found.unit == PERCENT or (not found.unit and found.value >= 1)
    if found.value < 0 or not is_percent:
        # Excel stores a typed 5% as 0.05.
        expected = Text(
            "the percentage as a number, such as 5; one below 1 as text, such as '0.5 %",
            "der Prozentsatz als Zahl wie 5; unter 1 als Text wie '0,5 %",
        )
        raise values.unexpected(cell, expected)
    return Fraction(found.value)


def read_price(cell: Cell) -> Quantity:
    if (found := values.price(cell)).value < 0:
        raise values.unexpected(cell, Text("a number above 0", "eine Zahl über 0"))
    return found


def _points(cell: Cell) -> Fraction:
    return read_price(cell).exact


def _months(cell: Cell) -> int:
    if months := notation.whole_number(cell, 1, 120):
        return months
    raise values.unexpected(cell, Text("1 to 120 months", "eine Zahl von 1 bis 120 Monaten"))


def _base_year(cell: Cell) -> int:
    if year := read_year(re.sub(r" ?= ?100$", "", as_text(cell))):
        return year
    raise values.unexpected(cell, Text("a year, such as 2020", "ein Jahr wie 2020"))


_LINKING = {"chained": True, "verkettet": True, "fixed base": False, "feste basis": False}
_KINDS = {"ratio": False, "verhältnis": False, "additive": True, "zuschlag": True}
SETTINGS = (
    Field("price", Text("Starting price", "Ausgangspreis"), read_price),
    Field("start", Text("Valid from", "Gültig ab"), values.first_date),
    Field("interval", Text("Months between adjustments", "Monate zwischen Anpassungen"), _months),
    Field("first_month", Text("First adjustment", "Erste Anpassung"), values.month_start),
    Field("chained", Text("Linking", "Verfahren"), partial(notation.one_of, choices=_LINKING)),
    Field("fixed_share", Text("Fixed share", "Festanteil"), values.share),
    Field("round_means", Text("Round means", "Rundung Mittel"), notation.rounding),
    Field("round_ratios", Text("Round ratios", "Rundung Verhältnisse"), notation.rounding),
    Field("round_terms", Text("Round terms", "Rundung Glieder"), notation.rounding),
    Field("round_factor", Text("Round factor", "Rundung Faktor"), notation.rounding),
    Field("round_rate", Text("Round rate of change", "Rundung Änderungsrate"), notation.rounding),
    Field("round_price", Text("Round price", "Rundung Preis"), notation.rounding),
    Field("threshold_percent", Text("Threshold in percent", "Schwelle in Prozent"), read_percent),
    Field("threshold_points", Text("Threshold in points", "Schwelle in Punkten"), _points),
    Field("cap", Text("Cap", "Obergrenze"), read_price),
    Field("floor", Text("Floor", "Untergrenze"), read_price),
    Field(
        "most_rise", Text("Largest rise in percent", "Höchste Erhöhung in Prozent"), read_percent
    ),
    Field("most_fall", Text("Largest fall in percent", "Höchste Senkung in Prozent"), read_percent),
)
TERM_COLUMNS = (
    Field("name", Text("Term", "Glied"), as_text),
    Field("series", Text("Series", "Reihe"), as_text),
    Field("additive", Text("Kind", "Art"), partial(notation.one_of, choices=_KINDS)),
    Field("weight", Text("Weight", "Gewicht"), values.share),
    Field("window", Text("Window", "Zeitraum"), notation.window),
    Field("contract", Text("Contract", "Kontrakt"), notation.contract),
    Field("sample", Text("Sample", "Stichtag"), notation.sample),
    Field("base", Text("Base value", "Basiswert"), values.number),
    Field("base_year", Text("Base year", "Basisjahr"), _base_year),
    Field("base_period", Text("Base period", "Basiszeitraum"), fixed_period),
    Field("month_weights", Text("Month weights", "Monatsgewichte"), notation.month_weights),
)
