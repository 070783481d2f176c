"""preisgleitklausel.xlsx"""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

from ..core.working import Item
from ..files.addresses import address
from ..pricesheets.clause import schedule
from . import book as look
from .book import Book, Page
from .clause_form import ClauseForm, clause_sheet
from .common import (
    Line,
    Origin,
    Start,
    chart_sheet,
    explain,
    looked_up,
    single_working,
    start_sheet,
    working_sheet,
)
from .customers import customer_sheet
from .prices import PriceRow, contract_cell

_START = Start(
    "Preisgleitklausel",
    f"Den Preisverlauf nach der Klausel eines beliebigen Versorgers. {schedule.RULE.render('de')}",
    "Ihr Preisblatt. Die Klausel tippen Sie ab; keine Formel muss geändert werden.",
    (
        "1. Blatt Klausel: die Klausel aus dem Preisblatt eintragen.",
        "2. Blatt Reihen: die Indexreihen und Börsenpreise einfügen, die sie nennt.",
        "3. Blatt Verlauf: das Enddatum wählen, die Preise ablesen und die Angabe des Versorgers "
        "prüfen.",
        "4. Blatt Kunden: Verbräuche eintragen. Das Blatt Nachweis zeigt den Rechenweg zum "
        "Ausdrucken.",
    ),
)
_ARGUMENTS = "Klausel,Reihen,Verlauf_bis,Optionen"
_WORKING = explain("GASINDEX_SCHEDULE", _ARGUMENTS)
_SPARE_ROWS, _SPARE_COLUMNS = 600, 40
_TOP = 10
_MOST_ADJUSTMENTS = 600


class NamedSeries(NamedTuple):
    rows: Sequence[PriceRow]
    unit: str
    monthly: bool


class ClauseData(NamedTuple):
    form: ClauseForm
    series: Mapping[str, NamedSeries]
    origin: Origin
    until: date
    claimed: str = ""


def build(data: ClauseData, *, classic: bool) -> Book:
    book = start_sheet(_START, [data.form.origin, data.origin], classic=classic)
    clause_sheet(book, data.form)
    _series_sheet(book, data)
    _history_sheet(book, data)
    labels = Line("Gültig ab", "Verlauf_Daten", {})
    prices = Line("Preis", "Verlauf_Preise", {"num_format": "0.00##"})
    chart_sheet(book, "Preisverlauf", data.origin, labels, [prices], 12, "column")
    customer_sheet(book)
    single_working(working_sheet(book, _START.title, data.origin), _WORKING)
    return book


def _series_sheet(book: Book, data: ClauseData) -> None:
    page = Page(book, "Reihen", "Indexreihen und Börsenpreise", (14,) * 9, landscape=True)
    data.origin.state(page)
    last_row = 5 + max(len(series.rows) for series in data.series.values()) + _SPARE_ROWS
    width = 4 * len(data.series) + _SPARE_COLUMNS
    corner = address(last_row, width)
    page.paragraph(
        3,
        f"Tabellen ab Zeile 5 nebeneinander einfügen (bis Zelle {corner}), mit einer leeren Spalte "
        "dazwischen. Über den Werten stehen der Name der Reihe und ihre Einheit oder ihr "
        "Basisjahr. Ein Download aus Destatis GENESIS kann bleiben, wie er ist; die Reihe heißt "
        "dann wie ihr Code, etwa CC13-77.",
        look.NOTE,
    )
    page.sheet.set_column(9, width - 1, 14)
    page.sheet.set_row(4, 32)
    page.freeze(5)
    for left, (name, series) in zip(range(1, width, 4), data.series.items(), strict=False):
        heading = f"{name} ({series.unit})" if series.unit else name
        styles: Sequence[look.Style]
        cells: Sequence[tuple[object, object, object]]
        if series.monthly:
            headings = ("Monat", heading, "Status")
            styles = (look.MONTH | look.CENTER, {"num_format": "0.0###"}, look.CENTER)
            cells = [(row.day, row.value, row.flag) for row in series.rows]
        else:
            headings = ("Datum", "Kontrakt", heading)
            styles = (look.DAY | look.CENTER, look.LONG_MONTH | look.CENTER, look.decimals(4))
            cells = [(row.day, contract_cell(row.contract), row.value) for row in series.rows]
        for offset, (text, style) in enumerate(zip(headings, styles, strict=True)):
            page.put((5, left + offset), text, look.HEADING)
            for row, values in enumerate([*cells, *[(None, None, None)] * 12], 6):
                page.put((row, left + offset), values[offset], look.INPUT, style)
    page.define("Reihen", f"A5:{corner}")


