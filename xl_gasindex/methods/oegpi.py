"""The Österreichischer Gaspreisindex (ÖGPI) of the Austrian Energy Agency, method of 2019."""

from fractions import Fraction

from ..core.calculation import Calculation
from ..core.commodities import Commodity
from ..core.contracts import FRONT_MONTH
from ..core.errors import GasIndexError, table_refusal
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
    'Austrian Energy Agency, "ÖGPI – Österreichischer Gaspreisindex", method since 2019',
    "Österreichische Energieagentur, „ÖGPI – Österreichischer Gaspreisindex“, Methode seit 2019",
)
PRICE_RULE = Text(
    "Mean of the three monthly means before the index month, each over the contract for the very "
    "next month. The latest month counts up to and including the 25th.",
    "Mittel der drei Monatsmittel vor dem Indexmonat, jeweils über den Kontrakt des Folgemonats. "
    "Der jüngste Monat zählt bis einschließlich 25.",
)
INDEX_RULE = Text(
    "ÖGP divided by the base, times 100. ÖGP: {price}",
    "ÖGP geteilt durch die Basis, mal 100. ÖGP: {price}",
    price=PRICE_RULE,
)
NEED = Need(Commodity.GAS, hub="CEGH", contract_months=1, coverage="all")
_BASE_MONTHS = [Period(month_number(2015, month), 1) for month in range(1, 13)]
_BASE_RULE = Text("mean of the twelve ÖGP of 2015", "Mittel der zwölf ÖGP des Jahres 2015")


def price(calc: Calculation, prices: Table, month: Period) -> Fraction:
    return _oegp(calc, calc.series(prices, NEED), month)


def index(calc: Calculation, prices: Table, month: Period, base: Quantity | None) -> Fraction:
    series = calc.series(prices, NEED)
    oegp = _oegp(calc, series, month)
    return calc.index(oegp, typed_base(calc, base, oegp) if base else _base(calc, series), 100)


def _oegp(calc: Calculation, series: Series, month: Period, *, is_base: bool = False) -> Fraction:
    name = month.label if is_base else ""
    means = []
    for number, back in enumerate((3, 2, 1), 1):
        traded = month.start - back
        until_day = 25 if back == 1 else None
        window = Window(traded, traded, (FRONT_MONTH,), NEED.coverage, until_day, EUR_MWH)
        part = f"{name}/{number}" if is_base else str(number)
        means.append(calc.mean(series, window, month, name=part, is_base=is_base))
    return calc.mean_of_means(means, name=name)


def _base(calc: Calculation, series: Series) -> Fraction:
    try:
        prices = [_oegp(calc, series, month, is_base=True) for month in _BASE_MONTHS]
    except GasIndexError as error:
        raise table_refusal(
            "The base of 2015 cannot be computed. Supply the prices from 2014-10-01 to 2015-11-25, "
            "or the base in EUR/MWh as the argument base. {cause}",
            "Die Basis 2015 lässt sich nicht berechnen. Ergänzen Sie die Preise vom 01.10.2014 bis "
            "25.11.2015 oder geben Sie die Basis in EUR/MWh als Argument base an. {cause}",
            cause=error.reason,
        ) from None
    base = sum(prices) / Fraction(len(prices))
    calc.note(Item.BASE, base, _BASE_RULE)
    return base
