"""Numbers and units as people write them."""

import re
from collections.abc import Sequence
from decimal import Decimal

from ...core.exact import LARGEST, SMALLEST, excel_decimal
from ...core.quantity import Quantity
from ...core.series import UNPUBLISHED, Unusable, Value
from ...core.units import EUR_MWH, PERCENT
from .plain import Cell, Memo, is_blank, shown, tidy

_PER = r"\s*(?:/|per|pro|je|_)?\s*"
_KWH, _MWH = r"(?:kwh(?:h[sio])?|kilowattstunde)", r"(?:mwh(?:h[sio])?|megawattstunde)"
_UNITS = {
    EUR_MWH: rf"(?:euro?|€){_PER}{_MWH}",
    "ct/kWh": rf"(?:(?:euro?|€)-?)?(?:cents?|ct\.?|c){_PER}{_KWH}"
    r"|(?<=in )(?:cent|ct)(?! ?/| pro| je)",
    "EUR/kWh": rf"(?:euro?|€){_PER}{_KWH}",
    "EUR/t": r"(?:euro?|€)\s*/\s*t(?:\s*co2)?",
    "p/therm": r"(?:pence|gbp|p)\s*(?:/|per)\s*th(?:erm)?",
    "USD/MMBtu": rf"(?:usd|\$){_PER}mmbtu",
    "USD/MWh": rf"(?:usd|\$){_PER}{_MWH}",
}
_UNIT = re.compile(
    "(?<![a-z])(?:" + "|".join(f"({pattern})" for pattern in _UNITS.values()) + ")(?![a-z])", re.I
)
_BASE_YEAR = re.compile(
    r"(?<!\d)((?:19|20)\d\d)\s*=\s*100(?!\d)"
    r"|\b(?:basis(?:jahr)?|base\s*year):?\s*((?:19|20)\d\d)\b(?:\s*=\s*100)?"
    r"|(?<=VPI )((?:19|20)\d[05])\b",  # Statistik Austria's "VPI 2020"
    re.I,
)
_NUMBER = re.compile(
    r"(?:€|EUR)? ?(?P<sign>[-+−]?) ?(?P<digits>\d[\d.,'’ ]{0,40}?|[.,]\d{1,30})"
    r"(?P<exponent>[eE][-+]?\d{1,2})? ?(?P<percent>%)? ?(?:€|EUR|Euro)?"
    r"(?: ?\(?(?P<flag>[eprs])\)?)? ?(?:\*+\)?|[¹²³⁴]⁾?|(?<= )\(?\d\))?",
    re.ASCII,
)
_GROUPED = re.compile(r"\d{1,3}(?P<group>[.,'’ ])\d{3}(?:(?P=group)\d{3})*(?:(?P<mark>[.,])\d+)?")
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


def find_unit(text: str) -> str:
    """The price unit or base year ("2020=100") that a heading or title mentions."""
    if found := _UNIT.search(text):
        return list(_UNITS)[(found.lastindex or 1) - 1]
    return ", ".join(sorted({f"{''.join(year)}=100" for year in _BASE_YEAR.findall(text)}))


def without_unit(text: str) -> str:
    return _BASE_YEAR.sub(" ", _UNIT.sub(" ", text))


def read_number(cell: Cell) -> Quantity | None:
    """None if the cell is no number. A lone point or comma is the decimal mark."""
    if isinstance(cell, int | float):
        in_range = cell == 0 or SMALLEST < abs(cell) < LARGEST
        return Quantity(excel_decimal(cell)) if in_range else None
    if not isinstance(cell, str):
        return None
    text, unit = tidy(cell), ""
    found = _NUMBER.fullmatch(text)
    if not found and _UNIT.search(text):
        unit = find_unit(text)
        found = _NUMBER.fullmatch(tidy(_UNIT.sub(" ", text, count=1)))
    if not found or not (digits := _plain_digits(found["digits"].strip())):
        return None
    sign = "-" if found["sign"] in ("-", "−") else ""
    value = Decimal(sign + digits + (found["exponent"] or ""))
    if value and not SMALLEST < abs(float(value)) < LARGEST:
        return None
    return Quantity(value, PERCENT if found["percent"] else unit, found["flag"] or "")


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


def read_value(cell: Cell) -> Value:
    """A cell in a column of prices or index values, where 0 is blank."""
    if number := read_number(cell):
        return number if number.value else None
    if is_placeholder(cell):
        return UNPUBLISHED if str(cell).strip() in _UNPUBLISHED else None
    return None if is_blank(cell) else Unusable(shown(cell))


def read_values(
    cells: Sequence[Cell], flags: Sequence[Cell] = (), memo: Memo[Value] | None = None
) -> list[Value]:
    memo = Memo(read_value) if memo is None else memo
    values = [cell if type(cell) is float else memo[cell] for cell in cells]
    for place, flag in enumerate(map(flag_of, flags)):
        if flag and flag != "e" and values[place] and (number := read_number(cells[place])):
            values[place] = number._replace(flag=flag)
    return values
