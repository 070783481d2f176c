"""The sheets and formulas that several templates have: Start, Nachweis, Diagramm."""

from collections.abc import Sequence
from typing import NamedTuple

from ..core.working import Item
from ..tables.cell.plain import column_letter
from ..version import __version__
from . import book as look
from .book import Book, Page

_START_LITE = (
    "1. Einmalig in Excel unter Start > Add-Ins nach „xlwings Lite“ suchen und es hinzufügen "
    "(kostenlos; Microsoft 365 oder Office 2021 und neuer, mit Internetzugang).",
    "2. „Bearbeitung aktivieren“ wählen, xlwings Lite auf der Registerkarte Start öffnen und "
    "dieser Arbeitsmappe vertrauen. Die Funktionen stecken in der Mappe; Makros gibt es keine.",
    "3. Bis das Add-in läuft, zeigt die Mappe die gespeicherten Ergebnisse. #WERT! heißt: Die "
    "Funktion lehnt ab. Den Grund nennen der Hinweis daneben und das Blatt Nachweis.",
)
_START_CLASSIC = (
    "Diese Mappe ruft die Funktionen über das klassische xlwings-Add-in auf (nur Windows). Es muss "
    "einmal eingerichtet sein, siehe „Getting started in Excel“ in der Anleitung. Die Mappe selbst "
    "enthält keine Makros.",
    "Lehnt eine Funktion ab, steht der Grund als Text in der Zelle. SUMME übergeht solche Zellen.",
)
_EMPHASISED = (Item.WINDOW, Item.ADJUSTMENT)
_WIDTHS = (22, 22, 15, 16, 60)


class Start(NamedTuple):
    title: str
    purpose: str
    source: str
    steps: Sequence[str]


class Origin(NamedTuple):
    """Where a template's figures come from, as its sheets say it."""

    text: str
    caution: bool = False  # made up, or not as published

    @property
    def style(self) -> look.Style:
        return look.WARNING if self.caution else look.NOTE

    def state(self, page: Page, name: str = "Herkunft") -> None:
        """In row 2 of the sheet with the data: whoever replaces the data rewrites it here."""
        page.paragraph(2, self.text, look.INPUT, self.style)
        page.define(name, "A2")

    def repeat(self, page: Page, name: str = "Herkunft") -> None:
        page.paragraph(2, self.text, self.style)
        page.formula("A2", f'{name}&""', look.WRAP, self.style)


def start_sheet(start: Start, origins: Sequence[Origin], *, classic: bool) -> Book:
    book = Book(start.title)
    page = Page(book, "Start", start.title, (16, 84))
    data = [(origin.text, look.WARNING if origin.caution else {}) for origin in origins]
    sections: Sequence[tuple[str, Sequence[tuple[str, look.Style]]]] = (
        ("Berechnet", [(start.purpose, {})]),
        ("Quelle", [(start.source, {})]),
        ("Daten ab Werk", data),
        ("Vorgehen", [(step, {}) for step in start.steps]),
        ("Add-in starten", [(step, {}) for step in (_START_CLASSIC if classic else _START_LITE)]),
    )
    row = 3
    for label, paragraphs in sections:
        page.put((row, 1), label, look.SECTION, look.WRAP)
        for text, style in paragraphs:
            page.paragraph(row, text, style, {"font_size": 11}, first=2)
            row += 1
        row += 1
    for style, label, meaning in (
        (look.INPUT, "Eingabe", "Diese Zellen ändern Sie."),
        (look.RESULT, "Ergebnis", "Diese Zellen werden berechnet."),
    ):
        page.put((row, 1), label, style, look.CENTER)
        page.put((row, 2), meaning, look.INDENT)
        row += 1
    made = f"Erstellt mit xl-gasindex {__version__}. Eine Kopie mit festen Werten rechnet nicht."
    page.put((row + 1, 2), made, look.NOTE)
    return book


def explain(function: str, arguments: str) -> str:
    return f'GASINDEX_EXPLAIN("{function}",{arguments})'


def looked_up(
    item: Item, working: str, name: str = "", *, column: int = 4, otherwise: str = '""'
) -> str:
    """A formula for one figure of a working, or for one of its other columns."""
    key = f"{item.value.german} {name}".strip()
    return f'IFERROR(VLOOKUP("{key}",{working},{column},FALSE),{otherwise})'


