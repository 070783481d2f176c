"""What the lines above and below a table say about its values."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..core.hubs import hub_called, hub_mentioned
from ..core.periods import Period
from ..core.series import Strand
from ..core.units import is_base_year
from .cell.dates import MONTH_NUMBERS
from .cell.labels import read_year
from .cell.numbers import find_unit, without_unit
from .headings import read_heading

# The TTF tables name their contract only in the title: "(2018 für 2019)".
_DELIVERY_YEAR = re.compile(r"\b\d{4} f(?:ür|or) ((?:19|20)\d\d)\b")
_TRADE_WORD = re.compile(
    r"(?:abrechnungs)?preise?|prices?|settlements?|futures?|kontrakt|contract|produ[ck]t|lieferung"
    r"|für|(?:erd)?gas|natural|dutch|vtp|eex|ice|endex",
    re.I,
)
_WORD = re.compile(r"[^\W\d_]+")


class Setting(NamedTuple):
    """What the titles above a block say."""

    titles: tuple[str, ...] = ()
    unit: str = ""
    hub: str = ""
    contract: Period | None = None
    year: int | None = None

    def under(self, titles: Sequence[str]) -> "Setting":
        """The setting further down, below these titles. The nearest title wins."""
        nearest = titles[::-1]
        return Setting(
            tuple(titles) or self.titles,
            next(filter(None, map(find_unit, nearest)), self.unit),
            hub_mentioned(" ".join(titles)) or self.hub,
            next(filter(None, map(contract_in_title, nearest)), None),
            next(filter(None, map(read_year, nearest)), None),
        )


def contract_in_title(title: str) -> Period | None:
    """In "THE Cal-24", but not in "Stand März 2019" or "Abrechnung Q1 2023"."""
    if found := _DELIVERY_YEAR.search(title):
        return Period(int(found[1]) * 12, 12)
    label = read_heading(title).label
    if not label or not isinstance(label.contract, Period):
        return None
    words = _WORD.findall(label.rest)
    return label.contract if all(hub_called(w) or _TRADE_WORD.fullmatch(w) for w in words) else None


def names_delivery_year(titles: Sequence[str]) -> bool:
    return any(map(_DELIVERY_YEAR.search, titles))


def name_by_titles(strands: Sequence[Strand]) -> None:
    """Monthly tables below each other are different series if more than their years differ."""
    unnamed = [s for s in strands if s.by_month and not s.identity and not s.contracts]
    names = [next(filter(None, map(_subject, s.titles[::-1])), "") for s in unnamed]
    if all(names) and len(set(names)) > 1:
        for strand, name in zip(unnamed, names, strict=True):
            strand.identity = name


def _subject(title: str) -> str:
    words = _WORD.findall(without_unit(title))
    return " ".join(w for w in words if w.lower() not in (*MONTH_NUMBERS, "jahr", "year", "in"))


def apply_notes(strands: Sequence[Strand], notes: Sequence[str]) -> None:
    """A note below gives the unit where none is stated, or shows up a second base year."""
    noted = set(map(find_unit, notes)) - {""}
    stated = {strand.unit for strand in strands}
    if len(noted) == len(stated) == 1:
        units = (noted | stated) - {""}
        if len(units) == 1 or all(map(is_base_year, units)):
            for strand in strands:
                strand.unit = ", ".join(sorted(units))
