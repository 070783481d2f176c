"""The cells that a fresh result goes into."""

from ..core.text import Text
from ..files.addresses import LAST_COLUMN, LAST_ROW, Area, address
from .book import Book
from .computed import Computed, State, is_same
from .formula.evaluator import Evaluation
from .formula.values import RANGE_FOR_VALUE, SPILL, VALUE, Array, Scalar, Unvouched
from .grid import Grid
from .saver import Saver
from .sheet import Formula, Kind
from .spills import is_frozen_spill


def place(
    book: Book, grid: Grid, formula: Formula, evaluation: Evaluation, is_ours: bool
) -> Computed:
    value, said = evaluation.value, evaluation.said
    array = value if isinstance(value, Array) else Array(1, 1, [value])
    spills = _spills(book, formula, evaluation)
    area = formula.area.resized(array.height, array.width) if spills else formula.area
    values: list[Scalar] = [0.0 if cell is None else cell for cell in array.stretched(*area.shape)]
    source = next((call for call in said if call.value is value), None)
    why = _obstacle(book, grid, formula, area) if area != formula.area else None
    if why and not is_ours and formula.stored in ([SPILL], [VALUE]):  # as Excel stores #SPILL!
        area, values, why = formula.area, formula.stored, None
    elif why:
        area, values, source = area.resized(1, 1), [SPILL], None
    elif book.saver is Saver.LIBREOFFICE:
        if values == formula.stored:  # it stores TRUE or 1, as the cell's format has it
            formula.stored = values
    elif formula.stored and area == formula.area and not said:
        values = _as_stored(values, formula.stored)
    return Computed(
        formula, State.FRESH, area, values, is_ours, evaluation.reads, said, source, why, spills
    )


def _spills(book: Book, formula: Formula, evaluation: Evaluation) -> bool:
    is_array = isinstance(evaluation.value, Array)
    if formula.kind is Kind.FIXED:
        # One figure in many cells was meant to be so.
        is_repeated = isinstance(evaluation.value, float) and formula.area.shape != (1, 1)
        is_ours_repeated = is_repeated and any(s.value is evaluation.value for s in evaluation.said)
        return is_frozen_spill(book, formula) and not is_ours_repeated
    if formula.kind is Kind.PLAIN and is_array:
        if not evaluation.said:
            raise Unvouched(RANGE_FOR_VALUE)
        # From Excel, a plain formula means the first cell. From a program, it means the table.
        is_from_excel = book.saver is Saver.EXCEL and formula.stored is not None
        return not is_from_excel and formula.element.get("t") != "shared"
    return formula.kind is Kind.DYNAMIC


def _obstacle(book: Book, grid: Grid, formula: Formula, area: Area) -> Text | None:
    if area.bottom > LAST_ROW or area.right > LAST_COLUMN:
        return Text(
            "The result reaches beyond the sheet's edge.",
            "Das Ergebnis reicht über den Rand des Blatts hinaus.",
        )
    if cell := grid.obstacle(formula, area):
        return Text(
            "The result needs {area}, and {cell} is not empty. Clear it.",
            "Das Ergebnis braucht {area}, und {cell} ist nicht leer. Bitte leeren.",
            area=area,
            cell=address(*cell),
        )
    tables = [table.area for table in book.tables.values() if table.sheet == formula.sheet]
    if area.shape != (1, 1) and any(map(area.overlaps, tables + grid.sheet.merged)):
        return Text(
            "The result needs {area}, which has merged cells or lies in an Excel table.",
            "Das Ergebnis braucht {area}. Dort sind verbundene Zellen oder eine Excel-Tabelle.",
            area=area,
        )
    return None


def _as_stored(values: list[Scalar], stored: list[Scalar]) -> list[Scalar]:
    """Where only the last bits differ, Excel's are the right ones. LibreOffice cuts them off."""
    return [old if is_same(old, new) else new for old, new in zip(stored, values, strict=True)]
