"""The table of a function that gives several figures: live, and as we computed it."""

from collections.abc import Sequence
from datetime import date

from ..core.text import joined
from ..files.addresses import address, on_sheet
from ..templates import look
from ..templates.look import Style
from . import words
from .book import AGREES, DIFFERS, NO, STALE, YES, Book, Page
from .formulas import areas
from .proof import Figure, Proof, Table
from .sheet import CHANGED

_CELL: Style = {**look.CELL, "font_size": 10, **look.WRAP}
_HEADING: Style = {**look.HEADING, "font_size": 10, "valign": "vcenter"}
_HEADING_ROW, _NARROWEST, _WIDEST = 4, 13, 48


class TableSheet:
    """A single column of figures has ours beside it, and a wider table has them below."""

    def __init__(self, book: Book, name: str, proof: Proof, table: Table, source: Page) -> None:
        self._proof, self._table, self._source = proof, table, source.name
        columns = list(zip(table.headings, *table.rows, strict=True))
        self._numeric = [n for n, cells in enumerate(columns, 1) if any(map(_is_figure, cells))]
        is_single, width = len(self._numeric) == 1, len(columns)
        self._across = width + 1 - self._numeric[0] if is_single else 0
        self._down = 0 if is_single else len(table.rows) + 3
        added = [words.EXACT, words.AGREEING] if is_single else [words.AGREEING]
        widths = [_width(cells, source) for cells in columns] + [16] * len(added)
        page = self._page = Page(book, name, proof.lang, widths)
        title = joined(words.TABLE, proof.method.name, separator=": ")
        page.put(1, 1, joined(title, proof.title, separator=" – "), look.TITLE)
        page.put(2, 1, words.table_note(source.name), look.NOTE)
        page.sheet.freeze_panes(_HEADING_ROW, 0)
        page.sheet.repeat_rows(_HEADING_ROW - 1)
        self._headings(_HEADING_ROW, [*table.headings, *added])
        if not is_single:
            page.put(_HEADING_ROW + self._down - 1, 1, words.EXACT_TABLE, look.SECTION)
            self._headings(_HEADING_ROW + self._down, table.headings)
        for row, values in enumerate(table.rows, _HEADING_ROW + 1):
            self._row(row, values)
        verdicts = self._column(len(widths))
        first = verdicts.partition(":")[0]
        page.when(verdicts, f"{first}={page.quoted(YES)}", AGREES)
        page.when(verdicts, f"{first}={page.quoted(NO)}", DIFFERS)
        if isinstance(table.rows[0][0], date):  # a history says in words which way it went
            changed = address(2, len(widths))
            hidden = {"num_format": ";;;"}
            page.formula(2, len(widths), on_sheet(source.name, CHANGED), 0, hidden)
            remarks = [self._column(n) for n in range(2, width + 1) if n not in self._numeric]
            page.when(" ".join(remarks), f"${changed[:-1]}$2>0", STALE)

    def _column(self, column: int) -> str:
        last = _HEADING_ROW + len(self._table.rows)
        return f"{address(_HEADING_ROW + 1, column)}:{address(last, column)}"

    def _headings(self, row: int, headings: Sequence[object]) -> None:
        for column, heading in enumerate(headings, 1):
            self._page.put(row, column, heading, _HEADING)

    def _row(self, row: int, values: Sequence[object]) -> None:
        page, precision = self._page, self._proof.precision
        for column, value in enumerate(values, 1):
            if not isinstance(value, Figure):
                for each in {row, row + self._down}:
                    page.put(each, column, value or None, _CELL)
                continue
            digits = page.digits(precision.decimals(value.node))
            live = on_sheet(self._source, f"D{value.row}")
            page.formula(row, column, live, float(value.node.value), _CELL, digits)
            page.put(row + self._down, column + self._across, value.exact, _CELL, digits)
        figures = {n: value for n, value in enumerate(values, 1) if isinstance(value, Figure)}
        if not figures:
            return
        decimals = min(precision.agreeing_decimals(figure.node) for figure in figures.values())
        yes, no = page.quoted(YES), page.quoted(NO)
        differences = "+".join(
            self._difference(row, first, last) for first, last in areas(self._numeric)
        )
        agree = f"IFERROR(IF(ROUND({differences},{decimals - 1})=0,{yes},{no}),{no})"
        page.formula(row, len(page.widths), agree, page.said(YES), _CELL, look.CENTER)

    def _difference(self, row: int, first: int, last: int) -> str:
        live, ours = (
            ":".join(dict.fromkeys(address(row + down, n + across) for n in (first, last)))
            for down, across in ((0, 0), (self._down, self._across))
        )
        return f"ABS({live}-{ours})" if first == last else f"SUMPRODUCT(ABS({live}-{ours}))"


def _is_figure(value: object) -> bool:
    return isinstance(value, Figure)


def _width(cells: Sequence[object], page: Page) -> float:
    longest = max(16 if _is_figure(cell) else len(page.said(cell or "")) + 1 for cell in cells)
    return min(max(longest, _NARROWEST), _WIDEST)
