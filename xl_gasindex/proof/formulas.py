"""A node as the text of a formula that Excel 2016 and LibreOffice compute alike."""

import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import NamedTuple

from ..core.exact import ends_in_decimals, significant
from ..core.figures import Operation
from ..core.rounding import Mode, Rounding
from ..core.text import Language
from .graph import Node
from .precision import Precision, distance_from_edge, is_native, step_of

COLUMN = "D"  # of all the figures

_COMPARISON, _SUM, _PRODUCT, _SIGNED, _ATOM = range(5)
_BINDING = {
    Operation.ADD: _SUM,
    Operation.SUBTRACT: _SUM,
    Operation.MULTIPLY: _PRODUCT,
    Operation.DIVIDE: _PRODUCT,
}
_ROUNDERS = {Mode.COMMERCIAL: "ROUND", Mode.DOWN: "ROUNDDOWN", Mode.UP: "ROUNDUP"}
_LARGEST_WHOLE = 10**15
_CUT_AT = Fraction(1, 10**11)  # LibreOffice's ROUNDDOWN and ROUNDUP first round to 12 digits
_GERMAN = {
    "SUM": "SUMME",
    "COUNT": "ANZAHL",
    "ROUND": "RUNDEN",
    "ROUNDDOWN": "ABRUNDEN",
    "ROUNDUP": "AUFRUNDEN",
    "IF": "WENN",
    "AND": "UND",
    "OR": "ODER",
    "INT": "GANZZAHL",
    "SIGN": "VORZEICHEN",
    "NA": "NV",
    ",": ";",
    ".": ",",
}


class Written(NamedTuple):
    text: str
    binding: int = _ATOM
    depth: int = 0  # of functions within functions
    is_logical: bool = False  # TRUE or FALSE, and no number


def reference(row: int) -> Written:
    return Written(f"{COLUMN}{row}")


def as_held(value: Fraction) -> Fraction:
    """Excel reads 15 digits of a number. A longer one stays whole only as a short quotient."""
    is_short = max(abs(value.numerator), value.denominator) < _LARGEST_WHOLE
    return value if is_short else Fraction(significant(value, 15))


def literal(value: Fraction) -> Written:
    digits = significant(value, 15)
    if digits != as_held(value):
        return Written(f"{value.numerator}/{value.denominator}", _PRODUCT)
    return Written(f"{digits:f}", _SIGNED if value < 0 else _ATOM)


def as_number(written: Written) -> Written:
    return _call("IF", written, Written("1"), Written("0")) if written.is_logical else written


def as_printed(text: str, lang: Language) -> str:
    """As that language's Excel shows it. The spaces let a long one wrap."""
    if lang == "de":
        text = re.sub(r"[A-Z]+(?=\()|[,.]", lambda found: _GERMAN.get(found[0], found[0]), text)
    text = re.sub(r"(?<=[\d)])([-+*/]|[<>=]+)", r" \1 ", text)
    return text.replace(";", "; ") if lang == "de" else text.replace(",", ", ")


def areas(rows: Iterable[int]) -> list[tuple[int, int]]:
    """Neighbouring rows as their first and last."""
    runs: list[tuple[int, int]] = []
    for row in sorted(rows):
        if runs and row == runs[-1][1] + 1:
            runs[-1] = runs[-1][0], row
        else:
            runs.append((row, row))
    return runs


def listed(rows: Iterable[int]) -> list[Written]:
    return [
        reference(first) if first == last else Written(f"{COLUMN}{first}:{COLUMN}{last}")
        for first, last in areas(rows)
    ]


def repeats_its_operand(node: Node) -> bool:
    return node.operation is Operation.ROUND and (
        node.detail.mode is Mode.EVEN or _needs_whole_steps(node)
    )


def written(
    node: Node,
    of: Callable[[Node], Written],
    row_of: Callable[[Node], int | None],
    precision: Precision,
) -> Written:
    """`of` gives an operand as it is written, and `row_of` its row if it has a cell."""
    operation, operands = node.operation, node.operands
    if operation is Operation.NUMBER:
        return literal(node.value)
    if operation is Operation.UNKNOWN:
        return _call("NA")
    if operation in (Operation.SUM, Operation.COUNT):
        rows = [row_of(operand) for operand in operands]
        others = [as_number(of(o)) for o, row in zip(operands, rows, strict=True) if row is None]
        return _call(operation.value, *listed(filter(None, rows)), *others)
    if operation in (Operation.AND, Operation.OR):
        joined = _call(operation.value, *(_as_logical(of(operand)) for operand in operands))
        return joined._replace(is_logical=True)
    numbers = [as_number(of(operand)) for operand in operands]
    if operation is Operation.IF:
        return _call("IF", _as_logical(of(operands[0])), *numbers[1:])
    if operation is Operation.COMPARE:
        return _compared(node, *numbers, guard=precision.guard(node).decimals)
    if operation is Operation.ROUND:
        return _rounded(node, numbers[0], precision.guard(node).decimals)
    if operation is Operation.NEGATE:
        return _negated(numbers[0])
    if operation is Operation.MULTIPLY and operands[1].is_implied:
        return _scaled(numbers[0], operands[1].value)
    if operation in _BINDING:
        return _binary(numbers[0], operation, numbers[1])
    return _call(operation.value, *numbers)


