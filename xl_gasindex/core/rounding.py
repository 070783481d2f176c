"""Commercial rounding."""

from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from .exact import nearest_whole, significant
from .text import Text

MOST_DECIMALS = 12


class Rounding(NamedTuple):
    """Half away from zero, to a number of decimals. None leaves the value as it is."""

    decimals: int | None

    def apply(self, value: Fraction) -> Fraction:
        if self.decimals is None:
            return value
        scale = 10**self.decimals
        return Fraction(nearest_whole(value.numerator * scale, value.denominator), scale)

    def to_decimal(self, value: Fraction) -> Decimal:
        """Rounded with its trailing zeros, or unrounded at 28 significant digits."""
        if self.decimals is None:
            return significant(value, 28)
        units = nearest_whole(value.numerator * 10**self.decimals, value.denominator)
        return Decimal(f"{units}e-{self.decimals}")

    def describe(self) -> Text:
        if self.decimals is None:
            return Text("not rounded", "ungerundet")
        return Text(
            "rounded half away from zero, decimals: {decimals}",
            "kaufmännisch gerundet, Nachkommastellen: {decimals}",
            decimals=self.decimals,
        )


UNROUNDED = Rounding(None)
