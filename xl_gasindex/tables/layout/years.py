"""Months and quarters whose year stands elsewhere: beside the first, above them, or in a title."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from ...core.errors import GasIndexError, table_refusal
from ...core.periods import first_day, month_number
from ...core.text import Text
from ..cell.labels import Part


def first_days(parts: Sequence[Part | None], printed: Sequence[range | None]) -> list[int]:
    """Each part's first day, or 0. A year holds until the next one is printed.

    Sorting such a table tears months from their year, which shows as a broken order.
    """
    placed = list(_under_years(parts, printed))
    in_first_year = _halves([(part, years) for _, part, years in placed if len(years) == 2])
    days = [0] * len(parts)
    for place, part, years in placed:
        if len(years) == 2 and part.month not in in_first_year:
            raise table_refusal(
                "{part} may be that of {first} or of {second}: the order of the rows does not "
                "tell. Write the year with each of them.",
                "{part} kann zu {first} oder zu {second} gehören; die Reihenfolge entscheidet das "
                "nicht. Schreiben Sie das Jahr jeweils dazu.",
                part=_named(part),
                first=str(years[0]),
                second=str(years[1]),
            )
        year = years[0] if len(years) == 1 or in_first_year[part.month] else years[1]
        days[place] = first_day(month_number(year, part.month))
    return days


def _under_years(
    parts: Sequence[Part | None], printed: Sequence[range | None]
) -> Iterator[tuple[int, Part, range]]:
    years, previous, direction = None, 0, 0
    for place, (part, new) in enumerate(zip(parts, printed, strict=True)):
        if new:
            years, previous, direction = new, 0, 0
        if part is None:
            continue
        step = (part.month > previous) - (part.month < previous) if previous else 0
        is_new_year = (previous, part.month) == (13 - part.months, 1) and part.months == 1
        if years is None or (len(years) == 1 and (step * direction < 0 or is_new_year)):
            raise _no_year(part)
        previous, direction = part.month, step or direction
        yield place, part, years


def _halves(placed: Sequence[tuple[Part, range]]) -> dict[int, bool]:
    """Under 2021/22, the months before the turn of the year are those of 2021."""
    in_first_year: dict[int, bool] = {}
    for _, run in groupby(placed, lambda item: item[1]):
        months = [part.month for part, _ in run]
        turns = [place for place, (a, b) in enumerate(pairwise(months), 1) if b < a]
        if len(turns) == 1 and months[0] > months[-1]:
            in_first_year |= {month: place < turns[0] for place, month in enumerate(months)}
    return in_first_year


def _named(part: Part) -> Text:
    if part.months == 1:
        return Text("Month {number}", "Monat {number}", number=part.month)
    return Text("Quarter {number}", "Quartal {number}", number=part.month // 3 + 1)


def _no_year(part: Part) -> GasIndexError:
    return table_refusal(
        "{part} has no year, or is out of order under its year. Write the year with each of "
        "them, or both years as 2021/22 where they run over New Year.",
        "{part} hat kein Jahr oder steht unter seinem Jahr außer der Reihe. Schreiben Sie das "
        "Jahr jeweils dazu, oder beide Jahre wie 2021/22, wenn sie über Neujahr laufen.",
        part=_named(part),
    )
