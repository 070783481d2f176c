"""Tries the functions on a user's data, to open the workbook on days for which it has results."""

from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from itertools import zip_longest
from typing import Any

from dateutil.relativedelta import relativedelta

from ...core.errors import GasIndexError
from ...functions.catalogue import FUNCTIONS
from ...pricesheets.overview import Detail, Kind
from ...pricesheets.sheet.model import Sheet
from ..series_sheet import Grid
from .content import Rows, Size

_LONGEST_LAG = relativedelta(months=24)
_FEWEST_COLUMNS = 5
_YEARS_TRIED = 3
_CUSTOMERS_TRIED = 20


class Trial:
    def __init__(self, sheet: Rows, series: Sequence[Grid], customers: Rows) -> None:
        beside = zip_longest(*(grid.rows for grid in series))
        table = [
            [cell for grid, row in zip(series, rows, strict=True) for cell in _padded(grid, row)]
            for rows in beside
        ]
        self._inputs = _as_passed(sheet), _as_passed(table) or None
        self._customers = _as_passed(customers[: _CUSTOMERS_TRIED + 1])

    def _rows(self, function: str, *arguments: Any) -> list[list[Any]]:
        try:
            cells = FUNCTIONS[function].call([*self._inputs, *arguments]).cells
        except GasIndexError:
            return []
        return cells[1:] if isinstance(cells, list) else []

    def last_day(self, sheet: Sheet, series_ends: Sequence[date]) -> date:
        """The last adjustment that the data reach for every price, and on which one changed."""
        starts = [date.fromordinal(row.first) for row in sheet.every_row() if row.first]
        latest = max([*starts, *series_ends], default=date.today())
        lines = self._rows("GASINDEX_PRICES", latest + _LONGEST_LAG)
        filled = [sum(price != "" for price in line[1:-1]) for line in lines]
        complete = [line for line, count in zip(lines, filled, strict=True) if count == max(filled)]
        new = [
            now
            for before, now in zip([[], *complete], complete, strict=False)
            if before[1:-1] != now[1:-1]
        ]
        if not series_ends:  # typed values hold for ever, and a chain on them may move for ever
            new = [line for line in new if _day(line) <= latest + relativedelta(years=1)]
        return _day(new[-1]) if new else latest

    def period(self, day: date) -> tuple[date, date]:
        """The latest calendar year that can be billed, or else some months from that day on."""
        years = [
            (date(y, 1, 1), date(y, 12, 31)) for y in range(day.year, day.year - _YEARS_TRIED, -1)
        ]
        months = [(day, day + relativedelta(months=n, days=-1)) for n in (12, 6, 3, 1)]

        def billed(period: tuple[date, date]) -> int:
            bills = self._rows("GASINDEX_BILL", self._customers, *period)
            return sum(isinstance(bill[-1], float) for bill in bills)

        return max([*years, *months], key=billed)

    def size(self, day: date, prices: int) -> Size:
        """What this sheet needs, and one more."""
        rows = [Detail(*row) for row in self._rows("GASINDEX_PRICES", day, "show=details")]
        inputs = sum(str(row.kind) == Kind.INPUT.value.english for row in rows)
        formulas = sum(bool(row.formula) for row in rows)
        texts = (f"{part}{row.condition}" for row in rows for part in (row.formula, row.numbers))
        longest = max(map(len, texts), default=0)
        return Size(prices + 1, formulas + 1, inputs + 1, max(prices, _FEWEST_COLUMNS), longest)


def _day(line: Sequence[Any]) -> date:
    return datetime.fromisoformat(line[0]).date()


def _padded(grid: Grid, row: Sequence[object] | None) -> list[object]:
    return [*(row or [None] * len(grid.styles)), None]


def _as_passed(rows: Rows) -> list[list[object]]:
    return [
        [float(cell) if isinstance(cell, Decimal | int) else cell for cell in row] for row in rows
    ]
