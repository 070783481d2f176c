"""The slips of price sheets, each as the sheet that a supplier has in fact computed."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ...core.errors import GasIndexError
from ...core.rounding import UNROUNDED
from ...core.text import Text, formula
from ...core.units import is_base_year
from ...pricesheets.sheet.model import NEVER, Row, Sheet
from .figure import Figure
from .typed import ratios_in

Rows = dict[str, Sequence[Row]]
Changed = tuple[list[Any], Text]  # the call's arguments, and the cause

OLD_BASE = Text("the old base after a rebasing", "alte Basis nach einer Umbasierung")
_USUAL_VAT = (19, 7, 20)  # Germany, its rate for heat from 2022 to 2024, and Austria


def old_bases(figure: Figure, sheet: Sheet) -> Iterator[Changed]:
    """A base that got a new row keeps the value of the row before."""
    used = _used(figure, sheet)
    bases = dict.fromkeys(base for _, base in ratios_in(sheet) if base in used)
    kept: Rows = {}
    for key in filter(None, bases):
        rows = [row for row in sheet.rows[key] if row.first <= figure.day.toordinal()]
        if len(rows) > 1:
            later = [_with_value_before(figure, new) for _, new in pairwise(rows)]
            kept[key] = [rows[0], *later]
    for some, names in _each_and_all(kept):
        yield figure.with_rows(some), _naming(OLD_BASE, names)


def old_series(figure: Figure, sheet: Sheet) -> Iterator[Changed]:
    """The reverse: the base was brought up to date, and the index is read from its old series."""
    used, day = _used(figure, sheet), figure.day.toordinal()
    text = Text("the old series after a rebasing", "alte Reihe nach einer Umbasierung")
    for key, base in dict.fromkeys(ratios_in(sheet)):
        rows = [row for row in sheet.rows[key] if row.first <= day and row.window]
        if base not in used or not base or len(rows) < 2:
            continue
        old, new = rows[-2:]
        if is_base_year(old.unit) and old.unit != new.unit:
            with suppress(GasIndexError):
                value = figure.history.on(base, day).exact
                stale = replace(_typed(sheet.required_row(base, day), value), unit=old.unit)
                kept: Rows = {
                    key: [*rows[:-1], replace(old, first=new.first, last=new.last)],
                    base: [*(row for row in sheet.rows[base] if row.first < stale.first), stale],
                }
                yield figure.with_rows(kept), _naming(text, [new.name])


def values_before(figure: Figure, sheet: Sheet) -> Iterator[Changed]:
    """An index, a levy, a billed price or the rate of VAT was not brought up to date."""
    bases = {base for _, base in ratios_in(sheet)}
    kept: Rows = {}
    for key in (key for key in _used(figure, sheet) if key not in bases):
        with suppress(GasIndexError):
            if stale := _stale_row(figure, sheet, key):
                kept[key] = [*(row for row in sheet.rows[key] if row.first < stale.first), stale]
    text = Text("the value of the period before", "Wert der Vorperiode")
    for some, names in _each_and_all(kept):
        yield figure.with_rows(some), _naming(text, names)


def _stale_row(figure: Figure, sheet: Sheet, key: str) -> Row | None:
    """A row that keeps the earlier value, if the name has moved since."""
    history, last = figure.history, figure.adjustment
    if figure.is_bill:
        day = figure.arguments[-2].toordinal()
        row = sheet.required_row(key, day)
        if row.typed is None and key not in sheet.prices:
            return None
        old, new = history.on(key, day), history.on(key, figure.day.toordinal())
        old = history.on(key, day - 1) if old.exact == new.exact else old
    elif last and key != last.row.key and (before := history.before(last.moment)):
        day, row = last.day, sheet.required_row(key, last.day)
        if row.formula and key not in sheet.prices:
            return None
        old, new = history.earlier(key, day, before), history.value(key, last.moment)
    else:
        return None
    return (
        replace(_typed(row, old.exact), first=day, last=NEVER) if old.exact != new.exact else None
    )


def without_roundings(figure: Figure, sheet: Sheet) -> Iterator[Changed]:
    own = figure.named and figure.named.row.key
    unrounded: Rows = {
        key: [replace(row, rounding=UNROUNDED) for row in sheet.rows[key]]
        for key in _used(figure, sheet)
        if key != own and any(row.rounding != UNROUNDED for row in sheet.rows[key])
    }
    text = Text("not rounded as the sheet says", "nicht nach dem Preisblatt gerundet")
    for some, names in _each_and_all(unrounded):
        yield figure.with_rows(some), _naming(text, names)


def vat_rates(figure: Figure) -> Sequence[Fraction | int]:
    """The sheet's own on that day, if it has one."""
    sheet, day = figure.sheet, figure.day.toordinal() if figure.sheet else 0
    if sheet and sheet.vat:
        with suppress(GasIndexError):
            return [figure.history.on(sheet.vat, day).exact]
    return _USUAL_VAT


def other_vat_rates(figure: Figure) -> Sequence[Fraction | int]:
    """Heat has changed its rate twice, and a notice may have the wrong one."""
    own = vat_rates(figure)
    return [rate for rate in _USUAL_VAT if rate not in own]


def _used(figure: Figure, sheet: Sheet) -> list[str]:
    if figure.named is None:
        return list(sheet.rows)
    formulas = [formula for row in sheet.rows[figure.named.row.key] for formula in row.formulas]
    return sheet.reach(formulas, through_prices=True)


def _with_value_before(figure: Figure, row: Row) -> Row:
    try:
        return _typed(row, figure.history.on(row.key, row.first - 1).exact)
    except GasIndexError:
        return row


def _typed(row: Row, value: Fraction) -> Row:
    return replace(row, typed=value, formula=None, window=None, condition=None)


def _each_and_all(changes: Rows) -> Iterator[tuple[Rows, list[str]]]:
    for key, rows in changes.items():
        yield {key: rows}, [rows[0].name]
    if len(changes) > 1:
        yield changes, [rows[0].name for rows in changes.values()]


def _naming(cause: Text, names: list[str]) -> Text:
    return formula("{} ({})", cause, names)
