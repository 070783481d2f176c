"""One price adjustment from figures that are typed in."""

from collections.abc import Sequence
from fractions import Fraction

from ..core.calculation import Calculation
from ..core.errors import refusal
from ..core.plausibility import check_shares, nearly_whole, require_whole
from ..core.quantity import Quantity
from ..core.text import Text
from ..core.units import is_energy_price
from ..core.working import Given, Item
from .factor import Term, factor_of, typed_term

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
    weighted = sum((term.share for term in terms), Fraction(0))
    fixed = 1 - weighted if options.fixed is None else calc.typed("fixed", options.fixed)
    if options.fixed is None and nearly_whole(weighted):
        check_shares(calc, "weights", weighted)
    names = (Text("term {name}", "Glied {name}", name=term.name) for term in terms)
    shares = [(name, term.share) for name, term in zip(names, terms, strict=True)]
    require_whole(calc, [*shares, (Item.FIXED_SHARE.value, fixed)])
    return factor_of(calc, terms, fixed, options.ratio_decimals, options.term_decimals)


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
    newer = Given(f"current {name}", [current.value], current.unit)
    older = Given(f"base {name}", [base.value], base.unit)
    exchange = is_energy_price(current.unit or base.unit)
    return typed_term(
        calc, name, calc.typed(f"weight {name}", weight), newer, older, exchange=exchange
    )
