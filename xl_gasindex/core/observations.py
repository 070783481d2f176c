"""From the entries of one day or month to the one value that counts."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import repeat
from typing import Any, NamedTuple

from .errors import GasIndexError, refusal
from .exact import LARGEST, SMALLEST, ends_in_decimals, excel_decimal, scaled, significant
from .periods import Period, month_of
from .quantity import Quantity
from .strands import UNPUBLISHED, Entry, Unusable
from .text import Text
from .units import check_settlement, conversion, highest_settlement, is_bare_money


class Observation(NamedTuple):
    day: int
    contract: Period | None
    # A cell's float is turned into digits only when they are needed. A Fraction is a converted
    # value whose digits never end.
    number: Decimal | float | Fraction
    month: int  # that it was sampled for, which need not be that of its day
    entries: Sequence[Entry] = ()  # none for a plain price, of which there is nothing to tell

    @property
    def value(self) -> Decimal:
        """As it is shown."""
        number = self.number
        if isinstance(number, float):
            return excel_decimal(number)
        return number if isinstance(number, Decimal) else significant(number, 28)

    @property
    def exact(self) -> Fraction:
        return self.number if isinstance(self.number, Fraction) else Fraction(self.value)


@dataclass(slots=True)
class Run:
    """The observations of one contract for one month, as parallel lists.

    Most are only added up, and an object for each would cost more than all the arithmetic.
    """

    contract: Period | None
    month: int
    days: list[int]
    numbers: list[Any]
    entries: list[Sequence[Entry]]  # empty for plain prices

    @classmethod
    def of(cls, contract: Period | None, month: int, found: Sequence[Observation]) -> "Run":
        days, numbers = [one.day for one in found], [one.number for one in found]
        return cls(contract, month, days, numbers, [one.entries for one in found])

    def part(self, start: int, end: int | None = None) -> "Run":
        cut = slice(start, end)
        return Run(self.contract, self.month, self.days[cut], self.numbers[cut], self.entries[cut])

    def observation(self, place: int) -> Observation:
        entries = self.entries[place] if self.entries else ()
        day, number = self.days[place], self.numbers[place]
        return Observation(day, self.contract, number, self.month, entries)

    def observations(self) -> list[Observation]:
        fields = zip(self.days, self.numbers, self.entries or repeat(()), strict=False)
        return [
            Observation(day, self.contract, n, self.month, entries) for day, n, entries in fields
        ]


class Observer(NamedTuple):
    """Reads values in one unit. Settlements are also checked for a plausible size."""

    unit: str
    settlements: bool
    period_months: int  # 0 for days

    def observe(
        self, day: int, contract: Period | None, entries: Sequence[Entry], month: int
    ) -> Observation | None:
        """None if the value is not yet published. Repeated values count once."""
        if len(entries) == 1 and type(number := entries[0][0]) is float:
            highest = highest_settlement(self.unit) if self.settlements else LARGEST
            if SMALLEST < number < highest and entries[0][2].unit in ("", self.unit):
                return Observation(day, contract, number, month, entries)
        given = [entry for entry in entries if entry[0] is not UNPUBLISHED]
        values = [self._value(day, entry) for entry in given]
        if len(set(values)) > 1:
            raise self._conflict(day, given, values)
        return Observation(day, contract, values[0], month, given) if given else None

    def when(self, day: int) -> object:
        if not self.period_months:
            return date.fromordinal(day)
        return Period.around(month_of(day), self.period_months).of_series

    def _value(self, day: int, entry: Entry) -> Decimal | Fraction:
        value, row, strand = entry
        place = Text("Row {row} ({when})", "Zeile {row} ({when})", row=row, when=self.when(day))
        number = as_number(entry)
        if number is None:
            raise refusal(
                "{place}: found '{found}' in place of a number. Correct the cell.",
                "{place}: Statt einer Zahl steht dort „{found}“. Korrigieren Sie die Zelle.",
                place=place,
                found=value.shown if isinstance(value, Unusable) else value,
            )
        if strand.unit and (not number.unit or is_bare_money(number.unit)):
            number = number.shown_in(strand.unit)
        if self.settlements:
            check_settlement(number.value, number.unit, place)
        factor = conversion(number.value, number.unit, self.unit)
        return scaled(number.value, factor) if ends_in_decimals(factor) else number.exact * factor

    def _conflict(
        self, day: int, entries: list[Entry], values: list[Decimal | Fraction]
    ) -> GasIndexError:
        labels = [set(strand.names) for _, _, strand in entries]
        choices = sorted(labels[0].union(*labels) - labels[0].intersection(*labels))
        remedy = Text("Delete the wrong one.", "Löschen Sie den falschen.")
        if choices:
            remedy = Text(
                "Pick one with the option series: {choices}.",
                "Wählen Sie mit der Option series: {choices}.",
                choices=choices,
            )
        return refusal(
            "{when} has different values: {values} (rows {rows}). {remedy}",
            "Für {when} gibt es verschiedene Werte: {values} (Zeilen {rows}). {remedy}",
            when=self.when(day),
            values=list(dict.fromkeys(values)),
            rows=[row for _, row, _ in entries],
            remedy=remedy,
        )


def as_number(entry: Entry) -> Quantity | None:
    value = entry[0]
    if isinstance(value, float):
        return Quantity(excel_decimal(value)) if SMALLEST < abs(value) < LARGEST else None
    return value if isinstance(value, Quantity) else None
