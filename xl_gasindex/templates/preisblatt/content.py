"""What a workbook is filled with: the sample, or a user's files."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ...pricesheets.sheet.columns import Column
from ..common import Origin
from ..series_sheet import Grid

Rows = Sequence[Sequence[object]]
COLUMNS = (
    *(Column.NAME, Column.DESCRIPTION, Column.FORMULA, Column.UNIT, Column.TIMING, Column.ROUNDING),
    *(Column.FIRST, Column.LAST, Column.QUANTITY, Column.SERIES, Column.WINDOW, Column.ROLE),
    *(Column.SOURCE, Column.CONDITION, Column.OPTIONS, Column.NOTE),
)


class Claim(NamedTuple):
    """A figure that the supplier states."""

    name: str
    day: date
    figure: str


class Letterhead(NamedTuple):
    supplier: str
    address: str
    dated: str
    closing: str
    law: str = ""  # that asks for the fuel's share
    caveat: str = ""


class Size(NamedTuple):
    """How many rows the notice has room for, and how many columns the lists."""

    prices: int = 7
    formulas: int = 5
    inputs: int = 7
    columns: int = 6
    longest_formula: int = 0


class Content(NamedTuple):
    sheet: Rows  # headings first, as in `customers`
    sheet_origin: Origin
    series: Sequence[Grid]
    series_origin: Origin
    customers: Rows
    customers_origin: Origin
    day: date
    billed: tuple[date, date]
    letterhead: Letterhead
    claims: Sequence[Claim] = ()
    size: Size = Size()
