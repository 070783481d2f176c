"""Writes the notice from top to bottom.

The rows of a table find their entry by their place, so a copied row adds room. Figures are put into
words, each with the decimals of its own rounding.
"""

from collections.abc import Callable, Sequence

from .. import hints, look
from ..book import Book, Page
from ..listing import number_text
from .content import Content
from .details import Details

WIDTHS = (26, 9.5, 8.8, 8.8, 8.8, 8.8, 9, 10.3)
_HEADING = {"font_size": 9, "bold": True, "font_color": look.DARK, "text_wrap": True}
_HEADING |= {"bottom": 1, "bottom_color": look.DARK, "valign": "bottom"}

Cell = tuple[int, int, Callable[[str], str], look.Style]  # columns, and its formula for a row


class Letter:
    def __init__(self, book: Book, content: Content, details: Details) -> None:
        self.page = Page(book, "Mitteilung", "", WIDTHS)
        self.details, self.content, self.row = details, content, 0
        self.backstage = book.backstage
        self.lacks: list[str] = []

    def next_row(self, points: float) -> int:
        self.row += 1
        self.page.height(self.row, points)
        return self.row

    def text(self, words: str, points: float, *styles: look.Style, last: int = 0) -> None:
        self.page.put(self.page.across(self.next_row(points), 1, last, *styles), words, *styles)

    def computed(self, formula: str, points: float, *styles: look.Style) -> None:
        cell = self.page.across(self.next_row(points), 1, 0, *styles)
        self.page.formula(cell, f'IFERROR({formula},"")', *styles)

    def headings(self, points: float, *cells: tuple[int, int, str, look.Style]) -> None:
        row = self.next_row(points)
        for first, last, words, style in cells:
            self.page.put(
                self.page.across(row, first, last, _HEADING, style), words, _HEADING, style
            )

    def slots(
        self,
        what: str,
        count: str,
        slots: int,
        row_of: Callable[[str], str],
        lines: Sequence[Sequence[Cell]],
        points: float,
    ) -> int:
        """Entries of some lines each, and a thin row that closes the range. Gives the top row."""
        page, top, each = self.page, self.row + 1, len(lines)
        entry = f"ROW()-ROW($A${top - 1})"
        entry = entry if each == 1 else f"INT(({entry}+{each - 1})/{each})"
        for _ in range(slots):
            for cells in lines:
                row = self.next_row(points)
                for first, last, formula, style in cells:
                    shown = f'IF({entry}>{count},"",IFERROR({formula(row_of(entry))},""))'
                    page.formula(page.across(row, first, last, style), shown, style)
        rows = page.absolute(f"A{top - 1}:A{self.next_row(2)}")
        lack = f"Der Platz für {what} reicht nicht: bitte Zeilen kopieren und darüber einfügen."
        self.lacks.append(hints.when(f"{count}*{each}>ROWS({rows})-2", lack))
        return top

    def field(self, name: str) -> Callable[[str], str]:
        return lambda row: self.details.at(row, name)

    def figure(self, name: str, otherwise: str = "") -> Callable[[str], str]:
        def formula(row: str) -> str:
            value, decimals = self.details.at(row, name), self.details.at(row, "decimals")
            return f'IF(ISNUMBER({value}),{number_text(value, decimals)},"{otherwise}")'

        return formula
