"""The sheet Nachweis."""

from collections.abc import Sequence
from typing import NamedTuple

from ..core.working import Item
from . import hints, look
from .backstage import SHEET, Block
from .book import LONGEST_LIST, Book, Page
from .common import Origin

TOP = 6
_EMPHASISED = (Item.WINDOW, Item.ADJUSTMENT)
_WIDTHS = (19, 21, 12, 13, 41)  # more would shrink the print below 9 points
_SMALL = look.WRAP | {"font_size": 10}
_STYLES = (
    *[_SMALL | look.LEFT] * 3,
    _SMALL | look.RIGHT | look.NUMBER,
    _SMALL | look.INDENT,
)
_METHOD_OR_REFUSAL = 56  # the height of the first row, which does not grow with a new text
_HEADINGS = ("Schritt", "Datum", "Kontrakt", "Zahl", "Erläuterung")
_STORED = "Ohne Add-in oder LibreOffice-Erweiterung sehen Sie nur Gespeichertes (Blatt Start)."


def working_sheet(book: Book, title: str, origin: Origin, stated_in: str = "Herkunft") -> Page:
    """Formats sit on the columns, because a spill has no fixed length. Row 4 is the caller's."""
    page = Page(book, "Nachweis", f"Nachweis: {title}", _WIDTHS)
    origin.repeat(page, stated_in)
    page.height(3, 4)
    page.height(TOP - 1, 20)
    for column, style in enumerate(_STYLES, 1):
        page.column_style(column, style)
    everything, step = f"A{TOP + 1}:E{LONGEST_LIST}", f"$A{TOP + 1}"
    result = f'{step}="{Item.RESULT.value.german}"'
    page.highlight(everything, result, {"bold": True, "bg_color": look.LIGHT})
    troubles = ",".join(
        _starts(step, word) for word in (hints.REFUSED, hints.STOPPED, hints.WARNING)
    )
    page.highlight(everything, f"OR({troubles})", {"font_color": look.RED})
    starts = ",".join(_starts(step, item.value.german) for item in _EMPHASISED)
    page.highlight(everything, f"OR({starts})", {"bold": True, "top": 1})
    page.freeze(TOP)
    return page


def _starts(cell: str, word: str) -> str:
    return f'LEFT({cell},{len(word)})="{word}"'


def spilled_working(page: Page, call: str, most: int) -> Block:
    working = page.book.backstage.spill("Nachweis", call, len(_HEADINGS), LONGEST_LIST)
    spilled_block(page, working, working.lines, most)
    return working


def spilled_block(page: Page, working: Block, lines: str, most: int, shift: str = "0") -> None:
    """However long a working gets, no empty row of it is printed.

    Up to `most` rows, it spills from a copy in plain formulas, whose results LibreOffice keeps
    without the extension. `shift` is a formula for how many of the block's columns are skipped.
    """
    backstage, width = page.book.backstage, len(_HEADINGS)
    rows = backstage.value("Nachweis_Zeilen", f"{lines}+1")
    copy = backstage.block("Kopie des Nachweises", width, most)
    for column in range(1, width + 1):
        found = working.at(copy.own_row, f"{shift}+{column}")
        cell = f'IF({copy.own_row}>{rows},"",IFERROR({found},""))'
        backstage.fill(copy, column, [cell] * most, {})
    kept = f"{copy.at(1, 1)}:{copy.at(rows, width)}"
    whole = f"{working.at(1, f'{shift}+1')}:{working.at(rows, f'{shift}+{width}')}"
    _stored_note(page, working)
    for column in range(2, width + 1):
        page.put((TOP, column), None, look.BOLD, look.CENTER)
    page.spill((TOP, 1), f'IFERROR(IF({rows}>{most},{whole},{kept}),"")', look.BOLD, look.CENTER)
    page.highlight(f"A{TOP}:E{TOP}", f'$A${TOP}<>""', look.RULED_HEADING)
    page.height(TOP, 20)
    page.height(TOP + 1, _METHOD_OR_REFUSAL)
    _wrap_from(page, TOP + 1)


def _wrap_from(page: Page, row: int) -> None:
    for column in range(1, len(_WIDTHS) + 1):
        page.wraps(row, column)


def _stored_note(page: Page, working: Block) -> None:
    page.on_load((TOP - 1, 1), hints.when(f"ISERROR({working.cell(1, 1)})", _STORED), look.NOTE)


