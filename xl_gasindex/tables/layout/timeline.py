"""The day or period of each row of a block."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from typing import NamedTuple

from ...core.errors import GasIndexError
from ...core.periods import Period, first_day, last_day, month_of, starts_month
from ...core.strands import Doubt
from ...core.text import Text
from ..cell.dates import day_candidates, read_days
from ..cell.headings import DATE_ROLES, TIME_ROLES, Role
from ..cell.kinds import NAME_KINDS, QUARTER_KINDS, Kind, kind_of
from ..cell.labels import (
    Part,
    read_count,
    read_day_of_month,
    read_part,
    read_period,
    read_row_period,
    read_years,
)
from ..cell.names import WORD
from ..cell.plain import Cell, Memo, as_text, column_letter, is_blank
from .blocks import Block
from .columns import SHORT_MONTH, Column, Use, is_month_with_a_point, span_among
from .date_doubts import of_days_of_publication, of_evening_stamps, of_numbered_months
from .settings import Stretch
from .spans import periods_between
from .year_doubts import (
    of_business_years,
    of_whole_years,
    of_years_beside,
    of_years_in_titles,
    starts_business_years,
)
from .years import first_days

_RAISED_DIGIT = re.compile(r"(\D+(?:\d\d|\d{4}))\d\)?")
HALF_YEAR = re.compile(r"halbjahr|hj\.?|half(?:[- ]year)?", re.I)
_HEADED_PERIODS = {Role.QUARTER: 3, Role.YEAR: 12}


class Timeline(NamedTuple):
    column: Column
    days: Sequence[int]  # a period stands as its first day, and 0 for a row without one
    months: Mapping[int, int]  # for the places in `days` that are periods, their length
    contracts: Column | None = None  # a second column of dates that holds delivery months
    beside: Sequence[int] = ()  # or else the month that each row is for
    doubts: tuple[Doubt, ...] = ()


def time_column(block: Block) -> Column:
    """Trading days before months, a clearer heading before a vaguer one, then earlier dates."""
    return min(block.used_as(Use.TIME), key=_preference)


def _preference(column: Column) -> tuple[bool, bool, int, int]:
    clarity = TIME_ROLES.index(column.role) if column.role in TIME_ROLES else len(TIME_ROLES)
    days = [day for day in map(day_candidates, column.sample) if isinstance(day, int)]
    is_monthly = not column.sample or (clarity > 1 and all(map(starts_month, days)))
    return is_monthly, column.kind is not Kind.DAY, clarity, min(days, default=0)


def read_timeline(block: Block, stretches: Sequence[Stretch]) -> Timeline:
    column = time_column(block)
    span = span_among(block.used_as(Use.TIME))
    if span and column.role not in (Role.MONTH, Role.TRADING_DAY, Role.DATE):
        timeline = _of_spans(*span)
        differ = (of_years_beside(year, timeline.days) for year in block.used_as(Use.YEAR))
        return timeline._replace(doubts=tuple(chain.from_iterable(differ)))
    if column.names_parts:
        years = _printed_years(block, column, stretches)
        timeline = _with_days(parts_under(column, years), block)
        texts = [heading.text for c in block.used_as(Use.YEAR) for heading in c.headings]
        texts += (title for _, setting in stretches for title in setting.titles)
        is_dated = all(map(_year_of_label, column.sample))
        doubts = () if is_dated else of_business_years(texts, years, timeline.days)
        if not is_dated and not block.used_as(Use.YEAR):
            doubts += of_years_in_titles(texts, years)
        return timeline._replace(doubts=(*timeline.doubts, *doubts))
    own = own_timeline(column, stretches)
    days, months = own.days if own.months else _filled_down(own.days, block), own.months
    others = [other for other in block.used_as(Use.TIME) if other is not column]
    contracts = next((other for other in others if _is_delivery(other, days)), None)
    beside = () if contracts else _months_beside(block, others)
    unused = () if beside or delivery_years(block, days) else block.used_as(Use.YEAR)
    doubts = tuple(doubt for year in unused for doubt in of_years_beside(year, days))
    return Timeline(column, days, months, contracts, beside, own.doubts + doubts)


def own_timeline(column: Column, stretches: Sequence[Stretch]) -> Timeline:
    """What a column or row of whole dates says, with its heading."""
    days, months = _days_and_periods(column)
    titles = [title for _, setting in stretches for title in setting.titles]
    is_yearly = months and all(months.get(place) == 12 for place, day in enumerate(days) if day)
    doubts = (
        *(of_whole_years(column, titles) if is_yearly else ()),
        *of_numbered_months(column, titles),
        *of_evening_stamps(column),
        *of_days_of_publication(column, days),
    )
    return Timeline(column, days, months, doubts=doubts)


def counts_half_years(column: Column) -> bool:
    """Under "Halbjahr", 2/2022 is not February."""
    if not any(HALF_YEAR.fullmatch(heading.text) for heading in column.headings):
        return False
    periods = filter(None, map(read_period, column.sample))
    numbers = {period.start % 12 // period.months + 1 for period in periods}
    return numbers in ({2}, {1, 2}) or column.kind in QUARTER_KINDS


def _of_spans(start: Column, end: Column) -> Timeline:
    firsts, (lasts, lengths) = _days_and_periods(start)[0], _days_and_periods(end)
    lasts = [
        last_day(month_of(day) + lengths[place] - 1) if place in lengths else day
        for place, day in enumerate(lasts)
    ]
    months = periods_between(firsts, lasts)
    if not months:
        return Timeline(start, *_days_and_periods(start))
    return Timeline(end, [day * (place in months) for place, day in enumerate(firsts)], months)


def _filled_down(days: Sequence[int], block: Block) -> Sequence[int]:
    """A pivot table prints each day once, in front of the first of its contracts."""
    contracts = block.used_as(Use.CONTRACT)[:1]
    if not contracts or all(days) or not days[0] or contracts[0].at < time_column(block).at:
        return days
    rows = zip(days, time_column(block).cells, contracts[0].cells, strict=True)
    filled, above = [], 0
    for day, cell, contract in rows:
        above = day or (above if is_blank(cell) and not is_blank(contract) else 0)
        filled.append(above)
    printed = [day for day in days if day]
    keys = [key for key in zip(filled, contracts[0].cells, strict=True) if key[0]]
    is_pivot = len(set(printed)) == len(printed) and len(set(keys)) == len(keys)
    return filled if is_pivot and 2 * len(keys) > 3 * len(printed) else days


def delivery_years(block: Block, days: Sequence[int]) -> list[Column]:
    """A column "Jahr" beside contracts such as Q1, unless it only repeats the dates' year."""
    if not any(column.kind in NAME_KINDS for column in block.used_as(Use.CONTRACT)):
        return []
    return [column for column in block.used_as(Use.YEAR) if any(of_years_beside(column, days))]


