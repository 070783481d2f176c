"""Functions that give a range, or tell about one, without reading its cells."""

from functools import partial

from ....files.addresses import LAST_COLUMN, LAST_ROW, Area
from ...sheet import Kind
from ..conversions import number, text, whole
from ..syntax import EMPTY, SPILL_OF, Name, Reference, parse
from ..values import REF, VALUE, Array, CellError, Fault, Ref, Unvouched, Value
from .declaration import Arrays, Context, Mode, Nodes, as_range, native, special

_MOST_NUMBERED = 200_000


def table(value: Value) -> Ref | Array:
    if isinstance(value, CellError):
        raise Fault(value)
    if not isinstance(value, Ref | Array):
        raise Unvouched
    return value


def shape_of(value: Ref | Array) -> tuple[int, int]:
    return value.area.shape if isinstance(value, Ref) else (value.height, value.width)


def part_of(value: Ref | Array, row: int, column: int) -> Value:
    """Rows and columns count from 1, and 0 is all of them."""
    if isinstance(value, Ref):
        top, left, bottom, right = value.area
        top, bottom = (top + row - 1,) * 2 if row else (top, bottom)
        left, right = (left + column - 1,) * 2 if column else (left, right)
        return Ref(value.sheet, Area(top, left, bottom, right))
    if row and column:
        return value.cells[(row - 1) * value.width + column - 1]
    if row:
        return Array(1, value.width, value.cells[(row - 1) * value.width : row * value.width])
    return Array(value.height, 1, value.cells[column - 1 :: value.width]) if column else value


def _ref(value: Value) -> Ref:
    found = table(value)
    if not isinstance(found, Ref):
        raise Unvouched
    return found


@native("INDEX", as_range, whole, whole, optional=1, arrays=Arrays.NEVER, may_be_empty=[1, 2])
def _index(_: Context, value: Value, row: int, column: int | None = None) -> Value:
    found = Array(1, 1, [value]) if isinstance(value, float | str) else table(value)
    height, width = shape_of(found)
    if column is None:
        if height > 1 and width > 1:
            raise Unvouched
        row, column = (0, row) if height == 1 else (row, 0)
    if row < 0 or column < 0:
        return VALUE
    if row > height or column > width:
        return REF
    if isinstance(found, Array):
        row, column = row or int(height == 1), column or int(width == 1)
    return part_of(found, row, column)


@special(":", 2, 2)
def _between(cx: Context, nodes: Nodes, mode: Mode) -> Ref:
    one, other = (_ref(cx.value(node, mode)) for node in nodes)
    if one.sheet != other.sheet:
        raise Unvouched
    return Ref(one.sheet, one.area.around(other.area))


@special(SPILL_OF, 1, 1)
def _spill(cx: Context, nodes: Nodes, mode: Mode) -> Value:
    anchor = _ref(cx.value(nodes[0], mode))
    if anchor.area.shape != (1, 1):
        raise Unvouched
    return cx.spill_of(anchor)


@special("SINGLE", 1, 1)
def _single(cx: Context, nodes: Nodes, _: Mode) -> Value:
    value = cx.value(nodes[0], Mode.ARRAY)
    if isinstance(value, Ref):
        return cx.intersected(value)
    return value.cells[0] if isinstance(value, Array) else value


@special("OFFSET", 3, 5)
def _offset(cx: Context, nodes: Nodes, mode: Mode) -> Value:
    start = _ref(cx.value(nodes[0], mode.inside_range))
    given = [0.0, 0.0, *map(float, start.area.shape)]
    for place, node in enumerate(nodes[1:]):
        if node is not EMPTY:
            given[place] = number(cx.locale, cx.scalar(node, Mode.UNSURE))
    if not all(figure.is_integer() for figure in given) or min(given[2:]) < 0:
        raise Unvouched
    down, across, height, width = map(int, given)
    top, left = start.area.top + down, start.area.left + across
    area = Area(top, left, top + height - 1, left + width - 1)
    if min(top, left, height, width) < 1 or area.bottom > LAST_ROW or area.right > LAST_COLUMN:
        return REF
    return Ref(start.sheet, area)


@special("INDIRECT", 1, 1)
def _indirect(cx: Context, nodes: Nodes, _: Mode) -> Value:
    written = text(cx.locale, cx.scalar(nodes[0], Mode.UNSURE))
    target = parse(written, cx.formula.row, cx.formula.column)
    if isinstance(target, Name) and (defined := cx.book.defined(target, cx.formula.sheet)):
        is_fixed = isinstance(defined.tree, Reference) and not any(defined.tree.relative)
    else:
        is_fixed = isinstance(target, Reference | Name) and "#" not in written
    if not is_fixed or written != written.strip("= "):
        raise Unvouched
    return cx.value(target, Mode.UNSURE)


def _numbers(axis: int, cx: Context, nodes: Nodes, mode: Mode) -> Value:
    formula = cx.formula
    if not nodes:
        if formula.kind is Kind.FIXED and formula.area.shape[axis] > 1:
            raise Unvouched
        return float(formula.area[axis])
    area = _ref(cx.value(nodes[0], mode.inside_range)).area
    first, count = area[axis], area.shape[axis]
    if count == 1:
        return float(first)
    if mode in (Mode.ONE, Mode.UNSURE) or count > _MOST_NUMBERED:
        raise Unvouched
    height, width = (1, count) if axis else (count, 1)
    return Array(height, width, [float(first + step) for step in range(count)])


def _size(axis: int, _: Context, value: Value) -> float:
    return 1.0 if isinstance(value, float | str) else float(shape_of(table(value))[axis])


special("ROW", 0, 1)(partial(_numbers, 0))
special("COLUMN", 0, 1)(partial(_numbers, 1))
native("ROWS", as_range)(partial(_size, 0))
native("COLUMNS", as_range)(partial(_size, 1))
