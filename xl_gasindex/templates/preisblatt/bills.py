"""The sheet Rechnungen."""

from ...core.working import Item
from ...pricesheets.bills.comparison import HEADINGS
from .. import hints, look
from ..backstage import Backstage, Block
from ..book import LONGEST_LIST, Book, Page
from ..listing import Column, copied, copied_if, further_columns, listing
from .content import Content
from .details import INPUTS, refusal_in, result_page

WARNINGS_OF_BILLS, COUNT_OF_BILLS = "Warnung_Rechnungen", "Rechnung_Zeilen"
NET, VAT, GROSS, BEFORE, CHANGE, PERCENT, REMARK = range(2, 2 + len(HEADINGS))
PERIOD = "Abrechnung_von,Abrechnung_bis"
_MOST_PRICES = 100
_MOST_KEPT = 300  # customers from a file whose bills show in LibreOffice without the extension
_TOP = 10
_EUROS = look.decimals(2)


def compared_bills(
    backstage: Backstage, label: str, customers: str, options: str, rows: int
) -> Block:
    call = f'GASINDEX_BILL({INPUTS},{customers},{PERIOD},{options}&"; show=comparison")'
    return backstage.spill(label, f'IFERROR({call},"")', REMARK + _MOST_PRICES, rows)


def why_no_bill(arguments: str) -> str:
    return refusal_in(
        hints.explain("GASINDEX_BILL", arguments),
        customers="Blatt Kunden",
        first_day="Das Feld „Abrechnung vom“ (Blatt Rechnungen)",
        last_day="Das Feld „bis zum“ (Blatt Rechnungen)",
    )


def billed_prices(bills: Block) -> str:
    return f"MAX(COUNTA({bills.area(bottom=1)})-{REMARK},0)"


def bills_sheet(book: Book, content: Content) -> Block:
    """Gives the spill of all the bills."""
    backstage, slots = book.backstage, content.size.columns
    widths = (23, 11, 9.5, 11, 11, 10.5, 9.5, *[9.5] * slots, 12)
    page = result_page(
        book, "Rechnungen", "Jahresrechnungen in EUR", widths, content.sheet_origin, landscape=True
    )
    first, last = content.billed
    hint = "Verbräuche werden nach Gradtagen auf die Preise verteilt, mit split=days nach Tagen."
    page.field(
        3, "Abrechnung vom", "Abrechnung_von", first, look.DAY, hint=hint, rule=look.ANY_DATE
    )
    page.field(4, "bis zum", "Abrechnung_bis", last, look.DAY, rule=look.ANY_DATE)
    page.field(5, "Optionen", "Rechnung_Wahl", None, look.TEXT, hint="meist leer")
    options = backstage.value("Rechnung_Optionen", 'Optionen&"; "&Rechnung_Wahl')
    bills = compared_bills(backstage, "Rechnungen", "Kunden", options, LONGEST_LIST)
    kinds = bills.column(1, top=2)
    warnings = backstage.value(
        "Rechnung_Warnungen", f'COUNTIF({kinds},"{Item.WARNING.value.german}")'
    )
    count = backstage.value(COUNT_OF_BILLS, f"{bills.lines}-{warnings}")
    prices = backstage.value("Rechnung_Preise", billed_prices(bills))
    _messages(page, bills, count, warnings)
    _totals(page, bills, count)
    columns = [
        Column("Kunde", copied(bills, 1), {"shrink": True}),
        Column("Netto", copied(bills, NET), _EUROS),
        Column("USt", copied(bills, VAT), _EUROS),
        Column("Brutto", copied(bills, GROSS), _EUROS, is_result=True),
        Column("Brutto im Vorjahr", copied(bills, BEFORE), _EUROS),
        Column("Änderung", copied(bills, CHANGE), look.CHANGE),
        Column("Änderung (%)", copied(bills, PERCENT), look.signed(1)),
    ]
    for slot in range(1, slots + 1):
        used = f"{slot}<={prices}"
        heading = f'=IF({used},IFERROR({bills.cell(1, REMARK + slot)}&" netto","")," ")'
        columns.append(Column(heading, copied_if(used, bills, REMARK + slot), _EUROS))
    # Not wrapped: a row does not grow with a formula's text, but text may run on to the right.
    columns.append(Column("Hinweis", copied(bills, REMARK), look.WARNING))
    page.height(_TOP, 32)
    page.freeze(_TOP)
    known = min(len(content.customers) - 1, _MOST_KEPT)
    listing(page, _TOP, columns, count, max(known, page.rows_to_page_end(_TOP) - 1))
    further_columns(page, _TOP, bills, REMARK + slots + 1, f"{REMARK}+{prices}", count, _EUROS)
    return bills


def _messages(page: Page, bills: Block, count: str, warnings: str) -> None:
    backstage = page.book.backstage
    anyone = backstage.value("Mit_Kunden", "COUNTA(Kundenliste)>COUNTA(INDEX(Kundenliste,1,0))")
    missing = backstage.value("Ohne_Rechnung", f"{count}-COUNT({bills.column(GROSS)})")
    has_failed = f'AND({anyone},Ablehnung="",OR({count}=0,{missing}>0))'
    arguments = f'{INPUTS},Kunden,{PERIOD},Rechnung_Optionen&"; refused=all"'
    # Without IFERROR around it, so that recalc reports the refusal.
    backstage.value("Rechnung_Probe", f'IF({has_failed},INDEX(GASINDEX_BILL({arguments}),1,1),"")')
    remarks = bills.column(REMARK, top=2)
    lines = f"ROW({remarks})-ROW({bills.cell(1, 1)})"
    is_refused = f"({lines}<={count})*ISTEXT({bills.column(GROSS, top=2)})"
    one = f"INDEX({remarks},SUMPRODUCT(MAX({is_refused}*({lines}))))"
    some = f'"Kunden ohne Rechnung: "&{missing}&". "&{one}'
    none = why_no_bill(arguments)
    backstage.value("Keine_Rechnung", f'IF({has_failed},IF({count}=0,{none},{some}),"")')
    each = (f'IF({warnings}>={n},"Warnung: "&INDEX({remarks},{count}+{n}),"")' for n in range(1, 6))
    more = hints.when(f"{warnings}>5", "Es gibt weitere.")
    backstage.value(WARNINGS_OF_BILLS, hints.together(*each, more))
    empty = hints.when(f"NOT({anyone})", "Auf dem Blatt Kunden steht noch niemand.")
    unread = ("Ungelesen_Preisblatt", "Ungelesen_Reihen", "Ungelesen_Kunden")
    page.message(
        6, hints.together("Ablehnung", empty, "Keine_Rechnung", *unread, WARNINGS_OF_BILLS), lines=3
    )


def _totals(page: Page, bills: Block, count: str) -> None:
    """No sum that leaves a customer out."""
    page.height(7, 2)
    page.height(9, 4)
    page.formula("A8", f'IF({count}>0,"Summe, Kunden: "&{count},"Keine Rechnung")', look.RESULT)
    for column in (NET, VAT, GROSS, BEFORE, CHANGE):
        cells = bills.column(column, top=2)
        total = f'IF(AND({count}>0,COUNT({cells})={count}),ROUND(SUM({cells}),2),"")'
        page.formula((8, column), total, look.RESULT, look.CHANGE if column == CHANGE else _EUROS)
