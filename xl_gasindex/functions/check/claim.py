"""A claimed figure, and what of our result it is held against."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ...core.errors import GasIndexError, refusal
from ...core.exact import nearest_whole, printed_decimals, scaled
from ...core.plausibility import is_near
from ...core.quantity import Quantity
from ...core.rounding import UNROUNDED, Mode
from ...core.text import Text, formula, joined
from ...core.units import PERCENT, factor_between
from ...tables.cell.numbers import doubts_of_mark, fits_either_mark, read_number
from ...tables.cell.plain import Cell, as_rows, shown
from ..method import Result
from .figure import Figure

LEAST_DECIMALS = 2
_ENOUGH_DIGITS = 4  # 28.35 may stand for 28.3456, but 0.02 not for 0.01618
_MOST_DIGITS = 12  # further ones are the noise of a spreadsheet's floats
_NEAR_POINTS = 5
_PERCENT_IN_WORDS = re.compile(r"(?:prozent|per ?cent|v\. ?h\.?)\s*$", re.I)
_NET_OR_GROSS = re.compile(r"\b(?:netto|brutto|net|gross|ust|mwst|vat)\b", re.I)


@dataclass(frozen=True)
class Claim:
    figure: Figure
    printed: Decimal
    decimals: int  # of the printed number, that are compared
    factor: Fraction = Fraction(1)  # into our unit
    is_change: bool = False  # in percent of the figure before
    doubts: tuple[Text, ...] = ()

    @property
    def step(self) -> Fraction:
        """One unit of its last digit, in our unit."""
        return self.factor / Fraction(10) ** self.decimals

    @property
    def value(self) -> Fraction:
        return Fraction(self.printed) * self.factor

    @property
    def units(self) -> int:
        return self.in_units(self.value)

    @property
    def shown_decimals(self) -> int:
        return printed_decimals(self.printed)

    @property
    def decimals_in_our_unit(self) -> int:
        """Negative where its last digit counts tens or more."""
        size = scaled(Decimal(1), self.step).normalize()
        return -size.adjusted() if size.as_tuple().digits == (1,) else self.decimals

    def in_units(self, value: Fraction) -> int:
        """As the claim would print it, in units of its last digit."""
        return nearest_whole(*(value / self.step).as_integer_ratio())

    def readings(self, result: Result) -> list[Fraction]:
        """The figures that a supplier may rightly print for this result. The first is ours."""
        if self.is_change:
            return self._changes(result)
        rounding = self.figure.ours.calc.rounding
        if rounding.decimals is None:
            return [result.unrounded]
        own = Fraction(1, 10**rounding.decimals)
        is_usual = rounding.mode is Mode.COMMERCIAL and rounding.multiple == 1
        shows_unrounded = self.step < own or (self.step > own and is_usual)
        return [result.value, result.unrounded] if shows_unrounded else [result.value]

    def is_given_by(self, result: Result) -> bool:
        return self.units in map(self.in_units, self.readings(result))

    @property
    def ours(self) -> Fraction:
        readings = self.readings(self.figure.ours)
        fitting = (r for r in readings if self.is_change and self.in_units(r) == self.units)
        return next(fitting, readings[0])

    @property
    def subject(self) -> Text | None:
        """What was compared, where the function's name does not say it."""
        figure = self.figure
        if self.is_change and (before := figure.before(figure.ours)):
            return Text(
                "change in % {since}: from {old} to {new}",
                "Änderung in % {since}: von {old} auf {new}",
                since=figure.since,
                old=before[0],
                new=figure.ours.value,
            )
        if figure.name or (self.factor != 1 and figure.unit):
            unit = figure.unit and formula("in {}", figure.unit)
            return joined(figure.name, unit, separator=", ")
        return None

    def _changes(self, result: Result) -> list[Fraction]:
        """A notice prints the change of its rounded prices, or the rate that its formula gave."""
        try:
            before = self.figure.before(result)
        except GasIndexError as error:
            raise refusal(
                "Argument claimed: a figure in % is taken as the change {since}. {cause}",
                "Argument claimed: Eine Angabe in % gilt als Änderung {since}. {cause}",
                since=self.figure.since,
                cause=error.reason,
            ) from None
        if before is None or not all(before):
            raise refusal(
                "Argument claimed: a figure in % is held against the change of a price, and here "
                "no price goes before. Give the figure itself, or choose a later day.",
                "Argument claimed: Eine Angabe in % wird mit der Änderung eines Preises "
                "verglichen, hier geht aber kein Preis voraus. Geben Sie die Zahl selbst an oder "
                "wählen Sie einen späteren Tag.",
            )
        pairs = [(result.value, before[0])]
        clause = self.figure.clause
        if result.calc.rounding != UNROUNDED and (clause is None or clause.chained):
            pairs.append((result.unrounded, before[1]))
        return [(new / old - 1) * 100 for new, old in pairs]


