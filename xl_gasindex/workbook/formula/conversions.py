"""Excel's conversions and comparisons, as far as they are the same on every computer."""

import math
import re
import unicodedata
from contextlib import suppress
from datetime import date
from functools import lru_cache

from ...tables.cell.dates import EPOCH_1900
from .values import BY_LANGUAGE, LAST_DIGITS, VALUE, CellError, Fault, Scalar, Unvouched

FIRST_TRUE_SERIAL = 61  # before it, Excel counts a 29 February 1900

_RESIDUE = 2.0**-48
_PLAIN_NUMBER = re.compile(r" *[-+]?[0-9]{1,15}(?:([.,])[0-9]+)? *")
_ISO_DATE = re.compile(r"((?:19|20)[0-9]{2}-[0-9]{2})(-[0-9]{2})?")
_LETTERS = re.compile(r"[^\W\d_]+")
# What can stand among the digits of a date, a time or an amount. Each may be cut short.
_WORDS_IN_NUMBERS = (
    "january february march april may june july august september october november december "
    "januar jänner feber märz mrz mai juni juli oktober dezember am pm t z eur chf sfr usd"
)
_IN_NUMBERS = {word[:end] for word in _WORDS_IN_NUMBERS.split() for end in range(1, len(word) + 1)}
_LIGATURES = str.maketrans({"æ": "ae", "œ": "oe", "þ": "th"})
_ORDERED_ALIKE = re.compile(r"[a-z0-9 ]*")


class Locale:
    """A file does not say whether its Excel writes a decimal point or a comma.

    So a formula that asks is computed with each, and counts only if both give the same.
    """

    def __init__(self, epoch: int) -> None:
        self.epoch = epoch
        self.mark = "."
        self.asked = False
        self.drops_residue = False
        self.met_residue = False

    def sum(self, one: float, other: float) -> float:
        """Of 1.1 - 1 - 0.1 inside a formula, Excel leaves a residue and LibreOffice none."""
        total = one + other
        if total and abs(total) < abs(one) * _RESIDUE:
            self.met_residue = True
            return 0.0 if self.drops_residue else total
        return total

    def decimal_mark(self) -> str:
        self.asked = True
        return self.mark

    def serial(self, day: date) -> float:
        serial = day.toordinal() - self.epoch
        if serial < (FIRST_TRUE_SERIAL if self.epoch == EPOCH_1900 else 0):
            raise Unvouched
        return float(serial)


def anything(_: Locale, value: Scalar) -> Scalar:
    return value


def no_error(_: Locale, value: Scalar) -> Scalar:
    if isinstance(value, CellError):
        raise Fault(value)
    return value


def number(locale: Locale, value: Scalar) -> float:
    if type(value) is float:
        return value
    if isinstance(value, CellError):
        raise Fault(value)
    if not isinstance(value, str):
        return float(value or 0)
    if is_no_number(value):
        raise Fault(VALUE)
    found = _PLAIN_NUMBER.fullmatch(value)
    is_short = sum(map(str.isdigit, value.lstrip("-+0.,"))) <= 15
    if found and is_short and (not found[1] or found[1] == locale.decimal_mark()):
        return float(value.replace(",", "."))
    if found := _ISO_DATE.fullmatch(value):
        with suppress(ValueError):
            return locale.serial(date.fromisoformat(found[1] + (found[2] or "-01")))
    raise Unvouched(BY_LANGUAGE)


def is_no_number(value: str) -> bool:
    """Whether neither a German nor an English Excel would read it as a number or a date."""
    if not any(map(str.isdigit, value)):
        return True
    return any(word not in _IN_NUMBERS for word in _LETTERS.findall(value.lower()))


def whole(locale: Locale, value: Scalar) -> int:
    return math.trunc(clear_of_whole(number(locale, value)))


def clear_of_whole(figure: float) -> float:
    """Some functions take 2.9999999999999996 for 3, and some do not."""
    if not figure.is_integer() and shown(figure).is_integer():
        raise Unvouched(LAST_DIGITS)
    return figure


def text(locale: Locale, value: Scalar) -> str:
    if isinstance(value, str):
        return value
    if value is None:
        return ""
    if isinstance(value, CellError):
        raise Fault(value)
    if isinstance(value, bool):
        raise Unvouched(BY_LANGUAGE)
    if value and not 1e-3 <= abs(shown(value)) < 1e15:
        raise Unvouched
    digits = f"{value + 0.0:.15g}"
    return digits.replace(".", locale.decimal_mark()) if "." in digits else digits


def truth(_: Locale, value: Scalar) -> bool:
    if isinstance(value, CellError):
        raise Fault(value)
    if isinstance(value, str):
        if is_truth_word(value) or any(map(str.isdigit, value)):
            raise Unvouched(BY_LANGUAGE)
        raise Fault(VALUE)
    return bool(value)


def is_truth_word(value: str) -> bool:
    return value.strip().lower() in ("true", "false", "wahr", "falsch")


def shown(figure: float) -> float:
    """Excel compares and rounds the 15 digits that it shows."""
    return float(f"{figure:.15g}")


@lru_cache(maxsize=2**16)
def loosely(value: str) -> str:
    """Texts that differ in this are different to every Excel."""
    folded = unicodedata.normalize("NFKC", value).casefold().translate(_LIGATURES)
    return "".join(filter(str.isprintable, folded))


def same_text(one: str, other: str) -> bool:
    if one.lower() == other.lower():
        return True
    if loosely(one) == loosely(other):  # such as Straße and Strasse
        raise Unvouched(BY_LANGUAGE)
    return False


def equal(one: Scalar, other: Scalar) -> bool:
    if isinstance(one, str) and isinstance(other, str):
        return same_text(one, other)
    return order(one, other) == 0


def order(one: Scalar, other: Scalar) -> int:
    """Numbers come before texts, and texts before truth values. A blank is the other's zero."""
    if one is None or other is None:
        given = other if one is None else one
        sign = (-1 if isinstance(given, float) and given < 0 else 1) if given else 0
        return -sign if one is None else sign
    if isinstance(one, str) and isinstance(other, str):
        one, other = one.lower(), other.lower()
        if one != other and one and other and not _ORDERED_ALIKE.fullmatch(one + other):
            raise Unvouched(BY_LANGUAGE)
        return (one > other) - (one < other)
    if isinstance(one, float) and isinstance(other, float):
        if one != other and math.isclose(one, other, rel_tol=1e-13):
            one, other = shown(one), shown(other)
        return (one > other) - (one < other)
    ranks = [2 + v if isinstance(v, bool) else isinstance(v, str) for v in (one, other)]
    return (ranks[0] > ranks[1]) - (ranks[0] < ranks[1])


def last_sum(one: float, other: float) -> float:
    """Where the last step of a formula or of SUM all but cancels, Excel makes it 0."""
    total = one + other
    steps = abs(total) / math.ulp(max(abs(one), abs(other)))
    if 4 < steps < 16:
        raise Unvouched(LAST_DIGITS)
    return 0.0 if steps <= 4 else total
