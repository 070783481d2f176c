"""A price sheet as data: names, each with its dated rows."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from functools import cached_property
from typing import Any

from ...core.errors import GasIndexError, refusal
from ...core.rounding import UNROUNDED, Rounding
from ...core.text import Text, formula, joined
from ...core.units import PERCENT
from ..formulas.percentages import counts_in_percent, is_hundredfold
from ..formulas.tokens import name_key
from ..formulas.tree import Formula, Name, Node, Product
from .spans import Published, Span
from .timing import Timing
from .words import nearest

ALWAYS, NEVER = 0, date.max.toordinal() - 1
VAT_NAMES = ("USt", "VAT")
_MOST_NAMES_FOLLOWED = 10
_UNIT_WORDS = ("ct", "cent", "eur", "euro", "kwh", "mwh", "punkte", "netto", "prozent")


class Role(Enum):
    FUEL = Text("fuel", "Brennstoff")
    COST = Text("cost", "Kosten")
    MARKET = Text("market", "Markt")


@dataclass(frozen=True, eq=False)
class Row:
    """It has a typed number, a formula or a window, or it suspends a price."""

    name: str
    place: object  # how a message names it
    first: int = ALWAYS
    last: int = NEVER
    symbol: str = ""  # what formulas call it, if not its name
    typed: Decimal | Fraction | None = None  # a Fraction is a setting, and has no printed digits
    is_percentage: bool = False  # the typed number stood as "30 %"
    formula: Formula | None = None
    window: Span | Published | None = None
    suspended: bool = False
    series: str = ""
    options: Mapping[str, Any] = field(default_factory=dict)
    unit: str = ""
    rounding: Rounding = UNROUNDED
    timing: Timing | None = None
    condition: Formula | None = None
    role: Role | None = None
    quantity: Formula | None = None
    description: str = ""
    source: str = ""
    number: int = 0  # in its range, if it was typed as a row

    @cached_property
    def key(self) -> str:
        return name_key(self.symbol or self.name)

    @cached_property
    def formulas(self) -> list[Formula]:
        return [found for found in (self.formula, self.condition) if found]

    @property
    def remark(self) -> Text | None:
        parts = self.description, self.role and self.role.value, self.source
        return joined(*parts, separator="; ") if any(parts) else None

    def about(self, cause: object) -> Text:
        return formula("{}: {}", self.place, cause)

    def mistake(self, cause: object, *, general: bool = True) -> GasIndexError:
        return GasIndexError(self.about(cause), general=general)


@dataclass(frozen=True, eq=False)
class Sheet:
    rows: Mapping[str, Sequence[Row]]  # by key in the order typed; each name's by their start
    doubts: Sequence[Text] = ()

    @cached_property
    def prices(self) -> dict[str, str]:
        """Their names by their keys."""
        timed = (key for key, rows in self.rows.items() if any(row.timing for row in rows))
        return {key: self.rows[key][0].name for key in timed}

    @cached_property
    def vat(self) -> str | None:
        return next((key for key in self.rows if is_vat(key)), None)

    @cached_property
    def factors(self) -> set[str]:
        """The names that some formula multiplies by."""
        nodes = (node for row in self.every_row() for f in row.formulas for node in f.nodes)
        factors = (each for node in nodes if isinstance(node, Product) for each in node.operands)
        return {factor.key for factor in factors if isinstance(factor, Name)}

    @cached_property
    def shares(self) -> set[str]:
        """The names that can be weights: numbers up to 1, and what is made of such alone."""

        def fits(row: Row, known: set[str]) -> bool:
            if row.formula and not row.unit and not row.timing:
                return not row.formula.looks_back and known.issuperset(row.formula.present_keys)
            return row.typed is not None and not row.unit and 0 <= row.typed <= 1

        typed = {key for key, rows in self.rows.items() if all(fits(r, set()) for r in rows)}
        return {key for key, rows in self.rows.items() if all(fits(r, typed) for r in rows)}

    @cached_property
    def in_percent(self) -> set[str]:
        stated = {row.key for row in self.every_row() if row.unit == PERCENT}
        return self._passed_on(stated, counts_in_percent)

    @cached_property
    def hundredfold(self) -> set[str]:
        return self._passed_on(set(), is_hundredfold)

    def _passed_on(self, keys: set[str], holds: Callable[[Node, set[str]], bool]) -> set[str]:
        """With the names that state no unit and take the trait from their formulas."""
        roots = [(r.key, r.formula.root) for r in self.every_row() if r.formula and not r.unit]
        for _ in range(_MOST_NAMES_FOLLOWED):
            keys = keys | {key for key, root in roots if key not in keys and holds(root, keys)}
        return keys

    def every_row(self) -> Iterator[Row]:
        return (row for rows in self.rows.values() for row in rows)

    def key_of(self, symbol: str) -> str:
        key = name_key(symbol)
        if key in self.rows:
            return key
        if is_vat(key) and self.vat:
            return self.vat
        raise GasIndexError(self.unknown(symbol))

    def unknown(self, name: str) -> Text:
        if name.lower() in _UNIT_WORDS:
            return Text(
                "The price sheet has no name '{name}'. The unit of a formula goes under Unit.",
                "Das Preisblatt hat keinen Namen „{name}“. Die Einheit einer Formel gehört in die "
                "Spalte Einheit.",
                name=name,
            )
        names = [rows[0].name for rows in self.rows.values()]
        return Text(
            "The price sheet has no name '{name}'. The nearest is {nearest}; capitals count.",
            "Das Preisblatt hat keinen Namen „{name}“. Am nächsten liegt {nearest}; Groß- und "
            "Kleinschreibung zählt.",
            name=name[:60],
            nearest=nearest(name, names),
        )

    def row_on(self, key: str, day: int) -> Row | None:
        """The row with the latest start among those that cover the day."""
        for row in reversed(self.rows[key]):
            if row.first <= day <= row.last:
                return row
        return None

    def required_row(self, key: str, day: int) -> Row:
        row = self.row_on(key, day)
        if row is None:
            raise self.no_row(key, day)
        return row

    def no_row(self, key: str, day: int) -> GasIndexError:
        rows = self.rows[key]
        nearest_row = next((row for row in reversed(rows) if row.first <= day), rows[0])
        cause = refusal(
            "No row of this name holds on {day}. Check From and Until, or add a row. Where "
            "nothing was due, its formula is 0.",
            "Am {day} gilt keine Zeile dieses Namens. Prüfen Sie ab und bis oder ergänzen Sie "
            "eine Zeile. Fiel nichts an, ist ihre Formel 0.",
            day=date.fromordinal(day),
        )
        return nearest_row.mistake(cause.reason, general=False)

    def reach(self, formulas: Sequence[Formula], *, through_prices: bool = False) -> list[str]:
        """The names that the formulas use, directly or by way of other names."""
        found: dict[str, None] = {}
        waiting = list(formulas)
        for each in waiting:
            for key in (name.key for name in each.names):
                if key not in found and key in self.rows:
                    found[key] = None
                    if through_prices or key not in self.prices:
                        waiting += (f for row in self.rows[key] for f in row.formulas)
        return list(found)

    def looks_back(self, formulas: Sequence[Formula]) -> bool:
        """Whether a price with these formulas needs its own last adjustment."""
        helpers = (key for key in self.reach(formulas) if key not in self.prices)
        inner = (f for key in helpers for row in self.rows[key] for f in row.formulas)
        return any(each.looks_back for each in (*formulas, *inner))


def is_vat(key: str) -> bool:
    return key in VAT_NAMES
