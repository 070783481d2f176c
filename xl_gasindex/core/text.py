"""Sentences that exist in English and German, and are put into words only when shown."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from .exact import significant
from .periods import Period

Language = Literal["en", "de"]

_LONGEST_LIST = 12
_MONTH_NAMES = {
    "en": "January February March April May June July August September October November December",
    "de": "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
}


class Text:
    """A sentence in both languages, with the values for its `{placeholders}`."""

    __slots__ = ("english", "german", "values")

    def __init__(self, english: str, german: str, /, **values: object) -> None:
        self.english = english
        self.german = german
        self.values = values

    def render(self, lang: Language) -> str:
        template = self.german if lang == "de" else self.english
        return template.format_map({key: say(value, lang) for key, value in self.values.items()})


class _Formula(Text):
    __slots__ = ("parts",)

    def __init__(self, pattern: str, parts: Sequence[object]) -> None:
        self.english = self.german = pattern
        self.parts = parts

    def render(self, lang: Language) -> str:
        return self.english.format(*(say(part, lang) for part in self.parts))


def formula(pattern: str, *parts: object) -> Text:
    """A pattern without words, such as "{} / {}": only its parts depend on the language."""
    return _Formula(pattern, parts)


def joined(*parts: object, separator: str = " ") -> Text:
    """The parts that are not empty, one after the other."""
    kept = [part for part in parts if part]
    return _Formula(separator.join(["{}"] * len(kept)), kept)


def say(value: object, lang: Language) -> str:
    """A value as a reader of that language writes it."""
    if type(value) is str:
        return value
    if isinstance(value, Text):
        return value.render(lang)
    if isinstance(value, Decimal):
        return f"{value:f}".replace(".", ",") if lang == "de" else f"{value:f}"
    if isinstance(value, Period):
        if value.months > 1:
            return value.label
        return f"{_MONTH_NAMES[lang].split()[value.start % 12]} {value.year}"
    if isinstance(value, date):
        return f"{value:%d.%m.%Y}" if lang == "de" else value.isoformat()[:10]
    if isinstance(value, Fraction):
        return say(significant(value, 15), lang)
    if isinstance(value, list):
        return _say_list(value, lang)
    return str(value)


def _say_list(values: list[object], lang: Language) -> str:
    decimal_commas = lang == "de" and any(isinstance(v, Fraction | Decimal) for v in values)
    separator = "; " if decimal_commas else ", "
    shown = separator.join(say(value, lang) for value in values[:_LONGEST_LIST])
    more = len(values) - _LONGEST_LIST
    if more <= 0:
        return shown
    text = Text("{shown} and {more} more", "{shown} und {more} weitere", shown=shown, more=more)
    return text.render(lang)
