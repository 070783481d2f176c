"""Dates that are read in the usual way, and may mean another day or period."""

import re
from collections.abc import Iterable, Iterator
from datetime import datetime

from ...core.strands import Doubt, are_daily
from ...core.text import Text
from ..cell.dates import day_candidates, midnight_in_utc
from ..cell.headings import Role
from ..cell.kinds import Kind
from ..cell.plain import Cell, as_text, shown
from .columns import Column
from .second_dates import PUBLISHED

_NUMBERED = re.compile(r"0?(\d\d?) ?[-/. ] ?(\d{4}|\d\d)|(\d{4})[-/. ]0?(\d\d?)")
_BY_QUARTER = re.compile(
    r"quartals(?:wert|dat|zahl|weise)|vierteljährlich|quarterly|quartalen", re.I
)
_FULL_HOUR = re.compile(r"[ T](2[23]):00(?::00(?:\.0+)?)?$")


def of_numbered_months(column: Column, titles: Iterable[str]) -> Iterator[Doubt]:
    """1/2023 to 4/2023, and then 1/2024, may be quarters. So may 1/2023 and 2/2023 half-years."""
    if column.kind is not Kind.MONTH or column.role is Role.QUARTER:
        return
    if any("mon" in heading.text.lower() for heading in column.headings):
        return
    labels = list(filter(None, (_NUMBERED.fullmatch(as_text(c)) for c in set(column.cells))))
    numbers = {int(found[1] or found[4]) for found in labels}
    years = {found[2] or found[3] for found in labels}
    if 1 < max(numbers, default=0) <= 4 and (
        len(years) > 1 or any(map(_BY_QUARTER.search, titles))
    ):
        warning = Text(
            "Labels such as '{found}' are read as months, but none counts beyond {most}. If they "
            "are quarters, write Quartal above them, and otherwise Monat.",
            "Angaben wie „{found}“ gelten als Monate, keine zählt aber über {most} hinaus. Sind es "
            "Quartale, schreiben Sie Quartal darüber, sonst Monat.",
            found=shown(column.sample[-1]),
            most=max(numbers),
        )
        yield Doubt(warning)


def of_evening_stamps(column: Column) -> Iterator[Doubt]:
    """Our midnight, written in UTC without saying so, lies on the evening before."""
    if column.kind is Kind.DAY and all(map(_is_midnight_in_utc, column.sample)):
        warning = Text(
            "The dates carry a time of 22:00 or 23:00, which is dropped. If that is UTC, each "
            "value is for the day after. Give the dates without a time.",
            "Die Daten tragen die Uhrzeit 22:00 oder 23:00, die entfällt. Ist das UTC, gilt jeder "
            "Wert für den Tag danach. Geben Sie die Daten ohne Uhrzeit an.",
        )
        yield Doubt(warning)


def of_days_of_publication(column: Column, days: Iterable[int]) -> Iterator[Doubt]:
    """An index is published in the month after its own."""
    heading = column.headings[0].text if column.headings else ""
    if PUBLISHED.search(heading) and not are_daily(filter(None, days)):
        warning = Text(
            "The only dates are headed '{heading}', and each value is taken for the month of its "
            "date. If it is for an earlier one, add a column Monat.",
            "Die einzigen Daten stehen unter „{heading}“, und jeder Wert gilt für den Monat seines "
            "Datums. Gilt er für einen früheren, ergänzen Sie eine Spalte Monat.",
            heading=heading,
        )
        yield Doubt(warning)


def _is_midnight_in_utc(cell: Cell) -> bool:
    if isinstance(cell, datetime):
        hour = cell.hour + cell.minute / 60
    elif isinstance(cell, float):
        hour = round(cell % 1 * 24, 3)
    else:
        found = _FULL_HOUR.search(as_text(cell))
        hour = int(found[1]) if found else 0
    return (
        hour >= 22 and isinstance(day := day_candidates(cell), int) and hour == midnight_in_utc(day)
    )
