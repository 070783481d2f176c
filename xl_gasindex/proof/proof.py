"""One call's proof: what its sheet is to show, from the working of a traced calculation."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from ..core.errors import GasIndexError
from ..core.figures import TracedDigits
from ..core.periods import Period
from ..core.rounding import UNROUNDED
from ..core.text import Language, Text, formula, joined
from ..core.working import Item, Step
from ..functions.catalogue import FUNCTIONS
from ..functions.declaration import Function, Takes, too_large
from ..functions.explain import function_named
from ..functions.method import Call, Method, Result
from ..tables.cell.plain import Cell, as_text
from .graph import Graph, Node
from .layout import Layout, Line
from .passages import Passage, Passages
from .precision import Precision
from .refusals import check_call, check_customers, check_figure, no_figure
from .sources import Argument, Listed, listed_inputs, titles_of

_ROWS_ABOVE_INPUTS = 12  # of the sheet, without those of the warnings
_FEWEST_DIGITS = 9


class Figure(NamedTuple):
    """A result: its node, the row of its cell, and ours."""

    node: Node
    row: int
    exact: Decimal
    caption: object = ""
    when: object = ""
    unit: object = ""


class Table(NamedTuple):
    headings: Sequence[object]
    rows: Sequence[Sequence[object]]  # a Figure for each number


@dataclass
class Proof:
    method: Method
    arguments: Sequence[Argument]
    lang: Language
    title: object  # where it stands, among several
    warnings: list[object]
    precision: Precision
    inputs: list[Listed]
    first_input: int
    lines: list[Line]  # they follow the inputs after one heading
    result: Figure
    table: Table | None = None
    call: Hashable = None  # tells it from the others in its workbook
    above: Sequence[str] = ()  # the lines above a price sheet
    doubts: list[Text] = field(default_factory=list)  # of the proof itself


def prove(
    function: Function,
    given: Sequence[Any],
    arguments: Sequence[Argument],
    *,
    lang: Language | None = None,
    title: object = "",
) -> Proof:
    """`given` are the arguments as Excel passes them. EXPLAIN and CHECK stand for their figure."""
    while not isinstance(function, Method):
        takes = [parameter.takes for parameter in function.parameters]
        if Takes.ARGUMENTS not in takes:
            raise no_figure(function)
        start = takes.index(Takes.ARGUMENTS)
        function = function_named(next(iter(given[start - 1 :]), None), FUNCTIONS)
        given, arguments = given[start:], arguments[start:]
    call = Call(function, given)
    try:
        prover = _Prover(call, Call(function, given, traces=True))
        return replace(
            prover.proof(arguments, lang or call.lang, title), above=titles_of(function, given)
        )
    except OverflowError:
        raise too_large().spoken(call.lang) from None
    except GasIndexError as error:
        raise error.spoken(call.lang) from None


class _Prover:
    """Our figures and the warnings are those of the usual calculation, which runs beside it."""

    def __init__(self, call: Call, traced: Call) -> None:
        self._call, self._method = call, call.method
        check_call(call)
        self._ours = _results(call)
        check_customers(call, self._ours[0])
        # A branch that is not taken is computed too, and its doubts are not the figure's.
        traced.options = replace(traced.options, warnings="show", refused="cell")
        self._traced = _results(traced)
        self._graph = Graph()
        self._precision = Precision(self._graph)

    def proof(self, arguments: Sequence[Argument], lang: Language, title: object) -> Proof:
        passages, collect = [], Passages(self._graph)
        for ours, traced in zip(self._ours, self._traced, strict=True):
            if isinstance(ours, Result):
                if isinstance(traced, GasIndexError):
                    raise traced
                check_figure(self._method, ours, traced)
                passages.append(collect.of(traced.calc.working))
                self._graph.node(traced.value)
                for row in traced.table.rows if traced.table else ():
                    for value in row:
                        self._node(value)
        if not passages:
            raise next(error for error in self._ours if isinstance(error, GasIndexError))
        warnings = self._warnings()
        steps = {node: step for passage in passages[0] for step, node, _ in passage if node}
        inputs = list(listed_inputs(self._graph.inputs, self._method, arguments, steps))
        first = _ROWS_ABOVE_INPUTS + len(warnings) + 1
        rows = {each.node: row for row, each in enumerate(inputs, first) if each.node}
        self._layout = Layout(self._graph, self._precision, rows, first + len(inputs) + 1)
        result, table = (
            self._spill(passages) if self._call.arguments.spills else self._one(*passages)
        )
        proof = Proof(
            self._method,
            arguments,
            lang,
            title,
            warnings,
            self._precision,
            inputs,
            first,
            self._layout.lines,
            result,
            table,
        )
        proof.doubts = self._doubts(result)
        return proof

    def _warnings(self) -> list[object]:
        results = [result for result in self._ours if isinstance(result, Result)]
        doubts = {wording: w for result in results for wording, w in result.calc.warnings.items()}
        stops = (result.calc.stopped for result in results if result.calc.stopped)
        return [
            *doubts.values(),
            *(joined(Item.STOPPED.value, stop.reason, separator=": ") for stop in stops),
        ]

    def _doubts(self, result: Figure) -> list[Text]:
        doubts = []
        if self._layout.unsafe:
            doubts.append(
                Text(
                    "Row {rows} of the proof rounds or compares at a digit that a spreadsheet's 15 "
                    "do not reach. It may decide otherwise there than our exact figure does.",
                    "Zeile {rows} des Nachweises rundet oder vergleicht an einer Stelle, bis zu "
                    "der die 15 Ziffern einer Tabellenkalkulation nicht reichen. Sie kann dort "
                    "anders entscheiden als unsere exakte Rechnung.",
                    rows=self._layout.unsafe,
                )
            )
        if self._precision.error(result.node) * 10**_FEWEST_DIGITS > max(abs(result.node.value), 1):
            doubts.append(
                Text(
                    "A spreadsheet's 15 digits may leave fewer than nine of the result right.",
                    "Bei den 15 Ziffern einer Tabellenkalkulation stimmen vom Ergebnis womöglich "
                    "weniger als neun.",
                )
            )
        return doubts

    def _spill(self, passages: list[list[Passage]]) -> tuple[Figure, Table]:
        """The last figure is the result."""
        names, labels = self._call.arguments.labels()
        rows: list[list[object]] = []
        figures, each = [], iter(passages)
        for cells, ours, traced in zip(labels, self._ours, self._traced, strict=True):
            label = self._labels(cells)
            caption = joined(*label, separator="; ")
            if isinstance(ours, GasIndexError):
                rows.append([*label, None, joined(Item.REFUSED.value, ours.reason, separator=": ")])
                continue
            assert isinstance(traced, Result)
            self._layout.heading(caption)
            self._layout.add(next(each))
            figure = self._closed(ours, traced)
            figures.append(figure._replace(caption=figure.caption or caption))
            rows.append([*label, figure, figure.unit])
        return figures[-1], Table([*names, Item.RESULT.value, Text("Remark", "Hinweis")], rows)

    def _labels(self, cells: Sequence[Cell]) -> list[object]:
        """A sheet passes a date as a number, so a period is named as it was read."""
        arguments = self._call.arguments
        try:
            values = arguments.values(cells)
        except GasIndexError:
            return list(map(as_text, cells))
        read = (values[place] for place in arguments.ranges)
        return [
            formula("{}", value) if isinstance(value, date | Period) else as_text(cell)
            for cell, value in zip(cells, read, strict=True)
        ]

    def _one(self, passages: list[Passage]) -> tuple[Figure, Table | None]:
        (ours,), (traced,) = self._ours, self._traced
        assert isinstance(ours, Result) and isinstance(traced, Result)
        self._layout.add(passages)
        if traced.table is None:
            return self._closed(ours, traced), None
        headings = traced.table.headings
        rows = [
            [
                self._in_table(value, heading, row[0])
                for value, heading in zip(row, headings, strict=True)
            ]
            for row in traced.table.rows
        ]
        if ours.has_figure:
            return self._closed(ours, traced), Table(headings, rows)
        columns = zip(*rows, strict=True)
        figures = ([f for f in column if isinstance(f, Figure)] for column in columns)
        last = next(filter(None, figures), None)
        if last is None:
            raise ours.calc.stopped or no_figure(self._method)
        return last[-1], Table(headings, rows)

    def _in_table(self, value: object, heading: object, label: object) -> object:
        node = self._node(value)
        if node is None:
            return value
        row = self._layout.rows.get(node) or self._layout.add_figure(
            heading, Step(Item.RESULT, when=label), node
        )
        exact = Decimal(value) if isinstance(value, Decimal) else UNROUNDED.to_decimal(node.value)
        return Figure(node, row, exact, heading, label)

    def _node(self, value: object) -> Node | None:
        if isinstance(value, TracedDigits):
            return self._graph.node(value.figure)
        if isinstance(value, Decimal):
            return self._graph.node(Fraction(value))
        return self._graph.node(value) if isinstance(value, Fraction) else None

    def _closed(self, ours: Result, traced: Result) -> Figure:
        """Adds the last lines of a working."""
        layout, calc = self._layout, traced.calc
        unit = calc.unit or self._method.unit
        unrounded, node = self._graph.node(traced.unrounded), self._graph.node(traced.value)
        if unrounded is not node and unrounded not in layout.rows:
            layout.add_figure(Item.UNROUNDED.value, Step(Item.UNROUNDED), unrounded, unit)
        steps = [step for step in calc.working if isinstance(step, Step)]
        valid = next((step for step in reversed(steps) if step.item is Item.VALIDITY), None)
        caption = valid.remark if valid else ""
        if traced.table and not valid:
            last = steps[-1]
            caption = joined(
                last.item.value,
                last.name,
                len(traced.table.rows) > 1 and not last.name and last.remark,
            )
        when = valid.when if valid else ""
        rounding = ours.calc.rounding.describe()
        row = layout.add_figure(
            Item.RESULT.value, Step(Item.RESULT, None, rounding, "", when), node, unit
        )
        return Figure(node, row, ours.decimal, caption, when, layout.lines[-1].unit)


def _results(call: Call) -> list[Result | GasIndexError]:
    return list(call.results()) if call.arguments.spills else [call.result()]
