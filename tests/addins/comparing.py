"""Compares what LibreOffice shows with what was expected."""

from datetime import date

import pytest
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import to_excel


def laid_out(cells, sheet="Sheet1", top=1, left=1):
    """A function's result, in the form of `support.stored`."""
    rows = cells if isinstance(cells, list) else [[cells]]
    return {
        f"{sheet}!{get_column_letter(column)}{row}": value
        for row, values in enumerate(rows, top)
        for column, value in enumerate(values, left)
        if value != ""
    }


def on_sheet(sheet, cells):
    return {place: value for place, value in cells.items() if place.startswith(f"{sheet}!")}


def differences(shown, expected):
    """The programs add in different orders, so the last digit may differ."""
    found = {}
    for place in shown.keys() | expected.keys():
        value = expected.get(place)
        value = to_excel(value) if isinstance(value, date) else value
        value = float(value) if isinstance(value, bool) else value
        if isinstance(value, str) and value.rstrip() == shown.get(place):
            continue  # Calc drops a blank at the end of a result that it reads from xlsx
        is_number = isinstance(value, int | float)
        if shown.get(place) != (pytest.approx(value, rel=1e-13, abs=1e-9) if is_number else value):
            found[place] = shown.get(place), value
    return found
