"""Rows of a block that share their labels and their kind of period."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, compress
from typing import NamedTuple

from ...core.hubs import hub_called, hub_mentioned
from ...core.periods import starts_month
from ...core.units import is_bare_money, is_base_year
from ..cell.contracts import read_product_code
from ..cell.headings import read_heading
from ..cell.labels import read_year
from ..cell.names import name_in
from ..cell.plain import Cell, as_text, is_blank
from ..cell.sentences import read_sentence
from ..cell.units import spelled_measure
from ..grid import at, compact
from .blocks import Block
from .columns import Column, Use
from .deliveries import Deliveries
from .timeline import Timeline

_MOST_REMARKS = 30

_Labels = tuple[Use, Sequence[Cell]]


class Group(NamedTuple):
    places: Sequence[int]
    period_months: int
    identity: tuple[str, ...] = ()
    names: tuple[str, ...] = ()
    unit: str = ""
    remarks: tuple[str, ...] = ()  # on a few rows: they do not say what the series is


def label_columns(block: Block, timeline: Timeline, deliveries: Deliveries) -> list[_Labels]:
    """The columns whose words sort the rows. One with a remark here and there has no use."""
    columns = block.used_as(Use.SERIES, Use.CODE, Use.UNIT, Use.REMARK)
    labels = [(Use.SERIES, cells) for cells in deliveries.names]
    if deliveries.named_in:  # `series` may still pick one of them
        columns = [column for column in columns if column is not deliveries.named_in]
        labels.append((Use.REMARK, deliveries.named_in.cells))
    if not columns and not labels:
        return []
    dated = list(compress(range(len(timeline.days)), timeline.days))
    contracts = deliveries.contracts or [None] * len(timeline.days)
    labels += [(c.use, c.cells) for c in columns if c.use is Use.CODE]
    named = [_filled_down(c, timeline) for c in columns if c.use is Use.SERIES]
    labels = [*((Use.SERIES, cells) for cells in named), *labels]
    keys = at(list(zip(timeline.days, contracts, *named, strict=True)), dated)
    values = at((block.used_as(Use.VALUE) or block.used_as(Use.EXTRA))[0].cells, dated)
    for column in (column for column in columns if column.use is Use.REMARK):
        cells = _filled_down(column, timeline)
        if _tells_series_apart(at(cells, dated), keys, values):
            labels.append((Use.SERIES, cells))
        elif len(set(at(column.cells, dated))) <= _MOST_REMARKS:
            is_sparse = 2 * sum(map(bool, at(column.cells, dated))) <= len(dated)
            labels.append((Use.NONE if is_sparse else Use.REMARK, column.cells))
    series = [cells for use, cells in labels if use is Use.SERIES]
    labels += ((Use.UNIT, _for_each_row(c.cells, series)) for c in block.used_as(Use.UNIT))
    return [
        (use, cells)
        for use, cells in labels
        if use is not Use.SERIES or not _restates(at(cells, dated), at(contracts, dated))
    ]


def _filled_down(column: Column, timeline: Timeline) -> Sequence[Cell]:
    """A name in front of the dates, merged or followed by blanks, belongs to the rows below it."""
    if column.at > timeline.column.at or is_blank(column.cells[0]) or all(column.cells):
        return column.cells
    return list(accumulate(column.cells, _or_above))


def _for_each_row(units: Sequence[Cell], series: Sequence[Sequence[Cell]]) -> Sequence[Cell]:
    """A unit that is written only in the first row of a series holds for all its rows."""
    if all(units):
        return units
    keys = list(zip(*series, strict=True)) or [()] * len(units)
    first = dict(zip(keys[::-1], units[::-1], strict=True))
    stated = Counter(key for key, unit in zip(keys, units, strict=True) if unit)
    return [
        unit or (stated[key] == 1 and first[key]) or None
        for key, unit in zip(keys, units, strict=True)
    ]


def _or_above(above: Cell, cell: Cell) -> Cell:
    return above if is_blank(cell) else cell


def _tells_series_apart(
    cells: Sequence[Cell], keys: Sequence[object], values: Sequence[Cell]
) -> bool:
    """Whether, for most rows of one label, another label has another value on the same day."""
    if len(set(keys)) == len(keys) or any(map(is_blank, set(cells))):
        return False
    given = [row for row in zip(keys, cells, values, strict=True) if not is_blank(row[2])]
    sizes = Counter(cell for _, cell, _ in given)
    if len(sizes) == len(given) and len(set(keys)) > 1:
        return False
    first: dict[object, tuple[Cell, Cell]] = {}
    clashes: Counter[Cell] = Counter()
    for key, cell, value in given:
        other, other_value = first.setdefault(key, (cell, value))
        if other != cell and other_value != value:
            clashes.update((cell, other))
    return any(2 * count > sizes[cell] > (len(first) > 1) for cell, count in clashes.items())


def _restates(cells: Sequence[Cell], contracts: Sequence[object]) -> bool:
    """A code that merely restates the contract, such as a ticker, names no series."""
    pairs = {pair for pair in zip(cells, contracts, strict=True) if pair[0]}
    distinct, named = {cell for cell, _ in pairs}, {contract for _, contract in pairs}
    if len(distinct) < 2 or None in named:
        return False
    names_hub = any(hub_mentioned(as_text(cell)) == cell for cell in distinct)
    return len(pairs) == len(distinct) == len(named) and not names_hub


def groups_in(
    places: range, timeline: Timeline, labels: Sequence[_Labels], has_contracts: bool
) -> Iterator[Group]:
    days = at(timeline.days, places)
    dated = places if all(days) else compact(compress(places, days))
    by_key: dict[tuple[Cell, ...], list[int]] = {}
    for place, key in zip(
        dated, zip(*(at(c, dated) for _, c in labels), strict=True), strict=False
    ):
        by_key.setdefault(key, []).append(place)
    # Remarks do not make a daily table monthly, though one of them may stand on firsts only.
    firsts = not has_contracts and _only_firsts(days)
    for key, rows in by_key.items() if labels else [((), dated)]:
        texts = [(u, as_text(c)) for (u, _), c in zip(labels, key, strict=True) if not is_blank(c)]
        identity = (_series_name(text) for use, text in texts if use in (Use.SERIES, Use.CODE))
        names = tuple(text for use, text in texts if use is not Use.NONE)
        remarks = tuple(text for use, text in texts if use is Use.NONE)
        group = Group((), 0, tuple(dict.fromkeys(identity)), names, _unit(texts), remarks)
        is_monthly = firsts or (bool(group.identity) and _only_firsts(at(timeline.days, rows)))
        for months, part in _by_length(rows, timeline, is_monthly).items():
            yield group._replace(places=compact(part), period_months=months)


def _only_firsts(days: Sequence[int]) -> bool:
    """Excel turns a typed month into its first day."""
    return all(map(starts_month, filter(None, days))) and len(set(days) - {0}) > 1


def _by_length(
    places: Sequence[int], timeline: Timeline, is_monthly: bool
) -> dict[int, Sequence[int]]:
    if not timeline.months:
        return {int(is_monthly): places} if places else {}
    by_length: dict[int, list[int]] = {}
    for place in places:
        by_length.setdefault(timeline.months.get(place, int(is_monthly)), []).append(place)
    return dict(by_length)


def _series_name(text: str) -> str:
    if product := read_product_code(text):
        return product[0]
    return hub_called(text) or name_in(text) or text


def _unit(texts: Sequence[tuple[Use, str]]) -> str:
    """A unit column says it, or the series' name. A remark can only show up a base year."""
    stated = [_unit_named(text) for use, text in texts if use is Use.UNIT]
    measures = [spelled_measure(text) for use, text in texts if use is Use.UNIT]
    if measure := next(filter(None, measures), ""):  # currency and measure have a column each
        stated = [f"{unit}/{measure}" if is_bare_money(unit) else unit for unit in stated]
    stated.sort(key=lambda unit: "/" not in unit)
    stated += (read_heading(text).unit for use, text in texts if use is Use.SERIES)
    remarks = (read_sentence(text) for use, text in texts if use in (Use.REMARK, Use.NONE))
    stated += (s.unit for s in remarks if is_base_year(s.unit) or s.only_states_unit)
    return next(filter(None, stated), "")


def _unit_named(text: str) -> str:
    year = read_year(text)
    return f"{year}=100" if year else read_heading(text).unit or (text if "/" in text else "")
