"""Excel hands every cell its own copy of a range. Comparing it costs far less than reading it."""

import gc
import marshal
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from operator import itemgetter
from typing import Any

from ..core.table import Table
from .cell.dates import serial_epoch
from .cell.plain import Row, as_rows
from .reader import read_strands

MOST_TABLES = 8
MOST_CELLS = 4_000_000
_MOST_PACKED_ROWS = 20_000
_COPY = itemgetter(slice(None))


@dataclass(frozen=True, eq=False)
class _Kept:
    rows: list[Row]
    packed: bytes
    epoch: int
    cells: int
    table: Table

    @cached_property
    def ones(self) -> list[tuple[int, int]]:
        """TRUE equals 1 in Python, so these cells need a second look."""
        rows = ((place, row) for place, row in enumerate(self.rows) if 1.0 in row)
        return [(place, c) for place, row in rows for c, cell in enumerate(row) if cell == 1]

    def is_for(self, rows: Any, packed: bytes) -> bool:
        if self.epoch != serial_epoch.get():
            return False
        if packed and packed == self.packed:
            return True
        try:
            same = self.rows == rows
        except (TypeError, ValueError, ArithmeticError):  # a cell that refuses comparison
            return False
        return bool(same) and not any(rows[row][column] is True for row, column in self.ones)


_kept: list[_Kept] = []


def read_table(argument: Any) -> Table:
    global _kept
    if isinstance(argument, Table):
        return argument
    packed = _packed(argument)
    for kept in _kept:
        if kept.is_for(argument, packed):
            if kept is not _kept[0]:
                _kept = [kept, *(other for other in _kept if other is not kept)]
            return kept.table
    with collector_paused():
        rows = as_rows(argument)
        table = Table(read_strands(rows))
        if rows is argument:
            _keep(rows, packed, table)
    return table


def _packed(rows: Any) -> bytes:
    """Bytes lie together in memory, and so compare much faster than thousands of kept cells.

    Equal bytes mean equal cells. Equal cells may give other bytes, or none, as dates do.
    """
    if type(rows) is not list or len(rows) > _MOST_PACKED_ROWS:
        return b""
    try:
        return marshal.dumps(rows)
    except ValueError:
        return b""


@contextmanager
def collector_paused() -> Iterator[None]:
    """Long tables make many objects that stay in use, so collecting meanwhile only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _keep(rows: Sequence[Row], packed: bytes, table: Table) -> None:
    global _kept
    cells = sum(map(len, rows))
    if cells > MOST_CELLS:
        return
    newest = _Kept(list(map(_COPY, rows)), packed, serial_epoch.get(), cells, table)
    kept = [newest, *_kept[: MOST_TABLES - 1]]
    while sum(entry.cells for entry in kept) > MOST_CELLS:
        kept.pop()
    _kept = kept


def forget_tables() -> None:
    _kept.clear()
