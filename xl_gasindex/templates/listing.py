"""A list of any length on a visible sheet, read from spills on the hidden one.

Its first page is plain formulas, which LibreOffice shows without the extension. The rest spills, so
no empty row is printed and no filled one is cut off.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..files.addresses import Area
from . import look
from .backstage import Block
from .book import LONGEST_LIST, Page

_FURTHER_COLUMNS = 60

Pick = Callable[[Block, int | str], str]  # a block's column: one cell of it, or the rest of it


class Column(NamedTuple):
    heading: str  # a formula if it starts with =
    formula: Callable[[Pick], str]  # must hold for arrays too, so no AND, OR or N
    style: look.Style
    is_result: bool = False


def copied(block: Block, column: int | str) -> Callable[[Pick], str]:
    return lambda pick: pick(block, column)


def copied_if(condition: str, block: Block, column: int | str) -> Callable[[Pick], str]:
    """For a column that the spill may lack, where an empty cell would read as 0."""
    return lambda pick: f'IF({condition},{pick(block, column)},"")'


def listing(
    page: Page,
    top: int,
    columns: Sequence[Column],
    count: str,
    rows: int = 0,
    *,
    ruled: bool = True,
    points: float = 0,
    skipped: str = "",
) -> None:
    """Headings in row `top`, then `count` lines, each `points` high if that is given.

    The lines start in row 2 of their blocks, or `skipped` rows further on.
    """
    rows = rows or page.rows_to_page_end(top, points) - 1
    place = f"ROW()-ROW($A${top})"
    shift = f"+({skipped})" if skipped else ""

    def rest(block: Block, column: int | str) -> str:
        return f"{block.at(f'{rows + 2}{shift}', column)}:{block.at(f'{count}+1{shift}', column)}"

    for line in range(1, rows + 1) if points else ():
        page.height(top + line, points)
    for number, (heading, formula, style, is_result) in enumerate(columns, 1):
        style = style | look.BOLD if is_result else style
        page.column_style(number, style)
        if style.get("text_wrap"):
            page.wraps(top + 1, number, style.get("font_size", 11))
        if heading:
            _heading(page, top, number, heading)
        one = f'IF({place}>{count},"",IFERROR({formula(_in_row(f"{place}+1{shift}"))},""))'
        for row in range(top + 1, top + rows + 1):
            page.formula((row, number), one, style)
        # Without the add-in, the dots show that the list goes on.
        found = f'IFERROR({formula(rest)},"")'
        found = f'IF({found}="","…",{found})' if number == 1 else found
        more = f'IF({count}>{rows},{found},"")'
        page.spill((top + rows + 1, number), more, style)
        cells = str(Area(top + 1, number, top + LONGEST_LIST, number))
        head = Area(top, number, top, number)
        filled = f'AND($A{top + 1}&$B{top + 1}<>"",{_fixed(head)}<>"")'
        if ruled:
            page.highlight(cells, filled, look.RULED_RESULT if is_result else look.RULED)


def _in_row(row: str) -> Pick:
    return lambda block, column: block.at(row, column)


def further_columns(
    page: Page, top: int, block: Block, first: int, last: str, count: str, style: look.Style
) -> None:
    """The block's columns from `first` on, for which a listing has no place, spill beside it."""
    left = len(page.widths) + 1
    cells = f"{block.at(1, first)}:{block.at(f'{count}+1', last)}"
    page.sheet.set_column(left - 1, left + _FURTHER_COLUMNS, 11, page.book.format(style))
    page.spill((top, left), f'IF({last}>={first},IFERROR({cells},""),"")', style)
    head = Area(top, left, top, left)
    headings = Area(top, left, top, left + _FURTHER_COLUMNS)
    page.highlight(str(headings), f'{head}<>""', look.RULED_HEADING | look.BOLD)


def _heading(page: Page, row: int, column: int, text: str) -> None:
    if not text.startswith("="):
        page.put((row, column), text, look.HEADING)
        return
    cell = Area(row, column, row, column)
    page.formula((row, column), text[1:], look.BOLD, look.CENTER, {"text_wrap": True})
    page.highlight(str(cell), f'{_fixed(cell)}<>""', look.RULED_HEADING)


def _fixed(cell: Area) -> str:
    return f"${str(cell).rstrip('0123456789')}${cell.top}"


def as_date(text: str) -> str:
    """A spill writes its days as text: 01.07.2022."""
    return f"DATE(VALUE(MID({text},7,4)),VALUE(MID({text},4,2)),VALUE(LEFT({text},2)))"


def day_text(day: str) -> str:
    """Format codes in TEXT depend on Excel's language, so the date is put together by hand."""
    return f'RIGHT("0"&DAY({day}),2)&"."&RIGHT("0"&MONTH({day}),2)&"."&YEAR({day})'


def number_text(number: str, decimals: int | str) -> str:
    return f'SUBSTITUTE(FIXED({number},{decimals},TRUE),".",",")'
