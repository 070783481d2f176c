"""The refusal of a window that lacks values, worded for its cause."""

from datetime import date

from .errors import GasIndexError
from .options import Options
from .periods import Period, first_day, last_day, month_of
from .series import Series
from .strands import NO_CONTRACT, is_given
from .text import Text, formula, joined
from .units import is_base_year
from .windows import Gap, Reading

_VALUES_FOR_A_HOLE = 4  # with fewer, what is there does not stand for the window
_LONGEST_BREAK = 5  # days from one month's last trading day to the next month's first


def require_complete(series: Series, reading: Reading, options: Options) -> Text | None:
    """Of a reading with gaps. Warns if gaps=allow passes over a 0 that may be a value."""
    # A row that could not be read may be the missing one, so it is never passed over.
    suspect = _unreadable_row(series, reading)
    zeros = _zeros(series, reading)
    if reading.runs and options.gaps == "allow" and not suspect:
        return zeros
    edge = None if zeros or suspect else _edge(series, reading)
    window = Text(
        "The window is {window}.", "Der Zeitraum ist {window}.", window=reading.window.describe()
    )
    if reading.window.sample == "monthly":
        finding = joined(edge, _missing_periods(series, reading))
    else:
        contracts = sorted({gap.contract for gap in reading.gaps if gap.contract})
        cause = edge or absent_contracts(series, contracts)
        finding = joined(cause, _missing_days(reading), _sample_hint(series, reading))
    remedy = suspect or zeros or _remedy(reading, are_holes=not edge)
    raise GasIndexError(joined(finding, window, remedy))


def _when(series: Series, reading: Reading, day: int) -> object:
    if reading.window.sample != "monthly" and not series.by_month:
        return date.fromordinal(day)
    return Period.around(month_of(day), series.period_months or 1).of_series


def _missing_periods(series: Series, reading: Reading) -> Text:
    months = [_when(series, reading, gap.day) for gap in reading.gaps]
    if all(gap.unpublished for gap in reading.gaps):
        return Text(
            "Not yet published: {months}.", "Noch nicht veröffentlicht: {months}.", months=months
        )
    return Text("No value for {months}.", "Kein Wert für {months}.", months=months)


def _missing_days(reading: Reading) -> Text:
    missing = [gap for gap in reading.gaps if not gap.untraded]
    untraded = [gap for gap in reading.gaps if gap.untraded]
    why = Text(
        "The contract had expired by then, or the exchange was closed.",
        "Der Kontrakt war dann schon ausgelaufen oder die Börse geschlossen.",
    )
    return joined(missing and _no_price(missing), untraded and joined(_no_price(untraded), why))


def _no_price(gaps: list[Gap]) -> Text:
    contracts = sorted({gap.contract for gap in gaps if gap.contract})
    of_contracts = Text("of {contracts}", "des Kontrakts {contracts}", contracts=contracts)
    days = [date.fromordinal(day) for day in sorted({gap.day for gap in gaps if not gap.last})]
    runs: list[list[int]] = []
    for first, last in sorted({(gap.day, gap.last) for gap in gaps if gap.last}):
        if runs and first <= runs[-1][1] + _LONGEST_BREAK:
            runs[-1][1] = max(last, runs[-1][1])
        else:
            runs.append([first, last])
    spans: list[object] = [
        Text(
            "from {first} to {last}",
            "vom {first} bis {last}",
            first=date.fromordinal(first),
            last=date.fromordinal(last),
        )
        for first, last in runs
    ]
    return Text(
        "No {price} {when}.",
        "Kein {price} {when}.",
        price=joined(Text("price", "Preis"), contracts and of_contracts),
        when=joined(days and Text("on {days}", "am {days}", days=days), spans, separator=", "),
    )


def _remedy(reading: Reading, *, are_holes: bool) -> Text:
    """Options are named only for a few holes. Elsewhere they would falsify the figure."""
    gaps, sample = reading.gaps, reading.window.sample
    if all(gap.untraded for gap in gaps):
        return Text("Check the window and the contract.", "Prüfen Sie Zeitraum und Kontrakt.")
    add = Text("Add what is missing.", "Ergänzen Sie, was fehlt.")
    if not are_holes or any(gap.last or gap.unpublished for gap in gaps):
        return add
    closed = Text(
        "List days without trading under closed=.", "Handelsfreie Tage nennen Sie unter closed=."
    )
    allow = Text(
        "If the contract permits it, gaps=allow averages what is there.",
        "Lässt der Vertrag es zu, mittelt gaps=allow, was vorhanden ist.",
    )
    few = len(gaps) * _VALUES_FOR_A_HOLE <= len(reading.numbers)
    may_be_closed = sample not in ("monthly", "daily") and not reading.own_sample
    return joined(add, may_be_closed and (few or sample != "all") and closed, few and allow)


