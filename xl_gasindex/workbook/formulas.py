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
_TOKEN = re.compile("|".join((_TEXT, _CALL, _EXTERNAL, _QUOTED, _BRACKETS, _NAME)), re.I)


def called(formula: str) -> list[str]:
    return [found["function"].upper() for found in _TOKEN.finditer(formula) if found["function"]]


def rewrite(
    formula: str,
    *,
    call: Callable[[str], str | None] = lambda _: None,
    name: Callable[[str, str], str | None] = lambda *_: None,
    external: str | None = None,
) -> str:
    """Replaces calls (up to their bracket), names with any [columns], and links to other files.

    Where the replacement is None, the text stays.
    """

    def replacement(found: re.Match[str]) -> str:
        new = None
        if found["function"]:
            new = call(found["function"].upper())
        elif found["name"]:
            new = name(found["name"], found["columns"] or "")
        elif found["external"]:
            new = external
        return found[0] if new is None else new

    return _TOKEN.sub(replacement, formula)


def for_lite(formula: str, shadowed: Collection[str] = ()) -> str:
    """Without the prefix, Excel does not bind a stored call to the add-in."""
    return rewrite(formula, call=lambda name: None if name in shadowed else f"{LITE_PREFIX}{name}(")
