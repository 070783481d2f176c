"""Reads a clause from the range that a clerk fills in: settings on top, then a row per term."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from ...core.errors import GasIndexError, refusal
from ...core.periods import month_of, starts_month
from ...core.text import Text, formula, joined
from ...core.units import PERCENT, clash, is_bare_money
from ...tables.cell.numbers import decimal_mark, doubts_of_mark, read_number
from ...tables.cell.plain import Cell, Formatted, Row, as_text, is_blank, shown
from ...tables.cell.units import leading_unit, unit_mentions
from ...tables.grid import cell_at
from ..sheet.words import spellings, word
from .fields import SETTINGS, TERM_COLUMNS, Field, read_percent, read_price
from .model import Clause, ClauseTerm
from .terms import naming_term

_PRICES = [field for field in SETTINGS if field.read is read_price]
_LOWEST_CAP = Fraction(1, 2)  # of the starting price


def read_clause(rows: Sequence[Row]) -> Clause:
    filled = [row for row in rows if not all(map(is_blank, row))]
    split = next((p for p, row in enumerate(filled) if _is(TERM_COLUMNS[0], row[0])), len(filled))
    for row in filled[:split]:
        _refuse_second_value(row)
    pairs = [(row[0], _value_in(row)) for row in filled[:split]]
    prices = [cell for label, cell in pairs if any(_is(field, label) for field in _PRICES)]
    numbers = _Numbers([*pairs, *(cells[1:] for cells in filled[split:])], prices)
    settings = _read_fields(pairs, SETTINGS, numbers)
    _require(settings, SETTINGS, "price", "start", "chained")
    terms = tuple(_read_terms(filled[split:], numbers))
    if not terms:
        raise refusal(
            "no terms were found. Under the settings, write the headings Term, Weight and Window, "
            "then a row for each term.",
            "Es wurden keine Glieder gefunden. Schreiben Sie unter die Einstellungen die "
            "Überschriften Glied, Gewicht und Zeitraum und darunter eine Zeile je Glied.",
        )
    _complete_dates(settings, terms)
    _in_one_unit(settings, numbers.doubts)
    clause = Clause(terms=terms, doubts=tuple(numbers.doubts), **settings)
    _check(clause)
    return clause


class _Numbers:
    """The decimal mark is settled for the whole clause."""

    def __init__(self, rows: Sequence[Row], prices: Sequence[Cell]) -> None:
        cells = [cell for row in rows for cell in row]
        self._mark = decimal_mark(cells)
        # Only the prices are of one size: a base of 19.223 may well stand beside 985.
        alike = [] if self._mark else [prices, *([cell] for cell in cells)]
        self._open = {c: doubt for group in alike for c, doubt in doubts_of_mark(group).items()}
        self.doubts: list[Text] = []

    def settled(self, cell: Cell) -> Cell:
        alone, among = read_number(cell), read_number(cell, self._mark)
        if cell in self._open:
            self.doubts.append(self._open[cell])
        if among is None or alone == among:
            return cell
        self.doubts.append(
            Text(
                "'{found}' is read as {value}, as the clause's other numbers have another decimal "
                "mark. Write it without the thousands separator, or with their mark.",
                "„{found}“ wird als {value} gelesen, denn die anderen Zahlen der Klausel haben ein "
                "anderes Dezimalzeichen. Schreiben Sie es ohne Tausendertrennzeichen oder mit "
                "deren Zeichen.",
                found=shown(cell),
                value=among.value,
            )
        )
        return f"{among.value} {among.unit}"


def _value_in(row: Row) -> Cell:
    """Text to the right of a setting's value is a note, unless it starts with the value's unit."""
    value, beside = cell_at(row, 1), as_text(cell_at(row, 2))
    leading = [u for before, u, _ in unit_mentions(beside) if before.strip("( ") in ("", "in")]
    unit = PERCENT if beside == PERCENT else leading_unit(leading[:1], [])
    number = read_number(value)
    is_amount = any(
        _is(field, row[0]) for field in SETTINGS if field.read in (read_price, read_percent)
    )
    # Excel stores 5 % as 0.05, so a sign beside a percentage says nothing of its scale.
    is_price = any(_is(field, row[0]) for field in _PRICES)
    if is_amount and number and not number.unit and unit and (is_price or unit != PERCENT):
        # Typed as text, 19.223 could be taken for a number with a thousands separator.
        return Formatted.of(value, unit) if isinstance(value, int | float) else f"{value} {unit}"
    return value


def _is(field: Field, cell: Cell) -> bool:
    return word(cell) in spellings(field.label)


def _refuse_second_value(row: Row) -> None:
    """Tiers typed side by side would all get the first one's price."""
    if not is_blank(second := cell_at(row, 2)) and read_number(second) and read_number(row[1]):
        raise refusal(
            "{label} has more than one number: {found}. A clause has one price; tiers go into a "
            "price sheet (GASINDEX_PRICES). A note beside a setting must be text.",
            "{label} hat mehr als eine Zahl: {found}. Eine Klausel hat einen Preis; Stufen gehören "
            "in ein Preisblatt (GASINDEX_PRICES). Eine Notiz neben einer Angabe muss Text sein.",
            label=shown(row[0]),
            found=" | ".join(shown(cell) for cell in row[1:5] if not is_blank(cell)),
        )


