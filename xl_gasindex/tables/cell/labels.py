"""Months, quarters, half-years, seasons and years as people write them."""

import re
from collections.abc import Sequence

from ...core.errors import table_refusal
from ...core.periods import FIRST_YEAR, LAST_YEAR, Period, month_number
from .dates import MONTH_NUMBERS, full_year
from .plain import Cell, as_text

_YEAR = r"'?(?P<year>\d{4}|\d\d)"
_LONG_YEAR = r"(?P<year>\d{4})"
_GAP = r"[-/._ ]*"
_PARTS = {"q": 3, "quartal": 3, "quarter": 3, "h": 6, "hj": 6, "halbjahr": 6}
_PART = f"(?P<part>{'|'.join(_PARTS)})"
_SEASONS = {"sum": 4, "summer": 4, "som": 4, "sommer": 4, "win": 10, "winter": 10}
_YEAR_WORDS = {"cal", "calendar", "cy", "y", "year", "jahr", "kalenderjahr", "lieferjahr"}
_FORMS = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        rf"(?P<word>[a-zä]+){_GAP}{_YEAR}(?:/(?P<next>\d{{4}}|\d\d))?",
        rf"{_LONG_YEAR}(?:[-/._ ]|-?m)(?P<number>\d\d?)",
        rf"{_LONG_YEAR}(?P<number>\d\d)",
        rf"(?P<number>\d\d?) ?[-/. ] ?{_LONG_YEAR}",
        r"(?P<number>\d\d?)[-/](?P<year>\d\d)",
        rf"{_PART} ?(?P<number>\d){_GAP}{_YEAR}",
        rf"(?P<number>\d)\.? ?{_PART}{_GAP}{_YEAR}",
        rf"{_LONG_YEAR}{_GAP}{_PART} ?(?P<number>\d)",
        rf"{_LONG_YEAR}{_GAP}(?P<word>[a-zä]+)",
        rf"{_LONG_YEAR}(?:[.,]0)?",  # pandas writes a column of years with a blank as 2022.0
    )
]
_LONGEST_LABEL = 30


def read_period(cell: Cell) -> Period | None:
    """The period that a label names. A date is no label."""
    is_number = isinstance(cell, (int, float)) and (1900 < cell < 2100 or 190000 < cell < 210000)
    if not is_number and not isinstance(cell, str):
        return None
    text = as_text(cell).lower().rstrip("* ").replace("–", "-")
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
    if not isinstance(cell, str):
        return None
    return MONTH_NUMBERS.get(as_text(cell).lower().rstrip(".* "))


def read_year(cell: Cell) -> int | None:
    period = read_period(cell)
    return period.year if period and period.months == 12 else None


def months_with_years(
    numbers: Sequence[int | None], years: Sequence[int | None]
) -> list[int | None]:
    """Months from their numbers, where a year holds until the next one is printed.

    Sorting such a table tears months from their year, which shows as a broken order.
    """
    months: list[int | None] = []
    year, previous, direction = None, None, 0
    for number, printed in zip(numbers, years, strict=True):
        if printed:
            year, previous, direction = printed, None, 0
        if number is None:
            months.append(None)
            continue
        step = (number > previous) - (number < previous) if previous else 0
        if year is None or step * direction < 0:
            raise table_refusal(
                "Month {number} has no year, or is out of order under its year. Write the year "
                "with every month.",
                "Monat {number} hat kein Jahr oder steht unter seinem Jahr außer der Reihe. "
                "Schreiben Sie das Jahr zu jedem Monat.",
                number=number,
            )
        previous, direction = number, step or direction
        months.append(month_number(year, number))
    return months
