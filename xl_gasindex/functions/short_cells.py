"""Results for classic xlwings, where one text of over 255 characters voids a whole table."""

from collections.abc import Sequence
from typing import Any

from ..core.errors import GasIndexError
from .declaration import Function, Output, Rows
from .explain import Explain

LONGEST = 255

_MORE = " …"
_REFUSED = "#VALUE! "  # so that our functions take the cell for the error that it stands for
_SEE_WORKING = " … GASINDEX_EXPLAIN"


def in_short_cells(function: Function, arguments: Sequence[Any]) -> Output | Rows:
    """A refusal becomes text, where xlwings would show a traceback. A table loses no word."""
    try:
        cells = function.call(arguments).cells
    except GasIndexError as error:
        return shortened(f"{_REFUSED}{error}", _SEE_WORKING)
    if not isinstance(cells, list):
        return shortened(cells) if isinstance(cells, str) else cells
    rows: Rows = []
    notes: Rows = []
    for row in cells:
        below: Rows = []
        rows.append(row.copy())
        for column, cell in enumerate(row):
            if not isinstance(cell, str) or _length(cell) <= LONGEST:
                continue
            # In other tables than the working, a row's place has a meaning, so the rest goes last.
            mark = "" if isinstance(function, Explain) else f"({len(rows)}) "
            rows[-1][column], *rest = _pieces(cell, mark)
            (notes if mark else below).extend(
                [piece if place == column else "" for place in range(len(row))] for piece in rest
            )
        rows += below
    return rows + notes


def shortened(text: str, ending: str = _MORE) -> str:
    """A message begins with its place and cause, and ends with the remedy."""
    return text if _length(text) <= LONGEST else _split(text, LONGEST - len(ending))[0] + ending


def _pieces(text: str, mark: str) -> list[str]:
    pieces = []
    while _length(text) > LONGEST:
        head, tail = _split(text, LONGEST - len(_MORE))
        pieces.append(head + _MORE)
        text = f"{mark}… {tail}"
    return [*pieces, text]


def _split(text: str, room: int) -> tuple[str, str]:
    """Between words, so that no figure is cut in two."""
    end = room
    while _length(text[:end]) > room:
        end -= 1
    space = text.rfind(" ", end // 2, end + 1)
    return (text[:space], text[space + 1 :]) if space > 0 else (text[:end], text[end:])


def _length(text: str) -> int:
    """Excel counts in UTF-16."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2
