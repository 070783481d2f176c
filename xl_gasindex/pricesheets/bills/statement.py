"""One customer's bill, line by line, as its working shows it."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from itertools import groupby
from operator import add
from typing import NamedTuple

from ...core.calculation import Calculation
from ...core.figures import ZERO, Where, all_hold, choose, compare, labelled
from ...core.rounding import Rounding
from ...core.text import Text, formula, joined
from ...core.working import Given, Item, Step
from ...tables.cell.plain import as_text
from ..formulas.inserted import short
from ..values import Value
from .customers import Reading
from .spreading import Per, part_of
from .stretches import Piece, Stretch
from .tariff import Tariff, Terms

CENTS = Rounding(2)
_SPLITS = {
    "degree_days": Text("split by degree-day shares", "aufgeteilt nach Gradtagsanteilen"),
    "days": Text("split by days", "aufgeteilt nach Tagen"),
}
_GOES_ON = Text(
    "met if price and VAT stay the same after these days: their amount is then rounded with "
    "the next",
    "erfüllt, wenn Preis und USt nach diesen Tagen gleich bleiben: Ihr Betrag wird dann mit dem "
    "nächsten gerundet",
)


class _Taxed(NamedTuple):
    """The amounts under one rate. A trace keeps each row's rate apart: it can be changed."""

    rate: Fraction
    since: int
    amounts: list[Fraction]


def pieces_in(terms: Terms) -> Iterator[Piece]:
    for stretches in terms.stretches.values():
        for stretch in stretches:
            yield from stretch.pieces


def prices_in(terms: Terms) -> Iterator[Value]:
    for piece in pieces_in(terms):
        yield from (piece.price, piece.vat, *piece.constants.values())


def statement(
    calc: Calculation, tariff: Tariff, terms: Terms, place: int, cells: Mapping[str, Reading]
) -> list[Fraction]:
    """Records the bill. Gives each billed price's amount, then net, VAT and gross."""
    customers = tariff.customers
    name, where = (
        as_text(customers.names[place] or ""),
        Where("customers", customers.numbers[place]),
    )
    calc.note(Item.CUSTOMER, remark=name, when=between(*terms.period))
    own: dict[str, Fraction | None] = dict.fromkeys(cells)
    for key, cell in cells.items():
        if isinstance(cell, Decimal):
            unit = customers.columns[key].measure(key)[0]
            own[key] = calc.given(Given(key, [cell], unit, "", name if calc.traces else "", where))
    by_vat: dict[object, _Taxed] = {}
    by_price = []
    for price, stretches in terms.stretches.items():
        pieces = [piece for stretch in stretches for piece in stretch.pieces]
        quantities = [
            tariff.menge[p.quantity].of(own, p.constants, terms.years, traces=calc.traces)
            for p in pieces
        ]
        amounts = iter(_amounts(pieces, quantities, terms.period, calc.options.split))
        start, shown, billed = 0, None, []
        for stretch in stretches:
            piece, quantity = stretch.pieces[0], quantities[start]
            start += len(stretch.pieces)
            if shown != (piece.quantity.source.text, quantity):
                shown = piece.quantity.source.text, quantity
                remark = _quantity_remark(tariff, terms, piece)
                calc.note(Item.QUANTITY, quantity, remark, name=tariff.billed[price])
            if not calc.traces:  # a trace has the charge among its inputs
                calc.working += _charges_in(stretch)
            parts = [(each, next(amounts)) for each in stretch.pieces]
            billed.append(amount := _total([part for _, part in parts]))
            remark = _amount_remark(stretch, quantity, calc.options.split)
            when = between(piece.first, stretch.pieces[-1].last)
            calc.note(Item.AMOUNT, amount, remark, name=tariff.billed[price], when=when)
            if len({id(each.vat.exact) for each, _ in parts}) == 1 or not calc.traces:
                parts = [(piece, amount)]
            for each, part in parts:
                rate = each.vat.exact
                taxed = _Taxed(rate, each.first, [])
                by_vat.setdefault(id(rate) if calc.traces else rate, taxed).amounts.append(part)
        by_price.append(_total(billed))
    return [*by_price, *_totals(calc, list(by_vat.values()))]


def _charges_in(stretch: Stretch) -> Iterator[Step]:
    runs = groupby(stretch.pieces, lambda piece: piece.charged and piece.charged.charge)
    for pieces in (list(run) for _, run in runs):
        if charged := pieces[0].charged:
            name, when = charged.replaced.row.name, between(pieces[0].first, pieces[-1].last)
            yield Step(Item.GIVEN, charged.figure, charged.remark, name, when)


