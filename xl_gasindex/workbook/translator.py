"""Rewrites formulas into what the engine can run. The workbook keeps its own."""

import re
from itertools import count

from ..files.package import Package
from .dialect import BeyondEngine, for_engine
from .excel_tables import excel_tables
from .formulas import links_elsewhere, rewrite
from .sheet import Formula

_MOST_NESTED_NAMES = 8
_REFERENCE = re.compile(r"(?:'(?:[^'\[]|'')+'|[\w.]+)![$A-Z\d:]+")
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row [^>]*hidden="(?:1|true)"')


class Translator:
    def __init__(self, package: Package) -> None:
        workbook = package.xml(package.workbook_part)
        titles = [sheet.get("name", "") for sheet in workbook.iterfind("{*}sheets/{*}sheet")]
        self._names: dict[tuple[str, str], str] = {}
        for entry in workbook.iterfind("{*}definedNames/{*}definedName"):
            scope = entry.get("localSheetId")
            title = titles[int(scope)] if scope else ""
            self._names[title, entry.get("name", "").upper()] = entry.text or ""
        self._tables = excel_tables(package)
        sheets = package.sheets().items()
        self._filtered = [t for t, part in sheets if _HIDDEN_ROW.search(package.parts[part])]

    def expand(self, text: str, title: str, row: int = 0, column: int = 0, depth: int = 0) -> str:
        """Spells out tables and names: the engine would bind a name before it knows ours."""

        def spell_out(name: str, brackets: str) -> str | None:
            tables = self._tables
            around = (table for table in tables.values() if table.holds(title, row, column))
            if table := tables.get(name.upper()) if name else next(around, None):
                return table.reference(brackets, row)
            held = self._names.get((title, name.upper())) or self._names.get(("", name.upper()), "")
            if brackets or depth > _MOST_NESTED_NAMES or not held:
                return None
            if _REFERENCE.fullmatch(held):
                return held if ":" in held else None
            return f"({self.expand(held, title, row, column, depth + 1)})"

        return rewrite(text, name=spell_out)

    def runnable(self, formula: Formula, title: str, number: int) -> str:
        """Each call is told its cell and its place in the formula. Raises BeyondEngine."""
        text = self.expand(formula.text, title, formula.row, formula.column)
        if links_elsewhere(text):
            raise BeyondEngine("the formula refers to another workbook")
        sites = count()
        text = rewrite(text, call=lambda name: f"GX_{name}({number},ROW(),COLUMN(),{next(sites)},")
        text = for_engine(text, title, is_array=bool(formula.area), filtered=self._filtered)
        if formula.area and not formula.dynamic:
            text = "GX_FIT({},{},{})".format(*formula.area.shape, text)
        return text
