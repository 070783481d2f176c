"""The unit that a cell's number format shows."""

import re
from typing import Any

from ..tables.cell.plain import Formatted
from ..tables.cell.units import units_in

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|([€$£/ ])|(;)')


def unit_in_format(code: str) -> str:
    """Of Excel's 0.000 "ct/kWh". Only the part for positive numbers counts."""
    shown = []
    for *texts, end in _LITERAL.findall(code):
        if end:
            break
        shown += texts
    return unit_shown("".join(shown))


def unit_shown(text: str) -> str:
    """A bare currency sign tells nothing: the currency button puts it on any number."""
    units = units_in(" ".join(text.split()))
    if len(units) != 1 or text.strip() in ("€", "$", "EUR"):
        return ""
    return "ct/kWh" if units[0] == "ct" else units[0]


def formatted(cell: Any, unit: str) -> Any:
    is_number = type(cell) in (float, int) and cell
    return Formatted.of(cell, unit) if unit and is_number else cell
