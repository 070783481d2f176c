"""The sheet Prüfung: a supplier's figures against ours, and what the differences come to."""

from ...files.addresses import Area
from .. import hints, look
from ..backstage import Block
from ..book import Book, Page
from ..listing import day_text
from .bills import (
    GROSS,
    NET,
    PERIOD,
    REMARK,
    VAT,
    billed_prices,
    compared_bills,
    why_no_bill,
)
from .chosen import Chosen, row_of_customer
from .content import Content
from .details import INPUTS, refusal_in, result_page

_EUROS = look.decimals(2)
_CLAIMS_TOP, _CLAIM_ROWS, _MOST_CLAIMS = 6, 12, 200
_CLAIM_STYLES = (look.TEXT, look.DAY | look.CENTER, look.TEXT | look.RIGHT)


def check_sheet(book: Book, content: Content, bills: Block, width: int) -> None:
    widths = (19, 13, 13, 13, 11, 32)
    title = "Angaben des Versorgers prüfen"
    page = result_page(book, "Prüfung", title, widths, content.sheet_origin)
    made_up = " Die Angaben hier sind erfunden." if content.claims else ""
    note = (
        "Tragen Sie die Nettopreise des Versorgers mit allen gedruckten Stellen ein. In der "
        "Rechnung unten gilt eine Angabe nur, bis sich der Preis laut Preisblatt ändert: Hat der "
        "Versorger sie länger berechnet, wiederholen Sie sie für jeden solchen Tag (Blatt "
        "Verlauf). Für mehr Angaben eine Zeile kopieren und innerhalb der Tabelle "
        f"einfügen.{made_up}"
    )
    page.paragraph(3, note, look.NOTE)
    page.height(5, 2)
    page.headings(
        _CLAIMS_TOP, ("Preis", "Gültig ab", "Angabe", "Berechnet", "Differenz", "Befund"), height=20
    )
    first, last = _CLAIMS_TOP + 1, _CLAIMS_TOP + max(_CLAIM_ROWS, len(content.claims))
    # The ranges reach one row further, so that they grow with a row inserted after the last.
    for name, letter in (("Angaben_Preis", "A"), ("Angaben_Tag", "B"), ("Angaben_Zahl", "C")):
        page.define(name, f"{letter}{first}:{letter}{last + 1}")
    call = f'IFERROR(GASINDEX_PRICE({INPUTS},Angaben_Preis,Angaben_Tag,Optionen),"")'
    ours = book.backstage.spill("Berechnet", call, 1, _MOST_CLAIMS)
    found = book.backstage.value("Pruefung_gefunden", row_of_customer("Pruefung_Wahl"))
    customer = Chosen(book.backstage, "Pruefung", found, width)
    own = customer.own_values()
    claims = [*content.claims, *[(None,) * 3] * (last - _CLAIMS_TOP - len(content.claims))]
    for row, claim in enumerate(claims, first):
        for column, (cell, style) in enumerate(zip(claim, _CLAIM_STYLES, strict=True), 1):
            page.put((row, column), cell, look.TYPED, style)
        _verdict(page, row, f"INDEX({ours.area()},ROW()-ROW($A${_CLAIMS_TOP}))", own)
    page.wraps(first, 6)
    page.validate(
        f"A{first}:A{last}", {"validate": "list", "source": "=Preisnamen", "show_error": False}
    )
    page.validate(f"B{first}:B{last}", look.ANY_DATE)
    page.highlight(f"A{first}:C{last}", f"COUNTA($A{first - 1}:$C{first})>0", look.RULED_INPUT)
    differs = f'AND($F{first}<>"",$F{first}<>"stimmt")'
    page.highlight(f"D{first}:F{last}", differs, look.RULED | {"font_color": look.RED})
    page.highlight(f"D{first}:F{last}", f'$F{first}<>""', look.RULED)
    below = f"COUNTA(A{last + 1}:C{last + 1})>0"
    hint = hints.when(below, "Eine Angabe unter der Tabelle wird nicht geprüft.")
    caveat = (
        f'IF({own}="","","Der Kunde unten hat eigene Werte ("&{own}&"). Berechnet, Differenz und '
        "Befund gelten ohne sie, also womöglich nicht für ihn. Seine Rechnung unten verwendet sie; "
        'seine Preise zeigt das Blatt Nachweis.")'
    )
    page.message(4, hints.together("Ablehnung", hint, caveat), lines=2)
    _consequences(page, last + 2, customer, found, bills)


