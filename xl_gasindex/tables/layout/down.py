"""Tables whose dates run down a column: long, wide, monthly, and as the publishers print them."""

import re
from collections.abc import Iterator, Sequence

from ...core.errors import GasIndexError
from ...core.periods import Period, first_day, starts_month
from ...core.strands import NO_CONTRACT, ContractKey, Doubt, are_daily, is_spaced_monthly
from ...core.units import PERCENT
from ..cell.contracts import Label
from ..cell.headings import Role
from ..cell.kinds import Kind, is_numeric
from ..cell.labels import read_part, read_period, read_years
from ..cell.plain import Cell, as_text, is_blank, is_error, is_zero, shown
from ..cell.sentences import CHANGE, read_sentence, years_in
from ..grid import Grid, at, compact
from . import reasons
from .blocks import Block, find_blocks
from .columns import Column, Use, find_columns
from .deliveries import Deliveries, read_deliveries
from .drafts import Draft, Found, closer_unit
from .groups import Group, groups_in, label_columns
from .model import Cells, Content, Labels, Piece, Unread
from .notes import rebasing
from .rivals import ValueColumn, describe
from .sections import Section
from .settings import Setting, Stretch
from .timeline import Timeline, day_column, parts_under, read_timeline, time_column

_CONTENTS = {
    Use.TIME: Content.PERIODS,
    Use.YEAR: Content.PERIODS,
    Use.CONTRACT: Content.CONTRACTS,
    Use.DELIVERY_END: Content.CONTRACTS,
    Use.CODE: Content.NAMES,
    Use.SERIES: Content.NAMES,
    Use.UNIT: Content.UNITS,
}
_LIKE_A_DATE = re.compile(r"\d\D{1,5}\d|^\d{5}")
_HALF_YEAR = re.compile(r"halbjahr|hj\.?|half(?:[- ]year)?", re.I)
_DECIMALS = re.compile(r"\d,\d|\d\.\d\d?$")
_DAYS_LOOKED_AT = 60


def find_down(section: Section, stretches: Sequence[Stretch]) -> Found:
    blocks = find_blocks(find_columns(section.head, section.body), section.head)
    return Found.joined(_find_in(block, section.body, stretches) for block in blocks)


def _find_in(block: Block, body: Grid, stretches: Sequence[Stretch]) -> Found:
    def cells(*columns: Column) -> Cells:
        return Cells(body.numbers, compact(body.first_column + column.at for column in columns))

    labels = tuple(
        Labels(cells(c), _CONTENTS[c.use]) for c in block.used_as(*_CONTENTS) if c.sample
    )
    if days := day_column(block):
        labels += (Labels(cells(days), Content.PERIODS),)
    numbers = block.used_as(Use.VALUE, Use.EXTRA)
    extras = [c for c in numbers if c.use is Use.EXTRA or c.role in (Role.EXTRA, Role.RATE)]
    values = [column for column in numbers if column not in extras]
    unread = [
        Unread(cells(c), reasons.RATE if c.role is Role.RATE else reasons.EXTRA, _heading(c))
        for c in extras
        if c is not days
    ]
    if _is_by_half_year(time_column(block), values):
        return Found((), labels, (Unread(cells(*numbers), reasons.HALF_YEARS),))
    drafts: tuple[Draft, ...] = ()
    try:
        if values:
            drafts = tuple(_drafts(block, values, body, stretches))
    except GasIndexError as error:
        # A table of quarters beside the months must not take their figures with it.
        matters = time_column(block).kind is not Kind.QUARTER_NAME
        unread.append(Unread(cells(*values), error.reason, is_unclear=matters))
    if any(column.role is Role.RATE for column in extras):
        drafts = tuple(draft._replace(has_rates_beside=True) for draft in drafts)
    return Found(drafts, labels, tuple(unread))


