"""The short notations that options and clauses share: window, contract, sample, decimals."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import TypeVar

from ..core.contracts import ROLLING_MONTHS, ContractChoice, Rolling, YearOfValidity
from ..core.errors import refusal
from ..core.month_weights import DEGREE_DAY_SHARES
from ..core.periods import Period
from ..core.rounding import MOST_DECIMALS, UNROUNDED, Rounding
from ..core.text import Text
from ..core.windows import CURRENT, Notation, Sample
from ..tables.cell.dates import day_candidates
from ..tables.cell.labels import read_period
from ..tables.cell.numbers import read_fraction, read_number
from ..tables.cell.plain import Cell, as_text, shown
from .values import day_of, unexpected

Choice = TypeVar("Choice")

_WINDOW = re.compile(r"(\d{1,3}) ?[-/–] ?(\d{1,3})(?: ?[-/–] ?(\d{1,3}))?", re.ASCII)
_ROLLING = re.compile(r"([MQSY]) ?\+ ?([1-9]\d?)", re.ASCII)
_YEAR_OF_VALIDITY = re.compile(r"CAL ?\+ ?(\d)", re.ASCII)
_MOST_MONTHS = 120
_SAMPLES: dict[str, Sample] = {
    **dict.fromkeys(("all", "alle"), "all"),
    **dict.fromkeys(("daily", "täglich"), "daily"),
    **dict.fromkeys(("first", "erster"), "first"),
    **dict.fromkeys(("last", "letzter"), "last"),
    **dict.fromkeys(("previous_last", "letzter des vormonats"), "previous_last"),
}


def whole_number(cell: Cell, lowest: int, highest: int) -> int | None:
    text = as_text(cell)
    fits = re.fullmatch(r"[0-9]{1,4}", text) and lowest <= int(text) <= highest
    return int(text) if fits else None


def one_of(cell: Cell, choices: Mapping[str, Choice]) -> Choice:
    text = as_text(cell).lower()
    if text not in choices:
        raise unexpected(cell, Text("one of: {valid}", "eines von: {valid}", valid=list(choices)))
    return choices[text]


def window(cell: Cell) -> Notation:
    if as_text(cell).lower() in ("current", "aktuell"):
        return CURRENT
    if found := _WINDOW.fullmatch(as_text(cell)):
        length, lag, valid = int(found[1]), int(found[2]), found[3] and int(found[3])
        if length and valid != 0 and max(length, lag, valid or 0) <= _MOST_MONTHS:
            return Notation(length, lag, valid or None)
    elif day_candidates(cell):
        raise refusal(
            "found a date ({found}). Excel turns a typed 6-3-6 into a date: format the cell as "
            "text, or type an apostrophe first ('6-3-6).",
            "Gefunden wurde ein Datum ({found}). Excel macht aus der Eingabe 6-3-6 ein Datum: "
            "Formatieren Sie die Zelle als Text oder tippen Sie zuerst ein Hochkomma ('6-3-6).",
            found=shown(cell),
        )
    expected = Text(
        "months averaged, months of lag and months of validity, such as 6-3-6 (each up to 120)",
        "Monate im Mittel, Monate Vorlauf und Monate Gültigkeit wie 6-3-6 (je bis 120)",
    )
    raise unexpected(cell, expected)


def contract(cell: Cell) -> ContractChoice:
    text = as_text(cell)
    if text.lower() in ("delivery", "lieferzeitraum"):
        return "delivery"
    if found := _ROLLING.fullmatch(text.upper()):
        return Rolling(ROLLING_MONTHS[found[1]], int(found[2]))
    if found := _YEAR_OF_VALIDITY.fullmatch(text.upper()):
        return YearOfValidity(int(found[1]))
    period = read_period(cell) or ((day := day_of(cell)) and Period.of_day(day))
    if period:
        return period
    expected = Text(
        "a label such as Mar-19, Q2-22, Win-26 or Cal-22, or M+1, Q+1, Q+2, S+1, Y+1, Cal+0, "
        "Cal+1, delivery",
        "ein Kontrakt wie Mrz 19, Q2-22, Win-26 oder Cal-22, oder M+1, Q+1, Q+2, S+1, Y+1, "
        "Cal+0, Cal+1, delivery (Lieferzeitraum)",
    )
    raise unexpected(cell, expected)


def sample(cell: Cell) -> Sample:
    found = _SAMPLES.get(as_text(cell).lower()) or whole_number(cell, 1, 31)
    if found is None:
        expected = Text(
            "all, daily, first, last, previous_last, or a day from 1 to 31",
            "all (alle), daily (täglich), first (erster), last (letzter), previous_last (letzter "
            "des Vormonats) oder ein Tag von 1 bis 31",
        )
        raise unexpected(cell, expected)
    return found


def cutoff(cell: Cell) -> int:
    day = whole_number(cell, 1, 30)
    if day is None:
        raise unexpected(cell, Text("a day from 1 to 30", "ein Tag von 1 bis 30"))
    return day


def month_weights(cell: Cell) -> tuple[Fraction, ...]:
    """Twelve numbers. A comma separates them only where nothing else does."""
    text = as_text(cell)
    if text.lower() in ("degree_days", "degree days", "gradtage", "gradtagszahlen"):
        return DEGREE_DAY_SHARES
    text = re.sub(r" ?[%‰]", "", text)
    parts = re.split(r",? ?[;|] ?|,? ", text.strip(";"))
    if len(parts) != 12:
        parts = re.split(r" ?, ?", text)
    weights = [
        read_fraction(part) or ((found := read_number(part)) and found.exact) for part in parts
    ]
    valid = tuple(weight for weight in weights if weight is not None and weight >= 0)
    if len(parts) != 12 or len(valid) != 12 or not any(valid):
        expected = Text(
            "degree_days, or twelve weights from January on, separated by spaces",
            "degree_days (Gradtage) oder zwölf Gewichte ab Januar, getrennt durch Leerzeichen",
        )
        raise unexpected(cell, expected)
    return valid


def rounding(cell: Cell) -> Rounding:
    text = as_text(cell).lower()
    if text in ("none", "keine"):
        return UNROUNDED
    decimals = 0 if text in ("whole", "ganze zahl") else whole_number(cell, 0, MOST_DECIMALS)
    if decimals is None:
        raise unexpected(cell, Text("0 to 12 decimals, or none", "0 bis 12 Stellen oder none"))
    return Rounding(decimals)
