"""The sheet on which a clerk types a clause. Its labels are those that the clause reader knows."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..files.addresses import Area
from ..pricesheets.clause.fields import SETTINGS, TERM_COLUMNS
from ..tables.cell.plain import column_letter
from . import hints, look
from .book import Book, Page
from .common import Origin

MOST_TERMS = 8


class ClauseForm(NamedTuple):
    settings: Mapping[str, object]
    terms: Sequence[Mapping[str, object]]
    origin: Origin


class _Entry(NamedTuple):
    hint: str
    rule: dict[str, Any] | None = None
    style: look.Style = {}  # noqa: RUF012 (never changed)


_AMOUNT = look.number_between(0, 1_000_000)
_DECIMALS = look.one_of("ganze Zahl", *range(1, 13))
_SETTINGS = {
    "price": _Entry("Preis zu Beginn, ohne Zuschläge (P0)", _AMOUNT, look.PRICE),
    "start": _Entry("Tag, ab dem der Ausgangspreis gilt", look.ANY_DATE, look.DAY),
    "interval": _Entry(
        "12 für jährlich, 6 für halbjährlich, 3 für vierteljährlich",
        look.number_between(1, 120, whole=True),
    ),
    "first_month": _Entry(
        "nur nötig, wenn sie nicht genau einen solchen Abstand nach dem Beginn liegt",
        look.ANY_DATE,
        look.DAY,
    ),
    "chained": _Entry(
        "verkettet: vom letzten Preis und seinen Mitteln aus; feste Basis: immer vom Ausgangspreis "
        "aus",
        look.one_of("verkettet", "feste Basis"),
    ),
    "fixed_share": _Entry(
        "etwa 0,4; Festanteil und Gewichte müssen zusammen 1 ergeben", look.number_between(0, 1)
    ),
    "round_means": _Entry(
        "alle Rundungen: Nachkommastellen, kaufmännisch; leer heißt ungerundet", _DECIMALS
    ),
    "round_ratios": _Entry("Mittel / Basis", _DECIMALS),
    "round_terms": _Entry("Gewicht × Verhältnis, und jeder Zuschlag", _DECIMALS),
    "round_factor": _Entry("die Summe in der Klammer", _DECIMALS),
    "round_rate": _Entry(
        "Änderung in Prozent, bevor sie angewendet wird (Wertsicherung: 1)", _DECIMALS
    ),
    "round_price": _Entry("der neue Preis", _DECIMALS),
    "threshold_percent": _Entry(
        "etwa 5: Preis und Basis bleiben, bis die Änderung des Faktors darüber liegt"
    ),
    "threshold_points": _Entry("dasselbe in Indexpunkten, bei nur einem Index", _AMOUNT),
    "cap": _Entry("höchster Preis", _AMOUNT),
    "floor": _Entry("niedrigster Preis", _AMOUNT),
    "most_rise": _Entry("je Anpassung, etwa 10"),
    "most_fall": _Entry("je Anpassung, etwa 10"),
}
_TERMS = {
    "name": _Entry("ein Name, wie im Preisblatt", style=look.TEXT),
    "series": _Entry(
        "Überschrift oder Code auf dem Blatt Reihen; leer heißt: wie das Glied", style=look.TEXT
    ),
    "additive": _Entry(
        "Verhältnis: Gewicht × Mittel / Basis. Zuschlag: Gewicht × (Mittel − Basis) kommt zum "
        "Preis hinzu, etwa für CO2",
        look.one_of("Verhältnis", "Zuschlag"),
    ),
    "weight": _Entry(
        "Anteil wie 0,6; beim Zuschlag der Umrechnungsfaktor", look.number_between(-1000, 1000)
    ),
    "window": _Entry(
        "6-3-6: sechs Monate, die drei Monate vor der Anpassung enden, gültig für sechs. aktuell: "
        "der Monat der Anpassung",
        look.one_of("6-3-6", "12-3-12", "12-3-3", "6-1-3", "aktuell", strict=False),
        look.TEXT,
    ),
    "contract": _Entry(
        "nur bei Börsenpreisen: Lieferzeitraum (die Kontrakte der Gültigkeit), M+1, Q+1, S+1, Y+1 "
        "oder ein Kontrakt wie Cal-25",
        look.one_of("Lieferzeitraum", "M+1", "Q+1", "Q+2", "S+1", "Y+1", strict=False),
        look.TEXT,
    ),
    "sample": _Entry(
        "nur bei Börsenpreisen: welche Handelstage des Monats zählen; eine Zahl heißt dieser Tag "
        "oder der nächste Handelstag",
        look.one_of("alle", "erster", "letzter", "letzter des Vormonats", strict=False),
    ),
    "base": _Entry(
        "Basis als Zahl. Verkettet darf die Basis leer bleiben: Dann gilt das Mittel der Periode "
        "davor",
        _AMOUNT,
    ),
    "base_year": _Entry(
        "zum Basiswert eines Index: 2020 für „2020 = 100“",
        look.number_between(1950, 2099, whole=True),
    ),
    "base_period": _Entry(
        "statt des Basiswerts: 10/2020, Q1/21, 2021 oder 04/2021 bis 09/2021, aus der Reihe "
        "gelesen",
        style=look.TEXT,
    ),
    "month_weights": _Entry(
        "zwölf Zahlen für Januar bis Dezember, getrennt durch Semikolons, etwa Gradtagszahlen",
        style=look.TEXT,
    ),
}


def clause_sheet(book: Book, form: ClauseForm) -> None:
    widths = (30, 14, 12, 10, 10, 15, 13, 11, 10, 20, 26)
    page = Page(book, "Klausel", "Klausel aus dem Preisblatt", widths, landscape=True)
    form.origin.state(page, "Klausel_Herkunft")
    page.sheet.freeze_panes(2, 0)
    page.sheet.fit_to_pages(1, 1)
    for row, field in enumerate(SETTINGS, 3):
        hint, rule, style = _SETTINGS[field.key]
        page.field(
            row, field.label.german, "", form.settings.get(field.key), style, hint=hint, rule=rule
        )
    top = len(SETTINGS) + 4
    last = top + MOST_TERMS
    page.headings(top, [field.label.german for field in TERM_COLUMNS], height=20)
    terms = [*form.terms, *[{}] * (MOST_TERMS - len(form.terms))]
    for column, field in enumerate(TERM_COLUMNS, 1):
        hint, rule, style = _TERMS[field.key]
        for row, term in enumerate(terms, top + 1):
            page.put(
                (row, column), term.get(field.key), look.INPUT, look.CENTER, look.NUMBER, style
            )
        if rule:
            letter = column_letter(column - 1)
            page.validate(f"{letter}{top + 1}:{letter}{last}", rule)
        page.put((last + 2 + column, 1), field.label.german, look.NOTE, look.BOLD)
        page.put((last + 2 + column, 2), hint, look.NOTE)
    gap = page.absolute(str(Area(last + 1, 1, last + 2, len(widths))))
    unread = (
        "Blatt Klausel: Ein Glied unter der gelben Tabelle wird nicht gelesen. Bitte innerhalb der "
        "Tabelle eine Zeile einfügen."
    )
    book.backstage.value("Ungelesen_Klausel", hints.when(f"COUNTA({gap})>0", unread))
    page.formula((top - 1, 1), "Ungelesen_Klausel", look.WARNING)
    page.define("Klausel", f"A3:K{last}")
