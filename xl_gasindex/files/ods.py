"""What calamine leaves out of an ods file: its extent, error cells and number formats."""

import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple

from lxml import etree

from .formats import unit_shown
from .limits import Extent
from .overlays import Overlay, Patch

_OASIS = "{{urn:oasis:names:tc:opendocument:xmlns:{}:1.0}}".format
_TABLE, _OFFICE, _STYLE, _TEXT, _NUMBER = map(
    _OASIS, ("table", "office", "style", "text", "datastyle")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_CELLS = (f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell")
_FORMATS = (f"{_NUMBER}number-style", f"{_NUMBER}currency-style", f"{_NUMBER}text-style")
_WANTED = (*_FORMATS, f"{_STYLE}style", *(f"{_TABLE}table{p}" for p in ("", "-column", "-row")))


class _Run(NamedTuple):
    """An ods file stores equal cells once, with how often they repeat."""

    rows: range
    columns: range
    error: str
    unit: str


class _Scan:
    def __init__(self) -> None:
        self.overlays: dict[str, Overlay] = {}
        self._formats: dict[str, str] = {}
        self._styles: dict[str, str] = {}
        self._start_sheet()

    def _start_sheet(self) -> None:
        self._row, self._extent = 1, Extent(0, 0)
        self._runs: list[_Run] = []
        self._column_styles: list[tuple[int, str]] = []  # up to which column, and the style

    def take(self, element: Any) -> None:
        name = element.get(f"{_STYLE}name", "")
        if element.tag in _FORMATS:
            # A format of several parts keeps that for positive numbers in another style.
            maps = element.iterchildren(f"{_STYLE}map")
            positive = next((m for m in maps if ">" in m.get(f"{_STYLE}condition", "")), None)
            self._formats[name] = (
                unit_shown("".join(element.itertext()))
                if positive is None
                else self._formats.get(positive.get(f"{_STYLE}apply-style-name"), "")
            )
        elif element.tag == f"{_STYLE}style":
            parent = self._styles.get(element.get(f"{_STYLE}parent-style-name"), "")
            self._styles[name] = self._formats.get(element.get(f"{_STYLE}data-style-name"), parent)
        elif element.tag == f"{_TABLE}table-column":
            last = self._column_styles[-1][0] if self._column_styles else 0
            style = element.get(f"{_TABLE}default-cell-style-name", "")
            self._column_styles.append((last + _repeats(element, "columns"), style))
        elif element.tag == f"{_TABLE}table-row":
            self._take_row(element)
        else:
            overlay = Overlay(self._extent, _patches(self._runs))
            self.overlays[element.get(f"{_TABLE}name", "")] = overlay
            self._start_sheet()
        element.clear()

    def _take_row(self, row: Any) -> None:
        rows = range(self._row, self._row + _repeats(row, "rows"))
        self._row, column = rows.stop, 1
        for cell in row.iterchildren(*_CELLS):
            columns = range(column, column + _repeats(cell, "columns"))
            column = columns.stop
            if len(cell) or cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula"):
                self._take_cell(cell, rows, columns)

    def _take_cell(self, cell: Any, rows: range, columns: range) -> None:
        text = "".join(cell.itertext())
        spaces = sum(int(space.get(f"{_TEXT}c", 1)) for space in cell.iter(f"{_TEXT}s"))
        height, width, letters = self._extent
        letters += (len(text) + spaces) * (rows.stop - rows.start) * (columns.stop - columns.start)
        self._extent = Extent(max(height, rows.stop - 1), max(width, columns.stop - 1), letters)
        is_formula_error = cell.get(f"{_TABLE}formula") and text.startswith(("#", "Err:"))
        error = ""
        if cell.get(_CALC_TYPE) == "error" or is_formula_error:
            error = text if text.startswith("#") else f"#{text or 'Error'}"
        by_column = (style for last, style in self._column_styles if columns.start <= last)
        style = cell.get(f"{_TABLE}style-name") or next(by_column, "")
        if error or self._styles.get(style):
            self._runs.append(_Run(rows, columns, error, self._styles.get(style, "")))


def _repeats(element: Any, direction: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{direction}-repeated", 1)), 1)


def _patches(runs: list[_Run]) -> Iterator[Patch]:
    for rows, columns, error, unit in runs:
        yield from (Patch(row, column, error, unit) for row in rows for column in columns)


def overlays_of_ods(archive: zipfile.ZipFile) -> dict[str, Overlay]:
    scan = _Scan()
    for part in ("styles.xml", "content.xml"):
        if part in archive.namelist():
            with archive.open(part) as stream:
                for _, element in etree.iterparse(stream, tag=_WANTED, resolve_entities=False):
                    scan.take(element)
    return scan.overlays
