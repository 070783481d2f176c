"""CEGH FM 22, the front-month index of the Central European Gas Hub."""

from fractions import Fraction

from ..core.calculation import Calculation
from ..core.commodities import Commodity
from ..core.needs import Need
from ..core.periods import Period
from ..core.quantity import Quantity
from ..core.table import Table
from ..core.text import Text
from ..core.units import EUR_MWH
from ..core.windows import Window
from ..core.working import Item
from .base import typed_base

SOURCE = Text(
    'Central European Gas Hub, method sheet "CEGH FM 22"',
    "Central European Gas Hub, Methodenblatt „CEGH FM 22“",
)
RULE = Text(
    "Mean settlement of the delivery month's contract from the 1st to the 22nd of the month "
    "before, divided by the base, times 100.",
    "Mittel der Abrechnungspreise des Liefermonats vom 1. bis 22. des Vormonats, geteilt durch "
    "die Basis, mal 100.",
)
NEED = Need(Commodity.GAS, hub="CEGH", contract_months=1, coverage="all")
PUBLISHED_BASE = Fraction("19.223")
_PUBLISHED = Text("EUR/MWh, published for March 2019", "EUR/MWh, veröffentlicht für März 2019")


def fm22(calc: Calculation, prices: Table, month: Period, base: Quantity | None) -> Fraction:
    window = Window(month.start - 1, month.start - 1, (month,), NEED.coverage, 22, EUR_MWH)
    mean = calc.mean(calc.series(prices, NEED), window, month).value
    if base:
        return calc.index(mean, typed_base(calc, base, mean), 100)
    published = calc.constant(PUBLISHED_BASE)
    calc.note(Item.BASE, published, _PUBLISHED)
    return calc.index(mean, published, 100)
