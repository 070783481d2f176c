"""The customer list of preisgleitklausel.xlsx."""

from ..core.working import Item
from . import book as look
from .book import Book, Page
from .common import explain, looked_up

_TOP = 8
_ROWS = 200
_EXAMPLES = (
    ("Beispiel A", 8000, 240, None),
    ("Beispiel B", 15000, 360, None),
    ("Beispiel C", 120000, 1800, 9.5),
)
_INPUTS = (
    ("Kunde", look.TEXT),
    ("Verbrauch (kWh/Jahr)", look.decimals(0)),
    ("Grundpreis netto (EUR/Jahr)", look.decimals(2)),
    ("Eigener Ausgangspreis", {"num_format": "0.00##"}),
)
_OWN_WORKING = explain(
    "GASINDEX_SCHEDULE", 'Klausel,Reihen,Verlauf_bis,Optionen&"; price="&$D{row}'
)


def _price(item: Item, of_tariff: str) -> str:
    own = looked_up(item, _OWN_WORKING)
    can_compute = f'AND(ISNUMBER($B{{row}}),$M{{row}}="",ISNUMBER({of_tariff}))'
    return f'IF({can_compute},IF($D{{row}}="",{of_tariff},{own}),"")'


def _if_number(cell: str, formula: str) -> str:
    return f'IF(ISNUMBER({cell}{{row}}),{formula},"")'


def _net(price: str) -> str:
    energy = f'$B{{row}}*{price}{{row}}/IF(Preiseinheit="ct/kWh",100,1000)'
    return _if_number(price, f"ROUND({energy},2)+N($C{{row}})")


def _gross(net: str) -> str:
    return _if_number(net, f"{net}{{row}}+ROUND({net}{{row}}*Umsatzsteuer/100,2)")


_PRICE, _EUROS = {"num_format": "0.00##"}, look.decimals(2)
_HINT = (
    'IF(COUNTA(B{row}:D{row})>COUNT(B{row}:D{row}),"Text statt Zahl",'
    'IF(AND(COUNTA(A{row}:D{row})>0,B{row}=""),"Verbrauch fehlt",""))'
)
_FIGURES = (
    ("Preis bisher", _price(Item.PREVIOUS_PRICE, "Bisheriger_Preis"), _PRICE),
    ("Preis neu", _price(Item.RESULT, "Neuer_Preis"), _PRICE | look.RESULT),
    ("Jahreskosten bisher netto (EUR)", _net("E"), _EUROS),
    ("Jahreskosten neu netto (EUR)", _net("F"), _EUROS),
    ("Jahreskosten bisher brutto (EUR)", _gross("G"), _EUROS),
    ("Jahreskosten neu brutto (EUR)", _gross("H"), _EUROS | look.RESULT),
    ("Änderung brutto (EUR)", _if_number("I", "ROUND(J{row}-I{row},2)"), look.CHANGE),
    ("Änderung (%)", 'IF(N(I{row})>0,K{row}/I{row}*100,"")', look.CHANGE),
    ("Hinweis", _HINT, look.WARNING),
)


def customer_sheet(book: Book) -> None:
    page = Page(book, "Kunden", "Kundenliste", (24, *[14.5] * 12), landscape=True)
    page.paragraph(
        2,
        "Die drei Zeilen „Beispiel“ sind erfunden. Wer einen eigenen Ausgangspreis hat, wird mit "
        "ihm durch die Klausel gerechnet. Die Jahreskosten gelten für zwölf Monate zum jeweiligen "
        "Preis.",
        look.NOTE,
    )
    page.field(
        3, "Einheit des Preises", "Preiseinheit", "ct/kWh", rule=look.one_of("ct/kWh", "EUR/MWh")
    )
    hint = "als Zahl, etwa 19; den Satz für Land und Zeitraum prüfen"
    page.field(
        4,
        "Umsatzsteuer in Prozent",
        "Umsatzsteuer",
        19,
        hint=hint,
        rule=look.number_between(0, 100, whole=True),
    )
    page.put("A5", "Preis neu gilt ab")
    page.formula("B5", "Letzte_Anpassung", look.RESULT, look.RIGHT)
    page.message(
        6,
        'IF(ISNUMBER(Neuer_Preis),"","Kein neuer Preis: Den Grund nennt das Blatt Verlauf.")',
        height=16,
    )
    page.sheet.set_row(6, 4)
    page.headings(_TOP, [column[0] for column in (*_INPUTS, *_FIGURES)], height=48)
    page.freeze(_TOP)
    customers = [*_EXAMPLES, *[(None,) * 4] * (_ROWS - len(_EXAMPLES))]
    for row, customer in enumerate(customers, _TOP + 1):
        for column, (value, (_, style)) in enumerate(zip(customer, _INPUTS, strict=True), 1):
            page.put((row, column), value, look.INPUT, style)
        for column, (_, formula, style) in enumerate(_FIGURES, len(_INPUTS) + 1):
            page.formula((row, column), formula.format(row=row), look.CELL, style)
    page.validate(f"B{_TOP + 1}:D{_TOP + _ROWS}", look.number_between(0, 1_000_000_000))
