"""Every sentence that a function can say exists in both languages."""

import ast
from string import Formatter

import pytest
from support import ROOT, figures, refused, without

from xl_gasindex import udfs

PACKAGE = ROOT / "xl_gasindex"
TRAVELLING = ("core", "tables", "arguments", "methods", "pricesheets", "functions")
SPEAKING = [
    p for part in (*TRAVELLING, "files", "workbook") for p in (PACKAGE / part).rglob("*.py")
]


def untranslated(source):
    for call in (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)):
        name = getattr(call.func, "id", "")
        first = call.args[0] if call.args else None
        if name == "GasIndexError" and isinstance(first, ast.Constant | ast.JoinedStr):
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
