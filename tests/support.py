"""Published figures as Excel would pass them, and other things that many tests need."""

import csv
import os
from datetime import date
from pathlib import Path

import openpyxl
import pytest

from xl_gasindex import GasIndexError

ROOT = Path(__file__).parent.parent
WORKBOOKS = ROOT / "workbooks"
FIXTURES = ROOT / "tests" / "fixtures"


def require(available, reason):
    """Skips on a user's machine. In CI, everything must be there."""
    if not available:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def serial(day):
    day = date.fromisoformat(day) if isinstance(day, str) else day
    return float((day - date(1899, 12, 30)).days)


def figure_file(name):
    own = ROOT / "tests" / "figures" / f"{name}.csv"
    return own if own.exists() else ROOT / "xl_gasindex" / "templates" / "data" / f"{name}.csv"


def figures(name):
    headings, *rows = csv.reader(figure_file(name).read_text("utf-8").splitlines())
    dated = [
        [serial(r[0] if len(r[0]) == 10 else f"{r[0]}-01"), *r[1:-1], float(r[-1])] for r in rows
    ]
    return [headings, *dated]


def without(table, *days):
    return [row for row in table if row[0] not in map(serial, days)]


def with_value(table, day, value):
    return [[*row[:-1], value] if row[0] == serial(day) else row for row in table]


def refused(function, *arguments, **named):
    with pytest.raises(GasIndexError) as caught:
        function(*arguments, **named)
    return str(caught.value)


def stored(path):
    """Every stored value of a workbook, read by a library that is not ours."""
    book = openpyxl.load_workbook(path, data_only=True)
    cells = (cell for sheet in book for row in sheet.iter_rows() for cell in row)
    return {f"{c.parent.title}!{c.coordinate}": c.value for c in cells if c.value not in (None, "")}
