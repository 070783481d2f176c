"""The flat files of Destatis GENESIS, old and new, and of Statistik Austria."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...core.periods import Period, first_day, month_number
from ..cell.labels import Part, read_period, read_year
from ..cell.plain import Cell, Memo, Row, as_text
from ..cell.units import find_unit
from ..grid import Grid, cell_at, compact
from . import reasons
from .drafts import Draft, Found
from .model import Cells, Content, Labels, Piece, Unread

_MOST_TITLE_ROWS = 20
_FIRST_HEADINGS = ("statistics_code", "Statistik_Code")
_CODE_HEADING = re.compile(r"\d+_(?:variable_attribute|auspr(?:ae|ä)gung)_code")
_PART_CODE = re.compile(r"MONAT(0[1-9]|1[0-2])|QUART([1-4])|HALBJ([12])", re.I)
_AUSTRIAN_PERIOD = re.compile(r"\w*ZR\w*-(\d{6}|\d{4})", re.I)
_RATE = re.compile(r"%|prozent|percent|__CH\d", re.I)
_WHOLE_YEAR = Part(1, 12)


class _Key(NamedTuple):
    codes: tuple[Cell, ...]
    labels: tuple[Cell, ...]
    unit: Cell
    column: int
    has_flags: bool
    months: int


_Record = tuple[_Key, int]  # the series, and the first month of the period


class _Genesis:
    """A month or quarter is found by its code, such as MONAT01: its column differs by file."""

    def __init__(self, headings: list[str]) -> None:
        place = {heading.lower(): column for column, heading in enumerate(headings)}
        self.headings = headings
        self.year = place.get("time", place.get("zeit", 0))
        self.codes = [column for name, column in place.items() if _CODE_HEADING.fullmatch(name)]
        self.names = [c for name, c in place.items() if name.endswith(("_code", "_label"))]
        self.periods, self.years, self.parts = [self.year], Memo(read_year), Memo(_part_of_code)
        names = ("value_unit", "value_variable_code", "value_variable_label")
        self.value = place.get("value")
        self.measure = [place.get(name, len(headings)) for name in names]
        self.flags = place.get("value_q")
        # The old form has a column for each measure, PREIS1__Verbraucherpreisindex__2020=100.
        self.old_form = [
            (column, after.lower().endswith("__q"), tuple(name.split("__")[:2]))
            for column, (name, after) in enumerate(zip(headings, [*headings[1:], ""], strict=True))
            if "__" in name and not name.lower().endswith("__q")
        ]

    def flags_for(self, key: _Key) -> int | None:
        return self.flags if key.column == self.value else key.column + 1 if key.has_flags else None

    def records(self, row: Row) -> Iterator[_Record]:
        row = [*row[: len(self.headings)], *[None] * max(len(self.headings) - len(row), 0), None]
        at = next((column for column in self.codes if self.parts[row[column]]), None)
        part = _WHOLE_YEAR if at is None else self.parts[row[at]] or _WHOLE_YEAR
        year = self.years[row[self.year]]
        if year is None or part.months == 6:
            return
        month = month_number(year, part.month)
        codes = [row[column] for column in self.codes if column != at]
        labels = [row[column + 1] for column in self.codes if column != at]
        if self.value is not None:
            unit, code, label = (row[column] for column in self.measure)
            yield _Key((*codes, code), (*labels, label), unit, self.value, True, part.months), month
        for column, has_flags, (code, label) in self.old_form:
            unit = self.headings[column]
            yield (
                _Key((*codes, code), (*labels, label), unit, column, has_flags, part.months),
                month,
            )


class _Austria:
    """F-VPIMZBM is the index of the period. The other columns derive from it."""

    def __init__(self, headings: list[str], value: int) -> None:
        self.value, self.periods = value, list[int]()
        self.codes = [c for c, name in enumerate(headings) if name.upper().startswith("C-")]
        self.names = self.codes

    def flags_for(self, key: _Key) -> int | None:
        return None

    def records(self, row: Row) -> Iterator[_Record]:
        codes = [as_text(cell_at(row, column)) for column in self.codes]
        for code in codes:
            if period := _austrian_period(code):
                others = tuple(other for other in codes if other != code)
                yield _Key(others, (), "", self.value, False, period.months), period.start


def _austrian_period(code: str) -> Period | None:
    found = _AUSTRIAN_PERIOD.fullmatch(code)
    return read_period(found[1]) if found else None


def _form(row: Row) -> _Genesis | _Austria | None:
    if not any(isinstance(cell, str) and ("_" in cell or "F-" in cell.upper()) for cell in row):
        return None
    headings = [as_text(cell) for cell in row]
    names = [heading.lower() for heading in headings]
    if {"time", "zeit"} & set(names) and any(map(_CODE_HEADING.fullmatch, names)):
        return _Genesis(headings)
    index = (c for c, name in enumerate(names) if name.startswith("f-") and name.endswith("mzbm"))
    return next((_Austria(headings, column) for column in index), None)


def _part_of_code(cell: Cell) -> Part | None:
    found = _PART_CODE.fullmatch(as_text(cell))
    if not found:
        return None
    months = 1 if found[1] else 3 if found[2] else 6
    return Part((int(found[1] or found[2] or found[3]) - 1) * months + 1, months)


def find_in_office_file(grid: Grid) -> Found | None:
    """None if it is no such file. Downloads pasted below each other are read as one."""
    form = next(filter(None, map(_form, grid.rows[:_MOST_TITLE_ROWS])), None)
    if form is None:
        return None
    series: dict[_Key, tuple[list[int], list[int], int | None]] = {}
    for row, number in zip(grid.rows, grid.numbers, strict=True):
        if row[0] in _FIRST_HEADINGS:
            form = _form(row) or form
        for key, month in form.records(row):
            rows, days, _ = series.get(key) or series.setdefault(key, ([], [], form.flags_for(key)))
            rows.append(number)
            days.append(first_day(month))
    offset = grid.first_column
    labels = [Labels(Cells(grid.numbers, (offset + c,)), Content.PERIODS) for c in form.periods]
    labels += (Labels(Cells(grid.numbers, (offset + c,)), Content.NAMES) for c in form.names)
    indices = [key for key in series if not _RATE.search(as_text(key.unit))]
    shared = set.intersection(*(set(key.codes) for key in indices)) if indices else set()
    drafts, unread = [], []
    for key, (rows, days, flags) in series.items():
        cells = Cells(compact(rows), (offset + key.column,))
        piece = _piece(key, shared, cells, days, None if flags is None else flags - key.column)
        if _RATE.search(as_text(key.unit)):
            unread.append(Unread(cells, reasons.RATE, as_text(key.unit)))
        else:
            drafts.append(Draft(piece))
    return Found(tuple(drafts), tuple(labels), tuple(unread))


def _piece(key: _Key, shared: set[Cell], cells: Cells, days: list[int], flags: int | None) -> Piece:
    """A series is named by the codes that tell it from the others, not by "DG" for Germany."""
    codes = [as_text(code) for code in key.codes if code]
    labels = [as_text(label) for label in key.labels if label]
    own = [as_text(code) for code in key.codes if code not in shared]
    return Piece(
        values=cells,
        days=tuple(days),
        period_months=key.months,
        name=", ".join(own or [code for code in codes if "-" in code] or labels[-1:] or codes[-1:]),
        names=(*codes, *labels),
        is_named=True,
        unit=find_unit(as_text(key.unit)),
        flags=flags or 0,
    )
