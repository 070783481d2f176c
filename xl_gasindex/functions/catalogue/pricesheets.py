"""The functions for whole price sheets."""

from dataclasses import replace

from ...arguments import values
from ...arguments.options import EVERY_FUNCTION_KEYS
from ...core.text import Text
from ...pricesheets import rules
from ...tables.cell.plain import as_text
from ..declaration import Parameter, Takes
from ..deferred import deferred
from ..method import Method
from ..tabular import Tabular
from .parameters import OPTIONS, period

_KEYS = ("gaps", "closed", "zeros", "weights", *EVERY_FUNCTION_KEYS)
_SHEET = Parameter(
    "sheet",
    Text(
        "Range with the price sheet: headings such as Name and Formula, then a row for each name.",
        "Bereich mit dem Preisblatt: Überschriften wie Name und Formel, dann je Name eine Zeile.",
    ),
    Takes.CELLS,
    deferred("functions.catalogue.published_windows", "read_with_methods"),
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
        deferred("pricesheets.prices", "price"),
        rules.PRICES,
        rules.SOURCE,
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
        deferred("functions.price_tables", "prices_table"),
        rules.PRICES,
        rules.SOURCE,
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
        deferred("functions.price_tables", "shares_table"),
        rules.SHARES,
        rules.SOURCE,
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
                deferred("pricesheets.bills.customers", "read_customers"),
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
        deferred("functions.price_tables", "bill_table"),
        rules.BILLS,
        rules.SOURCE,
        option_keys=("split", "show", "charged", *_KEYS),
    ),
)
