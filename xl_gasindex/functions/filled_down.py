"""A formula that is filled down asks for one period after the other, each in a call of its own.

Passing the range between two calls empties the processor's caches, so a run of periods costs far
less computed together. The results are kept with the table, which is compared on every call.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from ..core.errors import GasIndexError
from ..core.periods import LAST_YEAR, Period
from ..core.table import Table
from ..tables.cache import as_bytes, kept_table
from .binding import lone_value
from .declaration import Function, Outcome, Takes

_PERIODS_AHEAD = 24
_MOST_COLUMNS = 32


@dataclass(slots=True)
class Column:
    """The calls that differ only in their period."""

    last: Period | None = None
    ahead: dict[Period, Outcome] = field(default_factory=dict)

    def outcome(self, period: Period, compute: Callable[[Period], Outcome]) -> Outcome:
        is_next, self.last = self.last == period.later(-1), period
        outcome = compute(period)
        if is_next:
            self.ahead.clear()
            with suppress(GasIndexError):  # it is raised when that period is asked for
                for later in map(period.later, range(1, _PERIODS_AHEAD)):
                    if later.year <= LAST_YEAR:
                        self.ahead[later], self.last = compute(later), later
        return outcome


def place_in_column(
    function: Function, arguments: Sequence[Any]
) -> tuple[Table, Period, Column] | None:
    """Of a call with one period, on a table that has been read."""
    if function.parameters[0].takes is not Takes.TABLE or len(arguments) < 2:
        return None
    period = lone_value(function.parameters[1], arguments[1])
    formula = type(period) is Period and as_bytes([function.name, *arguments[2:]])
    table = kept_table(arguments[0]) if formula else None
    if table is None:
        return None
    if formula not in table.memo:
        if len(table.memo) >= _MOST_COLUMNS:
            table.memo.clear()
        table.memo[formula] = Column()
    return table, period, table.memo[formula]
