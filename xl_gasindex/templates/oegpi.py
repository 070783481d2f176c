"""oegpi.xlsx"""

from collections.abc import Sequence

from ..core.periods import Period
from ..methods import oegpi
from . import charts, look
from .book import Book
from .common import Start, start_sheet
from .hints import explain
from .prices import Prices, price_sheet
from .results import Figure, Results
from .working import spilled_working, working_sheet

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
_WORKING_ROWS = 900  # with its base, it takes some 750
_MOST_MONTHS_CHARTED = 60


def _change(months: int) -> str:
    earlier = f"INDEX(Indexwerte,MATCH(EDATE(A{{row}},-{months}),Indexmonate,0))"
    return f'IFERROR((B{{row}}/{earlier}-1)*100,"")'


_FIGURES = (
    Figure(
        "ÖGPI\n(2015 = 100)",
        12,
        look.decimals(2),
        call=("OEGPI", "Preise,{period},Basis,Optionen"),
        is_result=True,
        needs="ISNUMBER(Verwendete_Basis)",
    ),
    Figure("zum Vormonat (%)", 10, look.CHANGE, _change(1)),
    Figure("zum Vorjahr (%)", 10, look.CHANGE, _change(12)),
    Figure(
        "Gleitendes Mittel\n(MA 12)",
        11,
        look.decimals(2),
        "IF(COUNT(B{year_back}:B{row})=12,GASINDEX_MEAN(A{year_back}:B{row},EDATE(A{row},1),"
        '"12-0","lang=de; decimals=2"),"")',
        first=12,
    ),
    Figure(
        "ÖGP (EUR/MWh)",
        12,
        look.decimals(4),
        call=("OEGP", "Preise,{period},Optionen"),
        is_result=True,
    ),
)


def build(prices: Prices, months: Sequence[Period], *, classic: bool) -> Book:
    book = start_sheet(_START, [prices.origin], classic=classic)
    results = Results(book, _START.title, prices.origin, _FIGURES)
    days = [month.first_date for month in months]
    results.base("leer lassen, um sie aus den Preisen von 2015 zu berechnen", "OEGPI", _TOP)
    last = results.table(_TOP, "Indexmonat", days, look.LONG_MONTH, look.ANY_DATE)
    for name, column in (("Indexmonate", "A"), ("Indexwerte", "B"), ("Gleitende_Mittel", "E")):
        results.page.define(name, f"{column}{_TOP + 1}:{column}{last}")
    points = max(min(len(months), _MOST_MONTHS_CHARTED), 12)
    lines = [charts.Line("ÖGPI (2015 = 100)", "Indexwerte")]
    if len(months) >= 12:
        first = max(12 - (len(months) - points), 1)
        lines.append(charts.Line("Gleitendes Mittel (MA 12)", "Gleitende_Mittel", first))
    page = charts.chart_page(book, f"ÖGPI der letzten {points} Monate", prices.origin)
    chart = charts.monthly_chart(page, "Indexmonate", lines, points)
    charts.place(page, "A4", chart, "ÖGPI und gleitendes Mittel", 500)
    in_window = (
        "AND($A5>=DATE(YEAR(Nachweis_Monat),MONTH(Nachweis_Monat)-3,1),"
        "$A5<DATE(YEAR(Nachweis_Monat),MONTH(Nachweis_Monat)-1,26),"
        "OR(NOT(ISNUMBER($B5)),EOMONTH(N($B5),0)=EOMONTH($A5,1)))"
    )
    price_sheet(book, "Abrechnungspreise CEGH VTP, Frontmonat", prices, in_window)
    page = working_sheet(book, "ÖGPI", prices.origin)
    page.field(4, "Indexmonat", "Nachweis_Monat", days[-1], look.LONG_MONTH, rule=look.ANY_DATE)
    spilled_working(page, explain("OEGPI", "Preise,Nachweis_Monat,Basis,Optionen"), _WORKING_ROWS)
    return book
