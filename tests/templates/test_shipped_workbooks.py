"""The files in workbooks/, as packages."""

import ast
import re

import openpyxl
import pytest
from lxml import etree
from packages import assert_well_formed, lite_properties, packed_sources, parts_of
from support import WORKBOOKS, stored

from xl_gasindex import __version__
from xl_gasindex.functions.catalogue import FUNCTIONS
from xl_gasindex.templates import TEMPLATES

each_workbook = pytest.mark.parametrize(
    "path", [WORKBOOKS / f"{name}.xlsx" for name in TEMPLATES], ids=TEMPLATES
)
CALL = re.compile(rf"(\w*?)({'|'.join(FUNCTIONS)})\(")
# openpyxl does not know solid data bars.
pytestmark = pytest.mark.filterwarnings("ignore:.*extension is not supported")


def formulas(parts):
    sheets = (
        etree.fromstring(data)
        for name, data in parts.items()
        if name.startswith("xl/worksheets/sheet")
    )
    return " ".join(formula.text for sheet in sheets for formula in sheet.iter("{*}f"))


@each_workbook
def test_it_is_up_to_date_with_the_source(cli, tmp_path, path):
    assert cli("new", path.stem, tmp_path / "new.xlsx")[0] == 0
    fresh, shipped = parts_of(tmp_path / "new.xlsx"), parts_of(path)
    differing = [name for name in fresh | shipped if fresh.get(name) != shipped.get(name)]
    assert differing == [], "run tools/rebuild.py"


@each_workbook
def test_the_package_is_well_formed_and_free_of_vba(path):
    parts = parts_of(path)
    assert_well_formed(parts)
    assert not any("vba" in name.lower() for name in parts)
    assert b"macro" not in parts["[Content_Types].xml"].lower()
    assert b"fullCalcOnLoad" not in parts["xl/workbook.xml"]
    extension = etree.fromstring(parts["xl/webextensions/webextension1.xml"])
    order = ["reference", "alternateReferences", "properties", "bindings", "snapshot", "extLst"]
    assert [etree.QName(child).localname for child in extension] == order
    listed = {entry.text for entry in extension.iter("{*}customFunctionIds")}
    called = {prefix + name for prefix, name in CALL.findall(formulas(parts))}
    assert called and called <= listed == {f"_xldudf_{name}" for name in FUNCTIONS}


@each_workbook
def test_what_the_user_sees(path):
    book = openpyxl.load_workbook(path)
    assert book.sheetnames[0] == "Start" and book.sheetnames[-2:] == ["Nachweis", "Rechenblatt"]
    assert all(sheet.sheet_properties.pageSetUpPr.fitToPage for sheet in book)
    assert not any(str(value).startswith(("#", "Abgelehnt")) for value in stored(path).values())
    for name in book.defined_names:
        assert name.upper() not in FUNCTIONS and not re.fullmatch(r"[A-Za-z]{1,3}\d+", name)
    for rule in (rule for sheet in book for rule in sheet.data_validations.dataValidation):
        assert len(rule.formula1 or "") < 256


def test_the_embedded_code_is_small_readable_and_self_contained():
    properties = lite_properties(parts_of(WORKBOOKS / "ewe.xlsx"))
    code = properties["main.py"]
    assert len(code) <= 400_000
    assert __version__ in code[:100] and all(name in code[:2500] for name in FUNCTIONS)
    assert "gasindex" not in properties["requirements.txt"]
    nodes = [
        node for source in packed_sources(code).values() for node in ast.walk(ast.parse(source))
    ]
    imported = {
        alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names
    }
    imported |= {
        node.module for node in nodes if isinstance(node, ast.ImportFrom) and not node.level
    }
    harmless = (
        "abc bisect calendar collections contextlib contextvars csv dataclasses datetime decimal "
        "difflib enum fractions functools gc graphlib inspect itertools math numbers operator re "
        "random statistics sys typing unicodedata"
    )
    assert {name.partition(".")[0] for name in imported} - set(harmless.split()) == {
        "xlwings",
        "dateutil",
        "importlib",
        "marshal",
    }
    # These two could load code, so each is held to its one use.
    sources = packed_sources(code)
    assert [path for path in sources if "importlib" in sources[path]] == ["/functions/deferred.py"]
    assert re.findall(r"\bmarshal\b.*", "".join(sources.values())) == [
        "marshal",
        "marshal.dumps(rows)",
    ]
    assert not any(getattr(node, "id", "") in ("open", "eval", "exec") for node in nodes)


def test_the_classic_form_has_bare_formulas_and_no_code(cli, tmp_path):
    cli("new", "ttf", tmp_path / "classic.xlsx", "--classic")
    parts = parts_of(tmp_path / "classic.xlsx")
    assert_well_formed(parts)
    assert {prefix for prefix, _ in CALL.findall(formulas(parts))} == {""}
    assert not any("webextension" in name for name in parts)
    assert stored(tmp_path / "classic.xlsx")["Index!C8"] == 26.558
