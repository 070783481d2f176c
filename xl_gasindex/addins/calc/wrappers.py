"""What the extension writes around a formula. `attach` and `recalc` take it off again.

Calc compares text by its place in a pool, and does not enter the text of an add-in's table there.
So `=`, VLOOKUP and COUNTIF would find none of it. INDEX of one cell enters it, as does `&""`, and
MATCH on a table compares the letters.
"""

import re

from .names import Names
from .syntax import call_text, calls_in, equation, is_whole_line, with_calls_replaced

_EACH_CELL = ["ROW()-MIN(ROW())+1", "COLUMN()-MIN(COLUMN())+1"]
_BLOCKED = re.compile(r'=IF\(ISTEXT\("xl-gasindex: (?:[^"]|"")*"\);NA\(\);(.*)\)', re.S | re.I)
_EXACT = ("0", "FALSE()", "")
_TEXT = re.compile(r'"(?:[^"]|"")*"')
_PASSING_ON = ("(", "TRANSPOSE(", "IF(", "IFERROR(", "IFNA(", "CHOOSE(")
_NUMBER = re.compile(r"[-+]?[\d.]+")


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
    bare = with_calls_replaced(formula, inner)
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

    return with_calls_replaced(formula, by_match) if "LOOKUP(" in formula else formula


def with_working_comparisons(formula: str, names: Names) -> str:
    """A table of ours that is compared with text becomes text, which Excel reads alike."""

    def side(one: str, other: str) -> str:
        if not _is_table_with_text(one.strip(), names) or _NUMBER.fullmatch(other.strip()):
            return one
        as_text = f'{one}&""'
        return as_text if _TEXT.fullmatch(other.strip()) else f"IF(ISTEXT({other});{as_text};{one})"

    def mended(expression: str) -> str:
        if not names.are_in(expression) or not (found := equation(expression)):
            return expression
        left, sign, right = found
        return f"{side(left, right)}{sign}{side(right, left)}"

    def in_call(start: str, arguments: list[str]) -> str | None:
        return None if start == "{" else call_text(start, [*map(mended, arguments)])

    if "=" not in formula[1:] and "<>" not in formula:
        return formula
    return f"={mended(with_calls_replaced(formula[1:], in_call))}"


def _is_table_with_text(expression: str, names: Names) -> bool:
    if not names.are_in(expression):
        return False
    calls = calls_in(expression)
    if not calls:
        return names.has_text(expression)
    start, arguments = calls[-1]
    if call_text(start, arguments) != expression:
        return False
    if start == "IF(" and arguments[0].startswith("ISTEXT(") and arguments[-1] + '&""' in arguments:
        return False  # mended already
    if start in _PASSING_ON or is_whole_line(start, arguments):
        return any(_is_table_with_text(argument.strip(), names) for argument in arguments)
    return names.has_text(start)


def anchored(formula: str, cell: str) -> str:
    """ROW() and COLUMN() mean the first cell, as in a spill, and not each cell of an array."""

    def own_cell(start: str, arguments: list[str]) -> str | None:
        is_own = start in ("ROW(", "COLUMN(") and not arguments[0].strip()
        return f"{start}{cell})" if is_own else None

    return with_calls_replaced(formula, own_cell)
