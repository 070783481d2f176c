"""Where the values of a table start."""

from collections.abc import Sequence
from itertools import takewhile

from ..cell.kinds import PERIOD_KINDS, Kind, is_numeric, kind_of
from ..cell.plain import Row, as_text, is_blank, is_zero
from ..grid import Grid, cell_at, filled_in
from .rows import (
    has_time_heading,
    is_axis,
    is_data,
    is_headings,
    period_columns,
    time_heading_in,
)

MOST_TITLE_ROWS = 200


def first_row(grid: Grid, top: int) -> int | None:
    """The first row of values, or the row of periods above it."""
    rows, time = grid.rows, None
    for place in range(top, min(top + MOST_TITLE_ROWS, len(rows))):
        row = rows[place]
        if is_axis(grid, place):
            return place
        if is_data(row) and not _is_key_figure(rows, place):
            time = period_columns(row)[0]
            while place > top and _continues(rows[place - 1], rows[place], time):
                place -= 1
            return place
        if time is not None and _is_under(row, time) and not _heads_axis(grid, place):
            return place
        if len(filled_in(row)) > 1 and has_time_heading(row) and is_headings(row, len(row)):
            time = time_heading_in(row)
    return None


def _heads_axis(grid: Grid, place: int) -> bool:
    return is_years(grid.rows[place]) and place + 1 < len(grid.rows) and is_axis(grid, place + 1)


def _is_key_figure(rows: Sequence[Row], place: int) -> bool:
    """A lone "Basiswert; 01.02.2019; 19,223" above the headings is no table."""
    row, following = rows[place], rows[place + 1 : place + 4]
    headed = any(map(has_time_heading, rows[max(place - 1, 0) : place]))
    if headed or kind_of(row[filled_in(row)[0]]) is not Kind.TEXT:
        return False
    return any(map(has_time_heading, takewhile(lambda row: not is_data(row), following)))


def _is_under(row: Row, time: int) -> bool:
    """Under "Monat", 4.2022 and a bare 4 are months, and a row may hold nothing but a zero."""
    cell = cell_at(row, time)
    others = (other for column, other in enumerate(row) if column != time)
    is_time = kind_of(cell) in (*PERIOD_KINDS, Kind.NUMBER) and not has_time_heading(row)
    return is_time and any(map(is_numeric, others)) and not is_zero(cell)


def _continues(row: Row, below: Row, time: int) -> bool:
    """Rows with a date and a blank or broken value are data too."""
    if time >= len(row) or has_time_heading(row):
        return False
    if kind_of(row[time]) is kind_of(below[time]) in PERIOD_KINDS:
        pairs = zip(row[:time], below, strict=False)
        return all(is_blank(cell) or not is_blank(other) for cell, other in pairs)
    return (
        any(is_numeric(cell) and kind_of(cell) is Kind.NUMBER for cell in row)
        and len(filled_in(row)) >= len(filled_in(below))
        and as_text(row[time])[:1] in "#0123456789"
    )


def is_years(row: Row) -> bool:
    return {kind_of(cell) for cell in row} - {Kind.BLANK, Kind.TEXT} == {Kind.YEAR}
