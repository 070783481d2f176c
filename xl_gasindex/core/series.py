"""One series of a table, by contract and day."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from itertools import compress, count
from typing import Any

from .days import Days
from .errors import table_refusal
from .hubs import hub_mentioned, hub_of_index
from .periods import Period, month_of
from .quantity import Quantity
from .strands import UNPUBLISHED, ZERO, ContractKey, Doubt, Entry, Strand, is_spaced_monthly
from .text import Text
from .units import is_base_year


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


def _places_by_contract(strands: Sequence[Strand]) -> dict[ContractKey, list[int]]:
    """Of the values that are not blank, counted as `Days` does."""
    places: dict[ContractKey, list[int]] = defaultdict(list)
    for number, strand in enumerate(strands):
        filled = compress(count(number, len(strands)), strand.values)
        if not strand.contracts:
            if own := list(filled):
                places[None] += own
            continue
        current: object = object()
        for place, contract in zip(filled, compress(strand.contracts, strand.values), strict=True):
            if contract is not current:
                current, own = contract, places[contract]
            own.append(place)
    return places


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
        self._places = _places_by_contract(strands)
        self._days: dict[ContractKey, Days] = {}
        self.labels = self._places.keys()  # of all that have a value
        self.has_contracts = any(key is not None for key in self.labels)
        self.contracts = [key for key in self.labels if isinstance(key, Period)]
        self.unreadable = [key for key in self.labels if isinstance(key, str)]

    def days_of(self, contract: ContractKey) -> Days:
        """A table that names no contracts is taken as the one that is asked for."""
        key = contract if self.has_contracts else None
        days = self._days.get(key)
        if days is None:
            days = self._days[key] = Days(self.strands, self._places.get(key, []))
        return days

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
        for contract in self.labels:
            for day, entries in self.days_of(contract).items():
                yield contract, day, entries

    @cached_property
    def days(self) -> list[int]:
        """The days that have a value, in order."""
        rows = (row for s in self.strands for row in zip(s.days, s.values, strict=True))
        return sorted({day for day, value in rows if value and value is not UNPUBLISHED})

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
        return is_spaced_monthly(len(self.days_of(None)), len(self.monthly_entries))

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
        doubts = (d for d in self.doubts if d.concerns(first, last) and not d.needs_zeros)
        return list(dict.fromkeys(doubt.text for doubt in doubts))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Its own headings, labels and codes."""
        # Without a name of its own, its identity is a title or the hub in one.
        own = (name for s in self.strands for name in (s.identity * s.is_named, *s.names))
        return tuple(dict.fromkeys(filter(None, own)))

    @cached_property
    def titles(self) -> tuple[str, ...]:
        """The lines above it, and the name of its sheet."""
        above = (title for strand in self.strands for title in (*strand.titles, strand.sheet))
        return tuple(dict.fromkeys(filter(None, above)))

    @cached_property
    def hub(self) -> str:
        """The one gas hub that its names mention, or else its titles."""
        names = " ".join(self.names)
        return hub_mentioned(names) or hub_of_index(names) or hub_mentioned(" ".join(self.titles))

    @cached_property
    def undated(self) -> list[tuple[int, str]]:
        return sorted({row for strand in self.strands for row in strand.undated})
