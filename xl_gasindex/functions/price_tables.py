"""A price sheet's history, shares and bills, as the tables that the functions give."""

from datetime import date

from ..core.calculation import Calculation
from ..core.errors import refusal
from ..core.table import Table
from ..core.text import Text, formula
from ..core.working import Item
from ..pricesheets import overview
from ..pricesheets.bills import comparison
from ..pricesheets.bills.bills import TOTALS, bills
from ..pricesheets.bills.charged import doubts_of_charges
from ..pricesheets.bills.customers import Customers
from ..pricesheets.bills.tariff import Tariff
from ..pricesheets.bills.year_before import this_year
from ..pricesheets.prices import as_result, history_of, lines
from ..pricesheets.shares import shares
from ..pricesheets.sheet.model import Sheet
from ..tables.cell.plain import shown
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
    if _shows(calc, "details"):
        found = overview.details(calc, history_of(calc, sheet, table), until)
        return ValueTable(overview.HEADINGS, [[row.kind.value, *row[1:]] for row in found])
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
    compares = _shows(calc, "comparison")
    billed = this_year(customers, sheet) if compares else customers
    tariff = Tariff(history_of(calc, sheet, table), billed, first, last)
    for doubt in doubts_of_charges(tariff.history, tariff.billed):
        calc.warn(doubt)
    name, prices = customers.heading or Item.CUSTOMER.value, tariff.billed.values()
    if compares:
        rows, gross = comparison.compared(calc, tariff, customers)
        return ValueTable([name, *comparison.HEADINGS, *prices], rows, gross)
    rows, gross = bills(calc, tariff)
    return ValueTable([name, *prices, *TOTALS], rows, gross)


def _shows(calc: Calculation, own: str) -> bool:
    if calc.options.show not in ("", own):
        raise refusal(
            "This function has no show={found}. It has show={own}.",
            "Diese Funktion kennt show={found} nicht, sondern show={own}.",
            found=shown(calc.options.show),
            own=own,
        )
    return bool(calc.options.show)