def read_claim(argument: Any, figure: Figure) -> Claim:
    cell, number = _one_number(argument)
    doubts = tuple(doubts_of_mark([cell]).values())
    claim = Claim(figure, number.value, number.decimals, doubts=doubts)
    if number.unit == PERCENT:
        claim = _in_percent(claim, is_signed=str(cell).lstrip()[:1] in "+-−")
    elif number.unit:
        claim = _perhaps_in_thousands(_converted(claim, number), cell, doubts)
    else:
        claim = _perhaps_in_thousands(claim, cell, doubts)
        claim = _perhaps_in_percent(claim, is_text=isinstance(cell, str))
    if not isinstance(cell, str):
        claim = replace(claim, decimals=max(claim.decimals, _least_decimals(claim)))
    most = _MOST_DIGITS - 1 - claim.printed.adjusted()
    return replace(claim, decimals=min(claim.decimals, max(most, LEAST_DECIMALS)))


def _one_number(argument: Any) -> tuple[Cell, Quantity]:
    cells = [cell for row in as_rows(argument) for cell in row]
    cell = cells[0] if len(cells) == 1 else None
    if isinstance(cell, str):
        if _NET_OR_GROSS.search(cell):
            raise refusal(
                "Argument claimed: found '{found}'. Give the figure without the word on VAT. For "
                "a gross price, name the price sheet's row that computes it.",
                "Argument claimed: Gefunden wurde „{found}“. Geben Sie die Zahl ohne den Zusatz "
                "zur Umsatzsteuer an. Nennen Sie für einen Bruttopreis die Zeile des Preisblatts, "
                "die ihn berechnet.",
                found=shown(cell),
            )
        cell = _PERCENT_IN_WORDS.sub("%", cell)
    number = read_number(cell)
    if not number or not (number.value or isinstance(cell, str)):  # a blank can arrive as 0
        raise refusal(
            "Argument claimed: found '{found}'. Give the one figure that is to be checked; a 0 "
            "as text.",
            "Argument claimed: Gefunden wurde „{found}“. Erwartet wird die eine Zahl, die geprüft "
            "werden soll; eine 0 als Text.",
            found=" | ".join(map(shown, cells[:3])),
        )
    return cell, number


def _least_decimals(claim: Claim) -> int:
    """A number in a cell has lost its trailing zeros: 28.30 must not match 28.3456 as "28.3"."""
    call, rounding = claim.figure.call, claim.figure.ours.calc.rounding
    if claim.is_change or claim.factor != 1:
        return LEAST_DECIMALS
    prescribed = rounding.decimals or 0
    if call.options.decimals:
        return max(prescribed, LEAST_DECIMALS)
    if rounding != call.method.rounding:
        enough = _ENOUGH_DIGITS - 1 - claim.printed.adjusted()
        return max(min(prescribed, enough), LEAST_DECIMALS)
    return LEAST_DECIMALS


