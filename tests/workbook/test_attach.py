import json
import re
from xml.sax.saxutils import quoteattr

import pytest
from packages import assert_well_formed, lite_properties, parts_of, save_parts, user_book
from support import ROOT

from xl_gasindex import __version__

LITE = "xl/webextensions/webextension1.xml"
OWN_CODE = (
    'from xlwings import func\n\n\n@func\ndef hallo(name):\n    raise SystemExit("ä <never run>")\n'
)


@pytest.fixture
def book(tmp_path):
    def fill(_, sheet):
        sheet.write_column("A1", ['=cegh_fm22(Alle,"2019-03")&"OEGP(text)"', "=MY_OEGP(1)"])

    return user_book(tmp_path / "book.xlsx", fill)


def with_property(path, name, value):
    parts = parts_of(path)
    new = f'name="{name}" value={quoteattr(json.dumps(value))}'.encode()
    parts[LITE] = re.sub(f'name="{name}" value="[^"]*"'.encode(), lambda _: new, parts[LITE])
    save_parts(path, parts)


def test_attach_adds_the_code_and_binds_the_formulas(cli, book):
    before = parts_of(book)
    assert cli("attach", book)[0] == 0
    after = parts_of(book)
    assert_well_formed(after)
    assert {name for name in before if before[name] != after[name]} == {
        "[Content_Types].xml",
        "_rels/.rels",
        "xl/workbook.xml",
        "xl/worksheets/sheet1.xml",
    }
    formulas = re.findall(r"<f>(.*?)</f>", after["xl/worksheets/sheet1.xml"].decode())
    assert formulas == ['_xldudf_CEGH_FM22(Alle,"2019-03")&amp;"OEGP(text)"', "MY_OEGP(1)"]


def test_running_it_twice_changes_nothing(cli, book, tmp_path):
    original = book.read_bytes()
    cli("attach", book, "-o", tmp_path / "once.xlsx")
    cli("attach", tmp_path / "once.xlsx", "-o", tmp_path / "twice.xlsx")
    assert "Nothing changed" in cli("attach", tmp_path / "twice.xlsx")[1]
    assert (tmp_path / "twice.xlsx").read_bytes() == (tmp_path / "once.xlsx").read_bytes()
    assert book.read_bytes() == original


def test_an_older_copy_is_updated_and_the_users_code_survives(cli, book, tmp_path):
    cli("attach", book)
    current = lite_properties(parts_of(book))["main.py"]
    with_property(
        book,
        "main.py",
        f"{OWN_CODE}# >>> xl-gasindex 0.0.1\nold = 1\n# <<< xl-gasindex\nafter = 1\n",
    )
    with_property(book, "requirements.txt", "xlwings==0.33.14  # required\nscipy")
    cli("attach", book)
    properties = lite_properties(parts_of(book))
    assert properties["main.py"] == f"{OWN_CODE}{current}after = 1\n"
    assert (
        properties["requirements.txt"]
        == "xlwings==0.33.14  # required\nscipy\npython-dateutil==2.9.0.post0\n"
    )
    cli("recalc", book, "-o", tmp_path / "values.xlsx", "--values")
    assert (
        lite_properties(parts_of(tmp_path / "values.xlsx"))["main.py"] == f"{OWN_CODE}after = 1\n"
    )


def test_another_add_in_survives(cli, book, tmp_path):
    cli("attach", book)
    parts = parts_of(book)
    parts[LITE] = other = (
        parts[LITE].replace(b"wa200008175", b"wa100000001").replace(b"_xldudf_", b"_other_")
    )
    cli("attach", save_parts(book, parts))
    after = parts_of(book)
    assert_well_formed(after)
    assert after[LITE] == other and __version__ in lite_properties(after)["main.py"]
    cli("recalc", book, "-o", tmp_path / "values.xlsx", "--values")
    assert_well_formed(values := parts_of(tmp_path / "values.xlsx"))
    assert [
        name for name in values if "webextension/" in name or name.endswith("extension1.xml")
    ] == [LITE]


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("# >>> xl-gasindex 99.0.0\n# <<< xl-gasindex\n", "newer"),
        ("# >>> xl-gasindex 0.0.1\nmine = 1\n", "no longer enclose"),
    ],
)
def test_a_block_that_cannot_be_replaced_safely(cli, book, code, cause):
    cli("attach", book)
    with_property(book, "main.py", code)
    before = book.read_bytes()
    status, _, err = cli("attach", book)
    assert status == 1 and cause in err and book.read_bytes() == before


def test_collisions_are_warned_about(cli, tmp_path):
    book = user_book(tmp_path / "book.xlsx", lambda book, _: book.define_name("Oegpi", "=1"))
    assert "defined name Oegpi collides" in cli("attach", book)[2]
    with_property(book, "main.py", "def oegp():\n    pass\n")
    assert "also defines oegp" in cli("attach", book)[2]


def without_property(path, name):
    parts = parts_of(path)
    parts[LITE], count = re.subn(f'<we:property name="{name}"[^>]*>'.encode(), b"", parts[LITE])
    assert count == 1
    save_parts(path, parts)


def requirements(path):
    lines = lite_properties(parts_of(path))["requirements.txt"].splitlines()
    return [line.partition("#")[0].strip() for line in lines]


def test_own_code_without_a_list_keeps_lites_packages(cli, book):
    cli("attach", book)
    assert "pandas" not in requirements(book)
    with_property(book, "main.py", OWN_CODE)
    without_property(book, "requirements.txt")
    cli("attach", book)
    names = {line.partition("==")[0] for line in requirements(book)}
    assert {"xlwings", "pandas", "matplotlib", "seaborn", "python-dateutil"} <= names


def test_what_we_list_is_pinned_also_after_an_update(cli, book, tmp_path):
    cli("attach", book)
    cli("attach", ROOT / "tests/released/0.1.0/ttf.xlsx", "-o", tmp_path / "updated.xlsx")
    assert requirements(book) == requirements(tmp_path / "updated.xlsx")
    assert len(requirements(book)) == 5 and all("==" in line for line in requirements(book))


def test_the_add_in_starts_with_the_file_unless_the_user_chose_otherwise(cli, book):
    cli("attach", book)
    parts = parts_of(book)
    assert lite_properties(parts)["xlwingsSettingsWorkbook"] == {"startupBehavior": "taskpane"}
    assert b'visibility="1"' in parts["xl/webextensions/taskpanes.xml"]
    with_property(book, "xlwingsSettingsWorkbook", {"startupBehavior": "none"})
    assert "Nothing changed" in cli("attach", book)[1]
