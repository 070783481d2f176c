"""A table without contracts is taken as the one that is needed. Its words may name another."""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from .periods import Period
from .series import Series
from .text import Text

_ROLLING_NAMES = {
    months: re.compile(rf"front[- ]?(?:{words})|(?:{words})[- ]ahead|\b{letter} ?\+ ?\d\b", re.I)
    for months, letter, words in (
        (1, "m", "month|monat"),
        (3, "q", "quarter|quartal"),
        (6, "s", "season|saison"),
        (12, "(?:y|cal)", "year|jahr"),
    )
}
_YEAR = re.compile(r"(?<![\w.])20(\d\d)(?![\w=]|\.\d)")
_YEAR_CONTRACT = re.compile(r"(?:\bcal|futures?|kontrakt|contract)[-: ]*(?:20)?(\d\d)\b", re.I)


class _Named(NamedTuple):
    """Each with the label that names it."""

    lengths: dict[int, str]
    years: dict[int, str]


def rolling_lengths(text: str) -> set[int]:
    """The months of delivery of each rolling product that a text names: 12 for "Frontjahr"."""
    return {months for months, name in _ROLLING_NAMES.items() if name.search(text)}


def other_product(series: Series, contract: Period | None) -> Iterator[Text]:
    if not contract:
        return
    lengths, years = series.memo.get(_Named) or series.memo.setdefault(_Named, _named(series))
    labels = [] if contract.months in lengths else list(lengths.values())
    if contract.months == 12 and contract.year not in years:
        labels += years.values()
    for label in labels[:1]:
        yield Text(
            "The table says '{label}', and its prices are taken as those of {contract}. Check "
            "that it is the right table.",
            "In der Tabelle steht „{label}“, ihre Preise gelten aber als die von {contract}. "
            "Prüfen Sie, ob es die richtige Tabelle ist.",
            label=label[:80],
            contract=contract,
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
    return _Named(own or titled, years)
