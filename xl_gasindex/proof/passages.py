"""A recorded working as passages of steps, each with the node that it names."""

from collections.abc import Hashable, Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ..core.explanation import unfold
from ..core.figures import Operation
from ..core.text import formula, joined, say
from ..core.tracing import given_mean
from ..core.working import Given, Item, Step, WindowMean, Working, flattened
from .graph import Graph, Node

_IN_EUROS = (Item.AMOUNT, Item.NET, Item.VAT, Item.GROSS)


class Entry(NamedTuple):
    step: Step
    node: Node | None = None
    unit: str = ""


Passage = tuple[Entry, ...]  # one step, or the lines of a mean, which stay together


class Passages:
    """The results of a spill share much of their working, and it stands only with the first."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._earlier: set[Hashable] = set()

    def of(self, working: Working) -> list[Passage]:
        passages, keys = [], set[Hashable]()
        for step in flattened(working):
            if isinstance(step, Step):
                key, entries = self._of_step(step)
            elif isinstance(step, Given):
                key, entries = self._of_given(step)
            else:
                key, entries = (step.name, self._graph.node(step.value)), self._of_mean(step)
            if key not in self._earlier and (passage := tuple(entries)):
                passages.append(passage)
            (keys if isinstance(step, Step) else self._earlier).add(key)
        self._earlier |= keys
        return passages

    def _of_step(self, step: Step) -> tuple[Hashable, Iterable[Entry]]:
        if step.item is Item.WARNING:  # they stand at the top
            return None, ()
        node = None if step.value is None else self._node(step.value)
        key = step.item, step.name, say(step.when, "en"), node or say(step.remark, "en")
        return key, [Entry(step, node, "EUR" if step.item in _IN_EUROS else "")]

    def _of_given(self, given: Given) -> tuple[Hashable, Iterable[Entry]]:
        mean = self._graph.node(given_mean(given))
        if mean.is_leaf:
            return None, ()
        return mean, [Entry(Step(Item.MEAN, name=given.name), mean, given.unit)]

    def _of_mean(self, mean: WindowMean) -> Iterator[Entry]:
        """Its values are among the inputs. A named value that is one of them needs no lines."""
        is_single = len(mean.reading.numbers) == 1
        is_input = self._graph.node(mean.value).operation is Operation.INPUT
        if is_input and mean.name and not mean.reading.gaps:
            return
        for step in unfold([mean]):
            if step.item is Item.LEFT_OUT and step.value is not None:
                figure = formula("{}", step.value)
                yield Entry(step._replace(remark=joined(figure, step.remark, separator="; ")))
            elif step.item in (Item.WINDOW, Item.MISSING, Item.LEFT_OUT):
                yield Entry(step)
            elif step.item is Item.MEAN or (step.item is not Item.OBSERVATION and not is_single):
                assert step.value is not None
                node = self._node(step.value)
                has_unit = step.item is Item.MEAN or (step.item is Item.SUM and not mean.weights)
                step = step._replace(remark="") if step.item is Item.MEAN else step
                yield Entry(step, node, mean.reading.unit if has_unit else "")

    def _node(self, value: Fraction | Decimal | int) -> Node:
        return self._graph.node(Fraction(value) if isinstance(value, Decimal) else value)
