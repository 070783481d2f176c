"""Looks at the kept results again, once it is known what else in the workbook has moved."""

from ..core.text import Text
from ..files.addresses import address, on_sheet
from .computed import Computed, State
from .engine import NO_RESULT, Engine, has_changed
from .formula.values import CellError
from .formulas import has_call_in_lower_case
from .grid import CellSet
from .saver import Saver
from .sheet import Formula
from .witnesses import Witnesses

_NOT_CALCULATED = Text(
    "Its stored result is kept, but the workbook was saved without being calculated. "
    "Press F9 in Excel, and save it.",
    "Das gespeicherte Ergebnis bleibt, die Mappe wurde aber ohne Berechnung gespeichert. "
    "Drücken Sie in Excel F9, und speichern Sie.",
)
_MAY_BE_PLACEHOLDER = Text(
    "Its stored 0 is kept and used, but XlsxWriter also stores 0 where it has no result. "
    "Recalculate it in Excel.",
    "Die gespeicherte 0 bleibt und wird verwendet, XlsxWriter speichert aber auch 0, wo es kein "
    "Ergebnis hat. Berechnen Sie es in Excel neu.",
)


class Doubts:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        results = list(engine.results.values())
        self.stale: dict[Formula, Text] = {}
        self.suspect: dict[Formula, Text] = {}  # why its result may be out of date
        zeros = [c for c in results if c.formula.stored and _is_zero(c.formula)]
        self._distrusts_zeros = engine.book.saver is Saver.XLSXWRITER and _lacks(zeros, results)
        self._lacks_results = self._distrusts_zeros and len(zeros) * 2 > len(results)
        if kept := [computed for computed in results if computed.state is State.KEPT]:
            changed = [computed for computed in results if self._has_changed(computed)]
            self._find_stale(kept, changed)
            self._trace_edits(kept, changed)
            self._suspect_placeholders(kept, results)
            if not engine.book.was_calculated:
                self.suspect |= {computed.formula: _NOT_CALCULATED for computed in kept}

    def had_result(self, formula: Formula) -> bool:
        stored = formula.stored
        return stored is not None and not (self._lacks_results and _is_zero(formula))

    def _has_changed(self, computed: Computed) -> bool:
        return self.had_result(computed.formula) and (
            computed.state is State.FAILED or any(computed.changes())
        )

    def _find_stale(self, kept: list[Computed], changed: list[Computed]) -> None:
        for computed in kept:
            if self._distrusts_zeros and _is_zero(computed.formula):
                self.stale[computed.formula] = NO_RESULT
            elif moved := self._engine.moved_among(computed.reads):
                self.stale[computed.formula] = has_changed(moved)
            elif computed.reads_anything and changed:
                self.stale[computed.formula] = Text(
                    "it may read {place}, which has changed",
                    "sie liest womöglich {place}, das sich geändert hat",
                    place=changed[0].place,
                )

    def _may_be_placeholder(self, formula: Formula) -> bool:
        return self._engine.book.saver is Saver.XLSXWRITER and _is_zero(formula)

    def _suspect_placeholders(self, kept: list[Computed], results: list[Computed]) -> None:
        """Only those that feed a call of ours, however indirectly."""
        zeros = {c.formula for c in kept if self._may_be_placeholder(c.formula)}
        if not zeros:
            return
        grids = self._engine.grids
        unseen = {title: CellSet(grid.owners) for title, grid in grids.items()}
        readers = [computed for computed in results if computed.said]
        while readers:
            for sheet, area in readers.pop().reads:
                for cell in unseen[sheet].within(area) if sheet in unseen else ():
                    unseen[sheet].remove(*cell)
                    readers.append(self._engine.results[owner := grids[sheet].owners[cell]])
                    if owner in zeros:
                        self.suspect[owner] = _MAY_BE_PLACEHOLDER

    def _trace_edits(self, kept: list[Computed], changed: list[Computed]) -> None:
        """If a result has moved and no formula that it reads has, a constant was edited."""
        moved = list(filter(self._shows_an_edit, changed))
        witnesses = Witnesses(
            self._engine.grids,
            sure=[c for c in moved if not self._may_be_placeholder(c.formula)],
            unsure=[c for c in moved if self._may_be_placeholder(c.formula)],
        )
        for computed in kept:
            if sure := witnesses.within(computed.reads):
                self.stale[computed.formula] = Text(
                    "one of its inputs was edited, as the change in {place} shows",
                    "eine Eingabe wurde geändert, wie die Änderung in {place} zeigt",
                    place=sure.place,
                )
            elif shared := witnesses.shared(computed.reads):
                self.suspect[computed.formula] = Text(
                    "Its stored result is kept, but it shares the input {place} with a result that "
                    "has changed. Recalculate it in Excel.",
                    "Das gespeicherte Ergebnis bleibt, teilt aber die Eingabe {place} mit einem "
                    "Ergebnis, das sich geändert hat. Berechnen Sie es in Excel neu.",
                    place=on_sheet(shared[0], address(*shared[1])),
                )

    def _shows_an_edit(self, computed: Computed) -> bool:
        stored = computed.formula.stored or [None]
        if computed.state is not State.FRESH or isinstance(stored[0], CellError):
            return False
        if self._engine.book.saver is Saver.LIBREOFFICE and (
            computed.is_ours or has_call_in_lower_case(computed.formula.text)
        ):
            return False  # it stores what IFERROR makes of #NAME?
        return not self._engine.moved_among(computed.reads)


def _is_zero(formula: Formula) -> bool:
    return all(type(value) is float and not value for value in formula.stored or ())


def _lacks(zeros: list[Computed], results: list[Computed]) -> bool:
    """XlsxWriter stores 0 unless it is given a result. Whether it was shows in the others."""
    fresh = (c for c in zeros if c.state is State.FRESH)
    return all(_is_zero(c.formula) for c in results) or any(any(c.changes()) for c in fresh)
