"""Interval arithmetic: bounds that a figure cannot leave, though it need not reach them."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import product
from typing import Any, NamedTuple

from ...core.figures import Operation


class Range(NamedTuple):
    low: float
    high: float

    @classmethod
    def around(cls, value: float, slack: float) -> "Range":
        return cls.of(value - slack, value + slack)

    @classmethod
    def of(cls, *values: float) -> "Range":
        return _ANYTHING if any(map(math.isnan, values)) else cls(min(values), max(values))

    def meets(self, other: "Range") -> bool:
        return self.low <= other.high and other.low <= self.high

    @property
    def has_zero(self) -> bool:
        return self.low <= 0 <= self.high


Reach = Sequence[Range]  # in order and apart: thresholds and roundings leave gaps
_ANYTHING = Range(-math.inf, math.inf)


def hull(reach: Reach) -> Range:
    return Range(reach[0].low, reach[-1].high)


def as_condition(reach: Reach) -> Range:
    """From 0 if it can fail, up to 1 if it can hold."""
    return Range(float(not any(part.has_zero for part in reach)), float(any(map(any, reach))))


def reach_of(
    operation: Operation,
    operands: Sequence[Reach],
    detail: Any,
    compute: Callable[..., float],
    most_parts: int,
) -> Reach:
    """`compute` is the operation on single numbers."""
    parts: Iterable[Range]
    match operation:
        case Operation.IF:
            must_hold, can_hold = as_condition(operands[0])
            parts = [*(operands[1] if can_hold else ()), *(() if must_hold else operands[2])]
        case Operation.AND | Operation.OR:
            parts = [_monotone(compute, map(as_condition, operands))]
        case Operation.MIN | Operation.MAX if len(operands) > 2:
            parts = [_monotone(compute, map(hull, operands))]
        case Operation.ROUND:
            width = detail.multiple / 10**detail.decimals
            parts = (r for part in operands[0] for r in _rounded(part, compute, width, most_parts))
        case _:
            parts = (_of_parts(operation, each, detail, compute) for each in product(*operands))
    return _joined(parts, most_parts)


def _monotone(compute: Callable[..., float], operands: Iterable[Range]) -> Range:
    return Range.of(*(compute(*ends) for ends in zip(*operands, strict=True)))


def _rounded(part: Range, compute: Callable[..., float], width: float, most: int) -> list[Range]:
    whole = _monotone(compute, [part])
    count = (whole.high - whole.low) / width
    if not 0 < count < most:
        return [whole]
    return [Range.of(compute(whole.low + n * width)) for n in range(round(count) + 1)]


def _of_parts(
    operation: Operation, parts: Sequence[Range], detail: Any, compute: Callable[..., float]
) -> Range:
    first, last = parts[0], parts[-1]
    if operation is Operation.DIVIDE and last.has_zero:
        return _ANYTHING
    if operation is Operation.ABS and first.has_zero:
        return Range.of(0.0, *map(abs, first))
    if detail in ("=", "<>") and first.meets(last) and len({*first, *last}) > 1:
        return Range(0.0, 1.0)
    return Range.of(*(compute(*corner) for corner in product(*parts)))


def _joined(parts: Iterable[Range], most: int) -> Reach:
    """Only the widest gaps are kept."""
    ordered = sorted(parts)
    if len(ordered) == 1:
        return ordered
    gaps, high = [], ordered[0].high
    for part in ordered:
        if part.low > high:
            gaps.append((high, part.low))
        high = max(high, part.high)
    kept = sorted(sorted(gaps, key=lambda gap: gap[0] - gap[1])[: most - 1])
    edges = [ordered[0].low, *(edge for gap in kept for edge in gap), high]
    return list(map(Range, edges[::2], edges[1::2]))
