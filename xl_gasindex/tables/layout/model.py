"""The layout of a table, as a plain value. It holds every decision, and no value."""

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from ...core.periods import Period
from ...core.strands import Aside, ContractKey, Doubt, frequency_name
from ...core.text import Text, say
from ..cell.plain import column_letter


class Cells(NamedTuple):
    """The cells where some rows, counted from 1, meet some columns, counted from 0."""

    rows: Sequence[int]
    columns: Sequence[int]

    @classmethod
    def around(cls, areas: Sequence["Cells"]) -> "Cells":
        top, bottom = min(a.rows[0] for a in areas), max(a.rows[-1] for a in areas)
        left, right = min(a.columns[0] for a in areas), max(a.columns[-1] for a in areas)
        return cls(range(top, bottom + 1), range(left, right + 1))

    def __str__(self) -> str:
        first = f"{column_letter(self.columns[0])}{self.rows[0]}"
        last = f"{column_letter(self.columns[-1])}{self.rows[-1]}"
        return first if first == last else f"{first}:{last}"


class Piece(NamedTuple):
    """Values in one column or row that share their labels. Pieces of one name are one series."""

    values: Cells
    days: tuple[int, ...]  # for each value. A period stands as its first day
    period_months: int  # 0 where the table gives days
    name: str = ""
    names: tuple[str, ...] = ()  # its own headings, labels and codes
    remarks: tuple[str, ...] = ()  # beside these rows alone
    titles: tuple[str, ...] = ()
    is_named: bool = False  # by more than "Preis" or "Index", so that no title names it
    unit: str = ""
    likely_base_year: int = 0  # by its name, where it states none
    contracts: tuple[ContractKey, ...] | None = None
    deliveries: tuple[tuple[Period, str], ...] = ()  # that a title or note names, with its words
    months_beside: tuple[int, ...] = ()  # a day in the month that stands beside each date
    flags: int = 0  # how many columns further on its quality flags stand, if any
    is_split: bool = False  # a decimal comma has pushed its decimals into the next column
    mark: str = ""  # the decimal mark, where a cell could be read either way
    aside: Aside | None = None
    doubts: tuple[Doubt, ...] = ()
    undated: tuple[tuple[int, str], ...] = ()  # a row with a value, and its broken date

    def __str__(self) -> str:
        facts = (
            self.name,
            say(frequency_name(self.period_months), "en"),
            self.unit,
            "by contract" if self.contracts else "",
            "only by name" if self.aside else "",
        )
        return f"values {self.values}: {', '.join(filter(None, facts))}"


class Content(Enum):
    HEADINGS = "headings"
    PERIODS = "periods"
    CONTRACTS = "contracts"
    NAMES = "names"
    UNITS = "units"


class Labels(NamedTuple):
    """Cells that say what the values are."""

    cells: Cells
    content: Content

    def __str__(self) -> str:
        return f"{self.content.value} {self.cells}"


class Unread(NamedTuple):
    cells: Cells
    reason: Text | str
    name: str = ""
    is_unclear: bool = False  # the cells have two readings, so the table gives no figure

    def __str__(self) -> str:
        return f"unread {self.cells}: {say(self.reason, 'en')}"


class Layout(NamedTuple):
    labels: tuple[Labels, ...] = ()
    pieces: tuple[Piece, ...] = ()
    unread: tuple[Unread, ...] = ()

    def __str__(self) -> str:
        return "\n".join(map(str, (*self.labels, *self.pieces, *self.unread)))