def day_column(block: Block) -> Column | None:
    """Year, month and day may have a column each."""
    numbers = (c for c in block.used_as(Use.EXTRA) if c.role in (Role.TRADING_DAY, Role.DATE))
    days = next((c for c in numbers if all(map(read_day_of_month, c.sample))), None)
    return days if days and time_column(block).names_parts else None


def _with_days(timeline: Timeline, block: Block) -> Timeline:
    column = day_column(block)
    if column is None or set(timeline.months.values()) != {1}:
        return timeline
    days = []
    for first, number in zip(timeline.days, map(read_day_of_month, column.cells), strict=True):
        exists = first and number and month_of(first + number - 1) == month_of(first)
        days.append(first + number - 1 if exists else 0)
    return timeline._replace(days=days, months={})


def _days_and_periods(column: Column) -> tuple[Sequence[int], dict[int, int]]:
    found = read_days(column.cells)
    days: list[int] = found  # type: ignore[assignment]
    months: dict[int, int] = {}
    if not all(found):
        days = [day or 0 for day in found]
        periods = Memo(_month_with_a_point if column.kind is Kind.MONTH else read_row_period)
        for place in (place for place, day in enumerate(found) if not day):
            if period := periods[column.cells[place]]:
                days[place], months[place] = first_day(period.start), period.months
        for place, month in _months_with_footnotes(column.cells, days, months):
            days[place], months[place] = first_day(month), 1
    length = _HEADED_PERIODS.get(column.role)
    if length and max(months.values(), default=0) < 3 and (starts := _starts(column, days, length)):
        days = [day and first_day(starts[day]) for day in days]
        months = dict.fromkeys(range(len(days)), length)
    return days, months


def _starts(column: Column, days: Sequence[int], length: int) -> dict[int, int]:
    """Under "Quartal" or "Jahr" a date stands for that period, and 2/2020 is the second quarter."""
    months = {day: month_of(day) for day in days if day}
    numbers = {month % 12 for month in months.values()}
    has_names = any(
        WORD.search(as_text(cell)) for cell in column.sample if kind_of(cell) is Kind.MONTH
    )
    if length == 3 and numbers <= {0, 1, 2, 3} and numbers & {1, 2} and not has_names:
        return {day: month + 2 * (month % 12) for day, month in months.items()}
    if length == 12 and starts_business_years(column, months):
        return {}
    starts = {day: Period.around(month, length).start for day, month in months.items()}
    return starts if len(set(starts.values())) == len(starts) else {}


def _months_with_footnotes(
    cells: Sequence[Cell], days: Sequence[int], months: Mapping[int, int]
) -> Iterator[tuple[int, int]]:
    """A raised 1 turns Apr.20 into Apr.201. It is that month if it follows on the one above."""
    above = None
    for place, (cell, day) in enumerate(zip(cells, days, strict=True)):
        if day and months.get(place, 1) == 1:
            above = day
        elif above and not day and (found := _RAISED_DIGIT.fullmatch(as_text(cell))):
            period = read_row_period(found[1])
            if period and period.months == 1 and abs(period.start - month_of(above)) == 1:
                above = first_day(period.start)
                yield place, period.start


