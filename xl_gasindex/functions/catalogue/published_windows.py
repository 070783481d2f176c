"""Reads a price sheet, in which a published method may stand as a row's window."""

from fractions import Fraction
from functools import partial

from ...core.calculation import Calculation
from ...core.periods import Period
from ...core.table import Table
from ...pricesheets.sheet.reader import read_sheet
from ...pricesheets.sheet.spans import Published
from ..declaration import Takes
from ..method import Method
from . import ewe, indices


def _as_window(method: Method) -> Published:
    """The method for the period that a month lies in, with its optional arguments left out."""
    _, period_parameter, *optional, _ = method.parameters

    def compute(calc: Calculation, table: Table, month: int) -> Fraction:
        validity = period_parameter.read(Period(month, 1).first_date)
        figure = method.compute(calc, table, validity, *[None] * len(optional))
        assert isinstance(figure, Fraction)
        return figure

    has_base = any(parameter.name == "base" for parameter in optional)
    unit = "" if has_base else str(method.unit) or None
    return Published(method.name, compute, method.rounding, unit)


_PUBLISHED = {
    method.name: _as_window(method)
    for method in (*indices.DECLARED, *indices.OEGPI_FAMILY, *ewe.DECLARED)
    if method.parameters[0].takes is Takes.TABLE
}
read_with_methods = partial(read_sheet, published=_PUBLISHED)
