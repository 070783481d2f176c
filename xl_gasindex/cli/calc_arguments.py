"""From the words of a command line to the arguments that a sheet would pass."""

from collections.abc import Sequence
from datetime import date
from itertools import zip_longest
from pathlib import Path
from typing import Any

from ..arguments import values as arguments
from ..arguments.options import looks_like_options
from ..arguments.quarters import OpenQuarter
from ..core.errors import GasIndexError, refusal
from ..core.periods import Period
from ..core.table import Table
from ..core.text import Language
from ..files.loader import load_cells, load_sheets, load_table
from ..functions.catalogue import FUNCTIONS
from ..functions.declaration import Function, Parameter, Takes
from ..functions.explain import function_named
from ..tables.cell.labels import read_period
from ..tables.cell.numbers import read_number
from ..tables.cell.plain import as_rows, is_blank, is_error
from .output import reading

_FILE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".zip")


def table_from(name: str, lang: Language) -> Table:
    with reading(Path(name).name, lang) as progress:
        return load_table(Path(name), progress)


def in_language(words: Sequence[str], lang: Language) -> list[str]:
    """The word lang=de may stand anywhere on the line. A function takes it among its options."""
    if lang == "en":
        return list(words)
    if words and looks_like_options(words[-1]) and not words[-1].lower().endswith(_FILE_SUFFIXES):
        return [*words[:-1], f"{words[-1]}; lang=de"]
    return [*words, "lang=de"]


def sheet_arguments(function: Function, words: Sequence[str], lang: Language) -> list[Any]:
    cells: list[Any] = []
    for place, (parameter, word) in enumerate(zip(function.parameters, words, strict=False)):
        if parameter.takes is Takes.ARGUMENTS:
            inner = function_named(words[place - 1], FUNCTIONS)
            return [*cells, *sheet_arguments(inner, words[place:], lang)]
        cells.append(_argument(parameter, word, lang))
    return [*cells, *words[len(cells) :]]


def _argument(parameter: Parameter, word: str, lang: Language) -> Any:
    if parameter.may_be_blank and is_blank(word):
        return None
    if word == "lang=de":  # in the place of an argument that is missing
        return word
    if parameter.takes is Takes.TABLE:
        return table_from(word, lang)
    if parameter.takes is Takes.SHEETS:
        with reading(Path(word).name, lang) as progress:
            return load_sheets(Path(word), progress)
    if parameter.takes in (Takes.CELL, Takes.OPTIONS) or looks_like_options(word):
        return word
    if parameter.takes is Takes.CELLS:
        return load_cells(Path(word))
    listed = _listed(parameter, word)
    if listed is None:
        return word
    return [[cell for row in listed for cell in row]] if parameter.across else listed


def _listed(parameter: Parameter, word: str) -> list[list[Any]] | None:
    if word.lower().endswith(_FILE_SUFFIXES):
        return _list_from(Path(word), parameter)
    if ".." in word and parameter.takes is Takes.EACH_CELL:
        return [[period.label] for period in _span(parameter, word)]
    return [[part] for part in word.split(";")] if ";" in word else None


def _list_from(path: Path, parameter: Parameter) -> list[list[Any]]:
    """A list of values, with or without a heading."""
    rows = as_rows(load_cells(path))
    filled = [place for place, row in enumerate(rows) if any(c not in (None, "") for c in row)]
    if not filled:
        return []
    is_heading = not any(
        read_number(cell) or read_period(cell) or is_error(cell) or str(cell)[:1].isdigit()
        for cell in rows[filled[0]]
    )
    # A blank row keeps its place, or the rows below it would pair up with the wrong ones.
    rows = rows[filled[0] + 1 if is_heading else 0 : filled[-1] + 1]
    columns = [column for column in zip_longest(*rows) if not all(map(is_blank, column))]
    if parameter.takes is Takes.EACH_CELL and len(columns) > 1:
        raise refusal(
            "{file} has {count} columns. For {name}, give a file with just that one.",
            "{file} hat {count} Spalten. Geben Sie für {name} eine Datei mit nur dieser einen an.",
            file=path.name,
            count=len(columns),
            name=parameter.name,
        )
    return [list(row) for row in zip(*columns, strict=True)]


def _span(parameter: Parameter, word: str) -> list[Period]:
    ends = word.split("..", 1)
    try:
        first, last = map(parameter.read, ends)
        for end in (first, last):
            if isinstance(end, OpenQuarter):
                raise end.refusal()
        if isinstance(first, date):
            first, last = map(arguments.any_period, ends)
    except GasIndexError as error:
        raise refusal(
            "Span {word}: {cause}", "Spanne {word}: {cause}", word=word, cause=error.reason
        ) from None
    if not isinstance(first, Period) or first.months != last.months or last < first:
        raise refusal(
            "{word} is no span. Give two periods of one kind, the earlier first: 2019-03..2020-12.",
            "{word} ist keine Spanne. Geben Sie zwei Perioden einer Art an, die frühere zuerst: "
            "2019-03..2020-12.",
            word=word,
        )
    # A rolling year may start in any quarter, unless the span is written in years.
    in_quarters = (
        parameter.read is arguments.four_quarters and arguments.any_period(ends[0]).months < 12
    )
    step = 3 if in_quarters else first.months
    return [Period(start, step) for start in range(first.start, last.start + 1, step)]
