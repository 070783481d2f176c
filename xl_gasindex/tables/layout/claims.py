"""What each column of a table is for, by its own headings and by what it holds."""

from collections.abc import Sequence

from ...core.hubs import hub_called
from ..cell.contracts import read_product_code
from ..cell.dates import day_candidates
from ..cell.headings import (
    DATE_ROLES,
    PERIOD_ROLES,
    VALUE_ROLES,
    Role,
    read_heading,
)
from ..cell.kinds import (
    FINE_KINDS,
    NAME_KINDS,
    QUARTER_KINDS,
    Kind,
)
from ..cell.labels import read_years
from ..cell.numbers import flag_of
from ..cell.plain import Cell, as_text, is_zero
from ..grid import Grid
from .columns import Column, Use, column_at, span_among
from .second_dates import are_dates_of_release, are_delivery_days, is_clerical

_ROWS_LOOKED_AT = 60


def find_columns(head: Grid, body: Grid) -> list[Column]:
    """Each column makes its claim alone. The claims together then settle the open ones."""
    seen = [column_at(at, cells, head.rows) for at, cells in enumerate(body.columns)]
    traded = next((column for column in seen if column.role in DATE_ROLES[:2]), None)
    if traded and (span := span_among(seen)) and _lies_ahead(span[0], traded):
        for column, role in zip(span, (Role.CONTRACT, Role.DELIVERY_END), strict=True):
            seen[column.at] = column._replace(role=role)
    claims = [c._replace(use=_claim(c, seen[c.at - 1] if c.at else None, seen)) for c in seen]
    claims = [c._replace(use=Use.NONE) if _is_second_date(c, claims) else c for c in claims]
    return [column._replace(use=_settled(column, claims)) for column in claims]


def _lies_ahead(start: Column, traded: Column) -> bool:
    """Unlike a window that is noted beside the table, a delivery starts after its trading day."""
    pairs = zip(
        *(map(day_candidates, c.cells[:_ROWS_LOOKED_AT]) for c in (start, traded)), strict=True
    )
    ahead = [isinstance(own, int) and own > day for own, day in pairs if isinstance(day, int)]
    return 2 * sum(ahead) > len(ahead)


def _claim(column: Column, before: Column | None, columns: Sequence[Column]) -> Use:
    role, kind, sample = column.role, column.kind, column.sample
    after = columns[column.at + 1] if column.at + 1 < len(columns) else None
    if not sample:
        if role in (Role.UNKNOWN, *VALUE_ROLES) and column.headings:
            return Use.VALUE if role in VALUE_ROLES or any(map(is_zero, column.cells)) else Use.NONE
        return Use.TIME if role in DATE_ROLES[:2] else Use.NONE
    if all(flag_of(cell) or cell in ("()", "v") for cell in sample) or role is Role.FLAG:
        return Use.FLAG
    if role is Role.UNKNOWN and set(sample) <= {"x", "X"}:  # ticks, and no series without values
        return Use.REMARK
    if kind is Kind.TEXT and any(map(read_product_code, sample)):
        return Use.CODE
    if role is Role.CONTRACT:
        return Use.SERIES if all(hub_called(as_text(cell)) for cell in sample) else Use.CONTRACT
    if role is Role.DELIVERY_END:
        return Use.DELIVERY_END
    if _holds_years(column, after):
        return Use.YEAR
    if role in PERIOD_ROLES and kind is not Kind.TEXT:
        return _claim_under_time_heading(column)
    if _counts_months(column, before, after):
        return Use.TIME
    if kind is Kind.TEXT and role is not Role.REMARK and all(map(_is_unit, sample)):
        return Use.UNIT
    if role is Role.UNIT and (kind is not Kind.NUMBER or len(set(sample)) == 1):
        return Use.UNIT
    if role is Role.SERIES:
        return Use.SERIES
    if kind is Kind.CONTRACT and _holds_remarks(column):
        return Use.REMARK
    if role in (Role.EXTRA, Role.RATE, Role.REMARK):
        return Use.REMARK if kind is Kind.TEXT else Use.EXTRA
    return _claim_by_content(column, after)


