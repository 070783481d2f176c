"""Makes rows as high as the texts that formulas have put into them. No spreadsheet does that."""

from collections.abc import Iterable

from ..files.addresses import parse_address
from ..files.package import Package
from .book import Page

_LINE_POINTS = 13.2
_MOST_LINES = 30


def fit_rows(package: Package, pages: Iterable[Page]) -> None:
    parts = package.sheets()
    for page in (page for page in pages if page.wrapped):
        root = package.xml(parts[page.name])
        for row in root.iterfind("{*}sheetData/{*}row"):
            lines = 1
            for cell in row.iterfind("{*}c[@t='str']"):
                number, column = parse_address(cell.get("r", ""))
                for area, size in page.wrapped:
                    if area.left == column and area.top <= number <= area.bottom:
                        text = cell.findtext("{*}v") or ""
                        lines = max(lines, page.lines(text, column, area.right, size))
            points = min(lines, _MOST_LINES) * _LINE_POINTS + 2
            if lines > 1 and points > float(row.get("ht", 0)):
                row.set("ht", f"{points:g}")
                row.set("customHeight", "1")
        package.set_xml(parts[page.name], root)
