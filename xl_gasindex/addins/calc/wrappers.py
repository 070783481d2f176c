"""What the extension writes around a formula. `attach` and `recalc` take it off again.

Calc compares text by its place in a pool, and does not enter the text of an add-in's table there.
So `=`, VLOOKUP and COUNTIF would find none of it. INDEX of one cell enters it, and MATCH on a table
compares the letters.
"""

import re
from collections.abc import Callable

from .names import Names

_EACH_CELL = ["ROW()-MIN(ROW())+1", "COLUMN()-MIN(COLUMN())+1"]
_BLOCKED = re.compile(r'=IF\(ISTEXT\("xl-gasindex: (?:[^"]|"")*"\);NA\(\);(.*)\)', re.S | re.I)
_PIECE = re.compile(r"""\"(?:[^"]|"")*"|'(?:[^']|'')*'|[\w.]+\(|.""", re.S)
_EXACT = ("0", "FALSE()", "")


def comparable(formula: str) -> str:
    """For an array formula of several cells."""
    return f"=INDEX({';'.join((formula[1:], *_EACH_CELL))})"


def blocked(formula: str, reason: str) -> str:
    """It shows #N/A, and whoever looks at the formula reads why."""
    quoted = reason.replace('"', '""')
    return f'=IF(ISTEXT("xl-gasindex: {quoted}");NA();{formula[1:]})'


def unwrapped(formula: str) -> str:
    """Also where the user has since written something around our INDEX."""

    def inner(start: str, arguments: list[str]) -> str | None:
        is_ours = start.upper() == "INDEX(" and [a.upper() for a in arguments[1:]] == _EACH_CELL
        return f"({arguments[0]})" if is_ours else None

    if found := _BLOCKED.fullmatch(formula):
        return f"={found[1]}"
    bare = _with_calls_replaced(formula, inner)
    return f"={bare[2:-1]}" if comparable(f"={bare[2:-1]}").upper() == formula.upper() else bare


def with_working_lookups(formula: str, names: Names) -> str:
    """VLOOKUP and HLOOKUP in a call's table become INDEX and MATCH, which Excel reads alike."""

    def by_match(start: str, arguments: list[str]) -> str | None:
        if start not in ("VLOOKUP(", "HLOOKUP(") or len(arguments) != 4:
            return None
        key, table, place, is_sorted = arguments
        if is_sorted.strip() not in _EXACT or not names.are_in(table):
            return None
        if start == "VLOOKUP(":
            return f"INDEX({table};MATCH({key};INDEX({table};0;1);0);{place})"
        return f"INDEX({table};{place};MATCH({key};INDEX({table};1;0);0))"

    return _with_calls_replaced(formula, by_match) if "LOOKUP(" in formula else formula


def _with_calls_replaced(formula: str, replacement: Callable[[str, list[str]], str | None]) -> str:
    """From the inside out. It gets a call's text up to its bracket, and the arguments."""
    open_calls: list[tuple[str, list[str]]] = [("", [""])]
    for piece in _PIECE.findall(formula):
        if piece.endswith(("(", "{")):
            open_calls.append((piece, [""]))
        elif piece == ";":
            open_calls[-1][1].append("")
        elif piece in (")", "}") and len(open_calls) > 1:
            start, arguments = open_calls.pop()
            as_it_was = f"{start}{';'.join(arguments)}{piece}"
            open_calls[-1][1][-1] += replacement(start, arguments) or as_it_was
        else:
            open_calls[-1][1][-1] += piece
    return "".join(start + ";".join(arguments) for start, arguments in open_calls)
