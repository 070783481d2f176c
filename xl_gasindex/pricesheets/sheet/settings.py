"""Readers for the short cells of a row: unit, rounding and role."""

import re
from decimal import Decimal
from fractions import Fraction

from ...arguments.notation import one_of
from ...arguments.values import unexpected
from ...core.exact import printed_decimals
from ...core.rounding import MOST_DECIMALS, UNROUNDED, Mode, Rounding
from ...core.text import Text
from ...core.units import PERCENT
from ...tables.cell.labels import read_year
from ...tables.cell.plain import Cell, as_text
from ...tables.cell.units import base_years_in, units_in
from .model import Role
from .words import spellings, word

_MODES = {
    **dict.fromkeys(("", "kaufmännisch", "commercial"), Mode.COMMERCIAL),
    **dict.fromkeys(("abschneiden", "abrunden", "down"), Mode.DOWN),
    **dict.fromkeys(("aufrunden", "up"), Mode.UP),
    **dict.fromkeys(("gerade", "even"), Mode.EVEN),
}
_ROUNDING = re.compile(
    r"(?:(?:ganze zahl|whole(?: number)?)"
    r"|(?P<decimals>\d\d?)(?: (?:nachkomma)?stellen?| decimals?)?"
    r"|(?P<step>\d{1,6}[.,]\d{0,11}[1-9]0?|0[.,]\d{1,12})"
    r"|(?:vielfache?s? von|multiple of) (?P<multiple>\d{1,6}(?:[.,]\d{1,12})?))"
    rf",? ?(?P<mode>{'|'.join(_MODES)})",
    re.ASCII,
)
_NO_UNIT = ("index", "punkte", "indexpunkte", "points", "faktor", "factor", "1")
# How price sheets print "per year" and "per month", and a bracket such as that of EUR/(l/h)/a.
_TIMES = (
    (r"(?<=[km]w) ?a\b", "/a"),
    (r",? (?:p\. ?a\b\.?|jährlich|jährl\.|im jahr)", "/a"),
    (r",? (?:p\. ?m\b\.?|monatlich|monatl\.|mtl\b\.?|im monat)", "/Monat"),
    (r"/ ?\(([^()]*)\)(?= ?/)", r"/\1"),
)


def read_rounding(cell: Cell) -> Rounding:
    text = f"{Decimal(word(cell)):f}" if isinstance(cell, float) and 0 < cell < 1 else word(cell)
    text = re.sub(r"^(\d+)\.0$", r"\1", text)  # as pandas writes a column with blanks
    if text in ("keine", "none"):
        return UNROUNDED
    if found := _ROUNDING.fullmatch(text):
        mode, step = _MODES[found["mode"]], found["step"] or found["multiple"]
        if not step and int(found["decimals"] or 0) <= MOST_DECIMALS:
            return Rounding(int(found["decimals"] or 0), mode)
        if step and (size := Decimal(step.replace(",", "."))):
            return Rounding(printed_decimals(size), mode, int(re.sub(r"\D", "", step)))
    expected = Text(
        "decimals such as 2, whole, '2 down', '2 even', or a multiple such as 0.05",
        "eine Zahl von Stellen wie 2, ganze Zahl, „2 abschneiden“, „2 gerade“ oder ein Vielfaches "
        "wie 0,05",
    )
    raise unexpected(cell, expected)


def read_unit(cell: Cell) -> str:
    """One that we do not know keeps its words."""
    text = as_text(cell)
    is_per_energy = re.search(r"[km]wh", text, re.I)  # there "monatlich" says when it changes
    for printed, spelled in () if is_per_energy else _TIMES:
        text = re.sub(printed, spelled, text, flags=re.I)
    if word(cell) in _NO_UNIT:
        return ""
    if word(cell) in (PERCENT, "prozent", "percent"):
        return PERCENT
    if year := read_year(cell):
        return f"{year}=100"
    units = base_years_in(text) or units_in(text)
    if len(units) > 1:
        raise unexpected(cell, Text("one unit", "eine einzige Einheit"))
    if units and re.search(r"brutto|gross|in[ck]l", text, re.I):
        return f"{units[0]} brutto"
    return units[0] if units else text


def stored_percentage(cell: Cell) -> Text | None:
    """The doubt about a value that counts in percent. Excel stores a typed 30 % as 0.3."""
    if not isinstance(cell, float) or not 0 < abs(cell) < 1:
        return None
    value = Decimal(word(cell))
    return Text(
        "{value} counts as {value} %, but Excel stores a typed {rate} % as the same number. Write "
        "{rate}, or type {value} as text.",
        "{value} zählt als {value} %, Excel speichert aber getippte {rate} % als dieselbe Zahl. "
        "Schreiben Sie {rate} oder geben Sie {value} als Text ein.",
        value=value,
        rate=Fraction(value) * 100,
    )


def read_role(cell: Cell) -> Role:
    return one_of(cell, {spelled: role for role in Role for spelled in spellings(role.value)})
