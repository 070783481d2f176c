"""One price adjustment from figures that are typed in."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from ..core.calculation import Calculation
from ..core.errors import refusal
from ..core.quantity import Quantity
from ..core.text import Text
from ..core.units import convert
from ..core.working import Given, Item
from .factor import Term, factor_of, require_whole

RULE = Text(
    "price × (fixed share + Σ weight × current / base)",
    "Preis × (Festanteil + Σ Gewicht × aktueller Wert / Basiswert)",
)


def factor(
    calc: Calculation,
    weights: Sequence[Fraction | None],
    current: Sequence[Quantity | None],
    base: Sequence[Quantity | None],
) -> Fraction:
    if not len(weights) == len(current) == len(base):
        raise refusal(
            "weights, current and base have {lengths} cells. Give three ranges of one length.",
            "weights, current und base haben {lengths} Zellen. Geben Sie drei gleich lange "
            "Bereiche an.",
            lengths=[len(weights), len(current), len(base)],
        )
    rows = enumerate(zip(weights, current, base, strict=True), 1)
    terms = [_term(calc, str(number), *row) for number, row in rows if any(row)]
    options = calc.options
    fixed = 1 - sum(term.share for term in terms) if options.fixed is None else options.fixed
    names = (Text("term {name}", "Glied {name}", name=term.name) for term in terms)
    shares = [(name, term.share) for name, term in zip(names, terms, strict=True)]
    require_whole(calc, [*shares, (Item.FIXED_SHARE.value, Fraction(fixed))])
    return factor_of(calc, terms, Fraction(fixed), options.ratio_decimals, options.term_decimals)


def _term(
    calc: Calculation,
    name: str,
    weight: Fraction | None,
    current: Quantity | None,
    base: Quantity | None,
) -> Term:
    if weight is None or current is None or base is None:
        parts = {"weights": weight, "current": current, "base": base}
        raise refusal(
            "Term {name} is blank or 0 in {parts}. Fill it in, or clear the whole term.",
            "Glied {name} ist in {parts} leer oder 0. Füllen Sie es aus oder leeren Sie das ganze "
            "Glied.",
            name=name,
            parts=[part for part, value in parts.items() if value is None],
        )
    comparable: Decimal = convert(base.value, base.unit, current.unit)
    return Term(
        name,
        weight,
        calc.given(Given(f"current {name}", [current.value], current.unit)),
        calc.given(Given(f"base {name}", [comparable], current.unit or base.unit)),
    )
