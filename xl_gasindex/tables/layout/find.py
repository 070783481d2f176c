"""Finds the layout of a sheet: tables side by side, then below each other, then their series."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, pairwise

from ..cell.dates import MONTH_NUMBERS
from ..cell.labels import read_count, read_part, read_years
from ..cell.sentences import read_sentence
from ..grid import Grid
from .across import find_across
from .down import find_down
from .drafts import Found
from .foreign_titles import with_base_year_named, with_caption_questioned, with_title_questioned
from .marks import with_marks
from .model import Cells, Content, Labels, Layout
from .naming import named
from .notes import with_rates_marked, with_rebasings, with_unit_above_means, with_unit_from
from .offices import find_in_office_file
from .qualifiers import with_qualifying_lines
from .rows import has_time_heading, is_data
from .sections import Line, find_sections
from .settings import Setting, stretches_of

_ROWS_LOOKED_AT = 40
_MONTH_NAMES = {number: name for name, number in MONTH_NUMBERS.items()}
_QUARTER_NAMES = {number: f"Q{number}" for number in range(1, 5)}


def find_layout(grid: Grid) -> Layout:
    """It never refuses: what has two readings is among the layout's `unread`."""
    found = Found.joined(map(_find_in_panel, _panels(grid)))
    series = named(
        [with_base_year_named(with_title_questioned(draft)) for draft in found.drafts], grid
    )
    pieces = [draft.piece for draft in with_rates_marked(series.drafts)]
    pieces.sort(key=lambda piece: (piece.values.rows[0], piece.values.columns[0]))
    return Layout(found.labels, tuple(with_marks(pieces, grid)), found.unread + series.unread)


def _find_in_panel(grid: Grid) -> Found:
    if office := find_in_office_file(grid):
        return office
    parts: list[Found] = []
    setting = Setting()
    notes: tuple[Line, ...] = ()
    for section in find_sections(_with_months_named(grid)):
        stretches = list(stretches_of(section, setting))
        setting, notes = stretches[-1].setting, section.notes
        found = (find_across if section.is_across else find_down)(section, stretches)
        drafts = with_unit_above_means(section.lines, found.drafts)
        drafts = with_rebasings(section, with_unit_from(notes, drafts))
        drafts = with_qualifying_lines(section, drafts)
        if parts and not any(draft.setting.captions for draft in parts[0].drafts):
            drafts = with_caption_questioned(section, drafts)
        columns = range(grid.first_column, grid.first_column + len(section.head.columns))
        head = Labels(Cells(section.head.numbers, columns), Content.HEADINGS)
        labels = (head, *found.labels) if columns else found.labels
        parts.append(Found(tuple(drafts), labels, found.unread))
    earlier = Found.joined(parts[:-1])
    if earlier.drafts and not any(draft.piece.unit for draft in earlier.drafts):
        # The notes at the foot hold for all tables above, where none of them states a unit.
        general = [note for note in notes if not read_sentence(note.text).subject]
        earlier = earlier._replace(drafts=tuple(with_unit_from(general, earlier.drafts)))
    return Found.joined([earlier, *parts[-1:]])


def _with_months_named(grid: Grid) -> Grid:
    """The numbers 1 to 12 in a row, above a row that starts with a year, are its months.

    So are 1 to 4 its quarters, under the word Quartal.
    """
    named = {}
    for place, (row, below) in enumerate(pairwise(grid.rows[:_ROWS_LOOKED_AT])):
        if len(row) <= len(_QUARTER_NAMES):
            continue
        words = (cell for r in grid.rows[max(place - 1, 0) : place + 1] for cell in r)
        names = _MONTH_NAMES if len(row) > 12 else {}
        if any(type(cell) is str and "quart" in cell.lower() for cell in words):
            names = names if 12 in map(read_count, row) else _QUARTER_NAMES
        counts = list(map(read_count, row)) if names else []
        counts_parts = counts and list(filter(None, counts)) == sorted(names) and not is_data(row)
        if counts_parts and any(map(read_years, below[: counts.index(1)])):
            pairs = zip(counts, row, strict=True)
            named[place] = [names[count] if count else cell for count, cell in pairs]
    if not named:
        return grid
    return replace(grid, rows=[named.get(place, row) for place, row in enumerate(grid.rows)])


def _panels(grid: Grid) -> Iterator[Grid]:
    """Tables that stand side by side, with an empty column between them."""
    top = grid.part(range(min(_ROWS_LOOKED_AT, len(grid.rows))))
    empty = [place for place, column in enumerate(top.columns) if not any(column)]
    start = 0
    for gap, end in pairwise([*empty, len(top.columns)]):
        if end > gap + 1 and _is_table(top.columns_between(gap + 1, end), headed=True):
            left = top.columns_between(start, gap)
            if _is_table(left, headed=False) and not any(grid.columns[gap]):
                yield grid.columns_between(start, gap)
                start = gap + 1
    yield grid.columns_between(start) if start else grid


def _is_table(top: Grid, *, headed: bool) -> bool:
    """Only headings, titles or month names tell a second table from more columns of the first."""
    if find_in_office_file(top):
        return True
    section = next(find_sections(top), None)
    if section is None:
        return False
    names_parts = any(map(read_part, chain.from_iterable(top.rows)))
    is_marked = names_parts or section.is_across or any(map(has_time_heading, top.rows))
    has_title = any(line.place == 0 for line in section.lines)
    return not headed or is_marked or has_title
