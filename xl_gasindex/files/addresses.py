"""A1 addresses. Rows and columns count from 1."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..tables.cell.plain import column_letter

_ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?(\d+)")


def parse_address(text: str) -> tuple[int, int]:
    found = _ADDRESS.fullmatch(text)
    if not found:
        raise ValueError(f"{text!r} is no cell address")
    column = 0
    for letter in found[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]), column


def address(row: int, column: int) -> str:
    return f"{column_letter(column - 1)}{row}"


def on_sheet(sheet: str, reference: str) -> str:
    quoted = (
        sheet
        if re.fullmatch(r"[A-Za-z]\w*[a-z]|[A-Z]+", sheet)
        else "'{}'".format(sheet.replace("'", "''"))
    )
    return f"{quoted}!{reference}"


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def parse(cls, reference: str) -> "Area":
        first, _, last = reference.partition(":")
        return cls(*parse_address(first), *parse_address(last or first))

    def __str__(self) -> str:
        first, last = address(self.top, self.left), address(self.bottom, self.right)
        return first if first == last else f"{first}:{last}"

    @property
    def shape(self) -> tuple[int, int]:
        return self.bottom - self.top + 1, self.right - self.left + 1

    def cells(self) -> Iterator[tuple[int, int]]:
        for row in range(self.top, self.bottom + 1):
            for column in range(self.left, self.right + 1):
                yield row, column