def _net(taxed: Sequence[_Taxed], place: int) -> Fraction:
    """In a trace, two rates may be or become equal. The first then takes the other's amounts."""
    rate, _, amounts = taxed[place]
    net = _total(amounts)
    for other, _, more in taxed[place + 1 :]:
        net += _either(compare(other, "=", rate), _total(more), ZERO)
    for other, *_ in taxed[:place]:
        net = _either(compare(other, "=", rate), ZERO, net)
    return net


def _either(condition: Fraction, then: Fraction, otherwise: Fraction) -> Fraction:
    return choose(condition, lambda: then, lambda: otherwise)


def _totals(calc: Calculation, taxed: Sequence[_Taxed]) -> tuple[Fraction, Fraction, Fraction]:
    nets, taxes = [], []
    for place, (rate, since, amounts) in enumerate(taxed):
        nets.append(_net(taxed, place))
        taxes.append(CENTS.apply(nets[-1] * rate / 100))
        at_rate = formula("{} %", rate).render(calc.options.lang)
        name, when = ("", _at_rate_of(since)) if calc.traces else (at_rate, "")
        calc.note(Item.NET, nets[-1], "" if calc.traces else _added(amounts), name=name, when=when)
        shown = formula("{} × {}; {}", CENTS.to_decimal(nets[-1]), at_rate, CENTS.describe())
        calc.note(Item.VAT, taxes[-1], shown, name=name, when=when)
    net, vat = _total(nets), _total(taxes)
    calc.note(Item.NET, net, _added(nets))
    calc.note(Item.VAT, vat, _added(taxes))
    calc.note(Item.GROSS, gross := net + vat, _added([net, vat]))
    return net, vat, gross


def _at_rate_of(day: int) -> Text:
    return Text("at the rate of {day}", "zum Satz vom {day}", day=date.fromordinal(day))


def _amounts(
    pieces: Sequence[Piece], quantities: Sequence[Fraction], period: tuple[int, int], split: str
) -> Iterator[Fraction]:
    """A stretch is rounded once, at its last piece. In a trace, its ends move with the prices."""
    carried = ZERO
    for piece, quantity, following in zip(pieces, quantities, [*pieces[1:], None], strict=False):
        part = part_of(piece.basis.per, piece.first, piece.last, period, split).size
        amount = quantity * piece.price.exact
        for factor in (piece.basis.to_euros, part):
            amount = amount if factor == 1 else amount * factor
        amount = amount if carried is ZERO else carried + amount
        goes_on = _goes_on(piece, following) if following else ZERO
        name, when = piece.price.row.name, between(piece.first, piece.last)
        labelled(amount, Step(Item.UNROUNDED, None, "EUR", name, when))
        labelled(goes_on, Step(Item.CONDITION, None, _GOES_ON, "", when))
        carried = _either(goes_on, amount, ZERO)
        yield _either(goes_on, ZERO, CENTS.apply(amount))


def _goes_on(piece: Piece, following: Piece) -> Fraction:
    if following.first != piece.last + 1 or following.kind != piece.kind:
        return ZERO
    pairs = zip(following.figures, piece.figures, strict=True)
    same = [compare(new, "=", old) for new, old in pairs if new is not old]
    return same[0] if len(same) == 1 else all_hold(*same)


def _total(amounts: Sequence[Fraction]) -> Fraction:
    return reduce(add, amounts) if amounts else ZERO


def _added(amounts: Sequence[Fraction]) -> Text:
    return joined(*(formula("{}", CENTS.to_decimal(a)) for a in amounts), separator=" + ")


def between(first: int, last: int) -> Text:
    return Text(
        "{first} to {last}",
        "{first} bis {last}",
        first=date.fromordinal(first),
        last=date.fromordinal(last),
    )


def _quantity_remark(tariff: Tariff, terms: Terms, piece: Piece) -> Text:
    is_shrunk = tariff.menge[piece.quantity].yearly_zones and terms.years != 1
    shrunk = Text(
        "the yearly bounds × {years}", "die Jahresgrenzen × {years}", years=short(terms.years)
    )
    return joined(piece.quantity.source.text, is_shrunk and shrunk, separator="; ")


def _amount_remark(stretch: Stretch, quantity: Fraction, split: str) -> Text:
    piece, part = stretch.pieces[0], stretch.part
    price = formula("{} {}", short(piece.price.printed), piece.price.row.unit)
    product = joined(
        formula("{}", short(quantity)), price, part.size != 1 and part.shown, separator=" × "
    )
    to_euros = piece.basis.to_euros != 1 and formula("/ {}", short(1 / piece.basis.to_euros))
    how = piece.basis.per is Per.ENERGY and part.size != 1 and _SPLITS[split]
    vat = formula("{} {} %", Item.VAT.value, piece.vat.exact)
    return joined(joined(product, to_euros), how, vat, separator="; ")
