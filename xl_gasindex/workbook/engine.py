"""One run through a workbook: each formula after those that it reads."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain

from ..core.text import Text
from ..files.addresses import Area, address, on_sheet
from .book import Book
from .calls import Calls
from .computed import Computed, State
from .formula.evaluator import Evaluator
from .formula.values import NA, NAME, Ref, Unvouched
from .formulas import has_call_in_lower_case
from .grid import Blocked, CellSet, Grid
from .inputs import Inputs
from .placing import place
from .saver import Saver
from .sheet import Formula, Kind

NO_RESULT = Text("the file stores no result for it", "die Datei enthält kein Ergebnis dafür")
_CIRCLE = Text("a formula that depends on its own result", "einen Zirkelbezug")
_OWN_RESULT = Text(
    "The formula depends on its own result.", "Die Formel hängt von ihrem eigenen Ergebnis ab."
)
_DATA_TABLE = Text("a data table", "eine Datentabelle (Mehrfachoperation)")
_NOT_FROM_EXCEL = Text(
    "its stored result comes from a program that could not compute it either",
    "das gespeicherte Ergebnis stammt von einem Programm, das es auch nicht berechnen konnte",
)

_Step = tuple[Formula, Iterator[Formula]]  # a formula, and those that it waits for


@dataclass
class Known:
    """What earlier runs found out too late."""

    spills: dict[Formula, Area] = field(default_factory=dict)
    stale: dict[Formula, Text] = field(default_factory=dict)  # why its result cannot be kept


class _Grids(dict[str, Grid]):
    def __init__(self, book: Book, known: Known) -> None:
        self._book, self._spills = book, dict(known.spills)

    def __missing__(self, title: str) -> Grid:
        grid = self[title] = Grid(self._book.sheet(title), self._spills)
        return grid


class Engine:
    def __init__(self, book: Book, calls: Calls, known: Known) -> None:
        self.book, self._known = book, known
        self.grids: Mapping[str, Grid] = _Grids(book, known)
        self.results: dict[Formula, Computed] = {}
        self.needs_excel = False  # a formula failed that Excel could compute
        self._evaluator = Evaluator(book, self.grids, calls)
        self._moved: dict[str, CellSet] = defaultdict(CellSet)  # changed, or failed
        self._unvouched: dict[Formula, Text] = {}
        self._waiting: set[Formula] = set()
        self._is_ours: dict[tuple[int, str], bool] = {}
        for formula in book.formulas:
            if formula not in self.results:
                self._settle(formula)

    def moved_among(self, refs: Iterable[Ref]) -> str | None:
        """The first cell whose result has changed or failed."""
        for sheet, area in refs:
            if cell := self._moved[sheet].first(area):
                return on_sheet(sheet, address(*cell))
        return None

    def _settle(self, first: Formula) -> None:
        """With a stack of our own, because a chain of formulas can be thousands long."""
        path: list[_Step] = [(first, iter(()))]
        self._waiting.add(first)
        while path:
            formula, needs = path[-1]
            if formula in self.results:
                self._waiting.remove(path.pop()[0])
                continue
            need = next((n for n in needs if n not in self.results or self._has_failed(n)), None)
            if need is None:
                path[-1] = formula, self._attempt(formula)
            elif need in self.results:
                self._fail_with(formula, self.results[need])
            elif need not in self._waiting:
                self._waiting.add(need)
                path.append((need, iter(())))
            elif formula not in self._unvouched:
                circle = [step[0] for step in path]
                self._break(circle[circle.index(need) :])

    def _has_failed(self, formula: Formula) -> bool:
        return self.results[formula].state is State.FAILED

    def _attempt(self, formula: Formula) -> Iterator[Formula]:
        """Settles the formula, or gives those that it must wait for."""
        try:
            if formula.kind is Kind.DATA_TABLE:
                self._unvouched[formula] = _DATA_TABLE
            if formula not in self._unvouched:
                try:
                    self._compute(formula)
                    return iter(())
                except Unvouched as doubt:
                    assert doubt.what
                    self._unvouched[formula] = doubt.what
            self._keep(formula, may_wait=True)
        except Blocked as blocked:
            return blocked.formulas
        return iter(())

    def _break(self, circle: list[Formula]) -> None:
        """A kept result breaks a circle. Whether it may stand is checked again after the run."""
        kept = next((f for f in circle if f in self._unvouched and f not in self.results), None)
        if kept:
            self._keep(kept, may_wait=False)
        else:
            self._unvouched.update(dict.fromkeys(circle, _CIRCLE))

    def _compute(self, formula: Formula) -> None:
        evaluation = self._evaluator.evaluate(formula)
        grid = self.grids[formula.sheet]
        self._record(place(self.book, grid, formula, evaluation, self._calls_ours(formula)))

    def _keep(self, formula: Formula, *, may_wait: bool) -> None:
        def can_wait_for(other: Formula) -> bool:
            return may_wait and other not in self.results and other not in self._waiting

        what, is_ours = self._unvouched[formula], self._calls_ours(formula)
        if what is _CIRCLE and is_ours:
            return self._fail(formula, _OWN_RESULT)
        if formula.stored is None:
            return self._leave_to_excel(formula, NO_RESULT)
        if self.book.saver is Saver.LIBREOFFICE and (
            is_ours or NAME in formula.stored or has_call_in_lower_case(formula.text)
        ):
            return self._leave_to_excel(formula, _NOT_FROM_EXCEL)
        if formula in self._known.stale:
            return self._leave_to_excel(formula, self._known.stale[formula])
        inputs = Inputs(self._evaluator, formula, can_wait_for)
        for other in (closed := chain(*(self.grids[s].closed_in(a) for s, a in inputs.refs))):
            if other in self.results:
                return self._fail_with(formula, self.results[other])
            if can_wait_for(other):
                raise Blocked(chain([other], closed))
        if moved := self.moved_among(inputs.refs):
            return self._leave_to_excel(formula, has_changed(moved))
        kept = Computed(formula, State.KEPT, formula.area, formula.stored, is_ours, inputs.refs)
        kept.why, kept.reads_anything = what, inputs.is_open
        return self._record(kept)

    def _leave_to_excel(self, formula: Formula, why: Text) -> None:
        self.needs_excel = True
        self._fail(formula, _only_excel(self._unvouched[formula], why))

    def _fail_with(self, formula: Formula, other: Computed) -> None:
        cause = other.cause or other.formula
        why = Text(
            "It depends on {place}, which failed.",
            "Hängt von {place} ab, das fehlgeschlagen ist.",
            place=cause.place,
        )
        self._fail(formula, why, cause)

    def _fail(self, formula: Formula, why: Text, cause: Formula | None = None) -> None:
        values = [NA for _ in formula.area.cells()]
        is_ours = self._calls_ours(formula)
        self._record(
            Computed(formula, State.FAILED, formula.area, values, is_ours, why=why, cause=cause)
        )

    def _record(self, computed: Computed) -> None:
        formula, moved = computed.formula, self._moved[computed.sheet]
        self.results[formula] = computed
        if computed.state is State.FAILED:
            for cell in formula.area.cells():
                moved.add(*cell)
            return
        self.grids[formula.sheet].open(formula, computed.area, computed.values)
        for change in computed.changes():
            moved.add(change.row, change.column)

    def _calls_ours(self, formula: Formula) -> bool:
        key = id(formula.tree), formula.sheet
        if key not in self._is_ours:
            self._is_ours[key] = self.book.calls_ours(formula.tree, formula.sheet)
        return self._is_ours[key]


def has_changed(place: str) -> Text:
    return Text(
        "its input {place} has changed", "die Eingabe {place} hat sich geändert", place=place
    )


def _only_excel(what: Text, why: Text) -> Text:
    return Text(
        "Only Excel can compute {what}, and {why}.",
        "Nur Excel kann {what} berechnen, und {why}.",
        what=what,
        why=why,
    )
