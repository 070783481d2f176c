"""Rows that were damaged on their way into the table: a broken date, a number torn in two."""

import re
from collections.abc import Sequence
from difflib import get_close_matches

from ...core.periods import Period
from ...core.strands import ContractKey
from ..cell.dates import MONTH_NUMBERS
from ..cell.headings import Role
from ..cell.kinds import is_numeric
from ..cell.labels import read_part, read_period
from ..cell.plain import Cell, as_text, is_blank, is_error, shown
from ..cell.sentences import read_sentence
from .blocks import Block
from .columns import Column, Use
from .timeline import Timeline

_LIKE_A_DATE = re.compile(r"\d\D{1,5}\d|^\d{5}")
_DECIMALS = re.compile(r"\d,\d|\d\.\d\d?$")
_OPEN_ENDED = re.compile(r"(?:ab|seit|bis|from|since) (?:\w+ )?[\d./-]{4,10}", re.I)
_WORD_AND_YEAR = re.compile(r"([^\W\d]{3,10})\.?[-/ ](?:19|20)?\d\d")


def is_split(block: Block, column: Column, after: Column) -> bool:
    """A decimal comma in a comma-separated file makes two cells of one number."""
    last = block.columns[-1]
    overflows = not last.headings and last.use is Use.VALUE
    is_for_words = after.role in (Role.REMARK, Role.FLAG, Role.UNIT, Role.SERIES)
    digits = all(isinstance(cell, str) and cell.isdigit() for cell in after.sample[:1])
    if not column.headings or not (overflows or (is_for_words and digits)):
        return False
    # Beside a number that has its decimals, digits are the next column's own.
    pairs = zip(column.cells, after.cells, strict=True)
    return not any(_has_decimals(own) and as_text(beside).isdigit() for own, beside in pairs)


def _has_decimals(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_DECIMALS.search(cell))


def undated_rows(
    column: Column, timeline: Timeline, contracts: Sequence[ContractKey], rows: Sequence[int]
) -> tuple[tuple[int, str], ...]:
    """Rows with a value and a broken date. A row of means or a note has words there."""
    if all(timeline.days):
        return ()
    dates = timeline.column.cells
    return tuple(
        (rows[place], shown(dates[place]))
        for place, day in enumerate(timeline.days)
        if not day
        and column.cells[place]
        and is_numeric(column.cells[place])
        and _is_broken_date(dates[place], contracts[place] if contracts else None)
    )


def _is_broken_date(cell: Cell, contract: ContractKey) -> bool:
    if is_blank(cell):
        return isinstance(contract, Period)
    text = as_text(cell)
    if _OPEN_ENDED.fullmatch(text) or _is_misspelt_month(text):
        return True
    is_words = read_sentence(text).is_note or read_period(cell) or read_part(cell)
    return is_error(cell) or (bool(_LIKE_A_DATE.search(text)) and not is_words)


def _is_misspelt_month(text: str) -> bool:
    found = _WORD_AND_YEAR.fullmatch(text.lower())
    return bool(found and get_close_matches(found[1], MONTH_NUMBERS, 1, 0.75))
