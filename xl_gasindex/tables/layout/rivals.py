"""Several columns of numbers are several series. These are the few that settle themselves."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ...core.hubs import hub_called, hub_mentioned
from ...core.strands import Aside, Doubt
from ...core.text import Text
from ...core.units import PERCENT, is_base_year
from ..cell.headings import EARLIER, PERIOD_ROLES, QUOTE_ROLES, Heading, Role
from ..cell.names import telling_words
from ..cell.numbers import read_number
from ..cell.plain import column_letter
from ..cell.sentences import FORECAST
from ..cell.units import is_energy_unit
from . import reasons
from .columns import Column

_PRICE_WORD = re.compile(r"preise?\b|\b(?:prices?|px)\b", re.I)
_MEAN = re.compile(r"ø|⌀|\w*(?:mittel(?:wert)?|durchschnitt)\b|mean|average", re.I)
_RUNNING_MEAN = re.compile(r"(?:lfd\.|laufender?s?|gleitender?s?|running|moving) (?:m|d|av)", re.I)
_COMMODITY = re.compile(
    r"gas\b|öl\b|\b(?:strom|power|oil|egix|spot|base|peak|brent|eua|co2)\b", re.I
)


class ValueColumn(NamedTuple):
    column: Column
    name: str
    names: tuple[str, ...]
    is_named: bool
    unit: str
    aside: Aside | None
    doubts: tuple[Doubt, ...] = ()


def describe(
    columns: Sequence[Column], first_column: int, *, is_daily: bool, has_contracts: bool
) -> list[ValueColumn]:
    asides = _asides(columns, is_daily=is_daily, has_contracts=has_contracts)
    main = [c for c in columns if c.at not in asides and not c.label]
    own = {column.at: _own_name(column) for column in columns}
    uses = Counter((own[column.at], _unit(column)) for column in main)
    described = []
    for column in columns:
        letter = column_letter(first_column + column.at)
        name, headings = own[column.at], column.headings[::-1]
        stands_out = column.at in asides or (len(main) > 1 and not column.label)
        if stands_out and (not name or uses[name, _unit(column)] > 1 or column.at in asides):
            name = ", ".join(h.name for h in headings if h.name) or _first_text(headings) or letter
        elif stands_out and headings[-1].name and not headings[-1].is_name:
            name = ", ".join(heading.name for heading in headings if heading.name)
        names = [text for heading in headings for text in (heading.text, heading.name) if text]
        described.append(
            ValueColumn(
                column,
                name,
                tuple(dict.fromkeys(names)) or (letter,),
                bool(own[column.at]) or (stands_out and bool(headings)),
                _unit(column),
                asides.get(column.at),
                () if column.at in asides else _of_earlier_values(column),
            )
        )
    return described


def _is_earlier(column: Column) -> bool:
    return any(h.role is Role.EXTRA and EARLIER.search(h.text) for h in column.headings)


def _of_earlier_values(column: Column) -> tuple[Doubt, ...]:
    if not _is_earlier(column):
        return ()
    warning = Text(
        "The values are headed '{heading}', and are taken for the dates beside them. Check that "
        "they are not those of an earlier time.",
        "Die Werte stehen unter „{heading}“ und gelten für die Daten daneben. Prüfen Sie, ob es "
        "nicht die einer früheren Zeit sind.",
        heading=_first_text(column.headings[::-1]),
    )
    return (Doubt(warning),)


def _first_text(headings: Sequence[Heading]) -> str:
    return headings[-1].text if headings else ""


def _own_name(column: Column) -> str:
    parts = [h.name for h in column.headings[::-1] if h.is_name or h.role in PERIOD_ROLES]
    if column.label or len(parts) > 1:
        parts = [h.name for h in column.headings[::-1] if h.is_name]
    name = ", ".join(dict.fromkeys(parts))
    words = telling_words(name)
    if column.label:
        return hub_mentioned(name) or re.sub(r" F$", "", name)
    is_hub = len(set(words)) == 1 and hub_called(words[0]) and not re.search(r"\d", name)
    if column.role in QUOTE_ROLES:
        return words[0] if is_hub else hub_mentioned(name) or name
    return hub_called(name) or name


def _unit(column: Column) -> str:
    units = [heading.unit for heading in column.headings if heading.unit]
    # Under "EUR/MWh", a bare "EUR" says the same.
    return next((unit for unit in units if unit.startswith(f"{units[0]}/")), "".join(units[:1]))


def _asides(columns: Sequence[Column], *, is_daily: bool, has_contracts: bool) -> dict[int, Aside]:
    if len(columns) < 2:
        return {}
    asides = {c.at: aside for c in columns if (aside := _aside_by_itself(c, columns, is_daily))}
    if len(asides) == len(columns):
        return {c.at: asides[c.at] for c in columns if _is_earlier(c)}
    rest = [column for column in columns if column.at not in asides]
    prices = _prices(rest, is_daily=is_daily, has_contracts=has_contracts)
    others = (column for column in rest if prices and column.at not in prices)
    return asides | {c.at: Aside(reasons.NO_PRICE, warns=_could_be_price(c)) for c in others}


def _aside_by_itself(column: Column, columns: Sequence[Column], is_daily: bool) -> Aside | None:
    if not column.sample:
        return Aside(reasons.ONLY_ZEROS, is_zeros=True)
    numbers = filter(None, map(read_number, column.sample[:3]))
    if (_unit(column) or next((number.unit for number in numbers), "")) == PERCENT:
        return Aside(reasons.PERCENTAGES)
    if not column.headings and any(other.headings for other in columns):
        return Aside(reasons.NO_HEADING, warns=_could_be_price(column) and not _is_box(column))
    if _is_earlier(column):
        return Aside(reasons.EXTRA)
    if is_daily and any(FORECAST.search(heading.text) for heading in column.headings):
        return Aside(reasons.FORECAST, warns=True)
    if any(_MEAN.match(heading.text) for heading in column.headings[:1]) and _holds_some_means(
        column, columns
    ):
        return Aside(reasons.SOME_MEANS)
    if _is_growth(column) and not all(map(_is_growth, columns)):
        return Aside(reasons.RATE)
    if any(h.hints_at_extra for h in column.headings) and not is_base_year(_unit(column)):
        return Aside(reasons.EXTRA, warns=not is_daily and _could_be_price(column))
    if column.role in QUOTE_ROLES[1:] and any(_counts_before(other, column) for other in columns):
        return Aside(reasons.OTHER_QUOTE)
    return None


def _is_growth(column: Column) -> bool:
    return any(heading.text.lower() in ("teuerung", "steigerung") for heading in column.headings)


def _is_box(column: Column) -> bool:
    """A few figures beside the top of a long table."""
    filled = sum(map(bool, column.cells))
    return 4 * filled <= len(column.cells) and all(column.cells[:filled])


def _holds_some_means(column: Column, columns: Sequence[Column]) -> bool:
    """It has a value here and there, each within those of the fullest column."""
    fullest = max(columns, key=lambda other: sum(map(bool, other.cells)))
    filled = sum(map(bool, column.cells))
    if 3 * filled > sum(map(bool, fullest.cells)) or (filled > 1 and all(column.cells[:filled])):
        return False
    own, others = (
        [n.value for n in map(read_number, set(c.cells)) if n and n.value]
        for c in (column, fullest)
    )
    return bool(own and others) and min(others) <= min(own) and max(own) <= max(others)


def _counts_before(one: Column, other: Column) -> bool:
    """The known layout of an exchange: a market's settlement counts, not its last price."""
    if one.role not in QUOTE_ROLES[: QUOTE_ROLES.index(other.role)] or not one.sample:
        return False
    if any(FORECAST.search(heading.text) for heading in one.headings):
        return False
    names = {frozenset(telling_words(_own_name(column))) for column in (one, other)}
    return len(names) == 1 or not _own_name(other) or (not _own_name(one) and not _hub(other))


