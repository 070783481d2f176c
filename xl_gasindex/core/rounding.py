"""The roundings that contracts prescribe. Commercial rounding is the usual one."""

from decimal import Decimal
from enum import Enum
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from .exact import nearest_whole, significant
from .figures import Operation, Traced, plain
from .text import Text

MOST_DECIMALS = 12


class Mode(Enum):
    COMMERCIAL = Text("rounded half away from zero", "kaufmännisch gerundet")
    DOWN = Text("cut off", "abgeschnitten")
    UP = Text("rounded away from zero", "aufgerundet")
    EVEN = Text("rounded half to even", "bei genau 5 zur geraden Ziffer gerundet")

    def whole(self, numerator: int, denominator: int) -> int:
        if self is Mode.COMMERCIAL:
            return nearest_whole(numerator, denominator)
        if self is Mode.EVEN:
            return round(Fraction(numerator, denominator))
        size = (abs(numerator) + (denominator - 1 if self is Mode.UP else 0)) // denominator
        return size if numerator >= 0 else -size


class Rounding(NamedTuple):
    """To a number of decimals, or to a multiple of the last one. None leaves the value as it is."""

    decimals: int | None
    mode: Mode = Mode.COMMERCIAL
    multiple: int = 1  # 5, with two decimals, rounds to 0.05

    def apply(self, value: Fraction) -> Fraction:
        if self.decimals is None:
            return value
        rounded = Fraction(self._units(value, self.decimals), 10**self.decimals)
        if type(value) is Traced:
            return Traced.of(rounded, Operation.ROUND, (value,), self)
        return rounded

    def to_float(self, value: Fraction) -> float:
        if self.decimals is None:
            return float(value)
        scale: int = 10**self.decimals
        return self._units(value, self.decimals) / scale

    def to_decimal(self, value: Fraction) -> Decimal:
        """Rounded with its trailing zeros, or unrounded at 28 significant digits."""
        if self.decimals is None:
            return significant(plain(value), 28)
        return Decimal(f"{self._units(value, self.decimals)}e-{self.decimals}")

    def _units(self, value: Fraction, decimals: int) -> int:
        numerator, denominator = value.as_integer_ratio()
        scale: int = 10**decimals
        return self.mode.whole(numerator * scale, denominator * self.multiple) * self.multiple

    @lru_cache(maxsize=64)  # noqa: B019 (a rounding is a small value)
    def describe(self) -> Text:
        if self.decimals is None:
            return Text("not rounded", "ungerundet")
        if self.multiple > 1:
            return Text(
                "{mode}, to a multiple of {step}",
                "{mode}, auf ein Vielfaches von {step}",
                mode=self.mode.value,
                step=Decimal(f"{self.multiple}e-{self.decimals}"),
            )
        return Text(
            "{mode}, decimals: {decimals}",
            "{mode}, Nachkommastellen: {decimals}",
            mode=self.mode.value,
            decimals=self.decimals,
        )


UNROUNDED = Rounding(None)
