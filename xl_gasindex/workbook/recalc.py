"""Recalculates a workbook without Excel."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..core.errors import GasIndexError
from .addresses import Area, address, on_sheet
from .engine import Engine, Said
from .formulas import called
from .package import Package
from .sheet import CellError, CellValue, Formula, Sheet, has_formulas
from .translator import Translator

_OTHER_ERRORS = {
    "#NAME?": "the formula uses a function, name or syntax that is unknown outside Excel",
    "#REF!": "the formula refers to deleted cells or to another workbook",
    "#SPILL!": "the result needs cells that are not empty; clear them",
    "#CIRC!": "the formula depends on its own result",
}


@dataclass
class Computed:
    """A formula with its fresh result."""

    sheet: str
    formula: Formula
    area: Area
    values: list[CellValue]  # row by row
    is_ours: bool
    said: list[Said]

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
        runnable = package.copy()
        for number, (title, sheet) in enumerate(self.sheets.items()):
            self._prepare(runnable, parts[title], sheet, formulas[title], title, number)
        self.engine = Engine(runnable, self.translator)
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
            if element.text or element.get("t") == "dataTable":
                element.text = self.translator.runnable(formula, title, number)
            if element.get("t") != "shared":
                element.attrib.clear()
        runnable.set_xml(part, sheet.root)
        for element, text, attributes in originals:
            element.text = text
            element.attrib.update(attributes)

    def _collect(self, title: str, number: int, formula: Formula) -> Computed:
        row, column = formula.row, formula.column
        said = self.engine.said.get((number, row, column), [])
        is_ours = bool(said or called(self.translator.expand(formula.text, title)))
        area = Area(row, column, row, column)
        if formula.area and not formula.dynamic:
            area = formula.area
        elif formula.area or any(_spills(entry) for entry in said):
            area = self.engine.spilled(title, row, column)
        values = [self.engine.value(title, *cell) for cell in area.cells()]
        return Computed(title, formula, area, values, is_ours, said)

    def failures(self) -> list[Failure]:
        """Our refusals first. Errors that merely follow from them are not listed again."""
        ours = [failure for computed in self.computed for failure in _refusals(computed)]
        refused = {failure.place for failure in ours}
        others = []
        for computed in self.computed:
            value = computed.values[0]
            if isinstance(value, CellError) and computed.place not in refused:
                follows = bool(ours) and value.code == "#VALUE!"
                # A sheet's own #N/A is how charts are told to skip a point.
                if not follows and (value.code != "#N/A" or (computed.is_ours and not ours)):
                    reason = _OTHER_ERRORS.get(value.code, "the formula gives this error")
                    others.append(Failure(computed.place, f"{value.code} {reason}"))
        return ours + others

    def warnings(self) -> list[Failure]:
        """Refusals that a formula hides with IFERROR, and schedules that stop early."""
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
        return list(dict.fromkeys(found))


def _spills(said: Said) -> bool:
    return not isinstance(said.outcome, GasIndexError) and isinstance(said.outcome.cells, list)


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
