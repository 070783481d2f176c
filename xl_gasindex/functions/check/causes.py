"""Which of the usual slips reproduce a claim, and whether that could be chance."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction

from ...core.errors import GasIndexError
from ...core.slips import Slip
from ...core.text import Text, formula
from ...core.working import WindowMean
from .claim import Claim
from .inputs import Inputs, Part
from .trials import Kind, Trial, Trials

_MOST_CHANCE = Fraction(1, 10)
_MOST_STEPS = 200_000  # of whole calculations; once for the mistakes, once for the roundings
_STEPS_PER_SOURCE = 15
_MOST_GRAPH_STEPS = 1_000_000
_MOST_DAYS_CONFIRMED = 12
_RUNS_AT_LEAST = 4


class Causes:
    def __init__(self, claim: Claim, inputs: Inputs) -> None:
        self._claim, self._inputs, self._trials = claim, inputs, Trials(claim, inputs)
        steps = inputs.graph.size + _STEPS_PER_SOURCE * len(inputs.sources)
        self._runs = max(_MOST_STEPS // (steps + claim.figure.table_rows), _RUNS_AT_LEAST)
        self._runs_left = self._runs
        self._reached: set[int] = set()  # by any mistake, in units of the claim's last digit
        self._untried = 0

    def named(self, *, try_missing_days: bool) -> list[Text]:
        """The ways of rounding are named whenever they fit, a mistake only if it is no chance."""
        found = list(self._fitting(self._trials.roundings()))[:2]
        self._runs_left, self._reached, self._untried = self._runs, set(), 0
        if self._could_be_chance(at_least=1):
            return found
        mistakes = list(self._fitting(self._trials.mistakes()))[:1]
        days = self._days_that_fit()
        if self._could_be_chance():
            return found
        if try_missing_days and not found and not mistakes:
            return list(self._missing_day(days))
        return [*found, *mistakes]

    def _could_be_chance(self, at_least: int = 0) -> bool:
        """Of the claims that are no farther off, would one in ten get a mistake named?

        A trial that the bound on the work left out counts as if it had fitted one.
        """
        claim = self._claim
        ours = claim.in_units(claim.ours)
        distance = abs(claim.units - ours)
        spacing = self._spacing()
        near = [n for n in self._reached if 0 < abs(n - ours) <= distance and not n % spacing]
        fitted = max(len(near) + self._untried, at_least)
        return fitted >= _MOST_CHANCE * 2 * (distance // spacing)

    def _spacing(self) -> int:
        """A price that is rounded to cents is no rarer for being printed as 28.350."""
        claim, rounding = self._claim, self._claim.figure.ours.calc.rounding
        if claim.is_change or rounding.decimals is None:
            return 1
        units = Fraction(rounding.multiple, 10**rounding.decimals) / claim.step
        return units.numerator if units.denominator == 1 and not claim.units % units else 1

    def _fitting(self, kinds: Iterable[Kind]) -> Iterator[Text]:
        for trials in kinds:
            fitting = [trial.cause for trial in trials if self._fits(trial)]
            yield from fitting[:1]

    def _fits(self, trial: Trial) -> bool:
        if not trial.is_free:
            if not self._runs_left:
                self._untried += 1
                return False
            self._runs_left -= 1
        try:
            reached = set(map(self._claim.in_units, trial.figures()))
        except GasIndexError:
            return False
        self._reached |= reached
        return self._claim.units in reached

    def _days_that_fit(self) -> list[Part]:
        """Each value is left out in turn, the latest first. The graph is fast enough for that."""
        graph, step = self._inputs.graph, float(self._claim.step)
        omissions = list(self._omissions().values())[::-1]
        allowed = _MOST_GRAPH_STEPS // graph.size
        self._untried += len(omissions[allowed:])
        fitting = []
        for part, shifts in omissions[:allowed]:
            values = graph.run(shifts)
            figures = (values[end] for end in graph.ends if math.isfinite(values[end]))
            reached = {int(f / step + math.copysign(0.5 + 1e-9, f)) for f in figures}
            self._reached |= reached
            fitting += [part] if self._claim.units in reached else []
        return fitting

    def _omissions(self) -> dict[object, tuple[Part, dict[int, float]]]:
        """For each day, what its absence adds to the means that hold it."""
        omissions: dict[object, tuple[Part, dict[int, float]]] = {}
        leaves = {} if self._inputs.is_of_prices else self._inputs.leaves
        for leaf, (source, parts) in leaves.items():
            if isinstance(source, WindowMean) and source.is_base:
                continue
            mean, by_day = self._inputs.graph.sources[leaf], dict[object, list[Part]]()
            for part in parts:
                by_day.setdefault(part.omission, []).append(part)
            for omission, same in by_day.items():
                if (weight := sum(part.weight for part in same)) < 1:
                    pull = sum(float(part.weight) * (mean - float(part.value)) for part in same)
                    shifts = omissions.setdefault(omission, (same[0], {}))[1]
                    shifts[leaf] = pull / float(1 - weight)
        return omissions

    def _missing_day(self, candidates: list[Part]) -> Iterator[Text]:
        self._runs_left = min(self._runs, _MOST_DAYS_CONFIRMED)
        one = Text("a day missing", "ein Tag fehlt")
        days = [
            part.when
            for part in candidates[::-1]
            if self._fits(self._trials.trial(one, Slip(dropped=part.omission)))
        ]
        if len(days) == 1:
            yield formula("{}: {}", one, days[0])
        elif days:
            yield Text(
                "{cause}, one of: {days}", "{cause}, einer von: {days}", cause=one, days=days
            )
