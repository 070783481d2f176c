"""GASINDEX_INSPECT: what the reader sees in a table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import pairwise, repeat
from typing import Any, NamedTuple

from ..core.calculation import Calculation
from ..core.errors import GasIndexError, refusal
from ..core.observations import as_number
from ..core.periods import Period, month_of
from ..core.quantity import Quantity
from ..core.series import Series
from ..core.strands import ZERO, Strand, Unusable, frequency_name, is_given
from ..core.table import Table, by_series
from ..core.text import Text, joined
from ..core.units import is_base_year
from ..tables.cell.names import codes_in, other_spellings
from ..tables.cell.plain import as_rows
from ..tables.layout.leftovers import leftovers
from ..tables.layout.model import Cells, Unread
from ..tables.reader import Sheet, Sheets, read_sheet, strands_of
from .declaration import Outcome, output
from .explain import language_among
from .tabular import Tabular
from .value_table import ValueTable

_HEADINGS = (
    "Status",
    "Name",
    "Code",
    Text("Frequency", "Frequenz"),
    Text("Contracts", "Kontrakte"),
    Text("Unit", "Einheit"),
    Text("From", "Von"),
    Text("First value", "Erster Wert"),
    Text("To", "Bis"),
    Text("Last value", "Letzter Wert"),
    Text("Count", "Anzahl"),
    Text("Cells", "Zellen"),
    Text("Remark", "Hinweis"),
)
_SERIES = Text("Series", "Reihe")
_ON_REQUEST = Text("Only by name", "Nur mit Namen")
_PICKED = Text("Picked", "Gewählt")
_NOT_READ = Text("Not read", "Nicht gelesen")
_UNCLEAR = Text("Unclear", "Unklar")
_ADDRESS = re.compile(r"\$?([A-Z]{1,3})\$?([1-9]\d{0,6})", re.ASCII)
_MOST_REMARKS = 3
_MOST_CONTRACTS = 6


class _Place(NamedTuple):
    sheet: str
    cells: Cells


class _Value(NamedTuple):
    day: int
    number: Quantity


@dataclass(frozen=True)
class Inspect(Tabular):
    def call(self, arguments: Sequence[Any]) -> Outcome:
        """Even a mistake in the options is told in a row."""
        try:
            return super().call(arguments)
        except GasIndexError as error:
            try:
                lang = language_among(arguments[1:2])
            except GasIndexError:
                lang = "en"
            rows = _HEADINGS, _remark_row(_UNCLEAR, error.reason)
            return Outcome([[output(value, lang) for value in row] for row in rows])


def as_sheets(argument: Any) -> Sheets:
    return argument if isinstance(argument, Sheets) else Sheets({"": as_rows(argument)})


def inspect(calc: Calculation, source: Sheets) -> ValueTable:
    if source.failure:
        return ValueTable(_HEADINGS, [_remark_row(_UNCLEAR, source.failure.reason)])
    top, left = _corner(calc.options.corner)
    sheets = {title: read_sheet(as_rows(rows), top) for title, rows in source.rows.items()}
    strands = strands_of(sheets)
    keeps_zeros = calc.options.zeros == "keep"
    rows = [_series_row(series, keeps_zeros) for series in _all_series(strands)]
    if strands and calc.options.series:
        rows.append(_pick_row(Table(strands), calc.options.series))
    for title, sheet in sheets.items():
        rows += _unread_rows(sheet, title if len(sheets) > 1 else "")
    if not rows:
        rows.append(_remark_row(_UNCLEAR, Text("Found no table.", "Keine Tabelle gefunden.")))
    return ValueTable(_HEADINGS, [[*row[:-2], _address(row[-2], left), row[-1]] for row in rows])


def _corner(address: str) -> tuple[int, int]:
    """A function is not told where its range lies."""
    found = _ADDRESS.fullmatch(address.upper() or "A1")
    if not found:
        raise refusal(
            "corner={found} is no cell. Give the first cell of the range, such as B5.",
            "corner={found} ist keine Zelle. Geben Sie die erste Zelle des Bereichs an, etwa B5.",
            found=address,
        )
    places = enumerate(reversed(found[1]))
    return int(found[2]), sum((ord(letter) - ord("A") + 1) * 26**n for n, letter in places) - 1


def _all_series(strands: Sequence[Strand]) -> Iterator[list[Strand]]:
    """One name on two base years is shown as two series."""
    for series in by_series(strands):
        kinds: dict[tuple[bool, str], list[Strand]] = {}
        for strand in series:
            base_year = strand.unit if is_base_year(strand.unit) else ""
            kinds.setdefault((bool(strand.aside), base_year), []).append(strand)
        yield from kinds.values()


def _pick_row(table: Table, wanted: str) -> list[object]:
    try:
        series = table.series(wanted)
    except GasIndexError as error:
        return _remark_row(_UNCLEAR, error.reason)
    return _remark_row(_PICKED, f"series={wanted}", series.name, _place_of(series.strands))


def _series_row(strands: Sequence[Strand], keeps_zeros: bool) -> list[object]:
    first = strands[0]
    values = sorted(_values(strands, keeps_zeros), key=lambda value: value.day)
    remarks: list[object] = []
    status, months = _SERIES, max(strand.period_months for strand in strands)
    try:
        months = Series(strands).period_months
    except GasIndexError as error:
        status = _UNCLEAR
        remarks.append(error.reason)
    if first.aside:
        status = _ON_REQUEST
        remarks.append(first.aside.reason)
    remarks += _remarks(strands, keeps_zeros)
    if months and not any(strand.contracts for strand in strands):
        remarks += _gaps(values, months)
    units = [*(s.unit for s in strands), *(value.number.unit for value in values)]
    ends: list[object] = [None] * 4
    if values:
        ends = [x for v in (values[0], values[-1]) for x in (_when(v.day, months), v.number.value)]
    return [
        status,
        *_name_and_code(first),
        frequency_name(months),
        _contracts(strands),
        ", ".join(dict.fromkeys(filter(None, units))),
        *ends,
        len(values),
        _place_of(strands),
        joined(*remarks),
    ]


def _values(strands: Sequence[Strand], keeps_zeros: bool) -> Iterator[_Value]:
    for strand in strands:
        for day, value in zip(strand.days, strand.values, strict=True):
            if value == ZERO and keeps_zeros:
                yield _Value(day, Quantity(Decimal(0)))
            elif is_given(value) and (number := as_number((value, 0, strand))):
                yield _Value(day, number)


def _name_and_code(strand: Strand) -> tuple[str, str]:
    """Where a code is all its name, the label beside that code is shown."""
    codes = [code for text in (strand.identity, *strand.names) for code in codes_in(text)]
    name = strand.identity or next(iter(strand.names[::-1]), "")
    if codes and name == codes[0]:
        labels = [text for text in strand.names if not codes_in(text)]
        name = max(labels[-2:-1] if len(labels) > 3 else labels, key=len, default=name)
    elif codes and name.startswith(codes[0]):
        name = other_spellings(name)[-1]
    if not strand.is_named and not strand.identity:
        name = next(iter(strand.titles[::-1]), name)
    return name, ", ".join(dict.fromkeys(codes))


def _when(day: int, months: int) -> object:
    if not months:
        return date.fromordinal(day)
    period = Period.around(month_of(day), months)
    if months == 3:
        return f"Q{period.start % 12 // 3 + 1}/{period.year}"
    return period if months == 1 else str(period.year)


def _contracts(strands: Sequence[Strand]) -> object:
    keys = {key for strand in strands for key in strand.contracts or ()}
    listed = sorted(key for key in keys if isinstance(key, Period))
    if len(listed) <= _MOST_CONTRACTS:
        return listed
    return Text(
        "{count}, from {first} to {last}",
        "{count}, von {first} bis {last}",
        count=len(listed),
        first=listed[0],
        last=listed[-1],
    )


def _remarks(strands: Sequence[Strand], keeps_zeros: bool) -> Iterator[Text]:
    doubts = dict.fromkeys(doubt.text for strand in strands for doubt in strand.doubts)
    yield from list({doubt.render("en"): doubt for doubt in doubts}.values())[:_MOST_REMARKS]
    cells = [
        (row, value, key)
        for s in strands
        for row, value, key in zip(s.rows, s.values, s.contracts or repeat(None), strict=False)
    ]
    if broken := [row for row, v, _ in cells if isinstance(v, Unusable) and is_given(v)]:
        yield Text("No number in row {rows}.", "Keine Zahl in Zeile {rows}.", rows=broken)
    if labels := sorted({key for _, value, key in cells if value and isinstance(key, str)}):
        yield Text("No contract: {labels}.", "Kein Kontrakt: {labels}.", labels=labels)
    if rows := _contradicting(strands):
        yield Text(
            "Another value for the same date in row {rows}.",
            "Ein anderer Wert zum selben Datum in Zeile {rows}.",
            rows=rows,
        )
    if not keeps_zeros and (zeros := sum(value == ZERO for _, value, _ in cells)):
        yield Text(
            "Zeros, which count as blanks without zeros=keep: {count}.",
            "Nullen, die ohne zeros=keep als leer gelten: {count}.",
            count=zeros,
        )


def _gaps(values: Sequence[_Value], months: int) -> Iterator[Text]:
    """The periods without a value between the first and the last."""
    starts = sorted({Period.around(month_of(value.day), months).start for value in values})
    missing = [start for a, b in pairwise(starts) for start in range(a + months, b, months)]
    if missing:
        periods = [_when(Period(start, months).first_date.toordinal(), months) for start in missing]
        yield Text("No value for {periods}.", "Kein Wert für {periods}.", periods=periods)


def _contradicting(strands: Sequence[Strand]) -> list[int]:
    first: dict[object, Decimal] = {}
    rows = set()
    for s in strands:
        for row, day, value, key in zip(
            s.rows, s.days, s.values, s.contracts or repeat(None), strict=False
        ):
            number = as_number((value, 0, s)) if is_given(value) else None
            if not number:
                continue
            if first.setdefault((day, key, number.unit or s.unit), number.value) != number.value:
                rows.add(row)
    return sorted(rows)


def _unread_rows(sheet: Sheet, title: str) -> Iterator[list[object]]:
    unread = [*sheet.layout.unread, *leftovers(sheet.grid, sheet.layout)]
    if not title and sheet.refusal and not any(u.is_unclear for u in unread):
        yield _remark_row(_UNCLEAR, sheet.refusal.reason)
    alike: dict[tuple[object, ...], list[Unread]] = {}
    for part in unread:
        alike.setdefault((part.name, part.reason, part.is_unclear), []).append(part)
    for parts in sorted(alike.values(), key=lambda parts: parts[0].cells.rows[0]):
        first = parts[0]
        place = _Place(title, Cells.around([part.cells for part in parts]))
        status = _UNCLEAR if first.is_unclear else _NOT_READ
        yield _remark_row(status, first.reason, first.name, place)


def _place_of(strands: Sequence[Strand]) -> _Place:
    return _Place(strands[0].sheet, Cells.around([Cells(s.rows, s.columns) for s in strands]))


def _address(place: object, left: int) -> str:
    if not isinstance(place, _Place):
        return ""
    cells = place.cells._replace(columns=[left + column for column in place.cells.columns])
    return f"{place.sheet}!{cells}" if place.sheet else str(cells)


def _remark_row(
    status: Text, remark: object, name: str = "", place: _Place | None = None
) -> list[object]:
    return [status, name, *[None] * (len(_HEADINGS) - 4), place, remark]
