"""Contract labels in a column or a heading."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...core.hubs import hub_called
from ...core.periods import Period, month_of
from ...core.strands import ContractKey
from .dates import day_candidates, read_days
from .labels import DAY_TO_DAY, read_period, read_span
from .plain import Cell, Memo, as_text, is_blank, shown

# EEX: G0BM is THE's month, G3BQ TTF's quarter, DEBY German power's year.
_PRODUCT_CODE = re.compile(r"(G\d|DE|AT|F1)B([MQSY])", re.I)
_PRODUCT_MONTHS = {"M": 1, "Q": 3, "S": 6, "Y": 12}
_BARE_QUARTER = re.compile(r"q ?([1-4])", re.I)
_SIX_DIGITS = re.compile(r"\s*\d{6}(?:\.0)?\s*")
_HUB_PREFIX = re.compile(r"^([A-Z]{3,4})[-_/:]")
_JOINED = re.compile(r"([A-Za-z]{2,}(?:[-_/:][A-Za-z]+)*?)[-_/:]([A-Za-z]+\d?[-_/ ]?\d+)")
# Strips, spreads and gas years (October to September) are none of the contracts that we read.
_SECOND_PERIOD = re.compile(r"(?<![A-Za-z])\d\d|\bQ[1-4]\b|spread", re.I)
_GAS_YEAR = re.compile(r"gas[- ](?:year|jahr)[- ]\d", re.I)
_DELIVERY_IS = re.compile(
    r"(?:.*\W)?(?:liefer\w+|delivery(?: \w+)?|kontrakt|contract|produ[ck]t|fälligkeit|jahresband)"
    r"[: ·]+(.{4,30})",
    re.I,
)
_MOST_WORDS = 8


class Label(NamedTuple):
    """A contract found in a text, and the words around it."""

    contract: Period | int  # a number is a quarter without a year: its next delivery
    rest: str = ""

    def in_year(self, year: Period) -> "Label":
        if isinstance(self.contract, Period):
            return self
        return self._replace(contract=Period(year.start + 3 * self.contract - 3, 3))

    def traded_on(self, day: int) -> Period:
        if isinstance(self.contract, Period):
            return self.contract
        month = month_of(day)
        return Period(month + 1 + (self.contract * 3 - 4 - month) % 12, 3)


def read_product_code(cell: Cell) -> tuple[str, int] | None:
    """The hub, and the length of the contract in months."""
    found = _PRODUCT_CODE.fullmatch(as_text(cell))
    if not found:
        return None
    return hub_called(found[1]) or found[1].upper(), _PRODUCT_MONTHS[found[2].upper()]


def find_label(text: str) -> Label | None:
    """The contract in "Cal-25", "THE F Q1" or "CEGH Mar-19 Settlement"."""
    if period := read_period(text):
        return Label(period)
    if DAY_TO_DAY.fullmatch(text):
        return Label(period) if (period := read_span(text)) else None
    if label := _after_joined_words(text):
        return label
    words = _HUB_PREFIX.sub(
        lambda hub: f"{hub[1]} " if hub_called(hub[1]) else hub[0], text
    ).split()
    if len(words) > _MOST_WORDS:
        return None
    for length in (3, 2, 1):
        for start in range(len(words) - length + 1):
            part = " ".join(words[start : start + length])
            rest = " ".join(words[:start] + words[start + length :])
            quarter = _BARE_QUARTER.fullmatch(part)
            # Beside other words, a bare year is a base year or a heading's span, not a contract.
            period = None if re.fullmatch(r"\d{4}", part) else read_period(part)
            if contract := (quarter and int(quarter[1])) or period:
                is_other = _SECOND_PERIOD.search(rest) or _GAS_YEAR.search(text)
                return None if is_other else Label(contract, rest)
    return None


def _after_joined_words(text: str) -> Label | None:
    """In GAZ-CAL-2027, but not in a strip such as Mar-Apr-19."""
    found = _JOINED.fullmatch(text)
    if not found or _GAS_YEAR.search(text) or not (period := read_period(found[2])):
        return None
    words = re.split("[-_/:]", found[1])
    is_strip = any(read_period(f"{word} 20") for word in words)
    return None if is_strip else Label(period, " ".join(words))


def delivery_in(text: str) -> Period | None:
    """In "Liefermonat: April 2024" or "Jahresband 2025", but not in "Stand: April 2024"."""
    found = _DELIVERY_IS.fullmatch(text)
    return (read_period(found[1]) or read_span(found[1])) if found else None


def read_contracts(
    cells: Sequence[Cell], days: Sequence[int], codes: Sequence[Cell] = ()
) -> tuple[list[ContractKey], list[str]]:
    """Each row's contract, and the words around it if any label has some."""
    periods = Memo(read_period)
    named: list[ContractKey] = list(map(periods.__getitem__, cells))
    if (
        not codes
        and all(periods.values())
        and not any(map(_SIX_DIGITS.fullmatch, map(str, periods)))
    ):
        return named, []
    labels = _labels_of(periods)
    keys: dict[Cell, ContractKey] = {}
    for cell, label in labels.items():
        if label and isinstance(label.contract, Period):
            keys[cell] = label.contract
        else:
            keys[cell] = None if is_blank(cell) else shown(cell)
    contracts = list(map(keys.__getitem__, cells))
    for cell, label in labels.items():
        if label and isinstance(label.contract, int):
            for place in (place for place, other in enumerate(cells) if other == cell):
                contracts[place] = label.traded_on(days[place])
    _apply_product_codes(cells, labels, codes, contracts)
    rests = {cell: label.rest if label else "" for cell, label in labels.items()}
    return contracts, [rests[cell] for cell in cells] if any(rests.values()) else []


def _labels_of(periods: Mapping[Cell, Period | None]) -> dict[Cell, Label | None]:
    """Excel turns a typed Mar-19 into a date, so a date here is a month."""
    labels: dict[Cell, Label | None] = {}
    for cell, period in periods.items():
        if period:
            labels[cell] = Label(period)
        else:
            is_words = isinstance(cell, str) and not day_candidates(cell)
            labels[cell] = find_label(as_text(cell)) if is_words else None
    others = [cell for cell in periods if labels[cell] is None]
    for cell, day in zip(others, read_days(others), strict=True):
        if day:
            labels[cell] = Label(Period.of_day(day))
    return labels


def _apply_product_codes(
    cells: Sequence[Cell],
    labels: dict[Cell, Label | None],
    codes: Sequence[Cell],
    contracts: list[ContractKey],
) -> None:
    """A product code says how long the delivery is that starts in the labelled month."""
    products = Memo(read_product_code)
    if not codes and any(label and label.rest for label in labels.values()):
        codes = [label.rest if (label := labels[cell]) else None for cell in cells]
    has_code = any(products[code] for code in set(codes))
    for place, code in enumerate(codes if has_code else ()):
        contract, product = contracts[place], products[code]
        if isinstance(contract, Period) and contract.months == 1:
            period = Period(contract.start, product[1]) if product else None
            fits = period and period.is_traded
            contracts[place] = period if fits else f"{shown(code)} {shown(cells[place])}".strip()
    starts = {
        cell: label.contract.start
        for cell, label in labels.items()
        if label and isinstance(label.contract, Period) and _SIX_DIGITS.fullmatch(str(cell))
    }
    # Without a code, 202701 is surely a month only among others that start no quarter.
    if not has_code and starts and not any(start % 3 for start in starts.values()):
        for place, cell in enumerate(cells):
            if cell in starts:
                contracts[place] = shown(cell)