def _verdict(page: Page, row: int, ours: str, own: str) -> None:
    name, day, claimed = (f"${column}{row}" for column in "ABC")
    page.formula((row, 4), f'IF(AND({name}<>"",ISNUMBER({ours})),{ours},"")', look.PRICE, look.BOLD)
    arguments = f"{INPUTS},{name},{day},Optionen"
    check = f'GASINDEX_CHECK({claimed},"GASINDEX_PRICE",{arguments})'
    is_complete = f'AND(ISNUMBER(D{row}),{claimed}<>"")'
    is_same = f'SUBSTITUTE({claimed}&"",".",",")=SUBSTITUTE(D{row}&"",".",",")'  # spares a call
    difference = f'IF({is_same},0,IFERROR(INDEX({check},4,2),""))'
    page.formula((row, 5), f'IF({is_complete},{difference},"")', look.PRICE_CHANGE)
    cause = hints.finding("Mögliche Ursache", check, before=". Mögliche Ursache: ")
    rate, remark = (hints.finding(label, check, before=". ") for label in ("Verglichen", "Hinweis"))
    compared = f'IF(RIGHT({claimed},1)="%",{rate},"")'
    found = f'IF(E{row}=0,"stimmt"&{compared},INDEX({check},1,2)&{cause}&{compared}&{remark})'
    found = f'IF({own}="","","Ohne Kundenwerte: ")&{found}'
    refusal = refusal_in(hints.explain("GASINDEX_PRICE", arguments), day="Gültig ab")
    verdict = (
        f'IF(COUNTA(A{row}:C{row})=0,"",IF(COUNTA(A{row}:C{row})<3,"Preis, Tag oder Angabe fehlt.",'
        f"IF(ISNUMBER(E{row}),{found},"
        f'IF(ISNUMBER(D{row}),"Keine Zahl oder falsche Einheit.",{refusal}))))'
    )
    page.formula((row, 6), verdict, {"font_size": 10, "text_wrap": True}, look.INDENT)


