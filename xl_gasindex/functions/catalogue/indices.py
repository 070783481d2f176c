"""The published indices that are means of settlement prices."""

from collections.abc import Callable
from fractions import Fraction

from ...arguments import values
from ...core.rounding import Rounding
from ...core.text import Text
from ...core.units import EUR_MWH
from ...methods import cegh, oegpi, oegpi_family, tigas, ttf
from ..declaration import Parameter, Takes
from ..method import Method
from .parameters import OPTIONS, period

_PRICES = Parameter(
    "prices",
    Text(
        "Table of settlement prices: date, contract, price.",
        "Tabelle der Abrechnungspreise: Datum, Kontrakt, Preis.",
    ),
    Takes.TABLE,
)
_TIMES_100 = Text("ratio × 100", "Verhältnis × 100")
_INDEX_MONTH = period(
    "month",
    Text(
        "Index month: any date in it, or text such as 2019-03.",
        "Indexmonat: ein Datum darin oder Text wie 03/2019.",
    ),
    values.month,
)
_TIGAS_QUARTER = period(
    "quarter",
    Text(
        "Quarter of validity, such as Q2/22, or a date. A quarter's last day means the next "
        "quarter.",
        "Quartal der Gültigkeit wie Q2/22 oder ein Datum. Der letzte Tag eines Quartals meint "
        "das nächste.",
    ),
    values.quarter_after_stichtag,
)


def _base(default: Text) -> Parameter:
    help_text = Text(
        "Base price in EUR/MWh. Left out: {default}.",
        "Basispreis in EUR/MWh. Ohne Angabe: {default}.",
        default=default,
    )
    return Parameter("base", help_text, Takes.CELL, values.base_price, optional=True)


def _oegpi_family(
    name: str,
    what: Text,
    validity: Parameter,
    compute: Callable[..., Fraction] = oegpi_family.own_contract,
    rule: Text = oegpi_family.RULE,
) -> Method:
    help_text = Text(
        "Today's ÖGPI for {what}, in EUR/MWh. 2 decimals.",
        "Der heutige ÖGPI für {what}, in EUR/MWh. 2 Nachkommastellen.",
        what=what,
    )
    parameters = (_PRICES, validity, OPTIONS)
    return Method(
        name, help_text, parameters, compute, rule, oegpi_family.SOURCE, Rounding(2), EUR_MWH
    )


