"""Columns that belong together, and the headings that span them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..cell.headings import PERIOD_ROLES, VALUE_ROLES, Heading, Role
from ..cell.kinds import Kind
from ..cell.plain import Row
from ..grid import Grid, cell_at, filled_in
from .columns import Column, Use, heading_in, role_of

_SPANNING_ROLES = (Role.UNKNOWN, Role.RATE, Role.EXTRA, *VALUE_ROLES)


class Block(NamedTuple):
    """Dates and the values for them. EWE prints four side by side."""

    columns: tuple[Column, ...]

    def used_as(self, *uses: Use) -> list[Column]:
        return [column for column in self.columns if column.use in uses]

    def after(self, column: Column) -> Column | None:
        place = column.at + 1 - self.columns[0].at
        return self.columns[place] if place < len(self.columns) else None


def find_blocks(columns: Sequence[Column], head: Grid) -> list[Block]:
    """Without dates or without numbers there is no block."""
    blocks = [
        block
        for block in _split(columns)
        if block.used_as(Use.TIME) and block.used_as(Use.VALUE, Use.EXTRA)
    ]
    contracts = _contracts_over(blocks, columns)
    return [
        _with_spanning_headings(block, head, contract, is_alone=len(blocks) == 1)
        for block, contract in zip(blocks, contracts, strict=True)
    ]


def _split(columns: Sequence[Column]) -> Iterator[Block]:
    last_value = max((c.at for c in columns if c.use is Use.VALUE), default=-1)
    start, end, uses = 0, 0, set[Use]()
    for column in columns:
        starts_block = column.use in (Use.TIME, Use.YEAR) and column.at < last_value
        if starts_block and {Use.TIME, Use.VALUE} <= uses:
            yield Block(tuple(columns[start:end]))
            start, uses = end, set()
        uses.add(column.use)
        if column.use in (Use.VALUE, Use.FLAG, Use.UNIT, Use.EXTRA):
            end = column.at + 1
    yield Block(tuple(columns[start:]))


def _contracts_over(blocks: Sequence[Block], columns: Sequence[Column]) -> list[Heading | None]:
    """A contract that spans a block is stored in its first cell, or near it once pasted."""
    single = [block for block in blocks if len(block.used_as(Use.VALUE)) == 1]
    daily = [b for b in single if any(c.kind is not Kind.MONTH for c in b.used_as(Use.TIME))]
    labelled = [heading for column in columns for heading in column.headings if heading.label]
    if len(labelled) != len(daily) or len(daily) < 2:
        return [None] * len(blocks)
    over = {id(block): heading for block, heading in zip(daily, labelled, strict=True)}
    return [over.get(id(block)) for block in blocks]


def _with_spanning_headings(
    block: Block, head: Grid, contract: Heading | None, *, is_alone: bool
) -> Block:
    spans = list(_spans(block, head, is_alone))[::-1]
    columns = []
    for column in block.columns:
        if column.use is Use.VALUE:
            headings = [row[column.at] for row in spans if column.at in row]
            if column.role is not Role.RATE:  # its values have shown that it holds none
                own = {heading.text: heading for heading in column.headings}
                headings = [own.get(h.text, h) if h.role is Role.RATE else h for h in headings]
            if contract:
                headings = [*(heading for heading in headings if not heading.label), contract]
            if tuple(headings) != column.headings:
                role = role_of([h for h in headings if h.role in _SPANNING_ROLES])
                column = column._replace(headings=tuple(headings), role=role)
        columns.append(column)
    return Block(tuple(columns))


def _spans(block: Block, head: Grid, is_alone: bool) -> Iterator[dict[int, Heading]]:
    """For each row of headings from the top, the one that each column stands under.

    A heading runs on over blanks until a heading in its own row or in one above it starts.
    """
    starts: set[int] = set()
    values = block.used_as(Use.VALUE)
    # One column without a heading may be a side calculation. One after each heading is not.
    unheaded = [c for c in values if not c.headings and c.at and c.at - 1 in (v.at for v in values)]
    fills_unheaded = len([c for c in unheaded if c.at - 1 not in (u.at for u in unheaded)]) > 1
    for number, row in enumerate(head.rows):
        below = head.rows[number + 1 : number + 2]
        row = _aligned(row, below[0], values) if below else row
        starts.update(filled_in(row))
        lower = {at for below in head.rows[number + 1 :] for at in filled_in(below)}
        spanning: Heading | None = None
        under: dict[int, Heading] = {}
        for column in block.columns:
            if own := heading_in(row, column.at):
                under[column.at] = own
                is_for_all = _may_span(own, column, column.at in lower, is_alone)
                spanning = own if is_for_all else None
            elif column.at in starts or not (column.sample or column.at in lower or spanning):
                spanning = None
            elif spanning and (column.at in lower or fills_unheaded or column in values[:1]):
                under[column.at] = spanning
        yield under


def _aligned(row: Row, below: Row, values: Sequence[Column]) -> Row:
    """A heading may be centred over its columns. Those repeat, and so show where it starts."""
    columns = [column.at for column in values]
    lower = [cell_at(below, at) for at in columns]
    filled = [at for at in filled_in(row) if at in columns]
    size = len(set(lower))
    if len(filled) < 2 or not all(lower) or lower != lower[:size] * len(filled):
        return row
    if [columns.index(at) // size for at in filled] != list(range(len(filled))):
        return row
    aligned = [None if at in columns else cell for at, cell in enumerate(row)]
    for start, at in zip(columns[::size], filled, strict=True):
        aligned[start] = row[at]
    return aligned


def _may_span(heading: Heading, column: Column, has_lower: bool, is_alone: bool) -> bool:
    if heading.role not in _SPANNING_ROLES:
        return False
    if column.use in (Use.VALUE, Use.EXTRA) or not column.sample:
        return True
    # Over the dates it names the block, unless it is their own heading in unknown words.
    is_second = has_lower and column.role in PERIOD_ROLES
    return is_second or bool(heading.unit or heading.label) or not is_alone
