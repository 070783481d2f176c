"""The traced figures of a calculation as one graph, in which equal steps are one node."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..core.figures import ONE, ZERO, Operation, Traced, plain

_OF_TRUTHS = (Operation.COMPARE, Operation.AND, Operation.OR)
_ARITHMETIC = (Operation.ADD, Operation.SUBTRACT, Operation.MULTIPLY, Operation.DIVIDE)
_NEUTRAL = {
    Operation.ADD: ZERO,
    Operation.SUBTRACT: ZERO,
    Operation.MULTIPLY: ONE,
    Operation.DIVIDE: ONE,
}
_PRINTED = "printed"  # the detail of a number that a user's formula has, and not our code


@dataclass(eq=False, repr=False, slots=True)  # a repr would spell out every path of the graph
class Node:
    operation: Operation
    operands: Sequence["Node"]
    detail: Any
    value: Fraction
    is_live: bool  # it depends on an input
    is_truth: bool  # it is 1 or 0, whatever the inputs are
    label: Any = None
    uses: int = 0

    @property
    def is_leaf(self) -> bool:
        return not self.operands

    @property
    def is_implied(self) -> bool:
        """A number that comes from a method's code or the calendar."""
        return self.operation is Operation.NUMBER and self.detail != _PRINTED


class Graph:
    def __init__(self) -> None:
        self.nodes: list[Node] = []  # each after its operands
        self._by_key: dict[Hashable, Node] = {}
        self._seen: dict[int, tuple[Traced, Node]] = {}  # holding a figure keeps its id its own

    @property
    def inputs(self) -> list[Node]:
        return [node for node in self.nodes if node.operation is Operation.INPUT]

    def node(self, figure: Fraction | int) -> Node:
        """A chain can be longer than Python's stack."""
        waiting = [figure] if type(figure) is Traced else []
        while waiting:
            top = waiting[-1]
            if id(top) in self._seen:
                waiting.pop()
            elif new := [o for o in top.operands if type(o) is Traced and id(o) not in self._seen]:
                waiting += reversed(new)
            else:
                self._seen[id(top)] = top, self._from(top)
        return self._known(figure)

    def make(
        self, operation: Operation, operands: Sequence[Node], value: Fraction, detail: Any = None
    ) -> Node:
        of_leaf = detail.key if operation is Operation.INPUT else (detail, value)
        key = operation, (detail, *operands) if operands else of_leaf
        if key not in self._by_key:
            is_live = operation is Operation.INPUT or any(each.is_live for each in operands)
            is_truth = operation in _OF_TRUTHS or (
                operation is Operation.IF and _are_truths(operands[1:])
            )
            self._by_key[key] = Node(operation, operands, detail, value, is_live, is_truth)
            self.nodes.append(self._by_key[key])
            for operand in operands:
                operand.uses += 1
        return self._by_key[key]

    def _known(self, figure: Fraction | int) -> Node:
        if type(figure) is Traced:
            return self._seen[id(figure)][1]
        return self.make(Operation.NUMBER, (), Fraction(figure))

    def _from(self, figure: Traced) -> Node:
        operation, value = figure.operation, plain(figure)
        operands = [self._known(operand) for operand in figure.operands]
        if operation in (Operation.AND, Operation.OR):
            operands = list(dict.fromkeys(map(self._as_truth, operands)))
        elif operation is Operation.IF:
            operands[0] = self._as_truth(operands[0])
        detail = _PRINTED if operation is Operation.NUMBER else figure.detail
        node = self._simpler(operation, operands, value, detail) or self.make(
            operation, operands, value, detail
        )
        node.label = node.label or figure.label
        return node

    def _as_truth(self, node: Node) -> Node:
        if node.is_truth:
            return node
        truth = ONE if node.value else ZERO
        return self.make(Operation.COMPARE, (node, self._known(0)), truth, "<>")

    def _simpler(
        self, operation: Operation, operands: list[Node], value: Fraction, detail: Any
    ) -> Node | None:
        """Leaves out what only the code needed: a sum's 0, or a choice that is none."""
        first, last = (operands[0], operands[-1]) if operands else (None, None)
        if first is None or last is None:
            return None
        are_numbers = all(operand.operation is Operation.NUMBER for operand in operands)
        if operation in _ARITHMETIC:
            commutes = operation in (Operation.ADD, Operation.MULTIPLY)
            for kept, other in ((first, last), (last, first))[: 1 + commutes]:
                if other.is_implied and other.value == _NEUTRAL[operation]:
                    return kept
            if are_numbers and last.is_implied and last.value in (100, 1000):
                return self.make(Operation.NUMBER, (), value, _PRINTED)
        elif operation is Operation.NEGATE and are_numbers:
            return self.make(Operation.NUMBER, (), value, _PRINTED)
        elif operation is Operation.IF and (not first.is_live or operands[1] is last):
            return operands[1] if first.value else last
        elif operation is Operation.ROUND and first.operation is operation:
            return first if first.detail == detail else None
        elif operation is Operation.COMPARE and first is last:
            return self._known(value)
        elif operation is Operation.COMPARE and first.is_truth and last.is_implied:
            return first if detail == "<>" and not last.value else None
        elif operation in (Operation.AND, Operation.OR) and len(operands) == 1:
            return first
        return None


def _are_truths(branches: Sequence[Node]) -> bool:
    return any(branch.is_truth for branch in branches) and all(
        branch.is_truth or (not branch.is_live and branch.value in (0, 1)) for branch in branches
    )
