"""The sheets Preise, Gelesen and Warnungen."""

from collections.abc import Callable

from ...pricesheets.overview import Kind
from .. import hints, look
from ..backstage import Block
from ..book import Book, Page
from ..listing import Column, Pick, copied, listing
from ..series_sheet import TOP as SERIES_TOP
from .bills import WARNINGS_OF_BILLS
from .content import Content
from .details import MOST_ROWS, Details, result_page

UNREAD = ("Ungelesen_Preisblatt", "Ungelesen_Reihen")
_TOP = 8
_SMALL = {"font_size": 10, "text_wrap": True}
_PERCENT = look.decimals(1)


def prices_sheet(book: Book, content: Content, details: Details) -> None:
    widths = (9, 22, 10, 11, 11, 11.5, 11, 11, 10, 11.5, 22)
    page = result_page(book, "Preise", "Preise", widths, content.sheet_origin, landscape=True)
    page.sheet.activate()
    hint = (
        "Preise, Verlauf, Gründe und Mitteilung gelten für diesen Tag. Erste Schritte: Blatt Start."
    )
    page.field(3, "Stichtag", "Stichtag", content.day, look.DAY, hint=hint, rule=look.ANY_DATE)
    page.options(4, "gaps=allow oder closed=02.01.2023", label="Optionen")
    vat, adjustment = details.row(Kind.VAT), details.row(Kind.ADJUSTMENT)
    page.put("A5", "USt in %")
    rate = f'IF({vat}>0,IFERROR({details.at(vat, "value")},""),"")'
    page.formula("B5", rate, look.RESULT, look.NUMBER)
    since = (
        f'"„Bisher“ meint den Tag vor der letzten Anpassung am "&{details.at(adjustment, "since")}'
    )
    page.formula("C5", f'IF({adjustment}>0,{since}&".","")', look.NOTE, look.INDENT)
    warnings = details.count(Kind.WARNING)
    first = details.at(f"{adjustment}+1", "remark")
    more = f'IF({warnings}>1," Weitere stehen auf dem Blatt Warnungen.","")'
    warning = f'IF({warnings}>0,"Warnung: "&{first}&{more},"")'
    page.message(
        6, hints.together("Kein_Preis", "Ohne_USt", "Ohne_Einheit", *UNREAD, warning), lines=3
    )
    page.height(7, 2)

    def field(name: str) -> Callable[[Pick], str]:
        return copied(details.block, details.column(name))

    columns = [
        Column("Name", field("name"), look.BOLD),
        Column("Bezeichnung", field("description"), {"shrink": True}),
        Column("Einheit", field("unit"), look.CENTER | {"shrink": True}),
        Column("Netto", field("value"), look.PRICE, is_result=True),
        Column("Brutto", field("gross"), look.PRICE, is_result=True),
        Column("Gilt seit", field("since"), look.CENTER),
        Column("Bisher netto", field("old"), look.PRICE),
        Column("Bisher brutto", field("old_gross"), look.PRICE),
        Column("Änderung netto (%)", field("change"), look.CHANGE),
        Column("Anteil Brennstoff (%)", field("fuel"), _PERCENT),
        Column("Hinweis", field("remark"), look.WARNING | _SMALL),
    ]
    page.height(_TOP, 46)
    page.freeze(_TOP)
    listing(page, _TOP, columns, details.count(Kind.PRICE), points=22)
    page.define("Preisnamen", f"A{_TOP + 1}:A{_TOP + 30}")


def inspection_sheet(book: Book, content: Content) -> None:
    widths = (8, 22, 10, 11, 10, 9, 10, 8, 10, 8, 7, 9, 36)
    page = result_page(
        book,
        "Gelesen",
        "Was vom Blatt Reihen gelesen wurde",
        widths,
        content.sheet_origin,
        landscape=True,
    )
    call = f'GASINDEX_INSPECT(Reihen,"lang=de; corner=A{SERIES_TOP}")'
    found = book.backstage.spill("Gelesen", call, len(widths), MOST_ROWS)
    page.message(3, "Ungelesen_Reihen", lines=1)
    columns = [
        Column(
            f'=IFERROR({found.cell(1, n)}&"","")',
            copied(found, n),
            _SMALL | look.NUMBER | look.CENTER,
        )
        for n in range(1, len(widths) + 1)
    ]
    page.height(4, 32)
    page.freeze(4)
    listing(page, 4, columns, book.backstage.value("Gelesen_Zeilen", found.lines), points=41)


def warnings_sheet(book: Book, content: Content, details: Details) -> None:
    """Those up to the chosen day come from the details, so the rows before them are skipped."""
    page = result_page(book, "Warnungen", "Warnungen", (96,), content.sheet_origin)
    count, skipped = details.count(Kind.WARNING), details.row(Kind.ADJUSTMENT)
    note = (
        "Eine Warnung ändert keine Zahl. Sie nennt etwas, das falsch aussieht: bitte prüfen, bevor "
        "Sie eine Mitteilung oder Rechnung verschicken."
    )
    page.paragraph(3, note, look.NOTE)
    page.put("A4", "Was fehlt oder nicht gelesen wird", look.SECTION)
    no_bill = 'IF(Keine_Rechnung=Kein_Preis,"",Keine_Rechnung)'
    missing = hints.together(
        "Kein_Preis", "Ohne_USt", "Ohne_Einheit", *UNREAD, "Ungelesen_Kunden", no_bill
    )
    _or_nothing(page, 5, missing, "Nichts.")
    page.put("A6", "Zu den Rechnungen", look.SECTION)
    unbilled = "Nicht geprüft, denn es gibt keine Rechnung."
    _or_nothing(page, 7, f'IF(Rechnung_Zeilen>0,{WARNINGS_OF_BILLS},"{unbilled}")', "Keine.")
    page.put("A8", "Zum Preisblatt und zu allen Preisen bis zum Stichtag", look.SECTION)
    none = 'IF(Kein_Preis="","Keine.","Nicht ganz geprüft, denn ein Preis fehlt.")'
    page.formula("A9", f'IF({count}=0,{none},"")', look.NOTE)
    remarks = Block(details.block.left + details.column("remark") - 1, 1, MOST_ROWS)
    column = Column("", copied(remarks, 1), look.WARNING | look.WRAP)
    listing(page, 9, [column], count, points=42, skipped=f"{skipped}-1")


def _or_nothing(page: Page, row: int, text: str, nothing: str) -> None:
    found = page.book.backstage.value(f"Warnungen_{row}", text)
    page.message(row, f'IF({found}="","{nothing}",{found})', lines=4)
    page.highlight(f"A{row}", f'$A${row}="{nothing}"', {"font_color": look.GREY})