def _consequences(page: Page, top: int, chosen: Chosen, found: str, bills: Block) -> None:
    """One customer's bill at our prices, and at the supplier's."""
    backstage = page.book.backstage
    page.put((top, 1), "Was die Differenzen für einen Kunden ausmachen", look.SECTION)
    page.put((top + 1, 1), "Kunde")
    page.put(page.across(top + 1, 2, 3, look.INPUT), None, look.INPUT, look.TEXT)
    page.define("Pruefung_Wahl", f"B{top + 1}")
    page.validate(
        f"B{top + 1}", {"validate": "list", "source": "=Kundennamen", "show_error": False}
    )
    page.put((top + 1, 4), "leer heißt: der erste Kunde", look.NOTE, look.INDENT)
    customer = chosen.area
    entries = backstage.block("Angaben", 1, _MOST_CLAIMS // 4)
    parts = ("Preis", "Tag", "Zahl")
    name, day, figure = (f"INDEX(Angaben_{part},{entries.own_row})" for part in parts)
    written = f"IF(ISNUMBER({day}),{day_text(day)},{day})"
    digits = f'SUBSTITUTE({figure}&"",".",",")'
    # With a fourth decimal, nothing can take the comma for a thousands separator.
    number = f'IF(ISNUMBER({figure}),{digits}&IF(LEFT(RIGHT({digits},4),1)=",","0",""),{figure})'
    entry = f'IFERROR(IF({name}&{day}&{number}="","",{name}&" "&{written}&" "&{number}),"")'
    backstage.fill(entries, 1, [entry] * entries.height, {})
    charged = f'Rechnung_Optionen&"; charged="&_xlfn.TEXTJOIN("|",TRUE,{entries.area()})'
    options = backstage.value("Pruefung_Optionen", charged)
    ours = compared_bills(backstage, "Nach dem Preisblatt", customer, "Rechnung_Optionen", 100)
    theirs = compared_bills(backstage, "Nach dem Versorger", customer, options, 100)
    prices = backstage.value("Pruefung_Preise", billed_prices(ours))
    differs, mismatch = chosen.against(bills, ours.cell(2, GROSS))
    # A number, because LibreOffice does not keep a stored TRUE.
    is_done = backstage.value(
        "Pruefung_fertig",
        f"IF(AND(COUNT({ours.cell(2, GROSS)},{theirs.cell(2, GROSS)})=2,{differs}=0,"
        f'OR(Pruefung_Wahl="",{found}>0),COUNTA(Angaben_Preis)<={entries.height}),1,0)',
    )
    period = f'{day_text("Abrechnung_von")}&" bis "&{day_text("Abrechnung_bis")}'
    whose = f'"Rechnung für "&{ours.cell(2, 1)}&", "&{period}&", in EUR"'
    page.formula((top + 2, 1), f'IF({is_done},IFERROR({whose},""),"")', look.BOLD)
    refusal = why_no_bill(f'{INPUTS},{customer},{PERIOD},{options}&"; refused=all"')
    reason = (
        f'IF(NOT(Mit_Kunden),"Auf dem Blatt Kunden steht noch niemand.",'
        f'IF(AND(Pruefung_Wahl<>"",{found}=0),"Diesen Kunden gibt es nicht.",'
        f'IF(COUNTA(Angaben_Preis)>{entries.height},"Höchstens {entries.height} Angaben.",'
        f"IF({differs}=1,{mismatch},{refusal}))))"
    )
    warning = (
        f'IFERROR("Warnung: "&VLOOKUP("Warnung",{theirs.area(last=REMARK)},{REMARK},FALSE),"")'
    )
    more = hints.when(f'COUNTIF({theirs.column(1)},"Warnung")>1', "Es gibt weitere.")
    is_idle = "COUNTA(Angaben_Preis,Angaben_Tag,Angaben_Zahl)=0"
    idle = "Oben steht noch keine Angabe, daher sind beide Rechnungen gleich."
    remarks = hints.together(mismatch, f'IF({is_idle},"{idle}",{warning})', more)
    said = chosen.with_true_row(f"IF({is_done},{remarks},{reason})")
    said = f'SUBSTITUTE({said},"Option „charged“","Angaben oben")'
    page.message(top + 3, hints.together(chosen.namesakes(), said), lines=3)
    _amounts(page, top + 4, (ours, theirs), is_done, prices)


def _amounts(page: Page, top: int, bills: tuple[Block, Block], is_done: str, prices: str) -> None:
    """The totals first, so that they are there however many prices follow."""
    page.headings(top, ("Betrag", "Nach dem Preisblatt", "Nach den Angaben", "Zu viel berechnet"))
    lines = [
        (f'"{label}"', column, is_done)
        for label, column in (("Brutto", GROSS), ("USt", VAT), ("Netto", NET))
    ]
    slots = range(1, min(page.rows_to_page_end(top + len(lines)), 30))
    for slot in slots:
        label = f'"davon "&{bills[0].cell(1, REMARK + slot)}'
        lines.append((label, REMARK + slot, f"AND({is_done},{slot}<={prices})"))
    for row, (label, column, shown) in enumerate(lines, top + 1):
        style = look.RESULT if column == GROSS else {}
        page.formula((row, 1), f'IF({shown},{label},"")', style)
        for place, bill in enumerate(bills, 2):
            page.formula((row, place), f'IF({shown},{bill.cell(2, column)},"")', style, _EUROS)
        page.formula((row, 4), f'IF({shown},ROUND(C{row}-B{row},2),"")', style, look.CHANGE)
    page.highlight(str(Area(top + 2, 1, top + len(lines), 4)), f'$A{top + 2}<>""', look.RULED)
    rest = hints.when(f"{prices}>{len(slots)}", "Die übrigen Preise stecken nur in den Summen.")
    page.formula((top + len(lines), 5), rest, look.NOTE, look.INDENT)
