"""Cuts a grid into the tables that stand below each other, each with its headings and titles."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple, cast

from ...core.periods import FIRST_YEAR
from ..cell.dates import day_candidates
from ..cell.headings import read_heading
from ..cell.kinds import PERIOD_KINDS, Kind, is_numeric, kind_of
from ..cell.labels import read_years
from ..cell.names import CHARGE
from ..cell.plain import Cell, Memo, Row, as_text, is_blank, is_error, is_zero
from ..cell.sentences import read_sentence
from ..grid import Grid, cell_at, compact, filled_in, line_of
from .rows import (
    axis_columns,
    has_number,
    has_time_heading,
    has_values,
    is_axis,
    is_data,
    is_dated,
    is_headings,
    is_wordy,
    period_columns,
    states_days,
)
from .starts import MOST_TITLE_ROWS, first_row, is_years

_MOST_HEADING_ROWS = 6
_PLAIN_NUMBER = re.compile(r"\d{1,3}(?:[.,]\d{1,3})?")
_DIGITS_ONLY = re.compile(r"\d[\d./:+TZ -]{7,}")


class Line(NamedTuple):
    """A title or note."""

    row: int
    text: str
    place: int  # of the row in the body that follows it
    after_gap: bool  # an empty row stands above it
    cells: Row


class Section(NamedTuple):
    head: Grid  # the headings. Where the periods run across, they are its last row
    body: Grid
    lines: tuple[Line, ...]  # above and among the values
    notes: tuple[Line, ...]  # below them
    is_across: bool


def find_sections(grid: Grid) -> Iterator[Section]:
    cutter = _Cutter(grid)
    top, head = 0, Grid((), ())
    while (start := first_row(grid, top)) is not None:
        section, top = cutter.section(top, start, head)
        head = Grid((), ()) if section.is_across else section.head
        yield section


class _Cutter:
    def __init__(self, grid: Grid) -> None:
        self.grid, self.rows = grid, grid.rows
        self._suspects: dict[tuple[int, int, bool], list[int]] = {}

    def section(self, top: int, start: int, earlier_head: Grid) -> tuple[Section, int]:
        """The section that starts there, and the top of the next one."""
        is_across = is_axis(self.grid, start)
        first = start + is_across
        if is_across:
            head_places = [*self._years_above(top, start), start]
            head = self.grid.part(head_places)
            runs = _runs(self._without_values(start))
        else:
            head_places = self._head_places(top, start)
            head = _continued(self.grid.part(head_places), earlier_head)
            runs = _runs(self._undated(start))
        words = [place for place in range(top, start) if place not in head_places]
        end, notes = len(self.rows), []
        for run in runs:
            opening = next((p for p in run if self._opens_table(p, head, is_across)), None)
            if opening is not None and self._is_last(run, opening):
                opening = None
            if opening is not None:
                run = range(self._above_labels(run.start, first), run.stop)
            if opening is not None or run.stop == len(self.rows):
                end = run.stop if opening is None else self._top_of_next(run, opening)
                notes = [place for place in range(run.start, end) if self._is_words(place)]
                break
            words += filter(self._is_words, run)
        words = [place for place in words if place < end]
        apart = {*words, *notes}
        places: Sequence[int] = range(first, end)
        if max(apart, default=-1) >= first:
            places = compact(place for place in places if place not in apart)
        lines, below = (tuple(self._line(p, places) for p in part) for part in (words, notes))
        lines = (*lines, *self._corner(start)) if is_across else lines
        lines = tuple(sorted(lines, key=lambda line: line.row))
        return Section(head, self.grid.part(places), lines, below, is_across), max(end, start + 1)

    def _corner(self, axis: int) -> Iterator[Line]:
        """In front of the periods may stand what a title would say: a unit, rates, a contract."""
        row = self.rows[axis]
        cells = [cell if isinstance(cell, str) else None for cell in row[: axis_columns(row)[0]]]
        said = read_sentence(text := line_of(cells))
        if said.unit or said.says_rates or (said.contract and not text.isdigit()):
            yield Line(self.grid.numbers[axis], text, 0, self._gap(axis), cells)

    def _is_last(self, run: range, opening: int) -> bool:
        """Words at the very end are notes, even if they stand where headings do."""
        return run.stop == len(self.rows) and not any(map(has_number, self.rows[opening:]))

    def _above_labels(self, place: int, first: int) -> int:
        """A row of years that stands over the next table looks like one without values."""
        while place - 1 > first and is_years(self.rows[place - 1]):
            place -= 1
            while place - 1 > first and len(filled_in(self.rows[place - 1])) == 1:
                if period_columns(self.rows[place - 1]) or has_number(self.rows[place - 1]):
                    break
                place -= 1
        return place

    def _line(self, place: int, body: Sequence[int]) -> Line:
        text = line_of(self.rows[place])
        number, row = self.grid.numbers[place], self.rows[place]
        return Line(number, text, bisect_left(body, place), self._gap(place), row)

    def _gap(self, place: int) -> bool:
        return place > 0 and self.grid.numbers[place] - self.grid.numbers[place - 1] > 1

    def _is_words(self, place: int) -> bool:
        row = self.rows[place]
        first = row[min(filled_in(row), default=0)]
        is_sentence = isinstance(first, str) and first.count(" ") > 1 and read_sentence(first).unit
        return bool(is_sentence) or not has_number(row)

    def _years_above(self, top: int, axis: int) -> list[int]:
        first = axis_columns(self.rows[axis])[0]
        above = range(max(top, axis - 2), axis)
        reaching = (p for p in above if max(filled_in(self.rows[p]), default=-1) >= first)
        return [place for place in reaching if not has_number(self.rows[place])]

    def _head_places(self, top: int, start: int) -> list[int]:
        below = self.rows[start : start + _MOST_HEADING_ROWS]
        left = min((column for row in below for column in filled_in(row)), default=0)
        places: list[int] = []
        for place in range(start - 1, max(top, start - 2 * _MOST_HEADING_ROWS) - 1, -1):
            row = self.rows[place]
            is_apart = places and len(filled_in(row)) == 1 and self._gap(place + 1)
            is_title = is_apart or (places and is_wordy(row) and not has_time_heading(row))
            is_headed = any(has_time_heading(self.rows[heading]) for heading in places)
            if is_headings(row, left) and not (is_title or (is_headed and states_days(row, left))):
                places.append(place)
            elif is_headed:
                break
        return sorted(places[:_MOST_HEADING_ROWS])

    def _undated(self, start: int) -> Iterator[int]:
        """The rows that have no date in the column where the first row has one."""
        first = self.rows[start]
        time = next(iter(period_columns(first) or filled_in(first)), 0)
        value = next((c for c in filled_in(first) if kind_of(first[c]) is Kind.NUMBER), time)
        key = time, value, kind_of(first[time]) is Kind.DAY
        if key not in self._suspects:
            undated = _without_time(self.grid.columns[time], by_day=key[2])
            others = _without_value(self.grid.columns[value]) if value != time else []
            heads = (p for p in others if has_time_heading(self.rows[p]) or is_axis(self.grid, p))
            self._suspects[key] = sorted({*undated, *heads})
        suspects = self._suspects[key]
        for index in range(bisect_left(suspects, start + 1), len(suspects)):
            if not is_data(self.rows[suspects[index]]):
                yield suspects[index]

    def _without_values(self, axis: int) -> Iterator[int]:
        columns = axis_columns(self.rows[axis])
        for place in range(axis + 1, len(self.rows)):
            row = self.rows[place]
            if has_values(row, columns):
                if is_dated(row, self.rows[axis]) or is_axis(self.grid, place):
                    yield place
            elif not _is_empty_series(row, columns) or self._is_words_among_zeros(place, axis):
                yield place

    def _is_words_among_zeros(self, place: int, axis: int) -> bool:
        """Where blanks arrive as 0, a title looks like a series of zeros."""
        row, around = self.rows[place], self.rows[axis + 1 : place + 2][-3:]
        if not any(map(is_zero, row)) or self._has_blanks:
            return False
        line = read_sentence(line_of(row))
        following = self.rows[place + 1 : place + 2]
        if any(axis_columns(below) for below in following):
            return not read_years(row[0])
        if read_years(row[0]) or (CHARGE.search(line.text) and not line.is_note):
            return False  # a levy may well be 0
        return (
            line.is_note
            or line.only_states_unit
            or any(
                is_zero(cell) for top in self.rows[: axis + 1][:_MOST_HEADING_ROWS] for cell in top
            )
            or any(read_years(other[0]) for other in around if other is not row)
        )

    @cached_property
    def _has_blanks(self) -> bool:
        return len(self.grid.widths) > 1 or any(None in row or "" in row for row in self.rows)

    def _opens_table(self, place: int, head: Grid, is_across: bool) -> bool:
        row = self.rows[place]
        two = self.rows[place : place + 2]
        goes_down = is_across and all(is_data(r) and is_dated(r, head.rows[-1]) for r in two)
        if goes_down or is_axis(self.grid, place):
            return True
        if has_number(row) or not is_headings(row, 0):
            return False
        filled = filled_in(row)
        if has_time_heading(row):
            around = (*self.rows[place - 1 : place], *self.rows[place + 1 : place + 2])
            return len(filled) > 1 or any(
                is_headings(r, filled[0]) and not is_data(r) for r in around
            )
        if is_across:
            return False
        for old in (old for old in head.rows if filled == filled_in(old)):
            if row[0] == old[0] or (read_years(row[0]) and read_years(old[0])):
                return True
        headings = [read_heading(as_text(row[column])) for column in filled]
        is_telling = len(filled) > 1 or any(h.unit or h.label for h in headings)
        return filled[0] > 0 and is_telling and not is_wordy(row)

    def _top_of_next(self, run: range, opening: int) -> int:
        """Means and notes that cling to the table above belong to it. The rest are titles."""
        between = range(run.start, opening + 1)
        gap = next((place for place in between if self._gap(place)), None)
        for place in between[:-1]:
            row = self.rows[place]
            line = read_sentence(line_of(row))
            clings = gap is not None and place < gap
            is_remark = line.is_note and (clings or not line.unit)
            is_means = any(map(is_numeric, row)) and len(filled_in(row)) > 1 and has_number(row)
            if not (
                is_remark or is_means or (clings and line.only_states_unit and not line.subject)
            ):
                return place
        return opening


def _without_time(cells: Sequence[Cell], *, by_day: bool) -> list[int]:
    with suppress(TypeError, OverflowError):  # the usual column holds nothing but serials
        serials = cast(Sequence[float], cells[_MOST_HEADING_ROWS:])
        if sum(serials) and all(serials):
            cells = cells[:_MOST_HEADING_ROWS]

    def lacks_time(cell: Cell) -> bool:
        if not isinstance(cell, str) or not cell:
            return not cell
        if _DIGITS_ONLY.fullmatch(cell) or is_error(cell):
            return False
        return not day_candidates(cell) if by_day else kind_of(cell) not in PERIOD_KINDS

    lacks = Memo(lacks_time)
    return [place for place, cell in enumerate(cells) if lacks[cell]]


def _without_value(cells: Sequence[Cell]) -> list[int]:
    """The cells of a column of values that could be a heading: words, years and dates."""
    with suppress(TypeError, ValueError):  # the usual column holds nothing but small numbers
        if max(cast(Sequence[float], cells[_MOST_HEADING_ROWS:])) < FIRST_YEAR:
            cells = cells[:_MOST_HEADING_ROWS]
    return [
        place
        for place, cell in enumerate(cells)
        if cell
        and not (isinstance(cell, float) and (cell < FIRST_YEAR or cell % 1))
        and not (isinstance(cell, str) and (_PLAIN_NUMBER.fullmatch(cell) or is_blank(cell)))
    ]


def _is_empty_series(row: Row, columns: list[int]) -> bool:
    """A row of a table across that has its labels, and dashes, zeros or nothing for values."""
    cells = [cell_at(row, column) for column in columns]
    if not all(map(is_blank, cells)):
        return False
    labels = [kind_of(cell) for cell in row[: columns[0]] if not is_blank(cell)]
    has_signs = any(cell and is_blank(cell) for cell in cells)
    return has_signs or len(labels) > 1 or (all(map(is_zero, cells)) and len(row) > len(cells))


def _runs(places: Iterator[int]) -> Iterator[range]:
    """Consecutive places. A long run is cut, so that a table further down is found in time."""
    run = range(0)
    for place in places:
        if run and (place != run.stop or len(run) > 50 * MOST_TITLE_ROWS):
            yield run
            run = range(0)
        run = range(run.start if run else place, place + 1)
    if run:
        yield run


def _continued(head: Grid, earlier: Grid) -> Grid:
    """Headings that leave the dates' column out keep what the earlier ones say of the others."""
    if not earlier.rows or any(map(has_time_heading, head.rows)):
        return head
    headings = ((c, read_heading(as_text(row[c]))) for row in head.rows for c in filled_in(row))
    renamed = {column for column, heading in headings if heading.name or heading.label}
    kept = [[None if c in renamed else cell for c, cell in enumerate(r)] for r in earlier.rows]
    rows, numbers = [*kept, *head.rows], [*earlier.numbers, *head.numbers]
    filled = Grid.of(rows, numbers, head.first_column)
    return filled.part([*range(len(filled.rows))][-_MOST_HEADING_ROWS:])
