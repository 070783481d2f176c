"""Printed years that may not be the calendar years in which the values are taken to lie."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ...core.periods import month_of
from ...core.strands import Doubt
from ...core.text import Text
from ..cell.labels import read_year
from ..cell.plain import Memo, column_letter
from .columns import Column

_BUSINESS_YEAR = re.compile(
    r"\b(?:gas|\w*wirtschafts|geschäfts|abrechnungs|heiz)jahr\b|\bheiz(?:periode|saison)\b|\bgwj\b"
    r"|\b(?:gas|fiscal|financial) year\b",
    re.I,
)


def of_business_years(
    texts: Iterable[str], years: Iterable[range | None], days: Iterable[int]
) -> tuple[Doubt, ...]:
    """The October of the gas year 2022 is that of 2021 to some, and that of 2022 to others."""
    word = next(filter(None, map(_BUSINESS_YEAR.search, texts)), None)
    if word is None or all(len(year) > 1 for year in years if year):
        return ()
    months = {month_of(day) for day in days if day}
    if any(month % 12 == 0 and months & {month + 9, month + 11} for month in months):
        return ()  # it runs from January to the last quarter
    warning = Text(
        "The table speaks of a '{word}', and its year is taken as the calendar year of each "
        "month. If it runs over New Year, write the year with each month.",
        "Die Tabelle spricht von „{word}“, ihr Jahr gilt aber als Kalenderjahr jedes Monats. "
        "Läuft es über Neujahr, schreiben Sie das Jahr zu jedem Monat.",
        word=word[0],
    )
    return (Doubt(warning),)


def of_years_beside(column: Column, days: Sequence[int]) -> Iterator[Doubt]:
    """A column headed just "Jahr" that differs from its dates may be the year of delivery."""
    if any(_BUSINESS_YEAR.search(heading.text) for heading in column.headings):
        return
    read = Memo(read_year)
    spans: dict[int, tuple[int, int]] = {}
    for cell, day in zip(column.cells, days, strict=True):
        if day and (year := read[cell]) and year != month_of(day) // 12:
            first, last = spans.get(year, (day, day))
            spans[year] = min(first, day), max(last, day)
    for year, span in spans.items():
        warning = Text(
            "Column {column} says {year} beside dates of another year, and the dates count. If it "
            "is the year of delivery, head it Lieferjahr.",
            "Spalte {column} nennt {year} neben Daten eines anderen Jahres; es gelten die Daten. "
            "Ist es das Jahr der Lieferung, schreiben Sie Lieferjahr darüber.",
            column=column_letter(column.at),
            year=str(year),
        )
        yield Doubt(warning, *span)
