"""The methods for analysts: a DataFrame or a path in, a Decimal or a pandas Series out."""

import os
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import Any, Literal, TypeAlias, TypedDict, Unpack, overload

import pandas as pd

from .core.errors import GasIndexError, refusal
from .core.rounding import UNROUNDED
from .core.text import Language, say
from .files.frames import frame_rows, plain
from .files.loader import load_cells, load_table
from .functions.catalogue import FUNCTIONS, METHODS
from .functions.declaration import Parameter, Takes
from .functions.method import Call, Method
from .functions.schedule import schedule_table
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
    sample: Literal["all", "first", "last", "previous_last"] | int
    weights: Literal["free"]
    lang: Literal["en", "de"]
    fixed: float | Decimal
    ratio_decimals: int
    term_decimals: int
    price: float | Decimal


class _Calculator:
    def __init__(self, name: str) -> None:
        self._method: Method = METHODS[name]
        self.__doc__ = f"{self._method.signature}\n\n{self._method.help}"

    def __repr__(self) -> str:
        return f"<xl_gasindex {self._method.signature}>"

    def explain(self, *arguments: Any, **options: Unpack[Options]) -> pd.DataFrame:
        """The working of the same call, a row for each step."""
        outcome = FUNCTIONS["GASINDEX_EXPLAIN"].call(
            [self._method.name, *self._cells(arguments, options)]
        )
        if outcome.stopped:
            raise outcome.stopped
        headings, *rows = as_rows(outcome.cells)
        return pd.DataFrame(rows, columns=list(headings))

    def check(self, claimed: One, *arguments: Any, **options: Unpack[Options]) -> dict[str, Any]:
        """A supplier's figure held against the same call: verdict, difference and cause."""
        cells = [claimed, self._method.name, *self._cells(arguments, options)]
        rows = as_rows(FUNCTIONS["GASINDEX_CHECK"].call(cells).cells)
        return {str(label): value for label, value in rows}

    def _cells(self, arguments: Sequence[Any], options: Options) -> list[Any]:
        parameters = self._method.parameters[:-1]
        if len(arguments) > len(parameters):
            raise TypeError(f"{self._method.signature} takes its options as keyword arguments")
        padded = [*arguments, *[None] * (len(parameters) - len(arguments))]
        try:
            _require_one_index(padded, parameters)
            cells = [
                _as_cells(value, p.takes, p.name)
                for value, p in zip(padded, parameters, strict=True)
            ]
        except GasIndexError as error:
            raise error.spoken(options.get("lang", "en")) from None
        return [*cells, _option_rows(options)]

    def _compute(self, arguments: Sequence[Any], options: Options) -> Any:
        """A period that fails raises: a missing value in a Series is too easily averaged over."""
        arguments = [list(value) if isinstance(value, Iterator) else value for value in arguments]
        spilling = zip(arguments, self._method.parameters, strict=False)
        many = [value for value, p in spilling if p.takes is Takes.EACH_CELL and _is_many(value)]
        if many and not len(many[0]):
            return pd.Series([], dtype=object, name=self._method.name)
        call = Call(self._method, self._cells(arguments, options))
        figures = [call.result(cells).decimal for cells in call.each_cell()]
        if not many:
            return figures[0]
        index: pd.Index[Any] | None
        if isinstance(many[0], pd.Series):
            index = many[0].index
        else:
            index = None if self._method.scales_price else pd.Index(many[0])
        return pd.Series(figures, index=index, dtype=object, name=self._method.name)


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
        return self._compute([table, period, *more], options)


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
        return self._compute([price, *more], options)


class _ScheduleMethod(_Calculator):
    """Takes a clause, a table and the last date."""

    def __call__(
        self, clause: Data, table: Data, until: One, /, **options: Unpack[Options]
    ) -> pd.DataFrame:
        call = Call(self._method, self._cells([clause, table, until], options))
        (headings, *rows), _ = schedule_table(call)
        return pd.DataFrame(
            [[_exact(value, call.lang) for value in row] for row in rows],
            columns=[say(heading, call.lang) for heading in headings],
        )


def _exact(value: object, lang: Language) -> object:
    if isinstance(value, Fraction):
        return UNROUNDED.to_decimal(value)
    return value if value is None or isinstance(value, date) else say(value, lang)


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


def _as_cells(value: Any, takes: Takes, name: str) -> Any:
    is_table = takes is Takes.TABLE or name == "clause"
    if is_table and isinstance(value, str | os.PathLike):
        return load_table(Path(value)) if takes is Takes.TABLE else load_cells(Path(value))
    if is_table:
        return frame_rows(value) if isinstance(value, pd.DataFrame | pd.Series) else value
    if isinstance(value, pd.DataFrame | dict | set):
        raise refusal(
            "Argument {name}: found a {kind}. Give one value, a list or a pandas Series.",
            "Argument {name}: Gefunden wurde ein {kind}. Erwartet wird ein Wert, eine Liste oder "
            "eine pandas-Series.",
            name=name,
            kind=type(value).__name__,
        )
    if _is_many(value):
        return [[None if item is pd.NA or item != item else plain(item)] for item in value]
    return plain(value)


def _option_rows(options: Options) -> list[list[Any]]:
    rows: list[list[Any]] = []
    for key, value in options.items():
        values: Any = value if key == "closed" and _is_many(value) else [value]
        rows += ([key, plain(item)] for item in values)
    return rows or [[None]]


cegh_fm22 = _IndexMethod("CEGH_FM22")
oegp = _IndexMethod("OEGP")
oegpi = _IndexMethod("OEGPI")
tigas_price = _IndexMethod("TIGAS_PRICE")
tigas_gpi = _IndexMethod("TIGAS_GPI")
ttf_year = _IndexMethod("TTF_YEAR")
ewe_en = _PriceMethod("EWE_EN")
ewe_en_egix = _PriceMethod("EWE_EN_EGIX")
ewe_en_eex = _PriceMethod("EWE_EN_EEX")
ewe_the = _IndexMethod("EWE_THE")
ewe_eex = _IndexMethod("EWE_EEX")
ewe_wpi = _IndexMethod("EWE_WPI")
ewe_egix = _IndexMethod("EWE_EGIX")
oegpi_monat = _IndexMethod("OEGPI_MONAT")
oegpi_quartal = _IndexMethod("OEGPI_QUARTAL")
oegpi_saison = _IndexMethod("OEGPI_SAISON")
oegpi_jahr = _IndexMethod("OEGPI_JAHR")
gasindex_mean = _IndexMethod("GASINDEX_MEAN")
gasindex_adjust = _PriceMethod("GASINDEX_ADJUST")
gasindex_schedule = _ScheduleMethod("GASINDEX_SCHEDULE")
