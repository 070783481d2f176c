"""The function that shows how a table is read."""

from ...arguments.options import MEAN_KEYS
from ...core.text import Text
from ..declaration import Parameter, Takes
from ..inspection import Inspect, as_sheets, inspect
from .parameters import OPTIONS

DECLARED = (
    Inspect(
        "GASINDEX_INSPECT",
        Text(
            "Spills what is read from a table: a row for each series, and below them the cells "
            "that are not read, with the reason. It never refuses.",
            "Zeigt, was aus einer Tabelle gelesen wird: je Reihe eine Zeile, darunter die nicht "
            "gelesenen Zellen mit dem Grund. Lehnt nie ab.",
        ),
        (
            Parameter(
                "table",
                Text(
                    "Any table of prices or index values, with its headings and titles.",
                    "Eine Tabelle mit Preisen oder Indexwerten, samt Überschriften und Titeln.",
                ),
                Takes.SHEETS,
                as_sheets,
            ),
            OPTIONS,
        ),
        inspect,
        Text(
            "The table is read as every other function reads it.",
            "Die Tabelle wird so gelesen wie von jeder anderen Funktion.",
        ),
        Text("the table", "die Tabelle"),
        option_keys=(*MEAN_KEYS, "corner"),
    ),
)
