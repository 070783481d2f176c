"""GASINDEX_SCHEDULE: the price history under a clause, as a table."""

from datetime import date
from fractions import Fraction

from ..core.calculation import Calculation
from ..core.table import Table
from ..core.text import Text
from ..core.working import Item
from ..pricesheets.clause.model import Clause
from ..pricesheets.clause.schedule import Line, history
from .value_table import ValueTable

_HEADINGS = (
    Text("Valid from", "Gültig ab"),
    Item.PRICE.value,
    Text("Change in %", "Änderung in %"),
    Item.FACTOR.value,
    Text("Remark", "Hinweis"),
)


def schedule_table(calc: Calculation, clause: Clause, table: Table, until: date) -> ValueTable:
    """The terms come last, so that the other columns never move."""
    lines = history(calc, clause, table, until)
    no_means = [None] * len(clause.terms)
    rows = [
        [line.day, line.price, line.change, line.factor, line.remark, *(line.means or no_means)]
        for line in lines
    ]
    headings = [*_HEADINGS, *(term.name for term in clause.terms)]
    return ValueTable(headings, rows, _last_price(calc, clause, lines))


def _last_price(calc: Calculation, clause: Clause, lines: list[Line]) -> Fraction:
    """The price on the last date, before its rounding."""
    priced = [line for line in lines if line.price is not None]
    if len(priced) > 1:
        calc.note(Item.PREVIOUS_PRICE, priced[-2].price, when=priced[-2].day)
    calc.note(Item.VALIDITY, when=priced[-1].day)
    if priced[-1].unrounded is not None:
        calc.rounding = calc.options.decimals or clause.round_price
    return priced[-1].unrounded or priced[-1].price or Fraction(0)
