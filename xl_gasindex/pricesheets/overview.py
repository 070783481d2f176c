"""All that a supplier's notice states for a day: the prices, and the values behind them."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from typing import NamedTuple

from ..core.calculation import Calculation
from ..core.errors import GasIndexError, refusal
from ..core.exact import printed_decimals
from ..core.rounding import Rounding
from ..core.text import Text, formula, joined, say
from ..core.working import Item, WindowMean
from .bills.stretches import vat_on
from .formulas.inserted import inserted
from .history import History
from .prices import lines
from .shares import shares
from .sheet.model import ALWAYS, Role, Row
from .sheet.spans import Published, Span
from .values import Adjustment, Value
from .working import MET, NOT_MET, STAYS, record, with_numbers

_MOST_DECIMALS = 6  # shown of a figure that the sheet does not round
_CENTS = 2


class Kind(Enum):
    """In the order of the rows."""

    PRICE = Item.PRICE.value
    PART = Text("Part of a formula", "Hilfsgröße")
    INPUT = Text("Input", "Größe")
    BASE = Item.BASE.value
    VAT = Item.VAT.value
    ADJUSTMENT = Item.ADJUSTMENT.value
    WARNING = Item.WARNING.value


class Detail(NamedTuple):
    """`old` is of the day before the sheet's last adjustment, `before` of the price's own."""

    kind: Kind
    name: str = ""
    description: str = ""
    unit: str = ""
    value: Fraction | GasIndexError | None = None
    gross: Fraction | None = None
    decimals: int | None = None
    since: date | None = None
    old: Fraction | None = None
    old_gross: Fraction | None = None
    change: Fraction | None = None
    fuel: Fraction | None = None
    before: Fraction | None = None
    formula: object = ""
    numbers: object = ""
    condition: object = ""
    series: str = ""
    window: object = ""
    old_window: object = ""
    source: str = ""
    remark: object = ""


HEADINGS = (
    Text("Kind", "Art"),
    formula("Name"),
    Text("Description", "Bezeichnung"),
    Text("Unit", "Einheit"),
    Text("Value", "Wert"),
    Item.GROSS.value,
    Text("Decimals", "Stellen"),
    Text("Since", "Seit"),
    Text("Old", "Bisher"),
    Text("Old gross", "Bisher brutto"),
    Text("Change in %", "Änderung in %"),
    Text("Fuel's share in %", "Anteil Brennstoff in %"),
    Text("Before its own adjustment", "Vor der eigenen Anpassung"),
    Text("Formula", "Formel"),
    Text("With numbers", "Mit Zahlen"),
    Item.CONDITION.value,
    Text("Series", "Reihe"),
    Text("Window", "Zeitraum"),
    Text("Old window", "Bisheriger Zeitraum"),
    Text("Source", "Quelle"),
    Text("Remark", "Hinweis"),
)


def details(calc: Calculation, history: History, day: date) -> list[Detail]:
    """The warnings are those of the whole history up to that day."""
    earlier = calc.apart()
    lines(earlier, history, day)
    for doubt in earlier.warnings.values():
        calc.warn(doubt)
    overview = _Overview(calc, history, day.toordinal())
    rows = [*overview.rows(), Detail(Kind.ADJUSTMENT, since=date.fromordinal(overview.since))]
    rows += (Detail(Kind.WARNING, remark=doubt) for doubt in calc.warnings.values())
    return sorted(rows, key=lambda row: list(Kind).index(row.kind))


class _Overview:
    def __init__(self, calc: Calculation, history: History, day: int) -> None:
        self._calc, self._history, self._day = calc, history, day
        sheet = self._sheet = history.sheet
        begun = (key for key in sheet.prices if history.days.start(key) <= day)
        self._due = {k: history.due(k, ALWAYS, day)[-1] for k in begun if sheet.row_on(k, day)}
        if not self._due:
            raise refusal(
                "No price is in force on {day}. Choose another day, or check From and Until.",
                "Am {day} gilt kein Preis. Wählen Sie einen anderen Tag oder prüfen Sie ab und "
                "bis.",
                day=date.fromordinal(day),
            )
        self._has_fuel = any(row.role is Role.FUEL for row in sheet.every_row())
        taxed = sheet.rows[sheet.vat] if sheet.vat else ()
        edges = (edge for row in taxed for edge in (row.first, row.last + 1))
        self.since = max(self._due.values())
        for edge in sorted(edge for edge in edges if self.since < edge <= day):
            self.since = edge if self._rate(edge) != self._rate(edge - 1) else self.since

    def rows(self) -> Iterator[Detail]:
        used: dict[object, Detail] = {}
        for key in self._due:
            try:
                now = self._history.in_force(key, self._day)
            except GasIndexError as error:
                if error.general:
                    raise
                row = self._sheet.required_row(key, self._day)
                yield Detail(
                    Kind.PRICE, row.name, row.description, row.unit, error, remark=error.reason
                )
                continue
            old = self._in_force(key, self.since - 1)
            record(self._calc, self._history, [now.value, *([old.value] if old else [])])
            yield self._price(key, now, old)
            for detail in self._inputs(now, old):
                same = detail.name, detail.value, say(detail.window, "en")
                if same not in used or detail.old not in (None, detail.value):
                    used[same] = detail
        yield from used.values()
        yield self._vat()

    def _in_force(self, key: str, day: int) -> Adjustment | None:
        try:
            return self._history.in_force(key, day)
        except GasIndexError:
            return None

    def _rate(self, day: int) -> Fraction | None:
        try:
            return vat_on(self._history, self._sheet.vat, day).exact if self._sheet.vat else None
        except GasIndexError:
            return None

    def _vat(self) -> Detail:
        if not self._sheet.vat:
            missing = Text(
                "The price sheet has no row named VAT (or USt), so there are no gross prices.",
                "Das Preisblatt hat keine Zeile namens USt, daher gibt es keine Bruttopreise.",
            )
            return Detail(Kind.VAT, remark=missing)
        try:
            vat = vat_on(self._history, self._sheet.vat, self._day)
        except GasIndexError as error:
            return Detail(Kind.VAT, self._sheet.vat, value=error, remark=error.reason)
        return _detail(Kind.VAT, vat)._replace(old=self._rate(self.since - 1))

    def _gross(self, net: Value, day: int) -> Fraction | None:
        rate = self._rate(day)
        return None if rate is None else Rounding(_shown(net)).apply(net.exact * (100 + rate) / 100)

    def _price(self, key: str, now: Adjustment, old: Adjustment | None) -> Detail:
        new, earlier = now.value, self._in_force(key, now.effective.day - 1)
        detail = _detail(Kind.PRICE, new)._replace(
            gross=self._gross(new, self._day),
            decimals=max(_shown(new), _shown(old.value) if old else 0),
            since=date.fromordinal(now.effective.day),
            before=earlier.value.exact if earlier else None,
            condition=_condition(now),
            window="",
            remark=STAYS if now.kept else "",
        )
        if old is None:
            return detail
        was = old.value.exact
        detail = detail._replace(
            old=was,
            old_gross=self._gross(old.value, self.since - 1),
            change=(new.exact / was - 1) * 100 if was else None,
        )
        if was == new.exact or not self._has_fuel or new.row.typed is not None:
            return detail
        # A share that comes with a doubt of its own is left out, and the doubt stands in its place.
        apart = self._calc.apart()
        try:
            fuel = shares(apart, self._history, new.row.name, date.fromordinal(self._day))[-1]
        except GasIndexError as error:
            return detail._replace(remark=error.reason)
        doubts = [d for wording, d in apart.warnings.items() if wording not in self._calc.warnings]
        return (
            detail._replace(remark=joined(*doubts))
            if doubts
            else detail._replace(fuel=fuel.percent)
        )

    def _inputs(self, now: Adjustment, old: Adjustment | None) -> Iterator[Detail]:
        values = list(_behind(now))
        earlier = {value.row.key: value for value in (_behind(old) if old else ())}
        if now.effective.day == self.since:  # a chain compares with these
            uses = (use for value in (now.value, *values) for use in value.uses.values())
            earlier |= {use.before.row.key: use.before for use in uses if use.before}
        for value in values:
            detail = _detail(self._kind(value.row), value)
            if before := earlier.get(value.row.key):
                detail = detail._replace(
                    old=before.exact,
                    old_window=_window(before),
                    decimals=max(_decimals(value), _decimals(before)),
                )
            yield detail

    def _kind(self, row: Row) -> Kind:
        if row.formula:
            return Kind.PART
        is_fixed = row.window.anchor == 0 if isinstance(row.window, Span) else not row.window
        is_base = is_fixed and not row.role and len(self._sheet.rows[row.key]) == 1
        return Kind.BASE if is_base else Kind.INPUT


def _behind(price: Adjustment) -> Iterator[Value]:
    """What a price and its condition use, as far as other prices."""
    found = dict.fromkeys([price.value] if price.value.row.window else [])
    waiting = [price.value, *([price.test] if price.test else [])]
    for value in waiting:
        for used in (use.now for use in value.uses.values()):
            if used and not used.adjustment and used not in found and used is not price.new:
                found[used] = None
                waiting.append(used)
    return iter(found)


def _detail(kind: Kind, value: Value) -> Detail:
    row = value.row
    return Detail(
        kind,
        row.name,
        row.description,
        row.unit or (value.tag.unit if row.window else ""),
        value.exact,
        decimals=_decimals(value),
        formula=inserted(row.formula.root, lambda _: None) if row.formula else "",
        numbers=with_numbers(value, row.formula) if row.formula else "",
        series=value.series or (row.series if row.window else ""),
        window=_window(value),
        source=row.source,
    )


def _condition(price: Adjustment) -> object:
    if not price.test or not price.row.condition:
        return ""
    typed = inserted(price.row.condition.root, lambda _: None)
    return formula("{}: {}", typed, MET if price.test.exact else NOT_MET)


def _window(value: Value) -> object:
    if isinstance(value.row.window, Published):
        means = (step for step in value.working if isinstance(step, WindowMean))
        windows = [mean.reading.window for mean in means if not mean.is_base]
        whole = windows[-1]._replace(first_month=windows[0].first_month) if windows else None
        return whole.describe() if whole else value.window
    if value.row.window or value.row.first == ALWAYS:
        return value.window
    return Text("from {day}", "ab {day}", day=date.fromordinal(value.row.first))


def _decimals(value: Value) -> int:
    printed = value.printed
    if isinstance(printed, Decimal):
        return printed_decimals(printed)
    exact = (d for d in range(_MOST_DECIMALS) if (printed * 10**d).denominator == 1)
    return next(exact, _MOST_DECIMALS)


def _shown(price: Value) -> int:
    return max(_decimals(price), _CENTS)
