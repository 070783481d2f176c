"""Excel's own functions and operators, each in the ways of calling it that we vouch for."""

from . import aggregates, criteria, dates, logic, lookup, numbers, operators, references, texts
from .declaration import NATIVES

__all__ = [
    "NATIVES",
    "aggregates",
    "criteria",
    "dates",
    "logic",
    "lookup",
    "numbers",
    "operators",
    "references",
    "texts",
]
