"""One figure from many cells."""

import math
import operator
import re
import sys
from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import cast

from ..conversions import is_no_number, last_sum, number, whole
from ..syntax import EMPTY
from ..values import (
    DIV0,
    LAST_DIGITS,
    NUM,
    VALUE,
    Array,
    CellError,
    Fault,
    Ref,
    Scalar,
    Unvouched,
    Value,
    kinds_in,
)
from .declaration import Arrays, Context, Mode, Nodes, as_range, native, special

Summary = Callable[[Sequence[float]], Value]

_IS_SUBTOTAL = re.compile(r"SUBTOTAL\(|AGGREGATE\(", re.I)


def figures_in(cells: list[Scalar]) -> list[float]:
    kinds = set(map(type, cells))
    if CellError in kinds:
        raise Fault(next(cell for cell in cells if isinstance(cell, CellError)))
    if kinds == {float}:
        return cast(list[float], cells)
    return [cell for cell in cells if type(cell) is float]


def _sum(figures: Sequence[float]) -> float:
    return last_sum(_added(figures[:-1]), figures[-1]) if figures else 0.0


def _added(figures: Sequence[float]) -> float:
    """In Excel's order. Python's own sum is quicker, but more exact from 3.12 on."""
    return sum(figures, 0.0) if sys.version_info < (3, 12) else reduce(operator.add, figures, 0.0)


def total(figures: Sequence[float]) -> float:
    """Only of SUM is it known that it makes 0 of what all but cancels."""
    result = _sum(figures)
    if not result and _added(figures):
        raise Unvouched(LAST_DIGITS)
    return result


SUMMARIES: dict[str, Summary] = {
    "SUM": total,
    "AVERAGE": lambda figures: total(figures) / len(figures) if figures else DIV0,
    "MIN": lambda figures: min(figures, default=0.0),
    "MAX": lambda figures: max(figures, default=0.0),
    "PRODUCT": lambda figures: math.prod(figures) if figures else 0.0,
}


def _array_figures(array: Array) -> list[float]:
    return figures_in(array.cells)


def _figures(cx: Context, values: Sequence[Value]) -> list[float]:
    """Text and truth values count as numbers only where they are arguments themselves."""
    figures = []
    for value in values:
        if isinstance(value, Ref | Array):
            figures += cx.used(value).derived(_array_figures)
        elif value is None or isinstance(value, str):
            raise Unvouched
        else:
            figures.append(number(cx.locale, value))
    return figures


def _summarise(summary: Summary, cx: Context, *values: Value) -> Value:
    return summary(_figures(cx, values))


for _name, _summary in (SUMMARIES | {"SUM": _sum}).items():
    native(_name, as_range, repeated=1)(partial(_summarise, _summary))


def _ranked(largest: bool, cx: Context, value: Value, rank: float) -> Value:
    if not rank.is_integer():
        raise Unvouched
    figures = sorted(_figures(cx, [value]), reverse=largest)
    return figures[int(rank) - 1] if 0 < rank <= len(figures) else NUM


native("LARGE", as_range, number)(partial(_ranked, True))
native("SMALL", as_range, number)(partial(_ranked, False))


@native("MEDIAN", as_range, repeated=1)
def _median(cx: Context, *values: Value) -> Value:
    figures = sorted(_figures(cx, values))
    middle = len(figures) // 2
    return (figures[middle] + figures[~middle]) / 2 if figures else NUM


def _count_numbers(array: Array) -> int:
    return list(map(type, array.cells)).count(float)


def _count_filled(array: Array) -> int:
    return len(array.cells) - array.cells.count(None)


@native("COUNT", as_range, repeated=1)
def _count(cx: Context, *values: Value) -> float:
    for value in values:
        if value is None or isinstance(value, bool):
            raise Unvouched
        if isinstance(value, str) and not is_no_number(value):
            raise Unvouched
    return float(sum(cx.used(value).derived(_count_numbers) for value in values))


@native("COUNTA", as_range, repeated=1)
def _counta(cx: Context, *values: Value) -> float:
    if any(value is None or (isinstance(value, Array) and None in value.cells) for value in values):
        raise Unvouched
    return float(sum(cx.used(value).derived(_count_filled) for value in values))


@native("COUNTBLANK", as_range)
def _countblank(cx: Context, value: Value) -> float:
    if not isinstance(value, Ref):
        raise Unvouched
    used = cx.used(value)
    return float(math.prod(value.area.shape) - _count_filled(used) + used.cells.count(""))


def _numbers_or_zeros(array: Array) -> list[float]:
    if array.derived(kinds_in) == {float}:
        return cast(list[float], array.cells)
    return [cell if type(cell) is float else 0.0 for cell in array.cells]


@special("SUMPRODUCT", 1, 255)
def _sumproduct(cx: Context, nodes: Nodes, mode: Mode) -> Value:
    mode = Mode.ARRAY if mode is Mode.ARRAY else Mode.PRODUCT
    arrays = [cx.array(cx.value(node, mode)) for node in nodes if node is not EMPTY]
    if len(arrays) < len(nodes) or any(
        len(a.cells) == 1 and not isinstance(a.cells[0], float | CellError) for a in arrays
    ):
        raise Unvouched
    faulty = (array for array in arrays if CellError in array.derived(kinds_in))
    errors = {cell for array in faulty for cell in array.cells if type(cell) is CellError}
    if len({(array.height, array.width) for array in arrays}) > 1:
        errors.add(VALUE)
    if len(errors) > 1:
        raise Unvouched
    if errors:
        return errors.pop()
    products, *others = (array.derived(_numbers_or_zeros) for array in arrays)
    for factors in others:
        products = list(map(operator.mul, products, factors))
    result = total(products)
    return result if math.isfinite(result) else NUM


@native("SUBTOTAL", whole, as_range, repeated=1, arrays=Arrays.NEVER)
def _subtotal(cx: Context, code: int, *values: Value) -> Value:
    cells = [cell for value in values for cell in _visible(cx, value, skips_hidden=code > 100)]
    if code in (2, 102, 3, 103):
        count = _count_numbers if code % 100 == 2 else _count_filled
        return float(count(Array(len(cells), 1, cells)))
    name = {1: "AVERAGE", 4: "MAX", 5: "MIN", 6: "PRODUCT", 9: "SUM"}.get(code % 100)
    if name is None or not 0 < code < 110:
        raise Unvouched
    return SUMMARIES[name](figures_in(cells))


def _visible(cx: Context, value: Value, *, skips_hidden: bool) -> list[Scalar]:
    """A file does not say whether a filter hid a row, and for the codes below 100 that matters."""
    if not isinstance(value, Ref):
        raise Unvouched
    used, grid, cells = cx.used(value), cx.grids[value.sheet], []
    for place, cell in enumerate(used.cells):
        row, column = value.area.top + place // used.width, value.area.left + place % used.width
        owner = grid.owners.get((row, column))
        if row in grid.sheet.hidden_rows:
            if not skips_hidden:
                raise Unvouched
        elif not owner or not _IS_SUBTOTAL.search(owner.text):
            cells.append(cell)
        elif not owner.text.upper().startswith("SUBTOTAL("):
            raise Unvouched
    return cells
