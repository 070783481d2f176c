"""Computes a formula exactly. What its names stand for is left to a subclass."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from typing import Any, ClassVar

from ...core.errors import GasIndexError
from ...core.figures import (
    ZERO,
    Operation,
    Traced,
    all_hold,
    any_holds,
    as_long_as,
    choose,
    compare,
    greatest,
    least,
    plain,
)
from ...core.rounding import MOST_DECIMALS, Mode, Rounding
from ...core.text import Text, formula
from ...core.units import PERCENT
from .tags import HUNDREDTHS, UNKNOWN, Mismatch, Tag, Tagged, aligned, of_product
from .tree import (
    Bracket,
    Call,
    Comparison,
    Formula,
    Function,
    Name,
    Negative,
    Node,
    Number,
    Percent,
    Product,
    Sum,
)

_MODES = {
    Function.ROUND: Mode.COMMERCIAL,
    Function.ROUNDDOWN: Mode.DOWN,
    Function.ROUNDUP: Mode.UP,
}
_LONG_BITS, _MOST_BITS = 1000, 200_000
_SMALL_PERCENTAGE = Fraction(1, 4)


def _is_zero(node: Node) -> bool:
    return isinstance(node, Number) and not node.value


def _is_hundredths(tag: Tag | None) -> bool:
    return tag is not None and tag.unit == HUNDREDTHS


class Evaluation(ABC):
    formula: Formula
    own_unit = ""
    traces = False

    @abstractmethod
    def named(self, node: Name) -> Tagged: ...

    @abstractmethod
    def own_function(self, node: Call) -> Tagged:
        """ALT, ÄNDERUNG and ZONE, which Excel does not have."""

    @abstractmethod
    def warn(self, doubt: Text) -> None: ...

    def bases_in(self, node: Product) -> Collection[int]:
        """The places of the divisors that are the base values of ratios."""
        return ()

    def in_percent(self, node: Call) -> bool:
        """Whether a branch of this WENN counts in percent, be it taken or not."""
        return False

    def met(self, node: Node, terms: Sequence[Tagged]) -> None:  # noqa: B027
        """A place to check values that are added or compared."""

    def multiplied(self, node: Product, factors: Sequence[Tagged]) -> None:  # noqa: B027
        """A place to check the ratios in a product."""

    def strained(self, bits: int) -> None:  # noqa: B027
        """A place to count the work on long numbers."""

    def of(self, node: Node) -> Tagged:
        try:
            return self._BY_KIND[type(node)](self, node)
        except Mismatch as mismatch:
            raise self.formula.source.mistake(node.at, mismatch.cause) from None

    def divided(self, dividend: Fraction, divisor: Fraction, node: Node) -> Fraction:
        if not divisor:
            cause = Text(
                "This is 0, and the formula divides by it.",
                "Dieser Wert ist 0, und die Formel teilt durch ihn.",
            )
            raise self.formula.source.mistake(node.at, cause, general=False)
        return dividend / divisor

    def _number(self, node: Number) -> Tagged:
        value = Traced.of(node.value, Operation.NUMBER) if self.traces else node.value
        return value, Tag(node.unit, node.printed, is_typed=True) if node.unit else None

    def _name(self, node: Name) -> Tagged:
        return self.named(node)

    def _bracket(self, node: Bracket) -> Tagged:
        return self.of(node.inner)

    def _negative(self, node: Negative) -> Tagged:
        value, tag = self.of(node.inner)
        return -value, tag

    def _percent(self, node: Percent) -> Tagged:
        return self.of(node.inner)[0] / 100, Tag(HUNDREDTHS)

    def _sum(self, node: Sum) -> Tagged:
        terms = list(map(self.of, node.operands))
        values, tag = aligned(terms)
        if tag and tag.unit == PERCENT:
            self._check_one_plus_percent(node, terms)
        if tag and tag.unit:
            self.met(node, terms)
        total = values[0]
        for place in range(1, len(values)):
            total = total + values[place] if node.signs[place] == "+" else total - values[place]
            if total.denominator.bit_length() > _LONG_BITS:
                self._check_length(total, node)
        return total, tag

    def _product(self, node: Product) -> Tagged:
        factors = list(map(self.of, node.operands))
        tag = of_product(node.signs, factors, self.own_unit, self.bases_in(node))
        total = _short_product(node.signs, factors)
        total = self._step_by_step(node, factors) if total is None else total
        self.multiplied(node, factors)
        return total, tag

    def _step_by_step(self, node: Product, factors: Sequence[Tagged]) -> Fraction:
        total = factors[0][0]
        for place in range(1, len(factors)):
            if node.signs[place] == "*":
                total *= factors[place][0]
            else:
                total = self.divided(total, factors[place][0], node.operands[place])
            if (abs(total.numerator) | total.denominator).bit_length() > _LONG_BITS:
                self._check_length(total, node)
        return total

    def _comparison(self, node: Comparison) -> Tagged:
        sides = self.of(node.left), self.of(node.right)
        (left, right), tag = aligned(sides)
        if tag and tag.unit == PERCENT:
            self._check_threshold(node, sides)
        if tag and tag.unit:
            self.met(node, sides)
        return compare(left, node.sign, right), UNKNOWN

    def _call(self, node: Call) -> Tagged:
        function = node.function
        if function in (Function.PREVIOUS, Function.CHANGE, Function.ZONE):
            return self.own_function(node)
        if function is Function.IF:
            return self._if(node)
        arguments = list(map(self.of, node.arguments))
        if function in (Function.MIN, Function.MAX):
            values, tag = aligned(arguments)
            if tag and tag.unit == PERCENT:
                self._check_threshold(node, arguments)
            return (least if function is Function.MIN else greatest)(*values), tag
        if function in (Function.AND, Function.OR):
            join = all_hold if function is Function.AND else any_holds
            return join(*(value for value, _ in arguments)), UNKNOWN
        value, tag = arguments[0]
        if function is Function.ABS:
            return abs(value), tag
        digits = arguments[1][0]
        rounded = self._rounding(node, digits).apply(value)
        if self.traces:
            rounded = as_long_as(compare(digits, "=", plain(digits)), rounded)
        return rounded, tag

    def _if(self, call: Call) -> Tagged:
        condition, then, otherwise = call.arguments
        tags: list[Tag | None] = []  # that of the branch which is taken comes first

        def branch(node: Node) -> Fraction:
            value, tag = self.of(node)
            if _is_hundredths(tag) and self.in_percent(call):
                value, tag = value * 100, Tag(PERCENT, formula("{}(…)", Function.IF.label))
            tags.append(tag)
            if _is_hundredths(tag) != _is_hundredths(tags[0]) and not _is_zero(node):
                # In a trace: whether "5 %" means 5 further on is settled by the branch taken.
                raise GasIndexError(formula("{}", node.at))
            return value

        value = choose(self.of(condition)[0], lambda: branch(then), lambda: branch(otherwise))
        return value, tags[0] or UNKNOWN

    def _rounding(self, node: Call, digits: Fraction) -> Rounding:
        if digits.denominator != 1 or abs(digits.numerator) > MOST_DECIMALS:
            cause = Text(
                "The decimals must be a whole number up to 12.",
                "Die Stellenzahl muss eine ganze Zahl bis 12 sein.",
            )
            raise self.formula.source.mistake(node.arguments[1].at, cause)
        count = digits.numerator
        return Rounding(max(count, 0), _MODES[node.function], 10 ** max(-count, 0))

    def _check_length(self, value: Fraction, node: Node) -> None:
        bits = max(value.numerator.bit_length(), value.denominator.bit_length())
        if bits > _MOST_BITS:
            cause = Text(
                "The exact value has grown to tens of thousands of digits. Give the row a "
                "rounding.",
                "Der genaue Wert ist auf Zehntausende Stellen gewachsen. Geben Sie der Zeile eine "
                "Rundung.",
            )
            raise self.formula.source.mistake(node.at, cause)
        self.strained(bits)

    def _check_one_plus_percent(self, node: Sum, terms: Sequence[Tagged]) -> None:
        """Print has 1 + USt for 1.19, and here it would be 20."""
        value, tag = terms[0]
        if value == 1 and (tag is None or tag.unit == HUNDREDTHS):
            raise self._counts_in_percent(node, terms)

    def _counts_in_percent(self, node: Node, terms: Sequence[Tagged]) -> GasIndexError:
        cause = Text(
            "{name} counts in percent, so that 19 % is 19. Divide it by 100 before it meets the 1.",
            "{name} zählt in Prozent, 19 % sind also 19. Teilen Sie durch 100, bevor der Wert zur "
            "1 kommt.",
            name=next(tag.name for _, tag in terms if tag and tag.unit == PERCENT),
        )
        return self.formula.source.mistake(node.at, cause)

    def _check_threshold(self, node: Node, sides: Sequence[Tagged]) -> None:
        """Excel stores a typed 5 % as 0.05."""
        for value, tag in sides:
            is_bare = tag is None or (tag.is_typed and not tag.unit)
            if is_bare and ZERO < abs(value) <= _SMALL_PERCENTAGE:
                doubt = Text(
                    "The other value counts in percent, so {value} means {value} %. For "
                    "{hundredfold} %, write {hundredfold}.",
                    "Der andere Wert zählt in Prozent, {value} heißt also {value} %. Für "
                    "{hundredfold} % schreiben Sie {hundredfold}.",
                    value=value,
                    hundredfold=value * 100,
                )
                self.warn(self.formula.source.pointing(node.at, doubt))

    _BY_KIND: ClassVar[dict[type, Callable[[Any, Any], Tagged]]] = {
        Number: _number,
        Name: _name,
        Bracket: _bracket,
        Negative: _negative,
        Percent: _percent,
        Sum: _sum,
        Product: _product,
        Comparison: _comparison,
        Call: _call,
    }


def _short_product(signs: Sequence[str], factors: Sequence[Tagged]) -> Fraction | None:
    """Reduced once, not at each factor. None for a trace, long numbers, or a division by 0."""
    above = below = 1
    for sign, (value, _) in zip(signs, factors, strict=True):
        times, over = value.as_integer_ratio() if sign == "*" else value.as_integer_ratio()[::-1]
        above, below = above * times, below * over
        if type(value) is not Fraction or (abs(above) | abs(below)).bit_length() > _LONG_BITS:
            return None
    return Fraction(above, below) if below else None
