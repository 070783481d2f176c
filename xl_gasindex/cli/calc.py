"""xl-gasindex calc"""

import csv
import io
import json
import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from ..core.errors import GasIndexError
from ..core.text import Language, Text
from ..core.working import Item
from ..functions.catalogue import FUNCTIONS
from ..functions.declaration import NOT_AVAILABLE, Function, output
from ..functions.explain import function_named, steps_of, table_of
from ..functions.method import Call, Method, Result
from ..tables.cell.plain import as_rows, as_text
from .calc_arguments import in_language, sheet_arguments
from .output import figure, print_problems, print_table

_NOT_COMPUTED = Text("Not computed:", "Nicht berechnet:")
_FINDINGS = ("item", "value")  # keys for programs, so they have no German


class _Answer(NamedTuple):
    rows: Sequence[Sequence[object]]  # headings first
    problems: list[tuple[str, str]]
    warnings: Sequence[str]
    single: bool = False


def run(chosen: Namespace) -> int:
    function = function_named(chosen.function, FUNCTIONS)
    words = in_language(chosen.arguments, chosen.lang)
    if chosen.proof:
        from . import proofs  # XlsxWriter loads only when it is needed

        proofs.check_proof_target(chosen, list(map(Path, words)))
    arguments = sheet_arguments(function, words, chosen.lang)
    answer = _answer(function, arguments, chosen.explain)
    if chosen.json:
        _print_json(answer)
    elif chosen.csv:
        _print_csv(answer)
    elif answer.single:
        print(figure(answer.rows[1][-1]))
    elif answer.rows[0] == _FINDINGS and chosen.lang == "de":
        print_table(answer.rows[1:])
    else:
        print_table(answer.rows)
    sys.stdout.flush()
    for warning in answer.warnings:
        print(f"{Item.WARNING.value.render(chosen.lang)}: {figure(warning)}", file=sys.stderr)
    print_problems(_NOT_COMPUTED.render(chosen.lang), answer.problems)
    if chosen.proof:
        proofs.prove_call(chosen, function, arguments, words)
    return 1 if answer.problems else 0


def _answer(function: Function, arguments: list[Any], explain: bool) -> _Answer:
    if not isinstance(function, Method):
        name = "GASINDEX_EXPLAIN" if explain else function.name
        outcome = FUNCTIONS[name].call([function.name, *arguments] if explain else arguments)
        if outcome.stopped:
            raise outcome.stopped
        cells = as_rows(outcome.cells)
        if name == "GASINDEX_CHECK":
            cells = [_FINDINGS, *(row for row in cells if row[0])]
        return _Answer(cells, [], outcome.warnings)
    call = Call(function, arguments)
    results = list(call.results()) if call.arguments.spills else [call.result()]
    labels = [
        " ".join(map(as_text, cells)).strip() or (f"#{place}" if cells else function.name)
        for place, cells in enumerate(call.arguments.each_cell(), 1)
    ]
    problems = [
        (place or label, str(error.spoken(call.lang)))
        for label, result in zip(labels, results, strict=True)
        for place, error in _failures(result, call.lang)
    ]
    rows: Sequence[Sequence[object]]
    if explain:
        rows = table_of((s for result in results for s in steps_of(function, result)), call.lang)
    elif isinstance(results[0], Result) and (table := results[0].table):
        rows = [[_shown(v, call.lang) for v in row] for row in (table.headings, *table.rows)]
    else:
        rows = _figures(call, results)
        return _Answer(rows, problems, call.warnings, not call.arguments.spills)
    return _Answer(rows, problems, call.warnings)


def _failures(
    result: Result | GasIndexError, lang: Language
) -> Iterator[tuple[str, GasIndexError]]:
    """In a table, each is named after the first cell of its row."""
    if isinstance(result, GasIndexError):
        yield "", result
    elif table := result.table:
        by_row = {(row, error): None for (row, _), error in table.failures().items()}
        if result.calc.stopped and table.rows:
            by_row[len(table.rows) - 1, result.calc.stopped] = None
        yield from ((str(_shown(table.rows[row][0], lang)), error) for row, error in by_row)
    elif result.calc.stopped:
        yield "", result.calc.stopped


def _shown(value: object, lang: Language) -> object:
    if isinstance(value, GasIndexError):
        return NOT_AVAILABLE
    return value if isinstance(value, Decimal) else output(value, lang)


def _figures(call: Call, results: Sequence[Result | GasIndexError]) -> list[Sequence[object]]:
    """A row for each result, after the arguments that tell the results apart."""
    names, labels = call.arguments.labels()
    figures = (NOT_AVAILABLE if isinstance(r, GasIndexError) else r.decimal for r in results)
    rows = ((*map(as_text, cells), value) for cells, value in zip(labels, figures, strict=True))
    return [(*names, call.method.name), *rows]


def _print_json(answer: _Answer) -> None:
    """A list of objects. Figures are JSON numbers with all their digits, and a refusal is null."""

    def token(value: object) -> str:
        if isinstance(value, float | Decimal):
            return figure(value)
        return json.dumps(None if value in ("", NOT_AVAILABLE) else value)

    headings, *rows = answer.rows
    objects = (
        ", ".join(f"{json.dumps(h)}: {token(v)}" for h, v in zip(headings, row, strict=True))
        for row in rows
    )
    print("[\n" + ",\n".join(f"  {{{pairs}}}" for pairs in objects) + "\n]")


def _print_csv(answer: _Answer) -> None:
    def cell(value: object) -> str:
        text = figure(value)
        # A spreadsheet would run text that starts like a formula.
        return (
            f"'{text}"
            if isinstance(value, str) and text.lstrip().startswith(tuple("=+-@"))
            else text
        )

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    csv.writer(sys.stdout, lineterminator="\n").writerows(
        [cell(v) for v in row] for row in answer.rows
    )
