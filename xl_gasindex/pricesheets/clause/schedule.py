"""The price history under a clause."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from ...core.calculation import Calculation
from ...core.errors import GasIndexError, refusal
from ...core.figures import plain
from ...core.plausibility import check_ratio, require_whole
from ...core.table import Table
from ...core.text import Text, joined
from ...core.working import Deferred, Item
from ..history import History
from ..sheet.model import ALWAYS
from ..values import Value
from .model import Clause
from .terms import means_and_bases
from .translation import Translation, term_place
from .working import NOT_PASSED, Stage


class Line(NamedTuple):
    """One adjustment date. A line without a price says why the schedule stops there."""

    day: date
    price: Value | None = None
    change: Fraction | None = None  # in percent of the price before
    factor: Fraction | None = None
    remark: object = ""
    means: tuple[Fraction | None, ...] = ()


def lines(calc: Calculation, clause: Clause, table: Table, until: date) -> Iterator[Line]:
    if until < clause.start:
        raise refusal(
            "The schedule is to end on {until}, before the clause starts on {start}. Choose a "
            "later date.",
            "Der Verlauf soll am {until} enden, vor dem Beginn der Klausel am {start}. Wählen Sie "
            "ein späteres Datum.",
            until=until,
            start=clause.start,
        )
    if (own := calc.options.price) and own.value:
        clause = replace(clause, price=own.exact_in(clause.unit))
    shares = [(term.name, term.weight) for term in clause.terms if not term.additive]
    require_whole(calc, [*shares, (Item.FIXED_SHARE.value, clause.fixed_share)])
    sheet = Translation(calc, clause, means_and_bases(calc, clause, table)).sheet()
    history = History(calc, sheet, table)
    calc.unit = clause.unit
    start, *days = history.due("Price", ALWAYS, until.toordinal())
    stage = Stage(history, clause, start, 0)
    calc.working.append(Deferred(stage.at_start))
    _pass_on(calc, clause.doubts, *(base.doubts for base in stage.bases if base))
    bases = tuple((base and base.exact) or None for base in stage.bases)
    yield Line(clause.start, stage["Price"], remark=Item.STARTING_PRICE.value, means=bases)
    for place, day in enumerate(days, 1):
        before, stage = stage["Price"].exact, Stage(history, clause, day, place)
        calc.note(Item.ADJUSTMENT, when=date.fromordinal(day))
        try:
            means = stage.means
        except GasIndexError as error:
            if error.general:
                raise
            calc.stopped = error
            if calc.traces:
                calc.note(Item.STOPPED, remark=error.reason)
            yield Line(date.fromordinal(day), remark=error.reason)
            return
        _check_ratios(calc, clause, stage)
        price = stage["Price"]
        calc.working.append(Deferred(stage.adjusted))
        _pass_on(calc, *(mean.doubts for mean in means))
        change = (price.exact / before - 1) * 100 if before else None
        remark = joined(not stage["Passed"].exact and NOT_PASSED, stage.limit, separator="; ")
        exact = tuple(mean.exact for mean in means)
        yield Line(date.fromordinal(day), price, change, stage["Factor"].exact, remark, exact)


def _pass_on(calc: Calculation, *doubts: tuple[Text, ...]) -> None:
    for doubt in (doubt for some in doubts for doubt in some):
        calc.warn(doubt)


def _check_ratios(calc: Calculation, clause: Clause, stage: Stage) -> None:
    for term, mean, base in zip(clause.terms, stage.means, stage.bases, strict=True):
        if term.additive or base is None:
            continue
        newer, older = plain(mean.exact), plain(base.exact)
        if min(newer, older) <= 0:
            calc.ratio(term.name, newer, older)  # refuses
        if term.base and (not clause.chained or stage.place == 1):
            check_ratio(
                calc, term_place(term.name), newer, older, exchange=mean.tag.is_exchange_price
            )
