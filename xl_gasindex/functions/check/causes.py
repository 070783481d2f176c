"""Which of the usual slips reproduce a claim, and whether that could be chance."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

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


class _Rank(NamedTuple):
    """Mistakes that are about equally usual."""

    reached: set[int]  # by them or a more usual one, in units of the claim's last digit
    untried: int  # for the bound on the work; each counts as if it had fitted a claim nearby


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
        if self._steps_off(self._claim.units) * 2 * _MOST_CHANCE <= 1:
            return found
        fitting, ranks = [], []
        for kinds in (self._trials.mistakes(), self._trials.rarer_mistakes()):
            fitting.append(list(self._fitting(kinds))[:1])
            ranks.append(_Rank(self._reached.copy(), self._untried))
        days = self._days_that_fit()
        ranks.append(_Rank(self._reached.copy(), self._untried))
        if self._claim.units not in self._no_chance(ranks):
            return found
        if mistakes := next(filter(None, fitting), None):
            return [*found, *mistakes]
        return list(self._missing_day(days)) if try_missing_days and not found else found

    def _no_chance(self, ranks: list[_Rank]) -> set[int]:
        """The claims that get a mistake named: fewer than one in ten of those as close get any.

        A rarer mistake counts against a usual one only where it is itself named. Otherwise the
        many days that could be missing would hide a window that is a month off.
        """
        named: set[int] = set()
        for place, (reached, untried) in reversed(list(enumerate(ranks))):
            rivals = (n for n in reached | named if not n % self._spacing)
            offs = sorted(filter(None, map(self._steps_off, rivals)))
            for units in reached - (ranks[place - 1].reached if place else set()):
                off = self._steps_off(units)
                if max(bisect_right(offs, off) + untried, 1) < _MOST_CHANCE * 2 * off:
                    named.add(units)
        return named

    def _steps_off(self, units: int) -> int:
        return abs(units - self._ours) // self._spacing

    @cached_property
    def _ours(self) -> int:
        return self._claim.in_units(self._claim.ours)

    @cached_property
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
