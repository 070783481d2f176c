"""Excel tables, and their references such as Kurse[[#This Row],[Preis]]."""

import re
from typing import NamedTuple

from ..files.addresses import Area
from ..files.package import Package
from .strings import unescaped

_ITEM = re.compile(r"\[((?:[^\[\]']|'.)*)\]|([^\[\],:]+)", re.S)


class ExcelTable(NamedTuple):
    name: str
    sheet: str
    area: Area
    headings: list[str]
    data: range  # its rows

    def part(self, brackets: str, row: int) -> Area | None:
        """What the brackets after the table's name mean in a formula in `row`."""
        listed = brackets[1:-1] if brackets.startswith("[[") else brackets
        items = list(filter(None, ("".join(item).strip() for item in _ITEM.findall(listed))))
        named = [_key(re.sub("'(.)", r"\1", item)) for item in items if item[0] != "#"]
        parts = [item.lower() for item in items if item[0] == "#"] or ["#data"]
        rows_of = {
            "#all": range(self.area.top, self.area.bottom + 1),
            "#headers": range(self.area.top, self.data.start),
            "#data": self.data,
            "#totals": range(self.data.stop, self.area.bottom + 1),
            "#this row": range(row, row + (row in self.data)),
        }
        spans = [span for part in parts if (span := rows_of.get(part))]
        if not spans or not set(named) <= set(self.headings):
            return None
        columns = [self.area.left + self.headings.index(name) for name in named]
        columns = columns or [self.area.left, self.area.right]
        top, bottom = min(span[0] for span in spans), max(span[-1] for span in spans)
        return Area(top, min(columns), bottom, max(columns))


def _key(heading: str) -> str:
    return " ".join(unescaped(heading).lower().split())


def excel_tables(package: Package) -> dict[str, ExcelTable]:
    """By their names in capitals."""
    tables = {}
    for title, sheet in package.sheets().items():
        for root in map(package.xml, package.related(sheet, "table")):
            name, area = root.get("displayName", ""), Area.parse(root.get("ref", ""))
            columns = root.iterfind("{*}tableColumns/{*}tableColumn")
            headings = [_key(column.get("name", "")) for column in columns]
            first = area.top + int(root.get("headerRowCount", "1"))
            end = area.bottom + 1 - int(root.get("totalsRowCount", "0"))
            tables[name.upper()] = ExcelTable(name, title, area, headings, range(first, end))
    return tables
