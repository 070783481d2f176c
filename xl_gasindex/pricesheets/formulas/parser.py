"""Reads a formula into a tree, or points at the place where it cannot."""

from collections.abc import Callable, Collection
from decimal import Decimal
from fractions import Fraction

from ...core.errors import GasIndexError
from ...core.figures import COMPARISONS
from ...core.text import Text, formula
from ...tables.cell.numbers import read_fraction
from ...tables.cell.units import units_in
from .tokens import Kind, Token, name_key, tokens_of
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
    Source,
    Sum,
)

MOST_CHARACTERS = 1000
MOST_LEVELS = 30

ReadNumber = Callable[[str], Decimal]  # the whole sheet settles the decimal mark

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_FUNCTIONS = {
    **{name: f for f in Function for name in (f.label.english, f.label.german)},
    "AENDERUNG": Function.CHANGE,
}


def parse(source: Source, names: Collection[str], read: ReadNumber, *, own: str = "") -> Formula:
    """`names` are the keys that exist. With `own`, the text may start with a name and '='."""
    if len(source.text) > MOST_CHARACTERS:
        cause = Text(
            "A formula has at most 1,000 characters. Give its parts rows of their own.",
            "Eine Formel hat höchstens 1.000 Zeichen. Geben Sie ihren Teilen eigene Zeilen.",
        )
        raise source.mistake(MOST_CHARACTERS, cause)
    return Formula(source, _Parser(source, names, read).whole(own))


