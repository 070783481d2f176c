"""The bills of a whole list of customers."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ...core.calculation import Calculation
from ...core.errors import GasIndexError
from ...core.figures import ZERO, printed_as
from ...core.text import Text
from ...core.working import Deferred, Item, Step
from ...tables.cell.plain import as_text
from ..values import Value
from ..working import Entry, record
from .amounts import Amounts
from .charged import Charge
from .statement import CENTS, pieces_in, prices_in, statement
from .tariff import Tariff, Terms

TOTALS = (Item.NET.value, Item.VAT.value, Item.GROSS.value)
MOST_EXPLAINED = 120


class Bills(NamedTuple):
    rows: list[Sequence[object]]  # the name, each billed price, net, VAT and gross
    gross: Fraction | None  # of them all, unless one is refused


def bills(calc: Calculation, tariff: Tariff, *, each_alone: bool = False) -> Bills:
    """A period without prices refuses the whole list, unless each customer is to stand alone."""
    customers = tariff.customers
    names = [as_text(name or "") for name in customers.names]
    cells = {key: customers.quantities(key) for key in tariff.quantity_keys}
    rows: list[Sequence[object]] = [()] * len(names)
    explained: dict[int, Terms] = {}
    refused: dict[int, GasIndexError] = {}
    doubts = dict.fromkeys(tariff.doubts)
    odd_charges: dict[Charge, Text] = {}  # one doubt each, however many prices it replaces
    cents = 0
    groups = list(tariff.groups().items())
    if calc.traces:
        groups = [(group, [place]) for group, places in groups for place in places]
    for group, places in groups:
        try:
            terms = tariff.terms(group, customers.numbers[places[0]])
        except GasIndexError as error:
            if not each_alone and (error.general or not any(group)):
                raise
            refused.update(dict.fromkeys(places, error))
            continue
        own = {key: [column[place] for place in places] for key, column in cells.items()}
        amounts = Amounts(tariff, terms, own, len(places))
        euros = (_in_euros(column) for column in amounts.columns)
        for place, *amount in zip(places, *euros, strict=True):
            rows[place] = [names[place], *amount]
        refused.update((places[within], error) for within, error in amounts.refused.items())
        explained.update(
            (place, terms) for place in places[:MOST_EXPLAINED] if place < MOST_EXPLAINED
        )
        doubts.update(dict.fromkeys(_doubts(tariff, terms)))
        for charged in (piece.charged for piece in pieces_in(terms) if piece.charged):
            if charged.charge not in odd_charges and (doubt := charged.doubt):
                odd_charges[charged.charge] = doubt
        cents += sum(amounts.columns[-1])
    for place, cause in refused.items():
        failure = GasIndexError(customers.about(place, cause.reason))
        rows[place] = [names[place], *[failure] * (len(tariff.billed) + len(TOTALS))]

    def state(into: Calculation, place: int) -> list[Fraction]:
        own = {key: column[place] for key, column in cells.items()}
        return statement(into, tariff, explained[place], place, own)

    shown = sorted(explained.keys() - refused.keys())
    used: dict[Value, None] = {v: None for place in shown for v in prices_in(explained[place])}
    for doubt in odd_charges.values():
        calc.warn(doubt)
    record(calc, tariff.history, used)
    for doubt in doubts:
        calc.warn(doubt)
    calc.rounding, calc.unit = CENTS, "EUR"
    if len(names) == 1 == len(shown) or (calc.traces and len(names) <= MOST_EXPLAINED):
        gross = ZERO
        for place in shown:
            stated = state(calc, place)
            rows[place] = [names[place], *(printed_as(CENTS.to_decimal(a), a) for a in stated)]
            gross += stated[-1]
        if len(shown) > 1:
            calc.note(Item.GROSS, gross, Text("of all customers", "aller Kunden"))
        return Bills(rows, None if refused else gross)

    def statements() -> Iterator[Entry]:
        apart = calc.apart()
        for place in shown:
            state(apart, place)
        yield from apart.working
        if len(names) > MOST_EXPLAINED:
            yield Step(Item.LEFT_OUT, remark=_further(len(names) - MOST_EXPLAINED))

    calc.working.append(Deferred(statements))
    return Bills(rows, None if refused else Fraction(cents, 100))


def _in_euros(cents: Sequence[int]) -> Iterator[Decimal]:
    return (Decimal(f"{amount}e-2") for amount in cents)


def _doubts(tariff: Tariff, terms: Terms) -> Iterator[Text]:
    yield from (doubt for value in prices_in(terms) for doubt in value.doubts)
    for menge in tariff.menge.values():
        yield from menge.doubts_for(terms.years)


def _further(count: int) -> Text:
    return Text(
        "the lines of {count} further customers; the result is the gross sum of all",
        "die Zeilen von {count} weiteren Kunden; das Ergebnis ist die Bruttosumme aller",
        count=count,
    )
