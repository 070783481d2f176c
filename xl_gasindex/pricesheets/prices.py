"""A price on one day, and the table of all prices over time."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from ..core.calculation import Calculation
from ..core.errors import GasIndexError, refusal
from ..core.rounding import UNROUNDED
from ..core.slips import NO_SLIP
from ..core.table import Table
from ..core.text import Text, formula, joined
from ..core.working import Item
from .history import History
from .sheet.model import ALWAYS, Sheet
from .values import Value
from .working import STAYS, record

_SUSPENDED = Text("suspended", "ausgesetzt")
_ENDED = Text("ended", "beendet")


class Line(NamedTuple):
    day: date
    prices: list[Value | None]
    remark: Text


def history_of(calc: Calculation, sheet: Sheet, table: Table | None) -> History:
    """The cells of one spill share it."""
    if History not in calc.shared:
        calc.shared[History] = History(calc, sheet, table)
    history: History = calc.shared[History]
    return history


def price(calc: Calculation, sheet: Sheet, table: Table | None, symbol: str, day: date) -> Fraction:
    history = history_of(calc, sheet, table)
    value = history.on(sheet.key_of(symbol), day.toordinal())
    record(calc, history, [value])
    return as_result(calc, value, day)


def as_result(calc: Calculation, value: Value, day: date) -> Fraction:
    """The value before its rounding, which becomes the calculation's."""
    calc.note(
        Item.VALIDITY, remark=joined(value.row.name, value.row.unit, separator="; "), when=day
    )
    calc.unit = value.row.unit
    return before_rounding(calc, value)


def before_rounding(calc: Calculation, value: Value) -> Fraction:
    """In a proof, which row's rounding holds may depend on the inputs: the value keeps it."""
    if calc.traces and not calc.options.decimals and calc.slip is NO_SLIP:
        calc.rounding = UNROUNDED
        return value.exact
    calc.rounding = calc.options.decimals or value.row.rounding
    return value.unrounded


def lines(calc: Calculation, history: History, until: date) -> list[Line]:
    """A price whose data have ended stays blank, and the first reason is the calculation's."""
    sheet, last = history.sheet, until.toordinal()
    if not sheet.prices:
        raise refusal(
            "The price sheet has no price. A row becomes one when Adjusted is filled in.",
            "Das Preisblatt hat keinen Preis. Eine Zeile wird dazu, wenn Anpassung ausgefüllt ist.",
        )
    for key in sheet.prices:
        history.days.of(key, last)
    columns = [_Column(history, key, last) for key in sheet.prices]
    table = []
    for day in sorted({day for column in columns for day in column.due}):
        remarks = [column.advance(day) for column in columns]
        if any(column.has_news for column in columns):
            remark = joined(*_once_each(remarks), separator="; ")
            table.append(Line(date.fromordinal(day), [c.value for c in columns], remark))
    if not table:
        raise refusal(
            "The history is to end on {until}, before the first price starts on {start}. Choose "
            "a later date.",
            "Der Verlauf soll am {until} enden, vor dem Beginn des ersten Preises am {start}. "
            "Wählen Sie ein späteres Datum.",
            until=until,
            start=date.fromordinal(min(map(history.days.start, sheet.prices))),
        )
    stops = [column.first_stop for column in columns if column.first_stop]
    calc.stopped = min(stops, key=lambda stop: stop[0])[1] if stops else None
    record(calc, history, dict.fromkeys(v for line in table for v in line.prices if v))
    return table


def _once_each(remarks: list[tuple[str, object]]) -> Iterator[Text]:
    names: dict[object, list[str]] = {}
    for name, remark in remarks:
        if remark:
            names.setdefault(remark, []).append(name)
    return (formula("{}: {}", ", ".join(some), remark) for remark, some in names.items())


class _Column:
    """One price, as the table goes from day to day."""

    def __init__(self, history: History, key: str, last: int) -> None:
        self._history, self._key = history, key
        self.due = set(history.due(key, ALWAYS, last))
        self.value: Value | None = None
        self.has_news = False
        self.first_stop: tuple[int, GasIndexError] | None = None
        self._stop: object = None

    def advance(self, day: int) -> tuple[str, object]:
        """The price's name, and what there is to say of it on this day."""
        sheet = self._history.sheet
        name, row = sheet.prices[self._key], sheet.row_on(self._key, day)
        self.has_news = day in self.due
        if not self.has_news:
            return name, self._stop or (row and row.suspended and _SUSPENDED)
        if row is None:
            self.value = self._stop = None
            return name, _ENDED
        try:
            adjustment = self._history.in_force(self._key, day)
        except GasIndexError as error:
            if error.general:
                raise
            return name, self._stopped(day, error)
        self.value, self._stop = adjustment.value, None
        return name, adjustment.kept and row.condition and STAYS

    def _stopped(self, day: int, error: GasIndexError) -> object:
        self.value, self.has_news = None, self._stop is None
        self.first_stop = self.first_stop or (day, error)
        self._stop = self._stop or error.reason
        return self._stop
