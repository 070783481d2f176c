"""The sizes past which a file is refused, before anything is unpacked."""

import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from ..core.errors import GasIndexError, table_refusal
from ..tables.cell.plain import MOST_ROWS
from .system_errors import cause_of

MOST_FILE_BYTES = 200 * 2**20
MOST_UNPACKED_BYTES = 2**30
MOST_SHEET_CELLS = 30_000_000


class Extent(NamedTuple):
    height: int
    width: int
    letters: int = 0  # where a file can repeat a cell's text without storing it again


def check_extents(sheets: Mapping[str, Extent], name: str) -> None:
    """A sheet is filled as a rectangle, so one stray cell far away can exhaust the memory."""
    cells = letters = 0
    for title, extent in sheets.items():
        cells += extent.height * extent.width
        letters += extent.letters
        if cells > MOST_SHEET_CELLS or extent.height > MOST_ROWS or letters > MOST_FILE_BYTES:
            raise table_refusal(
                "{name}, sheet {title}: its cells reach over {height} rows and {width} columns, "
                "which is too many for the file. Delete stray cells, or copy the table into a new "
                "file.",
                "{name}, Blatt {title}: Die Zellen reichen über {height} Zeilen und {width} "
                "Spalten, das sind zu viele für die Datei. Löschen Sie verstreute Zellen oder "
                "kopieren Sie die Tabelle in eine neue Datei.",
                name=name,
                title=title,
                height=extent.height,
                width=extent.width,
            )


def check_file(path: Path) -> None:
    try:
        size = path.stat().st_size
    except OSError as error:
        raise cannot_open(path.name or str(path), error) from None
    if size > MOST_FILE_BYTES:
        raise too_large(path.name, size, MOST_FILE_BYTES)


def check_archive(archive: zipfile.ZipFile, name: str) -> None:
    """zipfile never reads past a member's declared size, so the declaration can be trusted."""
    size = sum(member.file_size for member in archive.infolist())
    if size > MOST_UNPACKED_BYTES:
        raise table_refusal(
            "{name} unpacks to {size} MB, and the limit is 1 GB. Use an extract with the series "
            "that you need.",
            "{name} ist entpackt {size} MB groß, die Grenze ist 1 GB. Verwenden Sie einen Auszug "
            "mit den benötigten Reihen.",
            name=name,
            size=size // 2**20,
        )


def too_large(name: str, size: int, limit: int) -> GasIndexError:
    return table_refusal(
        "{name} has {size} MB, and the limit is {limit} MB. Use an extract with the series that "
        "you need.",
        "{name} ist {size} MB groß, die Grenze ist {limit} MB. Verwenden Sie einen Auszug mit den "
        "benötigten Reihen.",
        name=name,
        size=-(-size // 2**20),
        limit=limit // 2**20,
    )


def cannot_open(name: str, error: OSError) -> GasIndexError:
    if isinstance(error, FileNotFoundError):
        return table_refusal(
            "There is no file {name}. Check the name and the folder.",
            "Die Datei {name} gibt es nicht. Prüfen Sie Namen und Ordner.",
            name=name,
        )
    return table_refusal(
        "{name} cannot be opened ({cause}). Check that it is a file, and close it in Excel.",
        "{name} lässt sich nicht öffnen ({cause}). Prüfen Sie, ob es eine Datei ist, und "
        "schließen Sie sie in Excel.",
        name=name,
        cause=cause_of(error),
    )


def unreadable(name: str) -> GasIndexError:
    return table_refusal(
        "{name} is damaged, protected by a password, or no table. Give a CSV, xlsx, xls or ods "
        "file, or a zip with one of them.",
        "{name} ist beschädigt, mit einem Kennwort geschützt oder keine Tabelle. Geben Sie eine "
        "CSV-, xlsx-, xls- oder ods-Datei an oder ein Zip mit einer davon.",
        name=name,
    )
