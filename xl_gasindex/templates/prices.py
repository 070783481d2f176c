"""What the four templates on settlement prices share: a sheet of prices and one of results."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from ..core.periods import Period
from ..core.series import NO_CONTRACT, ContractKey
from ..core.units import HIGHEST_SETTLEMENT
from ..core.working import Item
from . import book as look
from .book import Book, Page
from .common import Origin, looked_up

FIRST_PRICE_ROW = 5
_SPARE_PRICE_ROWS = 2000
_SPARE_RESULT_ROWS = 24


class PriceRow(NamedTuple):
    day: date
    contract: ContractKey
    value: Decimal | str  # text where the file had no number
    flag: str = ""


class Prices(NamedTuple):
    rows: Sequence[PriceRow]
    origin: Origin
    is_sample: bool = False


class Figure(NamedTuple):
    """A column of results. In its formula, {row} is the row's number."""

    heading: str
    width: float
    formula: str
    style: look.Style
    first: int = 1  # the first row of the table that has it


def contract_cell(contract: ContractKey) -> object:
    if isinstance(contract, Period):
        return contract.first_date if contract.months == 1 else contract.label
    return None if contract == NO_CONTRACT else contract


def price_sheet(book: Book, title: str, prices: Prices, highlighted: str, digits: int = 3) -> None:
    """`highlighted` is the condition under which the first row of prices is marked."""
    page = Page(
        book, "Preise", title if prices.is_sample else "Abrechnungspreise", (14, 18, 20, 40)
    )
    first, last = FIRST_PRICE_ROW, FIRST_PRICE_ROW + len(prices.rows) + _SPARE_PRICE_ROWS
    prices.origin.state(page)
    page.paragraph(
        3,
        f"Neue Preise unten anfügen, in beliebiger Reihenfolge, bis Zeile {last}. Orange markiert "
        "ist der Zeitraum, den das Blatt Nachweis zeigt.",
        look.NOTE,
    )
    page.headings(4, ("Datum", "Kontrakt", "Abrechnungspreis (EUR/MWh)"))
    page.freeze(4)
    styles = (look.DAY | look.CENTER, look.LONG_MONTH | look.CENTER, look.decimals(digits))
    cells = [(row.day, contract_cell(row.contract), row.value) for row in prices.rows]
    for column, style in enumerate(styles, 1):
        page.column_style(column, style)
        for row, values in enumerate([*cells, *[(None, None, None)] * 10], first):
            page.put((row, column), values[column - 1], look.INPUT, style)
    page.validate(f"A{first}:A{last}", look.ANY_DATE)
    page.validate(f"C{first}:C{last}", look.number_between(0, HIGHEST_SETTLEMENT))
    page.highlight(f"A{first}:C{last}", highlighted, {"bg_color": "#FFD37A", "bold": True})
    page.define("Preise", f"A4:C{last}")


def result_page(
    book: Book, name: str, title: str, origin: Origin, figures: Sequence[Figure]
) -> Page:
    page = Page(book, name, title, (22, *(figure.width for figure in figures)), landscape=True)
    origin.repeat(page)
    return page


def result_table(
    page: Page,
    top: int,
    heading: str,
    periods: Sequence[object],
    figures: Sequence[Figure],
    style: look.Style,
    rule: dict[str, Any],
) -> int:
    """A row for each period, and spare ones that wait for theirs. Returns the last row."""
    page.headings(top, [heading, *(figure.heading for figure in figures)], height=46)
    page.freeze(top)
    last = top + len(periods) + _SPARE_RESULT_ROWS
    for row, period in enumerate([*periods, *[None] * _SPARE_RESULT_ROWS], top + 1):
        page.put((row, 1), period, look.INPUT, look.CENTER, style)
        for column, figure in enumerate(figures, 2):
            if figure.formula and row - top >= figure.first:
                formula = figure.formula.format(row=row, year_back=row - 11)
                page.formula((row, column), f'IF($A{row}="","",{formula})', look.CELL, figure.style)
            else:
                page.put((row, column), None, look.CELL, figure.style)
    page.validate(f"A{top + 1}:A{last}", rule)
    return last


def hint_column(formula: str) -> Figure:
    """Not wrapped: a row does not grow with a formula's text, but text may run on to the right."""
    return Figure("Hinweis", 30, formula, look.WARNING)


def base_fields(page: Page, hint: str, working: str) -> None:
    """Rows 4 to 8: a base that is typed or else computed, the options, and why there is none."""
    rule = look.number_between(0, HIGHEST_SETTLEMENT)
    page.field(4, "Basis (EUR/MWh)", "Basis", None, look.decimals(4), hint=hint, rule=rule)
    page.put("A5", "Verwendete Basis")
    base = f"IF(N(Basis)>0,Basis,{looked_up(Item.BASE, working)})"
    page.formula("B5", base, look.RESULT, look.decimals(4))
    page.define("Verwendete_Basis", "B5")
    page.options(6)
    missing = '"Die Basis fehlt: bitte in B4 eintragen oder ihre Preise ergänzen. "'
    reason = f'IF(ISNUMBER(B5),"",{missing}&{looked_up(Item.REFUSED, working, column=5)})'
    page.message(8, reason, height=28)
