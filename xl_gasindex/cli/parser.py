"""The commands and their flags, with their help in either language."""

import re
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from ..core.text import Language, Text
from ..templates import TEMPLATES
from ..version import __version__

_FILE = Text("FILE", "DATEI")
_FUNCTION = Text("FUNCTION", "FUNKTION")
_BOOK = Text("BOOK.xlsx", "MAPPE.xlsx")
_OUT = Text("OUT.xlsx", "ZIEL.xlsx")


class _Parser(ArgumentParser):
    """Takes a Text wherever argparse takes words."""

    lang: Language = "en"

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        # -4,23 and -4,23% are arguments. By itself, argparse knows only -4.23.
        self._negative_number_matcher = re.compile(r"-[.,]?\d")

    def add(self, *names: str, within: Any = None, **settings: Any) -> None:
        spoken: dict[str, Any] = {
            k: v.render(self.lang) if isinstance(v, Text) else v for k, v in settings.items()
        }
        (within or self).add_argument(*names, **spoken)

    def flag(self, name: str, help_text: Text, within: Any = None) -> None:
        self.add(name, action="store_true", help=help_text, within=within)

    def force(self) -> None:
        text = Text("overwrite an existing OUT.xlsx", "eine vorhandene ZIEL.xlsx überschreiben")
        self.flag("--force", text)


def build_parser(lang: Language) -> ArgumentParser:
    purpose = Text(
        "Gas price indices and district-heating price clauses, exact and traceable.",
        "Gaspreisindizes und Preisgleitklauseln der Fernwärme, exakt und nachvollziehbar.",
    )
    parser = _Parser(
        prog="xl-gasindex",
        description=purpose.render(lang),
        epilog="Mit dem Wort lang=de spricht jeder Befehl Deutsch." if lang == "en" else None,
        allow_abbrev=False,
    )
    parser.lang = lang
    shows = Text("show the version and exit", "die Version zeigen und beenden")
    parser.add("--version", action="version", version=f"xl-gasindex {__version__}", help=shows)
    commands = parser.add_subparsers(
        dest="command", required=True, metavar=Text("COMMAND", "BEFEHL").render(lang)
    )
    for name, (declare, summary, example) in _COMMANDS.items():
        said = summary.render(lang)
        epilog = Text(
            "Example: xl-gasindex {name} {example}",
            "Beispiel: xl-gasindex {name} {example} lang=de",
            name=name,
            example=example,
        )
        command = commands.add_parser(
            name,
            help=said,
            description=f"{said[0].upper()}{said[1:]}.",
            epilog=epilog.render(lang),
            allow_abbrev=False,
        )
        command.lang = lang
        declare(command)
    return parser


def _new(new: _Parser) -> None:
    new.add(
        "template",
        metavar=Text("TEMPLATE", "VORLAGE"),
        type=lambda name: name.lower().removesuffix(".xlsx"),
        choices=TEMPLATES,
        help=", ".join(TEMPLATES),
    )
    default = Text("default: TEMPLATE.xlsx", "ohne Angabe: VORLAGE.xlsx")
    new.add("output", metavar=_OUT, type=Path, nargs="?", help=default)
    data = Text(
        "your files in place of the sample data; NAME=FILE says which series a file is. For "
        "preisblatt: a price sheet, series and customers",
        "Ihre Dateien statt der Beispieldaten; NAME=DATEI sagt, welche Reihe eine Datei ist. Für "
        "preisblatt: ein Preisblatt, Reihen und Kunden",
    )
    new.add("--data", metavar=_FILE, nargs="+", action="extend", help=data)
    series = Text(
        "the series to take from a file that holds several; may be repeated",
        "die Reihe, die aus einer Datei mit mehreren gelesen wird; auch mehrmals",
    )
    new.add("--series", metavar="NAME", action="append", default=[], help=series)
    classic = Text(
        "bare formulas for classic xlwings, and no embedded code",
        "Formeln für das klassische xlwings, ohne eingebetteten Code",
    )
    new.flag("--classic", classic)
    new.force()


