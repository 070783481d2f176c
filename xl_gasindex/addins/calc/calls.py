"""One call from Calc: its arguments as Excel would pass them, and its result as Calc takes it."""

import struct
from datetime import date
from functools import lru_cache
from typing import Any

from ...core.errors import GasIndexError
from ...functions.catalogue import FUNCTIONS
from ...functions.declaration import NOT_AVAILABLE, Output
from ...tables.cell.dates import serial_epoch

Table = tuple[tuple[Output, ...], ...]

# Inside a table, Calc's errors are NaNs that carry the error's number.
_NOT_AVAILABLE: float = struct.unpack(">d", bytes.fromhex("7ff8000000007fff"))[0]


def call(name: str, arguments: tuple[Any, ...], day_zero: Any) -> Table:
    while arguments and arguments[-1] is None:
        arguments = arguments[:-1]
    result = _result(name, arguments, date(day_zero.Year, day_zero.Month, day_zero.Day))
    if isinstance(result, GasIndexError):
        raise result.with_traceback(None)
    return result


@lru_cache(maxsize=8)
def _result(name: str, arguments: tuple[Any, ...], day_zero: date) -> Table | GasIndexError:
    """Kept, because a table is asked for again to measure it, and inside IF once for each cell."""
    before = serial_epoch.set(day_zero.toordinal())
    try:
        cells = FUNCTIONS[name].call([list(a) if type(a) is tuple else a for a in arguments]).cells
    except GasIndexError as error:
        return error
    finally:
        serial_epoch.reset(before)
    rows = cells if isinstance(cells, list) else [[cells]]
    return tuple(tuple(_NOT_AVAILABLE if c == NOT_AVAILABLE else c for c in row) for row in rows)
