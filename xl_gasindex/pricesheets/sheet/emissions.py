"""An emission factor times a CO2 price has a unit that neither of them shows.

t/MWh × EUR/t is EUR/MWh, so a price in ct/kWh needs its "/ 10".
"""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from operator import mul

from ...core.text import Text
from ...core.units import Dimension, dimension_of
from ..formulas.tags import power_of_ten
from ..formulas.tree import Name, Node, Number, Percent, Product, outcomes
from .model import Sheet

_OF_CO2 = re.compile(r"[ _]?CO[2₂](?:e|eq|-?äq\.?)?", re.I)
_MOST_NAMES_FOLLOWED = 2
_FACTOR = dimension_of("t/MWh").kinds


def unconverted_emissions(sheet: Sheet) -> Iterator[Text]:
    if not any(_of_unit(row.unit).kinds == _FACTOR for row in sheet.every_row()):
        return
    for row in sheet.every_row():
        if row.formula is None or not row.unit:
            continue
        wanted = _of_unit(row.unit)
        for part in outcomes(row.formula.root):
            found, has_factor = _derived(sheet, part, 0)
            if has_factor and found.kinds == wanted.kinds and found.size != wanted.size:
                doubt = Text(
                    "By the units of the emission factor and the CO2 price, this is not in {unit}, "
                    "and a formula converts nothing. Is '× {factor}' missing?",
                    "Nach den Einheiten von Emissionsfaktor und CO2-Preis ergibt das nicht {unit}, "
                    "und eine Formel rechnet nichts um. Fehlt „× {factor}“?",
                    unit=row.unit,
                    factor=found.size / wanted.size,
                )
                yield row.formula.source.pointing(part.at, doubt)


def _of_unit(unit: str) -> Dimension:
    return dimension_of(_OF_CO2.sub("", unit).removesuffix(" brutto"))


def _of_number(value: Fraction) -> Dimension:
    """A power of ten converts, and any other number is a share."""
    return Dimension(size=1 / (power_of_ten(value) or Fraction(1)))


def _derived(sheet: Sheet, node: Node, followed: int) -> tuple[Dimension, bool]:
    """The node's dimension, and whether an emission factor is part of it."""
    if isinstance(node, Number):
        return _of_unit(node.unit) if node.unit else _of_number(node.value), False
    if isinstance(node, Name):
        row = sheet.rows[node.key][-1]
        if row.unit:
            return _of_unit(row.unit), _of_unit(row.unit).kinds == _FACTOR
        if row.formula and followed < _MOST_NAMES_FOLLOWED and len(row.formula.nodes) < 40:
            return _derived(sheet, row.formula.root, followed + 1)
        is_bare = row.typed is not None and not row.is_percentage
        return _of_number(Fraction(row.typed or 1)) if is_bare else Dimension(), False
    if isinstance(node, Product):
        parts = [_derived(sheet, operand, followed) for operand in node.operands]
        signed = zip(node.signs, parts, strict=True)
        factors = (found if sign == "*" else found.inverse for sign, (found, _) in signed)
        return reduce(mul, factors), any(has_factor for _, has_factor in parts)
    if isinstance(node, Percent):
        return Dimension(), False
    parts = [_derived(sheet, part, followed) for part in outcomes(node) if part is not node]
    return max(parts, key=lambda part: (part[1], bool(part[0].kinds)), default=(Dimension(), False))
