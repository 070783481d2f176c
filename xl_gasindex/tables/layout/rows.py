"""What a row is: values with their date, headings, a row of periods, or words."""

from itertools import pairwise

from ...core.periods import starts_month
from ..cell.dates import day_candidates
from ..cell.headings import PERIOD_ROLES, VALUE_ROLES, Role, read_heading
from ..cell.kinds import FINE_KINDS, QUARTER_KINDS, Kind, is_numeric, kind_of
from ..cell.labels import read_count, read_year
from ..cell.plain import Cell, Row, as_text
from ..cell.sentences import read_sentence
from ..grid import Grid, at, cell_at, filled_in, line_of

_ROWS_LOOKED_AT = 40
_MOST_WORDS_IN_A_HEADING = 6
_FINEST_FIRST = (FINE_KINDS, QUARTER_KINDS, (Kind.YEAR,))


def time_heading_in(row: Row) -> int | None:
    """The first column that is headed Datum, Monat, Quartal or Jahr."""
    texts = ((place, cell) for place, cell in enumerate(row) if isinstance(cell, str) and cell)
    words = ((place, cell) for place, cell in texts if kind_of(cell) is Kind.TEXT)
    return next((p for p, cell in words if read_heading(as_text(cell)).role in PERIOD_ROLES), None)


def has_time_heading(row: Row) -> bool:
    return time_heading_in(row) is not None


def has_number(row: Row) -> bool:
    return Kind.NUMBER in map(kind_of, row)


def period_columns(row: Row) -> list[int]:
    """The columns with the shortest kind of period that the row holds."""
    kinds = [kind_of(cell) for cell in row]
    if Kind.QUARTER_NAME in kinds and "II" in row:
        kinds = [Kind.QUARTER_NAME if c == "I" else k for c, k in zip(row, kinds, strict=True)]
    finest = next((group for group in _FINEST_FIRST if any(k in group for k in kinds)), ())
    return [column for column, kind in enumerate(kinds) if kind in finest]


def is_data(row: Row) -> bool:
    """A day or period, and a number for it."""
    columns = period_columns(row)
    if not columns:
        return False
    kinds = [kind_of(cell) for cell in row]
    if has_time_heading(row):
        # "Monat" may name the row's series, but then it follows the date or comes with decimals.
        return Kind.NUMBER in kinds and columns[0] < (time_heading_in(row) or 0)
    if kinds[columns[0]] is Kind.YEAR:
        return Kind.NUMBER in kinds[columns[0] :]
    if Kind.NUMBER in kinds:
        return True
    years = [place for place, kind in enumerate(kinds) if kind is Kind.YEAR]
    is_contract = years and columns[0] < years[-1] < columns[-1] and not is_numeric(row[years[-1]])
    if years and not is_contract:  # a wage of 2050, unless the years belong to a row of months
        return is_numeric(row[years[-1]]) and years[-1] > columns[-1] and len(columns) < 3
    # Two serials are a date and a pasted 34296, unless they are months that head columns.
    days = [day for c in columns[1:] if isinstance(day := day_candidates(row[c]), int)]
    return is_numeric(row[columns[-1]]) and len(columns) < 4 and not all(map(starts_month, days))


def is_headings(row: Row, first_column: int) -> bool:
    """Whether a row above the values has words for single columns, and is no title."""
    filled = filled_in(row)
    if not filled or as_text(row[filled[0]]).endswith(":"):
        return False
    if len(filled) == 2 and filled[0] <= first_column and _is_setting(*at(row, filled)):
        return False
    if has_time_heading(row):
        return True
    headings = [read_heading(as_text(cell)) for cell in at(row, filled[1:])]
    if (
        len(filled) > 2
        and not has_number(row)
        and any(h.name and h.role in VALUE_ROLES for h in headings)
    ):
        return True
    line = read_sentence(line_of(row))
    are_codes = filled[0] > first_column and all(map(_is_word_or_code, at(row, filled)))
    if filled[-1] <= first_column or (has_number(row) and not are_codes):
        return False
    if len(filled) == 1 or filled[0] <= first_column:
        return not line.is_note and bool(line.text)
    return True


def _is_word_or_code(cell: Cell) -> bool:
    text = as_text(cell)
    return kind_of(cell) is not Kind.NUMBER or (text.isdigit() and len(text) > 3)


