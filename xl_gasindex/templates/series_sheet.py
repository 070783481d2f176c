"""The sheet Reihen: index series and settlement prices, side by side."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

from ..files.addresses import Area
from . import hints, look
from .book import Book, Page
from .common import Origin
from .prices import PriceRow, contract_cell

TOP = 5
_NOTE = (
    "Tabellen im gelben Bereich nebeneinander einfügen, mit einer leeren Spalte dazwischen. Über "
    "den Werten stehen der Name der Reihe und ihre Einheit oder ihr Basisjahr. Ein Download aus "
    "Destatis GENESIS kann bleiben, wie er ist; die Reihe heißt dann wie ihr Code, etwa CC13-77."
)
_FEWEST_COLUMNS = 7
_PERIODS = {1: ("Monat", look.MONTH), 3: ("Quartal", look.TEXT), 12: ("Jahr", {"num_format": "0"})}


class NamedSeries(NamedTuple):
    rows: Sequence[PriceRow]
    unit: str
    months: int  # of a value's period; 0 for daily values


class Grid(NamedTuple):
    """A table's cells, headings first, and the style of each column's values."""

    rows: Sequence[Sequence[object]]
    styles: Sequence[look.Style]


def series_sheet(
    book: Book, series: Mapping[str, NamedSeries], origin: Origin, rows: int, columns: int
) -> None:
    tables_sheet(book, [grid_of(*named) for named in series.items()], origin, rows, columns)


def grid_of(name: str, series: NamedSeries) -> Grid:
    heading = f"{name} ({series.unit})" if name and series.unit else name or series.unit or "Wert"
    if not series.months and not any(row.contract for row in series.rows):
        values = [(row.day, row.value) for row in series.rows]
        return Grid([("Datum", heading), *values], (look.DAY | look.CENTER, look.decimals(4)))
    if not series.months:
        days = [(row.day, contract_cell(row.contract), row.value) for row in series.rows]
        styles = (look.DAY | look.CENTER, look.LONG_MONTH | look.CENTER, look.decimals(4))
        return Grid([("Datum", "Kontrakt", heading), *days], styles)
    label, style = _PERIODS[series.months]
    periods = [(_period_cell(row.day, series.months), row.value, row.flag) for row in series.rows]
    styles = (style | look.CENTER, {"num_format": "[$-407]0.0#######"}, look.CENTER)
    return Grid([(label, heading, "Status"), *periods], styles)


def _period_cell(day: date, months: int) -> object:
    return {1: day, 3: f"Q{(day.month + 2) // 3}/{day.year}", 12: day.year}[months]


def tables_sheet(
    book: Book, tables: Sequence[Grid], origin: Origin, spare_rows: int, spare_columns: int
) -> None:
    """Each call passes every cell of the range, filled or not, so the spare room is modest."""
    used = sum(len(table.styles) + 1 for table in tables)
    widths = (13,) * max(used - 1, _FEWEST_COLUMNS)
    page = Page(book, "Reihen", "Indexreihen und Börsenpreise", widths, landscape=len(widths) > 10)
    origin.state(page)
    height = max((len(table.rows) for table in tables), default=0)
    area = Area(TOP, 1, TOP + height + spare_rows, max(used, len(widths)) + spare_columns)
    hints.note_or_hint(page, 3, _NOTE, hints.beyond(page, area))
    page.height(4, 4)
    page.sheet.set_column(len(widths), area.right - 1, 13)
    page.height(TOP, 32)
    page.freeze(TOP)
    left = 1
    for table in tables:
        for column, style in enumerate(table.styles, left):
            page.column_style(column, look.TYPED, style)
        for row, cells in enumerate(table.rows, TOP):
            for column, (value, style) in enumerate(zip(cells, table.styles, strict=False), left):
                page.put((row, column), value, look.HEADING if row == TOP else look.INPUT | style)
        left += len(table.styles) + 1
    page.highlight(str(area), f'A{TOP}=""', {"bg_color": look.INPUT["bg_color"]})
    page.define("Reihen", str(area))
