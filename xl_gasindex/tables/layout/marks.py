"""The decimal mark of each series, where a cell such as 3.412 can be read either way."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import cache
from statistics import median

from ...core.strands import Doubt
from ...core.text import Text
from ..cell.numbers import (
    LARGE_AMOUNTS,
    decimal_mark,
    doubt_of_mark,
    doubts_of_mark,
    fits_either_mark,
    read_number,
)
from ..cell.plain import Cell, Formatted
from ..grid import Grid
from .model import Piece

_HALFWAY_TO_A_THOUSAND = 30
_WAGE = re.compile(
    r"l[oö]hne?\b|verdienst|geh[aä]lt|vergütung|besoldung|(?<!netz)entgelt|bez[uü]ge?\b|einkommen"
    r"|\b(?:wages?|salary|earnings|pay|tv-?(?:v|l|öd)|eg ?\d+|kv)\b",
    re.I,
)


def with_marks(pieces: Sequence[Piece], grid: Grid) -> list[Piece]:
    cells = [grid.cells(*piece.values) for piece in pieces]
    by_series: dict[str, set[Cell]] = {}
    by_column: dict[int, set[Cell]] = {}
    kinds = [set(map(type, own)) for own in cells]
    if not any(str in kind or Formatted in kind for kind in kinds):
        return list(pieces)
    for piece, own in zip(pieces, cells, strict=True):
        by_series.setdefault(piece.name, set()).update(own)
        by_column.setdefault(piece.values.columns[0], set()).update(own)
    is_open = cache(fits_either_mark)
    in_column = cache(lambda column: decimal_mark(by_column[column]))
    in_table = cache(lambda: decimal_mark(set().union(*by_column.values())))

    @cache
    def settled(name: str, column: int, is_money: bool) -> tuple[str, dict[Cell, Text]]:
        own = by_series[name]
        open_cells = set(filter(is_open, own))
        if not open_cells:
            return "", {}
        mark = decimal_mark(own) or in_column(column)
        grouped = {cell for cell in open_cells if (mark or in_table() or ",") not in str(cell)}
        if mark and _fits(grouped, own - open_cells):
            return mark, {}
        is_doubtful = mark or in_table() or is_money
        doubted = {cell: doubt_of_mark(cell) for cell in grouped if is_doubtful}
        return "", doubted | doubts_of_mark(own)

    marked = []
    for piece, own, kind in zip(pieces, cells, kinds, strict=True):
        is_money = piece.period_months > 0 and _may_be_thousands(piece)
        mark, doubted = settled(piece.name, piece.values.columns[0], is_money)
        pairs = zip(piece.days, own, strict=True) if doubted else ()
        doubts = [Doubt(doubted[cell], day) for day, cell in pairs if cell in doubted]
        doubts += _format_against_heading(piece, own) if Formatted in kind else ()
        marked.append(piece._replace(mark=mark, doubts=(*piece.doubts, *doubts)))
    return marked


def _may_be_thousands(piece: Piece) -> bool:
    """Such amounts are seldom as small as 3.412, and seldom have three decimals."""
    words = piece.name if piece.is_named else " ".join(piece.titles)
    return piece.unit in LARGE_AMOUNTS or (not piece.unit and bool(_WAGE.search(words)))


def _fits(grouped: Collection[Cell], certain: Collection[Cell]) -> bool:
    """20.152 beside 19,8 is no 20152: that column mixes both marks."""
    sizes = [
        [abs(n.value) for n in map(read_number, c) if n and n.value] for c in (grouped, certain)
    ]
    return not all(sizes) or max(sizes[1]) > _HALFWAY_TO_A_THOUSAND * median(sizes[0])


def _format_against_heading(piece: Piece, cells: Sequence[Cell]) -> Iterator[Doubt]:
    shown = {cell.unit for cell in cells if isinstance(cell, Formatted)}
    for unit in sorted(shown - {piece.unit}) if "/" in piece.unit else ():
        yield Doubt(
            Text(
                "The heading says {heading}, and the cells' number format {unit}, which counts. "
                "Make them agree.",
                "Die Überschrift nennt {heading}, das Zahlenformat der Zellen {unit}; dieses gilt. "
                "Gleichen Sie beide an.",
                heading=piece.unit,
                unit=unit,
            )
        )
