"""Figures that remember how they came about, so that a working can become live formulas.

A calculation runs on plain Fractions. Given `Traced` inputs, the same code builds a graph. It must
then decide through the functions here, because Python's own `if` and `min` leave no trace.
"""

import operator
from collections.abc import Callable, Hashable, Sequence
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from typing import Any, NamedTuple, Self

from .errors import GasIndexError

ZERO, ONE = Fraction(0), Fraction(1)
COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class Operation(Enum):
    INPUT = "input"  # the detail is its Origin
    UNKNOWN = "unknown"  # in a branch that was not taken, and cannot be computed
    NUMBER = "number"  # as a formula prints it
    SUM = "SUM"
    COUNT = "COUNT"
    ADD = "+"
    SUBTRACT = "-"
    MULTIPLY = "*"
    DIVIDE = "/"
    NEGATE = "negate"
    ABS = "ABS"
    MIN = "MIN"
    MAX = "MAX"
    AND = "AND"
    OR = "OR"
    IF = "IF"
    COMPARE = "compare"  # the detail is a key of COMPARISONS; the figure is 1 or 0
    ROUND = "round"  # the detail is the Rounding


class Where(NamedTuple):
    """The argument that holds an input, and its row there. "method" is the method's own sheet."""

    argument: str = ""
    row: int = 0
    sheet: str = ""


class Origin(NamedTuple):
    """What an input is. Inputs with one key are one value, wherever they are used."""

    key: Hashable
    name: object
    printed: Decimal | Fraction
    unit: str = ""
    when: object = ""
    remark: object = ""
    where: Where = Where()
    contract: object = ""
    series: tuple[str, ...] = ()  # its names, and the titles above it
    day: int = 0


def _binary(operation: Operation, compute: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    def forward(left: Fraction | int, right: Fraction | int) -> "Traced":
        return Traced.of(compute(plain(left), plain(right)), operation, (left, right))

    return forward, lambda right, left: forward(left, right)


class Traced(Fraction):
    __slots__ = ("detail", "label", "operands", "operation")
    operation: Operation
    operands: Sequence[Fraction | int]
    detail: Any
    label: Any  # a Step, for a figure that the working may not list

    @classmethod
    def of(
        cls,
        value: Fraction,
        operation: Operation,
        operands: Sequence[Fraction | int] = (),
        detail: object = None,
    ) -> Self:
        traced = cls(value)
        traced.operation, traced.operands, traced.detail = operation, operands, detail
        traced.label = None
        return traced

    __add__, __radd__ = _binary(Operation.ADD, operator.add)
    __sub__, __rsub__ = _binary(Operation.SUBTRACT, operator.sub)
    __mul__, __rmul__ = _binary(Operation.MULTIPLY, operator.mul)
    __truediv__, __rtruediv__ = _binary(Operation.DIVIDE, operator.truediv)

    def __neg__(self) -> Fraction:
        return Traced.of(-plain(self), Operation.NEGATE, (self,))

    def __abs__(self) -> Fraction:
        return Traced.of(abs(plain(self)), Operation.ABS, (self,))


class TracedDigits(Decimal):
    """A traced figure as it is printed."""

    figure: Fraction


def printed_as(digits: Decimal, figure: Fraction) -> Decimal:
    if type(figure) is not Traced:
        return digits
    traced = TracedDigits(digits)
    traced.figure = figure
    return traced


def labelled(value: Fraction, label: object) -> Fraction:
    if type(value) is Traced and value.label is None:
        value.label = label
    return value


def plain(value: Fraction | int) -> Fraction:
    return value if type(value) is Fraction else Fraction(value)


def traced_input(origin: Origin) -> Fraction:
    return Traced.of(Fraction(origin.printed), Operation.INPUT, detail=origin)


def derived(
    value: Fraction, operation: Operation, operands: Sequence[Fraction | int], detail: object = None
) -> Fraction:
    """The value, with its trace if any operand has one."""
    if Traced in map(type, operands):
        return Traced.of(value, operation, operands, detail)
    return value


def least(*values: Fraction) -> Fraction:
    return derived(min(values), Operation.MIN, values)


def greatest(*values: Fraction) -> Fraction:
    return derived(max(values), Operation.MAX, values)


def compare(left: Fraction, sign: str, right: Fraction) -> Fraction:
    holds = COMPARISONS[sign](left, right)
    return derived(ONE if holds else ZERO, Operation.COMPARE, (left, right), sign)


def all_hold(*conditions: Fraction) -> Fraction:
    return derived(ONE if all(conditions) else ZERO, Operation.AND, conditions)


def any_holds(*conditions: Fraction) -> Fraction:
    return derived(ONE if any(conditions) else ZERO, Operation.OR, conditions)


def choose(
    condition: Fraction, then: Callable[[], Fraction], otherwise: Callable[[], Fraction]
) -> Fraction:
    """The branch that is not taken is computed only for a trace, and may then be refused."""
    taken, other = (then, otherwise) if condition else (otherwise, then)
    value = taken()
    if type(condition) is not Traced:
        return value
    try:
        untaken = other()
    except GasIndexError:
        untaken = _UNKNOWN
    branches = (value, untaken) if condition else (untaken, value)
    return Traced.of(value, Operation.IF, (condition, *branches))


def as_long_as(condition: Fraction, value: Fraction) -> Fraction:
    """A value that is right only while the condition stays as it is now, met or not."""
    branches = (value, _UNKNOWN) if condition else (_UNKNOWN, value)
    is_traced = type(condition) is Traced
    return Traced.of(value, Operation.IF, (condition, *branches)) if is_traced else value


_UNKNOWN = Traced.of(ZERO, Operation.UNKNOWN)
