"""The working of a price sheet, in the order of a supplier's notice.

Each adjustment shows its formula, the values that go in, the formula with its numbers and the
price. What an adjustment builds on stands above it. The values behind the means come last.
"""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import TypeVar

from ..core.calculation import Calculation
from ..core.figures import Traced
from ..core.rounding import UNROUNDED
from ..core.text import Text, formula, joined
from ..core.working import Deferred, Given, Item, Step, WindowMean
from .formulas.inserted import inserted, short
from .formulas.tokens import is_name
from .formulas.tree import Formula, Node
from .history import History
from .values import Adjustment, Value

Entry = Step | WindowMean | Given | Deferred
Linked = TypeVar("Linked")

MET, NOT_MET = Text("met", "erfüllt"), Text("not met", "nicht erfüllt")
STAYS = Text("stays, as the condition is not met", "bleibt, da die Bedingung nicht erfüllt ist")
_IF_MET = Text("new only if the condition is met", "neu nur, wenn die Bedingung erfüllt ist")


def record(calc: Calculation, history: History, values: Iterable[Value]) -> None:
    """Gives the calculation the working and the warnings of these values."""
    values = list(values)
    calc.working.append(Deferred(lambda: _entries(values)))
    for doubt in (*history.sheet.doubts, *dict.fromkeys(d for v in values for d in v.doubts)):
        calc.warn(doubt)


def with_numbers(value: Value, printed: Formula) -> Text:
    def shown(node: Node) -> Decimal | Fraction | None:
        use = value.uses.get(node)
        if use is None or use.rate is not None:
            return use.rate if use else None
        used = use.now or use.before
        return used.printed if used else None

    return inserted(printed.root, shown)


def _in_order(
    ends: Iterable[Linked], sources: Callable[[Linked], Iterable[Linked]]
) -> list[Linked]:
    """Each after its sources. A chain can be longer than Python's stack."""
    done: dict[Linked, None] = {}
    seen = set()
    stack: list[tuple[Linked | None, Iterator[Linked]]] = [(None, iter(ends))]
    while stack:
        following = next(stack[-1][1], None)
        if following is None:
            if (finished := stack.pop()[0]) is not None:
                done[finished] = None
        elif following not in seen:
            seen.add(following)
            stack.append((following, iter(sources(following))))
    return list(done)


def _own_values(ends: Iterable[Value], price: Adjustment | None) -> list[Value]:
    """Down to the values that are typed, read from a series, or other prices."""
    own = (price.new, price.test) if price else ()
    return _in_order(ends, lambda v: v.sources() if v in own or not v.adjustment else ())


def _computed(adjustment: Adjustment) -> list[Value]:
    test = adjustment.test if adjustment.row.condition else None
    return [value for value in (test, adjustment.new) if value]


def _builds_on(adjustment: Adjustment) -> Iterator[Adjustment]:
    if adjustment.moment.before:
        yield adjustment.moment.before
    values = _own_values(_computed(adjustment), adjustment)
    yield from (v.adjustment for v in values if v.adjustment and v.adjustment is not adjustment)


def _entries(ends: list[Value]) -> Iterator[Entry]:
    loose = _own_values(ends, None)
    adjustments = _in_order((v.adjustment for v in loose if v.adjustment), _builds_on)
    means: dict[int, Value] = {}
    listed: set[Value] = set()
    for adjustment in sorted(adjustments, key=lambda adjustment: adjustment.day):
        values = _own_values(_computed(adjustment), adjustment)
        yield from _adjustment_entries(adjustment, values)
        listed.update(values)
        means.update((id(value.working), value) for value in values if value.row.window)
    loose = [value for value in loose if value not in listed and not value.adjustment]
    yield from _value_entries(loose, _past(loose))
    means.update((id(value.working), value) for value in loose if value.row.window)
    for value in means.values():
        yield from value.working


def _past(values: Iterable[Value]) -> set[Value]:
    return {use.before for value in values for use in value.uses.values() if use.before}


def _adjustment_entries(adjustment: Adjustment, values: list[Value]) -> Iterator[Entry]:
    row, new, test = adjustment.row, adjustment.new, adjustment.test
    day, name = date.fromordinal(adjustment.day), row.name
    yield Step(Item.ADJUSTMENT, None, row.description, name, day)
    if row.formula:
        yield Step(Item.FORMULA, None, row.formula.source.text, name)
    if test and row.condition:
        yield Step(Item.CONDITION, None, row.condition.source.text, name)
    past = _past(values)
    for value in values:
        if value is test and row.condition:
            yield from _rates(value)
            verdict = formula(
                "{}: {}", with_numbers(value, row.condition), MET if value.exact else NOT_MET
            )
            yield Step(Item.THRESHOLD, value.exact, verdict, name)
        elif value is new and row.formula:
            yield from _rates(value)
            yield Step(Item.INSERTED, value.unrounded, with_numbers(value, row.formula), name)
        else:
            yield from _value_entries([value], past, is_own=value is new)
    rounding = STAYS if adjustment.kept else row.rounding.describe()
    if test and type(test.exact) is Traced:
        rounding = joined(row.rounding.describe(), row.condition and _IF_MET, separator="; ")
    remark = joined(adjustment.value.tag.unit and row.unit, rounding, separator="; ")
    yield Step(Item.PRICE, adjustment.value.exact, remark, name, day)


def _value_entries(
    values: Iterable[Value], past: set[Value], *, is_own: bool = False
) -> Iterator[Entry]:
    for value in values:
        row, day = value.row, date.fromordinal(value.day or 1)
        if value.adjustment and not is_own:
            item = Item.PREVIOUS if value in past else Item.IN_FORCE
            yield Step(item, value.exact, row.unit, row.name, day)
        elif row.window:
            rounding = row.rounding != UNROUNDED and row.rounding.describe()
            series = value.series != row.name and value.series
            remark = joined(series, value.tag.unit, rounding, row.remark, separator="; ")
            item = Item.PREVIOUS if value in past else Item.INDEX
            yield Step(item, value.exact, remark, row.name, value.window)
        elif row.formula:
            if is_name(row.name):
                yield Step(Item.FORMULA, None, row.formula.source.text, row.name)
            yield from _rates(value)
            numbers = with_numbers(value, row.formula)
            yield Step(Item.INSERTED, value.unrounded, numbers, row.name, day)
            if row.rounding != UNROUNDED:
                yield Step(Item.ROUNDED, value.exact, row.rounding.describe(), row.name)
        else:
            yield from value.working


def _rates(value: Value) -> Iterator[Step]:
    for now, before, rate in value.uses.values():
        if now and before:
            shown = formula("({} / {} − 1) × 100", short(now.printed), short(before.printed))
            yield Step(Item.RATE, rate, shown, now.row.name)
