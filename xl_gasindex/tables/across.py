"""Tables whose months run across a row, as GENESIS offers them."""

import re
from typing import NamedTuple

from ..core.periods import first_day, month_number, starts_month
from ..core.series import Strand
from .cell.dates import read_days
from .cell.labels import months_with_years, read_month_name, read_period, read_year
from .cell.numbers import read_values
from .cell.plain import Row, as_text, is_blank
from .grid import Grid, cell_at, line_of
from .headings import Role, read_heading
from .kinds import TIME_KINDS, Kind, kind_of
from .titles import Setting

_MOST_TITLE_ROWS = 40
_ROWS_LOOKED_AT = 5
_RATE = re.compile(r"^%$|\bin \(?%|\(%\)|^veränderung|^change\b", re.I)


class _Axis(NamedTuple):
    """The row of months."""

    columns: list[int]
    days: list[int]  # empty if each row of values brings its own year
    numbers: list[int]  # of the months within their year
    by_month: bool


def read_across(grid: Grid) -> list[Strand]:
    """No strands if the months do not run across."""
    start = _find_axis(grid)
    if start is None:
        return []
    setting = Setting().under([line_of(row) for row in grid.rows[: start + 1]])
    axis = _read_axis(grid, start)
    strands = []
    for place in range(start + 1, len(grid.rows)):
        row = grid.rows[place]
        if _has_values(row, axis.columns):
            if strand := _read_row(row, grid.numbers[place], axis, setting):
                strands.append(strand)
        elif _time_columns(row):
            axis = _read_axis(grid, place)
        elif unit := read_heading(line_of(row)).unit:
            setting = setting._replace(unit=unit)
    return strands


def _find_axis(grid: Grid) -> int | None:
    for place, row in enumerate(grid.rows[:_MOST_TITLE_ROWS]):
        columns = _time_columns(row)
        if columns and _has_values_below(grid, place, columns):
            return place
        if place > _ROWS_LOOKED_AT and Kind.NUMBER in map(kind_of, row):
            break
    return None


def _time_columns(row: Row) -> list[int]:
    kinds = [kind_of(cell) for cell in row]
    columns = [place for place, kind in enumerate(kinds) if kind in TIME_KINDS]
    enough = len(columns) > 1 or Kind.MONTH_NAME in kinds
    return columns if enough and Kind.NUMBER not in kinds else []


def _has_values(row: Row, columns: list[int]) -> bool:
    return any(kind_of(cell_at(row, column)) is Kind.NUMBER for column in columns)


def _has_values_below(grid: Grid, place: int, columns: list[int]) -> bool:
    """Under a row of contracts, the rows start with dates. Under a row of months they do not."""
    below = grid.rows[place + 1 : place + 1 + _ROWS_LOOKED_AT]
    valued = [row for row in below if _has_values(row, columns)]
    dated = (
        kind_of(cell) in (Kind.DAY, Kind.MONTH_NAME)
        for row in valued
        for cell in row[: columns[-1] + 1]
    )
    return (
        bool(valued)
        and not any(dated)
        and kind_of(cell_at(valued[0], columns[0])) not in TIME_KINDS
    )


def _read_axis(grid: Grid, place: int) -> _Axis:
    row = grid.rows[place]
    columns = _time_columns(row)
    names = [read_month_name(cell) for cell in row]
    if any(names):
        return _named_axis(grid, place, names)
    cells = [row[column] for column in columns]
    periods = [read_period(cell) for cell in cells]
    days = [
        first_day(period.start) if period else day or 0
        for period, day in zip(periods, read_days(cells), strict=True)
    ]
    return _Axis(columns, days, [], all(map(starts_month, days)))


def _named_axis(grid: Grid, place: int, names: list[int | None]) -> _Axis:
    """The year stands over January only, or in front of it, or in front of each row of values."""
    columns = [column for column, name in enumerate(names) if name]
    numbers = [name for name in names if name]
    for row in grid.rows[max(place - 2, 0) : place + 1][::-1]:
        years = [read_year(cell_at(row, column)) for column in range(len(names))]
        if any(years) and not _has_values(row, columns):
            months = months_with_years(names, years)
            return _Axis(columns, [first_day(month) for month in months if month], numbers, True)
    return _Axis(columns, [], numbers, True)


def _read_row(row: Row, number: int, axis: _Axis, setting: Setting) -> Strand | None:
    labels = [cell for cell in row[: axis.columns[0]] if not is_blank(cell)]
    days = axis.days
    if not days:
        year = next(filter(None, map(read_year, labels)), None)
        if year is None:
            return None
        labels = [cell for cell in labels if not read_year(cell)]
        days = [first_day(month_number(year, month)) for month in axis.numbers]
    headings = [read_heading(as_text(cell)) for cell in labels]
    if any(_RATE.search(heading.text) for heading in headings):
        return None
    contract = read_period(labels[0]) if len(labels) == 1 and not axis.by_month else None
    named = [h.name or h.text for h in headings if h.role is not Role.PRICE]
    cells = [cell_at(row, column) for column in axis.columns]
    return Strand(
        identity="" if contract else next(iter(named), ""),
        days=days,
        values=read_values(cells, [cell_at(row, column + 1) for column in axis.columns]),
        rows=[number] * len(days),
        contracts=[contract] * len(days) if contract else None,
        names=tuple(heading.text for heading in headings),
        titles=setting.titles,
        unit=next((heading.unit for heading in headings if heading.unit), setting.unit),
        by_month=axis.by_month,
    )
