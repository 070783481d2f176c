"""One row's formula at one moment: what its names stand for, and the doubts that it raises."""

from collections.abc import Collection, Iterable, Sequence
from datetime import date
from fractions import Fraction
from functools import cached_property
from typing import Protocol

from ..core.calculation import Calculation
from ..core.errors import GasIndexError
from ..core.exact import LARGEST
from ..core.figures import labelled, plain
from ..core.plausibility import check_ratio, check_shares, check_units
from ..core.text import Text, formula
from ..core.units import PERCENT, clash, factor_between
from ..core.working import Item, Step
from .formulas import percentages
from .formulas.evaluation import Evaluation
from .formulas.tags import HUNDREDTHS, UNKNOWN, Tag, Tagged, aligned, power_of_ten, unlike
from .formulas.tree import Call, Comparison, Formula, Function, Name, Node, Number, Product
from .memo import Memo
from .sheet.model import Row, Sheet
from .sheet.ratios import Ratios, Shares
from .values import Moment, Use, Value, merged

_ORDINARY_RATIO = 4  # none within this needs a closer look
_UNCONVERTED = 3
_RATES = (PERCENT, HUNDREDTHS)


class Lookup(Protocol):
    calc: Calculation
    memo: Memo
    sheet: Sheet

    def value(self, key: str, moment: Moment) -> Value: ...
    def part(self, row: Row, formula: Formula, node: Node, moment: Moment) -> Value: ...
    def previous(self, row: Row, formula: Formula, node: Call, moment: Moment) -> Value: ...
    def ratios(self, row: Row, formula: Formula) -> Ratios: ...


