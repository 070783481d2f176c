"""What a column's heading says, in German or English."""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from ...core.hubs import hub_called
from ...core.units import PERCENT
from .contracts import Label, find_label
from .labels import read_period
from .names import codes_in, name_in, telling_words, without_brackets, words_of
from .sentences import CHANGE, unit_of_heading
from .units import is_energy_unit


class Role(Enum):
    UNKNOWN = auto()
    TRADING_DAY = auto()
    DATE = auto()
    AS_OF = auto()
    MONTH = auto()
    QUARTER = auto()
    YEAR = auto()
    CONTRACT = auto()
    DELIVERY_END = auto()
    SERIES = auto()
    UNIT = auto()
    FLAG = auto()
    REMARK = auto()
    SETTLEMENT = auto()
    PRICE = auto()
    LAST = auto()
    ADJUSTED = auto()  # Yahoo's second closing price
    VALUE = auto()  # "Wert", "Index" or "Kurs", which need not be a price
    EXTRA = auto()  # open, high, low, volume, a running number
    RATE = auto()


DATE_ROLES = (Role.TRADING_DAY, Role.DATE, Role.AS_OF)
TIME_ROLES = (*DATE_ROLES, Role.MONTH)
PERIOD_ROLES = (*TIME_ROLES, Role.QUARTER, Role.YEAR)
QUOTE_ROLES = (Role.SETTLEMENT, Role.PRICE, Role.LAST, Role.ADJUSTED)
VALUE_ROLES = (*QUOTE_ROLES, Role.VALUE)

_WHOLE_HEADINGS = {
    Role.TRADING_DAY: "handelstag handelsdatum börsentag tradingday tradeday tradedate tradingdate "
    "traddt settlementdate businessdate abrechnungstag abrechnungsdatum",
    Role.DATE: "datum date day tag stichtag timestamp datetime zeitpunkt kursdatum "
    "preisdatum notierungsdatum notierungstag bewertungstag pricedate pricingdate quotedate",
    Role.AS_OF: "stand",
    Role.MONTH: "monat monate month months berichtsmonat zeitraum periode period zeit time "
    "jahrmonat jahrmonate monatjahr yearmonth yearmonths monthyear timeperiod reportingmonth "
    "berichtszeitraum referenceperiod mois mese kalendermonat indexmonat bezugsmonat "
    "referenzmonat mmjjjj",
    Role.QUARTER: "quartal quartale quart qu qrt vj quarter quarters vierteljahr berichtsquartal "
    "jahrquartal jahrquartale quartaljahr yearquarter yearquarters qtr trimestre",
    Role.YEAR: "jahr jahre year years berichtsjahr reportingyear kalenderjahr gasjahr heizperiode "
    "gaswirtschaftsjahr wirtschaftsjahr année anno",
    Role.CONTRACT: "kontrakt vertrag produkt product contract contractname contractmonth strip "
    "maturity maturitydate fälligkeit laufzeit tenor delivery deliveryperiod deliverymonth "
    "deliverystart deliveryyear lieferung liefermonat lieferperiode lieferzeitraum lieferjahr "
    "lieferquartal lieferbeginn frontmonat contrat",
    Role.DELIVERY_END: "lieferende deliveryend",
    Role.SERIES: "hub markt market marktgebiet marketarea area handelsplatz reihe series serie "
    "code shortcode productcode produktcode symbol name bezeichnung indexname kategorie category "
    "erzeugnis systematik indikator indicator sparte commodity energieträger",
    Role.UNIT: "einheit unit basis basisjahr base baseyear maßeinheit masseinheit währung currency",
    Role.FLAG: "flag status kennzeichen qualität",
    Role.REMARK: "bemerkung bemerkungen anmerkung anmerkungen hinweis kommentar notiz note notes "
    "comment remark remarks fußnote quelle source giltfür gültigfür preisperiode verwendung",
    Role.PRICE: "preis preise price prices prix futures future",
    Role.VALUE: "wert werte value values obsvalue kurs index indexwert",
    Role.EXTRA: "nr lfdnr no id pos nummer zeile monatnr monatsnr version erster eurusd usdeur "
    "kontrakte contracts stunden lieferstunden uhrzeit handelstagnr tagnr "
    "kw woche week kalenderwoche wochentag vorjahr vormonat "
    "vorjahresmonat vorjahreswert vorjahresquartal",
}
_ROLES = {word: role for role, words in _WHOLE_HEADINGS.items() for word in words.split()}
_EXTRA = re.compile(
    r"\b(?:open|high|low|bid|ask|hoch|tief|geld|brief|vol|oi|prev|previous|prior|lots|trades|"
    r"anzahl|menge|umsatz|expiry|verfall|delta|er(?:ö|oe)ffn\w*|öffnen|"
    r"tages(?:hoch|tief)|vortag\w*|vorjahr|vormonat|"
    r"volum(?!\w*preis)\w*|openinterest|(?:höchst|tiefst)(?:kurs|preis|wert|stand)?)\b"
)
EARLIER = re.compile(
    r"\b(?:vorjahr(?:es(?:monat|wert|quartal))?|vormonat|(?:previous|prior) (?:year|month))\b", re.I
)
_WITH_EXTRA = {"interest", "mwh", "gwh", "kwh", "mw", "handelstage", "tage", "total", "best"}
_QUOTES = {
    Role.SETTLEMENT: re.compile(r"settl|abrechnungs(?:preis|kurs)|\babrechnung\b"),
    Role.ADJUSTED: re.compile(r"\badj(?:usted)? close\b|berichtigter kurs"),
    Role.LAST: re.compile(r"\b(?:last|close|closing|zuletzt|letzter|schluss\w*|schließen)\b"),
}
# "in %" or "(%)", but not "inkl. 19 % USt".
_PERCENT = re.compile(r"(?<!\d)(?<!\d )%|\bin (?:prozent|percent)\b", re.I)


