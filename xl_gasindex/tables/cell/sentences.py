"""What a title or note states about the values, and what it mentions only in passing."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ...core.hubs import hub_called
from ...core.periods import Period, first_day
from .contracts import find_label
from .dates import MONTH_NUMBERS, day_candidates
from .labels import read_period, read_years
from .names import WORD, codes_in, name_in, telling_words, without_brackets
from .plain import tidy
from .units import base_years_in, is_exchange_rate, leading_unit, unit_mentions, without_unit

CHANGE = re.compile(
    r"\b(?:ver)?änd(?:erung\w*|\.)|\bveränd|\bchanges?\b|\bchg\b|\bdiff(?:erenz|erence)?\b"
    r"|^(?:\+ ?/|±|Δ)|(?:inflations|teuerungs|wachstums|steigerungs)rate|\b(?:yoy|mom|y/y|m/m)\b"
    r"|\b(?:zum?|gegenüber|ggü?\.?|gegen) (?:dem )?(?:vor(?:jahr|monat|quartal)|v[jm]\b)"
    r"|^abweichung$",
    re.I,
)
FORECAST = re.compile(
    r"(?<!keine )(?<!ohne )(?<!no )\b(?:\w*prognos|forecast|hochrechnung|hochgerechnet|budget"
    r"|szenari|scenario|annahme|angenommen|schätzung|(?:plan|soll|ziel)(?:wert|zahl|preis|kurs)"
    r"|plan(?:ung)?\b|geplant)",
    re.I,
)
_CLAUSE_END = re.compile(r"[;·|\[\]]|(?<!/)\(|\)|,(?!\d)| [-–] |(?<=[^\W\d]{5})\. |(?<=Wh)\. ")
_ARITHMETIC = r"umrechn\w*|teilen|geteilt|dividi\w*|multipli\w*|convert|conversion|divide\w*"
_PASSING = re.compile(
    rf"\b(?:{_ARITHMETIC}|siehe|vgl|vergleich|bisher|früher|vorher|zuvor|ehemals|nicht|statt"
    r"|anstatt|entspricht|entsprechen|see|not|formerly|previously|compare|equals)\b",
    re.I,
)
_NOTE = re.compile(
    r"[*©_¹²³=-]|\(?\d\)|q:|(?:hinweise?|anmerkung(?:en)?|anm|bemerkung|achtung|notes?|quellen?"
    r"|sources?|stand|erstellt|created|generated|abgerufen|copyright|seite|page|fortsetzung|ab"
    r"|continued|ende der|zur inhalts\w+|vorläufig\w*|provisional|feiertag|wochenende|keine?"
    r"|holiday|mittel(?:wert)?|summe|ø|arithm\w+|umbasier\w+|ostern|karfreitag|weihnachten)\b",
    re.I,
)
_SOURCE = re.compile(r"quelle|source|q:", re.I)
_REBASING = re.compile(
    r"umbasier|rebas|basis(?:wechsel|umstellung)|neue[smr]? basis|new base|umstellung auf.*\d{4}"
    r"|wechsel de[rs] basis|(?:zeit)?reihenbruch",
    re.I,
)
_FROM_THEN_ON = re.compile(r"\b(?:ab|seit|bis|danach|from|since|until)\b", re.I)
_AMOUNT = re.compile(r"(?<![\w/.-])(?!(?:19|20)\d\d\s*$)\d[\d.,]*\s*$")
# Such a number counts or names something, and is no amount of the unit that follows it.
_NUMBERING = re.compile(
    r"(?:\b(?:tab(?:elle|le)?|anlage|anhang|annex|blatt|sheet|abb(?:ildung)?|seite|page|teil|nr|no"
    r"|zone|stufe|variante|reihe|spalte|fm)\.? ?\d+(?:[.-]\d\d?)*\.?|\d\d?\.\d\d?\.\d{2,4})\s*$",
    re.I,
)
_OWN_FIGURE = re.compile(r"\s*=|[\s:]*(?!(?:19|20)\d\d$)-?\d+(?:[.,]\d+)?$")
_OVER = re.compile(r"(?:bis|vor|until|before)\b", re.I)
_ADJUSTMENT = re.compile(
    r"\w*(?:änderung|change)\w* (?:de[rs]|von|of|in|to)(?: the| our| unsere\w)? "
    r"(?:\w*(?:arbeits|grund|wärme|leistungs)preis(?:es?)?|\w*tarif\w*|preise)\b",
    re.I,
)
_BEFORE_ANOTHER = re.compile(r"\b(?:aus|von|für|from|for)\s*$", re.I)
_AFTER_A_UNIT = re.compile(
    r"\W*(?:$|(?:netto|brutto|net|angegeben|notiert|ausgewiesen|inkl|incl|exkl|excl|einschl|ohne"
    r"|zzgl|am|an|laut|lt|vom|bezogen|für|for)\w*)",
    re.I,
)
_TARIFF = re.compile(r"arbeitspreis|grundpreis|verbrauchspreis|tarif|kunde", re.I)
_RESULT = re.compile(r"ergebnis|\bresult", re.I)
_TRADE_WORD = re.compile(
    r"(?:erd)?gas(?:preise?)?|natural|dutch|vtp|eex|ice|endex|netto|hier|ab|jeweils|verstehen|sich"
    r"|werden|umgerechnet|börsenpreise?|notierungen|quoted|given|the|maßeinheit|masseinheit|von|fm"
    r"|tab|anlage|anhang|annex|blatt|sheet|abb(?:ildung)?|teil|nr",
    re.I,
)
# The TTF tables name their contract only in the title: "(2018 für 2019)".
_DELIVERY_YEAR = re.compile(r"\b\d{4} f(?:ür|or) ((?:19|20)\d\d)\b")
_YEARS = re.compile(r"(?<![\w./-])(?:19|20)\d\d(?:[/-]\d\d(?:\d\d)?)?(?![\w/-]|[.,]\d| [kMG]Wh?\b)")
_NO_YEAR_OF_VALUES = re.compile(
    r"(?:verbraucherpreisindex|hvpi|ögpi) \d{3}[05]|\b(?:stand|ab|seit|vom|ausgabe):? .*", re.I
)
# In "Stufe 3" or "Tabelle 61241-0004" the number tells one series from another.
_TELLING_NUMBER = re.compile(r"\b\d{5}-\d{2,4}\b|\b([^\W\d_]+)(?:\.? )?(\d{1,3}[a-z]?)(?![\w./-])")
_BOUND = re.compile(r"[<>≤≥]? ?\d[\d.]* ?[kMG]Wh?\b")
_COUNTED = re.compile(
    r"tab(?:elle|le)?|anlage|anhang|annex|blatt|sheet|abb(?:ildung)?|seite|page|teil|part|nr|no"
    r"|von|of|fm|halbjahr|hj|h|q|cal|win|sum|fortsetzung|block|liste"
    r"|monat|month|quartal|quarter|jahr|year|woche|week|kw|tag|day|bis|ab|stand|im|in|am|vom",
    re.I,
)
_GOES_ON = re.compile(r"forts(?:etzung)?|noch|übertrag|nachtrag|continued|vorjahr|laufendes", re.I)
_LEVELS_TOO = re.compile(r"(?:index|indizes|kurse?|preise?|stand|werte?) (?:und|and) .*", re.I)
_IN_CASE = re.compile(
    r"(?:bei|im falle?|falls|sollten?|wenn|wird|werden|sofern|soweit|in case|if)\b", re.I
)
_LONGEST = 600


class Sentence(NamedTuple):
    text: str  # without what is said in passing
    name: str  # and without unit and years
    subject: str  # the words that tell its series from another
    unit: str  # what it states
    only_states_unit: bool  # as "Alle Preise in ct/kWh" does, and so may stand anywhere
    unclear_unit: str  # one that it mentions, and that may or may not be that of the values
    contract: Period | None
    names_delivery_year: bool
    years: range | None
    is_note: bool
    is_source: bool
    says_rates: bool
    says_rebased: bool
    changes_base: bool  # "Ab April auf Basis 2020"


class _Unit(NamedTuple):
    unit: str
    is_stated: bool
    is_alone: bool


def _is_amount(before: str) -> bool:
    """In "5,2 ct/kWh", but not in "Mar 19 ct/kWh" or "Tabelle 1 ct/kWh"."""
    if not _AMOUNT.search(before) or _NUMBERING.search(before):
        return False
    return not read_period(" ".join(before.split()[-2:]))


def _said(text: str) -> list[str]:
    """The clauses that are no remark in passing."""
    said, was_passing = [], False
    for clause in filter(None, map(str.strip, _CLAUSE_END.split(text))):
        amounts = any(_is_amount(before) for before, _, _ in unit_mentions(clause))
        is_bare = not name_in(clause)
        was_passing = bool(amounts or _PASSING.search(clause)) or (was_passing and is_bare)
        if not was_passing:
            said.append(clause)
    return said


def _units(clauses: list[str]) -> Iterator[_Unit]:
    for previous, clause, following in zip(
        ["", *clauses], clauses, [*clauses[1:], ""], strict=False
    ):
        for before, unit, after in unit_mentions(clause):
            if _BEFORE_ANOTHER.search(before) or is_exchange_rate(unit):
                continue
            before = before if name_in(before) else f"{previous} {before}"
            is_about_tariff = _TARIFF.search(before, 1) or _RESULT.search(before)
            ends_clause = _AFTER_A_UNIT.match(after) or not _other_words(after)
            topic = before.rpartition(":")[2] if WORD.search(before.rpartition(":")[2]) else before
            is_general = not _other_words(topic) and not _OVER.match(topic.strip())
            # "Aufschlag in ct/kWh; 0,5" gives the unit of that one figure.
            is_of_a_figure = _OWN_FIGURE.match(after or following) and (
                _other_words(before) or "=" in after
            )
            is_stated = bool(ends_clause) and not is_about_tariff and not is_of_a_figure
            yield _Unit(unit, is_stated, is_stated and is_general)


def _other_words(text: str) -> list[str]:
    words = (w for w in telling_words(without_unit(text)) if w.lower() not in MONTH_NUMBERS)
    return [word for word in words if not hub_called(word) and not _TRADE_WORD.fullmatch(word)]


def unit_of_heading(text: str) -> str:
    """A heading speaks of its column alone, so any unit counts unless it has a rival."""
    units = [
        unit
        for before, unit, _ in unit_mentions(text)
        if not _is_amount(before) and not is_exchange_rate(unit)
    ]
    unit = leading_unit(units, base_years_in(text))
    return (read_sentence(text).unit or unit) if ", " in unit else unit


@lru_cache(maxsize=16_384)  # each step asks again, and a table may have a note for each day
def read_sentence(line: str) -> Sentence:
    line = line[:_LONGEST]
    clauses = _said(line)
    is_whole = len(clauses) == sum(bool(clause.strip()) for clause in _CLAUSE_END.split(line))
    text = line if is_whole else ", ".join(clauses)
    units = list(_units(clauses))
    base_years = base_years_in(text)
    is_note = bool(_NOTE.match(line)) or (line.endswith(".") and line.count(" ") > 3)
    name = tidy(re.sub(r"\(\s*\)", " ", _YEARS.sub(" ", name_in(text)))).strip(" ,:;-–")
    words = [w for w in telling_words(name) if w.lower() not in MONTH_NUMBERS]
    words = [word for word in words if not _GOES_ON.fullmatch(word)]
    contract = _contract(text)
    changes_base = any(base_years_in(c) and _FROM_THEN_ON.search(c) for c in clauses)
    if contract:
        words = [word for word in words if not re.fullmatch("cal|q|win|sum", word, re.I)]
    return Sentence(
        text=text,
        name=name,
        subject="" if is_note else " ".join([*words, *codes_in(name), *_numbers(name)]).casefold(),
        unit=leading_unit([found.unit for found in units if found.is_stated], base_years),
        only_states_unit=any(found.is_alone for found in units) if units else bool(base_years),
        unclear_unit=leading_unit([found.unit for found in units if not found.is_alone], []),
        contract=contract,
        names_delivery_year=bool(_DELIVERY_YEAR.search(text)),
        years=None if is_note else years_in(text),
        is_note=is_note,
        is_source=bool(_SOURCE.match(line)),
        says_rates=bool(
            # A clause's sheet is titled by its purpose.
            CHANGE.search(_LEVELS_TOO.sub("", _ADJUSTMENT.sub("", text)))
            or re.search(r"\bin \(?(?:%|prozent)|teuerung\b|^inflation\b", text, re.I)
        ),
        says_rebased=changes_base or bool(_REBASING.search(line) and not _IN_CASE.match(line)),
        changes_base=changes_base,
    )


def _numbers(name: str) -> Iterator[str]:
    for found in _TELLING_NUMBER.finditer(name):
        word = found[1]
        may_be_year = word and "15" <= found[2] <= "40" and len(found[2]) == 2
        if not word or not (
            may_be_year or word.lower() in MONTH_NUMBERS or _COUNTED.fullmatch(word)
        ):
            yield found[2] or found[0]
    yield from _BOUND.findall(name)


def _contract(title: str) -> Period | None:
    """In "THE Cal-24", but not in "Stand März 2019" or "Abrechnung Q1 2023"."""
    if found := _DELIVERY_YEAR.search(title):
        return Period(int(found[1]) * 12, 12)
    name = name_in(title)
    label = find_label(without_brackets(name)) or find_label(re.sub(r"[()\[\]]", " ", name))
    if not label or not isinstance(label.contract, Period):
        return None
    is_other = re.search(r"\b(?:stand|abrechnung|bis|im|monat|quartal|jahr)\b", label.rest, re.I)
    commodity = [w for w in _other_words(label.rest) if w.lower() not in ("strom", "power", "base")]
    return None if is_other or commodity else label.contract


def years_in(text: str) -> range | None:
    """The year of the values in "Wärmepreisindex 2022", if the text names just one."""
    text = _NO_YEAR_OF_VALUES.sub(" ", without_unit(text))
    found = set(_YEARS.findall(text))
    return read_years(found.pop()) if len(found) == 1 else None


def day_in(text: str) -> int | None:
    """The first day that a note names, as a date or as a month."""
    words = [word.strip(",;:()").rstrip(".") for word in without_unit(text[:_LONGEST]).split()]
    for word, following in zip(words, [*words[1:], ""], strict=False):
        if not word.isdigit() and isinstance(day := day_candidates(word), int):
            return day
        period = read_period(f"{word} {following}") or read_period(word)
        if period and period.months < 12:
            return first_day(period.start)
    return None
