"""Printed years that may not be the calendar years in which the values are taken to lie."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from ...core.periods import month_of, starts_month
from ...core.strands import Doubt
from ...core.text import Text
from ..cell.dates import day_candidates
from ..cell.labels import read_year
from ..cell.plain import Cell, Memo, column_letter, shown
from ..cell.sentences import years_in
from .columns import Column

_BUSINESS_YEAR = re.compile(
    r"\b(?:gas|\w*wirtschafts|geschäfts|abrechnungs|heiz)jahr\b|\bheiz(?:periode|saison)\b|\bgwj\b"
    r"|\b(?:gas|fiscal|financial) year\b",
    re.I,
)
_YEAR_OF_A_PURPOSE = re.compile(
    r"vorjahr|anpassung|änderung|preisblatt|kalkulation|abrechnung\b|liefer(?:jahr|ung)|gültig"
    r"|\b(?:für|for|zum|per) (?:das jahr )?\d|adjustment|previous year",
    re.I,
)
_JANUARY_AFTER_DECEMBER = Text(
    "January follows December under the same year, and is taken as that year's. If the year runs "
    "over New Year, write the calendar year with each month.",
    "Unter demselben Jahr folgt Januar auf Dezember, und er gilt als Januar dieses Jahres. Läuft "
    "das Jahr über Neujahr, schreiben Sie das Kalenderjahr zu jedem Monat.",
)


def of_business_years(
    texts: Iterable[str], years: Iterable[range | None], days: Iterable[int]
) -> tuple[Doubt, ...]:
    """The October of the gas year 2022 is that of 2021 to some, and that of 2022 to others."""
    word = next(filter(None, map(_BUSINESS_YEAR.search, texts)), None)
    in_order = [month_of(day) for day in days if day]
    if _runs_over_new_year(in_order):
        return (Doubt(_JANUARY_AFTER_DECEMBER),)
    if word is None or all(len(year) > 1 for year in years if year):
        return ()
    months = set(in_order)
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


def _runs_over_new_year(months: Sequence[int]) -> bool:
    """December, then January of the same year, and that January has not been there before."""
    return any(
        one % 12 == 11 and other == one - 11 and other not in months[:place]
        for place, (one, other) in enumerate(pairwise(months))
    )


def starts_business_years(column: Column, days: Iterable[int]) -> bool:
    """1 October under "Gasjahr" starts twelve months, and stands for no calendar year."""
    is_business = any(_BUSINESS_YEAR.search(heading.text) for heading in column.headings)
    return is_business and not {month_of(day) % 12 for day in days} <= {0, 11}


def of_whole_years(column: Column, titles: Iterable[str]) -> Iterator[Doubt]:
    """A value for the gas year 2022 is none for the calendar year."""
    texts = [heading.text for heading in column.headings]
    if not any("kalender" in text.lower() for text in texts):
        texts += titles
    word = next((found[0] for found in map(_BUSINESS_YEAR.search, texts) if found), "")
    if word := word or next(map(shown, filter(_starts_later, column.sample)), ""):
        warning = Text(
            "The table says '{word}', and its years are taken as calendar years. If they "
            "run over New Year, give a value for each month.",
            "In der Tabelle steht „{word}“, ihre Jahre gelten aber als Kalenderjahre. Laufen "
            "sie über Neujahr, geben Sie einen Wert je Monat an.",
            word=word,
        )
        yield Doubt(warning)


def _starts_later(cell: Cell) -> bool:
    day = day_candidates(cell)
    return isinstance(day, int) and starts_month(day) and month_of(day) % 12 not in (0, 11)


def of_years_in_titles(titles: Iterable[str], years: Iterable[range | None]) -> tuple[Doubt, ...]:
    """The values for the "Preisanpassung 2025" are mostly those of 2024."""
    used = set(filter(None, years))
    dated = [title for title in titles if years_in(title) in used]
    if not dated or not all(map(_YEAR_OF_A_PURPOSE.search, dated)):
        return ()
    warning = Text(
        "The months have no year of their own, and are taken as those of the year in '{title}'. "
        "If that is not their year, write it with each month.",
        "Die Monate haben kein eigenes Jahr und gelten als die des Jahres in „{title}“. Ist das "
        "nicht ihr Jahr, schreiben Sie es zu jedem Monat.",
        title=shown(dated[0]),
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
