"""A function that computes, and one call of it."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any

from ..arguments.options import COMMON_KEYS
from ..arguments.quarters import OpenQuarter
from ..core.calculation import Calculation
from ..core.errors import GasIndexError, refusal
from ..core.figures import Where
from ..core.periods import Period
from ..core.rounding import UNROUNDED, Rounding
from ..core.text import Text, formula, joined
from ..core.working import Item
from ..tables.cache import collector_paused
from ..tables.cell.plain import Cell
from .binding import Arguments
from .declaration import Function, Outcome, Output, too_large
from .filled_down import place_in_column
from .scaling import scaled_figures
from .spill import spill
from .value_table import ValueTable


@dataclass(frozen=True)
class Method(Function):
    """`compute` takes a Calculation and the arguments that were read, but for the options."""

    compute: Callable[..., Fraction | ValueTable]
    rule: Text
    source: Text
    rounding: Rounding = UNROUNDED
    unit: Text | str = ""
    option_keys: tuple[str, ...] = COMMON_KEYS
    # The first argument is a price, and `compute` gives the factor for it from the others.
    scales_price: bool = False

    def call(self, arguments: Sequence[Any]) -> Outcome:
        if place := place_in_column(self, arguments):
            table, period, column = place
            if period in column.ahead:
                return column.ahead.pop(period)
            arguments = (table, *arguments[1:])
        call = Call(self, arguments)
        bound, decimals = call.arguments, call.rounding.decimals
        if not bound.spills:
            return column.outcome(period, call.outcome_for) if place else call.outcome()
        figure: Callable[[Sequence[Cell]], Output] = call.figure
        if self.scales_price and 0 in bound.ranges:
            if len(bound.ranges) == 1:
                # A mistake in the shared arguments fails the call, with its message.
                call.factor(())
            figure = scaled_figures(call.factor, call.figure, decimals)
        with collector_paused():
            cells, failures = spill(bound, figure)
        return Outcome(cells, failures, decimals, warnings=call.warnings)


@dataclass(slots=True)
class Result:
    """A figure or a table, with the calculation that holds its working."""

    unrounded: Fraction
    calc: Calculation
    table: ValueTable | None = None

    @property
    def has_figure(self) -> bool:
        return self.table is None or self.table.figure is not None

    @property
    def value(self) -> Fraction:
        return self.calc.rounding.apply(self.unrounded)

    @property
    def decimal(self) -> Decimal:
        return self.calc.rounding.to_decimal(self.unrounded)


class Call:
    """A method with its arguments. It computes one cell at a time, and gathers the warnings."""

    def __init__(self, method: Method, arguments: Sequence[Any], *, traces: bool = False) -> None:
        self.method, self._traces = method, traces
        self._count = 0  # of the results so far
        self.arguments = Arguments(method, arguments, method.option_keys)
        self.lang, self.options = self.arguments.lang, self.arguments.options
        self.rounding = self.options.decimals or method.rounding
        self._shared: dict[Hashable, Any] = {}
        self._warnings: dict[str, Text] = {}

    @property
    def warnings(self) -> list[str]:
        """Those of all the results so far."""
        if self.lang == "en":
            return list(self._warnings)
        return [warning.render(self.lang) for warning in self._warnings.values()]

    def result(self, cells: Sequence[Cell] = ()) -> Result:
        calc = Calculation(self.options, self.rounding, traces=self._traces, shared=self._shared)
        self._count += 1
        try:
            for doubt in self.arguments.doubts(cells):
                calc.warn(doubt)
            result = self.compute(calc, self.arguments.values(cells))
            if calc.warnings or self.options.refused == "all":
                self._refuse_if_asked(result)
        except GasIndexError as error:
            raise error.spoken(self.lang) from None
        self._warnings.update(calc.warnings)
        return result

    def results(self) -> Iterator[Result | GasIndexError]:
        for cells in self.arguments.each_cell():
            try:
                yield self.result(cells)
            except GasIndexError as error:
                if error.general or self.options.refused == "all":
                    raise
                yield error

    def figure(self, cells: Sequence[Cell]) -> Output:
        try:
            result = self.result(cells)
            return result.calc.rounding.to_float(result.unrounded)
        except OverflowError:
            raise too_large().spoken(self.lang) from None

    def outcome(self) -> Outcome:
        """Of a call that does not spill."""
        return Outcome(self.figure(()), decimals=self.rounding.decimals, warnings=self.warnings)

    def outcome_for(self, period: Period) -> Outcome:
        self.arguments.replace(1, period)
        self._warnings = {}
        return self.outcome()

    def factor(self, others: Sequence[Cell]) -> Fraction:
        """Of a method that scales a column of prices: what a price of 1 becomes."""
        return self.result([1.0, *others]).unrounded

    def compute(self, calc: Calculation, values: list[Any]) -> Result:
        """In a calculation of the caller's own, whose warnings are not the call's."""
        if self.method.scales_price:
            typed, name = values.pop(0), self.method.parameters[0].name
            where = Where(name, self._count if 0 in self.arguments.ranges else 0)
            price = calc.typed(name, typed.exact, typed.unit, where)
            calc.note(Item.PREVIOUS_PRICE, price, typed.unit)
        elif len(values) > 1 and isinstance(values[1], Period):
            if isinstance(values[1], OpenQuarter):
                values[1], doubt = values[1].settled(partial(self._has_data, values))
                calc.warn(doubt)
            calc.note(Item.VALIDITY, when=values[1])
        computed = self.method.compute(calc, *values)
        if isinstance(computed, ValueTable):
            figure = computed.figure  # a traced 0 must keep its trace
            return Result(Fraction(0) if figure is None else figure, calc, computed)
        if not self.method.scales_price:
            return Result(computed, calc)
        calc.note(Item.PRICE, price * computed, formula("{} × {}", price, computed))
        return Result(price * computed, calc)

    def _has_data(self, values: list[Any], period: Period) -> bool:
        trial = Calculation(self.options, self.rounding)
        try:
            self.method.compute(trial, values[0], period, *values[2:])
        except GasIndexError as error:
            if error.general:
                raise
            return False
        return True

    def _refuse_if_asked(self, result: Result) -> None:
        calc = result.calc
        if calc.warnings and self.options.warnings == "refuse":
            raise refusal(
                "Refused because of warnings=refuse: {warnings}",
                "Wegen warnings=refuse abgelehnt: {warnings}",
                warnings=joined(*calc.warnings.values()),
            )
        if self.options.refused == "all":
            failures = result.table.failures().values() if result.table else ()
            if failure := next(iter(failures), calc.stopped):
                raise failure
