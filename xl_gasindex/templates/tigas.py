"""tigas.xlsx"""

from collections.abc import Sequence

from ..core.periods import Period
from ..methods import tigas
from . import look
from .book import Book
from .common import Start, start_sheet
from .hints import explain
from .prices import Prices, price_sheet
from .results import Figure, Results
from .working import spilled_working, working_sheet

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
_WORKING_ROWS = 700  # with its base, it takes some 550
_WINDOW_END = "DATE(2000+VALUE(RIGHT({0},2)),VALUE(MID({0},2,1))*3-5,0)"
_END = _WINDOW_END.format("A{row}")
_FIGURES = (
    Figure(
        "Mittlerer Preis (EUR/MWh)",
        14,
        look.decimals(2),
        call=("TIGAS_PRICE", "Preise,{period},Optionen"),
        is_result=True,
    ),
    Figure(
        "GPI\n(Q1/22 = 1)",
        12,
        look.decimals(2),
        call=("TIGAS_GPI", "Preise,{period},Basis,Optionen"),
        is_result=True,
        needs="ISNUMBER(Verwendete_Basis)",
    ),
    Figure("Aus Preisen vom", 12, look.DAY | look.CENTER, f'IFERROR(EOMONTH({_END},-12)+1,"")'),
    Figure("bis zum", 12, look.DAY | look.CENTER, f'IFERROR({_END},"")'),
)


def _quarter_rule(cell: str) -> dict[str, str]:
    return {
        "validate": "custom",
        "value": f'=AND(LEN({cell})=5,LEFT({cell},1)="Q")',
        "error_message": "Bitte ein Quartal wie Q2/22 eingeben.",
    }


def build(prices: Prices, quarters: Sequence[Period], *, classic: bool) -> Book:
    book = start_sheet(_START, [prices.origin], classic=classic)
    results = Results(book, _START.title, prices.origin, _FIGURES)
    results.base("leer lassen, um sie aus den Preisen für Q1/22 zu berechnen", "TIGAS_GPI", _TOP)
    labels = [quarter.label.replace("-", "/") for quarter in quarters]
    results.table(_TOP, "Quartal", labels, look.TEXT, _quarter_rule(f"A{_TOP + 1}"))
    end = _WINDOW_END.format("Nachweis_Quartal")
    in_window = (
        f'AND($A5<={end},$A5>EOMONTH({end},-12),OR($B5="",RIGHT($B5,2)=RIGHT(YEAR({end})+1,2)))'
    )
    price_sheet(
        book, "Abrechnungspreise THE (bis 30.09.2021 NCG), Kalenderjahre", prices, in_window
    )
    page = working_sheet(book, _START.title, prices.origin)
    page.field(4, "Quartal", "Nachweis_Quartal", labels[-1], look.TEXT, rule=_quarter_rule("B4"))
    spilled_working(
        page, explain("TIGAS_GPI", "Preise,Nachweis_Quartal,Basis,Optionen"), _WORKING_ROWS
    )
    return book
