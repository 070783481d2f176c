"""The column, or the pair of columns, in which a block names each row's contract."""

import re
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ...core.periods import Period, first_day, month_of, starts_month
from ...core.products import rolling_lengths
from ...core.strands import NO_CONTRACT, ContractKey, Doubt
from ...core.text import Text
from ..cell.contracts import Label, read_contracts
from ..cell.dates import read_days
from ..cell.headings import Role
from ..cell.kinds import Kind
from ..cell.labels import read_period
from ..cell.plain import Cell, Memo, as_text, is_blank, shown
from ..grid import at
from .blocks import Block
from .columns import Column, Use
from .settings import Setting
from .timeline import Timeline, delivery_years

_ANY_DAY = first_day(2000 * 12)
_DELIVERY = re.compile(r"liefer|deliver", re.I)
_GAS_YEAR = re.compile(r"(?<!natural )gas[- ]year", re.I)
_INSTRUMENT = re.compile(r"future|instrument|ticker|termin", re.I)
_START = re.compile(r"beginn|start", re.I)
_LENGTHS = {
    months: re.compile(rf"\b(?:{words})(?:e?s?(?:future|kontrakt|produkt|band)\w*)?\b", re.I)
    for months, words in (
        (1, "monat|month|monthly"),
        (3, "quartal|quarter|quarterly"),
        (6, "saison|season"),
        (12, "(?:jahr|kalenderjahr|year|yearly|cal|calendar)"),
    )
}


class Deliveries(NamedTuple):
    contracts: Sequence[ContractKey] = ()  # for each row
    names: tuple[Sequence[Cell], ...] = ()  # what these columns say beside or in place of one
    doubts: tuple[Doubt, ...] = ()
    lack_years: bool = False  # they are quarters, each taken as its next delivery
    named_in: Column | None = None  # a column of names, in which each is a contract


def read_deliveries(block: Block, timeline: Timeline) -> Deliveries:
    columns = [*block.used_as(Use.CONTRACT), *filter(None, [timeline.contracts])]
    columns = [column for column in columns if not _is_no_delivery(column, columns, timeline)]
    if not columns:
        return _among_names(block, timeline)
    best, *others = sorted(columns, key=_vagueness)
    names = tuple(column.cells for column in others if column.kind is Kind.TEXT)
    if best.kind is Kind.TEXT and (_names_rolling(best) or _is_by_period(timeline)):
        return Deliveries(names=(*names, best.cells))  # "Produkt" over the names of series
    codes = next((column.cells for column in block.used_as(Use.CODE)), ())
    cells = _contract_cells(block, best, [*columns, *delivery_years(block, timeline.days)])
    contracts, around = read_contracts(cells, _trading_days(timeline), codes)
    if best.role in (Role.QUARTER, Role.YEAR) and _are_own_periods(contracts, timeline.days):
        return Deliveries(names=names)
    doubts: tuple[Doubt, ...] = ()
    if cells is best.cells and best.kind in (Kind.DAY, Kind.MONTH) and not codes:
        if lengths := next(filter(_names_lengths, block.columns), None):
            contracts = _with_lengths(contracts, lengths.cells)
        else:
            doubts = _of_bare_starts(best, contracts)
    lack_years = cells is best.cells and best.kind is Kind.QUARTER_NAME
    return Deliveries(contracts, (around, *names) if around else names, doubts, lack_years)


def contracts_of(
    deliveries: Deliveries,
    label: Label | None,
    places: Sequence[int],
    days: Sequence[int],
    period_months: int,
    setting: Setting,
) -> tuple[ContractKey, ...] | None:
    """For some rows of one column: by the rows themselves, by its heading, or by a title."""
    named = at(deliveries.contracts, places) if deliveries.contracts else ()
    if year := _delivery_year(setting):
        label = label and label.in_year(year)
        named = [_in_year(key, year) for key in named] if deliveries.lack_years else named
    if all(named) and named:
        return tuple(named)
    if any(named):
        return tuple(contract or NO_CONTRACT for contract in named)
    if period_months > 1:
        return None
    if label and not (period_months and label.traded_on(days[0]).months in (1, 12) and label.rest):
        if isinstance(label.contract, Period):
            return (label.contract,) * len(days)
        return tuple(map(label.traded_on, days))
    titled = setting.contract
    if titled and not setting.names_delivery_year:
        # A title may as well name the time of trading.
        is_ahead = first_day(titled.start) > max(days)
        titled = titled if is_ahead and not period_months else None
    return (titled,) * len(days) if titled else None


