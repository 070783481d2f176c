"""The list of customers: a name, quantities, perhaps dates, and values of their own."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import chain, zip_longest
from typing import TypeVar

from ...arguments.values import first_date, last_date, unexpected
from ...core.errors import GasIndexError, refusal
from ...core.exact import scaled
from ...core.text import Text, formula
from ...tables.cell.numbers import read_number
from ...tables.cell.plain import Cell, Memo, Row, as_text, is_blank, is_error, shown
from ...tables.cell.units import find_unit
from ..formulas.tokens import name_key
from ..sheet.marks import Marks

CONSUMPTION, CAPACITY, FIRST, LAST = "Verbrauch", "Leistung", "von", "bis"
_KNOWN = {
    **dict.fromkeys(("verbrauch", "consumption"), CONSUMPTION),
    **dict.fromkeys(("leistung", "capacity"), CAPACITY),
    **dict.fromkeys(("zähler", "meters", "meter"), "Zähler"),
    **dict.fromkeys(("von", "ab", "from"), FIRST),
    **dict.fromkeys(("bis", "until", "to"), LAST),
}
# Energy counts in kWh and capacity in kW: the unit, and the power of ten that leads there.
MEASURES = {
    "kwh": ("kWh", 0),
    "mwh": ("kWh", 3),
    "gwh": ("kWh", 6),
    "kw": ("kW", 0),
    "mw": ("kW", 3),
}
_HEADING = re.compile(
    r"(?P<name>.*?)[ ,]*(?:\((?:in )?(.*)\)|\[(?:in )?(.*)\]| in (.*)"
    r"|[ _]((?i:[kmg]wh?)(?:/\w+)?))?:?"
)
_YEAR_BEFORE = re.compile(r"(?:\b(?:im|vom|des) )?vorjahr(?:es|s)?|year[ _]?before", re.I)
_LEFT_OVER = re.compile(r"\([ ,;]*\)|\[[ ,;]*\]|[ ,;]+(?=[)\]])|(?<=[(\[])[ ,;]+")
_WITH_MEASURE = re.compile(r"(.*?) ?([kmg]wh?)", re.I)
_PER_YEAR = re.compile(r"(?:/| pro | je | per )(?:a|jahr|year)$")

Read = TypeVar("Read")
Reading = Decimal | GasIndexError | None


def column_key(name: str) -> str:
    return _KNOWN.get(name.lower(), name_key(name))


def measure_of(unit: str) -> tuple[str, int] | None:
    return MEASURES.get(_PER_YEAR.sub("", unit.lower()))


@dataclass(frozen=True, eq=False)
class Column:
    heading: str
    stated: str  # the unit, as the heading has it
    cells: Sequence[Cell]
    year_before_of: str = ""  # the key Verbrauch, for the heading "Verbrauch Vorjahr"

    def unit_at(self, place: int) -> str:
        """The cell's own, or else the heading's."""
        cell = self.cells[place]
        number = read_number(cell)
        measured = isinstance(cell, str) and not number and _WITH_MEASURE.fullmatch(as_text(cell))
        own = measured[2] if measured else number and number.unit
        return own or self.heading_unit

    @cached_property
    def heading_unit(self) -> str:
        return find_unit(self.stated) or self.stated

    def measure(self, key: str) -> tuple[str, int]:
        found = measure_of(self.stated)
        usual = {CONSUMPTION: "kWh", CAPACITY: "kW"}.get(key, "")
        if usual and self.stated and (not found or found[0] != usual):
            raise refusal(
                "Customers, column '{heading}': give it in {usual}, or in {larger}.",
                "Kunden, Spalte „{heading}“: Geben Sie die Werte in {usual} oder {larger} an.",
                heading=self.heading,
                usual=usual,
                larger=usual.replace("k", "M"),
            )
        return found or (usual, 0)


@dataclass(frozen=True)
class Customers:
    heading: str
    names: Sequence[Cell]
    numbers: Sequence[int]  # of their rows
    columns: dict[str, Column]
    has_blanks: bool  # so a 0 was typed: some Excel builds pass every blank as 0
    marks: Marks  # of the whole list, whichever of its columns a bill uses

    def about(self, place: int, cause: object) -> Text:
        return Text(
            "Customer {name} (row {row}): {cause}",
            "Kunde {name} (Zeile {row}): {cause}",
            name=shown(self.names[place] or ""),
            row=self.numbers[place],
            cause=cause,
        )

    def quantities(self, key: str) -> list[Reading]:
        column = self.columns[key]
        unit, power = column.measure(key)

        def read(cell: Cell) -> Decimal | None:
            if cell is None or (isinstance(cell, str) and is_blank(cell)):
                return None
            own = isinstance(cell, str) and _WITH_MEASURE.fullmatch(as_text(cell))
            own_unit, own_power = MEASURES.get(own[2].lower(), ("", 0)) if own else (unit, power)
            in_kwh = (own_unit, own_power) == MEASURES["kwh"]
            value, money = self._number(own[1] if own else cell, usually_whole=in_kwh)
            if value < 0 or money or own_unit != unit:
                raise unexpected(cell, Text("a quantity of 0 or more", "eine Menge ab 0"))
            return scaled(value, Fraction(10**own_power)) if own_power else value

        return self._each(column, read)

    def own_values(self, key: str) -> list[tuple[Decimal, str] | GasIndexError | None]:
        """Each with its unit. Blank and 0 mean the sheet's value, unless the 0 is text."""
        column = self.columns[key]

        def read(cell: Cell) -> tuple[Decimal, str] | None:
            if is_blank(cell):
                return None
            value, unit = self._number(cell)
            return value, unit or column.heading_unit

        return self._each(column, read)

    def days(self, key: str) -> list[date | GasIndexError | None]:
        if key not in self.columns:
            return [None] * len(self.names)
        column = self.columns[key]
        read = first_date if (column.year_before_of or key) == FIRST else last_date
        return self._each(column, lambda cell: None if is_blank(cell) else read(cell))

    def _number(self, cell: Cell, *, usually_whole: bool = False) -> tuple[Decimal, str]:
        number = read_number(cell, self.marks.mark)
        if number is None or number.flag or is_error(cell):
            raise unexpected(cell, Text("a number", "eine Zahl"))
        if isinstance(cell, str) and (digits := re.search(r"\d[\d.,]*\d", cell)):
            self.marks.read(digits[0])
            if doubt := self.marks.doubt(digits[0], usually_whole=usually_whole):
                raise GasIndexError(doubt)
        return number.value, number.unit

    @staticmethod
    def _each(column: Column, read: Callable[[Cell], Read]) -> list[Read | GasIndexError]:
        def attempt(cell: Cell) -> Read | GasIndexError:
            try:
                return read(cell)
            except GasIndexError as error:
                return GasIndexError(formula("{}: {}", column.heading, error.reason))

        return list(map(Memo(attempt).__getitem__, column.cells))


