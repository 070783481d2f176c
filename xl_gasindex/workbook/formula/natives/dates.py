"""Functions of dates, from March 1900 on."""

from calendar import monthrange
from datetime import date

from ....core.text import Text
from ....tables.cell.dates import EPOCH_1900
from ...saver import Saver
from ..conversions import FIRST_TRUE_SERIAL, Locale, number, text, whole
from ..values import NUM, Fault, Scalar, Unvouched
from .declaration import Arrays, Context, native

_LAST_DAY = date.max.toordinal()
_LAST_SECOND = 0.99999  # of a day, which Excel may round up to the next


def _serial(locale: Locale, value: Scalar) -> int:
    serial = number(locale, value)
    if serial < 0 or serial + locale.epoch >= _LAST_DAY + 1:
        raise Fault(NUM)
    if serial % 1 > _LAST_SECOND:
        raise Unvouched
    return int(serial)


def _day(locale: Locale, value: Scalar) -> tuple[int, int, int]:
    serial = _serial(locale, value)
    if locale.epoch == EPOCH_1900 and serial < FIRST_TRUE_SERIAL:
        if serial:
            raise Unvouched
        return 1900, 1, 0  # as Excel reads a blank
    return date.fromordinal(serial + locale.epoch).timetuple()[:3]


def _strict_day(locale: Locale, value: Scalar) -> tuple[int, int, int]:
    if isinstance(value, bool):
        raise Unvouched
    return _day(locale, value)


def _steps(locale: Locale, value: Scalar) -> int:
    """Functions differ in which way they cut a negative fraction."""
    steps = number(locale, value)
    if isinstance(value, bool) or (steps < 0 and not steps.is_integer()) or abs(steps) > 32_000:
        raise Unvouched
    return whole(locale, value)


def _month(year: int, month: int) -> tuple[int, int]:
    year, month = divmod(year * 12 + month - 1, 12)
    if not 1900 <= year <= 9999:
        raise Fault(NUM)
    return year, month + 1


native("YEAR", _day)(lambda _, day: float(day[0]))
native("MONTH", _day)(lambda _, day: float(day[1]))
native("DAY", _day)(lambda _, day: float(day[2]))


@native("DATE", _steps, _steps, _steps)
def _date(cx: Context, year: int, month: int, day: int) -> float:
    if not (1904 <= year < 9000 and 1904 <= year + (month - 1) // 12 < 9000):
        raise Unvouched
    return cx.locale.serial(date.fromordinal(date(*_month(year, month), 1).toordinal() + day - 1))


@native("EDATE", _strict_day, _steps, arrays=Arrays.UNLESS_RANGE)
def _edate(cx: Context, start: tuple[int, int, int], months: int, day: int | None = None) -> float:
    year, month = _month(start[0], start[1] + months)
    day = start[2] if day is None else day
    if not day:
        raise Unvouched
    return cx.locale.serial(date(year, month, min(day, monthrange(year, month)[1])))


@native("EOMONTH", _strict_day, _steps, arrays=Arrays.UNLESS_RANGE)
def _eomonth(cx: Context, start: tuple[int, int, int], months: int) -> float:
    return _edate(cx, start, months, 31)


@native("WEEKDAY", _serial, whole, optional=1)
def _weekday(cx: Context, serial: int, numbering: int = 1) -> float:
    if numbering not in (1, 2, 3):
        raise Unvouched
    since_monday = (serial + cx.locale.epoch - 1) % 7
    return float(((since_monday + 1) % 7 + 1, since_monday + 1, since_monday)[numbering - 1])


@native("DAYS", number, number, arrays=Arrays.NEVER)
def _days(cx: Context, end: float, start: float) -> float:
    if not (end.is_integer() and start.is_integer()):  # Excel cuts the time off, others do not
        raise Unvouched
    return float(_serial(cx.locale, end) - _serial(cx.locale, start))


@native("DATEDIF", _strict_day, _strict_day, text, arrays=Arrays.NEVER)
def _datedif(
    _: Context, start: tuple[int, int, int], end: tuple[int, int, int], unit: str
) -> float:
    if start > end or not start[2] or unit.lower() not in ("d", "m", "y"):
        raise Unvouched
    if unit.lower() == "d":
        return float((date(*end) - date(*start)).days)
    months = (end[0] - start[0]) * 12 + end[1] - start[1] - (end[2] < start[2])
    return float(months if unit.lower() == "m" else months // 12)


@native("TODAY")
def _today(cx: Context) -> float:
    """A stored result stays, so that a workbook does not move with the day it is checked on."""
    is_placeholder = cx.book.saver is Saver.XLSXWRITER and cx.formula.stored == [0.0]
    if cx.formula.stored is not None and not is_placeholder:
        raise Unvouched(Text("the day that TODAY stood for", "den damaligen Wert von HEUTE"))
    return cx.locale.serial(date.today())
