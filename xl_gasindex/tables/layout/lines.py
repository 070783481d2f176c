"""Splits lines of text into cells: a CSV file, or text that was pasted into a single column."""

import csv
import re
from collections.abc import Sequence

from ..cell.numbers import read_number
from ..cell.plain import Row, as_text
from ..grid import Grid

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[;,\t]*', re.I)
# A line copied from a PDF: "27.02.2019 März 2019 18,790", or "Jan 21 92,40".
_PDF_LINE = re.compile(
    r"(?:(.*?) ?(\d\d?\.\d\d?\.\d{2,4}|\d{4}-\d\d-\d\d) ?)?(.*?) ?(?<!\S)(\S*\d\S*(?: \S+/\S+)?)"
)
LINES_LOOKED_AT = 200


def declared_separator(line: str) -> str:
    found = _SEPARATOR_LINE.fullmatch(line.rstrip("\r\n"))
    return found[1] if found and found[1] != '"' else ""


def find_separator(lines: Sequence[str]) -> str:
    """Commas come last: they are also decimal marks, and stand in titles. Empty if none fits."""
    texts = [re.sub(r'"[^"]*"', "", line) for line in lines if not read_number(line)]
    counts = {separator: sum(separator in text for text in texts) for separator in "\t;|,"}
    best = max(counts.values())
    if 2 * len(texts) < len(lines) or len(texts) == 1 < len(lines):
        return ""  # a list of numbers, perhaps under a heading with a comma
    return next((separator for separator, count in counts.items() if 2 * count > best), "")


def split_single_column(grid: Grid) -> Grid:
    """German Excel opens a comma-separated file as one column, and so does pasting from a PDF."""
    if any(sum(map(bool, row)) > 1 for row in grid.rows[:LINES_LOOKED_AT]):
        return grid
    filled = [column for column in grid.columns if any(column)]
    if len(filled) != 1:
        return grid
    lines = [cell if isinstance(cell, str) else as_text(cell) for cell in filled[0]]
    sample = lines[:LINES_LOOKED_AT]
    separator = declared_separator(lines[0]) or find_separator(sample)
    spaced = sum(
        bool(re.search(r"\d \d+,\d+\b[^,]*$", line)) and line.count(",") == 1 for line in sample
    )
    rows: list[Row]
    if separator and not (separator == "," and 2 * spaced > len(sample)):
        rows = [_split(line, separator) for line in lines]
    else:
        rows = [_split_pdf_line(as_text(line)) for line in lines]
    return Grid.of(rows, grid.numbers)


def _split(line: str, separator: str) -> Row:
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except (csv.Error, ValueError):
        return [line]


def _split_pdf_line(line: str) -> Row:
    found = _PDF_LINE.fullmatch(line) if len(line) < 100 else None
    if not found or not read_number(found[4]) or not re.search(r"[.,]", found[4]):
        return [line]
    _, day, label, value = found.groups()
    return [day, label, value] if day else [label, None, value]
