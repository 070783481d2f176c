"""Finds and renames calls of our functions in the text of a formula."""

import re
from collections.abc import Collection

from ..functions.catalogue import FUNCTIONS

LITE_PREFIX = "_xldudf_"

TEXT = r'"(?:[^"]|"")*+"'
QUOTED = r"'(?:[^']|'')*+'"
BRACKETS = r"\[(?:[^\[\]']|'.|\[(?:[^\[\]']|'.)*+\])*+\]"
# Classic xlwings calls are saved with their add-in: [1]!oegp(…) or 'C:\…\x.xlam'!oegp(…).
_ADD_IN = rf"(?:{QUOTED}|\[\d+\]|[\w.]+\.xla?m)!"
# LibreOffice saves the calls of our extension as XLGASINDEX.OEGP(…).
_PREFIX = rf"(?:{_ADD_IN})?(?<![\w.])(?:{LITE_PREFIX}|_xludf\.|_xll\.|XLGASINDEX\.)?"
OUR_CALL = rf"{_PREFIX}(?P<function>{'|'.join(FUNCTIONS)})\("
_TOKEN = f"(?i){TEXT}|{OUR_CALL}|{QUOTED}|{BRACKETS}"
_ANY_CALL = rf"{TEXT}|{QUOTED}|{BRACKETS}|(?<![\w.])([\w.]+)\("
# Our LibreOffice extension puts one of these around a table: to read it, or to say it has no room.
_WRAPPED = re.compile(
    r"INDEX\((.+),ROW\(\)-MIN\(ROW\(\)\)\+1,COLUMN\(\)-MIN\(COLUMN\(\)\)\+1\)"
    r'|IF\(ISTEXT\("xl-gasindex: (?:[^"]|"")*+"\),NA\(\),(.+)\)',
    re.S,
)


def unwrapped(array_formula: str) -> str:
    found = _WRAPPED.fullmatch(array_formula)
    return (found[1] or found[2]) if found else array_formula


def called(formula: str) -> list[str]:
    return [
        found["function"].upper() for found in re.finditer(_TOKEN, formula) if found["function"]
    ]


def has_call_in_lower_case(formula: str) -> bool:
    """That is how LibreOffice saves a function that it does not know."""
    return any(name.islower() for name in re.findall(_ANY_CALL, formula))


def for_lite(formula: str, shadowed: Collection[str] = ()) -> str:
    """Without the prefix, Excel does not bind a stored call to the add-in."""

    def prefixed(found: re.Match[str]) -> str:
        name = (found["function"] or "").upper()
        return f"{LITE_PREFIX}{name}(" if name and name not in shadowed else found[0]

    return re.sub(_TOKEN, prefixed, formula)
