"""Words that may be typed in German or English, in any case."""

from collections.abc import Iterable
from difflib import SequenceMatcher

from ...core.text import Text
from ...tables.cell.plain import Cell, as_text


def word(cell: Cell) -> str:
    return as_text(cell).lower().rstrip(": ")


def spellings(label: Text) -> tuple[str, str]:
    return label.english.lower(), label.german.lower()


def nearest(typed: str, known: Iterable[str]) -> str:
    """A letter O is often typed for a zero."""

    def blurred(text: str) -> str:
        return text[:60].lower().replace("o", "0").replace("_", "")

    return max(known, key=lambda name: SequenceMatcher(None, blurred(typed), blurred(name)).ratio())
