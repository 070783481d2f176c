"""The parameters that many functions share."""

from collections.abc import Callable
from typing import Any

from ...core.text import Text, joined
from ..declaration import Parameter, Takes

OPTIONS = Parameter(
    "options",
    Text(
        'Text such as "decimals=4; gaps=allow; lang=de", or a two-column range of keys and values.',
        'Text wie "decimals=4; gaps=allow; lang=de" oder ein Bereich mit zwei Spalten: Schlüssel '
        "und Wert.",
    ),
    Takes.OPTIONS,
    optional=True,
)
_EACH_CELL = Text(
    "A range gives a result for each cell.", "Ein Bereich ergibt je Zelle einen Wert."
)
_COLUMN = Text("May be a column.", "Auch als Spalte.")


def period(name: str, help_text: Text, read: Callable[[Any], Any]) -> Parameter:
    return Parameter(name, joined(help_text, _EACH_CELL), Takes.EACH_CELL, read)


def column(
    name: str, help_text: Text, read: Callable[[Any], Any], *, optional: bool = False
) -> Parameter:
    return Parameter(name, joined(help_text, _COLUMN), Takes.EACH_CELL, read, optional)
