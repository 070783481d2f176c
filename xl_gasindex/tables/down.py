"""Tables whose dates run down a column: long, wide, monthly, and as the publishers print them."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from ..core.periods import starts_month
from ..core.series import Strand
from .blocks import read_block
from .cell.dates import day_candidates
from .cell.plain import Memo, Row, as_text, is_blank
from .columns import find_blocks
from .grid import Grid, line_of
from .headings import TIME_ROLES, Role, read_heading
from .kinds import TIME_KINDS, Kind, is_numeric, kind_of
from .titles import Setting, apply_notes, contract_in_title, name_by_titles

_MOST_TITLE_ROWS = 200


def read_down(grid: Grid) -> list[Strand]:
    """Tables stacked in one range are read one by one, each under its own titles and headings."""
    strands: list[Strand] = []
    setting = Setting()
    head: Sequence[Row] = ()
    for above, body in _sections(grid):
        headings = [row for row in above if _is_headings(row) or not head]
        head = headings or head
        setting = setting.under([line_of(row) for row in above if not _is_headings(row)])
        for block in find_blocks(body, head):
            strands += read_block(block, body, setting)
    name_by_titles(strands)
    below = takewhile(lambda row: not _has_number(row), grid.rows[:-_MOST_TITLE_ROWS:-1])
    apply_notes(strands, [line_of(row) for row in below if not _is_headings(row)])
    return strands


def _has_number(row: Row) -> bool:
    return Kind.NUMBER in map(kind_of, row) or is_data(row)


def has_time_heading(row: Row) -> bool:
    roles = (read_heading(as_text(cell)).role for cell in row if isinstance(cell, str))
    return any(role in (*TIME_ROLES, Role.YEAR) for role in roles)


def is_data(row: Row) -> bool:
    """A date or month, and a number for it."""
    kinds = [kind_of(cell) for cell in row]
    times = [cell for cell, kind in zip(row, kinds, strict=True) if kind in TIME_KINDS]
    if not times:
        return Kind.YEAR in kinds and kinds.count(Kind.NUMBER) > 1 and not has_time_heading(row)
    if has_time_heading(row):
        return False
    if Kind.NUMBER in kinds or Kind.YEAR in kinds:
        return True
    # Two serials are a date and a pasted 34296, unless they are months that head columns.
    days = [day for day in map(day_candidates, times[1:]) if isinstance(day, int)]
    return is_numeric(times[-1]) and not all(map(starts_month, days))


def _is_headings(row: Row) -> bool:
    filled = [place for place, cell in enumerate(row) if not is_blank(cell)]
    if len(filled) > 1 and has_time_heading(row):
        return not as_text(row[filled[0]]).endswith(":")
    headings = [read_heading(as_text(row[place])) for place in filled]
    names_values = any(heading.unit or heading.label for heading in headings)
    is_text = not any(kind_of(row[place]) is Kind.NUMBER for place in filled)
    return bool(filled) and filled[0] > 0 and names_values and is_text


def _starts_section(row: Row) -> bool:
    if _is_headings(row):
        return True
    if _has_number(row):
        return False
    line = line_of(row)
    return bool(read_heading(line).unit or contract_in_title(line))


def _sections(grid: Grid) -> Iterator[tuple[Sequence[Row], Grid]]:
    """Each run of data with the rows above it. Mere notes and means do not end a run."""
    start = _first_data_row(grid.rows)
    if start is None:
        return
    undated = _undated_rows(grid, start)
    top = 0
    for first, end in _runs(undated):
        if end < len(grid.rows) and any(map(_starts_section, grid.rows[first:end])):
            yield grid.rows[top:start], grid.between(start, first)
            start = end
            means = [place for place in range(first, end) if _has_number(grid.rows[place])]
            top = max(means, default=first - 1) + 1
    yield grid.rows[top:start], grid.between(start)


def _first_data_row(rows: Sequence[Row]) -> int | None:
    top = rows[:_MOST_TITLE_ROWS]
    start = next((place for place, row in enumerate(top) if is_data(row)), None)
    if start is None:
        headed = (place + 1 for place, row in enumerate(rows[:-1][:20]) if has_time_heading(row))
        return next(headed, None)
    # Rows with a date and a blank or broken value are data too.
    times = [place for place, cell in enumerate(rows[start]) if kind_of(cell) in TIME_KINDS]
    while start and times and _continues(rows[start - 1], rows[start], times[0]):
        start -= 1
    return start


def _continues(row: Row, below: Row, time: int) -> bool:
    if time >= len(row) or has_time_heading(row):
        return False
    if kind_of(row[time]) in TIME_KINDS:
        return all(
            is_blank(cell) or not is_blank(other)
            for cell, other in zip(row[:time], below, strict=False)
        )
    return any(is_numeric(cell) and kind_of(cell) is Kind.NUMBER for cell in row) and (
        sum(not is_blank(cell) for cell in row) >= sum(not is_blank(cell) for cell in below)
        and as_text(row[time])[:1] in "#0123456789"
    )


def _undated_rows(grid: Grid, start: int) -> list[int]:
    """The places of rows that have no date in the column where the first data row has one."""
    first = grid.rows[start]
    time = next((p for p, cell in enumerate(first) if kind_of(cell) in TIME_KINDS), 0)
    is_time = Memo(lambda cell: bool(day_candidates(cell)) or kind_of(cell) in TIME_KINDS)
    cells = grid.columns[time]
    if all(cells[start:]) and str not in set(map(type, cells[start:])):
        return []
    texts = [p for p in range(start + 1, len(cells)) if not cells[p] or type(cells[p]) is str]
    undated = (p for p in texts if not (_starts_with_digit(cells[p]) or is_time[cells[p]]))
    return [place for place in undated if not is_data(grid.rows[place])]


def _starts_with_digit(cell: object) -> bool:
    return isinstance(cell, str) and cell[:1].isdigit() and "=" not in cell


def _runs(places: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Consecutive places, as start and end."""
    members = set(places)
    for first in places:
        if first - 1 not in members:
            end = first + 1
            while end in members:
                end += 1
            yield first, end
