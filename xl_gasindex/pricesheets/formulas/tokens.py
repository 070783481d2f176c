"""Splits a formula into numbers, names and signs, in the spellings of print and of Excel."""

import re
from enum import Enum, auto
from typing import NamedTuple

from ...core.text import Text
from .tree import Source

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜ", "0123456789aeoxhklmnpst", "_")
_NAME = r"[^\W\d_²³¹½¼¾⅓⅔₀-₉][^\W²³¹]*"
_TOKEN = re.compile(
    r"(?P<number>[0-9]+(?:[.,][0-9]+)*|[½¼¾⅓⅔])"
    r"(?:(?<=[0-9]),[-–—]{1,2}(?=\s*(?:$|[€×·*)]|(?i:euro?)\b)))?"  # 12,– for whole euros
    r"(?:\s?(?P<unit>(?:(?i:euro?|ct|cent)\b|€)"
    r"(?:/(?i:[km]wh?|gj|jahr|year|monat|month|(?-i:a|t|m[²³]))(?!\w))*|[kM]Wh?\b))?"
    rf"|(?P<name>{_NAME})|(?P<sign><=|>=|<>|=<|=>|\S)"
)
_SIGNS = {
    **dict.fromkeys("*×·∙⋅•∗✕", "*"),
    **dict.fromkeys("/÷:∕⁄", "/"),
    **dict.fromkeys("-−–—‑", "-"),
    **dict.fromkeys(("<=", "=<", "≤"), "<="),
    **dict.fromkeys((">=", "=>", "≥"), ">="),
    **dict.fromkeys(("<>", "≠"), "<>"),
    **{sign: sign for sign in "+%;=<>()[]{}"},
}


class Kind(Enum):
    NUMBER = auto()
    NAME = auto()
    SIGN = auto()
    END = auto()


class Token(NamedTuple):
    kind: Kind
    text: str
    at: int
    unit: str = ""


def name_key(name: str) -> str:
    """AP0, AP_0 and AP₀ are one name."""
    return name.translate(_SUBSCRIPTS)


def is_name(text: str) -> bool:
    return bool(re.fullmatch(_NAME, text))


def numbers_in(text: str) -> list[str]:
    return [found["number"] for found in _TOKEN.finditer(text) if found["number"]]


def tokens_of(source: Source) -> list[Token]:
    tokens = []
    for found in _TOKEN.finditer(source.text):
        if found["number"]:
            tokens.append(Token(Kind.NUMBER, found["number"], found.start(), found["unit"] or ""))
        elif found["name"]:
            tokens.append(Token(Kind.NAME, found["name"], found.start()))
        elif found["sign"] in _SIGNS:
            tokens.append(Token(Kind.SIGN, _SIGNS[found["sign"]], found.start()))
        else:
            raise source.mistake(found.start(), _unknown(found["sign"]))
    return [*tokens, Token(Kind.END, "", len(source.text))]


def _unknown(sign: str) -> Text:
    if sign == ",":
        return Text(
            "A comma stands only inside a number. Separate arguments with ';'.",
            "Ein Komma steht nur innerhalb einer Zahl. Trennen Sie Argumente mit „;“.",
        )
    return Text(
        "'{sign}' is no part of a formula. It takes numbers, names, + − × / %, brackets and "
        "comparisons.",
        "„{sign}“ gehört nicht in eine Formel. Sie besteht aus Zahlen, Namen, + − × / %, Klammern "
        "und Vergleichen.",
        sign=sign if sign.isprintable() else f"U+{ord(sign):04X}",
    )
