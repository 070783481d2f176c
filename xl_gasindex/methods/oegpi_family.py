"""The ÖGPI for a month, quarter, season and year, published since December 2023."""

from collections.abc import Sequence
from fractions import Fraction

from ..core.calculation import Calculation
from ..core.calendar import delivery_hours
from ..core.commodities import Commodity
from ..core.needs import Need
from ..core.observations import Observation
from ..core.periods import Period
from ..core.table import Table
from ..core.text import Text
from ..core.units import EUR_MWH
from ..core.windows import Window

SOURCE = Text(
    'Austrian Energy Agency, "Methodenbeschreibung Indizes 2.0", version 1.1 of 2024-09-16',
    "Österreichische Energieagentur, „Methodenbeschreibung Indizes 2.0“, Version 1.1 vom "
    "16.09.2024",
)
RULE = Text(
    "Mean settlement of the period's own contract. The window is as many months long as the "
    "period, and ends on the 22nd of the month before it.",
    "Mittel der Abrechnungspreise des Kontrakts der Periode. Der Zeitraum umfasst so viele Monate "
    "wie die Periode und endet am 22. des Monats davor.",
)
YEAR_RULE = Text(
    "Mean settlement of the next four quarters, each price weighted by its quarter's delivery "
    "hours. The window starts six months before validity and ends on the 22nd of the month before.",
    "Mittel der Abrechnungspreise der nächsten vier Quartale, jeder Preis gewichtet mit den "
    "Lieferstunden seines Quartals. Der Zeitraum beginnt sechs Monate vor der Gültigkeit und endet "
    "am 22. des Vormonats.",
)
NEED = Need(Commodity.GAS, hub="CEGH", contract_months=3, coverage="all")


def own_contract(calc: Calculation, prices: Table, period: Period) -> Fraction:
    window = _window(period, period.months).of(period)
    series = calc.series(prices, NEED._replace(contract_months=period.months))
    return calc.mean(series, window, period).value


def year(calc: Calculation, prices: Table, period: Period) -> Fraction:
    quarters = (Period(period.start, 3).later(ahead) for ahead in range(4))
    window = _window(period, 6).of(*quarters)
    return calc.mean(calc.series(prices, NEED), window, period, weigh=_hours).value


def _window(period: Period, length: int) -> Window:
    return Window(period.start - length, period.start - 1, (), NEED.coverage, 22, EUR_MWH)


def _hours(prices: Sequence[Observation]) -> list[Fraction]:
    return [Fraction(delivery_hours(price.contract) if price.contract else 1) for price in prices]
