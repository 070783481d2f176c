"""Months, quarters, half-years, seasons and years as people write them."""

import re
from typing import NamedTuple

from ...core.periods import FIRST_YEAR, LAST_YEAR, Period, month_number, month_of, starts_month
from .dates import MONTH_NUMBERS, day_candidates, full_year
from .plain import Cell, as_text

_YEAR = r"'?(?P<year>\d{4}|\d\d)"
_LONG_YEAR = r"(?P<year>\d{4})"
_GAP = r"[-/._ ]*"
_QUARTER_WORDS = ("q", "qu", "quartal", "quarter", "vj", "vierteljahr")
_PARTS = {**dict.fromkeys(_QUARTER_WORDS, 3), "h": 6, "hj": 6, "halbjahr": 6}
_PART = f"(?P<part>{'|'.join(_PARTS)})"
_SEASONS = {"sum": 4, "summer": 4, "som": 4, "sommer": 4, "win": 10, "winter": 10}
_YEAR_WORDS = {"cal", "calendar", "cy", "y", "year", "jahr", "kalenderjahr", "lieferjahr"}
_FORMS = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        rf"(?P<word>[a-zäéû]+){_GAP}{_YEAR}(?:/(?P<next>\d{{4}}|\d\d))?",
        rf"{_LONG_YEAR}(?:[-/._ ]|-?m)(?P<number>\d\d?)",
        rf"{_LONG_YEAR}(?P<number>\d\d)",
        rf"(?P<number>\d\d?) ?[-/. ] ?{_LONG_YEAR}",
        r"(?P<number>\d\d?)[-/](?P<year>\d\d)",
        rf"m(?P<number>\d\d)[-/._ ]+{_YEAR}",
        rf"{_PART} ?(?P<number>\d){_GAP}{_YEAR}",
        rf"(?P<number>\d)(?:\.|st|nd|rd|th)? ?{_PART}{_GAP}{_YEAR}",
        rf"{_LONG_YEAR}[-/._ ]+(?P<number>\d)\.? ?{_PART}",
        rf"{_LONG_YEAR}{_GAP}{_PART} ?(?P<number>\d)",
        rf"{_LONG_YEAR}{_GAP}(?P<word>[a-zäéû]+)",
        rf"{_LONG_YEAR}(?:[.,]0)?",  # pandas writes a column of years with a blank as 2022.0
    )
]
_LONGEST_LABEL = 30
_ISO_MONTH = re.compile(r"(\d{4})-(0[1-9]|1[0-2])", re.ASCII)
_FOOTNOTE = re.compile(
    r"(?:[ *…]|\.{2,}|(?<= )\.|[¹²³⁴]⁾?|(?:(?<=[ a-zä])\(?|\()\d\)|(?:(?<= )|\()[prs]\)?"
    r"|\(?(?:vorl\.?|vorläufig|prov\.?|provisional|revidiert|berichtigt|geschätzt)\)?)$"
)
_ROMAN = {"i": "1", "ii": "2", "iii": "3", "iv": "4"}
_ROMAN_QUARTER = re.compile(r"(?<![a-zä])(?:iv|i{1,3})(?![a-zä])")
_QUARTER = "|".join(_QUARTER_WORDS)
_QUARTER_NAME = re.compile(
    rf"(?:{_QUARTER})\.? ?([1-4])|([1-4])(?:\.|st|nd|rd|th)? ?(?:{_QUARTER})\.?"
)
_YEARLY_MEAN = re.compile(
    r"(?:ø|⌀|jd|(?:jahres)?(?:durchschnitt|mittel(?:wert)?)|(?:annual |yearly )?average) ?"
    rf"{_YEAR}",
    re.ASCII,
)
_MONTH_TO_MONTH = re.compile(rf"([a-zäéû]+)\.?(?: ?- ?| bis )([a-zäéû]+)\.? {_YEAR}", re.ASCII)
DAY_TO_DAY = re.compile(r"(\d[\d.-]{7,9}) ?(?:[-–]|bis|to) ?(\d[\d.-]{7,9})", re.ASCII)
_COUNT = re.compile(r"0?([1-9]|1[0-2])(?:\.|[.,]0)?", re.ASCII)
_DAY_OF_MONTH = re.compile(r"0?([1-9]|[12][0-9]|3[01])\.?")
_TWO_YEARS = re.compile(r"(?:[a-zäéû]+ )?(\d{4}) ?[-/] ?(\d{4}|\d\d)", re.ASCII)


class Part(NamedTuple):
    """A month or quarter without its year."""

    month: int  # its first, 1 to 12
    months: int