def _read_fields(
    pairs: Sequence[tuple[Cell, Cell]], fields: Sequence[Field], numbers: _Numbers
) -> dict[str, Any]:
    read: dict[str, Any] = {}
    for label, cell in pairs:
        if is_blank(cell):
            continue
        field = next((field for field in fields if _is(field, label)), None)
        if field is None or field.key in read:
            raise refusal(
                "'{label}' (with '{found}') is unknown or stands twice. The labels are: {labels}.",
                "„{label}“ (mit „{found}“) ist unbekannt oder steht doppelt. Es gibt: {labels}.",
                label=shown(label),
                found=shown(cell),
                labels=joined(*(field.label for field in fields), separator=", "),
            )
        with _naming(field):
            read[field.key] = field.read(cell if field.read is as_text else numbers.settled(cell))
    return read


@contextmanager
def _naming(field: Field) -> Iterator[None]:
    try:
        yield
    except GasIndexError as error:
        raise GasIndexError(formula("{}: {}", field.label, error.reason)) from None


def _require(read: dict[str, Any], fields: Sequence[Field], *keys: str) -> None:
    for field in fields:
        if field.key in keys and field.key not in read:
            raise refusal(
                "'{label}' is missing. Fill it in.",
                "„{label}“ fehlt. Bitte ausfüllen.",
                label=field.label,
            )


def _read_terms(rows: Sequence[Row], numbers: _Numbers) -> Iterator[ClauseTerm]:
    for number, row in enumerate(rows[1:], 1):
        pairs = [(cell_at(rows[0], column), cell) for column, cell in enumerate(row)]
        with naming_term(str(number) if is_blank(row[0]) else shown(row[0])):
            read = _read_fields(pairs, TERM_COLUMNS, numbers)
            _require(read, TERM_COLUMNS, "name", "weight", "window")
        yield ClauseTerm(**read)


def _in_one_unit(settings: dict[str, Any], doubts: list[Text]) -> None:
    """Cap and floor are converted to the unit of the starting price."""
    fields = [field for field in _PRICES if field.key in settings]
    units = [settings[field.key].unit for field in fields]
    settings["unit"] = units[0]
    for field, unit in zip(fields, units, strict=True):
        with _naming(field):
            if not units[0] and any(clash(unit, other) for other in units):
                raise refusal(
                    "cap and floor differ in their unit. Give the starting price its unit.",
                    "Ober- und Untergrenze haben verschiedene Einheiten. Geben Sie dem "
                    "Ausgangspreis seine Einheit.",
                )
            if unit and not units[0] and not is_bare_money(unit):
                doubts.append(
                    Text(
                        "{label} is in {unit}, and the starting price has no unit. It is taken "
                        "to be in {unit} too.",
                        "{label} ist in {unit} angegeben, der Ausgangspreis ohne Einheit. Für ihn "
                        "wird ebenfalls {unit} angenommen.",
                        label=field.label,
                        unit=unit,
                    )
                )
            settings[field.key] = settings[field.key].exact_in(units[0])
    if settings.get("cap", settings["price"]) < _LOWEST_CAP * settings["price"]:
        doubts.append(
            Text(
                "The cap, {cap}, is far below the starting price, {price}. It is a price, and no "
                "percentage. Check it and its unit.",
                "Die Obergrenze, {cap}, liegt weit unter dem Ausgangspreis, {price}. Sie ist ein "
                "Preis, kein Prozentsatz. Prüfen Sie sie und ihre Einheit.",
                cap=settings["cap"],
                price=settings["price"],
            )
        )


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
