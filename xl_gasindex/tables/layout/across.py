"""Tables whose periods run across a row: GENESIS, and those with a row for each year."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...core.commodities import mentions_commodity
from ...core.errors import GasIndexError, table_refusal
from ...core.periods import Period, last_day, month_of, starts_month
from ...core.strands import Doubt
from ...core.units import PERCENT
from ..cell.contracts import find_label
from ..cell.headings import VALUE_ROLES, Heading, Role, read_heading
from ..cell.kinds import Kind, kind_of
from ..cell.labels import Part, read_day_of_month, read_part, read_row_period, read_year, read_years
from ..cell.numbers import flag_of
from ..cell.plain import Cell, Row, as_text, is_blank, is_zero
from ..cell.sentences import read_sentence, years_in
from ..cell.units import find_unit
from ..grid import Grid, cell_at, compact
from . import reasons
from .columns import column_at
from .deliveries import Deliveries, contracts_of
from .drafts import Draft, Found, closer_unit
from .model import Cells, Content, Labels, Piece, Unread
from .rows import axis_columns, has_values
from .sections import Section
from .settings import Setting, Stretch, unit_changes
from .timeline import counts_half_years, own_timeline
from .year_doubts import of_business_years, of_years_in_titles
from .years import first_days


class _Axis(NamedTuple):
    columns: list[int]
    days: tuple[int, ...]  # empty if the years stand beside the values, or in a title
    parts: list[Part]
    period_months: int
    roles: list[Role]  # of the columns in front
    corner: tuple[str, ...] = ()  # their headings
    doubts: tuple[Doubt, ...] = ()


class _Row(NamedTuple):
    number: int
    cells: Row
    headings: list[Heading]  # its labels
    years: range | None


def find_across(section: Section, stretches: Sequence[Stretch]) -> Found:
    body, offset = section.body, section.body.first_column
    if not body.rows:
        return Found()
    columns = axis_columns(section.head.rows[-1])
    values = Cells(body.numbers, compact(offset + column for column in columns))
    try:
        axis = _read_axis(section.head, columns, body.rows[0], stretches)
        axis = axis._replace(doubts=(*axis.doubts, *_of_changing_units(section, axis)))
    except GasIndexError as error:
        return Found(unread=(Unread(values, error.reason, is_unclear=True),))
    values = values._replace(columns=compact(offset + column for column in axis.columns))
    names = Labels(Cells(body.numbers, range(offset, offset + columns[0])), Content.NAMES)
    found = [Found(labels=(names,) if columns[0] else ())]
    for places, setting in stretches:
        rows = list(_rows(body.part(places), axis))
        repeated = Counter(_first_name(row) for row in rows if row.years == rows[0].years)
        for row in rows:
            cells = Cells(range(row.number, row.number + 1), values.columns)
            is_plain = max(repeated.values()) == 1 and not row.years
            found.append(_find_row(row, cells, axis, setting, is_plain, (body.numbers[0], offset)))
    joined = Found.joined(found)
    has_rates = any(unread.reason is reasons.RATE for unread in joined.unread)
    return joined._replace(
        drafts=tuple(d._replace(has_rates_beside=has_rates) for d in joined.drafts)
    )


def _read_axis(head: Grid, columns: list[int], below: Row, stretches: Sequence[Stretch]) -> _Axis:
    row = head.rows[-1]
    roles = [
        next(filter(None, (_role(cell_at(r, column)) for r in head.rows[::-1])), Role.UNKNOWN)
        for column in range(columns[0])
    ]
    cells = [row[column] for column in columns]
    corner = tuple(as_text(cell) for cell in row[: columns[0]] if not is_blank(cell))
    periods = [read_row_period(cell) for cell in cells]
    if any(map(read_part, cells)):
        axis = _named_axis(head, columns, periods, roles)
        labels = zip(below, roles, strict=False)
        has_years = any(read_years(cell) for cell, role in labels if role is not Role.UNIT)
        # One year above rows that have their own is that of the title.
        is_title = has_years and len({month_of(day) // 12 for day in axis.days}) == 1
        return axis._replace(days=() if is_title else axis.days, corner=corner)
    # The corner heads the dates, unless the rows have periods of their own for it to head.
    heads_rows = any(kind_of(cell) not in (Kind.TEXT, Kind.BLANK) for cell in below[: columns[0]])
    heading = [] if heads_rows else [[cell] for cell in row[: columns[0]][-1:]]
    column = column_at(0, cells, heading)
    if counts_half_years(column):
        raise GasIndexError(reasons.HALF_YEARS)
    timeline = own_timeline(column, stretches)
    days = tuple(timeline.days)
    if not all(days):
        raise table_refusal(
            "The row of dates has one that cannot be read. Write them all like 22.02.2019.",
            "In der Zeile der Daten ist eines nicht lesbar. Schreiben Sie alle wie 22.02.2019.",
        )
    months = min(timeline.months.values(), default=1) if all(map(starts_month, days)) else 0
    return _Axis(columns, days, [], months, roles, corner, timeline.doubts)


def _of_changing_units(section: Section, axis: _Axis) -> Iterator[Doubt]:
    """A row may give each column its own unit or base year."""
    lines = (line.cells for line in (*section.lines, *section.notes))
    for row in (*section.head.rows[:-1], *lines) if axis.days else ():
        cells = zip(axis.days, (cell_at(row, column) for column in axis.columns), strict=True)
        units = [(day, unit) for day, c in cells if isinstance(c, str) and (unit := find_unit(c))]
        for (before, old), (day, new) in pairwise(units):
            if old != new:
                yield Doubt(unit_changes(old, new), max(before, day), is_break=True)


def _role(cell: Cell) -> Role | None:
    return None if is_blank(cell) else read_heading(as_text(cell)).role


def _named_axis(
    head: Grid, columns: list[int], periods: Sequence[Period | None], roles: list[Role]
) -> _Axis:
    """The year stands over January only, or with it, or in front of it."""
    row = head.rows[-1]
    parts: list[Part | None] = [None] * len(row)
    with_label: list[range | None] = [None] * len(row)
    for column, period in zip(columns, periods, strict=True):
        parts[column] = (
            Part(period.start % 12 + 1, period.months) if period else read_part(row[column])
        )
        with_label[column] = range(period.year, period.year + 1) if period else None
    columns = [column for column in columns if parts[column]]
    axis = _Axis(columns, (), list(filter(None, parts)), next(filter(None, parts)).months, roles)
    printed = [[_years(cell_at(r, c)) for c in range(len(row))] for r in head.rows[:-1][::-1]]
    own = [label or read_years(cell) for label, cell in zip(with_label, row, strict=True)]
    for years in (*printed, own):
        if any(years[: columns[-1] + 1]):
            return axis._replace(days=tuple(filter(None, first_days(parts, years))))
    return axis


def _years(cell: Cell) -> range | None:
    return None if is_blank(cell) else read_years(cell) or years_in(as_text(cell))


def _first_name(row: _Row) -> str:
    return next((heading.text for heading in row.headings if heading.is_name), "")


def _rows(body: Grid, axis: _Axis) -> Iterator[_Row]:
    above: list[Cell] = []
    for number, row in zip(body.numbers, body.rows, strict=True):
        labels = [cell_at(row, column) for column in range(len(axis.roles))]
        first = next((place for place, cell in enumerate(labels) if not is_blank(cell)), 0)
        # A label that is merged or followed by blanks belongs to the rows below it.
        above = labels = [*above[:first], *labels[first:]] if above else labels
        zeros = any(is_zero(cell_at(row, column)) for column in axis.columns)
        if has_values(row, axis.columns) or zeros:
            yield _labelled(number, row, labels, axis)


def _labelled(number: int, row: Row, labels: Sequence[Cell], axis: _Axis) -> _Row:
    headings, years = [], None
    for cell, role in zip(labels, axis.roles, strict=True):
        if is_blank(cell):
            continue
        text = as_text(cell)
        if role is Role.UNIT and (year := read_year(cell)):
            headings.append(read_heading(f"{year}=100"))
        elif not axis.days and read_years(cell) and (role is not Role.SERIES or len(labels) == 1):
            years = years or read_years(cell)
        elif kind_of(cell) is not Kind.NUMBER or text.isdigit():
            headings.append(read_heading(text))
    if not axis.days and not years:
        names = (heading.text for heading in headings if not heading.text.isdigit())
        years = next(filter(None, map(years_in, names)), None)
        headings = [h._replace(name=read_sentence(h.name).name) for h in headings]
    return _Row(number, row, headings, years)


def _find_row(
    row: _Row, cells: Cells, axis: _Axis, setting: Setting, is_plain: bool, table: tuple[int, int]
) -> Found:
    text = ", ".join(heading.text for heading in row.headings)
    roles = {heading.role for heading in row.headings}
    if roles & {Role.RATE, Role.EXTRA}:
        reason = reasons.RATE if Role.RATE in roles else reasons.EXTRA
        return Found(unread=(Unread(cells, reason, text),))
    if not axis.days and not row.years and (Role.YEAR in axis.roles or read_sentence(text).is_note):
        return Found(unread=(Unread(cells, reasons.NO_PERIOD, text),))
    try:
        years = [row.years or setting.years, *[None] * (len(axis.parts) - 1)]
        days = axis.days or tuple(first_days(axis.parts, years))
    except GasIndexError as error:
        return Found(unread=(Unread(cells, error.reason, text, is_unclear=bool(row.years)),))
    doubts = axis.doubts
    if not axis.days:
        doubts = of_business_years((text, *axis.corner, *setting.titles), years, days)
        doubts += () if row.years else of_years_in_titles(setting.titles, years)
    if number := _day_of_row(row, axis):
        drafts = (d.having(doubts=doubts) for d in _by_day(number, cells, days, setting, table))
        return Found(tuple(drafts))
    label = find_label(text) if len(row.headings) == 1 and not axis.period_months else None
    named = [h.name if h.is_name and not h.label else h.text for h in row.headings if _names(h)]
    unit = next((heading.unit for heading in row.headings if heading.unit), "")
    piece = Piece(
        values=cells,
        days=days,
        period_months=axis.period_months,
        name=label.rest if label else ", ".join(named[:1] if is_plain else named),
        names=tuple(text for h in row.headings for text in (h.text, h.name) if text),
        titles=(*setting.titles, *_corner_titles(axis, setting)),
        is_named=bool(label.rest if label else named),
        unit=closer_unit(unit, setting.unit, is_named=bool(named)),
        contracts=contracts_of(Deliveries(), label, (), days, axis.period_months, setting),
        flags=int(any(flag_of(cell_at(row.cells, column + 1)) for column in axis.columns)),
        doubts=doubts,
    )
    role = row.headings[-1].role if row.headings else Role.UNKNOWN
    return Found((Draft(piece, setting, table, role, has_own_unit=bool(unit)),))


def _corner_titles(axis: _Axis, setting: Setting) -> list[str]:
    """A word such as "Strom" in front of the dates. It names no series, but says what they are."""
    words = (
        text for text in axis.corner if text not in setting.titles and mentions_commodity(text)
    )
    return [text for text in words if read_heading(text).role is Role.UNKNOWN]


def _day_of_row(row: _Row, axis: _Axis) -> int:
    """Under "Tag", in front of a column for each month."""
    is_by_day = axis.period_months == 1 and axis.roles in ([Role.DATE], [Role.TRADING_DAY])
    return read_day_of_month(row.cells[0]) if is_by_day else 0


def _by_day(
    number: int, cells: Cells, firsts: Sequence[int], setting: Setting, table: tuple[int, int]
) -> list[Draft]:
    pairs = zip(cells.columns, firsts, strict=True)
    days = {
        c: first + number - 1
        for c, first in pairs
        if first + number - 1 <= last_day(month_of(first))
    }
    values = cells._replace(columns=compact(days))
    piece = Piece(values, tuple(days.values()), 0, titles=setting.titles, unit=setting.unit)
    return [Draft(piece, setting, table, has_own_unit=False)] if days else []


def _names(heading: Heading) -> bool:
    is_common = heading.role in (Role.UNKNOWN, *VALUE_ROLES) and not heading.label
    return heading.is_name or not is_common or (heading.unit == PERCENT and bool(heading.name))
