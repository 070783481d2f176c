"""Reads a price sheet from the range in which a clerk has typed it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any

from ...arguments.options import MEAN_KEYS, read_options
from ...arguments.values import day_of, first_date, last_date, number, unexpected
from ...core.errors import GasIndexError, refusal
from ...core.exact import scaled
from ...core.options import Options
from ...core.text import Text, formula
from ...core.units import PERCENT, convert
from ...tables.cell.plain import Cell, as_text, is_error, shown
from ...tables.cell.plain import Row as Cells
from ..formulas.parser import MOST_CHARACTERS, parse
from ..formulas.tokens import is_name, name_key, numbers_in
from ..formulas.tree import Formula, Negative, Number, Percent, Source, bare
from .checks import check
from .columns import Column, Line, lines_of
from .marks import Marks
from .model import ALWAYS, Row, Sheet, is_vat
from .settings import read_role, read_rounding, read_unit, stored_percentage
from .spans import Published, Span, fixed_period, read_span
from .timing import Timing, read_timing
from .words import word

_FORMULAS = (Column.FORMULA, Column.CONDITION, Column.QUANTITY)
_NOT_INHERITED = ("formula", "condition", "last", "first")
_OF_THE_WINDOW = ("window", "series", "options")
# Excel makes a date of 1-3-12 as well as of 10/2020. No window is valid for more months.
_LAST_YEAR_OF_A_WINDOW = 2012


def read_sheet(rows: Sequence[Cells], published: Mapping[str, Published]) -> Sheet:
    lines = lines_of(rows)
    if not lines:
        raise refusal(
            "found no rows under the headings. Type a row for each price and each value.",
            "Unter den Überschriften steht nichts. Tragen Sie je Preis und je Wert eine Zeile ein.",
        )
    reader = _Reader(lines, published)
    by_key: dict[str, list[dict[str, Any]]] = {}
    for line in lines:
        stated = reader.stated(line)
        by_key.setdefault(name_key(stated["name"]), []).append(stated)
    sheet = Sheet({key: _dated(stated) for key, stated in by_key.items()})
    return replace(sheet, doubts=[*reader.doubts, *check(sheet)])


class _Reader:
    def __init__(self, lines: Sequence[Line], published: Mapping[str, Published]) -> None:
        self._published = published
        self._names = {name_key(as_text(line.cells.get(Column.NAME))) for line in lines}
        cells = (line.cells.get(column) for line in lines for column in _FORMULAS)
        texts = (cell[:MOST_CHARACTERS] for cell in cells if isinstance(cell, str))
        self._marks = Marks(digits for text in texts for digits in numbers_in(text))
        self.doubts: list[Text] = []

    def stated(self, line: Line) -> dict[str, Any]:
        """What the line itself says, by the fields of a Row."""
        name = as_text(line.cells.get(Column.NAME))
        row = Text("Row {number}", "Zeile {number}", number=line.number)
        place = formula("{} ({})", row, shown(name)) if name else row
        if not is_name(name):
            raise GasIndexError(formula("{}: {}", place, _no_name()))
        stated: dict[str, Any] = {"name": name, "place": place, "number": line.number}
        for column, cell in line.cells.items():
            where = formula("{}, {}", place, column.value)
            if column in _FORMULAS:
                own = name_key(name) if column is Column.FORMULA else ""
                stated[column.name.lower()] = self._formula(cell, where, own)
            elif column not in (Column.NAME, Column.NOTE):
                try:
                    stated[column.name.lower()] = self._setting(column, cell, where)
                except GasIndexError as error:
                    raise GasIndexError(formula("{}: {}", where, error.reason)) from None
        if stated.get("unit") == PERCENT and not is_vat(name_key(name)):
            doubt = stored_percentage(line.cells.get(Column.FORMULA))
            self.doubts += [formula("{}: {}", place, doubt)] if doubt else []
        return stated

    def _formula(self, cell: Cell, where: Text, own: str) -> Formula | None:
        """None for a suspension."""
        if own and word(cell) in ("ausgesetzt", "suspended"):
            return None
        if isinstance(cell, str) and not is_error(cell):
            source = Source(as_text(cell), where)
            parsed = parse(source, self._names, self._marks.read, own=own)
            doubts = filter(None, map(self._marks.doubt, numbers_in(source.text)))
            self.doubts += (formula("{}: {}", where, doubt) for doubt in doubts)
            return parsed
        try:
            return parse(Source(f"{number(cell).value:f}", where), (), Decimal)
        except GasIndexError as error:
            raise GasIndexError(formula("{}: {}", where, error.reason)) from None

    def _setting(self, column: Column, cell: Cell, where: Text) -> Any:
        if is_error(cell):
            raise unexpected(cell, Text("no error value", "kein Fehlerwert"))
        is_date = column in (Column.TIMING, Column.WINDOW) and not isinstance(cell, str)
        if is_date and (day := day_of(cell)) and (read := _undone(column, date.fromordinal(day))):
            doubt = Text(
                "Excel has made the date {day} of this cell, which is read as {meant}. Format the "
                "cell as text, and type it again.",
                "Excel hat aus dieser Zelle das Datum {day} gemacht; gelesen wird {meant}. "
                "Formatieren Sie die Zelle als Text und geben Sie sie neu ein.",
                day=date.fromordinal(day),
                meant=read[1],
            )
            self.doubts.append(formula("{}: {}", where, doubt))
            return read[0]
        readers: dict[Column, Callable[[Cell], Any]] = {
            Column.UNIT: read_unit,
            Column.TIMING: read_timing,
            Column.ROUNDING: read_rounding,
            Column.FIRST: lambda cell: first_date(cell).toordinal(),
            Column.LAST: lambda cell: last_date(cell).toordinal(),
            Column.WINDOW: partial(read_span, published=self._published),
            Column.OPTIONS: _options,
            Column.ROLE: read_role,
        }
        return readers.get(column, as_text)(cell)


def _no_name() -> Text:
    return Text(
        "A name starts with a letter, and has only letters, digits and _, such as AP_0. Longer "
        "words go under Description.",
        "Ein Name beginnt mit einem Buchstaben und hat nur Buchstaben, Ziffern und _, etwa AP_0. "
        "Längere Texte gehören unter Bezeichnung.",
    )


def _undone(column: Column, day: date) -> tuple[Timing | Span, str] | None:
    """What was typed where Excel made a date of it, if only one thing can have been."""
    if column is Column.TIMING:
        typed = f"{day.day}.{day.month}."
        return read_timing(typed), typed
    if day.day == 1 and day.year > _LAST_YEAR_OF_A_WINDOW:
        return Span.fixed(fixed_period(day)), f"{day:%m/%Y}"
    return None


def _options(cell: Cell) -> dict[str, Any]:
    """Only those that differ from the defaults: the others are the call's."""
    options, usual = read_options([[cell]], MEAN_KEYS), Options()
    values = {field.name: getattr(options, field.name) for field in fields(options)}
    return {key: value for key, value in values.items() if value != getattr(usual, key)}