def _is_setting(label: Cell, value: Cell) -> bool:
    """As "Gültig ab; 01.01.2023" or "Jahr; 2022" are. "Datum; 01.03.2019" heads a contract."""
    role, kind = read_heading(as_text(label)).role, kind_of(value)
    if kind is Kind.YEAR and is_numeric(value):
        return role not in (Role.TRADING_DAY, Role.DATE, Role.MONTH, Role.QUARTER, Role.CONTRACT)
    if kind is Kind.DAY:
        return role not in (Role.TRADING_DAY, Role.DATE, Role.CONTRACT)
    return kind is Kind.MONTH_NAME


def states_days(row: Row, first_column: int) -> bool:
    """As "Zeitraum; 01.02.2024; 22.02.2024" does. Contracts that Excel made dates of are firsts."""
    first, *others = filled_in(row)
    days = [day for c in others if isinstance(day := day_candidates(row[c]), int)]
    is_label = first <= first_column and kind_of(row[first]) is Kind.TEXT
    return is_label and not all(map(starts_month, days))


def is_wordy(row: Row) -> bool:
    """One long cell is a title, in whichever column it stands."""
    line = line_of(row)
    return len(filled_in(row)) == 1 and (": " in line or line.count(" ") > _MOST_WORDS_IN_A_HEADING)


def axis_columns(row: Row) -> list[int]:
    """The columns of a row that holds periods and no values."""
    columns = period_columns(row)
    if not columns or has_number(row):
        return []
    kind = kind_of(row[columns[-1]])
    if kind is Kind.YEAR:
        years = [read_year(row[column]) or 0 for column in columns]
        steps = {later - earlier for earlier, later in pairwise(years)}
        is_run = steps <= set(range(1, 6)) or steps <= set(range(-5, 0))
        return columns if steps and is_run else []
    return columns if len(columns) > 1 or kind is Kind.MONTH_NAME else []


def has_values(row: Row, columns: list[int]) -> bool:
    cells = [cell_at(row, column) for column in columns]
    if has_number(cells):
        return True
    # Wages look like years or serials.
    numbers = [cell for cell in cells if cell and is_numeric(cell)]
    return bool(numbers) and not _is_even(row)


def _is_even(row: Row) -> bool:
    """Periods follow each other in even steps, and values do not."""
    columns = period_columns(row)
    if kind_of(row[columns[0]]) is Kind.YEAR:
        return bool(axis_columns(row)) or (len(columns) == 1 and len(filled_in(row)) == 1)
    days = [day for c in columns if isinstance(day := day_candidates(row[c]), int)]
    return has_time_heading(row) or all(map(starts_month, days)) or len(days) < len(columns)


def is_dated(row: Row, axis: Row) -> bool:
    """Whether a row has a date of its own, so that the periods above it are contracts or years."""
    columns = axis_columns(axis)
    kind = kind_of(axis[columns[0]])
    days = [day for c in columns if isinstance(day := day_candidates(axis[c]), int)]
    own = {kind_of(cell) for cell in row[: columns[0]]}
    time = time_heading_in(axis[: columns[0]])
    if kind is Kind.YEAR and time is not None and read_count(cell_at(row, time)):
        return read_heading(as_text(axis[time])).role in (Role.MONTH, Role.QUARTER)
    own |= {kind_of(cell) for cell in row[: columns[-1] + 1] if not is_numeric(cell)}
    if own & {Kind.DAY, Kind.MONTH_NAME}:
        return True
    if not all(map(starts_month, days)):
        return False  # days across, contracts down
    return bool(own & {Kind.MONTH, *QUARTER_KINDS}) or (Kind.YEAR in own and kind is Kind.YEAR)


def _goes_on_down(grid: Grid, place: int, time: int) -> bool:
    """A day and its contract without a price, where the rows around have their days too."""
    row = grid.rows[place]
    if kind_of(row[time]) is not Kind.DAY or len(period_columns(row)) > 2:
        return False
    around = (*grid.rows[max(place - 1, 0) : place], *grid.rows[place + 1 : place + 2])
    return all(
        kind_of(cell_at(other, time)) is Kind.DAY or has_time_heading(other) for other in around
    ) and any(not is_numeric(cell) for cell in row[time + 1 :] if cell)


def is_axis(grid: Grid, place: int) -> bool:
    """Whether the periods of a table run across this row."""
    row = grid.rows[place]
    columns = axis_columns(row)
    if not columns or is_data(row) or _goes_on_down(grid, place, columns[0]):
        return False
    for below in grid.rows[place + 1 : place + 1 + _ROWS_LOOKED_AT]:
        if has_values(below, columns):
            return not is_dated(below, row)
        if axis_columns(below) or (has_time_heading(below) and len(filled_in(below)) > 1):
            return False
    return False
