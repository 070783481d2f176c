"""The flat files of Destatis GENESIS, old and new, and of Statistik Austria."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ..core.periods import first_day, month_number
from ..core.series import Strand
from .cell.labels import read_period, read_year
from .cell.numbers import find_unit, read_value, read_values
from .cell.plain import Cell, Memo, Row, as_text
from .grid import Grid, cell_at

_MOST_TITLE_ROWS = 20
_FIRST_HEADINGS = ("statistics_code", "Statistik_Code")
_CODE_HEADING = re.compile(r"\d+_(?:variable_attribute|auspr(?:ae|ä)gung)_code")
_MONTH_CODE = re.compile(r"MONAT(0[1-9]|1[0-2])", re.I)
_AUSTRIAN_MONTH = re.compile(r"\w*ZR\w*-(\d{6})", re.I)
_RATE = re.compile(r"%|prozent|percent|__CH\d", re.I)


class _Key(NamedTuple):
    codes: tuple[Cell, ...]
    labels: tuple[Cell, ...]
    unit: Cell


_Record = tuple[_Key, int, Cell, Cell]  # the series, month, value and flag


@dataclass
class _Collected:
    months: list[int] = field(default_factory=list)
    cells: list[Cell] = field(default_factory=list)
    flags: list[Cell] = field(default_factory=list)
    rows: list[int] = field(default_factory=list)


class _Genesis:
    """The month is found by its code, MONAT01 to MONAT12: its column differs from file to file."""

    def __init__(self, headings: list[str]) -> None:
        place = {heading.lower(): column for column, heading in enumerate(headings)}
        self.headings = headings
        self.year = place.get("time", place.get("zeit", 0))
        self.codes = [column for name, column in place.items() if _CODE_HEADING.fullmatch(name)]
        self.years = Memo(read_year)
        self.months = Memo(_month_of_code)
        beyond = len(headings)
        names = ("value", "value_q", "value_unit", "value_variable_code", "value_variable_label")
        self.new_form = [place.get(name, beyond) for name in names] if "value" in place else []
        # The old form has a column for each measure, PREIS1__Verbraucherpreisindex__2020=100.
        self.old_form = [
            (
                column,
                column + 1 if after.lower().endswith("__q") else beyond,
                tuple(name.split("__")[:2]),
            )
            for column, (name, after) in enumerate(zip(headings, [*headings[1:], ""], strict=True))
            if "__" in name and not name.lower().endswith("__q")
        ]

    def records(self, row: Row) -> Iterator[_Record]:
        row = [*row[: len(self.headings)], *[None] * max(len(self.headings) - len(row), 0), None]
        at = next((column for column in self.codes if self.months[row[column]]), None)
        year = self.years[row[self.year]]
        if at is None or year is None:
            return
        month = month_number(year, self.months[row[at]])
        codes = [row[column] for column in self.codes if column != at]
        labels = [row[column + 1] for column in self.codes if column != at]
        if self.new_form:
            value, flag, unit, code, label = (row[column] for column in self.new_form)
            yield _Key((*codes, code), (*labels, label), unit), month, value, flag
        for column, flags, measure in self.old_form:
            key = _Key((*codes, measure[0]), (*labels, measure[1]), self.headings[column])
            yield key, month, row[column], row[flags]


class _Austria:
    """F-VPIMZBM is the index of the month. Annual rows are passed over."""

    def __init__(self, headings: list[str], value: int) -> None:
        self.value = value
        self.codes = [c for c, name in enumerate(headings) if name.upper().startswith("C-")]

    def records(self, row: Row) -> Iterator[_Record]:
        codes = [as_text(cell_at(row, column)) for column in self.codes]
        for code in codes:
            if (found := _AUSTRIAN_MONTH.fullmatch(code)) and (month := read_period(found[1])):
                key = _Key(tuple(other for other in codes if other != code), (), "")
                yield key, month.start, cell_at(row, self.value), None


def read_office_file(grid: Grid) -> list[Strand]:
    """No strands if it is no such file. Downloads pasted below each other are read as one."""
    layout = next((found for row in grid.rows[:_MOST_TITLE_ROWS] if (found := _layout(row))), None)
    if layout is None:
        return []
    series: dict[_Key, _Collected] = {}
    for row, number in zip(grid.rows, grid.numbers, strict=True):
        if row[0] in _FIRST_HEADINGS:
            layout = _layout(row) or layout
        for key, month, value, flag in layout.records(row):
            collected = series.get(key) or series.setdefault(key, _Collected())
            collected.months.append(month)
            collected.cells.append(value)
            collected.flags.append(flag)
            collected.rows.append(number)
    return _strands(
        {key: rows for key, rows in series.items() if not _RATE.search(as_text(key.unit))}
    )


def _layout(row: Row) -> _Genesis | _Austria | None:
    if not any(isinstance(cell, str) and ("_" in cell or "F-" in cell.upper()) for cell in row):
        return None
    headings = [as_text(cell) for cell in row]
    names = [heading.lower() for heading in headings]
    if {"time", "zeit"} & set(names) and any(map(_CODE_HEADING.fullmatch, names)):
        return _Genesis(headings)
    index = (c for c, name in enumerate(names) if name.startswith("f-") and name.endswith("mzbm"))
    return next((_Austria(headings, column) for column in index), None)


def _month_of_code(cell: Cell) -> int:
    found = _MONTH_CODE.fullmatch(as_text(cell))
    return int(found[1]) if found else 0


def _strands(series: dict[_Key, _Collected]) -> list[Strand]:
    """A series is named by the codes that tell it from the others, not by "DG" for Germany."""
    shared = set.intersection(*(set(key.codes) for key in series)) if series else set()
    values = Memo(read_value)
    strands = []
    for key, collected in series.items():
        codes = [as_text(code) for code in key.codes if code]
        own = [as_text(code) for code in key.codes if code not in shared]
        specific = own or [code for code in codes if "-" in code] or codes[-1:]
        strands.append(
            Strand(
                identity=", ".join(specific),
                days=[first_day(month) for month in collected.months],
                values=read_values(collected.cells, collected.flags, values),
                rows=collected.rows,
                names=(*codes, *(as_text(label) for label in key.labels if label)),
                unit=find_unit(as_text(key.unit)),
                by_month=True,
            )
        )
    return strands
