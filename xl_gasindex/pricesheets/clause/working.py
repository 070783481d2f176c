"""One date of a clause's schedule, and its working in the clause's own words."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from functools import cached_property

from ...core.rounding import UNROUNDED
from ...core.text import Text, formula, joined, say
from ...core.working import Item, Step
from ..history import History
from ..values import Moment, Value
from ..working import Entry
from .model import Clause, ClauseTerm
from .translation import limits_of

NOT_PASSED = Text("threshold not passed", "Schwelle nicht überschritten")
_PASSED = Text("the threshold is passed", "Die Schwelle ist überschritten")
_APPLIED = Text("the one that is applied", "der angewandt wird")
_NEXT_BASE = Text("for the next adjustment", "für die nächste Anpassung")


class Stage:
    """`stage[name]` is a name of the translated clause on this date."""

    def __init__(self, history: History, clause: Clause, day: int, place: int) -> None:
        self._history, self._clause, self._day, self.place = history, clause, day, place
        self._numbers = range(1, len(clause.terms) + 1)

    def __getitem__(self, key: str) -> Value:
        return self._history.value(key, self._history.adjustment("Price", self.place).moment)

    @cached_property
    def means(self) -> list[Value]:
        moment = Moment("Price", self._day, self.place)
        return [self._history.value(f"M{n}", moment) for n in self._numbers]

    @cached_property
    def bases(self) -> list[Value | None]:
        history, moment = self._history, Moment("Price", self._day, self.place)
        before = history.before(moment) if self._clause.chained else None
        return [
            history.earlier(f"K{n}", self._day, before)
            if before and f"K{n}" in history.sheet.rows
            else (history.value(f"B{n}", moment) if f"B{n}" in history.sheet.rows else None)
            for n in self._numbers
        ]

    @property
    def limit(self) -> Text | None:
        return None if self._stays else next((text for _, text in self._limits()[::-1]), None)

    @property
    def _stays(self) -> bool:
        return bool(self._history.adjustment("Price", self.place).kept)

    def _limits(self) -> list[tuple[Value, Text]]:
        applied, price = [], self["Free"]
        for key, remark in limits_of(self._clause):
            if self[key].exact != price.exact:
                applied.append((self[key], remark))
            price = self[key]
        return applied

    def at_start(self) -> Iterator[Entry]:
        clause = self._clause
        yield Step(Item.STARTING_PRICE, self["Start"].exact, clause.unit, when=clause.start)
        for term, base in zip(clause.terms, self.bases, strict=True):
            if base:
                yield from base.working
                series = self._history.indices.series(
                    self._history.sheet.rows["M" + base.row.key[1:]][0]
                )
                unchecked = Text(
                    "{year}=100 according to the clause; the table states no base year",
                    "laut Klausel {year}=100; die Tabelle nennt kein Basisjahr",
                    year=term.base_year,
                )
                remark = unchecked if term.base_year and not series.unit else ""
                yield Step(Item.BASE, base.exact, remark, term.name)

    def adjusted(self) -> Iterator[Entry]:
        day = date.fromordinal(self._day)
        for mean in self.means:
            yield from mean.working
        yield from self._factor()
        yield from self._threshold()
        traces = self._history.calc.traces
        if traces:
            yield from self._what_holds()
        elif self._stays:
            yield Step(Item.PRICE, self["Price"].exact, NOT_PASSED, when=day)
            return
        additions = []
        for n, term, mean, base in self._terms(additive=True):
            shown = formula("{} × ({} - {})", term.weight, mean.exact, base.exact if base else 0)
            yield from _rounded(Item.TERM, self[f"T{n}"], shown, term.name)
            additions.append(self[f"T{n}"].exact)
        indexed = formula("{} × {}", self["Origin"].exact, self["Applied"].exact)
        shown = joined(indexed, *additions, separator=" + ")
        yield Step(Item.PRICE, self["Free"].exact, shown, when=day)
        if traces:
            yield from (Step(Item.LIMIT, self[key].exact) for key, _ in limits_of(self._clause))
        else:
            yield from (Step(Item.LIMIT, price.exact, remark) for price, remark in self._limits())
        if (price := self["Price"]).row.rounding != UNROUNDED:
            yield Step(Item.ROUNDED, price.exact, price.row.rounding.describe())
        if traces:
            yield Step(Item.IN_FORCE, price.exact, self._clause.unit, when=day)
        if additions and self._clause.chained:
            yield self._without_additions(indexed, additions)

    def _what_holds(self) -> Iterator[Step]:
        """In a trace, the threshold may go either way."""
        if "Threshold" in self._history.sheet.rows:
            yield Step(Item.CONDITION, self["Passed"].exact, _PASSED)
            yield Step(Item.FACTOR, self["Applied"].exact, _APPLIED)
            for n, term, *_ in self._terms(additive=False) if self._clause.chained else ():
                yield Step(Item.BASE, self[f"K{n}"].exact, _NEXT_BASE, term.name)

    def _terms(self, *, additive: bool) -> Iterator[tuple[int, ClauseTerm, Value, Value | None]]:
        terms = zip(self._numbers, self._clause.terms, self.means, self.bases, strict=True)
        return (each for each in terms if each[1].additive == additive)

    def _factor(self) -> Iterator[Step]:
        summands = []
        for n, term, mean, base in self._terms(additive=False):
            ratio, product = self[f"R{n}"], self[f"T{n}"]
            shown = formula("{} / {}", mean.exact, base and base.exact)
            yield from _rounded(Item.RATIO, ratio, shown, term.name)
            yield from _rounded(
                Item.TERM, product, formula("{} × {}", term.weight, ratio.exact), term.name
            )
            summands.append(product.exact)
        if fixed := self._clause.fixed_share:
            yield Step(Item.FIXED_SHARE, self["Fixed"].exact)
        yield from _rounded(Item.FACTOR, self["Sum"], joined(*summands, fixed, separator=" + "))
        if self._clause.round_rate != UNROUNDED:
            rate = self["Rate"]
            yield from _rounded(Item.RATE, rate, formula("({} - 1) × 100 %", self["Sum"].exact))
            yield Step(Item.FACTOR, self["Factor"].exact, formula("1 + {} / 100", rate.exact))

    def _threshold(self) -> Iterator[Step]:
        clause = self._clause
        if threshold := clause.threshold_points or clause.threshold_percent:
            compared = Text(
                "change since the last adjustment that took effect; threshold {threshold} {unit}",
                "Änderung seit der letzten wirksamen Anpassung; Schwelle {threshold} {unit}",
                threshold=threshold,
                unit=Text("points", "Punkte") if clause.threshold_points else "%",
            )
            yield Step(Item.THRESHOLD, self["Move"].exact, compared)

    def _without_additions(self, indexed: Text, additions: list[Fraction]) -> Step:
        rounding = self["Moved"].row.rounding
        how = joined(indexed, rounding.describe(), separator=", ")
        if self["Limited"].exact:
            how = joined(formula("{}", self["Price"].exact), *additions, separator=" - ")
        elif self["Applied"].exact == 1:
            how = Text("unchanged", "unverändert")
        remark = Text(
            "the price without its additive terms, from which the chain goes on: {how}",
            "der Preis ohne Zuschläge, von dem aus weiter verkettet wird: {how}",
            how=how,
        )
        return Step(
            Item.BASE,
            self["Indexed"].exact,
            remark,
            say(Item.PRICE.value, self._history.calc.options.lang),
        )


def _rounded(item: Item, value: Value, shown: Text, name: str = "") -> Iterator[Step]:
    yield Step(item, value.unrounded, shown, name)
    if value.row.rounding != UNROUNDED:
        yield Step(Item.ROUNDED, value.exact, value.row.rounding.describe(), name)
