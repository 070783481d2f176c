"""The cells that a formula may depend on, found without computing it."""

from collections.abc import Callable
from contextlib import suppress
from functools import reduce

from ..files.addresses import Area
from .formula.evaluator import Evaluator
from .formula.natives.declaration import Mode
from .formula.syntax import SPILL_OF, Call, Name, Node, OurCall, Reference, Unreadable
from .formula.values import Ref, Unvouched
from .grid import Blocked
from .sheet import Formula, Kind

_COMPUTED_RANGES = ("INDIRECT", "OFFSET", SPILL_OF)
_ASK_ONLY_WHERE = ("ROW", "COLUMN", "ROWS", "COLUMNS")
_RESIZE_THEIR_RANGE = ("SUMIF", "AVERAGEIF")


class Inputs:
    """Every branch counts, taken or not. Raises Blocked if a range is yet to be worked out."""

    def __init__(
        self, evaluator: Evaluator, formula: Formula, can_wait_for: Callable[[Formula], bool]
    ) -> None:
        self._evaluator, self._book = evaluator, evaluator.book
        self._can_wait_for = can_wait_for
        self.is_open = False  # it may read any cell
        self.refs: list[Ref] = []
        if formula.kind is Kind.DATA_TABLE:
            self._add_data_table(formula)
        else:
            self.refs = self._of(formula)

    def _of(self, formula: Formula) -> list[Ref]:
        self._formula = formula
        self._names: dict[int, list[Ref]] = {}
        try:
            return list(dict.fromkeys(self._refs(formula.tree, formula.sheet)))
        except RecursionError:
            self.is_open = True
            return []

    def _add_data_table(self, table: Formula) -> None:
        """It computes the formulas at its edges anew, with all that they depend on."""
        top, left, bottom, right = table.area
        edges = Area(max(top - 1, 1), max(left - 1, 1), bottom, right)
        refs, seen = [Ref(table.sheet, edges)], {table}
        for ref in refs:
            for (row, column), owner in self._evaluator.grids[ref.sheet].owners.items():
                if owner not in seen and ref.area.holds(row, column):
                    seen.add(owner)
                    refs += [new for new in self._of(owner) if new not in refs]
        self.refs = refs

    def _refs(self, node: Node, scope: str) -> list[Ref]:
        formula = self._formula
        if isinstance(node, Reference):
            area = node.area(formula.row, formula.column)
            return [Ref(title, area) for title in self._sheets(node.sheet or formula.sheet)]
        if isinstance(node, Name):
            if table := self._book.table(node, formula):
                return [Ref(table.sheet, table.part(node.brackets, formula.row) or table.area)]
            return self._named(node, scope)
        if isinstance(node, Call | OurCall):
            return self._called(node, scope)
        self.is_open |= isinstance(node, Unreadable)
        return []

    def _sheets(self, written: str) -> list[str]:
        book = self._book
        ends = [book.title(title) for title in written.split(":")]
        places = [book.titles.index(title) for title in ends if title]
        if len(places) < len(ends):
            return []  # of another workbook
        return [
            title for title in book.titles[min(places) : max(places) + 1] if title in book.parts
        ]

    def _named(self, name: Name, scope: str) -> list[Ref]:
        defined = self._book.defined(name, scope)
        if defined and id(defined) not in self._names:
            self._names[id(defined)] = []  # a LAMBDA may call itself
            self._names[id(defined)] = list(dict.fromkeys(self._refs(defined.tree, defined.scope)))
        return self._names[id(defined)] if defined else []

    def _called(self, call: Call | OurCall, scope: str) -> list[Ref]:
        if call.name in _ASK_ONLY_WHERE and all(isinstance(n, Reference) for n in call.arguments):
            return []
        each = [self._refs(argument, scope) for argument in call.arguments]
        refs = [ref for found in each for ref in found]
        sheet, _, name = call.name.rpartition("!")
        refs += self._named(Name(sheet, name, ""), scope)
        if call.name in _COMPUTED_RANGES:
            return refs + self._computed(call)
        if call.name == ":":
            with suppress(Unvouched):
                return [*refs, self._range(call)]
            for title in dict.fromkeys(ref.sheet for ref in refs):
                refs.append(Ref(title, reduce(Area.around, (a for t, a in refs if t == title))))
        if call.name in _RESIZE_THEIR_RANGE and len(each) == 3:
            for tested in each[0]:
                refs += [Ref(title, area.resized(*tested.area.shape)) for title, area in each[2]]
        return refs

    def _computed(self, call: Node) -> list[Ref]:
        try:
            return [self._range(call)]
        except Unvouched:
            self.is_open = True
            return []

    def _range(self, node: Node) -> Ref:
        self._evaluator.begin(self._formula)
        try:
            value = self._evaluator.value(node, Mode.UNSURE)
        except Blocked as blocked:
            if awaited := list(filter(self._can_wait_for, blocked.formulas)):
                raise Blocked(iter(awaited)) from None
            raise Unvouched from None
        if not isinstance(value, Ref) or self._evaluator.locale.asked:
            raise Unvouched
        return value
