"""On which of its possible days an ongoing price is really due."""

from fractions import Fraction
from typing import TYPE_CHECKING

from ..core.errors import GasIndexError
from ..core.figures import ONE, ZERO, any_holds, compare
from .sheet.model import Row
from .sheet.timing import ONGOING
from .values import Moment

if TYPE_CHECKING:
    from .history import History


class Ongoing:
    def __init__(self, history: "History") -> None:
        self._history, self._sheet, self._days = history, history.sheet, history.days
        self._repeats: dict[tuple[str, int], int] = {}

    def first_of_run(self, price: str, place: int) -> int:
        """An ongoing price is not computed anew while nothing that it uses has changed."""
        days, run = self._days.of(price, 0), [place]
        row = self._sheet.row_on(price, days[place])
        if row is None or row.timing != ONGOING:
            return place
        while (price, place) not in self._repeats:
            if self.moved(row, place) is ZERO:
                place -= 1
                run.append(place)
            else:
                self._repeats[price, place] = place
        first = self._repeats[price, place]
        self._repeats.update(((price, each), first) for each in run)
        return first

    def moved(self, ongoing: Row, place: int) -> Fraction:
        """Whether the price is due: ONE, ZERO, or in a trace what the inputs make of it."""
        if ongoing.timing != ONGOING or not place:
            return ONE
        earlier, day = self._days.of(ongoing.key, 0)[place - 1 : place + 1]
        if self._sheet.row_on(ongoing.key, earlier) is not ongoing:
            return ONE
        if any(row.last + 1 == day for row in self._sheet.rows[ongoing.key] if not row.suspended):
            return ONE
        keys = self._days.followed(ongoing)
        self._history.memo.spend(len(keys))
        rows = ((self._sheet.row_on(key, earlier), self._sheet.row_on(key, day)) for key in keys)
        changes = []
        for one, other in [(ongoing, ongoing)] if ongoing.window else rows:
            old, old_kind = self._state(ongoing, one, earlier)
            new, new_kind = self._state(ongoing, other, day)
            if old_kind != new_kind:
                return ONE
            if old is not new:
                changes.append(compare(new, "<>", old))
                if changes[-1] is ONE:
                    return ONE
        changes = [change for change in changes if change is not ZERO]
        return changes[0] if len(changes) == 1 else any_holds(*changes)

    def _state(self, ongoing: Row, row: Row | None, day: int) -> tuple[Fraction, object]:
        """What must stay the same: a figure, and its unit or else the row."""
        if row is None or (row.formula and row.key not in self._sheet.prices):
            return ZERO, row
        try:
            if row is not ongoing and row.key in self._sheet.prices:
                value = self._history.in_force(row.key, day).value
            else:
                value = self._history.of_row(row, Moment(ongoing.key, day, 0))
        except GasIndexError:
            return ZERO, None
        return value.exact, value.tag.unit
