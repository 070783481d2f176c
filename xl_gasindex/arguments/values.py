"""Readers for the arguments that are numbers, periods or short ranges. None gets a blank."""

from collections.abc import Callable, Sequence
from datetime import date
from fractions import Fraction

from ..core.errors import GasIndexError, refusal
from ..core.periods import Period, last_day, month_of, starts_month
from ..core.quantity import Quantity
from ..core.text import Text
from ..core.units import EUR_MWH, PERCENT, check_settlement, common_unit, conversion, convert
from ..core.working import Given
from ..tables.cell.dates import day_candidates, read_days
from ..tables.cell.labels import read_period
from ..tables.cell.numbers import read_fraction, read_number
from ..tables.cell.plain import Cell, Row, is_blank, shown
from .quarters import month_or_quarter


def unexpected(cell: Cell, expected: Text) -> GasIndexError:
    return refusal(
        "found '{found}'. Give {expected}.",
        "Gefunden wurde „{found}“. Erwartet wird {expected}.",
        found=shown(cell),
        expected=expected,
    )


def number(cell: Cell) -> Quantity:
    found = read_number(cell)
    if found is None:
        raise unexpected(cell, Text("a number", "eine Zahl"))
    return found


def price(cell: Cell) -> Quantity:
    found = number(cell)
    if found.unit == PERCENT:
        raise unexpected(cell, Text("a price", "ein Preis"))
    return found


def amount(cell: Cell) -> Fraction:
    return price(cell).exact


def share(cell: Cell) -> Fraction:
    """0.6, or "60 %" or "1/3" as text."""
    if fraction := read_fraction(cell):
        return fraction
    found = number(cell)
    if found.unit not in ("", PERCENT):
        raise unexpected(
            cell, Text("a share, such as 0.6, 60 % or 1/3", "ein Anteil wie 0,6, 60 % oder 1/3")
        )
    return found.exact / (100 if found.unit == PERCENT else 1)


def base_price(cell: Cell) -> Quantity:
    found = number(cell)
    if found.value < 0:
        raise unexpected(cell, Text("a price above 0", "ein Preis über 0"))
    check_settlement(found.value, found.unit, Text("The base", "Die Basis"))
    conversion(found.value, found.unit, EUR_MWH)  # a foreign unit fails the call, not each cell
    return found


def half_years_back(cell: Cell) -> int:
    found = read_number(cell)
    if found is None or found.value not in (0, 1, 2):
        raise unexpected(cell, Text("1 for n-1 or 2 for n-2", "1 für n-1 oder 2 für n-2"))
    return int(found.value)


def day_of(cell: Cell) -> int | None:
    day = day_candidates(cell)
    return read_days([cell])[0] if isinstance(day, tuple) else day


def _labelled_or_dated(cell: Cell) -> Period | None:
    """A date stands for its month."""
    return read_period(cell) or (Period(month_of(day), 1) if (day := day_of(cell)) else None)


def _period(cell: Cell, expected: Text, fits: Callable[[Period], Period | None]) -> Period:
    period = _labelled_or_dated(cell)
    if period and (fitted := fits(period)):
        return fitted
    raise unexpected(cell, expected)


def _holding(months: int, *, season: bool = False) -> Callable[[Period], Period | None]:
    def fits(period: Period) -> Period | None:
        whole = Period.around(period.start, months, season=season)
        return whole if period.months == 1 or period == whole else None

    return fits


def month(cell: Cell) -> Period:
    period = _labelled_or_dated(cell)
    if period and period.months == 1:
        return period
    expected = Text("a month, such as 2019-03, or a date", "ein Monat wie 03/2019 oder ein Datum")
    raise unexpected(cell, expected)


def quarter(cell: Cell) -> Period:
    return month_or_quarter(cell, _quarter(cell))


def _quarter(cell: Cell) -> Period:
    expected = Text("a quarter, such as Q2/22, or a date", "ein Quartal wie Q2/22 oder ein Datum")
    return _period(cell, expected, _holding(3))


