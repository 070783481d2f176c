"""Results that have moved although no formula that they read has: a constant was edited."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ..files.addresses import LAST_ROW
from .computed import Computed
from .formula.values import Ref
from .grid import CellSet, Grid
from .sheet import Cell

_Columns = frozenset[Ref]


class _Group:
    """Witnesses that read the same columns, by the first constant that each reads."""

    def __init__(self, sheet: str) -> None:
        self.sheet = sheet
        self.firsts = CellSet()
        self.members: dict[Cell, list[tuple[Computed, list[Ref]]]] = defaultdict(list)


class Witnesses:
    def __init__(
        self, grids: Mapping[str, Grid], sure: Sequence[Computed], unsure: Sequence[Computed]
    ) -> None:
        self._cells = _constants(grids, {ref for w in (*sure, *unsure) for ref in w.reads})
        self._groups: dict[tuple[str, _Columns], _Group] = {}
        self._candidates: dict[_Columns, list[_Group]] = {}
        for witness in sure:
            refs = [ref for ref in witness.reads if self.shared([ref])]
            if first := self.shared(refs):
                sheet, cell = first
                group = self._groups.setdefault((sheet, _columns(refs)), _Group(sheet))
                if cell not in group.members:
                    group.firsts.add(*cell)
                group.members[cell].append((witness, refs))

    def shared(self, reads: Iterable[Ref]) -> tuple[str, Cell] | None:
        """A constant among these that a witness reads too."""
        return next(((s, c) for s, area in reads if (c := self._cells[s].first(area))), None)

    def within(self, reads: Sequence[Ref]) -> Computed | None:
        """A witness whose constants are all among these."""
        if (columns := _columns(reads)) not in self._candidates:
            self._candidates[columns] = [
                group for (_, own), group in self._groups.items() if _are_in(own, columns)
            ]
        found = (
            witness
            for group in self._candidates[columns]
            for sheet, area in reads
            if sheet == group.sheet
            for cell in group.firsts.within(area)
            for witness, refs in group.members[cell]
            if _are_in(refs, reads)
        )
        return next(found, None)


def _columns(refs: Iterable[Ref]) -> _Columns:
    return frozenset(Ref(sheet, area._replace(top=1, bottom=LAST_ROW)) for sheet, area in refs)


def _are_in(refs: Iterable[Ref], others: Iterable[Ref]) -> bool:
    return all(
        any(sheet == ref.sheet and area.around(ref.area) == area for sheet, area in others)
        for ref in refs
    )


def _constants(grids: Mapping[str, Grid], refs: Iterable[Ref]) -> dict[str, CellSet]:
    """With the blanks, which may have been cleared. Running totals overlap, and count once."""
    spans: dict[tuple[str, int], list[tuple[int, int]]] = defaultdict(list)
    for sheet, (top, left, bottom, right) in refs:
        grid = grids[sheet]
        for column in range(left, max(min(right, grid.width), left) + 1):
            spans[sheet, column].append((top, max(min(bottom, grid.height), top)))
    cells: dict[str, CellSet] = defaultdict(CellSet)
    for (sheet, column), found in spans.items():
        owners, done = grids[sheet].owners, 0
        for top, bottom in sorted(found):
            for row in range(max(top, done + 1), bottom + 1):
                if (row, column) not in owners:
                    cells[sheet].add(row, column)
            done = max(done, bottom)
    return cells
