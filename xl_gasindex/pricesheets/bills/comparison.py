"""Bills with those of the year before beside them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

from dateutil.relativedelta import relativedelta

from ...core.calculation import Calculation
from ...core.errors import GasIndexError
from ...core.text import Text, formula, joined
from ...core.working import Item
from ...tables.cell.plain import is_blank
from .bills import TOTALS, Bills, bills
from .customers import FIRST, LAST, Column, Customers, column_key
from .tariff import Tariff

HEADINGS = (
    *TOTALS,
    Text("Gross, year before", "Brutto Vorjahr"),
    Text("Change", "Änderung"),
    Text("Change in %", "Änderung in %"),
    Text("Remark", "Hinweis"),
)
_OF_LAST_YEAR = re.compile(r"(.+?)[ _]?(?:Vorjahr|year ?before)", re.I)


def this_year(customers: Customers) -> Customers:
    """Without the columns such as "Verbrauch Vorjahr"."""
    columns = {k: c for k, c in customers.columns.items() if not _OF_LAST_YEAR.fullmatch(k)}
    return replace(customers, columns=columns)


def compared(calc: Calculation, tariff: Tariff, customers: Customers) -> Bills:
    """For each customer the name, HEADINGS and each price's amount. Then a row per warning."""
    rows, gross = bills(calc, tariff)
    earlier = _year_before(calc, tariff, customers)
    table = [_side_by_side(*pair) for pair in zip(rows, earlier, strict=True)]
    blanks = [None] * (len(HEADINGS) - 1), [None] * len(tariff.billed)
    table += ([Item.WARNING.value, *blanks[0], w, *blanks[1]] for w in calc.warnings.values())
    return Bills(table, gross)


def _side_by_side(row: Sequence[object], before: object) -> Sequence[object]:
    name, *amounts, net, vat, gross = row
    if isinstance(gross, GasIndexError):
        return [name, net, vat, gross, None, None, None, gross.reason, *amounts]
    if before is None or isinstance(before, GasIndexError):
        none = joined(Text("No year before.", "Kein Vorjahr."), before and before.reason)
        return [name, net, vat, gross, None, None, None, none, *amounts]
    assert isinstance(gross, Decimal) and isinstance(before, Decimal)
    percent = Fraction(gross - before) / Fraction(before) * 100 if before else None
    return [name, net, vat, gross, before, gross - before, percent, None, *amounts]


def _year_before(calc: Calculation, tariff: Tariff, customers: Customers) -> list[object]:
    """The same days a year earlier, on the same quantities unless a column gives that year's."""
    columns = dict(tariff.customers.columns)
    matches = ((_OF_LAST_YEAR.fullmatch(key), column) for key, column in customers.columns.items())
    stated = {column_key(found[1]): column for found, column in matches if found}
    # Blanks there say that the customer is new, which needs no reason. They may arrive as 0.
    by_customer = zip(*(column.cells for column in stated.values()), strict=True)
    new = {place for place, cells in enumerate(by_customer) if all(map(is_blank, cells))}
    for key, column in stated.items():
        cells = [None if place in new else cell for place, cell in enumerate(column.cells)]
        columns[key] = replace(column, cells=cells)
    for key in columns.keys() & {FIRST, LAST}:
        columns[key] = _shifted(columns[key], tariff.customers.days(key), is_end=key == LAST)
    apart = calc.apart()
    first, last = _earlier(tariff.first, is_end=False), _earlier(tariff.last, is_end=True)
    try:
        rows, _ = bills(
            apart, Tariff(tariff.history, replace(customers, columns=columns), first, last)
        )
    except GasIndexError as error:
        return [error] * len(customers.names)
    for doubt in _own_doubts(apart, calc):
        calc.warn(doubt)
    return [None if place in new else row[-1] for place, row in enumerate(rows)]


def _own_doubts(apart: Calculation, calc: Calculation) -> Iterator[Text]:
    label = Text("Year before", "Vorjahr")
    new = [doubt for wording, doubt in apart.warnings.items() if wording not in calc.warnings]
    return (formula("{}: {}", label, doubt) for doubt in new)


def _shifted(column: Column, days: Sequence[object], *, is_end: bool) -> Column:
    cells = [
        _earlier(day, is_end=is_end) if isinstance(day, date) else cell
        for day, cell in zip(days, column.cells, strict=True)
    ]
    return replace(column, cells=cells)


def _earlier(day: date, *, is_end: bool) -> date:
    """The end of February stays the end of February."""
    one_day = relativedelta(days=int(is_end))
    return day + one_day - relativedelta(years=1) - one_day