DECLARED = (
    Method(
        "CEGH_FM22",
        Text(
            "CEGH FM 22: the month's mean settlement from the 1st to the 22nd of the month before, "
            "over the base, times 100. 3 decimals.",
            "CEGH FM 22: mittlerer Abrechnungspreis des Monats vom 1. bis 22. des Vormonats, "
            "geteilt durch die Basis, mal 100. 3 Nachkommastellen.",
        ),
        (
            _PRICES,
            period(
                "month",
                Text(
                    "Delivery month: any date in it, or text such as 2019-03.",
                    "Liefermonat: ein Datum darin oder Text wie 03/2019.",
                ),
                values.month,
            ),
            _base(Text("the published 19.223", "die veröffentlichten 19,223")),
            OPTIONS,
        ),
        cegh.fm22,
        cegh.RULE,
        cegh.SOURCE,
        Rounding(3),
        _TIMES_100,
    ),
    Method(
        "OEGP",
        Text(
            "Österreichischer Gaspreis in EUR/MWh: the mean of three monthly means of the front "
            "month, the latest up to the 25th. Unrounded.",
            "Österreichischer Gaspreis in EUR/MWh: das Mittel aus drei Monatsmitteln des "
            "Frontmonats, das jüngste bis zum 25. Ungerundet.",
        ),
        (_PRICES, _INDEX_MONTH, OPTIONS),
        oegpi.price,
        oegpi.PRICE_RULE,
        oegpi.SOURCE,
        unit=EUR_MWH,
    ),
    Method(
        "OEGPI",
        Text(
            "Österreichischer Gaspreisindex, method of 2019: OEGP over the base, times 100. 2 "
            "decimals.",
            "Österreichischer Gaspreisindex, Methode von 2019: OEGP geteilt durch die Basis, mal "
            "100. 2 Nachkommastellen.",
        ),
        (
            _PRICES,
            _INDEX_MONTH,
            _base(
                Text(
                    "the mean of the twelve OEGP of 2015, from the same table",
                    "das Mittel der zwölf OEGP von 2015 aus derselben Tabelle",
                )
            ),
            OPTIONS,
        ),
        oegpi.index,
        oegpi.INDEX_RULE,
        oegpi.SOURCE,
        Rounding(2),
        _TIMES_100,
    ),
    Method(
        "TIGAS_PRICE",
        Text(
            "TIGAS's mean price in EUR/MWh: a calendar-year contract over the twelve months that "
            "end three months before the quarter. 2 decimals.",
            "Mittlerer Preis der TIGAS in EUR/MWh: ein Jahreskontrakt über die zwölf Monate, die "
            "drei Monate vor dem Quartal enden. 2 Nachkommastellen.",
        ),
        (_PRICES, _TIGAS_QUARTER, OPTIONS),
        tigas.price,
        tigas.PRICE_RULE,
        tigas.SOURCE,
        Rounding(2),
        EUR_MWH,
    ),
    Method(
        "TIGAS_GPI",
        Text(
            "TIGAS's gas price index: the unrounded mean price over the base, as a ratio. 2 "
            "decimals.",
            "Gaspreisindex der TIGAS: das Verhältnis des ungerundeten mittleren Preises zur "
            "Basis. 2 Nachkommastellen.",
        ),
        (
            _PRICES,
            _TIGAS_QUARTER,
            _base(
                Text(
                    "the unrounded mean for Q1/22, from the same table",
                    "das ungerundete Mittel für Q1/22 aus derselben Tabelle",
                )
            ),
            OPTIONS,
        ),
        tigas.index,
        tigas.INDEX_RULE,
        tigas.SOURCE,
        Rounding(2),
    ),
    Method(
        "TTF_YEAR",
        Text(
            "Yearly TTF price in EUR/MWh: the year's contract on the first trading day of each "
            "month of the year before. 3 decimals.",
            "TTF-Jahrespreis in EUR/MWh: der Jahreskontrakt am ersten Handelstag jedes Monats "
            "des Vorjahres. 3 Nachkommastellen.",
        ),
        (
            _PRICES,
            period(
                "year", Text("Delivery year, such as 2019.", "Lieferjahr wie 2019."), values.year
            ),
            OPTIONS,
        ),
        ttf.year_price,
        ttf.RULE,
        ttf.SOURCE,
        Rounding(3),
        EUR_MWH,
    ),
)

OEGPI_FAMILY = (
    _oegpi_family(
        "OEGPI_MONAT",
        Text("a month", "einen Monat"),
        period(
            "period",
            Text("Month of validity, such as 2024-03.", "Monat der Gültigkeit wie 03/2024."),
            values.month,
        ),
    ),
    _oegpi_family(
        "OEGPI_QUARTAL",
        Text("a quarter", "ein Quartal"),
        period(
            "period",
            Text("Quarter of validity, such as Q2/24.", "Quartal der Gültigkeit wie Q2/24."),
            values.quarter,
        ),
    ),
    _oegpi_family(
        "OEGPI_SAISON",
        Text(
            "a season (April to September, October to March)",
            "eine Saison (April bis September, Oktober bis März)",
        ),
        period(
            "period",
            Text(
                "Season of validity, such as Sum-24 or Win-24.",
                "Saison der Gültigkeit wie Sum-24 oder Win-24.",
            ),
            values.season,
        ),
    ),
    _oegpi_family(
        "OEGPI_JAHR",
        Text(
            "four quarters, weighted by their delivery hours",
            "vier Quartale, gewichtet mit ihren Lieferstunden",
        ),
        period(
            "period",
            Text(
                "First quarter of validity, such as Q2/24, or a year.",
                "Erstes Quartal der Gültigkeit wie Q2/24 oder ein Jahr.",
            ),
            values.four_quarters,
        ),
        compute=oegpi_family.year,
        rule=oegpi_family.YEAR_RULE,
    ),
)
