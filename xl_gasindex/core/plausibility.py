"""Checks on what a clerk types: ratios and shares. Each warns, and refuses what cannot be meant."""

from collections.abc import Sequence
from fractions import Fraction

from .calculation import Calculation
from .errors import GasIndexError, refusal
from .text import Text, formula, joined
from .units import is_bare_money

_ODD_RATIO = 8
_ODD_EXCHANGE_RATIO = 40  # gas cost thirty times as much in 2022 as in 2020
_IMPOSSIBLE_RATIO = 200
_SHARE_TOLERANCE = Fraction(1, 1000)
_CELL_PRECISION = Fraction(1, 10**12)  # three cells of =1/3 miss 1 in their fifteenth digit


def check_ratio(
    calc: Calculation, name: object, newer: Fraction, older: Fraction, *, exchange: bool = False
) -> None:
    """For a ratio in which at least one value is typed, and may be in another unit."""
    if min(newer, older) <= 0:
        return
    apart = max(newer / older, older / newer)
    limit = _ODD_EXCHANGE_RATIO if exchange else _ODD_RATIO
    if apart <= limit:
        return
    impossible = apart > _IMPOSSIBLE_RATIO
    doubt = Text(
        "{name}: of {newer} and {older}, one is more than {times} times the other. Check their "
        "units and decimal marks.",
        "{name}: Von {newer} und {older} ist ein Wert mehr als {times}-mal so groß wie der "
        "andere. Prüfen Sie Einheiten und Dezimalzeichen.",
        name=name,
        newer=newer,
        older=older,
        times=_IMPOSSIBLE_RATIO if impossible else limit,
    )
    if impossible:
        raise GasIndexError(doubt)
    calc.warn(doubt)


def check_units(calc: Calculation, name: object, one: str, other: str) -> None:
    """For a ratio of two typed values, by their units."""
    if bool(one) != bool(other) and not is_bare_money(one or other):
        calc.warn(
            Text(
                "{name}: only one of the two values has a unit. The other is taken to be in "
                "{unit} too.",
                "{name}: Nur einer der beiden Werte hat eine Einheit. Für den anderen wird "
                "ebenfalls {unit} angenommen.",
                name=name,
                unit=one or other,
            )
        )


def check_shares(calc: Calculation, name: object, summed: Fraction) -> None:
    """Warns of shares that miss 1, unless weights=free is set."""
    if calc.options.weights != "free" and abs(summed - 1) > _CELL_PRECISION:
        calc.warn(
            Text(
                "{name}: the shares add up to {summed}, not 1. They are used as they stand. A "
                "third can be written as 1/3.",
                "{name}: Die Anteile ergeben {summed} statt 1. Sie werden so verwendet, wie sie "
                "dastehen. Ein Drittel lässt sich als 1/3 schreiben.",
                name=name,
                summed=summed,
            )
        )


def is_near(value: Fraction, expected: Fraction | None) -> bool:
    """From half to twice, for negative figures too."""
    if expected is None:
        return False
    return expected / 2 <= value <= expected * 2 or expected * 2 <= value <= expected / 2


def nearly_whole(summed: Fraction) -> bool:
    return abs(summed - 1) <= _SHARE_TOLERANCE


def require_whole(calc: Calculation, shares: Sequence[tuple[object, Fraction]]) -> None:
    """Shares are not negative and add up to 1, unless the option weights=free is set."""
    if calc.options.weights == "free":
        return
    summed = sum((share for _, share in shares), Fraction(0))
    listed = joined(*(formula("{} {}", name, share) for name, share in shares), separator=" + ")
    remedy = Text(
        "Correct them (60 % is 0.6). Only if the contract has such shares, set weights=free.",
        "Korrigieren Sie sie (60 % ist 0,6). Nur wenn der Vertrag solche Anteile hat, setzen Sie "
        "weights=free.",
    )
    if not nearly_whole(summed):
        raise refusal(
            "The shares add up to {summed}, not 1: {listed}. {remedy}",
            "Die Anteile ergeben {summed} statt 1: {listed}. {remedy}",
            summed=summed,
            listed=listed,
            remedy=remedy,
        )
    if any(share < -_SHARE_TOLERANCE for _, share in shares):
        raise refusal(
            "The shares add up to 1 only with a negative one: {listed}. {remedy}",
            "Die Anteile ergeben nur mit einem negativen Anteil 1: {listed}. {remedy}",
            listed=listed,
            remedy=remedy,
        )
    check_shares(calc, listed, summed)
