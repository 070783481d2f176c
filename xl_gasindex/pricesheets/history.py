"""The value of every name on every day. Only what is asked for is computed, and only once."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import partial

from ..core.calculation import Calculation
from ..core.errors import GasIndexError
from ..core.figures import (
    ONE,
    ZERO,
    Traced,
    Where,
    as_long_as,
    choose,
    labelled,
)
from ..core.table import Table
from ..core.text import Text
from ..core.units import is_energy_price
from ..core.working import Given, Item, Step
from .computation import Computation
from .days import Days
from .formulas.inserted import inserted
from .formulas.tags import HUNDREDTHS, UNKNOWN, Tag
from .formulas.tree import Call, Formula, Name, Node, bare
from .indices import Indices, needs_validity
from .memo import Memo
from .ongoing import Ongoing
from .sheet.model import ALWAYS, Row, Sheet
from .sheet.ratios import Ratios
from .values import Adjustment, Moment, Value, merged

_FRAMES_BETWEEN_FORMULAS = 12
_LAST_EFFECTIVE = Text(
    "at the last adjustment up to this day that took effect",
    "bei der letzten wirksamen Anpassung bis zu diesem Tag",
)


class History:
    def __init__(self, calc: Calculation, sheet: Sheet, table: Table | None) -> None:
        self.calc, self.sheet = calc, sheet
        self.days, self.indices = Days(sheet), Indices(calc, sheet, table)
        self._ratios: dict[Formula, Ratios] = {}
        self._parts: dict[Node, Row] = {}
        self._typed: dict[Row, Value] = {}
        self._start_anew()

    def _start_anew(self) -> None:
        self.memo = Memo()
        self._adjustments: dict[tuple[str, int], Adjustment | GasIndexError] = {}
        self._moments: dict[tuple[str, int], Moment] = {}  # they outlive a computation put off
        self._ongoing = Ongoing(self)

    def with_numbers(self, numbers: Mapping[Row, Given]) -> "History":
        """The history for a customer with typed values of their own. The means are shared."""
        other = object.__new__(History)
        vars(other).update(vars(self))
        other._start_anew()
        other._typed = self._typed | {row: self._given(row, own) for row, own in numbers.items()}
        return other

    def on(self, key: str, day: int) -> Value:
        """A price in force, or any other name computed for that day."""
        if key in self.sheet.prices:
            return self.in_force(key, day).value
        price = self._price_behind(key)
        place = bisect_left(self.days.of(price, day), day) if price else 0
        return self.value(key, Moment(price, day, place))

    def in_force(self, price: str, day: int) -> Adjustment:
        place = bisect_right(self.days.of(price, day), day) - 1
        if place < 0:
            cause = Text(
                "The price starts on {start}, and has no value on {day}. If nothing was due until "
                "then, add an earlier row with the formula 0.",
                "Der Preis beginnt am {start} und hat am {day} keinen Wert. Fiel bis dahin nichts "
                "an, ergänzen Sie eine frühere Zeile mit der Formel 0.",
                start=date.fromordinal(self.days.start(price)),
                day=date.fromordinal(day),
            )
            raise self.sheet.rows[price][0].mistake(cause, general=False)
        return self.adjustment(price, place)

    def due(self, price: str, first: int, last: int) -> list[int]:
        """The days within these on which the price is computed, or ends."""
        days = self.days.of(price, last)
        places = range(bisect_left(days, first), bisect_right(days, last))
        return [
            days[place] for place in places if self._ongoing.first_of_run(price, place) == place
        ]

    def adjustment(self, price: str, place: int) -> Adjustment:
        place = self._ongoing.first_of_run(price, place)
        compute = partial(self._adjust, price, place)
        return self.memo.once(self._adjustments, (price, place), _FRAMES_BETWEEN_FORMULAS, compute)

    def before(self, moment: Moment) -> Adjustment | None:
        if moment.before is None and moment.place:
            moment.before = self.adjustment(moment.price, moment.place - 1)
        return moment.before

    def value(self, key: str, moment: Moment) -> Value:
        if key in moment.replaced:
            return moment.replaced[key]
        if key in self.sheet.prices:
            return self.in_force(key, moment.day).value
        return self.of_row(self.sheet.required_row(key, moment.day), moment)

    def of_row(self, row: Row, moment: Moment) -> Value:
        if row.typed is not None:
            if row not in self._typed:
                self._typed[row] = self._given(row, _as_given(row, row.typed))
            return self._typed[row]
        if row.formula is None:
            validity = partial(self.days.validity, moment.price, moment.day)
            return self.indices.value(row, moment.day, validity)
        return self._computed(row, row.formula, moment)

    def part(self, row: Row, formula: Formula, node: Node, moment: Moment) -> Value:
        """A part of a formula, as a value of its own."""
        node = bare(node)
        if isinstance(node, Name):
            return self.value(node.key, moment)
        if node not in self._parts:
            name = inserted(node, lambda _: None).render(self.calc.options.lang)
            self._parts[node] = Row(name, row.place, formula=Formula(formula.source, node))
        return self.of_row(self._parts[node], moment)

    def previous(self, row: Row, formula: Formula, node: Call, moment: Moment) -> Value:
        before = self.before(moment)
        if before is None:
            raise formula.source.mistake(node.at, _nothing_before(moment), general=False)
        subject = bare(node.arguments[0])
        if isinstance(subject, Name):
            value = self.earlier(subject.key, moment.day, before)
        else:
            value = self._at_last_effective(partial(self.part, row, formula, subject), node, before)
        if value.adjustment is None and (doubt := self._doubt_repeated(before.effective)):
            return replace(value, doubts=(*value.doubts, doubt))
        return value

    def earlier(self, key: str, today: int, before: Adjustment) -> Value:
        """A series keeps today's row, so that a chain crosses a rebasing."""
        if key == before.moment.price:
            return before.value
        current = None if key in self.sheet.prices else self.sheet.row_on(key, today)

        def then(moment: Moment) -> Value:
            old = self.sheet.row_on(key, moment.day)
            if current and current.window and (old is None or old.window):
                value = self.of_row(current, moment)
                if self.calc.slip.old_series and old:
                    return replace(self.of_row(old, moment), tag=value.tag)
                return value
            return self.value(key, moment)

        return self._at_last_effective(then, (key, current), before)

    def ratios(self, row: Row, formula: Formula) -> Ratios:
        if formula not in self._ratios:
            self._ratios[formula] = Ratios(self.sheet, row, formula)
        return self._ratios[formula]

    def _at_last_effective(
        self, then: Callable[[Moment], Value], key: object, last: Adjustment
    ) -> Value:
        """In a trace, which adjustment took effect last depends on the inputs."""
        if last.test is None or type(last.test.exact) is not Traced:
            return then(last.effective.moment)
        passed = last.test.exact

        def further_back() -> Fraction:
            earlier = self.before(last.moment)
            assert earlier
            return self._at_last_effective(then, key, earlier).exact

        def chosen() -> Value:
            value = then(last.effective.moment)
            exact = choose(passed, lambda: then(last.moment).exact, further_back)
            day = date.fromordinal(last.day)
            labelled(exact, Step(Item.PREVIOUS, None, _LAST_EFFECTIVE, value.row.name, day))
            return replace(value, exact=exact)

        return self.memo.once(last.moment.values, key, _FRAMES_BETWEEN_FORMULAS, chosen)

    def _given(self, row: Row, given: Given | Fraction) -> Value:
        calc = self.calc.apart()
        if isinstance(given, Given):
            unrounded = calc.given(given)
            row = row if given.values[0] is row.typed else replace(row, typed=given.values[0])
        else:
            unrounded = calc.typed(row.name, given, row.unit, Where(row.source or "sheet"))
        exact = calc.rounded(unrounded, row.rounding, name=row.name)
        unit = HUNDREDTHS if row.is_percentage else row.unit
        tag = Tag(unit, row.name, 1, True, is_energy_price(row.unit))
        return Value(row, row.first, exact, unrounded, tag, working=calc.working)

    def _computed(self, row: Row, formula: Formula, moment: Moment) -> Value:
        frames = 3 * formula.depth + _FRAMES_BETWEEN_FORMULAS
        return self.memo.once(
            moment.values, formula, frames, lambda: Computation(self, row, formula, moment).value()
        )

    def _adjust(self, price: str, place: int) -> Adjustment:
        day = self.days.of(price, 0)[place]
        row = self.sheet.required_row(price, day)
        moment = self._moments.setdefault((price, place), Moment(price, day, place))
        moved = self._ongoing.moved(row, place) if self.calc.traces else ONE
        if place and (row.condition or (moved is not ONE and self.sheet.looks_back(row.formulas))):
            return self._adjust_if(row, moment, moved)
        new = self._new_price(row, moment)
        new.adjustment = Adjustment(moment, row, new, new)
        if moved is not ONE:  # the price is the same either way, but a later PREVIOUS is not
            before = None if moved else self.before(moment)
            new.adjustment.test = Value(row, day, moved, moved, UNKNOWN)
            new.adjustment.kept = before and before.effective
        return new.adjustment

    def _adjust_if(self, row: Row, moment: Moment, moved: Fraction) -> Adjustment:
        """A price that moves only if its condition holds, and in a trace if `moved` does."""

        def before() -> Adjustment:
            found = self.before(moment)
            assert found
            return found

        if row.condition and moved is ONE:
            before()
        news: list[Value] = []
        tests: list[Value] = []

        def new_price() -> Value:
            news[:] = news or [self._new_price(row, moment)]
            return news[0]

        def holds() -> Fraction:
            assert row.condition
            tested = moment
            if row.key in row.condition.present_keys:
                kept = moment.values.setdefault("tested", {})
                tested = replace(moment, replaced={row.key: new_price()}, values=kept)  # type: ignore[arg-type]
            tests.append(self._computed(row, row.condition, tested))
            return tests[0].exact

        passed = choose(moved, holds, lambda: ZERO) if row.condition else moved
        test = tests[0] if tests else Value(row, moment.day, passed, passed, UNKNOWN)
        test = test if test.exact is passed else replace(test, exact=passed)
        exact = choose(passed, lambda: new_price().exact, lambda: before().value.exact)
        holding = news[0] if passed else before().value
        value = replace(holding, exact=exact, doubts=merged((holding.doubts, test.doubts)))
        if type(passed) is Traced:
            value.unrounded = choose(
                passed, lambda: new_price().unrounded, lambda: before().value.unrounded
            )
            if moment.before and moment.before.value.row.unit != row.unit:
                value.exact = as_long_as(passed, holding.exact)
        kept_one = None if passed else before().effective
        value.adjustment = Adjustment(moment, row, value, next(iter(news), None), test, kept_one)
        return value.adjustment

    def _new_price(self, row: Row, moment: Moment) -> Value:
        value = self.of_row(row, moment)
        return value if row.formula else replace(value, day=moment.day)

    def _price_behind(self, key: str) -> str:
        """The price whose adjustments a name counts by, if it counts by any."""
        sheet = self.sheet
        formulas = [formula for row in sheet.rows[key] for formula in row.formulas]
        rows = [row for name in (key, *sheet.reach(formulas)) for row in sheet.rows[name]]
        if not any(map(needs_validity, rows)) and not sheet.looks_back(formulas):
            return ""
        users = {
            tuple((r.first, r.last, r.timing, r.condition, r.suspended) for r in rows): price
            for price in sheet.prices
            for rows in [sheet.rows[price]]
            if key in sheet.reach([formula for row in rows for formula in row.formulas])
        }
        return next(iter(users.values())) if len(users) == 1 else ""

    def _doubt_repeated(self, last: Adjustment) -> Text | None:
        row = last.row
        if row.typed is None or last.day == row.first or row.first == ALWAYS:
            return None
        doubt = Text(
            "This typed price is set anew on each of its days, so PREVIOUS counts from {day}, not "
            "from {start}. If {start} is meant, suspend the price in between.",
            "Dieser feste Preis wird an jedem seiner Tage neu gesetzt, ALT zählt also vom {day} "
            "an, nicht vom {start}. Ist der {start} gemeint, setzen Sie den Preis dazwischen aus.",
            day=date.fromordinal(last.day),
            start=date.fromordinal(row.first),
        )
        return row.about(doubt)


def _as_given(row: Row, value: Decimal | Fraction) -> Given | Fraction:
    if isinstance(value, Fraction):
        return value
    when = date.fromordinal(row.first) if row.first else ""
    return Given(row.name, [value], row.unit, when, row.remark or "", Where("sheet", row.number))


def _nothing_before(moment: Moment) -> Text:
    if not moment.price:
        return Text(
            "This counts from a price's last adjustment, and no single price uses the name. Ask "
            "for the price.",
            "Das zählt von der letzten Anpassung eines Preises an, und zu diesem Namen gehört kein "
            "einzelner Preis. Fragen Sie nach dem Preis.",
        )
    return Text(
        "On {day} there is no earlier adjustment. Start the price with a row that has a typed "
        "value, and let this formula hold from a later day.",
        "Am {day} gibt es keine frühere Anpassung. Beginnen Sie den Preis mit einer Zeile mit "
        "festem Wert und lassen Sie diese Formel ab einem späteren Tag gelten.",
        day=date.fromordinal(moment.day),
    )
