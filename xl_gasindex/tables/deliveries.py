"""The column, or the pair of columns, in which a block names each row's contract."""

import re
from collections.abc import Sequence
from datetime import date

from .cell.dates import read_days
from .cell.labels import read_period
from .cell.plain import Cell, as_text, is_blank
from .columns import Block, Column, Use
from .grid import Grid
from .kinds import Kind

_FRONT_MONTH = re.compile(r"front[- ]?mon(?:th|at)|month[- ]ahead", re.I)
# One that names its period ("Q2-22") comes before a mere start of delivery.
_BEST_FIRST = (Kind.CONTRACT, Kind.MONTH, Kind.YEAR, Kind.DAY)


def contract_columns(block: Block, months: Column | None) -> list[Column]:
    """The best first. `months` is a second column of dates, found to hold delivery months."""
    candidates = [*block.used_as(Use.CONTRACT), *filter(None, [months])]
    return sorted(candidates, key=lambda column: (*_BEST_FIRST, column.kind).index(column.kind))


def names_front_month(column: Column) -> bool:
    """A product that rolls is a series, not a contract."""
    return all(_FRONT_MONTH.search(as_text(cell)) for cell in column.sample)


def contract_cells(block: Block, columns: Sequence[Column], body: Grid) -> Sequence[Cell]:
    best = columns[0]
    cells = body.columns[best.index]
    ends = block.used_as(Use.DELIVERY_END)
    if ends and best.kind is Kind.DAY:
        spans = zip(cells, read_days(cells), read_days(body.columns[ends[0].index]), strict=True)
        return [_span(first, last) if first and last else cell for cell, first, last in spans]
    years = [column for column in columns if column.kind is Kind.YEAR]
    parts = [column for column in columns if _lacks_year(column)]
    if years and parts:
        letter = "Q" if re.search("quart", parts[0].headings[0].text, re.I) else ""
        pairs = zip(body.columns[parts[0].index], body.columns[years[0].index], strict=True)
        return [year if is_blank(part) else _of_year(letter, part, year) for part, year in pairs]
    return cells


def _lacks_year(column: Column) -> bool:
    """Its cells are like 3, März or Q1."""
    is_part = column.kind in (Kind.NUMBER, Kind.MONTH_NAME, Kind.CONTRACT)
    return is_part and bool(column.headings) and not any(map(read_period, column.sample))


def _of_year(letter: str, part: Cell, year: Cell) -> str:
    text = as_text(part)
    return f"{letter if text.isdigit() else ''}{text} {as_text(year)}"


def _span(first: int, last: int) -> str:
    return f"{date.fromordinal(first)} - {date.fromordinal(last)}"
