"""Rounding, means and formulas, in Fractions. Nothing here uses the package."""

import math
import operator
from fractions import Fraction

from pricesheets.naive_model import month_of


def rounded(value, step, mode="half"):
    if mode == "none":
        return value
    whole = {
        "half": lambda steps: math.floor(steps + Fraction(1, 2)),
        "down": math.floor,
        "up": math.ceil,
        "even": round,
    }[mode]
    return whole(abs(value) / step) * step * (-1 if value < 0 else 1)


def to_decimals(value, decimals, mode="half"):
    return value if decimals is None else rounded(value, Fraction(10) ** -decimals, mode)


def months_of(window, day):
    now, january = month_of(day), 12 * day.year
    match window:
        case ("back", length, lag, _):
            first = now - lag - length
        case ("current",):
            first, length = now, 1
        case ("previous month",):
            first, length = now - 1, 1
        case ("previous quarter",):
            first, length = now - now % 3 - 3, 3
        case ("year", offset):
            first, length = january + 12 * offset, 12
        case ("quarter", offset, quarter):
            first, length = january + 12 * offset + 3 * quarter - 3, 3
        case ("months", low, high):
            first, length = january + low, high - low + 1
        case ("fixed", first, last):
            length = last - first + 1
    return range(first, first + length)


def mean(series, months, weights):
    weighted = [
        (weights[month % 12] if weights else 1, series.values[month - month % series.step])
        for month in months
    ]
    return sum(w * value for w, value in weighted) / sum(w for w, _ in weighted)


OPERATIONS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "%": lambda value: value / 100,
    "points": lambda value: value,
    "MWh": lambda value: value * 1000,
    "MIN": min,
    "MAX": max,
    "ABS": abs,
    "IF": lambda condition, then, otherwise: then if condition else otherwise,
    "AND": lambda *conditions: all(conditions),
    "OR": lambda *conditions: any(conditions),
    "ROUND": to_decimals,
    "ROUNDDOWN": lambda value, decimals: to_decimals(value, decimals, "down"),
    "ROUNDUP": lambda value, decimals: to_decimals(value, decimals, "up"),
}


def evaluate(node, now, previous=None, zone=None):
    """`now` and `previous` give the value of a name, and `zone` that of a ZONE."""
    if isinstance(node, Fraction):
        return node
    if isinstance(node, str):
        return now(node)
    sign, *operands = node
    if sign == "PREVIOUS":
        return evaluate(operands[0], previous)
    values = [evaluate(operand, now, previous, zone) for operand in operands]
    if sign == "CHANGE":
        return (values[0] / evaluate(operands[0], previous) - 1) * 100
    if sign == "ZONE":
        return zone(operands[0], *values)
    return Fraction(OPERATIONS[sign](*values))


def names_in(node):
    if isinstance(node, tuple):
        return [name for operand in node[1:] for name in names_in(operand)]
    return [node] if isinstance(node, str) else []
