"""Numbers as people write them."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from ...core.exact import LARGEST, SMALLEST, excel_decimal
from ...core.quantity import Quantity
from ...core.strands import UNPUBLISHED, ZERO, Unusable, Value
from ...core.text import Text
from ...core.units import PERCENT
from .plain import Cell, Formatted, is_blank, shown, tidy
from .units import split_unit

_NUMBER = re.compile(
    r"(?P<sign>[-+−]?) ?(?P<digits>\d[\d.,'’ ]{0,40}?|[.,]\d{1,30})"
    r"(?P<exponent>[eE][-+]?\d{1,2})? ?(?P<percent>%)?"
    r"(?: ?\(?(?P<flag>[eprs])\)?)? ?(?:\*+\)?|[¹²³⁴]⁾?|(?<= )\(?\d\))?",
    re.ASCII,
)
_GROUPED = re.compile(r"\d{1,3}(?P<group>[.,'’ ])\d{3}(?:(?P=group)\d{3})*(?:(?P<mark>[.,])\d+)?")
_EITHER_MARK = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_WITH_A_DASH = re.compile(r"(.*\d),[-–]+")  # 1.200,-
_THREE_DIGITS = re.compile(r"\d[.,]\d{3}(?!\d)")
_FRACTION = re.compile(r"([-+−]?)(\d{1,4}) ?/ ?([1-9]\d{0,3})", re.ASCII)
_VULGAR = {"½": "1/2", "⅓": "1/3", "⅔": "2/3", "¼": "1/4", "¾": "3/4"}
LARGE_AMOUNTS = ("EUR", "EUR/Monat", "EUR/a", "EUR/t", "EUR/1000 l", "EUR/1.000 l")
_NO_VALUE = {"x", "X", "/"}
_UNPUBLISHED = {"...", "…"}

_FLAGS = {
    word: words[0]
    for words in (
        "e endgültig final",
        "p vorläufig provisional",
        "r berichtigt revised",
        "s geschätzt estimated",
    )
    for word in words.split()
}


def _parts(cell: str) -> tuple[re.Match[str] | None, str]:
    text = tidy(cell)
    if found := _NUMBER.fullmatch(text):
        return found, ""
    text, unit = split_unit(text)
    if whole := _WITH_A_DASH.fullmatch(text):
        text = whole[1].replace(".", "") if _GROUPED.fullmatch(whole[1]) else whole[1]
    return _NUMBER.fullmatch(text), unit


def read_number(cell: Cell, mark: str = "") -> Quantity | None:
    """None if the cell is no number. `mark` is that of its group: see `decimal_mark`.

    Where nothing settles it, a lone point or comma is the decimal mark.
    """
    if isinstance(cell, int | float):
        in_range = cell == 0 or SMALLEST < abs(cell) < LARGEST
        unit = cell.unit if isinstance(cell, Formatted) else ""
        return Quantity(excel_decimal(cell), unit) if in_range else None
    if not isinstance(cell, str):
        return None
    found, unit = _parts(cell)
    if not found:
        return None
    digits = found["digits"].strip()
    if mark and (either := _EITHER_MARK.fullmatch(digits)) and either[1] != mark:
        digits = digits.replace(either[1], "")
    if not (digits := _plain_digits(digits)):
        return None
    sign = "-" if found["sign"] in ("-", "−") else ""
    value = Decimal(sign + digits + (found["exponent"] or ""))
    if value and not SMALLEST < abs(float(value)) < LARGEST:
        return None
    return Quantity(value, PERCENT if found["percent"] else unit, found["flag"] or "")


def read_fraction(cell: Cell) -> Fraction | None:
    """The share in "1/3", which no decimals can hold. Ask only where no month can stand."""
    found = isinstance(cell, str) and _FRACTION.fullmatch(_VULGAR.get(tidy(cell), tidy(cell)))
    if not found:
        return None
    return Fraction(int(found[2]), int(found[3])) * (-1 if found[1] in ("-", "−") else 1)


def _digits(cell: Cell) -> str:
    found = _parts(cell)[0] if isinstance(cell, str) else None
    return found["digits"].strip() if found else ""


def _mark_shown(digits: str) -> str:
    if not digits or _EITHER_MARK.fullmatch(digits) or not _plain_digits(digits):
        return ""
    marks = [character for character in digits if character in ".,"]
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return "".join(marks[-1:])


def decimal_mark(cells: Iterable[Cell]) -> str:
    """The mark that a column, list or clause shows beyond doubt. Empty if none, or both."""
    marks = {_mark_shown(_digits(cell)) for cell in set(cells)} - {""}
    return marks.pop() if len(marks) == 1 else ""


def fits_either_mark(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(
        _THREE_DIGITS.search(cell) and _EITHER_MARK.fullmatch(_digits(cell))
    )


def doubt_of_mark(cell: Cell) -> Text:
    number = read_number(cell)
    small = number.value if number else 0
    return Text(
        "'{found}' is read as {small}, but may mean {large}. If so, write it without the "
        "thousands separator.",
        "„{found}“ wird als {small} gelesen, kann aber {large} bedeuten. Schreiben Sie es dann "
        "ohne Tausendertrennzeichen.",
        found=shown(cell),
        small=small,
        large=int(small * 1000),
    )


def doubts_of_mark(cells: Iterable[Cell]) -> dict[Cell, Text]:
    """Cells like 3.412 whose mark nothing settles, beside a 985 or before € or €/a."""
    distinct = set(cells)
    open_cells = set(filter(fits_either_mark, distinct))
    if not open_cells or decimal_mark(distinct):
        return {}
    numbers = {cell: number for cell in distinct if (number := read_number(cell))}
    largest = max((abs(n.value) for c, n in numbers.items() if c not in open_cells), default=0)
    return {
        cell: doubt_of_mark(cell)
        for cell in open_cells
        if (number := numbers.get(cell))
        and (
            largest > 30 * abs(number.value)
            or (number.unit in LARGE_AMOUNTS and "." in _digits(cell))
        )
    }


def _plain_digits(digits: str) -> str:
    plain = digits.replace(",", ".")
    if plain.replace(".", "", 1).isdigit() and not plain.endswith("."):
        return plain
    grouped = _GROUPED.fullmatch(digits)
    if not grouped or grouped["group"] == grouped["mark"]:
        return ""
    return digits.replace(grouped["group"], "").replace(",", ".")


def is_placeholder(cell: Cell) -> bool:
    """Whether the cell is one of Destatis' signs for a value that is not there."""
    return isinstance(cell, str) and cell.strip() in _NO_VALUE | _UNPUBLISHED


def flag_of(cell: Cell) -> str:
    """Destatis' letter for a value's status, or an empty string."""
    return _FLAGS.get(cell.lower(), "") if isinstance(cell, str) else ""


def read_value(cell: Cell, mark: str = "") -> Value:
    """A cell in a column of prices or index values, where 0 is blank unless zeros are kept."""
    if number := read_number(cell, mark):
        return number if number.value else ZERO
    if is_placeholder(cell):
        return UNPUBLISHED if str(cell).strip() in _UNPUBLISHED else None
    return None if is_blank(cell) else Unusable(shown(cell))