def _bare(cell: Cell) -> str:
    """A label without its footnote marks and leader dots."""
    text = as_text(cell).lower().replace("–", "-")[: 4 * _LONGEST_LABEL]
    while text and not text[-1].isdecimal() and (found := _FOOTNOTE.search(text)):
        text = text[: found.start()]
    if "i" in text and _ROMAN_QUARTER.search(text):
        prefix = "" if re.search("q|vj|viertel|h", text) else "q"
        if not prefix or " " not in text:  # "I 2020" is the index I in that year
            return _ROMAN_QUARTER.sub(lambda found: prefix + _ROMAN[found[0]], text)
    return text


def read_period(cell: Cell) -> Period | None:
    """The period that a label names. A date is no label."""
    if isinstance(cell, str) and (found := _ISO_MONTH.fullmatch(cell)):
        year = int(found[1])
        return (
            Period(month_number(year, int(found[2])), 1)
            if FIRST_YEAR <= year <= LAST_YEAR
            else None
        )
    is_number = isinstance(cell, (int, float)) and (1900 < cell < 2100 or 190000 < cell < 210000)
    if not is_number and not isinstance(cell, str):
        return None
    text = _bare(cell)
    if len(text) > _LONGEST_LABEL or (not isinstance(cell, str) and not text.isdigit()):
        return None
    for form in _FORMS:
        if (found := form.fullmatch(text)) and (period := _period(found.groupdict())):
            return period
    return None


def _period(found: dict[str, str]) -> Period | None:
    year = full_year(found["year"])
    if not FIRST_YEAR <= year <= LAST_YEAR:
        return None
    word = found.get("word")
    if found.get("next") and (
        _SEASONS.get(word or "") != 10 or full_year(found["next"]) != year + 1
    ):
        return None
    if word in _SEASONS:
        return Period(month_number(year, _SEASONS[word]), 6)
    if word in MONTH_NUMBERS:
        return Period(month_number(year, MONTH_NUMBERS[word]), 1)
    if "number" in found:
        months, number = _PARTS.get(found.get("part", ""), 1), int(found["number"])
        return (
            Period(year * 12 + (number - 1) * months, months) if 0 < number * months <= 12 else None
        )
    return Period(year * 12, 12) if word is None or word in _YEAR_WORDS else None


def read_month_name(cell: Cell) -> int | None:
    """1 to 12 for a month without a year."""
    return MONTH_NUMBERS.get(_bare(cell).rstrip(".")) if isinstance(cell, str) else None


def read_part(cell: Cell) -> Part | None:
    """ "März", "Q1" or "1. Quartal"."""
    if not isinstance(cell, str):
        return None
    if month := read_month_name(cell):
        return Part(month, 1)
    found = _QUARTER_NAME.fullmatch(_bare(cell).rstrip("."))
    return Part(3 * int(found[1] or found[2]) - 2, 3) if found else None


def read_count(cell: Cell) -> int | None:
    """1 to 12 for the number of a month or quarter: 3, "03", "3." or pandas' "3.0"."""
    found = _COUNT.fullmatch(as_text(cell))
    return int(found[1]) if found else None


def read_day_of_month(cell: Cell) -> int:
    found = _DAY_OF_MONTH.fullmatch(as_text(cell))
    return int(found[1]) if found else 0


def read_year(cell: Cell) -> int | None:
    period = read_period(cell)
    return period.year if period and period.months == 12 else None


def read_years(cell: Cell) -> range | None:
    """One year, or the two of a gas year or heating season such as 2021/22."""
    found = _TWO_YEARS.fullmatch(_bare(cell)) if isinstance(cell, str) else None
    first = read_year(found[1] if found else cell)
    if not first or (found and (full_year(found[2]) != first + 1 or first == LAST_YEAR)):
        return None
    return range(first, first + 1 + bool(found))


def read_row_period(cell: Cell) -> Period | None:
    """The month, quarter or year that a value can be for. "Ø 2018" is that year."""
    if isinstance(cell, str) and (found := _YEARLY_MEAN.fullmatch(_bare(cell))):
        return _period(found.groupdict())
    if isinstance(cell, str) and (found := _MONTH_TO_MONTH.fullmatch(_bare(cell))):
        first, last = (read_period(f"{found[end]} {found['year']}") for end in (1, 2))
        if not (first and last and first.months == last.months == 1):
            return None
        span = Period(first.start, last.start - first.start + 1)
        return span if span.months in (3, 12) and span.is_traded else None
    period = read_period(cell) or (read_span(cell.strip()) if isinstance(cell, str) else None)
    return period if period and period.months != 6 else None


def read_span(text: str) -> Period | None:
    """From one day to another. A gas day ends at six in the morning, so that may be a first."""
    found = DAY_TO_DAY.fullmatch(text)
    first, last = map(day_candidates, found.groups()) if found else (None, None)
    if not (isinstance(first, int) and isinstance(last, int)):
        return None
    period = Period(month_of(first), month_of(last + 1) - month_of(first))
    is_whole = starts_month(first) and (starts_month(last) or starts_month(last + 1))
    return period if is_whole and period.is_traded else None
