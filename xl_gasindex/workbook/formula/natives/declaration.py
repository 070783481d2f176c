"""How a native function takes its arguments, and how it goes through arrays."""

import math
from collections.abc import Callable, Sequence
from enum import Enum, auto
from itertools import repeat
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from ..conversions import Locale
from ..syntax import EMPTY, Constant, Node
from ..values import NUM, RANGE_FOR_VALUE, Array, Fault, Ref, Scalar, Unvouched, Value, kinds_in

if TYPE_CHECKING:
    from ..evaluator import Evaluator

Context: TypeAlias = "Evaluator"
Nodes = Sequence[Node]
Reader = Callable[[Locale, Scalar], Any]
Bulk = Callable[..., Array | None]
Body = TypeVar("Body", bound=Callable[..., Any])

_MOST_CELLS = 5_000_000


class Mode(Enum):
    """What becomes of a range that stands where one value is expected."""

    ONE = auto()  # a plain formula takes the cell in its own row or column
    ARRAY = auto()  # an array formula goes through all cells
    PRODUCT = auto()  # so does SUMPRODUCT in a plain formula, but not with every function
    UNSURE = auto()  # inside another function's range, it depends on that function

    @property
    def inside_range(self) -> "Mode":
        return Mode.UNSURE if self is Mode.ONE else self


class Arrays(Enum):
    """Where a function is known to go through an array that stands for one value."""

    ALWAYS = auto()
    IN_ARRAY_FORMULAS = auto()
    UNLESS_RANGE = auto()
    NEVER = auto()


Native = Callable[[Context, Nodes, Mode], Value]
NATIVES: dict[str, Native] = {}


def as_range(_: Locale, value: Scalar) -> Scalar:
    """Marks an argument that is handed over as it is: a range, an array or a value."""
    return value


def special(name: str, least: int, most: int) -> Callable[[Native], Native]:
    """A function that evaluates its arguments itself."""

    def declare(body: Native) -> Native:
        def call(cx: Context, nodes: Nodes, mode: Mode) -> Value:
            if not least <= len(nodes) <= most:
                raise Unvouched
            return body(cx, nodes, mode)

        NATIVES[name] = call
        return body

    return declare


def native(
    name: str,
    *readers: Reader,
    optional: int = 0,
    repeated: int = 0,
    arrays: Arrays = Arrays.ALWAYS,
    may_be_empty: Sequence[int] = (),
    bulk: Bulk | None = None,
) -> Callable[[Body], Body]:
    """The last `optional` arguments may be missing, and the last `repeated` may come again."""

    def declare(body: Body) -> Body:
        NATIVES[name] = made(body, readers, optional, repeated, arrays, may_be_empty, bulk)
        return body

    return declare


def made(
    body: Callable[..., Any],
    readers: Sequence[Reader],
    optional: int = 0,
    repeated: int = 0,
    arrays: Arrays = Arrays.ALWAYS,
    may_be_empty: Sequence[int] = (),
    bulk: Bulk | None = None,
) -> Native:
    def call(cx: Context, nodes: Nodes, mode: Mode) -> Value:
        reading, more = readers, len(nodes) - len(readers)
        if more < -optional or (more > 0 and (not repeated or more % repeated)):
            raise Unvouched
        if more > 0:
            reading = [*readers, *list(readers[-repeated:]) * (more // repeated)]
        given: list[Any] = []
        spread = []
        for node, reader in zip(nodes, reading, strict=False):
            if node is EMPTY and len(given) not in may_be_empty:
                raise Unvouched
            if reader is as_range:
                given.append(cx.value(node, mode.inside_range))
                continue
            if type(node) is Constant and type(node.value) is not Array:
                given.append(node.value)
                continue
            raw = cx.value(node, mode)
            value = cx.operand(raw, mode)
            if type(value) is Array:
                _check_spreads(arrays, raw, mode)
                spread.append(len(given))
            given.append(value)
        if not spread:
            return _apply(body, cx, reading, given)
        if bulk and (result := bulk(*given)):
            return result

        def one(*cells: Scalar) -> Value:
            for place, cell in zip(spread, cells, strict=True):
                given[place] = cell
            return _apply(body, cx, reading, given)

        if len(given) == 1:  # such as MONTH of the same range in every row
            known: dict[Native, Array] = given[0].derived(_results)
            result = known.get(call) or each(cx, one, given[0])
            if not cx.locale.asked:
                known[call] = result
            return result
        return each(cx, one, *[given[place] for place in spread])

    return call


def _results(_: Array) -> dict[Native, Array]:
    return {}


def _check_spreads(arrays: Arrays, value: Value, mode: Mode) -> None:
    if (
        arrays is Arrays.NEVER
        or (arrays is Arrays.IN_ARRAY_FORMULAS and mode is not Mode.ARRAY)
        or (arrays is Arrays.UNLESS_RANGE and isinstance(value, Ref))
    ):
        raise Unvouched(RANGE_FOR_VALUE)


def _apply(
    body: Callable[..., Value], cx: Context, readers: Sequence[Reader], given: Sequence[Any]
) -> Value:
    locale = cx.locale
    try:
        result = body(cx, *[read(locale, v) for read, v in zip(readers, given, strict=False)])
    except Fault as fault:
        return fault.error
    except OverflowError:
        raise Unvouched from None
    if type(result) is float and not 1e-300 < abs(result) < 1e300:
        if not math.isfinite(result):
            return NUM
        if result:
            raise Unvouched
        return 0.0
    return result


def each(cx: Context, function: Callable[..., Value], *values: Scalar | Array) -> Array:
    arrays = [value for value in values if isinstance(value, Array)]
    height, width = max(a.height for a in arrays), max(a.width for a in arrays)
    if height * width > _MOST_CELLS:
        raise Unvouched
    if len(values) == 1 and (distinct := arrays[0].derived(_distinct)):
        results = {cell: _single(cx, function(cell)) for cell in distinct}
        return Array(height, width, list(map(results.__getitem__, arrays[0].cells)))
    columns = (v.stretched(height, width) if isinstance(v, Array) else repeat(v) for v in values)
    return Array(height, width, [_single(cx, result) for result in map(function, *columns)])


def _distinct(array: Array) -> list[Scalar]:
    """None at all if TRUE would be taken for 1."""
    return [] if {bool, float} <= array.derived(kinds_in) else list(dict.fromkeys(array.cells))


def _single(cx: Context, result: Value) -> Scalar:
    cell = cx.operand(result, Mode.UNSURE)
    if isinstance(cell, Array):
        raise Unvouched(RANGE_FOR_VALUE)
    return cell
