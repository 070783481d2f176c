"""A table that has been read, and the choice of one series from it."""

import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import NamedTuple

from .errors import GasIndexError, table_refusal
from .hubs import hub_called, hub_mentioned
from .series import Series, Strand

_MOST_SERIES_KEPT = 32


class Pick(NamedTuple):
    series: Series
    is_whole: bool  # False if the name is only a part of the heading
    heading: str
    column: Hashable  # equal for two picks of the same values


class Table:
    def __init__(
        self, strands: Sequence[Strand], unread_sheets: Mapping[str, GasIndexError] | None = None
    ) -> None:
        self.strands = strands
        self._unread_sheets = unread_sheets or {}
        self._picked: dict[tuple[str, bool], Series] = {}

    def series(self, wanted: str = "", *, futures: bool = False) -> Series:
        """The series called `wanted`, or the only one.

        With `futures`, a monthly series that stands beside the contracts is no rival to them.
        """
        key = (wanted, futures)
        if key not in self._picked:
            if len(self._picked) >= _MOST_SERIES_KEPT:
                self._picked.clear()
            self._picked[key] = Series(self._pick(wanted, futures))
        return self._picked[key]

    def pick(self, wanted: str, *, futures: bool = False, base_year: int | None = None) -> Pick:
        """As `series`, and how the name fitted. `base_year` chooses among several base years."""
        on_base = f"{wanted},{base_year}=100".lstrip(",")
        series = self.series(
            on_base if base_year and self.has(on_base) else wanted, futures=futures
        )
        is_whole = not wanted or _key(wanted) in map(_key, (*series.names, *series.titles))
        return Pick(series, is_whole, series.name, frozenset(map(id, series.strands)))

    def has(self, wanted: str) -> bool:
        return bool(self._matching(wanted))

    def choices(self) -> list[str]:
        """What `series` can be set to."""
        return _choices(_best_ranked(self.strands))

    def _pick(self, wanted: str, futures: bool) -> list[Strand]:
        strands = self._matching(wanted) if wanted else self.strands
        if not strands:
            raise self._unknown(wanted)
        if futures:
            strands = [s for s in strands if s.contracts or not s.by_month] or strands
        strands = _best_ranked(strands)
        if len({(strand.sheet, strand.identity) for strand in strands}) > 1:
            choices = _choices(strands)
            raise table_refusal(
                "The table holds several series: {choices}. Pick one with the option series, "
                "such as series={first}.",
                "Die Tabelle enthält mehrere Reihen: {choices}. Wählen Sie eine mit der Option "
                "series, etwa series={first}.",
                choices=choices,
                first=choices[0],
            )
        return strands

    def _matching(self, wanted: str) -> Sequence[Strand]:
        """Several names, separated by commas, narrow the choice one after the other."""
        strands = _called(self.strands, wanted)
        if not strands and "," in wanted:
            strands = self.strands
            for name in wanted.split(","):
                strands = _called(strands, name)
        return strands

    def _unknown(self, wanted: str) -> GasIndexError:
        for sheet, error in self._unread_sheets.items():
            if _key(sheet) == _key(wanted):
                return GasIndexError(error.reason, general=True)
        if choices := [choice for choice in _choices(self.strands) if choice]:
            return table_refusal(
                "The table has no series '{wanted}'. Set series to one of: {choices}.",
                "Die Tabelle hat keine Reihe „{wanted}“. Zur Wahl für series stehen: {choices}.",
                wanted=wanted,
                choices=choices,
            )
        return table_refusal(
            "The table has no series '{wanted}': its values carry no name. Leave series out, or "
            "write the name above the values.",
            "Die Tabelle hat keine Reihe „{wanted}“: Ihre Werte tragen keinen Namen. Lassen Sie "
            "series weg oder schreiben Sie den Namen über die Werte.",
            wanted=wanted,
        )


def _key(name: str) -> str:
    return (hub_called(name) or " ".join(name.split())).casefold()


def _called(strands: Sequence[Strand], wanted: str) -> Sequence[Strand]:
    """The strands that fit the name best: as a sheet, a whole name, or the start of one."""
    key = _key(wanted)
    # A hub counts in capitals only, or THE would be found in every English title.
    name, case = (wanted.upper(), 0) if hub_called(wanted) else (wanted, re.IGNORECASE)
    word = re.compile(rf"(?<![\w-]){re.escape(name.strip())}(?![\w-])", case)
    # Only a code may stand anywhere: "Gas" must not pick "Strom, Gas und andere Brennstoffe".
    is_code = len(key) > 2 and (not case or wanted.isupper())
    in_name = word.search if is_code else word.match
    tests: tuple[Callable[[Strand], bool], ...] = (
        lambda strand: _key(strand.sheet) == key,
        lambda strand: key in map(_key, (strand.identity, strand.unit, *strand.names)),
        lambda strand: any(map(in_name, (strand.identity, *strand.names))),
        lambda strand: (
            (is_code or (len(key) > 2 and not strand.identity))
            and any(map(word.search, strand.titles))
        ),
    )
    for test in tests if key else ():
        if found := [strand for strand in strands if test(strand)]:
            return found
    return []


def _best_ranked(strands: Sequence[Strand]) -> list[Strand]:
    """Ranks compare the columns of one market. They never choose between sheets or hubs."""
    hubs = [hub_mentioned(strand.identity) for strand in strands]
    several = len(set(hubs) - {""}) > 1
    markets = [(s.sheet, hub if several else "") for s, hub in zip(strands, hubs, strict=True)]
    best: dict[tuple[str, str], int] = {}
    for strand, market in zip(strands, markets, strict=True):
        best[market] = max(strand.rank, best.get(market, 0))
    return [s for s, market in zip(strands, markets, strict=True) if s.rank == best[market]]


def _choices(strands: Sequence[Strand]) -> list[str]:
    sheets = list(dict.fromkeys(strand.sheet for strand in strands))
    if len(sheets) > 1:
        return sheets
    return sorted({strand.identity or next(iter(strand.names), "") for strand in strands})
