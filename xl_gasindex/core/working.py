"""The steps that a calculation records, in a fixed vocabulary.

Workbooks look figures up by these words, so a word that has been released never changes.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from typing import NamedTuple

from .figures import Where
from .series import Series
from .text import Text
from .units import convert
from .windows import Reading


class Item(Enum):
    FUNCTION = Text("Function", "Funktion")
    METHOD = Text("Method", "Methode")
    SOURCE = Text("Source", "Quelle")
    VALIDITY = Text("Valid for", "Gültig für")
    HALF_YEAR = Text("Half-year", "Halbjahr")
    WINDOW = Text("Window", "Zeitraum")
    OBSERVATION = Text("Value", "Wert")
    LEFT_OUT = Text("Left out", "Nicht verwendet")
    MISSING = Text("Missing", "Fehlt")
    SUM = Text("Sum", "Summe")
    COUNT = Text("Count", "Anzahl")
    WEIGHTS = Text("Sum of weights", "Summe der Gewichte")
    MEAN = Text("Mean", "Mittel")
    MEAN_OF_MEANS = Text("Mean of means", "Mittel der Mittel")
    GIVEN = Text("Given", "Eingabe")
    BASE = Text("Base", "Basis")
    RATIO = Text("Ratio", "Verhältnis")
    SHARE = Text("Share", "Anteil")
    TERM = Text("Term", "Glied")
    FIXED_SHARE = Text("Fixed share", "Festanteil")
    FACTOR = Text("Factor", "Faktor")
    RATE = Text("Rate of change", "Änderungsrate")
    THRESHOLD = Text("Threshold", "Schwelle")
    LIMIT = Text("Limit", "Grenze")
    ROUNDED = Text("Rounded", "Gerundet")
    ADJUSTMENT = Text("Adjustment", "Anpassung")
    STARTING_PRICE = Text("Starting price", "Ausgangspreis")
    PRICE = Text("Price", "Preis")
    PREVIOUS_PRICE = Text("Previous price", "Bisheriger Preis")
    FORMULA = Text("Formula", "Formel")
    CONDITION = Text("Condition", "Bedingung")
    INSERTED = Text("With numbers", "Mit Zahlen")
    INDEX = Text("Index value", "Indexwert")
    PREVIOUS = Text("Previous value", "Alter Wert")
    IN_FORCE = Text("Price in force", "Geltender Preis")
    CONTRIBUTION = Text("Contribution", "Beitrag")
    CUSTOMER = Text("Customer", "Kunde")
    QUANTITY = Text("Quantity", "Menge")
    AMOUNT = Text("Amount", "Betrag")
    NET = Text("Net", "Netto")
    VAT = Text("VAT", "USt")
    GROSS = Text("Gross", "Brutto")
    CHANGE = Text("Change", "Änderung")
    UNROUNDED = Text("Unrounded", "Ungerundet")
    RESULT = Text("Result", "Ergebnis")
    WARNING = Text("Warning", "Warnung")
    REFUSED = Text("Refused", "Abgelehnt")
    STOPPED = Text("Stopped", "Abgebrochen")


class Step(NamedTuple):
    """One line of the working."""

    item: Item
    value: Fraction | Decimal | int | None = None
    remark: object = ""
    name: str = ""
    when: object = ""
    contract: object = ""


class WindowMean(NamedTuple):
    """A mean over a window. It unfolds into lines only when someone asks for the working."""

    name: str
    series: Series
    reading: Reading
    weights: Sequence[Fraction] | None
    total: Fraction
    divisor: Fraction | int
    value: Fraction
    is_base: bool

    @property
    def key(self) -> Hashable:
        return id(self.series), self.reading.window


class Given(NamedTuple):
    """An argument that is one number, or several to be averaged."""

    name: str
    values: Sequence[Decimal]
    unit: str = ""
    when: object = ""
    remark: object = ""
    where: Where = Where()

    def in_unit(self, unit: str) -> "Given":
        values = [convert(value, self.unit, unit) for value in self.values]
        return self._replace(values=values, unit=unit)


class Deferred(NamedTuple):
    """Steps that are put together only when someone asks for the working."""

    steps: Callable[[], Iterable["Step | WindowMean | Given | Deferred"]]


Working = list[Step | WindowMean | Given | Deferred]


def flattened(
    working: Iterable[Step | WindowMean | Given | Deferred],
) -> Iterator[Step | WindowMean | Given]:
    for step in working:
        if isinstance(step, Deferred):
            yield from flattened(step.steps())
        else:
            yield step
