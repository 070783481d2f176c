"""Finds what each column of a table is for, by its heading and by what it holds."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import pairwise

from ..core.hubs import hub_called
from ..core.periods import Period
from .cell.dates import day_candidates
from .cell.numbers import find_unit, flag_of
from .cell.plain import Cell, Row, as_text, is_blank
from .contracts import Label, read_product_code
from .grid import Grid, cell_at
from .headings import TIME_ROLES, VALUE_ROLES, Heading, Role, read_heading
from .kinds import TIME_KINDS, Kind, is_numeric, kind_of_column, sample_of

_HEADING_ROWS = 3
_ONE_TO_TWELVE = {str(number) for number in range(1, 13)}


class Use(Enum):
    NONE = auto()
    TIME = auto()
    YEAR = auto()
    CONTRACT = auto()
    DELIVERY_END = auto()
    VALUE = auto()
    FLAG = auto()
    UNIT = auto()
    CODE = auto()  # an EEX product code
    SERIES = auto()  # tells series apart
    REMARK = auto()  # tells rows apart only where their values conflict


@dataclass(eq=False)
class Column:
    index: int
    headings: list[Heading]  # nearest to the data first
    sample: list[Cell]
    kind: Kind
    use: Use = Use.NONE

    @property
    def role(self) -> Role:
        roles = [heading.role for heading in self.headings if heading.role is not Role.UNKNOWN]
        specific = (role for role in roles if role is not Role.PRICE)
        if roles and roles[0] is Role.PRICE:
            # A row of units or of "Preis" stands under the heading that says which price it is.
            return next((r for r in specific if r in (*VALUE_ROLES, Role.IGNORED)), Role.PRICE)
        return roles[0] if roles else Role.UNKNOWN

    @property
    def label(self) -> Label | None:
        return next((heading.label for heading in self.headings if heading.label), None)

    @property
    def is_numeric(self) -> bool:
        return 2 * sum(map(is_numeric, self.sample)) > len(self.sample)


@dataclass(eq=False)
class Block:
    """Columns that belong together: dates and the values for them. EWE prints four."""

    columns: list[Column] = field(default_factory=list)

    def used_as(self, *uses: Use) -> list[Column]:
        return [column for column in self.columns if column.use in uses]


def find_blocks(body: Grid, head: Sequence[Row]) -> list[Block]:
    """`head` is the rows above the data. Without dates or without values there is no block."""
    columns = []
    for index, cells in enumerate(body.columns):
        sample = sample_of(cells)
        columns.append(Column(index, _headings(head, index), sample, kind_of_column(sample)))
    for column, after in zip(columns, [*columns[1:], None], strict=True):
        column.use = _use(column, after)
    _settle_months_by_number(columns)
    _settle_unnamed_dates(columns)
    blocks = _split(columns)
    _move_headings_to_values(blocks, columns)
    return blocks


def _headings(head: Sequence[Row], index: int) -> list[Heading]:
    headings = []
    for row in reversed(head[-_HEADING_ROWS:]):
        filled = [place for place, cell in enumerate(row) if not is_blank(cell)]
        cell = cell_at(row, index)
        if is_blank(cell):
            continue
        heading = read_heading(as_text(cell))
        if filled == [0] and heading.role not in TIME_ROLES:
            continue  # a title
        if isinstance(day := day_candidates(cell), int):
            if heading.role is Role.UNKNOWN and _is_row_of_headings(row):
                heading = Heading(as_text(cell), "", Role.UNKNOWN, "", Label(Period.of_day(day)))
            else:
                continue
        headings.append(heading)
    return headings


def _is_row_of_headings(row: Row) -> bool:
    """Excel turns a heading Mar-19 into a date; "Stand: 17.09.2025" is a title all the same."""
    first = read_heading(as_text(row[0])).role
    has_date_heading = any(read_heading(as_text(c)).role in TIME_ROLES[:2] for c in row if c)
    return has_date_heading or (first is Role.UNKNOWN and is_blank(row[0]))


def _use(column: Column, after: Column | None) -> Use:
    role, kind, sample = column.role, column.kind, column.sample
    if not sample:
        return (
            Use.VALUE if role in VALUE_ROLES else Use.TIME if role in TIME_ROLES[:2] else Use.NONE
        )
    if all(flag_of(cell) or cell in ("()", "v") for cell in sample) or role is Role.FLAG:
        return Use.FLAG
    if kind is Kind.TEXT and any(map(read_product_code, sample)):
        return Use.CODE
    if role is Role.CONTRACT:
        return Use.SERIES if all(hub_called(as_text(cell)) for cell in sample) else Use.CONTRACT
    if role is Role.DELIVERY_END:
        return Use.DELIVERY_END
    if role is Role.YEAR or (kind is Kind.YEAR and after and after.kind is Kind.MONTH_NAME):
        return Use.YEAR if kind not in TIME_KINDS else Use.TIME
    if role in TIME_ROLES and kind is not Kind.TEXT:
        return Use.TIME if kind in TIME_KINDS or role is Role.MONTH else Use.NONE
    if role is Role.UNIT or (kind is Kind.TEXT and all(_is_unit(cell) for cell in sample)):
        return Use.UNIT
    if role is Role.SERIES:
        return Use.SERIES
    if role is Role.IGNORED:
        return Use.REMARK if kind is Kind.TEXT else Use.NONE
    if kind in TIME_KINDS:
        heads_a_block = after and after.kind is Kind.NUMBER and not after.headings
        says_price = role in VALUE_ROLES or column.label
        return Use.VALUE if says_price and column.is_numeric and not heads_a_block else Use.TIME
    if kind is Kind.CONTRACT:
        return Use.CONTRACT
    if kind is Kind.TEXT:
        if role is Role.SETTLEMENT:
            return Use.VALUE
        names_series = role is Role.PRICE or all(hub_called(as_text(cell)) for cell in sample)
        return Use.SERIES if names_series else Use.REMARK
    if kind is Kind.YEAR and not column.headings:
        return Use.YEAR
    return Use.VALUE


def _is_unit(cell: Cell) -> bool:
    heading = read_heading(as_text(cell))
    return bool(find_unit(heading.text)) and not heading.name


def _settle_months_by_number(columns: list[Column]) -> None:
    """Year, then 1 to 12. Any other column of years holds contracts or values."""
    for column, after in pairwise(columns):
        counts_months = all(as_text(cell).lstrip("0") in _ONE_TO_TWELVE for cell in after.sample)
        if column.use is Use.YEAR and after.use is Use.VALUE and after.sample and counts_months:
            after.use = Use.TIME
    times = [column for column in columns if column.use is Use.TIME]
    if any(column.kind in (Kind.MONTH_NAME, Kind.NUMBER) for column in times):
        return
    has_values = any(column.use is Use.VALUE for column in columns)
    for column in columns:
        if column.use is Use.YEAR and not column.headings:
            column.use = Use.CONTRACT if has_values else Use.VALUE


def _settle_unnamed_dates(columns: list[Column]) -> None:
    """Beside a column that is called the date, 34296 is a pasted price or a wage, not a serial."""
    times = [column for column in columns if column.use is Use.TIME]
    named = [column for column in times if column.role in TIME_ROLES]
    for column in times:
        after = columns[column.index + 1 : column.index + 2]
        heads_a_block = after and after[0].use is Use.VALUE and not after[0].headings
        if named and column.headings and column not in named and not heads_a_block:
            column.use = Use.VALUE if column.is_numeric else Use.REMARK
    times = [column for column in columns if column.use is Use.TIME]
    numeric = [column for column in times[1:] if column.is_numeric and column not in named]
    if numeric and not any(column.use is Use.VALUE for column in columns):
        numeric[-1].use = Use.VALUE
    if not times:
        for column in columns:
            if column.use is Use.CONTRACT and column.kind in TIME_KINDS:
                column.use = Use.TIME  # EGIX is listed by Liefermonat
                break


def _split(columns: list[Column]) -> list[Block]:
    last_value = max((c.index for c in columns if c.use is Use.VALUE), default=-1)
    blocks = [Block()]
    for column in columns:
        block = blocks[-1]
        starts_block = column.use in (Use.TIME, Use.YEAR) and column.index < last_value
        if starts_block and block.used_as(Use.TIME) and block.used_as(Use.VALUE):
            end = block.columns.index(block.used_as(Use.VALUE, Use.FLAG, Use.UNIT)[-1]) + 1
            blocks.append(Block(block.columns[end:]))
            del block.columns[end:]
        blocks[-1].columns.append(column)
    return [block for block in blocks if block.used_as(Use.TIME) and block.used_as(Use.VALUE)]


def _move_headings_to_values(blocks: list[Block], columns: list[Column]) -> None:
    """A heading that spans a block is stored in its first cell, or near it once pasted."""
    single = [block for block in blocks if len(block.used_as(Use.VALUE)) == 1]
    daily = [b for b in single if any(c.kind is not Kind.MONTH for c in b.used_as(Use.TIME))]
    spanning = [heading for column in columns for heading in column.headings if heading.label]
    for block in single:
        (value,) = block.used_as(Use.VALUE)
        left = [c for c in block.columns[::-1] if c.index <= value.index]
        labels = [heading for column in left for heading in column.headings if heading.label]
        if len(spanning) == len(daily) > 1 and block in daily:
            labels = [spanning[daily.index(block)]]
        if len(blocks) > 1 or any(isinstance(h.label.contract, int) for h in labels if h.label):
            value.headings = [h for h in value.headings if not h.label] + labels[:1]
        if not any(heading.role is Role.UNKNOWN for heading in value.headings):
            above_dates = (h for column in block.used_as(Use.TIME) for h in column.headings)
            value.headings += [
                h for h in above_dates if h.role is Role.UNKNOWN and h.unit and not h.label
            ]
