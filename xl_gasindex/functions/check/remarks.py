"""What a reader should know before relying on a verdict."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from ...core.text import Text
from .claim import LEAST_DECIMALS, Claim

_CENT = Fraction(1, 100)

UNSETTLED = Text(
    "Rounded inputs may explain the difference: the calculation is too long or has too many "
    "branches to settle that. Check a single price or customer, or start from a later price.",
    "Gerundete Eingaben könnten die Differenz erklären: Die Rechnung ist zu lang oder zu "
    "verzweigt, um das zu klären. Prüfen Sie einen einzelnen Preis oder Kunden oder beginnen Sie "
    "mit einem späteren Preis.",
)


def on_reading(claim: Claim) -> Iterator[Text]:
    """Where the verdict hangs on how many digits the claim has, or on its sign."""
    ours, shown = claim.figure.ours, max(claim.shown_decimals, LEAST_DECIMALS)
    if claim.is_given_by(ours):
        yield from _on_few_digits(claim)
    elif claim.decimals > shown and replace(claim, decimals=shown).is_given_by(ours):
        yield Text(
            "A cell loses trailing zeros, so the number is compared at {decimals} decimals. If it "
            "was printed as {claimed}, it matches: give it as text.",
            "Eine Zelle verliert Nullen am Ende, die Zahl wird daher mit {decimals} "
            "Nachkommastellen verglichen. Wurde sie als {claimed} gedruckt, stimmt sie: Geben Sie "
            "sie als Text an.",
            decimals=claim.decimals,
            claimed=claim.printed,
        )
    elif claim.is_change and replace(claim, printed=-claim.printed).is_given_by(ours):
        yield Text(
            "Only the sign differs. A fall is written with a minus.",
            "Nur das Vorzeichen weicht ab. Eine Senkung wird mit Minus geschrieben.",
        )


def _on_few_digits(claim: Claim) -> Iterator[Text]:
    decimals = None if claim.is_change else claim.figure.ours.calc.rounding.decimals
    usual = min(_CENT, abs(claim.ours) / 100) if decimals is None else Fraction(1, 10**decimals)
    if claim.step > usual and claim.value != claim.ours:
        yield Text(
            "The claim has fewer digits than our figure. Any figure between {low} and {high} "
            "would match it.",
            "Die Angabe hat weniger Stellen als die berechnete Zahl. Jede Zahl zwischen {low} und "
            "{high} würde zu ihr passen.",
            low=claim.value - claim.step / 2,
            high=claim.value + claim.step / 2,
        )
