"""Which cells equal a value, for lookups and criteria."""

import re
from collections.abc import Sequence

from ..conversions import loosely, same_text, shown
from ..values import BY_LANGUAGE, LAST_DIGITS, Array, Scalar, Unvouched

_LONGEST = 255
_WILDCARD = re.compile(r"~([*?~])|([*?])|(.)", re.S)


def _key(cell: Scalar) -> object:
    if isinstance(cell, bool):
        return (cell,)  # or it would equal 1
    if isinstance(cell, float):
        return shown(cell)
    return loosely(cell) if isinstance(cell, str) else cell


def _index(array: Array) -> dict[object, list[int]]:
    places: dict[object, list[int]] = {}
    for place, cell in enumerate(array.cells):
        places.setdefault(_key(cell), []).append(place)
    return places


def _sure(_: Array) -> set[tuple[type, Scalar]]:
    return set()


def has_wildcards(value: Scalar) -> bool:
    return isinstance(value, str) and ("*" in value or "?" in value or "~" in value)


def places_of(wanted: Scalar, array: Array, *, wildcards: bool) -> Sequence[int]:
    if isinstance(wanted, str) and len(wanted) > _LONGEST:
        raise Unvouched
    if wildcards and isinstance(wanted, str) and has_wildcards(wanted):
        return _fitting(wanted, array)
    places = array.derived(_index).get(_key(wanted), ())
    if (type(wanted), wanted) not in (sure := array.derived(_sure)):
        for cell in {array.cells[place] for place in places}:
            if isinstance(cell, str) and isinstance(wanted, str):
                same_text(cell, wanted)
            elif cell != wanted:
                raise Unvouched(LAST_DIGITS)
        sure.add((type(wanted), wanted))
    return places


def _fitting(pattern: str, array: Array) -> list[int]:
    if re.search(r"~(?![*?])", pattern.replace("~~", "")):
        raise Unvouched
    exact, loose = _pieces(pattern.lower()), _pieces(loosely(pattern))
    places = []
    for place, cell in enumerate(array.cells):
        if isinstance(cell, str):
            fits = _fits(exact, cell.lower())
            if fits and len(cell) > _LONGEST:  # Excel's wildcards may miss so long a text
                raise Unvouched
            if fits != _fits(loose, loosely(cell)):
                raise Unvouched(BY_LANGUAGE)
            if fits:
                places.append(place)
    return places


def _pieces(pattern: str) -> list[re.Pattern[str]]:
    """What stands between the stars. Searching for each in turn cannot backtrack."""
    pieces = [r"\A"]
    for escaped, wildcard, plain in _WILDCARD.findall(pattern):
        if wildcard == "*":
            pieces.append("")
        else:
            pieces[-1] += "." if wildcard else re.escape(escaped or plain)
    pieces[-1] += r"\Z"
    return [re.compile(piece, re.S) for piece in pieces]


def _fits(pieces: list[re.Pattern[str]], cell: str) -> bool:
    start = 0
    for piece in pieces:
        if not (found := piece.search(cell, start)):
            return False
        start = found.end()
    return True
