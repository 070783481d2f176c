"""Charts. Each reads a table on the hidden sheet that follows the data as they grow.

The time axis is one of dates, and points that are not needed repeat the last one. So a chart has no
empty slots, however few rows there are.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from . import look
from .backstage import Block
from .book import Book, Page
from .common import Origin
from .listing import as_date

_COLOURS = (look.MIDDLE, "#E07B00")
_GRID = {"visible": True, "line": {"color": "#DDE3EA"}}
_AXIS_FONT = {"size": 9, "color": look.GREY}
_STEPS = 60


class Line(NamedTuple):
    name: str
    source: str  # a column of values
    first: int = 1  # the first point that has a value


def chart_page(book: Book, title: str, origin: Origin) -> Page:
    page = Page(book, "Diagramm", title, (23,) * 6, landscape=True)
    origin.repeat(page)
    return page


def monthly_chart(page: Page, months: str, lines: Sequence[Line], points: int) -> Any:
    """The latest months. One that is refused keeps its place: a line chart leaves out #N/A."""
    backstage = page.book.backstage
    count = backstage.value("Diagramm_Zeilen", f"MAX(COUNT({months}),1)")
    table = backstage.block("Diagramm", 1 + len(lines), points)
    places = [f"MIN(MAX({count}-{points},0)+{table.own_row},{count})"] * points
    backstage.fill(table, 1, [f"INDEX({months},{place})" for place in places], look.DAY)
    for column, line in enumerate(lines, 2):
        values = [f"INDEX({line.source},{place})" for place in places]
        drawn = [f"IF(ISNUMBER({value}),{value},NA())" for value in values]
        backstage.fill(table, column, [""] * (line.first - 1) + drawn[line.first - 1 :], {})
    return _over_time(page, table, [line.name for line in lines])


def step_chart(page: Page, days: str, prices: str, first: str, last: str, until: str) -> Any:
    """Lines `first` to `last` of a history, or its latest 60. A price holds until the next."""
    backstage = page.book.backstage
    steps = backstage.block("Stufen: Zeile, Tag, Preis", 3, _STEPS)
    numbers = range(1, _STEPS + 1)
    lines = [f"MIN(MAX({last}-{_STEPS},{first}-1)+{steps.own_row},{last})"] * _STEPS
    backstage.fill(steps, 1, lines, {})
    found = [f"INDEX({days},{steps.cell(n, 1)})" for n in numbers]
    backstage.fill(steps, 2, [f"IFERROR({as_date(day)},{until})" for day in found], look.DAY)
    found = [f"INDEX({prices},{steps.cell(n, 1)})" for n in numbers]
    backstage.fill(steps, 3, [f"IF(ISNUMBER({price}),{price},NA())" for price in found], {})
    begin, latest = steps.cell(1, 2), steps.cell(_STEPS, 2)
    # The newest price needs some width to be seen, also on its first day.
    end = f"{latest}+MAX(ROUND(({latest}-{begin})/15,0),28)"
    table = backstage.block("Diagramm", 2, 2 * _STEPS)
    ends = [*(steps.cell(n + 1, 2) for n in numbers[:-1]), end]
    corners = [day for n in numbers for day in (steps.cell(n, 2), ends[n - 1])]
    backstage.fill(table, 1, corners, look.DAY)
    backstage.fill(table, 2, [steps.cell(n, 3) for n in numbers for _ in range(2)], {})
    return _over_time(page, table, ["Preis"], from_zero=True)


def _series(table: Block, column: int) -> dict[str, Any]:
    # Without the empty data, XlsxWriter would cache the formulas' placeholder zeros.
    return {
        "categories": f"={table.column(1)}",
        "values": f"={table.column(column)}",
        "categories_data": [],
        "values_data": [],
    }


def _over_time(page: Page, table: Block, names: Sequence[str], *, from_zero: bool = False) -> Any:
    chart = page.book.workbook.add_chart({"type": "line"})
    for column, (name, colour) in enumerate(zip(names, _COLOURS, strict=False), 2):
        line = {"color": colour, "width": 2.25}
        chart.add_series(_series(table, column) | {"name": name, "line": line})
    chart.set_legend({"position": "bottom"} if len(names) > 1 else {"none": True})
    chart.set_x_axis(
        {
            "date_axis": True,
            "num_format": "mm\\/yyyy",
            "num_font": _AXIS_FONT | {"rotation": -45},
            "position_axis": "on_tick",
            "major_unit": 3,
            "major_unit_type": "months",
        }
    )
    values = {"major_gridlines": _GRID, "num_font": _AXIS_FONT, "line": {"none": True}}
    chart.set_y_axis(values | look.NUMBER | ({"min": 0} if from_zero else {}))
    return chart


def bridge_chart(page: Page, table: Block) -> Any:
    """From an old price to a new one. Its columns: label, hidden foot, total, rise, fall."""
    chart = page.book.workbook.add_chart({"type": "column", "subtype": "stacked"})
    fills = ({"none": True}, {"color": look.DARK}, {"color": "#E07B00"}, {"color": "#3C9D6B"})
    for column, fill in enumerate(fills, 2):
        chart.add_series(_series(table, column) | {"fill": fill, "gap": 60})
    chart.set_legend({"none": True})
    chart.set_x_axis({"text_axis": True, "num_font": {"size": 10}})
    values = {"major_gridlines": _GRID, "num_font": _AXIS_FONT, "line": {"none": True}, "min": 0}
    chart.set_y_axis(values | look.NUMBER)
    return chart


def place(page: Page, cell: str, chart: Any, description: str, height: int) -> None:
    """Over the sheet's whole width."""
    chart.set_title({"none": True})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_size({"width": sum(int(7 * w + 5) for w in page.widths) - 8, "height": height})
    page.sheet.insert_chart(cell, chart, {"description": description})
