"""The workbook of one or more proofs, and the cells and styles that its sheets share."""

import io
import re
import textwrap
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any

import xlsxwriter

from ..core.text import Language, Text, say
from ..templates import look
from ..templates.look import Style
from ..version import __version__

STALE: Style = {"font_color": "#9AA3AE", "font_strikeout": True}
AGREES: Style = {"font_color": "#1B6B3A"}
DIFFERS: Style = {"font_color": look.RED}
YES, NO = Text("yes", "ja"), Text("no", "nein")

_SHOWN_DECIMALS = 8  # of a figure that is not rounded
_CHARACTERS_PER_WIDTH, _LINE_POINTS, _MOST_POINTS = 1.2, 13, 409  # at 10 points
_MOST_RANGES = 200  # of one rule
_FOOTER = Text("Page &P of &N", "Seite &P von &N")
_UNENCODABLE = re.compile("[\ud800-\udfff\ufffe\uffff]")


class Book:
    def __init__(self, lang: Language) -> None:
        self._buffer = io.BytesIO()
        self.workbook = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        title = Text("Proof of calculation", "Rechennachweis").render(lang)
        self.workbook.set_properties({"title": title, "author": f"xl-gasindex {__version__}"})
        self.workbook.set_size(2400, 1400)
        self._formats: dict[str, Any] = {}

    def format(self, *styles: Style) -> Any:
        merged = {key: value for style in styles for key, value in style.items()}
        key = repr(sorted(merged.items()))
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(merged)
        return self._formats[key]

    def to_bytes(self) -> bytes:
        self.workbook.close()
        return self._buffer.getvalue()


class Page:
    """A sheet that prints across an A4 page. Rows and columns count from 1."""

    def __init__(self, book: Book, name: str, lang: Language, widths: Sequence[float]) -> None:
        self.book, self.name, self.lang, self.widths = book, name, lang, widths
        sheet = self.sheet = book.workbook.add_worksheet(name)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width or None, None, {"hidden": not width})
        self._lines: dict[int, int] = {}
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.5, 0.5, 0.6, 0.75)
        sheet.set_footer(f"&L&8&F – &A&C&8xl-gasindex {__version__}&R&8{_FOOTER.render(lang)}")
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})

    def put(self, row: int, column: int, value: object, *styles: Style, last: int = 0) -> None:
        """A constant. Text stays text, whatever it starts with. `last` ends a merged cell."""
        place = row - 1, column - 1
        if isinstance(value, Decimal):
            self.sheet.write_number(*place, float(value), self.book.format(*styles))
        elif isinstance(value, date) and value.year > 1900:
            day = {"num_format": "dd\\.mm\\.yyyy" if self.lang == "de" else "yyyy\\-mm\\-dd"}
            self.sheet.write_datetime(*place, value, self.book.format(*styles, day, look.LEFT))
        elif text := self.said(value):
            quoted = {"quote_prefix": True} if text[0] in "=+-@'" else {}
            self.sheet.write_string(*place, text, self.book.format(*styles, quoted))
            if any("text_wrap" in style for style in styles) and self.widths[column - 1]:
                self._fit(row, text, sum(self.widths[column - 1 : last or column]))
        else:
            self.sheet.write_blank(*place, None, self.book.format(*styles))

    def said(self, value: object) -> str:
        text = _UNENCODABLE.sub("\ufffd", say("" if value is None else value, self.lang))
        # XlsxWriter would pass such a text on as markup.
        return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text

    def formula(self, row: int, column: int, text: str, stored: object, *styles: Style) -> None:
        """With its result, for viewers that do not calculate."""
        self.sheet.write_formula(row - 1, column - 1, f"={text}", self.book.format(*styles), stored)

    def merge(self, row: int, first: int, last: int, *styles: Style) -> None:
        self.sheet.merge_range(row - 1, first - 1, row - 1, last - 1, "", self.book.format(*styles))

    def across(self, row: int, first: int, value: object, *styles: Style) -> None:
        """A text from this column to the last."""
        self.merge(row, first, len(self.widths), *styles)
        self.put(row, first, value, *styles, look.WRAP, last=len(self.widths))

    def _fit(self, row: int, text: str, width: float) -> None:
        """LibreOffice does not make a row as high as its wrapped text, nor Excel a merged one."""
        room = max(int(width * _CHARACTERS_PER_WIDTH), 1)
        if len(text) > room or "\n" in text:
            lines = sum(len(textwrap.wrap(part, room)) or 1 for part in text.split("\n"))
            if lines > self._lines.get(row, 1):
                self._lines[row] = lines
                self.sheet.set_row(row - 1, min(_LINE_POINTS * lines + 2, _MOST_POINTS))

    def when(self, cells: str, condition: str, style: Style) -> None:
        """`cells` may be several ranges, with spaces between them."""
        rule = {"type": "formula", "criteria": f"={condition}", "format": self.book.format(style)}
        ranges = cells.split()
        for start in range(0, len(ranges), _MOST_RANGES):
            some = ranges[start : start + _MOST_RANGES]
            self.sheet.conditional_format(some[0], rule | {"multi_range": " ".join(some)})

    def quoted(self, text: Text) -> str:
        """One of our own sentences, within a formula."""
        return '"{}"'.format(text.render(self.lang).replace('"', '""'))

    def digits(self, decimals: int | None, *, more: int = 0) -> Style:
        """With the locale in the format, an English LibreOffice shows decimal commas too."""
        if decimals is None:
            decimals, more = 2, _SHOWN_DECIMALS - 2
        places = "0" * min(decimals, 20) + "#" * more
        pattern = "General" if more and not decimals else f"#,##0.{places}".rstrip(".")
        return {"num_format": f"[$-407]{pattern}" if self.lang == "de" else pattern, **look.RIGHT}
