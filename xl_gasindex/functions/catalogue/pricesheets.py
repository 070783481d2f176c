"""The functions for whole price sheets."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from ...arguments import values
from ...arguments.options import EVERY_FUNCTION_KEYS
from ...core.calculation import Calculation
from ...core.periods import Period
from ...core.table import Table
from ...core.text import Text
from ...pricesheets import prices, shares
from ...pricesheets.bills import bills
from ...pricesheets.bills.customers import read_customers
from ...pricesheets.sheet.reader import read_sheet
from ...pricesheets.sheet.spans import Published
from ...tables.cell.plain import as_text
from ..declaration import Parameter, Takes
from ..method import Method
from ..price_tables import bill_table, prices_table, shares_table
from ..tabular import Tabular
from . import ewe, indices
from .parameters import OPTIONS, period


def _as_window(method: Method) -> Published:
    """The method for the period that a month lies in, with its optional arguments left out."""
    _, period_parameter, *optional, _ = method.parameters

    def compute(calc: Calculation, table: Table, month: int) -> Fraction:
        validity = period_parameter.read(Period(month, 1).first_date)
        figure = method.compute(calc, table, validity, *[None] * len(optional))
        assert isinstance(figure, Fraction)
        return figure

    has_base = any(parameter.name == "base" for parameter in optional)
    unit = "" if has_base else str(method.unit) or None
    return Published(method.name, compute, method.rounding, unit)


_PUBLISHED = {
    method.name: _as_window(method)
    for method in (*indices.DECLARED, *indices.OEGPI_FAMILY, *ewe.DECLARED)
    if method.parameters[0].takes is Takes.TABLE
}
_KEYS = ("gaps", "closed", "zeros", "weights", *EVERY_FUNCTION_KEYS)
_SHEET = Parameter(
    "sheet",
    Text(
        "Range with the price sheet: headings such as Name and Formula, then a row for each name.",
        "Bereich mit dem Preisblatt: Überschriften wie Name und Formel, dann je Name eine Zeile.",
    ),
    Takes.CELLS,
    partial(read_sheet, published=_PUBLISHED),
)
_TABLE = Parameter(
    "table",
    Text(
        "Table with the series. May be blank if no row reads one.",
        "Tabelle mit den Reihen. Darf leer sein, wenn keine Zeile eine liest.",
    ),
    Takes.TABLE,
    may_be_blank=True,
)

DECLARED = (
    Method(
        "GASINDEX_PRICE",
        Text(
            "The price in force on a day under a price sheet, or any other of its names computed "
            "for that day. Rounded as the sheet says.",
            "Der Preis, der nach einem Preisblatt an einem Tag gilt, oder ein anderer seiner Namen "
            "für diesen Tag. Gerundet, wie das Preisblatt es sagt.",
        ),
        (
            _SHEET,
            _TABLE,
            replace(
                period("symbol", Text("A name, such as AP.", "Ein Name, etwa AP."), as_text),
                across=True,
            ),
            period(
                "day",
                Text(
                    "A date. A month, quarter or year means its first day.",
                    "Ein Datum. Monat, Quartal oder Jahr meinen den ersten Tag.",
                ),
                values.first_date,
            ),
            OPTIONS,
        ),
        prices.price,
        prices.RULE,
        prices.SOURCE,
        option_keys=("decimals", *_KEYS),
    ),
    Tabular(
        "GASINDEX_PRICES",
        Text(
            "Spills the history under a price sheet: a row for each day on which a price is "
            "computed, with every price and a remark.",
            "Gibt den Verlauf nach einem Preisblatt aus: je Tag, an dem ein Preis berechnet wird, "
            "eine Zeile mit allen Preisen und einem Hinweis.",
        ),
        (
            _SHEET,
            _TABLE,
            Parameter(
                "until_date",
                Text("The last date to show.", "Das letzte Datum, das gezeigt wird."),
                Takes.CELL,
                values.last_date,
            ),
            OPTIONS,
        ),
        prices_table,
        prices.RULE,
        prices.SOURCE,
        option_keys=("show", *_KEYS),
    ),
    Tabular(
        "GASINDEX_SHARES",
        Text(
            "Spills why a price moved at its last adjustment. For each input that changed: name, "
            "role, old, new, contribution, share in percent. Then the remainder, and the fuel.",
            "Gibt aus, warum ein Preis sich zuletzt geändert hat. Je geänderte Größe: Name, Rolle, "
            "alt, neu, Beitrag, Anteil in Prozent. Dann der Rest und der Brennstoff.",
        ),
        (
            _SHEET,
            _TABLE,
            Parameter(
                "symbol", Text("A price, such as AP.", "Ein Preis, etwa AP."), Takes.CELL, as_text
            ),
            Parameter(
                "day",
                Text(
                    "A date on which the new price holds.", "Ein Tag, an dem der neue Preis gilt."
                ),
                Takes.CELL,
                values.first_date,
            ),
            OPTIONS,
        ),
        shares_table,
        shares.RULE,
        prices.SOURCE,
        option_keys=_KEYS,
        heading_row=False,
    ),
    Tabular(
        "GASINDEX_BILL",
        Text(
            "Spills the bills of a list of customers: the name, each billed price's amount, and "
            "net, VAT and gross in EUR.",
            "Gibt die Rechnungen einer Kundenliste aus: Name, Betrag je abgerechnetem Preis sowie "
            "Netto, USt und Brutto in EUR.",
        ),
        (
            _SHEET,
            _TABLE,
            Parameter(
                "customers",
                Text(
                    "Range with headings: the customer, then quantities such as Consumption, "
                    "perhaps From and Until, and constants in which a customer differs.",
                    "Bereich mit Überschriften: der Kunde, dann Mengen wie Verbrauch, bei Bedarf "
                    "von und bis sowie Konstanten, in denen ein Kunde abweicht.",
                ),
                Takes.CELLS,
                read_customers,
            ),
            Parameter(
                "first_day",
                Text("The first day that is billed.", "Der erste Tag der Abrechnung."),
                Takes.CELL,
                values.first_date,
            ),
            Parameter(
                "last_day",
                Text("The last day that is billed.", "Der letzte Tag der Abrechnung."),
                Takes.CELL,
                values.last_date,
            ),
            OPTIONS,
        ),
        bill_table,
        bills.RULE,
        prices.SOURCE,
        option_keys=("split", "show", "charged", *_KEYS),
    ),
)
