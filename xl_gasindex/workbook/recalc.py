"""Recalculates a workbook without Excel, and says what failed, what was kept and what changed."""

from collections.abc import Iterator
from typing import NamedTuple

from ..core.errors import GasIndexError, refusal
from ..core.text import Language, Text, say
from ..files.addresses import address, on_sheet
from ..files.package import Package
from ..functions.declaration import Outcome
from .book import Book
from .calls import Calls
from .computed import Change, Computed, State
from .doubts import Doubts
from .engine import Engine, Known
from .formula.values import NA, NAME, Array, CellError, Scalar
from .german import as_excel_calls_it
from .saver import Saver

_MOST_RUNS = 50
_TELL_THEIR_OWN_STOP = ("GASINDEX_EXPLAIN", "GASINDEX_CHECK", "GASINDEX_INSPECT")


class Failure(NamedTuple):
    place: str
    message: str


class Recalculation:
    def __init__(self, package: Package) -> None:
        self.package = package
        self.book = Book(package)
        if not self.book.has_full_precision:
            raise _as_displayed(package.name)
        self._engine, self._doubts = _run(self.book)
        self.needs_excel = self._engine.needs_excel
        self.computed = [self._engine.results[formula] for formula in self.book.formulas]

    def value(self, title: str, row: int, column: int) -> Scalar:
        grid = self._engine.grids[title]
        owner = grid.owners.get((row, column))
        has_failed = owner and self._engine.results[owner].state is State.FAILED
        return NA if has_failed else grid.value(row, column)

    def kept(self) -> list[Computed]:
        return [computed for computed in self.computed if computed.state is State.KEPT]

    def had_result(self, computed: Computed) -> bool:
        """LibreOffice stores #NAME? for a function that it does not know."""
        formula = computed.formula
        if self.book.saver is Saver.LIBREOFFICE and NAME in (formula.stored or ()):
            return False
        return self._doubts.had_result(formula)

    def changes(self) -> Iterator[tuple[Computed, list[Change]]]:
        """The stored results that fresh ones replace."""
        for computed in self.computed:
            if computed.state is State.FRESH and self.had_result(computed):
                changes = [c for c in computed.changes() if {c.old, c.new} != {"", None}]
                if changes:
                    yield computed, changes

    def failures(self, lang: Language = "en") -> list[Failure]:
        """Our refusals first, then what cannot be computed, then what follows from either."""
        refused = [failure for c in self.computed for failure in _refusals(c, lang)]
        causes, effects = list[Failure](), list[Failure]()
        for computed in self.computed:
            if computed.why and computed.state is not State.KEPT:
                place = on_sheet(computed.sheet, str(computed.area))
                (effects if computed.cause else causes).append(
                    Failure(place, say(computed.why, lang))
                )
            elif error := self._new_error(computed, has_cause=bool(refused)):
                message = Text(
                    "The formula gives {error}, or takes it over from another cell.",
                    "Die Formel ergibt {error} oder übernimmt es von einer anderen Zelle.",
                    error=as_excel_calls_it(error.code),
                )
                effects.append(Failure(computed.place, say(message, lang)))
        return refused + causes + effects

    def _new_error(self, computed: Computed, *, has_cause: bool) -> CellError | None:
        """An error that Excel stored too is the workbook's own, and #N/A makes charts skip."""
        if computed.state is not State.FRESH or not _has_error(computed):
            return None
        if any(_refusals(computed, "en")):
            return None
        counts_na = bool(computed.said) and not has_cause and computed.values[0] == NA
        errors = (change.new for change in computed.changes() if isinstance(change.new, CellError))
        return next((error for error in errors if error != NA or counts_na), None)

    def warnings(self, lang: Language = "en") -> list[Failure]:
        """Templates try calls out on hidden sheets, so what those say is not for the user."""
        found: list[tuple[str, Text | str]] = []
        for computed in self.computed:
            if computed.formula in self._doubts.suspect:
                found.append((computed.place, self._doubts.suspect[computed.formula]))
            elif computed.state is State.KEPT and computed.is_ours:
                found.append((computed.place, _not_called(computed.why)))
            if computed.said:
                is_hidden = computed.sheet in self.book.hidden
                found += [(computed.place, w) for w in _warnings(computed, lang, is_hidden)]
        return list(dict.fromkeys(Failure(place, say(text, lang)) for place, text in found))


