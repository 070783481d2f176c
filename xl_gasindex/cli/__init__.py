"""The command line. Each command imports what it needs, so that every one starts quickly."""

import argparse
import errno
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
from ..templates import TEMPLATES
from ..version import __version__

_GERMAN = re.compile(r"(?:^|;)\s*lang\s*=\s*de\s*(?:;|$)", re.I)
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
    try:
        return _run(words, lang)
    except OSError as error:
        if error.errno not in _OF_OUTPUT:
            raise
        _give_up_output(error, lang)
        return 1
    except KeyboardInterrupt:
        return 130


def _run(words: list[str], lang: Language) -> int:
    try:
        chosen = _parser().parse_args(_without_language(words))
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
            cause=error.strerror,
        )
        with suppress(OSError):
            print(say(text, lang), file=sys.stderr, flush=True)
    for stream in (sys.stdout, sys.stderr):  # or Python would try again as it ends
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _language(words: Sequence[str]) -> Language:
    return "de" if any(_GERMAN.search(word) for word in words) else "en"


def _without_language(words: list[str]) -> list[str]:
    """For calc it is one of the function's options. The other commands take it as a word."""
    if words[:1] == ["calc"]:
        return words
    return [word for word in words if word.lower() not in ("lang=de", "lang=en")]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="xl-gasindex",
        description="Gas price indices and district-heating price clauses, exact and traceable.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"xl-gasindex {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, example: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name,
            help=summary,
            description=f"{summary.capitalize()[0]}{summary[1:]}.",
            epilog=f"Example: xl-gasindex {name} {example}",
            allow_abbrev=False,
        )

    new = command("new", "write a template workbook", "oegpi mine.xlsx --data prices.csv")
    new.add_argument(
        "template",
        metavar="TEMPLATE",
        type=lambda name: name.lower().removesuffix(".xlsx"),
        choices=TEMPLATES,
        help=", ".join(TEMPLATES),
    )
    new.add_argument(
        "output", metavar="OUT.xlsx", type=Path, nargs="?", help="default: TEMPLATE.xlsx"
    )
    new.add_argument(
        "--data",
        metavar="FILE",
        nargs="+",
        action="extend",
        help="your files in place of the sample data; NAME=FILE says which series a file is",
    )
    new.add_argument(
        "--series",
        metavar="NAME",
        action="append",
        default=[],
        help="the series to take from a file that holds several; may be repeated",
    )
    new.add_argument(
        "--classic",
        action="store_true",
        help="bare formulas for classic xlwings, and no embedded code",
    )

    calc = command(
        "calc",
        "run a worksheet function on files",
        'CEGH_FM22 prices.csv 2019-03..2020-12 "decimals=4"',
    )
    calc.add_argument("function", metavar="FUNCTION")
    calc.add_argument(
        "arguments",
        metavar="ARGUMENT",
        nargs="*",
        help='in sheet order: a file for a table, "1;2;3" for a short range, FIRST..LAST for a '
        "span, the options text last",
    )
    calc.add_argument("--explain", action="store_true", help="show the working")
    form = calc.add_mutually_exclusive_group()
    form.add_argument("--csv", action="store_true", help="print CSV")
    form.add_argument("--json", action="store_true", help="print JSON")

    functions = command("functions", "list the worksheet functions", "OEGPI")
    functions.add_argument(
        "function", metavar="FUNCTION", nargs="?", help="show this one with its arguments"
    )

    recalc = command("recalc", "recalculate a workbook without Excel", "book.xlsx -o fresh.xlsx")
    recalc.add_argument("book", metavar="BOOK.xlsx", type=Path)
    recalc.add_argument(
        "-o", "--output", metavar="OUT.xlsx", type=Path, help="store the results here"
    )
    recalc.add_argument(
        "--values",
        action="store_true",
        help="with -o: results in place of our formulas, and no embedded code",
    )
    recalc.add_argument(
        "--explain", action="store_true", help="also print the workings that the workbook spills"
    )

    attach = command("attach", "put the functions into a workbook, or update them", "book.xlsx")
    attach.add_argument("book", metavar="BOOK.xlsx", type=Path)
    attach.add_argument(
        "-o", "--output", metavar="OUT.xlsx", type=Path, help="default: the workbook itself"
    )

    for writes in (new, recalc, attach):
        writes.add_argument("--force", action="store_true", help="overwrite an existing OUT.xlsx")
    return parser
