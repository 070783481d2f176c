"""The methods for analysts: a DataFrame or a path in, a Decimal or a pandas Series out."""

import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict, Unpack, cast, overload

import pandas as pd

from .core.errors import GasIndexError, GasIndexWarning, refusal
from .core.rounding import UNROUNDED
from .core.text import Language, say
from .files.frames import frame_rows, plain
from .files.loader import load_cells, load_sheets, load_table
from .functions.catalogue import FUNCTIONS, METHODS
from .functions.declaration import Parameter, Takes
from .functions.method import Call, Method
from .functions.tabular import Tabular
from .functions.value_table import ValueTable
from .tables.cell.plain import as_rows

Data: TypeAlias = "pd.DataFrame | pd.Series[Any] | str | os.PathLike[str] | Sequence[Sequence[Any]]"
One: TypeAlias = str | int | float | Decimal | date | pd.Period
Many: TypeAlias = "list[Any] | tuple[Any, ...] | range | pd.Index[Any] | pd.Series[Any]"

_PAIRED = (("prev", "b2", "b3"), ("weights", "current", "base"))


class Options(TypedDict, total=False):
    """The worksheet options, as keyword arguments."""

    decimals: int | Literal["none"]
    gaps: Literal["refuse", "allow"]
    closed: str | Iterable[date | str]
    series: str
    contract: str
    sample: Literal["all", "daily", "first", "last", "previous_last"] | int
    cutoff: int
    zeros: Literal["blank", "keep"]
    month_weights: Literal["degree_days"] | Iterable[float | Decimal | Fraction]
    corner: str
    split: Literal["degree_days", "days"]
    show: Literal["details", "comparison"]
    charged: str
    weights: Literal["free"]
    lang: Literal["en", "de"]
    warnings: Literal["show", "refuse"]
    refused: Literal["cell", "all"]
    fixed: float | Decimal
    ratio_decimals: int
    term_decimals: int
    price: float | Decimal


class _Calculator:
    """A worksheet function. Its arguments come in the sheet's order, its options as keywords."""

    def __init__(self, method: Method) -> None:
        self._method = method
        self.__doc__ = f"{method.signature}\n\n{method.help.render('en')}"

    def __repr__(self) -> str:
        return f"<xl_gasindex {self._method.signature}>"

    def explain(self, *arguments: Any, **options: Unpack[Options]) -> pd.DataFrame:
        """The working of the same call, a row for each step."""
        outcome = FUNCTIONS["GASINDEX_EXPLAIN"].call(
            [self._method.name, *self._cells(arguments, options)]
        )
        if outcome.stopped:
            raise outcome.stopped
        _warn(outcome.warnings)
        headings, *rows = as_rows(outcome.cells)
        return pd.DataFrame(rows, columns=list(headings))

    def check(self, claimed: One, *arguments: Any, **options: Unpack[Options]) -> dict[str, Any]:
        """A supplier's figure held against the same call: verdict, difference and cause."""
        cells = [claimed, self._method.name, *self._cells(arguments, options)]
        outcome = FUNCTIONS["GASINDEX_CHECK"].call(cells)
        _warn(outcome.warnings)
        return {str(label): value for label, value in as_rows(outcome.cells) if label}

    def _cells(self, arguments: Sequence[Any], options: Options) -> list[Any]:
        parameters = self._method.parameters[:-1]
        if len(arguments) > len(parameters):
            raise TypeError(f"{self._method.signature} takes its options as keyword arguments")
        padded = [*arguments, *[None] * (len(parameters) - len(arguments))]
        try:
            _require_one_index(padded, parameters)
            cells = [_as_cells(value, p) for value, p in zip(padded, parameters, strict=True)]
        except GasIndexError as error:
            raise error.spoken(options.get("lang", "en")) from None
        return [*cells, _option_rows(options)]

    def _figures(self, arguments: Sequence[Any], options: Options) -> Any:
        """A period that fails raises: a missing value in a Series is too easily averaged over."""
        arguments = [list(value) if isinstance(value, Iterator) else value for value in arguments]
        lists: dict[bool, Any] = {}
        for value, p in zip(arguments, self._method.parameters, strict=False):
            if p.takes is Takes.EACH_CELL and _is_many(value):
                lists.setdefault(p.across, value)
        if not all(map(len, lists.values())):
            return pd.Series([], dtype=object, name=self._method.name)
        call = Call(self._method, self._cells(arguments, options))
        figures = [call.result(cells).decimal for cells in call.arguments.each_cell()]
        _warn(call.warnings, depth=4)
        if not lists:
            return figures[0]
        if len(lists) == 1:
            index = self._index(*lists.values())
            return pd.Series(figures, index=index, dtype=object, name=self._method.name)
        width = len(lists[True])
        rows = [figures[start : start + width] for start in range(0, len(figures), width)]
        return pd.DataFrame(rows, self._index(lists[False]), list(lists[True]), dtype=object)

    def _index(self, listed: Any) -> "pd.Index[Any] | None":
        if isinstance(listed, pd.Series):
            return listed.index
        return None if self._method.scales_price else pd.Index(listed)


class _AnyMethod(_Calculator):
    """Gives a Decimal, a Series for a list, or a DataFrame for a grid or a table."""

    def __call__(self, *arguments: Any, **options: Unpack[Options]) -> Any:
        return self._figures(arguments, options)


class _IndexMethod(_Calculator):
    """Takes a table and a period, then the worksheet function's other arguments."""

    @overload
    def __call__(
        self, table: Data, period: One, /, *more: One | None, **options: Unpack[Options]
    ) -> Decimal: ...
    @overload
    def __call__(
        self, table: Data, period: Many, /, *more: One | None, **options: Unpack[Options]
    ) -> "pd.Series[Any]": ...
    def __call__(self, table: Data, period: Any, /, *more: Any, **options: Unpack[Options]) -> Any:
        return self._figures([table, period, *more], options)