class Part(NamedTuple):
    """Formulas for the title of one working among several, and for its block's first column."""

    title: str
    left: str


def stacked_workings(
    page: Page, blocks: Sequence[Block], parts: Sequence[Part], methods: Sequence[int], rows: int
) -> None:
    """Some of the workings that lie side by side on the hidden sheet, one below the other.

    The long texts come first, where their rows have a fixed place: the methods of the parts
    numbered in `methods`, and the source, which all share.
    """
    first, last = blocks[0], blocks[-1]
    every = Block(first.left, last.left + last.width - first.left, first.height)
    _stored_note(page, first)
    page.headings(TOP, _HEADINGS, height=20)
    plan = _plan(page, every, parts)
    texts = [*((Item.METHOD, part + 1, 2) for part in methods), (Item.SOURCE, 1, 3)]
    for place, (item, number, line) in enumerate(texts, TOP + 1):
        text = every.at(line, f"{plan.cell(number, 2)}+4")
        page.put((place, 1), item.value.german, _STYLES[0])
        shown = f'IF({plan.cell(number, 3)}>0,IFERROR({text},""),"")'
        page.formula(page.across(place, 2, 5, _STYLES[0]), shown, _STYLES[0])
        page.height(place, 28)
    top = TOP + len(texts)
    _wrap_from(page, top + 1)
    places = _places(page, plan, rows)
    for line in range(1, rows + 1):
        page.height(top + line, 17)
        part, row, left = (places.cell(line, column) for column in (1, 2, 3))
        for column, style in enumerate(_STYLES):
            title = f'IF({row}=1,INDEX({plan.column(1)},{part}),"")' if column == 0 else '""'
            found = f'IFERROR({every.at(row, f"{left}+{column}")},"")'
            page.formula((top + line, column + 1), f"IF({row}>1,{found},{title})", style)
    is_title = f'AND($A{top + 1}<>"",$B{top + 1}&$C{top + 1}&$D{top + 1}&$E{top + 1}="")'
    banner = {"bold": True, "font_color": "white", "bg_color": look.MIDDLE}
    page.highlight(f"A{top + 1}:E{top + rows}", is_title, banner)
    cut = f"Der Nachweis ist länger als dieses Blatt. Ganz steht er auf dem ausgeblendeten {SHEET}."
    is_cut = f"{plan.cell(len(parts) + 1, 4)}>{rows + 1}"
    page.formula((top + rows + 1, 1), hints.when(is_cut, cut), look.WARNING)


def _plan(page: Page, every: Block, parts: Sequence[Part]) -> Block:
    backstage, numbers = page.book.backstage, range(1, len(parts) + 1)
    plan = backstage.block("Teile: Titel, Spalte, übersprungen, erste Zeile", 4, len(parts) + 1)
    backstage.fill(plan, 1, [part.title for part in parts], {})
    backstage.fill(plan, 2, [f"{part.left}-{every.left - 1}" for part in parts], {})
    method = Item.METHOD.value.german
    skipped = [f'IFERROR(IF({every.at(2, plan.cell(n, 2))}="{method}",2,0),0)' for n in numbers]
    backstage.fill(plan, 3, skipped, {})
    ends = (
        f"{plan.cell(n, 4)}+COUNTA({every.at(0, plan.cell(n, 2))})-{plan.cell(n, 3)}"
        for n in numbers
    )
    backstage.fill(plan, 4, ["1", *ends], {})
    return plan


def _places(page: Page, plan: Block, rows: int) -> Block:
    """For each row of the sheet: its part, the row in that part's block or 0, and its column."""
    backstage, lines = page.book.backstage, range(1, rows + 1)
    places = backstage.block("Zeilen des Nachweises: Teil, Zeile, Spalte", 3, rows)
    backstage.fill(places, 1, [f"MATCH({places.own_row},{plan.column(4)},1)"] * rows, {})

    def row(line: int) -> str:
        part = places.cell(line, 1)
        down = f"{places.own_row}-{plan.at(part, 4)}"
        return f"IF({part}={plan.height},0,IF({down}=0,1,{down}+1+{plan.at(part, 3)}))"

    backstage.fill(places, 2, [row(n) for n in lines], {})
    backstage.fill(places, 3, [f"N({plan.at(places.cell(n, 1), 2)})" for n in lines], {})
    return places
