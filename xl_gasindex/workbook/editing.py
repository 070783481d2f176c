"""Writes values into the cells of one worksheet part."""

from bisect import bisect_left
from contextlib import suppress

from ..files.addresses import Area, address, parse_address
from ..files.package import Element, child, remove
from .formula.values import CellError, Scalar
from .sheet import row_number
from .strings import escaped

_STORABLE_ERRORS = ("#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!")


class SheetEditor:
    def __init__(self, root: Element) -> None:
        self.root = root
        (data,) = root.iterfind("{*}sheetData")
        self._data = data
        self._rows: dict[int, Element] = {}
        self._cells: dict[int, dict[int, Element]] = {}
        number = 0
        for row in data.iterfind("{*}row"):
            number = row_number(row, number)
            row.set("r", str(number))
            self._rows[number] = row
        self._row_numbers = sorted(self._rows)

    def clear(self, row: int, column: int) -> None:
        """Its format stays."""
        if row in self._rows and column in self._cells_of(row):
            _clear(self._cells_of(row)[column], keep_formula=True)

    def store(self, row: int, column: int, value: Scalar, *, constant: bool = False) -> None:
        """Stores a formula's result, or with `constant` a value that no formula stands behind."""
        cell = self.cell(row, column)
        _clear(cell, keep_formula=not constant)
        if constant:
            cell.attrib.pop("cm", "")
        if value is None:
            return
        if constant and value == "":
            # A formula reads a blank cell as 0, and LibreOffice opens an empty text as a blank.
            child(cell, "f").text = '""'
            constant = False
        if isinstance(value, str):
            cell.set("t", "inlineStr" if constant else "str")
            holder = child(child(cell, "is"), "t") if constant else child(cell, "v")
            holder.text = escaped(value)
            if value != value.strip():
                holder.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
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
            with suppress(ValueError):
                dimension.set("ref", str(area.around(Area.parse(dimension.get("ref", "A1")))))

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
