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
from ..core.series import ContractKey, Entry, Series, Unusable, is_given
from ..core.units import convert, is_base_year
from ..core.windows import Window
from .prices import PriceRow


@dataclass
class Extract:
    series: Series
    unit: str
    rows: list[PriceRow] = field(default_factory=list)
    left_out: Counter[str] = field(default_factory=Counter)

    def report(self, monthly: bool) -> Iterator[str]:
        days = [row.day for row in self.rows]
        span = " to ".join(
            f"{day:%Y-%m}" if monthly else str(day) for day in (min(days), max(days))
        )
        unit = self.series.stated_unit
        if is_base_year(unit):
            unit = f"base year {unit}"
        elif not unit:
            unit = "no unit stated" + (f", taken as {self.unit}" if self.unit else "")
        elif unit != self.unit:
            unit += f", converted to {self.unit}"
        name = f"series {self.series.name}" if self.series.name else "one series"
        yield f"  read: {name}, {span}, {len(self.rows)} rows, {unit}"
        left_out = [f"{count} {reason}" for reason, count in self.left_out.items() if count]
        left_out += (f"row {row} ('{found}' is no date)" for row, found in self.series.undated[:5])
        yield f"  left out: {'; '.join(left_out) or 'nothing'}"


def every_row(
    series: Series, unit: str, needs: Callable[[Period, int], bool] = lambda *_: True
) -> Extract:
    """Conflicts and broken cells go along, so that the workbook refuses as the file would."""
    extract = Extract(series, unit)
    for contract, day, entries in series.everything():
        given = [entry for entry in entries if is_given(entry[0])]
        extract.left_out["not yet published"] += len(entries) - len(given)
        if isinstance(contract, Period) and not needs(contract, month_of(day)):
            extract.left_out["prices of contracts that the method does not use"] += len(given)
            continue
        rows = list(dict.fromkeys(_row(contract, day, entry, unit) for entry in given))
        extract.left_out["repeated rows"] += len(given) - len(rows)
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
                extract.left_out[f"value that cannot be used ({error})"] += 1
                continue
            for found in used:
                day = found.day if quarters else first_day(month)
                flag = "" if quarters else _row(None, day, found.entries[0], unit).flag
                extract.rows.append(
                    PriceRow(date.fromordinal(day), found.contract, found.value, flag)
                )
    if quarters:
        given = sum(any(is_given(e[0]) for e in entries) for *_, entries in series.everything())
        extract.left_out["prices of other days or contracts"] = given - len(extract.rows)
    else:
        unpublished = sum(
            all(not is_given(e[0]) for e in m) for m in series.monthly_entries.values()
        )
        extract.left_out["months not yet published"] = unpublished
    return extract
