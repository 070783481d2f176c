"""The command line. Each command imports what it needs, so that every one starts quickly."""

import atexit
import errno
import gc
import importlib
import io
import os
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..core.errors import GasIndexError
from ..core.text import Language, Text, say
from ..files.system_errors import cause_of
from .argparse_german import argparse_speaking
from .parser import build_parser

_GERMAN = re.compile(r"(?:^|;)\s*lang\s*=\s*de\s*(?:;|$)", re.I)
_OBJECTS_PER_COLLECTION = 1_000_000
_OF_OUTPUT = (errno.EPIPE, errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EBADF, errno.EIO)


def main(arguments: Sequence[str] | None = None) -> int:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # it was closed
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows console or pipe may lack a character
    words = list(sys.argv[1:] if arguments is None else arguments)
    lang = _language(words)
    # A command makes many objects and keeps them, so looking for garbage often only costs time.
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    atexit.register(gc.freeze)
    try:
        return _run(words, lang)
    except OSError as error:
        if error.errno not in _OF_OUTPUT:
            raise
        _give_up_output(error, lang)
        return 1
    except KeyboardInterrupt:
        return 130
    finally:
        gc.set_threshold(*thresholds)


def _run(words: list[str], lang: Language) -> int:
    try:
        with argparse_speaking(lang):
            others = [word for word in words if word.lower() not in ("lang=de", "lang=en")]
            chosen = build_parser(lang).parse_args(others)
        chosen.lang = lang
        status: int = importlib.import_module(f"{__name__}.{chosen.command}").run(chosen)
    except GasIndexError as error:
        print(error.spoken("de") if lang == "de" else error, file=sys.stderr)
        return 1
    finally:
        sys.stdout.flush()
    return status


def _give_up_output(error: OSError, lang: Language) -> None:
    """A reader that has left, such as `head`, needs no message."""
    if error.errno != errno.EPIPE:
        text = Text(
            "The output cannot be written ({cause}).",
            "Die Ausgabe lässt sich nicht schreiben ({cause}).",
            cause=cause_of(error),
        )
        with suppress(OSError):
            print(say(text, lang), file=sys.stderr, flush=True)
    for stream in (sys.stdout, sys.stderr):  # or Python would try again as it ends
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _language(words: Sequence[str]) -> Language:
    return "de" if any(_GERMAN.search(word) for word in words) else "en"
