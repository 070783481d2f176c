"""Refusals."""

from typing import Self

from .text import Language, Text, say


class GasIndexError(Exception):
    """A refusal. Its message names the place, what was found and what to do."""

    def __init__(self, reason: Text | str) -> None:
        super().__init__(reason)
        self.reason = reason
        self.lang: Language = "en"

    def __str__(self) -> str:
        return say(self.reason, self.lang)

    def __repr__(self) -> str:
        return f"GasIndexError({str(self)!r})"

    def spoken(self, lang: Language) -> Self:
        self.lang = lang
        return self


class TableError(GasIndexError):
    """A refusal that holds for every period, so that a spill fails as a whole and shows it."""


def refusal(english: str, german: str, /, **values: object) -> GasIndexError:
    return GasIndexError(Text(english, german, **values))


def table_refusal(english: str, german: str, /, **values: object) -> TableError:
    return TableError(Text(english, german, **values))