def _calc(calc: _Parser) -> None:
    calc.add("function", metavar=_FUNCTION)
    arguments = Text(
        'in sheet order: a file for a table, "1;2;3" for a short range, FIRST..LAST for a span, '
        "the options text last",
        'in der Reihenfolge der Formel: eine Datei für eine Tabelle, "1;2;3" für einen kurzen '
        "Bereich, VON..BIS für eine Spanne, zuletzt die Optionen",
    )
    calc.add("arguments", metavar="ARGUMENT", nargs="*", help=arguments)
    calc.flag("--explain", Text("show the working", "den Nachweis zeigen"))
    form = calc.add_mutually_exclusive_group()
    calc.flag("--csv", Text("print CSV", "CSV ausgeben"), form)
    calc.flag("--json", Text("print JSON", "JSON ausgeben"), form)
    proof = Text(
        "also write a workbook that repeats the calculation in plain formulas",
        "auch eine Mappe schreiben, die die Rechnung mit einfachen Formeln wiederholt",
    )
    calc.add("--proof", metavar=_OUT, type=Path, help=proof)
    calc.force()


def _functions(functions: _Parser) -> None:
    one = Text("show this one with its arguments", "diese eine mit ihren Argumenten zeigen")
    functions.add("function", metavar=_FUNCTION, nargs="?", help=one)


def _recalc(recalc: _Parser) -> None:
    recalc.add("book", metavar=_BOOK, type=Path)
    store = Text("store the results here", "die Ergebnisse hier speichern")
    recalc.add("-o", "--output", metavar=_OUT, type=Path, help=store)
    values = Text(
        "with -o: results in place of our formulas, and no embedded code",
        "mit -o: feste Werte statt unserer Formeln, ohne eingebetteten Code",
    )
    recalc.flag("--values", values)
    workings = Text(
        "also print the workings that the workbook spills", "auch die Nachweise der Mappe ausgeben"
    )
    recalc.flag("--explain", workings)
    proof = Text(
        "write each of those workings in plain formulas",
        "jeden dieser Nachweise mit einfachen Formeln schreiben",
    )
    recalc.add("--proof", metavar=_OUT, type=Path, help=proof)
    recalc.force()


def _attach(attach: _Parser) -> None:
    attach.add("book", metavar=_BOOK, type=Path)
    default = Text("default: the workbook itself", "ohne Angabe: die Mappe selbst")
    attach.add("-o", "--output", metavar=_OUT, type=Path, help=default)
    attach.force()


def _addin(addin: _Parser) -> None:
    hosts = addin.add_subparsers(dest="host", required=True)
    for name, file, summary in (
        ("libreoffice", "xl-gasindex.oxt", Text("the Calc extension", "die Erweiterung für Calc")),
        ("excel", "gasindex.xlam", Text("for classic xlwings", "für das klassische xlwings")),
    ):
        host = hosts.add_parser(name, help=summary.render(addin.lang), allow_abbrev=False)
        host.lang = addin.lang
        out = Text("OUT{suffix}", "ZIEL{suffix}", suffix=Path(file).suffix)
        default = Text("default: {file}", "ohne Angabe: {file}", file=file)
        host.add("output", metavar=out, type=Path, nargs="?", help=default)
        if name == "excel":
            install = Text(
                "put it where Excel loads it at every start (Windows)",
                "dort ablegen, wo Excel es bei jedem Start lädt (Windows)",
            )
            host.flag("--install", install)
        host.flag("--force", Text("overwrite an existing file", "eine vorhandene Datei ersetzen"))


# For each: what declares its arguments, its summary, and an example. cli/NAME.py runs it.
_COMMANDS = {
    "new": (
        _new,
        Text("write a template workbook", "eine Vorlage als Arbeitsmappe schreiben"),
        Text("oegpi mine.xlsx --data prices.csv", "oegpi meine.xlsx --data preise.csv"),
    ),
    "calc": (
        _calc,
        Text("run a worksheet function on files", "eine Tabellenfunktion auf Dateien anwenden"),
        Text(
            'CEGH_FM22 prices.csv 2019-03..2020-12 "decimals=4"',
            'CEGH_FM22 preise.csv 2019-03..2020-12 "decimals=4"',
        ),
    ),
    "functions": (
        _functions,
        Text("list the worksheet functions", "die Tabellenfunktionen auflisten"),
        "OEGPI",
    ),
    "recalc": (
        _recalc,
        Text("recalculate a workbook without Excel", "eine Arbeitsmappe ohne Excel neu berechnen"),
        Text("book.xlsx -o fresh.xlsx", "mappe.xlsx -o frisch.xlsx"),
    ),
    "attach": (
        _attach,
        Text(
            "put the functions into a workbook, or update them",
            "die Funktionen in eine Arbeitsmappe einbetten oder dort aktualisieren",
        ),
        Text("book.xlsx", "mappe.xlsx"),
    ),
    "addin": (
        _addin,
        Text(
            "write the add-in for LibreOffice or Excel",
            "das Add-in für LibreOffice oder Excel schreiben",
        ),
        "libreoffice",
    ),
}
