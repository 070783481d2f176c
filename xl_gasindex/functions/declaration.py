"""What a worksheet function declares: its name, its help and its parameters."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum, auto
from fractions import Fraction
from typing import Any

from ..core.errors import GasIndexError, refusal
from ..core.text import Language, Text, say

NOT_AVAILABLE = "#N/A"

Output = float | str
Rows = list[list[Output]]


class Takes(Enum):
    TABLE = auto()  # a table of prices or index values
    CELLS = auto()  # a range as it stands; outside a sheet, the cells of a file or DataFrame
    SHEETS = auto()  # as CELLS, but all sheets of a file, and it may be empty
    RANGE = auto()  # a few values that are read together
    CELL = auto()
    EACH_CELL = auto()  # a range gives a result for each of its cells
    OPTIONS = auto()
    ARGUMENTS = auto()  # any number: those of another function


@dataclass(frozen=True)
class Parameter:
    name: str
    help: Text
    takes: Takes
    read: Callable[[Any], Any] = str
    optional: bool = False
    may_be_blank: bool = False  # it keeps its place before required ones, and arrives as None
    across: bool = False  # outside a sheet a list for it is a row, and forms a grid with a column


@dataclass
class Outcome:
    """What a call puts into its cell, or spills, and why any of those cells is #N/A."""

    cells: Output | Rows
    failures: dict[tuple[int, int], GasIndexError] = field(default_factory=dict)
    decimals: int | None = None  # that the figures were rounded to
    stopped: GasIndexError | None = None  # a refusal that the cells tell as text
    warnings: list[str] = field(default_factory=list)  # each once, in the call's language


@dataclass(frozen=True)
class Function(ABC):
    name: str
    help: Text
    parameters: tuple[Parameter, ...]

    @abstractmethod
    def call(self, arguments: Sequence[Any]) -> Outcome:
        """Takes the arguments as Excel passes them."""

    @property
    def signature(self) -> str:
        names = (
            f"{p.name}…" if p.takes is Takes.ARGUMENTS else f"[{p.name}]" if p.optional else p.name
            for p in self.parameters
        )
        return f"{self.name}({', '.join(names)})"


def output(value: object, lang: Language) -> Output:
    """Figures stay numbers. Dates become text, because a spill cannot bring its own formats."""
    if isinstance(value, (Fraction, Decimal, int)):
        try:
            return float(value)
        except OverflowError:
            raise too_large() from None
    return "" if value is None else say(value, lang)


def too_large() -> GasIndexError:
    return refusal(
        "The result is too large for a cell. Check the values.",
        "Das Ergebnis ist zu groß für eine Zelle. Prüfen Sie die Werte.",
    )
