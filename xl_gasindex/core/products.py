"""A table without contracts is taken as the one that is needed. Its words may name another."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from .contracts import Rolling
from .observations import Run
from .periods import Period, month_of
from .series import Series
from .text import Text

_ROLLING_NAMES = {
    months: re.compile(
        rf"(?:front|folge)[- ]?(?:{words})|(?:{words})[- ]ahead|(?:\b{letter}|{words}) ?\+ ?\d\b",
        re.I,
    )
    for months, letter, words in (
        (1, "m", "month|monat"),
        (3, "q", "quarter|quartal"),
        (6, "s", "season|saison"),
        (12, "(?:y|cal)", "year|jahr"),
    )
}
_YEAR = re.compile(r"(?<![\w.])20(\d\d)(?![\w=]|\.\d)")
_YEAR_CONTRACT = re.compile(r"(?:\bcal|futures?|kontrakt|contract)[-: ]*(?:20)?(\d\d)\b", re.I)


_AHEAD = re.compile(
    r"\b(?:[mqsy]|cal|\w*(?:month|monat|quarter|quartal|season|saison|year|jahr)) ?\+ ?(\d)\b"
    r"|\b([1-9])(?:\.|st|nd|rd|th) ?(?:front|folge)|\b(zweite|second)[rs]? (?:front|folge)",
    re.I,
)
_AFTER_THE_FRONT = re.compile(r"(?:front|folge)[- ]?\w+ ?\+ ?\d", re.I)  # Frontmonat +1 is M+2
# Gas years, strips and spreads are none of the contracts that we read.
_NO_CONTRACT = re.compile(
    r"\b(?<!natural )(?:gas[- ]?(?:jahr|year)|gaswirtschaftsjahr|gwj)(?![^\W\d])"
    r"|\bg[jy][-' ]?\d\d|spread"
    r"|\b(?:cal|q[1-4]|win|sum)[-' ]?\d{2,4} ?(?:[-–/]|bis|vs\.?) ?(?:cal|q[1-4]|win|sum)[-' ]?\d"
    r"|\bcal[-' ]?\d{2,4} ?(?:[-–/]|bis) ?\d\d(?:\d\d)?\b",
    re.I,
)


class _Named(NamedTuple):
    """Each with the label that names it."""

    lengths: dict[int, str]
    years: dict[int, str]
    unread: list[str]
    deliveries: dict[Period, str]


def rolling_lengths(text: str) -> set[int]:
    """The months of delivery of each rolling product that a text names: 12 for "Frontjahr"."""
    return {months for months, name in _ROLLING_NAMES.items() if name.search(text)}


def front_month_among(names: Sequence[str]) -> str:
    """M+1 among M+2 and Q+1. Empty unless all are such names."""
    if len(names) < 2 or not all(map(rolling_lengths, names)):
        return ""
    fit = [name for name in names if rolling_lengths(name) == {1} and _ahead(name) == {1}]
    return fit[0] if len(fit) == 1 else ""


def _ahead(label: str) -> set[int]:
    further = bool(_AFTER_THE_FRONT.search(label))
    found = _AHEAD.findall(label)
    return {int(number or ordinal or 2) + further for number, ordinal, _ in found} or {1}


def other_product(series: Series, runs: Sequence[Run]) -> Iterator[Text]:
    if not (contract := runs[0].contract):
        return
    named = series.memo.get(_Named) or series.memo.setdefault(_Named, _named(series))
    lengths, years, unread, stated = named
    labels = [*unread, *(() if contract.months in lengths else lengths.values())]
    label = lengths.get(contract.months)
    if label and not series.by_month and _is_further_or_nearer(label, runs):
        labels.append(label)
    if contract.months == 12 and contract.year not in years:
        labels += years.values()
    taken = [run.contract for run in runs if run.contract] if stated else ()
    if not any(
        period.start <= c.start and c.last <= period.last for period in stated for c in taken
    ):
        labels += stated.values()
    for label in labels[:1]:
        yield Text(
            "The table says '{label}', and its prices are taken as those of {contract}. Check "
            "that it is the right table.",
            "In der Tabelle steht „{label}“, ihre Preise gelten aber als die von {contract}. "
            "Prüfen Sie, ob es die richtige Tabelle ist.",
            label=label[:80],
            contract=contract,
        )


def _is_further_or_nearer(label: str, runs: Sequence[Run]) -> bool:
    """Whether "Y+1" was another contract than is needed, in some month of the window."""
    said = _ahead(label)
    return not all(
        any(
            Rolling(run.contract.months, n).traded_in(month_of(run.days[0])) == run.contract
            for n in said
        )
        for run in runs
        if run.contract
    )


def _named(series: Series) -> _Named:
    """Its own names go before the titles. A year in which it has prices may be that of trading."""
    own, titled = (
        {months: text for text in labels for months in rolling_lengths(text)}
        for labels in (series.names, series.titles)
    )
    traded_until = date.fromordinal(series.days[-1]).year
    years = {
        2000 + int(digits): text
        for pattern, labels in ((_YEAR_CONTRACT, series.titles), (_YEAR, series.names))
        for text in labels
        for digits in pattern.findall(text)
        if 2000 + int(digits) > traded_until
    }
    deliveries = dict(stated for strand in series.strands for stated in strand.deliveries)
    return _Named(own or titled, years, list(filter(_NO_CONTRACT.search, series.names)), deliveries)
