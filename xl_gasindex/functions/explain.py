"""GASINDEX_EXPLAIN: the working of another function."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from ..arguments.options import language_of
from ..core.errors import GasIndexError, refusal
from ..core.explanation import unfold
from ..core.text import Language, Text, joined
from ..core.working import Item, Step
from ..tables.cell.plain import as_rows, as_text, shown
from .declaration import Function, Outcome, Rows, output
from .method import Call, Method, Result

Named = TypeVar("Named", bound=Function)

_HEADINGS = (
    Text("Step", "Schritt"),
    Text("Date", "Datum"),
    Text("Contract", "Kontrakt"),
    Text("Figure", "Zahl"),
    Text("Remark", "Erläuterung"),
)
_MOST_EXPLAINED = 120


def function_named(argument: Any, functions: Mapping[str, Named]) -> Named:
    cell = next((cell for row in as_rows(argument) for cell in row), None)
    name = as_text(cell).upper().strip("=()").replace("Ö", "OE")
    if name not in functions:
        raise refusal(
            "There is no function '{name}'. Give its name as text, one of: {names}.",
            "Es gibt keine Funktion „{name}“. Geben Sie den Namen als Text an, einen von: {names}.",
            name=shown(cell),
            names=", ".join(functions),
        )
    return functions[name]


def language_among(arguments: Sequence[Any]) -> Language:
    """The language for a call whose function is not known yet."""
    small = (a for a in arguments[-1:] if not isinstance(a, list | tuple) or len(a) < 50)
    return next((language_of(as_rows(argument)) for argument in small), "en")


@dataclass(frozen=True)
class Explain(Function):
    functions: Mapping[str, Function]

    def call(self, arguments: Sequence[Any]) -> Outcome:
        name, *others = arguments or [None]
        lang = language_among(others)
        try:
            function = function_named(name, self.functions)
        except GasIndexError as error:
            raise error.spoken(lang) from None
        if not isinstance(function, Method):
            # The working of a check is that of the figure it checks.
            return self.call(others if function is self else others[1:])
        try:
            call = Call(function, others)
            steps = [s for result in _results(call) for s in steps_of(function, result)]
            rows = table_of(steps, call.lang)
        except GasIndexError as error:
            return Outcome(table_of(steps_of(function, error), error.lang), stopped=error)
        return Outcome(rows, warnings=call.warnings)


def _results(call: Call) -> list[Result | GasIndexError]:
    if not call.arguments.spills:
        return [call.result()]
    if call.arguments.height * call.arguments.width > _MOST_EXPLAINED:
        raise refusal(
            "The working is shown for up to {most} results at once. Give a smaller range.",
            "Der Nachweis zeigt höchstens {most} Ergebnisse auf einmal. Geben Sie einen kleineren "
            "Bereich an.",
            most=_MOST_EXPLAINED,
        ).spoken(call.lang)
    return list(call.results())


def steps_of(method: Method, result: Result | GasIndexError) -> Iterator[Step]:
    if isinstance(result, GasIndexError):
        yield Step(Item.REFUSED, remark=result.reason)
        return
    calc = result.calc
    yield Step(Item.METHOD, remark=method.rule)
    yield Step(Item.SOURCE, remark=method.source)
    yield Step(Item.FUNCTION, remark=method.name)
    yield from unfold(calc.working)
    for failure in dict.fromkeys(result.table.failures().values() if result.table else ()):
        yield Step(Item.REFUSED, remark=failure.reason)
    if calc.stopped:
        yield Step(Item.STOPPED, remark=calc.stopped.reason)
    elif result.has_figure:
        yield Step(Item.UNROUNDED, result.unrounded, calc.unit or method.unit)
        yield Step(Item.RESULT, result.value, calc.rounding.describe())


def table_of(steps: Iterable[Step], lang: Language) -> Rows:
    rows: list[Sequence[object]] = [_HEADINGS]
    rows += [
        (joined(step.item.value, step.name), step.when, step.contract, step.value, step.remark)
        for step in steps
    ]
    return [[output(value, lang) for value in row] for row in rows]
