"""Dated values as the table readers hand them over, and their index by contract and day."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import count, repeat
from typing import Any, NamedTuple

from .errors import table_refusal
from .hubs import hub_mentioned
from .periods import Period, month_of
from .quantity import Quantity
from .text import Text
from .units import is_base_year


class Unusable(NamedTuple):
    """A cell that should hold a number and does not. It does harm only inside a window."""

    shown: str


UNPUBLISHED = Unusable("...")
ZERO = 0.0  # a blank, except in `Series.with_zeros`


class Doubt(NamedTuple):
    """A warning from reading. It holds for the whole series, or for the days that it names."""

    text: Text
    day: int | None = None
    until: int | None = None
    is_break: bool = False  # it concerns a span with days before `day`, and from `day` on

    def concerns(self, first: int, last: int) -> bool:
        if self.day is None:
            return True
        return first + self.is_break <= (self.until or self.day) and self.day <= last


class Aside(NamedTuple):
    """Why a series is taken only when it is asked for by name."""

    reason: Text
    warns: bool = False  # it could be the one that is meant


def frequency_name(period_months: int) -> Text:
    return {
        0: Text("daily", "täglich"),
        1: Text("monthly", "monatlich"),
        3: Text("quarterly", "vierteljährlich"),
        12: Text("yearly", "jährlich"),
    }[period_months]


# A plain float is converted only when a window needs it. None is a blank.
Value = float | Quantity | Unusable | None
# Text is a label that could not be read; None means that the table names no contracts.
ContractKey = Period | str | None
NO_CONTRACT = "(blank)"  # of a row among others that name theirs


@dataclass(eq=False)
class Strand:
    """The values of a table that share their labels, as parallel lists."""

    identity: str  # strands with the same identity are one series
    days: Sequence[int]
    values: Sequence[Value]
    rows: Sequence[int]
    contracts: Sequence[ContractKey] | None = None
    months: Sequence[int] = ()  # a day in the month that stands beside each date
    columns: Sequence[int] = ()
    names: tuple[str, ...] = ()  # its own headings, labels and codes
    spellings: tuple[str, ...] = ()  # parts of them that stand for the whole, such as a code
    titles: tuple[str, ...] = ()
    title_names: tuple[str, ...] = ()  # what the titles call it, if it has no name of its own
    is_named: bool = False
    unit: str = ""
    period_months: int = 0  # 1, 3 or 12 if the table gives periods, kept as their first days
    aside: Aside | None = None
    doubts: tuple[Doubt, ...] = ()
    zeros_may_be_blanks: bool = False
    sheet: str = ""
    undated: Sequence[tuple[int, str]] = ()  # row, and its date cell

    @property
    def by_month(self) -> bool:
        return self.period_months > 0


Entry = tuple[Value, int, Strand]  # the value, its row and where it came from


def is_given(value: Value) -> bool:
    return bool(value) and value is not UNPUBLISHED


class Days(Mapping[int, list[Entry]]):
    """One contract's entries by day. They are put together on request: most are never asked for."""

    def __init__(self, strands: Sequence[Strand]) -> None:
        self._strands = strands
        # A place counts through the strands: number of the strand + its own place × their count.
        self.first: dict[int, int] = {}
        self.repeats: dict[int, list[int]] = {}

    def __getitem__(self, day: int) -> list[Entry]:
        entries = []
        for joint in (self.first[day], *self.repeats.get(day, ())):
            place, number = divmod(joint, len(self._strands))
            strand = self._strands[number]
            entries.append((strand.values[place], strand.rows[place], strand))
        return entries

    def __iter__(self) -> Iterator[int]:
        return iter(self.first)

    def __len__(self) -> int:
        return len(self.first)

    def within(self, first: int, last: int) -> list[int]:
        return list(filter(self.first.__contains__, range(first, last + 1)))

    def sole_values(self, days: Sequence[int]) -> list[Value]:
        """For each day its value, or None if it has several."""
        strands, count = self._strands, len(self._strands)
        places = map(self.first.__getitem__, days)
        if count == 1:
            values = list(map(strands[0].values.__getitem__, places))
        else:
            values = [strands[place % count].values[place // count] for place in places]
        if self.repeats:
            return [None if day in self.repeats else v for day, v in zip(days, values, strict=True)]
        return values


_NO_DAYS = Days(())


def is_spaced_monthly(dates: int, months: int) -> bool:
    """Any date in a month may stand for the month, so the spacing of the dates decides."""
    return dates < 1.5 * months


def _may_be_blank(row: int) -> Text:
    return Text(
        "This Excel passes an empty cell as 0, and zeros are kept. Check that the 0 in row {row} "
        "was typed.",
        "Dieses Excel übergibt eine leere Zelle als 0, und Nullen zählen mit. Prüfen Sie, ob die "
        "0 in Zeile {row} eingegeben wurde.",
        row=row,
    )


def _with_zeros(strand: Strand) -> Strand:
    zero = Quantity(Decimal(0))
    rows = zip(strand.days, strand.values, strand.rows, strict=True)
    doubts = [
        Doubt(_may_be_blank(row), day)
        for day, value, row in rows
        if strand.zeros_may_be_blanks and value == ZERO
    ]
    values = [zero if value == ZERO else value for value in strand.values]
    return replace(strand, values=values, doubts=(*strand.doubts, *doubts))


class Series:
    """One series: for each contract and day, the entries that the table has."""

    def __init__(self, strands: Sequence[Strand], table: Sequence[Strand] = ()) -> None:
        self.strands = strands
        self._table = table or strands
        self.name = next((s.identity or s.sheet for s in strands if s.identity or s.sheet), "")
        self.by_month = all(strand.by_month for strand in strands)
        self.heading_units = {strand.unit for strand in strands} - {""}
        self.unit = self._common_unit()
        self.memo: dict[Hashable, Any] = {}
        self.entries: dict[ContractKey, Days] = {}
        for number, strand in enumerate(strands):
            self._index(number, strand)
        self.has_contracts = any(key is not None for key in self.entries)
        self.contracts = [key for key in self.entries if isinstance(key, Period)]
        self.unreadable = [key for key in self.entries if isinstance(key, str)]

    def _index(self, number: int, strand: Strand) -> None:
        contracts = strand.contracts or repeat(None)
        rows = zip(count(number, len(self.strands)), contracts, strand.days, strand.values)
        current: object = object()
        for place, contract, day, value in rows:
            if not value:
                continue
            if contract is not current:
                current, days = contract, self.entries.get(contract, _NO_DAYS)
                if days is _NO_DAYS:
                    days = self.entries[contract] = Days(self.strands)
            if days.first.setdefault(day, place) != place:
                days.repeats.setdefault(day, []).append(place)

    def days_of(self, contract: Period | None) -> Days:
        """A table that names no contracts is taken as the one that is asked for."""
        return self.entries.get(contract if self.has_contracts else None, _NO_DAYS)

    def _common_unit(self) -> str:
        units = sorted(self.heading_units)
        base_years = sorted({y for unit in units if is_base_year(unit) for y in unit.split(", ")})
        if len(base_years) > 1:
            pick = Text(
                "Or pick one with series={last}.",
                "Oder wählen Sie eines mit series={last}.",
                last=base_years[-1],
            )
            raise table_refusal(
                "The series has more than one base year: {years}. Rebasing is no constant "
                "factor, so use and name one base year throughout. {pick}",
                "Die Reihe hat mehr als ein Basisjahr: {years}. Umbasieren ist kein fester "
                "Faktor. Verwenden und nennen Sie durchgehend ein Basisjahr. {pick}",
                years=base_years,
                pick=pick if units == base_years else "",
            )
        unstated = [s.rows[0] for s in self.strands if base_years and not s.unit and any(s.values)]
        if unstated:
            raise table_refusal(
                "Part of the series is {year}, and row {row} states no base year. If it holds for "
                "all values, write it in the column's heading.",
                "Ein Teil der Reihe ist {year}, Zeile {row} nennt aber kein Basisjahr. Gilt es für "
                "alle Werte, schreiben Sie es in die Spaltenüberschrift.",
                year=base_years[0],
                row=unstated[0],
            )
        return units[0] if units else ""

    def everything(self) -> Iterator[tuple[ContractKey, int, list[Entry]]]:
        for contract, by_day in self.entries.items():
            for day, entries in by_day.items():
                yield contract, day, entries

    @cached_property
    def days(self) -> list[int]:
        """The days that have a value, in order."""
        given = (
            day
            for _, day, entries in self.everything()
            if any(is_given(value) for value, _, _ in entries)
        )
        return sorted(set(given))

    @cached_property
    def cell_units(self) -> list[str]:
        values = (value for strand in self.strands for value in strand.values)
        return sorted({value.unit for value in values if isinstance(value, Quantity)} - {""})

    @cached_property
    def stated_unit(self) -> str:
        """That of the headings, or else one that the cells carry."""
        return self.unit or "".join(self.cell_units[:1])

    @cached_property
    def as_monthly(self) -> "Series":
        """Where a month stands beside the date, a monthly value belongs to that month."""
        if not any(strand.months for strand in self.strands):
            return self
        moved = [replace(s, days=s.months or s.days, months=()) for s in self.strands]
        return Series(moved, self._table)

    @cached_property
    def monthly_entries(self) -> dict[int, list[Entry]]:
        by_month: dict[int, list[Entry]] = {}
        for _, day, entries in self.everything():
            by_month.setdefault(month_of(day), []).extend(entries)
        return by_month

    @cached_property
    def is_monthly(self) -> bool:
        if self.has_contracts:
            return False
        if self.by_month or self.as_monthly is not self:
            return True
        return is_spaced_monthly(len(self.entries.get(None, ())), len(self.monthly_entries))

    @cached_property
    def period_months(self) -> int:
        """0 for daily values, else 1, 3 or 12. Quarters and years stand on their first day."""
        return max(int(self.is_monthly), *(strand.period_months for strand in self.strands))

    @cached_property
    def with_zeros(self) -> "Series":
        """The same series, in which 0 is a value."""
        if not any(ZERO in strand.values for strand in self.strands):
            return self
        return Series([_with_zeros(strand) for strand in self.strands], self._table)

    @cached_property
    def table_span(self) -> tuple[int, int]:
        """The first and last day that any series of its table has a row for, blank or not."""
        dated = [strand.days for strand in self._table if strand.days]
        return min(map(min, dated), default=0), max(map(max, dated), default=0)

    @cached_property
    def doubts(self) -> list[Doubt]:
        return list(dict.fromkeys(doubt for strand in self.strands for doubt in strand.doubts))

    def doubts_within(self, first: int, last: int) -> list[Text]:
        return list(dict.fromkeys(d.text for d in self.doubts if d.concerns(first, last)))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Its own headings, labels and codes."""
        own = (name for strand in self.strands for name in (strand.identity, *strand.names))
        return tuple(dict.fromkeys(filter(None, own)))

    @cached_property
    def titles(self) -> tuple[str, ...]:
        """The lines above it, and the name of its sheet."""
        above = (title for strand in self.strands for title in (*strand.titles, strand.sheet))
        return tuple(dict.fromkeys(filter(None, above)))

    @cached_property
    def hub(self) -> str:
        """The one gas hub that its names mention, or else its titles."""
        return hub_mentioned(" ".join(self.names)) or hub_mentioned(" ".join(self.titles))

    @cached_property
    def undated(self) -> list[tuple[int, str]]:
        return sorted({row for strand in self.strands for row in strand.undated})