class _Parser:
    def __init__(self, source: Source, names: Collection[str], read: ReadNumber) -> None:
        self._source, self._names, self._read = source, names, read
        self._tokens = tokens_of(source)
        self._place = self._level = 0

    def whole(self, own: str) -> Node:
        first = self._peek()
        indexed = [self._peek(ahead).text for ahead in (1, 3, 4)] == ["(", ")", "="]  # AP(t) =
        is_label = self._peek(1).text == "=" or (indexed and first.text.upper() not in _FUNCTIONS)
        if own and first.kind is Kind.NAME and is_label:
            if name_key(first.text) in self._names and name_key(first.text) != own:
                cause = Text(
                    "This is the formula of {name}, which is another row.",
                    "Das ist die Formel von {name}, also einer anderen Zeile.",
                    name=first.text,
                )
                raise self._source.mistake(first.at, cause)
            self._place += 4 if indexed else 1
        if self._peek().text == "=":
            self._next()
        root = self._comparison()
        if self._peek().kind is not Kind.END:
            raise self._unexpected(self._peek())
        return root

    def _peek(self, ahead: int = 0) -> Token:
        return self._tokens[min(self._place + ahead, len(self._tokens) - 1)]

    def _next(self) -> Token:
        token = self._peek()
        self._place += 1
        return token

    def _comparison(self) -> Node:
        left = self._sum()
        if self._peek().text not in COMPARISONS:
            return left
        sign = self._next()
        node = Comparison(sign.at, left, sign.text, self._sum())
        if self._peek().text in COMPARISONS:
            cause = Text(
                "Compare two values at a time, and join comparisons with AND( ; ).",
                "Vergleichen Sie je zwei Werte und verbinden Sie Vergleiche mit UND( ; ).",
            )
            raise self._source.mistake(self._peek().at, cause)
        return node

    def _sum(self) -> Node:
        signs, terms = ["+"], [self._product()]
        while self._peek().text in ("+", "-"):
            signs.append(self._next().text)
            terms.append(self._product())
        return Sum(terms[0].at, tuple(signs), tuple(terms)) if terms[1:] else terms[0]

    def _product(self) -> Node:
        signs, factors = ["*"], [self._factor()]
        while True:
            if self._peek().text in ("*", "/") or self._is_letter_x():
                signs.append("/" if self._next().text == "/" else "*")
            elif self._starts_operand(self._peek()):
                self._check_unsigned_factor(signs, factors)
                signs.append("*")
            else:
                break
            factors.append(self._factor())
        return Product(factors[0].at, tuple(signs), tuple(factors)) if factors[1:] else factors[0]

    @staticmethod
    def _starts_operand(token: Token) -> bool:
        return token.kind in (Kind.NUMBER, Kind.NAME) or token.text in _CLOSING

    def _is_letter_x(self) -> bool:
        token = self._peek()
        if token.text not in ("x", "X"):
            return False
        if token.text in self._names and self._starts_operand(self._peek(1)):
            cause = Text(
                "{name} can be the name or the sign for times. Write * for times.",
                "{name} kann der Name oder das Malzeichen sein. Schreiben Sie * für mal.",
                name=token.text,
            )
            raise self._source.mistake(token.at, cause)
        return token.text not in self._names

    def _check_unsigned_factor(self, signs: list[str], factors: list[Node]) -> None:
        token = self._peek()
        if token.kind is Kind.NUMBER:
            cause = Text(
                "A sign such as + or × is missing before this number.",
                "Vor dieser Zahl fehlt ein Rechenzeichen wie + oder ×.",
            )
            raise self._source.mistake(token.at, cause)
        is_fraction = signs[-2:] == ["*", "/"] and all(type(f) is Number for f in factors[-2:])
        if signs[-1] == "/" and not is_fraction:
            cause = Text(
                "This factor can belong above or below the line. Write × before it, or set "
                "brackets. Or is a + missing?",
                "Dieser Faktor kann über oder unter den Bruchstrich gehören. Schreiben Sie × "
                "davor oder setzen Sie Klammern. Oder fehlt ein +?",
            )
            raise self._source.mistake(token.at, cause)

    def _factor(self) -> Node:
        sign = self._next() if self._peek().text in ("+", "-") else None
        node = self._operand()
        if self._peek().text == "%":
            self._next()
            node = Percent(node.at, node)
        return Negative(sign.at, node) if sign and sign.text == "-" else node

    def _operand(self) -> Node:
        token = self._next()
        if token.kind is Kind.NUMBER:
            return self._number(token)
        if token.kind is Kind.NAME:
            function = _FUNCTIONS.get(token.text.upper())
            if function and self._peek().text in _CLOSING:
                return self._call(token, function)
            return Name(token.at, name_key(token.text), token.text)
        if token.text in _CLOSING:
            (inner,) = self._enclosed(token, listed=False)
            return Bracket(token.at, inner, token.text + _CLOSING[token.text])
        raise self._source.mistake(
            token.at,
            Text("A number or a name is missing here.", "Hier fehlt eine Zahl oder ein Name."),
        )

    def _number(self, token: Token) -> Node:
        if fraction := read_fraction(token.text):
            parts = (Number(token.at, Decimal(n), Fraction(n)) for n in fraction.as_integer_ratio())
            return Bracket(token.at, Product(token.at, ("*", "/"), tuple(parts)), "()")
        try:
            printed = self._read(token.text)
        except GasIndexError as error:
            raise self._source.mistake(token.at, formula("{}", error.reason)) from None
        unit = next(iter(units_in(token.unit)), token.unit)
        return Number(token.at, printed, Fraction(printed), unit)

    def _call(self, name: Token, function: Function) -> Call:
        arguments = self._enclosed(self._next(), listed=True)
        if not function.least <= len(arguments) <= function.most:
            is_too_few = len(arguments) < function.least
            cause = Text(
                "{name} has {count} arguments here, and takes {bound} {limit}. Separate them "
                "with ';'.",
                "{name} hat hier {count} Argumente und braucht {bound} {limit}. Trennen Sie sie "
                "mit „;“.",
                name=name.text,
                count=len(arguments),
                bound=Text("at least", "mindestens")
                if is_too_few
                else Text("at most", "höchstens"),
                limit=function.least if is_too_few else function.most,
            )
            raise self._source.mistake(name.at, cause)
        return Call(name.at, function, arguments)

    def _enclosed(self, opening: Token, *, listed: bool) -> tuple[Node, ...]:
        self._level += 1
        if self._level > MOST_LEVELS:
            cause = Text(
                "A formula has at most 30 levels of brackets. Give its parts rows of their own.",
                "Eine Formel hat höchstens 30 Klammerebenen. Geben Sie ihren Teilen eigene Zeilen.",
            )
            raise self._source.mistake(opening.at, cause)
        nodes = [self._comparison()]
        while listed and self._peek().text == ";":
            self._next()
            nodes.append(self._comparison())
        closing = self._next()
        if closing.kind is not Kind.END and closing.text not in _CLOSING.values():
            raise self._unexpected(closing)
        if closing.text != _CLOSING[opening.text]:
            cause = Text(
                "This bracket is not closed: '{closing}' is missing.",
                "Diese Klammer wird nicht geschlossen: Es fehlt „{closing}“.",
                closing=_CLOSING[opening.text],
            )
            raise self._source.mistake(opening.at, cause)
        self._level -= 1
        return tuple(nodes)

    def _unexpected(self, token: Token) -> GasIndexError:
        if token.text in _CLOSING.values():
            cause = Text("This bracket was never opened.", "Diese Klammer wurde nirgends geöffnet.")
        else:
            cause = Text(
                "'{sign}' cannot stand here.", "„{sign}“ kann hier nicht stehen.", sign=token.text
            )
        return self._source.mistake(token.at, cause)
