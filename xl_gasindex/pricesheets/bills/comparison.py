"""Bills with those of the year before beside them."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ...core.calculation import Calculation
from ...core.errors import GasIndexError
from ...core.explanation import unfold
from ...core.text import Text, formula, joined
from ...core.working import Deferred, Item, Step
from ..formulas.inserted import short
from .bills import MOST_EXPLAINED, TOTALS, Bills, bills
from .customers import Customers
from .statement import between
from .tariff import Tariff
from .year_before import Days, YearBefore

HEADINGS = (
    *TOTALS,
    Text("Gross, year before", "Brutto Vorjahr"),
    Text("Change", "Änderung"),
    Text("Change in %", "Änderung in %"),
    Text("Remark", "Hinweis"),
)
_YEAR_BEFORE, _NONE = Text("Year before", "Vorjahr"), Text("No year before.", "Kein Vorjahr.")
_OF_A_BILL = (Item.CUSTOMER, Item.QUANTITY, Item.AMOUNT, Item.NET, Item.VAT, Item.GROSS)


class _Before(NamedTuple):
    gross: Decimal | None
    remark: Text | None


def compared(calc: Calculation, tariff: Tariff, customers: Customers) -> Bills:
    """For each customer the name, HEADINGS and each price's amount. Then a row per warning."""
    rows, gross = bills(calc, tariff)
    year, apart = YearBefore(tariff, customers), calc.apart()
    billed = {
        place: (row[0], row[-1]) for place, row in enumerate(rows) if isinstance(row[-1], Decimal)
    }
    earlier = _bills_before(apart, year, list(billed))
    for doubt in _own_doubts(apart, calc):
        calc.warn(doubt)

    def steps() -> Iterator[Step]:
        if any(before.gross is not None for before in earlier.values()):
            yield from _working_before(apart, year)
        for place, (name, now) in billed.items():
            if place < MOST_EXPLAINED:
                yield _change(name, now, earlier[place])
        if gross is not None:
            whose = Text("of all customers in the billed period", "aller Kunden im Zeitraum")
            period = between(tariff.first.toordinal(), tariff.last.toordinal())
            yield Step(Item.GROSS, gross, whose, when=period)

    if not calc.traces:  # a trace leads to this period's gross amount alone
        calc.working.append(Deferred(steps))
    table = [_side_by_side(row, earlier.get(place)) for place, row in enumerate(rows)]
    blanks = [None] * (len(HEADINGS) - 1), [None] * len(tariff.billed)
    table += ([Item.WARNING.value, *blanks[0], w, *blanks[1]] for w in calc.warnings.values())
    return Bills(table, gross)


def _side_by_side(row: Sequence[object], earlier: _Before | None) -> Sequence[object]:
    name, *amounts, net, vat, gross = row
    if isinstance(gross, GasIndexError):
        return [name, net, vat, gross, None, None, None, gross.reason, *amounts]
    assert isinstance(gross, Decimal) and earlier
    before, remark = earlier
    if before is None:
        return [name, net, vat, gross, None, None, None, remark, *amounts]
    return [name, net, vat, gross, before, gross - before, _rate(gross, before), remark, *amounts]


def _rate(now: Decimal, before: Decimal) -> Fraction | None:
    """In percent, with the sign of the change, also where the year before is a credit."""
    return Fraction(now - before) / abs(Fraction(before)) * 100 if before else None


def _bills_before(calc: Calculation, year: YearBefore, places: Sequence[int]) -> dict[int, _Before]:
    found: dict[int, _Before] = {}
    days: dict[int, Days] = {}
    for place in places:
        try:
            if year.is_new(place):
                found[place] = _Before(None, _NONE)
            else:
                days[place] = year.days(place)
        except GasIndexError as error:
            found[place] = _refused(error)
    try:
        rows = bills(calc, year.tariff(days), each_alone=True).rows if days else []
    except GasIndexError as error:
        return found | dict.fromkeys(days, _refused(error))
    for place, (*_, gross) in zip(days, rows, strict=True):
        if isinstance(gross, GasIndexError):
            found[place] = _refused(gross)
        else:
            assert isinstance(gross, Decimal)
            found[place] = _Before(gross, year.remark(place, days[place]))
    return found


def _refused(error: GasIndexError) -> _Before:
    return _Before(None, joined(_NONE, error.reason))


def _own_doubts(apart: Calculation, calc: Calculation) -> Iterator[Text]:
    new = [doubt for wording, doubt in apart.warnings.items() if wording not in calc.warnings]
    return (formula("{}: {}", _YEAR_BEFORE, doubt) for doubt in new)


def _working_before(apart: Calculation, year: YearBefore) -> Iterator[Step]:
    """Its bills' lines are marked, so that no lookup takes them for the billed period's."""
    first, last = (day.toordinal() for day in year.period)
    yield Step(Item.WINDOW, remark=_YEAR_BEFORE, when=between(first, last))
    mark = Text("(year before)", "(Vorjahr)").render(apart.options.lang)
    for step in unfold(apart.working):
        if step.item in _OF_A_BILL:
            yield step._replace(name=f"{step.name} {mark}".lstrip())
        elif step.item is Item.LEFT_OUT and not step.when:
            further = Text("the lines of further customers", "die Zeilen weiterer Kunden")
            yield step._replace(remark=further)
        elif step.item is not Item.WARNING:
            yield step


def _change(name: object, now: Decimal, earlier: _Before) -> Step:
    before, remark = earlier
    if before is None:
        return Step(Item.CHANGE, None, formula("{}: {}", name, remark))
    rate = _rate(now, before)
    difference = formula("{}: {} − ({})" if before < 0 else "{}: {} − {}", name, now, before)
    percent = rate is not None and formula("{} / {} = {} %", now - before, abs(before), short(rate))
    return Step(Item.CHANGE, now - before, joined(difference, percent, remark, separator="; "))
