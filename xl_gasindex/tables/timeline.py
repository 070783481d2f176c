"""The day or month of each row of a block."""

from collections.abc import Sequence
from typing import NamedTuple

from ..core.periods import first_day, month_of, starts_month
from .cell.dates import day_candidates, read_days
from .cell.labels import months_with_years, read_month_name, read_period, read_year
from .cell.plain import Cell, Memo, as_text
from .columns import Block, Column, Use
from .grid import Grid
from .headings import TIME_ROLES, Role
from .kinds import Kind


class Timeline(NamedTuple):
    column: Column
    days: list[int | None]  # a month stands as its first day
    months: set[int]  # the places in `days` that were written as months
    contracts: Column | None  # a second column of dates that holds delivery months
    beside: Sequence[int | None] = ()  # or else the month that each row is for


def read_timeline(block: Block, body: Grid, year_above: int | None = None) -> Timeline:
    column, *others = sorted(block.used_as(Use.TIME), key=_preference)
    cells = body.columns[column.index]
    if column.kind in (Kind.MONTH_NAME, Kind.NUMBER):
        days = _named_months(block, column, body, year_above)
        return Timeline(column, days, set(range(len(days))), None)
    days, months = _dates_and_months(cells)
    contracts = next((other for other in others if _is_delivery(other, body, days)), None)
    beside = () if contracts else _months_beside(block, others, body)
    return Timeline(column, days, months, contracts, beside)


def _months_beside(block: Block, columns: Sequence[Column], body: Grid) -> Sequence[int | None]:
    """In "Monat, WPI, Stand", the date may be that of publication."""
    for column in columns:
        if column.kind in (Kind.MONTH_NAME, Kind.NUMBER):
            if block.used_as(Use.YEAR):
                return _named_months(block, column, body, None)
        elif column.kind is Kind.MONTH or column.role is Role.MONTH:
            return _dates_and_months(body.columns[column.index])[0]
    return ()


def _dates_and_months(cells: Sequence[Cell]) -> tuple[list[int | None], set[int]]:
    days = read_days(cells)
    months = set()
    periods = Memo(read_period)
    for place in [place for place, day in enumerate(days) if day is None]:
        if (period := periods[cells[place]]) and period.months == 1:
            days[place] = first_day(period.start)
            months.add(place)
    return days, months


def _preference(column: Column) -> tuple[bool, bool, int, int]:
    """Trading days before months, a better heading before a worse, then the earlier dates."""
    rank = TIME_ROLES.index(column.role) if column.role in TIME_ROLES else len(TIME_ROLES)
    days = [day for day in map(day_candidates, column.sample) if isinstance(day, int)]
    only_firsts = all(map(starts_month, days))
    return (
        not column.sample or (only_firsts and rank > 1),
        column.kind is not Kind.DAY,
        rank,
        min(days, default=0),
    )


def _is_delivery(column: Column, body: Grid, days: list[int | None]) -> bool:
    """A month beside the trading day is either its own month, as a label, or the contract."""
    if column.role in TIME_ROLES[:3] or column.kind not in (Kind.DAY, Kind.MONTH):
        return False
    others, _ = _dates_and_months(body.columns[column.index])
    pairs = [
        (month_of(d), month_of(other)) for d, other in zip(days, others, strict=True) if d and other
    ]
    labels_rows = column.role is Role.MONTH and len({other for _, other in pairs}) == len(pairs)
    return not labels_rows and 2 * sum(other > own for own, other in pairs) > len(pairs)


def _named_months(
    block: Block, column: Column, body: Grid, year_above: int | None
) -> list[int | None]:
    """The year is in a column of its own, or in a row of its own among the months."""
    cells = body.columns[column.index]
    sources = [body.columns[c.index] for c in block.columns if c.use is Use.YEAR]
    sources = sources or [body.columns[c.index] for c in block.columns if c.index <= column.index]
    read = Memo(read_year)
    years = [
        next(filter(None, map(read.__getitem__, row)), None) for row in zip(*sources, strict=True)
    ]
    years[0] = years[0] or year_above
    months = months_with_years([month_in_year(cell) for cell in cells], years)
    return [first_day(month) if month else None for month in months]


def month_in_year(cell: Cell) -> int | None:
    text = as_text(cell)
    if text.isascii() and text.isdigit() and len(text) < 3:
        return int(text) if 0 < int(text) <= 12 else None
    return read_month_name(cell)
