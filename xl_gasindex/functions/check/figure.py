"""The figure of a call: what it is, what went before it, and how it comes out with a slip."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from fractions import Fraction
from functools import cached_property
from typing import Any

from ...core.calculation import Calculation
from ...core.errors import GasIndexError, refusal
from ...core.periods import Period
from ...core.slips import Slip
from ...core.text import Text, formula
from ...core.units import PERCENT, is_bare_money
from ...core.windows import Notation
from ...core.working import Given, Item, Step, WindowMean
from ...pricesheets.clause.model import Clause
from ...pricesheets.history import History
from ...pricesheets.sheet.model import Sheet
from ...pricesheets.values import Adjustment, Value
from ..method import Call, Result

_INDEX_SCALES = {"CEGH_FM22": 100, "OEGPI": 100, "TIGAS_GPI": 1}


class _Slipping(Calculation):
    """Its means and typed values are those that the slip reads."""

    def mean(self, *arguments: Any, **named: Any) -> WindowMean:
        calc = self._untraced
        if self.slip.moved_name not in ("", named.get("name")):
            calc = replace(calc, slip=replace(self.slip, months_moved=0))
        mean = Calculation.mean(calc, *arguments, **named)
        return mean._replace(value=self.slip.reads(mean, mean.value))

    def given(self, given: Given) -> Fraction:
        return self.slip.reads(given, Calculation.given(self._untraced, given))

    @property
    def _untraced(self) -> Calculation:
        return replace(self, traces=False) if self.traces else self


class Figure:
    def __init__(self, call: Call) -> None:
        if call.arguments.spills:
            raise refusal(
                "One figure is checked at a time. Give single values in place of the range.",
                "Geprüft wird je eine Zahl. Geben Sie statt des Bereichs einzelne Werte an.",
            )
        call.options = replace(call.options, show="")  # another table, and the same figure
        self.call, self.ours, self.arguments = call, call.result(), call.arguments.values()
        self._require_figure()
        first = self.arguments[0]
        self.sheet = first if isinstance(first, Sheet) else None
        self.clause = first if isinstance(first, Clause) else None
        self.is_bill = call.method.name == "GASINDEX_BILL"
        self.table_rows = len(self.ours.table.rows) if self.ours.table else 0
        self.index_scale = _INDEX_SCALES.get(call.method.name)  # what its base counts as

    def again(self, slip: Slip, arguments: Sequence[Any] = (), *, traces: bool = False) -> Result:
        calc = _Slipping(self.call.options, self.call.rounding, slip, traces=traces)
        result = self.call.compute(calc, list(arguments or self.arguments))
        if not result.has_figure or (calc.stopped and not self.sheet):
            raise calc.stopped or self._no_figure(result)
        return result

    @property
    def history(self) -> History:
        return history_in(self.ours)

    @property
    def day(self) -> date:
        """Of a price sheet: the day that is asked for."""
        last: date = self.arguments[-1]
        return last

    @cached_property
    def named(self) -> Value | None:
        """The name of a price sheet whose value the figure is."""
        if self.sheet is None or self.is_bill or self.call.method.name == "GASINDEX_SHARES":
            return None
        symbol = self.arguments[2]
        key = (
            self.sheet.key_of(symbol) if isinstance(symbol, str) else next(iter(self.sheet.prices))
        )
        return self.history.on(key, self.day.toordinal())

    @cached_property
    def adjustment(self) -> Adjustment | None:
        """The last day on which that name was due, if it is a price."""
        if self.named and self.named.row.key in self.history.sheet.prices:
            return self.history.in_force(self.named.row.key, self.day.toordinal())
        return None

    @property
    def is_price(self) -> bool:
        """Of a contract, so that it has a net and a gross form."""
        return bool(self.call.method.scales_price or self.clause or self.adjustment)

    @cached_property
    def unit(self) -> str:
        """Empty if nothing states one."""
        method, calc = self.call.method, self.ours.calc
        if stated := calc.unit or ("" if self.index_scale else str(method.unit)):
            return stated
        if self.named:
            tag = self.named.tag
            return PERCENT if tag.unit == PERCENT and tag.scale == 1 else ""
        if method.scales_price:
            return str(self.arguments[0].unit)
        if self.clause:
            own = self.call.options.price
            return own.unit if own and not is_bare_money(own.unit) else ""
        means = (step.reading.unit for step in calc.working if isinstance(step, WindowMean))
        return "" if self.index_scale else next(means, "")

    @property
    def name(self) -> Text | None:
        """Which of a price sheet's many figures it is."""
        if self.named:
            return Text(
                "{name} on {day}", "{name} am {day}", name=self.named.row.name, day=self.day
            )
        if self.is_bill and self.ours.table:
            rows = self.ours.table.rows
            count = Text("all {count} customers", "alle {count} Kunden", count=len(rows))
            whose = rows[0][0] if len(rows) == 1 else count
            return Text("gross amount for {whose}", "Bruttobetrag für {whose}", whose=whose)
        if self.sheet:
            return Text(
                "the fuel's share in the last change of {name}",
                "Anteil des Brennstoffs an der letzten Änderung von {name}",
                name=self.arguments[2],
            )
        return None

    @cached_property
    def period_before(self) -> list[Any] | None:
        """The arguments that ask a mean or a published index for the period before."""
        if self.call.method.scales_price or not isinstance(self.arguments[1], Period):
            return None
        table, period, *others = self.arguments
        valid = others[0].valid if others and isinstance(others[0], Notation) else None
        return [table, Period(period.start - (valid or period.months), period.months), *others]

    def before(self, result: Result) -> tuple[Fraction, Fraction] | None:
        """The figure that this one follows: as it held, and as the calculation goes on from it."""
        if self.period_before:
            earlier = self.again(result.calc.slip, self.period_before)
            return earlier.value, earlier.unrounded
        if (last := self.adjustment) and last.moment.place:
            value = history_in(result).in_force(last.row.key, last.day - 1).value
            formulas = [last.row.formula] if last.row.formula else []
            is_chain = self.history.sheet.looks_back(formulas) and not last.kept
            return value.exact, value.exact if is_chain else value.unrounded
        for step in result.calc.working:
            if isinstance(step, Step) and step.item is Item.PREVIOUS_PRICE:
                assert isinstance(step.value, Fraction)
                return step.value, step.value
        return None

    @property
    def since(self) -> object:
        """Says what a change counts from."""
        if self.period_before:
            return Text("against {period}", "gegenüber {period}", period=self.period_before[1])
        if self.adjustment:
            day = date.fromordinal(self.adjustment.day)
            name = self.adjustment.row.name
            return Text("of {name} on {day}", "von {name} am {day}", name=name, day=day)
        return Text("against the previous price", "gegenüber dem bisherigen Preis")

    def billed_prices(self, result: Result) -> list[Fraction]:
        """Of a bill: all that hold on any of its days."""
        history = history_in(result)
        first, last = (day.toordinal() for day in self.arguments[-2:])
        prices = []
        for key in {row.key: None for row in history.sheet.every_row() if row.quantity}:
            for day in (first, *history.due(key, first, last)):
                with suppress(GasIndexError):
                    prices.append(history.in_force(key, day).value.exact)
        return prices

    def with_rows(self, rows: dict[str, Sequence[Any]]) -> list[Any]:
        """The arguments, with other rows for some names of the price sheet."""
        assert self.sheet
        return [replace(self.sheet, rows={**self.sheet.rows, **rows}), *self.arguments[1:]]

    def _require_figure(self) -> None:
        """Of a sheet's history, the first price counts even if another has stopped."""
        ours = self.ours
        if ours.calc.stopped and not (ours.has_figure and isinstance(self.arguments[0], Sheet)):
            raise ours.calc.stopped
        if not ours.has_figure:
            raise self._no_figure(ours)

    def _no_figure(self, result: Result) -> GasIndexError:
        failures = result.table.failures().values() if result.table else ()
        text = Text(
            "{name} gives a table, and no one figure that could be checked.",
            "{name} liefert eine Tabelle und keine einzelne Zahl, die sich prüfen ließe.",
            name=self.call.method.name,
        )
        cause = next((failure.reason for failure in failures), None)
        return GasIndexError(formula("{} {}", text, cause) if cause else text)


def history_in(result: Result) -> History:
    history: History = result.calc.shared[History]
    return history
