"""Reads `options`: text such as "decimals=4; gaps=allow", or a range of keys and values."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from typing import Any

from ..core.calendar import Calendar
from ..core.errors import GasIndexError, refusal
from ..core.options import Options
from ..core.text import Language, Text
from ..tables.cell.dates import read_days
from ..tables.cell.plain import Cell, Row, as_text, is_blank, shown
from . import notation, values

EVERY_FUNCTION_KEYS = ("lang", "warnings", "refused")
COMMON_KEYS = (
    *("decimals", "gaps", "closed", "series", "contract", "sample", "weights"),
    *EVERY_FUNCTION_KEYS,
    *("zeros", "cutoff"),
)
MEAN_KEYS = (*COMMON_KEYS, "month_weights")
# A semicolon before a digit is inside a list, such as that of the month weights.
_NEXT_OPTION = re.compile(r"\n|;(?! ?\d)")
_NO_OPTIONS = Options()


def _closed_days(cell: Cell) -> Calendar:
    cells: list[Cell] = [cell]
    if isinstance(cell, str):
        # The comma in "Dec 31, 2021" separates nothing.
        cells = [part for part in re.split(r";|,(?! ?\d{4}\s*(?:[,;]|$))", cell) if part.strip()]
    days = read_days(cells)
    for part, day in zip(cells, days, strict=True):
        if day is None:
            expected = Text(
                "dates separated by commas, such as 2023-01-02, 2023-01-16",
                "eine Liste von Tagen mit Kommas, wie 02.01.2023, 16.01.2023",
            )
            raise values.unexpected(part, expected)
    return Calendar(frozenset(filter(None, days)))


def _words(*words: str) -> Callable[[Cell], str]:
    return partial(notation.one_of, choices={word: word for word in words})


_READERS: dict[str, Callable[[Cell], Any]] = {
    "decimals": notation.rounding,
    "gaps": _words("refuse", "allow"),
    "closed": _closed_days,
    "series": as_text,
    "contract": notation.contract,
    "sample": notation.sample,
    "cutoff": notation.cutoff,
    "zeros": _words("blank", "keep"),
    "month_weights": notation.month_weights,
    "corner": as_text,
    "split": _words("degree_days", "days"),
    "show": lambda cell: as_text(cell).lower(),  # each function has a word of its own
    "charged": as_text,
    "weights": _words("free"),
    "lang": _words("en", "de"),
    "warnings": _words("show", "refuse"),
    "refused": _words("cell", "all"),
    "fixed": values.share,
    "ratio_decimals": notation.rounding,
    "term_decimals": notation.rounding,
    "price": values.price,
}
_ZERO_IS_A_VALUE = ("decimals", "ratio_decimals", "term_decimals", "fixed")


def looks_like_options(cell: object) -> bool:
    return isinstance(cell, str) and bool(re.match(r"\s*[A-Za-z_]+\s*=", cell))


def language_of(rows: Sequence[Row]) -> Language:
    """Found before anything else, so that a mistake in the options is told in that language."""
    german = any(key == "lang" and as_text(value).lower() == "de" for key, value in _pairs(rows))
    return "de" if german else "en"


def read_options(rows: Sequence[Row], keys: Collection[str]) -> Options:
    if not rows:
        return _NO_OPTIONS
    chosen: dict[str, Any] = {}
    for key, cell in _pairs(rows):
        if key not in keys:
            raise refusal(
                "Unknown option '{key}'. Write key=value, separated by semicolons. The keys are: "
                "{keys}.",
                "Unbekannte Option „{key}“. Schreiben Sie Schlüssel=Wert, getrennt durch "
                "Semikolons. Die Schlüssel sind: {keys}.",
                key=shown(key),
                keys=list(keys),
            )
        if cell is None or (cell == 0 and key not in _ZERO_IS_A_VALUE):
            continue
        value = _read(key, cell)
        if key == "closed" and key in chosen:
            value = Calendar(chosen[key].closed | value.closed)
        elif chosen.get(key, value) != value:
            raise refusal(
                "The option {key} is given twice, with different values. Remove one.",
                "Die Option {key} steht zweimal mit verschiedenen Werten da. Entfernen Sie eine.",
                key=key,
            )
        chosen[key] = value
    return Options(**chosen) if chosen else _NO_OPTIONS


def _read(key: str, cell: Cell) -> Any:
    try:
        return _READERS[key](cell)
    except GasIndexError as error:
        raise refusal(
            "Option {key}: {cause}", "Option „{key}“: {cause}", key=key, cause=error.reason
        ) from None


def _pairs(rows: Sequence[Row]) -> Iterator[tuple[str, Cell]]:
    """A value of None is a blank cell in a range: that option is not set."""
    for row in rows:
        if len(row) == 2 and not looks_like_options(row[0]):
            key, value = row
            if not is_blank(key) or not is_blank(value):
                yield as_text(key).lower(), None if value == "" else value
            continue
        for cell in row:
            for part in _NEXT_OPTION.split("" if is_blank(cell) else str(cell)):
                if part.strip():
                    name, _, text = part.partition("=")
                    yield name.strip().lower(), text.strip()