def _call(name: str, *arguments: Written) -> Written:
    depth = 1 + max((argument.depth for argument in arguments), default=0)
    return Written(f"{name}({','.join(argument.text for argument in arguments)})", _ATOM, depth)


def _within(part: Written, binding: int) -> str:
    return part.text if part.binding >= binding else f"({part.text})"


def _binary(left: Written, operation: Operation, right: Written) -> Written:
    binding = _BINDING[operation]
    after = _within(right, _ATOM if right.text.startswith("-") else binding + 1)
    text = f"{_within(left, binding)}{operation.value}{after}"
    return Written(text, binding, max(left.depth, right.depth))


def _scaled(figure: Written, factor: Fraction) -> Written:
    """As one would write it: / 100, or * 91 / 366."""
    if factor.numerator == 1 or not ends_in_decimals(factor):
        above, below = map(Fraction, factor.as_integer_ratio())
        figure = figure if above == 1 else _binary(figure, Operation.MULTIPLY, literal(above))
        return figure if below == 1 else _binary(figure, Operation.DIVIDE, literal(below))
    return _binary(figure, Operation.MULTIPLY, literal(factor))


def _relation(left: Written, sign: str, right: Written) -> Written:
    return Written(
        f"{left.text}{sign}{right.text}", _COMPARISON, max(left.depth, right.depth), True
    )


def _as_logical(truth: Written) -> Written:
    return truth if truth.is_logical else _relation(truth, "=", Written("1"))


def _guarded(figure: Written, decimals: int | None) -> Written:
    return figure if decimals is None else _call("ROUND", figure, Written(str(decimals)))


def _compared(node: Node, *sides: Written, guard: int | None) -> Written:
    left, right = sides
    if guard is None:
        return _relation(left, node.detail, right)
    difference = left if right.text == "0" else _binary(left, Operation.SUBTRACT, right)
    return _relation(_guarded(difference, guard), node.detail, Written("0"))


def _needs_whole_steps(node: Node) -> bool:
    rounding: Rounding = node.detail
    if rounding.mode not in (Mode.DOWN, Mode.UP):
        return False
    value = node.operands[0].value
    distance = distance_from_edge(value, rounding) or step_of(rounding)
    return distance < abs(value) * _CUT_AT


def _rounded(node: Node, figure: Written, guard: int | None) -> Written:
    rounding: Rounding = node.detail
    decimals, step = rounding.decimals or 0, step_of(rounding)
    if is_native(rounding) and not _needs_whole_steps(node):
        places = Written(str(decimals - len(str(rounding.multiple)) + 1))
        return _call(_ROUNDERS[rounding.mode], _guarded(figure, guard), places)
    zero = Written("0")
    if guard is not None:  # it counts in steps now
        guard = max(guard - decimals + len(str(rounding.multiple)) - 1, 1)

    def steps(of: Written) -> Written:
        if rounding.multiple == 1:
            return _guarded(_scaled(of, 1 / step), guard)
        return _guarded(_binary(of, Operation.DIVIDE, literal(step)), guard)

    if rounding.mode is Mode.EVEN:
        whole = _to_even(steps(figure))
    elif _needs_whole_steps(node):
        whole = _cut(rounding.mode, figure, steps(_call("ABS", figure)))
    else:
        whole = _call(_ROUNDERS[rounding.mode], steps(figure), zero)
    if step.denominator == 1 or step.numerator == rounding.multiple == 1:
        return _scaled(whole, step)
    return _guarded(_binary(whole, Operation.MULTIPLY, literal(step)), decimals)


def _to_even(steps: Written) -> Written:
    zero, two = Written("0"), Written("2")
    beyond = _binary(steps, Operation.SUBTRACT, _call("INT", steps))
    halved = _call("ROUND", _binary(steps, Operation.DIVIDE, two), zero)
    even = _binary(two, Operation.MULTIPLY, halved)
    return _call("IF", _relation(beyond, "=", Written("0.5")), even, _call("ROUND", steps, zero))


def _cut(mode: Mode, figure: Written, steps: Written) -> Written:
    sign = _call("SIGN", figure)
    if mode is Mode.UP:
        sign, steps = (_negated(part) for part in (sign, steps))
    return _binary(sign, Operation.MULTIPLY, _call("INT", steps))


def _negated(part: Written) -> Written:
    return Written(f"-{_within(part, _ATOM)}", _SIGNED, part.depth)
