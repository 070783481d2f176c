"""Every sentence that a function or a command can say exists in both languages."""

import ast
import re
from contextlib import suppress
from string import Formatter

import pytest
from support import ROOT, figure_file, figures, refused, without

from xl_gasindex import udfs
from xl_gasindex.cli import main, output
from xl_gasindex.cli.parser import build_parser
from xl_gasindex.functions.catalogue import FUNCTIONS

PACKAGE = ROOT / "xl_gasindex"
SPEAKING = sorted(PACKAGE.rglob("*.py"))


def untranslated(source):
    for call in (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)):
        name = getattr(call.func, "id", "")
        first = call.args[0] if call.args else None
        if name == "GasIndexError" and isinstance(first, ast.Constant | ast.JoinedStr):
            yield call.lineno
        if name == "print" and isinstance(first, ast.Constant | ast.JoinedStr):
            pieces = getattr(first, "values", [first])
            if any(re.search("[a-z]{3}", p.value) for p in pieces if isinstance(p, ast.Constant)):
                yield call.lineno
        if name in ("Text", "refusal", "table_refusal") and not isinstance(first, ast.Name):
            texts = [getattr(argument, "value", None) for argument in call.args]
            if len(texts) != 2 or not all(texts) or texts[0] == texts[1]:
                yield call.lineno
                continue
            fields = [
                {field for _, field, *_ in Formatter().parse(text) if field} for text in texts
            ]
            if not fields[0] == fields[1] == {keyword.arg for keyword in call.keywords}:
                yield call.lineno


@pytest.mark.parametrize("path", SPEAKING, ids=lambda p: p.name)
def test_no_message_lacks_its_translation(path):
    assert list(untranslated(path.read_text("utf-8"))) == []


@pytest.mark.parametrize(
    "source",
    [
        'GasIndexError("no")',
        'refusal("no")',
        'print(f"Wrote {a}")',
        'Text("no", "no")',
        'Text("no {a}", "nein", a=1)',
        'Text("{a}.", "{a}!")',
    ],
)
def test_the_search_finds_a_lack(source):
    assert list(untranslated(source)) == [1]


def test_german_messages_have_german_dates_and_numbers():
    table = figures("cegh_2019")
    assert "am 12.02.2019" in refused(
        udfs.cegh_fm22, without(table, "2019-02-12"), "2019-03", "lang=de"
    )
    assert "ergeben 1,1 statt 1" in refused(udfs.ewe_en, 10, 1, 1, 1, 1, 0.9, 0.2, "lang=de")
    assert "Die Tabelle ist leer" in refused(
        udfs.cegh_fm22, None, "2019-03", None, [["lang", "de"]]
    )


ENGLISH = re.compile(
    r"(?<![\w=.-])(?:the|and|of|is|are|not|no|with|for|from|to|or|be|such|usage|error|invalid|"
    r"required|expected|arguments?|Example|default|Wrote|rows|read|file|item|value)(?![\w=.-])"
)
(COMMANDS,) = (a.choices for a in build_parser("en")._actions if a.dest == "command")
CEGH = str(figure_file("cegh_2019"))
LINES = [
    [],
    ["--help"],
    ["nonsense"],
    *([command, "--help"] for command in COMMANDS),
    *([command, "--nonsense"] for command in COMMANDS),
    ["new", "nonsense"],
    ["new", "ttf", "--data"],
    ["new", "ttf", "--force=1"],
    ["new", "ttf", "--series", "x"],
    ["new", "ttf", "wrong.csv"],
    ["new", "ttf", "nowhere/out.xlsx"],
    ["new", "ttf", "--data", "missing.csv"],
    ["new", "ttf", "--data", "."],
    ["new", "ttf", "--data", CEGH],
    ["new", "cegh_fm22", "--data", CEGH],
    ["new", "oegpi", "--data", CEGH],
    ["new", "ewe", "--data", f"WPI={figure_file('ewe_wpi')}"],
    ["new", "ewe", "--data", f"X={CEGH}"],
    ["new", "preisgleitklausel", "--data", str(figure_file("ewe_egix"))],
    ["calc", "OEGP", "--csv", "--json"],
    ["calc", "NONSENSE"],
    ["calc", "CEGH_FM22"],
    ["calc", "CEGH_FM22", CEGH, "2019-03..2019-05", "decimals=2"],
    ["calc", "CEGH_FM22", CEGH, "2019-03", "--explain"],
    ["calc", "GASINDEX_CHECK", "99,9", "CEGH_FM22", CEGH, "2019-03"],
    ["functions"],
    ["functions", "NONSENSE"],
    ["recalc", "missing.xlsx"],
    ["recalc", "x.xlsx", "-o"],
    ["recalc", str(ROOT / "workbooks" / "ttf.xlsx")],
    ["attach", CEGH],
]


def said(capsys, words):
    with suppress(SystemExit):
        main(words)
    return "".join(capsys.readouterr())


@pytest.mark.parametrize("words", LINES, ids=lambda words: " ".join(words).replace(str(ROOT), ""))
def test_with_lang_de_the_command_line_has_no_english(capsys, tmp_path, monkeypatch, words):
    monkeypatch.chdir(tmp_path)
    german = said(capsys, [*words, "lang=de"])
    # The functions' signatures are names, which stay as they are.
    assert german and ENGLISH.findall(re.sub(r"[A-Z_\d]{4,}\(.*\)", "", german)) == []
    assert said(capsys, [*words, "--force"] if words[:1] == ["new"] else words) != german


@pytest.mark.parametrize("function", FUNCTIONS)
def test_each_functions_help_is_german(capsys, function):
    _, *lines = said(capsys, ["functions", function, "lang=de"]).splitlines()
    assert ENGLISH.findall(re.sub(r"(?m)^    [a-z_\d]+ +", "", "\n".join(lines))) == []


def test_the_search_finds_english(capsys):
    assert ENGLISH.search(said(capsys, ["--help"])) and ENGLISH.search(said(capsys, ["functions"]))


def test_lang_de_may_stand_anywhere(capsys):
    call = ["calc", "CEGH_FM22", CEGH, "2019-05"]
    first, *others = (said(capsys, [*call[:n], "lang=de", *call[n:]]) for n in range(5))
    assert "Mai 2019" in first and others == [first] * 4


def test_progress_is_german(capsys, monkeypatch):
    monkeypatch.setattr(output, "_QUIET_SECONDS", 0)
    with output.reading("preise.csv", "de") as progress:
        progress(20_000)
    assert capsys.readouterr().err == "Lese preise.csv: 20.000 Zeilen\n"
