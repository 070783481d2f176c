"""The price history under a clause."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from ...core.calculation import Calculation
from ...core.errors import GasIndexError, refusal
from ...core.periods import Period, month_of
from ...core.table import Table
from ...core.text import Text, formula, joined
from ...core.working import Item
from ...methods.factor import Term, factor_of, require_whole
from .model import Clause
from .terms import TermValues

RULE = Text(
    "At each adjustment: price × (fixed share + Σ weight × mean / base) + additive terms. A "
    "chained clause starts from the last price and its means, one with a fixed base from the "
    "first.",
    "Je Anpassung: Preis × (Festanteil + Σ Gewicht × Mittel / Basis) + Zuschläge. Verkettet wird "
    "vom letzten Preis und seinen Mitteln aus gerechnet, bei fester Basis vom Ausgangspreis.",
)


class Line(NamedTuple):
    """One adjustment date. A line without a price says why the schedule stops there."""

    day: date
    price: Fraction | None = None
    change: Fraction | None = None  # in percent of the price before
    factor: Fraction | None = None
    remark: object = ""
    means: tuple[Fraction | None, ...] = ()
    unrounded: Fraction | None = None


def last_price(calc: Calculation, clause: Clause, table: Table, until: date) -> Fraction:
    """The price on the last date, before its rounding."""
    priced = [line for line in history(calc, clause, table, until) if line.price is not None]
    if len(priced) > 1:
        calc.note(Item.PREVIOUS_PRICE, priced[-2].price, when=priced[-2].day)
    calc.note(Item.VALIDITY, when=priced[-1].day)
    if priced[-1].unrounded is not None:
        calc.rounding = calc.options.decimals or clause.round_price
    return priced[-1].unrounded or priced[-1].price or Fraction(0)


def history(calc: Calculation, clause: Clause, table: Table, until: date) -> list[Line]:
    if until < clause.start:
        raise refusal(
            "The schedule is to end on {until}, before the clause starts on {start}. Choose a "
            "later date.",
            "Der Verlauf soll am {until} enden, vor dem Beginn der Klausel am {start}. Wählen Sie "
            "ein späteres Datum.",
            until=until,
            start=clause.start,
        )
    shares = [(term.name, term.weight) for term in clause.terms if not term.additive]
    require_whole(calc, [*shares, (Item.FIXED_SHARE.value, clause.fixed_share)])
    return list(_Contract(calc, clause, table).lines(month_of(until.toordinal())))


class _Contract:
    """The state that one adjustment hands to the next."""

    def __init__(self, calc: Calculation, clause: Clause, table: Table) -> None:
        self.calc, self.clause = calc, clause
        self.terms = [TermValues(calc, clause, term, table) for term in clause.terms]
        self.starting_price = calc.options.price or clause.price
        calc.note(Item.STARTING_PRICE, self.starting_price, when=clause.start)
        self.bases = [self._first_base(values) for values in self.terms]
        self.price = self.starting_price
        self.indexed = self.starting_price  # the price without its additive terms
        self.was_limited = False  # then a fixed base has a price to catch up with
        # The factor and the means at the last adjustment that took effect.
        self.reference_factor = Fraction(1)
        self.reference_means = list(self.bases)

    def _first_base(self, values: TermValues) -> Fraction:
        base = values.stated_base()
        if base is None and not values.term.additive:
            base = values.mean(self.clause.first_month - self.clause.interval)
            self.calc.note(Item.BASE, base, name=values.term.name)
        return base or Fraction(0)

    def lines(self, last_month: int) -> Iterator[Line]:
        clause = self.clause
        bases = tuple(base or None for base in self.bases)
        yield Line(clause.start, self.price, remark=Item.STARTING_PRICE.value, means=bases)
        for month in range(clause.first_month, last_month + 1, clause.interval):
            day = Period(month, 1).first_date
            self.calc.note(Item.ADJUSTMENT, when=day)
            try:
                means = [values.mean(month) for values in self.terms]
            except GasIndexError as error:
                if error.general:
                    raise
                self.calc.stopped = error
                yield Line(day, remark=error.reason)
                return
            yield self._adjust(day, means)

    def _adjust(self, day: date, means: list[Fraction]) -> Line:
        calc, clause, before = self.calc, self.clause, self.price
        factor = self._factor(means)
        held = self._threshold_holds(factor, means)
        origin = self.indexed if clause.chained else self.starting_price
        additions = self._additions(means)
        applied = self.reference_factor if held else factor
        if held and not additions and not self.was_limited:
            calc.note(Item.PRICE, before, held, when=day)
            return Line(day, before, Fraction(0), factor, held, tuple(means))
        price = origin * applied + sum(additions)
        sum_shown = joined(formula("{} × {}", origin, applied), *additions, separator=" + ")
        calc.note(Item.PRICE, price, sum_shown, when=day)
        unrounded, limit = self._limited(price, before)
        self.was_limited = bool(limit) and not clause.chained
        self.price = calc.rounded(unrounded, calc.options.decimals or clause.round_price)
        self.indexed = self.price - sum(additions)
        if not held:
            self._rebase(factor, means)
        change = (self.price / before - 1) * 100 if before else None
        remark = joined(held, limit, separator="; ")
        return Line(day, self.price, change, factor, remark, tuple(means), unrounded)

    def _factor(self, means: list[Fraction]) -> Fraction:
        calc, clause = self.calc, self.clause
        terms = [
            Term(term.name, term.weight, mean, base)
            for term, mean, base in zip(clause.terms, means, self.bases, strict=True)
            if not term.additive
        ]
        factor = factor_of(calc, terms, clause.fixed_share, clause.round_ratios, clause.round_terms)
        factor = calc.rounded(factor, clause.round_factor)
        if clause.round_rate.decimals is not None:
            calc.note(Item.RATE, (factor - 1) * 100, formula("({} - 1) × 100 %", factor))
            rate = calc.rounded((factor - 1) * 100, clause.round_rate)
            factor = 1 + rate / 100
            calc.note(Item.FACTOR, factor, formula("1 + {} / 100", rate))
        return factor

    def _additions(self, means: list[Fraction]) -> list[Fraction]:
        additions = []
        for term, mean, base in zip(self.clause.terms, means, self.bases, strict=True):
            if term.additive:
                amount = term.weight * (mean - base)
                shown = formula("{} × ({} - {})", term.weight, mean, base)
                self.calc.note(Item.TERM, amount, shown, name=term.name)
                additions.append(self.calc.rounded(amount, self.clause.round_terms, name=term.name))
        return additions

    def _threshold_holds(self, factor: Fraction, means: list[Fraction]) -> Text | None:
        """Why the price stays, if the change does not pass the threshold."""
        clause = self.clause
        if clause.threshold_points:
            place = next(place for place, term in enumerate(clause.terms) if not term.additive)
            change = means[place] - self.reference_means[place]
            threshold, unit = clause.threshold_points, Text("points", "Punkte")
        elif clause.threshold_percent and self.reference_factor:
            change = (factor / self.reference_factor - 1) * 100
            threshold, unit = clause.threshold_percent, formula("%")
        else:
            return None
        compared = Text(
            "change since the last adjustment that took effect; threshold {threshold} {unit}",
            "Änderung seit der letzten wirksamen Anpassung; Schwelle {threshold} {unit}",
            threshold=threshold,
            unit=unit,
        )
        self.calc.note(Item.THRESHOLD, change, compared)
        if abs(change) > threshold:
            return None
        return Text("threshold not passed", "Schwelle nicht überschritten")

    def _limited(self, price: Fraction, before: Fraction) -> tuple[Fraction, Text | None]:
        clause = self.clause
        most_rise = clause.most_rise and before * (1 + clause.most_rise / 100)
        most_fall = clause.most_fall and before * (1 - clause.most_fall / 100)
        limits = (
            (most_rise, min, Text("largest rise applies", "höchste Erhöhung greift")),
            (most_fall, max, Text("largest fall applies", "höchste Senkung greift")),
            (clause.cap, min, Text("cap applies", "Obergrenze greift")),
            (clause.floor, max, Text("floor applies", "Untergrenze greift")),
        )
        applied = None
        for limit, bound, text in limits:
            if limit and bound(price, limit) != price:
                price, applied = limit, text
                self.calc.note(Item.LIMIT, price, text)
        return price, applied

    def _rebase(self, factor: Fraction, means: list[Fraction]) -> None:
        self.reference_means = means
        if self.clause.chained:
            moving = zip(self.clause.terms, self.bases, means, strict=True)
            self.bases = [base if term.additive else mean for term, base, mean in moving]
        else:
            self.reference_factor = factor
