"""The extension's file, and the parts of its code that need no LibreOffice."""

import ast
import io
import pickle
import subprocess
import sys
import zipfile

import pytest
import rebuild

from examples import CALLS
from xl_gasindex.addins.calc import wrappers
from xl_gasindex.addins.calc.names import Names
from xl_gasindex.addins.oxt import build_extension, extension_parts
from xl_gasindex.functions.catalogue import FUNCTIONS

NAMES = Names(FUNCTIONS, with_text=["GASINDEX_CHECK"])
ALONE = """
import pickle, sys
sys.path.append(sys.argv[1])
from xl_gasindex_in_calc.functions.catalogue import FUNCTIONS
calls = pickle.load(sys.stdin.buffer)
pickle.dump([FUNCTIONS[name].call(calls[name]).cells for name in calls], sys.stdout.buffer)
"""


def own_parts(data):
    """dateutil's files are those of whichever version is installed."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if "/dateutil/" not in name}


def test_it_is_up_to_date_with_the_source():
    shipped = own_parts(rebuild.EXTENSION.read_bytes())
    assert shipped == own_parts(build_extension()), "run tools/rebuild.py"


def test_another_process_writes_the_same_bytes(tmp_path):
    command = sys.executable, "-m", "xl_gasindex", "addin", "libreoffice"
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "xl-gasindex.oxt").read_bytes() == build_extension()
    dates = {entry.date_time for entry in zipfile.ZipFile(tmp_path / "xl-gasindex.oxt").infolist()}
    assert dates == {(1980, 1, 1, 0, 0, 0)}


def test_it_needs_nothing_but_the_standard_library(tmp_path):
    zipfile.ZipFile(io.BytesIO(build_extension())).extractall(tmp_path)
    done = subprocess.run(
        [sys.executable, "-I", "-S", "-c", ALONE, tmp_path / "pythonpath"],
        input=pickle.dumps(CALLS),
        capture_output=True,
    )
    assert done.returncode == 0, done.stderr.decode()
    assert pickle.loads(done.stdout) == [FUNCTIONS[name].call(CALLS[name]).cells for name in CALLS]


def test_dateutils_licence_lies_beside_its_code():
    parts = extension_parts()
    assert "def easter(" in parts["pythonpath/xl_gasindex_in_calc/dateutil/easter.py"]
    assert "Gustavo Niemeyer" in parts["pythonpath/xl_gasindex_in_calc/dateutil/LICENSE"]


def test_an_old_python_can_read_the_file_that_turns_it_away():
    assert ast.parse(extension_parts()["component.py"], feature_version=(3, 7)).body


def test_the_command_overwrites_only_when_asked(cli, tmp_path):
    target = tmp_path / "a.oxt"
    target.write_bytes(b"mine")
    assert "--force" in cli("addin", "libreoffice", target)[2] and target.read_bytes() == b"mine"
    assert "wurde geschrieben" in cli("addin", "libreoffice", "--force", target, "lang=de")[1]
    assert target.read_bytes() == build_extension()
    assert "does not end in .oxt" in cli("addin", "libreoffice", tmp_path / "a.zip")[2]


@pytest.mark.parametrize(
    "formula", ['="oegp("&"a""oegp("', "=my_oegp(1)+other.oegp(1)", "=$'oegp(x)'.A1", "=OEGP+1"]
)
def test_what_only_looks_like_a_call_stays(formula):
    assert NAMES.bound(formula) == formula and not NAMES.are_in(formula)


@pytest.mark.parametrize(
    ("formula", "mended"),
    [
        (
            '=VLOOKUP(";)";OEGP({1;2});2;0)',
            '=INDEX(OEGP({1;2});MATCH(";)";INDEX(OEGP({1;2});0;1);0);2)',
        ),
        (
            "=(HLOOKUP(A1;OEGP(B1);N(2);))",
            "=(INDEX(OEGP(B1);N(2);MATCH(A1;INDEX(OEGP(B1);1;0);0)))",
        ),
        ("=VLOOKUP(OEGP(A1);B1:C9;2;0)", None),
        ("=VLOOKUP(1;OEGP(A1);2;TRUE())", None),
        ("=VLOOKUP(1;OEGP(A1);2)", None),
        ("=VLOOKUP(1;OEGP(A1);2;0", None),
    ],
)
def test_only_exact_lookups_in_our_tables_are_rewritten(formula, mended):
    assert wrappers.with_working_lookups(formula, NAMES) == (mended or formula)


@pytest.mark.parametrize(
    ("formula", "mended"),
    [
        ('=GASINDEX_CHECK(A1)="a=b"', '=GASINDEX_CHECK(A1)&""="a=b"'),
        (
            "=N(B1<>GASINDEX_CHECK(A1))",
            '=N(B1<>IF(ISTEXT(B1);GASINDEX_CHECK(A1)&"";GASINDEX_CHECK(A1)))',
        ),
        ("=GASINDEX_CHECK(A1)=1.5", None),
        ("=GASINDEX_CHECK(A1)>=B1", None),
        ("=GASINDEX_CHECK(A1)+GASINDEX_CHECK(A2)=B1", None),
        ('=INDEX(GASINDEX_CHECK(A1);1;2)="a"', None),
        ('=IF(OEGP(T[[#This Row];[a=b]];{1;2})=B1;"=")', None),
    ],
)
def test_only_comparisons_of_a_table_with_text_are_rewritten_and_only_once(formula, mended):
    once = wrappers.with_working_comparisons(formula, NAMES)
    assert once == (mended or formula) == wrappers.with_working_comparisons(once, NAMES)


@pytest.mark.parametrize("formula", ["=OEGP(A1)", '=(OEGP(A1))+LEN(");")', "=INDEX(OEGP(A1);0;1)"])
def test_the_wrappers_come_off_again(formula):
    for wrapped in (formula, wrappers.comparable(formula), wrappers.blocked(formula, 'a "b"')):
        assert wrappers.unwrapped(wrapped) == formula
    assert wrappers.unwrapped(f"{wrappers.comparable(formula)}*2") == f"=({formula[1:]})*2"
