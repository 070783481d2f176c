"""The window engine: the one place that decides which values of a series count."""

from .calendar import Calendar
from .doubts import doubts_of
from .errors import table_refusal
from .needs import require_coverage
from .observations import Observer, Run
from .periods import Period, first_day
from .series import Series
from .settlements import Settlements
from .units import is_bare_money, is_energy_price
from .windows import Gap, Reading, Window

_MOST_MONTHS_KEPT = 20_000


class _Kept(dict[tuple[Window, Calendar], Reading]):
    size = 0


def read_window(series: Series, window: Window, calendar: Calendar) -> Reading:
    """Gaps are reported, not refused: whether they are allowed is the caller's choice."""
    kept: _Kept = series.memo.get(_Kept) or series.memo.setdefault(_Kept, _Kept())
    key = window, calendar
    reading = kept.get(key)
    if reading is None:
        reading = _read(series, window, calendar)
        if kept.size > _MOST_MONTHS_KEPT:
            kept = series.memo[_Kept] = _Kept()
        kept[key] = reading
        kept.size += len(reading.runs) + len(reading.gaps)
    return reading


def _read(series: Series, window: Window, calendar: Calendar) -> Reading:
    if window.is_current and window.sample == "monthly" and series.period_months > 1:
        whole = Period.around(window.first_month, series.period_months)
        window = window._replace(first_month=whole.start, last_month=whole.last)
    require_coverage(series, window)
    unit = window.unit or series.unit or _unit_of_cells(series)
    if window.sample == "monthly":
        observer = Observer(unit, is_energy_price(unit), series.period_months or 1)
        reading = _read_periods(series, window, observer)
    else:
        observer = Observer(unit, True, int(series.by_month))
        reading = Settlements(series, window, calendar, observer).read()
    reading.doubts.extend(doubts_of(series, reading, observer))
    return reading


def _unit_of_cells(series: Series) -> str:
    units = [unit for unit in series.cell_units if not is_bare_money(unit)] or series.cell_units
    if len(units) > 1:
        raise table_refusal(
            "The values come in different units: {units}. Write the unit that you want in the "
            "column's heading.",
            "Die Werte haben verschiedene Einheiten: {units}. Schreiben Sie die gewünschte "
            "Einheit in die Spaltenüberschrift.",
            units=units,
        )
    return "".join(units)


def _read_periods(series: Series, window: Window, observer: Observer) -> Reading:
    """One value for each month, quarter or year. Windows overlap, so each is observed once."""
    observed: dict[int, Run] = series.memo.setdefault((observer, window.ahead), {})
    runs, gaps = [], []
    for month in window.months[:: observer.period_months]:
        if month in observed:
            runs.append(observed[month])
            continue
        entries = series.monthly_entries.get(month, ())
        if found := observer.observe(first_day(month), None, entries, month + window.ahead):
            runs.append(observed.setdefault(month, Run.of(None, found.month, [found])))
        else:
            gaps.append(Gap(first_day(month), None, unpublished=bool(entries)))
    return Reading(window, runs, gaps, observer.unit, [])
