"""Writes a clause as the price sheet that says the same, so that one engine computes both.

The names of term number n: Mn is its mean, Bn its first base, Kn the base that a chain goes on
from, Wn its weight, Rn its ratio and Tn the term itself.
"""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from ...core.calculation import Calculation
from ...core.periods import Period, first_day, month_of
from ...core.text import Text
from ...core.working import Item
from ..formulas.parser import parse
from ..formulas.tokens import name_key
from ..formulas.tree import Formula, Source
from ..sheet.model import Row, Sheet
from ..sheet.spans import Span
from ..sheet.timing import Timing
from .model import Clause, ClauseTerm


class Limit(NamedTuple):
    setting: str
    label: Text
    formula: str  # {} is the price so far
    remark: Text


LIMITS = (
    Limit(
        "most_rise",
        Text("Largest rise in percent", "Höchste Erhöhung in Prozent"),
        "MIN({}; ALT(Price) * (1 + most_rise / 100))",
        Text("largest rise applies", "höchste Erhöhung greift"),
    ),
    Limit(
        "most_fall",
        Text("Largest fall in percent", "Höchste Senkung in Prozent"),
        "MAX({}; ALT(Price) * (1 - most_fall / 100))",
        Text("largest fall applies", "höchste Senkung greift"),
    ),
    Limit(
        "cap", Text("Cap", "Obergrenze"), "MIN({}; cap)", Text("cap applies", "Obergrenze greift")
    ),
    Limit(
        "floor",
        Text("Floor", "Untergrenze"),
        "MAX({}; floor)",
        Text("floor applies", "Untergrenze greift"),
    ),
)
_CLAUSE = Text("The clause", "Die Klausel")
_IN_PRICE_UNIT = "price"  # an additive term's weight has converted it


def term_place(name: str) -> Text:
    return Text("Term {name}", "Glied {name}", name=name)


def mean_row(clause: Clause, term: ClauseTerm, number: int, series: str) -> Row:
    chosen = {"contract": term.contract, "sample": term.sample, "month_weights": term.month_weights}
    return Row(
        term.name,
        term_place(term.name),
        symbol=f"M{number}",
        window=Span.of(term.window._replace(valid=clause.interval)),
        series=series,
        options={key: value for key, value in chosen.items() if value},
        unit=f"{term.base_year}=100" if term.base_year else "",
        rounding=clause.round_means,
    )


def base_span(clause: Clause, term: ClauseTerm) -> Span:
    """A base period's contracts are those of the clause's start."""
    written = term.window._replace(valid=clause.interval)
    if term.base_period:
        start = month_of(clause.start.toordinal())
        return Span.fixed(term.base_period)._replace(pinned=Period(start, clause.interval))
    return Span.of(written)._replace(
        pinned=Period(clause.first_month - clause.interval, clause.interval)
    )


