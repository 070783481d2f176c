"""What notes below and among the values say: a unit, a rebasing, or that they are rates."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from ...core.strands import Aside, Doubt
from ...core.text import Text
from ...core.units import PERCENT, is_base_year
from ..cell.plain import shown
from ..cell.sentences import day_in, read_sentence
from ..cell.units import is_energy_unit
from . import reasons
from .drafts import Draft, closer_unit
from .sections import Line, Section
from .settings import unclear_unit

_IS_A_PERCENTAGE = re.compile(r"steuer|\b(?:ust|mwst|vat)\b|zins|satz\b|anteil|wirkungsgrad", re.I)


def with_unit_from(notes: Sequence[Line], drafts: Sequence[Draft]) -> list[Draft]:
    """A note gives the unit where none is stated, or shows up a second base year."""
    said = [read_sentence(note.text) for note in notes]
    stating = [s for s in said if s.only_states_unit and s.unit]
    noted, stated = {s.unit for s in stating}, {draft.piece.unit for draft in drafts}
    noted = noted - {"EUR"} or noted
    if len(noted) != 1:
        unclear = next((s for s in said if is_energy_unit(s.unit or s.unclear_unit)), None)
        if unclear is None or any(stated):
            return list(drafts)
        doubt = unclear_unit(unclear.text, unclear.unit or unclear.unclear_unit)
        return [d._replace(setting=d.setting._replace(unit_doubt=doubt)) for d in drafts]
    (unit,) = noted
    if len(stated) == 1 and all(map(is_base_year, noted | stated)):
        both = ", ".join(sorted({year for text in noted | stated for year in text.split(", ")}))
        is_about_these = any(s.changes_base or not s.subject for s in stating)
        return [draft.having(unit=both) for draft in drafts] if is_about_these else list(drafts)
    if unit in stated or (is_base_year(unit) and any(map(is_base_year, stated))):
        return list(drafts)
    return [
        d.having(unit=closer_unit(d.piece.unit, unit, is_named=d.piece.is_named)) for d in drafts
    ]


def with_unit_above_means(lines: Sequence[Line], drafts: Sequence[Draft]) -> list[Draft]:
    """A note is at the foot of a table even if a row of its yearly means still follows."""
    shortest = min((draft.piece.period_months for draft in drafts), default=0)
    values = [draft for draft in drafts if draft.piece.period_months == shortest]
    means = [draft for draft in drafts if draft.piece.period_months != shortest]
    if not means:
        return values
    end = max(draft.piece.values.rows[-1] for draft in values)
    notes = [line for line in lines if line.row > end and not read_sentence(line.text).subject]
    noted = iter(with_unit_from(notes, values))
    return [next(noted) if d.piece.period_months == shortest else d for d in drafts]


def rebasing(text: str, row: int, day: int | None) -> Doubt:
    warning = Text(
        "Row {row} speaks of a rebasing: '{text}'. Check that all values are on one base year.",
        "Zeile {row} spricht von einer Umbasierung: „{text}“. Prüfen Sie, ob alle Werte dasselbe "
        "Basisjahr haben.",
        row=row,
        text=shown(text),
    )
    return Doubt(warning, day, is_break=True)


def with_rebasings(section: Section, drafts: Sequence[Draft]) -> list[Draft]:
    lines = [x for x in (*section.lines, *section.notes) if read_sentence(x.text).says_rebased]
    if not lines:
        return list(drafts)
    dated: dict[str, list[tuple[int, int]]] = {}
    for piece in (draft.piece for draft in drafts):
        dated.setdefault(piece.name, []).extend(zip(piece.values.rows, piece.days, strict=False))
    for rows in dated.values():
        rows.sort()
    return [draft.doubting(*_rebasings(lines, draft, dated[draft.piece.name])) for draft in drafts]


def _rebasings(
    lines: Sequence[Line], draft: Draft, dated: Sequence[tuple[int, int]]
) -> Iterator[Doubt]:
    """A rebasing lies where its note says, or else between the rows around the note."""
    for line in lines:
        below = bisect_left(dated, (line.row, 0))
        between = max(dated[below - 1][1], dated[below][1]) if 0 < below < len(dated) else None
        sentence = read_sentence(line.text)
        # "Umbasiert auf 2020=100" above or below the table holds for all of it.
        is_for_all = not sentence.changes_base and draft.piece.unit[:4] in line.text
        day = between or day_in(line.text)
        if day or not ((draft.piece.unit and is_for_all) or (draft.has_own_unit and sentence.unit)):
            yield rebasing(line.text, line.row, day)


def with_rates_marked(drafts: Sequence[Draft]) -> list[Draft]:
    """Rates give way to an index. Alone they are read, with a warning."""
    rates = [_says_rates(draft) for draft in drafts]
    if not any(rates):
        return list(drafts)
    has_index = any(
        not is_rate and not d.piece.aside for d, is_rate in zip(drafts, rates, strict=True)
    )
    return [
        _as_rates(draft, has_index) if is_rate else draft
        for draft, is_rate in zip(drafts, rates, strict=True)
    ]


def _says_rates(draft: Draft) -> bool:
    if draft.piece.unit == PERCENT:
        return True
    has_unit = draft.has_own_unit and draft.piece.unit
    return not has_unit and not draft.has_rates_beside and draft.setting.says_rates


def _as_rates(draft: Draft, has_index: bool) -> Draft:
    piece = draft.piece
    aside = piece.aside or (Aside(reasons.PERCENTAGES) if has_index else None)
    if piece.unit == PERCENT and (has_index or _IS_A_PERCENTAGE.search(piece.name)):
        return draft.having(aside=aside)
    says = (title for title in piece.titles if read_sentence(title).says_rates)
    warning = said_to_be_rates(next(says, piece.name or "".join(piece.names[:1]) or PERCENT))
    return draft.having(aside=aside, doubts=(*piece.doubts, Doubt(warning)))


def said_to_be_rates(text: str) -> Text:
    return Text(
        "'{text}' says that the values are rates or percentages. Check that they are the index "
        "or price itself.",
        "Laut „{text}“ sind die Werte Veränderungsraten oder Prozentwerte. Prüfen Sie, ob es der "
        "Index oder Preis selbst ist.",
        text=shown(text),
    )
