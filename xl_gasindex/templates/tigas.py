"""tigas.xlsx"""

from collections.abc import Sequence

from ..core.periods import Period
from ..core.working import Item
from ..methods import tigas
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
from .prices import Figure, Prices, base_fields, hint_column, price_sheet, result_page, result_table

_START = Start(
    "Gaspreisindex der TIGAS",
    f"Den Gaspreisindex (GPI) mit zwei Nachkommastellen. {tigas.INDEX_RULE.render('de')} Basis ist "
    "das Mittel für Q1/22.",
    f"{tigas.SOURCE.render('de')}. Das Blatt nennt den Kontrakt nur in Beispielen; die Regel hier "
    "passt zu allen. Die andere Lesart, das rollierende Frontjahr, wählen Sie mit contract=Y+1.",
    (
        "Auf dem Blatt Preise die Abrechnungspreise der Kalenderjahre ergänzen, auf dem Blatt "
        "Index das nächste Quartal eintragen. Das Blatt Nachweis zeigt den Rechenweg zum "
        "Ausdrucken.",
    ),
)
_TOP = 9
_WORKING = explain("TIGAS_PRICE", "Preise,$A{row},Optionen")
_FIGURES = (
    Figure("Betrachtungszeitraum", 25, looked_up(Item.WINDOW, _WORKING, column=2), look.CENTER),
    Figure("Kontrakt", 10, looked_up(Item.WINDOW, _WORKING, column=3), look.CENTER),
    Figure("Handelstage", 13, looked_up(Item.COUNT, _WORKING), look.decimals(0)),
    Figure("Summe (EUR/MWh)", 13, looked_up(Item.SUM, _WORKING), look.decimals(3)),
    Figure(
        "Mittlerer Preis (EUR/MWh)",
        14,
        "TIGAS_PRICE(Preise,$A{row},Optionen)",
        look.RESULT | look.decimals(2),
    ),
    Figure(
        "GPI\n(Q1/22 = 1)",
        12,
        'IF(ISNUMBER(Verwendete_Basis),TIGAS_GPI(Preise,$A{row},Basis,Optionen),"")',
        look.RESULT | look.decimals(2),
    ),
    hint_column(reason_unless_number("F{row}", _WORKING)),
)


def _quarter_rule(cell: str) -> dict[str, str]:
    return {
        "validate": "custom",
        "value": f'=AND(LEN({cell})=5,LEFT({cell},1)="Q")',
        "error_message": "Bitte ein Quartal wie Q2/22 eingeben.",
    }


def build(prices: Prices, quarters: Sequence[Period], *, classic: bool) -> Book:
    book = start_sheet(_START, [prices.origin], classic=classic)
    page = result_page(book, "Index", _START.title, prices.origin, _FIGURES)
    base_working = explain("TIGAS_GPI", f"Preise,A{_TOP + 1},Basis,Optionen")
    base_fields(page, "leer lassen, um sie aus den Preisen für Q1/22 zu berechnen", base_working)
    labels = [quarter.label.replace("-", "/") for quarter in quarters]
    result_table(page, _TOP, "Quartal", labels, _FIGURES, look.TEXT, _quarter_rule(f"A{_TOP + 1}"))
    end = "DATE(2000+RIGHT(Nachweis_Quartal,2),MID(Nachweis_Quartal,2,1)*3-5,0)"
    in_window = (
        f'AND($A5<={end},$A5>EOMONTH({end},-12),OR($B5="",RIGHT($B5,2)=RIGHT(YEAR({end})+1,2)))'
    )
    price_sheet(
        book, "Abrechnungspreise THE (bis 30.09.2021 NCG), Kalenderjahre", prices, in_window
    )
    page = working_sheet(book, _START.title, prices.origin)
    page.field(4, "Quartal", "Nachweis_Quartal", labels[-1], look.TEXT, rule=_quarter_rule("B4"))
    single_working(page, explain("TIGAS_GPI", "Preise,Nachweis_Quartal,Basis,Optionen"))
    return book
