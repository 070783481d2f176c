"""A formula as a tree. Each node knows its place in the text, for messages."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from ...core.errors import GasIndexError
from ...core.text import Text, formula

_SHOWN_AROUND = 24


class Function(Enum):
    """The English and German name, and the least and most arguments."""

    ROUND = "ROUND", "RUNDEN", 2, 2
    ROUNDDOWN = "ROUNDDOWN", "ABRUNDEN", 2, 2
    ROUNDUP = "ROUNDUP", "AUFRUNDEN", 2, 2
    MIN = "MIN", "MIN", 2, 255
    MAX = "MAX", "MAX", 2, 255
    ABS = "ABS", "ABS", 1, 1
    IF = "IF", "WENN", 3, 3
    AND = "AND", "UND", 1, 255
    OR = "OR", "ODER", 1, 255
    PREVIOUS = "PREVIOUS", "ALT", 1, 1
    CHANGE = "CHANGE", "ÄNDERUNG", 1, 1
    ZONE = "ZONE", "ZONE", 2, 3

    def __init__(self, english: str, german: str, least: int, most: int) -> None:
        self.label = Text(english, german)
        self.least, self.most = least, most


ROUNDINGS = (Function.ROUND, Function.ROUNDDOWN, Function.ROUNDUP)
LOOKING_BACK = (Function.PREVIOUS, Function.CHANGE)
_OF_THE_FIRST_ARGUMENT = (*ROUNDINGS, Function.ABS, Function.PREVIOUS, Function.ZONE)


@dataclass(frozen=True, eq=False)
class Node:
    at: int

    @property
    def children(self) -> tuple["Node", ...]:
        return ()


@dataclass(frozen=True, eq=False)
class Number(Node):
    printed: Decimal
    value: Fraction
    unit: str = ""


@dataclass(frozen=True, eq=False)
class Name(Node):
    key: str
    spelled: str


@dataclass(frozen=True, eq=False)
class _Around(Node):
    inner: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.inner,)


@dataclass(frozen=True, eq=False)
class Bracket(_Around):
    marks: str


class Negative(_Around):
    pass


class Percent(_Around):
    pass


@dataclass(frozen=True, eq=False)
class _Chain(Node):
    signs: tuple[str, ...]  # one before each operand, the first included
    operands: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.operands


class Sum(_Chain):
    """Its signs are + and -."""


class Product(_Chain):
    """Its signs are * and /."""


@dataclass(frozen=True, eq=False)
class Comparison(Node):
    left: Node
    sign: str
    right: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return self.left, self.right


@dataclass(frozen=True, eq=False)
class Call(Node):
    function: Function
    arguments: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.arguments


def bare(node: Node) -> Node:
    while isinstance(node, Bracket):
        node = node.inner
    return node


def looks_back(node: Node) -> bool:
    return isinstance(node, Call) and node.function in LOOKING_BACK


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in node.children:
        yield from walk(child)


def outcomes(node: Node) -> Iterator[Node]:
    """The parts that are in the node's own unit: no conditions, decimals or bounds of a ZONE."""
    parts = node.children if isinstance(node, Bracket | Negative | Sum) else ()
    if isinstance(node, Call) and node.function in (Function.MIN, Function.MAX):
        parts = node.arguments
    elif isinstance(node, Call) and node.function is Function.IF:
        parts = node.arguments[1:]
    elif isinstance(node, Call) and node.function in _OF_THE_FIRST_ARGUMENT:
        parts = node.arguments[:1]
    if not parts:
        yield node
    for part in parts:
        yield from outcomes(part)


def _present_names(node: Node) -> Iterator[Name]:
    if isinstance(node, Name):
        yield node
    if not (isinstance(node, Call) and node.function is Function.PREVIOUS):
        for child in node.children:
            yield from _present_names(child)


class Source(NamedTuple):
    """A formula's text, and where it stands."""

    text: str
    place: object

    def mistake(self, at: int, cause: Text, *, general: bool = True) -> GasIndexError:
        return GasIndexError(self.pointing(at, cause), general=general)

    def pointing(self, at: int, cause: Text) -> Text:
        return formula("{}: {}", self.where(at), cause)

    def where(self, at: int) -> Text:
        start, end = max(at - _SHOWN_AROUND, 0), at + _SHOWN_AROUND
        before = ("…" if start else "") + self.text[start:at]
        after = self.text[at:end] + ("…" if end < len(self.text) else "")
        return Text(
            "{place}, at character {number} ('{excerpt}')",
            "{place}, bei Zeichen {number} („{excerpt}“)",
            place=self.place,
            number=at + 1,
            excerpt=" ".join(f"{before}▸{after}".split()),
        )


@dataclass(frozen=True, eq=False)
class Formula:
    source: Source
    root: Node

    @cached_property
    def nodes(self) -> list[Node]:
        return list(walk(self.root))

    @cached_property
    def names(self) -> list[Name]:
        return [node for node in self.nodes if isinstance(node, Name)]

    @cached_property
    def present_keys(self) -> list[str]:
        """The names whose present value it needs: all but those inside ALT."""
        return list(dict.fromkeys(name.key for name in _present_names(self.root)))

    @cached_property
    def past_keys(self) -> set[str]:
        back = (inner for node in self.nodes if looks_back(node) for inner in walk(node))
        return {node.key for node in back if isinstance(node, Name)}

    @cached_property
    def looks_back(self) -> bool:
        return any(map(looks_back, self.nodes))

    @cached_property
    def depth(self) -> int:
        depth, level = 0, [self.root]
        while level:
            depth, level = depth + 1, [child for node in level for child in node.children]
        return depth
