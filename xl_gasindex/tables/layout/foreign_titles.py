"""Titles whose unit is that of something else: of a supplier's charge, or of an earlier time."""

import re

from ...core.periods import first_day, month_of
from ...core.strands import Doubt, are_daily
from ...core.text import Text
from ..cell.plain import shown
from ..cell.sentences import day_in, years_in
from ..cell.units import is_energy_unit
from .drafts import Draft
from .model import Piece
from .settings import unclear_unit

_CHARGE = re.compile(
    r"(?:arbeits|grund|leistungs|mess|verbrauchs)preis|umlage|aufschlag|zuschlag|entgelt|abgabe"
    r"|steuer(?!ung)|gebühr|\b(?:jahres)?rechnung|\b(?:invoice|surcharge|levy|fee)\b",
    re.I,
)
_UNTIL = re.compile(r"\b(?:bis|vor|until|before)\b", re.I)


def with_title_questioned(draft: Draft) -> Draft:
    piece, title = draft.piece, draft.setting.unit_from
    if draft.has_own_unit or title is None or piece.unit != title.unit or not piece.days:
        return draft
    end = _end_of(title.text)
    is_of_a_charge = not title.only_states_unit and _CHARGE.search(title.text) and _is_daily(piece)
    if (end and end <= min(piece.days)) or (is_of_a_charge and not is_energy_unit(piece.unit)):
        doubt = Doubt(unclear_unit(title.text, piece.unit))
        return draft.having(unit="", doubts=(*piece.doubts, doubt))
    if is_of_a_charge:
        return draft.having(doubts=(*piece.doubts, Doubt(_taken_from(title.text, piece.unit))))
    if end and end <= max(piece.days):
        doubt = Doubt(_taken_from(title.text, piece.unit), end, max(piece.days))
        return draft.having(doubts=(*piece.doubts, doubt))
    return draft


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
