"""A number with its unit and its printed decimals."""

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from .exact import printed_decimals
from .units import conversion, convert


class Quantity(NamedTuple):
    """A number with what its cell says beside it. A Decimal keeps its trailing zeros."""

    value: Decimal
    unit: str = ""
    flag: str = ""

    @property
    def exact(self) -> Fraction:
        return Fraction(self.value)

    @property
    def decimals(self) -> int:
        return printed_decimals(self.value)

    def exact_in(self, unit: str) -> Fraction:
        """Refused if the units are not of one kind."""
        return self.exact * conversion(self.value, self.unit, unit)

    def shown_in(self, unit: str) -> "Quantity":
        """The digits move along: 1.920 ct/kWh is 19.20 EUR/MWh."""
        return Quantity(convert(self.value, self.unit, unit), unit or self.unit, self.flag)
