"""A formula that is filled down asks for one period after the other, each in a call of its own.

Passing the range between two calls empties the processor's caches, so a run of periods costs far
less computed together. The results are kept with the table, which is compared on every call.
"""

from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass, field

from ..core.errors import GasIndexError
from ..core.periods import LAST_YEAR, Period
from ..core.table import Table
from .declaration import Outcome

_PERIODS_AHEAD = 24
_MOST_COLUMNS = 32


@dataclass
class _Column:
    expected: Period | None = None
    ahead: dict[Period, Outcome] = field(default_factory=dict)


def next_in_column(
    table: Table, formula: Hashable, period: Period, compute: Callable[[Period], Outcome]
) -> Outcome:
    """`formula` is all that the outcome depends on, but for the table and the period."""
    column: _Column | None = table.memo.get(formula)
    if column is None:
        if len(table.memo) >= _MOST_COLUMNS:
            table.memo.clear()
        column = table.memo[formula] = _Column()
    is_next, column.expected = period == column.expected, period.later(1)
    if period in column.ahead:
        return column.ahead.pop(period)
    outcome = compute(period)
    if is_next:
        column.ahead.clear()
        with suppress(GasIndexError):  # it is raised when that period is asked for
            for later in map(period.later, range(1, _PERIODS_AHEAD)):
                if later.year <= LAST_YEAR:
                    column.ahead[later] = compute(later)
    return outcome