def _is_by_half_year(time: Column, values: Sequence[Column]) -> bool:
    """Under "Halbjahr" a 2 beside its year is no value, and 2/2022 is not February."""
    if time.kind is Kind.YEAR:
        return any(_HALF_YEAR.fullmatch(_heading(c)) and c.counts_to_twelve for c in values)
    if not _HALF_YEAR.fullmatch(_heading(time)):
        return False
    periods = filter(None, map(read_period, time.sample))
    return {period.start % 12 for period in periods} in ({1}, {0, 1})


def _heading(column: Column) -> str:
    return ", ".join(heading.text for heading in column.headings[::-1])


def _drafts(
    block: Block, values: Sequence[Column], body: Grid, stretches: Sequence[Stretch]
) -> Iterator[Draft]:
    time = time_column(block)
    dated = [(column, _years_over(column)) for column in values] if time.names_parts else []
    if any(years for _, years in dated) and not block.used_as(Use.YEAR):
        for column, years in dated:
            if years:
                yield from _year_column(block, column, years, body, stretches)
    else:
        timeline = read_timeline(block, stretches)
        yield from _BlockDrafts(block, body, timeline).drafts(values, stretches)


def _years_over(column: Column) -> range | None:
    texts = [heading.text for heading in column.headings]
    return next(filter(None, (read_years(text) or years_in(text) for text in texts)), None)


def _year_column(
    block: Block, column: Column, years: range, body: Grid, stretches: Sequence[Stretch]
) -> Iterator[Draft]:
    """Months or quarters down, and a column for each year."""
    time = time_column(block)
    printed: list[range | None] = [None] * len(time.cells)
    restarts = (place for place, cell in enumerate(time.cells) if cell == time.cells[0])
    for place in (*restarts, *(places.start for places, _ in stretches if places)):
        printed[place] = years
    without_year = [
        heading._replace(name=read_sentence(heading.name).name, label=None)
        for heading in column.headings
        if not read_years(heading.text)
    ]
    column = column._replace(headings=tuple(without_year))
    yield from _BlockDrafts(block, body, parts_under(time, printed)).drafts([column], stretches)


