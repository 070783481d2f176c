"""The factor that every price clause comes down to: fixed + Σ share × current / base."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ..core.calculation import Calculation
from ..core.plausibility import check_ratio, check_units
from ..core.rounding import UNROUNDED, Rounding
from ..core.text import Text, formula, joined
from ..core.units import common_unit
from ..core.working import Given, Item


class Term(NamedTuple):
    name: str
    share: Fraction
    current: Fraction
    base: Fraction


def typed_term(
    calc: Calculation, name: str, share: Fraction, newer: Given, older: Given, *, exchange: bool
) -> Term:
    """A term whose two values are arguments. They are brought to one unit, and compared."""
    label = Text("Term {name}", "Glied {name}", name=name)
    check_units(calc, label, newer.unit, older.unit)
    unit = common_unit((newer.unit, older.unit))
    current, base = (calc.given(given.in_unit(unit)) for given in (newer, older))
    check_ratio(calc, label, current, base, exchange=exchange)
    return Term(name, share, current, base)


def factor_of(
    calc: Calculation,
    terms: Sequence[Term],
    fixed: Fraction,
    ratios: Rounding = UNROUNDED,
    products: Rounding = UNROUNDED,
) -> Fraction:
    summands = []
    for name, share, current, base in terms:
        ratio = calc.rounded(calc.ratio(name, current, base), ratios, name=name)
        calc.note(Item.TERM, share * ratio, formula("{} × {}", share, ratio), name=name)
        summands.append(calc.rounded(share * ratio, products, name=name))
    if fixed:
        calc.note(Item.FIXED_SHARE, fixed)
    factor = sum(summands, fixed)
    calc.note(Item.FACTOR, factor, joined(*summands, fixed, separator=" + "))
    return factor
