"""What the extension writes around a formula. `attach` and `recalc` take it off again.

Calc compares text by its place in a pool, and does not enter the text of an add-in's table there.
So `=`, VLOOKUP and COUNTIF would find none of it. INDEX of one cell enters it, and MATCH on a table
compares the letters.
"""

import re

from .names import Names

_EACH_CELL = ";ROW()-MIN(ROW())+1;COLUMN()-MIN(COLUMN())+1)"
_BLOCKED = r'=IF\(ISTEXT\("xl-gasindex: (?:[^"]|"")*"\);NA\(\);(.*)\)'
_WRAPPED = re.compile(rf"=INDEX\((.*){re.escape(_EACH_CELL)}|{_BLOCKED}", re.S | re.I)
_PIECE = re.compile(r"""\"(?:[^"]|"")*"|'(?:[^']|'')*'|[\w.]+\(|.""", re.S)
_EXACT = ("0", "FALSE()", "")


def comparable(formula: str) -> str:
    """For an array formula of several cells."""
    return f"=INDEX({formula[1:]}{_EACH_CELL}"


def blocked(formula: str, reason: str) -> str:
    """It shows #N/A, and whoever looks at the formula reads why."""
    quoted = reason.replace('"', '""')
    return f'=IF(ISTEXT("xl-gasindex: {quoted}");NA();{formula[1:]})'


def unwrapped(formula: str) -> str:
    return f"={found[1] or found[2]}" if (found := _WRAPPED.fullmatch(formula)) else formula


def with_working_lookups(formula: str, names: Names) -> str:
    """VLOOKUP and HLOOKUP in a call's table become INDEX and MATCH, which Excel reads alike."""
    if "LOOKUP(" not in formula:
        return formula
    open_calls: list[tuple[str, list[str]]] = [("", [""])]
    for piece in _PIECE.findall(formula):
        if piece.endswith(("(", "{")):
            open_calls.append((piece, [""]))
        elif piece == ";":
            open_calls[-1][1].append("")
        elif piece in (")", "}") and len(open_calls) > 1:
            start, arguments = open_calls.pop()
            lookup = _by_match(start, arguments, names)
            open_calls[-1][1][-1] += lookup or f"{start}{';'.join(arguments)}{piece}"
        else:
            open_calls[-1][1][-1] += piece
    return "".join(start + ";".join(arguments) for start, arguments in open_calls)


def _by_match(start: str, arguments: list[str], names: Names) -> str | None:
    if start not in ("VLOOKUP(", "HLOOKUP(") or len(arguments) != 4:
        return None
    key, table, place, sorted_ = arguments
    if sorted_.strip() not in _EXACT or not names.are_in(table):
        return None
    if start == "VLOOKUP(":
        return f"INDEX({table};MATCH({key};INDEX({table};0;1);0);{place})"
    return f"INDEX({table};{place};MATCH({key};INDEX({table};1;0);0))"
