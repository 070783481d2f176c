"""Follows one open workbook: binds its formulas, and fits its tables after each change."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.document import XDocumentEventListener
from com.sun.star.util import XModifyListener

from ...core.text import Text
from ...functions.catalogue import FUNCTIONS
from ...functions.method import Method
from ...functions.tabular import Tabular
from .binding import bind_new, bind_workbook, defined_calls
from .calls import Table
from .names import Names
from .sheets import Formula, changed, formulas_of
from .spills import around_tables, fit_all, varies

# Redo reads an array formula of ours in the user's notation, where 1.234 may be over a thousand.
_MISREAD_BY_REDO = re.compile(r"\d\.\d{3}(?!\d)|\{")
_WITH_TEXT = [
    name
    for name, function in FUNCTIONS.items()
    if isinstance(function, Tabular) or not isinstance(function, Method)
]
_BEFORE_OUTPUT = ("OnSave", "OnSaveAs", "OnCopyTo", "OnPrint")

_watchers: dict[str, "Watcher"] = {}


def watcher_of(document: Any, context: Any, notices: Any) -> "Watcher":
    key = document.RuntimeUID
    if key not in _watchers:
        _watchers[key] = Watcher(document, context, notices)
    return _watchers[key]


class Watcher(unohelper.Base, XModifyListener, XDocumentEventListener, XCallback):
    def __init__(self, document: Any, context: Any, notices: Any) -> None:
        self._document, self._key, self._notices = document, document.RuntimeUID, notices
        self._later = context.ServiceManager.createInstance("com.sun.star.awt.AsyncCallback")
        self._names = Names(FUNCTIONS, _WITH_TEXT)
        self._is_bound = self._is_due = self._is_working = self._may_have_changed = False
        self._anchors: list[Any] = []  # cells, which follow inserted rows
        self._has_others = self._forbids_redo = False
        self._corners: set[tuple[str, object]] = set()  # function and first cell of recent tables
        self._shapes: set[tuple[str, int, int]] = set()  # of the tables since the last change
        self._unbound: list[Text] = []
        self._shown: list[str] = []
        document.addModifyListener(self)
        document.addDocumentEventListener(self)

    def opened(self) -> None:
        if self._is_bound:
            self._notices.show(self._document, self._shown)
            return
        self._is_bound = self._may_have_changed = True
        with self._working():
            self._unbound = bind_workbook(self._document, self._names)
            self._fit()

    def called(self, name: str, rows: Table | None) -> None:
        self._may_have_changed = True
        if rows and len(rows) * len(rows[0]) > 1:
            corner = rows[0][0]
            self._corners.add((name, corner if corner == corner else None))
            # Once for each shape: our own measuring makes Calc repeat the calls that use TODAY().
            if (shape := (name, len(rows), len(rows[0]))) not in self._shapes:
                self._shapes.add(shape)
                self._fit_later()

    def modified(self, _event: Any) -> None:
        if not self._is_working:
            self._shapes.clear()
            self._fit_later()

    def documentEventOccured(self, event: Any) -> None:
        """A macro may change an input and print without ever letting `notify` run."""
        if event.EventName in _BEFORE_OUTPUT:
            self.notify(None)

    def notify(self, _data: Any) -> None:
        if self._is_due and not self._is_working and self._key in _watchers:
            self._is_due = False
            with self._working():
                self._fit()

    def disposing(self, _event: Any) -> None:
        _watchers.pop(self._key, None)

    def _fit_later(self) -> None:
        """Calc must not be changed while it calculates, or in the middle of an edit."""
        if not self._is_due and not self._is_working:
            self._is_due = True
            self._later.addCallback(self, None)

    @contextmanager
    def _working(self) -> Iterator[None]:
        """Also in a read-only workbook, and without making it ask to be saved."""
        document = self._document
        was_modified, self._is_working = document.isModified(), True
        document.lockControllers()
        try:
            with changed(document, IsChangeReadOnlyEnabled=True):
                yield
        finally:
            document.unlockControllers()
            if document.isModified() and not was_modified:
                document.setModified(False)
            self._is_working = False

    def _fit(self) -> None:
        if self._forbids_redo:
            self._document.UndoManager.clearRedo()
        # Calc calculates a cell only when it is looked at.
        errors = [anchor.getError() for anchor in self._anchors]
        ours_too = self._may_have_changed or any(errors) or bool(self._shown)
        if not (ours_too or self._has_others):
            return
        lang = self._notices.lang
        ours, others = self._tables()
        tables = ours + others
        problems = fit_all(self._document, tables if ours_too else others, self._names, lang)
        self._anchors, self._has_others = [table.cell for table in tables], bool(others)
        self._forbids_redo |= any(_MISREAD_BY_REDO.search(table.text) for table in tables)
        self._may_have_changed = False
        self._corners.clear()
        sentences = list(
            dict.fromkeys(problem.render(lang) for problem in self._unbound + problems)
        )
        if sentences != self._shown:
            self._shown = sentences
            self._notices.show(self._document, sentences)

    def _tables(self) -> tuple[list[Formula], list[Formula]]:
        """Ours, and the others that may take their size from them."""
        ours, others, plain = list[Formula](), list[Formula](), list[Formula]()
        if gave_tables := {name for name, _ in self._corners}:
            defined_calls(self._document, self._names)
        formulas = [f for sheet in self._document.Sheets for f in formulas_of(sheet)]
        for formula in (bind_new(self._document, f, self._names) for f in formulas):
            if not formula.is_array:
                (ours if self._shows_corner(formula) else plain).append(formula)
            elif self._names.are_in(formula.text):
                ours.append(formula)
            elif varies(formula):
                others.append(formula)
        if gave_tables:
            ours += around_tables(self._document, plain, self._names, gave_tables)
        return ours, others

    def _shows_corner(self, formula: Formula) -> bool:
        """A call that was entered without Ctrl+Shift+Enter shows the first cell of its table."""
        name = self._names.leading(formula.text)
        return bool(name) and (name, formula.cell.getDataArray()[0][0]) in self._corners