class Heading(NamedTuple):
    text: str  # as it stands in the cell
    name: str  # without unit and contract
    role: Role
    unit: str = ""
    label: Label | None = None
    is_name: bool = False  # unlike "Preis" or "Index", it tells one series from another
    hints_at_extra: bool = False  # a word such as "Menge" among others


@lru_cache(maxsize=1024)
def read_heading(text: str) -> Heading:
    unit = unit_of_heading(text)
    name = name_in(text) if unit else name_in(text) or text
    label = _label_in(name)
    name = label.rest if label else name
    unit = PERCENT if _PERCENT.search(name) else unit
    words = " ".join(words_of(name)).lower()
    hints = bool(_EXTRA.search(words)) and not re.search(r"\w- ", name)  # Hoch- und Tiefbau
    role = _role(name, words, unit)
    is_name = role in (Role.UNKNOWN, *QUOTE_ROLES) and bool(telling_words(name) or codes_in(name))
    is_code = name.isdigit() and not label
    return Heading(text, name, role, unit, label, is_name or is_code, hints)


def _label_in(name: str) -> Label | None:
    plain = without_brackets(name)
    if codes_in(name):
        return None
    if label := plain and find_label(plain.replace("_", " ")):
        return label
    inside = (text for text in re.findall(r"[(\[]([^()\[\]]*)[)\]]", name) if not text.isdigit())
    period = next(filter(None, map(read_period, inside)), None)
    return Label(period, plain) if period else None


def _role(name: str, words: str, unit: str) -> Role:
    is_bare_percent = unit == PERCENT and set(telling_words(words)) <= {"prozent"}
    if name == "#":
        return Role.EXTRA
    if CHANGE.search(name.replace("_", " ")) or (is_bare_percent and "index" not in words):
        return Role.RATE
    if role := _ROLES.get(re.sub(r"[\W_]", "", without_brackets(name)).lower()):
        return role
    if _EXTRA.search(words):
        others = set(telling_words(_EXTRA.sub(" ", words))) - _WITH_EXTRA
        return Role.EXTRA if all(map(hub_called, others)) else Role.UNKNOWN
    if role := next((role for role, pattern in _QUOTES.items() if pattern.search(words)), None):
        return role
    if unit and not name:
        return Role.PRICE if is_energy_unit(unit) else Role.VALUE
    return Role.UNKNOWN
