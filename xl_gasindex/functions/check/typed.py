"""Which typed values are rounded index values, and which are a contract's exact constants."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import cached_property

from ...core.rounding import UNROUNDED
from ...core.units import is_base_year
from ...core.working import Given
from ...pricesheets.formulas.tree import Name, Node, Number, Product, bare, looks_back
from ...pricesheets.sheet.model import Row, Sheet, is_vat
from ...pricesheets.sheet.ratios import Ratios
from .figure import Figure

_SET_BY_LAW = re.compile(
    r"umlage|steuer|abgabe|entgelt|levy|levies|behg|(?<![a-z])(?:tax|gsu|gbu|bu|nep|ust|vat)(?![a-z])",
    re.I,
)
_MEASURED = re.compile(
    r"index|spot|mittel|börse|(?<![a-z])(?:mean|egix|ttf|cegh|eex|ögpi|vpi|wpi|(?-i:THE))(?![a-z])",
    re.I,
)
_AGREED_UNITS = ("EUR", "EUR/h", "EUR/Monat", "EUR/a", "%")  # wages and rates
_LOWEST_BASE = 10  # a smaller divisor is an efficiency or a heat value


def is_set_by_law(*words: str) -> bool:
    return any(map(_SET_BY_LAW.search, words))


class TypedValues:
    def __init__(self, figure: Figure) -> None:
        self._sheet, self._clause = figure.sheet, figure.clause

    def is_index_value(self, given: Given) -> bool:
        if self._sheet:
            return (given.name, given.when or "", given.values[0]) in self._of_sheet
        if self._clause:
            terms = (t for t in self._clause.terms if t.name == given.name and not t.additive)
            is_ratio = any(not is_set_by_law(term.name, term.series) for term in terms)
            return is_ratio and self._clause.round_means == UNROUNDED
        return True

    @cached_property
    def _of_sheet(self) -> set[tuple[str, object, object]]:
        sheet = self._sheet
        assert sheet
        pairs = set(ratios_in(sheet))
        bases = {base for _, base in pairs if base}
        indices = {key for key, _ in pairs} | {k for k in sheet.rows if _says_so(sheet.rows[k][0])}
        indices = {key for key in indices - bases if not _is_constant(sheet, key)}
        # A contract that rounds its index has rounded the base as well.
        indices.update(
            base
            for key, base in pairs
            if base and key in indices and not _is_constant(sheet, base)
            if all(row.rounding == UNROUNDED for row in sheet.rows[key])
        )
        rows = (row for key in indices for row in sheet.rows[key] if not row.is_percentage)
        return {(r.name, date.fromordinal(r.first) if r.first else "", r.typed) for r in rows}


def ratios_in(sheet: Sheet) -> Iterator[tuple[str, str | None]]:
    """Each name that is held against a base, and the name of that base if it has one."""
    for key in sheet.rows:
        used = sheet.reach([formula for row in sheet.rows[key] for formula in row.formulas])
        if f"{key}0" in sheet.rows and f"{key}0" not in used and key not in sheet.prices:
            yield key, f"{key}0"
    for row in sheet.every_row():
        for formula in row.formulas:
            places = Ratios(sheet, row, formula).places
            for node in formula.nodes:
                if looks_back(node) and isinstance(subject := bare(node.children[0]), Name):
                    yield subject.key, None
                elif isinstance(node, Product):
                    yield from _ratios_of(sheet, node, places.get(node, set()))


def _ratios_of(sheet: Sheet, product: Product, known: set[int]) -> Iterator[tuple[str, str | None]]:
    for place in range(1, len(product.operands)):
        value, base = map(bare, product.operands[place - 1 : place + 1])
        if product.signs[place] == "/" and isinstance(value, Name):
            size = _size(sheet, base)
            is_level = size > _LOWEST_BASE and size.normalize().as_tuple().digits != (1,)
            if place in known or (is_level and not value.key.endswith("0")):
                yield value.key, base.key if isinstance(base, Name) else None


def _size(sheet: Sheet, node: Node) -> Decimal:
    typed = sheet.rows[node.key][0].typed if isinstance(node, Name) else None
    size = node.printed if isinstance(node, Number) else typed
    return size if isinstance(size, Decimal) else Decimal(0)


def _says_so(row: Row) -> bool:
    is_named = _MEASURED.search(f"{row.name} {row.description}")
    return bool(row.role or is_base_year(row.unit) or is_named)


def _is_constant(sheet: Sheet, key: str) -> bool:
    row = sheet.rows[key][0]
    return (
        key in sheet.prices
        or (key.endswith("0") and key[:-1] in sheet.prices)
        or is_vat(key)
        or row.unit in _AGREED_UNITS
        or is_set_by_law(row.name, row.description, row.series)
        or (key in sheet.shares and not row.role and f"{key}0" not in sheet.rows)
    )