def _dated(rows: list[dict[str, Any]]) -> list[Row]:
    """A suspension goes after a row of the same day, and so prevails."""
    rows.sort(key=lambda stated: (stated.get("first", ALWAYS), stated.get("formula", 1) is None))
    inherited = {key: value for key, value in rows[0].items() if key not in _NOT_INHERITED}
    but_window = {key: value for key, value in inherited.items() if key not in _OF_THE_WINDOW}
    return [_row((but_window if "formula" in stated else inherited) | stated) for stated in rows]


def _row(stated: dict[str, Any]) -> Row:
    options = dict(stated.pop("options", {}))
    for field, key in (("series", "series"), ("rounding", "decimals")):
        if key in options and stated.setdefault(field, options[key]) != options.pop(key):
            cause = Text(
                "The option {key} contradicts the row's own column. Remove the option.",
                "Die Option {key} widerspricht der Spalte der Zeile. Entfernen Sie die Option.",
                key=key,
            )
            raise Row(**stated).mistake(cause)
    row = Row(**stated, options=options, suspended=stated.get("formula", 1) is None)
    try:
        return _with_typed_number(replace(row, unit=PERCENT) if is_vat(row.key) else row)
    except GasIndexError as error:
        raise row.mistake(error.reason) from None


def _with_typed_number(row: Row) -> Row:
    node = bare(row.formula.root) if row.formula else None
    is_negative = isinstance(node, Negative)
    node = node.inner if isinstance(node, Negative) else node
    is_percentage = isinstance(node, Percent) and not is_vat(row.key)
    node = node.inner if isinstance(node, Percent) else node
    if not isinstance(node, Number):
        return row
    value = node.printed.copy_negate() if is_negative else node.printed
    value = (
        scaled(value, Fraction(1, 100)) if is_percentage else convert(value, node.unit, row.unit)
    )
    unit = "" if is_percentage else row.unit or node.unit
    return replace(row, formula=None, typed=value, is_percentage=is_percentage, unit=unit)
