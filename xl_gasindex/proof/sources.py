"""The inputs in the order in which they are listed, each with where it comes from."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import groupby, takewhile
from typing import Any, NamedTuple

from ..core.figures import Origin, Where
from ..core.periods import Period
from ..core.text import Text, formula, joined
from ..core.working import Item, Step
from ..functions.declaration import Takes
from ..functions.method import Method
from ..tables.cell.plain import as_rows, as_text, is_blank
from .graph import Node


class Argument(NamedTuple):
    """How an argument was given: as a value, a file or cells."""

    shown: str
    holder: object = ""  # the file or sheet, if it lies in one
    top: int = 1  # its first row there
    call: Hashable = None  # whose result it is, as `Proof.call` names one


class Listed(NamedTuple):
    """An input, or without a node the heading of a series."""

    name: object
    source: object
    node: Node | None = None
    call: Hashable = None  # whose result it is


_ORDER = {"customers": 1, "table": 2}
_TYPED = Text("as given in the call", "wie im Aufruf angegeben")
_NAMES = {
    "price": Item.PREVIOUS_PRICE.value,
    "prev": Item.PREVIOUS_PRICE.value,
    "base": Text("Base value", "Basiswert"),
    "current": Text("Current value", "Aktueller Wert"),
    "weight": Text("Weight", "Gewicht"),
    "fixed": Item.FIXED_SHARE.value,
}


def listed_inputs(
    nodes: Sequence[Node], method: Method, arguments: Sequence[Argument], steps: Mapping[Node, Step]
) -> Iterator[Listed]:
    """A window's values follow one another, so that one range sums them.

    A method's constant is called after the step that names it, if one of `steps` does.
    """
    for series, group in groupby(sorted(nodes, key=_order), key=_series_of):
        inputs = list(group)
        if series:
            first: Origin = inputs[0].detail
            argument = _argument_of(first, method, arguments)
            names = joined(*_whole(first.series), argument and argument.shown, separator="; ")
            yield Listed(Text("Series", "Reihe"), names)
        for node in inputs:
            origin: Origin = node.detail
            argument = _argument_of(origin, method, arguments)
            source = _source(origin, method, argument)
            name = _name(origin)
            if origin.where.argument == "method" and node in steps:
                name = joined(steps[node].item.value, steps[node].name)
                source = joined(source, steps[node].remark, separator="; ")
            yield Listed(
                name,
                joined(source, origin.remark, separator="; "),
                node,
                argument and argument.call,
            )


def titles_of(method: Method, given: Sequence[Any]) -> list[str]:
    """The lines above a price sheet's headings, which say whose it is."""
    rows = as_rows(given[0]) if method.parameters[0].name == "sheet" else ()
    filled = ([as_text(cell) for cell in row if not is_blank(cell)] for row in rows)
    return [text for cells in takewhile(lambda cells: len(cells) < 2, filled) for text in cells]


def _whole(names: Sequence[str]) -> list[str]:
    """Without those that are only a part of another."""
    return [name for name in names if sum(name in other for other in names) == 1]


def _series_of(node: Node) -> tuple[str, ...]:
    origin: Origin = node.detail
    return (origin.where.sheet, *origin.series) if origin.where.argument == "table" else ()


def _order(node: Node) -> tuple[object, ...]:
    origin: Origin = node.detail
    contract = origin.contract if isinstance(origin.contract, Period) else Period(0, 0)
    rank = _ORDER.get(origin.where.argument, 0)
    if origin.where.argument != "table":
        return rank, origin.where.row if origin.where.argument in ("sheet", "customers") else 0
    return rank, _series_of(node), contract.months, contract.start, origin.day


def _name(origin: Origin) -> object:
    if origin.where == Where("sheet") and isinstance(origin.printed, Decimal):  # of a clause's term
        return joined(_NAMES["base"], origin.name)
    if not isinstance(origin.name, str) or origin.where.argument in (*_ORDER, "sheet", "options"):
        return origin.name
    word, _, number = origin.name.partition(" ")
    return joined(_NAMES.get(word, word), number or origin.where.row)


def _argument_of(origin: Origin, method: Method, arguments: Sequence[Argument]) -> Argument | None:
    """An input that does not say is called after its argument: "THE n-1" is in the1."""
    named = origin.where.argument or str(origin.name).lower().replace(" n-", "").partition(" ")[0]
    for place, (parameter, argument) in enumerate(zip(method.parameters, arguments, strict=False)):
        if parameter.takes is Takes.TABLE:
            fits = named == "table"
        else:
            fits = parameter.name in (named, f"{named}s") or (named, place) == ("sheet", 0)
        if fits:
            return argument
    return None


def _source(origin: Origin, method: Method, argument: Argument | None) -> object:
    where = origin.where
    if where.argument == "method":
        return method.source
    if where.argument == "months":
        return Text("the month weights as set", "Monatsgewichte, wie angegeben")
    if argument is None or not argument.holder:
        return _TYPED
    if not where.row or where.argument not in (*_ORDER, "sheet"):
        return argument.shown
    holder = formula("{} [{}]", argument.holder, where.sheet) if where.sheet else argument.holder
    row = argument.top + where.row - 1
    return Text("{holder}, row {row}", "{holder}, Zeile {row}", holder=holder, row=row)
