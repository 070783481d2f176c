"""The arguments of one call, bound to the function's parameters and read."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date, datetime
from typing import Any

from ..arguments.lists import with_one_mark
from ..arguments.options import language_of, looks_like_options, read_options
from ..core.errors import GasIndexError, refusal
from ..core.table import Table
from ..core.text import Language, Text, formula
from ..tables.cache import read_table
from ..tables.cell.numbers import read_number
from ..tables.cell.plain import MOST_ROWS, Cell, Row, as_rows, is_blank
from .declaration import Function, Parameter, Takes

_WHOLE_RANGES = (Takes.RANGE, Takes.CELLS)


class Arguments:
    """Those that hold for every cell of a spill are read once, the others cell by cell."""

    def __init__(
        self, function: Function, arguments: Sequence[Any], option_keys: Collection[str]
    ) -> None:
        *given, options = _in_order(function, arguments)
        option_rows = () if options is None else as_rows(options)
        self.lang: Language = language_of(option_rows) if option_rows else "en"
        self.ranges: dict[int, Sequence[Row]] = {}  # by the place of their parameter
        self._parameters = function.parameters[:-1]
        self._given = given
        self._shared_doubts: list[Text] = []
        self._doubts_by_cell: dict[Cell, Text] = {}
        self._shared: list[Any] = [None] * len(self._parameters)
        try:
            if len(arguments) > len(function.parameters):
                raise _too_many(function, len(arguments))
            self.options = read_options(option_rows, option_keys)
            for place, argument in enumerate(given):
                self._take(place, argument)
            self.height, self.width = self._shape() if self.ranges else (1, 1)
        except GasIndexError as error:
            raise error.spoken(self.lang) from None

    @property
    def spills(self) -> bool:
        return bool(self.ranges)

    def values(self, cells: Sequence[Cell] = ()) -> list[Any]:
        """The arguments as read, for one cell of the spill."""
        values = self._shared.copy()
        for number, place in enumerate(self.ranges):
            values[place] = _read(self._parameters[place], cells[number])
        return values

    def replace(self, place: int, value: Any) -> None:
        self._shared[place] = value

    def doubts(self, cells: Sequence[Cell] = ()) -> list[Text]:
        """Of numbers whose decimal mark nothing settles, for one cell of the spill."""
        if not self._doubts_by_cell:
            return self._shared_doubts
        return [*self._shared_doubts, *filter(None, map(self._doubts_by_cell.get, cells))]

    def each_cell(self) -> Iterator[tuple[Cell, ...]]:
        """For each cell of the spill, row by row, its cells in the arguments that are ranges."""
        if not self.ranges:
            return iter([()])
        return zip(*map(self._spread, self.ranges.values()), strict=True)

    def labels(self) -> tuple[list[str], list[tuple[Cell, ...]]]:
        """The names of the arguments that tell the results apart, and their cells for each."""
        if self.ranges:
            return [self._parameters[place].name for place in self.ranges], list(self.each_cell())
        places = [
            place
            for place, parameter in enumerate(self._parameters)
            if parameter.takes is Takes.EACH_CELL and not parameter.optional
        ]
        cells = tuple(as_rows(self._given[place])[0][0] for place in places)
        return [self._parameters[place].name for place in places], [cells]

    def _spread(self, rows: Sequence[Row]) -> list[Cell]:
        """In a grid, a column is repeated across and a row downwards."""
        if len(rows[0]) < self.width:
            return [row[0] for row in rows for _ in range(self.width)]
        return [cell for row in rows for cell in row] * (self.height // len(rows))

    def _take(self, place: int, argument: Any) -> None:
        parameter = self._parameters[place]
        if parameter.takes is Takes.TABLE:
            left_out = parameter.may_be_blank and _is_empty(argument)
            self._shared[place] = None if left_out else read_table(argument)
            return
        if argument is None and parameter.optional:
            return
        if parameter.takes is Takes.EACH_CELL and type(argument) in (float, date):
            self._shared[place] = _read(parameter, argument)
            return
        if parameter.takes is Takes.SHEETS:
            self._shared[place] = parameter.read(argument)
            return
        rows = as_rows(argument)
        cells = sum(map(len, rows))
        if parameter.takes is not Takes.CELLS:
            rows, doubts = with_one_mark(rows)
            if parameter.takes is Takes.EACH_CELL and cells > 1:
                self._doubts_by_cell.update(doubts)
            else:
                self._shared_doubts += doubts.values()
        if parameter.takes in _WHOLE_RANGES:
            self._shared[place] = _read(parameter, rows)
        elif cells <= 1:
            self._shared[place] = _read(parameter, next((c for row in rows for c in row), None))
        elif parameter.takes is Takes.EACH_CELL and len(set(map(len, rows))) == 1:
            self.ranges[place] = rows
        else:
            raise refusal(
                "Argument {name}: found a range of {cells} cells. Give one value.",
                "Argument {name}: Gefunden wurde ein Bereich mit {cells} Zellen. Erwartet wird "
                "ein Wert.",
                name=parameter.name,
                cells=cells,
            )

    def _shape(self) -> tuple[int, int]:
        shapes = {place: (len(rows), len(rows[0])) for place, rows in self.ranges.items()}
        distinct = set(shapes.values())
        if len(distinct) == 1:
            return distinct.pop()
        height, width = map(max, zip(*distinct, strict=True))
        sizes = [f"{self._parameters[p].name} {h}×{w}" for p, (h, w) in shapes.items()]
        if distinct != {(height, 1), (1, width)}:
            raise refusal(
                "The ranges differ in size: {sizes}. Give ranges of one size, or single values.",
                "Die Bereiche sind verschieden groß: {sizes}. Geben Sie gleich große Bereiche "
                "oder einzelne Werte an.",
                sizes=sizes,
            )
        if height * width > MOST_ROWS:
            raise refusal(
                "The ranges {sizes} make a grid of more than 1,048,576 cells. Give smaller ones.",
                "Die Bereiche {sizes} ergeben mehr als 1.048.576 Zellen. Geben Sie kleinere an.",
                sizes=sizes,
            )
        return height, width


def lone_value(parameter: Parameter, argument: Any) -> Any:
    """What an argument of one plain cell holds. None for anything else."""
    if type(argument) is list and len(argument) == 1 and type(argument[0]) is list:
        argument = argument[0][0] if len(argument[0]) == 1 else None
    if parameter.takes is not Takes.EACH_CELL or type(argument) not in (float, date, datetime, str):
        return None
    try:
        return _read(parameter, argument)
    except GasIndexError:
        return None


def _is_empty(table: Any) -> bool:
    if isinstance(table, Table):
        return False
    return all(is_blank(cell) for row in as_rows(table) for cell in row)


def _in_order(function: Function, arguments: Sequence[Any]) -> list[Any]:
    """One argument for each parameter. Options may follow the last argument that is given."""
    count = len(function.parameters)
    ordered = [*arguments[:count], *[None] * (count - len(arguments))]
    for place in reversed(range(count)):
        if not function.parameters[place].optional:
            break
        rows = () if ordered[place] is None else as_rows(ordered[place])
        if rows and any(not is_blank(cell) for row in rows for cell in row):
            if sum(map(len, rows)) == 1 and looks_like_options(rows[0][0] if rows[0] else None):
                ordered[place], ordered[-1] = None, ordered[place]
            break
    return ordered


def _read(parameter: Parameter, argument: Any) -> Any:
    if type(argument) in (float, date):
        is_left_out = not argument
    elif parameter.takes in _WHOLE_RANGES:
        is_left_out = all(_is_blank_or_zero(cell) for row in argument for cell in row)
    else:
        is_left_out = _is_blank_or_zero(argument)
    if is_left_out:
        if parameter.optional or parameter.may_be_blank:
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


def _too_many(function: Function, count: int) -> GasIndexError:
    return refusal(
        "Found {count} arguments. The function is {signature}.",
        "Gefunden wurden {count} Argumente. Die Funktion lautet {signature}.",
        count=count,
        signature=function.signature,
    )
