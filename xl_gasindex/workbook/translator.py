"""Rewrites formulas into what the engine can run. The workbook keeps its own."""

import re
from typing import NamedTuple

import formualizer

from .addresses import Area
from .formulas import rewrite
from .package import Package
from .sheet import Formula

_MOST_NESTED_NAMES = 8
_REFERENCE = re.compile(r"(?:'(?:[^'\[]|'')+'|[\w.]+)![$A-Z\d:]+")


class Translator:
    def __init__(self, package: Package) -> None:
        workbook = package.xml(package.workbook_part)
        titles = [sheet.get("name", "") for sheet in workbook.iterfind("{*}sheets/{*}sheet")]
        self._names: dict[tuple[str, str], str] = {}
        for entry in workbook.iterfind("{*}definedNames/{*}definedName"):
            scope = entry.get("localSheetId")
            title = titles[int(scope)] if scope else ""
            self._names[title, entry.get("name", "").upper()] = entry.text or ""
        self.tables = {table.name.upper(): table for table in _tables(package)}

    def expand(self, text: str, title: str, depth: int = 0) -> str:
        """Spells out names that hold formulas: the engine would bind them before it knows ours."""

        def spell_out(name: str, columns: str) -> str | None:
            if name.upper() in self.tables and columns in ("", "[]"):
                return f"{name}[#Data]"
            held = self._names.get((title, name.upper())) or self._names.get(("", name.upper()), "")
            if columns or depth > _MOST_NESTED_NAMES or not held or _REFERENCE.fullmatch(held):
                return None
            return f"({self.expand(held, title, depth + 1)})"

        return rewrite(text, name=spell_out, external="GX_EXTERNAL()")

    def runnable(self, formula: Formula, title: str, number: int) -> str:
        """Each call is told its cell, which a callback cannot otherwise know."""
        text = self.expand(formula.element.text or "", title)
        text = rewrite(text, call=lambda name: f"GX_{name}({number},ROW(),COLUMN(),")
        text = text.replace("_xlfn.SINGLE(", "GX_FIT(1,1,")
        if formula.area and not formula.dynamic:
            text = "GX_FIT({},{},{})".format(*formula.area.shape, text)
        try:
            formualizer.parse(f"={text}")
        except (formualizer.ParserError, formualizer.TokenizerError):
            return "GX_UNREADABLE()"
        return text


class _ExcelTable(NamedTuple):
    name: str
    sheet: str
    area: Area
    headings: list[str]
    has_headings: bool
    has_totals: bool


def _tables(package: Package) -> list[_ExcelTable]:
    tables = []
    for title, sheet in package.sheets().items():
        for root in map(package.xml, package.related(sheet, "table")):
            headings = [
                column.get("name", "") for column in root.iterfind("{*}tableColumns/{*}tableColumn")
            ]
            rows = root.get("headerRowCount", "1") != "0", root.get("totalsRowCount", "0") != "0"
            area = Area.parse(root.get("ref", ""))
            tables.append(_ExcelTable(root.get("displayName", ""), title, area, headings, *rows))
    return tables
