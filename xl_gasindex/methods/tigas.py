"""The gas price index of TIGAS-Erdgas Tirol."""

from fractions import Fraction

from ..core.calculation import Calculation
from ..core.commodities import Commodity
from ..core.errors import GasIndexError, TwoContractsError, table_refusal
from ..core.needs import Need
from ..core.periods import Period, month_number
from ..core.quantity import Quantity
from ..core.series import Series
from ..core.table import Table
from ..core.text import Text
from ..core.units import EUR_MWH
from ..core.windows import Window
from ..core.working import Item
from .base import typed_base

SOURCE = Text(
    'TIGAS-Erdgas Tirol, "Informationsblatt über die Berechnungsmethodik des Gaspreisindex"',
    "TIGAS-Erdgas Tirol, „Informationsblatt über die Berechnungsmethodik des Gaspreisindex“",
)
PRICE_RULE = Text(
    "Mean of all daily settlements in the twelve months that end three months before the quarter. "
    "The contract is the calendar year after the window's last day.",
    "Mittel aller täglichen Abrechnungspreise in den zwölf Monaten, die drei Monate vor dem "
    "Quartal enden. Kontrakt ist das Kalenderjahr nach dem letzten Tag des Zeitraums.",
)
INDEX_RULE = Text(
    "The unrounded mean price divided by the base. Mean price: {price}",
    "Ungerundeter mittlerer Preis geteilt durch die Basis. Mittlerer Preis: {price}",
    price=PRICE_RULE,
)
NEED = Need(Commodity.GAS, hub="THE", contract_months=12, coverage="all")
_BASE_QUARTER = Period(month_number(2022, 1), 3)
_BASE_RULE = Text("the unrounded mean for Q1-22", "ungerundetes Mittel für Q1-22")


def price(calc: Calculation, prices: Table, quarter: Period) -> Fraction:
    return _mean(calc, calc.series(prices, NEED), quarter)


def index(calc: Calculation, prices: Table, quarter: Period, base: Quantity | None) -> Fraction:
    series = calc.series(prices, NEED)
    mean = _mean(calc, series, quarter)
    return calc.index(mean, typed_base(calc, base, mean) if base else _base(calc, series), 1)


def _mean(calc: Calculation, series: Series, quarter: Period, *, is_base: bool = False) -> Fraction:
    window = Window.before(quarter.start, length=12, lag=3, unit=EUR_MWH).sampled(NEED.coverage)
    window = window.of(Period.around(window.last_month, 12).later(1))
    name = quarter.label if is_base else ""
    return calc.mean(series, window, quarter, name=name, is_base=is_base).value


def _base(calc: Calculation, series: Series) -> Fraction:
    try:
        base = _mean(calc, series, _BASE_QUARTER, is_base=True)
    except TwoContractsError:
        raise  # the base is there, and other quarters can use it
    except GasIndexError as error:
        raise table_refusal(
            "The base for Q1-22 cannot be computed. Supply the prices of Cal-22 from 2020-10-01 to "
            "2021-09-30, or the base in EUR/MWh as the argument base. {cause}",
            "Die Basis für Q1-22 lässt sich nicht berechnen. Ergänzen Sie die Preise von Cal-22 "
            "vom 01.10.2020 bis 30.09.2021 oder geben Sie die Basis in EUR/MWh als Argument base "
            "an. {cause}",
            cause=error.reason,
        ) from None
    calc.note(Item.BASE, base, _BASE_RULE)
    return base
