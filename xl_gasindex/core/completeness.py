"""The refusal of a window that lacks values, worded for its cause."""

from datetime import date

from .errors import GasIndexError
from .periods import Period, month_of
from .series import NO_CONTRACT, Series
from .text import Text, joined
from .windows import Reading


def require_complete(series: Series, reading: Reading, *, allow_gaps: bool) -> None:
    if reading.used and not reading.gaps:
        return
    # A row that could not be read may be the missing one, so it is never passed over.
    suspect = _unreadable_row(series, reading)
    if reading.used and allow_gaps and not suspect:
        return
    if reading.window.sample == "monthly":
        parts = _missing_months(series, reading)
    else:
        parts = _missing_days(series, reading)
    finding, remedy = parts
    raise GasIndexError(joined(finding, suspect or remedy))


def _missing_months(series: Series, reading: Reading) -> tuple[Text, Text]:
    months = [Period.of_day(gap.day) for gap in reading.gaps]
    finding = Text("No value for {months}.", "Kein Wert für {months}.", months=months)
    if all(gap.unpublished for gap in reading.gaps):
        finding = Text(
            "Not yet published: {months}.", "Noch nicht veröffentlicht: {months}.", months=months
        )
    remedy = Text(
        "The window is {window}. Add the values, or set gaps=allow to average what is there.",
        "Der Zeitraum ist {window}. Ergänzen Sie die Werte oder mitteln Sie mit gaps=allow, was "
        "vorhanden ist.",
        window=reading.window.describe(),
    )
    return joined(_table_edge(series, reading), finding), remedy


def _missing_days(series: Series, reading: Reading) -> tuple[Text, Text]:
    window = reading.window
    if not reading.gaps:
        finding = Text(
            "No price from {window}: the contract had expired, or the exchange was closed.",
            "Kein Preis von {window}: Der Kontrakt war ausgelaufen oder die Börse geschlossen.",
            window=window.describe(),
        )
        return finding, Text("Check contract and closed.", "Prüfen Sie contract und closed.")
    days = sorted({gap.day for gap in reading.gaps})
    contracts = sorted({gap.contract for gap in reading.gaps if gap.contract})
    of_contracts = Text("of {contracts}", "des Kontrakts {contracts}", contracts=contracts)
    finding = Text(
        "No {price} on {days}.",
        "Kein {price} am {days}.",
        price=joined(Text("price", "Preis"), of_contracts if contracts else ""),
        days=[date.fromordinal(day) for day in days],
    )
    remedy = Text(
        "The window is {window}. Add the prices, list days without trading under closed=, or "
        "set gaps=allow to average what is there.",
        "Der Zeitraum ist {window}. Ergänzen Sie die Preise, nennen Sie handelsfreie Tage unter "
        "closed= oder mitteln Sie mit gaps=allow, was vorhanden ist.",
        window=window.describe(),
    )
    cause = _table_edge(series, reading) or _absent_contracts(series, contracts)
    return joined(cause, finding, _sample_hint(series, reading)), remedy


def _table_edge(series: Series, reading: Reading) -> Text | None:
    if not series.days:
        return None
    first, last = series.days[0], series.days[-1]
    monthly = reading.window.sample == "monthly"
    if reading.gaps[-1].day > last:
        if monthly:
            month = Period.of_day(last)
            return Text("The table ends in {month}.", "Die Tabelle endet im {month}.", month=month)
        day = date.fromordinal(last)
        return Text("The table ends on {day}.", "Die Tabelle endet am {day}.", day=day)
    if monthly and month_of(reading.gaps[0].day) < month_of(first):
        month = Period.of_day(first)
        return Text("The table starts in {month}.", "Die Tabelle beginnt im {month}.", month=month)
    if not monthly and reading.gaps[0].day < first:
        day = date.fromordinal(first)
        return Text("The table starts on {day}.", "Die Tabelle beginnt am {day}.", day=day)
    return None


def _absent_contracts(series: Series, contracts: list[Period]) -> Text | None:
    absent = [contract for contract in contracts if contract not in series.entries]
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
    for label in series.unreadable:
        for gap in reading.gaps:
            entries = series.entries[label].get(gap.day)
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
            "and add what is still missing (see the options closed and gaps).",
            "Zeile {row} hat einen Wert, aber „{found}“ ist kein lesbares Datum. Korrigieren Sie "
            "es und ergänzen Sie, was dann noch fehlt (siehe die Optionen closed und gaps).",
            row=row,
            found=found,
        )
    return None
