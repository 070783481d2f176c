"""Where 5 % is 5 and where it is 0.05, and the doubts that a formula raises by mixing the two."""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache

from ...core.figures import plain
from ...core.text import Text
from ...core.units import PERCENT, factor_between, is_base_year
from .tags import HUNDREDTHS, Tagged, power_of_ten
from .tree import (
    Call,
    Comparison,
    Formula,
    Function,
    Name,
    Node,
    Number,
    Percent,
    Product,
    outcomes,
    walk,
)

_LARGEST_FACTOR = 4  # a share or a ratio is no larger, a price or an index nearly always


def counts_in_percent(node: Node, names: Collection[str]) -> bool:
    """By its form and by the `names` that do, so that it can be asked of a branch not taken."""
    return any(
        (isinstance(part, Name) and part.key in names)
        or (isinstance(part, Call) and part.function is Function.CHANGE)
        or (
            isinstance(part, Product)
            and not _converts(part)
            and any(counts_in_percent(factor, names) for factor in part.operands)
        )
        for part in outcomes(node)
    )


def is_hundredfold(node: Node, names: Collection[str]) -> bool:
    """Whether it is multiplied by 100, or is one of the `names` that are."""
    return any(
        (isinstance(part, Name) and part.key in names)
        or (isinstance(part, Product) and any(map(_is_times_100, part.signs, part.operands)))
        for part in outcomes(node)
    )


def _is_times_100(sign: str, node: Node) -> bool:
    return sign == "*" and isinstance(node, Number) and node.value == 100


def _converts(product: Product) -> bool:
    numbers = (node.value for node in product.operands if isinstance(node, Number))
    return "/" in product.signs or Fraction(1, 100) in numbers


def of_comparison(
    node: Comparison, sides: Sequence[Tagged], hundredfold: Collection[str]
) -> Iterator[Text]:
    """(I/ALT(I) − 1) × 100 > 5 % holds the change against 0.05."""
    if any(tag and tag.unit == PERCENT for _, tag in sides):
        return
    for (value, tag), opposite in zip(sides, (node.right, node.left), strict=True):
        if tag and tag.unit == HUNDREDTHS and is_hundredfold(opposite, hundredfold):
            yield Text(
                "{rate} % is {value} here, and the other side is multiplied by 100. If {rate} is "
                "meant, leave out the percent sign.",
                "{rate} % sind hier {value}, und die andere Seite ist mit 100 malgenommen. Ist "
                "{rate} gemeint, lassen Sie das Prozentzeichen weg.",
                rate=plain(value) * 100,
                value=plain(value),
            )


def beside_amounts(nodes: Sequence[Node], terms: Sequence[Tagged]) -> Iterator[Text]:
    """Print has AP + 10 % for AP × 1.1."""
    rates = [(plain(v), tag) for v, tag in terms if tag and tag.unit in (PERCENT, HUNDREDTHS)]
    for node, (value, tag) in zip(nodes, terms, strict=True):
        if not rates or not tag or tag.unit in (PERCENT, HUNDREDTHS) or _divides(node):
            continue
        rate, of_rate = rates[0]
        is_large = isinstance(node, Name) and abs(plain(value)) > _LARGEST_FACTOR
        if tag.unit or (is_large and of_rate.unit == HUNDREDTHS):
            yield Text(
                "The percentage stands for the number {rate} here, not for a share of {name}. For "
                "a share, multiply, as in {name} × (1 + 10 %).",
                "Der Prozentsatz steht hier für die Zahl {rate}, nicht für einen Anteil von "
                "{name}. Für einen Anteil nehmen Sie mal, etwa {name} × (1 + 10 %).",
                rate=rate,
                name=tag.name,
            )
            return


def _divides(node: Node) -> bool:
    return any(isinstance(part, Product) and "/" in part.signs for part in walk(node))


def of_product(formula: Formula, node: Product, factors: Sequence[Tagged]) -> Iterator[Text]:
    """A '/ 100' too few, or one too many."""
    if rate := next((tag for _, tag in factors if tag and tag.unit == PERCENT), None):
        has_hundred = any(power_of_ten(value) for value, tag in factors if tag is None)
        is_converted = has_hundred or _is_divided(formula, node)
        if any(map(_is_amount, factors)) and (not is_converted or _is_over_percent(node, factors)):
            yield Text(
                "{name} counts in percent, so that 19 % is 19. Is a '/ 100' missing?",
                "{name} zählt in Prozent, 19 % sind also 19. Fehlt ein „/ 100“?",
                name=rate.name,
            )
        return
    following = zip(factors, node.signs[1:], node.operands[1:], strict=False)
    for (value, tag), sign, after in following:
        is_by_hundred = sign == "/" and isinstance(after, Number) and after.value == 100
        if tag and tag.unit == HUNDREDTHS and is_by_hundred:
            yield Text(
                "{rate} % is {value} already. Is the '/ 100' one too many?",
                "{rate} % sind schon {value}. Ist das „/ 100“ zu viel?",
                rate=plain(value) * 100,
                value=plain(value),
            )


def _is_over_percent(node: Product, factors: Sequence[Tagged]) -> bool:
    """As in Gas / eta, with an efficiency of 90, and nothing that makes up for it."""
    pairs = list(zip(node.signs, factors, strict=True))
    rates = {sign for sign, (_, tag) in pairs if tag and tag.unit == PERCENT}
    powers = (power_of_ten(value) or 1 for sign, (value, tag) in pairs if sign == "*" and not tag)
    return rates == {"/"} and max(powers, default=1) <= 1


def _is_amount(factor: Tagged) -> bool:
    value, tag = factor
    if tag is None or tag.unit in (PERCENT, HUNDREDTHS):
        return False
    is_money = bool(tag.unit and factor_between(tag.unit.partition("/")[0], "EUR"))
    is_large = abs(plain(value)) > _LARGEST_FACTOR and not is_base_year(tag.unit)
    return "/" in tag.unit or is_money or is_large


@lru_cache(maxsize=1024)
def _is_divided(formula: Formula, node: Product) -> bool:
    """Itself, or in a bracket or a function further out."""
    around = (each for each in formula.nodes if node in walk(each))
    return any(
        isinstance(each, Percent) or (isinstance(each, Product) and _converts(each))
        for each in around
    )
