"""GASINDEX_CHECK: a supplier's figure held against ours."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..core.errors import GasIndexError, refusal
from ..core.exact import printed_decimals
from ..core.rounding import Rounding
from ..core.text import Text, joined
from ..core.units import EUR_MWH, in_eur_mwh
from ..core.working import Item
from ..tables.cell.numbers import read_number
from ..tables.cell.plain import as_rows, shown
from .causes import Retracing
from .declaration import Function, Outcome, output
from .explain import function_named, language_among
from .method import Call, Method

_MATCHES = Text("matches", "stimmt")
_WITHIN = Text("within input rounding", "innerhalb der Rundung der Eingaben")
_DIFFERS = Text("differs", "weicht ab")
_USUAL_DECIMALS = 2


@dataclass(frozen=True)
class Check(Function):
    methods: Mapping[str, Method]

    def call(self, arguments: Sequence[Any]) -> Outcome:
        padded: list[Any] = [*arguments, *[None] * (2 - len(arguments))]
        claimed, name, *others = padded
        lang = language_among(others)
        try:
            call = Call(function_named(name, self.methods), others)
            rows = _verdict(call, _claimed(claimed, call))
            cells = [[output(value, call.lang) for value in row] for row in rows]
            return Outcome(cells, warnings=call.warnings)
        except GasIndexError as error:
            raise error.spoken(lang) from None


def _claimed(argument: Any, call: Call) -> Decimal:
    cells = [cell for row in as_rows(argument) for cell in row]
    number = read_number(cells[0]) if len(cells) == 1 else None
    if not number or not number.value:
        raise refusal(
            "Argument claimed: found '{found}'. Give the one figure that is to be checked.",
            "Argument claimed: Gefunden wurde „{found}“. Erwartet wird die eine Zahl, die geprüft "
            "werden soll.",
            found=" | ".join(map(shown, cells[:3])),
        )
    claimed = number.value
    if not isinstance(cells[0], str):
        # A number in a cell has lost its trailing zeros: 17.00 must not match 16.57 as "17".
        asked = call.options.decimals and call.options.decimals.decimals
        least = asked if asked is not None else printed_decimals(claimed) or _USUAL_DECIMALS
        claimed = Rounding(max(least, printed_decimals(claimed))).to_decimal(Fraction(claimed))
    return in_eur_mwh(claimed, number.unit) if call.method.unit == EUR_MWH else claimed


def _verdict(call: Call, claimed: Decimal) -> list[tuple[Text, object]]:
    if call.arguments.spills:
        raise refusal(
            "One figure is checked at a time. Give single values in place of the range.",
            "Geprüft wird je eine Zahl. Geben Sie statt des Bereichs einzelne Werte an.",
        )
    ours = call.result()
    if ours.calc.stopped:
        raise ours.calc.stopped
    if not ours.has_figure:
        raise refusal(
            "{name} gives a table, and no one figure that could be checked.",
            "{name} liefert eine Tabelle und keine einzelne Zahl, die sich prüfen ließe.",
            name=call.method.name,
        )
    retracing = Retracing(call, ours, claimed)
    verdict, causes = _MATCHES, []
    if not retracing.reproduces(ours):
        verdict = _WITHIN if retracing.within_input_rounding() else _DIFFERS
        causes = retracing.causes(try_missing_days=verdict is _DIFFERS)
    rows: list[tuple[Text, object]] = [
        (Text("Verdict", "Befund"), verdict),
        (Text("Claimed", "Angegeben"), claimed),
        (Text("Our figure", "Berechnet"), ours.value),
        (Text("Difference", "Differenz"), retracing.claimed - ours.value),
        (Text("Decimals compared", "Verglichene Nachkommastellen"), retracing.printed.decimals),
    ]
    if causes:
        rows.append((Text("Cause", "Mögliche Ursache"), joined(*causes, separator="; ")))
    if call.warnings:
        rows.append((Item.WARNING.value, " ".join(call.warnings)))
    return rows
