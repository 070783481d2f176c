"""Conditions. A branch that is not taken is not computed."""

from collections.abc import Callable, Iterable
from functools import partial

from ..conversions import anything, equal, no_error, truth, whole
from ..syntax import EMPTY, Name, Node
from ..values import (
    NA,
    RANGE_FOR_VALUE,
    VALUE,
    Array,
    CellError,
    Fault,
    Ref,
    Scalar,
    Unvouched,
    Value,
)
from .declaration import Arrays, Context, Mode, Nodes, as_range, each, native, special

native("TRUE")(lambda _: True)
native("FALSE")(lambda _: False)
native("NA")(lambda _: NA)
native("NOT", truth)(lambda _, value: not value)
native("ISBLANK", anything)(lambda _, value: value is None)
native("ISNUMBER", anything)(lambda _, value: isinstance(value, float))
native("ISTEXT", anything)(lambda _, value: isinstance(value, str))
native("ISNONTEXT", anything)(lambda _, value: not isinstance(value, str))
native("ISLOGICAL", anything)(lambda _, value: isinstance(value, bool))
native("ISERROR", anything)(lambda _, value: isinstance(value, CellError))
native("ISERR", anything)(lambda _, value: isinstance(value, CellError) and value != NA)
native("ISNA", anything)(lambda _, value: value == NA)
native("N", no_error, arrays=Arrays.NEVER)(
    lambda _, value: float(value) if isinstance(value, float | bool) else 0.0
)
native("T", no_error, arrays=Arrays.NEVER)(lambda _, value: value if isinstance(value, str) else "")


def _branch(cx: Context, node: Node, mode: Mode) -> Value:
    return 0.0 if node is EMPTY else cx.value(node, mode)


def _all_of(cx: Context, node: Node, mode: Mode) -> Scalar | Array:
    """Outside an array formula, these functions do not go through ranges as operators do."""
    if mode is not Mode.ARRAY:
        raise Unvouched(RANGE_FOR_VALUE)
    return cx.operand(_branch(cx, node, mode), mode)


def _own(mode: Mode) -> Mode:
    return Mode.UNSURE if mode is Mode.PRODUCT else mode


@special("IF", 2, 3)
def _if(cx: Context, nodes: Nodes, mode: Mode) -> Value:
    mode = _own(mode)
    test = cx.operand(cx.value(nodes[0], mode), mode)
    if not isinstance(test, Array):
        taken = 1 if truth(cx.locale, test) else 2
        return _branch(cx, nodes[taken], mode) if taken < len(nodes) else False

    def pick(cell: Scalar, yes: Scalar, no: Scalar = False) -> Scalar:
        try:
            picked = yes if truth(cx.locale, cell) else no
        except Fault as fault:
            return fault.error
        if picked is None:  # a blank or 0, depending on what takes the array
            raise Unvouched
        return picked

    return each(cx, pick, test, *(_all_of(cx, node, mode) for node in nodes[1:]))


def _unless(caught: Callable[[Scalar], bool], cx: Context, nodes: Nodes, mode: Mode) -> Value:
    mode = _own(mode)
    value = cx.operand(_branch(cx, nodes[0], mode), mode)
    if not isinstance(value, Array):
        return cx.operand(_branch(cx, nodes[1], mode), mode) if caught(value) else value
    if None in value.cells:
        raise Unvouched
    if not any(map(caught, value.cells)):
        return value
    other = _all_of(cx, nodes[1], mode)
    return each(cx, lambda cell, instead: instead if caught(cell) else cell, value, other)


special("IFERROR", 2, 2)(partial(_unless, lambda value: isinstance(value, CellError)))
special("IFNA", 2, 2)(partial(_unless, lambda value: value == NA))


@special("CHOOSE", 2, 255)
def _choose(cx: Context, nodes: Nodes, mode: Mode) -> Value:
    place = whole(cx.locale, cx.scalar(nodes[0], _own(mode)))
    return _branch(cx, nodes[place], _own(mode)) if 0 < place < len(nodes) else VALUE


@special("IFS", 2, 254)
def _ifs(cx: Context, nodes: Nodes, _: Mode) -> Value:
    if len(nodes) % 2 or any(node is EMPTY for node in nodes):
        raise Unvouched
    for test, result in zip(nodes[::2], nodes[1::2], strict=True):
        if truth(cx.locale, cx.scalar(test, Mode.UNSURE)):
            return cx.value(result, Mode.UNSURE)
    return NA


@special("SWITCH", 3, 254)
def _switch(cx: Context, nodes: Nodes, _: Mode) -> Value:
    wanted = no_error(cx.locale, cx.scalar(nodes[0], Mode.UNSURE))
    if any(node is EMPTY for node in nodes):
        raise Unvouched
    for case, result in zip(nodes[1::2], nodes[2::2], strict=False):
        value = cx.scalar(case, Mode.UNSURE)
        if type(value) is not type(wanted):
            raise Unvouched
        if equal(value, wanted):
            return cx.value(result, Mode.UNSURE)
    return NA if len(nodes) % 2 else cx.value(nodes[-1], Mode.UNSURE)


@special("LET", 3, 253)
def _let(cx: Context, nodes: Nodes, mode: Mode) -> Value:
    if not len(nodes) % 2 or any(node is EMPTY for node in nodes):
        raise Unvouched
    mode, outer = mode if mode is Mode.ARRAY else Mode.UNSURE, cx.variables
    try:
        for name, node in zip(nodes[:-1:2], nodes[1::2], strict=True):
            if not isinstance(name, Name):
                raise Unvouched
            cx.variables = cx.variables | {name.name: cx.value(node, mode)}
        return cx.value(nodes[-1], mode)
    finally:
        cx.variables = outer


def _joined(join: Callable[[Iterable[bool]], bool], cx: Context, *values: Value) -> Value:
    found = []
    for value in values:
        if value is None or isinstance(value, str):
            raise Unvouched
        cells = cx.used(value).cells if isinstance(value, Ref | Array) else [value]
        found += [truth(cx.locale, c) for c in cells if c is not None and not isinstance(c, str)]
    return join(found) if found else VALUE


native("AND", as_range, repeated=1)(partial(_joined, all))
native("OR", as_range, repeated=1)(partial(_joined, any))
