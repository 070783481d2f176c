"""A function that computes a figure, and one call of it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from ..arguments.options import COMMON_KEYS, language_of, looks_like_options, read_options
from ..core.calculation import Calculation
from ..core.errors import GasIndexError, refusal
from ..core.exact import LARGEST, SMALLEST, excel_decimal, nearest_whole
from ..core.periods import Period
from ..core.rounding import UNROUNDED, Rounding
from ..core.slips import NO_SLIP, Slip
from ..core.text import Language, Text, formula
from ..core.working import Item
from ..tables.cache import read_table
from ..tables.cell.numbers import read_number
from ..tables.cell.plain import Cell, Row, as_rows, is_blank
from .declaration import NOT_AVAILABLE, Function, Outcome, Output, Parameter, Rows, Takes, output


@dataclass(frozen=True)
class Method(Function):
    """`compute` takes a Calculation and the arguments that were read, but for the options."""

    compute: Callable[..., Fraction]
    rule: Text
    source: Text
    rounding: Rounding = UNROUNDED
    unit: Text | str = ""
    option_keys: tuple[str, ...] = COMMON_KEYS
    # The first argument is a price, and `compute` gives the factor for it from the others.
    scales_price: bool = False

    def call(self, arguments: Sequence[Any]) -> Outcome:
        return Call(self, arguments).outcome()


class Result(NamedTuple):
    """A figure with the calculation that holds its working."""

    unrounded: Fraction
    calc: Calculation

    @property
    def value(self) -> Fraction:
        return self.calc.rounding.apply(self.unrounded)

    @property
    def decimal(self) -> Decimal:
        return self.calc.rounding.to_decimal(self.unrounded)


class Call:
    """A method with its arguments. Those that hold for every cell of a spill are read once."""

    def __init__(self, method: Method, arguments: Sequence[Any]) -> None:
        self.method = method
        *given, options = _in_order(method, arguments)
        option_rows = as_rows(options)
        self.lang: Language = language_of(option_rows)
        self._parameters = method.parameters[:-1]
        self._shared: list[Any] = [None] * len(self._parameters)
        self._ranges: dict[int, Sequence[Row]] = {}
        try:
            if len(arguments) > len(method.parameters):
                raise _too_many(method, len(arguments))
            self.options = read_options(option_rows, method.option_keys)
            for place, argument in enumerate(given):
                self._take(place, argument)
            self.height, self.width = self._shape()
        except GasIndexError as error:
            raise error.spoken(self.lang) from None
        self.rounding = self.options.decimals or method.rounding

    @property
    def spills(self) -> bool:
        return bool(self._ranges)

    def values(self, cells: Sequence[Cell] = ()) -> list[Any]:
        """The arguments as read, for one cell of the spill."""
        values = self._shared.copy()
        for place, cell in zip(self._ranges, cells, strict=True):
            values[place] = _read(self._parameters[place], cell)
        return values

    def result(self, cells: Sequence[Cell] = (), slip: Slip = NO_SLIP) -> Result:
        calc = Calculation(self.options, self.rounding, slip)
        try:
            values = self.values(cells)
            if not self.method.scales_price:
                if len(values) > 1 and isinstance(values[1], Period):
                    calc.note(Item.VALIDITY, when=values[1])
                return Result(self.method.compute(calc, *values), calc)
            price, *others = values
            calc.note(Item.PREVIOUS_PRICE, price)
            factor = self.method.compute(calc, *others)
        except GasIndexError as error:
            raise error.spoken(self.lang) from None
        calc.note(Item.PRICE, price * factor, formula("{} × {}", price, factor))
        return Result(price * factor, calc)

    def each_cell(self) -> Iterator[tuple[Cell, ...]]:
        """For each cell of the spill, row by row, its cells in the arguments that are ranges."""
        if not self._ranges:
            return iter([()])
        flat = ([cell for row in rows for cell in row] for rows in self._ranges.values())
        return zip(*flat, strict=True)

    def results(self) -> Iterator[Result | GasIndexError]:
        for cells in self.each_cell():
            try:
                yield self.result(cells)
            except GasIndexError as error:
                if error.general:
                    raise
                yield error

    def outcome(self) -> Outcome:
        decimals = self.rounding.decimals
        if not self.spills:
            return Outcome(self._figure(()), decimals=decimals)
        figure = (
            self._scaled_figures()
            if self.method.scales_price and 0 in self._ranges
            else self._figure
        )
        figures: list[Output] = []
        failures = {}
        for cells in self.each_cell():
            try:
                figures.append(figure(cells))
            except GasIndexError as error:
                if error.general:
                    raise
                failures[divmod(len(figures), self.width)] = error
                figures.append(NOT_AVAILABLE)
        width = self.width
        rows: Rows = [figures[start : start + width] for start in range(0, len(figures), width)]
        return Outcome(rows, failures, decimals)

    def _figure(self, cells: Sequence[Cell]) -> Output:
        try:
            return output(self.result(cells).value, self.lang)
        except GasIndexError as error:
            raise error.spoken(self.lang) from None

    def _scaled_figures(self) -> Callable[[Sequence[Cell]], Output]:
        """For a customer list: each distinct factor is worked out once, the rest is integers."""
        factors: dict[Sequence[Cell], tuple[int, int]] = {}
        scale: int | None = None if self.rounding.decimals is None else 10**self.rounding.decimals
        if len(self._ranges) == 1:
            self.result([1.0])  # a mistake in the shared arguments fails the call, with its message

        def figure(cells: Sequence[Cell]) -> Output:
            price, others = cells[0], cells[1:]
            if type(price) is not float or not SMALLEST < price < LARGEST:
                return self._figure(cells)
            if others not in factors:
                factors[others] = self.result([1.0, *others]).unrounded.as_integer_ratio()
            times, over = factors[others]
            numerator, denominator = excel_decimal(price).as_integer_ratio()
            if scale is None:
                return numerator * times / (denominator * over)
            return nearest_whole(numerator * times * scale, denominator * over) / scale

        return figure

    def _take(self, place: int, argument: Any) -> None:
        parameter = self._parameters[place]
        if parameter.takes is Takes.TABLE:
            self._shared[place] = read_table(argument)
            return
        rows = as_rows(argument)
        cells = sum(map(len, rows))
        if parameter.takes is Takes.RANGE:
            self._shared[place] = _read(parameter, rows)
        elif cells <= 1:
            self._shared[place] = _read(parameter, next((c for row in rows for c in row), None))
        elif parameter.takes is Takes.EACH_CELL and len(set(map(len, rows))) == 1:
            self._ranges[place] = rows
        else:
            raise refusal(
                "Argument {name}: found a range of {cells} cells. Give one value.",
                "Argument {name}: Gefunden wurde ein Bereich mit {cells} Zellen. Erwartet wird "
                "ein Wert.",
                name=parameter.name,
                cells=cells,
            )

    def _shape(self) -> tuple[int, int]:
        shapes = {place: (len(rows), len(rows[0])) for place, rows in self._ranges.items()}
        if len(set(shapes.values())) > 1:
            raise refusal(
                "The ranges differ in size: {sizes}. Give ranges of one size, or single values.",
                "Die Bereiche sind verschieden groß: {sizes}. Geben Sie gleich große Bereiche "
                "oder einzelne Werte an.",
                sizes=[f"{self._parameters[p].name} {h}×{w}" for p, (h, w) in shapes.items()],
            )
        return next(iter(shapes.values()), (1, 1))


def _in_order(method: Method, arguments: Sequence[Any]) -> list[Any]:
    """One argument for each parameter. Options may follow the last argument that is given."""
    count = len(method.parameters)
    ordered = [*arguments[:count], *[None] * (count - len(arguments))]
    for place in reversed(range(count)):
        if not method.parameters[place].optional:
            break
        rows = as_rows(ordered[place])
        if any(not is_blank(cell) for row in rows for cell in row):
            if sum(map(len, rows)) == 1 and looks_like_options(rows[0][0] if rows[0] else None):
                ordered[place], ordered[-1] = None, ordered[place]
            break
    return ordered


def _read(parameter: Parameter, argument: Any) -> Any:
    cells = [c for row in argument for c in row] if parameter.takes is Takes.RANGE else [argument]
    if all(map(_is_blank_or_zero, cells)):
        if parameter.optional:
            return None
        raise refusal(
            "Argument {name} is blank or 0. Fill it in.",
            "Argument {name} ist leer oder 0. Bitte ausfüllen.",
            name=parameter.name,
        )
    try:
        return parameter.read(argument)
    except GasIndexError as error:
        raise GasIndexError(formula("Argument {}: {}", parameter.name, error.reason)) from None


def _is_blank_or_zero(cell: Cell) -> bool:
    if isinstance(cell, str) and cell.lstrip()[:1] == "0" and (number := read_number(cell)):
        return not number.value
    return is_blank(cell)


def _too_many(method: Method, count: int) -> GasIndexError:
    return refusal(
        "Found {count} arguments. The function is {signature}.",
        "Gefunden wurden {count} Argumente. Die Funktion lautet {signature}.",
        count=count,
        signature=method.signature,
    )
