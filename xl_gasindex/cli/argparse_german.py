"""argparse's own sentences in German. Python ships no translation of them."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager

from ..core.text import Language

_GERMAN = {
    "usage: ": "Aufruf: ",
    "positional arguments": "Argumente",
    "options": "Optionen",
    "show this help message and exit": "diese Hilfe zeigen und beenden",
    "%(prog)s: error: %(message)s\n": "%(prog)s: Fehler: %(message)s\n",
    "argument %(argument_name)s: %(message)s": "Argument %(argument_name)s: %(message)s",
    "the following arguments are required: %s": "Es fehlt: %s",
    "one of the arguments %s is required": "Eines der Argumente %s fehlt",
    "unrecognized arguments: %s": "Unbekannte Argumente: %s",
    "expected one argument": "Dahinter fehlt ein Wert",
    "expected at least one argument": "Dahinter fehlt mindestens ein Wert",
    "expected at most one argument": "Dahinter darf höchstens ein Wert stehen",
    "ignored explicit argument %r": "Dahinter darf kein Wert stehen, auch nicht %r",
    "not allowed with argument %s": "Nicht zusammen mit %s möglich",
    "ambiguous option: %(option)s could match %(matches)s": "%(option)s kann sein: %(matches)s",
    "invalid %(type)s value: %(value)r": "%(value)r ist kein gültiger Wert",
    "invalid choice: %(value)r (choose from %(choices)s)": (
        "%(value)r gibt es nicht. Zur Wahl stehen: %(choices)s"
    ),
}


@contextmanager
def argparse_speaking(lang: Language) -> Iterator[None]:
    """argparse asks gettext for each sentence, under the name _."""
    names = vars(argparse)
    usual = names["_"]
    if lang == "de":
        names["_"] = lambda sentence: _GERMAN.get(sentence, sentence)
    try:
        yield
    finally:
        names["_"] = usual
