"""The hidden sheet on which the functions spill, each called once.

The visible sheets read it with plain formulas. That passes each table to Python only a few times,
and LibreOffice without the extension, which loses a stored spill, keeps their results.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..files.addresses import address
from ..tables.cell.plain import column_letter
from .look import BOLD, Style

SHEET = "Rechenblatt"
_TOP = 4


class Block(NamedTuple):
    """Some columns of the hidden sheet. Its rows and columns count from 1."""

    left: int
    width: int
    height: int

    def area(self, first: int = 1, last: int = 0, *, top: int = 1, bottom: int = 0) -> str:
        one, other = (column_letter(self.left + c - 2) for c in (first, last or self.width))
        return f"{SHEET}!${one}${_TOP + top - 1}:${other}${_TOP + (bottom or self.height) - 1}"

    def column(self, column: int, *, top: int = 1) -> str:
        return self.area(column, column, top=top)

    def cell(self, row: int, column: int) -> str:
        return f"{SHEET}!${column_letter(self.left + column - 2)}${_TOP + row - 1}"

    def beside(self, row: int, column: int) -> str:
        """For a formula in the same row of the hidden sheet."""
        return f"${column_letter(self.left + column - 2)}{_TOP + row - 1}"

    def at(self, row: str | int, column: str | int) -> str:
        return f"INDEX({self.area()},{row},{column})"

    @property
    def own_row(self) -> str:
        """For formulas on the hidden sheet: they then read alike in all rows, which is quicker."""
        return f"(ROW()-ROW({SHEET}!$A${_TOP - 1}))"

    @property
    def lines(self) -> str:
        """The rows that are filled below the heading row."""
        return f"MAX(COUNTA({self.column(1)})-1,0)"


class Backstage:
    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self.entries: list[tuple[str, str, Any, Style]] = []
        self._next_value = _TOP
        self._next_column = 4

    def value(self, name: str, formula: str) -> str:
        """One cell with a name."""
        row = self._next_value
        self._next_value += 1
        self.entries += [(f"A{row}", "value", name, {}), (f"B{row}", "formula", formula, {})]
        self._workbook.define_name(name, f"={SHEET}!$B${row}")
        return name

    def block(self, label: str, width: int, height: int) -> Block:
        block = Block(self._next_column, width, height)
        self._next_column += width + 1
        self.entries.append((address(_TOP - 1, block.left), "value", label, BOLD))
        return block

    def spill(self, label: str, formula: str, width: int, height: int) -> Block:
        block = self.block(label, width, height)
        self.entries.append((address(_TOP, block.left), "spill", formula, {}))
        return block

    def fill(self, block: Block, column: int, formulas: Sequence[str], style: Style) -> None:
        """An empty formula leaves its cell empty."""
        for row, formula in enumerate(formulas, _TOP):
            if formula:
                cell = address(row, block.left + column - 1)
                self.entries.append((cell, "formula", formula, style))
