"""Cuts a billing period into the stretches in which neither a price nor VAT changes."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby, pairwise
from typing import NamedTuple

from ...core.text import Text
from ..formulas.tree import Formula
from ..history import History
from ..sheet.timing import every
from ..values import Value
from .charged import Replacement, as_charged, charges_of
from .spreading import Basis, Part, basis_of, part_of


class Piece(NamedTuple):
    """Days on which nothing is due to change. The next piece may still be the same."""

    first: int
    last: int
    price: Value
    vat: Value
    quantity: Formula
    basis: Basis
    constants: dict[str, Value]  # the sheet's names in the quantity
    charged: Replacement | None

    @property
    def kind(self) -> tuple[object, ...]:
        """This and the figures are equal within a stretch."""
        return self.quantity.source.text, self.basis

    @property
    def figures(self) -> list[Fraction]:
        return [value.exact for value in (self.price, self.vat, *self.constants.values())]


class Stretch(NamedTuple):
    pieces: Sequence[Piece]
    part: Part

    @property
    def rate(self) -> Fraction:
        """Euros for each unit of the quantity."""
        piece = self.pieces[0]
        return piece.price.exact * piece.basis.to_euros * self.part.size


def stretches(history: History, price: str, period: tuple[int, int]) -> list[Stretch]:
    found = []
    split = history.calc.options.split
    for key, run in groupby(_pieces(history, price, period), _sameness):
        pieces = [piece for piece in run if piece]
        if key:
            per, first, last = pieces[0].basis.per, pieces[0].first, pieces[-1].last
            found.append(Stretch(pieces, part_of(per, first, last, period, split)))
    return found


def _sameness(piece: Piece | None) -> object:
    return piece and (piece.kind, piece.figures)


def _pieces(history: History, price: str, period: tuple[int, int]) -> Iterator[Piece | None]:
    """None for days on which the price has no quantity."""
    sheet, (first, last) = history.sheet, period
    assert sheet.vat
    quantities = [row.quantity for row in sheet.rows[price] if row.quantity]
    changing = {price, sheet.vat, *sheet.reach(quantities)}
    changing.update(sheet.reach([f for row in sheet.rows[sheet.vat] for f in row.formulas]))
    days = {day for key in changing for day in _changes(history, key, first, last)}
    days.update(charge.day for charge in charges_of(history).in_order if charge.key == price)
    for start, end in pairwise([first, *sorted(d for d in days if first < d <= last), last + 1]):
        adjustment = history.in_force(price, start)
        quantity = adjustment.row.quantity
        if quantity is None:
            yield None
            continue
        names = (key for key in quantity.present_keys if key in sheet.rows)
        constants = {key: history.on(key, start) for key in names}
        basis, vat = basis_of(adjustment.value.row), vat_on(history, sheet.vat, start)
        value, charged = as_charged(history, price, start, adjustment.value)
        yield Piece(start, end - 1, value, vat, quantity, basis, constants, charged)


def _changes(history: History, key: str, first: int, last: int) -> Iterator[int]:
    if key in history.sheet.prices:
        yield from history.due(key, first, last)
        return
    for row in history.sheet.rows[key]:
        yield from (row.first, row.last + 1)
        yield from every(1).between(first, last) if row.window else ()


def vat_on(history: History, key: str, day: int) -> Value:
    vat = history.on(key, day)
    if vat.exact and not 1 <= vat.exact < 100:
        cause = Text(
            "VAT counts in percent, and comes to {rate}. Write 19 for 19 %.",
            "Die USt zählt in Prozent und ergibt hier {rate}. Schreiben Sie 19 für 19 %.",
            rate=vat.exact,
        )
        raise vat.row.mistake(cause, general=False)
    return vat
