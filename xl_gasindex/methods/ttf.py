"""The yearly TTF gas price of a district-heating supplier's price clause."""

from fractions import Fraction

from ..core.calculation import Calculation
from ..core.commodities import Commodity
from ..core.needs import Need
from ..core.periods import Period
from ..core.table import Table
from ..core.text import Text
from ..core.units import EUR_MWH
from ..core.windows import Window

SOURCE = Text(
    "A district-heating supplier's table of ICE Endex Dutch TTF Gas Futures for its price clause",
    "Tabelle eines Fernwärmeversorgers zur Preisgleitklausel, Basis ICE Endex Dutch TTF Gas "
    "Futures",
)
RULE = Text(
    "Mean of twelve prices of the delivery year's contract, one from the first trading day of "
    "each month of the year before.",
    "Mittel aus zwölf Preisen des Lieferjahres, je einer vom ersten Handelstag jedes Monats des "
    "Vorjahres.",
)
NEED = Need(Commodity.GAS, hub="TTF", contract_months=12, coverage="first")


def year_price(calc: Calculation, prices: Table, year: Period) -> Fraction:
    window = Window.before(year.start, length=12, unit=EUR_MWH).of(year).sampled(NEED.coverage)
    return calc.mean(calc.series(prices, NEED), window, year).value
