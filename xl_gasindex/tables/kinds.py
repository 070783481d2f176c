"""What a cell or a column looks like, before anything is read from it."""

import re
from collections import Counter
from collections.abc import Sequence
from enum import Enum, auto
from itertools import compress

from .cell.dates import day_candidates
from .cell.labels import read_month_name, read_period
from .cell.numbers import is_placeholder, read_number
from .cell.plain import Cell, as_text, is_blank, is_error
from .contracts import find_label

_SAMPLE_SIZE = 16
# 4.2015 is a price in ct/kWh far more often than it is April 2015, which is written 04.2015.
_PRICE_LIKE_MONTH = re.compile(r"\d\.\d{4}|\d{4}\.\d")


class Kind(Enum):
    BLANK = auto()
    DAY = auto()
    MONTH = auto()
    MONTH_NAME = auto()
    YEAR = auto()
    CONTRACT = auto()
    NUMBER = auto()
    TEXT = auto()


TIME_KINDS = (Kind.DAY, Kind.MONTH, Kind.MONTH_NAME)


def kind_of(cell: Cell) -> Kind:
    if is_blank(cell):
        return Kind.BLANK
    if day_candidates(cell):
        return Kind.DAY
    period = read_period(cell)
    if period and not _PRICE_LIKE_MONTH.fullmatch(as_text(cell)):
        if period.months == 1:
            return Kind.MONTH
        return Kind.YEAR if as_text(cell).isdigit() else Kind.CONTRACT
    if not isinstance(cell, str) or read_number(cell) or is_placeholder(cell) or is_error(cell):
        return Kind.NUMBER
    if read_month_name(cell):
        return Kind.MONTH_NAME
    return Kind.CONTRACT if find_label(as_text(cell)) else Kind.TEXT


def sample_of(cells: Sequence[Cell]) -> list[Cell]:
    """A few of the cells that are filled, from all over the column."""
    filled: list[Cell] = list(compress(cells, cells))
    if "-" in filled:
        filled = [cell for cell in filled if cell != "-"]
    return filled[:: len(filled) // _SAMPLE_SIZE + 1]


def kind_of_column(sample: Sequence[Cell]) -> Kind:
    """The commonest kind. Text and error cells count little: notes and slips are everywhere."""
    counts = Counter(kind_of(cell) for cell in sample if not is_error(cell))
    texts = counts.pop(Kind.TEXT, 0)
    counts.pop(Kind.BLANK, 0)
    if not counts:
        return Kind.TEXT if texts else Kind.BLANK
    kind, count = max(counts.items(), key=lambda item: (item[1], -item[0].value))
    return kind if count * 3 >= texts else Kind.TEXT


def is_numeric(cell: Cell) -> bool:
    """Serials, years and pasted prices like 34296 are all numbers too."""
    return read_number(cell) is not None
