"""Unfolds a working into the lines that an auditor can follow with a pocket calculator."""

from collections.abc import Hashable, Iterator
from datetime import date
from fractions import Fraction

from .exact import total
from .observations import Observation, as_number
from .periods import Period, month_of
from .strands import NO_CONTRACT, ContractKey, Entry, is_given
from .text import Text, formula, joined
from .tracing import flag_names
from .windows import Reading
from .working import Given, Item, Step, WindowMean, Working, flattened

_MOST_LISTED_SINGLY = 3
_SAMPLES = {
    "all": Text("every trading day", "jeder Handelstag"),
    "daily": Text("every calendar day", "jeder Kalendertag"),
    "first": Text("first trading day of each month", "erster Handelstag jedes Monats"),
    "last": Text("last trading day of each month", "letzter Handelstag jedes Monats"),
    "monthly": Text("one value for each month", "ein Wert je Monat"),
}
_LONGER_PERIODS = {
    3: Text("one value for each quarter", "ein Wert je Quartal"),
    12: Text("one value for each year", "ein Wert je Jahr"),
}


def unfold(working: Working) -> Iterator[Step]:
    listed: dict[Hashable, str] = {}
    for step in flattened(working):
        if isinstance(step, Step):
            yield step
        elif isinstance(step, Given):
            yield from _given_lines(step)
        else:
            yield _window_line(step)
            if step.key in listed and step.weights is None:
                remark = Text(
                    "as listed above under {name}", "wie oben unter {name}", name=listed[step.key]
                )
                yield Step(Item.OBSERVATION, remark=remark)
            else:
                listed[step.key] = step.name
                yield from _observation_lines(step)
            yield from _mean_lines(step)


def _given_lines(given: Given) -> Iterator[Step]:
    for value in given.values:
        remark = joined(given.unit, given.remark, separator="; ")
        yield Step(Item.GIVEN, value, remark, given.name, given.when)
    if (count := len(given.values)) > 1:
        summed = total(given.values)
        yield Step(Item.SUM, summed, name=given.name)
        yield Step(Item.MEAN, summed / count, formula("{} / {}", summed, count), given.name)


def _window_line(mean: WindowMean) -> Step:
    reading, window = mean.reading, mean.reading.window
    if reading.own_sample:
        days = Text(
            "the table's own sample, one price a month",
            "Stichtage der Tabelle, ein Preis je Monat",
        )
    elif isinstance(window.sample, int):
        days = Text(
            "day {day} of each month, or the next trading day",
            "der {day}. jedes Monats oder der nächste Handelstag",
            day=window.sample,
        )
    else:
        days = _LONGER_PERIODS.get(mean.series.period_months) or _SAMPLES[window.sample]
    assumed = Text(
        "contract assumed, the table names none",
        "Kontrakt angenommen",
    )
    unnamed = bool(window.contracts) and not mean.series.has_contracts
    remark = joined(mean.series.name, reading.unit, days, unnamed and assumed, separator="; ")
    contracts: list[object] = [c if isinstance(c, Period) else c.label for c in window.contracts]
    return Step(Item.WINDOW, None, remark, mean.name, window.describe(), contracts)


def _observation_lines(mean: WindowMean) -> Iterator[Step]:
    reading = mean.reading
    for place, used in enumerate(reading.used):
        weight = mean.weights[place] if mean.weights else None
        remark = _observation_remark(used, reading.unit, weight)
        yield Step(
            Item.OBSERVATION, used.value, remark, "", _when(mean, used.day), used.contract or ""
        )
    allowed = Text("passed over because of gaps=allow", "wegen gaps=allow übergangen")
    for gap in reading.gaps:
        when = _from_to(mean, gap.day, gap.last) if gap.last else _when(mean, gap.day)
        yield Step(Item.MISSING, None, allowed, "", when, gap.contract or "")
    if reading.window.sample != "monthly":
        yield from _left_out_lines(mean)


def _when(mean: WindowMean, day: int) -> object:
    if mean.reading.window.sample != "monthly" and not mean.series.by_month:
        return date.fromordinal(day)
    return Period.around(month_of(day), mean.series.period_months or 1).of_series


