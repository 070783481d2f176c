"""A traced calculation as a flat program in floats, which can be run thousands of times.

It only searches and bounds. Whatever it finds is confirmed by the exact calculation.
"""

import math
import operator
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import compress
from typing import Any, NamedTuple

from ...core.figures import COMPARISONS, Operation, Traced, plain
from ...core.rounding import Mode, Rounding
from .ranges import Range, Reach, as_condition, hull, reach_of

_TIE = 1e-13  # floats this close, relative to their size, stand for one exact value
_MOST_PARTS, _MOST_PARTS_IN_ALL = 24, 8000
_CANCELLING = Operation.COMPARE, Operation.SUBTRACT, Operation.DIVIDE  # if both sides are one
_JUMPS = Operation.COMPARE, Operation.ROUND


class _Step(NamedTuple):
    operation: Operation
    operands: tuple[int, ...]
    detail: Any
    compute: Callable[..., float]


class Jump(NamedTuple):
    """Where a rounding or comparison stands. Its result changes at `edge`, and every `width`."""

    operand: float
    edge: float
    width: float


class Graph:
    """Its nodes are numbered: first the leaves and the constants, then each step in its turn."""

    def __init__(self, ends: Sequence[Fraction]) -> None:
        keys, sources, steps = _distinct(ends)
        numbers = {key: number for number, key in enumerate([*sources, *steps])}
        self.leaves = {
            node.detail: numbers[key]
            for key, node in sources.items()
            if isinstance(node, Traced) and _is_leaf(node)
        }
        self.ends = [numbers[keys[id(end)]] for end in ends]
        self.size = max(len(numbers), 1)
        self.sources = [math.nan if _is_unknown(node) else float(node) for node in sources.values()]
        self._steps = [
            _Step(
                node.operation,
                tuple(numbers[keys[id(operand)]] for operand in node.operands),
                node.detail,
                _function(node),
            )
            for node in steps.values()
        ]

    def run(self, shifts: Mapping[int, float]) -> list[float]:
        """Every node's value, with these leaves shifted. What would be refused is NaN."""
        values = self.sources.copy()
        for leaf, shift in shifts.items():
            values[leaf] += shift
        at = values.__getitem__
        for _, operands, _, compute in self._steps:
            values.append(compute(*map(at, operands)))
        return values

    def reaches(self, effects: Iterable[Mapping[int, float]]) -> list[Reach]:
        """For every node, bounds that hold if each effect adds to its leaves or takes from them."""
        slack = [0.0] * len(self.sources)
        for leaf, effect in (item for each in effects for item in each.items()):
            slack[leaf] += abs(effect)
        reaches: list[Reach] = [[part] for part in map(Range.around, self.sources, slack)]
        most = max(2, min(_MOST_PARTS, _MOST_PARTS_IN_ALL // self.size))
        for operation, operands, detail, compute in self._steps:
            known = [reaches[operand] for operand in operands]
            reaches.append(reach_of(operation, known, detail, compute, most))
        return reaches

    def movers(self, end: int, reaches: Sequence[Reach]) -> set[int]:
        """The nodes that can vary and pass that on to the end."""
        found, waiting = set(), [end]
        while waiting:
            node = waiting.pop()
            low, high = hull(reaches[node])
            if node in found or low == high:
                continue
            found.add(node)
            if node >= len(self.sources):
                operation, operands, _, _ = self._steps[node - len(self.sources)]
                if operation is Operation.IF:
                    must_hold, can_hold = as_condition(reaches[operands[0]])
                    operands = tuple(compress(operands, (True, can_hold, not must_hold)))
                waiting += operands
        return found

    def is_jump(self, node: int) -> bool:
        first = len(self.sources)
        return node >= first and self._steps[node - first].operation in _JUMPS

    def jump_at(self, node: int, values: Sequence[float]) -> Jump:
        operation, operands, rounding, _ = self._steps[node - len(self.sources)]
        if operation is Operation.COMPARE:
            return Jump(values[operands[0]] - values[operands[1]], 0.0, 0.0)
        value, width = values[operands[0]], rounding.multiple / 10**rounding.decimals
        offset = 0.0 if rounding.mode in (Mode.DOWN, Mode.UP) else width / 2
        return Jump(value, value - (value - offset) % width, width)

    def slopes(self, node: int, values: Sequence[float], *, smooth: bool) -> list[float]:
        """How a node follows each earlier one. A comparison counts as left − right.

        `smooth` passes through the roundings on the way, which otherwise hold their values.
        """
        holding = (Operation.COMPARE,) if smooth else _JUMPS
        first = len(self.sources)
        slopes = [0.0] * max(node + 1, first)
        slopes[node] = 1.0
        for later in range(node, first - 1, -1):
            operation, operands, _, _ = self._steps[later - first]
            if slopes[later] and (later == node or operation not in holding):
                parts = _partials(operation, [values[o] for o in operands], values[later])
                for operand, part in zip(operands, parts, strict=False):
                    slopes[operand] += slopes[later] * part
        return slopes


def new_leaf(value: Fraction, number: int) -> Fraction:
    return Traced.of(plain(value), Operation.INPUT, detail=number)


def _distinct(
    ends: Sequence[Fraction],
) -> tuple[dict[int, int], dict[int, Fraction | int], dict[int, Traced]]:
    """A key for each node's id, and by their keys the leaves and constants, and the steps.

    What no leaf goes into is a constant. Equal steps become one, so that two prices from the same
    inputs are known to be equal.
    """
    keys: dict[int, int] = {}
    known: dict[Hashable, int] = {}
    moving: set[int] = set()
    nodes: dict[int, Fraction | int] = {}
    steps: dict[int, Traced] = {}
    for node in _in_order(ends):
        operands = tuple(keys[id(operand)] for operand in _operands(node))
        is_twice = len(operands) == 2 and operands[0] == operands[1]
        if isinstance(node, Traced) and (
            _is_leaf(node)
            or not (moving.isdisjoint(operands) or (is_twice and node.operation in _CANCELLING))
        ):
            key = known.setdefault((node.operation, operands, node.detail), len(known))
            moving.add(key)
            if operands:
                steps.setdefault(key, node)
        else:
            key = known.setdefault(None if _is_unknown(node) else float(node), len(known))
        keys[id(node)], nodes[key] = key, node
    used = (keys[id(o)] for o in (*ends, *(o for step in steps.values() for o in step.operands)))
    return keys, {key: nodes[key] for key in used if key not in steps}, steps


def _is_leaf(node: Fraction | int) -> bool:
    return isinstance(node, Traced) and isinstance(node.detail, int)


def _operands(node: Fraction | int) -> Sequence[Fraction | int]:
    return node.operands if isinstance(node, Traced) else ()


def _is_unknown(node: Fraction | int) -> bool:
    return isinstance(node, Traced) and node.operation is Operation.UNKNOWN


def _in_order(ends: Sequence[Fraction]) -> Iterator[Fraction | int]:
    """Each after its operands. A chain can be longer than Python's stack."""
    seen: set[int] = set()
    waiting: list[tuple[Fraction | int, bool]] = [(end, False) for end in ends]
    while waiting:
        node, is_ready = waiting.pop()
        if is_ready:
            yield node
        elif id(node) not in seen:
            seen.add(id(node))
            waiting.append((node, True))
            waiting += ((operand, False) for operand in _operands(node))


def _function(node: Traced) -> Callable[..., float]:
    if node.operation is Operation.ROUND:
        return _rounder(node.detail)
    if node.operation is Operation.COMPARE:
        return _comparer(node.detail)
    return _FUNCTIONS[node.operation]


def _rounder(rounding: Rounding) -> Callable[[float], float]:
    scale, multiple, mode = 10.0 ** (rounding.decimals or 0), rounding.multiple, rounding.mode

    def rounded(value: float) -> float:
        size = abs(value) * scale / multiple
        if not math.isfinite(size):
            return value
        if abs(size - round(2 * size) / 2) <= _TIE * size:
            size = round(2 * size) / 2
        return math.copysign(_WHOLE[mode](size) * multiple / scale, value)

    return rounded


def _comparer(sign: str) -> Callable[[float, float], float]:
    def compared(left: float, right: float) -> float:
        is_tie = math.isclose(left, right, rel_tol=100 * _TIE)
        return float(COMPARISONS[sign](right if is_tie else left, right))

    return compared


def _partials(operation: Operation, operands: Sequence[float], value: float) -> Sequence[float]:
    match operation:
        case Operation.ADD | Operation.ROUND:
            return [1.0] * len(operands)
        case Operation.SUBTRACT | Operation.COMPARE:
            return 1.0, -1.0
        case Operation.MULTIPLY:
            return operands[::-1]
        case Operation.DIVIDE if operands[1]:
            return 1 / operands[1], -value / operands[1]
        case Operation.NEGATE:
            return (-1.0,)
        case Operation.ABS:
            return (math.copysign(1.0, operands[0]),)
        case Operation.MIN | Operation.MAX:
            return [float(operand == value) for operand in operands]
        case Operation.IF:
            return (0.0, 1.0, 0.0) if operands[0] else (0.0, 0.0, 1.0)
    return ()


_WHOLE: dict[Mode, Callable[[float], int]] = {
    Mode.COMMERCIAL: lambda size: math.floor(size + 0.5),
    Mode.DOWN: math.floor,
    Mode.UP: math.ceil,
    Mode.EVEN: round,
}
_FUNCTIONS: dict[Operation, Callable[..., float]] = {
    Operation.ADD: operator.add,
    Operation.SUBTRACT: operator.sub,
    Operation.MULTIPLY: operator.mul,
    Operation.DIVIDE: lambda left, right: left / right if right else math.nan,
    Operation.NEGATE: operator.neg,
    Operation.ABS: abs,
    Operation.MIN: lambda *values: min(values),
    Operation.MAX: lambda *values: max(values),
    Operation.AND: lambda *values: float(all(values)),
    Operation.OR: lambda *values: float(any(values)),
    Operation.IF: lambda condition, then, otherwise: then if condition else otherwise,
}
