"""The look that all templates share."""

import io
import re
import textwrap
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import xlsxwriter

from ..files.addresses import Area, on_sheet, parse_address

Style = dict[str, Any]

DARK, MIDDLE, LIGHT, RED, GREY = "#1F3A5F", "#2E75B6", "#E8EEF5", "#B3261E", "#5F6B7A"
_LINE = {"border": 1, "border_color": "#C9D1DB"}

TITLE: Style = {"bold": True, "font_size": 16, "font_color": DARK}
SECTION: Style = {"bold": True, "font_size": 12, "font_color": DARK}
NOTE: Style = {"font_color": GREY, "font_size": 10}
WARNING: Style = {"font_color": RED, "font_size": 10}
WRAP: Style = {"text_wrap": True, "valign": "top"}
HEADING: Style = {
    **_LINE,
    "bold": True,
    "font_color": "white",
    "bg_color": DARK,
    "align": "center",
    "text_wrap": True,
}
CELL: Style = _LINE
INPUT: Style = {**_LINE, "bg_color": "#FFF8D6", "font_color": "#0B3FA8", "locked": False}
RESULT: Style = {**_LINE, "bold": True, "bg_color": LIGHT}
LEFT: Style = {"align": "left"}
CENTER: Style = {"align": "center"}
RIGHT: Style = {"align": "right"}
INDENT: Style = {"align": "left", "indent": 1}
TEXT: Style = {"num_format": "@"}
DAY: Style = {"num_format": "dd\\.mm\\.yyyy"}
MONTH: Style = {"num_format": "[$-407]mmm\\ yy"}
LONG_MONTH: Style = {"num_format": "[$-407]mmmm\\ yyyy"}
CHANGE: Style = {"num_format": "+#,##0.00;-#,##0.00;0.00"}

ANY_DATE = {
    "validate": "date",
    "criteria": "between",
    "minimum": date(1950, 1, 1),
    "maximum": date(2099, 12, 31),
    "error_message": "Bitte ein Datum eingeben, zum Beispiel 01.03.2019.",
}
_CREATED = datetime(2026, 1, 1)  # fixed, so that a build is reproducible


def decimals(count: int) -> Style:
    return {"num_format": "#,##0." + "0" * count if count else "#,##0"}


def number_between(lowest: int, highest: int, *, whole: bool = False) -> dict[str, Any]:
    kind = "ganze Zahl" if whole else "Zahl"
    return {
        "validate": "integer" if whole else "decimal",
        "criteria": "between",
        "minimum": lowest,
        "maximum": highest,
        "error_message": f"Bitte eine {kind} von {lowest} bis {highest} eingeben.",
    }


def one_of(*choices: str | int, strict: bool = True) -> dict[str, Any]:
    rule = {"validate": "list", "source": list(choices), "show_error": strict}
    return rule | {"error_message": "Bitte einen Eintrag aus der Liste wählen."}


class Book:
    def __init__(self, title: str) -> None:
        self._buffer = io.BytesIO()
        self.workbook = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        self.workbook.set_properties({"title": title, "author": "xl-gasindex", "created": _CREATED})
        # With an older calculation id, Excel recalculates on load, before the add-in has started.
        self.workbook.set_calc_mode("auto", calc_id=191029)
        self.workbook.set_size(2400, 1400)
        self._formats: dict[str, Any] = {}

    def format(self, *styles: Style) -> Any:
        merged = {"valign": "vcenter"} | {k: v for style in styles for k, v in style.items()}
        key = repr(sorted(merged.items()))
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(merged)
        return self._formats[key]

    def to_bytes(self) -> bytes:
        self.workbook.close()
        return self._buffer.getvalue()


