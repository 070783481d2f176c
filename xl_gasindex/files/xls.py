"""xls files, through xlrd: calamine hides their error cells, and fills all sheets at once."""

import io
from datetime import date, timedelta
from typing import Any

import xlrd

from ..core.errors import GasIndexError
from .formats import formatted, unit_in_format
from .limits import Extent, check_extents, unreadable


def read_xls(data: bytes, name: str) -> dict[str, list[list[Any]]]:
    try:
        return _sheets(data, name)
    except GasIndexError:
        raise
    except Exception:  # on a damaged file, xlrd raises whatever it runs into
        raise unreadable(name) from None


def _sheets(data: bytes, name: str) -> dict[str, list[list[Any]]]:
    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        logfile=io.StringIO(),
    )
    by_format = {key: unit_in_format(f.format_str or "") for key, f in book.format_map.items()}
    units = {number: by_format.get(xf.format_key, "") for number, xf in enumerate(book.xf_list)}
    epoch = date(1904, 1, 1) if book.datemode else date(1899, 12, 30)
    sheets: dict[str, list[list[Any]]] = {}
    extents = {}
    for number, title in enumerate(book.sheet_names()):
        sheet = book.sheet_by_index(number)
        extents[title] = Extent(sheet.nrows, sheet.ncols)
        check_extents(extents, name)
        sheets[title] = [[_cell(cell, units, epoch) for cell in row] for row in sheet.get_rows()]
        book.unload_sheet(number)
    return sheets


def _cell(cell: Any, units: dict[int, str], epoch: date) -> Any:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#N/A")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE and 1 <= cell.value < 2_900_000:
        return epoch + timedelta(int(cell.value))
    return formatted(cell.value, units.get(cell.xf_index, ""))
