"""Runs our functions inside formualizer, and remembers for each cell what they said."""

from collections.abc import Callable
from contextvars import copy_context
from itertools import chain
from typing import Any, NamedTuple

import formualizer

from ..core.errors import GasIndexError
from ..files.addresses import Area, address, on_sheet
from ..files.package import Package
from ..functions.catalogue import FUNCTIONS
from ..functions.declaration import NOT_AVAILABLE, Function, Outcome
from ..tables.cell.dates import EPOCH_1900, EPOCH_1904, serial_epoch
from .sheet import CellError, CellValue

Place = tuple[int, int, int]  # sheet number, row, column

_ERROR_CODES = {
    "Div": "#DIV/0!",
    "Na": "#N/A",
    "Name": "#NAME?",
    "Null": "#NULL!",
    "Num": "#NUM!",
    "Ref": "#REF!",
    "Spill": "#SPILL!",
    "Circ": "#CIRC!",
    "NImpl": "#NAME?",
}


class Said(NamedTuple):
    function: str
    outcome: Outcome | GasIndexError


class Engine:
    def __init__(self, runnable: Package) -> None:
        self._said: dict[Place, dict[float, Said]] = {}
        settings = runnable.xml(runnable.workbook_part).find("{*}workbookPr")
        is_1904 = settings is not None and settings.get("date1904") in ("1", "true")
        self._context = copy_context()
        self._context.run(serial_epoch.set, EPOCH_1904 if is_1904 else EPOCH_1900)
        self._defect: Exception | None = None
        evaluation = formualizer.EvaluationConfig()
        evaluation.enable_parallel = False
        evaluation.date_system = "1904" if is_1904 else "1900"
        config = formualizer.WorkbookConfig(eval_config=evaluation)
        try:
            self._book = formualizer.Workbook.from_bytes(
                runnable.to_bytes(compress=False), config=config
            )
            self._register()
            self._book.evaluate_all()
        except Exception as error:  # the engine's errors share no base class
            reason = " ".join(str(error).split())
            raise GasIndexError(
                f"{runnable.name} cannot be calculated without Excel: {reason}"
            ) from None
        if self._defect:
            raise self._defect
        self._book.set_temporal_egress("serial")

    def _register(self) -> None:
        book = self._book
        for name, function in FUNCTIONS.items():
            book.register_function(f"GX_{name}", self._callback(function))
        book.register_function("GX_FIT", _fit)
        book.register_function("GX_BEYOND", lambda: formualizer.LiteralValue.error("Name", None))

    def _callback(self, function: Function) -> Callable[..., Any]:
        def call(sheet: float, row: Any, column: Any, site: float, *arguments: Any) -> Any:
            outcome: Outcome | GasIndexError
            try:
                outcome = self._context.run(function.call, [_as_excel_passes(a) for a in arguments])
            except GasIndexError as error:
                outcome = error
            except Exception as error:  # the engine would swallow it
                self._defect = error
                raise
            place = int(sheet), int(_first(row)), int(_first(column))
            # Once a spill is known, what depends on it runs again, and only that run counts.
            said = self._said.setdefault(place, {})
            said.pop(site, None)
            said[site] = Said(function.name, outcome)
            if isinstance(outcome, GasIndexError):
                return formualizer.LiteralValue.error("Value", None)
            if not outcome.failures or not isinstance(outcome.cells, list):
                return outcome.cells
            missing = formualizer.LiteralValue.error("Na", None)
            return [
                [missing if cell == NOT_AVAILABLE else cell for cell in line]
                for line in outcome.cells
            ]

        return call

    def said(self, place: Place) -> list[Said]:
        """The innermost call first."""
        return list(self._said.get(place, {}).values())

    def value(self, title: str, row: int, column: int) -> CellValue:
        value = self._book.get_value(title, row, column)
        if isinstance(value, dict):
            return CellError(_error_code(value))
        return float(value) if type(value) is int else value

    def label(self, title: str, row: int, column: int) -> object:
        """The cell with a date as a date."""
        self._book.set_temporal_egress("native")
        try:
            return self._book.get_value(title, row, column)
        finally:
            self._book.set_temporal_egress("serial")

    def spilled(self, title: str, row: int, column: int) -> Area:
        spill = self._book.inspect_cell(on_sheet(title, address(row, column))).cell.spill
        if spill is None or spill.extent is None:
            return Area(row, column, row, column)
        return Area.parse(spill.extent.rpartition("!")[2])


def _error_code(error: dict[str, Any]) -> str:
    return _ERROR_CODES.get(error.get("kind", ""), "#VALUE!")


def _first(value: Any) -> Any:
    return value[0][0] if isinstance(value, list) else value


def _as_excel_passes(argument: Any) -> Any:
    if isinstance(argument, dict):
        return _error_code(argument)
    if isinstance(argument, list) and dict in map(type, chain.from_iterable(argument)):
        return [[_as_excel_passes(cell) for cell in row] for row in argument]
    return argument


def _fit(height: float, width: float, value: Any) -> Any:
    """A Ctrl+Shift+Enter formula fills exactly its range: cut, repeated or padded with #N/A."""
    rows = value if isinstance(value, list) else [[value]]

    def cell(row: int, column: int) -> Any:
        row, column = row * (len(rows) > 1), column * (len(rows[0]) > 1)
        found = rows[row][column] if row < len(rows) and column < len(rows[0]) else {"kind": "Na"}
        return (
            formualizer.LiteralValue.error(found["kind"], None)
            if isinstance(found, dict)
            else found
        )

    fitted = [[cell(row, column) for column in range(int(width))] for row in range(int(height))]
    return fitted if height * width > 1 else fitted[0][0]
