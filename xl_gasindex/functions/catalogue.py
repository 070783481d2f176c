"""Every worksheet function. Excel, the command line, recalc and the docs all read this list.

Names and the order of parameters are the public contract.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ..arguments import notation, values
from ..arguments.options import COMMON_KEYS
from ..core.rounding import Rounding
from ..core.text import Text
from ..core.units import EUR_MWH
from ..methods import adjust, cegh, ewe, mean, oegpi, oegpi_family, tigas, ttf
from ..pricesheets.clause import schedule
from ..pricesheets.clause.reader import read_clause
from .check import Check
from .declaration import Function, Parameter, Takes
from .explain import Explain
from .method import Method
from .schedule import Schedule

_OPTIONS = Parameter(
    "options",
    'Text such as "decimals=4; gaps=allow; lang=de", or a two-column range of keys and values.',
    Takes.OPTIONS,
    optional=True,
)
_PRICES = Parameter("prices", "Table of settlement prices: date, contract, price.", Takes.TABLE)
_TIMES_100 = Text("ratio × 100", "Verhältnis × 100")


def _period(name: str, help_text: str, read: Callable[[Any], Any]) -> Parameter:
    return Parameter(
        name, f"{help_text} A range gives a result for each cell.", Takes.EACH_CELL, read
    )


def _base(default: str) -> Parameter:
    help_text = f"Base price in EUR/MWh. Left out: {default}."
    return Parameter("base", help_text, Takes.CELL, values.base_price, optional=True)


def _half_years(index: str, count: int) -> tuple[Parameter, ...]:
    return tuple(
        Parameter(
            f"{index.lower()}{back}",
            f"{index} of the {age} half-year (n-{back}): one number, or the range of its {count} "
            "values.",
            Takes.RANGE,
            values.one_or_exactly(count, f"{index} n-{back}"),
        )
        for back, age in ((1, "newer"), (2, "older"))
    )


def _share(name: str, help_text: str) -> Parameter:
    return Parameter(name, f"{help_text} May be a column.", Takes.EACH_CELL, values.share, True)


_INDEX_MONTH = _period(
    "month", "Index month: any date in it, or text such as 2019-03.", values.month
)
_TIGAS_QUARTER = _period(
    "quarter",
    "Quarter of validity, such as Q2/22, or a date. A quarter's last day means the next quarter.",
    values.quarter_after_stichtag,
)
_PREV = Parameter("prev", "Previous price E(n-1). May be a column.", Takes.EACH_CELL, values.amount)
_B2 = _share("b2", "Factor B2 from the price sheet. Left out: 1 minus B3.")
_B3 = _share("b3", "Factor B3 from the price sheet. Left out: 1 minus B2.")


def _ewe_price(name: str, customers: str, *parameters: Parameter, **method: Any) -> Method:
    help_text = f"EWE's new price for energy E(n) for {customers}. Unrounded."
    return Method(
        name,
        help_text,
        (_PREV, *parameters, _OPTIONS),
        source=ewe.SOURCE,
        scales_price=True,
        **method,
    )


def _ewe_mean(name: str, what: str, table: str, **method: Any) -> Method:
    parameters = (
        Parameter("table", table, Takes.TABLE),
        _period(
            "adjustment", "1 January or 1 July, or a half-year such as H1/23.", values.half_year
        ),
        Parameter(
            "back", "1 for n-1 (default), 2 for n-2.", Takes.CELL, values.half_years_back, True
        ),
        _OPTIONS,
    )
    help_text = f"EWE's half-year mean of {what}. Unrounded, in the table's unit."
    return Method(name, help_text, parameters, source=ewe.SOURCE, **method)


def _oegpi_family(
    name: str,
    what: str,
    period: Parameter,
    compute: Callable[..., Fraction] = oegpi_family.own_contract,
    rule: Text = oegpi_family.RULE,
) -> Method:
    return Method(
        name,
        f"Today's ÖGPI for {what}, in EUR/MWh. 2 decimals.",
        (_PRICES, period, _OPTIONS),
        compute,
        rule,
        oegpi_family.SOURCE,
        Rounding(2),
        EUR_MWH,
    )


_QUARTER_FUTURES = "Table of quarter futures: EWE's blocks, or date, contract, price."
_METHODS = (
    Method(
        "CEGH_FM22",
        "CEGH FM 22: the month's mean settlement from the 1st to the 22nd of the month before, "
        "over the base, times 100. 3 decimals.",
        (
            _PRICES,
            _period(
                "month", "Delivery month: any date in it, or text such as 2019-03.", values.month
            ),
            _base("the published 19.223"),
            _OPTIONS,
        ),
        cegh.fm22,
        cegh.RULE,
        cegh.SOURCE,
        Rounding(3),
        _TIMES_100,
    ),
    Method(
        "OEGP",
        "Österreichischer Gaspreis in EUR/MWh: the mean of three monthly means of the front "
        "month, the latest up to the 25th. Unrounded.",
        (_PRICES, _INDEX_MONTH, _OPTIONS),
        oegpi.price,
        oegpi.PRICE_RULE,
        oegpi.SOURCE,
        unit=EUR_MWH,
    ),
    Method(
        "OEGPI",
        "Österreichischer Gaspreisindex, method of 2019: OEGP over the base, times 100. 2 "
        "decimals.",
        (
            _PRICES,
            _INDEX_MONTH,
            _base("the mean of the twelve OEGP of 2015, from the same table"),
            _OPTIONS,
        ),
        oegpi.index,
        oegpi.INDEX_RULE,
        oegpi.SOURCE,
        Rounding(2),
        _TIMES_100,
    ),
    Method(
        "TIGAS_PRICE",
        "TIGAS's mean price in EUR/MWh: a calendar-year contract over the twelve months that end "
        "three months before the quarter. 2 decimals.",
        (_PRICES, _TIGAS_QUARTER, _OPTIONS),
        tigas.price,
        tigas.PRICE_RULE,
        tigas.SOURCE,
        Rounding(2),
        EUR_MWH,
    ),
    Method(
        "TIGAS_GPI",
        "TIGAS's gas price index: the unrounded mean price over the base, as a ratio. 2 decimals.",
        (
            _PRICES,
            _TIGAS_QUARTER,
            _base("the unrounded mean for Q1/22, from the same table"),
            _OPTIONS,
        ),
        tigas.index,
        tigas.INDEX_RULE,
        tigas.SOURCE,
        Rounding(2),
    ),
    Method(
        "TTF_YEAR",
        "Yearly TTF price in EUR/MWh: the year's contract on the first trading day of each month "
        "of the year before. 3 decimals.",
        (_PRICES, _period("year", "Delivery year, such as 2019.", values.year), _OPTIONS),
        ttf.year_price,
        ttf.RULE,
        ttf.SOURCE,
        Rounding(3),
        EUR_MWH,
    ),
    _ewe_price(
        "EWE_EN",
        "district heating: 0.6 (B2 × THE ratio + B3) + 0.4 × WPI ratio",
        *_half_years("THE", 12),
        *_half_years("WPI", 6),
        _B2,
        _B3,
        compute=ewe.district_heating,
        rule=ewe.DISTRICT_HEATING_RULE,
    ),
    _ewe_price(
        "EWE_EN_EGIX",
        "single customers: 0.5 (B2 × THE ratio + B3) + 0.5 × EGIX ratio",
        *_half_years("THE", 12),
        *_half_years("EGIX", 6),
        _B2,
        _B3,
        compute=ewe.single_customer,
        rule=ewe.SINGLE_CUSTOMER_RULE,
    ),
    _ewe_price(
        "EWE_EN_EEX",
        "heat pumps: 0.5 × B2 × EEX ratio + 0.5 × WPI ratio",
        *_half_years("EEX", 12),
        *_half_years("WPI", 6),
        _share("b2", "Factor B2 from the price sheet. Left out: 1."),
        compute=ewe.heat_pump,
        rule=ewe.HEAT_PUMP_RULE,
    ),
    _ewe_mean(
        "EWE_THE",
        "twelve month-end prices of THE gas quarters",
        _QUARTER_FUTURES,
        compute=ewe.futures_mean,
        rule=ewe.FUTURES_RULE,
    ),
    _ewe_mean(
        "EWE_EEX",
        "twelve month-end prices of EEX power quarters",
        _QUARTER_FUTURES,
        compute=ewe.futures_mean,
        rule=ewe.FUTURES_RULE,
    ),
    _ewe_mean(
        "EWE_WPI",
        "six values of the Wärmepreisindex",
        "Month and value, or GENESIS table 61111-0006 as downloaded: CC13-77 is picked from it.",
        compute=ewe.wpi_mean,
        rule=ewe.MONTHLY_RULE,
    ),
    _ewe_mean(
        "EWE_EGIX",
        "six values of the EGIX",
        "Table of month and value.",
        compute=ewe.egix_mean,
        rule=ewe.MONTHLY_RULE,
    ),
    _oegpi_family(
        "OEGPI_MONAT",
        "a month",
        _period("period", "Month of validity, such as 2024-03.", values.month),
    ),
    _oegpi_family(
        "OEGPI_QUARTAL",
        "a quarter",
        _period("period", "Quarter of validity, such as Q2/24.", values.quarter),
    ),
    _oegpi_family(
        "OEGPI_SAISON",
        "a season (April to September, October to March)",
        _period("period", "Season of validity, such as Sum-24 or Win-24.", values.season),
    ),
    _oegpi_family(
        "OEGPI_JAHR",
        "four quarters, weighted by their delivery hours",
        _period(
            "period",
            "First quarter of validity, such as Q2/24, or a year.",
            values.four_quarters,
        ),
        compute=oegpi_family.year,
        rule=oegpi_family.YEAR_RULE,
    ),
    Method(
        "GASINDEX_MEAN",
        "Mean of a monthly series or of daily settlements over a window such as 6-3-6. Unrounded.",
        (
            Parameter("table", "Table of monthly values or daily settlements.", Takes.TABLE),
            _period(
                "valid_from",
                "Start of validity: a date, month, quarter or year.",
                values.any_period,
            ),
            Parameter(
                "window",
                'Text "a-b-c" or "a/b/c": a months averaged, ending b months before valid_from, '
                "valid for c months. c may be left out.",
                Takes.CELL,
                notation.window,
            ),
            _OPTIONS,
        ),
        mean.window_mean,
        mean.RULE,
        mean.SOURCE,
    ),
    Method(
        "GASINDEX_ADJUST",
        "price × (fixed + sum of weight × current / base). The fixed share is 1 minus the weights. "
        "Unrounded.",
        (
            Parameter(
                "price", "The price to adjust. May be a column.", Takes.EACH_CELL, values.amount
            ),
            Parameter(
                "weights", "Range of the terms' weights.", Takes.RANGE, values.optional_shares
            ),
            Parameter(
                "current",
                "Range of the terms' current values.",
                Takes.RANGE,
                values.optional_numbers,
            ),
            Parameter(
                "base", "Range of the terms' base values.", Takes.RANGE, values.optional_numbers
            ),
            _OPTIONS,
        ),
        adjust.factor,
        adjust.RULE,
        mean.SOURCE,
        option_keys=(*COMMON_KEYS, "fixed", "ratio_decimals", "term_decimals"),
        scales_price=True,
    ),
    Schedule(
        "GASINDEX_SCHEDULE",
        "Spills the price history under a clause: a row for each adjustment date, with price, "
        "change, factor and each term's mean.",
        (
            Parameter(
                "clause",
                "Range with the clause: its settings, then a row for each term.",
                Takes.RANGE,
                read_clause,
            ),
            Parameter("table", "Table with the series that the terms name.", Takes.TABLE),
            # "until" alone is a reserved word in VBA, as is "function" below.
            Parameter("until_date", "The last date to show.", Takes.CELL, values.last_date),
            _OPTIONS,
        ),
        schedule.last_price,
        schedule.RULE,
        mean.SOURCE,
        option_keys=("decimals", "gaps", "closed", "weights", "lang", "price"),
    ),
)

METHODS = {method.name: method for method in _METHODS}
FUNCTIONS: dict[str, Function] = dict(METHODS)

_FUNCTION_NAME = Parameter(
    "function_name", 'The function\'s name as text, such as "OEGPI".', Takes.CELL
)
_ITS_ARGUMENTS = Parameter("arguments", "That function's arguments, in its order.", Takes.ARGUMENTS)
FUNCTIONS["GASINDEX_EXPLAIN"] = Explain(
    "GASINDEX_EXPLAIN",
    "Spills the working of a function: windows, every value used or left out, intermediate "
    "figures and rounding. Where the function refuses, it spills the reason.",
    (_FUNCTION_NAME, _ITS_ARGUMENTS),
    FUNCTIONS,
)
FUNCTIONS["GASINDEX_CHECK"] = Check(
    "GASINDEX_CHECK",
    "Holds a supplier's figure against ours. Spills the verdict, our figure, the difference, and "
    "a cause if one usual slip reproduces the claim.",
    (
        Parameter(
            "claimed", "The supplier's figure. As text it keeps its trailing zeros.", Takes.CELL
        ),
        _FUNCTION_NAME,
        _ITS_ARGUMENTS,
    ),
    METHODS,
)
