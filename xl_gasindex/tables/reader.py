"""Finds a table's layout and reads it."""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from ..core.errors import GasIndexError, table_refusal
from ..core.series import Strand
from .across import read_across
from .cell.labels import read_month_name
from .cell.plain import Row, is_blank, shown
from .down import has_time_heading, is_data, read_down
from .grid import Grid
from .lines import split_single_column
from .offices import read_office_file

_ROWS_LOOKED_AT = 40


def read_strands(rows: Sequence[Row]) -> list[Strand]:
    grid = split_single_column(Grid.of(rows))
    strands = [
        strand
        for panel in _panels(grid)
        for strand in read_office_file(panel) or read_across(panel) or read_down(panel)
    ]
    if not strands:
        raise _no_table(grid)
    return strands


def _panels(grid: Grid) -> Iterator[Grid]:
    """Tables that stand side by side, with an empty column between them."""
    top = grid.between(0, _ROWS_LOOKED_AT)
    empty = [place for place, column in enumerate(top.columns) if not any(column)]
    start = 0
    for gap, end in pairwise([*empty, len(top.columns)]):
        if end > gap + 1 and _is_table(top.columns_between(gap + 1, end), headed=True):
            left = top.columns_between(start, gap)
            if _is_table(left, headed=False) and not any(grid.columns[gap]):
                yield grid.columns_between(start, gap)
                start = gap + 1
    yield grid.columns_between(start) if start else grid


def _is_table(top: Grid, *, headed: bool) -> bool:
    """Only headings or month names tell a second table from further columns of the first."""
    names_months = any(map(read_month_name, chain.from_iterable(top.rows)))
    is_marked = not headed or names_months or any(map(has_time_heading, top.rows))
    if is_marked and any(map(is_data, top.rows)):
        return True
    return any(strand.names for strand in read_office_file(top) or read_across(top))


def _no_table(grid: Grid) -> GasIndexError:
    if not grid.rows:
        return table_refusal(
            "The table is empty. Select the cells with the dates and their values.",
            "Die Tabelle ist leer. Markieren Sie die Zellen mit den Daten und ihren Werten.",
        )
    place = min(1, len(grid.rows) - 1)
    return table_refusal(
        "Found no dates with prices or values. Row {row} holds: {found}. The table needs a column "
        "of dates (22.02.2019) or months (2019-03), and one of settlement prices or index values. "
        "Quarterly and yearly series are not read.",
        "Keine Daten mit Preisen oder Werten gefunden. Zeile {row} enthält: {found}. Die Tabelle "
        "braucht eine Spalte mit Tagen (22.02.2019) oder Monaten (03/2019) und eine mit "
        "Abrechnungspreisen oder Indexwerten. Quartals- und Jahresreihen werden nicht gelesen.",
        row=grid.numbers[place],
        found=" | ".join([shown(cell) for cell in grid.rows[place] if not is_blank(cell)][:6]),
    )
