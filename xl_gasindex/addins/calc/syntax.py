"""The calls and comparisons in the text of a Calc formula."""

import re
from collections.abc import Callable

_PIECE = re.compile(
    r"""\"(?:[^"]|"")*"|'(?:[^']|'')*'|\[(?:[^\[\]]|\[[^\[\]]*\])*\]|[\w.]+\(?|<>|[<>]=|.""", re.S
)


def with_calls_replaced(formula: str, replacement: Callable[[str, list[str]], str | None]) -> str:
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


def call_text(start: str, arguments: list[str]) -> str:
    return f"{start}{';'.join(arguments)})"


def calls_in(formula: str) -> list[tuple[str, list[str]]]:
    """The inner ones come first."""
    found: list[tuple[str, list[str]]] = []
    with_calls_replaced(formula, lambda start, arguments: found.append((start, arguments)))
    return found


def equation(expression: str) -> tuple[str, str, str] | None:
    """The two sides of its outermost `=` or `<>`, with that sign between them."""
    pieces, depth = _PIECE.findall(expression), 0
    for place, piece in enumerate(pieces):
        depth += piece.endswith(("(", "{")) - (piece in (")", "}"))
        if not depth and piece in ("=", "<>"):
            return "".join(pieces[:place]), piece, "".join(pieces[place + 1 :])
    return None


def is_whole_line(start: str, arguments: list[str]) -> bool:
    """INDEX gives a whole row or column for a 0."""
    return start == "INDEX(" and any(place.strip() in ("0", "") for place in arguments[1:])
