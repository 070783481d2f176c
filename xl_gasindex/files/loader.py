"""Opens a file by what it holds, whatever its name ends in."""

import io
import zipfile
import zlib
from pathlib import Path, PurePosixPath
from typing import IO

from ..core.errors import GasIndexError, table_refusal
from ..core.table import Table
from ..core.text import formula
from ..tables.cell.plain import Row, as_rows
from ..tables.reader import Sheets, read_sheet, strands_of
from .limits import MOST_FILE_BYTES, cannot_open, check_archive, check_file, too_large, unreadable
from .text import Progress, read_text

_Cells = dict[str, list[Row]]

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_DAMAGED_ZIP = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, NotImplementedError)


def load_table(path: Path, progress: Progress | None = None) -> Table:
    """In a workbook, sheets that hold no table are passed over."""
    cells = _load_sheets(path, progress)
    sheets = {title: read_sheet(as_rows(rows)) for title, rows in cells.items()}
    unread: dict[str, GasIndexError] = {}
    for title, sheet in sheets.items():
        if error := sheet.refusal:
            place = f"{path.name} [{title}]" if len(sheets) > 1 else path.name
            unread[title] = GasIndexError(formula("{}: {}", place, error.reason))
    if len(unread) == len(sheets):
        raise next(iter(unread.values()), unreadable(path.name))
    return Table([strand for strand in strands_of(sheets) if strand.sheet not in unread], unread)


def load_sheets(path: Path, progress: Progress | None = None) -> Sheets:
    """For showing what a file holds. Only a file that is not there is refused."""
    try:
        return Sheets(_load_sheets(path, progress))
    except GasIndexError as error:
        if not path.is_file():
            raise
        return Sheets({}, error)


def load_cells(path: Path) -> list[Row]:
    """The cells of a file that holds no series but, say, a clause: its first filled sheet."""
    sheets = _load_sheets(path, None)
    return next((rows for rows in sheets.values() if any(map(any, rows))), [[None]])


def _load_sheets(path: Path, progress: Progress | None) -> _Cells:
    check_file(path)
    try:
        with path.open("rb") as stream:
            return _read(stream, path.name, progress, may_unpack=True)
    except OSError as error:
        raise cannot_open(path.name or str(path), error) from None
    except _DAMAGED_ZIP:
        raise unreadable(path.name) from None


def _read(stream: IO[bytes], name: str, progress: Progress | None, *, may_unpack: bool) -> _Cells:
    signature = stream.read(4)
    stream.seek(0)
    if signature not in (_ZIP, _OLE):
        return {"": read_text(stream, name, progress)}
    data = stream.read(MOST_FILE_BYTES + 1)
    if len(data) > MOST_FILE_BYTES:
        raise too_large(name, len(data), MOST_FILE_BYTES)
    if signature == _ZIP:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_archive(archive, name)
            if not {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
                if not may_unpack:
                    raise unreadable(name)
                member = _only_table(archive, name)
                with archive.open(member) as packed:
                    return _read(packed, f"{name}/{member}", progress, may_unpack=False)
    from .spreadsheets import read_sheets  # calamine and lxml load only when they are needed

    return read_sheets(data, name)


def _only_table(archive: zipfile.ZipFile, name: str) -> str:
    members = [PurePosixPath(member) for member in archive.namelist()]
    tables = [m for m in members if m.suffix.lower() in _TABLE_SUFFIXES and m.name[0] != "."]
    tables = [m for m in tables if m.suffix.lower() != ".txt"] or tables
    if len(tables) != 1:
        raise table_refusal(
            "{name} holds {count} tables, not one: {tables}. Unpack it and give the one you mean.",
            "{name} enthält {count} Tabellen statt einer: {tables}. Entpacken Sie es und geben Sie "
            "die gemeinte an.",
            name=name,
            count=len(tables),
            tables=[str(member) for member in tables or members],
        )
    return next(member for member in archive.namelist() if PurePosixPath(member) == tables[0])