def _holds_remarks(column: Column) -> bool:
    """ "Korrigiert im Juni 2022" names a month, and is no contract."""
    is_sparse = 2 * sum(map(bool, column.cells)) <= len(column.cells)
    are_sentences = all(as_text(cell).count(" ") > 1 for cell in column.sample)
    return column.role is Role.REMARK or (is_sparse and are_sentences)


def _holds_years(column: Column, after: Column | None) -> bool:
    """The years for a column of months or quarters."""
    two_years = all(len(read_years(cell) or ()) == 2 for cell in column.sample)
    if two_years and column.role is Role.YEAR:
        return True
    is_free = column.role not in (Role.UNIT, *VALUE_ROLES)
    leads_parts = after is not None and after.kind in NAME_KINDS and is_free
    return leads_parts and (two_years or column.kind is Kind.YEAR)


def _claim_under_time_heading(column: Column) -> Use:
    if column.kind in FINE_KINDS:
        return Use.TIME
    if column.kind is not Kind.NUMBER:
        return Use.CONTRACT if column.kind is Kind.CONTRACT else Use.LONG_PERIOD
    if column.counts_to_twelve and column.role in (Role.MONTH, Role.QUARTER):
        return Use.TIME if column.role is Role.MONTH else Use.LONG_PERIOD
    # The Austrian Energy Agency heads its indices Monat, Quartal and Jahr.
    return Use.VALUE if column.role not in DATE_ROLES else Use.EXTRA


def _counts_months(column: Column, before: Column | None, after: Column | None) -> bool:
    """A year, then 1 to 12, then values."""
    if not (before and after and before.kind is Kind.YEAR and column.counts_to_twelve):
        return False
    heading = column.headings[0].text.lower() if column.headings else "m"
    repeats = len(set(filter(None, before.cells))) < len(column.cells) or len(column.cells) == 1
    return repeats and heading.startswith("m") and before.role in (Role.UNKNOWN, Role.YEAR)


def _claim_by_content(column: Column, after: Column | None) -> Use:
    role, kind = column.role, column.kind
    if kind in FINE_KINDS:
        heads_a_block = after and after.kind is Kind.NUMBER and not after.headings
        says_price = role in VALUE_ROLES or column.label
        return Use.VALUE if says_price and column.is_numeric and not heads_a_block else Use.TIME
    if kind is Kind.YEAR and column.is_numeric and column.headings and column.at:
        return Use.VALUE
    if kind in (*QUARTER_KINDS, Kind.YEAR):
        return Use.LONG_PERIOD
    if kind is Kind.CONTRACT:
        return Use.CONTRACT
    if kind is Kind.TEXT:
        if role is Role.SETTLEMENT:
            return Use.VALUE
        names_hubs = all(hub_called(as_text(cell)) for cell in column.sample)
        return Use.SERIES if role in (Role.PRICE, Role.VALUE) or names_hubs else Use.REMARK
    return Use.VALUE


def _is_unit(cell: Cell) -> bool:
    heading = read_heading(as_text(cell))
    return bool(heading.unit) and (not heading.name or heading.role is Role.RATE)


def _is_second_date(column: Column, claims: Sequence[Column]) -> bool:
    if column.use is not Use.TIME or column.kind is not Kind.DAY or not column.headings:
        return False
    others = [c for c in claims if c is not column and c.headings]
    periods = [c for c in others if c.use in (Use.TIME, Use.LONG_PERIOD) and _dates_rows(c)]
    if is_clerical(column.headings[0].text):  # many such dates to one month are its trading days
        return any(len(set(column.cells)) < 2 * len(set(c.cells)) for c in periods)
    if column.role is Role.AS_OF and len(set(column.sample)) == 1:
        return any(c.role in PERIOD_ROLES and len(set(c.sample)) > 1 for c in periods)
    if column.role in (Role.TRADING_DAY, Role.DATE):
        return any(
            are_delivery_days(c.headings[0].text, c.cells, column.cells)
            for c in others
            if c.use is Use.TIME
        )
    return (column.role is Role.AS_OF or not column.is_numeric) and any(
        are_dates_of_release(column.cells, c.cells) for c in others if c.use is Use.LONG_PERIOD
    )


