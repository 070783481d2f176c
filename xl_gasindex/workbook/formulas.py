"""Finds and renames calls of our functions in the text of a formula."""

import re
from collections.abc import Callable, Collection

from ..functions.catalogue import FUNCTIONS

LITE_PREFIX = "_xldudf_"

_TEXT = r'"(?:[^"]|"")*"'
_QUOTED = r"'(?:[^']|'')*'"
_BRACKETS = r"\[(?:[^\[\]']|'.|\[(?:[^\[\]']|'.)*\])*\]"
# Classic xlwings calls are saved with their add-in: [1]!oegp(…) or 'C:\…\x.xlam'!oegp(…).
_ADD_IN = rf"(?:{_QUOTED}|\[\d+\]|[\w.]+\.xla?m)!"
_PREFIX = rf"(?:{_ADD_IN})?(?<![\w.])(?:{LITE_PREFIX}|_xludf\.|_xll\.)?"
_CALL = rf"{_PREFIX}(?P<function>{'|'.join(FUNCTIONS)})\("
_EXTERNAL = r"(?P<external>(?:\[\d+\][\w.]*|'\[\d+\](?:[^']|'')*')![\w$.]+(?::[\w$]+)?)"
_NAME = rf"(?<![\w.!$])(?P<name>[^\W\d][\w.]*+)(?P<columns>{_BRACKETS})?(?![(!])"
_OWN_TABLE = rf"(?P<own_columns>{_BRACKETS})"
_TOKEN = re.compile("|".join((_TEXT, _CALL, _EXTERNAL, _QUOTED, _OWN_TABLE, _NAME)), re.I)


def called(formula: str) -> list[str]:
    return [found["function"].upper() for found in _TOKEN.finditer(formula) if found["function"]]


def is_bare_call(formula: str) -> bool:
    """Whether the formula starts with a call of ours, not with a function that picks from it."""
    return bool((found := _TOKEN.match(formula)) and found["function"])


def links_elsewhere(formula: str) -> bool:
    return any(found["external"] for found in _TOKEN.finditer(formula))


def rewrite(
    formula: str,
    *,
    call: Callable[[str], str | None] = lambda _: None,
    name: Callable[[str, str], str | None] = lambda *_: None,
) -> str:
    """Replaces calls (up to their bracket), and names with any [columns].

    Where the replacement is None, the text stays.
    """

    def replacement(found: re.Match[str]) -> str:
        new = None
        if found["function"]:
            new = call(found["function"].upper())
        elif found["name"]:
            new = name(found["name"], found["columns"] or "")
        elif found["own_columns"]:
            new = name("", found["own_columns"])
        return found[0] if new is None else new

    return _TOKEN.sub(replacement, formula)


def for_lite(formula: str, shadowed: Collection[str] = ()) -> str:
    """Without the prefix, Excel does not bind a stored call to the add-in."""
    return rewrite(formula, call=lambda name: None if name in shadowed else f"{LITE_PREFIX}{name}(")
