"""Gives each step a row whose formula refers only to rows above it."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..core.errors import refusal
from ..core.figures import Operation
from ..core.text import Text, joined
from ..core.working import Item, Step
from . import formulas
from .formulas import Written
from .graph import Graph, Node
from .passages import Entry, Passage
from .precision import Precision

# Far within Excel's 8,192 characters, 64 levels and 255 arguments: a formula is there to be read.
_LONGEST_PART, _LONGEST_REPEATED, _DEEPEST_PART = 250, 100, 8
_MOST_ARGUMENTS = 20
_MOST_ROWS = 200_000
_HELPER = Text("Intermediate figure", "Zwischenwert")
_BY_FORMULA = Text("By its formula:", "Nach Formel:")
_OPENING = (Item.ADJUSTMENT, Item.CUSTOMER, Item.WINDOW)
_OF_PARTS = {
    Operation.SUM: Operation.SUM,
    Operation.COUNT: Operation.SUM,
    Operation.MIN: Operation.MIN,
    Operation.MAX: Operation.MAX,
    Operation.AND: Operation.AND,
    Operation.OR: Operation.OR,
}


class Line(NamedTuple):
    title: object
    step: Step | None = None
    node: Node | None = None
    formula: str = ""
    unit: object = ""
    opens: bool = False  # an adjustment, a window or a customer
    is_heading: bool = False


class Layout:
    def __init__(
        self, graph: Graph, precision: Precision, inputs: dict[Node, int], first: int
    ) -> None:
        """`inputs` gives their rows, and `first` is the row of the first line."""
        self._graph, self._precision, self._first = graph, precision, first
        self.lines: list[Line] = []
        self.rows = dict(inputs)  # of a step that stands twice, the nearer
        self.unsafe: list[int] = []  # rows that round or compare beyond a float's digits
        self._units: dict[Node, object] = {node: node.detail.unit for node in inputs}
        self._owners: dict[Node, Passage] = {}
        self._opened = -1
        self._done: set[int] = set()
        self._parts: dict[Node, Node] = {}
        self._needing_cells: set[Node] = set()

    def heading(self, title: object) -> None:
        self._append(Line(title, is_heading=True))

    def add(self, passages: Sequence[Passage]) -> None:
        """A step that is needed before its turn moves up."""
        for passage in sorted(passages, key=lambda passage: len(passage) == 1):
            for _, node, _ in passage:
                if node and not node.is_leaf:
                    self._owners.setdefault(node, passage)
        for passage in passages:
            step, node, _ = passage[0]
            if not (node in self.rows and (step.item is Item.ROUNDED or self._repeats(passage[0]))):
                self._add_passage(passage)

    def add_figure(self, title: object, step: Step, node: Node, unit: object = "") -> int:
        self._add_line(Line(title, step, node, unit=unit))
        return self._first + len(self.lines) - 1

    def _repeats(self, entry: Entry) -> bool:
        """Whether the same line stands already under the last opening one."""
        place = self.rows[entry.node] - self._first if entry.node else -1
        said = self.lines[place].step if place > self._opened else None
        return said is not None and (said.item, said.name) == (entry.step.item, entry.step.name)

    def _add_passage(self, passage: Passage) -> None:
        if id(passage) not in self._done:
            self._done.add(id(passage))
            for entry in passage:
                self._add_line(_line_of(entry))

    def _add_line(self, line: Line) -> None:
        if line.node is None:
            self._append(line)
            return
        owner = self._owners.get(line.node)
        if owner and len(owner) > 1:
            self._add_passage(owner)
        written: dict[Node, Written] = {}
        inline: dict[Node, bool] = {}  # whether what is written within a formula is safe
        waiting = [] if line.node in self.rows else list(reversed(self._operands(line.node)))
        while waiting:
            node = waiting[-1]
            if node in self.rows or node in written:
                waiting.pop()
            elif len(owner := self._owners.get(node, ())) > 1 and id(owner) not in self._done:
                self._add_passage(owner)
            elif new := [
                o for o in self._operands(node) if o not in self.rows and o not in written
            ]:
                waiting += reversed(new)
            else:
                written[node], inline[node] = self._write(node, written, inline)
                if own := self._own_line(node, written[node]):
                    self._place(own, written[node], inline[node])
        if line.node in self.rows:
            self._place(line, formulas.reference(self.rows[line.node]), True)
        else:
            self._place(line, *self._write(line.node, written, inline))

    def _operands(self, node: Node) -> Sequence[Node]:
        node = self._shortened(node)
        if formulas.repeats_its_operand(node):
            self._needing_cells.update(node.operands)
        return node.operands

    def _shortened(self, node: Node) -> Node:
        """A function with too many arguments, as the same function of parts of them."""
        if node.operation not in _OF_PARTS or len(node.operands) <= _MOST_ARGUMENTS:
            return node
        if node not in self._parts:
            whole = node
            while self._argument_count(whole) > _MOST_ARGUMENTS:
                operands = whole.operands
                size = max(-(-len(operands) // _MOST_ARGUMENTS), _MOST_ARGUMENTS)
                parts = [
                    self._part(node.operation, operands[start : start + size])
                    for start in range(0, len(operands), size)
                ]
                self._needing_cells.update(parts)
                whole = self._graph.make(_OF_PARTS[node.operation], parts, node.value)
            self._parts[node] = whole
        return self._parts[node]

    def _argument_count(self, node: Node) -> int:
        if node.operation in (Operation.SUM, Operation.COUNT):
            inputs = [self.rows[o] for o in node.operands if o.operation is Operation.INPUT]
            return len(formulas.areas(inputs)) + len(node.operands) - len(inputs)
        return len(node.operands)

    def _part(self, operation: Operation, operands: Sequence[Node]) -> Node:
        values = [operand.value for operand in operands]
        return self._graph.make(operation, operands, _value_of(operation, values))

    def _write(
        self, node: Node, written: dict[Node, Written], inline: dict[Node, bool]
    ) -> tuple[Written, bool]:
        node = self._shortened(node)

        def operand(each: Node) -> Written:
            return formulas.reference(self.rows[each]) if each in self.rows else written[each]

        is_safe = all(inline[each] for each in node.operands if each not in self.rows)
        if node.operation in (Operation.ROUND, Operation.COMPARE):
            is_safe &= self._precision.guard(node).is_safe
        return formulas.written(node, operand, self.rows.get, self._precision), is_safe

    def _own_line(self, node: Node, written: Written) -> Line | None:
        """For an operand that is not to be written within the formula that uses it."""
        if node.is_leaf:
            return None
        if len(owner := self._owners.get(node, ())) == 1:
            self._done.add(id(owner))
            return _line_of(owner[0])
        if node.label:
            line = _line_of(Entry(node.label, node))
            is_rounding = node.operation is Operation.ROUND and node.label.item is Item.OBSERVATION
            return (
                line._replace(title=joined(Item.ROUNDED.value, node.label.name))
                if is_rounding
                else line
            )
        longest = _LONGEST_REPEATED if node.uses > 1 else _LONGEST_PART
        is_long = len(written.text) > longest or written.depth > _DEEPEST_PART
        return Line(_HELPER, None, node) if is_long or node in self._needing_cells else None

    def _place(self, line: Line, written: Written, is_safe: bool) -> None:
        node, row = line.node, self._first + len(self.lines)
        assert node
        unit = self._units[node] = line.unit or self._unit_of(node)
        self._append(line._replace(formula=formulas.as_number(written).text, unit=unit))
        if not node.is_leaf:
            self.rows[node] = row
        if not is_safe:
            self.unsafe.append(row)

    def _unit_of(self, node: Node) -> object:
        if node.operation is Operation.NUMBER:
            return ""
        if node.label and node.label.item in (Item.OBSERVATION, Item.UNROUNDED):
            return node.label.remark
        passed = node.operands[-2:] if node.operation in (Operation.ROUND, Operation.IF) else ()
        return next(filter(None, map(self._units.get, (node, *passed))), "")

    def _append(self, line: Line) -> None:
        if len(self.lines) >= _MOST_ROWS:
            raise refusal(
                "The proof would have more than 200,000 rows. Choose fewer results, or an earlier "
                "day.",
                "Der Nachweis hätte mehr als 200.000 Zeilen. Wählen Sie weniger Ergebnisse oder "
                "einen früheren Tag.",
            )
        if line.opens or line.is_heading:
            self._opened = len(self.lines)
        self.lines.append(line)


def _line_of(entry: Entry) -> Line:
    step, node, unit = entry
    title = joined(_BY_FORMULA if step.item is Item.INSERTED else step.item.value, step.name)
    return Line(title, step, node, unit=unit, opens=step.item in _OPENING)


def _value_of(operation: Operation, values: Iterable[Fraction]) -> Fraction:
    values = list(values)
    if operation in (Operation.SUM, Operation.COUNT):
        return Fraction(sum(values) if operation is Operation.SUM else len(values))
    return min(values) if operation in (Operation.MIN, Operation.AND) else max(values)
