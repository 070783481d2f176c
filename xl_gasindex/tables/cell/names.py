"""The words of a heading or title that name a series, and the other ways to call it."""

import re
from functools import lru_cache

from ...core.hubs import hub_called
from .plain import tidy
from .units import without_unit

# Words that any table of prices or indices may use. They tell no series from another.
_COMMON = re.compile(
    r"(?:abrechnungs|schluss|tages|monats|quartals|jahres|index)?"
    r"(?:preise?|kurse?|werte?|index|stand|stände|reihen?|daten|zahl(?:en)?)|indizes|indices"
    r"|(?:monats|quartals|jahres)?(?:mittel(?:werte?)?|durchschnitte?)|mean|average|punkte|points"
    r"|prices?|values?|px|settl\w*|abrechnung|messzahl(?:en)?|angaben|einheit|unit|tabelle|table"
    r"|last|close|closing|zuletzt|letzter|schluss|adj|adjusted|official|final|daily|täglich\w*"
    r"|futures?|kontrakte?|contracts?|produ[ck]te?|lieferung|front|trade[sd]?|tag|day"
    r"|monate?|months?|monthly|monatlich\w*|quartale?|quarters?|jahre?|years?|woche|kw"
    r"|schließen|berichtigter"
    r"|vorläufig\w*|endgültig\w*|aktuell\w*|alle|all|sind|are|in|im|de[rsn]|die|das|of|für|for|bis",
    re.I,
)
WORD = re.compile(r"[^\W\d_]+")
_CODE = re.compile(r"\b(?:[A-Z]{2,3}\d\d[A-Z]?\d?|GP|WZ)-[\dA-Z][\w.-]*(?: \d{1,3}(?!\w|[.,]\d))*")
_BRACKET = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]")
_SYMBOL = re.compile(r"[A-ZÄÖÜ]\w{0,4}|.*\d.*")
CHARGE = re.compile(r"umlage|entgelt|abgabe|steuer|aufschlag|levy", re.I)
_GOODS = re.compile(r"Gas|Öl|Strom|Wärme|Holz|Kohle")
_DEFINITION = re.compile(r"([A-ZÄÖÜ][A-ZÄÖÜ\d]?)(?: [-–] |: | ?= ?)([^\W\d].*)")  # L = Lohn
_IN_POINTS = re.compile(r"[(\[](?:in )?(?:index)?punkten?[)\]]", re.I)
_FOOTNOTE = re.compile(r"(?: ?\*+\)?| ?[¹²³⁴]⁾?| \d\))$")
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")


def words_of(text: str) -> list[str]:
    return WORD.findall(_CAMEL_CASE.sub(" ", text))


def telling_words(text: str) -> list[str]:
    return [hub_called(word) or word for word in words_of(text) if not _COMMON.fullmatch(word)]


def codes_in(text: str) -> list[str]:
    """Those of the statistical offices: GP19-3522 27, CC13-77."""
    return _CODE.findall(text)


def without_brackets(text: str) -> str:
    return tidy(_BRACKET.sub(" ", text))


def name_in(text: str) -> str:
    """The text without its unit, and without what that leaves behind."""
    name = tidy(re.sub(r"[(\[]\s*(?:in)?\s*[)\]]|=", " ", without_unit(text)))
    name = re.sub(r"[,;]? ?(?:\bin )?([)\]])", r"\1", name)
    return _FOOTNOTE.sub("", re.sub(r"(?:^| )in$", "", name)).strip(" ,:;_-–·")


@lru_cache(maxsize=4096)
def other_spellings(name: str) -> tuple[str, ...]:
    """What stands for the whole of "GP19-353 Fernwärme" or "Lohnindex (L)": either half."""
    codes = codes_in(name)
    inside = (one or other for one, other in _BRACKET.findall(name))
    symbols = [text for text in inside if _SYMBOL.fullmatch(text)]
    if CHARGE.search(name):  # "Speicherumlage (Gas)" is not the gas
        symbols = [text for text in symbols if not hub_called(text) and not _GOODS.fullmatch(text)]
    rest = name
    for part in (*symbols, *codes):
        rest = re.sub(rf"[(\[]{re.escape(part)}[)\]]|(?<!\S){re.escape(part)}(?!\w)", " ", rest)
    spellings = (*codes, *symbols, tidy(rest).strip(" ,:;-–·"))
    if defined := _DEFINITION.fullmatch(name):
        spellings += defined.groups()[: 1 if defined[1].endswith("0") else 2]  # L0 is a base
    spellings += (tidy(_IN_POINTS.sub("", name)),)
    return tuple(spelling for spelling in spellings if spelling and spelling != name)
