"""A supplier's price clause (Preisgleitklausel), as data."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from ...core.contracts import ContractChoice
from ...core.periods import Period
from ...core.quantity import Quantity
from ...core.rounding import UNROUNDED, Rounding
from ...core.text import Text
from ...core.windows import Notation, Sample


@dataclass(frozen=True)
class ClauseTerm:
    name: str
    weight: Fraction
    window: Notation
    series: str = ""
    additive: bool = False  # weight × value is added to the price, as a CO2 price is
    contract: ContractChoice | None = None
    sample: Sample | None = None
    base: Quantity | None = None
    base_year: int | None = None
    base_period: Period | None = None
    month_weights: tuple[Fraction, ...] = ()  # January to December


@dataclass(frozen=True)
class Clause:
    price: Fraction
    start: date
    first_month: int  # of the first adjustment
    interval: int
    chained: bool
    terms: tuple[ClauseTerm, ...]
    unit: str = ""  # of the price
    doubts: tuple[Text, ...] = ()
    fixed_share: Fraction = Fraction(0)
    round_means: Rounding = UNROUNDED
    round_ratios: Rounding = UNROUNDED
    round_terms: Rounding = UNROUNDED
    round_factor: Rounding = UNROUNDED
    round_rate: Rounding = UNROUNDED
    round_price: Rounding = UNROUNDED
    threshold_percent: Fraction | None = None
    threshold_points: Fraction | None = None
    cap: Fraction | None = None
    floor: Fraction | None = None
    most_rise: Fraction | None = None  # in percent of the price before
    most_fall: Fraction | None = None
