"""Lookups: exact ones, and approximate ones among numbers where the answer is certain."""

from bisect import bisect_right
from functools import partial

from ..conversions import no_error, number, truth, whole
from ..syntax import EMPTY
from ..values import NA, Array, CellError, Fault, Ref, Scalar, Unvouched, Value
from .declaration import Arrays, Context, Mode, Nodes, as_range, native, special
from .matching import places_of
from .references import part_of, shape_of, table

_ARRAYS = Arrays.IN_ARRAY_FORMULAS


def _numbers_in(line: Array) -> tuple[list[float], list[int], bool]:
    """The numbers, their places, and whether they ascend."""
    if CellError in map(type, line.cells):
        raise Unvouched
    places = [place for place, cell in enumerate(line.cells) if type(cell) is float]
    figures = [cell for cell in line.cells if type(cell) is float]
    return figures, places, figures == sorted(figures)


def _place(wanted: Scalar, line: Array, *, exact: bool) -> int:
    """Counted from 1. Excel's search by halves gives anything if the numbers do not ascend."""
    if wanted is None and exact and not (0 in line.cells or "" in line.cells):
        raise Fault(NA)
    if wanted is None:
        raise Unvouched
    equal = places_of(wanted, line, wildcards=True)
    if exact:
        if not equal:
            raise Fault(NA)
        return equal[0] + 1
    figures, places, ascend = line.derived(_numbers_in)
    if not isinstance(wanted, float):
        raise Unvouched
    if not ascend:
        if wanted > max(figures):  # the usual way to find a column's last number
            return places[-1] + 1
        raise Unvouched
    if not (below := bisect_right(figures, wanted)):
        raise Fault(NA)
    return places[below - 1] + 1


@native("MATCH", no_error, as_range, number, optional=1, arrays=_ARRAYS, may_be_empty=[2])
def _match(cx: Context, wanted: Scalar, value: Value, kind: float = 1) -> float:
    if kind not in (0, 1) or min(shape_of(table(value))) > 1:
        raise Unvouched
    return float(_place(wanted, cx.used(value), exact=not kind))


def _first_column(array: Array) -> Array:
    return Array(array.height, 1, array.cells[:: array.width])


def _lookup(
    down: bool, cx: Context, wanted: Scalar, value: Value, which: int, roughly: bool = True
) -> Value:
    found = table(value)
    if down and isinstance(found, Array):
        line = found.derived(_first_column)
    else:
        line = cx.used(part_of(found, int(not down), int(down)))
    if not 0 < which <= shape_of(found)[down]:
        raise Unvouched
    place = _place(wanted, line, exact=not roughly)
    cell = part_of(found, place, which) if down else part_of(found, which, place)
    return cx.operand(cell, Mode.UNSURE)


for _name, _down in (("VLOOKUP", True), ("HLOOKUP", False)):
    native(_name, no_error, as_range, whole, truth, optional=1, arrays=_ARRAYS, may_be_empty=[3])(
        partial(_lookup, _down)
    )


@native("LOOKUP", no_error, as_range, as_range, optional=1, arrays=Arrays.NEVER)
def _lookup_in_line(cx: Context, wanted: Scalar, among: Value, *given: Value) -> Value:
    keys, results = table(among), table(given[0] if given else among)
    height, width = shape_of(keys)
    if min(height, width) > 1 or shape_of(results) != (height, width):
        raise Unvouched
    place = _place(wanted, cx.used(keys), exact=False)
    cell = part_of(results, place, 1) if width == 1 else part_of(results, 1, place)
    return cx.operand(cell, Mode.UNSURE)


@special("XLOOKUP", 3, 6)
def _xlookup(cx: Context, nodes: Nodes, mode: Mode) -> Value:
    first, among, results, missing, *modes = list(nodes) + [EMPTY] * (6 - len(nodes))
    wanted = cx.scalar(first, Mode.UNSURE)
    keys, values = cx.value(among, mode.inside_range), cx.value(results, mode.inside_range)
    match, direction = (
        default if node is EMPTY else cx.scalar(node, Mode.UNSURE)
        for node, default in zip(modes, (0.0, 1.0), strict=True)
    )
    if not isinstance(keys, Ref | Array) or not isinstance(values, Ref | Array):
        raise Unvouched
    down = shape_of(keys)[1] == 1
    fits = min(shape_of(keys)) == 1 and shape_of(keys)[not down] == shape_of(values)[not down]
    if not fits or match not in (0, -1, 1) or direction not in (1, -1) or wanted is None:
        raise Unvouched
    if isinstance(wanted, CellError):
        return wanted
    line = cx.used(keys)
    places = places_of(wanted, line, wildcards=False)
    if not places and match:
        places = places_of(_nearest(wanted, line, above=match == 1), line, wildcards=False)
    if not places:
        return NA if missing is EMPTY else cx.value(missing, Mode.UNSURE)
    place = places[0 if direction == 1 else -1] + 1
    return part_of(values, place, 0) if down else part_of(values, 0, place)


def _nearest(wanted: Scalar, line: Array, *, above: bool) -> float:
    if not isinstance(wanted, float):
        raise Unvouched
    beyond = [figure for figure in line.derived(_numbers_in)[0] if (figure > wanted) == above]
    if not beyond:  # then a text or a blank may be the nearest
        raise Unvouched
    return min(beyond) if above else max(beyond)
