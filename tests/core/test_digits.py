"""The digits of values that never end, and rounding next to zero."""

from decimal import Decimal, localcontext
from fractions import Fraction

import pytest

from xl_gasindex.core.exact import nearest_whole, scaled, significant, total
from xl_gasindex.core.rounding import UNROUNDED, Mode, Rounding


def test_a_value_that_never_ends_has_28_digits_whatever_the_callers_context():
    with localcontext(prec=3):
        assert str(UNROUNDED.to_decimal(Fraction(2, 3))) == "0." + "6" * 27 + "7"
        assert str(scaled(Decimal(2), Fraction(1, 3))) == "0." + "6" * 27 + "7"
        assert scaled(Decimal(2), Fraction("1.2345")) == Decimal("2.469")


def test_significant_digits_round_a_half_up():
    assert significant(Fraction(1, 8), 2) == Decimal("0.13")


def test_doubling_is_a_scaling_too():
    assert str(scaled(Decimal("1.50"), Fraction(2))) == "3.00"


def test_decimals_and_floats_add_up_with_all_their_digits():
    long = Decimal("0.12345678901234567890")
    assert total([long, 0.5]) == Fraction(long) + Fraction(1, 2)
    assert total([0.1234567, 0.25]) == Fraction("0.3734567")
    assert total([0.1234567]) == Fraction("0.1234567")
    assert total([]) == 0


@pytest.mark.parametrize(
    ("mode", "rounded"), [(Mode.UP, "0.01"), (Mode.DOWN, "0"), (Mode.COMMERCIAL, "0")]
)
def test_the_smallest_value_keeps_its_sign(mode, rounded):
    for sign in (1, -1):
        assert Rounding(2, mode).apply(Fraction(sign, 1000)) == sign * Fraction(rounded)
    assert nearest_whole(1, 2) == -nearest_whole(-1, 2) == 1
