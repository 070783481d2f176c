from decimal import Decimal
from fractions import Fraction

from xl_gasindex.core.errors import GasIndexError
from xl_gasindex.core.figures import Operation, Origin, choose, compare, least, traced_input
from xl_gasindex.core.rounding import Rounding


def refuse():
    raise GasIndexError("no data")


def test_arithmetic_on_an_input_leaves_a_trace():
    gas = traced_input(Origin("G", "G", Decimal("1.25")))
    price = Rounding(1).apply(least(Fraction(9), Fraction(2) + 1 / gas * 3))
    assert price == Fraction("4.4") and price.operation is Operation.ROUND
    (limited,) = price.operands
    assert limited.operands[1].operands[1].operands[0].operands == (1, gas)


def test_plain_figures_leave_none_and_skip_the_other_branch():
    chosen = choose(compare(Fraction(1), "<", Fraction(2)), lambda: Fraction(3), lambda: 1 / 0)
    assert chosen == 3 and type(chosen) is Fraction


def test_a_branch_that_cannot_be_computed_is_marked():
    condition = compare(traced_input(Origin("G", "G", Decimal(1))), ">", Fraction(2))
    chosen = choose(condition, refuse, lambda: Fraction(3))
    assert chosen == 3 and chosen.operands[1].operation is Operation.UNKNOWN
