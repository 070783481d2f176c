"""What LibreOffice loads: the worksheet functions, and a job for each workbook that is opened.

This file lies at the extension's root, outside the package. It has to run on Python 3.7, so that
it can say that the package will not.
"""

from __future__ import annotations

import importlib
import json
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import unohelper
from com.sun.star.task import XJob
from XlGasindex import XFunctions

NEEDED_PYTHON = (3, 11)

_PACKAGE = "xl_gasindex_in_calc.addins.calc"
_FUNCTIONS = json.loads(Path(__file__).with_name("functions.json").read_text("utf-8"))
_TOO_OLD = {
    "en": "The functions need Python {}.{} or later, and this LibreOffice has {}.{}. Install a "
    "newer LibreOffice. Until then, this workbook is not recalculated.",
    "de": "Die Funktionen brauchen Python {}.{} oder neuer, und dieses LibreOffice hat {}.{}. "
    "Installieren Sie ein neueres LibreOffice. Bis dahin wird diese Mappe nicht neu berechnet.",
}


def _part(name: str) -> Any:
    """Imported late, so that other people's workbooks open without the package."""
    return importlib.import_module(f"{_PACKAGE}.{name}")


def _is_too_old() -> bool:
    return sys.version_info < NEEDED_PYTHON


class _Notices:
    """Shows sentences in a bar above the sheet, in the language of the menus."""

    _BAR, _WARNING = "xl-gasindex", 2

    def __init__(self, context: Any) -> None:
        self._context = context

    @property
    def lang(self) -> str:
        settings = self._context.getValueByName(
            "/singletons/com.sun.star.configuration.theDefaultProvider"
        )
        return "de" if settings.getLocale().Language == "de" else "en"

    def show(self, document: Any, sentences: list[str]) -> None:
        window = document.getCurrentController()
        if window is None:
            return
        if window.hasInfobar(self._BAR):
            window.removeInfobar(self._BAR)
        if sentences:
            window.appendInfobar(self._BAR, self._BAR, " ".join(sentences), self._WARNING, (), True)

    def show_too_old(self, document: Any) -> None:
        with suppress(AttributeError):  # a caller without a document
            self.show(document, [_TOO_OLD[self.lang].format(*NEEDED_PYTHON, *sys.version_info)])


class _Service(unohelper.Base):
    def __init__(self, context: Any) -> None:
        self.context = context
        self.notices = _Notices(context)

    def watcher(self, document: Any) -> Any:
        return _part("watcher").watcher_of(document, self.context, self.notices)


class Functions(_Service, XFunctions):
    """It gets a method for each function. Any exception becomes #VALUE! in the cell."""


def _method(name: str) -> Callable[..., Any]:
    def method(self: Functions, document: Any, *arguments: Any) -> Any:
        if _is_too_old():
            self.notices.show_too_old(document)
            raise RuntimeError(name)
        rows = None
        try:
            rows = _part("calls").call(name, arguments, document.NullDate)
        finally:
            if hasattr(document, "RuntimeUID"):
                self.watcher(document).called(name, rows)
        return rows

    return method


for _name in _FUNCTIONS:
    setattr(Functions, _name, _method(_name))


class Opened(_Service, XJob):
    """Runs when the file has been read, and again when it has a window."""

    def execute(self, arguments: Any) -> None:
        environment = next(entry.Value for entry in arguments if entry.Name == "Environment")
        document = next(entry.Value for entry in environment if entry.Name == "Model")
        if not hasattr(document, "Sheets") or not _mentions_us(document):
            return
        if _is_too_old():
            self.notices.show_too_old(document)
        else:
            self.watcher(document).opened()


def _mentions_us(document: Any) -> bool:
    """Calc's own search, which is quick also in a large workbook."""
    formula_cells = 16
    for sheet in document.Sheets:
        formulas = sheet.queryContentCells(formula_cells)
        search = formulas.createSearchDescriptor()
        search.SearchRegularExpression = True
        search.SearchString = rf"({'|'.join(_FUNCTIONS)})\("
        if formulas.Count and formulas.findFirst(search):
            return True
    scopes = (document, *document.Sheets)
    contents = " ".join(name.Content for scope in scopes for name in scope.NamedRanges).upper()
    return any(f"{name}(" in contents for name in _FUNCTIONS)


g_ImplementationHelper = unohelper.ImplementationHelper()
for _kind, _service in ((Functions, "XlGasindex"), (Opened, "XlGasindex.Opened")):
    g_ImplementationHelper.addImplementation(_kind, _service, (_service,))
