"""ttf.xlsx"""

from collections.abc import Sequence

from ..core.periods import Period, month_of
from ..methods import ttf
from . import look
from .book import Book
from .common import Start, start_sheet
from .hints import about, explain, finding
from .prices import Prices, price_sheet
from .results import Figure, Results
from .working import spilled_working, working_sheet

_START = Start(
    "Erdgaspreis TTF für die Preisgleitklausel",
    f"Den Erdgaspreis eines Lieferjahres mit drei Nachkommastellen. {ttf.RULE.render('de')}",
    ttf.SOURCE.render("de"),
    (
        "Auf dem Blatt Preise die zwölf Preise des Vorjahres ergänzen, auf dem Blatt Index das "
        "Lieferjahr eintragen und, zum Vergleich, den veröffentlichten Wert. Das Blatt Nachweis "
        "zeigt den Rechenweg zum Ausdrucken.",
    ),
)
_PUBLISHED = {2014: 26.558, 2015: 24.501, 2016: 20.334, 2017: 15.484, 2018: 17.034, 2019: 20.312}
_FIRST, _PREVIOUS_LAST = "erster", "letzter des Vormonats"
_TOP = 7
_WORKING_ROWS = 60
_ARGUMENTS = 'Preise,$A{row},Optionen&IF(B{row}="","","; sample="&B{row})'
_IF_COMPARABLE = 'IF(COUNT(C{{row}}:D{{row}})=2,{},"")'
_CHECK = f'GASINDEX_CHECK(FIXED(D{{row}},3,TRUE),"TTF_YEAR",{_ARGUMENTS})'
_VERDICT = f'INDEX({_CHECK},1,2)&IF(E{{row}}=0,"",{finding("Hinweis", _CHECK, before=". ")})'
# Each year has options of its own, so each row makes its own calls.
_FIGURES = (
    Figure("Handelstag des Monats", 21, look.CENTER),
    Figure("Berechnet (EUR/MWh)", 12, look.decimals(3), f"TTF_YEAR({_ARGUMENTS})", is_result=True),
    Figure("Veröffentlicht (EUR/MWh)", 14, look.decimals(3)),
    Figure(
        "Differenz (EUR/MWh)",
        12,
        look.signed(3),
        _IF_COMPARABLE.format("ROUND(D{row}-C{row},3)"),
    ),
    Figure("Befund", 35, look.INDENT | {"text_wrap": True}, _IF_COMPARABLE.format(_VERDICT)),
)
_HINT = (
    'IF(ISTEXT(D{row}),"Der veröffentlichte Wert ist keine Zahl.",'
    + about("C{row}", explain("TTF_YEAR", _ARGUMENTS), prices="Blatt Preise", year="Lieferjahr")
    + ")"
)


def uses_previous_last(prices: Prices, year: Period) -> bool:
    """Whether the year's prices run from December to November, as those for 2014 do."""
    months = [month_of(row.day.toordinal()) for row in prices.rows if row.contract == year]
    return sorted(months) == list(range(year.start - 13, year.start - 1))


def build(prices: Prices, years: Sequence[Period], *, classic: bool) -> Book:
    book = start_sheet(_START, [prices.origin], classic=classic)
    results = Results(book, _START.title, prices.origin, _FIGURES, landscape=True)
    page = results.page
    page.options(4)
    a_year = look.number_between(1951, 2099, whole=True)
    last = results.table(_TOP, "Lieferjahr", [y.year for y in years], {}, a_year, _HINT)
    for row, year in enumerate(years, _TOP + 1):
        sample = _PREVIOUS_LAST if uses_previous_last(prices, year) else _FIRST
        page.put((row, 2), sample, look.INPUT, look.CENTER)
        published = _PUBLISHED.get(year.year) if prices.is_sample else None
        page.put((row, 4), published, look.INPUT, look.decimals(3))
    page.validate(f"B{_TOP + 1}:B{last}", look.one_of(_FIRST, _PREVIOUS_LAST))
    page.validate(f"D{_TOP + 1}:D{last}", look.number_between(0, 2000))
    page.define("Lieferjahre", f"A{_TOP + 1}:B{last}")
    in_window = 'IF($B5="",YEAR($A5)=Nachweis_Jahr-1,RIGHT($B5,2)=RIGHT(Nachweis_Jahr,2))'
    title = "Abrechnungspreise ICE Endex Dutch TTF, Kalenderjahre"
    price_sheet(book, title, prices, in_window, digits=2 if prices.is_sample else 3)
    page = working_sheet(book, "Erdgaspreis TTF", prices.origin)
    page.field(4, "Lieferjahr", "Nachweis_Jahr", years[-1].year, rule=a_year)
    chosen = f'IFERROR(VLOOKUP(Nachweis_Jahr,Lieferjahre,2,FALSE),"")="{_PREVIOUS_LAST}"'
    options = f'Optionen&IF({chosen},"; sample=previous_last","")'
    spilled_working(page, explain("TTF_YEAR", f"Preise,Nachweis_Jahr,{options}"), _WORKING_ROWS)
    return book
