"""Titles that may speak of something else: a supplier's charge, an earlier time, another table."""

import re
from collections.abc import Sequence

from ...core.periods import first_day, month_of
from ...core.strands import Doubt, are_daily
from ...core.text import Text
from ...core.units import is_base_year
from ..cell.plain import shown
from ..cell.sentences import day_in, read_sentence, years_in
from ..cell.units import is_energy_unit
from .drafts import Draft
from .model import Piece
from .sections import Section
from .settings import unclear_unit, unit_changes

_CHARGE = re.compile(
    r"(?:arbeits|grund|leistungs|mess|verbrauchs)preis|umlage|aufschlag|zuschlag|entgelt|abgabe"
    r"|steuer(?!ung)|gebühr|\b(?:jahres)?rechnung|\b(?:invoice|surcharge|levy|fee)\b",
    re.I,
)
_INDEX_OF_YEAR = re.compile(
    r"(?:[Ii]ndex|(?:erbraucher|rzeuger)preise|\b[A-Z]{2,4}I) ((?:19|20)\d\d)"
    r"(?! ?(?:[-–/.]|bis|to)\s*\d)\b"
)
_UNTIL = re.compile(r"\b(?:bis|vor|until|before)\b", re.I)


def with_title_questioned(draft: Draft) -> Draft:
    piece, title = draft.piece, draft.setting.unit_from
    if draft.has_own_unit and title and _contradicts(draft):
        doubt = Doubt(unit_changes(piece.unit, title.unit), min(piece.days), max(piece.days))
        return draft.doubting(doubt)
    if draft.has_own_unit or title is None or piece.unit != title.unit or not piece.days:
        return draft
    end = _end_of(title.text)
    is_of_a_charge = not title.only_states_unit and _CHARGE.search(title.text) and _is_daily(piece)
    if (end and end <= min(piece.days)) or (is_of_a_charge and not is_energy_unit(piece.unit)):
        doubt = Doubt(unclear_unit(title.text, piece.unit))
        return draft.having(unit="", doubts=(*piece.doubts, doubt))
    if is_of_a_charge:
        return draft.doubting(Doubt(_taken_from(title.text, piece.unit)))
    if end and end <= max(piece.days):
        doubt = Doubt(_taken_from(title.text, piece.unit), end, max(piece.days))
        return draft.doubting(doubt)
    return draft


def _contradicts(draft: Draft) -> bool:
    """A line among the values states another unit or base year than their heading."""
    own, setting = draft.piece.unit, draft.setting
    is_among_values = setting.has_own_unit and any(line.place for line in setting.own_lines)
    is_of_one_kind = any(
        is_a(own) and is_a(setting.unit) for is_a in (is_base_year, is_energy_unit)
    )
    return is_among_values and is_of_one_kind and own != setting.unit


def with_base_year_named(draft: Draft) -> Draft:
    """Over values of much later years, the 2016 of "Tariflohnindex 2016" may be the base year."""
    piece = draft.piece
    if piece.unit or not piece.period_months or not piece.days:
        return draft
    texts = piece.names if piece.is_named else (*piece.names, *piece.titles[-1:])
    years = {int(year) for text in texts for year in _INDEX_OF_YEAR.findall(text)}
    first, last = (month_of(end(piece.days)) // 12 for end in (min, max))
    if len(years) == 1 and (year := years.pop()) < min(first, last - 1):
        return draft.having(likely_base_year=year)
    return draft


def with_caption_questioned(section: Section, drafts: Sequence[Draft]) -> list[Draft]:
    """Where the first table has no title, the tables may have their captions below them."""
    above = [line for line in section.lines if line.place == 0]
    top = (section.head.numbers or section.body.numbers or [0])[0]
    clings = above and not any(line.after_gap for line in above) and top > above[-1].row + 1
    if not clings or not read_sentence(above[0].text).subject:
        return list(drafts)
    warning = Text(
        "'{title}' stands directly under one table, and is taken as the title of the next. Write "
        "each name directly above its values.",
        "„{title}“ steht direkt unter einer Tabelle, gilt aber als Titel der nächsten. Schreiben "
        "Sie jeden Namen direkt über seine Werte.",
        title=shown(above[0].text),
    )
    return [d if d.piece.is_named else d.doubting(Doubt(warning)) for d in drafts]


def _is_daily(piece: Piece) -> bool:
    """A charge is set for months or years, so prices of trading days are not that charge."""
    return not piece.period_months and are_daily(piece.days)


def _end_of(title: str) -> int | None:
    """The first day that "Bis 2018 in ct/kWh" surely no longer speaks of."""
    if not _UNTIL.match(title):
        return None
    if day := day_in(title):
        return first_day(month_of(day) + 1)
    years = years_in(title)
    return first_day(years.stop * 12) if years else None


def _taken_from(title: str, unit: str) -> Text:
    return Text(
        "The values are taken as {unit} because of '{title}', which may speak of something else. "
        "Write their unit in their heading.",
        "Die Werte gelten wegen „{title}“ als {unit}, doch damit kann etwas anderes gemeint sein. "
        "Schreiben Sie ihre Einheit in ihre Überschrift.",
        title=shown(title),
        unit=unit,
    )
