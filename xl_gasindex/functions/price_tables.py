"""A price sheet's history, shares and bills, as the tables that the functions give."""

from datetime import date

from ..core.calculation import Calculation
from ..core.table import Table
from ..core.text import Text, formula
from ..core.working import Item
from ..pricesheets.bills.bills import TOTALS, bills
from ..pricesheets.bills.customers import Customers
from ..pricesheets.bills.tariff import Tariff
from ..pricesheets.prices import as_result, history_of, lines
from ..pricesheets.shares import shares
from ..pricesheets.sheet.model import Sheet
from .value_table import ValueTable

VALID_FROM, REMARK = Text("Valid from", "Gültig ab"), Text("Remark", "Hinweis")
_SHARE_HEADINGS = (
    formula("Name"),
    Text("Role", "Rolle"),
    Text("Old", "Alt"),
    Text("New", "Neu"),
    Item.CONTRIBUTION.value,
    Text("Share in %", "Anteil in %"),
)


def prices_table(calc: Calculation, sheet: Sheet, table: Table | None, until: date) -> ValueTable:
    """Its figure is the sheet's first price on the last day."""
    history = lines(calc, history_of(calc, sheet, table), until)
    rows = [
        [line.day, *(value and value.printed for value in line.prices), line.remark]
        for line in history
    ]
    last = history[-1].prices[0]
    headings = [VALID_FROM, *sheet.prices.values(), REMARK]
    return ValueTable(headings, rows, as_result(calc, last, until) if last else None)


def shares_table(
    calc: Calculation, sheet: Sheet, table: Table | None, symbol: str, day: date
) -> ValueTable:
    """Its figure is the fuel's share."""
    rows = shares(calc, history_of(calc, sheet, table), symbol, day)
    calc.unit = "%"
    return ValueTable(_SHARE_HEADINGS, rows, rows[-1].percent)


def bill_table(
    calc: Calculation,
    sheet: Sheet,
    table: Table | None,
    customers: Customers,
    first: date,
    last: date,
) -> ValueTable:
    """Its figure is the gross amount of all the customers."""
    tariff = Tariff(history_of(calc, sheet, table), customers, first, last)
    rows, gross = bills(calc, tariff)
    headings = [customers.heading or Item.CUSTOMER.value, *tariff.billed.values(), *TOTALS]
    return ValueTable(headings, rows, gross)
