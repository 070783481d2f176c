"""One call from Calc: its arguments as Excel would pass them, and its result as Calc takes it."""

import struct
from datetime import date
from typing import Any

from ...core.errors import GasIndexError
from ...functions.catalogue import FUNCTIONS
from ...functions.declaration import NOT_AVAILABLE, Output
from ...tables.cell.dates import serial_epoch

Table = tuple[tuple[Output, ...], ...]

# Inside a table, Calc's errors are NaNs that carry the error's number.
_NOT_AVAILABLE: float = struct.unpack(">d", bytes.fromhex("7ff8000000007fff"))[0]

# A table is asked for again to measure it, and inside IF once for each of its cells.
_kept: dict[object, tuple[Table | GasIndexError, int]] = {}
_MOST_KEPT, _MOST_CELLS = 64, 2_000_000


def call(name: str, arguments: tuple[Any, ...], day_zero: Any) -> Table:
    while arguments and arguments[-1] is None:
        arguments = arguments[:-1]
    key = name, arguments, date(day_zero.Year, day_zero.Month, day_zero.Day)
    known = _kept.pop(key, None)
    result, cells = known or (_result(*key), _cells_in(arguments))
    _kept[key] = result, cells
    while len(_kept) > _MOST_KEPT or (len(_kept) > 1 and _cells_kept() > _MOST_CELLS):
        del _kept[next(iter(_kept))]
    if isinstance(result, GasIndexError):
        raise result.with_traceback(None)
    return result


def _cells_in(arguments: tuple[Any, ...]) -> int:
    return sum(len(rows) * len(rows[0]) for rows in arguments if type(rows) is tuple)


def _cells_kept() -> int:
    return sum(cells for _, cells in _kept.values())


def _result(name: str, arguments: tuple[Any, ...], day_zero: date) -> Table | GasIndexError:
    before = serial_epoch.set(day_zero.toordinal())
    try:
        cells = FUNCTIONS[name].call([list(a) if type(a) is tuple else a for a in arguments]).cells
    except GasIndexError as error:
        return error
    finally:
        serial_epoch.reset(before)
    rows = cells if isinstance(cells, list) else [[cells]]
    return tuple(tuple(_NOT_AVAILABLE if c == NOT_AVAILABLE else c for c in row) for row in rows)
