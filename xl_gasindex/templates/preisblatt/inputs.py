"""The sheets that a clerk types into: Preisblatt and Kunden."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ...files.addresses import Area
from ...pricesheets.bills.customers import heads_days
from ...pricesheets.sheet.columns import MOST_ROWS, Column
from .. import hints, look
from ..book import Book, Page
from .content import COLUMNS, Content

TOP = 5
CUSTOMER_TOP = 4
TAB = "#F2C94C"
_SPARE_ROWS = 110
_CUSTOMER_ROWS, _SPARE_CUSTOMERS, _CUSTOMER_COLUMNS = 6000, 1000, 9
_SMALL = {"font_size": 10}


class _Field(NamedTuple):
    width: float
    help: str
    choices: Sequence[str | int] = ()
    style: look.Style = look.TEXT


_FIELDS = {
    Column.NAME: _Field(
        6,
        "Wie im Preisblatt, etwa AP oder G0. Ein Name darf mehrere Zeilen mit verschiedenem ab "
        "haben; spätere erben, was sie leer lassen. USt ist die Umsatzsteuer in Prozent.",
    ),
    Column.DESCRIPTION: _Field(14, "Steht so auf der Mitteilung, etwa Arbeitspreis."),
    Column.FORMULA: _Field(
        25,
        "Eine Zahl oder die Formel, wie sie gedruckt ist: AP0 × (0,4 + 0,6 G/G0). ALT(x) ist x bei "
        "der vorigen Anpassung. Leer bei einem Mittel aus einer Reihe.",
        style=look.TEXT | {"text_wrap": True},
    ),
    Column.UNIT: _Field(
        9,
        "Einheit oder Basisjahr. Bei einem Preis bestimmt sie, wie er abgerechnet wird.",
        ("ct/kWh", "EUR/MWh", "EUR/kW/a", "EUR/a", "EUR/Monat", "2020=100", "2021=100"),
    ),
    Column.TIMING: _Field(
        12,
        "Macht die Zeile zum Preis: Tage wie 1.4.; 1.10., oder laufend für Summen, Umlagen und "
        "feste Preise.",
        ("1.1.", "1.4.", "1.7.", "1.10.", "monatlich", "vierteljährlich", "laufend"),
    ),
    Column.ROUNDING: _Field(
        8,
        "Nachkommastellen, kaufmännisch. Auch: ganze Zahl, 2 abschneiden, 2 gerade, 0,05. Leer "
        "heißt ungerundet.",
        style=look.NUMBER | look.CENTER,
    ),
    Column.FIRST: _Field(9.5, "Erster Tag, an dem die Zeile gilt.", style=look.DAY),
    Column.LAST: _Field(9.5, "Letzter Tag, an dem die Zeile gilt. Meist leer.", style=look.DAY),
    Column.QUANTITY: _Field(
        10,
        "Worauf der Preis abgerechnet wird: eine Spalte des Blatts Kunden, 1, oder eine Formel wie "
        "ZONE(Leistung; 50; 100).",
        ("Verbrauch", "Leistung", "Zähler", "1"),
    ),
    Column.SERIES: _Field(6, "Überschrift oder Code auf dem Blatt Reihen. Leer heißt: der Name."),
    Column.WINDOW: _Field(
        10,
        "6-3-6: sechs Monate, die drei Monate vor der Anpassung enden, gültig für sechs. Auch: "
        "Oktober Vorvorjahr bis September Vorjahr, 2021, 10/2020 bis 09/2021.",
        ("6-3-6", "12-3-12", "6-3-3", "aktuell", "Vorjahr", "Lieferjahr"),
    ),
    Column.ROLE: _Field(
        9.5,
        "Brennstoff zählt zu dem Anteil, den die Mitteilung ausweist.",
        ("Brennstoff", "Kosten", "Markt"),
    ),
    Column.SOURCE: _Field(9, "Wer den Wert veröffentlicht. Steht so auf der Mitteilung."),
    Column.CONDITION: _Field(
        9.5, "Der Preis ändert sich nur, wenn sie gilt, etwa ABS(ÄNDERUNG(VPI)) > 5."
    ),
    Column.OPTIONS: _Field(8.5, "Für Börsenpreise, etwa contract=Cal+1; sample=first."),
    Column.NOTE: _Field(
        16, "Für Ihre Notizen. Sie wird nicht gelesen.", style=look.TEXT | {"text_wrap": True}
    ),
}
_WIDEST = 44


def price_sheet(book: Book, content: Content) -> None:
    """The range starts in row 1, so that a message's row is the sheet's.

    Column A is left out of it: it holds the message, which would otherwise depend on itself.
    """
    headings, *rows = content.sheet
    fields = [_FIELDS[column] for column in COLUMNS]
    widths = [_width(field, place, rows) for place, field in enumerate(fields)]
    page = Page(book, "Preisblatt", "Preisblatt", (0.6, *widths), landscape=True)
    page.sheet.set_tab_color(TAB)
    content.sheet_origin.state(page, "Preisblatt_Herkunft")
    last = TOP + min(len(rows) + _SPARE_ROWS, MOST_ROWS)
    area = Area(1, 2, last, len(headings) + 1)
    unread = hints.beyond(page, area._replace(top=TOP, left=1))
    aside = hints.when(f"COUNTA(A{TOP}:A{last})>0", "Spalte A wird nicht gelesen.")
    page.message(3, hints.together("Kein_Preis", unread, aside))
    page.height(4, 2)
    for column, (heading, field) in enumerate(zip(headings, fields, strict=True), 2):
        page.put((TOP, column), heading, look.HEADING, _SMALL)
        page.column_style(column, look.TYPED, _SMALL, field.style)
        page.validate(str(Area(TOP, column, TOP, column)), _help(str(heading), field))
        if field.choices:
            rule = look.one_of(*field.choices, strict=False)
            page.validate(str(Area(TOP + 1, column, last, column)), rule)
    page.height(TOP, 20)
    page.freeze(TOP)
    page.sheet.freeze_panes(TOP, 2)
    for row, cells in enumerate(rows, TOP + 1):
        is_note = sum(cell not in (None, "") for cell in cells) == 1 and " " in str(cells[0])
        for column, (cell, field) in enumerate(zip(cells, fields, strict=False), 2):
            if cell not in (None, ""):
                page.put(
                    (row, column), cell, look.TYPED, _SMALL, look.BOLD if is_note else field.style
                )
        lines = max(
            page.lines(str(cell or ""), column, column) if field.style.get("text_wrap") else 1
            for column, (cell, field) in enumerate(zip(cells, fields, strict=False), 2)
        )
        if lines > 1 and not is_note:
            page.height(row, 13.5 * lines + 2)
    page.input_area(str(area._replace(top=TOP + 1)))
    page.define("Preisblatt", str(area))


def _width(field: _Field, place: int, rows: Sequence[Sequence[object]]) -> float:
    if field.style.get("text_wrap"):
        return field.width
    texts = (row[place] for row in rows if len(row) > 1)
    longest = max((len(text) for text in texts if isinstance(text, str)), default=0)
    return max(field.width, min(0.85 * longest, _WIDEST))


def _help(heading: str, field: _Field) -> dict[str, Any]:
    return {"validate": "any", "input_title": heading[:32], "input_message": field.help}


def customer_sheet(book: Book, content: Content) -> Area:
    """Gives the range from the headings on. The named one starts in row 1, for the messages."""
    headings, *rows = content.customers
    width = max(len(headings) + 1, _CUSTOMER_COLUMNS)
    page = Page(book, "Kunden", "Kunden", (26, *[13] * (width - 1)), landscape=True)
    page.sheet.set_tab_color(TAB)
    content.customers_origin.state(page, "Kunden_Herkunft")
    last = CUSTOMER_TOP + max(_CUSTOMER_ROWS, len(rows) + _SPARE_CUSTOMERS)
    area = Area(CUSTOMER_TOP, 1, last, width)
    note = (
        "Je Kunde eine Zeile. Die Überschriften dürfen Sie ändern: die Mengen, die das Preisblatt "
        "nennt, von und bis für einen Teil des Zeitraums, und Konstanten wie AP0, in denen ein "
        "Kunde abweicht. Ohne eine Spalte „Verbrauch Vorjahr“ gilt für das Vorjahr derselbe "
        "Verbrauch."
    )
    hints.note_or_hint(page, 3, note, hints.beyond(page, area))
    page.headings(CUSTOMER_TOP, [*map(str, headings), *[""] * (width - len(headings))])
    page.freeze(CUSTOMER_TOP)
    is_day = [heads_days(str(heading)) for heading in headings[1:]]
    styles = [look.TEXT, *(look.DAY if day else look.NUMBER for day in is_day), look.NUMBER]
    for column, style in enumerate(styles, 1):
        page.column_style(column, look.TYPED, style)
        cells = (cells[column - 1] if column <= len(cells) else None for cells in rows)
        for row, cell in enumerate(cells, CUSTOMER_TOP + 1):
            if cell not in (None, ""):
                page.put((row, column), cell, look.TYPED, style)
    page.input_area(str(area._replace(top=CUSTOMER_TOP + 1)))
    page.define("Kunden", str(area._replace(top=1)))
    page.define("Kundenliste", str(area))
    page.define("Kundennamen", str(Area(CUSTOMER_TOP + 1, 1, last, 1)))
    return area
