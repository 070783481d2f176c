"""Words that set some of the values apart: a forecast, another region, a later start."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...core.periods import Period, first_day, month_of
from ...core.strands import ContractKey, Doubt
from ...core.text import Text
from ..cell.contracts import delivery_in
from ..cell.headings import Role, read_heading
from ..cell.kinds import Kind
from ..cell.labels import read_month_name
from ..cell.names import words_of
from ..cell.numbers import flag_of
from ..cell.plain import Cell, Memo, as_text, column_letter, is_blank, shown
from ..cell.sentences import FORECAST, day_in, read_sentence
from .columns import Column
from .drafts import Draft
from .notes import said_to_be_rates
from .sections import Line, Section
from .timeline import Timeline

_GROSS = re.compile(r"brutto|\bgross\b|\bin[ck]l\w*\.? (?:\d+ ?% )?(?:ust|mwst|vat|umsatzs)", re.I)
_FROM_HERE = re.compile(r"\b(?:ab (?:hier|jetzt|sofort|nun)|from (?:here|now))\b", re.I)
_GROWTH = re.compile(r"steigerung\b|anstieg\b|^(?:inflation|teuerung)$|\bv\. ?h\.", re.I)
_PURPOSE = re.compile(r"budget|planung|\bplan\b|geplant|annahme|angenommen|s[cz]enari", re.I)
_STARTS = re.compile(r"\b(?:ab|seit|from|since|wirksam|effective|in kraft)\b", re.I)
# These say when or by whom a value was entered, and not what it is.
_HARMLESS_LABEL = re.compile(
    r"(?:mo|di|mi|do|fr|sa|so|tu|we|th|su|mon|tue|wed|thu|fri|sat|sun|mit|die|don|fre|sam|son)\.?"
    r"|\w*(?:tag|day)|mittwoch|sonnabend|wochenende|weekend|sommer|summer|winter|frühling|herbst"
    r"|(?:kw|cw|w|woche|week) ?\d.*|ja|nein|yes|no|ok|x|true|wahr|offen|geprüft|erledigt|\W*"
    r"|\(?(?:vorl|endg|rev|prov|final|amtl|bestät|korr|veröff)\w*\.?\)?",
    re.I,
)
# Most columns of words say who entered a value, or from where. These say what it is.
_TELLING_HEADING = re.compile(
    r"region|land\b|country|gebiet|zone|netz\b|\bort\b|(?:preis|wert|gas|kunden|\b)(?:art|typ)\b|type"
    r"|tarif|gruppe|group|stufe|klasse|variante|status|szenario|segment|branche|sektor|sector",
    re.I,
)
_TELLING_LABEL = re.compile(
    r"netto|brutto|net|gross|ost|west|nord|süd|base|peak|[hl]-gas|ist", re.I
)
_MOST_LABELS = 30
_MOST_WORDS = 3


def of_words_beside(
    column: Column, places: Sequence[int], timeline: Timeline, contracts: Sequence[ContractKey]
) -> Iterator[Doubt]:
    """For the rows of one series, from a column of words that tells no series apart."""
    filled = [place for place in places if not is_blank(column.cells[place])]
    heading = " ".join(heading.text for heading in column.headings)
    is_everywhere = len(filled) == len(places)
    sets_apart = Memo(lambda cell: _sets_apart(as_text(cell), is_everywhere))
    speaks_of_start = Memo(lambda cell: bool(_STARTS.search(f"{heading} {as_text(cell)}")))
    for place in filled:
        cell, day = column.cells[place], timeline.days[place]
        if sets_apart[cell]:
            yield Doubt(_marked(cell), day)
        months = timeline.months.get(place, 0)
        if months > 1 and speaks_of_start[cell]:
            yield from _later_start(cell, Period(month_of(day), months))
    is_comment = column.role in (Role.REMARK, Role.EXTRA)
    if is_everywhere and len({column.cells[place] for place in filled}) == 1:
        if is_other_quote(as_text(column.cells[filled[0]])) and not is_comment:
            yield Doubt(_marked(column.cells[filled[0]]))
    elif 2 * len(filled) > len(places) and column.kind is Kind.TEXT and not is_comment:
        labels = map(as_text, column.sample)
        if (
            not heading
            or _TELLING_HEADING.search(heading)
            or any(map(_TELLING_LABEL.fullmatch, labels))
        ):
            yield from _changes(column, filled, timeline.days, contracts)


def is_other_quote(label: str) -> bool:
    """Open, High or Volumen, as the label of a row."""
    heading = read_heading(label)
    return heading.role is Role.EXTRA and heading.hints_at_extra


def _sets_apart(text: str, is_everywhere: bool) -> bool:
    return bool(FORECAST.search(text) or (not is_everywhere and _GROSS.search(text)))


def _marked(words: Cell) -> Text:
    return Text(
        "The table says '{words}' of values that count here. Check that they are those that the "
        "contract means.",
        "Die Tabelle vermerkt „{words}“ zu Werten, die hier zählen. Prüfen Sie, ob es die sind, "
        "die der Vertrag meint.",
        words=shown(words),
    )


def _later_start(cell: Cell, period: Period) -> Iterator[Doubt]:
    """A wage for 2024 that holds from 1 April is not that of January."""
    text = as_text(cell)
    month = next(filter(None, map(read_month_name, words_of(text))), None)
    start = day_in(text) or day_in(re.sub(r"\b\d\d?\.\d\d?\.(?!\d)", rf"\g<0>{period.year}", text))
    start = start or (month and first_day(period.year * 12 + month - 1))
    if start and period.start < month_of(start) <= period.last:
        warning = Text(
            "The value for {period} is taken for all of it, and the table says '{words}'. If it "
            "starts later, give a value for each month.",
            "Der Wert für {period} gilt für den ganzen Zeitraum, die Tabelle vermerkt aber "
            "„{words}“. Gilt er erst später, geben Sie einen Wert je Monat an.",
            period=period.of_series,
            words=shown(cell),
        )
        yield Doubt(warning, first_day(period.start), start - 1)


def _changes(
    column: Column, places: Sequence[int], days: Sequence[int], contracts: Sequence[ContractKey]
) -> Iterator[Doubt]:
    texts = {cell: as_text(cell) for cell in {column.cells[place] for place in places}}
    labels = {
        cell: text.casefold()
        for cell, text in texts.items()
        if not flag_of(text) and not _HARMLESS_LABEL.fullmatch(text)
    }
    are_short = all(text.count(" ") < _MOST_WORDS for text in labels.values())
    are_serials = len(labels) == len(places) > 3
    if not (1 < len(labels) <= _MOST_LABELS and are_short) or are_serials:
        return
    rows: dict[ContractKey, list[tuple[int, str]]] = {}
    for place in (place for place in places if column.cells[place] in labels):
        row = days[place], texts[column.cells[place]]
        rows.setdefault(contracts[place] if contracts else None, []).append(row)
    changes: dict[tuple[str, str], list[int]] = {}
    for own in rows.values():
        for (before, old), (day, new) in pairwise(sorted(own)):
            if before < day and old.casefold() != new.casefold():
                changes.setdefault((old, new), []).append(day)
    for (old, new), when in changes.items():
        warning = Text(
            "Column {column} changes from '{old}' to '{new}', and the values are taken as one "
            "series. Check that they belong together.",
            "Spalte {column} wechselt von „{old}“ zu „{new}“, die Werte gelten aber als eine "
            "Reihe. Prüfen Sie, ob sie zusammengehören.",
            column=column.headings[0].text if column.headings else column_letter(column.at),
            old=shown(old),
            new=shown(new),
        )
        yield Doubt(warning, min(when), max(when), is_break=True)


def with_qualifying_lines(section: Section, drafts: Sequence[Draft]) -> list[Draft]:
    """A title, a note or a heading that is no part of the series' name."""
    lines = [line for line in (*section.lines, *section.notes) if _qualifies(line, section)]
    texts = [line.text for line in (*section.lines, *section.notes)]
    deliveries = tuple((period, text) for text in texts if (period := delivery_in(text[:200])))
    return [
        draft.having(doubts=(*draft.piece.doubts, *doubts), deliveries=deliveries)
        if (doubts := [*_of_lines(lines, section, draft), *_of_headings(draft)]) or deliveries
        else draft
        for draft in drafts
    ]


