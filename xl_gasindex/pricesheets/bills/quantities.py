"""A price's Menge: a formula over the customer's columns."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from ...core.errors import GasIndexError, refusal
from ...core.figures import ZERO, greatest, least
from ...core.text import Text
from ..formulas.evaluation import Evaluation
from ..formulas.tags import UNKNOWN, Tagged
from ..formulas.tree import Call, Comparison, Formula, Function, Name, Node, Number, walk
from ..sheet.model import Row, Sheet
from ..sheet.words import nearest
from ..values import Value
from .customers import MEASURES, Customers, column_key

_SMALLEST_BOUND_IN_KWH = 2000


class Menge:
    """What a quantity's formula needs of this list of customers."""

    def __init__(self, sheet: Sheet, formula: Formula, customers: Customers) -> None:
        self.formula = formula
        self.columns: dict[Node, str] = {}
        for name in formula.names:
            if name.key not in sheet.rows:
                self.columns[name] = self._column(name, customers)
        self.keys = list(dict.fromkeys(self.columns.values()))
        self._energies = {
            name
            for name, key in self.columns.items()
            if customers.columns[key].measure(key)[0] == "kWh"
        }
        if formula.looks_back:
            cause = Text(
                "A quantity cannot look back at an earlier adjustment.",
                "Eine Menge kann nicht auf eine frühere Anpassung zurückblicken.",
            )
            raise formula.source.mistake(0, cause)
        zones = (n for n in formula.nodes if isinstance(n, Call) and n.function is Function.ZONE)
        self.yearly_zones = {zone for zone in zones if self._is_energy(zone.arguments[0])}

    def _is_energy(self, node: Node) -> bool:
        return not self._energies.isdisjoint(walk(node))

    def _column(self, name: Name, customers: Customers) -> str:
        if (key := column_key(name.spelled)) in customers.columns:
            return key
        cause = Text(
            "The customers have no column {name}. The nearest is '{nearest}'.",
            "Die Kunden haben keine Spalte {name}. Am nächsten liegt „{nearest}“.",
            name=name.spelled,
            nearest=nearest(name.spelled, [customers.heading, *customers.columns]),
        )
        raise self.formula.source.mistake(name.at, cause)

    def doubts(self, row: Row, customers: Customers) -> Iterator[Text]:
        in_mwh = row.unit.endswith("/MWh") or any(
            customers.columns[self.columns[name]].measure("")[1] for name in self._energies
        )
        bounds = [bound for zone in self.yearly_zones for bound in zone.arguments[1:]]
        bounds += (side for node in self._comparisons() for side in (node.left, node.right))
        for bound in sorted(bounds, key=lambda node: node.at) if in_mwh else ():
            if (
                isinstance(bound, Number)
                and not bound.unit
                and 0 < bound.value < _SMALLEST_BOUND_IN_KWH
            ):
                doubt = Text(
                    "This bound counts in kWh. If MWh are meant, write {bound} MWh.",
                    "Diese Grenze zählt in kWh. Sind MWh gemeint, schreiben Sie {bound} MWh.",
                    bound=bound.printed,
                )
                yield self.formula.source.pointing(bound.at, doubt)

    def doubts_for(self, years: Fraction) -> Iterator[Text]:
        for node in self._comparisons() if years != 1 else ():
            doubt = Text(
                "A period is not one year long, and its consumption is compared as it stands. Only "
                "ZONE shrinks its bounds.",
                "Ein Zeitraum ist nicht genau ein Jahr lang, und sein Verbrauch wird verglichen, "
                "wie er ist. Nur ZONE kürzt die Grenzen.",
            )
            yield self.formula.source.pointing(node.at, doubt)

    def _comparisons(self) -> Iterator[Comparison]:
        nodes = (node for node in self.formula.nodes if isinstance(node, Comparison))
        return (node for node in nodes if self._is_energy(node))

    def of(
        self,
        own: Mapping[str, Fraction | None],
        constants: Mapping[str, Value],
        years: Fraction,
        *,
        traces: bool = False,
    ) -> Fraction:
        quantity = _Quantity(self, own, constants, years, traces).of(self.formula.root)[0]
        if quantity < 0:
            cause = Text(
                "The quantity comes to {quantity}, which is below 0.",
                "Die Menge ergibt {quantity}, also weniger als 0.",
                quantity=quantity,
            )
            raise self.formula.source.mistake(0, cause, general=False)
        return quantity


def blank(column: str) -> GasIndexError:
    return refusal(
        "{column} is blank. Fill it in, with 0 if that is meant.",
        "{column} ist leer. Bitte ausfüllen, gegebenenfalls mit 0.",
        column=column,
    )


class _Quantity(Evaluation):
    def __init__(
        self,
        menge: Menge,
        own: Mapping[str, Fraction | None],
        constants: Mapping[str, Value],
        years: Fraction,
        traces: bool,
    ) -> None:
        self.formula, self.traces = menge.formula, traces
        self._menge, self._own, self._constants, self._years = menge, own, constants, years

    def of(self, node: Node) -> Tagged:
        if type(node) is Number and node.unit:
            return _in_usual_measure(node.value, node.unit), None
        return super().of(node)

    def named(self, node: Name) -> Tagged:
        if node not in self._menge.columns:
            constant = self._constants[node.key]
            return _in_usual_measure(constant.exact, constant.row.unit), UNKNOWN
        value = self._own[self._menge.columns[node]]
        if value is None:
            raise blank(node.spelled)
        return value, UNKNOWN

    def own_function(self, node: Call) -> Tagged:
        quantity, *bounds = (self.of(argument)[0] for argument in node.arguments)
        if bounds[-1] < bounds[0]:
            cause = Text(
                "The lower bound comes first, then the upper.",
                "Zuerst steht die untere Grenze, dann die obere.",
            )
            raise self.formula.source.mistake(node.at, cause)
        if node in self._menge.yearly_zones and self._years != 1:
            bounds = [bound * self._years for bound in bounds]
        lower, *upper = bounds
        return greatest(ZERO, (least(quantity, *upper) if upper else quantity) - lower), UNKNOWN

    def warn(self, doubt: Text) -> None:
        """The doubts of a formula concern percentages, and no value here is marked as one."""


def _in_usual_measure(value: Fraction, unit: str) -> Fraction:
    power = MEASURES.get(unit.lower(), ("", 0))[1]
    return value * 10**power if power else value