def read_customers(rows: Sequence[Row]) -> Customers:
    """Titles of one cell may stand above the headings."""
    numbered = [(number, row) for number, row in enumerate(rows, 1) if any(row)]
    filled = (sum(not is_blank(cell) for cell in row) for _, row in numbered)
    top = next((place for place, count in enumerate(filled) if count > 1), 0)
    headings, body = numbered[top][1], numbered[top + 1 :]
    body = [(number, row) for number, row in body if not all(map(is_blank, row))]
    if not body or any(read_number(cell) for cell in headings if cell):
        raise refusal(
            "found no row of headings with customers below it. The customer comes first, then "
            "columns such as Consumption.",
            "Es fehlt die Zeile mit den Überschriften und darunter die Kunden. Zuerst steht der "
            "Kunde, dann Spalten wie Verbrauch.",
        )
    cells = list(zip_longest(headings, *(row for _, row in body)))
    cells = [column for column in cells if not all(map(is_blank, column))]
    has_blanks = any(None in column or "" in column for column in cells)
    names = cells[0]
    if column_key(_split(as_text(names[0]))[0]) in _KNOWN.values():
        raise refusal(
            "the first column is {heading}. Put the customer's name or number in front of it.",
            "Die erste Spalte ist {heading}. Stellen Sie Name oder Nummer des Kunden davor.",
            heading=shown(names[0]),
        )
    numbers = [number for number, _ in body]
    heading, columns = as_text(names[0] or ""), _columns(cells[1:])
    return Customers(heading, names[1:], numbers, columns, has_blanks, _marks(columns))


def _marks(columns: dict[str, Column]) -> Marks:
    numbers = (column.cells for column in columns.values() if not heads_days(column.heading))
    cells = set(chain.from_iterable(cells for cells in numbers if str in map(type, cells)))
    return Marks(cell for cell in cells if isinstance(cell, str))


def _split(heading: str) -> tuple[str, str]:
    found = _HEADING.fullmatch(heading[:200])
    return (found["name"], "".join(filter(None, found.groups()[1:]))) if found else (heading, "")


def _named(heading: str) -> tuple[str, str, str]:
    """The name, the unit, and the key of the column whose year before it holds, if any."""
    name, unit = _split(heading)
    rest, count = _YEAR_BEFORE.subn("", heading)
    base, base_unit = _split(" ".join(_LEFT_OVER.sub("", rest).split()).strip(" _,:-"))
    if not count or not (base := base.strip(" _,:-")):
        return name, unit, ""
    return name if _YEAR_BEFORE.search(name) else f"{base} Vorjahr", base_unit, column_key(base)


def heads_days(heading: str) -> bool:
    name, _, later = _named(heading)
    return (later or column_key(name)) in (FIRST, LAST)


def _columns(columns: Iterable[Sequence[Cell]]) -> dict[str, Column]:
    found: dict[str, Column] = {}
    for cells in columns:
        heading = as_text(cells[0] or "")
        name, unit, later = _named(heading)
        is_repeated = later and any(later == other.year_before_of for other in found.values())
        if not name or column_key(name) in found or is_repeated:
            raise refusal(
                "a column has no heading, or the same as another: '{heading}'. Give each its own. "
                "In a CSV file with commas, a decimal comma makes two cells of one.",
                "Eine Spalte hat keine Überschrift oder dieselbe wie eine andere: „{heading}“. "
                "Geben Sie jeder eine eigene. In einer CSV-Datei mit Kommas macht ein "
                "Dezimalkomma aus einer Zelle zwei.",
                heading=shown(heading),
            )
        found[column_key(name)] = Column(heading, unit, cells[1:], later)
    return found
