"""The classic add-in, read back by olevba and calamine. There is no Excel to load it."""

import io
import re
import sys

import pytest
import xlwings
from oletools.olevba import VBA_Parser
from pyopenvba.interpreter._parse import parse_module
from python_calamine import CalamineWorkbook

from xl_gasindex.addins.xlam import build_add_in
from xl_gasindex.functions.catalogue import FUNCTIONS

PYTHON = r"C:\Users\Jürgen & Co\.venv\Scripts\python.exe"


@pytest.fixture(scope="module")
def add_in():
    return build_add_in(PYTHON)


@pytest.fixture(scope="module")
def modules(add_in):
    macros = VBA_Parser("gasindex.xlam", data=add_in).extract_all_macros()
    return {name.partition(".")[0]: code.replace("\r\n", "\n") for *_, name, code in macros}


def settings(data):
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return dict(book.get_sheet_by_name("myaddin.conf").to_python())


def test_every_function_is_there_with_its_arguments(modules):
    found = dict(re.findall(r"^Function (\w+)\((.*)\)$", modules["xlwings_udfs"], re.M))
    for name, function in FUNCTIONS.items():
        arguments = re.sub(r"Optional (\w+)", r"[\1]", found.pop(name.lower()))
        arguments = re.sub(r"ParamArray (\w+)\(\)", r"\1…", arguments)
        assert f"{name}({arguments})" == function.signature
        assert f'CallUDF("xl_gasindex.udfs", "{name.lower()}"' in modules["xlwings_udfs"]
    assert found == {}


@pytest.mark.parametrize("lang", ["en", "de"])
def test_every_function_and_argument_has_its_help(modules, lang):
    source = re.search(rf"Sub Describe_{lang}\(\)(.*?)End Sub", modules["gasindex_help"], re.S)[1]
    source = re.sub(r'" & ChrW\((\d+)\) & "', lambda found: chr(int(found[1])), source)
    literals = [text.replace('""', '"') for text in re.findall(r'"((?:[^"]|"")*)"', source)]
    expected = [
        text
        for f in FUNCTIONS.values()
        for text in (f.name.lower(), *(p.help.render(lang) for p in (f, *f.parameters)))
    ]
    for literal, text in zip(literals, expected, strict=True):
        assert len(literal) <= 255
        assert literal == text if len(text) <= 255 else literal[:200] == text[:200]


@pytest.mark.parametrize("name", ["xlwings_udfs", "gasindex_help", "ThisWorkbook"])
def test_our_modules_are_vba_within_its_limits(modules, name):
    parse_module(modules[name].replace("WithEvents ", ""))  # which this parser lacks
    assert modules[name].isascii() and f'Attribute VB_Name = "{name}"' in modules[name]
    assert max(map(len, modules[name].splitlines())) <= 1023
    assert not re.search(r"(?:.* _\n){25}", modules[name])


def test_it_names_this_python_and_this_xlwings(add_in, modules):
    assert settings(add_in)["Interpreter_Win"] == PYTHON
    assert 'PROJECT_NAME As String = "myaddin"' in modules["xlwings"]
    assert f"xlwings64-{xlwings.__version__}.dll" in modules["xlwings"]


def test_a_workbook_cannot_choose_the_code_that_runs(add_in, modules):
    assert settings(add_in)["ADD_WORKBOOK_TO_PYTHONPATH"] == "false"
    assert "SheetExists(ActiveWorkbook, PROJECT_NAME" not in modules["xlwings"]
    assert "SheetExists(ThisWorkbook, PROJECT_NAME" in modules["xlwings"]


def test_the_command_overwrites_only_when_asked(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "gasindex.xlam").write_bytes(b"mine")
    status, _, errors = cli("addin", "excel")
    assert status == 1 and "--force" in errors
    assert (tmp_path / "gasindex.xlam").read_bytes() == b"mine"
    assert cli("addin", "excel", "--force")[0] == 0
    assert settings((tmp_path / "gasindex.xlam").read_bytes())["Interpreter_Win"] == sys.executable
    assert "does not end in .xlam" in cli("addin", "excel", "--force", "a.xlsx")[2]


def test_install_puts_it_into_excels_start_folder(cli, tmp_path, monkeypatch, add_in):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("APPDATA", str(tmp_path / "Roaming"))
    monkeypatch.setattr(sys, "platform", "darwin")
    assert "only on Windows" in cli("addin", "excel", "--install")[2]
    monkeypatch.setattr(sys, "platform", "win32")
    assert "Restart Excel" in cli("addin", "excel", "--install")[1]
    assert "--force" in cli("addin", "excel", "copy.xlam", "--install")[2]
    assert cli("addin", "excel", "--install", "--force")[0] == 0
    (written,) = (path for path in tmp_path.rglob("*") if path.is_file())
    assert written == tmp_path / "Roaming" / "Microsoft" / "Excel" / "XLSTART" / "gasindex.xlam"


def test_without_pyopenvba_it_says_what_to_install(cli, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyopenvba", None)
    status, _, errors = cli("addin", "excel", tmp_path / "a.xlam")
    assert status == 1 and "-m pip install pyOpenVBA" in errors and not any(tmp_path.iterdir())
