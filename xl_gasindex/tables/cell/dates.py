"""Days as people and Excel write them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from contextvars import ContextVar
from datetime import date
from math import trunc
from typing import cast

from ...core.errors import table_refusal
from ...core.periods import FIRST_YEAR, LAST_YEAR
from .plain import Cell, Memo, tidy

EPOCH_1900, EPOCH_1904 = date(1899, 12, 30).toordinal(), date(1904, 1, 1).toordinal()
# Excel always hands us 1900-system serials. Only `recalc` meets the other system.
serial_epoch: ContextVar[int] = ContextVar("serial_epoch", default=EPOCH_1900)

_FIRST_DAY, _END = date(FIRST_YEAR, 1, 1).toordinal(), date(LAST_YEAR + 1, 1, 1).toordinal()
_MONTH_SPELLINGS = (
    "jan januar january jän jänn jänner jaen jaenner",
    "feb februar february feber febr",
    "mar march mär märz mrz maerz marz",
    "apr april",
    "may mai",
    "jun june juni",
    "jul july juli",
    "aug august",
    "sep sept september",
    "oct october okt oktober",
    "nov november",
    "dec december dez dezember",
)
_IN_FRENCH_AND_ITALIAN = (
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
)
MONTH_NUMBERS = {
    **{name: n for names in _IN_FRENCH_AND_ITALIAN for n, name in enumerate(names.split(), 1)},
    **{name: n for n, names in enumerate(_MONTH_SPELLINGS, 1) for name in names.split()},
}
_WEEKDAY = re.compile(
    r"^(?:(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|sonnabend"
    r"|(?:mon|tues|wednes|thurs|fri|satur|sun)day"
    r"|mo|di|mi|do|fr|sa|so|mon|tue|wed|thu|fri|sat|sun)\b[.,]* ?"
)
_TIME = re.compile(
    r"(?:,? |t)\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|uhr|z|utc|[-+]\d\d:?\d\d)?$"
)
# The two usual forms are tried first, on the cell as it is, to keep long columns quick.
_ISO = re.compile(r"(\d{4})-(\d\d)-(\d\d)", re.ASCII)
_GERMAN = re.compile(r"(\d\d)\.(\d\d)\.(\d{4})", re.ASCII)
_UTC_EVENING = re.compile(
    r"(\d{4})-(\d\d)-(\d\d)[T ](2[23]):00(?::00(?:\.0+)?)? ?(?:Z|UTC|\+00(?::?00)?)", re.ASCII
)
_YEAR = r"(?P<year>\d{4}|\d\d)"
_DAY_FORMS = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        rf"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?{_YEAR}",
        r"(?P<year>\d{4})([-/.])(?P<month>\d\d?)\2(?P<day>\d\d?)",
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
        rf"(?P<day>\d\d?)(?:st|nd|rd|th)?[-./ ]*(?P<month>[a-zäéû]+)[-./, ]*{_YEAR}",
        rf"(?P<month>[a-zäéû]+)\.? (?P<day>\d\d?)(?:st|nd|rd|th)?,? {_YEAR}",
    )
]
_SLASHED = re.compile(rf"(\d\d?)[-/](\d\d?)[-/]{_YEAR}", re.ASCII)

# A day, or the two that 01/02/2023 can be: read day first, and month first.
Candidates = int | tuple[int | None, int | None] | None


def full_year(digits: str) -> int:
    year = int(digits)
    if len(digits) == 2:
        return year + (1900 if year >= 70 else 2000)
    return year


def _day(year: int, month: int, day: int) -> int | None:
    try:
        return date(year, month, day).toordinal() if FIRST_YEAR <= year <= LAST_YEAR else None
    except ValueError:
        return None


def day_candidates(cell: Cell) -> Candidates:
    if isinstance(cell, date):
        return cell.toordinal() if FIRST_YEAR <= cell.year <= LAST_YEAR else None
    if isinstance(cell, str):
        return _text_candidates(cell)
    if cell is None:
        return None
    epoch = serial_epoch.get()
    if _FIRST_DAY - epoch <= cell < _END - epoch:
        return int(cell) + epoch
    if 1e7 < cell < 1e8 and cell == int(cell):
        return _day(int(cell) // 10000, int(cell) // 100 % 100, int(cell) % 100)
    return None


def _text_candidates(cell: str) -> Candidates:
    if found := _ISO.fullmatch(cell):
        return _day(int(found[1]), int(found[2]), int(found[3]))
    if found := _GERMAN.fullmatch(cell):
        return _day(int(found[3]), int(found[2]), int(found[1]))
    if found := _UTC_EVENING.fullmatch(cell):
        day = _day(int(found[1]), int(found[2]), int(found[3]))
        return day and day + (int(found[4]) == midnight_in_utc(day))
    text = _TIME.sub("", _WEEKDAY.sub("", tidy(cell).lower().rstrip("* ")))
    for form in _DAY_FORMS:
        if found := form.fullmatch(text):
            month = found["month"]
            number = int(month) if month.isdigit() else MONTH_NUMBERS.get(month, 0)
            return _day(full_year(found["year"]), number, int(found["day"]))
    if found := _SLASHED.fullmatch(text):
        year, first, second = full_year(found["year"]), int(found[1]), int(found[2])
        both = _day(year, second, first), _day(year, first, second)
        return both if any(both) else None
    if re.fullmatch(r"\d{5}(?:[.,]0+)?", text, re.ASCII):
        return day_candidates(int(text[:5]))
    return None


def midnight_in_utc(day: int) -> int:
    """The hour at which this day ends in Vienna and Berlin. Exports stamp the next day with it."""
    year = date.fromordinal(day).year
    ends = (date(year, month, 31).toordinal() for month in (3, 10))
    spring, autumn = (end - end % 7 for end in ends)  # the last Sundays
    return 22 if spring <= day < autumn else 23


def read_days(cells: Sequence[Cell]) -> list[int | None]:
    """The day in each cell of a column. Slashes are settled for the column as a whole."""
    epoch = serial_epoch.get()
    lowest, end = float(_FIRST_DAY - epoch), float(_END - epoch)
    with suppress(TypeError, ValueError, OverflowError):  # it usually holds only serials
        serials = cast(Sequence[float], cells)
        rising = sorted(serials)  # they mostly are, and then this beats min and max
        if rising and lowest <= rising[0] and rising[-1] < end:
            return [trunc(serial) + epoch for serial in serials]
    memo = Memo(day_candidates)
    found = [
        int(cell) + epoch if type(cell) is float and lowest <= cell < end else memo[cell]
        for cell in cells
    ]
    slashed = {cell: both for cell, both in memo.items() if type(both) is tuple}
    if not slashed:
        return cast(list[int | None], found)
    order = _slash_order(slashed)
    return [day[order] if isinstance(day, tuple) else day for day in found]


def _slash_order(slashed: dict[Cell, tuple[int | None, int | None]]) -> int:
    """0 for day first, 1 for month first."""
    day_first = [cell for cell, (_, other) in slashed.items() if other is None]
    month_first = [cell for cell, (other, _) in slashed.items() if other is None]
    if day_first and month_first:
        raise table_refusal(
            "The dates mix day first ({one}) and month first ({other}). Write them all as "
            "22.02.2019 or 2019-02-22.",
            "Die Daten mischen Tag zuerst ({one}) und Monat zuerst ({other}). Schreiben Sie alle "
            "wie 22.02.2019 oder 2019-02-22.",
            one=day_first[0],
            other=month_first[0],
        )
    doubtful = [cell for cell, (one, other) in slashed.items() if one != other]
    if doubtful and not day_first and not month_first:
        raise table_refusal(
            "The date {found} is ambiguous: it can be day/month or month/day, and no other date "
            "settles it. Write dates as 22.02.2019 or 2019-02-22.",
            "Das Datum {found} ist mehrdeutig: Es kann Tag/Monat oder Monat/Tag sein, und kein "
            "anderes Datum entscheidet das. Schreiben Sie Daten wie 22.02.2019 oder 2019-02-22.",
            found=doubtful[0],
        )
    return 1 if month_first else 0
