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
from ...core.figures import ZERO, Where, all_hold, choose, compare, plain
from ...core.rounding import UNROUNDED
from ...core.text import Text, joined
from ...core.units import convert, factor_between
from ...core.working import Given
from ..formulas.inserted import short
from ..history import History
from ..sheet.marks import Marks
from ..values import Value
from .slips import is_out_of_scale

_ENTRY = re.compile(r"(\S+)\s+(\S+)\s+(.+)")
_DIGITS = re.compile(r"\d[\d.,'’ ]*\d")
_CHARGED = Text("as really charged", "wie tatsächlich berechnet")


class Charge(NamedTuple):
    key: str
    day: int
    figure: Decimal
    unit: str


class Charges(NamedTuple):
    in_order: list[Charge]  # of their days
    doubts: list[Text]


class Replacement(NamedTuple):
    """A charge that holds, in the unit of the price that it replaces."""

    charge: Charge
    figure: Decimal
    replaced: Value

    @property
    def remark(self) -> Text:
        instead = Text(
            "as really charged from {day} (option charged), in place of {price}",
            "wie ab {day} tatsächlich berechnet (Option „charged“), statt {price}",
            day=date.fromordinal(self.charge.day),
            price=short(self.replaced.printed),
        )
        return joined(self.replaced.row.unit, instead, separator="; ")

    @property
    def doubt(self) -> Text | None:
        if not is_out_of_scale(Fraction(self.figure), plain(self.replaced.exact)):
            return None
        doubt = Text(
            "{name} is charged at {figure} {unit} from {day}, and the sheet gives {price}. Check "
            "the sign, the unit and the decimal mark.",
            "Ab {day} ist {name} mit {figure} {unit} angegeben, das Preisblatt ergibt {price}. "
            "Prüfen Sie Vorzeichen, Einheit und Dezimalzeichen.",
            name=self.replaced.row.name,
            figure=self.figure,
            unit=self.replaced.row.unit,
            day=date.fromordinal(self.charge.day),
            price=short(self.replaced.printed),
        )
        return _of_the_option(doubt)


def charges_of(history: History) -> Charges:
    calc = history.calc
    if Charges not in calc.shared:
        try:
            calc.shared[Charges] = _read(history, calc.options.charged)
        except GasIndexError as error:
            raise GasIndexError(_of_the_option(error.reason), general=True) from None
    charges: Charges = calc.shared[Charges]
    return charges


def _of_the_option(cause: object) -> Text:
    return Text("Option charged: {cause}", "Option „charged“: {cause}", cause=cause)


def _read(history: History, text: str) -> Charges:
    """From "AP 01.01.2024 12,34 | GP 01.04.2024 41,20"."""
    entries = [_parts(entry.strip()) for entry in text.split("|") if entry.strip()]
    marks = Marks(figure for *_, figure in entries)
    charges, doubts = set(), []
    for name, day, figure in entries:
        key, read = history.sheet.key_of(name), number(figure)
        charge = Charge(key, first_date(day).toordinal(), read.value, read.unit)
        digits = _DIGITS.search(figure)
        if digits and marks.has_thousands(digits[0], _expected(history, charge)):
            charge = charge._replace(figure=charge.figure.scaleb(3))
            doubts += [] if marks.mark else [_read_as(figure, charge.figure)]
        charges.add(charge)
    if len({charge[:2] for charge in charges}) < len(charges):
        raise refusal(
            "a price has two figures for one day. Remove one.",
            "Ein Preis hat für einen Tag zwei Angaben. Entfernen Sie eine.",
        )
    return Charges(sorted(charges), doubts)


def _parts(entry: str) -> tuple[str, str, str]:
    found = _ENTRY.fullmatch(entry)
    if not found:
        expected = Text(
            "a price, a day and a figure, such as AP 2024-01-01 12.34",
            "ein Preis, ein Tag und eine Zahl, etwa AP 01.01.2024 12,34",
        )
        raise unexpected(entry, expected)
    return found[1], found[2], found[3]


def _expected(history: History, charge: Charge) -> Fraction | None:
    """The sheet's price in the charge's unit, and below 0 if their signs differ."""
    try:
        price = history.on(charge.key, charge.day)
    except GasIndexError:
        return None
    factor = factor_between(charge.unit, price.row.unit)
    return factor and plain(price.exact) / (-factor if charge.figure < 0 else factor)


def _read_as(found: str, figure: Decimal) -> Text:
    doubt = Text(
        "'{found}' is read as {figure}, with a thousands separator.",
        "„{found}“ wird als {figure} gelesen, mit Tausendertrennzeichen.",
        found=found,
        figure=figure,
    )
    return _of_the_option(doubt)


def doubts_of_charges(history: History, billed: Collection[str]) -> Iterator[Text]:
    charges = charges_of(history)
    for key in dict.fromkeys(charge.key for charge in charges.in_order):
        if key not in billed:
            yield Text(
                "{name} is not billed itself, so the figure charged for it changes no amount.",
                "{name} wird nicht selbst abgerechnet, die Angabe dazu ändert also keinen Betrag.",
                name=history.sheet.rows[key][0].name,
            )
    yield from charges.doubts


def as_charged(
    history: History, price: str, day: int, own: Value
) -> tuple[Value, Replacement | None]:
    """A charge holds from its day until the next, or until the sheet's price or unit changes."""
    begun = [c for c in charges_of(history).in_order if c.key == price and c.day <= day]
    if not begun:
        return own, None
    charge = begun[-1]
    days = (charge.day, *history.due(price, charge.day, day))
    prices = [history.in_force(price, each).value for each in days]
    same = (compare(each.exact, "=", own.exact) for each in prices if each.exact is not own.exact)
    has_one_unit = all(each.row.unit == own.row.unit for each in prices)
    holds = all_hold(*same) if has_one_unit else ZERO

    def figure() -> Decimal:
        return convert(charge.figure, charge.unit, own.row.unit)

    def charged() -> Fraction:
        since, where = date.fromordinal(charge.day), Where("options", charge.day)
        given = Given(own.row.name, [figure()], own.row.unit, since, _CHARGED, where)
        return history.calc.apart().given(given)

    exact = choose(holds, charged, lambda: own.exact)
    if not holds:
        return own if exact is own.exact else replace(own, exact=exact), None
    row = replace(own.row, typed=figure(), rounding=UNROUNDED)
    return replace(own, row=row, exact=exact, unrounded=exact), Replacement(charge, figure(), own)
