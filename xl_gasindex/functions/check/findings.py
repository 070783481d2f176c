"""The verdict on a claim, and the rows that CHECK spills."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...core.errors import GasIndexError, refusal
from ...core.text import Text, joined
from ...core.working import Item
from ..declaration import Outcome, output
from ..explain import function_named, language_among
from ..method import Call, Method
from .causes import Causes
from .claim import Claim, read_claim
from .figure import Figure
from .inputs import Inputs
from .remarks import UNSETTLED, on_reading
from .witness import find_witness

Row = tuple[Text | None, object]

_MATCHES = Text("matches", "stimmt")
_WITHIN = Text("within input rounding", "innerhalb der Rundung der Eingaben")
_DIFFERS = Text("differs", "weicht ab")


def checked(methods: Mapping[str, Method], arguments: Sequence[Any]) -> Outcome:
    padded: list[Any] = [*arguments, *[None] * (2 - len(arguments))]
    claimed, name, *others = padded
    lang = language_among(others)
    try:
        call = Call(function_named(name, methods), others)
        claim = read_claim(claimed, Figure(call))
        warnings = _warnings(call, claim)
        rows = _findings(claim, " ".join(warnings))
        cells = [[output(value, call.lang) for value in row] for row in rows]
        return Outcome(cells, warnings=warnings)
    except GasIndexError as error:
        raise error.spoken(lang) from None


def _warnings(call: Call, claim: Claim) -> list[str]:
    if claim.doubts and call.options.warnings == "refuse":
        raise refusal(
            "Refused because of warnings=refuse: {warnings}",
            "Wegen warnings=refuse abgelehnt: {warnings}",
            warnings=joined(*claim.doubts),
        )
    return [*(doubt.render(call.lang) for doubt in claim.doubts), *call.warnings]


def _findings(claim: Claim, warnings: str) -> list[Row]:
    verdict, witness, is_open, causes = _MATCHES, None, False, []
    if not claim.is_given_by(claim.figure.ours):
        inputs = Inputs(claim)
        witness, is_open = find_witness(claim, inputs)
        verdict = _WITHIN if witness else _DIFFERS
        causes = Causes(claim, inputs).named(try_missing_days=not (witness or is_open))
    remarks = [*on_reading(claim), *[UNSETTLED] * is_open]
    rows: list[Row] = [
        (Text("Verdict", "Befund"), verdict),
        (Text("Claimed", "Angegeben"), claim.value),
        (Text("Our figure", "Berechnet"), claim.ours),
        (Text("Difference", "Differenz"), claim.value - claim.ours),
        (Text("Decimals compared", "Verglichene Nachkommastellen"), claim.decimals_in_our_unit),
    ]
    further: list[Row] = [
        (Text("Compared", "Verglichen"), claim.subject),
        (Text("Inputs that give it", "Passende Eingaben"), witness),
        (Text("Remark", "Hinweis"), remarks and joined(*remarks)),
        (Item.WARNING.value, warnings),
    ]
    further = [row for row in further if row[1]]
    if causes:
        rows.append((Text("Cause", "Mögliche Ursache"), joined(*causes, separator="; ")))
    elif further:
        rows.append((None, None))  # formulas take the sixth row for the cause
    return rows + further