def _zeros(series: Series, reading: Reading) -> Text | None:
    """A levy may be 0. The price of a future or an index may not, so there 0 is a blank."""
    if reading.window.contracts or is_base_year(reading.unit) or series.with_zeros is series:
        return None
    kept = series.with_zeros.days_of(None)
    zeros = []
    for gap in reading.gaps:
        last = last_day(month_of(gap.day)) if reading.window.sample == "monthly" else gap.last
        days = kept.within(gap.day, last or gap.day)
        if any(is_given(entry[0]) for day in days for entry in kept[day]):
            zeros.append(_when(series, reading, days[0]))
    if not zeros:
        return None
    return Text(
        "The table has 0 for {when}, which counts as a blank. If 0 is the value, set zeros=keep.",
        "Für {when} steht in der Tabelle 0, und das gilt als leer. Ist 0 der Wert, setzen Sie "
        "zeros=keep.",
        when=zeros,
    )


def _edge(series: Series, reading: Reading) -> Text | None:
    gaps = [gap.day for gap in reading.gaps if not gap.untraded]
    if not series.days or not gaps:
        return None
    first, last = series.days[0], series.days[-1]
    monthly = reading.window.sample == "monthly" or series.by_month
    if max(gaps) > last:
        day, edge, of_table = last, Text("ends", "endet"), series.table_span[1]
    elif min(gaps) < (first_day(month_of(first)) if monthly else first):
        day, edge, of_table = first, Text("starts", "beginnt"), series.table_span[0]
    else:
        return None
    # The table may go on with blanks, or with other series.
    is_of_table = day == of_table
    subject = Text("The table", "Die Tabelle") if is_of_table else Text("The series", "Die Reihe")
    in_or_on = Text("in", "mit") if monthly else Text("on", "am")
    when = _when(series, reading, day)
    if series.strands[0].borders_numbers:
        return Text(
            "What is read of the series {edge} {in_or_on} {when}; GASINDEX_INSPECT shows the rest.",
            "Das Gelesene {edge} {in_or_on} {when}; GASINDEX_INSPECT zeigt den Rest.",
            edge=edge,
            in_or_on=in_or_on,
            when=when,
        )
    return formula("{} {} {} {}.", subject, edge, in_or_on, when)


def absent_contracts(series: Series, contracts: list[Period]) -> Text | None:
    absent = [contract for contract in contracts if contract not in series.labels]
    if not absent or not series.contracts:
        return None
    nearest = sorted(series.contracts, key=lambda listed: abs(listed.start - absent[0].start))
    return Text(
        "The table has no contract {absent}; the nearest are {nearest}.",
        "Die Tabelle hat keinen Kontrakt {absent}; am nächsten liegen {nearest}.",
        absent=absent,
        nearest=sorted(nearest[:4]),
    )


def _sample_hint(series: Series, reading: Reading) -> Text | None:
    window = reading.window
    months = [(month_of(used.day), used.contract) for used in reading.used]
    if window.sample == "all" and len(months) > 2 and len(set(months)) == len(months):
        return Text(
            "The table has one price a month: if that is intended, set sample=first or "
            "sample=last.",
            "Die Tabelle hat einen Preis je Monat: Ist das gewollt, setzen Sie sample=first oder "
            "sample=last.",
        )
    only_last_month = [month_of(gap.day) for gap in reading.gaps] == [window.last_month]
    if window.sample == "first" and reading.own_sample and only_last_month:
        listed = series.days_of(reading.gaps[0].contract)
        if any(month_of(day) == window.first_month - 1 for day in listed):
            return Text(
                "If each price is from the last trading day before its month, set "
                "sample=previous_last.",
                "Stammt jeder Preis vom letzten Handelstag vor seinem Monat, setzen Sie "
                "sample=previous_last.",
            )
    return None


def _unreadable_row(series: Series, reading: Reading) -> Text | None:
    is_one_spot_label = reading.window.sample == "daily" and len(series.labels) == 1
    for label in () if is_one_spot_label else series.unreadable:
        for gap in reading.gaps:
            by_day = series.days_of(label)
            days = by_day.within(gap.day, gap.last or gap.day)
            entries = by_day[days[0]] if days else None
            if entries and label == NO_CONTRACT:
                return Text(
                    "Row {row} has a price for that day, but no contract. Fill it in.",
                    "Zeile {row} hat einen Preis für diesen Tag, aber keinen Kontrakt. Bitte "
                    "ausfüllen.",
                    row=entries[0][1],
                )
            if entries:
                return Text(
                    "Row {row} has a price for that day, but '{label}' is not a contract that can "
                    "be read. Write it like Mar-19, Q2-22, Win-26 or Cal-22.",
                    "Zeile {row} hat einen Preis für diesen Tag, aber „{label}“ ist kein lesbarer "
                    "Kontrakt. Schreiben Sie ihn wie Mrz 19, Q2-22, Win-26 oder Cal-22.",
                    row=entries[0][1],
                    label=label,
                )
    if series.undated:
        row, found = series.undated[0]
        return Text(
            "Row {row} has a value, but '{found}' is not a date that can be read. Correct it, "
            "and add what is still missing.",
            "Zeile {row} hat einen Wert, aber „{found}“ ist kein lesbares Datum. Korrigieren Sie "
            "es und ergänzen Sie, was dann noch fehlt.",
            row=row,
            found=found,
        )
    return None
