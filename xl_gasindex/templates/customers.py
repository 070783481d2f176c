"""The customer list of preisgleitklausel.xlsx."""

from ..files.addresses import Area
from . import hints, look
from .book import Book, Page

_TOP = 8
_MOST_CUSTOMERS = 250  # each has two calls, which LibreOffice must enter again on opening
_MOST_ROWS = 2000  # that are formatted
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
_OWN_HISTORY = 'GASINDEX_SCHEDULE(Klausel,Reihen,Verlauf_bis,Optionen&"; price="&{D})'
_UNITS = ("ct/kWh", "EUR/MWh")
_HAS_UNIT = f'OR(Preiseinheit="{_UNITS[0]}",Preiseinheit="{_UNITS[1]}")'
# An empty cell would count as 0 %, and 19 % typed with its sign as 0.19 %.
_HAS_VAT = "AND(ISNUMBER(Umsatzsteuer),OR(N(Umsatzsteuer)=0,N(Umsatzsteuer)>=1))"


def _price(line: str, of_tariff: str) -> str:
    own = f"INDEX({_OWN_HISTORY},{line},2)"
    can_compute = f'AND(ISNUMBER({{B}}),{{M}}="",ISNUMBER({of_tariff}))'
    return f'IF({can_compute},IF({{D}}="",{of_tariff},{own}),"")'


def _if_number(column: str, formula: str) -> str:
    return f'IF(ISNUMBER({{{column}}}),{formula},"")'


def _net(price: str) -> str:
    energy = f'{{B}}*{{{price}}}/IF(Preiseinheit="ct/kWh",100,1000)'
    return _if_number(price, f'IF(Mit_Einheit,ROUND({energy},2)+N({{C}}),"")')


def _gross(net: str) -> str:
    gross = f"{{{net}}}+ROUND({{{net}}}*Umsatzsteuer/100,2)"
    return _if_number(net, f'IF(Mit_Steuer,{gross},"")')


# In these formulas, {B} is the customer's cell in column B of the sheet.
_EUROS = look.decimals(2)
_HINT = (
    'IF(COUNTA({B}:{D})>COUNT({B}:{D}),"Text statt Zahl",'
    'IF(AND(COUNTA({A}:{D})>0,{B}=""),"Verbrauch fehlt",'
    'IF(MIN({B}:{D})<0,"Zahl unter 0",'
    'IF(AND(ISNUMBER({D}),N({D})=0),"Preis ist 0",""))))'
)
_FIGURES = (
    ("Preis bisher", _price("Verlauf_Preise", "Bisheriger_Preis"), look.PRICE),
    ("Preis neu", _price("Verlauf_Preise+1", "Neuer_Preis"), look.PRICE | look.BOLD),
    ("Jahreskosten bisher netto (EUR)", _net("E"), _EUROS),
    ("Jahreskosten neu netto (EUR)", _net("F"), _EUROS),
    ("Jahreskosten bisher brutto (EUR)", _gross("G"), _EUROS),
    ("Jahreskosten neu brutto (EUR)", _gross("H"), _EUROS | look.BOLD),
    ("Änderung brutto (EUR)", _if_number("I", "ROUND({J}-{I},2)"), look.CHANGE),
    ("Änderung (%)", 'IF(N({I})>0,{K}/{I}*100,"")', look.CHANGE),
    ("Hinweis", _HINT, look.WARNING),
)
_OF_INPUTS, _OF_FIGURES = "ABCD", "EFGHIJKLM"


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
        f"Preis. Platz ist für {_MOST_CUSTOMERS} Kunden; längere Listen und echte "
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
    first, last = _TOP + 1, _TOP + _MOST_ROWS
    inputs = Area(first, 1, last, len(_INPUTS))
    page.define("Kundenliste", str(inputs))
    line = "ROW(Kundenliste)-ROW(INDEX(Kundenliste,1,1))+1"
    count = book.backstage.value("Kunden_Zeilen", f'SUMPRODUCT(MAX((Kundenliste<>"")*({line})))')
    page.message(6, _hints(page, inputs, count))
    for column, (_, style) in enumerate(_INPUTS, 1):
        page.column_style(column, look.TYPED, style)
        for row, customer in enumerate(_EXAMPLES, first):
            page.put((row, column), customer[column - 1], look.TYPED, style)
    _figures(page, count)
    page.highlight(f"A{first}:D{last}", f"COUNTA($A{_TOP}:$D{first})>0", look.RULED_INPUT)
    filled = f"COUNTA($A{first}:$D{first})>0"
    for letter in "FJ":
        page.highlight(f"{letter}{first}:{letter}{last}", filled, look.RULED_RESULT)
    for cells in (f"E{first}:E{last}", f"G{first}:I{last}", f"K{first}:M{last}"):
        page.highlight(cells, filled, look.RULED)
    page.validate(f"B{first}:D{last}", look.number_between(0, 1_000_000_000))


def _figures(page: Page, count: str) -> None:
    """The first page has the formulas. The hidden sheet has them for the rest, which spills.

    So nobody copies a formula, and no empty row is printed.
    """
    backstage, rows = page.book.backstage, page.rows_to_page_end(_TOP) - 1
    block = backstage.block("Kunden", len(_FIGURES), _MOST_CUSTOMERS)
    typed = {c: f"INDEX(Kundenliste,{block.own_row},{n})" for n, c in enumerate(_OF_INPUTS, 1)}
    hidden = [
        typed | {letter: block.beside(line, n) for n, letter in enumerate(_OF_FIGURES, 1)}
        for line in range(1, block.height + 1)
    ]
    # Counted on the sheet, so that it holds when a row above is inserted or deleted.
    down_to_spill = page.absolute(f"A{_TOP}:A{_TOP + rows + 1}")
    start = backstage.value("Kunden_ab_Zeile", f"ROWS({down_to_spill})-1")
    is_idle = f"OR({block.own_row}<{start},{block.own_row}>{count})"
    end = f"MIN({count},{block.height})"
    for number, (_, formula, style) in enumerate(_FIGURES, 1):
        column = len(_INPUTS) + number
        page.column_style(column, style)
        for row in range(_TOP + 1, _TOP + rows + 1):
            cells = {letter: f"${letter}{row}" for letter in _OF_INPUTS + _OF_FIGURES}
            page.formula((row, column), formula.format(**cells), style)
        each = [f'IF({is_idle},"",{formula.format(**cells)})' for cells in hidden]
        backstage.fill(block, number, each, {})
        rest = f"{block.at(start, number)}:{block.at(end, number)}"
        page.spill((_TOP + rows + 1, column), f'IF({end}>={start},{rest},"")', style)


def _hints(page: Page, inputs: Area, count: str) -> str:
    backstage = page.book.backstage
    unit, vat = backstage.value("Mit_Einheit", _HAS_UNIT), backstage.value("Mit_Steuer", _HAS_VAT)
    too_many = (
        f"Nur die ersten {_MOST_CUSTOMERS} Zeilen werden berechnet. Längere Listen rechnet die "
        "Vorlage preisblatt."
    )
    return hints.together(
        hints.when(f"NOT({unit})", "Die Einheit des Preises fehlt: bitte in B3 wählen."),
        hints.when(
            f"NOT({vat})", "Die Umsatzsteuer fehlt: bitte in B4 als Zahl wie 19 oder 0 eintragen."
        ),
        f'IF({count}>{_MOST_CUSTOMERS},"{too_many}",{hints.without_formulas(page, inputs, "F")})',
        'IF(ISNUMBER(Neuer_Preis),"","Kein neuer Preis.")',
        "Hinweis_Verlauf",
    )