def _check_fields(page: Page, claimed: str) -> None:
    """Beside the results, so that the frozen rows leave room for the history."""
    page.put("D5", "Angabe des Versorgers ", look.RIGHT)
    page.put("E5", claimed, look.INPUT, look.TEXT, look.LEFT)
    hint = "der neue Preis mit allen gedruckten Stellen" + (
        "; hier ein Beispiel" if claimed else ""
    )
    page.put("F5", hint, look.NOTE, look.INDENT)
    page.define("Angabe", "E5")
    check = f'GASINDEX_CHECK(Angabe,"GASINDEX_SCHEDULE",{_ARGUMENTS})'
    findings = (
        ("Befund", f"INDEX({check},1,2)", '"Die Angabe ist keine Zahl."'),
        ("Differenz", f'VLOOKUP("Differenz",{check},2,FALSE)', '""'),
        ("Mögliche Ursache", f'VLOOKUP("Mögliche Ursache",{check},2,FALSE)', '""'),
    )
    for row, (label, formula, otherwise) in enumerate(findings, 6):
        page.put((row, 4), f"{label} ", look.RIGHT)
        page.merge(f"E{row}:H{row}", look.RESULT)
        finding = f'IF(AND(Angabe<>"",ISNUMBER(Neuer_Preis)),IFERROR({formula},{otherwise}),"")'
        page.formula((row, 5), finding, look.RESULT, look.LEFT)


def _history_sheet(book: Book, data: ClauseData) -> None:
    page = Page(
        book, "Verlauf", "Preisverlauf", (24, 15, 15, 12, 36, 13, 13, 13, 13), landscape=True
    )
    data.form.origin.repeat(page, "Klausel_Herkunft")
    page.field(3, "Verlauf bis", "Verlauf_bis", data.until, look.DAY, rule=look.ANY_DATE)
    page.options(4)
    price = {"num_format": "0.00##"}
    figures = (
        ("Neuer Preis", "Neuer_Preis", looked_up(Item.RESULT, _WORKING)),
        ("Bisheriger Preis", "Bisheriger_Preis", looked_up(Item.PREVIOUS_PRICE, _WORKING)),
        ("Letzte Anpassung", "Letzte_Anpassung", looked_up(Item.VALIDITY, _WORKING, column=2)),
    )
    for row, (label, name, formula) in enumerate(figures, 6):
        page.put((row, 1), label)
        page.formula(
            (row, 2),
            formula if row == 6 else f'IF(ISNUMBER(B6),{formula},"")',
            look.RESULT,
            price,
            look.RIGHT,
        )
        page.define(name, f"B{row}")
    stopped = looked_up(Item.STOPPED, _WORKING, column=5)
    reason = looked_up(Item.REFUSED, _WORKING, column=5, otherwise=stopped)
    page.message(9, f'IF(ISNUMBER(B6),"",{reason})', height=30)
    _check_fields(page, data.claimed)
    six = look.decimals(6)
    styles = (
        look.LEFT,
        price | {"bold": True},
        look.CHANGE,
        six,
        look.INDENT,
        *[six] * 4,
    )
    for column, style in enumerate(styles, 1):
        page.column_style(column, style, {"valign": "top"})
    page.sheet.set_column(9, 13, 13, book.format(six))
    page.spill((_TOP, 1), f"GASINDEX_SCHEDULE({_ARGUMENTS})", look.HEADING)
    for column in range(2, 10):
        page.put((_TOP, column), None, look.HEADING if column < 6 else look.CENTER)
    page.highlight(
        f"F{_TOP}:N{_TOP}",
        f'F{_TOP}<>""',
        {"bold": True, "font_color": "white", "bg_color": look.DARK},
    )
    last = _TOP + _MOST_ADJUSTMENTS
    page.highlight(
        f"A{_TOP + 1}:N{last}", f'AND($A{_TOP + 1}<>"",$B{_TOP + 1}="")', {"font_color": look.RED}
    )
    page.freeze(_TOP)
    page.define("Verlauf_Daten", f"A{_TOP + 1}:A{last}")
    page.define("Verlauf_Preise", f"B{_TOP + 1}:B{last}")
