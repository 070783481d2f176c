"""What a series says that it is."""

import re
from collections.abc import Sequence
from enum import Enum

from .hubs import hub_mentioned
from .series import Series
from .text import Text
from .units import is_energy_price


class Commodity(Enum):
    GAS = Text("gas prices", "Gaspreise")
    POWER = Text("power prices", "Strompreise")
    CARBON = Text("CO2 prices", "CO2-Preise")
    OIL = Text("oil prices", "Ölpreise")
    COAL = Text("coal prices", "Kohlepreise")
    HEAT_INDEX = Text("the Wärmepreisindex", "den Wärmepreisindex")
    OTHER_INDEX = Text(
        "an index of other prices or of wages", "einen anderen Preis- oder Lohnindex"
    )


# Abbreviations count in capitals only.
_WORDS = {
    Commodity.GAS: r"gas\b|\b(?:erd)?gas(?:preis|price|future|index|markt|versorg)"
    r"|\b(?-i:EGIX|[ÖO]E?GPI?)\b",
    Commodity.POWER: r"\bstrom(?:\b|preis|future|börse|markt|termin)|\bpower\b|electricity|phelix"
    r"|^peak$"
    r"|\b(?:german|austrian) base|\bpeak ?load\b|\b(?-i:[ÖO]E?SPI|DEB[MQY]|ATB[MQY])\b",
    Commodity.CARBON: r"\bco[2₂]\b|\b(?-i:EUA|ECarbix)\b|emissions(?:recht|zertifikat|preis)",
    Commodity.OIL: r"heizöl|rohöl|\b(?:oil|brent|ölpreis)\b|\b(?-i:HEL)\b",
    Commodity.COAL: r"kohle(?:\b|preis)|\bcoal\b|\b(?-i:API ?2)\b",
    Commodity.HEAT_INDEX: r"wärmepreisindex|\b(?-i:WPI|C?C13-77)\b",
    Commodity.OTHER_INDEX: r"\b(?-i:H?VPI|CPI|PPI)\b|verbraucherpreis|erzeugerpreis"
    r"|lohn(?:\b|index)|(?:consumer|producer) price|investitionsgüter|verdienst"
    r"|(?:bau|großhandels|einfuhr|import|ausfuhr)preisindex|baukosten|tarifindex",
}
_PATTERNS = {commodity: re.compile(words, re.I) for commodity, words in _WORDS.items()}


# CC13-0455 "Fernwärme" is not the Wärmepreisindex. In a title, the word says nothing of the values.
_DISTRICT_HEAT = re.compile(r"fernwärme\b", re.I)
_DATA = re.compile(
    r"preis|price|index|indizes|future|settl|kurs|notierung|termin|spot|base|peak|phelix|verdienst"
    r"|\b(?:cal|eex|ice|front\w*)\b|/[mk]wh|=\s*100",
    re.I,
)
_COMPANY = re.compile(r"\b(?:gmbh|(?-i:AG|KG|SE))\b|(?<!kraft)werke\b|versorg(?:ung|er)\b", re.I)
_BESIDES = re.compile(r"\b(?:zzgl|zuzüglich|ex[ck]l|in[ck]l|ohne|without|plus)\w*\b.*", re.I)
# A company, a source, the purpose of a workbook, or a list of subjects.
_NO_DATA = re.compile(
    rf"{_COMPANY.pattern}|^(?:quelle|source)|anpassung|umstellung|klausel|vertrag|formel"
    r"|kalkulation|preisblatt|\w- (?:und|u\.|&) ",
    re.I,
)


def names_its_data(title: str) -> bool:
    """As "Strompreise" or a bare "Strom" do, and "Uniper Power" does not."""
    if _NO_DATA.search(title):
        return False
    rest = title
    for pattern in _PATTERNS.values():
        rest = re.sub(rf"\w*(?:{pattern.pattern})", "", rest, flags=re.I)
    return bool(_DATA.search(title) or hub_mentioned(title)) or not re.search(r"[^\W\d]{4}", rest)


def is_company(title: str) -> bool:
    return bool(_COMPANY.search(title)) and not _DATA.search(title)


def mentions_commodity(text: str) -> bool:
    return bool(_mentioned([text]))


def _mentioned(labels: Sequence[str]) -> dict[Commodity, str]:
    found: dict[Commodity, str] = {}
    for label in labels:
        if hub_mentioned(label):
            found.setdefault(Commodity.GAS, label)
        for commodity, pattern in _PATTERNS.items():
            if pattern.search(_BESIDES.sub("", label)):
                found.setdefault(commodity, label)
    return found


def commodities_of(series: Series) -> dict[Commodity, str]:
    """Each with the label that says so. The series' own names go before the titles above it."""
    said: dict[Commodity, str] | None = series.memo.get(Commodity)
    if said is None:
        in_titles = _mentioned(series.titles)
        said = _mentioned(series.names) or (in_titles if len(in_titles) == 1 else {})
        if not said and series.name in series.names and _DISTRICT_HEAT.match(series.name):
            said = {Commodity.OTHER_INDEX: series.name}
        series.memo[Commodity] = said
    return said


def is_exchange_price(series: Series) -> bool:
    """Such a price can move thirtyfold within two years, which no official index does."""
    if not series.period_months or is_energy_price(series.stated_unit):
        return True
    traded = {Commodity.GAS, Commodity.POWER, Commodity.CARBON}
    return not series.stated_unit and not traded.isdisjoint(commodities_of(series))
