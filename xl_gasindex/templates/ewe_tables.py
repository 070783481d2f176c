"""The four tables of ewe.xlsx, in the layout of EWE's sheet."""

from collections.abc import Sequence
from typing import NamedTuple

from ..core.periods import Period, month_of
from ..core.units import HIGHEST_SETTLEMENT
from ..files.addresses import Area
from ..tables.cell.plain import column_letter
from . import hints, look
from .book import Book, Page
from .common import Origin
from .prices import PriceRow

_FIRST_ROW = 7
_SPARE_MONTHS = 12  # written out and shown one by one; after them the user continues the column
_SPARE_ROWS = 180
_FIRST_COLOURED_YEAR = 2021
_YEAR_COLOURS = ("#CFE2F7", "#D5EBC9", "#E2D3F0", "#FBE0C3")  # blue, green and lilac are EWE's
_CONTINUE = "Der nächste Monat erscheint von selbst; fehlt er, die letzte Zeile nach unten ziehen."
_WINDOW_COLOURS = {"n-1": look.RED, "n-2": look.DARK}


class EweTable(NamedTuple):
    rows: Sequence[PriceRow]
    unit: str
    origin: Origin
    reconstructed: frozenset[Period] = frozenset()


def _months(table: EweTable) -> range:
    months = [month_of(row.day.toordinal()) for row in table.rows]
    return range(min(months), max(months) + _SPARE_MONTHS + 1)


def _in_window(window: str, row: int) -> str:
    back = window[-1]
    return f"$A{row}>=Beginn_n{back},$A{row}<=Ende_n{back}"


def _last_row(months: range) -> int:
    return _FIRST_ROW + len(months) + _SPARE_ROWS - 1


def _first_spare_row(months: range) -> int:
    return _FIRST_ROW + len(months) - _SPARE_MONTHS


def _is_due(months: range, inputs: Sequence[tuple[str, str]]) -> str:
    """A spare row shows once the one before it or a later one is filled, or a mean needs it."""
    row, last = _first_spare_row(months), _last_row(months)
    typed = ",".join(f"${left}{row - 1}:${right}${last}" for left, right in inputs)
    is_added = f'AND(ROW()>={_FIRST_ROW + len(months)},$A{row}<>"")'
    return f"OR(COUNTA({typed})>0,AND($A{row}>=Beginn_n2,$A{row}<=Ende_n1),{is_added})"


def _looks(months: range, row: int) -> tuple[look.Style, look.Style]:
    """Of a row's fixed cells and of its inputs. A spare row has its lines by condition."""
    return (look.CELL, look.INPUT) if row < _first_spare_row(months) else ({}, look.TYPED)


def _spare_rows(page: Page, months: range, columns: str, rule: str, style: look.Style) -> None:
    cells = f"{columns[0]}{_first_spare_row(months)}:{columns[-1]}{_last_row(months)}"
    page.highlight(cells, rule, style)


def _month_rows(page: Page, months: range, marker_column: int, is_due: str) -> None:
    """The months, and beside the table the half-year mean that each counts in."""
    page.column_style(1, look.MONTH, look.CENTER, look.BOLD)
    _spare_rows(page, months, "A", f"NOT({is_due})", look.UNSEEN)
    for row, month in enumerate(months, _FIRST_ROW):
        page.put(
            (row, 1),
            Period(month, 1).first_date,
            _looks(months, row)[0],
            look.MONTH,
            look.CENTER,
            {"bold": True},
        )
        marker = (
            f'IF(AND({_in_window("n-1", row)}),"n-1",IF(AND({_in_window("n-2", row)}),"n-2",""))'
        )
        page.formula((row, marker_column), marker, look.CENTER, {"bold": True})
    letter = column_letter(marker_column - 1)
    markers = f"{letter}{_FIRST_ROW}:{letter}{_last_row(months)}"
    for window, colour in _WINDOW_COLOURS.items():
        page.highlight(
            markers, f'{letter}{_FIRST_ROW}="{window}"', {"font_color": "white", "bg_color": colour}
        )


def _framed(window: str) -> look.Style:
    colour = _WINDOW_COLOURS[window]
    return {"bold": True, "font_color": colour, "border": 1, "border_color": colour}


def futures_sheet(book: Book, name: str, title: str, table: EweTable) -> None:
    page = Page(book, name, title, (8, *(4, 10.5, 9) * 4, 7))
    page.paragraph(2, table.origin.text, table.origin.style)
    months = _months(table)
    area = Area(5, 1, _last_row(months), 13)
    note = (
        "Preis am letzten Handelstag des Monats, jeweils für die nächste Lieferung des Quartals. "
        f"Umrandet sind die Werte der gewählten Anpassung: rot n-1, dunkelblau n-2. {_CONTINUE}"
    )
    hints.note_or_hint(page, 4, note, hints.beyond(page, area, sideways=False))
    page.put("A3", "Farben:", look.NOTE)
    for block, colour in enumerate(_YEAR_COLOURS):
        years = ", ".join(str(_FIRST_COLOURED_YEAR + block + 4 * cycle) for cycle in range(2))
        page.merge(f"{column_letter(1 + 3 * block)}3:{column_letter(3 + 3 * block)}3")
        page.put(
            (3, 2 + 3 * block),
            f"Bezugsjahr {years}, …",
            look.NOTE,
            look.CENTER,
            {"bg_color": colour},
        )
    page.headings(5, [""] * 14, height=20)
    page.headings(6, ["Monat", *("Tag", "Datum", "Preis") * 4, "Mittel"], height=20)
    page.freeze(6, first=5)
    is_due = _is_due(months, (("C", "D"), ("F", "G"), ("I", "J"), ("L", "M")))
    _month_rows(page, months, 14, is_due)
    _spare_rows(page, months, "A", is_due, look.RULED)
    for quarter in range(1, 5):
        _quarter_block(page, quarter, months, table, is_due)
    page.define(f"Tabelle_{name}", str(area))


