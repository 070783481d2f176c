"""Slips in a sheet or a list of customers that leave a bill computable, and wrong."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

from ...core.text import Text
from ...core.units import PERCENT, factor_between, is_energy_price
from ..formulas.tree import Name, Node, Number, Product, Sum, outcomes
from ..sheet.model import Row, Sheet
from ..sheet.settings import stored_percentage
from .customers import Customers
from .quantities import Menge

_THOUSANDS = (1000, Fraction(1, 1000))
_ODD_MULTIPLE = 8
_SUM = re.compile(r"\s*(?:(?:gesamt|zwischen)?summe|gesamt(?:ergebnis)?|total|sum)\W*", re.I)


def of_quantity(row: Row, menge: Menge, customers: Customers) -> Iterator[Text]:
    """Whether the Menge is in what the price is paid for."""

    def measure(node: Node) -> str:
        if key := menge.columns.get(node):
            return customers.columns[key].measure(key)[0] or ("1" if key == "Zähler" else "")
        return "1" if isinstance(node, Number) and node.value in (0, 1) else ""

    parts = list(outcomes(menge.formula.root))
    found = set(map(measure, parts))
    is_per_capacity = not {"kW", "MW"}.isdisjoint(row.unit.split("/"))
    needed = "kWh" if is_energy_price(row.unit) else "kW" if is_per_capacity else ""
    is_count = found == {"1"} and any(not isinstance(p, Number) or p.value for p in parts)
    others = found & {"kWh", "kW"} - {needed or "kW"}
    is_per_several = re.search(r"/\d[\d.]* kW\b", row.unit) and "kW" in found
    if others or (needed and is_count) or is_per_several:
        doubt = Text(
            "The price is in {unit}, but this quantity {counts}. Check both.",
            "Der Preis ist in {unit} angegeben, diese Menge {counts}. Prüfen Sie beide.",
            unit=row.unit,
            counts=Text("is a count", "ist aber eine Anzahl")
            if is_count
            else Text("is in {unit}", "zählt aber in {unit}", unit=max(others or {"kW"})),
        )
        yield menge.formula.source.pointing(0, doubt)
    for product in (part for part in parts if isinstance(part, Product)):
        numbers = [node for node in product.operands if isinstance(node, Number)]
        measures = {measure(part) for node in product.operands for part in outcomes(node)}
        if needed and needed in measures and any(n.value in _THOUSANDS for n in numbers):
            doubt = Text(
                "This quantity counts in {needed}, and the bill converts to {unit} itself. Is the "
                "factor of 1000 one too many?",
                "Diese Menge zählt in {needed}, und die Rechnung rechnet selbst auf {unit} um. Ist "
                "der Faktor 1000 zu viel?",
                needed=needed,
                unit=row.unit,
            )
            yield menge.formula.source.pointing(product.at, doubt)


def billed_twice(sheet: Sheet, rows: Sequence[Row]) -> Iterator[Text]:
    """A total or a gross price that is billed, on the same quantity as a price within it."""
    for row in rows:
        if not (row.formula and row.quantity):
            continue
        if any(isinstance(node, Sum) and "-" in node.signs for node in row.formula.nodes):
            continue
        parts = list(outcomes(row.formula.root))
        is_gross = sheet.vat in row.formula.present_keys
        added = [part.key for part in parts if isinstance(part, Name)] if parts[1:] else []
        within = set(row.formula.present_keys if is_gross else added) - {row.key}
        for other in rows:
            is_same = other.quantity and other.quantity.source.text == row.quantity.source.text
            if other.key in within and is_same:
                doubt = Text(
                    "This price contains {name}, which has the same Quantity, so {name} is billed "
                    "twice. Leave one Quantity blank.",
                    "Dieser Preis enthält {name}, und beide haben dieselbe Menge: {name} wird "
                    "doppelt abgerechnet. Lassen Sie eine Menge leer.",
                    name=other.name,
                )
                yield row.about(doubt)


def sum_rows(customers: Customers) -> Iterator[Text]:
    name = customers.names[-1]
    if isinstance(name, str) and _SUM.fullmatch(name):
        doubt = Text(
            "This looks like a row of sums, and is billed as a customer. Leave it out.",
            "Das ist wohl eine Summenzeile und wird als Kunde abgerechnet. Lassen Sie sie weg.",
        )
        yield customers.about(len(customers.names) - 1, doubt)


def of_own_values(row: Row, customers: Customers, key: str) -> Iterator[Text]:
    """The first that seems to be in another unit than the sheet's."""
    cells = customers.columns[key].cells
    values = dict(zip(cells, customers.own_values(key), strict=True))
    for cell, own in values.items():
        doubt = stored_percentage(cell) if row.unit == PERCENT else None
        if not doubt and row.unit != PERCENT and isinstance(own, tuple):
            doubt = _far_from_the_sheet(row, *own)
        if doubt:
            yield customers.about(cells.index(cell), row.about(doubt))
            return


def is_out_of_scale(price: Fraction, usual: Fraction) -> bool:
    """Far larger, far smaller, or of the other sign. A 0 has no scale."""
    return bool(price and usual) and not 1 <= price / usual * _ODD_MULTIPLE <= _ODD_MULTIPLE**2


def _far_from_the_sheet(row: Row, value: Decimal, unit: str) -> Text | None:
    """A smaller share or rebate is nothing odd, nor is a fixed price that grows with the house."""
    factor = Fraction(1, 100) if unit == PERCENT else factor_between(unit, row.unit) or 1
    own, usual = Fraction(value) * factor, Fraction(row.typed or 0)
    is_odd_price = is_energy_price(row.unit) and is_out_of_scale(own, usual)
    if (row.is_percentage and not unit and abs(own) > 1) or is_odd_price:
        return Text(
            "The customer has {own}, and the sheet {usual}. Check the sign, the unit and the "
            "decimal mark.",
            "Der Kunde hat {own}, das Preisblatt {usual}. Prüfen Sie Vorzeichen, Einheit und "
            "Dezimalzeichen.",
            own=own,
            usual=row.typed,
        )
    return None
