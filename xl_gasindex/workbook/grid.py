"""A sheet's values while it is computed. A cell whose formula has no result cannot be read."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from ..core.text import Text
from ..files.addresses import Area
from .formula.values import Array, Scalar, Unvouched
from .sheet import Cell, Formula, Kind, Sheet

_MOST_KEPT_CELLS = 4_000_000
_FOREIGN = Text(
    "a formula on a picture, a linked data type or a date before March 1900",
    "eine Formel mit einem Bild, einem verknüpften Datentyp oder einem Datum vor März 1900",
)


class CellSet:
    """Finds its members within an area quickly, however large that is."""

    def __init__(self, cells: Iterable[Cell] = ()) -> None:
        self._rows: dict[int, list[int]] = {}
        for cell in cells:
            self.add(*cell)

    def add(self, row: int, column: int) -> None:
        insort(self._rows.setdefault(column, []), row)

    def remove(self, row: int, column: int) -> None:
        rows = self._rows[column]
        del rows[bisect_left(rows, row)]

    def within(self, area: Area) -> Iterator[Cell]:
        """The set may change meanwhile."""
        top, left, bottom, right = area
        for column in range(left, right + 1) if right - left < len(self._rows) else [*self._rows]:
            rows = self._rows.get(column)
            if rows and left <= column <= right:
                for row in rows[bisect_left(rows, top) : bisect_right(rows, bottom)]:
                    yield row, column

    def first(self, area: Area) -> Cell | None:
        top, left, bottom, right = area
        for column in range(left, right + 1) if right - left < len(self._rows) else self._rows:
            rows = self._rows.get(column)
            if rows and left <= column <= right:
                place = bisect_left(rows, top)
                if place < len(rows) and rows[place] <= bottom:
                    return rows[place], column
        return None


class Blocked(Exception):
    """These formulas must be computed first, or have failed."""

    def __init__(self, formulas: Iterator[Formula]) -> None:
        self.formulas = formulas


class Grid:
    def __init__(self, sheet: Sheet, spills: dict[Formula, Area]) -> None:
        """`spills` are the areas that formulas are known to need, beyond those they had."""
        self.sheet = sheet
        self._columns = {column: cells.copy() for column, cells in sheet.columns.items()}
        self.owners: dict[Cell, Formula] = {}
        self._claimed: dict[Formula, list[Cell]] = {}
        self._results: dict[Formula, Area] = {}
        for formula in sheet.formulas:
            self._claim(formula, [(formula.row, formula.column)])
        for formula in sheet.formulas:
            if formula.kind is not Kind.PLAIN:
                self._claim(formula, formula.area.cells())
        for formula in sheet.formulas:
            if formula in spills:
                self._claim(
                    formula, (c for c in spills[formula].cells() if sheet.value(*c) is None)
                )
        self._closed = dict(self.owners)
        self._closed_cells = CellSet(self.owners)
        self._foreign = CellSet(sheet.foreign) if sheet.foreign else None
        self._blocks: dict[Area, Array] = {}
        self._kept_cells = 0
        self.height = max(chain([1], (len(c) - 1 for c in self._columns.values())))
        self.height = max(chain([self.height], (row for row, _ in self.owners)))
        self.width = max(chain([1], self._columns, (column for _, column in self.owners)))
        self.grown = CellSet()  # filled by a spill that nobody knew to wait for

    def _claim(self, formula: Formula, cells: Iterable[Cell]) -> None:
        claimed = self._claimed.setdefault(formula, [])
        for cell in cells:
            if cell not in self.owners:
                self.owners[cell] = formula
                claimed.append(cell)

    def value(self, row: int, column: int) -> Scalar:
        cells = self._columns.get(column, ())
        return cells[row] if row < len(cells) else None

    def cell(self, row: int, column: int) -> Scalar:
        if (row, column) in self._closed:
            raise Blocked(iter([self._closed[row, column]]))
        if self._foreign and self._foreign.first(Area(row, column, row, column)):
            raise Unvouched(_FOREIGN)
        return self.value(row, column)

    def block(self, area: Area) -> Array:
        if area not in self._blocks:
            if self._closed_cells.first(area):
                raise Blocked(self.closed_in(area))
            if self._foreign and self._foreign.first(area):
                raise Unvouched(_FOREIGN)
            height, width = area.shape
            cells: list[Scalar] = [None] * (height * width)
            for offset in range(width):
                part = self._columns.get(area.left + offset, [])[area.top : area.bottom + 1]
                cells[offset : offset + len(part) * width : width] = part
            self._kept_cells += len(cells)
            if self._kept_cells > _MOST_KEPT_CELLS:
                self._blocks, self._kept_cells = {}, len(cells)
            self._blocks[area] = Array(height, width, cells)
        return self._blocks[area]

    def closed_in(self, area: Area) -> Iterator[Formula]:
        return (self.owners[cell] for cell in self._closed_cells.within(area))

    def spill_at(self, row: int, column: int) -> Area | None:
        """What A1# stands for."""
        self.cell(row, column)
        formula = self.owners.get((row, column))
        if formula is None or formula.area[:2] != (row, column):
            return None
        area = self._results[formula]
        if formula.kind is Kind.PLAIN and area.shape == (1, 1):
            raise Unvouched
        return area

    def obstacle(self, formula: Formula, area: Area) -> Cell | None:
        for cell in area.cells():
            owner = self.owners.get(cell)
            if owner is not formula and (owner or self.value(*cell) is not None):
                return cell
        return None

    def open(self, formula: Formula, area: Area, values: Sequence[Scalar]) -> None:
        self._results[formula] = area
        for cell in self._claimed[formula]:
            del self._closed[cell]
            self._closed_cells.remove(*cell)
            self._put(*cell, None)
        for cell, value in zip(area.cells(), values, strict=True):
            if cell not in self.owners:
                self.owners[cell] = formula
                self.grown.add(*cell)
                self._blocks.clear()
                self.height, self.width = max(self.height, cell[0]), max(self.width, cell[1])
            self._put(*cell, value)

    def _put(self, row: int, column: int, value: Scalar) -> None:
        cells = self._columns.setdefault(column, [])
        if row >= len(cells):
            cells += [None] * (row + 1 - len(cells))
        cells[row] = value
