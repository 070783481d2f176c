"""Operators on whole arrays of plain numbers, for a SUMPRODUCT that runs down a column.

Each gives what going cell by cell would give, or None where a cell needs more care.
"""

import operator
from collections.abc import Callable
from itertools import repeat
from typing import Any

from ..values import Array, Scalar, kinds_in

_NUMERIC = {float, bool, type(None)}
_NEAR = 2e-13


def _as_floats(array: Array) -> list[Any] | None:
    kinds = array.derived(kinds_in)
    if kinds == {float}:
        return array.cells
    cells: list[Any] = array.cells
    return [float(cell) if cell else 0.0 for cell in cells] if kinds <= _NUMERIC else None


def _factors(array: Array) -> list[Any] | None:
    """None if a product of two could leave the range that we vouch for."""
    if array.derived(kinds_in) == {bool}:
        return [1.0 if cell else 0.0 for cell in array.cells]
    figures = _as_floats(array)
    sizes = list(map(abs, filter(None, figures or ()))) or [1.0]
    return figures if min(sizes) > 1e-149 and max(sizes) < 1e149 else None


def product(one: Scalar | Array, other: Scalar | Array) -> Array | None:
    if not (isinstance(one, Array) and isinstance(other, Array)):
        return None
    left, right = one.derived(_factors), other.derived(_factors)
    if not left or not right or (one.height, one.width) != (other.height, other.width):
        return None
    products = map(operator.mul, left, right)
    return Array(one.height, one.width, [figure or 0.0 for figure in products])  # never -0.0


def comparison(
    holds: Callable[[Any, Any], Any], one: Scalar | Array, other: Scalar | Array
) -> Array | None:
    if not isinstance(one, Array) or type(other) is not float:
        return None
    figures = None if bool in one.derived(kinds_in) else one.derived(_as_floats)
    low, high = other - abs(other) * _NEAR, other + abs(other) * _NEAR
    if not figures or any(low < figure < high and figure != other for figure in figures):
        return None
    return Array(one.height, one.width, list(map(holds, figures, repeat(other))))
