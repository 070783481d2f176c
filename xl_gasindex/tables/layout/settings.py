"""What the titles above some values say about them."""

import re
from collections.abc import Container, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ...core.hubs import hub_mentioned
from ...core.periods import Period
from ...core.text import Text
from ...core.units import is_base_year
from ..cell.plain import shown
from ..cell.sentences import Sentence, read_sentence
from ..cell.units import is_energy_unit
from .sections import Line, Section

_MOST_CAPTIONS = 12
_ALL_PRICES = re.compile(r"\b(?:alle?|sämtliche)\b|^\w*preise\b", re.I)


class Setting(NamedTuple):
    captions: tuple[Sentence, ...] = ()  # the lines that name something, the nearest last
    titles: tuple[str, ...] = ()
    unit: str = ""
    unit_from: Sentence | None = None
    has_own_unit: bool = False
    unit_doubt: Text | None = None
    hub: str = ""
    contract: Period | None = None
    names_delivery_year: bool = False
    years: range | None = None
    own_lines: tuple[Line, ...] = ()
    starts_table: bool = True  # headings, an empty row or a unit set it off from the rows above
    subtitles: tuple[str, ...] = ()  # the captions below the headings, each for a part of the table

    def borrows_unit(self, naming: Container[Sentence]) -> bool:
        """The unit stood in the caption of a table further up, and may be that table's alone."""
        source = self.unit_from
        if not source or not source.subject or self.has_own_unit:
            return False
        is_general = source.only_states_unit and bool(_ALL_PRICES.search(source.text))
        return not is_general and (source in naming or source not in self.captions)

    @property
    def says_rates(self) -> bool:
        return any(read_sentence(title).says_rates for title in self.titles)

    def under(self, lines: Sequence[Line], *, headed: bool, top: int = 0) -> "Setting":
        """The setting further down. New captions take the place of as many of the nearest.

        `top` is the row of the headings.
        """
        said = [read_sentence(line.text) for line in lines]
        captions = [sentence for sentence in said if sentence.subject]
        kept = self.captions[: max(len(self.captions) - len(captions), 0)]
        source = _unit_source(said)
        starts_table = headed or bool(source) or (bool(captions) and lines[0].after_gap)
        own = [s.text for s in said if s.text and (s.is_source or not s.is_note)]
        above = [title for title in self.titles if not (captions and title in self.subtitles)]
        above = [caption.text for caption in kept] if starts_table and captions else above
        below = [
            s.text for s, line in zip(said, lines, strict=True) if s.subject and line.row > top
        ]
        dated = [sentence.years for sentence in said if sentence.years]
        contracts = [sentence.contract for sentence in said if sentence.contract]
        loses_year = any(caption.years for caption in self.captions[len(kept) :])
        return Setting(
            captions=(*kept, *captions)[-_MOST_CAPTIONS:],
            titles=tuple(dict.fromkeys([*above, *own]))[-_MOST_CAPTIONS:],
            unit=source.unit if source else self.unit,
            unit_from=source or self.unit_from,
            has_own_unit=bool(source) or (self.has_own_unit and not headed and not captions),
            unit_doubt=_unit_doubt(said, source) or (None if source else self.unit_doubt),
            hub=hub_mentioned(" ".join(own)) or self.hub,
            contract=contracts[-1] if contracts else None if starts_table else self.contract,
            names_delivery_year=any(sentence.names_delivery_year for sentence in said)
            or (self.names_delivery_year and not starts_table and not contracts),
            years=dated[-1] if dated else None if loses_year else self.years,
            own_lines=tuple(lines),
            starts_table=starts_table,
            subtitles=tuple(below[-1:]) if captions else self.subtitles,
        )


class Stretch(NamedTuple):
    """Rows of a section's body that stand under the same titles."""

    places: range
    setting: Setting


def stretches_of(section: Section, setting: Setting) -> Iterator[Stretch]:
    groups = {place: list(lines) for place, lines in groupby(section.lines, lambda x: x.place)}
    top = max(section.head.numbers or section.body.numbers[:1], default=0)
    setting, start = setting.under(groups.pop(0, []), headed=True, top=top), 0
    for place, lines in groups.items():
        if any(_is_title(read_sentence(line.text)) for line in lines):
            yield Stretch(range(start, place), setting)
            setting, start = setting.under(lines, headed=False), place
    yield Stretch(range(start, len(section.body.rows)), setting)


def _is_title(sentence: Sentence) -> bool:
    states_unit = sentence.unit and (sentence.only_states_unit or not sentence.is_note)
    return bool(sentence.subject or states_unit or sentence.contract or sentence.years)


def _stating(said: Sequence[Sentence]) -> list[Sentence]:
    return [s for s in said if s.unit and (s.only_states_unit or not s.is_note)]


def _unit_source(said: Sequence[Sentence]) -> Sentence | None:
    """The nearest title that states a unit. Of two prices, one that states nothing else counts."""
    stating = _stating(said)
    if not stating or is_base_year(stating[-1].unit):
        return stating[-1] if stating else None
    plain = [s for s in stating if s.only_states_unit and not is_base_year(s.unit)]
    return (plain or stating)[-1]


def _unit_doubt(said: Sequence[Sentence], source: Sentence | None) -> Text | None:
    if source is None:
        unclear = next((s for s in said if is_energy_unit(s.unclear_unit)), None)
        return unclear_unit(unclear.text, unclear.unclear_unit) if unclear else None
    rivals = (s for s in _stating(said) if s.only_states_unit == source.only_states_unit)
    other = next((s.unit for s in rivals if "/" in s.unit and s.unit != source.unit), None)
    if other is None or "/" not in source.unit:
        return None
    return Text(
        "The titles state both {unit} and {other}, and the values are taken as {unit}. Write "
        "their unit in their heading.",
        "Die Titel nennen sowohl {unit} als auch {other}, die Werte gelten als {unit}. Schreiben "
        "Sie ihre Einheit in ihre Überschrift.",
        unit=source.unit,
        other=other,
    )


def unit_changes(old: str, new: str) -> Text:
    return Text(
        "The table names {old} and, for some values, {new}. They are not converted. Give all in "
        "one unit and on one base year.",
        "Die Tabelle nennt {old} und zu einigen Werten {new}. Sie werden nicht umgerechnet. Geben "
        "Sie alle in einer Einheit und mit einem Basisjahr an.",
        old=old,
        new=new,
    )


def unclear_unit(line: str, unit: str) -> Text:
    return Text(
        "The values state no unit, and '{line}' is not taken to state it. If they are in {unit}, "
        "write that in their heading.",
        "Die Werte nennen keine Einheit, und „{line}“ gilt nicht als Angabe dazu. Sind sie in "
        "{unit}, schreiben Sie das in ihre Überschrift.",
        line=shown(line),
        unit=unit,
    )