class _PriceMethod(_Calculator):
    """Takes a price, then the worksheet function's other arguments."""

    @overload
    def __call__(
        self, price: One, /, *more: "One | Many | None", **options: Unpack[Options]
    ) -> Decimal: ...
    @overload
    def __call__(
        self, price: Many, /, *more: "One | Many | None", **options: Unpack[Options]
    ) -> "pd.Series[Any]": ...
    def __call__(self, price: Any, /, *more: Any, **options: Unpack[Options]) -> Any:
        return self._figures([price, *more], options)


class _TableMethod(_Calculator):
    """Gives a table. A cell that is refused is None, and its reason comes as a warning."""

    def __call__(self, *arguments: "Data | One | None", **options: Unpack[Options]) -> pd.DataFrame:
        call = Call(self._method, self._cells(arguments, options))
        table = call.result().table or ValueTable((), ())
        refusals = (str(error.spoken(call.lang)) for error in table.failures().values())
        _warn([*call.warnings, *dict.fromkeys(refusals)])
        return pd.DataFrame(
            [[_exact(value, call.lang) for value in row] for row in table.rows],
            columns=[say(heading, call.lang) for heading in table.headings],
        )


def _calculator(method: Method) -> _Calculator:
    if isinstance(method, Tabular):
        return _TableMethod(method)
    if method.scales_price:
        return _PriceMethod(method)
    starts = [parameter.takes for parameter in method.parameters[:2]]
    return (_IndexMethod if starts == [Takes.TABLE, Takes.EACH_CELL] else _AnyMethod)(method)


def _warn(messages: Iterable[str], depth: int = 3) -> None:
    for message in messages:
        warnings.warn(message, GasIndexWarning, stacklevel=depth)


def _exact(value: object, lang: Language) -> object:
    if isinstance(value, Fraction):
        return UNROUNDED.to_decimal(value)
    if value is None or isinstance(value, GasIndexError):
        return None
    return value if isinstance(value, date | Decimal | int) else say(value, lang)


def _is_many(value: Any) -> bool:
    return pd.api.types.is_list_like(value)


def _require_one_index(values: Sequence[Any], parameters: Sequence[Parameter]) -> None:
    """Series are paired by position, which is right only if their indexes agree."""
    for names in _PAIRED:
        paired = {
            p.name: value.index
            for value, p in zip(values, parameters, strict=True)
            if p.name in names and isinstance(value, pd.Series)
        }
        if not all(one.equals(other) for one, other in pairwise(paired.values())):
            raise refusal(
                "The Series for {names} differ in their index. Align them first, with reindex.",
                "Die Series für {names} haben verschiedene Indizes. Gleichen Sie sie vorher mit "
                "reindex an.",
                names=list(paired),
            )


def _as_cells(value: Any, parameter: Parameter) -> Any:
    takes = parameter.takes
    is_table = takes in (Takes.TABLE, Takes.CELLS, Takes.SHEETS)
    if is_table and isinstance(value, str | os.PathLike):
        if takes is Takes.SHEETS:
            return load_sheets(Path(value))
        return load_table(Path(value)) if takes is Takes.TABLE else load_cells(Path(value))
    if is_table:
        return frame_rows(value) if isinstance(value, pd.DataFrame | pd.Series) else value
    if isinstance(value, pd.DataFrame | dict | set):
        raise refusal(
            "Argument {name}: found a {kind}. Give one value, a list or a pandas Series.",
            "Argument {name}: Gefunden wurde ein {kind}. Erwartet wird ein Wert, eine Liste oder "
            "eine pandas-Series.",
            name=parameter.name,
            kind=type(value).__name__,
        )
    if _is_many(value):
        cells = [None if item is pd.NA or item != item else plain(item) for item in value]
        return [cells] if parameter.across else [[cell] for cell in cells]
    return plain(value)


def _option_rows(options: Options) -> list[list[Any]]:
    rows: list[list[Any]] = []
    for key, value in options.items():
        values: Any = value if key == "closed" and _is_many(value) else [value]
        if key == "month_weights" and _is_many(value):
            values = [" ".join(map(str, cast(Iterable[object], value)))]
        rows += ([key, plain(item)] for item in values)
    return rows or [[None]]


globals().update({name.lower(): _calculator(method) for name, method in METHODS.items()})

# For type checkers only. A function that is not listed here is there all the same.
cegh_fm22: _IndexMethod
oegp: _IndexMethod
oegpi: _IndexMethod
tigas_price: _IndexMethod
tigas_gpi: _IndexMethod
ttf_year: _IndexMethod
ewe_en: _PriceMethod
ewe_en_egix: _PriceMethod
ewe_en_eex: _PriceMethod
ewe_the: _IndexMethod
ewe_eex: _IndexMethod
ewe_wpi: _IndexMethod
ewe_egix: _IndexMethod
oegpi_monat: _IndexMethod
oegpi_quartal: _IndexMethod
oegpi_saison: _IndexMethod
oegpi_jahr: _IndexMethod
gasindex_mean: _IndexMethod
gasindex_adjust: _PriceMethod
gasindex_schedule: _TableMethod
gasindex_prices: _TableMethod
gasindex_shares: _TableMethod
gasindex_bill: _TableMethod
gasindex_inspect: _TableMethod

if TYPE_CHECKING:

    def __getattr__(name: str) -> _AnyMethod: ...