class Translation:
    def __init__(self, calc: Calculation, clause: Clause, means_and_bases: list[Row]) -> None:
        self._calc, self._clause = calc, clause
        self._first = first_day(clause.first_month)
        self._rows: dict[str, list[Row]] = {row.key: [row] for row in means_and_bases}
        numbered = list(enumerate(clause.terms, 1))
        self._ratios = [(n, term) for n, term in numbered if not term.additive]
        self._additions = [(n, term) for n, term in numbered if term.additive]

    def sheet(self) -> Sheet:
        clause = self._clause
        own = self._calc.options.price
        source = "options" if own and own.value else ""
        self._setting("Start", Item.STARTING_PRICE.value, clause.price, source)
        for number, term in enumerate(clause.terms, 1):
            weight = Text("Weight {name}", "Gewicht {name}", name=term.name)
            self._setting(f"W{number}", weight, term.weight)
        self._factor()
        self._threshold()
        self._price()
        return Sheet(self._rows)

    def _factor(self) -> None:
        clause = self._clause
        for n, term in self._ratios:
            sides = [f"M{n}", f"ALT(K{n})" if clause.chained else f"B{n}"]
            sides = sides[::-1] if term.name in self._calc.slip.swapped else sides
            self._define(f"R{n}", " / ".join(sides), rounding=clause.round_ratios)
            self._define(f"T{n}", f"W{n} * R{n}", rounding=clause.round_terms)
        summands = [f"T{n}" for n, _ in self._ratios]
        if clause.fixed_share or not summands:
            self._setting("Fixed", Item.FIXED_SHARE.value, clause.fixed_share)
            summands.append("Fixed")
        self._define("Sum", " + ".join(summands), rounding=clause.round_factor)
        self._define("Rate", "(Sum - 1) * 100", rounding=clause.round_rate)
        self._define("Factor", "Sum" if clause.round_rate.decimals is None else "1 + Rate / 100")

    def _threshold(self) -> None:
        """`Applied` is the factor of the last adjustment that passed, or in a chain 1."""
        clause = self._clause
        threshold = clause.threshold_points or clause.threshold_percent
        reference = "1" if clause.chained else "ALT(Applied)"
        if clause.threshold_points:
            self._define("Move", "M{0} - ALT(K{0})".format(self._ratios[0][0]))
        else:
            self._define("Move", f"(Factor / {reference} - 1) * 100")
        if threshold:
            self._setting("Threshold", Item.THRESHOLD.value, threshold)
        self._define("Passed", "ABS(Move) > Threshold" if threshold else "1")

        def if_passed(then: str, otherwise: str) -> str:
            return f"WENN(Passed; {then}; {otherwise})" if threshold else then

        self._define("Applied", if_passed("Factor", reference), at_start="1")
        for n, _ in self._ratios:
            self._define(f"K{n}", if_passed(f"M{n}", f"ALT(K{n})"), at_start=f"B{n}")

    def _price(self) -> None:
        clause = self._clause
        rounding = self._calc.options.decimals or clause.round_price
        for n, term in self._additions:
            amount = f"(M{n} - B{n})" if term.base or term.base_period else f"M{n}"
            self._define(
                f"T{n}", f"W{n} * {amount}", rounding=clause.round_terms, unit=_IN_PRICE_UNIT
            )
        added = "".join(f" + T{n}" for n, _ in self._additions)
        self._define("Origin", "ALT(Indexed)" if clause.chained else "Start")
        self._define("Free", f"Origin * Applied{added}")
        bounded = "Free"
        for limit in LIMITS:
            if value := getattr(clause, limit.setting):
                self._setting(limit.setting, limit.label, value)
                self._define(f"Within{limit.setting}", limit.formula.format(bounded))
                bounded = f"Within{limit.setting}"
        self._define("Limited", f"{bounded} <> Free", at_start="0")
        # The indexed part is rounded by itself, so that no remainder of an addition enters it.
        self._define("Moved", "Origin * Applied", rounding=rounding)
        taken_out = "Price" + added.replace("+", "-")
        indexed = f"WENN(Limited; {taken_out}; WENN(Applied = 1; Origin; Moved))"
        self._define("Indexed", indexed if added else "Price", at_start="Start")
        stays = "Threshold" in self._rows and not added
        catches_up = "Passed" if clause.chained else "ODER(Passed; ALT(Limited))"
        self._define(
            "Price",
            bounded,
            at_start="Start",
            rounding=rounding,
            timing=Timing((), cycle=(clause.first_month, clause.interval)),
            condition=_parsed(catches_up) if stays else None,
        )

    def _setting(self, symbol: str, label: Text, value: Fraction, source: str = "") -> None:
        """`source` is the argument that gives it, if that is not the clause."""
        name = label.render(self._calc.options.lang)
        self._add(Row(name, _CLAUSE, symbol=symbol, typed=value, source=source))

    def _define(self, name: str, text: str, *, at_start: str = "", **settings: Any) -> None:
        if at_start:
            self._add(Row(name, _CLAUSE, self._clause.start.toordinal(), formula=_parsed(at_start)))
        first = self._first if at_start else 0
        self._add(Row(name, _CLAUSE, first, formula=_parsed(text), **settings))

    def _add(self, row: Row) -> None:
        self._rows.setdefault(row.key, []).append(row)


def _parsed(text: str) -> Formula:
    return parse(Source(text, _CLAUSE), (), Decimal)


def limits_of(clause: Clause) -> Iterator[tuple[str, Text]]:
    """The name of the price within each limit, in the order in which they apply."""
    limits = (limit for limit in LIMITS if getattr(clause, limit.setting))
    return ((name_key(f"Within{limit.setting}"), limit.remark) for limit in limits)
