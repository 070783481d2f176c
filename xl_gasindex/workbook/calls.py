"""Calls of our functions from a workbook, and the record of what each said."""

from collections.abc import Sequence
from contextvars import copy_context
from typing import Any, NamedTuple

from ..core.errors import GasIndexError
from ..functions.catalogue import FUNCTIONS
from ..functions.declaration import NOT_AVAILABLE, Outcome
from ..tables.cell.dates import serial_epoch
from .formula.values import NA, VALUE, Array, CellError, Ref, Scalar


class Said(NamedTuple):
    function: str
    outcome: Outcome | GasIndexError
    value: Scalar | Array  # as the formula gets it
    arguments: list[Any]  # as Excel passes them
    ranges: tuple[Ref | None, ...]  # for each argument, where it lies if it is cells


class Calls:
    """Templates ask the same thing in many cells, so each distinct call is made once."""

    def __init__(self, epoch: int) -> None:
        self._context = copy_context()
        self._context.run(serial_epoch.set, epoch)
        self._made: dict[tuple[str, ...], Said] = {}

    def make(
        self, function: str, given: Sequence[Scalar | Array], ranges: tuple[Ref | None, ...]
    ) -> Said:
        key = (function, *(v.derived(_key) if isinstance(v, Array) else repr(v) for v in given))
        if key not in self._made:
            arguments = [v.derived(_rows) if isinstance(v, Array) else _passed(v) for v in given]
            try:
                outcome = self._context.run(FUNCTIONS[function].call, arguments)
                self._made[key] = Said(function, outcome, _value_of(outcome), arguments, ranges)
            except GasIndexError as error:
                error = error.with_traceback(None)
                self._made[key] = Said(function, error, VALUE, arguments, ranges)
        return Said(*self._made[key][:-1], ranges)


def _key(array: Array) -> str:
    return repr((array.width, array.cells))


def _passed(cell: Scalar) -> Any:
    return cell.code if isinstance(cell, CellError) else cell


def _rows(array: Array) -> list[list[Any]]:
    if CellError not in map(type, array.cells):
        return array.rows()
    return [[_passed(cell) for cell in row] for row in array.rows()]


def _value_of(outcome: Outcome) -> Scalar | Array:
    if not isinstance(outcome.cells, list):
        return NA if outcome.cells == NOT_AVAILABLE else _plain(outcome.cells)
    cells = [NA if cell == NOT_AVAILABLE else _plain(cell) for row in outcome.cells for cell in row]
    return Array(len(outcome.cells), len(outcome.cells[0]), cells)


def _plain(cell: float | str) -> Scalar:
    return float(cell) if type(cell) is int else cell
