"""The decimal mark of the numbers in a range's texts, settled for the whole range."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from ...arguments.values import unexpected
from ...core.errors import GasIndexError, refusal
from ...core.plausibility import is_near
from ...core.text import Text
from ...tables.cell.numbers import decimal_mark, read_number

_EITHER_MARK = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")


class Marks:
    def __init__(self, numbers: Iterable[str]) -> None:
        self.mark = decimal_mark(numbers)

    def read(self, digits: str) -> Decimal:
        either = _EITHER_MARK.fullmatch(digits)
        if either and either[1] == "," and self.mark == ".":
            raise refusal(
                "{found} can be a decimal or thousands, as the other numbers have a decimal point. "
                "Use one mark throughout, and none for thousands.",
                "{found} kann eine Dezimalzahl oder Tausender meinen, denn die anderen Zahlen "
                "haben einen Dezimalpunkt. Verwenden Sie überall das Komma.",
                found=digits,
            )
        number = read_number(digits, self.mark)
        if number is None:
            raise unexpected(digits, Text("a number", "eine Zahl"))
        return number.value

    def doubt(self, digits: str, *, usually_whole: bool = False) -> Text | None:
        """A lone comma is the decimal mark, but in a number that hardly has three decimals."""
        either = _EITHER_MARK.fullmatch(digits)
        if self.mark or not either or (either[1] == "," and not usually_whole):
            return None
        return _unsettled(digits, "0" if usually_whole else "")

    def has_thousands(self, digits: str, expected: Fraction | None) -> bool:
        """Whether a figure like 1.250 counts thousands, where one near `expected` is due.

        GASINDEX_CHECK reads a claim by its size alone. So that the two never read one figure
        differently, a mark that speaks against that reading leads to a refusal.
        """
        either = _EITHER_MARK.fullmatch(digits)
        if not either:
            return False
        small = Fraction(digits.replace(",", "."))
        if is_near(small * 1000, expected):
            if either[1] != self.mark:
                return True
        elif is_near(small, expected) or either[1] == (self.mark or ","):
            return False
        raise GasIndexError(_unsettled(digits, "0"))


def _unsettled(digits: str, padding: str) -> Text:
    return Text(
        "Nothing settles whether the mark in {found} is the decimal mark or separates "
        "thousands. Write {decimal} or {thousands}.",
        "Es bleibt offen, ob das Zeichen in {found} Dezimalstellen oder Tausender abtrennt. "
        "Schreiben Sie {decimal} oder {thousands}.",
        found=digits,
        decimal=digits.replace(".", ",") + padding,
        thousands=re.sub("[.,]", "", digits),
    )