def _perhaps_in_thousands(claim: Claim, cell: Cell, doubts_replaced: tuple[Text, ...]) -> Claim:
    """The size of our figure settles whether "1.050" has a decimal mark."""
    if not (fits_either_mark(cell) and is_near(claim.value * 1000, claim.figure.ours.value)):
        return claim
    whole = claim.printed.scaleb(3)
    doubt = Text(
        "The claim '{found}' is read as {whole}, with a thousands separator.",
        "Die Angabe „{found}“ wird als {whole} gelesen, mit Tausendertrennzeichen.",
        found=shown(cell),
        whole=whole,
    )
    others = (other for other in claim.doubts if other not in doubts_replaced)
    return replace(claim, printed=whole, decimals=0, doubts=(doubt, *others))


def _in_percent(claim: Claim, *, is_signed: bool) -> Claim:
    """An index is a percentage of its base, unless a sign says that its change is meant."""
    figure = claim.figure
    if figure.unit == PERCENT:
        return claim
    if figure.index_scale and not is_signed:
        return replace(claim, factor=Fraction(figure.index_scale, 100))
    if figure.named and figure.named.row.is_percentage:
        return replace(claim, factor=Fraction(1, 100))
    return replace(claim, is_change=True)


def _converted(claim: Claim, number: Quantity) -> Claim:
    figure = claim.figure
    is_index = figure.index_scale and not number.unit.endswith("=100")
    factor = None if is_index else factor_between(number.unit, figure.unit)
    if factor is None:
        raise refusal(
            "Argument claimed: {claimed} {unit} cannot be compared with our figure, which is "
            "{ours}. Check that the two are the same thing.",
            "Argument claimed: {claimed} {unit} lässt sich nicht mit der berechneten Zahl "
            "vergleichen, denn sie ist {ours}. Prüfen Sie, ob beide dasselbe meinen.",
            claimed=number.value,
            unit=number.unit,
            ours=Text("in {unit}", "in {unit} angegeben", unit=figure.unit)
            if figure.unit
            else Text("an index", "ein Index"),
        )
    if figure.unit or figure.index_scale:
        return replace(claim, factor=factor)
    doubt = Text(
        "Our figure has no unit, and is taken to be in {unit} as the claim is. State its unit "
        "with the price or in the table's heading.",
        "Die berechnete Zahl hat keine Einheit und gilt wie die Angabe als {unit}. Nennen Sie ihre "
        "Einheit beim Preis oder in der Überschrift der Tabelle.",
        unit=number.unit,
    )
    return replace(claim, doubts=(*claim.doubts, doubt))


def _perhaps_in_percent(claim: Claim, *, is_text: bool) -> Claim:
    """A cell that shows 4.23 % passes 0.0423, and no positive price is claimed as −4.23."""
    ours = claim.figure.ours.value
    if is_near(claim.value, ours):
        return claim
    is_negative = claim.value < 0 < ours
    as_typed = _in_percent(claim, is_signed=is_negative)
    hundredfold = scaled(claim.printed, Fraction(100))
    as_formatted = replace(as_typed, printed=hundredfold, decimals=printed_decimals(hundredfold))
    try:
        rate = as_typed.ours
    except GasIndexError:
        return claim
    near = max(abs(rate) / 2, _NEAR_POINTS * as_typed.factor)
    readings = [as_typed] if is_negative and as_typed.is_change else []
    if not is_text and (readings or abs(as_formatted.value - rate) <= near):
        readings.append(as_formatted)
    chosen = min(readings, key=lambda reading: abs(reading.value - rate), default=None)
    if chosen is None or abs(chosen.value - rate) >= abs(claim.value - ours):
        return claim
    doubt = Text(
        "The claim {found} is read as {percent} %. Give it as text with its unit or % sign, so "
        "that nothing is left open.",
        "Die Angabe {found} wird als {percent} % gelesen. Geben Sie sie als Text mit Einheit oder "
        "Prozentzeichen an, damit nichts offen bleibt.",
        found=claim.printed,
        percent=chosen.printed,
    )
    return replace(chosen, doubts=(*claim.doubts, doubt))
