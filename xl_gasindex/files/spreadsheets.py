"""xlsx, xls and ods files. Formulas give their stored results; no code in the file is run."""

import html
import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum

from ..core.errors import GasIndexError, table_refusal
from ..tables.cell.plain import Row
from .addresses import parse_address
from .limits import MOST_SHEET_CELLS, unreadable
from .package import Package

_ERROR_CELL = re.compile(
    rb'<(?:\w+:)?c (?=[^>]*\bt="e")[^>]*?\br="([A-Z]+\d+)"[^>]*(?<!/)>.*?v>(#[^<]*)<', re.S
)
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>')


def read_sheets(data: bytes, name: str) -> dict[str, list[Row]]:
    parts = _sheet_parts(data, name)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        titles = [s.name for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        sheets: dict[str, list[Any]] = {}
        for title in titles:
            part = parts.get(title, b"")
            _check_extent(part, name, title)
            rows: list[list[Any]] = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
            for row, column, error in _error_cells(part):
                if row <= len(rows) and column <= len(rows[row - 1]):
                    rows[row - 1][column - 1] = error
            sheets[title] = rows
    except (CalamineError, ValueError, OSError):
        raise unreadable(name) from None
    return sheets


def _sheet_parts(data: bytes, name: str) -> dict[str, bytes]:
    """The XML of each sheet, if this is an xlsx file."""
    if not zipfile.is_zipfile(io.BytesIO(data)):
        return {}
    try:
        package = Package.from_bytes(data, name)
        return {title: package.parts[part] for title, part in package.sheets().items()}
    except GasIndexError:
        return {}


def _error_cells(part: bytes) -> Iterator[tuple[int, int, str]]:
    """calamine reads #N/A as a blank, which gaps=allow would then skip."""
    for address, error in _ERROR_CELL.findall(part) if b't="e"' in part else ():
        yield *parse_address(address.decode()), html.unescape(error.decode(errors="replace"))


def _check_extent(part: bytes, name: str, title: str) -> None:
    """calamine fills the whole rectangle, so one stray cell far away can exhaust the memory."""
    letters, height = set(), 0
    for found in _FILLED_CELL.finditer(part):
        letters.add(found[1])
        height = max(height, int(found[2]))
    width = max((parse_address(f"{column.decode()}1")[1] for column in letters), default=0)
    if height * width > MOST_SHEET_CELLS:
        raise table_refusal(
            "{name}, sheet {title}: its cells reach over {height} rows and {width} columns, which "
            "is too many. Delete stray cells, or copy the table into a new file.",
            "{name}, Blatt {title}: Die Zellen reichen über {height} Zeilen und {width} Spalten, "
            "das sind zu viele. Löschen Sie verstreute Zellen oder kopieren Sie die Tabelle in "
            "eine neue Datei.",
            name=name,
            title=title,
            height=height,
            width=width,
        )
