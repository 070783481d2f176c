"""Each input's part in the change, and the fuel's (§ 24 (4) AVBFernwärmeV)."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from ..core.calculation import Calculation
from ..core.errors import GasIndexError
from ..core.figures import ONE, ZERO, Traced, all_hold, as_long_as, compare, printed_as
from ..core.text import Text, formula, joined, say
from ..core.working import Item
from .formulas.inserted import short
from .formulas.tree import Formula, Name, Product
from .history import History
from .sheet.model import Role, Row
from .values import Adjustment, Moment, Value
from .working import record, with_numbers

REST = Text("Remainder", "Rest")
FUEL = Text("Fuel", "Brennstoff")


class Share(NamedTuple):
    name: object
    role: object
    old: Decimal | Fraction | None
    new: Decimal | Fraction | None
    contribution: Fraction
    percent: Fraction | None  # None if the price did not change


def shares(calc: Calculation, history: History, symbol: str, day: date) -> list[Share]:
    """The inputs that changed, the remainder, and the fuel."""
    now, before = _last_two(history, history.sheet.key_of(symbol), day)
    moved = _Change(history, now, before)
    record(calc, history, [before.value, now.value, *moved.old.values()])
    for doubt in moved.doubts():
        calc.warn(doubt)
    change = moved.noted(calc)
    unmoved = _same_adjustments(history, before, day) if calc.traces else ONE

    def printed(value: Value | None) -> Decimal | Fraction | None:
        if value is None:
            return None
        digits, exact = value.printed, as_long_as(unmoved, value.exact)
        return printed_as(digits, exact) if isinstance(digits, Decimal) else exact

    def share(
        name: object, role: object, old: Value | None, new: Value | None, part: Fraction
    ) -> Share:
        percent = as_long_as(unmoved, part / change * 100) if change else None
        if percent is not None:
            shown = formula("{} / {} × 100", short(part), short(change))
            calc.note(Item.SHARE, percent, shown, name=say(name, calc.options.lang))
        return Share(name, role, printed(old), printed(new), as_long_as(unmoved, part), percent)

    rows, fuel, explained = [], [], []
    for key, part in moved.contributions(calc):
        old, new = moved.old[key], moved.new[key]
        row = share(new.row.name, new.row.role and new.row.role.value, old, new, part)
        rows += [row] if old.exact != new.exact or calc.traces else []
        explained.append(part)
        fuel += [part] if new.row.role is Role.FUEL else []
    for name, part, parts, sign in (
        (REST, change - sum(explained, ZERO), [change, *explained], " − "),
        (FUEL, sum(fuel, ZERO), fuel, " + "),
    ):
        shown = joined(
            *(formula("({})" if p < 0 else "{}", short(p)) for p in parts), separator=sign
        )
        calc.note(Item.CONTRIBUTION, part, shown, name=say(name, calc.options.lang))
        rows.append(share(name, None, None, None, part))
    return rows


def _same_adjustments(history: History, before: Adjustment, day: date) -> Fraction:
    """For a trace: whether the last two adjustments that took effect are still these two."""
    tests = []
    adjustment: Adjustment | None = history.in_force(before.moment.price, day.toordinal())
    while adjustment:
        if adjustment.test and type(passed := adjustment.test.exact) is Traced:
            tests.append(compare(passed, "<>" if passed else "=", ZERO))
        adjustment = None if adjustment is before else history.before(adjustment.moment)
    return tests[0] if len(tests) == 1 else all_hold(*tests)


def _last_two(history: History, key: str, day: date) -> tuple[Adjustment, Adjustment]:
    first = history.sheet.rows[key][0]
    if key not in history.sheet.prices:
        cause = Text(
            "It is no price, so it has no adjustment. Name a row that has Adjusted.",
            "Das ist kein Preis, also gibt es keine Anpassung. Nennen Sie eine Zeile mit "
            "Anpassung.",
        )
        raise first.mistake(cause)
    now = history.in_force(key, day.toordinal()).effective
    before = history.before(now.moment)
    if before is None:
        cause = Text(
            "Up to {day} the price has not been adjusted since its start. Choose a later day.",
            "Bis zum {day} wurde der Preis seit seinem Beginn nicht angepasst. Wählen Sie einen "
            "späteren Tag.",
            day=day,
        )
        raise first.mistake(cause, general=False)
    return now, before.effective


class _Change:
    def __init__(self, history: History, now: Adjustment, before: Adjustment) -> None:
        self._history, self._now, self._before = history, now, before
        self._unexplained: list[Text] = []
        self.new = {now.row.key: now.value} if now.row.window else dict(self._inputs(now.row))
        self.old = self._olds(self.new)

    def noted(self, calc: Calculation) -> Fraction:
        """A chain goes on from the rounded price, so its change does too."""
        row, old = self._now.row, self._before.value
        is_chain = any(row.key in each.past_keys for each in self._formulas())
        earlier = old.exact if is_chain else old.unrounded
        change = self._now.value.unrounded - earlier
        shown = formula("{} − {}", short(self._now.value.unrounded), short(earlier))
        calc.note(Item.CHANGE, change, shown, name=row.name)
        return change

    def contributions(self, calc: Calculation) -> Iterator[tuple[str, Fraction]]:
        """In a trace, an input that has stayed the same may yet change."""
        changed = [
            key
            for key, old in self.old.items()
            if old.exact != self.new[key].exact
            or (type(old.exact) is Traced and old.exact is not self.new[key].exact)
        ]
        if not changed:
            return
        held = self._with(self.old, Text("all as before", "alles wie zuvor"), calc)
        for key in changed:
            name = self.new[key].row.name
            only = Text("only {name} new", "nur {name} neu", name=name)
            alone = self._with(self.old | {key: self.new[key]}, only, calc)
            shown = formula("{} − {}", short(alone), short(held))
            calc.note(Item.CONTRIBUTION, part := alone - held, shown, name=name)
            yield key, part

    def doubts(self) -> Iterator[Text]:
        sheet = self._history.sheet
        yield from self._unexplained
        fuels = {row.key for row in sheet.every_row() if row.role is Role.FUEL}
        if not fuels and any(row.window for row in sheet.every_row()):
            yield Text(
                "No row has the role fuel, so the fuel's share is 0. Fill in Role.",
                "Keine Zeile hat die Rolle Brennstoff, daher ist sein Anteil 0. Füllen Sie Rolle "
                "aus.",
            )
        for key, value in self.new.items():
            inside = sheet.reach(value.row.formulas, through_prices=True)
            if key in sheet.prices and not value.row.role and fuels.intersection(inside):
                yield Text(
                    "{name} counts as one input, so the fuel in it is not in the fuel's share. "
                    "Ask for the shares of {name}.",
                    "{name} zählt als eine Größe, der Brennstoff darin also nicht zu dessen "
                    "Anteil. "
                    "Fragen Sie nach den Anteilen von {name}.",
                    name=value.row.name,
                )

    def _formulas(self) -> list[Formula]:
        sheet, own = self._history.sheet, self._now.row.formula
        helpers = (key for key in sheet.reach([own] if own else []) if key not in sheet.prices)
        rows = [self._now.row, *(sheet.row_on(key, self._now.day) for key in helpers)]
        return [row.formula for row in rows if row and row.formula]

    def _inputs(self, row: Row, *, stop_at_roles: bool = True) -> Iterator[tuple[str, Value]]:
        """A name with a formula and no role only passes on what it uses."""
        sheet = self._history.sheet
        keys = list(row.formula.present_keys) if row.formula else []
        for key in keys:
            used = sheet.row_on(key, self._now.day)
            is_input = key in sheet.prices or (stop_at_roles and used and used.role)
            if used and used.formula and not is_input:
                keys += (inner for inner in used.formula.present_keys if inner not in keys)
                continue
            try:
                yield key, self._history.value(key, self._now.moment)
            except GasIndexError:  # in a branch that was not taken
                continue

    def _olds(self, values: dict[str, Value]) -> dict[str, Value]:
        rebased = set(self._rebased())
        olds = ((key, self._old(key, new)) for key, new in values.items() if key not in rebased)
        return {key: old for key, old in olds if old}

    def _old(self, key: str, new: Value) -> Value | None:
        """None for an input that the price did not have before, or that has a new unit."""
        sheet = self._history.sheet
        if key not in sheet.prices and new.row.formula and new.row.formula.names:
            # Today's formula on the old inputs, so that ALT and a rebasing count as elsewhere.
            inner = self._olds(dict(self._inputs(new.row, stop_at_roles=False)))
            return self._history.of_row(new.row, self._supposing(inner))
        try:
            old = self._history.earlier(key, self._now.day, self._before)
        except GasIndexError as error:
            if sheet.row_on(key, self._before.day) or new.row.window:
                doubt = Text(
                    "{name} has no value for the adjustment before, so its change is in the "
                    "remainder. {cause}",
                    "{name} hat keinen Wert für die vorige Anpassung, seine Änderung steckt also "
                    "im "
                    "Rest. {cause}",
                    name=new.row.name,
                    cause=error.reason,
                )
                self._unexplained.append(doubt)
            return None
        return old if old.tag.unit == new.tag.unit else None

    def _rebased(self) -> Iterator[str]:
        """A base that came with a new row of its series belongs to that row at both dates."""
        for each in self._formulas():
            for product in (node for node in each.nodes if isinstance(node, Product)):
                for sign, pair in zip(product.signs[1:], pairwise(product.operands), strict=True):
                    keys = [node.key for node in pair if isinstance(node, Name)]
                    if sign == "/" and len(keys) == 2 and self._has_new_series(keys[0]):
                        yield keys[1]

    def _has_new_series(self, key: str) -> bool:
        rows = [self._history.sheet.row_on(key, a.day) for a in (self._before, self._now)]
        series = {(row.series, row.unit) for row in rows if row and row.window}
        return len(series) > 1

    def _supposing(self, values: dict[str, Value]) -> Moment:
        today = self._now.moment
        return Moment(today.price, today.day, today.place, replaced=values)

    def _with(self, values: dict[str, Value], case: Text, calc: Calculation) -> Fraction:
        row: Row = self._now.row
        if row.formula is None:
            return values[row.key].unrounded
        value = self._history.of_row(row, self._supposing(values))
        shown = formula("{}: {}", case, with_numbers(value, row.formula))
        calc.note(Item.INSERTED, value.unrounded, shown, name=row.name)
        return value.unrounded