def quarter_after_stichtag(cell: Cell) -> Period:
    """TIGAS: a quarter's last day means the next quarter, and 04/23 is the month of a Stichtag."""
    period = _quarter(cell)
    is_last_day = not read_period(cell) and day_of(cell) == last_day(period.last)
    return period.later(1) if is_last_day else month_or_quarter(cell, period, "23")


def season(cell: Cell) -> Period:
    expected = Text("a season, such as Win-26, or a date", "eine Saison wie Win-26 oder ein Datum")
    return _period(cell, expected, _holding(6, season=True))


def year(cell: Cell) -> Period:
    expected = Text("a year, such as 2019, or a date", "ein Jahr wie 2019 oder ein Datum")
    return _period(cell, expected, _holding(12))


def four_quarters(cell: Cell) -> Period:
    expected = Text(
        "the first quarter of validity, such as Q2/24, a year or a date",
        "das erste Quartal der Gültigkeit wie Q2/24, ein Jahr oder ein Datum",
    )
    span = _period(cell, expected, lambda period: Period(Period.around(period.start, 3).start, 12))
    return month_or_quarter(cell, span)


def any_period(cell: Cell) -> Period:
    expected = Text(
        "a date, or a month, quarter or year such as 2019-03, Q2/22 or 2019",
        "ein Datum oder ein Monat, Quartal oder Jahr wie 03/2019, Q2/22 oder 2019",
    )
    return _period(cell, expected, lambda period: period)


def half_year(cell: Cell) -> Period:
    expected = Text(
        "1 January or 1 July, or a half-year such as H1/23",
        "der 1. Januar, der 1. Juli oder ein Halbjahr wie H1/23",
    )
    day = None if read_period(cell) else day_of(cell)

    def fits(period: Period) -> Period | None:
        starts = period.start % 6 == 0 and period.months in (1, 6)
        return Period(period.start, 6) if starts and (not day or starts_month(day)) else None

    return _period(cell, expected, fits)


def first_date(cell: Cell) -> date:
    """A date, or the first day of a period."""
    day = None if read_period(cell) else day_of(cell)
    return date.fromordinal(day) if day else any_period(cell).first_date


def last_date(cell: Cell) -> date:
    """A date, or the last day of a period."""
    day = None if read_period(cell) else day_of(cell)
    return date.fromordinal(day or last_day(any_period(cell).last))


def month_start(cell: Cell) -> int:
    day = first_date(cell).toordinal()
    if not starts_month(day):
        raise unexpected(cell, Text("the first day of a month", "der Erste eines Monats"))
    return month_of(day)


def one_or_exactly(count: int, name: str) -> Callable[[Sequence[Row]], Given]:
    """One number, or the range of exactly the values that are to be averaged."""

    def read(rows: Sequence[Row]) -> Given:
        cells = [cell for row in rows for cell in row]
        numbers = [found for found in optional_numbers(rows) if found]
        if len(cells) not in (1, count) or len(numbers) != len(cells):
            raise refusal(
                "found {values} values in {cells} cells. Give one number, or the range of exactly "
                "its {count} values.",
                "Gefunden wurden {values} Werte in {cells} Zellen. Erwartet wird eine Zahl oder "
                "der Bereich mit genau {count} Werten.",
                values=len(numbers),
                cells=len(cells),
                count=count,
            )
        unit = common_unit(found.unit for found in numbers)
        return Given(name, [convert(found.value, found.unit, unit) for found in numbers], unit)

    return read


def optional_numbers(rows: Sequence[Row]) -> list[Quantity | None]:
    numbers = [None if is_blank(cell) else number(cell) for row in rows for cell in row]
    return [found if found and found.value else None for found in numbers]


def optional_shares(rows: Sequence[Row]) -> list[Fraction | None]:
    return [None if is_blank(cell) else share(cell) or None for row in rows for cell in row]
