"""One customer's bill, line by line, as its working shows it."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from operator import add

from ...core.calculation import Calculation
from ...core.figures import ZERO, choose, compare
from ...core.rounding import Rounding
from ...core.text import Text, formula, joined
from ...core.working import Given, Item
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


def prices_in(terms: Terms) -> Iterator[Value]:
    for stretches in terms.stretches.values():
        for piece in (piece for stretch in stretches for piece in stretch.pieces):
            yield from (piece.price, piece.vat, *piece.constants.values())


def statement(
    calc: Calculation, tariff: Tariff, terms: Terms, name: str, cells: Mapping[str, Reading]
) -> Fraction:
    """Records the bill, and gives its gross amount."""
    calc.note(Item.CUSTOMER, remark=name, when=_between(*terms.period))
    own: dict[str, Fraction | None] = dict.fromkeys(cells)
    for key, cell in cells.items():
        if isinstance(cell, Decimal):
            own[key] = calc.given(Given(key, [cell], tariff.customers.columns[key].measure(key)[0]))
    by_vat: dict[Fraction, list[Fraction]] = {}
    for price, stretches in terms.stretches.items():
        pieces = [piece for stretch in stretches for piece in stretch.pieces]
        quantities = [tariff.menge[p.quantity].of(own, p.constants, terms.years) for p in pieces]
        amounts = iter(_amounts(pieces, quantities, terms.period, calc.options.split))
        place, shown = 0, None
        for stretch in stretches:
            piece, quantity = stretch.pieces[0], quantities[place]
            place += len(stretch.pieces)
            if shown != (piece.quantity.source.text, quantity):
                shown = piece.quantity.source.text, quantity
                remark = _quantity_remark(tariff, terms, piece)
                calc.note(Item.QUANTITY, quantity, remark, name=tariff.billed[price])
            amount = _total([next(amounts) for _ in stretch.pieces])
            remark = _amount_remark(stretch, quantity, calc.options.split)
            when = _between(piece.first, stretch.pieces[-1].last)
            calc.note(Item.AMOUNT, amount, remark, name=tariff.billed[price], when=when)
            by_vat.setdefault(piece.vat.exact, []).append(amount)
    return _totals(calc, by_vat)


def _totals(calc: Calculation, by_vat: Mapping[Fraction, list[Fraction]]) -> Fraction:
    nets, taxes = [], []
    for rate, amounts in by_vat.items():
        nets.append(_total(amounts))
        taxes.append(CENTS.apply(nets[-1] * rate / 100))
        at_rate = formula("{} %", rate).render(calc.options.lang)
        calc.note(Item.NET, nets[-1], _added(amounts), name=at_rate)
        shown = formula("{} × {}; {}", CENTS.to_decimal(nets[-1]), at_rate, CENTS.describe())
        calc.note(Item.VAT, taxes[-1], shown, name=at_rate)
    net, vat = _total(nets), _total(taxes)
    calc.note(Item.NET, net, _added(nets))
    calc.note(Item.VAT, vat, _added(taxes))
    calc.note(Item.GROSS, gross := net + vat, _added([net, vat]))
    return gross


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
        goes_on = ZERO
        if following and following.first == piece.last + 1 and following.terms == piece.terms:
            goes_on = compare(following.price.exact, "=", piece.price.exact)
        carried = choose(goes_on, lambda: amount, lambda: ZERO)  # noqa: B023 (called at once)
        yield choose(goes_on, lambda: ZERO, lambda: CENTS.apply(amount))  # noqa: B023


def _total(amounts: Sequence[Fraction]) -> Fraction:
    return reduce(add, amounts) if amounts else ZERO


def _added(amounts: Sequence[Fraction]) -> Text:
    return joined(*(formula("{}", CENTS.to_decimal(a)) for a in amounts), separator=" + ")


def _between(first: int, last: int) -> Text:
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
