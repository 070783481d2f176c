"""Turns a block of columns into strands: one for each value column and set of labels."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress, count
from typing import NamedTuple, TypeVar

from ..core.hubs import hub_called, hub_mentioned
from ..core.periods import Period, first_day, month_number, starts_month
from ..core.series import (
    NO_CONTRACT,
    ContractKey,
    Strand,
    Unusable,
    Value,
    is_given,
    is_spaced_monthly,
)
from ..core.units import PERCENT, is_base_year
from .cell.labels import read_year
from .cell.numbers import find_unit, read_values
from .cell.plain import Cell, Memo, as_text, column_letter, is_blank, is_error, shown
from .columns import Block, Column, Use
from .contracts import Label, read_contracts, read_product_code
from .deliveries import contract_cells, contract_columns, names_front_month
from .grid import Grid
from .headings import Role
from .kinds import Kind
from .timeline import Timeline, month_in_year, read_timeline
from .titles import Setting, names_delivery_year

Item = TypeVar("Item")

_RANKS = {Role.SETTLEMENT: 4, Role.PRICE: 3, Role.LAST: 2}
_MOST_REMARKS = 30
_PRICE_WORD = re.compile(r"preis\b|\bprice\b|\bpx\b", re.I)


class _Rows(NamedTuple):
    """Rows of a block that share their labels."""

    places: Sequence[int]
    identity: tuple[str, ...]
    names: tuple[str, ...]
    unit: str


def read_block(block: Block, body: Grid, setting: Setting) -> list[Strand]:
    values = block.used_as(Use.VALUE)
    if block.used_as(Use.TIME)[0].kind in (Kind.MONTH_NAME, Kind.NUMBER):
        years = [(column, _year_of(column)) for column in values]
        if any(year for _, year in years):
            return [_year_column(block, c, body, setting, year) for c, year in years if year]
    return list(_BlockReader(block, body, setting).strands())


def _year_of(column: Column) -> int | None:
    return next(filter(None, (read_year(heading.text) for heading in column.headings)), None)


def _year_column(block: Block, column: Column, body: Grid, setting: Setting, year: int) -> Strand:
    """Months down, a column for each year."""
    numbers = [month_in_year(cell) for cell in body.columns[block.used_as(Use.TIME)[0].index]]
    places = [place for place, number in enumerate(numbers) if number]
    return Strand(
        identity="",
        days=[first_day(month_number(year, number)) for number in numbers if number],
        values=read_values(_at(body.columns[column.index], places)),
        rows=_at(body.numbers, places),
        titles=setting.titles,
        unit=next((h.unit for h in column.headings if h.unit), setting.unit),
        by_month=True,
    )


def _at(items: Sequence[Item], places: Sequence[int]) -> Sequence[Item]:
    return items if len(places) == len(items) else [items[place] for place in places]


class _BlockReader:
    def __init__(self, block: Block, body: Grid, setting: Setting) -> None:
        self.block, self.body, self.setting = block, body, setting
        self.timeline: Timeline = read_timeline(block, body, setting.year)
        self.days = [day or 0 for day in self.timeline.days]
        self.contracts: list[ContractKey] = []
        self.labels: list[tuple[Use, Sequence[Cell]]] = [
            (column.use, body.columns[column.index])
            for column in block.used_as(Use.SERIES, Use.CODE, Use.UNIT, Use.REMARK)
        ]
        self._read_contracts()

    def _read_contracts(self) -> None:
        columns = contract_columns(self.block, self.timeline.contracts)
        if not columns:
            return
        best, *others = columns
        if best.kind is Kind.TEXT and (
            names_front_month(best) or self._is_by_month(range(len(self.days)))
        ):
            others.append(best)  # "Produkt" over the names of series
        else:
            codes = next((cells for use, cells in self.labels if use is Use.CODE), ())
            days = [day or first_day(2000 * 12) for day in self.days]
            cells = contract_cells(self.block, columns, self.body)
            self.contracts, around = read_contracts(cells, days, codes)
            self.labels += [(Use.SERIES, around)] if around else []
        self.labels += (
            (Use.SERIES, self.body.columns[c.index]) for c in others if c.kind is Kind.TEXT
        )

    def _is_by_month(self, places: Sequence[int]) -> bool:
        """Excel turns a typed month into its first day."""
        dated = list(compress(places, _at(self.days, places)))
        if self.timeline.months.issuperset(dated):
            return True
        days = _at(self.days, dated)
        has_contracts = any(_at(self.contracts, dated)) if self.contracts else False
        only_firsts = all(map(starts_month, days))
        return only_firsts and len(set(days)) > 1 and not has_contracts

    def _groups(self, dated: Sequence[int]) -> Iterator[_Rows]:
        labels = [(use, _at(cells, dated)) for use, cells in self.labels]
        labels = [(use, cells) for use, cells in labels if self._tells_apart(use, cells, dated)]
        groups: dict[tuple[Cell, ...], list[int]] = {}
        if not labels:
            yield _Rows(dated, (), (), "")
        for place, key in zip(
            dated, zip(*(cells for _, cells in labels), strict=True), strict=False
        ):
            groups.setdefault(key, []).append(place)
        for key, places in groups.items():
            named = [
                (use, as_text(c))
                for (use, _), c in zip(labels, key, strict=True)
                if not is_blank(c)
            ]
            identity = (_series_name(text) for use, text in named if use in (Use.SERIES, Use.CODE))
            units = [_unit_named(text) for use, text in named if use is Use.UNIT]
            units += filter(is_base_year, (find_unit(t) for use, t in named if use is Use.REMARK))
            yield _Rows(
                places,
                tuple(dict.fromkeys(identity)),
                tuple(text for _, text in named),
                next(filter(None, units), ""),
            )

    def _tells_apart(self, use: Use, cells: Sequence[Cell], dated: Sequence[int]) -> bool:
        distinct = set(cells)
        if use is Use.REMARK:
            return len(distinct) <= _MOST_REMARKS
        if use is not Use.SERIES or not self.contracts or len(distinct) < 2:
            return True
        # A code that merely restates the contract, such as a ticker, names no series.
        contracts = _at(self.contracts, dated)
        restates = (
            len(set(zip(cells, contracts, strict=True))) == len(distinct) == len(set(contracts))
        )
        return (
            not restates
            or None in contracts
            or any(hub_mentioned(as_text(c)) == c for c in distinct)
        )

    def strands(self) -> Iterator[Strand]:
        dated = list(compress(count(), self.days))
        groups = list(self._groups(dated)) if dated else []
        for column in self.block.used_as(Use.VALUE):
            values = self._values(column)
            template = self._template(column)
            template.undated = self._undated(values) if len(dated) < len(values) else []
            for rows in groups:
                if rows.unit != PERCENT:
                    yield self._strand(template, column, values, rows)

    def _values(self, column: Column) -> list[Value]:
        cells = self.body.columns[column.index]
        after = next((c for c in self.block.columns if c.index == column.index + 1), None)
        flags = self.body.columns[after.index] if after and after.use is Use.FLAG else ()
        values = read_values(cells, flags)
        last = self.block.columns[-1]
        if column.headings and not last.headings and last.use is Use.VALUE:
            self._mark_split_decimals(values, cells, self.body.columns[column.index + 1])
        return values

    def _mark_split_decimals(
        self, values: list[Value], cells: Sequence[Cell], following: Sequence[Cell]
    ) -> None:
        """A decimal comma in a comma-separated file makes two cells of one number."""
        for place, pair in enumerate(zip(cells, following, strict=True)):
            if all(isinstance(cell, str) and cell.isdigit() for cell in pair):
                values[place] = Unusable(f"{pair[0]} | {pair[1]}")

    def _undated(self, values: Sequence[Value]) -> list[tuple[int, str]]:
        """Rows with a value and a broken date. A row of means or a note has words there."""
        cells = self.body.columns[self.timeline.column.index]
        looks_like_date = Memo(
            lambda cell: is_error(cell) or bool(re.search(r"\d\D{1,5}\d|^\d{5}", as_text(cell)))
        )
        return [
            (self.body.numbers[place], shown(cells[place]))
            for place, day in enumerate(self.days)
            if not day
            and is_given(values[place])
            and not isinstance(values[place], Unusable)
            and (
                looks_like_date[cells[place]]
                or (
                    is_blank(cells[place])
                    and self.contracts
                    and isinstance(self.contracts[place], Period)
                )
            )
        ]

    def _template(self, column: Column) -> Strand:
        """What the heading says about all of a column's rows."""
        headings = column.headings
        own = [
            h.name
            for h in headings[::-1]
            if h.name and h.role in (Role.UNKNOWN, Role.SETTLEMENT, Role.LAST)
        ]
        rank = _RANKS.get(column.role, 1 if headings else 0)
        name = " ".join(own)
        letter = column_letter(self.body.first_column + column.index)
        if column.label:
            identity = hub_mentioned(name) or (re.sub(r" F$", "", name) if rank == 1 else "")
            rank = max(rank, _RANKS[Role.PRICE]) if column.role is not Role.LAST else rank
        elif rank == 1 and self.contracts and _PRICE_WORD.search(name):
            identity, rank = name, _RANKS[Role.PRICE]
        elif any(heading.role is Role.UNKNOWN and heading.name for heading in headings):
            identity, rank = hub_called(name) or name, 1 if rank == _RANKS[Role.PRICE] else rank
        elif len(self.block.used_as(Use.VALUE)) > 1:
            identity = hub_mentioned(name) or (headings[0].text if headings else letter)
        else:
            identity = hub_mentioned(name)
        return Strand(
            identity=identity,
            days=(),
            values=(),
            rows=(),
            names=(*(h.text for h in headings), *own) or (letter,),
            titles=self.setting.titles,
            unit=next((h.unit for h in headings if h.unit), self.setting.unit),
            rank=rank,
        )

    def _strand(self, template: Strand, column: Column, values: list[Value], rows: _Rows) -> Strand:
        days = _at(self.days, rows.places)
        by_month = self._is_by_month(rows.places)
        identity = [*rows.identity, template.identity] if template.identity else rows.identity
        contracts = self._contracts_of(column.label, rows.places, by_month)
        return replace(
            template,
            identity=", ".join(identity) or self.setting.hub,
            names=(*rows.names, *rows.identity, *template.names),
            days=days,
            values=_at(values, rows.places),
            rows=_at(self.body.numbers, rows.places),
            contracts=contracts,
            months=() if contracts else self._months_beside(rows.places),
            unit=rows.unit or template.unit,
            # Among monthly series, one headed "Index" is no better than one headed "Lohn".
            rank=min(template.rank, 1) if by_month and not contracts else template.rank,
            by_month=by_month,
        )

    def _months_beside(self, places: Sequence[int]) -> Sequence[int]:
        if not self.timeline.beside:
            return ()
        days, beside = _at(self.days, places), _at(self.timeline.beside, places)
        months = [month or day for month, day in zip(beside, days, strict=True)]
        dates = set(zip(months, days, strict=True))
        return months if is_spaced_monthly(len(dates), len(set(months))) else ()

    def _contracts_of(
        self, label: Label | None, places: Sequence[int], by_month: bool
    ) -> Sequence[ContractKey] | None:
        named = _at(self.contracts, places) if self.contracts else ()
        if any(named):
            return [contract or NO_CONTRACT for contract in named] if None in named else named
        if label and not (
            by_month and label.traded_on(self.days[places[0]]).months in (1, 12) and label.rest
        ):
            return [label.traded_on(day) for day in _at(self.days, places)]
        titled = self.setting.contract
        if titled and not names_delivery_year(self.setting.titles):
            # A title may as well name the time of trading.
            is_ahead = first_day(titled.start) > max(_at(self.days, places))
            titled = titled if is_ahead and not by_month else None
        return [titled] * len(places) if titled else None


def _series_name(text: str) -> str:
    product = read_product_code(text)
    return product[0] if product else hub_called(text) or text


def _unit_named(text: str) -> str:
    if year := read_year(text):
        return f"{year}=100"
    return PERCENT if "%" in text else find_unit(text)
