"""Joins a price sheet and a list of customers: what is billed, on what, and at whose prices."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ...core.errors import GasIndexError, refusal
from ...core.exact import scaled
from ...core.figures import Where
from ...core.text import Text, formula
from ...core.units import PERCENT, convert
from ...core.working import Given
from ...tables.cell.numbers import read_number
from ...tables.cell.plain import is_blank
from ..formulas.tree import Formula
from ..history import History
from ..sheet.model import Row
from ..sheet.words import nearest
from . import slips
from .customers import FIRST, LAST, Customers
from .quantities import Menge
from .spreading import years_in
from .stretches import Stretch, stretches

Own = tuple[Decimal, str] | None  # a customer's own value, with its unit
_OWN = Text("the customer's own value", "eigener Wert des Kunden")


class Terms(NamedTuple):
    """What the customers with one period and the same values of their own are billed by."""

    period: tuple[int, int]
    years: Fraction
    stretches: dict[str, list[Stretch]]


class Tariff:
    def __init__(self, history: History, customers: Customers, first: date, last: date) -> None:
        self.history, self.customers, self.first, self.last = history, customers, first, last
        sheet = history.sheet
        rows = [row for row in sheet.every_row() if row.quantity]
        self.billed = {row.key: sheet.prices[row.key] for row in rows}
        self._check()
        self.menge: dict[Formula, Menge] = {
            row.quantity: Menge(sheet, row.quantity, customers) for row in rows if row.quantity
        }
        self.quantity_keys = list(dict.fromkeys(k for m in self.menge.values() for k in m.keys))
        self._own_rows = {
            key: self._typed_row(key) for key in customers.columns if key in sheet.rows
        }
        self._depends = {price: self._own_keys_in(price) for price in self.billed}
        self._common: dict[tuple[str, tuple[int, int]], list[Stretch]] = {}
        self.doubts = [*sheet.doubts, *self._doubts(rows)]

    def groups(self) -> dict[tuple[object, ...], list[int]]:
        """The customers' places, by their dates and own values."""
        customers = self.customers
        columns = [customers.days(FIRST), customers.days(LAST)]
        groups: dict[tuple[object, ...], list[int]] = {}
        keys = zip(*columns, *map(customers.own_values, self._own_rows), strict=True)
        for place, key in enumerate(keys):
            groups.setdefault(key, []).append(place)
        return groups

    def terms(self, group: Sequence[object], row: int = 0) -> Terms:
        """`row` is that of the one customer whose own values a trace is to keep apart."""
        for cell in group:
            if isinstance(cell, GasIndexError):
                raise cell
        period = self._period(*group[:2])  # type: ignore[arg-type]
        own: dict[str, Own] = dict(zip(self._own_rows, group[2:], strict=True))  # type: ignore[arg-type]
        numbers = {key: self._own_number(key, *value, row) for key, value in own.items() if value}
        history = self.history.with_numbers(dict(numbers.values())) if numbers else self.history
        found = {}
        for price in self.billed:
            if self._depends[price] & numbers.keys():
                found[price] = stretches(history, price, period)
                continue
            if (price, period) not in self._common:
                self._common[price, period] = stretches(self.history, price, period)
            found[price] = self._common[price, period]
        return Terms(period, years_in(*period), found)

    def _period(self, since: date | None, until: date | None) -> tuple[int, int]:
        first, last = max(since or self.first, self.first), min(until or self.last, self.last)
        if first > last:
            raise refusal(
                "From and Until leave no day between {first} and {last}.",
                "von und bis lassen keinen Tag zwischen dem {first} und dem {last}.",
                first=self.first,
                last=self.last,
            )
        return first.toordinal(), last.toordinal()

    def _own_number(self, key: str, value: Decimal, unit: str, number: int) -> tuple[Row, Given]:
        row = self._own_rows[key]
        if row is None:
            raise refusal(
                "{name} is no constant: the price sheet has not exactly one typed value for it. "
                "Give the customer's value a name of its own there.",
                "{name} ist keine Konstante: Das Preisblatt hat dafür nicht genau einen festen "
                "Wert. Geben Sie dem Wert des Kunden dort einen eigenen Namen.",
                name=key,
            )
        try:
            is_hundredths = unit == PERCENT != row.unit
            value = (
                scaled(value, Fraction(1, 100)) if is_hundredths else convert(value, unit, row.unit)
            )
        except GasIndexError as error:
            raise GasIndexError(formula("{}: {}", row.name, error.reason)) from None
        return row, Given(row.name, [value], row.unit, "", _OWN, Where("customers", number))

    def _typed_row(self, key: str) -> Row | None:
        typed = [row for row in self.history.sheet.rows[key] if row.typed is not None]
        return typed[0] if len(typed) == 1 else None

    def _own_keys_in(self, price: str) -> set[str]:
        sheet = self.history.sheet
        keys = [key for key in (price, sheet.vat) if key]
        rows = (row for key in keys for row in sheet.rows[key])
        formulas = [formula for row in rows for formula in (*row.formulas, row.quantity) if formula]
        return {*keys, *sheet.reach(formulas, through_prices=True)} & self._own_rows.keys()

    def _check(self) -> None:
        if self.last < self.first:
            raise refusal(
                "The last day, {last}, lies before the first, {first}.",
                "Der letzte Tag, der {last}, liegt vor dem ersten, dem {first}.",
                first=self.first,
                last=self.last,
            )
        if not self.billed:
            raise refusal(
                "No price has a Quantity, so none is billed. Fill it in, as Consumption or 1.",
                "Kein Preis hat eine Menge, also wird keiner abgerechnet. Tragen Sie sie ein, etwa "
                "Verbrauch oder 1.",
            )
        if not self.history.sheet.vat:
            raise refusal(
                "A bill needs VAT. Add a row named VAT (or USt) with the rate, such as 19.",
                "Eine Rechnung braucht die Umsatzsteuer. Ergänzen Sie eine Zeile namens USt mit "
                "dem Satz, etwa 19.",
            )

    def _doubts(self, rows: Sequence[Row]) -> Iterator[Text]:
        sheet, customers = self.history.sheet, self.customers
        for row in rows:
            if row.quantity:
                yield from self.menge[row.quantity].doubts(row, customers)
                yield from slips.of_quantity(row, self.menge[row.quantity], customers)
        yield from slips.billed_twice(sheet, rows)
        yield from slips.sum_rows(customers)
        for key, typed in self._own_rows.items():
            yield from slips.of_own_values(typed, customers, key) if typed else ()
        inside = sheet.reach([f for row in rows for f in row.formulas], through_prices=True)
        for key in sheet.prices:
            row = sheet.rows[key][-1]
            is_total = not sheet.prices.keys().isdisjoint(set(sheet.reach(row.formulas)) - {key})
            if key not in self.billed and key not in inside and not is_total:
                yield row.about(
                    Text(
                        "This price has no Quantity, and is not billed.",
                        "Dieser Preis hat keine Menge und wird nicht abgerechnet.",
                    )
                )
        used = {*self.quantity_keys, *self._own_rows, FIRST, LAST}
        for key, column in customers.columns.items():
            if key in self.quantity_keys and not customers.has_blanks and 0 in column.cells:
                yield customers.about(column.cells.index(0), _zero_or_blank(column.heading))
            elif key in self._own_rows and _mixes_zeros_and_blanks(column.cells):
                yield customers.about(column.cells.index(0), _zero_is_blank(column.heading))
            elif key in used:
                continue
            elif column.year_before_of in used and not all(map(is_blank, column.cells)):
                yield Text(
                    "The customers' column '{heading}' counts only with show=comparison.",
                    "Die Spalte „{heading}“ der Kunden zählt nur mit show=comparison.",
                    heading=column.heading,
                )
            elif any(read_number(cell) for cell in set(filter(None, column.cells))):
                yield Text(
                    "The customers' column '{heading}' has numbers, and nothing uses it. The "
                    "nearest name is {nearest}.",
                    "Die Spalte „{heading}“ der Kunden hat Zahlen, und nichts verwendet sie. Am "
                    "nächsten liegt der Name {nearest}.",
                    heading=column.heading,
                    nearest=nearest(key, [*sheet.rows, *self.quantity_keys]),
                )


def _mixes_zeros_and_blanks(cells: Sequence[object]) -> bool:
    return 0 in cells and (None in cells or "" in cells)


def _zero_or_blank(heading: str) -> Text:
    return Text(
        "{heading} is billed as 0, here and wherever else it is 0. Some Excel builds pass a blank "
        "as 0: check that none is blank.",
        "{heading} wird mit 0 abgerechnet, hier und wo sonst 0 steht. Manche Excel-Versionen "
        "übergeben leere Zellen als 0: Prüfen Sie, dass keine leer ist.",
        heading=heading,
    )


def _zero_is_blank(heading: str) -> Text:
    return Text(
        "{heading} is 0, which counts as blank, so the sheet's value holds. A zero must be text: "
        "type '0.",
        "{heading} ist 0 und zählt als leer, es gilt also der Wert des Preisblatts. Eine Null muss "
        "Text sein: Tippen Sie '0.",
        heading=heading,
    )
