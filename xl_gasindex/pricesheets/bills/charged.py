"""The option charged: the prices that a supplier really charged, in place of the sheet's."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ...arguments.values import first_date, number, unexpected
from ...core.errors import GasIndexError, refusal
from ...core.figures import Where, all_hold, choose, compare
from ...core.rounding import UNROUNDED
from ...core.text import Text
from ...core.units import convert
from ...core.working import Given
from ..history import History
from ..sheet.model import Sheet
from ..values import Value

_ENTRY = re.compile(r"(\S+)\s+(\S+)\s+(.+)")
_CHARGED = Text("as really charged", "wie tatsächlich berechnet")


class Charge(NamedTuple):
    key: str
    day: int
    figure: Decimal
    unit: str


def read_charges(sheet: Sheet, text: str) -> list[Charge]:
    """From "AP 01.01.2024 12,34 | GP 01.04.2024 41,20", in the order of their days."""
    try:
        charges = {_charge(sheet, entry.strip()) for entry in text.split("|") if entry.strip()}
        if len({charge[:2] for charge in charges}) < len(charges):
            raise refusal(
                "a price has two figures for one day. Remove one.",
                "Ein Preis hat für einen Tag zwei Angaben. Entfernen Sie eine.",
            )
    except GasIndexError as error:
        cause = Text("Option charged: {cause}", "Option „charged“: {cause}", cause=error.reason)
        raise GasIndexError(cause, general=True) from None
    return sorted(charges)


def _charge(sheet: Sheet, entry: str) -> Charge:
    found = _ENTRY.fullmatch(entry)
    if not found:
        expected = Text(
            "a price, a day and a figure, such as AP 2024-01-01 12.34",
            "ein Preis, ein Tag und eine Zahl, etwa AP 01.01.2024 12,34",
        )
        raise unexpected(entry, expected)
    figure = number(found[3])
    return Charge(
        sheet.key_of(found[1]), first_date(found[2]).toordinal(), figure.value, figure.unit
    )


def charges_of(history: History) -> list[Charge]:
    calc = history.calc
    if Charge not in calc.shared:
        calc.shared[Charge] = read_charges(history.sheet, calc.options.charged)
    charges: list[Charge] = calc.shared[Charge]
    return charges


def unbilled(history: History, billed: Collection[str]) -> Iterator[Text]:
    for key in dict.fromkeys(charge.key for charge in charges_of(history)):
        if key not in billed:
            yield Text(
                "{name} is not billed itself, so the figure charged for it changes no amount.",
                "{name} wird nicht selbst abgerechnet, die Angabe dazu ändert also keinen Betrag.",
                name=history.sheet.rows[key][0].name,
            )


def as_charged(history: History, price: str, day: int, own: Value) -> Value:
    """A charge holds from its day until the next one, or until the sheet's own price changes."""
    begun = [c for c in charges_of(history) if c.key == price and c.day <= day]
    if not begun:
        return own
    charge = begun[-1]
    days = (charge.day, *history.due(price, charge.day, day))
    prices = (history.in_force(price, each).value.exact for each in days)
    holds = all_hold(*(compare(each, "=", own.exact) for each in prices if each is not own.exact))

    def figure() -> Decimal:
        return convert(charge.figure, charge.unit, own.row.unit)

    def charged() -> Fraction:
        since, where = date.fromordinal(charge.day), Where("options", charge.day)
        given = Given(own.row.name, [figure()], own.row.unit, since, _CHARGED, where)
        return history.calc.apart().given(given)

    exact = choose(holds, charged, lambda: own.exact)
    if not holds:
        return own if exact is own.exact else replace(own, exact=exact)
    row = replace(own.row, typed=figure(), rounding=UNROUNDED)
    return replace(own, row=row, exact=exact, unrounded=exact)
