"""A formula with its numbers in place of its names, as a supplier's notice prints it."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction

from ...core.exact import significant
from ...core.text import Text, formula, joined
from .tree import Bracket, Call, Comparison, Name, Negative, Node, Number, Product, Sum

Shown = Callable[[Node], Decimal | Fraction | None]  # None for a node that stays as it is

_DIGITS = 10
_PRINTED_SIGNS = {"*": "×", "-": "−", "<=": "≤", ">=": "≥", "<>": "≠"}


def short(value: Decimal | Fraction) -> Decimal:
    """Printed digits stay. Anything else gets what a pocket calculator shows."""
    return value if isinstance(value, Decimal) else significant(value, _DIGITS)


def inserted(node: Node, shown: Shown) -> Text:
    value = node.printed if isinstance(node, Number) else shown(node)
    if value is not None:
        return formula("({})" if value < 0 else "{}", short(value))
    parts = [inserted(child, shown) for child in node.children]
    if isinstance(node, Sum | Product):
        return _chained(parts, node.signs[1:])
    if isinstance(node, Comparison):
        return _chained(parts, [node.sign])
    if isinstance(node, Call):
        return formula("{}({})", node.function.label, joined(*parts, separator="; "))
    if isinstance(node, Bracket):
        return formula("{}{}{}", node.marks[0], *parts, node.marks[1])
    if isinstance(node, Name):
        return formula("{}", node.spelled)
    return formula("−{}" if isinstance(node, Negative) else "{} %", *parts)


def _chained(parts: list[Text], signs: Iterable[str]) -> Text:
    pattern = "".join(f" {_PRINTED_SIGNS.get(sign, sign)} {{}}" for sign in signs)
    return formula("{}" + pattern, *parts)
