"""Excel tables, and their references such as Kurse[[#This Row],[Preis]] as plain addresses."""

import re
from typing import NamedTuple

from ..files.addresses import Area, on_sheet
from ..files.package import Package
from ..tables.cell.plain import column_letter

_ITEM = re.compile(r"\[((?:[^\[\]']|'.)*)\]|([^\[\],:]+)", re.S)
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")


class ExcelTable(NamedTuple):
    name: str
    sheet: str
    area: Area
    headings: list[str]
    data: range  # its rows

    def holds(self, sheet: str, row: int, column: int) -> bool:
        top, left, bottom, right = self.area
        return sheet == self.sheet and top <= row <= bottom and left <= column <= right

    def reference(self, brackets: str, row: int) -> str:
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
            return "#REF!"
        columns = [self.area.left + self.headings.index(name) for name in named]
        columns = columns or [self.area.left, self.area.right]
        # A relative row moves along in the other cells that share the formula.
        fixed = "" if parts == ["#this row"] else "$"
        first = f"${column_letter(min(columns) - 1)}{fixed}{min(span[0] for span in spans)}"
        last = f"${column_letter(max(columns) - 1)}{fixed}{max(span[-1] for span in spans)}"
        return on_sheet(self.sheet, first if first == last else f"{first}:{last}")


def _key(heading: str) -> str:
    return " ".join(_ESCAPED.sub(lambda code: chr(int(code[1], 16)), heading).lower().split())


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
