"""What a cell or a column looks like, before anything is read from it."""

import re
from collections import Counter
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache
from itertools import compress

from .contracts import find_label
from .dates import day_candidates
from .labels import read_part, read_row_period
from .numbers import is_placeholder, read_number
from .plain import Cell, as_text, is_blank, is_error

_SAMPLE_SIZE = 16
# 4.2015 is a price in ct/kWh far more often than it is April 2015, which is written 04.2015.
_PRICE_LIKE_MONTH = re.compile(r"\d\.\d{4}|\d{4}\.\d")


class Kind(Enum):
    BLANK = auto()
    DAY = auto()
    MONTH = auto()
    MONTH_NAME = auto()
    QUARTER = auto()
    QUARTER_NAME = auto()
    YEAR = auto()
    CONTRACT = auto()
    NUMBER = auto()
    TEXT = auto()


# Days and months date a row. Quarters and years may as well be contracts.
FINE_KINDS = (Kind.DAY, Kind.MONTH, Kind.MONTH_NAME)
QUARTER_KINDS = (Kind.QUARTER, Kind.QUARTER_NAME)
NAME_KINDS = (Kind.MONTH_NAME, Kind.QUARTER_NAME)
PERIOD_KINDS = (*FINE_KINDS, *QUARTER_KINDS, Kind.YEAR)
_PERIODS = {1: Kind.MONTH, 3: Kind.QUARTER, 12: Kind.YEAR}


def kind_of(cell: Cell) -> Kind:
    if isinstance(cell, str):
        return _kind_of_text(cell)
    if not cell:
        return Kind.BLANK
    if day_candidates(cell):
        return Kind.DAY
    period = read_row_period(cell)
    return _PERIODS[period.months] if period else Kind.NUMBER


@lru_cache(maxsize=4096)
def _kind_of_text(cell: str) -> Kind:
    if is_blank(cell):
        return Kind.BLANK
    if day_candidates(cell):
        return Kind.DAY
    period = read_row_period(cell)
    if period and not (period.months == 1 and _PRICE_LIKE_MONTH.fullmatch(as_text(cell))):
        return _PERIODS[period.months]
    if read_number(cell) or is_placeholder(cell) or is_error(cell):
        return Kind.NUMBER
    if cell.strip() != "I" and (part := read_part(cell)):  # most price sheets have an index I
        return Kind.MONTH_NAME if part.months == 1 else Kind.QUARTER_NAME
    return Kind.CONTRACT if find_label(as_text(cell)) else Kind.TEXT


def sample_of(cells: Sequence[Cell]) -> tuple[Cell, ...]:
    """A few of the cells that are filled, from all over the column."""
    spread = cells[:: len(cells) // _SAMPLE_SIZE + 1]
    if not any(map(is_blank, spread)):
        return tuple(spread)
    filled = [cell for cell in compress(cells, cells) if cell != "-" and cell != "."]
    return tuple(c for c in filled[:: len(filled) // _SAMPLE_SIZE + 1] if not is_blank(c))


def kind_of_column(sample: Sequence[Cell]) -> Kind:
    """The commonest kind. Text and error cells count little: notes and slips are everywhere."""
    counts = Counter(kind_of(cell) for cell in sample if not is_error(cell))
    texts = counts.pop(Kind.TEXT, 0)
    counts.pop(Kind.BLANK, 0)
    if not counts:
        return Kind.TEXT if texts else Kind.BLANK
    kind, count = max(counts.items(), key=lambda item: (item[1], -item[0].value))
    if kind is Kind.YEAR and Kind.NUMBER in counts and all(map(is_numeric, sample)):
        return Kind.NUMBER if 4 * counts[Kind.NUMBER] > count else kind  # wages around 2000
    if kind in (Kind.YEAR, Kind.QUARTER_NAME) and Kind.MONTH_NAME in counts:
        return Kind.MONTH_NAME
    return kind if count * 3 >= texts else Kind.TEXT


def is_numeric(cell: Cell) -> bool:
    """Serials, years and pasted prices like 34296 are all numbers too."""
    return isinstance(cell, int | float) or read_number(cell) is not None
