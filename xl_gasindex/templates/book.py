"""A workbook and its sheets, as the templates write them."""

import io
import re
import textwrap
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import xlsxwriter

from ..files.addresses import Area, on_sheet, parse_address
from . import look
from .backstage import SHEET, Backstage
from .look import Style

Place = str | tuple[int, int]

LAST_ROW = 1_048_576
LONGEST_LIST = 200_000  # rows of a spill that are formatted and read
_CREATED = datetime(2026, 1, 1)  # fixed, so that a build is reproducible
_ROW_POINTS = 15
_PRINTABLE_POINTS = (523, 740)  # of A4 within the margins
_PRINTABLE_LYING = (770, 493)


class Book:
    def __init__(self, title: str) -> None:
        self._buffer = io.BytesIO()
        self.workbook = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        self.workbook.set_properties({"title": title, "author": "xl-gasindex", "created": _CREATED})
        # With an older calculation id, Excel recalculates on load, before the add-in has started.
        self.workbook.set_calc_mode("auto", calc_id=191029)
        self.workbook.set_size(2400, 1400)
        self.backstage = Backstage(self.workbook)
        self.pages: list[Page] = []
        self._formats: dict[str, Any] = {}

    def format(self, *styles: Style) -> Any:
        merged = {"valign": "vcenter"} | {k: v for style in styles for k, v in style.items()}
        key = repr(sorted(merged.items()))
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(merged)
        return self._formats[key]

    def to_bytes(self) -> bytes:
        title = "Zwischenergebnisse, aus denen die anderen Blätter lesen. Bitte nichts ändern."
        page = Page(self, SHEET, title, (28, 16))
        page.sheet.hide()
        for cell, kind, content, style in self.backstage.entries:
            write = {"value": page.put, "formula": page.formula, "spill": page.spill}[kind]
            write(cell, content, style)
        self.workbook.close()
        return self._buffer.getvalue()


