"""Reads a table in two steps: finds its layout, then takes the series."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..core.errors import GasIndexError, table_refusal
from ..core.periods import first_day
from ..core.strands import Strand
from ..core.text import Text
from .cell.kinds import Kind, kind_of
from .cell.labels import read_period
from .cell.plain import Row, is_blank, is_zero, shown
from .grid import Grid
from .layout import reasons
from .layout.find import find_layout
from .layout.lines import split_single_column
from .layout.model import Cells, Layout, Unread
from .series.strands import take_strands

MOST_CELLS = 50_000_000


@dataclass(frozen=True)
class Sheets:
    """The cells of a range or file, by the title of their sheet."""

    rows: Mapping[str, Sequence[Row]]
    failure: GasIndexError | None = None  # why the file could not be opened


class Sheet(NamedTuple):
    grid: Grid
    layout: Layout
    strands: list[Strand]

    @property
    def refusal(self) -> GasIndexError | None:
        """Why the sheet gives no figure."""
        unclear = [unread for unread in self.layout.unread if unread.is_unclear]
        if not unclear and self.strands:
            return None
        plain = (reasons.RATE, reasons.EXTRA, reasons.NO_PERIOD)
        causes = unclear or [u for u in self.layout.unread if u.reason not in plain]
        if causes:
            return GasIndexError(causes[0].reason, general=True)
        headed = [u for u in self.layout.unread if u.reason is not reasons.NO_PERIOD and u.name]
        return _only_other_numbers(headed) if headed else _no_table(self.grid)


def read_sheet(rows: Sequence[Row], first_row: int = 1) -> Sheet:
    grid = Grid.of(rows, range(first_row, first_row + len(rows)))
    width = max(grid.widths, default=0)
    if len(grid.rows) * width > MOST_CELLS:
        return Sheet(Grid((), ()), Layout(unread=(_too_wide(grid, width),)), [])
    grid = split_single_column(grid)
    layout = find_layout(grid)
    strands = take_strands(grid, layout)
    if _passes_blanks_as_zero(rows):
        strands = [replace(strand, zeros_may_be_blanks=True) for strand in strands]
    return Sheet(grid, layout, strands)


def read_strands(rows: Sequence[Row]) -> list[Strand]:
    sheet = read_sheet(rows)
    if refusal := sheet.refusal:
        raise refusal
    return sheet.strands


def strands_of(sheets: Mapping[str, Sheet]) -> list[Strand]:
    """The name of a lone sheet is one more title. Among several, it tells their series apart."""
    strands = [(_with_delivery(s, t), t) for t, sheet in sheets.items() for s in sheet.strands]
    if len(sheets) > 1:
        return [replace(strand, sheet=title) for strand, title in strands]
    return [_titled(strand, title) for strand, title in strands]


def _with_delivery(strand: Strand, title: str) -> Strand:
    """A sheet may be named after its contract, or as well after the time of its prices."""
    period = None if title.isdigit() else read_period(title)
    if not period or not strand.days or first_day(period.start) <= max(strand.days):
        return strand
    return replace(strand, deliveries=(*strand.deliveries, (period, title)))


def _titled(strand: Strand, title: str) -> Strand:
    if not title:
        return strand
    names = () if strand.is_named else (*strand.title_names, title)
    return replace(strand, titles=(*strand.titles, title), title_names=names)


def _too_wide(grid: Grid, width: int) -> Unread:
    reason = Text(
        "The table has {height} rows and up to {width} columns, which is too many. Use an extract "
        "with the series that you need.",
        "Die Tabelle hat {height} Zeilen und bis zu {width} Spalten, das sind zu viele. Verwenden "
        "Sie einen Auszug mit den benötigten Reihen.",
        height=len(grid.rows),
        width=width,
    )
    return Unread(Cells(grid.numbers, range(width)), reason, is_unclear=True)


def _passes_blanks_as_zero(rows: Sequence[Row]) -> bool:
    """Some builds of Excel do. It shows in a title's row, or in an empty row at the end."""
    edges = (row for row in (*rows[:1], *rows[-1:]) if any(map(is_zero, row)))
    return any(
        all(is_zero(c) or (isinstance(c, str) and _is_word(c)) for c in row) for row in edges
    )


def _is_word(cell: str) -> bool:
    return kind_of(cell) is Kind.TEXT


def _only_other_numbers(unread: Sequence[Unread]) -> GasIndexError:
    return table_refusal(
        "The table's only numbers stand under {headings}, which is read as neither a price nor an "
        "index. Give the settlement prices or index values, under a heading that says so.",
        "Die einzigen Zahlen der Tabelle stehen unter {headings}, und das gilt weder als Preis "
        "noch als Index. Geben Sie die Abrechnungspreise oder Indexwerte an, unter einer "
        "Überschrift, die das sagt.",
        headings=list(dict.fromkeys(part.name for part in unread)),
    )


def _no_table(grid: Grid) -> GasIndexError:
    if not grid.rows:
        return table_refusal(
            "The table is empty. Select the cells with the dates and their values.",
            "Die Tabelle ist leer. Markieren Sie die Zellen mit den Daten und ihren Werten.",
        )
    place = min(1, len(grid.rows) - 1)
    return table_refusal(
        "Found no dates with prices or values. Row {row} holds: {found}. The table needs days "
        "(22.02.2019), months (2019-03), quarters (Q1/2019) or years, and settlement prices or "
        "index values for them. GASINDEX_INSPECT shows what was found.",
        "Keine Daten mit Preisen oder Werten gefunden. Zeile {row} enthält: {found}. Die Tabelle "
        "braucht Tage (22.02.2019), Monate (03/2019), Quartale (Q1/2019) oder Jahre und dazu "
        "Abrechnungspreise oder Indexwerte. GASINDEX_INSPECT zeigt, was gefunden wurde.",
        row=grid.numbers[place],
        found=" | ".join([shown(cell) for cell in grid.rows[place] if not is_blank(cell)][:6]),
    )