def _from_to(mean: WindowMean, first: int, last: int) -> Text:
    return Text(
        "{first} to {last}", "{first} bis {last}", first=_when(mean, first), last=_when(mean, last)
    )


def _observation_remark(used: Observation, unit: str, weight: Fraction | None) -> Text:
    remarks: list[Text] = []
    if weight is not None:
        remarks.append(Text("weight {weight}", "Gewicht {weight}", weight=weight))
    numbers = [(as_number(entry), entry[2].unit) for entry in used.entries]
    remarks += flag_names([number.flag for number, _ in numbers if number])
    number, heading_unit = numbers[0] if numbers else (None, "")
    if number and number.value != used.value:
        source = formula("{} {}", number.value, number.unit or heading_unit)
        remarks.append(Text("{source} in {unit}", "{source}, in {unit}", source=source, unit=unit))
    if (count := len(used.entries)) > 1:
        remarks.append(
            Text("in {count} rows, counted once", "in {count} Zeilen, einmal gezählt", count=count)
        )
    return joined(*remarks, separator="; ")


def _left_out_lines(mean: WindowMean) -> Iterator[Step]:
    """Long runs, such as a whole other contract, are summed up in one line."""
    reading, series = mean.reading, mean.series
    window = reading.window
    span = window.span
    used = {(found.contract if series.contracts else None, found.day) for found in reading.used}
    groups: dict[tuple[ContractKey, Text], list[tuple[int, Entry]]] = {}
    for contract in sorted(series.labels, key=str):
        by_day = series.days_of(contract)
        for day in by_day.within(*span):
            given = [entry for entry in by_day[day] if is_given(entry[0])]
            if given and (contract, day) not in used and (None, day) not in used:
                reason = _reason(reading, contract, day, series.has_contracts)
                groups.setdefault((contract, reason), []).append((day, given[0]))
    for (contract, reason), rows in groups.items():
        named = None if contract == NO_CONTRACT else contract
        label = formula("'{}'", named) if isinstance(named, str) else named or ""
        if len(rows) <= _MOST_LISTED_SINGLY:
            for day, entry in rows:
                number = as_number(entry)
                value = number.value if number else None
                yield Step(Item.LEFT_OUT, value, reason, "", _when(mean, day), label)
        else:
            when = _from_to(mean, rows[0][0], rows[-1][0])
            count = Text("{count} prices:", "{count} Preise:", count=len(rows))
            yield Step(Item.LEFT_OUT, None, joined(count, reason), "", when, label)


_UNREADABLE = Text("the contract cannot be read", "Kontrakt nicht lesbar")
_OTHER_CONTRACT = Text("another contract", "anderer Kontrakt")
_OTHER_DAY = Text("not the day that counts in its month", "nicht der Stichtag des Monats")
_EXPIRED = Text("after the contract had expired", "nach dem letzten Handelstag des Kontrakts")
_ROLL_DAY = Text(
    "the month's last exchange day belongs to the month after next",
    "der letzte Börsentag des Monats gehört zum übernächsten Monat",
)


def _reason(reading: Reading, contract: ContractKey, day: int, has_contracts: bool) -> Text:
    if isinstance(contract, str):
        return _UNREADABLE
    if has_contracts and contract not in reading.window.contracts_in(month_of(day)):
        return _OTHER_CONTRACT
    if not reading.window.takes_every_day:
        return _OTHER_DAY
    return _EXPIRED if reading.window.is_of_named_contract else _ROLL_DAY


def _mean_lines(mean: WindowMean) -> Iterator[Step]:
    if mean.weights is None:
        yield Step(Item.SUM, mean.total, name=mean.name)
        yield Step(Item.COUNT, mean.divisor, name=mean.name)
    else:
        weighted = Text("of value × weight", "aus Wert × Gewicht")
        yield Step(Item.SUM, mean.total, weighted, mean.name)
        yield Step(Item.WEIGHTS, mean.divisor, name=mean.name)
    yield Step(Item.MEAN, mean.value, formula("{} / {}", mean.total, mean.divisor), mean.name)
