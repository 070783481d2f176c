"""What is known of each value in a formula beside its number, and what must not be mixed.

A formula converts nothing. But values whose units are of one kind and differ are not added,
compared or divided by each other.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from ...core.figures import plain
from ...core.text import Text
from ...core.units import PERCENT, clash, factor_between, is_base_year

HUNDREDTHS = "hundredths"  # the unit of "30 %", which is 0.3; PERCENT is that of 30
_SMALLEST_BASE = 10


class Tag(NamedTuple):
    unit: str = ""
    name: object = ""
    scale: Fraction | int = 1  # a power of ten that it has been multiplied by, as in "/ 10"
    is_typed: bool = False
    is_exchange_price: bool = False


UNKNOWN = Tag()
Tagged = tuple[Fraction, Tag | None]  # None is the tag of a bare number


class Mismatch(Exception):
    def __init__(self, one: Tag, other: Tag) -> None:
        remedy = Text(
            "Convert one in a row of its own, with the new unit.",
            "Rechnen Sie einen in einer eigenen Zeile um, mit der neuen Einheit.",
        )
        if is_base_year(one.unit):
            remedy = Text(
                "Take both from one base year. A chain factor goes into a row of its own, with "
                "the new base year as its unit.",
                "Nehmen Sie beide zum selben Basisjahr. Ein Verkettungsfaktor gehört in eine "
                "eigene Zeile, mit dem neuen Basisjahr als Einheit.",
            )
        self.cause = Text(
            "{one} is in {unit}, and {other} in {other_unit}. {remedy}",
            "{one} ist in {unit} angegeben, {other} in {other_unit}. {remedy}",
            one=one.name,
            unit=one.unit,
            other=other.name,
            other_unit=other.unit,
            remedy=remedy,
        )


def _differ(one: Tag, other: Tag) -> bool:
    if one.unit == other.unit or HUNDREDTHS in (one.unit, other.unit):
        return False
    converted = Fraction(one.scale) / other.scale
    return clash(one.unit, other.unit) and factor_between(one.unit, other.unit) != converted


def aligned(terms: Sequence[Tagged]) -> tuple[list[Fraction], Tag | None]:
    """Values that are added or compared. Beside one that counts in percent, "5 %" is 5."""
    values = [value for value, _ in terms]
    stated = [tag for _, tag in terms if tag and tag.unit]
    if not stated:
        return values, UNKNOWN if any(tag for _, tag in terms) else None
    distinct = {(tag.unit, tag.scale): tag for tag in reversed(stated)}
    for other, one in combinations(distinct.values(), 2):
        if _differ(one, other):
            raise Mismatch(one, other)
    if in_percent := distinct.get((PERCENT, 1)):
        return [v * 100 if tag and tag.unit == HUNDREDTHS else v for v, tag in terms], in_percent
    tag = min(stated, key=lambda tag: (tag.unit == HUNDREDTHS, tag.scale != 1))
    return values, Tag(tag.unit, tag.name, tag.scale)


def unlike(tags: Iterable[Tag]) -> Iterator[Text]:
    """Prices for different things, such as ct/kWh and EUR/t, that are added or compared."""
    prices = {tag.unit: tag for tag in tags if "/" in tag.unit and tag.scale == 1}
    for one, other in combinations(prices.values(), 2):
        if factor_between(*(tag.unit.removesuffix(" brutto") for tag in (one, other))) is None:
            yield Text(
                "{one} is in {unit}, and {other} in {other_unit}. Is a factor missing?",
                "{one} ist in {unit} angegeben, {other} in {other_unit}. Fehlt ein Faktor?",
                one=one.name,
                unit=one.unit,
                other=other.name,
                other_unit=other.unit,
            )


def of_product(
    signs: Sequence[str], factors: Sequence[Tagged], own_unit: str, bases: Collection[int]
) -> Tag | None:
    """`own_unit` is that of the row: one factor may have it and be none of a ratio's values.

    `bases` are the places of the divisors that the formula's form shows to be base values.
    """
    tags = [tag for _, tag in factors if tag]
    if not any(tag.unit for tag in tags):
        return UNKNOWN if tags else None
    above: list[Tag] = []
    below: list[Tag] = []
    is_by_hundred = is_named = False
    for place, (sign, (value, tag)) in enumerate(zip(signs, factors, strict=True)):
        is_bare_divisor = sign == "/" and above and not (tag and tag.unit)
        if is_bare_divisor and _is_base(value, above[-1], is_known=place in bases):
            above.pop()
        elif tag is None or tag.unit == HUNDREDTHS:
            if power := power_of_ten(value):
                power = power if sign == "*" else 1 / power
                is_by_hundred |= power * 100 == 1
                if above:
                    above[-1] = above[-1]._replace(scale=above[-1].scale * power)
        else:
            is_named = True
            if sign == "*":
                above.append(tag)
            elif not _cancels(above, tag, own_unit):
                below.append(tag)
    left = [tag for tag in above if tag.unit and not (tag.unit == PERCENT and is_by_hundred)]
    for divisor in below:
        for tag in left:
            if tag.unit != own_unit and _differ(tag, divisor):
                raise Mismatch(tag, divisor)
    if len(left) == 1 and not any(tag.unit for tag in below):
        return Tag(left[0].unit, left[0].name, left[0].scale)
    return UNKNOWN if is_named else next((tag for _, tag in factors if tag), None)


def _is_base(divisor: Fraction, dividend: Tag, *, is_known: bool) -> bool:
    """Whether a divisor without a unit leaves a bare ratio, as in G/101,3.

    An efficiency or a chain factor is smaller, and a power of ten converts a price.
    """
    if dividend.unit in ("", PERCENT):
        return False
    converts = power_of_ten(divisor) and not is_base_year(dividend.unit)
    return is_known or (plain(divisor) >= _SMALLEST_BASE and not converts)


def _cancels(above: list[Tag], divisor: Tag, own_unit: str) -> bool:
    """Takes the divisor's partner out of `above`: the factor before it, or one of its unit."""
    if not above or not divisor.unit:
        return False
    equal = [place for place, tag in enumerate(above) if tag.unit == divisor.unit]
    nearest = above[-1]
    if _differ(nearest, divisor) and not (equal and nearest.unit == own_unit):
        raise Mismatch(nearest, divisor)
    if nearest.unit == divisor.unit or (clash(nearest.unit, divisor.unit) and not equal):
        above.pop()
    elif equal and (nearest.unit or divisor.unit != own_unit):
        del above[equal[-1]]
    elif not nearest.unit and (own_unit == "" or equal) and not is_base_year(divisor.unit):
        above.pop()
    else:
        return False
    return True


def power_of_ten(value: Fraction) -> Fraction | None:
    """The value, if it is 10, 100, 0.1 or the like."""
    return _POWERS.get(value.as_integer_ratio())


_POWERS = {
    power.as_integer_ratio(): power
    for power in (Fraction(10) ** exponent for exponent in range(-6, 7) if exponent)
}
