"""The usual slips, and which of them reproduce a claimed figure."""

from collections.abc import Callable, Hashable, Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction

from ..core.errors import GasIndexError
from ..core.exact import printed_decimals
from ..core.periods import Period
from ..core.rounding import Rounding
from ..core.slips import Slip
from ..core.text import Text, joined
from ..core.working import Given, Item, Step, WindowMean, flattened
from .method import Call, Result

# Each trial is a whole calculation, so a long schedule has only its latest days tried.
_MOST_DAYS_TRIED = 300
_MOST_DECIMALS_TRIED = 4


class Retracing:
    """A claim held against our result, at the digits that the claim is printed with."""

    def __init__(self, call: Call, ours: Result, claimed: Decimal) -> None:
        self.call, self.ours = call, ours
        self.claimed = Fraction(claimed)
        self.printed = Rounding(printed_decimals(claimed))
        self.steps = list(flattened(ours.calc.working))
        self.inputs = [s for s in self.steps if isinstance(s, WindowMean | Given)]

    def reproduces(self, result: Result | None) -> bool:
        return bool(result) and self.claimed in self._printable(result)

    def _printable(self, result: Result | None) -> tuple[Fraction, ...]:
        return (self.printed.apply(result.unrounded), result.value) if result else ()

    def _with(self, slip: Slip) -> Result | None:
        try:
            result = self.call.result(slip=slip)
        except GasIndexError:
            return None
        return None if result.calc.stopped else result

    def within_input_rounding(self) -> bool:
        """Whether inputs that round to the printed ones can give the claim."""
        upwards: dict[Hashable, int] = {}
        for key in {step.key: None for step in self.inputs}:
            nudged = self._with(Slip(nudges={key: 1})) or self.ours
            upwards[key] = (nudged.unrounded > self.ours.unrounded) - (
                nudged.unrounded < self.ours.unrounded
            )
        ends = (
            self._with(Slip(nudges={k: sign * n for k, n in upwards.items()})) for sign in (-1, 1)
        )
        reachable = [value for end in ends for value in self._printable(end)]
        return bool(reachable) and min(reachable) <= self.claimed <= max(reachable)

    def causes(self, *, try_missing_days: bool) -> list[Text]:
        """A missing day is tried last: among hundreds of days, one may fit by chance."""
        found = list(self._cut_off())
        for slips in (self._moved, self._swapped, self._rounded_first, self._pooled):
            found += self._first_that_fits(slips)
        return found or (list(self._missing_day()) if try_missing_days else [])

    def _first_that_fits(self, slips: Callable[[], Iterator[tuple[Slip, Text]]]) -> list[Text]:
        return next(([text] for slip, text in slips() if self.reproduces(self._with(slip))), [])

    def _cut_off(self) -> Iterator[Text]:
        scale = 10 ** (self.printed.decimals or 0)
        if Fraction(int(self.ours.unrounded * scale), scale) == self.claimed:
            yield Text("cut off instead of rounded", "abgeschnitten statt gerundet")

    def _moved(self) -> Iterator[tuple[Slip, Text]]:
        early = Text("window a month early", "Zeitraum einen Monat zu früh")
        late = Text("window a month late", "Zeitraum einen Monat zu spät")
        for contract_moved in (False, True):
            yield Slip(months_moved=-1, contract_moved=contract_moved), early
            yield Slip(months_moved=1, contract_moved=contract_moved), late

    def _swapped(self) -> Iterator[tuple[Slip, Text]]:
        steps = (step for step in self.steps if isinstance(step, Step))
        names = list({step.name: None for step in steps if step.item is Item.RATIO})
        swapped = Text("n-1 and n-2 swapped", "n-1 und n-2 vertauscht")
        yield Slip(swapped=frozenset([*names, ""])), swapped
        for name in filter(None, names):
            yield Slip(swapped=frozenset([name])), joined(swapped, f"({name})")

    def _rounded_first(self) -> Iterator[tuple[Slip, Text]]:
        for decimals in range(_MOST_DECIMALS_TRIED, -1, -1):
            text = Text(
                "means rounded first, decimals: {decimals}",
                "Mittel vorab gerundet, Nachkommastellen: {decimals}",
                decimals=decimals,
            )
            rounding = Rounding(decimals)
            yield Slip(means=rounding), text
            yield Slip(mean_of_means=rounding), text
            yield Slip(means=rounding, mean_of_means=rounding), text

    def _pooled(self) -> Iterator[tuple[Slip, Text]]:
        pooled = Text(
            "one pooled mean in place of the mean of the monthly means",
            "ein Mittel über alle Tage statt des Mittels der Monatsmittel",
        )
        yield Slip(pooled=True), pooled

    def _missing_day(self) -> Iterator[Text]:
        candidates: dict[int | tuple[str, int], object] = {}
        for step in self.inputs:
            if isinstance(step, Given):
                for place in range(len(step.values) if len(step.values) > 1 else 0):
                    candidates[step.name, place] = f"{step.name} #{place + 1}"
            elif not step.is_base:
                when = (
                    Period.of_day if step.reading.window.sample == "monthly" else date.fromordinal
                )
                candidates.update((used.day, when(used.day)) for used in step.reading.used)
        tried = list(candidates.items())[-_MOST_DAYS_TRIED:]
        fitting = [when for key, when in tried if self.reproduces(self._with(Slip(dropped=key)))]
        if len(fitting) == 1:
            yield Text("a day missing: {day}", "ein Tag fehlt: {day}", day=fitting[0])
        elif fitting:
            yield Text(
                "a day missing, one of: {days}", "ein Tag fehlt, einer von: {days}", days=fitting
            )
