"""preisgleitklausel.xlsx"""

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from ..pricesheets import rules
from . import charts, hints, look
from .backstage import Block
from .book import Book, Page
from .clause_form import MOST_TERMS, ClauseForm, clause_sheet
from .common import Origin, Start, start_sheet
from .customers import customer_sheet
from .listing import Column, copied, copied_if, listing
from .series_sheet import NamedSeries, series_sheet
from .working import spilled_working, working_sheet

_START = Start(
    "Preisgleitklausel",
    f"Den Preisverlauf nach der Klausel eines beliebigen Versorgers. {rules.SCHEDULE.render('de')}",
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
_CHECK = f'GASINDEX_CHECK(Angabe,"GASINDEX_SCHEDULE",{_ARGUMENTS})'
_HAS_CLAIM = 'AND(Angabe<>"",ISNUMBER(Neuer_Preis))'
_SPARE_ROWS, _SPARE_COLUMNS = 600, 40
_TOP = 10
_WORKING_ROWS = 400
_MOST_ADJUSTMENTS = 1200
_MOST_FINDINGS = 20
_TERMS_SHOWN = 4  # or as many as the clause comes with


class ClauseData(NamedTuple):
    form: ClauseForm
    series: Mapping[str, NamedSeries]
    origin: Origin
    until: date
    claimed: str = ""


def build(data: ClauseData, *, classic: bool) -> Book:
    book = start_sheet(_START, [data.form.origin, data.origin], classic=classic)
    clause_sheet(book, data.form)
    series_sheet(book, data.series, data.origin, _SPARE_ROWS, _SPARE_COLUMNS)
    terms = max(len(data.form.terms), _TERMS_SHOWN)
    call = f"GASINDEX_SCHEDULE({_ARGUMENTS})"
    history = book.backstage.spill("Verlauf", call, 5 + 4 * MOST_TERMS, _MOST_ADJUSTMENTS)
    lines = book.backstage.value("Verlauf_Zeilen", history.lines)
    priced = book.backstage.value("Verlauf_Preise", f"COUNT({history.column(2)})")
    widths = (20, 14, 13, 12, 36, *[12] * terms)
    history_page = Page(book, "Verlauf", "Preisverlauf", widths, landscape=True)
    page = charts.chart_page(book, "Preisverlauf", data.origin)
    days, prices = history.column(1, top=2), history.column(2, top=2)
    chart = charts.step_chart(page, days, prices, "1", priced, "Verlauf_bis")
    charts.place(page, "A4", chart, "Preisverlauf", 480)
    customer_sheet(book)
    page = working_sheet(book, _START.title, data.origin)
    working = spilled_working(page, hints.explain("GASINDEX_SCHEDULE", _ARGUMENTS), _WORKING_ROWS)
    _results(history_page, data, history, working.area())
    _history(history_page, history, lines, terms)
    return book


def _check_fields(page: Page, claimed: str, check: str) -> None:
    """Beside the results, so that the frozen rows leave room for the history."""
    page.put("D5", "Angabe des Versorgers ", look.RIGHT)
    page.put("E5", claimed, look.INPUT, look.TEXT, look.LEFT)
    hint = "der neue Preis mit allen gedruckten Stellen" + (
        "; hier ein Beispiel" if claimed else ""
    )
    page.put("F5", hint, look.NOTE, look.INDENT)
    page.define("Angabe", "E5")
    findings = (
        ("Befund", "Die Angabe ist keine Zahl, oder ihre Einheit passt nicht."),
        ("Differenz", ""),
        ("Mögliche Ursache", ""),
    )
    for row, (label, otherwise) in enumerate(findings, 6):
        page.put((row, 4), f"{label} ", look.RIGHT)
        page.merge(f"E{row}:H{row}", look.RESULT)
        finding = f'IFERROR(VLOOKUP("{label}",{check},2,FALSE),"{otherwise}")'
        page.formula(
            (row, 5), f'IF({_HAS_CLAIM},{finding},"")', look.RESULT, look.LEFT, look.NUMBER
        )


def _results(page: Page, data: ClauseData, history: Block, working: str) -> None:
    data.form.origin.repeat(page, "Klausel_Herkunft")
    page.field(3, "Verlauf bis", "Verlauf_bis", data.until, look.DAY, rule=look.ANY_DATE)
    page.options(4)
    complete = "AND(Verlauf_Preise>0,Verlauf_Preise=Verlauf_Zeilen)"
    before = f'IF(Verlauf_Preise>1,{history.at("Verlauf_Preise", 2)},"")'
    figures = (
        ("Neuer Preis", "Neuer_Preis", history.at("Verlauf_Preise+1", 2)),
        ("Bisheriger Preis", "Bisheriger_Preis", before),
        ("Letzte Anpassung", "Letzte_Anpassung", history.at("Verlauf_Preise+1", 1)),
    )
    for row, (label, name, formula) in enumerate(figures, 6):
        page.put((row, 1), label)
        page.formula((row, 2), f'IF({complete},{formula},"")', look.RESULT, look.PRICE, look.RIGHT)
        page.define(name, f"B{row}")
    refusal = hints.refusal_in(
        working, clause="Blatt Klausel", table="Blatt Reihen", until_date="Das Feld „Verlauf bis“"
    )
    reason = f"IF(ISNUMBER(Neuer_Preis),{hints.warning_in(working)},{refusal})"
    headings = page.absolute(f"A{_TOP}:AZ{_TOP}")
    more = hints.when(
        f"COUNTA({history.area(bottom=1)})>COUNTA({headings})",
        "Die Mittel der letzten Glieder stehen nur auf dem Blatt Nachweis.",
    )
    hint = hints.together(reason, "Ungelesen_Klausel", "Ungelesen_Reihen", more)
    on_prices = page.book.backstage.value("Hinweis_Verlauf", hint)
    call = f'IF({_HAS_CLAIM},IFERROR({_CHECK},""),"")'
    check = page.book.backstage.spill("Prüfung der Angabe", call, 2, _MOST_FINDINGS).area()
    remark = hints.finding("Hinweis", check, before="Zur Angabe: ")
    page.message(9, hints.together(on_prices, remark), lines=3)
    _check_fields(page, data.claimed, check)


def _history(page: Page, history: Block, lines: str, terms: int) -> None:
    six = look.decimals(6)
    columns = [
        Column("Gültig ab", copied(history, 1), look.CENTER),
        Column("Preis", copied(history, 2), look.PRICE, is_result=True),
        Column("Änderung in %", copied(history, 3), look.CHANGE),
        Column("Faktor", copied(history, 4), six),
        Column("Hinweis", copied(history, 5), look.INDENT | look.WRAP | {"font_size": 10}),
    ]
    for column in range(6, 6 + terms):
        name = history.cell(1, column)
        heading = f'=IF(ISTEXT({name}),{name},"")'
        columns.append(Column(heading, copied_if(f"ISTEXT({name})", history, column), six))
    page.height(_TOP, 32)
    page.freeze(_TOP)
    stopped = f'AND($A{_TOP + 1}<>"",$B{_TOP + 1}="")'
    cells = f"A{_TOP + 1}:E{_TOP + _MOST_ADJUSTMENTS}"
    page.highlight(cells, stopped, look.RULED | {"font_color": look.RED})
    listing(page, _TOP, columns, lines)
