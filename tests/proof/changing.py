"""Changes an input of a proof, and the same value in the arguments that it came from."""

import operator
import re
from copy import deepcopy
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor

from xl_gasindex.core.errors import GasIndexError
from xl_gasindex.core.figures import Operation
from xl_gasindex.functions.catalogue import FUNCTIONS
from xl_gasindex.functions.method import Call
from xl_gasindex.proof.proof import Figure, prove
from xl_gasindex.proof.sources import Argument

UNKNOWN, UNDEFINED = "unknown", "undefined"
_SIGNS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_COMPUTED = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda a, b: a / b if b else UNDEFINED,
    "negate": operator.neg,
    "ABS": abs,
    "MIN": lambda *values: min(values),
    "MAX": lambda *values: max(values),
    "SUM": lambda *values: sum(values),
    "COUNT": lambda *values: Fraction(len(values)),
    "AND": lambda *values: Fraction(all(values)),
    "OR": lambda *values: Fraction(any(values)),
}
_WHOLE = {
    "COMMERCIAL": lambda steps: floor(steps + Fraction(1, 2)),
    "DOWN": floor,
    "UP": ceil,
    "EVEN": round,
}


def proof_of(name, *arguments):
    return prove(FUNCTIONS[name], arguments, [Argument("…", "range")] * len(arguments))


def inputs_of(proof):
    """The nodes by their rows."""
    return {row: each.node for row, each in enumerate(proof.inputs, proof.first_input) if each.node}


def table_figures(proof):
    rows = proof.table.rows if proof.table else ()
    return [
        (row[0], heading, figure)
        for row in rows
        for heading, figure in zip(proof.table.headings, row, strict=True)
        if isinstance(figure, Figure)
    ]


def computed(name, arguments):
    """Our result, or None if it is refused."""
    name, arguments = method_call(name, arguments)
    try:
        call = Call(FUNCTIONS[name], arguments)
        result = list(call.results())[-1] if call.arguments.spills else call.result()
    except GasIndexError:
        return None
    return None if isinstance(result, GasIndexError) or not result.has_figure else result


def method_call(name, arguments):
    start = {"GASINDEX_EXPLAIN": 1, "GASINDEX_CHECK": 2}.get(name, 0)
    return (arguments[start - 1] if start else name), arguments[start:]


def rounded(value, decimals, mode="COMMERCIAL", multiple=1):
    step = Fraction(multiple, 10**decimals)
    return _WHOLE[mode](abs(value) / step) * step * (1 if value >= 0 else -1)


def evaluated(ends, changed):
    """The values of all the nodes that lead to these, with other values for some inputs."""
    values, waiting = {}, list(ends)
    while waiting:
        node = waiting[-1]
        if new := [operand for operand in node.operands if operand not in values]:
            waiting += new
        else:
            values[waiting.pop()] = _value(node, [values[each] for each in node.operands], changed)
    return values


def _value(node, operands, changed):
    operation = node.operation
    if operation is Operation.UNKNOWN:
        return UNKNOWN
    if not operands:
        return changed.get(node, node.value)
    if operation is Operation.IF and not isinstance(operands[0], str):
        return operands[1] if operands[0] else operands[2]
    if errors := [operand for operand in operands if isinstance(operand, str)]:
        return errors[0]
    if operation is Operation.COMPARE:
        return Fraction(_SIGNS[node.detail](*operands))
    if operation is Operation.ROUND:
        decimals, mode, multiple = node.detail
        return rounded(operands[0], decimals, mode.name, multiple)
    return _COMPUTED[operation.value](*operands)


def choices_turned(before, after):
    """How many comparisons come out otherwise."""
    comparisons = (node for node in before if node.operation is Operation.COMPARE)
    return sum(before[node] != after[node] for node in comparisons)


def with_input(name, arguments, node, value):
    """The arguments with this input changed, or None if its cell cannot be told from another."""
    method, own = method_call(name, arguments)
    own = deepcopy(list(own))
    origin, parameters = node.detail, [p.name for p in FUNCTIONS[method].parameters]
    argument, number = origin.where.argument, origin.where.row
    if argument in ("method", "months", "options"):
        return None
    if argument in ("table", "sheet", "customers"):
        place = parameters.index(argument) if argument in parameters else 0
        place = 1 if (argument, parameters[0]) == ("table", "clause") else place
        rows = [own[place][number - 1]] if number else own[place]
        cells = [(row, n) for row in rows for n, cell in enumerate(row) if _holds(cell, node)]
        if len(cells) > 1:
            cells = [(row, n) for row, n in cells if _is_headed(own[place], n, origin)]
    else:
        rows = [own, *(row for each in own if isinstance(each, list) for row in each)]
        cells = [(row, n) for row in rows for n, cell in enumerate(row) if _holds(cell, node)]
    if len(cells) != 1:
        return None
    ((row, column),) = cells
    row[column] = typed(value) if isinstance(row[column], str) else float(value)
    return [*arguments[: len(arguments) - len(own)], *own]


def typed(value):
    return f"{Decimal(value.numerator) / value.denominator:f}".replace(".", ",")


def _holds(cell, node):
    if isinstance(cell, str) and re.fullmatch(r"-?\d+(,\d+)?", cell):
        return Fraction(cell.replace(",", ".")) == node.value
    return type(cell) in (int, float) and Fraction(str(cell)) == node.value


def _is_headed(rows, column, origin):
    names = {"Formel", "Formula", origin.name, *origin.series}
    return any(row[column] in names for row in rows[:4] if column < len(row))
