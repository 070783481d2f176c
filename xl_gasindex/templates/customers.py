"""The customer list of preisgleitklausel.xlsx."""

from ..files.addresses import Area
from . import hints, look
from .book import Book, Page

_TOP = 8
_MOST_ROWS = 10_000
_EXAMPLES = (
    ("Beispiel A", 8000, 240, None),
    ("Beispiel B", 15000, 360, None),
    ("Beispiel C", 120000, 1800, 9.5),
)
_INPUTS = (
    ("Kunde", look.TEXT),
    ("Verbrauch (kWh/Jahr)", look.decimals(0)),
    ("Grundpreis netto (EUR/Jahr)", look.decimals(2)),
    ("Eigener Ausgangspreis", look.PRICE),
)
_OWN_HISTORY = 'GASINDEX_SCHEDULE(Klausel,Reihen,Verlauf_bis,Optionen&"; price="&$D{row})'
_UNITS = ("ct/kWh", "EUR/MWh")
_HAS_UNIT = f'OR(Preiseinheit="{_UNITS[0]}",Preiseinheit="{_UNITS[1]}")'
# An empty cell would count as 0 %, and 19 % typed with its sign as 0.19 %.
_HAS_VAT = "AND(ISNUMBER(Umsatzsteuer),OR(N(Umsatzsteuer)=0,N(Umsatzsteuer)>=1))"


def _price(line: str, of_tariff: str) -> str:
    own = f"INDEX({_OWN_HISTORY},{line},2)"
    can_compute = f'AND(ISNUMBER($B{{row}}),$M{{row}}="",ISNUMBER({of_tariff}))'
    return f'IF({can_compute},IF($D{{row}}="",{of_tariff},{own}),"")'


def _if_number(cell: str, formula: str) -> str:
    return f'IF(ISNUMBER({cell}{{row}}),{formula},"")'


def _net(price: str) -> str:
    energy = f'$B{{row}}*{price}{{row}}/IF(Preiseinheit="ct/kWh",100,1000)'
    return _if_number(price, f'IF(Mit_Einheit,ROUND({energy},2)+N($C{{row}}),"")')


def _gross(net: str) -> str:
    gross = f"{net}{{row}}+ROUND({net}{{row}}*Umsatzsteuer/100,2)"
    return _if_number(net, f'IF(Mit_Steuer,{gross},"")')


_EUROS = look.decimals(2)
_HINT = (
    'IF(COUNTA(B{row}:D{row})>COUNT(B{row}:D{row}),"Text statt Zahl",'
    'IF(AND(COUNTA(A{row}:D{row})>0,B{row}=""),"Verbrauch fehlt",'
    'IF(MIN(B{row}:D{row})<0,"Zahl unter 0",'
    'IF(AND(ISNUMBER(D{row}),N(D{row})=0),"Preis ist 0",""))))'
)
_FIGURES = (
    ("Preis bisher", _price("Verlauf_Preise", "Bisheriger_Preis"), look.PRICE),
    ("Preis neu", _price("Verlauf_Preise+1", "Neuer_Preis"), look.PRICE | look.BOLD),
    ("Jahreskosten bisher netto (EUR)", _net("E"), _EUROS),
    ("Jahreskosten neu netto (EUR)", _net("F"), _EUROS),
    ("Jahreskosten bisher brutto (EUR)", _gross("G"), _EUROS),
    ("Jahreskosten neu brutto (EUR)", _gross("H"), _EUROS | look.BOLD),
    ("Änderung brutto (EUR)", _if_number("I", "ROUND(J{row}-I{row},2)"), look.CHANGE),
    ("Änderung (%)", 'IF(N(I{row})>0,K{row}/I{row}*100,"")', look.CHANGE),
    ("Hinweis", _HINT, look.WARNING),
)


def customer_sheet(book: Book) -> None:
    page = Page(
        book,
        "Kunden",
        "Kundenliste",
        (17, 11.5, 11.5, 14, 9, 9, *[12.5] * 4, 11, 10, 14),
        landscape=True,
    )
    page.paragraph(
        2,
        "Die drei Zeilen „Beispiel“ sind erfunden. Wer einen eigenen Ausgangspreis hat, wird mit "
        "ihm durch die Klausel gerechnet. Die Jahreskosten gelten für zwölf Monate zum jeweiligen "
        "Preis. Für mehr Kunden eine Zeile nach unten kopieren; lange Listen und echte "
        "Jahresrechnungen rechnet die Vorlage preisblatt.",
        look.NOTE,
    )
    page.field(3, "Einheit des Preises", "Preiseinheit", "ct/kWh", rule=look.one_of(*_UNITS))
    hint = "als Zahl, etwa 19; den Satz für Land und Zeitraum prüfen"
    page.field(
        4,
        "Umsatzsteuer in %",
        "Umsatzsteuer",
        19,
        hint=hint,
        rule=look.number_between(0, 100, whole=True),
    )
    page.put("A5", "Preis neu gilt ab")
    page.formula("B5", "Letzte_Anpassung", look.RESULT, look.RIGHT)
    page.headings(_TOP, [column[0] for column in (*_INPUTS, *_FIGURES)], height=48)
    page.freeze(_TOP)
    page.height(7, 2)
    inputs = Area(_TOP + 1, 1, _TOP + _MOST_ROWS, len(_INPUTS))
    page.message(6, _hints(page, inputs))
    rows = page.rows_to_page_end(_TOP)
    customers = [*_EXAMPLES, *[(None,) * 4] * (rows - len(_EXAMPLES))]
    for row, customer in enumerate(customers, _TOP + 1):
        for column, (value, (_, style)) in enumerate(zip(customer, _INPUTS, strict=True), 1):
            page.put((row, column), value, look.TYPED, style)
        for column, (_, formula, style) in enumerate(_FIGURES, len(_INPUTS) + 1):
            page.formula((row, column), formula.format(row=row), style)
    first, last = _TOP + 1, _TOP + rows
    page.highlight(f"A{first}:D{last}", f"COUNTA($A{_TOP}:$D{first})>0", look.RULED_INPUT)
    filled = f"COUNTA($A{first}:$D{first})>0"
    for letter in "FJ":
        page.highlight(f"{letter}{first}:{letter}{last}", filled, look.RULED_RESULT)
    for cells in (f"E{first}:E{last}", f"G{first}:I{last}", f"K{first}:M{last}"):
        page.highlight(cells, filled, look.RULED)
    page.validate(f"B{first}:D{last}", look.number_between(0, 1_000_000_000))


def _hints(page: Page, inputs: Area) -> str:
    backstage = page.book.backstage
    unit, vat = backstage.value("Mit_Einheit", _HAS_UNIT), backstage.value("Mit_Steuer", _HAS_VAT)
    return hints.together(
        hints.when(f"NOT({unit})", "Die Einheit des Preises fehlt: bitte in B3 wählen."),
        hints.when(
            f"NOT({vat})", "Die Umsatzsteuer fehlt: bitte in B4 als Zahl wie 19 oder 0 eintragen."
        ),
        hints.without_formulas(page, inputs, "F"),
        'IF(ISNUMBER(Neuer_Preis),"","Kein neuer Preis.")',
        "Hinweis_Verlauf",
    )
