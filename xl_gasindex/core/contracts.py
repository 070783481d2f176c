"""Which contract counts on which day."""

from collections.abc import Collection
from typing import Literal, NamedTuple

from .periods import Period

_LETTERS = {1: "M", 3: "Q", 6: "S", 12: "Y"}


class Rolling(NamedTuple):
    """A contract named from the trading day: M+1, Q+2, S+1, Y+1."""

    months: int
    ahead: int

    def traded_in(self, month: int) -> Period:
        return Period.around(month, self.months, season=self.months == 6).later(self.ahead)

    @property
    def label(self) -> str:
        return f"{_LETTERS[self.months]}+{self.ahead}"


class YearOfValidity(NamedTuple):
    """A calendar year named from the start of validity: Cal+0, Cal+1."""

    ahead: int

    def valid_from(self, month: int) -> Period:
        return Period.around(month, 12).later(self.ahead)


FRONT_MONTH = Rolling(1, 1)
ROLLING_MONTHS = {letter: months for months, letter in _LETTERS.items()}

Contract = Period | Rolling
ContractChoice = Contract | YearOfValidity | Literal["delivery"]


def delivery_contracts(validity: Period, listed: Collection[Period]) -> tuple[Period, ...]:
    """The contracts that cover a period of validity.

    A table with one kind of contract settles the kind. Otherwise it is the period's own
    contract, or its quarters (a half-year has no contract), or its months.
    """
    lengths = {contract.months for contract in listed if contract.is_traded}
    if len(lengths) == 1:
        (months,) = lengths
    elif validity.is_traded:
        months = validity.months
    else:
        months = 3 if validity.start % 3 == validity.months % 3 == 0 else 1
    covered = range(validity.start, validity.last + 1)
    return tuple(sorted({Period.around(month, months, season=months == 6) for month in covered}))
