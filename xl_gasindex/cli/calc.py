"""xl-gasindex calc"""

import csv
import io
import json
import sys
from argparse import Namespace
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from ..core.errors import GasIndexError
from ..functions.catalogue import FUNCTIONS
from ..functions.declaration import NOT_AVAILABLE, Function, Outcome
from ..functions.explain import function_named, language_among, steps_of, table_of
from ..functions.method import Call, Method
from ..functions.schedule import Schedule
from ..tables.cell.plain import as_rows, as_text
from .calc_arguments import sheet_arguments
from .output import figure, print_problems, print_table


class _Answer(NamedTuple):
    rows: Sequence[Sequence[object]]  # headings first
    problems: list[tuple[str, str]]
    single: bool = False


def run(chosen: Namespace) -> int:
    try:
        function = function_named(chosen.function, FUNCTIONS)
        arguments = sheet_arguments(function, chosen.arguments)
    except GasIndexError as error:
        raise error.spoken(language_among(chosen.arguments)) from None
    answer = _answer(function, arguments, chosen.explain)
    if chosen.json:
        _print_json(answer)
    elif chosen.csv:
        _print_csv(answer)
    elif answer.single:
        print(figure(answer.rows[1][-1]))
    else:
        print_table(answer.rows)
    print_problems("Not computed:", answer.problems)
    return 1 if answer.problems else 0


def _answer(function: Function, arguments: list[Any], explain: bool) -> _Answer:
    if not isinstance(function, Method):
        name = "GASINDEX_EXPLAIN" if explain else function.name
        outcome = FUNCTIONS[name].call([function.name, *arguments] if explain else arguments)
        if outcome.stopped:
            raise outcome.stopped
        headings = [("item", "value")] if name == "GASINDEX_CHECK" else []
        return _Answer([*headings, *as_rows(outcome.cells)], [])
    if isinstance(function, Schedule) and not explain:
        return _schedule(function.call(arguments))
    call = Call(function, arguments)
    results = list(call.results()) if call.spills else [call.result()]
    labels = [" ".join(map(as_text, cells)) for cells in call.each_cell()]
    reasons = (r if isinstance(r, GasIndexError) else r.calc.stopped for r in results)
    problems = [
        (label or function.name, str(r.spoken(call.lang)))
        for label, r in zip(labels, reasons, strict=True)
        if r
    ]
    if explain:
        steps = (step for result in results for step in steps_of(function, result))
        return _Answer(table_of(steps, call.lang), problems)
    place = 0 if function.scales_price else 1
    labels = labels if call.spills else [as_text(as_rows(arguments[place])[0][0])]
    figures = (None if isinstance(r, GasIndexError) else r.decimal for r in results)
    rows = [
        (label, NOT_AVAILABLE if value is None else value)
        for label, value in zip(labels, figures, strict=True)
    ]
    return _Answer(
        [(function.parameters[place].name, function.name), *rows], problems, not call.spills
    )


def _schedule(outcome: Outcome) -> _Answer:
    rows = as_rows(outcome.cells)
    return _Answer(rows, [(str(rows[-1][0]), str(outcome.stopped))] if outcome.stopped else [])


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
