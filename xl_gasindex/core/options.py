"""The options of one call."""

from dataclasses import dataclass
from fractions import Fraction

from .calendar import Calendar
from .contracts import ContractChoice
from .quantity import Quantity
from .rounding import UNROUNDED, Rounding
from .text import Language
from .windows import Sample


@dataclass(frozen=True)
class Options:
    """Each field is named after its option key. None leaves the choice to the method."""

    decimals: Rounding | None = None
    gaps: str = "refuse"
    closed: Calendar = Calendar()  # noqa: RUF009 (immutable)
    series: str = ""
    contract: ContractChoice | None = None
    sample: Sample | None = None
    cutoff: int | None = None
    zeros: str = "blank"
    month_weights: tuple[Fraction, ...] = ()  # from January on
    weights: str = ""
    lang: Language = "en"
    warnings: str = "show"
    refused: str = "cell"
    fixed: Fraction | None = None
    ratio_decimals: Rounding = UNROUNDED
    term_decimals: Rounding = UNROUNDED
    price: Quantity | None = None
    corner: str = ""
    split: str = "degree_days"
    show: str = ""
    charged: str = ""