def _month_with_a_point(cell: Cell) -> Period | None:
    if is_month_with_a_point(cell):
        cell = f"{cell:.4f}" if isinstance(cell, float) else as_text(cell).replace(",", ".")
    elif isinstance(cell, str) and SHORT_MONTH.fullmatch(cell.strip()):
        cell = cell.replace(".", "/")
    return read_row_period(cell)


def _months_beside(block: Block, columns: Sequence[Column]) -> Sequence[int]:
    """In "Monat, WPI, Stand", the date may be that of publication."""
    for column in columns:
        if column.names_parts:
            if block.used_as(Use.YEAR):
                with suppress(GasIndexError):  # the dates need no help from them
                    return parts_under(column, _printed_years(block, column, ())).days
        elif column.kind is Kind.MONTH or column.role is Role.MONTH or column.holds_firsts:
            return _days_and_periods(column)[0]
    return ()


def _is_delivery(column: Column, days: Sequence[int]) -> bool:
    """A month beside the trading day is either its own month, as a label, or the contract."""
    if column.role in DATE_ROLES or column.kind not in (Kind.DAY, Kind.MONTH):
        return False
    both = zip(days, _days_and_periods(column)[0], strict=True)
    pairs = [(month_of(own), month_of(other)) for own, other in both if own and other]
    labels_rows = column.role is Role.MONTH and len({other for _, other in pairs}) == len(pairs)
    return not labels_rows and 2 * sum(other > own for own, other in pairs) > len(pairs)


def _printed_years(
    block: Block, column: Column, stretches: Sequence[Stretch]
) -> list[range | None]:
    """The year is in a column of its own, in a row of its own, with January, or in a title."""
    before = [c for c in block.columns if c.at < column.at and c.use in (Use.NONE, Use.REMARK)]
    sources = block.used_as(Use.YEAR)[:1] or before
    read, own = Memo(read_years), Memo(_year_of_label)
    years = [own[cell] for cell in column.cells]
    for source in sources:
        years = [known or read[cell] for known, cell in zip(years, source.cells, strict=True)]
    is_printed = any(years)
    if years and column.headings:  # a year in the corner, where "Monat" would stand
        years[0] = years[0] or read_years(column.headings[0].text)
    for places, setting in stretches:
        is_bare = any(read_years(line.text) for line in setting.own_lines)
        is_new = is_bare or setting.starts_table or any(c.years for c in setting.captions[-1:])
        if places and is_new and (is_bare or not is_printed):
            years[places.start] = years[places.start] or setting.years
    return years


def _year_of_label(cell: Cell) -> range | None:
    period = read_row_period(cell) if kind_of(cell) in (Kind.MONTH, Kind.QUARTER) else None
    return range(period.year, period.year + 1) if period else read_years(cell)


def parts_under(column: Column, years: Sequence[range | None]) -> Timeline:
    """A column of months or quarters without their years."""
    length, doubts = _length_of_parts(column, years)
    read = Memo(lambda cell: _part(cell, length, counts=column.kind is Kind.NUMBER))
    parts = [read[cell] for cell in column.cells]
    days = first_days(parts, years)
    return Timeline(column, days, dict.fromkeys(range(len(days)), length), doubts=doubts)


def _length_of_parts(
    column: Column, years: Sequence[range | None]
) -> tuple[int, tuple[Doubt, ...]]:
    if column.kind in NAME_KINDS:
        return (1 if column.kind is Kind.MONTH_NAME else 3), ()
    if column.role is Role.QUARTER:
        return 3, ()
    says_months = any(h.text.lower().startswith("m") or "mon" in h.text for h in column.headings)
    numbers = Counter(part.month for cell in column.cells if (part := _part(cell, 1, counts=True)))
    if says_months or max(numbers, default=0) > 4:
        return 1, ()
    unclear = Text(
        "The numbers in column {column} may be months or quarters. Write Monat or Quartal above "
        "them.",
        "Die Zahlen in Spalte {column} können Monate oder Quartale sein. Schreiben Sie Monat oder "
        "Quartal darüber.",
        column=column_letter(column.at),
    )
    if len(set(years) - {None}) > 1:
        raise GasIndexError(unclear, general=True)
    return 1, (Doubt(unclear),)


def _part(cell: Cell, length: int, *, counts: bool) -> Part | None:
    if number := read_count(cell):
        month = (number - 1) * length + 1
        return Part(month, length) if 0 < month <= 12 and (counts or length == 1) else None
    period = read_row_period(cell)
    part = Part(period.start % 12 + 1, period.months) if period else read_part(cell)
    return part if part and part.months == length else None
