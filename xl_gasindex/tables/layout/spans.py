"""A pair of columns that give the first and the last day: "gültig von" and "gültig bis"."""

import re
from collections.abc import Sequence

from ...core.errors import table_refusal
from ...core.periods import Period, month_of, starts_month

_WHAT = r"(?:gültig|valid|lieferung|delivery|zeitraum|periode?|datum|date)?[ _]?"
_START = re.compile(rf"{_WHAT}(?:von|vom|ab|from|beginn|begin|start)[ _]?(?:datum|date)?", re.I)
_END = re.compile(rf"{_WHAT}(?:bis|to|until|ende?)[ _]?(?:datum|date)?", re.I)


def head_a_span(first: str, second: str) -> bool:
    return bool(_START.fullmatch(first) and _END.fullmatch(second))


def periods_between(firsts: Sequence[int], lasts: Sequence[int]) -> dict[int, int]:
    """For each place its length in months. Empty where the spans are single days."""
    spans = {p: s for p, s in enumerate(zip(firsts, lasts, strict=True)) if all(s)}
    if all(0 <= last - first <= 1 for first, last in spans.values()):
        return {}
    months = {}
    for place, (first, last) in spans.items():
        # A gas day ends at six in the morning, so the last day may be a first.
        period = Period(month_of(first), month_of(last + 1) - month_of(first))
        is_whole = starts_month(first) and (starts_month(last) or starts_month(last + 1))
        if not (is_whole and period.is_traded and not period.is_season):
            raise table_refusal(
                "The table gives values from one day to another, and not each of these spans is "
                "one month, quarter or calendar year. Give a row for each month.",
                "Die Tabelle nennt Werte von einem Tag bis zu einem anderen, und nicht jede "
                "dieser Spannen ist ein Monat, Quartal oder Kalenderjahr. Geben Sie je Monat eine "
                "Zeile an.",
            )
        months[place] = period.months
    return months
