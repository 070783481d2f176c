"""A function whose result is a table."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..core.errors import GasIndexError
from ..tables.cache import collector_paused
from .declaration import NOT_AVAILABLE, Outcome, output
from .method import Call, Method
from .value_table import ValueTable


@dataclass(frozen=True)
class Tabular(Method):
    """`compute` gives a ValueTable, so no parameter takes each cell."""

    heading_row: bool = True  # in the spill; the command line and the API always name the columns

    @collector_paused()
    def call(self, arguments: Sequence[Any]) -> Outcome:
        call = Call(self, arguments)
        result, lang = call.result(), call.lang
        table = result.table or ValueTable((), ())
        above = [table.headings] if self.heading_row else []
        try:
            cells = [
                [NOT_AVAILABLE if isinstance(v, GasIndexError) else output(v, lang) for v in row]
                for row in (*above, *table.rows)
            ]
        except GasIndexError as error:
            raise error.spoken(lang) from None
        failures = {
            (row + len(above), column): error.spoken(lang)
            for (row, column), error in table.failures().items()
        }
        stopped = result.calc.stopped and result.calc.stopped.spoken(lang)
        return Outcome(cells or [[""]], failures, stopped=stopped, warnings=call.warnings)
