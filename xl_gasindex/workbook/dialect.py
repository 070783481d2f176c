"""Where the engine would read a formula otherwise than Excel: mended, or else refused."""

import re
from collections.abc import Collection
from functools import cache
from typing import NamedTuple

import formualizer

_RANGE = re.compile(r"(.+!)?(\$?[A-Z]+)(\$?\d+)?:(\$?[A-Z]+)(\$?\d+)?")
# These take single values, so they leave a range as it would be without them.
_SCALAR = ("(", "IF(", "IFERROR(", "ROUND(", "ROUNDUP(", "ROUNDDOWN(", "ABS(", "INT(")
_SINGLE = "_XLFN.SINGLE("
_GERMAN_FORMAT = re.compile(r"JJ|TT|0,0|#\.##")
_DATE_IN_DIGITS = re.compile(r'"(?:(?:TT?|MM?|JJ|JJJJ)[-./ ])+(?:TT?|MM?|JJ|JJJJ)"')


class BeyondEngine(Exception):
    """Says why a formula cannot be computed without Excel."""


class _Call(NamedTuple):
    name: str
    intersects: bool


def for_engine(text: str, title: str, *, is_array: bool, filtered: Collection[str]) -> str:
    """`filtered` are the sheets with hidden rows. Raises BeyondEngine.

    An error would not do in its place, because IFERROR around it would make a figure of it.
    """
    try:
        formualizer.parse(f"={text}")
        tokens = formualizer.tokenize(f"={text}").tokens()
    except (formualizer.ParserError, formualizer.TokenizerError):
        raise BeyondEngine("the formula has a syntax that is unknown outside Excel") from None
    calls, pieces = [_Call("", not is_array)], []
    for token in tokens:
        piece, subtype = token.value, str(token.subtype)
        if subtype == "Open":
            name = piece.upper()
            _check_function(name, title in filtered or any(sheet in text for sheet in filtered))
            calls.append(_Call(name, name == _SINGLE or (name in _SCALAR and calls[-1].intersects)))
            piece = "GX_FIT(1,1," if name == _SINGLE else piece
        elif subtype == "Close":
            calls.pop()
        elif subtype == "Range" and calls[-1].intersects:
            piece = _intersected(piece)
        elif subtype == "Text" and calls[-1].name == "TEXT(":
            piece = _english_format(piece)
        pieces.append(piece)
    return "".join(pieces)


def _check_function(call: str, sees_hidden_rows: bool) -> None:
    name = call.removesuffix("(")
    if name in ("SUBTOTAL", "_XLFN.AGGREGATE") and sees_hidden_rows:
        raise BeyondEngine(f"{name} depends on hidden or filtered rows, which only Excel follows")
    is_known = call in ("(", "{", _SINGLE) or name.startswith(("GX_", "_XLPM.")) or _knows(name)
    if not is_known:
        raise BeyondEngine(f"the function {name} is unknown outside Excel")


@cache
def _knows(function: str) -> bool:
    trial = formualizer.Workbook()
    trial.add_sheet("Trial")
    trial.set_formula("Trial", 1, 1, f"={function}()")
    result = trial.evaluate_cell("Trial", 1, 1)
    return not (isinstance(result, dict) and result.get("kind") in ("Name", "NImpl"))


def _intersected(reference: str) -> str:
    """Where one value is expected, Excel takes the range's cell in the formula's row or column."""
    found = _RANGE.fullmatch(reference)
    if not found:
        return reference
    corner = f"{found[1] or ''}{found[2]}{found[3] or '$1'}"
    row = "1" if found[3] and found[3] == found[5] else f"ROW()-ROW({corner})+1"
    column = "1" if found[2] == found[4] else f"COLUMN()-COLUMN({corner})+1"
    return f"IF(MIN({row},{column})<1,#VALUE!,INDEX({reference},{row},{column}))"


def _english_format(literal: str) -> str:
    """Format codes are stored in the language of the Excel that they were typed in."""
    if not _GERMAN_FORMAT.search(literal):
        return literal
    if _DATE_IN_DIGITS.fullmatch(literal):
        return literal.replace("T", "D").replace("J", "Y")
    raise BeyondEngine(f"TEXT with the German format {literal} needs a German Excel")
