"""What a column's heading says, in German or English."""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from .cell.labels import read_period
from .cell.numbers import find_unit, without_unit
from .cell.plain import tidy
from .contracts import Label, find_label


class Role(Enum):
    UNKNOWN = auto()
    TRADING_DAY = auto()
    DATE = auto()
    AS_OF = auto()
    MONTH = auto()
    YEAR = auto()
    CONTRACT = auto()
    DELIVERY_END = auto()
    SERIES = auto()
    UNIT = auto()
    FLAG = auto()
    SETTLEMENT = auto()
    PRICE = auto()
    LAST = auto()
    IGNORED = auto()


# Best first: where several columns hold dates, the first role here is the trading day.
TIME_ROLES = (Role.TRADING_DAY, Role.DATE, Role.AS_OF, Role.MONTH)
VALUE_ROLES = (Role.SETTLEMENT, Role.PRICE, Role.LAST)

_WHOLE_HEADINGS = {
    Role.TRADING_DAY: "handelstag handelsdatum börsentag tradingday tradeday tradedate tradingdate "
    "traddt settlementdate businessdate abrechnungstag abrechnungsdatum",
    Role.DATE: "datum date day tag stichtag timestamp datetime zeitpunkt",
    Role.AS_OF: "stand",
    Role.MONTH: "monat monate month months berichtsmonat zeitraum periode period zeit time "
    "jahrmonat jahrmonate monatjahr yearmonth yearmonths timeperiod",
    Role.YEAR: "jahr year",
    Role.CONTRACT: "kontrakt vertrag produkt product contract contractname contractmonth strip "
    "maturity maturitydate fälligkeit laufzeit tenor delivery deliveryperiod deliverymonth "
    "deliverystart deliveryyear lieferung liefermonat lieferperiode lieferzeitraum lieferjahr "
    "lieferquartal lieferbeginn frontmonat",
    Role.DELIVERY_END: "lieferende deliveryend",
    Role.SERIES: "hub markt market marktgebiet marketarea area handelsplatz reihe series serie "
    "code shortcode productcode produktcode symbol name bezeichnung indexname",
    Role.UNIT: "einheit unit basis basisjahr base baseyear",
    Role.FLAG: "flag status kennzeichen qualität",
    Role.PRICE: "preis preise price prices wert werte value values obsvalue kurs index indexwert "
    "futures future",
}
_ROLES = {word: role for role, words in _WHOLE_HEADINGS.items() for word in words.split()}
_ROLE_PATTERNS = {
    Role.IGNORED: re.compile(
        r"%|\b(?:open|high|low|bid|ask|hoch|tief|geld|brief|vol|oi|chg|prev|previous|prior|nr|"
        r"lots|trades|anzahl|menge|umsatz|expiry|verfall|delta|eröffn\w*|vortag\w*|diff\w*|"
        r"volum\w*|change|veränd\w*|änderung\w*|höchst\w*|tiefst\w*|openinterest)\b"
    ),
    Role.SETTLEMENT: re.compile(r"settl|abrechnungs(?:preis|kurs)|\babrechnung\b"),
    Role.LAST: re.compile(r"\b(?:last|close|closing|zuletzt|letzter|schluss\w*)\b"),
}
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")


class Heading(NamedTuple):
    text: str  # as it stands in the cell
    name: str  # without unit and contract
    role: Role
    unit: str
    label: Label | None


@lru_cache(maxsize=1024)
def read_heading(text: str) -> Heading:
    unit = find_unit(text)
    name = tidy(re.sub(r"\(\s*(?:in)?\s*\)|\[\s*(?:in)?\s*\]|=", " ", without_unit(text)))
    name = re.sub(r"(?:^| )in$", "", name).strip(" ,:;_")
    plain = tidy(_BRACKETS.sub(" ", name))
    label = find_label(plain.replace("_", " ")) if plain else None
    for bracket in () if label else _BRACKETS.findall(name):
        period = read_period(bracket[1:-1])
        label = Label(period, plain) if period and not bracket[1:-1].isdigit() else label
    if label:
        name = plain = label.rest
    role = _ROLES.get(re.sub(r"[\W_]", "", plain).lower(), Role.UNKNOWN)
    words = _CAMEL_CASE.sub(" ", name).replace("_", " ").lower()
    if "%" in words or role is Role.UNKNOWN:
        matches = (role for role, pattern in _ROLE_PATTERNS.items() if pattern.search(words))
        role = next(matches, Role.PRICE if unit and not name else Role.UNKNOWN)
    return Heading(text, name, role, unit, label)
