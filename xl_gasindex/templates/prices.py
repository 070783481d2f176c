"""The sheet of prices in the four templates on settlement prices."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ..core.periods import Period
from ..core.strands import NO_CONTRACT, ContractKey
from ..core.units import HIGHEST_SETTLEMENT
from ..files.addresses import Area
from . import hints, look
from .book import Book, Page
from .common import Origin

FIRST_PRICE_ROW = 5
UNREAD = "Ungelesen_Preise"
_SPARE_PRICE_ROWS = 2000


class PriceRow(NamedTuple):
    day: date
    contract: ContractKey
    value: Decimal | str  # text where the file had no number
    flag: str = ""


class Prices(NamedTuple):
    rows: Sequence[PriceRow]
    origin: Origin
    is_sample: bool = False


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
    area = Area(first - 1, 1, last, 3)
    note = (
        "Neue Preise unten anfügen, in beliebiger Reihenfolge, so weit der gelbe Bereich reicht. "
        "Orange markiert ist der Zeitraum, den das Blatt Nachweis zeigt."
    )
    hints.note_or_hint(page, 3, note, hints.beyond(page, area, sideways=False))
    page.headings(4, ("Datum", "Kontrakt", "Abrechnungspreis (EUR/MWh)"))
    page.freeze(4)
    styles = (look.DAY | look.CENTER, look.LONG_MONTH | look.CENTER, look.decimals(digits))
    cells = [(row.day, contract_cell(row.contract), row.value) for row in prices.rows]
    for column, style in enumerate(styles, 1):
        page.column_style(column, look.TYPED, style)
        for row, values in enumerate(cells, first):
            page.put((row, column), values[column - 1], look.INPUT, style)
    page.validate(f"A{first}:A{last}", look.ANY_DATE)
    page.validate(f"C{first}:C{last}", look.number_between(0, HIGHEST_SETTLEMENT))
    page.highlight(f"A{first}:C{last}", highlighted, {"bg_color": "#FFD37A", "bold": True})
    page.input_area(f"A{first}:C{last}")
    page.define("Preise", str(area))
