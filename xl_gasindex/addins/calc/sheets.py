"""The formulas of a Calc sheet, and what it takes to write into it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from ...core.text import Text
from ...tables.cell.plain import column_letter

FORMULAS = 16  # of com.sun.star.sheet.CellFlags
CONTENTS = 1 | 2 | 4 | FORMULAS


class Formula(NamedTuple):
    """Rows and columns count from 0. Only an array has more than one cell."""

    sheet: Any
    row: int
    column: int
    text: str
    is_array: bool = False
    height: int = 1
    width: int = 1

    @property
    def cell(self) -> Any:
        return self.sheet.getCellByPosition(self.column, self.row)

    @property
    def address(self) -> str:
        return f"{column_letter(self.column)}{self.row + 1}"

    @property
    def cells(self) -> Any:
        return self.sheet.getCellRangeByPosition(
            self.column, self.row, self.column + self.width - 1, self.row + self.height - 1
        )

    def covers(self, row: int, column: int) -> bool:
        return 0 <= row - self.row < self.height and 0 <= column - self.column < self.width


def formulas_of(sheet: Any) -> Iterator[Formula]:
    """Each array comes once. Where a block of formulas lies within one, it is not read."""
    arrays: list[Formula] = []

    def array_at(row: int, column: int) -> Formula:
        known = next((array for array in reversed(arrays) if array.covers(row, column)), None)
        if known is None:
            arrays.append(known := _array_at(sheet, row, column))
        return known

    for block in sheet.queryContentCells(FORMULAS):
        area = block.RangeAddress
        top, left = area.StartRow, area.StartColumn
        starts_array = sheet.getCellByPosition(left, top).ArrayFormula
        if starts_array and array_at(top, left).covers(area.EndRow, area.EndColumn):
            continue
        for column, texts in enumerate(zip(*block.getFormulaArray(), strict=True), left):
            for row, text in enumerate(texts, top):
                if text.startswith("{"):
                    array_at(row, column)
                else:
                    yield Formula(sheet, row, column, text)
    yield from arrays


def _array_at(sheet: Any, row: int, column: int) -> Formula:
    cursor = sheet.createCursorByRange(sheet.getCellByPosition(column, row))
    cursor.collapseToCurrentArray()
    area = cursor.RangeAddress
    height, width = area.EndRow - area.StartRow + 1, area.EndColumn - area.StartColumn + 1
    text = array_text(sheet.getCellByPosition(area.StartColumn, area.StartRow))
    return Formula(sheet, area.StartRow, area.StartColumn, text, True, height, width)


def array_text(cell: Any) -> str:
    """ArrayFormula has the language of the menus, and after reading an ods file "=" is doubled."""
    return f"={cell.Formula[1:-1].lstrip('=')}"


@contextmanager
def changed(owner: Any, **properties: object) -> Iterator[None]:
    before = {name: owner.getPropertyValue(name) for name in properties}
    for name, value in properties.items():
        owner.setPropertyValue(name, value)
    try:
        yield
    finally:
        for name, value in before.items():
            owner.setPropertyValue(name, value)


@contextmanager
def unprotected(document: Any, sheet: Any) -> Iterator[bool]:
    """Whether the sheet can be written meanwhile. A password is respected."""
    was_protected = sheet.isProtected()
    if was_protected:
        with not_undoable(document), suppress(Exception):  # UNO's type for it gets lost
            sheet.unprotect("")
    is_open = not sheet.isProtected()
    try:
        yield is_open
    finally:
        if was_protected and is_open:
            with not_undoable(document):
                sheet.protect("")


def locked(sheet: Any) -> Text:
    return Text(
        "Sheet {sheet} has a password, so its results may be old or cut off. Lift its protection, "
        "save, and open the workbook again.",
        "Das Blatt {sheet} hat ein Kennwort, daher können seine Ergebnisse veraltet oder "
        "abgeschnitten sein. Heben Sie den Schutz auf, speichern Sie, und öffnen Sie die Mappe "
        "neu.",
        sheet=sheet.Name,
    )


@contextmanager
def not_undoable(document: Any) -> Iterator[None]:
    """For one change at a time: entering a formula ends the lock."""
    document.UndoManager.lock()
    try:
        yield
    finally:
        document.UndoManager.unlock()


def as_part_of_last_step(document: Any, *changes: Callable[[], object]) -> None:
    """Ctrl+Z then takes back the user's input together with what we made of it."""
    steps = document.UndoManager
    if steps.isLocked() or steps.isRedoPossible() or not steps.isUndoPossible():
        for change in changes:
            with not_undoable(document):
                change()
        return
    steps.enterHiddenUndoContext()
    try:
        for change in changes:
            change()
    finally:
        steps.leaveUndoContext()
