"""Which strands a name means."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from .hubs import hub_called, hub_mentioned
from .strands import Strand

_MOST_PARTS = 8
_WITH_BASE_YEAR = re.compile(r"(?<=[^\W\d]) ((?:19|20)\d\d)$")  # "VPI 2020" for "VPI (2020=100)"
# "Energie ohne HEL" is the very series that HEL does not mean.
_NOT_EXCLUDED = "".join(
    f"(?<!{word} )" for word in ("ohne", "außer", r"exkl\.", "without", "excluding", r"excl\.")
)


class Match(NamedTuple):
    strands: Sequence[Strand] = ()
    is_whole: bool = True
    is_own: bool = True  # it fitted a heading, label or code, and not a title, sheet or unit


@lru_cache(maxsize=4096)
def key_of(name: str) -> str:
    return (hub_called(name) or " ".join(name.replace(",", " ").split())).casefold()


def match(strands: Sequence[Strand], wanted: str) -> Match:
    """Several names, separated by commas, narrow the choice one after the other."""
    found = _called(strands, wanted, narrows=False)
    parts = _WITH_BASE_YEAR.sub(r",\1=100", wanted).split(",")
    if found.strands or not 1 < len(parts) <= _MOST_PARTS:
        return found
    steps: list[Match] = []
    while parts and strands:
        # A name may hold commas itself, so the longest run of parts that fits is taken.
        runs = ((n, ",".join(parts[:n])) for n in range(len(parts), 0, -1))
        tried = ((n, _called(strands, name, narrows=True)) for n, name in runs)
        length, step = next((item for item in tried if item[1].strands), (1, Match()))
        strands, parts = step.strands, parts[length:]
        steps.append(step)
    by_titles_alone = not any(step.is_own for step in steps)
    if by_titles_alone and any(strand.is_named and not strand.sheet for strand in strands):
        return Match()
    return Match(strands, all(step.is_whole for step in steps))


def _called(strands: Sequence[Strand], wanted: str, *, narrows: bool) -> Match:
    """A sheet, then a column's own heading or code, then a part of it, and last a title."""
    key, hub = key_of(wanted), hub_called(wanted)
    if not key:
        return Match()
    if on_sheet := [strand for strand in strands if key_of(strand.sheet) == key]:
        own = [strand for strand in on_sheet if key_of(strand.identity) == key]
        return Match(own if own and not narrows else on_sheet, is_own=False)
    # A hub counts in capitals only, or THE would be found in every English title.
    name, case = (wanted.upper(), 0) if hub else (wanted, re.IGNORECASE)
    whole = rf"(?<![\w-]){re.escape(' '.join(name.split()))}(?![\w-])"
    word = re.compile(_NOT_EXCLUDED + whole, case)
    # Only a code may stand anywhere: "Gas" must not pick "Strom, Gas und andere Brennstoffe".
    is_code = len(key) > 2 and (bool(hub) or wanted.isupper() or key.isdigit())
    in_name = word.search if is_code else word.match

    def among(names: Iterable[str]) -> bool:
        return key in map(key_of, names)

    def in_titles(strand: Strand) -> bool:
        # Prices by day are those of the hub in their title, whatever their heading says.
        is_hub = hub and not strand.by_month and not hub_mentioned(" ".join(strand.names))
        may_name = narrows or is_hub or not strand.is_named
        return bool(may_name) and len(key) > 2 and any(map(word.search, strand.titles))

    tests: tuple[tuple[Callable[[Strand], bool], bool, bool], ...] = (
        (lambda s: not s.aside and not narrows and among([s.identity]), True, True),
        (lambda s: among((s.identity, *s.names)), True, True),
        (lambda s: among([s.unit]), True, False),
        (lambda s: among(s.spellings), True, True),
        (lambda s: any(map(in_name, (s.identity, *s.names, *s.spellings))), False, True),
        (lambda s: among(s.title_names), True, False),
        (in_titles, False, False),
    )
    for test, is_whole, is_own in tests:
        if found := list(filter(test, strands)):
            return Match(found, is_whole and not _is_contested(key, found, strands), is_own)
    return Match()


def _is_contested(key: str, found: Sequence[Strand], strands: Sequence[Strand]) -> bool:
    """The L of "Erdgas (L)" may be no symbol, where a "Lohnindex" without one stands beside it."""
    if len(key) > 1 or any(key_of(strand.identity).startswith(key) for strand in found):
        return False
    others = (s for s in strands if not s.aside and not any(len(x) < 3 for x in s.spellings))
    return any(key_of(strand.identity).startswith(key) for strand in others)
