"""cegh_fm22.xlsx"""

from collections.abc import Sequence

from ..core.periods import Period
from ..core.units import HIGHEST_SETTLEMENT
from ..methods import cegh
from . import look
from .book import Book
from .common import Start, start_sheet
from .hints import explain
from .prices import Prices, price_sheet
from .results import Figure, Results
from .working import spilled_working, working_sheet

_START = Start(
    "CEGH FM 22",
    f"Den Frontmonatsindex des Central European Gas Hub. {cegh.RULE.render('de')} Drei "
    "Nachkommastellen.",
    cegh.SOURCE.render("de"),
    (
        "Auf dem Blatt Preise die Abrechnungspreise ergänzen, auf dem Blatt Index den nächsten "
        "Liefermonat eintragen. Das Blatt Nachweis zeigt den Rechenweg zum Ausdrucken.",
    ),
)
# Format codes in TEXT depend on Excel's language, so the date is put together by hand.
_AS_PUBLISHED = (
    'IF(ISNUMBER(C{row}),TEXT(MONTH(A{row}),"00")&"-"&RIGHT(YEAR(A{row}),2)&" "'
    '&SUBSTITUTE(FIXED(C{row},3,TRUE),",",".")&"%","")'
)
_WORKING_ROWS = 80
_FIGURES = (
    # On a base of 100, the index is the mean itself.
    Figure(
        "Mittel (EUR/MWh)",
        14,
        look.decimals(7),
        call=("CEGH_FM22", 'Preise,{period},100,Optionen&"; decimals=7"'),
    ),
    Figure(
        "CEGH FM 22",
        14,
        look.decimals(3),
        call=("CEGH_FM22", "Preise,{period},Basis,Optionen"),
        is_result=True,
    ),
    Figure("Schreibweise der CEGH\n(MM-JJ XX.XXX%)", 22, look.CENTER, _AS_PUBLISHED),
)


def build(prices: Prices, months: Sequence[Period], *, classic: bool) -> Book:
    book = start_sheet(_START, [prices.origin], classic=classic)
    results = Results(book, _START.title, prices.origin, _FIGURES)
    page = results.page
    rule = look.number_between(0, HIGHEST_SETTLEMENT)
    hint = "leer lassen für die veröffentlichte Basis 19,223 (März 2019)"
    page.field(4, "Basis (EUR/MWh)", "Basis", None, look.decimals(3), hint=hint, rule=rule)
    page.options(5)
    days = [month.first_date for month in months]
    results.table(8, "Liefermonat", days, look.LONG_MONTH, look.ANY_DATE)
    in_window = (
        "AND($A5>=DATE(YEAR(Nachweis_Monat),MONTH(Nachweis_Monat)-1,1),"
        "$A5<DATE(YEAR(Nachweis_Monat),MONTH(Nachweis_Monat)-1,23),"
        "OR(NOT(ISNUMBER($B5)),EOMONTH(N($B5),0)=EOMONTH(Nachweis_Monat,0)))"
    )
    price_sheet(book, "Abrechnungspreise CEGH VTP, Frontmonat", prices, in_window)
    page = working_sheet(book, _START.title, prices.origin)
    page.field(4, "Liefermonat", "Nachweis_Monat", days[-1], look.LONG_MONTH, rule=look.ANY_DATE)
    spilled_working(
        page, explain("CEGH_FM22", "Preise,Nachweis_Monat,Basis,Optionen"), _WORKING_ROWS
    )
    return book