def _trading_days(timeline: Timeline) -> Sequence[int]:
    """A row without a date is not read, but its contract label needs some day."""
    return timeline.days if all(timeline.days) else [day or _ANY_DAY for day in timeline.days]


def _delivery_year(setting: Setting) -> Period | None:
    """That of quarters without a year, if a title says in so many words that it is."""
    is_said = setting.names_delivery_year or any(map(_DELIVERY.search, setting.titles))
    return (
        setting.contract if is_said and setting.contract and setting.contract.months == 12 else None
    )


def _in_year(key: ContractKey, year: Period) -> ContractKey:
    return Period(year.start + key.start % 12, key.months) if isinstance(key, Period) else key


def _among_names(block: Block, timeline: Timeline) -> Deliveries:
    """Under "Name" or "Instrument", periods that lie ahead of their days are contracts too."""
    for column in block.used_as(Use.SERIES, Use.REMARK):
        is_name = column.role is Role.SERIES or any(
            _INSTRUMENT.search(h.text) for h in column.headings
        )
        if not is_name or column.is_numeric or column.kind is Kind.TEXT:
            continue
        contracts, around = read_contracts(column.cells, _trading_days(timeline))
        pairs = [pair for pair in zip(contracts, timeline.days, strict=True) if pair[1]]
        are_ahead = all(
            isinstance(key, Period) and key.is_traded and key.start > month_of(day)
            for key, day in pairs
        )
        if are_ahead and not _is_by_period(timeline):
            return Deliveries(contracts, (around,) if around else (), named_in=column)
    return Deliveries()


def _is_no_delivery(column: Column, columns: Sequence[Column], timeline: Timeline) -> bool:
    """It says in which quarter each date lies, or for which half-year an index is used."""
    if column.kind is Kind.CONTRACT and column.role is not Role.CONTRACT:
        periods = list(map(read_period, column.sample))
        if not all(period and not period.is_traded for period in periods):
            return False
        if len(columns) > 1 or _is_by_period(timeline):
            return True
    elif column.role is not Role.QUARTER or not any(map(_names_contracts, columns)):
        return False
    contracts, _ = read_contracts(column.cells, _trading_days(timeline))
    return _are_own_periods(contracts, timeline.days)


def _names_contracts(column: Column) -> bool:
    is_whole = column.role is not Role.QUARTER and all(map(read_period, column.sample))
    is_bare_year = column.kind is Kind.YEAR and column.is_numeric
    return (is_whole or column.role is Role.CONTRACT) and not is_bare_year


def _length_named(cell: Cell) -> int:
    text = as_text(cell)
    if _GAS_YEAR.search(text):
        return 0
    lengths = rolling_lengths(text) or {n for n, words in _LENGTHS.items() if words.search(text)}
    return lengths.pop() if len(lengths) == 1 else 0


def _names_lengths(column: Column) -> bool:
    is_words = column.kind is Kind.TEXT and column.role is not Role.REMARK
    return is_words and all(map(_length_named, column.sample))


def _with_lengths(starts: Sequence[ContractKey], words: Sequence[Cell]) -> list[ContractKey]:
    """ "Jahr" beside 1 January makes it the year's contract."""
    contracts: list[ContractKey] = []
    lengths = Memo(_length_named)
    for start, cell in zip(starts, words, strict=True):
        if isinstance(start, Period) and start.months == 1:
            period = Period(start.start, lengths[cell])
            start = period if period.is_traded else f"{shown(cell)} {start.label}".strip()
        contracts.append(start)
    return contracts


def _of_bare_starts(column: Column, contracts: Sequence[ContractKey]) -> tuple[Doubt, ...]:
    """A start of delivery is surely a month's only among others that start no quarter."""
    heading = column.headings[0].text if column.headings else ""
    if not _START.search(heading):
        return ()
    if any(isinstance(start, Period) and start.start % 3 for start in set(contracts)):
        return ()
    warning = Text(
        "'{heading}' gives only the start of delivery, and the contracts are taken as months. If "
        "they are quarters or years, name them, as Q1-25 or Cal-25.",
        "„{heading}“ nennt nur den Beginn der Lieferung, die Kontrakte gelten daher als Monate. "
        "Sind es Quartale oder Jahre, nennen Sie sie, etwa Q1-25 oder Cal-25.",
        heading=heading,
    )
    return (Doubt(warning),)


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
