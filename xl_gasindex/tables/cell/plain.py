"""Cells as the hosts pass them, reduced to a few plain types."""

import numbers
import unicodedata
from collections.abc import Callable, Sequence
from datetime import date, datetime
from decimal import Decimal
from functools import reduce
from operator import iadd
from typing import Any, Generic, TypeVar, cast

from ...core.errors import GasIndexError, table_refusal


class Formatted(float):
    """A number from a file, whose number format shows a unit."""

    unit: str

    @classmethod
    def of(cls, number: float, unit: str) -> "Formatted":
        cell = cls(number)
        cell.unit = unit
        return cell


Cell = float | int | str | date | None
Row = Sequence[Cell]
Answer = TypeVar("Answer")

MOST_ROWS = 1_048_576
_PLAIN_TYPES = {float, Formatted, int, str, date, datetime, type(None)}
_BLANK_TEXTS = {"", "-", ".", "–", "—"}
_LONGEST_SHOWN = 40
_BAND = 1000  # rows whose cells are listed at a time


def is_blank(cell: Cell) -> bool:
    """Depending on the Excel build, a blank arrives as None, "" or 0."""
    return not cell or (isinstance(cell, str) and cell.strip() in _BLANK_TEXTS)


def is_zero(cell: Cell) -> bool:
    return cell == 0


def is_error(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) > 3 and cell[0] == "#" and cell[1].isupper()


def tidy(text: str) -> str:
    """One plain space for any run of white space, and an ä that is one character."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).replace("\u200b", "").replace("\ufeff", "")
    return " ".join(text.split())


def as_text(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, date):
        return cell.isoformat()[:10]
    return "" if cell is None else tidy(str(cell))


def shown(cell: Cell) -> str:
    """The cell as a message quotes it."""
    text = as_text(cell)
    return text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + "…"


def column_letter(index: int) -> str:
    letter = chr(ord("A") + index % 26)
    return letter if index < 26 else column_letter(index // 26 - 1) + letter


def too_many_rows() -> GasIndexError:
    return table_refusal(
        "The table has more than 1,048,576 rows. Use an extract with the series that you need.",
        "Die Tabelle hat mehr als 1.048.576 Zeilen. Verwenden Sie einen Auszug mit den "
        "benötigten Reihen.",
    )


def cells_of(rows: Sequence[Row]) -> list[Cell]:
    """Row after row. Adding to one list takes half as long as chaining."""
    return reduce(iadd, rows, [])


def as_rows(argument: Any) -> Sequence[Row]:
    """An argument as rows of plain cells. A flat list is one row, as xlwings reads it."""
    if not isinstance(argument, list | tuple):
        return [[_plain(argument)]]
    if len(argument) > MOST_ROWS:
        raise too_many_rows()
    kinds = set(map(type, argument))
    if not any(issubclass(kind, list | tuple) for kind in kinds):
        return [[_plain(cell) for cell in argument] or [None]]
    if not kinds <= {list, tuple}:
        argument = [row if isinstance(row, list | tuple) else [row] for row in argument]
    bands = (argument[top : top + _BAND] for top in range(0, len(argument), _BAND))
    if all(_PLAIN_TYPES.issuperset(map(type, cells_of(band))) for band in bands):
        return cast(Sequence[Row], argument)
    return [[_plain(cell) for cell in row] for row in argument]


def _plain(cell: Any) -> Cell:
    if type(cell) in _PLAIN_TYPES:
        return cell  # type: ignore[no-any-return]
    if isinstance(cell, bool):
        return "TRUE" if cell else None
    if isinstance(cell, datetime):
        return cell.date() if cell == cell else None  # pandas' NaT differs from itself
    if isinstance(cell, Decimal):
        return f"{cell:f}" if cell.is_finite() and abs(cell.adjusted()) < 40 else str(cell)
    if isinstance(cell, numbers.Integral):
        return int(cell)
    if isinstance(cell, float):
        return float(cell)
    if type(cell).__name__ == "JsNull":
        return None
    return str(cell)


class Memo(dict[Cell, Answer], Generic[Answer]):
    """`memo[cell]` reads each distinct cell once: columns repeat themselves a lot."""

    def __init__(self, read: Callable[[Cell], Answer]) -> None:
        self._read = read

    def __missing__(self, cell: Cell) -> Answer:
        answer = self[cell] = self._read(cell)
        return answer
