"""One column of a table: its headings, and the kind of cells that it holds."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from ...core.periods import Period, month_of, starts_month
from ...core.products import rolling_lengths
from ...core.units import PERCENT
from ..cell.contracts import Label
from ..cell.dates import day_candidates
from ..cell.headings import (
    TIME_ROLES,
    VALUE_ROLES,
    Heading,
    Role,
    read_heading,
)
from ..cell.kinds import (
    NAME_KINDS,
    Kind,
    is_numeric,
    kind_of,
    kind_of_column,
    sample_of,
)
from ..cell.labels import read_count, read_period
from ..cell.names import without_brackets
from ..cell.numbers import read_number
from ..cell.plain import Cell, Row, as_text, is_blank
from ..cell.sentences import CHANGE
from ..grid import cell_at
from .spans import head_a_span

_FOR_WORDS = (Role.SERIES, Role.CONTRACT, Role.FLAG, Role.UNIT, Role.AS_OF)
_HIGHEST_RATE = 50
SHORT_MONTH = re.compile(r"(?:0[1-9]|1[0-2])\.\d\d")
_MONTH_WITH_A_POINT = re.compile(r"\d\d?[.,](?:19|20)\d\d?")


class Use(Enum):
    NONE = auto()
    TIME = auto()
    LONG_PERIOD = auto()  # quarters or years: the other columns show what they are for
    YEAR = auto()
    CONTRACT = auto()
    DELIVERY_END = auto()
    VALUE = auto()
    EXTRA = auto()  # numbers that are neither price nor index
    FLAG = auto()
    UNIT = auto()
    CODE = auto()  # an EEX product code
    SERIES = auto()  # tells series apart
    REMARK = auto()  # does so only where its rows share their dates


class Column(NamedTuple):
    at: int
    headings: tuple[Heading, ...]  # nearest to the data first
    cells: Sequence[Cell]
    sample: tuple[Cell, ...]
    kind: Kind
    role: Role
    use: Use = Use.NONE

    @property
    def label(self) -> Label | None:
        return next((heading.label for heading in self.headings if heading.label), None)

    def label_from(self, day: int) -> Label | None:
        """A quarter without a year has that of a heading above it, unless it is over by then."""
        label = self.label
        above = (heading.label.contract for heading in self.headings if heading.label)
        year = next((c for c in above if isinstance(c, Period) and c.months == 12), None)
        if label and year and label.in_year(year).traded_on(day).start > month_of(day):
            return label.in_year(year)
        return label

    @property
    def is_numeric(self) -> bool:
        return 2 * sum(map(is_numeric, self.sample)) > len(self.sample)

    @property
    def counts_to_twelve(self) -> bool:
        counting = sum(read_count(cell) is not None for cell in self.sample)
        return 0 < counting == sum(map(is_numeric, self.sample)) or counting == len(self.sample) > 0

    @property
    def holds_firsts(self) -> bool:
        """Excel turns typed months into these."""
        days = set(map(day_candidates, self.sample))
        return len(days) > 1 and all(isinstance(day, int) and starts_month(day) for day in days)

    @property
    def names_parts(self) -> bool:
        """It holds months or quarters without their year."""
        return self.kind in (*NAME_KINDS, Kind.NUMBER)


def span_among(columns: Sequence[Column]) -> tuple[Column, Column] | None:
    dates = [c for c in columns if c.headings and c.kind in (Kind.DAY, Kind.MONTH)]
    pairs = pairwise(dates)
    return next((p for p in pairs if head_a_span(*(c.headings[0].text for c in p))), None)


def heading_in(row: Row, at: int) -> Heading | None:
    cell = cell_at(row, at)
    if is_blank(cell):
        return None
    if isinstance(day := day_candidates(cell), int):
        # Excel turns a heading Mar-19 into a date.
        return Heading(as_text(cell), "", Role.UNKNOWN, label=Label(Period.of_day(day)))
    if kind_of(cell) is Kind.NUMBER and not as_text(cell).isdigit():
        return None
    return read_heading(as_text(cell))


def role_of(headings: Sequence[Heading]) -> Role:
    roles = [heading.role for heading in headings if heading.role is not Role.UNKNOWN]
    for role in (Role.RATE, Role.EXTRA):
        if role in roles and roles[0] in (role, *VALUE_ROLES):
            return role
    if roles and roles[0] in (Role.PRICE, Role.VALUE):
        # A row of units or of "Preis" stands under the heading that says which price it is.
        said = (role for role in roles if role in VALUE_ROLES and role is not Role.VALUE)
        return next((role for role in said if role is not Role.PRICE), roles[0])
    return roles[0] if roles else Role.UNKNOWN


def column_at(at: int, cells: Sequence[Cell], head: Sequence[Row]) -> Column:
    headings = tuple(filter(None, (heading_in(row, at) for row in reversed(head))))
    sample, role = sample_of(cells), role_of(headings)
    kind = kind_of_column(sample)
    if kind is Kind.NUMBER and headings and headings[0].role is Role.UNKNOWN:
        role = role if role in (*VALUE_ROLES, Role.RATE, Role.EXTRA) else Role.UNKNOWN
    is_rolling = headings and rolling_lengths(headings[0].text)
    if kind is Kind.NUMBER and role in _FOR_WORDS and (is_rolling or _are_measured(sample)):
        # "Markt" or "Frontmonat" over prices is their name.
        headings = tuple(h._replace(role=Role.UNKNOWN, is_name=bool(h.name)) for h in headings)
        role = Role.UNKNOWN
    if role is Role.RATE and _are_levels(headings, sample):
        headings = tuple(h._replace(role=Role.UNKNOWN, is_name=bool(h.name)) for h in headings)
        role = Role.UNKNOWN
    if role in TIME_ROLES and sample and all(map(is_month_with_a_point, sample)):
        kind = Kind.MONTH
    if role is Role.MONTH and _are_short_months(sample):
        kind = Kind.MONTH
    return Column(at, headings, cells, sample, kind, role)


def _are_levels(headings: Sequence[Heading], sample: Sequence[Cell]) -> bool:
    """Under "Lohn (Veränderung nach TV-V)", values of 130 are the wage index."""
    if any(h.unit == PERCENT or CHANGE.search(without_brackets(h.name)) for h in headings):
        return False
    numbers = [number for number in map(read_number, sample) if number]
    return bool(numbers) and all(n.value > _HIGHEST_RATE and n.unit != PERCENT for n in numbers)


def _are_measured(sample: Sequence[Cell]) -> bool:
    """Unlike codes, they have decimals and seldom repeat."""
    numbers = {n.value for n in map(read_number, sample) if n and n.value % 1}
    return 2 * len(numbers) > len(sample) > 1 and not all(map(is_month_with_a_point, sample))


def is_month_with_a_point(cell: Cell) -> bool:
    """4.2022, which is a number anywhere but under the heading Monat."""
    text = f"{cell:.4f}" if isinstance(cell, float) else as_text(cell)
    return bool(_MONTH_WITH_A_POINT.fullmatch(text) and read_period(text.replace(",", ".")))


def _are_short_months(sample: Sequence[Cell]) -> bool:
    """04.22, 05.22: no price is written with such a zero in front."""
    texts = [cell.strip() for cell in sample if isinstance(cell, str)]
    fit = [text for text in texts if SHORT_MONTH.fullmatch(text)]
    return len(fit) == len(sample) and any(text.startswith("0") for text in fit)
