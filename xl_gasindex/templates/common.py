"""The sheet Start, and the line on each sheet that says where its figures come from."""

from collections.abc import Sequence
from typing import NamedTuple

from ..version import __version__
from . import look
from .book import Book, Page

_START_LITE = (
    "1. Einmalig in Excel unter Start > Add-Ins nach „xlwings Lite“ suchen und es hinzufügen "
    "(kostenlos; Microsoft 365 oder Office 2021 und neuer, mit Internetzugang).",
    "2. „Bearbeitung aktivieren“ wählen, xlwings Lite auf der Registerkarte Start öffnen und "
    "dieser Arbeitsmappe vertrauen. Die Funktionen stecken in der Mappe; Makros gibt es keine.",
    "3. Bis das Add-in läuft, zeigt die Mappe die gespeicherten Ergebnisse. Fehlt eine Zahl oder "
    "steht dort #WERT!, lehnt die Funktion ab. Den Grund nennt der rote Hinweis daneben.",
)
_START_CLASSIC = (
    "Diese Mappe ruft die Funktionen über das klassische xlwings-Add-in auf (nur Windows). Es muss "
    "einmal eingerichtet sein, siehe „Getting started in Excel“ in der Anleitung. Die Mappe selbst "
    "enthält keine Makros.",
    "Lehnt eine Funktion ab, steht der Grund als Text in der Zelle. SUMME übergeht solche Zellen.",
)
_LIBREOFFICE = (
    "LibreOffice zeigt die gespeicherten Ergebnisse, von langen Listen die erste Seite. Um dort zu "
    "rechnen, installieren Sie die Erweiterung xl-gasindex; ohne sie leert jede Änderung die "
    "Ergebnisse."
)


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
    page = Page(book, "Start", start.title, (16, 80))
    data = [(origin.text, look.WARNING if origin.caution else {}) for origin in origins]
    sections: Sequence[tuple[str, Sequence[tuple[str, look.Style]]]] = (
        ("Berechnet", [(start.purpose, {})]),
        ("Quelle", [(start.source, {})]),
        ("Daten ab Werk", data),
        ("Vorgehen", [(step, {}) for step in start.steps]),
        ("Add-in starten", [(step, {}) for step in (_START_CLASSIC if classic else _START_LITE)]),
        ("LibreOffice", [(_LIBREOFFICE, {})]),
    )
    row = 3
    for label, paragraphs in sections:
        page.put((row, 1), label, look.SECTION, look.WRAP)
        for text, style in paragraphs:
            page.paragraph(row, text, style, {"font_size": 11}, first=2)
            row += 1
        page.height(row, 8)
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