def _run(book: Book) -> tuple[Engine, Doubts]:
    """Again, if a spill grew into cells that were read, or a kept result turned out stale."""
    calls, known = Calls(book.epoch), Known()
    for _ in range(_MOST_RUNS):
        engine = Engine(book, calls, known)
        results = engine.results.values()
        grown = {c.formula: c.area for c in results if c.area != c.formula.area}
        reads = {ref for computed in results for ref in computed.reads} if grown else ()
        if any(engine.grids[sheet].grown.first(area) for sheet, area in reads):
            known.spills |= {f: area.around(known.spills.get(f, area)) for f, area in grown.items()}
            continue
        doubts = Doubts(engine)
        if not doubts.stale:
            return engine, doubts
        known.stale |= doubts.stale
    raise refusal(
        "{name} does not come to rest: the size of a spill depends on its own cells.",
        "{name} kommt nicht zur Ruhe: Die Größe eines Überlaufs hängt von seinen Zellen ab.",
        name=book.package.name,
    )


def _as_displayed(name: str) -> GasIndexError:
    return refusal(
        '{name} is set to "precision as displayed", so its number formats change its results. '
        "Recalculate it in Excel, or turn that off under File > Options > Advanced.",
        "{name} ist auf „Genauigkeit wie angezeigt“ gestellt, die Zahlenformate ändern also die "
        "Ergebnisse. Berechnen Sie die Mappe in Excel, oder schalten Sie das unter Datei > "
        "Optionen > Erweitert aus.",
        name=name,
    )


def _not_called(what: Text | None) -> Text:
    return Text(
        "Its stored result is kept, although it calls xl-gasindex: only Excel can compute {what}.",
        "Das gespeicherte Ergebnis bleibt, obwohl die Formel xl-gasindex aufruft: Nur Excel kann "
        "{what} berechnen.",
        what=what,
    )


def _spoken(error: GasIndexError, lang: Language) -> str:
    return say(error.reason, "de" if lang == "de" else error.lang)


def _has_error(computed: Computed) -> bool:
    return CellError in map(type, computed.values)


def _warnings(computed: Computed, lang: Language, is_hidden: bool) -> Iterator[Text | str]:
    hides = not is_hidden and not _has_error(computed)
    for said in computed.said:
        outcome = said.outcome
        refused = [outcome] if isinstance(outcome, GasIndexError) else outcome.failures.values()
        for error in list(refused)[:1] if hides else ():
            yield Text(
                "Its formula hides this: {reason}",
                "Die Formel verbirgt dies: {reason}",
                reason=_spoken(error, lang),
            )
        if isinstance(outcome, Outcome):
            yield from outcome.warnings
            if outcome.stopped and said.function not in _TELL_THEIR_OWN_STOP:
                yield Text(
                    "{function} stops early: {reason}",
                    "{function} endet vorzeitig: {reason}",
                    function=said.function,
                    reason=_spoken(outcome.stopped, lang),
                )
    table, (height, width) = computed.source and computed.source.value, computed.area.shape
    if isinstance(table, Array) and (table.height > height or table.width > width):
        yield Text(
            "The formula's range cuts the result.",
            "Der Bereich der Formel schneidet das Ergebnis ab.",
        )


def _refusals(computed: Computed, lang: Language) -> Iterator[Failure]:
    """The innermost call comes first, and has the cause."""
    for said in computed.said if computed.said and _has_error(computed) else ():
        if isinstance(said.outcome, GasIndexError):
            yield Failure(computed.place, _spoken(said.outcome, lang))
            return
        for (row, column), error in said.outcome.failures.items():
            area = computed.area
            inside = row < area.shape[0] and column < area.shape[1]
            cell = address(area.top + row, area.left + column) if inside else str(area)
            yield Failure(on_sheet(computed.sheet, cell), _spoken(error, lang))
        if said.outcome.failures:
            return
