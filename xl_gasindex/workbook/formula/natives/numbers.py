"""Rounding, and other functions of one number."""

import math
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal
from functools import partial

from ..conversions import clear_of_whole, number, whole
from ..values import DIV0, LAST_DIGITS, NUM, Unvouched, Value
from .declaration import Arrays, Context, native

_MOST_DECIMALS = 100


def rounded(figure: float, decimals: int, how: str = ROUND_HALF_UP) -> Decimal:
    """Excel rounds the 15 digits that it shows, so 1.005 becomes 1.01."""
    if abs(decimals) > _MOST_DECIMALS:
        raise Unvouched
    return Decimal(f"{figure:.15g}").scaleb(decimals).to_integral_value(how).scaleb(-decimals)


def _round(how: str, _: Context, figure: float, decimals: int = 0) -> float:
    if abs(figure) * 10.0**decimals >= 1e14 and float(f"{figure:.15g}") != figure:
        raise Unvouched  # the digit that decides is not among the 15
    return float(rounded(figure, decimals, how))


native("ROUND", number, whole, may_be_empty=[1])(partial(_round, ROUND_HALF_UP))
native("ROUNDUP", number, whole, may_be_empty=[1])(partial(_round, ROUND_UP))
native("ROUNDDOWN", number, whole, may_be_empty=[1])(partial(_round, ROUND_DOWN))
native("ABS", number)(lambda _, figure: abs(figure))
native("SIGN", number)(lambda _, figure: float((figure > 0) - (figure < 0)))
native("INT", number)(lambda _, figure: float(math.floor(clear_of_whole(figure))))
native("SQRT", number)(lambda _, figure: math.sqrt(figure) if figure >= 0 else NUM)


@native("MOD", number, number)
def _mod(_: Context, figure: float, divisor: float) -> Value:
    if not divisor:
        return DIV0
    if not divisor.is_integer() or abs(figure / divisor) > 1e12:
        raise Unvouched
    return clear_of_whole(figure) % divisor


@native("TRUNC", number, whole, optional=1)
def _trunc(cx: Context, figure: float, decimals: int = 0) -> float:
    result = _round(ROUND_DOWN, cx, figure, decimals)
    if abs(result) > abs(figure):
        raise Unvouched(LAST_DIGITS)
    return result


def _to_multiple(step: Callable[[float], int], _: Context, figure: float, multiple: float) -> float:
    """What a negative number gives differs between versions of Excel."""
    if figure < 0 or multiple <= 0 or figure / multiple > 1e12:
        raise Unvouched
    return step(clear_of_whole(figure / multiple)) * multiple


native("CEILING", number, number)(partial(_to_multiple, math.ceil))
native("FLOOR", number, number)(partial(_to_multiple, math.floor))


@native("MROUND", number, number, arrays=Arrays.NEVER)
def _mround(_: Context, figure: float, multiple: float) -> float:
    if not multiple or not 0 <= figure / multiple < 1e9:
        raise Unvouched
    steps = figure / multiple
    is_exact_half = multiple.is_integer() and steps % 1 == 0.5
    if abs(steps % 1 - 0.5) < 1e-6 and not is_exact_half:  # 6.05 goes down to 6, and 7.05 up
        raise Unvouched(LAST_DIGITS)
    return math.floor(steps + 0.5) * multiple
