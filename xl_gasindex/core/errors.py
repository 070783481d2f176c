"""Refusals and warnings."""

from typing import Self

from .text import Language, Text, say


class GasIndexError(Exception):
    """A refusal. Its message names the place, what was found and what to do."""

    def __init__(self, reason: Text | str, *, general: bool = False) -> None:
        super().__init__(reason)
        # It holds for every period, so a spill fails as a whole and shows the message.
        self.general = general
        self.reason = reason
        self.lang: Language = "en"

    def __str__(self) -> str:
        return say(self.reason, self.lang)

    def __repr__(self) -> str:
        return f"GasIndexError({str(self)!r})"

    def spoken(self, lang: Language) -> Self:
        self.lang = lang
        return self


class TwoContractsError(GasIndexError):
    """Two windows of one result overlap, in a table that names no contracts."""


class GasIndexWarning(UserWarning):
    """A doubt about the data. The figure stands."""


def refusal(english: str, german: str, /, **values: object) -> GasIndexError:
    return GasIndexError(Text(english, german, **values))


def table_refusal(english: str, german: str, /, **values: object) -> GasIndexError:
    return GasIndexError(Text(english, german, **values), general=True)
