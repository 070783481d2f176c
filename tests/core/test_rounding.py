import decimal
import random
from decimal import Decimal
from fractions import Fraction

import pytest

from xl_gasindex.core.rounding import Mode, Rounding

DECIMAL_MODES = {
    Mode.COMMERCIAL: decimal.ROUND_HALF_UP,
    Mode.DOWN: decimal.ROUND_DOWN,
    Mode.UP: decimal.ROUND_UP,
    Mode.EVEN: decimal.ROUND_HALF_EVEN,
}


@pytest.mark.parametrize("mode", Mode)
@pytest.mark.parametrize("multiple", [1, 5, 20])
def test_every_rounding_agrees_with_the_decimal_module(mode, multiple):
    chance, step = random.Random(1), Decimal(multiple) / 100
    for _ in range(500):
        value = Decimal(chance.randint(-4000, 4000) * 5) / 1000
        expected = (value / step).quantize(1, DECIMAL_MODES[mode]) * step
        rounding = Rounding(2, mode, multiple)
        assert rounding.apply(Fraction(value)) == expected == rounding.to_decimal(Fraction(value))