class Page:
    """A sheet with a title in row 1. Rows and columns count from 1."""

    def __init__(
        self, book: Book, name: str, title: str, widths: Sequence[float], *, landscape: bool = False
    ) -> None:
        self.book, self.name, self.widths = book, name, widths
        sheet = self.sheet = book.workbook.add_worksheet(name)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.6, 0.6, 0.6, 0.8)
        sheet.set_footer("&L&8&F – &A&R&8Seite &P von &N")
        sheet.ignore_errors({"number_stored_as_text": "A1:Z200", "two_digit_text_year": "A1:Z200"})
        if landscape:
            sheet.set_landscape()
        sheet.set_row(0, 28)
        self.put("A1", title, TITLE)

    def put(self, cell: str | tuple[int, int], value: object, *styles: Style) -> None:
        """A constant. Text stays text, whatever it starts with."""
        place, style = _zero_based(cell), self.book.format(*styles)
        if value is None or value == "":
            self.sheet.write_blank(*place, None, style)
        elif isinstance(value, date):
            self.sheet.write_datetime(*place, value, style)
        elif isinstance(value, int | float | Decimal):
            self.sheet.write_number(*place, float(value), style)
        else:
            self.sheet.write_string(*place, str(value), style)

    def formula(self, cell: str | tuple[int, int], text: str, *styles: Style) -> None:
        self.sheet.write_formula(*_zero_based(cell), f"={text}", self.book.format(*styles))

    def spill(self, cell: str | tuple[int, int], text: str, *styles: Style) -> None:
        place = _zero_based(cell)
        self.sheet.write_dynamic_array_formula(
            *place, *place, f"={text}", self.book.format(*styles)
        )

    def merge(self, reference: str, *styles: Style) -> None:
        self.sheet.merge_range(reference, "", self.book.format(*styles))

    def paragraph(self, row: int, text: str, *styles: Style, first: int = 1, last: int = 0) -> None:
        """Wrapped over the sheet's width. Excel does not fit a merged row by itself."""
        last = last or len(self.widths)
        if last > first:
            self.merge(str(Area(row, first, row, last)), WRAP, *styles)
        self.put((row, first), text, WRAP, *styles)
        lines = len(textwrap.wrap(text, int(sum(self.widths[first - 1 : last]) * 1.05))) or 1
        self.sheet.set_row(row - 1, 15 * lines + 3)

    def message(self, row: int, text: str, *, first: int = 1, height: int = 44) -> None:
        """Room for a refusal, which a formula puts there."""
        self.merge(str(Area(row, first, row, len(self.widths))), WRAP, WARNING)
        self.formula((row, first), text, WRAP, WARNING)
        self.sheet.set_row(row - 1, height)

    def headings(self, row: int, texts: Sequence[str], *, height: int = 32) -> None:
        for column, text in enumerate(texts, 1):
            self.put((row, column), text, HEADING)
        self.sheet.set_row(row - 1, height)

    def freeze(self, row: int, *, first: int = 0) -> None:
        """Keeps the rows down to `row` in view, and repeats the headings on every printed page."""
        self.sheet.freeze_panes(row, 0)
        self.sheet.repeat_rows((first or row) - 1, row - 1)

    def column_style(self, column: int, *styles: Style) -> None:
        self.sheet.set_column(
            column - 1, column - 1, self.widths[column - 1], self.book.format(*styles)
        )

    def validate(self, reference: str, rule: dict[str, Any]) -> None:
        self.sheet.data_validation(reference, {"error_title": "Ungültige Eingabe"} | rule)

    def highlight(self, reference: str, condition: str, style: Style) -> None:
        rule = {"type": "formula", "criteria": f"={condition}", "stop_if_true": True}
        self.sheet.conditional_format(
            reference, rule | {"format": self.book.workbook.add_format(style)}
        )

    def define(self, name: str, reference: str) -> None:
        absolute = re.sub(r"([A-Z]+)(\d+)", r"$\1$\2", reference)
        self.book.workbook.define_name(name, f"={on_sheet(self.name, absolute)}")

    def field(
        self,
        row: int,
        label: str,
        name: str,
        value: object,
        *styles: Style,
        hint: str = "",
        rule: dict[str, Any] | None = None,
    ) -> None:
        """An input cell in column B, between its label and a hint."""
        self.put((row, 1), label)
        self.put((row, 2), value, INPUT, RIGHT, *styles)
        self.put((row, 3), hint, NOTE, INDENT)
        if name:
            self.define(name, f"B{row}")
        if rule:
            self.validate(f"B{row}", rule)

    def options(self, row: int, example: str = "closed=02.01.2023 oder gaps=allow") -> None:
        """Two rows. Formulas look words up in the working, so the language is fixed."""
        self.field(
            row, "Weitere Optionen", "", None, TEXT, LEFT, hint=f"meist leer; etwa {example}"
        )
        self.put((row + 1, 1), "Wirksame Optionen", NOTE)
        self.formula((row + 1, 2), f'"lang=de"&IF(B{row}="","","; "&B{row})', NOTE)
        self.define("Optionen", f"B{row + 1}")


def _zero_based(cell: str | tuple[int, int]) -> tuple[int, int]:
    row, column = parse_address(cell) if isinstance(cell, str) else cell
    return row - 1, column - 1
