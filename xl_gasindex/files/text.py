"""CSV and TSV files, in the encodings that Windows and the statistical offices write."""

import codecs
import csv
import io
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import IO

from ..core.errors import table_refusal
from ..tables.cell.plain import MOST_ROWS, Row, too_many_rows
from ..tables.layout.lines import LINES_LOOKED_AT, declared_separator, find_separator
from .limits import unreadable

Progress = Callable[[int], None]  # gets the number of rows read so far

_ROWS_PER_REPORT = 20_000


def read_text(stream: IO[bytes], name: str, progress: Progress | None = None) -> list[Row]:
    start = stream.read(4096)
    for encoding in _encodings(start):
        stream.seek(0)
        text = io.TextIOWrapper(stream, encoding=encoding, newline="")
        try:
            return _rows(text, name, progress)
        except UnicodeError:
            continue
        finally:
            text.detach()
    raise unreadable(name)


def _encodings(start: bytes) -> tuple[str, ...]:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return ("utf-32",)
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ("utf-16",)
    for offset, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if start[offset::2].count(0) > len(start) / 3:
            return (encoding,)
    if b"\0" in start.rstrip(b"\0") or start.startswith(b"%PDF"):
        return ()
    # Excel for Mac writes the ä of "März" as 0x8A, and DOS as 0x84: no letters of ours in cp1252.
    legacy = "mac-roman" if b"M\x8arz" in start else "cp850" if b"M\x84rz" in start else "cp1252"
    return "utf-8-sig", legacy, "latin-1"


def _rows(text: Iterator[str], name: str, progress: Progress | None) -> list[Row]:
    top = list(islice(text, LINES_LOOKED_AT))
    separator = declared_separator(top[0]) if top else ""
    if separator:
        top[0] = "\n"
    separator = separator or find_separator(top) or ";"
    reader = csv.reader(
        chain(_with_ditto_marks_quoted(chain(top, text), separator), ["\n"]),
        delimiter=separator,
        skipinitialspace=separator != " ",
    )
    rows: list[Row] = []
    try:
        # Flat files repeat a few labels on every row. Interning keeps each of them once.
        while chunk := [list(map(sys.intern, row)) for row in islice(reader, _ROWS_PER_REPORT)]:
            rows += chunk
            if len(rows) > MOST_ROWS + 1:
                raise too_many_rows()
            if progress:
                progress(len(rows) - (not rows[-1]))  # without the empty line added above
    except csv.Error:
        raise table_refusal(
            "{name}, line {line}: the text cannot be split into cells. Look for a quotation mark "
            "that is never closed.",
            "{name}, Zeile {line}: Der Text lässt sich nicht in Zellen teilen. Suchen Sie ein "
            "Anführungszeichen, das nicht geschlossen wird.",
            name=name,
            line=reader.line_num,
        ) from None
    # The empty line that was added is a row of its own, unless an open quote has swallowed it.
    last = rows.pop()
    if last:
        opened, *swallowed = str(last[-1]).splitlines() or [""]
        lines = csv.reader([f"'{opened}", *swallowed], delimiter=separator, quoting=csv.QUOTE_NONE)
        rows += [[*last[:-1], *next(lines)], *lines]
    return rows


def _with_ditto_marks_quoted(lines: Iterable[str], separator: str) -> Iterator[str]:
    """A lone quotation mark in a cell means "as above". It would open a quote of many lines."""
    ditto = re.compile(rf'(?<![^{re.escape(separator)}])"(?={re.escape(separator)}|\r?$)')
    is_open = False
    for line in lines:
        if '"' in line:
            if not is_open and line.count('"') % 2 and line.strip() != '"':
                line = line if '"' in ditto.sub("", line) else ditto.sub('""""', line)
            is_open ^= bool(line.count('"') % 2)
        yield line