def _quarter_block(page: Page, quarter: int, months: range, table: EweTable, is_due: str) -> None:
    first = 3 * quarter - 1
    weekday, day, price = (column_letter(first - 1 + offset) for offset in range(3))
    page.merge(f"{weekday}5:{price}5", look.HEADING)
    unit = f" = [{table.unit}]" if table.unit else ""
    page.put((5, first), f"{page.name} F Q{quarter}{unit}", look.HEADING)
    prices = {
        month_of(row.day.toordinal()): row
        for row in table.rows
        if isinstance(row.contract, Period) and row.contract.start % 12 == 3 * (quarter - 1)
    }
    for row, month in enumerate(months, _FIRST_ROW):
        found, (fixed, typed) = prices.get(month), _looks(months, row)
        name = f'MID("SoMoDiMiDoFrSa",2*WEEKDAY({day}{row})-1,2)'
        page.formula((row, first), f'IF(ISNUMBER({day}{row}),{name},"")', fixed, look.CENTER)
        page.put((row, first + 1), found and found.day, typed, look.DAY, look.CENTER)
        style = look.decimals(4)
        if found and found.contract in table.reconstructed:
            style = {"num_format": '[$-407]0.0000"*"', "italic": True}
        page.put((row, first + 2), found and found.value, typed, style)
    top, last = _FIRST_ROW, _last_row(months)
    page.column_style(first + 1, look.TYPED, look.DAY, look.CENTER)
    page.column_style(first + 2, look.TYPED, look.decimals(4))
    in_month = {
        "validate": "date",
        "criteria": "between",
        "minimum": f"=$A{top}",
        "maximum": f"=EOMONTH($A{top},0)",
        "error_message": "Bitte ein Datum aus dem Monat dieser Zeile eingeben.",
    }
    page.validate(f"{day}{top}:{day}{last}", in_month)
    page.validate(f"{price}{top}:{price}{last}", look.number_between(0, HIGHEST_SETTLEMENT))
    # April to September price Q1 and Q2; the other months price Q3 and Q4.
    counts = f"(ABS(MONTH($A{top})-6.5)<3)={str(quarter <= 2).upper()}()"
    year = f"YEAR($A{top})+(MONTH($A{top})>={3 * quarter - 2})"
    cells = f"{weekday}{top}:{price}{last}"
    for window in (*_WINDOW_COLOURS, ""):
        used = f"{_in_window(window, top)},{counts}," if window else ""
        frame = _framed(window) if window else {}
        for place, colour in enumerate(_YEAR_COLOURS):
            coloured = f'${price}{top}<>"",MOD({year}-{_FIRST_COLOURED_YEAR},4)={place}'
            page.highlight(cells, f"AND({used}{coloured})", frame | {"bg_color": colour})
        if window:
            page.highlight(cells, f"AND({used[:-1]})", frame)
    _spare_rows(page, months, weekday, is_due, look.RULED)
    _spare_rows(page, months, day + price, is_due, look.RULED_INPUT)


def monthly_sheet(
    book: Book, name: str, title: str, heading: str, table: EweTable, digits: int
) -> None:
    page = Page(book, name, title, (12, 26, 9, 9, 36))
    page.paragraph(2, table.origin.text, table.origin.style)
    months = _months(table)
    area = Area(6, 1, _last_row(months), 3)
    note = (
        "Umrandet sind die Werte der gewählten Anpassung: rot n-1, dunkelblau n-2. Status p "
        "kennzeichnet einen vorläufigen Wert. Alle Werte müssen zur Einheit oder zum Basisjahr in "
        f"der Überschrift passen. {_CONTINUE}"
    )
    hints.note_or_hint(page, 3, note, hints.beyond(page, area, sideways=False))
    page.headings(
        6, ("Monat", f"{heading} ({table.unit})" if table.unit else heading, "Status", "Mittel")
    )
    for row in (4, 5):
        page.height(row, 4)
    page.freeze(6)
    page.column_style(2, look.TYPED, look.decimals(digits))
    page.column_style(3, look.TYPED, look.CENTER)
    is_due = _is_due(months, (("B", "C"),))
    _month_rows(page, months, 4, is_due)
    values = {month_of(row.day.toordinal()): row for row in table.rows}
    for row, month in enumerate(months, _FIRST_ROW):
        found, typed = values.get(month), _looks(months, row)[1]
        page.put((row, 2), found and found.value, typed, look.decimals(digits))
        page.put((row, 3), found and found.flag, typed, look.CENTER)
    top, last = _FIRST_ROW, _last_row(months)
    page.validate(f"B{top}:B{last}", look.number_between(0, HIGHEST_SETTLEMENT))
    page.validate(f"C{top}:C{last}", look.one_of("e", "p", "r", "s"))
    for window in _WINDOW_COLOURS:
        page.highlight(f"A{top}:B{last}", f"AND({_in_window(window, top)})", _framed(window))
    _spare_rows(page, months, "A", is_due, look.RULED)
    _spare_rows(page, months, "BC", is_due, look.RULED_INPUT)
    page.define(f"Tabelle_{name}", str(area))
