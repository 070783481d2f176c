"""COUNTIF, SUMIFS and their like, with criteria that read the same in every language."""

import math
import operator
import re
from collections.abc import Collection, Sequence
from functools import partial
from typing import Any

from ..conversions import anything, is_no_number, is_truth_word, number
from ..values import BY_LANGUAGE, VALUE, Array, CellError, Fault, Ref, Scalar, Unvouched, Value
from .aggregates import SUMMARIES, Summary, figures_in
from .declaration import Context, as_range, native
from .matching import has_wildcards, places_of

_CRITERION = re.compile(r"(<>|<=|>=|[<>=]?)(.*)", re.S)
_ORDERS = {"<": operator.lt, ">": operator.gt, "<=": operator.le, ">=": operator.ge}
_BLANK = Array(1, 1, [None])


def _reads_as_value(cell: Scalar) -> bool:
    return isinstance(cell, str) and (
        not is_no_number(cell) or is_truth_word(cell) or cell.startswith("#")
    )


def _has_values_as_text(array: Array) -> bool:
    return any(map(_reads_as_value, array.cells))


def _meeting(cx: Context, criterion: Scalar, array: Array) -> Collection[int]:
    sign, wanted = "", 0.0 if criterion is None else criterion
    if isinstance(wanted, CellError):
        raise Unvouched
    if isinstance(wanted, str):
        ((sign, rest), *_) = _CRITERION.findall(wanted)
        wanted = rest
        if _reads_as_value(rest) and not has_wildcards(rest):
            if is_no_number(rest):
                raise Unvouched(BY_LANGUAGE)
            wanted = number(cx.locale, rest)
    if sign in _ORDERS:
        if not isinstance(wanted, float):
            raise Unvouched
        places_of(wanted, array, wildcards=False)  # refuses a cell that is all but equal
        holds = _ORDERS[sign]
        return [
            n for n, cell in enumerate(array.cells) if type(cell) is float and holds(cell, wanted)
        ]
    if wanted == "":
        places = [*places_of(None, array, wildcards=False)]
        places += () if sign else places_of("", array, wildcards=False)
    elif not isinstance(wanted, str) and array.derived(_has_values_as_text):
        raise Unvouched(BY_LANGUAGE)
    else:
        places = [*places_of(wanted, array, wildcards=True)]
    return set(range(len(array.cells))).difference(places) if sign == "<>" else places


def _arrays(cx: Context, values: Sequence[Value]) -> list[Array]:
    """All cut to one shape, beyond which they are blank."""
    refs = [value for value in values if isinstance(value, Ref)]
    if len(refs) < len(values):
        raise Unvouched
    if len({ref.area.shape for ref in refs}) > 1:
        raise Fault(VALUE)
    heights, widths = zip(*map(cx.used_shape, refs), strict=True)
    return [cx.corner(ref, max(heights), max(widths)) for ref in refs]


def _meeting_all(cx: Context, arrays: Sequence[Array], criteria: Sequence[Scalar]) -> set[int]:
    first, *others = (_meeting(cx, *pair) for pair in zip(criteria, arrays, strict=True))
    return set(first).intersection(*others)


@native("COUNTIF", as_range, anything)
@native("COUNTIFS", as_range, anything, repeated=2)
def _count(cx: Context, *pairs: Any) -> float:
    arrays, criteria = _arrays(cx, pairs[::2]), pairs[1::2]
    count = len(_meeting_all(cx, arrays, criteria))
    first = pairs[0]
    if isinstance(first, Ref) and _meeting_all(cx, [_BLANK] * len(arrays), criteria):
        count += math.prod(first.area.shape) - len(arrays[0].cells)
    return float(count)


def _of_all(summary: Summary, cx: Context, values: Value, *pairs: Any) -> Value:
    summed, *arrays = _arrays(cx, [values, *pairs[::2]])
    places = sorted(_meeting_all(cx, arrays, pairs[1::2]))
    return summary(figures_in([summed.cells[place] for place in places]))


def _of_one(
    summary: Summary, cx: Context, tested: Value, criterion: Scalar, *summed: Value
) -> Value:
    values = summed[0] if summed else tested
    if isinstance(values, Ref) and isinstance(tested, Ref):
        values = Ref(values.sheet, values.area.resized(*tested.area.shape))
    return _of_all(summary, cx, values, tested, criterion)


for _name in ("SUM", "AVERAGE", "MIN", "MAX"):
    native(f"{_name}IFS", as_range, as_range, anything, repeated=2)(
        partial(_of_all, SUMMARIES[_name])
    )
for _name in ("SUM", "AVERAGE"):
    native(f"{_name}IF", as_range, anything, as_range, optional=1)(
        partial(_of_one, SUMMARIES[_name])
    )
