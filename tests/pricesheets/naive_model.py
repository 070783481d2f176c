"""What a price sheet, a customer and a clause say, apart from how they are typed.

A formula is a Fraction, a name, or a tuple of a sign or function and its operands. ("%", 30) is
0.3, and ("points", 5) is the 5 % that stands beside a name that counts in percent.
A month is a number: 12 × year + month − 1.
"""

from dataclasses import dataclass, field
from datetime import date, timedelta
from fractions import Fraction

DAY = timedelta(1)
SUSPENDED = ("suspended",)
ONGOING = "ongoing"
MONTHLY = tuple((month, 1) for month in range(1, 13))
QUARTERLY = MONTHLY[::3]
DEGREE_DAYS = (170, 150, 130, 80, 40, *[Fraction(40, 3)] * 3, 30, 80, 120, 160)


def month_of(day):
    return 12 * day.year + day.month - 1


def first_of(month):
    return date(month // 12, month % 12 + 1, 1)


def days(first, last):
    return [first + n * DAY for n in range((last - first).days + 1)]


@dataclass
class Series:
    unit: str | None
    step: int  # months to a value
    values: dict  # by first month


@dataclass
class Row:
    name: str
    formula: object = None
    unit: str | None = None
    adjusted: object = None  # ONGOING, or pairs of month and day
    rounding: tuple | None = None  # a step, and half, down, up, even or none
    start: date | None = None
    until: date | None = None
    series: str | None = None
    window: tuple | None = None
    weights: tuple | None = None
    condition: tuple | None = None
    role: str | None = None
    quantity: object = None


@dataclass
class Sheet:
    rows: list
    series: dict
    start: date  # by then every price has begun
    end: date  # the series reach at least this far
    cells: list | None = None
    table: list | None = None

    @property
    def prices(self):
        return list(dict.fromkeys(row.name for row in self.rows if row.adjusted))


@dataclass
class Customer:
    name: str
    quantities: dict  # in kWh and kW
    constants: dict
    start: date | None
    until: date | None


@dataclass
class Billing:
    sheet: Sheet
    customers: list
    first: date
    last: date
    split: str
    cells: list | None = None


@dataclass
class Term:
    name: str
    series: str
    weight: Fraction
    window: tuple
    additive: bool = False
    base: Fraction | None = None
    base_window: tuple | None = None
    weights: tuple | None = None


@dataclass
class Clause:
    price: Fraction
    start: date
    chained: bool
    interval: int
    end: date
    first: date | None = None
    fixed: Fraction = Fraction(0)
    terms: list = field(default_factory=list)
    series: dict = field(default_factory=dict)
    decimals: dict = field(default_factory=dict)  # of means, ratios, terms, factor, rate, price
    limits: dict = field(default_factory=dict)  # percent, points, cap, floor, rise, fall
    cells: list | None = None
    table: list | None = None
