"""A number with its unit and its printed decimals."""

from decimal import Decimal
from typing import NamedTuple


class Quantity(NamedTuple):
    """A number with what its cell says beside it."""

    value: Decimal
    unit: str = ""
    flag: str = ""
