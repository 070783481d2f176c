"""oegpi.xlsx"""

from collections.abc import Sequence

from ..core.periods import Period
from ..core.working import Item
from ..methods import oegpi
from . import book as look
from .book import Book
from .common import (
    Line,
    Start,
    chart_sheet,
    explain,
    looked_up,
    reason_unless_number,
    single_working,
    start_sheet,
    working_sheet,
)
from .prices import Figure, Prices, base_fields, hint_column, price_sheet, result_page, result_table

_START = Start(
    "Österreichischer Gaspreisindex (ÖGPI)",
    f"Den ÖGPI mit zwei Nachkommastellen. {oegpi.INDEX_RULE.render('de')} Basis ist das Mittel der "
    "zwölf ÖGP des Jahres 2015.",
    f"{oegpi.SOURCE.render('de')}. Für die gewerbliche Nutzung ihrer Indizes verlangt die Agentur "
    "ein Entgelt.",
    (
        "Auf dem Blatt Preise die Abrechnungspreise des Frontmonats ergänzen, auf dem Blatt Index "
        "den nächsten Monat eintragen. Das Blatt Nachweis zeigt den Rechenweg zum Ausdrucken.",
        "Reichen die Preise nicht vom 01.10.2014 bis 25.11.2015, die Basis auf dem Blatt Index "
        "eintragen.",
    ),
)
_TOP = 9
_MOST_MONTHS_CHARTED = 60
_WORKING = explain("OEGP", "Preise,$A{row},Optionen")


def _change(months: int) -> str:
    earlier = f"INDEX(Indexwerte,MATCH(EDATE(A{{row}},-{months}),Indexmonate,0))"
    return f'IFERROR((B{{row}}/{earlier}-1)*100,"")'


def _monthly_mean(number: int, which: str) -> tuple[Figure, Figure]:
    mean, count = (looked_up(item, _WORKING, str(number)) for item in (Item.MEAN, Item.COUNT))
    return Figure(f"Mittel\n{which}\n(EUR/MWh)", 12, mean, look.decimals(4)), Figure(
        "Tage bis 25." if number == 3 else "Tage", 7, count, look.decimals(0)
    )


_FIGURES = (
    Figure(
        "ÖGPI\n(2015 = 100)",
        13,
        'IF(ISNUMBER(Verwendete_Basis),OEGPI(Preise,$A{row},Basis,Optionen),"")',
        look.RESULT | look.decimals(2),
    ),
    Figure("zum Vormonat (%)", 11, _change(1), look.CHANGE),
    Figure("zum Vorjahr (%)", 11, _change(12), look.CHANGE),
    Figure(
        "Gleitendes Mittel\n(MA 12)",
        12,
        "IF(COUNT(B{year_back}:B{row})=12,GASINDEX_MEAN(A{year_back}:B{row},EDATE(A{row},1),"
        '"12-0","lang=de; decimals=2"),"")',
        look.decimals(2),
        first=12,
    ),
    *_monthly_mean(1, "Monat −3"),
    *_monthly_mean(2, "Monat −2"),
    *_monthly_mean(3, "Monat −1"),
    Figure("ÖGP (EUR/MWh)", 12, "OEGP(Preise,$A{row},Optionen)", look.RESULT | look.decimals(4)),
    Figure("Basis (EUR/MWh)", 12, "Verwendete_Basis", look.decimals(4)),
    hint_column(reason_unless_number("L{row}", _WORKING)),
)


def build(prices: Prices, months: Sequence[Period], *, classic: bool) -> Book:
    book = start_sheet(_START, [prices.origin], classic=classic)
    page = result_page(book, "Index", _START.title, prices.origin, _FIGURES)
    days = [month.first_date for month in months]
    base_working = explain("OEGPI", f"Preise,A{_TOP + 1},Basis,Optionen")
    base_fields(page, "leer lassen, um sie aus den Preisen von 2015 zu berechnen", base_working)
    last = result_table(page, _TOP, "Indexmonat", days, _FIGURES, look.LONG_MONTH, look.ANY_DATE)
    for name, column in (("Indexmonate", "A"), ("Indexwerte", "B"), ("Gleitende_Mittel", "E")):
        page.define(name, f"{column}{_TOP + 1}:{column}{last}")
    points = min(len(months), _MOST_MONTHS_CHARTED)
    lines = [Line("ÖGPI", "Indexwerte", look.decimals(2))]
    if len(months) >= 12:
        first = max(12 - (len(months) - points), 1)
        lines.append(Line("MA 12", "Gleitende_Mittel", look.decimals(2), first))
    labels = Line("Indexmonat", "Indexmonate", look.MONTH)
    chart_sheet(book, "ÖGPI und gleitendes Mittel", prices.origin, labels, lines, points, "line")
    in_window = (
        "AND($A5>=DATE(YEAR(Nachweis_Monat),MONTH(Nachweis_Monat)-3,1),"
        "$A5<DATE(YEAR(Nachweis_Monat),MONTH(Nachweis_Monat)-1,26),"
        "OR(NOT(ISNUMBER($B5)),EOMONTH(N($B5),0)=EOMONTH($A5,1)))"
    )
    price_sheet(book, "Abrechnungspreise CEGH VTP, Frontmonat", prices, in_window)
    page = working_sheet(book, "ÖGPI", prices.origin)
    page.field(4, "Indexmonat", "Nachweis_Monat", days[-1], look.LONG_MONTH, rule=look.ANY_DATE)
    single_working(page, explain("OEGPI", "Preise,Nachweis_Monat,Basis,Optionen"))
    return book
