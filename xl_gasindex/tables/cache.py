"""Excel hands every cell its own copy of a range. Comparing it costs far less than reading it."""

import gc
import marshal
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..core.table import Table
from .cell.dates import serial_epoch
from .cell.plain import Cell, Row, as_rows, cells_of
from .reader import read_strands

MOST_TABLES = 8
MOST_CELLS = 4_000_000
_MOST_PACKED_ROWS = 20_000


@dataclass(frozen=True, eq=False)
class _Kept:
    cells: list[Cell]
    widths: list[int]
    packed: bytes
    epoch: int
    table: Table

    @cached_property
    def ones(self) -> list[int]:
        """TRUE equals 1 in Python, so these cells need a second look."""
        return [place for place, cell in enumerate(self.cells) if cell == 1]

    def is_for(self, rows: Any, packed: bytes) -> bool:
        if self.epoch != serial_epoch.get():
            return False
        if packed and packed == self.packed:
            return True
        if not isinstance(rows, list | tuple) or len(rows) != len(self.widths):
            return False
        if not set(map(type, rows)) <= {list, tuple} or list(map(len, rows)) != self.widths:
            return False
        cells = cells_of(rows)
        try:
            return cells == self.cells and not any(cells[place] is True for place in self.ones)
        except (TypeError, ValueError, ArithmeticError):  # a cell that refuses comparison
            return False


_kept: list[_Kept] = []


def read_table(argument: Any) -> Table:
    if isinstance(argument, Table):
        return argument
    packed = as_bytes(argument)
    if table := _find(argument, packed):
        return table
    with collector_paused():
        rows = as_rows(argument)
        table = Table(read_strands(rows))
        if rows is argument:
            _keep(rows, packed, table)
    return table


def kept_table(argument: Any) -> Table | None:
    """The table, if it has been read."""
    return argument if isinstance(argument, Table) else _find(argument, as_bytes(argument))


def _find(argument: Any, packed: bytes) -> Table | None:
    global _kept
    for kept in _kept:
        if kept.is_for(argument, packed):
            if kept is not _kept[0]:
                _kept = [kept, *(other for other in _kept if other is not kept)]
            return kept.table
    return None


def as_bytes(rows: Any) -> bytes:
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
    widths = list(map(len, rows))
    if sum(widths) > MOST_CELLS:
        return
    newest = _Kept(cells_of(rows), widths, packed, serial_epoch.get(), table)
    kept = [newest, *_kept[: MOST_TABLES - 1]]
    while sum(len(entry.cells) for entry in kept) > MOST_CELLS:
        kept.pop()
    _kept = kept


def forget_tables() -> None:
    _kept.clear()
