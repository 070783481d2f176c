"""cegh_fm22.xlsx"""

from collections.abc import Sequence

from ..core.periods import Period
from ..core.units import HIGHEST_SETTLEMENT
from ..core.working import Item
from ..methods import cegh
from . import book as look
from .book import Book
from .common import (
    Start,
    explain,
    looked_up,
    reason_unless_number,
    single_working,
    start_sheet,
    working_sheet,
)
from .prices import Figure, Prices, hint_column, price_sheet, result_page, result_table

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
_ARGUMENTS = "Preise,$A{row},Basis,Optionen"
_WORKING = explain("CEGH_FM22", _ARGUMENTS)
# Format codes in TEXT depend on Excel's language, so the date is put together by hand.
_AS_PUBLISHED = (
    'IF(ISNUMBER(D{row}),TEXT(MONTH(A{row}),"00")&"-"&RIGHT(YEAR(A{row}),2)&" "'
    '&SUBSTITUTE(FIXED(D{row},3,TRUE),",",".")&"%","")'
)
_FIGURES = (
    Figure("Handelstage\n(1. bis 22.)", 14, looked_up(Item.COUNT, _WORKING), look.decimals(0)),
    Figure("Mittel (EUR/MWh)", 14, looked_up(Item.MEAN, _WORKING), look.decimals(7)),
    Figure("CEGH FM 22", 14, f"CEGH_FM22({_ARGUMENTS})", look.RESULT | look.decimals(3)),
    Figure("Schreibweise der CEGH\n(MM-JJ XX.XXX%)", 24, _AS_PUBLISHED, look.RESULT | look.CENTER),
    hint_column(reason_unless_number("D{row}", _WORKING)),
)


def build(prices: Prices, months: Sequence[Period], *, classic: bool) -> Book:
    book = start_sheet(_START, [prices.origin], classic=classic)
    page = result_page(book, "Index", _START.title, prices.origin, _FIGURES)
    rule = look.number_between(0, HIGHEST_SETTLEMENT)
    hint = "leer lassen für die veröffentlichte Basis 19,223 (März 2019)"
    page.field(4, "Basis (EUR/MWh)", "Basis", None, look.decimals(3), hint=hint, rule=rule)
    page.options(5)
    days = [month.first_date for month in months]
    result_table(page, 8, "Liefermonat", days, _FIGURES, look.LONG_MONTH, look.ANY_DATE)
    in_window = (
        "AND($A5>=DATE(YEAR(Nachweis_Monat),MONTH(Nachweis_Monat)-1,1),"
        "$A5<DATE(YEAR(Nachweis_Monat),MONTH(Nachweis_Monat)-1,23),"
        "OR(NOT(ISNUMBER($B5)),EOMONTH(N($B5),0)=EOMONTH(Nachweis_Monat,0)))"
    )
    price_sheet(book, "Abrechnungspreise CEGH VTP, Frontmonat", prices, in_window)
    page = working_sheet(book, _START.title, prices.origin)
    page.field(4, "Liefermonat", "Nachweis_Monat", days[-1], look.LONG_MONTH, rule=look.ANY_DATE)
    single_working(page, explain("CEGH_FM22", "Preise,Nachweis_Monat,Basis,Optionen"))
    return book
