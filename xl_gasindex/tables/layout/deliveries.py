"""The column, or the pair of columns, in which a block names each row's contract."""

import re
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ...core.periods import Period, first_day, month_of, starts_month
from ...core.products import rolling_lengths
from ...core.strands import ContractKey
from ..cell.contracts import read_contracts
from ..cell.dates import read_days
from ..cell.headings import Role
from ..cell.kinds import Kind
from ..cell.labels import read_period
from ..cell.plain import Cell, as_text, is_blank
from .blocks import Block
from .columns import Column, Use
from .timeline import Timeline

_ANY_DAY = first_day(2000 * 12)


class Deliveries(NamedTuple):
    contracts: Sequence[ContractKey] = ()  # for each row
    names: tuple[Sequence[Cell], ...] = ()  # what these columns say beside or in place of one


def read_deliveries(block: Block, timeline: Timeline) -> Deliveries:
    columns = [*block.used_as(Use.CONTRACT), *filter(None, [timeline.contracts])]
    if not columns:
        return Deliveries()
    best, *others = sorted(columns, key=_vagueness)
    names = tuple(column.cells for column in others if column.kind is Kind.TEXT)
    if best.kind is Kind.TEXT and (_names_rolling(best) or _is_by_period(timeline)):
        return Deliveries(names=(*names, best.cells))  # "Produkt" over the names of series
    codes = next((column.cells for column in block.used_as(Use.CODE)), ())
    days = timeline.days if all(timeline.days) else [day or _ANY_DAY for day in timeline.days]
    contracts, around = read_contracts(_contract_cells(block, best, columns), days, codes)
    if best.role in (Role.QUARTER, Role.YEAR) and _are_own_periods(contracts, timeline.days):
        return Deliveries(names=names)
    return Deliveries(contracts, (around, *names) if around else names)


def _vagueness(column: Column) -> int:
    """A column that names its period ("Q2-22") says more than a mere start of delivery."""
    kinds = (Kind.CONTRACT, Kind.QUARTER, Kind.QUARTER_NAME, Kind.MONTH, Kind.YEAR, Kind.DAY)
    return (*kinds, column.kind).index(column.kind)


def _names_rolling(column: Column) -> bool:
    """A product that rolls is a series, not a contract."""
    return all(rolling_lengths(as_text(cell)) for cell in column.sample)


def _is_by_period(timeline: Timeline) -> bool:
    days = {day for day in timeline.days if day}
    return all(map(starts_month, days)) and (len(days) > 1 or bool(timeline.months))


def _are_own_periods(contracts: Sequence[ContractKey], days: Sequence[int]) -> bool:
    """A helper column says in which quarter or year each date lies, and names no delivery."""
    pairs = {(key, month_of(day)) for key, day in zip(contracts, days, strict=True) if key and day}
    return all(
        isinstance(key, Period)
        and (month - key.start) % 12 < key.months
        and (month >= key.start or key.months == 3)
        for key, month in pairs
    )


def _contract_cells(block: Block, best: Column, columns: Sequence[Column]) -> Sequence[Cell]:
    ends = block.used_as(Use.DELIVERY_END)
    if ends and best.kind is Kind.DAY:
        spans = zip(best.cells, read_days(best.cells), read_days(ends[0].cells), strict=True)
        return [_span(first, last) if first and last else cell for cell, first, last in spans]
    years = [column for column in columns if column.kind is Kind.YEAR]
    parts = [column for column in columns if _lacks_year(column)]
    if years and parts:
        letter = "Q" if re.search("quart", parts[0].headings[0].text, re.I) else ""
        pairs = zip(parts[0].cells, years[0].cells, strict=True)
        return [year if is_blank(part) else _of_year(letter, part, year) for part, year in pairs]
    return best.cells


def _lacks_year(column: Column) -> bool:
    """Its cells are like 3, März or Q1."""
    is_part = column.kind in (Kind.NUMBER, Kind.MONTH_NAME, Kind.QUARTER_NAME, Kind.CONTRACT)
    return is_part and bool(column.headings) and not any(map(read_period, column.sample))


def _of_year(letter: str, part: Cell, year: Cell) -> str:
    text = as_text(part)
    return f"{letter if text.isdigit() else ''}{text} {as_text(year)}"


def _span(first: int, last: int) -> str:
    return f"{date.fromordinal(first)} - {date.fromordinal(last)}"
