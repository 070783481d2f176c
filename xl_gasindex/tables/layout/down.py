"""Tables whose dates run down a column: long, wide, monthly, and as the publishers print them."""

from collections.abc import Iterator, Sequence

from ...core.errors import GasIndexError
from ...core.periods import starts_month
from ...core.strands import Aside, Doubt, are_daily, is_spaced_monthly
from ...core.units import PERCENT
from ..cell.headings import EARLIER, Role
from ..cell.kinds import Kind
from ..cell.labels import read_years
from ..cell.plain import as_text, is_blank, is_zero
from ..cell.sentences import CHANGE, FORECAST, read_sentence, years_in
from ..grid import Grid, at, compact
from . import reasons
from .blocks import Block, find_blocks
from .claims import find_columns
from .columns import Column, Use
from .deliveries import Deliveries, contracts_of, read_deliveries
from .drafts import Draft, Found, closer_unit
from .faults import is_split, undated_rows
from .groups import Group, groups_in, label_columns
from .model import Cells, Content, Labels, Piece, Unread
from .notes import rebasing
from .qualifiers import is_other_quote, of_words_beside
from .rivals import ValueColumn, describe
from .sections import Section
from .settings import Setting, Stretch
from .timeline import (
    HALF_YEAR,
    Timeline,
    counts_half_years,
    day_column,
    parts_under,
    read_timeline,
    time_column,
)

_CONTENTS = {
    Use.TIME: Content.PERIODS,
    Use.YEAR: Content.PERIODS,
    Use.CONTRACT: Content.CONTRACTS,
    Use.DELIVERY_END: Content.CONTRACTS,
    Use.CODE: Content.NAMES,
    Use.SERIES: Content.NAMES,
    Use.UNIT: Content.UNITS,
}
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
    numbers = [_as_earlier_values(column) for column in block.used_as(Use.VALUE, Use.EXTRA)]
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


def _as_earlier_values(column: Column) -> Column:
    """The year before is no index for these dates, but may be asked for by name."""
    is_earlier = (
        column.role is Role.EXTRA and column.is_numeric and EARLIER.search(_heading(column))
    )
    return column._replace(use=Use.VALUE, role=Role.UNKNOWN) if is_earlier else column


def _is_by_half_year(time: Column, values: Sequence[Column]) -> bool:
    """Under "Halbjahr", a 2 beside its year is no value."""
    if time.kind is Kind.YEAR:
        return any(HALF_YEAR.fullmatch(_heading(c)) and c.counts_to_twelve for c in values)
    return counts_half_years(time)


def _heading(column: Column) -> str:
    return ", ".join(heading.text for heading in column.headings[::-1])


def _drafts(
    block: Block, values: Sequence[Column], body: Grid, stretches: Sequence[Stretch]
) -> Iterator[Draft]:
    time = time_column(block)
    dated = [(column, _years_over(column)) for column in values] if time.names_parts else []
    if any(years for _, years in dated) and not block.used_as(Use.YEAR):
        actual = {years for column, years in dated if not FORECAST.search(_heading(column))}
        for column, years in dated:
            gives_way = years in actual and FORECAST.search(_heading(column))
            for draft in _year_column(block, column, years, body, stretches) if years else ():
                yield _as_forecast(draft, column) if gives_way else draft
    else:
        timeline = read_timeline(block, stretches)
        yield from _BlockDrafts(block, body, timeline).drafts(values, stretches)


def _as_forecast(draft: Draft, column: Column) -> Draft:
    aside = Aside(reasons.FORECAST, warns=True)
    return draft.having(aside=aside, name=draft.piece.name or _heading(column), is_named=True)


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
        undated = {
            column.at: undated_rows(
                column, self.timeline, self.deliveries.contracts, self.body.numbers
            )
            for column in values
        }
        for places, setting in stretches:
            groups = list(groups_in(places, self.timeline, labels, has_contracts))
            doubts = self._of_words_beside(groups)
            for group in groups:
                for column in columns:
                    cells = at(column.column.cells, group.places)
                    if not all(map(is_blank, cells)) or any(map(is_zero, cells)):
                        own = undated[column.column.at], doubts.get(group.identity, ())
                        yield self._draft(column, group, setting, *own)

    def _of_words_beside(self, groups: Sequence[Group]) -> dict[tuple[str, ...], list[Doubt]]:
        columns = self.block.used_as(Use.REMARK, Use.FLAG)
        places: dict[tuple[str, ...], list[int]] = {}
        values = [column.cells for column in self.block.used_as(Use.VALUE, Use.EXTRA)]
        for group in groups if columns else ():
            if given := [p for p in group.places if any(cells[p] for cells in values)]:
                places.setdefault(group.identity, []).extend(given)
        contracts = self.deliveries.contracts
        return {
            identity: [
                doubt
                for column in columns
                if as_text(column.cells[own[0]]) not in identity
                for doubt in of_words_beside(column, own, self.timeline, contracts)
            ]
            for identity, own in places.items()
        }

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
        doubts: Sequence[Doubt],
    ) -> Draft:
        column, body = value.column, self.body
        days = tuple(at(self.timeline.days, group.places))
        contracts = contracts_of(
            self.deliveries,
            column.label_from(min(days)),
            group.places,
            days,
            group.period_months,
            setting,
        )
        after = self.block.after(column)
        is_rate = any(map(CHANGE.search, group.identity))
        unit = PERCENT if is_rate else closer_unit(group.unit, value.unit)
        piece = Piece(
            values=Cells(compact(at(body.numbers, group.places)), (body.first_column + column.at,)),
            days=days,
            period_months=group.period_months,
            name=", ".join(filter(None, (*group.identity, value.name))),
            names=(*group.names, *group.identity, *value.names),
            remarks=group.remarks,
            titles=setting.titles,
            is_named=value.is_named or bool(group.identity),
            unit=closer_unit(unit, setting.unit, is_named=value.is_named),
            contracts=contracts,
            months_beside=() if contracts else self._months_beside(group.places, days),
            flags=int(after is not None and after.use is Use.FLAG),
            is_split=after is not None and is_split(self.block, column, after),
            aside=Aside(reasons.EXTRA) if any(map(is_other_quote, group.identity)) else value.aside,
            doubts=(
                *self.timeline.doubts,
                *self.deliveries.doubts,
                *value.doubts,
                *doubts,
                *self._remarks_of_rebasing(group),
            ),
            undated=undated,
        )
        table = body.numbers[0], body.first_column + self.block.columns[0].at
        return Draft(piece, setting, table, column.role, has_own_unit=bool(unit))

    def _remarks_of_rebasing(self, group: Group) -> Iterator[Doubt]:
        for text in (*group.names, *group.remarks):
            if read_sentence(text).says_rebased and not group.unit:
                place = group.places[0]
                yield rebasing(text, self.body.numbers[place], self.timeline.days[place])

    def _months_beside(self, places: Sequence[int], days: Sequence[int]) -> tuple[int, ...]:
        if not self.timeline.beside:
            return ()
        beside = at(self.timeline.beside, places)
        months = tuple(month or day for month, day in zip(beside, days, strict=True))
        dates = set(zip(months, days, strict=True))
        return months if is_spaced_monthly(len(dates), len(set(months))) else ()
