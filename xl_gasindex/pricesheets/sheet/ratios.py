"""Finds a formula's ratios, and its brackets of weighted ratios, so that both can be checked."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ..formulas.tags import power_of_ten
from ..formulas.tree import (
    ROUNDINGS,
    Call,
    Formula,
    Name,
    Node,
    Number,
    Percent,
    Product,
    Sum,
    bare,
    looks_back,
    walk,
)
from .model import Row, Sheet

Weight = list[tuple[str, Node]]  # factors with their signs; none make 1
_MOST_NAMES_FOLLOWED = 3


class Shares(NamedTuple):
    bracket: Sum
    weights: list[Weight]
    whole: Fraction  # what the bracket is divided by


class _Term(NamedTuple):
    weight: Weight
    moves: bool
    ratio: tuple[Product, int] | None = None


class Ratios:
    """`places` has, for a product, the places of the divisors of its ratios."""

    def __init__(self, sheet: Sheet, row: Row, formula: Formula) -> None:
        self._sheet, self._root = sheet, formula.root
        self.places: dict[Node, set[int]] = {}
        self.shares: list[Shares] = []
        self.sums: dict[Node, Fraction] = {}  # of the brackets whose shares never change
        if formula is row.formula and not row.unit and self._is_factor(row.key):
            self._add_bracket(formula.root, Fraction(1))
        for product in (node for node in formula.nodes if isinstance(node, Product)):
            pairs = list(zip(product.signs, product.operands, strict=True))
            divisors = (n.value for sign, n in pairs if sign == "/" and isinstance(n, Number))
            whole = next(divisors, Fraction(1))
            for place, (sign, operand) in enumerate(pairs):
                if sign == "*":
                    self._add_bracket(operand, whole)
                elif _is_own_base(product.operands[place - 1], operand):
                    self.places.setdefault(product, set()).add(place)

    def unbracketed(self) -> Node | None:
        """The first share of AP0 × 0,4 + 0,6 G/G0, where the shares make a whole."""
        root = self._root
        first = root.operands[0] if isinstance(root, Sum) else None
        if not (isinstance(root, Sum) and isinstance(first, Product) and first.signs[1] == "*"):
            return None
        price, share = first.operands[:2]
        if self._moves(price, 0) or (isinstance(price, Number) and price.value <= 1):
            return None
        rest = Product(share.at, first.signs[1:], first.operands[1:])
        terms = self._terms(Sum(share.at, root.signs, (rest, *root.operands[1:])), 0)
        shares = [_share(term.weight) for term in terms]
        return share if all(shares) and sum(shares) == 1 else None

    def _is_factor(self, key: str) -> bool:
        return key in self._sheet.prices or key in self._sheet.factors

    def _add_bracket(self, node: Node, whole: Fraction) -> None:
        bracket = _unwrapped(node)
        if isinstance(bracket, Sum) and (terms := self._terms(bracket, 0)):
            self.shares.append(Shares(bracket, [term.weight for term in terms], whole))
            for product, place in filter(None, (term.ratio for term in terms)):
                self.places.setdefault(product, set()).add(place)

    def _terms(self, bracket: Sum, followed: int) -> list[_Term]:
        """None unless each term is a share or a weighted ratio."""
        terms = [node and self._term(node, followed) for node in _summands(bracket)]
        found = [term for term in terms if term]
        is_weighted = any(term.moves for term in found) and any(term.weight for term in found)
        return found if len(found) == len(terms) and is_weighted else []

    def _term(self, node: Node, followed: int) -> _Term | None:
        product = node if isinstance(node, Product) else Product(node.at, ("*",), (node,))
        pairs = list(zip(product.signs, product.operands, strict=True))
        weight: Weight = []
        moving: list[tuple[Product, int] | None] = []
        for place, (sign, operand) in enumerate(pairs):
            if moving[-1:] == [(product, place)]:
                continue
            if sign == "*" and _starts_ratio(product, place):
                moving.append((product, place + 1))
            elif sign == "*" and self._moves(operand, followed):
                moving.append(None)
            elif self._is_constant(operand):
                weight.append((sign, operand))
            else:
                return None
        return _Term(weight, bool(moving), *moving) if len(moving) < 2 else None

    def _moves(self, node: Node, followed: int) -> bool:
        """Whether it is a ratio or a bracket of ratios, perhaps under a name."""
        node = _unwrapped(node)
        if isinstance(node, Name) and followed < _MOST_NAMES_FOLLOWED:
            formula = self._sheet.rows[node.key][-1].formula
            is_short = formula is not None and len(formula.names) <= 12
            return bool(formula and is_short and self._moves(formula.root, followed + 1))
        if isinstance(node, Product):
            term = self._term(node, followed)
            return bool(term and term.moves and not term.weight)
        return isinstance(node, Sum) and bool(self._terms(node, followed))

    def _is_constant(self, node: Node) -> bool:
        parts = list(walk(node))
        return not any(map(looks_back, parts)) and all(
            part.key in self._sheet.shares for part in parts if isinstance(part, Name)
        )


def _share(weight: Weight) -> Fraction:
    """0 unless it is one number, with or without a percent sign."""
    node = weight[0][1] if len(weight) == 1 else None
    if isinstance(node, Percent) and isinstance(node.inner, Number):
        return node.inner.value / 100
    return node.value if isinstance(node, Number) else Fraction(0)


def _unwrapped(node: Node) -> Node:
    node = bare(node)
    while isinstance(node, Call) and node.function in ROUNDINGS:
        node = bare(node.arguments[0])
    return node


def _summands(bracket: Sum) -> Iterator[Node | None]:
    """None for one that is subtracted, as in G/G0 - 1."""
    for sign, operand in zip(bracket.signs, map(_unwrapped, bracket.operands), strict=True):
        if sign == "+" and isinstance(operand, Sum):
            yield from _summands(operand)
        else:
            yield operand if sign == "+" else None


def _starts_ratio(product: Product, place: int) -> bool:
    """G/100 is a ratio only behind a weight: alone it is a conversion."""
    if product.signs[place + 1 : place + 2] != ("/",):
        return False
    value, base = map(bare, product.operands[place : place + 2])
    if isinstance(base, Number):
        return isinstance(value, Name) and (
            not power_of_ten(base.value) or (base.value == 100 and place > 0)
        )
    return isinstance(value, Name) and (isinstance(base, Name) or looks_back(base))


def _is_own_base(value: Node, base: Node) -> bool:
    """As in G/G0 and G/ALT(G)."""
    if isinstance(base, Call) and looks_back(base):
        base = base.arguments[0]
    if not (isinstance(value, Name) and isinstance(base, Name)):
        return False
    return base.key in (value.key, f"{value.key}0")
