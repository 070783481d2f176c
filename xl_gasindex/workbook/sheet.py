"""The cells of one worksheet part."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from ..files.addresses import Area, address, parse_address
from ..files.package import Element, Package, child, remove

_HAS_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_STORABLE_ERRORS = ("#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!")
_NEEDS_ESCAPE = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)"
)


class CellError(NamedTuple):
    code: str


CellValue = float | str | bool | CellError | None


class Formula(NamedTuple):
    row: int
    column: int
    text: str  # for a cell that shares a formula, that of the group's first cell
    area: Area | None  # of an array formula
    dynamic: bool
    element: Element


def has_formulas(package: Package, part: str) -> bool:
    return bool(_HAS_FORMULA.search(package.parts[part]))


class Sheet:
    def __init__(self, package: Package, part: str) -> None:
        self.root = package.xml(part)
        data = self.root.find("{*}sheetData")
        if data is None:
            raise package.no_workbook()
        self._data = data
        self._rows: dict[int, Element] = {}
        self._cells: dict[int, dict[int, Element]] = {}
        number = 0
        for row in data.iterfind("{*}row"):
            number = int(row.get("r", number + 1))
            row.set("r", str(number))
            self._rows[number] = row
        self._row_numbers = sorted(self._rows)

    def formulas(self) -> Iterator[Formula]:
        shared: dict[str | None, str] = {}
        for number, row in self._rows.items():
            if row.find("{*}c/{*}f") is None:
                continue
            for column, cell in self._cells_of(number).items():
                element = cell.find("{*}f")
                if element is None:
                    continue
                text, kind = element.text or "", element.get("t")
                if kind == "shared":
                    text = shared.setdefault(element.get("si"), text)
                area = (
                    Area.parse(element.get("ref", address(number, column)))
                    if kind == "array"
                    else None
                )
                if text or kind:
                    yield Formula(number, column, text, area, "cm" in cell.attrib, element)

    def clear_result(self, formula: Formula) -> None:
        """Takes away the stored result with all that it spilled. Formats stay."""
        area = formula.area or Area(formula.row, formula.column, formula.row, formula.column)
        for number in range(area.top, area.bottom + 1):
            for column, cell in self._cells_of(number).items() if number in self._rows else ():
                if area.left <= column <= area.right:
                    _clear(cell, keep_formula=cell is formula.element.getparent())

    def store(self, row: int, column: int, value: CellValue, *, constant: bool = False) -> None:
        """Stores a formula's result, or with `constant` a value that no formula stands behind."""
        cell = self.cell(row, column)
        _clear(cell, keep_formula=not constant)
        if constant:
            cell.attrib.pop("cm", "")
        if value is None or (constant and value == ""):
            return
        if isinstance(value, str):
            text = _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", value)
            cell.set("t", "inlineStr" if constant else "str")
            holder = child(child(cell, "is"), "t") if constant else child(cell, "v")
            holder.text = text
        elif isinstance(value, CellError):
            cell.set("t", "e")
            child(cell, "v").text = value.code if value.code in _STORABLE_ERRORS else "#VALUE!"
        elif isinstance(value, bool):
            cell.set("t", "b")
            child(cell, "v").text = str(int(value))
        else:
            child(cell, "v").text = repr(value).removesuffix(".0")
        for extension in cell.findall("{*}extLst"):
            cell.append(extension)

    def cell(self, row: int, column: int) -> Element:
        """A new cell gets the format of its row or column, as it would in Excel."""
        if row not in self._rows:
            self._add_row(row)
        cells = self._cells_of(row)
        if column not in cells:
            parent = self._rows[row]
            cell = child(parent, "c", {"r": address(row, column)})
            if style := (
                parent.get("customFormat") == "1" and parent.get("s")
            ) or self._column_style(column):
                cell.set("s", style)
            parent.insert(sum(other < column for other in cells), cell)
            parent.attrib.pop("spans", "")
            cells[column] = cell
        return cells[column]

    def cover(self, area: Area) -> None:
        """Readers that trust the stated dimension would miss cells beyond it."""
        for dimension in self.root.iterfind("{*}dimension"):
            old = Area.parse(dimension.get("ref", "A1"))
            corners = (
                min(old.top, area.top),
                min(old.left, area.left),
                max(old.bottom, area.bottom),
                max(old.right, area.right),
            )
            dimension.set("ref", str(Area(*corners)))

    def _cells_of(self, row: int) -> dict[int, Element]:
        if row not in self._cells:
            cells = self._cells[row] = {}
            column = 0
            for cell in self._rows[row].iterfind("{*}c"):
                reference = cell.get("r")
                column = parse_address(reference)[1] if reference else column + 1
                cell.set("r", reference or address(row, column))
                cells[column] = cell
        return self._cells[row]

    def _add_row(self, number: int) -> None:
        row = self._rows[number] = child(self._data, "row", {"r": str(number)})
        place = bisect_left(self._row_numbers, number)
        if place < len(self._row_numbers):
            self._rows[self._row_numbers[place]].addprevious(row)
        self._row_numbers.insert(place, number)

    def _column_style(self, column: int) -> str | None:
        for entry in self.root.iterfind("{*}cols/{*}col"):
            if int(entry.get("min", 0)) <= column <= int(entry.get("max", 0)):
                return entry.get("style")
        return None


def _clear(cell: Element, *, keep_formula: bool) -> None:
    for part in list(cell):
        kind = str(part.tag).rpartition("}")[2]
        if kind in ("v", "is") or (kind == "f" and not keep_formula):
            remove(part)
    cell.attrib.pop("t", "")
    cell.attrib.pop("vm", "")