def _hub(column: Column) -> str:
    return hub_mentioned(" ".join(heading.text for heading in column.headings))


def _prices(columns: Sequence[Column], *, is_daily: bool, has_contracts: bool) -> set[int]:
    """The columns that are marked as prices, if the others are to give way to them."""
    if labelled := {column.at for column in columns if column.label}:
        return labelled if is_daily or len(labelled) > 1 else set()
    marked = [column for column in columns if _is_marked_as_price(column)]
    vague = [c for c in columns if c.role is Role.VALUE and c.headings[0].name.lower() != "index"]
    goods = [c for c in columns if any(_COMMODITY.search(heading.text) for heading in c.headings)]
    if not marked and not goods:
        marked = vague
    elif marked or all(
        c in goods or c.role is Role.VALUE or not _could_be_price(c) for c in columns
    ):
        # Beside a price, another commodity is one too. So is a commodity beside a mere "Kurs".
        marked += [column for column in goods if column not in marked]
    if len(marked) != 1:
        return {column.at for column in marked} if is_daily else set()
    # Among monthly series, a price is no better than an index. Only a settlement is.
    counts = is_daily or has_contracts or marked[0].role is Role.SETTLEMENT
    return {marked[0].at} if counts else set()


def _is_marked_as_price(column: Column) -> bool:
    texts = " ".join(heading.text for heading in column.headings)
    is_marked = column.role in QUOTE_ROLES or is_energy_unit(_unit(column)) or _hub(column)
    return bool(is_marked or _PRICE_WORD.search(texts)) and not is_base_year(_unit(column))


def _could_be_price(column: Column) -> bool:
    """Counts, serials and running numbers are whole."""
    if any(_RUNNING_MEAN.match(heading.text) for heading in column.headings):
        return False
    numbers = filter(None, map(read_number, column.sample))
    return any(number.value != number.value.to_integral_value() for number in numbers)
