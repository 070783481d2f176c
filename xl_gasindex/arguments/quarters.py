"""A quarter typed as 02/23: the Energy Agency's second quarter, or February, in the first."""

import re
from collections.abc import Callable

from ..core.errors import GasIndexError, refusal
from ..core.periods import Period
from ..core.text import Text
from ..tables.cell.plain import Cell, as_text


class OpenQuarter(Period):
    """It equals the reading as a month. No figure is computed before it is `settled`."""

    typed: str
    as_quarter: Period

    @property
    def label(self) -> str:
        return self.typed

    def settled(self, has_data: Callable[[Period], bool]) -> tuple[Period, Text]:
        """The one reading that the table has prices for, and the warning that goes with it."""
        readings = list(filter(has_data, (Period(*self), self.as_quarter)))
        if len(readings) != 1:
            raise self.refusal()
        return readings[0], Text(
            "{doubt} It is taken as {taken}, as only that has all its prices. Write {taken}.",
            "{doubt} Es gilt {taken}, da nur dafür alle Preise vorliegen. Schreiben Sie {taken}.",
            doubt=self._doubt(),
            taken=_label(readings[0]),
        )

    def refusal(self) -> GasIndexError:
        return refusal(
            "{doubt} Write {one} or {other}.",
            "{doubt} Schreiben Sie {one} oder {other}.",
            doubt=self._doubt(),
            one=_label(self.as_quarter),
            other=_label(self),
        )

    def _doubt(self) -> Text:
        return Text(
            "'{found}' may be quarter {number}, or month {number}, which lies in quarter {other}.",
            "„{found}“ kann Quartal {number} sein oder Monat {number}, der in Quartal {other} "
            "liegt.",
            found=self.typed,
            number=_number(self.as_quarter),
            other=_number(self),
        )


def month_or_quarter(cell: Cell, as_month: Period, numbers: str = "234") -> Period:
    found = re.fullmatch(rf"0?([{numbers}])[-/]\d\d", as_text(cell))
    if not found:
        return as_month
    period = OpenQuarter(*as_month)
    period.typed = found[0]
    period.as_quarter = Period(as_month.year * 12 + 3 * int(found[1]) - 3, as_month.months)
    return period


def _number(period: Period) -> int:
    return period.start % 12 // 3 + 1


def _label(period: Period) -> str:
    return f"Q{_number(period)}/{period.year % 100:02}"
