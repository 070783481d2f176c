"""A base price that is typed in place of an index's own."""

from fractions import Fraction

from ..core.calculation import Calculation
from ..core.plausibility import check_ratio
from ..core.quantity import Quantity
from ..core.text import Text
from ..core.units import EUR_MWH, is_energy_price
from ..core.working import Item

_LOWEST_IN_EUR_MWH = 4  # no month's mean of gas futures has been lower
_TYPED = Text("as given", "wie eingegeben")


def typed_base(calc: Calculation, base: Quantity, mean: Fraction) -> Fraction:
    value = calc.typed("base", base.exact_in(EUR_MWH), EUR_MWH)
    calc.note(Item.BASE, value, _TYPED)
    check_ratio(calc, Item.BASE.value, mean, value, exchange=True)
    if not is_energy_price(base.unit) and value < _LOWEST_IN_EUR_MWH:
        calc.warn(
            Text(
                "The base {base} is taken as EUR/MWh, but looks like ct/kWh. Write its unit after "
                "it.",
                "Die Basis {base} gilt als EUR/MWh, sieht aber nach ct/kWh aus. Schreiben Sie ihre "
                "Einheit dahinter.",
                base=base.value,
            )
        )
    return value
