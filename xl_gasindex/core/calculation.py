"""One calculation: the operations that methods are written in, each recording its working."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from typing import Any, Self

from . import tracing
from .commodities import Commodity, commodities_of
from .completeness import require_complete
from .contracts import Contract, Rolling, YearOfValidity, delivery_contracts
from .doubts import without_new_years_eve
from .engine import read_window
from .errors import GasIndexError, TwoContractsError, refusal
from .exact import product, quotient, total
from .figures import Where, labelled
from .month_weights import weights_by_month
from .needs import Need
from .observations import Observation
from .options import Options
from .periods import Period
from .rounding import UNROUNDED, Rounding
from .series import Series
from .slips import NO_SLIP, Slip
from .table import Table
from .text import Text, formula
from .windows import Reading, Window
from .working import Given, Item, Step, WindowMean, Working

Weigh = Callable[[Sequence[Observation]], list[Fraction]]


@dataclass(slots=True)
class Calculation:
    options: Options
    rounding: Rounding
    slip: Slip = NO_SLIP
    working: Working = field(default_factory=list)
    stopped: GasIndexError | None = None  # why a schedule ends before its last date
    unit: str = ""  # of the result, where only the calculation knows it
    need: Need | None = None
    traces: bool = False  # its inputs are Traced, and so is all that follows from them
    # These are shared with the copies that `dataclasses.replace` makes.
    warnings: dict[str, Text] = field(default_factory=dict)  # by their English wording
    assumed: dict[tuple[Series, int], Period | None] = field(default_factory=dict)  # contracts
    shared: dict[Hashable, Any] = field(default_factory=dict)  # by all cells of one spill

    def apart(self, options: Options | None = None) -> Self:
        """A calculation with a working and warnings of its own, for a part of this one."""
        return type(self)(
            options or self.options,
            self.rounding,
            self.slip,
            traces=self.traces,
            assumed=self.assumed,
            shared=self.shared,
        )

    def note(
        self,
        item: Item,
        value: Fraction | None = None,
        remark: object = "",
        *,
        name: str = "",
        when: object = "",
    ) -> None:
        # Every figure notes several steps, and Step(...) costs a further call.
        self.working.append(tuple.__new__(Step, (item, value, remark, name, when, "")))

    def warn(self, doubt: Text) -> None:
        """The figure stands, and the doubt goes with it."""
        wording = doubt.render("en")
        if wording not in self.warnings:
            self.warnings[wording] = doubt
            self.note(Item.WARNING, remark=doubt)

    def typed(
        self, name: str, value: Fraction, unit: str = "", where: Where | None = None
    ) -> Fraction:
        """A number from an argument or option. Every input enters through an operation."""
        return tracing.typed_input(name, value, unit, where or Where()) if self.traces else value

    def constant(self, value: Fraction) -> Fraction:
        """A number that the method's own sheet prescribes."""
        return tracing.constant_input(value) if self.traces else value

    def series(self, table: Table, need: Need) -> Series:
        """The series for a published method, checked against what that declares."""
        self.need = need
        series, doubts = need.series_in(
            table, self.options.series, has_other_contract=bool(self.options.contract)
        )
        for doubt in doubts:
            self.warn(doubt)
        return series

    def mean(
        self,
        series: Series,
        window: Window,
        validity: Period,
        *,
        name: str = "",
        is_base: bool = False,
        weigh: Weigh | None = None,
    ) -> WindowMean:
        """The mean over a method's window, as the options alter it."""
        window = self._chosen_window(series, window, validity, is_base)
        series = series.as_monthly if window.sample == "monthly" else series
        if self.options.zeros == "keep":
            series = series.with_zeros
            for doubt in series.doubts:
                if doubt.needs_zeros:
                    self.warn(doubt.text)
        reading = self._checked_reading(series, window)
        weights = None
        divisor: Fraction | int
        if self.traces:
            weights = self._weights(series, reading.used, weigh)
            summed, divisor = tracing.window_sums(series, reading, weights)
        elif not (weigh or self.options.month_weights or self.slip.dropped):
            numbers = reading.numbers
            summed, divisor = total(numbers), len(numbers)
        else:
            used = reading.used
            if self.slip.dropped and not is_base:
                used = [found for found in used if found.day != self.slip.dropped] or used
            weights = self._weights(series, used, weigh)
            summed, divisor = _weighted_sums(used, weights)
        mean = WindowMean(
            name, series, reading, weights, summed, divisor, quotient(summed, divisor), is_base
        )
        if self.traces:
            labelled(mean.value, Step(Item.MEAN, name=name, when=reading.window.describe()))
        self.working.append(mean)
        return mean

    def mean_of_means(self, means: Sequence[WindowMean], *, name: str = "") -> Fraction:
        if self.slip.pooled:
            value = sum(m.total for m in means) / Fraction(sum(m.divisor for m in means))
        else:
            value = sum(mean.value for mean in means) / Fraction(len(means))
        remark = Text(
            "sum of the {count} means / {count}",
            "Summe der {count} Mittel / {count}",
            count=len(means),
        )
        self.note(Item.MEAN_OF_MEANS, value, remark, name=name)
        return self.slip.mean_of_means.apply(value)

    def given(self, given: Given) -> Fraction:
        """The value of an argument: its one number, or the mean of its range."""
        self.working.append(given)
        if self.traces:
            return tracing.given_mean(given)
        slip = self.slip
        values = [v for place, v in enumerate(given.values) if slip.dropped != (given.name, place)]
        return total(values) / len(values)

    def index(self, value: Fraction, base: Fraction, scale: int) -> Fraction:
        if base.numerator <= 0:
            raise refusal(
                "The base comes to {base}, and must be above 0. Check its prices.",
                "Die Basis ergibt {base}, muss aber über 0 liegen. Prüfen Sie ihre Preise.",
                base=base,
            )
        ratio = quotient(value, base)
        self.note(Item.RATIO, ratio, formula("{} / {}", value, base))
        return product(ratio, scale)

    def ratio(self, name: str, newer: Fraction, older: Fraction) -> Fraction:
        if name in self.slip.swapped:
            newer, older = older, newer
        if min(newer, older) <= 0:
            raise refusal(
                "{name}: {newer} / {older} is no ratio of two positive values. Check the values.",
                "{name}: {newer} / {older} ist kein Verhältnis zweier positiver Werte. Prüfen "
                "Sie die Werte.",
                name=name,
                newer=newer,
                older=older,
            )
        self.note(Item.RATIO, newer / older, formula("{} / {}", newer, older), name=name)
        return newer / older

    def rounded(self, value: Fraction, rounding: Rounding, *, name: str = "") -> Fraction:
        """A rounding on the way, where a contract prescribes one."""
        if rounding != UNROUNDED:
            value = rounding.apply(value)
            self.note(Item.ROUNDED, value, rounding.describe(), name=name)
        return value

    def _weights(
        self, series: Series, used: list[Observation], weigh: Weigh | None
    ) -> list[Fraction] | None:
        if weigh:
            return tracing.contract_weights(weigh(used), used) if self.traces else weigh(used)
        if weights := self.options.month_weights:
            weights = tracing.month_weight_inputs(weights) if self.traces else weights
            return weights_by_month(weights, used, series.period_months or 1)
        return None

    def _checked_reading(self, series: Series, window: Window) -> Reading:
        if self.need and not self.options.contract:
            self.need.require_contracts(series, window)
        reading = read_window(series, window, self.options.closed)
        if reading.gaps and (passed_over := require_complete(series, reading, self.options)):
            self.warn(passed_over)
        if not series.has_contracts and window.is_of_named_contract:
            self._require_one_contract_a_row(series, reading)
        for doubt in reading.doubts:
            self.warn(doubt)
        if reading.window.sample == "last":
            traded = [self.need.commodity] if self.need else list(commodities_of(series))
            if traded == [Commodity.GAS]:
                for doubt in without_new_years_eve(reading, self.options.closed):
                    self.warn(doubt)
        return reading

    def _require_one_contract_a_row(self, series: Series, reading: Reading) -> None:
        for found in reading.used:
            taken_as = self.assumed.setdefault((series, found.day), found.contract)
            if taken_as != found.contract:
                reason = Text(
                    "The table names no contracts, and its price of {day} would count both as "
                    "{one} and as {other}. Add a column with the contract.",
                    "Die Tabelle nennt keine Kontrakte, und ihr Preis vom {day} zählte zugleich "
                    "als {one} und als {other}. Ergänzen Sie eine Spalte mit dem Kontrakt.",
                    day=date.fromordinal(found.day),
                    one=taken_as,
                    other=found.contract,
                )
                raise TwoContractsError(reason)

    def _chosen_window(
        self, series: Series, window: Window, validity: Period, is_base: bool
    ) -> Window:
        contract, sample = self.options.contract, self.options.sample
        if self.options.cutoff:
            window = window._replace(cutoff=self.options.cutoff, until_day=None)
        if window.sample != "monthly":
            if contract == "delivery":
                window = window.of(*delivery_contracts(validity, series.contracts))
            elif isinstance(contract, YearOfValidity):
                window = window.of(contract.valid_from(validity.start))
            # One named contract cannot also be meant for a method's base, years earlier.
            elif isinstance(contract, Rolling) or (contract and not (is_base and window.contracts)):
                window = window.of(contract)
            if sample:
                window = window.sampled(sample)
        if self.slip.months_moved and not is_base:
            window = window.moved(self.slip.months_moved)
            if self.slip.contract_moved:
                window = window.of(*(_moved(c, self.slip.months_moved) for c in window.contracts))
        return window


def _weighted_sums(
    used: list[Observation], weights: list[Fraction] | None
) -> tuple[Fraction, Fraction | int]:
    if weights is None:
        return total([found.number for found in used]), len(used)
    products = (weight * found.exact for weight, found in zip(weights, used, strict=True))
    return sum(products, Fraction(0)), sum(weights, Fraction(0))


def _moved(contract: Contract, months: int) -> Contract:
    if isinstance(contract, Period) and contract.months == 1:
        return contract.later(months)
    return contract
