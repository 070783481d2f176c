"""CEGH FM 22, the front-month index of the Central European Gas Hub."""

from fractions import Fraction

from ..core.calculation import Calculation
from ..core.periods import Period
from ..core.table import Table
from ..core.text import Text
from ..core.units import EUR_MWH
from ..core.windows import Window
from ..core.working import Item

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
PUBLISHED_BASE = Fraction("19.223")
_PUBLISHED = Text("EUR/MWh, published for March 2019", "EUR/MWh, veröffentlicht für März 2019")


def fm22(calc: Calculation, prices: Table, month: Period, base: Fraction | None) -> Fraction:
    window = Window(month.start - 1, month.start - 1, (month,), until_day=22, unit=EUR_MWH)
    mean = calc.mean(calc.futures(prices), window, month)
    calc.note(Item.BASE, base or PUBLISHED_BASE, calc.TYPED if base else _PUBLISHED)
    return calc.index(mean.value, base or PUBLISHED_BASE, 100)