class _BlockDrafts:
    def __init__(self, block: Block, body: Grid, timeline: Timeline) -> None:
        self.block, self.body, self.timeline = block, body, timeline
        self.deliveries: Deliveries = read_deliveries(block, timeline)

    def drafts(self, values: Sequence[Column], stretches: Sequence[Stretch]) -> Iterator[Draft]:
        has_contracts = any(self.deliveries.contracts)
        columns = describe(
            values,
            self.body.first_column,
            is_daily=len(values) > 1 and self._is_daily(),
            has_contracts=has_contracts or self._has_plain_dates(values),
        )
        labels = label_columns(self.block, self.timeline, self.deliveries)
        undated = {column.at: self._undated(column) for column in values}
        for places, setting in stretches:
            for group in groups_in(places, self.timeline, labels, has_contracts):
                for column in columns:
                    cells = at(column.column.cells, group.places)
                    if not all(map(is_blank, cells)) or any(map(is_zero, cells)):
                        yield self._draft(column, group, setting, undated[column.column.at])

    def _is_daily(self) -> bool:
        some = sorted(set(self.timeline.days) - {0})[-_DAYS_LOOKED_AT:]
        return are_daily(some) and not all(map(starts_month, some))

    def _has_plain_dates(self, values: Sequence[Column]) -> bool:
        """One trading day a month, with a column that is just called the price."""
        days = filter(None, self.timeline.days)
        is_plain = any(column.role in (Role.PRICE, Role.LAST) for column in values)
        return is_plain and not all(map(starts_month, days))

    def _draft(
        self,
        value: ValueColumn,
        group: Group,
        setting: Setting,
        undated: tuple[tuple[int, str], ...],
    ) -> Draft:
        column, body = value.column, self.body
        days = tuple(at(self.timeline.days, group.places))
        contracts = self._contracts(column.label, group, days, setting)
        after = self.block.after(column)
        is_rate = any(map(CHANGE.search, group.identity))
        unit = PERCENT if is_rate else closer_unit(group.unit, value.unit)
        piece = Piece(
            values=Cells(compact(at(body.numbers, group.places)), (body.first_column + column.at,)),
            days=days,
            period_months=group.period_months,
            name=", ".join(filter(None, (*group.identity, value.name))),
            names=(*group.names, *group.identity, *value.names),
            titles=setting.titles,
            is_named=value.is_named or bool(group.identity),
            unit=closer_unit(unit, setting.unit, is_named=value.is_named),
            contracts=contracts,
            months_beside=() if contracts else self._months_beside(group.places, days),
            flags=int(after is not None and after.use is Use.FLAG),
            is_split=after is not None and self._is_split(column, after),
            aside=value.aside,
            doubts=(*self.timeline.doubts, *self._remarks_of_rebasing(group)),
            undated=undated,
        )
        table = body.numbers[0], body.first_column + self.block.columns[0].at
        return Draft(piece, setting, table, column.role, has_own_unit=bool(unit))

    def _is_split(self, column: Column, after: Column) -> bool:
        """A decimal comma in a comma-separated file makes two cells of one number."""
        last = self.block.columns[-1]
        overflows = not last.headings and last.use is Use.VALUE
        is_for_words = after.role in (Role.REMARK, Role.FLAG, Role.UNIT, Role.SERIES)
        digits = all(isinstance(cell, str) and cell.isdigit() for cell in after.sample[:1])
        if not column.headings or not (overflows or (is_for_words and digits)):
            return False
        # Beside a number that has its decimals, digits are the next column's own.
        pairs = zip(column.cells, after.cells, strict=True)
        return not any(_has_decimals(own) and as_text(beside).isdigit() for own, beside in pairs)

    def _remarks_of_rebasing(self, group: Group) -> Iterator[Doubt]:
        for text in group.names:
            if read_sentence(text).says_rebased and not group.unit:
                place = group.places[0]
                yield rebasing(text, self.body.numbers[place], self.timeline.days[place])

    def _undated(self, column: Column) -> tuple[tuple[int, str], ...]:
        """Rows with a value and a broken date. A row of means or a note has words there."""
        if all(self.timeline.days):
            return ()
        dates, contracts = self.timeline.column.cells, self.deliveries.contracts
        return tuple(
            (self.body.numbers[place], shown(dates[place]))
            for place, day in enumerate(self.timeline.days)
            if not day
            and column.cells[place]
            and is_numeric(column.cells[place])
            and _is_broken_date(dates[place], contracts[place] if contracts else None)
        )

    def _months_beside(self, places: Sequence[int], days: Sequence[int]) -> tuple[int, ...]:
        if not self.timeline.beside:
            return ()
        beside = at(self.timeline.beside, places)
        months = tuple(month or day for month, day in zip(beside, days, strict=True))
        dates = set(zip(months, days, strict=True))
        return months if is_spaced_monthly(len(dates), len(set(months))) else ()

    def _contracts(
        self, label: Label | None, group: Group, days: Sequence[int], setting: Setting
    ) -> tuple[ContractKey, ...] | None:
        named = at(self.deliveries.contracts, group.places) if self.deliveries.contracts else ()
        if all(named) and named:
            return tuple(named)
        if any(named):
            return tuple(contract or NO_CONTRACT for contract in named)
        if group.period_months > 1:
            return None
        if label and not (
            group.period_months and label.traded_on(days[0]).months in (1, 12) and label.rest
        ):
            if isinstance(label.contract, Period):
                return (label.contract,) * len(days)
            return tuple(map(label.traded_on, days))
        titled = setting.contract
        if titled and not setting.names_delivery_year:
            # A title may as well name the time of trading.
            is_ahead = first_day(titled.start) > max(days)
            titled = titled if is_ahead and not group.period_months else None
        return (titled,) * len(days) if titled else None


def _has_decimals(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_DECIMALS.search(cell))


def _is_broken_date(cell: Cell, contract: ContractKey) -> bool:
    if is_blank(cell):
        return isinstance(contract, Period)
    text = as_text(cell)
    is_words = read_sentence(text).is_note or read_period(cell) or read_part(cell)
    return is_error(cell) or (bool(_LIKE_A_DATE.search(text)) and not is_words)
