"""The factor that every price clause comes down to: fixed + Σ share × current / base."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ..core.calculation import Calculation
from ..core.errors import refusal
from ..core.rounding import UNROUNDED, Rounding
from ..core.text import formula, joined
from ..core.working import Item

_SHARE_TOLERANCE = Fraction(1, 1000)


class Term(NamedTuple):
    name: str
    share: Fraction
    current: Fraction
    base: Fraction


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


def require_whole(calc: Calculation, shares: Sequence[tuple[object, Fraction]]) -> None:
    """Shares are not negative and add up to 1, unless the option weights=free is set."""
    if calc.options.weights == "free":
        return
    summed = sum((share for _, share in shares), Fraction(0))
    listed = joined(*(formula("{} {}", name, share) for name, share in shares), separator=" + ")
    if abs(summed - 1) > _SHARE_TOLERANCE:
        raise refusal(
            "The shares add up to {summed}, not 1: {listed}. Correct them (60 % is 0.6), or set "
            "weights=free.",
            "Die Anteile ergeben {summed} statt 1: {listed}. Korrigieren Sie sie (60 % ist 0,6) "
            "oder setzen Sie weights=free.",
            summed=summed,
            listed=listed,
        )
    if any(share < -_SHARE_TOLERANCE for _, share in shares):
        raise refusal(
            "The shares add up to 1 only with a negative one: {listed}. Correct them (60 % is "
            "0.6), or set weights=free.",
            "Die Anteile ergeben nur mit einem negativen Anteil 1: {listed}. Korrigieren Sie sie "
            "(60 % ist 0,6) oder setzen Sie weights=free.",
            listed=listed,
        )
