"""Weights for the months of a mean."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from .errors import refusal
from .observations import Observation

# Per mille of a year's heat, from January on: the degree-day shares of VDI 2067.
_PER_MILLE = "170 150 130 80 40 40/3 40/3 40/3 30 80 120 160"
DEGREE_DAY_SHARES = tuple(map(Fraction, _PER_MILLE.split()))


def weights_by_month(
    weights: Sequence[Fraction], used: Sequence[Observation], months_each: int
) -> list[Fraction]:
    """A month's weight is shared among its prices, and a quarter has that of its three months."""
    counts = Counter(found.month for found in used)
    shares = {
        first: sum(weights[(first + later) % 12] for later in range(months_each)) / Fraction(count)
        for first, count in counts.items()
    }
    if not any(shares.values()):
        raise refusal(
            "Every month of the window has the weight 0. Correct the month weights.",
            "Alle Monate des Zeitraums haben das Gewicht 0. Korrigieren Sie die Monatsgewichte.",
        )
    return [shares[found.month] for found in used]
