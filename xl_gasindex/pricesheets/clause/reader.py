"""Reads a clause from the range that a clerk fills in: settings on top, then a row per term."""

import re
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from ...arguments import notation
from ...arguments import values as arguments
from ...core.errors import GasIndexError, refusal
from ...core.periods import Period, month_of, starts_month
from ...core.text import Text, formula
from ...core.units import PERCENT
from ...tables.cell.labels import read_year
from ...tables.cell.plain import Cell, Row, as_text, is_blank, shown
from ...tables.grid import cell_at
from .model import Clause, ClauseTerm
from .terms import naming_term


class Field(NamedTuple):
    """A setting or a column of terms, which may be labelled in either language."""

    key: str
    label: Text
    read: Callable[[Cell], Any]


def _percent(cell: Cell) -> Fraction:
    found = arguments.number(cell)
    if found.value < 0 or (found.value < 1 and found.unit != PERCENT):
        # Excel stores a typed 5% as 0.05.
        expected = Text(
            "the percentage as a number, such as 5; one below 1 as text, such as '0.5 %",
            "der Prozentsatz als Zahl wie 5; unter 1 als Text wie '0,5 %",
        )
        raise arguments.unexpected(cell, expected)
    return Fraction(found.value)


def _positive(cell: Cell) -> Fraction:
    if (value := arguments.amount(cell)) < 0:
        raise arguments.unexpected(cell, Text("a number above 0", "eine Zahl über 0"))
    return value


def _months(cell: Cell) -> int:
    if months := notation.whole_number(cell, 1, 120):
        return months
    raise arguments.unexpected(cell, Text("1 to 120 months", "eine Zahl von 1 bis 120 Monaten"))


def _base_year(cell: Cell) -> int:
    if year := read_year(re.sub(r" ?= ?100$", "", as_text(cell))):
        return year
    raise arguments.unexpected(cell, Text("a year, such as 2020", "ein Jahr wie 2020"))


def _base_period(cell: Cell) -> Period:
    ends = re.split(r" ?\.\. ?| (?:bis|to|-|–) ", cell, maxsplit=1) if isinstance(cell, str) else []
    first, last = (arguments.any_period(end) for end in (ends if len(ends) == 2 else [cell, cell]))
    if last.last < first.start:
        expected = Text("the earlier month first", "der frühere Monat zuerst")
        raise arguments.unexpected(cell, expected)
    return Period(first.start, last.last - first.start + 1)


def _month_weights(cell: Cell) -> tuple[Fraction, ...]:
    parts = [part for part in re.split(r"[;/| ]|,(?= )", as_text(cell)) if part]
    if len(parts) != 12:
        expected = Text(
            "twelve weights for January to December, separated by semicolons",
            "eine Liste von zwölf Gewichten für Januar bis Dezember, getrennt durch Semikolons",
        )
        raise arguments.unexpected(cell, expected)
    return tuple(map(_positive, parts))


_LINKING = {"chained": True, "verkettet": True, "fixed base": False, "feste basis": False}
_KINDS = {"ratio": False, "verhältnis": False, "additive": True, "zuschlag": True}
SETTINGS = (
    Field("price", Text("Starting price", "Ausgangspreis"), _positive),
    Field("start", Text("Valid from", "Gültig ab"), arguments.first_date),
    Field("interval", Text("Months between adjustments", "Monate zwischen Anpassungen"), _months),
    Field("first_month", Text("First adjustment", "Erste Anpassung"), arguments.month_start),
    Field("chained", Text("Linking", "Verfahren"), partial(notation.one_of, choices=_LINKING)),
    Field("fixed_share", Text("Fixed share", "Festanteil"), arguments.share),
    Field("round_means", Text("Round means", "Rundung Mittel"), notation.rounding),
    Field("round_ratios", Text("Round ratios", "Rundung Verhältnisse"), notation.rounding),
    Field("round_terms", Text("Round terms", "Rundung Glieder"), notation.rounding),
    Field("round_factor", Text("Round factor", "Rundung Faktor"), notation.rounding),
    Field("round_rate", Text("Round rate of change", "Rundung Änderungsrate"), notation.rounding),
    Field("round_price", Text("Round price", "Rundung Preis"), notation.rounding),
    Field("threshold_percent", Text("Threshold in percent", "Schwelle in Prozent"), _percent),
    Field("threshold_points", Text("Threshold in points", "Schwelle in Punkten"), _positive),
    Field("cap", Text("Cap", "Obergrenze"), _positive),
    Field("floor", Text("Floor", "Untergrenze"), _positive),
    Field("most_rise", Text("Largest rise in percent", "Höchste Erhöhung in Prozent"), _percent),
    Field("most_fall", Text("Largest fall in percent", "Höchste Senkung in Prozent"), _percent),
)
TERM_COLUMNS = (
    Field("name", Text("Term", "Glied"), as_text),
    Field("series", Text("Series", "Reihe"), as_text),
    Field("additive", Text("Kind", "Art"), partial(notation.one_of, choices=_KINDS)),
    Field("weight", Text("Weight", "Gewicht"), arguments.share),
    Field("window", Text("Window", "Zeitraum"), notation.window),
    Field("contract", Text("Contract", "Kontrakt"), notation.contract),
    Field("sample", Text("Sample", "Stichtag"), notation.sample),
    Field("base", Text("Base value", "Basiswert"), arguments.number),
    Field("base_year", Text("Base year", "Basisjahr"), _base_year),
    Field("base_period", Text("Base period", "Basiszeitraum"), _base_period),
    Field("month_weights", Text("Month weights", "Monatsgewichte"), _month_weights),
)


