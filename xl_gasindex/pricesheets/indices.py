"""The rows that read a series: each is the mean over its window."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from typing import Any

from ..core.calculation import Calculation
from ..core.commodities import is_exchange_price
from ..core.contracts import YearOfValidity
from ..core.errors import GasIndexError, refusal, table_refusal
from ..core.options import Options
from ..core.periods import Period, month_of
from ..core.series import Series
from ..core.table import Pick, Table
from ..core.text import Text
from ..core.units import conversion, factor_between, is_base_year, is_energy_price
from ..core.windows import Window
from ..core.working import Item, Step
from ..methods.mean import mean_of_any
from .formulas.tags import Tag
from .sheet.model import Row, Sheet
from .sheet.spans import Published, Span
from .values import Value


class Indices:
    def __init__(self, calc: Calculation, sheet: Sheet, table: Table | None) -> None:
        self._calc, self._sheet, self._table = calc, sheet, table
        self._picks: dict[Row, Pick] = {}
        self._options: dict[Row, Options] = {}
        self._assumed: dict[Row, dict[Any, Any]] = {}
        self._by_day: dict[tuple[Row, int], Value] = {}
        self._values: dict[object, Value | GasIndexError] = {}

    def value(self, row: Row, day: int, validity: Callable[[], Period | None]) -> Value:
        """`validity` gives the months up to the next adjustment, if there is one."""
        if known := self._by_day.get((row, day)):
            return known
        month, span = month_of(day), row.window
        try:
            if isinstance(span, Span):
                months = _validity(row, span, month, validity)
                window = span.window(months)
                key: object = row, window, _follows_validity(row) and months
            else:
                months, window, key = Period(month, 1), None, (row, month)
            if key not in self._values:
                self._values[key] = self._attempt(row, day, window, months)
        except GasIndexError as error:
            raise row.mistake(error.reason) from None
        found = self._values[key]
        if isinstance(found, GasIndexError):
            raise found.with_traceback(None)
        if not needs_validity(row):
            self._by_day[row, day] = found
        return found

    def series(self, row: Row) -> Series:
        return self._pick(row).series

    def _attempt(
        self, row: Row, day: int, window: Window | None, validity: Period
    ) -> Value | GasIndexError:
        if row not in self._options:
            closed = self._calc.options.closed
            if "closed" in row.options:
                closed = closed._replace(closed=closed.closed | row.options["closed"].closed)
            self._options[row] = replace(self._calc.options, **{**row.options, "closed": closed})
        calc = self._calc.apart(self._options[row])
        calc.assumed = self._assumed.setdefault(row, {})
        try:
            if isinstance(row.window, Span) and window:
                value = self._mean(calc, row, row.window, day, window, validity)
            elif isinstance(row.window, Published):
                value = self._published(calc, row, row.window, day)
        except GasIndexError as error:
            return row.mistake(error.reason, general=error.general)
        value.exact = calc.rounded(value.unrounded, row.rounding, name=row.name)
        value.working = calc.working
        if calc.warnings:
            value.doubts = tuple(map(row.about, calc.warnings.values()))
            value.working = [
                s for s in calc.working if not (isinstance(s, Step) and s.item is Item.WARNING)
            ]
        return value

    def _mean(
        self, calc: Calculation, row: Row, span: Span, day: int, window: Window, validity: Period
    ) -> Value:
        pick = self._pick(row)
        if not pick.is_whole:
            calc.warn(_partly(row, pick))
        if not span.anchor and not span.pinned and _follows_validity(row):
            self._doubt_moving_base(calc, row)
        window = window._replace(unit=row.unit) if row.unit else window
        mean = mean_of_any(
            calc, pick.series, window, validity, name=row.name, is_base=not span.anchor
        )
        unit = mean.reading.unit
        is_traded = is_energy_price(unit) or is_exchange_price(pick.series)
        tag = Tag(unit, row.name, is_exchange_price=is_traded)
        when = mean.reading.window.describe()
        return Value(row, day, mean.value, mean.value, tag, window=when, series=pick.series.name)

    def _doubt_moving_base(self, calc: Calculation, row: Row) -> None:
        if len(self._sheet.rows[row.key]) == 1 and self._sheet.prices:
            calc.warn(
                Text(
                    "Its window is fixed, but its contract changes with each adjustment. For a "
                    "base, name the contract, as in contract=Cal-21.",
                    "Der Zeitraum ist fest, der Kontrakt wechselt aber mit jeder Anpassung. Nennen "
                    "Sie für eine Basis den Kontrakt, etwa contract=Cal-21.",
                )
            )

    def _published(self, calc: Calculation, row: Row, method: Published, day: int) -> Value:
        table = self._required_table()
        named = row.series or (row.name if table.has(row.name) else "")
        calc.options = replace(calc.options, series=named)
        calc.note(Item.METHOD, remark=method.name, name=row.name)
        value = calc.rounded(
            method.compute(calc, table, month_of(day)), method.rounding, name=row.name
        )
        means = (step.reading.unit for step in calc.working if not isinstance(step, Step))  # type: ignore[union-attr]
        unit = next(means, "") if method.unit is None else method.unit
        if (factor := conversion(value, unit, row.unit)) != 1:
            value *= factor
            calc.note(Item.INDEX, value, row.unit, name=row.name)
        tag = Tag(row.unit or unit, row.name, is_exchange_price=True)
        return Value(row, day, value, value, tag, window=date.fromordinal(day), series=method.name)

    def _required_table(self) -> Table:
        if self._table is None:
            raise table_refusal(
                "It reads a series, and the argument table is blank. Give the table.",
                "Sie liest eine Reihe, das Argument table ist aber leer. Geben Sie die Tabelle an.",
            )
        return self._table

    def _pick(self, row: Row) -> Pick:
        if row not in self._picks:
            pick = self._found(row)
            unit = pick.series.stated_unit
            if factor_between(unit, row.unit) is None:
                raise _other_unit(row, unit)
            if not pick.is_whole:
                self._refuse_shared(row, pick)
            self._picks[row] = pick
        return self._picks[row]

    def _found(self, row: Row) -> Pick:
        table = self._required_table()
        wanted = row.series or row.name
        readers = {other.series or other.name for other in self._sheet.every_row() if other.window}
        if len(readers) == 1 and not table.has(wanted) and _is_nameless(table):
            wanted = ""
        if wanted and not table.has(wanted) and not _is_nameless(table):
            raise table_refusal(
                "The table has no series '{wanted}'. Write one of these under Series: {choices}.",
                "Die Tabelle hat keine Reihe „{wanted}“. Schreiben Sie unter Reihe eine von "
                "diesen: "
                "{choices}.",
                wanted=wanted,
                choices=table.choices(),
            )
        return table.pick(wanted, base_year=int(row.unit[:4]) if is_base_year(row.unit) else None)

    def _refuse_shared(self, row: Row, pick: Pick) -> None:
        for other in self._sheet.every_row():
            name = other.series or other.name
            if isinstance(other.window, Span) and name != (row.series or row.name):
                try:
                    is_shared = self._found(other).column == pick.column
                except GasIndexError:
                    continue
                if is_shared:
                    raise table_refusal(
                        "'{one}' and '{other}' both fit the column '{heading}'. Write each "
                        "series' whole heading under Series.",
                        "„{one}“ und „{other}“ passen beide zur Spalte „{heading}“. Schreiben Sie "
                        "unter Reihe jeweils die ganze Überschrift.",
                        one=row.series or row.name,
                        other=name,
                        heading=pick.heading,
                    )


def _is_nameless(table: Table) -> bool:
    return len(table.choices()) == 1 and not table.series().name


def _follows_validity(row: Row) -> bool:
    contract = row.options.get("contract")
    return contract == "delivery" or isinstance(contract, YearOfValidity)


def needs_validity(row: Row) -> bool:
    """Whether its value depends on when the price that uses it is next adjusted."""
    span = row.window
    if not isinstance(span, Span) or span.pinned or (span.notation and span.notation.valid):
        return False
    return span.last is None or row.options.get("contract") == "delivery"


def _validity(row: Row, span: Span, month: int, until_next: Callable[[], Period | None]) -> Period:
    if not needs_validity(row):
        return span.pinned or Period(month, (span.notation and span.notation.valid) or 1)
    if validity := until_next():
        return validity
    raise refusal(
        "The delivery period runs to a price's next regular adjustment, and there is none here. "
        "Write a window with its months of validity, such as 6-3-6.",
        "Der Lieferzeitraum reicht bis zur nächsten regelmäßigen Anpassung eines Preises, und die "
        "gibt es hier nicht. Schreiben Sie einen Zeitraum mit Monaten der Gültigkeit, wie 6-3-6.",
    )


def _partly(row: Row, pick: Pick) -> Text:
    return Text(
        "'{wanted}' is only a part of the heading '{heading}'. If that series is meant, write its "
        "whole heading under Series.",
        "„{wanted}“ ist nur ein Teil der Überschrift „{heading}“. Ist diese Reihe gemeint, "
        "schreiben Sie unter Reihe die ganze Überschrift.",
        wanted=row.series or row.name,
        heading=pick.heading,
    )


def _other_unit(row: Row, unit: str) -> GasIndexError:
    if is_base_year(row.unit):
        return table_refusal(
            "The base year is {wanted}, and the series is {unit}. Rebasing is no constant factor: "
            "use the series on that base year, or read the base value from the series too.",
            "Das Basisjahr ist {wanted}, die Reihe hat aber {unit}. Umbasieren ist kein fester "
            "Faktor: Verwenden Sie die Reihe zu diesem Basisjahr oder lesen Sie auch den Basiswert "
            "aus der Reihe.",
            wanted=row.unit,
            unit=unit,
        )
    return table_refusal(
        "The unit is {wanted}, and the series is in {unit}, which cannot be converted to it.",
        "Die Einheit ist {wanted}; die Reihe ist in {unit} angegeben und lässt sich nicht "
        "umrechnen.",
        wanted=row.unit,
        unit=unit,
    )
