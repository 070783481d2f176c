"""The usual slips, each as a trial that tells which figures it would give."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from ...core.rounding import Mode, Rounding
from ...core.slips import Slip
from ...core.text import Text, formula
from ...core.working import Given, Item, Step, WindowMean
from . import sheet_slips
from .claim import Claim
from .inputs import Inputs, Source

_MOST_DECIMALS_TRIED = 4
_PERIOD_BEFORE = Text("the figure of the period before", "Zahl der Vorperiode")
_NET_FOR_GROSS = Text("net for gross", "netto statt brutto")
_MOVES = {
    -1: Text("window a month early", "Zeitraum einen Monat zu früh"),
    1: Text("window a month late", "Zeitraum einen Monat zu spät"),
}


class Trial(NamedTuple):
    cause: Text
    figures: Callable[[], Sequence[Fraction]]  # may refuse
    is_free: bool = False  # it needs no calculation of its own


Kind = list[Trial]  # forms of one slip, of which the first that fits is named


class Trials:
    def __init__(self, claim: Claim, inputs: Inputs) -> None:
        self._claim, self._figure, self._inputs = claim, claim.figure, inputs
        steps = [step for step in self._figure.ours.calc.working if isinstance(step, Step)]
        self._means = [source for source, _ in inputs.sources if isinstance(source, WindowMean)]
        self._has_mean_of_means = any(step.item is Item.MEAN_OF_MEANS for step in steps)
        self._ratios = [step.name for step in steps if step.item is Item.RATIO and step.name]
        if clause := self._figure.clause:
            self._ratios = [term.name for term in clause.terms if not term.additive]

    def mistakes(self) -> list[Kind]:
        figure, sheet = self._figure, self._figure.sheet
        kinds = [self._moved(), self._swapped(), self._pooled(), self._vat(), self._period_before()]
        if sheet:
            kinds += (self._old_bases(), self._of_sheet(sheet_slips.values_before(figure, sheet)))
        return list(map(list, kinds))

    def rarer_mistakes(self) -> list[Kind]:
        figure, sheet = self._figure, self._figure.sheet
        kinds = [self._one_moved(), self._gross_and_net(sheet_slips.other_vat_rates(figure))]
        if sheet:
            kinds.append(self._of_sheet(sheet_slips.old_series(figure, sheet)))
        return list(map(list, kinds))

    def roundings(self) -> list[Kind]:
        figure, sheet = self._figure, self._figure.sheet
        left_out = sheet_slips.without_roundings(figure, sheet) if sheet else iter(())
        kinds = self._last_digit(), self._of_sheet(left_out), self._rounded_first()
        return list(map(list, kinds))

    def trial(self, cause: Text, slip: Slip, arguments: Sequence[Any] = ()) -> Trial:
        return Trial(cause, lambda: self._claim.readings(self._figure.again(slip, arguments)))

    def _of_sheet(self, changes: Iterator[sheet_slips.Changed]) -> Iterator[Trial]:
        return (self.trial(cause, Slip(), arguments) for arguments, cause in changes)

    def _old_bases(self) -> Iterator[Trial]:
        sheet = self._figure.sheet
        assert sheet
        yield from self._of_sheet(sheet_slips.old_bases(self._figure, sheet))
        past = {key for row in sheet.every_row() for f in row.formulas for key in f.past_keys}
        if any(sum(bool(row.window) for row in sheet.rows[key]) > 1 for key in past):
            yield self.trial(sheet_slips.OLD_BASE, Slip(old_series=True))

    def _moved(self, name: str = "") -> Iterator[Trial]:
        """The windows of one name, or all."""
        means = [mean for mean in self._means if name in ("", mean.name)]
        has_contract = any(mean.reading.window.is_of_named_contract for mean in means)
        for contract_moved in (False, True)[: bool(means) + has_contract]:
            for months, cause in _MOVES.items():
                slip = Slip(months_moved=months, moved_name=name, contract_moved=contract_moved)
                yield self.trial(formula("{} ({})", cause, name) if name else cause, slip)

    def _one_moved(self) -> Iterator[Trial]:
        used = (source for source, _ in self._inputs.leaves.values())
        names = {s.name: None for s in used if isinstance(s, WindowMean) and not s.is_base}
        if len(names) > 1 and (self._figure.sheet or self._figure.clause):
            for name in filter(None, names):
                yield from self._moved(name)

    def _swapped(self) -> Iterator[Trial]:
        swapped = Text("n-1 and n-2 swapped", "n-1 und n-2 vertauscht")
        if not self._figure.sheet:
            yield self.trial(swapped, Slip(swapped=frozenset([*self._ratios, ""])))
        for name in self._ratios if len(self._ratios) > 1 else ():
            yield self.trial(formula("{} ({})", swapped, name), Slip(swapped=frozenset([name])))

    def _pooled(self) -> Iterator[Trial]:
        pooled = Text(
            "one pooled mean in place of the mean of the monthly means",
            "ein Mittel über alle Tage statt des Mittels der Monatsmittel",
        )
        if self._has_mean_of_means:
            yield self.trial(pooled, Slip(pooled=True))

    def _vat(self) -> Iterator[Trial]:
        figure, ours = self._figure, self._figure.ours
        if figure.is_bill and ours.table:
            nets = (Fraction(str(row[-3])) for row in ours.table.rows)
            yield _known(_NET_FOR_GROSS, sum(nets, Fraction(0)))
        yield from self._gross_and_net(sheet_slips.vat_rates(figure))

    def _gross_and_net(self, rates: Sequence[Fraction | int]) -> Iterator[Trial]:
        figure, ours = self._figure, self._figure.ours
        if not figure.is_price or self._claim.is_change:
            return
        gross_for_net = Text("gross for net", "brutto statt netto")
        for rate in rates:
            factor = 1 + Fraction(rate) / 100
            for cause, by in ((gross_for_net, factor), (_NET_FOR_GROSS, 1 / factor)):
                at_rate = formula("{} ({} % {})", cause, rate, Item.VAT.value)
                yield _known(at_rate, ours.value * by, ours.unrounded * by)

    def _period_before(self) -> Iterator[Trial]:
        figure = self._figure
        if not self._claim.is_change:
            yield Trial(_PERIOD_BEFORE, lambda: figure.before(figure.ours) or (), is_free=True)

    def _last_digit(self) -> Iterator[Trial]:
        claim, ours = self._claim, self._figure.ours
        exact = claim.readings(ours) if claim.is_change else [ours.unrounded]
        cut = (int(value / claim.step) * claim.step for value in exact)
        yield _known(Text("cut off instead of rounded", "abgeschnitten statt gerundet"), *cut)
        rounding = ours.calc.rounding
        if not claim.is_change and rounding != Rounding(rounding.decimals):
            cause = Text(
                "rounded half away from zero instead of: {rule}",
                "kaufmännisch gerundet statt: {rule}",
                rule=rounding.describe(),
            )
            yield _known(cause, ours.unrounded)

    def _rounded_first(self) -> Iterator[Trial]:
        if not self._inputs.sources:
            return
        for decimals in range(_MOST_DECIMALS_TRIED, -1, -1):
            cause = Text(
                "means rounded first, decimals: {decimals}",
                "Mittel vorab gerundet, Nachkommastellen: {decimals}",
                decimals=decimals,
            )
            yield from self._with_means(cause, Rounding(decimals))
        if [value for _, value in self._inputs.sources] == [self._figure.ours.unrounded]:
            return  # the figure is its mean, and has been tried cut off
        for decimals in range(_MOST_DECIMALS_TRIED, 0, -1):
            cause = Text(
                "means cut off first, decimals: {decimals}",
                "Mittel vorab abgeschnitten, Nachkommastellen: {decimals}",
                decimals=decimals,
            )
            yield from self._with_means(cause, Rounding(decimals, Mode.DOWN))

    def _with_means(self, cause: Text, rounding: Rounding) -> Iterator[Trial]:
        reads = partial(self._rounded, rounding)
        if any(rounding.apply(value) != value for _, value in self._inputs.sources):
            yield self.trial(cause, Slip(reads=reads))
        if self._has_mean_of_means:
            yield self.trial(cause, Slip(mean_of_means=rounding))
            yield self.trial(cause, Slip(reads=reads, mean_of_means=rounding))

    def _rounded(self, rounding: Rounding, source: Source, value: Fraction) -> Fraction:
        is_constant = isinstance(source, Given) and not self._inputs.typed.is_index_value(source)
        return value if is_constant else rounding.apply(value)


def _known(cause: Text, *figures: Fraction) -> Trial:
    return Trial(cause, lambda: figures, is_free=True)
