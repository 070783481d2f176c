"""A row's window, in the words of a price sheet."""

import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import NamedTuple

from ...arguments import notation
from ...arguments.values import any_period, first_date, last_date, unexpected
from ...core.calculation import Calculation
from ...core.errors import GasIndexError
from ...core.periods import Period, starts_month
from ...core.rounding import Rounding
from ...core.table import Table
from ...core.text import Text
from ...core.windows import Notation, Window
from ...tables.cell.dates import MONTH_NUMBERS, day_candidates
from ...tables.cell.plain import Cell, as_text
from .words import word


class Published(NamedTuple):
    """A publisher's method in place of a window."""

    name: str
    compute: Callable[[Calculation, Table, int], Fraction]  # for the month of validity
    rounding: Rounding
    unit: str | None  # None: that of its table


class Span(NamedTuple):
    """Months counted from the start of the month, quarter or year that the day lies in."""

    anchor: int  # 1, 3 or 12; 0 for months that are fixed
    first: int
    last: int | None  # None: up to the price's next adjustment
    notation: Notation | None = None
    pinned: Period | None = None  # the validity that it is for, whatever the day

    @classmethod
    def of(cls, written: Notation) -> "Span":
        return cls(1, -written.lag - written.length, -written.lag - 1, written)

    @classmethod
    def fixed(cls, period: Period) -> "Span":
        return cls(0, period.start, period.last)

    def window(self, validity: Period) -> Window:
        if self.notation:
            return self.notation.window(validity.start)
        origin = validity.start - validity.start % self.anchor if self.anchor else 0
        return Window(
            origin + self.first, validity.last if self.last is None else origin + self.last
        )


_YEARS_BACK = {
    **dict.fromkeys(("lieferjahr", "laufendes jahr", "delivery year", "current year"), 0),
    **dict.fromkeys(("vorjahr", "previous year", "last year", "year before", "prior year"), 1),
    **dict.fromkeys(("vorvorjahr", "year before last", "year before previous"), 2),
}
_WHOLE_WORDS = {
    **dict.fromkeys(("lieferzeitraum", "delivery", "delivery period"), Span(1, 0, None)),
    **dict.fromkeys(("vormonat", "previous month"), Span(1, -1, -1)),
    "vorvormonat": Span(1, -2, -2),
    **dict.fromkeys(("vorquartal", "previous quarter"), Span(3, -3, -1)),
}
_UNTIL = re.compile(
    r" ?\.\. ?| (?:bis|to|until|-) | ?– ?|(?<=[a-z]{3})-(?=[a-z])"
    r"|(?<=[./ ]\d{4})-(?=\d\d?[./]\d|[a-z])"
)
_IN_YEAR = re.compile(
    rf"(?:(?P<month>{'|'.join(MONTH_NUMBERS)})\.?|q ?(?P<quarter>[1-4])"
    r"|(?P<number>[1-4])\. ?quartal|(?P<half>[12])\. ?halbjahr)?"
    rf" ?(?P<year>{'|'.join(_YEARS_BACK)})?"
)
_MEAN_OF = re.compile(r"^(?:jahres)?(?:durchschnitt|mittel(?:wert)?) ")
_COUNTED = re.compile(r"\d{1,3}(?: ?[-–] ?\d{1,3}|(?: ?[-/–] ?\d{1,3}){2}| ?/ ?\d)|aktuell|current")
_EXPECTED = Text(
    "a window such as 6-3-6, current, previous year, delivery year, delivery period, 'January to "
    "June', 2021, '10/2020 to 09/2021' or TIGAS_PRICE",
    "ein Zeitraum wie 6-3-6, aktuell, Vorjahr, Lieferjahr, Lieferzeitraum, „Januar bis Juni“, "
    "2021, „10/2020 bis 09/2021“ oder TIGAS_PRICE",
)


def read_span(cell: Cell, published: Mapping[str, Published]) -> Span | Published:
    text = re.sub(r"\b(?:des|of|the) ", "", _MEAN_OF.sub("", word(cell)))
    text = re.sub(r"(?<=jahr)e?s\b", "", text)
    if method := published.get(text.upper().replace("Ö", "OE")):
        return method
    if text in _WHOLE_WORDS:
        return _WHOLE_WORDS[text]
    if _COUNTED.fullmatch(text) or (not isinstance(cell, str) and day_candidates(cell)):
        return Span.of(notation.window(cell))
    ends = _UNTIL.split(text, maxsplit=1)
    first, last = _in_year(ends[0]), _in_year(ends[-1])
    if not (first and last):
        return Span.fixed(_fixed(cell))
    if last.start < 0 and not ends[0].endswith(tuple(_YEARS_BACK)):
        # "Juli bis Dezember Vorjahr" has no other reading: July of the own year would lie later.
        first = Period(first.start + last.start // 12 * 12, first.months)
    if last.last < first.start:
        expected = Text(
            "the earlier month first, each with its year, as in 'October year before last to "
            "September previous year'; a month without one is in the day's own year",
            "der frühere Monat zuerst, jeder mit seinem Jahr, wie „Oktober Vorvorjahr bis "
            "September Vorjahr“; ein Monat ohne Jahr liegt im Jahr der Anpassung",
        )
        raise unexpected(cell, expected)
    return Span(12, first.start, last.last)


def _in_year(text: str) -> Period | None:
    """Counted from January of the day's own year."""
    found = _IN_YEAR.fullmatch(text)
    if not found or not text:
        return None
    january = -12 * _YEARS_BACK.get(found["year"], 0)
    if quarter := found["quarter"] or found["number"]:
        return Period(january + 3 * int(quarter) - 3, 3)
    if found["half"]:
        return Period(january + 6 * int(found["half"]) - 6, 6)
    if found["month"]:
        return Period(january + MONTH_NUMBERS[found["month"]] - 1, 1)
    return Period(january, 12)


def _fixed(cell: Cell) -> Period:
    if re.fullmatch(r"\d\d? ?/ ?\d\d", as_text(cell)):
        expected = Text(
            "a month with its full year, such as 10/2020, or a whole window, such as 6-3-6",
            "ein Monat mit vollem Jahr wie 10/2020 oder ein ganzer Zeitraum wie 6-3-6",
        )
        raise unexpected(cell, expected)
    ends = _ends(cell)
    try:
        first, last = first_date(ends[0]).toordinal(), last_date(ends[-1]).toordinal()
    except GasIndexError:
        raise unexpected(cell, _EXPECTED) from None
    if len(ends) > 1 and not (starts_month(first) and starts_month(last + 1)):
        raise unexpected(cell, Text("whole months", "ein Zeitraum aus ganzen Monaten"))
    return fixed_period(cell)


def _ends(cell: Cell) -> list[Cell]:
    """A fixed year holds for both months of "Juli bis Dezember 2021"."""
    if not isinstance(cell, str):
        return [cell]
    ends = _UNTIL.split(_MEAN_OF.sub("", word(cell)), maxsplit=1)
    if ends[0].rstrip(".") in MONTH_NUMBERS and (year := re.search(r" \d{4}$", ends[-1])):
        ends[0] += year[0]
    return [*ends]


def fixed_period(cell: Cell) -> Period:
    """One period, or the months from one period to another."""
    ends = _ends(cell)
    first, last = any_period(ends[0]), any_period(ends[-1])
    if last.last < first.start:
        raise unexpected(cell, Text("the earlier month first", "der frühere Monat zuerst"))
    return Period(first.start, last.last - first.start + 1)
