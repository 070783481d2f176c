"""Every template recalculates in full, whichever program saved it."""

import re

import openpyxl
import pytest
from packages import lite_properties, parts_of, save_parts, user_book
from support import ROOT, stored

from xl_gasindex.templates import TEMPLATES
from xl_gasindex.templates.build import build_template

RELEASED = {f"{p.parent.name}-{p.stem}": p for p in ROOT.glob("tests/released/*/*.xlsx")}
BOOKS = [*TEMPLATES, *sorted(RELEASED)]
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    folder = tmp_path_factory.mktemp("originals")
    for name in BOOKS:
        data = RELEASED[name].read_bytes() if name in RELEASED else build_template(name).data
        (folder / f"{name}.xlsx").write_bytes(data)
    return {name: folder / f"{name}.xlsx" for name in BOOKS}


@pytest.fixture(scope="module")
def from_libreoffice(originals, through_libreoffice):
    return dict(zip(BOOKS, through_libreoffice(*originals.values()), strict=True))


def through_openpyxl(source, target):
    openpyxl.load_workbook(source).save(target)
    return target


def with_placeholders(source, target):
    """As XlsxWriter leaves a workbook."""
    parts = parts_of(source)
    for name in [name for name in parts if name.startswith("xl/worksheets/sheet")]:
        parts[name] = re.sub(
            rb'(?: t="\w+")?((?: cm="1")?><f[^>]*>[^<]*</f>)(?:<v[^>]*>[^<]*</v>|<v[^>]*/>)',
            rb"\1<v>0</v>",
            parts[name],
        )
    return save_parts(target, parts)


def in_full(cli, path):
    status, out, err = cli("recalc", path, "-o", path)
    assert status == 0 and "Only Excel" not in out + err, out + err
    return {
        place: pytest.approx(value, rel=1e-12) if isinstance(value, float) else value
        for place, value in stored(path).items()
    }


@pytest.mark.parametrize("name", BOOKS)
def test_whichever_program_saved_it(cli, tmp_path, originals, from_libreoffice, name):
    original = originals[name]
    expected = in_full(cli, save_parts(tmp_path / "a.xlsx", parts_of(original)))
    for path in (
        through_openpyxl(original, tmp_path / "b.xlsx"),
        with_placeholders(original, tmp_path / "c.xlsx"),
        from_libreoffice[name],
    ):
        assert in_full(cli, path).keys() == expected.keys() and stored(path) == expected


@pytest.fixture
def frozen(cli, tmp_path):
    """Spills of two rows in B to D, and the user's own array formulas in E and F."""

    def fill(_, sheet):
        sheet.write_column("A1", [10, 20])
        rows = "INDEX(A:A,1):INDEX(A:A,COUNT(A:A))"
        sheet.write_dynamic_array_formula("B1", f"=EWE_EN({rows},2,1,1,1)")
        sheet.write_dynamic_array_formula("C1", "=B1#*2")
        sheet.write_dynamic_array_formula("D1", f"={rows}")
        sheet.write_array_formula("E1:E2", "{=A1:A9*2}")
        sheet.write_array_formula("F1:F2", "{=EWE_EN(10,2,1,1,1)}")

    path = user_book(tmp_path / "book.xlsx", fill)
    assert cli("attach", path)[0] == cli("recalc", path, "-o", path)[0] == 0
    book = openpyxl.load_workbook(path)
    book.active["A3"] = 30
    book.save(path)
    return path


def spilling(path):
    return set(re.findall(r'<c r="(\w+)"[^>]* cm="1"', parts_of(path)[SHEET].decode()))


@pytest.mark.parametrize("then_libreoffice", [False, True])
def test_a_frozen_spill_gets_its_room_again(cli, frozen, request, then_libreoffice):
    if then_libreoffice:
        (frozen,) = request.getfixturevalue("through_libreoffice")(frozen)
    assert cli("recalc", frozen, "-o", frozen)[0] == 0
    values = stored(frozen)
    assert [values.get(f"Mein Blatt!{c}3") for c in "BCDEF"] == [48, 96, 30, None, None]
    assert values["Mein Blatt!F2"] == 16 and spilling(frozen) == {"B1", "C1", "D1"}


def test_a_frozen_spill_overwrites_nothing(cli, frozen):
    book = openpyxl.load_workbook(frozen)
    book.active["B3"] = "mine"
    book.save(frozen)
    status, _, err = cli("recalc", frozen, "-o", frozen)
    assert status == 1 and "B3 is not empty" in err and stored(frozen)["Mein Blatt!B3"] == "mine"


def test_attach_mends_what_libreoffice_saved(cli, originals, from_libreoffice, tmp_path):
    parts = parts_of(from_libreoffice["0.1.0-ttf"])
    parts = {name: data.replace(b"_xldudf_", b"XLGASINDEX.") for name, data in parts.items()}
    path = save_parts(tmp_path / "book.xlsx", parts)
    assert cli("attach", path)[0] == 0
    after = parts_of(path)
    (types,) = re.findall(rb'taskpanes.xml" ContentType="(.*?)"', after["[Content_Types].xml"])
    assert b"webextensiontaskpanes" in types and after["_rels/.rels"].count(b"taskpanes.xml") == 1
    assert after["xl/webextensions/taskpanes.xml"].count(b"webextensionref") == 1
    sheets = b"".join(data for name, data in after.items() if "worksheets" in name)
    assert b"XLGASINDEX" not in sheets and b"_xldudf_TTF_YEAR(" in sheets
    assert sheets.count(b' cm="1"') == sheets.count(b't="array"') == 1
    assert lite_properties(after) == lite_properties(parts_of(originals["ttf"]))


@pytest.mark.parametrize("command", ["recalc", "attach"])
@pytest.mark.parametrize(
    ("area", "wrapper"),
    [
        ("B1:B2", "INDEX({},ROW()-MIN(ROW())+1,COLUMN()-MIN(COLUMN())+1)"),
        ("B1", 'IF(ISTEXT("xl-gasindex: ""no"" room"),NA(),{})'),
    ],
)
def test_what_our_extension_puts_around_a_table_is_taken_off(cli, tmp_path, command, area, wrapper):
    call = "_xldudf_EWE_EN(A1:A3,2,1,1,1)"

    def fill(_, sheet):
        sheet.write_column("A1", [10, 20, 30])
        sheet.write_array_formula(area, wrapper.format(call), None, "")

    path = user_book(tmp_path / "book.xlsx", fill)
    assert cli(command, path, "-o", path)[0] == 0
    assert spilling(path) == {"B1"} and f">{call}</f>".encode() in parts_of(path)[SHEET]
    assert cli("recalc", path, "-o", path)[0] == 0 and stored(path)["Mein Blatt!B3"] == 48