def reason_unless_number(cell: str, working: str) -> str:
    return f'IF(ISNUMBER({cell}),"",{looked_up(Item.REFUSED, working, column=5)})'


def working_sheet(book: Book, title: str, origin: Origin) -> Page:
    """Formats sit on the columns, because a spill has no fixed length. Row 4 is the caller's."""
    page = Page(book, "Nachweis", f"Nachweis: {title}", _WIDTHS)
    origin.repeat(page)
    for column in range(1, 6):
        align = look.RIGHT if column == 4 else look.INDENT if column == 5 else look.LEFT
        page.column_style(column, align, look.WRAP, {"font_size": 10})
    everything = "A6:E20000"
    keys = [item.value.german for item in (Item.RESULT, Item.REFUSED, Item.STOPPED)]
    page.highlight(everything, f'$A6="{keys[0]}"', {"bold": True, "bg_color": look.LIGHT})
    page.highlight(everything, f'OR($A6="{keys[1]}",$A6="{keys[2]}")', {"font_color": look.RED})
    starts = ",".join(f'LEFT($A6,{len(i.value.german)})="{i.value.german}"' for i in _EMPHASISED)
    page.highlight(everything, f"OR({starts})", {"bold": True, "top": 1})
    return page


def put_working(page: Page, row: int, working: str) -> None:
    for column in range(2, 6):
        page.put((row, column), None, look.HEADING)
    page.spill((row, 1), working, look.HEADING)
    # Rows do not grow with a spill. These two hold the method or a refusal, and the source.
    page.sheet.set_row(row, 58)
    page.sheet.set_row(row + 1, 30)


def single_working(page: Page, working: str) -> None:
    put_working(page, 6, working)
    page.freeze(6)


class Line(NamedTuple):
    """A series in a chart."""

    name: str
    source: str  # a defined name
    style: look.Style
    first: int = 1  # the first point that has a value


def chart_sheet(
    book: Book,
    title: str,
    origin: Origin,
    labels: Line,
    lines: Sequence[Line],
    points: int,
    kind: str,
) -> None:
    """The chart reads a table of the latest rows, so it follows the data as they grow."""
    page = Page(book, "Diagramm", title, (16, 16, 16, 16, 16, 16))
    origin.repeat(page)
    top = 25
    page.put((top - 1, 1), f"Daten des Diagramms (die letzten {points} Zeilen)", look.SECTION)
    page.headings(top, [line.name for line in (labels, *lines)], height=20)
    # A line chart draws text as 0, and leaves out #N/A. A refused month keeps its place.
    count = f"COUNT({(labels if kind == 'line' else lines[0]).source})"
    for column, line in enumerate((labels, *lines), 1):
        for point in range(1, points + 1):
            value = f'IF({point}>{count},"",INDEX({line.source},MAX({count}-{points},0)+{point}))'
            if kind == "line" and line is not labels:
                value = f"IF(ISNUMBER({value}),{value},NA())"
            if point < line.first:
                page.put((top + point, column), None, look.CELL)
            else:
                page.formula((top + point, column), value, look.CELL, line.style, look.RIGHT)
    chart = book.workbook.add_chart({"type": kind})
    for column, (line, colour) in enumerate(zip(lines, (look.MIDDLE, "#E07B00"), strict=False), 1):
        letter = column_letter(column)
        drawn = {"line": {"color": colour, "width": 2.25}}
        if kind == "column":
            drawn = {"fill": {"color": colour}}
        chart.add_series(
            {
                "name": line.name,
                "categories": f"=Diagramm!$A${top + 1}:$A${top + points}",
                "values": f"=Diagramm!${letter}${top + 1}:${letter}${top + points}",
                # Without these, XlsxWriter would cache the formulas' placeholder zeros.
                "categories_data": [],
                "values_data": [],
                **drawn,
            }
        )
    chart.set_title({"none": True})
    chart.set_legend({"position": "bottom"} if len(lines) > 1 else {"none": True})
    chart.set_x_axis({"text_axis": True, "num_font": {"rotation": -45}, **labels.style})
    grid = {"visible": True, "line": {"color": "#DDE3EA"}}
    chart.set_y_axis({"name": lines[0].name, "major_gridlines": grid, "num_format": "General"})
    chart.set_size({"width": 695, "height": 380})
    page.sheet.insert_chart("A4", chart, {"description": title})