def _dates_rows(column: Column) -> bool:
    is_period = column.role in PERIOD_ROLES or column.kind in FINE_KINDS
    return is_period and not is_clerical(column.headings[0].text)


def _settled(column: Column, claims: Sequence[Column]) -> Use:
    if column.use not in (Use.TIME, Use.LONG_PERIOD, Use.CONTRACT, Use.YEAR):
        return column.use
    times = [other for other in claims if other.use is Use.TIME]
    if column.use is Use.TIME:
        return _settled_dates(column, times, claims)
    if column.use is Use.LONG_PERIOD:
        return _settled_long_period(column, times, claims)
    if column.use is Use.CONTRACT and not times:  # EGIX is listed by Liefermonat
        dated = (c for c in claims if c.use is Use.CONTRACT and c.kind in FINE_KINDS)
        periods = (c for c in claims if c.use is Use.CONTRACT and c.kind in _LONG_KINDS)
        has_own = any(other.use is Use.LONG_PERIOD for other in claims)
        first = next(dated, None) or (None if has_own else next(periods, None))
        return Use.TIME if first is column else Use.CONTRACT
    return column.use


_LONG_KINDS = (Kind.QUARTER, Kind.YEAR)


def _settled_dates(column: Column, times: Sequence[Column], claims: Sequence[Column]) -> Use:
    """Beside a column that is called the date, 34296 is a pasted price or a wage, not a serial."""
    named = [
        other.at
        for other in claims
        if other.use in (Use.TIME, Use.LONG_PERIOD) and other.role in PERIOD_ROLES
    ]
    if column.at in named or column.names_parts:
        return Use.TIME
    are_months = column.kind is Kind.MONTH or column.holds_firsts
    if named and are_months and all(claims[at].role is Role.AS_OF for at in named):
        return Use.TIME  # the months, of which "Stand" says when they were known
    after = claims[column.at + 1 : column.at + 2]
    heads_a_block = after and after[0].use is Use.VALUE and not after[0].headings
    if named and column.headings and not heads_a_block:
        if any(claims[at].use is Use.TIME for at in named):
            return Use.VALUE if column.is_numeric else Use.REMARK
        if column.is_numeric and not any(other.use is Use.VALUE for other in claims):
            return Use.VALUE
    is_last = column is times[-1] and len(times) > 1 and column.is_numeric
    return Use.VALUE if is_last and all(c.use is not Use.VALUE for c in claims) else Use.TIME


def _settled_long_period(column: Column, times: Sequence[Column], claims: Sequence[Column]) -> Use:
    times = [time for time in times if _settled_dates(time, times, claims) is Use.TIME]
    left, right = claims[: column.at], claims[column.at + 1 :]
    longs = [other for other in claims if other.use is Use.LONG_PERIOD]
    filled = [cell for cell in column.cells if cell]
    is_between_values = all(any(c.use is Use.VALUE for c in side) for side in (left, right))
    is_apart = column.role in PERIOD_ROLES or not (left and left[-1].sample)
    if (
        is_between_values
        and is_apart
        and len(set(filled)) == len(filled)
        and not column.names_parts
    ):
        has_parts = right[0].use in (Use.TIME, Use.LONG_PERIOD) and right[0].names_parts
        return Use.YEAR if has_parts else Use.TIME  # a table of its own
    if column.kind is Kind.YEAR and column.is_numeric:
        has_values = any(other.use is Use.VALUE for other in claims)
        if column.role not in PERIOD_ROLES and not has_values and column is longs[-1] and left:
            return Use.VALUE
        if any(other.names_parts for other in (*times, *longs)):
            return Use.YEAR
        if not times and all(other.kind is Kind.YEAR for other in longs):
            return Use.TIME if column is longs[0] else Use.NONE
        return Use.CONTRACT if times and not column.headings else Use.YEAR
    if not times:
        return Use.TIME if column is longs[0] or longs[0].kind is Kind.YEAR else Use.CONTRACT
    is_helper = column.kind is Kind.NUMBER or all(time.names_parts for time in times)
    return Use.NONE if is_helper and column.names_parts else Use.CONTRACT
