"""GASINDEX_SCHEDULE: the one method whose result is a table."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..core.calculation import Calculation
from ..core.errors import GasIndexError
from ..core.text import Text
from ..core.working import Item
from ..pricesheets.clause.schedule import history
from .declaration import Outcome, output
from .method import Call, Method

_HEADINGS = (
    Text("Valid from", "Gültig ab"),
    Item.PRICE.value,
    Text("Change in %", "Änderung in %"),
    Item.FACTOR.value,
    Text("Remark", "Hinweis"),
)


@dataclass(frozen=True)
class Schedule(Method):
    def call(self, arguments: Sequence[Any]) -> Outcome:
        call = Call(self, arguments)
        rows, stopped = schedule_table(call)
        try:
            cells = [[output(value, call.lang) for value in row] for row in rows]
        except GasIndexError as error:
            raise error.spoken(call.lang) from None
        return Outcome(cells, stopped=stopped)


def schedule_table(call: Call) -> tuple[list[list[object]], GasIndexError | None]:
    """The headings and lines. The terms come last, so that the other columns never move."""
    clause, table, until = call.values()
    calc = Calculation(call.options, call.rounding)
    try:
        lines = history(calc, clause, table, until)
    except GasIndexError as error:
        raise error.spoken(call.lang) from None
    no_means = [None] * len(clause.terms)
    rows: list[list[object]] = [[*_HEADINGS, *(term.name for term in clause.terms)]]
    for line in lines:
        rows.append(
            [line.day, line.price, line.change, line.factor, line.remark, *(line.means or no_means)]
        )
    return rows, calc.stopped and calc.stopped.spoken(call.lang)
