"""The functions for any price clause."""

from ...arguments import notation, values
from ...arguments.options import COMMON_KEYS, EVERY_FUNCTION_KEYS, MEAN_KEYS
from ...core.text import Text
from ...methods import adjust, mean
from ...pricesheets import rules
from ..declaration import Parameter, Takes
from ..deferred import deferred
from ..method import Method
from ..tabular import Tabular
from .parameters import OPTIONS, column, period

DECLARED = (
    Method(
        "GASINDEX_MEAN",
        Text(
            "Mean of a monthly, quarterly or yearly series, or of daily prices, over a window such "
            "as 6-3-6. Unrounded.",
            "Mittel einer Monats-, Quartals- oder Jahresreihe oder von Tagespreisen über einen "
            "Zeitraum wie 6-3-6. Ungerundet.",
        ),
        (
            Parameter(
                "table",
                Text(
                    "Table of index values or daily prices.",
                    "Tabelle mit Indexwerten oder Tagespreisen.",
                ),
                Takes.TABLE,
            ),
            period(
                "valid_from",
                Text(
                    "Start of validity: a date, month, quarter or year.",
                    "Beginn der Gültigkeit: Datum, Monat, Quartal oder Jahr.",
                ),
                values.any_period,
            ),
            Parameter(
                "window",
                Text(
                    'Text "a-b-c" or "a/b/c": a months averaged, ending b months before '
                    "valid_from, valid for c months. c may be left out.",
                    'Text "a-b-c" oder "a/b/c": a Monate im Mittel, die b Monate vor valid_from '
                    "enden, gültig für c Monate. c darf fehlen.",
                ),
                Takes.CELL,
                notation.window,
            ),
            OPTIONS,
        ),
        mean.window_mean,
        mean.RULE,
        mean.SOURCE,
        option_keys=MEAN_KEYS,
    ),
    Method(
        "GASINDEX_ADJUST",
        Text(
            "price × (fixed + sum of weight × current / base). The fixed share is 1 minus the "
            "weights. Unrounded.",
            "Preis × (Festanteil + Summe aus Gewicht × aktueller Wert / Basiswert). Der "
            "Festanteil ist 1 abzüglich der Gewichte. Ungerundet.",
        ),
        (
            column("price", Text("The price to adjust.", "Der bisherige Preis."), values.price),
            Parameter(
                "weights",
                Text("Range of the terms' weights.", "Bereich mit den Gewichten der Glieder."),
                Takes.RANGE,
                values.optional_shares,
            ),
            Parameter(
                "current",
                Text(
                    "Range of the terms' current values.",
                    "Bereich mit den aktuellen Werten der Glieder.",
                ),
                Takes.RANGE,
                values.optional_numbers,
            ),
            Parameter(
                "base",
                Text(
                    "Range of the terms' base values.", "Bereich mit den Basiswerten der Glieder."
                ),
                Takes.RANGE,
                values.optional_numbers,
            ),
            OPTIONS,
        ),
        adjust.factor,
        adjust.RULE,
        mean.SOURCE,
        option_keys=(*COMMON_KEYS, "fixed", "ratio_decimals", "term_decimals"),
        scales_price=True,
    ),
    Tabular(
        "GASINDEX_SCHEDULE",
        Text(
            "Spills the price history under a clause: a row for each adjustment date, with price, "
            "change, factor and each term's mean.",
            "Gibt den Preisverlauf nach einer Klausel aus: je Anpassung eine Zeile mit Preis, "
            "Änderung, Faktor und dem Mittel jedes Glieds.",
        ),
        (
            Parameter(
                "clause",
                Text(
                    "Range with the clause: its settings, then a row for each term.",
                    "Bereich mit der Klausel: ihre Angaben, dann je Glied eine Zeile.",
                ),
                Takes.CELLS,
                deferred("pricesheets.clause.reader", "read_clause"),
            ),
            Parameter(
                "table",
                Text(
                    "Table with the series that the terms name.",
                    "Tabelle mit den Reihen, die die Glieder nennen.",
                ),
                Takes.TABLE,
            ),
            # "until" alone is a reserved word in VBA, as is "function".
            Parameter(
                "until_date",
                Text("The last date to show.", "Das letzte Datum, das gezeigt wird."),
                Takes.CELL,
                values.last_date,
            ),
            OPTIONS,
        ),
        deferred("functions.schedule", "schedule_table"),
        rules.SCHEDULE,
        mean.SOURCE,
        option_keys=(
            "decimals",
            "gaps",
            "closed",
            "zeros",
            "weights",
            "price",
            *EVERY_FUNCTION_KEYS,
        ),
    ),
)
