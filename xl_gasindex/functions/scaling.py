"""The fast arithmetic for a customer list: a column of prices, each times a factor."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from ..core.exact import LARGEST, SMALLEST, nearest_whole, shown_ratio
from ..tables.cell.plain import Cell
from .declaration import Output


def scaled_figures(
    factor: Callable[[Sequence[Cell]], Fraction],
    in_full: Callable[[Sequence[Cell]], Output],
    decimals: int | None,
) -> Callable[[Sequence[Cell]], Output]:
    """Each distinct factor is worked out once, and the rest is integers.

    A price that is no plain number goes through the calculation `in_full`.
    """
    factors: dict[Sequence[Cell], tuple[int, int]] = {}
    scale: int | None = None if decimals is None else 10**decimals

    def figure(cells: Sequence[Cell]) -> Output:
        price, others = cells[0], cells[1:]
        if type(price) is not float or not SMALLEST < price < LARGEST:
            return in_full(cells)
        if others not in factors:
            factors[others] = factor(others).as_integer_ratio()
        times, over = factors[others]
        numerator, denominator = shown_ratio(price)
        if scale is None:
            return numerator * times / (denominator * over)
        return nearest_whole(numerator * times * scale, denominator * over) / scale

    return figure
