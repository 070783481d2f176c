"""How far a spreadsheet's binary figure can lie from the exact one, and what follows from that.

A sum that is exactly 2.675 may come out as 2.6749999999999994. So before a figure is rounded or
compared, it is rounded to guard decimals: few enough to clear its error, and enough to keep a
value that is merely near a tie on its own side.
"""

import math
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ..core.exact import ends_in_decimals, printed_decimals, significant
from ..core.figures import Operation
from ..core.rounding import Mode, Rounding
from .graph import Graph, Node

_UNIT_ERROR = 2.0**-53
_MARGIN = 50  # on the error, so that the guard still holds when a reader changes the inputs
_USUAL_GUARD = 12
_RESOLUTION = 1e-14  # spreadsheets round, compare and subtract at about 15 digits
_DIGITS_OF_A_CELL = 15
_PASSING_ON = (Operation.NEGATE, Operation.ABS, Operation.MIN, Operation.MAX, Operation.IF)


class Guard(NamedTuple):
    decimals: int | None  # None if the figure is taken as it is
    is_safe: bool = True  # False if the spreadsheet may decide otherwise than we do


class Precision:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._errors: dict[Node, float] = {}
        self._decimals: dict[Node, int] = {}
        self._guards: dict[Node, Guard] = {}

    def error(self, node: Node) -> float:
        """A bound, from the errors of its operands and one rounding to binary."""
        for new in self._graph.nodes[len(self._errors) :]:
            self._take(new)
        return self._errors[node]

    def decimals(self, node: Node) -> int | None:
        """Those of a figure that is typed or rounded, and so the float nearest to its digits."""
        self.error(node)
        return self._decimals.get(node)

    def guard(self, node: Node) -> Guard:
        """Of a rounding or a comparison."""
        self.error(node)
        return self._guards[node]

    def agreeing_decimals(self, node: Node) -> int:
        """At which the spreadsheet's figure and ours must be the same."""
        return max(_clear_of(self.error(node), abs(node.value)), self.decimals(node) or 0)

    def _take(self, node: Node) -> None:
        if node.operation is Operation.ROUND:
            self._guards[node] = self._of_rounding(node.operands[0], node.detail)
        elif node.operation is Operation.COMPARE:
            self._guards[node] = self._of_comparison(*node.operands)
        decimals = self._own_decimals(node)
        if decimals is not None and abs(node.value) * 10**decimals < 10**_DIGITS_OF_A_CELL:
            self._decimals[node] = decimals
        self._errors[node] = self._inherited(node) + _UNIT_ERROR * abs(float(node.value))

    def _own_decimals(self, node: Node) -> int | None:
        if node.is_truth or node.operation in (Operation.COUNT, Operation.UNKNOWN):
            return 0
        if node.operation is Operation.INPUT and isinstance(node.detail.printed, Decimal):
            return printed_decimals(node.detail.printed)
        if node.is_leaf:
            is_decimal = ends_in_decimals(node.value)
            return printed_decimals(significant(node.value, 50)) if is_decimal else None
        if node.operation is Operation.ROUND:
            rounding: Rounding = node.detail
            return rounding.decimals
        if node.operation in _PASSING_ON:
            passed = node.operands[node.operation is Operation.IF :]
            if all(operand in self._decimals for operand in passed):
                return max(self._decimals[operand] for operand in passed)
        return None

    def _inherited(self, node: Node) -> float:
        if node.is_truth or node.operation in (Operation.COUNT, Operation.ROUND):
            return 0.0
        if node.is_leaf:  # a cell keeps 15 digits
            return 0.0 if node in self._decimals else _RESOLUTION / 2 * abs(float(node.value))
        errors = [self._errors[operand] for operand in node.operands]
        sizes = [abs(float(operand.value)) for operand in node.operands]
        if node.operation is Operation.MULTIPLY:
            return errors[0] * sizes[1] + errors[1] * sizes[0] + errors[0] * errors[1]
        if node.operation is Operation.DIVIDE:
            return (errors[0] + errors[1] * abs(float(node.value))) / (sizes[1] or math.ulp(0))
        if node.operation in _PASSING_ON:
            return max(errors[node.operation is Operation.IF :])
        # The roundings of a long sum's additions partly cancel.
        additions = math.sqrt(max(len(sizes) - 2, 0))
        return sum(errors) + _UNIT_ERROR * additions * sum(sizes)

    def _of_rounding(self, figure: Node, rounding: Rounding) -> Guard:
        assert rounding.decimals is not None
        distance = distance_from_edge(figure.value, rounding)
        size = abs(figure.value)
        if figure in self._decimals and is_native(rounding):
            return Guard(None, not distance or distance > _RESOLUTION * size)
        return _guard(self._errors[figure], size, distance, rounding.decimals + 1)

    def _of_comparison(self, left: Node, right: Node) -> Guard:
        distance, size = abs(left.value - right.value), max(abs(left.value), abs(right.value))
        if left in self._decimals and right in self._decimals:
            return Guard(None, not distance or distance > _RESOLUTION * size)
        return _guard(self._errors[left] + self._errors[right], size, distance, 0)


def is_native(rounding: Rounding) -> bool:
    """Whether ROUND, ROUNDDOWN or ROUNDUP does it alone."""
    return rounding.mode is not Mode.EVEN and str(rounding.multiple).rstrip("0") == "1"


def step_of(rounding: Rounding) -> Fraction:
    return Fraction(rounding.multiple, 10 ** (rounding.decimals or 0))


def distance_from_edge(value: Fraction, rounding: Rounding) -> Fraction:
    """To the nearest value at which the rounding jumps."""
    step = step_of(rounding)
    beyond = (value if rounding.mode in (Mode.DOWN, Mode.UP) else value - step / 2) % step
    return min(beyond, step - beyond)


def _clear_of(error: float, size: Fraction) -> int:
    error = max(error, _UNIT_ERROR * float(size))
    if not error:
        return _USUAL_GUARD
    return min(math.floor(-math.log10(min(_MARGIN * error, 1e300))), _USUAL_GUARD)


def _guard(error: float, size: Fraction, distance: Fraction, fewest: int) -> Guard:
    finest = max(_RESOLUTION * float(size), 2 * error)
    decimals = max(_clear_of(error, size), fewest)
    while distance and 10.0**-decimals >= finest and 10.0**-decimals / 2 + error >= distance:
        decimals += 1
    if 10.0**-decimals < finest:
        return Guard(None, distance > finest)
    return Guard(decimals)
