"""Columns of dates that do not say which day or period a row's value is for."""

import re
from collections.abc import Sequence

from ...core.calendar import is_weekend
from ...core.periods import month_of, starts_month
from ..cell.dates import day_candidates
from ..cell.labels import read_row_period
from ..cell.plain import Cell

_DELIVERY_DAY = re.compile(
    r"(?:liefer|gas|erfüllungs|fluss)(?:tag|datum)|(?:delivery|gas|flow)[ _]?(?:day|date)", re.I
)
PUBLISHED = re.compile(r"veröffentlich|publi[sczk]|erschienen|release", re.I)
_CLERICAL = re.compile(
    rf"{PUBLISHED.pattern}|erfass|eingetragen|eingabe|(?:im|ex)port|ge?änder"
    r"|aktualisier|abruf|abgerufen|download|update|modified|created|erstellt|geprüft",
    re.I,
)
_ROWS_LOOKED_AT = 60


def is_clerical(heading: str) -> bool:
    """It says when a value was published or entered."""
    return bool(_CLERICAL.search(heading))


def are_delivery_days(heading: str, cells: Sequence[Cell], traded: Sequence[Cell]) -> bool:
    """A spot price is for its day of delivery, weekends too, on whichever day it was traded.

    With one row for each weekday of trading, the table is one of trading days all the same.
    """
    if not _DELIVERY_DAY.fullmatch(heading):
        return False
    days, trading = _first_days(cells), _first_days(traded)
    if len(set(trading)) == len(trading) and not any(map(is_weekend, trading)):
        return False
    return 2 * sum(map(starts_month, days)) < len(days) and any(map(is_weekend, days))


def _first_days(cells: Sequence[Cell]) -> list[int]:
    return [day for day in map(day_candidates, cells[:_ROWS_LOOKED_AT]) if isinstance(day, int)]


def are_dates_of_release(dates: Sequence[Cell], periods: Sequence[Cell]) -> bool:
    """Each quarter or year has one row, and a date after its end."""
    if len(set(periods)) < len(periods):
        return False
    pairs = zip(map(day_candidates, dates), map(read_row_period, periods), strict=True)
    late = [month_of(day) > period.last for day, period in pairs if period and isinstance(day, int)]
    return bool(late) and all(late)
