"""GASINDEX_SCHEDULE: the price history under a clause, as a table."""

from datetime import date

from ..core.calculation import Calculation
from ..core.table import Table
from ..core.text import Text
from ..core.working import Item
from ..pricesheets.clause.model import Clause
from ..pricesheets.clause.schedule import lines
from ..pricesheets.prices import before_rounding
from .price_tables import REMARK, VALID_FROM
from .value_table import ValueTable

_HEADINGS = (
    VALID_FROM,
    Item.PRICE.value,
    Text("Change in %", "Änderung in %"),
    Item.FACTOR.value,
    REMARK,
)


def schedule_table(calc: Calculation, clause: Clause, table: Table, until: date) -> ValueTable:
    """The terms come last, so that the other columns never move. Its figure is the last price."""
    history = list(lines(calc, clause, table, until))
    no_means = [None] * len(clause.terms)
    rows = [
        [day, price and price.exact, change, factor, remark, *(means or no_means)]
        for day, price, change, factor, remark, means in history
    ]
    *earlier, (day, price) = ((line.day, line.price) for line in history if line.price)
    for previous_day, previous in earlier[-1:]:
        calc.note(Item.PREVIOUS_PRICE, previous.exact, when=previous_day)
    calc.note(Item.VALIDITY, when=day)
    headings = [*_HEADINGS, *(term.name for term in clause.terms)]
    return ValueTable(headings, rows, before_rounding(calc, price))