class Page:
    """A sheet with a title in row 1. Rows and columns count from 1.

    No sheet has a print area, which would cut off what is added later. Instead, nothing that prints
    lies beyond the filled rows: lines and colours there are conditional formats.
    """

    def __init__(
        self,
        book: Book,
        name: str,
        title: str,
        widths: Sequence[float],
        *,
        landscape: bool = False,
        unflagged: str = "number_stored_as_text",
    ) -> None:
        self.book, self.name, self.widths, self._landscape = book, name, widths, landscape
        book.pages.append(self)
        self.wrapped: list[tuple[Area, float]] = []  # with the size of type, for fit_rows
        self._heights: dict[int, float] = {}
        self._repeated = range(0)
        sheet = self.sheet = book.workbook.add_worksheet(name)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.5, 0.5, 0.6, 0.8)
        sheet.set_footer("&L&8&F – &A&R&8Seite &P von &N")
        # One rule only: of several on one cell, Excel keeps the last.
        sheet.ignore_errors({unflagged: f"A1:XFD{LAST_ROW}"})
        if landscape:
            sheet.set_landscape()
        self.height(1, 28)
        self.put("A1", title, look.TITLE)

    def height(self, row: int, points: float) -> None:
        self._heights[row] = points
        self.sheet.set_row(row - 1, points)

    def rows_to_page_end(self, row: int, each: float = 0) -> int:
        """How many plain rows surely fit on the printed page after this one."""
        width, height = _PRINTABLE_LYING if self._landscape else _PRINTABLE_POINTS
        room = height / min(width / sum(5.25 * w + 3.75 for w in self.widths), 1)
        repeated = sum(self._heights.get(r, _ROW_POINTS) for r in self._repeated)
        used = 0.0
        for points in (self._heights.get(r, _ROW_POINTS) for r in range(1, row + 1)):
            used = points + (used if used + points <= room else repeated)
        return max(int((0.94 * room - used) / (each or _ROW_POINTS)), 0)

    def put(self, cell: Place, value: object, *styles: Style) -> None:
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

    def formula(self, cell: Place, text: str, *styles: Style) -> None:
        self.sheet.write_formula(*_zero_based(cell), f"={text}", self.book.format(*styles))

    def spill(self, cell: Place, text: str, *styles: Style) -> None:
        place = _zero_based(cell)
        self.sheet.write_dynamic_array_formula(
            *place, *place, f"={text}", self.book.format(*styles)
        )

    def on_load(self, cell: Place, text: str, *styles: Style) -> None:
        """LibreOffice computes an array formula when it opens the file, and no other."""
        place = _zero_based(cell)
        self.sheet.write_array_formula(*place, *place, f"{{={text}}}", self.book.format(*styles))

    def merge(self, reference: str, *styles: Style) -> None:
        self.sheet.merge_range(reference, "", self.book.format(*styles))

    def across(self, row: int, first: int, last: int, *styles: Style) -> tuple[int, int]:
        """Merges some columns of a row, and gives the cell to write to."""
        last = last or len(self.widths)
        if last > first:
            self.merge(str(Area(row, first, row, last)), *styles)
        return row, first

    def lines(self, text: str, first: int = 1, last: int = 0, size: float = 10) -> int:
        characters = sum(self.widths[first - 1 : last or None]) * 12 / size
        return sum(len(textwrap.wrap(line, int(characters))) or 1 for line in text.split("\n"))

    def paragraph(self, row: int, text: str, *styles: Style, first: int = 1, last: int = 0) -> None:
        """Wrapped over the sheet's width. Excel does not fit a merged row by itself."""
        self.put(self.across(row, first, last, look.WRAP, *styles), text, look.WRAP, *styles)
        size = next((s["font_size"] for s in reversed(styles) if "font_size" in s), 11)
        self.height(row, 1.35 * size * self.lines(text, first, last, size) + 4)

    def message(self, row: int, text: str, *, first: int = 1, lines: int = 2) -> None:
        """Room for hints and refusals, which a formula puts there."""
        styles = look.WRAP, look.WARNING
        self.formula(self.across(row, first, 0, *styles), text, *styles)
        self.height(row, 13.5 * lines + 3)
        self.wrapped.append((Area(row, first, row, len(self.widths)), 10))

    def headings(self, row: int, texts: Sequence[str], *, height: int = 32) -> None:
        for column, text in enumerate(texts, 1):
            self.put((row, column), text, look.HEADING)
        self.height(row, height)

    def freeze(self, row: int, *, first: int = 0) -> None:
        """Keeps the rows down to `row` in view, and repeats the headings on every printed page."""
        self.sheet.freeze_panes(row, 0)
        self.repeat(first or row, row)

    def repeat(self, first: int, last: int) -> None:
        self._repeated = range(first, last + 1)
        self.sheet.repeat_rows(first - 1, last - 1)

    def column_style(self, column: int, *styles: Style) -> None:
        self.sheet.set_column(
            column - 1, column - 1, self.widths[column - 1], self.book.format(*styles)
        )

    def wraps(self, top: int, column: int, size: float = 10) -> None:
        """From that row down, formulas put texts into the column that may need several lines."""
        self.wrapped.append((Area(top, column, LAST_ROW, column), size))

    def validate(self, reference: str, rule: dict[str, Any]) -> None:
        self.sheet.data_validation(reference, {"error_title": "Ungültige Eingabe"} | rule)

    def highlight(self, reference: str, condition: str, style: Style) -> None:
        """The first rule that holds for a cell wins."""
        rule = {"type": "formula", "criteria": f"={condition}", "stop_if_true": True}
        self.sheet.conditional_format(
            reference, rule | {"format": self.book.workbook.add_format(style)}
        )

    def input_area(self, reference: str) -> None:
        """Yellow on the screen to its very end, and printed as far as it is filled."""
        self.highlight(reference, "1=1", look.RULED_INPUT)

    def absolute(self, reference: str) -> str:
        return on_sheet(self.name, re.sub(r"([A-Z]+)(\d+)", r"$\1$\2", reference))

    def define(self, name: str, reference: str) -> None:
        self.book.workbook.define_name(name, f"={self.absolute(reference)}")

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
        self.put((row, 2), value, look.INPUT, look.RIGHT, look.NUMBER, *styles)
        self.put((row, 3), hint, look.NOTE, look.INDENT)
        if name:
            self.define(name, f"B{row}")
        if rule:
            self.validate(f"B{row}", rule)

    def options(
        self,
        row: int,
        example: str = "closed=02.01.2023 oder gaps=allow",
        label: str = "Weitere Optionen",
    ) -> None:
        """Formulas look words up in the results, so the language is fixed."""
        hint = f"meist leer; etwa {example}"
        self.field(row, label, "", None, look.TEXT, look.LEFT, hint=hint)
        typed = self.absolute(f"B{row}")
        self.book.backstage.value("Optionen", f'"lang=de"&IF({typed}="","","; "&{typed})')


def _zero_based(cell: Place) -> tuple[int, int]:
    row, column = parse_address(cell) if isinstance(cell, str) else cell
    return row - 1, column - 1
