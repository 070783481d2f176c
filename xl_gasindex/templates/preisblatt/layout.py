"""Puts the sheets together."""

from ...core.working import Item
from .. import hints, look
from ..backstage import Block
from ..book import LONGEST_LIST, Book
from ..common import Start, start_sheet
from ..series_sheet import tables_sheet
from ..working import spilled_block, working_sheet
from .bills import PERIOD, bills_sheet
from .check import check_sheet
from .chosen import ROW_IN_COPY, Chosen, row_of_customer
from .content import Content
from .details import INPUTS, Details
from .history import history_sheet, reasons_sheet
from .inputs import TAB, customer_sheet, price_sheet
from .notice import notice_sheet
from .prices import inspection_sheet, prices_sheet, warnings_sheet

_START = Start(
    "Vom Preisblatt zur Mitteilung und zur Rechnung",
    "Alle Preise eines Preisblatts, netto und brutto, ihren Verlauf, die Gründe jeder Änderung, "
    "die Mitteilung an die Kunden und deren Rechnungen.",
    "Ihr Preisblatt. Sie tippen es ab, wie es gedruckt ist; keine Formel der Mappe muss geändert "
    "werden.",
    (
        "1. Preisblatt: je Preis und je Wert eine Zeile. Ein Klick auf eine Überschrift erklärt "
        "die Spalte. Gesetzliche Werte, die Sie nicht brauchen, löschen Sie.",
        "2. Reihen: die Indexreihen einfügen. Das Blatt Gelesen zeigt, was daraus erkannt wurde.",
        "3. Preise: den Stichtag wählen. Dann das Blatt Warnungen lesen; Verlauf und Gründe "
        "zeigen, wie es zu den Preisen kam.",
        "4. Mitteilung: Absender und Schluss anpassen, dann drucken oder als PDF speichern.",
        "5. Kunden: die Liste einfügen. Es folgen Rechnungen, die Prüfung fremder Angaben und der "
        "Nachweis für einen Preis oder einen Kunden.",
    ),
)
_SPARE_ROWS, _MOST_SPARE_COLUMNS, _FEWEST_SPARE_COLUMNS = 330, 22, 4
_WORKING_ROWS = 450  # a bill with its year before
_SERIES_CELLS = 11_000  # each of some 17 calls passes them


def build(content: Content, *, classic: bool) -> Book:
    book = start_sheet(_START, [content.sheet_origin, content.series_origin], classic=classic)
    details = Details(book.backstage)
    prices_sheet(book, content, details)
    price_sheet(book, content)
    height = _SPARE_ROWS + max((len(table.rows) for table in content.series), default=0)
    used = sum(len(table.styles) + 1 for table in content.series)
    spare = min(max(_SERIES_CELLS // height - used, _FEWEST_SPARE_COLUMNS), _MOST_SPARE_COLUMNS)
    tables_sheet(book, content.series, content.series_origin, _SPARE_ROWS, spare)
    book.pages[-1].sheet.set_tab_color(TAB)
    inspection_sheet(book, content)
    warnings_sheet(book, content, details)
    history_sheet(book, content, details)
    reasons_sheet(book, content, details)
    notice_sheet(book, content, details)
    width = customer_sheet(book, content).shape[1]
    bills = bills_sheet(book, content)
    check_sheet(book, content, bills, width)
    _working(book, content, details, bills, width)
    return book


def _working(book: Book, content: Content, details: Details, bills: Block, width: int) -> None:
    """Of a price or of a bill. Both lie side by side, and the choice picks the columns."""
    page, backstage = (
        working_sheet(book, "Preis oder Rechnung", content.sheet_origin, "Preisblatt_Herkunft"),
        book.backstage,
    )
    page.sheet.set_tab_color(look.MIDDLE)
    rule = {"validate": "list", "source": "=Preisnamen", "show_error": False}
    page.field(4, "Preis oder Kunde", "Nachweis_Wahl", None, look.TEXT, rule=rule)
    price = backstage.value("Nachweis_Preis", details.row_of_price("Nachweis_Wahl"))
    customer = backstage.value(
        "Nachweis_Kunde", f"IF({price}>0,0,{row_of_customer('Nachweis_Wahl')})"
    )
    note = "Name eines Preises oder Kunden; leer heißt: der erste Preis"
    page.put("C4", note, look.NOTE, look.INDENT)
    first = f'IFERROR({details.at(2, "name")}&"","")'
    name = backstage.value(
        "Nachweis_Name", f'IF(OR(Nachweis_Wahl="",{customer}>0),{first},Nachweis_Wahl)'
    )
    one = Chosen(backstage, "Nachweis", customer, width)
    calls = (
        hints.explain("GASINDEX_PRICE", f"{INPUTS},{name},Stichtag,Optionen"),
        hints.explain(
            "GASINDEX_BILL", f'{INPUTS},{one.area},{PERIOD},Rechnung_Optionen&"; show=comparison"'
        ),
    )
    of_price, of_bill = (backstage.spill("Nachweis", call, 5, LONGEST_LIST) for call in calls)
    page.message(3, f'IF({customer}>0,{_hints_on(one, of_bill, bills)},"")')
    both = Block(of_price.left, of_bill.left + of_bill.width - of_price.left, LONGEST_LIST)
    shift = backstage.value("Nachweis_Spalte", f"IF({customer}>0,{of_bill.left - of_price.left},0)")
    spilled_block(
        page, both, f"IF({customer}>0,{of_bill.lines},{of_price.lines})", _WORKING_ROWS, shift
    )


def _hints_on(one: Chosen, working: Block, bills: Block) -> str:
    result = f'VLOOKUP("{Item.RESULT.value.german}",{working.area()},4,FALSE)'
    _, mismatch = one.against(bills, result)
    names_row = f'SUMPRODUCT(ISNUMBER(FIND("{ROW_IN_COPY}",{working.column(5)}))*1)>0'
    row = f'IF({names_row},"Mit „Zeile 2“ ist beim Kunden Zeile "&{one.row}&" gemeint.","")'
    return hints.together(mismatch, one.namesakes(), row)
