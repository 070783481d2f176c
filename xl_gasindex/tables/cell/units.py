"""Units and base years as people write them, brought to one spelling each."""

import re
from collections.abc import Sequence
from functools import lru_cache

from .plain import tidy

_MONEY = {
    "ct": r"(?:(?:euro?|€)-?)?(?:cents?|ct\.?|¢)",
    "EUR": r"euros?|eur|€",
    "CHF": r"chf|sfr\.?|franken",
    "ATS": r"ats|ös|schilling",
    "DM": r"(?-i:DM)",
    "Pf": r"pfennig",
    "Rp": r"rappen|rp\.",
    "USD": r"usd|us-?\$|\$|(?:us-?)?dollar",
    "GBP": r"gbp|£",
    "p": r"pence|gbx",
    "CZK": r"czk|kč",
    "PLN": r"pln|zł",
    **{code: code for code in ("HUF", "DKK", "SEK", "NOK", "TEUR")},
}
_MEASURES = {
    "kWh": r"kwh(?:[ _]?\(?(?:h[sio]|th|el)\)?)?|kilowattstunden?",
    "MWh": r"mwh(?:[ _]?\(?(?:h[sio]|th|el)\)?)?|megawattstunden?",
    "GWh": r"gwh",
    "GJ": r"gj|gigajoule",
    "MJ": r"mj",
    "MMBtu": r"mmbtu",
    "therm": r"therms?|thm",
    "kW": r"kw|kilowatt",
    "MW": r"mw|megawatt",
    "t": r"(?:tonnen?|t)(?: ?co[2₂](?:e|eq|-?äq\.?)?)?",
    "m³": r"m[³3]|cbm|kubikmeter",
    "m²": r"m[²2]|qm|quadratmeter",
    "hl": r"hl|hektoliter|hectolitre",
    "l": r"l|liter|litre",
    "a": r"a|jahr|year",
    "Monat": r"monat|month|mon\.?",
    "h": r"h|stunde|std\.?|hour",
}
_LETTER = r"[^\W\d_]"
_ANY_MONEY = "|".join(_MONEY.values())
_ENERGY = f"{_MEASURES['kWh']}|{_MEASURES['MWh']}|mmbtu"
_MEASURE = (
    rf"(?:\d[\d.]*(?: 000)? ?)?(?:(?:{'|'.join(_MEASURES.values())})(?!{_LETTER})|{_LETTER}+[23]?)"
)
_PER = r" ?/ ?|[ _](?:per|pro|je)[ _]"
# A currency that we do not know shows by what it is paid for: "RON/MWh", "(öS/kWh)".
_OTHER_MONEY = (
    rf"(?!pre?i[sc]|wert|the|ttf|ncg|gas)"
    rf"(?:(?-i:[A-Z]{{3}})|(?:(?<=[(\[])|(?<=in ))[^\s\d/()]{{1,9}})"
    rf"(?=(?: ?/ ?| (?:per|pro|je) )(?:{_ENERGY}|gj|m[³3]))"
)
_UNIT = re.compile(
    rf"(?<!{_LETTER})(?:"
    rf"(?P<therm>(?:pence|gbp|p)(?:{_PER})th(?:erm|m)?)"
    rf"|(?P<glued>{_ANY_MONEY}|c)(?:{_PER}|[ _]|per|pro|)(?P<energy>{_ENERGY})(?!{_PER})"
    rf"|(?P<money>(?:(?:tsd|mio)\.? ?)?(?:{_ANY_MONEY})(?!-{_LETTER})|{_OTHER_MONEY})"
    rf"(?P<per>(?:{_PER})\(?{_MEASURE}(?:(?:{_PER}| und | ?[*·] ?){_MEASURE})*)?"
    rf")(?!{_LETTER})",
    re.I,
)
_BASE_YEAR = re.compile(
    r"(?<!\d)((?:19|20)\d\d)\s*=\s*100(?!\d)(?:[.,]0\b)?"
    r"|\b(?:(?:preis|index)?basis(?:jahr)?|base\s*year):?\s*((?:19|20)\d\d)\b(?![-/.,]\d)(?:\s*=\s*100)?"
    r"|(?<=VPI )((?:19|20)\d[05]|[6-9]6)\b",  # Statistik Austria's "VPI 2020"
    re.I,
)


def _spelled(text: str, spellings: dict[str, str]) -> str:
    known = (name for name, pattern in spellings.items() if re.fullmatch(pattern, text, re.I))
    return next(known, text)


def spelled_measure(text: str) -> str:
    """ "kWh" for "Kilowattstunde". Empty for what is no measure."""
    spelled = _spelled(text, _MEASURES)
    return spelled if spelled in _MEASURES else ""


def _canonical(found: re.Match[str]) -> str:
    if found["therm"]:
        return "p/therm"
    if found["glued"]:
        money = "ct" if found["glued"].lower() == "c" else _spelled(found["glued"], _MONEY)
        return f"{money}/{_spelled(found['energy'], _MEASURES)}"
    measures = re.split(rf"{_PER}| und | ?[*·] ?", found["per"] or "", flags=re.I)[1:]
    spelled = (_spelled(measure.lstrip("("), _MEASURES) for measure in measures)
    return "/".join([_spelled(found["money"], _MONEY), *spelled])


def unit_mentions(text: str) -> list[tuple[str, str, str]]:
    """Each unit of money in a text, with the text before and after it."""
    return [
        (text[: found.start()], _canonical(found), text[found.end() :])
        for found in _UNIT.finditer(text)
    ]


def is_energy_unit(unit: str) -> bool:
    """Money for energy, whether we can convert it or not."""
    return unit.partition("/")[2] in ("kWh", "MWh", "GWh", "GJ", "MJ", "MMBtu", "therm")


def is_exchange_rate(unit: str) -> bool:
    return _spelled(unit.partition("/")[2], _MONEY) in _MONEY


def leading_unit(units: Sequence[str], base_years: Sequence[str]) -> str:
    """A price before a base year, and that before a bare currency. Cents are per kWh."""
    prices = ["ct/kWh" if unit == "ct" else unit for unit in units if "/" in unit or unit == "ct"]
    return ", ".join(dict.fromkeys(prices or base_years or units))


def units_in(text: str) -> list[str]:
    """Each unit of money that the text mentions. One that we do not know keeps its words."""
    return list(dict.fromkeys(map(_canonical, _UNIT.finditer(text))))


def base_years_in(text: str) -> list[str]:
    return sorted({f"{('19' + ''.join(year))[-4:]}=100" for year in _BASE_YEAR.findall(text)})


@lru_cache(maxsize=1024)
def find_unit(text: str) -> str:
    """The unit or base year ("2020=100") in a heading. Several are joined by commas."""
    return leading_unit(units_in(text), base_years_in(text))


def without_unit(text: str) -> str:
    return _BASE_YEAR.sub(" ", _UNIT.sub(" ", text))


def split_unit(text: str) -> tuple[str, str]:
    """A number's text without its unit, and that unit."""
    found = _UNIT.search(text)
    if not found:
        return text, ""
    after = text[found.end() :]
    after = after.removeprefix(")") if "(" in found[0] and ")" not in found[0] else after
    return tidy(f"{text[: found.start()]} {after}"), _canonical(found)