class Computation(Evaluation):
    def __init__(self, lookup: Lookup, row: Row, formula: Formula, moment: Moment) -> None:
        self.formula, self.own_unit = formula, row.unit
        self.traces = lookup.calc.traces
        self._lookup, self._row, self._moment = lookup, row, moment
        self._ratios = lookup.ratios(row, formula)
        self._uses: dict[Node, Use] = {}
        self._doubts: list[Sequence[Text]] = []

    def value(self) -> Value:
        """Of a condition: 1 or 0, which is not rounded."""
        row = self._row
        self._lookup.memo.spend(len(self.formula.nodes))
        unrounded, tag = self.of(self.formula.root)
        if abs(unrounded.numerator) >= int(LARGEST) * unrounded.denominator:
            cause = Text(
                "The result has more than 15 digits. Check the values.",
                "Das Ergebnis hat mehr als 15 Stellen. Prüfen Sie die Werte.",
            )
            raise row.mistake(cause, general=False)
        self._check_shares()
        exact, tag = unrounded, tag or UNKNOWN
        if self.formula is row.formula:
            exact = row.rounding.apply(unrounded)
            if row.unit != tag.unit and clash(row.unit, tag.unit):
                self._check_converted(unrounded, tag)
            if self.traces and row.number:
                day = date.fromordinal(self._moment.day)
                labelled(exact, Step(Item.OBSERVATION, None, row.unit, row.name, day))
        unit, scale = (row.unit, 1) if row.unit else (tag.unit, tag.scale)
        own = Tag(unit, row.name, scale, is_exchange_price=tag.is_exchange_price)
        if "_checks" in vars(self):
            self._doubts.append(list(self._checks.warnings.values()))
        doubts = merged(self._doubts) if self._doubts else ()
        return Value(row, self._moment.day, exact, unrounded, own, doubts, self._uses)

    @cached_property
    def _checks(self) -> Calculation:
        return self._lookup.calc.apart()

    def warn(self, doubt: Text) -> None:
        self._checks.warn(doubt)

    def strained(self, bits: int) -> None:
        self._lookup.memo.spend((bits // 2000) ** 2)

    def named(self, node: Name) -> Tagged:
        value = self._lookup.value(node.key, self._moment)
        self._uses[node] = Use(value)
        if value.doubts:
            self._doubts.append(value.doubts)
        return value.exact, value.tag

    def own_function(self, node: Call) -> Tagged:
        before = self._lookup.previous(self._row, self.formula, node, self._moment)
        tag = before.tag._replace(name=formula("{}({})", Function.PREVIOUS.label, before.row.name))
        if before.doubts:
            self._doubts.append(before.doubts)
        if node.function is Function.PREVIOUS:
            self._uses[node] = Use(None, before)
            return before.exact, tag
        now = self._lookup.part(self._row, self.formula, node.arguments[0], self._moment)
        if now.doubts:
            self._doubts.append(now.doubts)
        aligned([(now.exact, now.tag), (before.exact, tag)])
        rate = (self.divided(now.exact, before.exact, node) - 1) * 100
        self._uses[node] = Use(now, before, rate)
        return rate, Tag(PERCENT, formula("{}({})", node.function.label, now.row.name))

    def multiplied(self, node: Product, factors: Sequence[Tagged]) -> None:
        for place in self._ratios.places.get(node, ()):
            (newer, one), (older, other) = factors[place - 1], factors[place]
            if one and (other is None or one.is_typed or other.is_typed):
                self._check_ratio(node.operands[place], newer, older, one, other)
        for _, tag in factors:
            if tag and tag.unit in _RATES:
                self._warn_at(node, percentages.of_product(self.formula, node, factors))
                break

    def bases_in(self, node: Product) -> Collection[int]:
        return self._ratios.places.get(node, ())

    def in_percent(self, node: Call) -> bool:
        return percentages.counts_in_percent(node, self._lookup.sheet.in_percent)

    def met(self, node: Node, terms: Sequence[Tagged]) -> None:
        units = {tag.unit for _, tag in terms if tag and tag.unit}
        if not units.isdisjoint(_RATES):
            self._warn_at(node, percentages.beside_amounts(node.children, terms))
            if isinstance(node, Comparison):
                hundredfold = self._lookup.sheet.hundredfold
                self._warn_at(node, percentages.of_comparison(node, terms, hundredfold))
        elif len(units) > 1:
            # A formula's unit is only a guess: 0,2 × CO2 is no longer in EUR/t.
            named = (self._uses[child].now for child in node.children if isinstance(child, Name))
            stated = (v.tag for v in named if v and (v.row.unit or not v.row.formula))
            self._warn_at(node, unlike(stated))

    def _warn_at(self, node: Node, doubts: Iterable[Text]) -> None:
        for doubt in doubts:
            self.warn(self.formula.source.pointing(node.at, doubt))

    def _check_ratio(
        self, base: Node, newer: Fraction, older: Fraction, one: Tag, other: Tag | None
    ) -> None:
        if other and bool(one.unit) != bool(other.unit) and one.is_typed and other.is_typed:
            check_units(self._checks, self._place(base), one.unit, other.unit)
        above, below = newer.numerator * older.denominator, older.numerator * newer.denominator
        if above > _ORDINARY_RATIO * below or below > _ORDINARY_RATIO * above:
            newer, older = plain(newer), plain(older)
            check_ratio(
                self._checks, self._place(base), newer, older, exchange=one.is_exchange_price
            )

    def _check_shares(self) -> None:
        for shares in self._ratios.shares:
            summed = self._ratios.sums.get(shares.bracket)
            try:
                summed = self._summed(shares) if summed is None else summed
            except GasIndexError:  # in a branch that was not taken
                continue
            if summed != 1 and summed != shares.whole:
                check_shares(self._checks, self._place(shares.bracket), summed)

    def _summed(self, shares: Shares) -> Fraction:
        aside = Computation(self._lookup, self._row, self.formula, self._moment)
        summed = Fraction(0)
        for weight in shares.weights:
            factors = [(sign, plain(aside.of(node)[0]), node) for sign, node in weight]
            share = Fraction(1)
            for sign, value, node in factors:
                share = share * value if sign == "*" else self.divided(share, value, node)
            summed += share
        if not aside._uses:
            self._ratios.sums[shares.bracket] = summed
        return summed

    def _check_converted(self, result: Fraction, tag: Tag) -> None:
        """The row's unit is another than its formula's, and the size has stayed the same."""
        factor = tag.unit != HUNDREDTHS and factor_between(tag.unit, self._row.unit)
        numbers = (node.value for node in self.formula.nodes if isinstance(node, Number))
        values = [use.now or use.before for use in self._uses.values()]
        sizes = [abs(value.exact) for value in values if value and value.tag.unit == tag.unit]
        if factor and 100 not in (factor, 1 / factor):
            numbers = (number for number in numbers if number != 100)  # the base of an index
        if not factor or not sizes or any(map(power_of_ten, numbers)):
            return
        is_near = max(sizes) / _UNCONVERTED <= abs(result) <= max(sizes) * _UNCONVERTED
        if is_near and not 1 / Fraction(_UNCONVERTED**2) < factor < _UNCONVERTED**2:
            doubt = Text(
                "The unit is {unit}, but {name} is in {other}, and a formula converts nothing. "
                "Is '× {factor}' missing?",
                "Die Einheit ist {unit}, {name} ist aber in {other} angegeben, und eine Formel "
                "rechnet nichts um. Fehlt „× {factor}“?",
                unit=self._row.unit,
                name=tag.name,
                other=tag.unit,
                factor=factor,
            )
            self.warn(self._row.about(doubt))

    def _place(self, node: Node) -> Text:
        return self.formula.source.where(node.at)
