"""Takes the rows for a template out of a series, and tells what it took and what it left."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from ..core.calendar import Calendar
from ..core.engine import read_window
from ..core.errors import GasIndexError
from ..core.observations import as_number
from ..core.periods import Period, first_day, month_of
from ..core.series import Series
from ..core.strands import ContractKey, Entry, Unusable, is_given
from ..core.text import Text, joined
from ..core.units import convert, is_base_year
from ..core.windows import Window
from .prices import PriceRow

OTHER_SERIES = Text("other series", "andere Reihen")
_UNPUBLISHED = Text("not yet published", "noch nicht veröffentlicht")
_UNPUBLISHED_MONTHS = Text("months not yet published", "noch nicht veröffentlichte Monate")
_UNUSED = Text(
    "prices of contracts that the method does not use",
    "Preise von Kontrakten, die die Methode nicht verwendet",
)
_REPEATED = Text("repeated rows", "wiederholte Zeilen")
_OTHER_DAYS = Text("prices of other days or contracts", "Preise anderer Tage oder Kontrakte")


@dataclass
class Extract:
    series: Series
    unit: str
    rows: list[PriceRow] = field(default_factory=list)
    left_out: Counter[Text] = field(default_factory=Counter)

    def report(self, monthly: bool) -> Iterator[Text]:
        first, last = min(row.day for row in self.rows), max(row.day for row in self.rows)
        name = self.series.name
        yield Text(
            "  read: {series}, {first} to {last}, {rows} rows, {unit}",
            "  gelesen: {series}, {first} bis {last}, {rows} Zeilen, {unit}",
            series=Text("series {name}", "Reihe {name}", name=name)
            if name
            else Text("one series", "eine Reihe"),
            first=_month(first) if monthly else first,
            last=_month(last) if monthly else last,
            rows=len(self.rows),
            unit=self._unit(),
        )
        undated = (
            Text(
                "row {row} ('{found}' is no date)",
                "Zeile {row} („{found}“ ist kein Datum)",
                row=row,
                found=found,
            )
            for row, found in self.series.undated[:5]
        )
        left_out = [*self.reasons(), *undated] or [Text("nothing", "nichts")]
        yield Text(
            "  left out: {what}", "  ausgelassen: {what}", what=joined(*left_out, separator="; ")
        )

    def reasons(self) -> list[Text]:
        return [
            Text("{count} {reason}", "{reason}: {count}", count=count, reason=reason)
            for reason, count in self.left_out.items()
            if count
        ]

    def _unit(self) -> Text | str:
        stated = self.series.stated_unit
        if is_base_year(stated):
            return Text("base year {unit}", "Basisjahr {unit}", unit=stated)
        if not stated and self.unit:
            return Text(
                "no unit stated, taken as {unit}",
                "ohne Einheit, als {unit} genommen",
                unit=self.unit,
            )
        if not stated:
            return Text("no unit stated", "ohne Einheit")
        if stated == self.unit:
            return stated
        return Text(
            "{stated}, converted to {unit}",
            "{stated}, umgerechnet in {unit}",
            stated=stated,
            unit=self.unit,
        )


def _month(day: date) -> Text:
    return Text("{year}-{month}", "{month}/{year}", year=day.year, month=f"{day.month:02}")


def every_row(
    series: Series, unit: str, needs: Callable[[Period, int], bool] = lambda *_: True
) -> Extract:
    """Conflicts and broken cells go along, so that the workbook refuses as the file would."""
    extract = Extract(series, unit)
    for contract, day, entries in series.everything():
        given = [entry for entry in entries if is_given(entry[0])]
        extract.left_out[_UNPUBLISHED] += len(entries) - len(given)
        if isinstance(contract, Period) and not needs(contract, month_of(day)):
            extract.left_out[_UNUSED] += len(given)
            continue
        rows = list(dict.fromkeys(_row(contract, day, entry, unit) for entry in given))
        extract.left_out[_REPEATED] += len(given) - len(rows)
        extract.rows += rows
    extract.rows.sort(key=lambda row: (row.day, str(row.contract)))
    return extract


def _row(contract: ContractKey, day: int, entry: Entry, unit: str) -> PriceRow:
    cell, _, strand = entry
    number = as_number(entry)
    value: Decimal | str = cell.shown if isinstance(cell, Unusable) else str(cell)
    if number:
        value = convert(number.value, number.unit or strand.unit, unit)
    return PriceRow(date.fromordinal(day), contract, value, number.flag if number else "")


def one_a_month(series: Series, unit: str, *, quarters: bool) -> Extract:
    """For EWE's tables: each month's value, or each quarter's price on its last trading day."""
    series = series if quarters else series.as_monthly
    extract = Extract(series, unit)
    for month in sorted({month_of(day) for day in series.days}):
        windows = [Window(month, month, sample="monthly", unit=unit)]
        if quarters:
            coming = (Period.around(month, 3).later(ahead) for ahead in range(1, 5))
            windows = [Window(month, month, (quarter,), "last", unit=unit) for quarter in coming]
        for window in windows:
            try:
                used = read_window(series, window, Calendar()).used
            except GasIndexError as error:
                unusable = Text(
                    "value that cannot be used ({cause})",
                    "Wert, der nicht verwendbar ist ({cause})",
                    cause=error.reason,
                )
                extract.left_out[unusable] += 1
                continue
            for found in used:
                day = found.day if quarters else first_day(month)
                flag = "" if quarters else _row(None, day, found.entries[0], unit).flag
                extract.rows.append(
                    PriceRow(date.fromordinal(day), found.contract, found.value, flag)
                )
    if quarters:
        given = sum(any(is_given(e[0]) for e in entries) for *_, entries in series.everything())
        extract.left_out[_OTHER_DAYS] = given - len(extract.rows)
    else:
        unpublished = sum(
            all(not is_given(e[0]) for e in m) for m in series.monthly_entries.values()
        )
        extract.left_out[_UNPUBLISHED_MONTHS] = unpublished
    return extract
