"""One worksheet as it was saved: its values, and its formulas with their stored results."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, time
from enum import Enum, auto
from functools import cached_property

from ..files.addresses import (
    LAST_COLUMN,
    LAST_ROW,
    Area,
    address,
    column_number,
    on_sheet,
    parse_address,
)
from ..files.limits import MOST_SHEET_CELLS
from ..files.package import Element
from .formula.conversions import FIRST_TRUE_SERIAL
from .formula.syntax import Node, Trees, parse
from .formula.values import NA, CellError, Scalar
from .formulas import unwrapped
from .strings import rich_text, unescaped

Cell = tuple[int, int]  # row and column

# On a formula that failed, so that its error is never taken for a result. It is the attribute's
# default value, which Excel does not write, so the mark goes when Excel has computed the cell.
FAILED_MARK = ("bx", "0")

_WAITING = (CellError("#BUSY!"), CellError("#GETTING_DATA"), CellError("#CONNECT!"))
_MOST_IN_ARRAY = 5_000_000


class Kind(Enum):
    PLAIN = auto()
    FIXED = auto()  # entered with Ctrl+Shift+Enter
    DYNAMIC = auto()
    DATA_TABLE = auto()


@dataclass(eq=False, slots=True)
class Formula:
    sheet: str
    row: int
    column: int
    text: str  # for a cell that shares a formula, that of the group's first cell
    tree: Node
    kind: Kind
    area: Area  # that its stored result fills
    element: Element
    stored: list[Scalar] | None = None  # row by row

    @property
    def place(self) -> str:
        return on_sheet(self.sheet, address(self.row, self.column))

    @property
    def is_wrapped(self) -> bool:
        return self.kind is Kind.FIXED and self.text != unescaped(self.element.text or "")


def row_number(line: Element, previous: int) -> int:
    """A file may leave it out, and give it with the cells or not at all."""
    if number := line.get("r"):
        return int(number)
    first = line.find("{*}c[@r]")
    return previous + 1 if first is None else parse_address(first.get("r", ""))[0]


def _column(place: str, row: str) -> int:
    letters = place.removesuffix(row)
    if letters == place or not (letters.isalpha() and letters.isascii() and len(letters) <= 3):
        raise ValueError
    return column_number(letters)


class Sheet:
    """Raises ValueError or LookupError if the part is damaged."""

    def __init__(self, title: str, root: Element, strings: Sequence[str], epoch: int) -> None:
        self.title, self.root = title, root
        self._strings, self._epoch = strings, epoch
        self._namespace = str(root.tag).removesuffix("worksheet")
        self.columns: dict[int, list[Scalar]] = {}  # each by row number, down to its last value
        self.formulas: list[Formula] = []
        self.foreign: list[Cell] = []  # pictures, linked data types, dates before March 1900
        self.hidden_rows: set[int] = set()
        self.styles: dict[Cell, str] = {}
        self._size = 0
        self._read()

    def value(self, row: int, column: int) -> Scalar:
        cells = self.columns.get(column, ())
        return cells[row] if row < len(cells) else None

    @cached_property
    def merged(self) -> list[Area]:
        entries = self.root.iterfind("{*}mergeCells/{*}mergeCell")
        return [Area.parse(entry.get("ref", "")) for entry in entries]

    def _read(self) -> None:
        trees, groups = Trees(), dict[str | None, Formula]()
        formula_tag = f"{self._namespace}f"
        for row, column, cell in self._filled_cells():
            value = self._value_of(cell, row, column)
            if value is not None:
                self._put(row, column, value)
            if style := cell.get("s"):
                self.styles[row, column] = style
            element = cell[0]
            if element.tag == formula_tag and (element.text or element.get("t")):
                self.formulas.append(self._formula(cell, row, column, trees, groups))
            elif cell.get("vm"):
                self.foreign.append((row, column))
        for formula in self.formulas:
            first = self.value(formula.row, formula.column)
            has_failed = formula.element.get(FAILED_MARK[0]) == FAILED_MARK[1] and first == NA
            if first is not None and first not in _WAITING and not has_failed:
                formula.stored = [self.value(*cell) for cell in formula.area.cells()]

    def _filled_cells(self) -> Iterator[tuple[int, int, Element]]:
        (data,) = self.root.iterchildren(f"{self._namespace}sheetData")
        row = 0
        for line in data.iterchildren(f"{self._namespace}row"):
            row, column = row_number(line, row), 0
            digits = str(row)
            if line.get("hidden") in ("1", "true"):
                self.hidden_rows.add(row)
            for cell in line.iterchildren(f"{self._namespace}c"):
                place = cell.get("r")
                column = _column(place, digits) if place else column + 1
                if len(cell):
                    if not (0 < row <= LAST_ROW and 0 < column <= LAST_COLUMN):
                        raise ValueError
                    yield row, column, cell

    def _put(self, row: int, column: int, value: Scalar) -> None:
        cells = self.columns.setdefault(column, [])
        if row >= len(cells):
            self._size += row + 1 - len(cells)
            if self._size > MOST_SHEET_CELLS:
                raise MemoryError
            cells += [None] * (row + 1 - len(cells))
        cells[row] = value

    def _value_of(self, cell: Element, row: int, column: int) -> Scalar:
        kind, text = cell.get("t", "n"), None
        for part in cell:
            if part.tag == f"{self._namespace}v":
                text = part.text or ""
            elif part.tag == f"{self._namespace}is":
                return rich_text(part)
        if text is not None and kind in ("str", "inlineStr"):
            return unescaped(text)
        if not text:
            return None
        if kind == "n":
            if not math.isfinite(figure := float(text)):
                raise ValueError
            return figure
        if kind == "s":
            return self._strings[int(text)]
        if kind == "d":
            return self._serial(text, row, column)
        if kind not in ("b", "e"):
            raise ValueError
        return text.lower() in ("1", "true") if kind == "b" else CellError(text)

    def _serial(self, text: str, row: int, column: int) -> float:
        """Strict OOXML writes dates and times as ISO text."""
        if "-" in text:
            moment = datetime.fromisoformat(text)
            days, clock = moment.toordinal() - self._epoch, moment.time()
            if days < FIRST_TRUE_SERIAL:
                self.foreign.append((row, column))
        else:
            days, clock = 0, time.fromisoformat(text)
        seconds = (clock.hour * 60 + clock.minute) * 60 + clock.second + clock.microsecond / 1e6
        return days + seconds / 86_400

    def _formula(
        self, cell: Element, row: int, column: int, trees: Trees, groups: dict[str | None, Formula]
    ) -> Formula:
        element, area = cell[0], Area(row, column, row, column)
        text, written, kind = unescaped(element.text or ""), element.get("t"), Kind.PLAIN
        if written == "shared" and not text and (first := groups.get(element.get("si"))):
            return Formula(self.title, row, column, first.text, first.tree, kind, area, element)
        if written in ("array", "dataTable"):
            area = Area.parse(element.get("ref", str(area)))
            height, width = area.shape
            if area[:2] != (row, column) or min(height, width) < 1:
                raise ValueError
            if height * width > _MOST_IN_ARRAY:
                raise MemoryError
            kind = Kind.DYNAMIC if cell.get("cm") else Kind.FIXED
            kind = kind if written == "array" else Kind.DATA_TABLE
            text = unwrapped(text)
        tree = trees.of(text, row, column) if written is None else parse(text, row, column)
        formula = Formula(self.title, row, column, text, tree, kind, area, element)
        if written == "shared":
            groups[element.get("si")] = formula
        return formula
