"""The search for inputs that give a claim.

A point has a coordinate between −1 and 1 for each group of inputs: where it lies within its
rounding. Roundings on the way and thresholds make the figure jump, so a claim between two figures
that can occur need not occur itself.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from random import Random
from typing import NamedTuple

from .graph import Graph
from .ranges import Range

EDGE = 1 - 2.0**-20  # half a digit more would round to the next
Effects = Mapping[int, float]  # what a group at its end adds to each leaf

_MOST_STEPS = 1_500_000
_TRIALS_PER_GROUP, _TRIALS_PER_JUMP = 150, 800
_PATIENCE = 20  # trials without a gain, before a new start
_HALVINGS_AT_A_JUMP = 12
_JUST_BEYOND = 1e-4
_MOST_DIGITS_SAVED = 6
_TRIALS_TO_KNOW_THE_REACH, _FAR = 40, 3


class _Trial(NamedTuple):
    point: list[float]
    values: list[float]
    miss: float  # signed; 0 if it gives the claim


class Search:
    """Seeded, and bounded by a count of steps, so that every machine comes to the same verdict."""

    def __init__(self, graph: Graph, groups: Sequence[Effects], end: int, target: Range) -> None:
        self._graph, self._groups, self._end, self._target = graph, groups, end, target
        self._random = Random(0)
        reaches = graph.reaches(groups)
        movers = graph.movers(end, reaches)
        self._jumps = sorted(filter(graph.is_jump, movers))
        self._free = [group for group, leaves in enumerate(groups) if not movers.isdisjoint(leaves)]
        self._is_possible = bool(self._free) and any(map(target.meets, reaches[end]))
        on_the_way = sum(node != end for node in self._jumps)
        free = len(self._free)
        # Few coordinates are soon explored, however many jumps they drive.
        self._needed = _TRIALS_PER_GROUP * (1 + free) + _TRIALS_PER_JUMP * min(on_the_way, free**2)
        self._allowed = _MOST_STEPS // (graph.size + sum(map(len, groups)))
        self._trials, self._met_a_blank = 0, False
        self._reach: Range | None = None

    @property
    def was_cut_short(self) -> bool:
        """Whether it met inputs that the graph does not cover, or the bound on the work ended it
        with the claim near the figures that it had met."""
        if self._met_a_blank:
            return True
        if not self._is_possible or self._trials >= self._needed:
            return False
        if self._reach is None or self._trials < _TRIALS_TO_KNOW_THE_REACH:
            return True
        low, high = self._reach
        beyond = _FAR * (high - low)
        return not beyond or Range(low - beyond, high + beyond).meets(self._target)

    def points(self) -> Iterator[list[float]]:
        """Those that give the claim, in floats."""
        if not self._is_possible:
            return
        best = self._try([0.0] * len(self._groups))
        for _ in range(3):
            toward = self._direction(self._end, best, -math.copysign(EDGE, best.miss))
            best = self._better(best, self._moved(best, toward))
            if not best.miss:
                yield best.point
                break
        idle = 0
        while self._goes_on:
            if not best.miss or idle > _PATIENCE or math.isinf(best.miss):
                best, idle = self._try([self._anywhere() for _ in self._groups]), 0
            else:
                before, best = best, self._better(best, self._neighbour(best))
                idle = 0 if abs(best.miss) < abs(before.miss) else idle + 1
            if not best.miss:
                yield best.point

    def simplified(self, point: list[float]) -> list[Fraction]:
        """A point nearby with few digits, if that gives the claim too. People will retype it."""
        for parts in (5 * 10**digits for digits in range(_MOST_DIGITS_SAVED)):
            near = [Fraction(int(place * parts), parts) for place in point]
            if not self._try(list(map(float, near))).miss:
                return near
        return list(map(Fraction, point))

    @property
    def _goes_on(self) -> bool:
        return self._trials < min(self._needed, self._allowed)

    def _try(self, point: list[float]) -> _Trial:
        self._trials += 1
        point = [max(-EDGE, min(EDGE, place)) for place in point]
        shifts: dict[int, float] = {}
        for place, effects in zip(point, self._groups, strict=True):
            for leaf, effect in effects.items():
                shifts[leaf] = shifts.get(leaf, 0.0) + place * effect
        values = self._graph.run(shifts)
        figure = values[self._end]
        if not math.isfinite(figure):
            self._met_a_blank = True
            return _Trial(point, values, math.inf)
        self._reach = Range.of(figure, *(self._reach or ()))
        low, high = self._target
        return _Trial(point, values, figure - min(max(figure, low), high))

    def _anywhere(self) -> float:
        """The ends are favoured: rare figures lie there."""
        return max(-EDGE, min(EDGE, self._random.uniform(-2, 2)))

    def _pulls(self, node: int, at: _Trial, *, smooth: bool) -> dict[int, float]:
        """What each coordinate adds to a node."""
        self._trials += 1
        slopes = self._graph.slopes(node, at.values, smooth=smooth)
        slopes = [slope if math.isfinite(slope) else 0.0 for slope in slopes]
        pulls = {
            g: math.fsum(slopes[n] * by for n, by in self._groups[g].items()) for g in self._free
        }
        return {group: pull for group, pull in pulls.items() if pull}

    def _direction(self, node: int, at: _Trial, place: float) -> dict[int, float]:
        """The coordinates that raise a node, or with a negative place lower it."""
        pulls = self._pulls(node, at, smooth=True)
        return {group: place if pull > 0 else -place for group, pull in pulls.items()}

    def _neighbour(self, trial: _Trial) -> _Trial:
        random = self._random
        kind = random.random()
        if kind < 0.3:
            return self._moved(trial, {random.choice(self._free): self._anywhere()})
        if kind < 0.55 and self._jumps:
            return self._swept(trial)
        if kind < 0.8 and self._jumps:
            moves = self._direction(random.choice(self._jumps), trial, self._anywhere())
        else:
            moves = self._direction(self._end, trial, -math.copysign(EDGE, trial.miss))
        share, way = (random.choice((1.0, random.random())) for _ in range(2))
        now = trial.point
        some = (group for group in moves if random.random() < share)
        return self._moved(trial, {g: now[g] + way * (moves[g] - now[g]) for g in some})

    def _swept(self, trial: _Trial) -> _Trial:
        """Puts one jump after the other just beyond an edge, on the side that favours the claim.

        A chain's farthest figures lie there. Each is moved by what the earlier ones leave free.
        """
        random, wanted = self._random, -trial.miss
        slopes = self._graph.slopes(self._end, trial.values, smooth=True)
        taken: set[int] = set()
        first = random.choice((0, random.randrange(len(self._jumps))))
        for node in self._jumps[first:]:
            if not self._goes_on:
                break
            pulls = self._pulls(node, trial, smooth=False)
            free = {group: pull for group, pull in pulls.items() if group not in taken}
            taken.update(pulls)
            if not free:
                continue
            side = math.copysign(1, slopes[node] * wanted or random.uniform(-1, 1))
            _, edge, width = self._graph.jump_at(node, trial.values)
            reach = math.fsum(map(abs, free.values()))
            cells = random.choice((-1, 0, 0, 1, 1)) * side + (side < 0)
            goal = edge + cells * width + side * _JUST_BEYOND * min(reach, width or reach)
            if node == self._end:
                goal = (self._target.low + self._target.high) / 2
            trial = self._steered(trial, node, goal, free)
        return trial

    def _steered(self, trial: _Trial, node: int, goal: float, pulls: dict[int, float]) -> _Trial:
        """Newton's method, with the coordinates moved toward their ends by equal shares."""
        for _ in range(2):
            missing, now = goal - self._graph.jump_at(node, trial.values).operand, trial.point
            room = {g: math.copysign(EDGE, pull * missing) - now[g] for g, pull in pulls.items()}
            most = math.fsum(room[group] * pull for group, pull in pulls.items())
            if not most * missing > 0:
                break
            share = min(1.0, missing / most)
            trial = self._moved(trial, {group: now[group] + share * room[group] for group in room})
        return trial

    def _moved(self, trial: _Trial, moves: Mapping[int, float]) -> _Trial:
        return self._try([moves.get(group, place) for group, place in enumerate(trial.point)])

    def _better(self, old: _Trial, new: _Trial) -> _Trial:
        """Where the claim lies between the two, the way from one to the other is halved."""
        stuck = 0
        while old.miss * new.miss < 0 and stuck < _HALVINGS_AT_A_JUMP and self._goes_on:
            gap = abs(old.miss - new.miss)
            middle = self._try([(a + b) / 2 for a, b in zip(old.point, new.point, strict=True)])
            old, new = (middle, new) if middle.miss * old.miss > 0 else (old, middle)
            stuck = 0 if abs(old.miss - new.miss) < 0.75 * gap else stuck + 1
        return new if abs(new.miss) <= abs(old.miss) else old
