"""Recalculates a workbook without Excel."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..core.errors import GasIndexError
from ..files.addresses import Area, address, on_sheet
from ..files.package import Package
from ..functions.declaration import Outcome
from .dialect import BeyondEngine
from .engine import Engine, Said
from .formulas import called, is_bare_call
from .sheet import CellError, CellValue, Formula, Sheet, has_formulas
from .translator import Translator

_OTHER_ERRORS = {
    "#NAME?": "the formula uses an unknown name, or a cell that only Excel can compute",
    "#REF!": "the formula refers to cells that are not there",
    "#SPILL!": "the result needs cells that are not empty; clear them",
    "#CIRC!": "the formula depends on its own result",
}
_ANY_ERROR = "the formula gives this error, or takes it over from another cell"


@dataclass
class Computed:
    """A formula with its fresh result."""

    sheet: str
    formula: Formula
    area: Area
    values: list[CellValue]  # row by row
    is_ours: bool
    said: list[Said]
    beyond: str  # why it cannot be computed without Excel

    @property
    def place(self) -> str:
        return on_sheet(self.sheet, address(self.formula.row, self.formula.column))


class Failure(NamedTuple):
    place: str
    message: str


class Recalculation:
    def __init__(self, package: Package) -> None:
        self.package = package
        parts = package.sheets()
        try:
            self.translator = Translator(package)
            self.sheets = {
                t: Sheet(package, p) for t, p in parts.items() if has_formulas(package, p)
            }
            formulas = {title: list(sheet.formulas()) for title, sheet in self.sheets.items()}
        except (ValueError, IndexError):  # an address or a number that is none
            raise package.no_workbook() from None
        self._beyond: dict[tuple[str, int, int], str] = {}
        runnable = package.copy()
        for number, (title, sheet) in enumerate(self.sheets.items()):
            self._prepare(runnable, parts[title], sheet, formulas[title], title, number)
        self.engine = Engine(runnable)
        self.computed = [
            self._collect(title, number, formula)
            for number, title in enumerate(self.sheets)
            for formula in formulas[title]
        ]

    def _prepare(
        self,
        runnable: Package,
        part: str,
        sheet: Sheet,
        formulas: list[Formula],
        title: str,
        number: int,
    ) -> None:
        """Stored results are cleared, so that none can pass for a computed one or block a spill."""
        originals = [(f.element, f.element.text, dict(f.element.attrib)) for f in formulas]
        for formula in formulas:
            sheet.clear_result(formula)
            element = formula.element
            try:
                text = self.translator.runnable(formula, title, number)
            except BeyondEngine as reason:
                text, self._beyond[title, formula.row, formula.column] = "GX_BEYOND()", str(reason)
            if element.text or element.get("t") != "shared":
                element.text = text
            if element.get("t") != "shared":
                element.attrib.clear()
        runnable.set_xml(part, sheet.root)
        for element, original, attributes in originals:
            element.text = original
            element.attrib.update(attributes)

    def _collect(self, title: str, number: int, formula: Formula) -> Computed:
        row, column = formula.row, formula.column
        said = self.engine.said((number, row, column))
        is_ours = bool(said or called(self.translator.expand(formula.text, title)))
        area = Area(row, column, row, column)
        if formula.area and not formula.dynamic:
            area = formula.area
        elif formula.area or any(_spills(entry) for entry in said):
            area = self.engine.spilled(title, row, column)
        values = [self.engine.value(title, *cell) for cell in area.cells()]
        beyond = self._beyond.get((title, row, column), "")
        is_plain = not (beyond or formula.area or is_ours)
        if is_plain and self.engine.spilled(title, row, column) != area:
            beyond = "the formula uses a range where Excel takes one cell of it"
            values = [CellError("#VALUE!")]
        return Computed(title, formula, area, values, is_ours, said, beyond)

    def failures(self) -> list[Failure]:
        """Our refusals first, then the other errors."""
        ours = [failure for computed in self.computed for failure in _refusals(computed)]
        refused = {failure.place for failure in ours}
        others = []
        for computed in self.computed:
            value = computed.values[0]
            if not isinstance(value, CellError) or computed.place in refused:
                continue
            # A sheet's own #N/A is how charts are told to skip a point.
            if value.code != "#N/A" or (computed.is_ours and not ours):
                reason = computed.beyond or _OTHER_ERRORS.get(value.code, _ANY_ERROR)
                others.append(Failure(computed.place, f"{value.code} {reason}"))
        return ours + others

    def warnings(self) -> list[Failure]:
        """Refusals that a formula hides with IFERROR, and results that stop early."""
        found = []
        for computed in self.computed:
            for function, outcome in computed.said:
                if isinstance(outcome, GasIndexError):
                    if not _has_error(computed):
                        found.append(Failure(computed.place, f"its formula hides this: {outcome}"))
                elif outcome.stopped and function == "GASINDEX_SCHEDULE":
                    found.append(
                        Failure(computed.place, f"the schedule stops early: {outcome.stopped}")
                    )
            if _is_cut(computed):
                found.append(Failure(computed.place, "the array formula's range cuts the result"))
        return list(dict.fromkeys(found))


def _spills(said: Said) -> bool:
    return not isinstance(said.outcome, GasIndexError) and isinstance(said.outcome.cells, list)


def _is_cut(computed: Computed) -> bool:
    """A Ctrl+Shift+Enter range that is too small shows part of a table as if it were all."""
    formula, outcome = computed.formula, computed.said[-1].outcome if computed.said else None
    if not formula.area or formula.dynamic or not isinstance(outcome, Outcome):
        return False
    if not isinstance(outcome.cells, list) or not is_bare_call(formula.text):
        return False
    height, width = formula.area.shape
    return len(outcome.cells) > height or len(outcome.cells[0]) > width


def _has_error(computed: Computed) -> bool:
    return any(isinstance(value, CellError) for value in computed.values)


def _refusals(computed: Computed) -> Iterator[Failure]:
    """The innermost call comes first, and has the cause."""
    for _, outcome in computed.said if _has_error(computed) else ():
        if isinstance(outcome, GasIndexError):
            yield Failure(computed.place, str(outcome))
            return
        for (row, column), error in outcome.failures.items():
            area = computed.area
            inside = row < area.shape[0] and column < area.shape[1]
            cell = address(area.top + row, area.left + column) if inside else str(area)
            yield Failure(on_sheet(computed.sheet, cell), str(error))
        if outcome.failures:
            return
