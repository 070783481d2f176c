"""Exact arithmetic, independent of the caller's decimal context."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import reduce
from typing import Any

# Numbers outside these bounds are refused on reading, so sums never lose a digit in _WIDE.
SMALLEST, LARGEST = 1e-15, 1e15
_TO_WHOLE = 1.5 * 2.0**52  # adding and subtracting it rounds a float, far faster than round()
_SMALL_ENOUGH, _FEW_ENOUGH = 1e5, 10_000  # for floats to add their millionths exactly
_WIDE = Context(prec=120)


def excel_decimal(number: float) -> Decimal:
    """A cell's float as Excel shows it: at 15 significant digits."""
    return Decimal(f"{number:.15g}")


def shown_ratio(number: float) -> tuple[int, int]:
    """`excel_decimal` of a positive float, as numerator and denominator."""
    whole = number * 1e6 + _TO_WHOLE - _TO_WHOLE
    if number < _SMALL_ENOUGH and whole / 1e6 == number:
        return int(whole), 10**6
    return excel_decimal(number).as_integer_ratio()


def total(values: Sequence[Any]) -> Fraction:
    """The exact sum of Decimals, Fractions, and floats as Excel shows them."""
    millionths = 0.0
    for value in values:
        if type(value) is not float or not 0.0 < value < _SMALL_ENOUGH:
            break
        # A float that is the nearest to a whole number of millionths shows just those digits.
        whole = value * 1e6 + _TO_WHOLE - _TO_WHOLE
        if whole / 1e6 != value:
            break
        millionths += whole
    else:
        if len(values) < _FEW_ENOUGH:
            return Fraction(int(millionths), 10**6)
    if fractions := [value for value in values if type(value) is Fraction]:
        return sum(fractions, total([value for value in values if type(value) is not Fraction]))
    digits = (excel_decimal(value) if isinstance(value, float) else value for value in values)
    return Fraction(reduce(_WIDE.add, digits, Decimal(0)))


def quotient(dividend: Fraction, divisor: Fraction | int) -> Fraction:
    """As `/` gives it, without its dispatch. A Fraction that carries a trace keeps it."""
    if type(dividend) is not Fraction or type(divisor) not in (Fraction, int):
        return dividend / divisor
    (above, below), (over, under) = dividend.as_integer_ratio(), divisor.as_integer_ratio()
    return Fraction(above * under, below * over)


def product(value: Fraction, whole: int) -> Fraction:
    if type(value) is not Fraction:
        return value * whole
    above, below = value.as_integer_ratio()
    return Fraction(above * whole, below)


def ends_in_decimals(value: Fraction) -> bool:
    return 10**30 % value.denominator == 0


def scaled(value: Decimal, factor: Fraction) -> Decimal:
    """The product, with the digits of the value: times 10 moves the mark and adds no zero."""
    if factor == 1:
        return value
    if not ends_in_decimals(factor):
        return significant(Fraction(value) * factor, 28)
    digits = _WIDE.divide(Decimal(factor.numerator), Decimal(factor.denominator))
    return _WIDE.multiply(value, digits.normalize(_WIDE))


def printed_decimals(value: Decimal) -> int:
    return max(0, -int(value.as_tuple().exponent))


def nearest_whole(numerator: int, denominator: int) -> int:
    """The quotient rounded half away from zero. The denominator is positive."""
    whole = (2 * abs(numerator) + denominator) // (2 * denominator)
    return whole if numerator >= 0 else -whole


def significant(value: Fraction, digits: int) -> Decimal:
    context = Context(prec=digits, rounding=ROUND_HALF_UP)
    return context.divide(Decimal(value.numerator), Decimal(value.denominator))
