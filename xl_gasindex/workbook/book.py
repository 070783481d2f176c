"""A workbook as it was saved: its settings, names, tables and sheets."""

import re
from functools import cached_property
from typing import NamedTuple

from ..core.errors import refusal
from ..files.package import Package
from ..tables.cell.dates import EPOCH_1900, EPOCH_1904
from .excel_tables import ExcelTable, excel_tables
from .formula.syntax import Name, Node, OurCall, Unreadable, parse, walk
from .formulas import called
from .saver import saver_of
from .sheet import Formula, Sheet
from .strings import rich_text

_HAS_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_YES, _NO = ("1", "true"), ("0", "false")
_BUILT_IN_DATES = {"14", "15", "16", "17", "22"}
_LITERAL = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')


def has_formulas(package: Package, part: str) -> bool:
    return bool(_HAS_FORMULA.search(package.parts[part]))


class Defined(NamedTuple):
    scope: str  # the sheet that it belongs to, if any
    tree: Node


class Book:
    def __init__(self, package: Package) -> None:
        self.package, self.parts = package, package.sheets()
        self.saver = saver_of(package)
        root = package.xml(package.workbook_part)
        settings = {
            key: value
            for tag in ("{*}workbookPr", "{*}calcPr")
            for entry in root.iterfind(tag)
            for key, value in entry.items()
        }
        self.epoch = EPOCH_1904 if settings.get("date1904") in _YES else EPOCH_1900
        self.has_full_precision = settings.get("fullPrecision") not in _NO
        is_manual = settings.get("calcMode") == "manual" and settings.get("calcOnSave") in _NO
        self.was_calculated = not is_manual and settings.get("calcCompleted") not in _NO
        entries = root.findall("{*}sheets/{*}sheet")
        self.titles = [entry.get("name", "") for entry in entries]
        self.hidden = {e.get("name") for e in entries if e.get("state", "visible") != "visible"}
        self._titles = {title.lower(): title for title in self.parts}
        self._sheets: dict[str, Sheet] = {}
        self._defined: dict[tuple[str, str], Defined] = {}
        self._names: dict[tuple[str, str], str] = {}
        try:
            self.tables = excel_tables(package)
            for entry in root.iterfind("{*}definedNames/{*}definedName"):
                scope = self.titles[int(number)] if (number := entry.get("localSheetId")) else ""
                self._names[scope, entry.get("name", "").upper()] = entry.text or ""
        except (ValueError, LookupError):
            raise package.no_workbook() from None

    @cached_property
    def formulas(self) -> list[Formula]:
        titles = (title for title, part in self.parts.items() if has_formulas(self.package, part))
        return [formula for title in titles for formula in self.sheet(title).formulas]

    def sheet(self, title: str) -> Sheet:
        if title not in self._sheets:
            root = self.package.xml(self.parts[title])
            try:
                self._sheets[title] = Sheet(title, root, self._strings, self.epoch)
            except (ValueError, LookupError):
                raise self.package.no_workbook() from None
            except MemoryError:
                raise refusal(
                    "The sheet {title} reaches over too many cells. Delete stray cells far below "
                    "its data, and save it again.",
                    "Das Blatt {title} erstreckt sich über zu viele Zellen. Löschen Sie verstreute "
                    "Zellen weit unter den Daten, und speichern Sie erneut.",
                    title=title,
                ) from None
        return self._sheets[title]

    def title(self, written: str) -> str | None:
        return self._titles.get(written.lower())

    def table(self, name: Name, formula: Formula) -> ExcelTable | None:
        if name.name:
            return None if name.sheet.startswith("[") else self.tables.get(name.name)
        on_sheet = (table for table in self.tables.values() if table.sheet == formula.sheet)
        return next((t for t in on_sheet if t.area.holds(formula.row, formula.column)), None)

    def defined(self, name: Name, scope: str) -> Defined | None:
        """A sheet's own name hides the workbook's."""
        sheet = "" if name.sheet == "[0]" else self.title(name.sheet) if name.sheet else scope
        if sheet is None or name.brackets:
            return None
        for key in ((sheet, name.name), ("", name.name)):
            if key in self._names:
                if key not in self._defined:  # its relative addresses count from A1
                    self._defined[key] = Defined(key[0], parse(self._names[key], 1, 1))
                return self._defined[key]
        return None

    def nodes(self, tree: Node, scope: str) -> list[Node]:
        """Those of the tree, and of the defined names that it uses."""
        found: list[Node] = []
        trees, seen = [Defined(scope, tree)], set()
        while trees:
            scope, tree = trees.pop()
            for node in walk(tree):
                found.append(node)
                defined = self.defined(node, scope) if isinstance(node, Name) else None
                if defined and id(defined) not in seen:
                    seen.add(id(defined))
                    trees.append(defined)
        return found

    def calls_ours(self, tree: Node, scope: str) -> bool:
        return any(
            isinstance(node, OurCall) or (isinstance(node, Unreadable) and called(node.text))
            for node in self.nodes(tree, scope)
        )

    def is_date(self, title: str, row: int, column: int) -> bool:
        return self.sheet(title).styles.get((row, column)) in self._date_styles

    @cached_property
    def _strings(self) -> list[str]:
        parts = self.package.related(self.package.workbook_part, "sharedStrings")
        return [rich_text(item) for p in parts for item in self.package.xml(p).iterfind("{*}si")]

    @cached_property
    def _date_styles(self) -> set[str]:
        styles = set()
        for root in map(
            self.package.xml, self.package.related(self.package.workbook_part, "styles")
        ):
            dates = _BUILT_IN_DATES | {
                entry.get("numFmtId", "")
                for entry in root.iterfind("{*}numFmts/{*}numFmt")
                if re.search("[dy]", _LITERAL.sub("", entry.get("formatCode", "")), re.I)
            }
            formats = enumerate(root.iterfind("{*}cellXfs/{*}xf"))
            styles |= {str(number) for number, entry in formats if entry.get("numFmtId") in dates}
        return styles
