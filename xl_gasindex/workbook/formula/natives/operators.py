"""Arithmetic, & and comparisons."""

import operator
from functools import partial

from ..conversions import equal, last_sum, no_error, number, order, text
from ..values import DIV0, Unvouched, Value
from .bulk import comparison, product
from .declaration import Context, Mode, Nodes, made, native, special
from .texts import fitting

LAST_STEP = {
    "+": made(lambda _, one, other: last_sum(one, other), (number, number)),
    "-": made(lambda _, one, other: last_sum(one, -other), (number, number)),
}

native("+", number, number)(lambda cx, one, other: cx.locale.sum(one, other))
native("-", number, number)(lambda cx, one, other: cx.locale.sum(one, -other))
native("*", number, number, bulk=product)(lambda _, one, other: one * other)
native("/", number, number)(lambda _, one, other: one / other if other else DIV0)
native("minus", number)(lambda _, one: -one)
native("%", number)(lambda _, one: one / 100)
native("&", text, text)(lambda _, one, other: fitting(one + other))
for _sign, _holds, _body in (
    ("=", operator.eq, lambda _, one, other: equal(one, other)),
    ("<>", operator.ne, lambda _, one, other: not equal(one, other)),
    ("<", operator.lt, lambda _, one, other: order(one, other) < 0),
    (">", operator.gt, lambda _, one, other: order(one, other) > 0),
    ("<=", operator.le, lambda _, one, other: order(one, other) <= 0),
    (">=", operator.ge, lambda _, one, other: order(one, other) >= 0),
):
    native(_sign, no_error, no_error, bulk=partial(comparison, _holds))(_body)


@native("^", number, number)
@native("POWER", number, number)
def _power(_: Context, base: float, exponent: float) -> float:
    if (base == 0 and exponent <= 0) or (base < 0 and not exponent.is_integer()):
        raise Unvouched
    return float(base**exponent)


@special("(", 1, 1)
def _brackets(cx: Context, nodes: Nodes, mode: Mode) -> Value:
    return cx.value(nodes[0], mode)


@special("plus", 1, 1)
def _plus(cx: Context, nodes: Nodes, mode: Mode) -> Value:
    return cx.operand(cx.value(nodes[0], mode), mode)