def read_clause(rows: Sequence[Row]) -> Clause:
    filled = [row for row in rows if not all(map(is_blank, row))]
    split = next((p for p, row in enumerate(filled) if _is(TERM_COLUMNS[0], row[0])), len(filled))
    # Whatever stands to the right of a setting's value is a note.
    pairs = [(row[0], cell_at(row, 1)) for row in filled[:split]]
    settings = _read_fields(pairs, SETTINGS)
    _require(settings, SETTINGS, "price", "start", "chained")
    terms = tuple(_read_terms(filled[split:]))
    if not terms:
        raise refusal(
            "no terms were found. Under the settings, write the headings Term, Weight and Window, "
            "then a row for each term.",
            "Es wurden keine Glieder gefunden. Schreiben Sie unter die Einstellungen die "
            "Überschriften Glied, Gewicht und Zeitraum und darunter eine Zeile je Glied.",
        )
    _complete_dates(settings, terms)
    clause = Clause(terms=terms, **settings)
    _check(clause)
    return clause


def _is(field: Field, cell: Cell) -> bool:
    return as_text(cell).rstrip(":").lower() in (
        field.label.english.lower(),
        field.label.german.lower(),
    )


def _read_fields(pairs: Sequence[tuple[Cell, Cell]], fields: Sequence[Field]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for label, cell in pairs:
        if is_blank(cell):
            continue
        field = next((field for field in fields if _is(field, label)), None)
        if field is None or field.key in values:
            raise refusal(
                "'{label}' (with '{found}') is unknown or stands twice. The labels are: {labels}.",
                "„{label}“ (mit „{found}“) ist unbekannt oder steht doppelt. Es gibt: {labels}.",
                label=shown(label),
                found=shown(cell),
                labels=formula(", ".join(["{}"] * len(fields)), *(f.label for f in fields)),
            )
        try:
            values[field.key] = field.read(cell)
        except GasIndexError as error:
            raise GasIndexError(formula("{}: {}", field.label, error.reason)) from None
    return values


def _require(values: dict[str, Any], fields: Sequence[Field], *keys: str) -> None:
    for field in fields:
        if field.key in keys and field.key not in values:
            raise refusal(
                "'{label}' is missing. Fill it in.",
                "„{label}“ fehlt. Bitte ausfüllen.",
                label=field.label,
            )


def _read_terms(rows: Sequence[Row]) -> Iterator[ClauseTerm]:
    for number, row in enumerate(rows[1:], 1):
        pairs = [(cell_at(rows[0], column), cell) for column, cell in enumerate(row)]
        with naming_term(str(number) if is_blank(row[0]) else shown(row[0])):
            values = _read_fields(pairs, TERM_COLUMNS)
            _require(values, TERM_COLUMNS, "name", "weight", "window")
        yield ClauseTerm(**values)


def _complete_dates(settings: dict[str, Any], terms: Sequence[ClauseTerm]) -> None:
    """The interval may be left to the windows, and the first adjustment to the interval."""
    for term in terms:
        valid = term.window.valid
        if valid and settings.setdefault("interval", valid) != valid:
            with naming_term(term.name):
                raise refusal(
                    "its window is valid for {valid} months, and the price is adjusted every "
                    "{interval}. Make the two agree.",
                    "Sein Zeitraum gilt {valid} Monate, der Preis wird aber alle {interval} Monate "
                    "angepasst. Gleichen Sie beides an.",
                    valid=valid,
                    interval=settings["interval"],
                )
    _require(settings, SETTINGS, "interval")
    start = settings["start"].toordinal()
    if starts_month(start):
        settings.setdefault("first_month", month_of(start) + settings["interval"])
    _require(settings, SETTINGS, "first_month")
    if settings["first_month"] <= month_of(start):
        raise refusal(
            "the first adjustment is not after the start on {start}. Choose a later one.",
            "Die erste Anpassung liegt nicht nach dem Beginn am {start}. Wählen Sie eine spätere.",
            start=settings["start"],
        )


def _check(clause: Clause) -> None:
    names = [term.name for term in clause.terms]
    for term in clause.terms:
        with naming_term(term.name):
            _check_term(clause, term, names.count(term.name))
    ratios = sum(not term.additive for term in clause.terms)
    if clause.threshold_points and (clause.threshold_percent or ratios != 1):
        raise refusal(
            "a threshold in points needs exactly one index, and no threshold in percent beside it.",
            "Eine Schwelle in Punkten braucht genau einen Index und keine Schwelle in Prozent "
            "daneben.",
        )
    if clause.cap and clause.floor and clause.floor > clause.cap:
        raise refusal(
            "the floor {floor} lies above the cap {cap}. Correct one of them.",
            "Die Untergrenze {floor} liegt über der Obergrenze {cap}. Korrigieren Sie eine davon.",
            floor=clause.floor,
            cap=clause.cap,
        )


def _check_term(clause: Clause, term: ClauseTerm, times_named: int) -> None:
    if times_named > 1:
        raise refusal(
            "two terms have this name. Rename one, and put its series under Series.",
            "Zwei Glieder heißen so. Benennen Sie eines um und tragen Sie seine Reihe unter Reihe "
            "ein.",
        )
    # Without a base, a chain starts from the means of one interval before the first adjustment.
    starts_late = clause.first_month - clause.interval > month_of(clause.start.toordinal())
    needs_base = (starts_late or not clause.chained) and not term.additive
    if (term.base and term.base_period) or (needs_base and not term.base and not term.base_period):
        raise refusal(
            "give either a base value or a base period.",
            "Geben Sie entweder einen Basiswert oder einen Basiszeitraum an.",
        )