def _qualifies(line: Line, section: Section) -> bool:
    is_among_values = 0 < line.place < len(section.body.rows)
    if is_among_values and any(words.search(line.text) for words in (_FROM_HERE, _GROSS, FORECAST)):
        return True
    said = read_sentence(line.text).text
    return bool(FORECAST.search(said if _STARTS.search(said) else _PURPOSE.sub("", said)))


def _of_lines(lines: Sequence[Line], section: Section, draft: Draft) -> Iterator[Doubt]:
    piece = draft.piece
    rows = piece.values.rows
    for line in () if FORECAST.search(piece.name) else lines:
        is_below = line in section.notes
        dated = zip(rows if len(rows) > 1 else [rows[0]] * len(piece.days), piece.days, strict=True)
        start = (_STARTS.search(line.text) and day_in(line.text)) or 0
        if days := [day for row, day in dated if (is_below or row > line.row) and day >= start]:
            yield Doubt(_marked(line.text), min(days), max(days))


def _of_headings(draft: Draft) -> Iterator[Doubt]:
    piece = draft.piece
    if not FORECAST.search(piece.name):
        for text in list(filter(FORECAST.search, piece.names))[:1]:
            yield Doubt(_marked(text), min(piece.days), max(piece.days))
    if not piece.unit:
        for text in list(filter(_GROWTH.search, piece.names))[:1]:
            yield Doubt(said_to_be_rates(text))
