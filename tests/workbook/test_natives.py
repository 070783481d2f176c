"""Each native construct that we vouch for, against results that are not ours."""

import re

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from support import ROOT, require
from workbook.native_cases import AS_DOCUMENTED, DATA, LIKE_LIBREOFFICE, NAMES, NOT_VOUCHED

from xl_gasindex.files.package import Package
from xl_gasindex.workbook.computed import State
from xl_gasindex.workbook.formula.natives import NATIVES
from xl_gasindex.workbook.formula.syntax import Call, parse, walk
from xl_gasindex.workbook.recalc import Recalculation

FORMULAS = [*LIKE_LIBREOFFICE, *AS_DOCUMENTED, *NOT_VOUCHED]
FROM_EXCEL = ROOT.parent / "shared" / "public-files" / "workbooks"


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    book = openpyxl.Workbook()
    book.active.title = "D"
    for row in DATA:
        book.active.append(row)
    for name, text in NAMES.items():
        book.defined_names[name] = DefinedName(name, attr_text=text)
    sheet = book.create_sheet("S")
    for row, formula in enumerate(FORMULAS, 1):
        text = re.sub(r'"[^"]*"|(?<![\w.!:])([A-F](?:\d|:[A-F]\b))', on_data, formula)
        text = text.replace('INDIRECT("B"', 'INDIRECT("D!B"')
        sheet.cell(
            row, 1, ArrayFormula(f"A{row}", f"={text[1:-1]}") if text[0] == "{" else f"={text}"
        )
    book.save(path := tmp_path_factory.mktemp("natives") / "natives.xlsx")
    return path


def on_data(found):
    return f"D!{found[1]}" if found[1] else found[0]


@pytest.fixture(scope="module")
def ours(book):
    computed = [c for c in Recalculation(Package.open(book)).computed if c.sheet == "S"]
    return dict(zip(FORMULAS, computed, strict=True))


@pytest.fixture(scope="module")
def libreoffices(book, through_libreoffice):
    (saved,) = through_libreoffice(book)
    sheet = openpyxl.load_workbook(saved, data_only=True)["S"]
    return {formula: sheet.cell(row, 1).value for row, formula in enumerate(FORMULAS, 1)}


def value_of(computed):
    assert computed.state is State.FRESH
    return getattr(computed.values[0], "code", computed.values[0])


@pytest.mark.parametrize("formula", LIKE_LIBREOFFICE)
def test_like_libreoffice(ours, libreoffices, formula):
    value, expected = value_of(ours[formula]), libreoffices[formula]
    if isinstance(value, float):
        assert value == pytest.approx(expected, rel=1e-14, abs=0)
    else:
        assert value == ("" if expected is None else expected)


@pytest.mark.parametrize(("formula", "expected"), AS_DOCUMENTED.items())
def test_as_documented(ours, formula, expected):
    value = value_of(ours[formula])
    assert value == expected and isinstance(value, bool) == isinstance(expected, bool)


@pytest.mark.parametrize("formula", NOT_VOUCHED)
def test_not_vouched_for(ours, formula):
    assert ours[formula].state is State.FAILED and not ours[formula].cause


def calls_in(trees):
    return {node.name for tree in trees for node in walk(tree) if isinstance(node, Call)}


def listed_in_docs():
    page = (ROOT / "docs" / "recalc.md").read_text("utf-8")
    return [set(names.split()) for names in re.findall(r"\| ([A-Z ]{50,}) \|", page)]


def test_every_native_has_a_case_and_is_in_the_docs():
    formulas = (f[1:-1] if f[0] == "{" else f for f in (*LIKE_LIBREOFFICE, *AS_DOCUMENTED))
    tested = calls_in(parse(formula, 1, 1) for formula in formulas)
    assert set(NATIVES) - tested == {"ANCHORARRAY"}  # it is held against Excel's results below
    by_excel, by_libreoffice = listed_in_docs()
    functions = {name for name in NATIVES if name.isupper()} - {"ANCHORARRAY", "SINGLE"}
    assert by_excel | by_libreoffice == functions


def test_like_excel():
    require(FROM_EXCEL.is_dir(), "the workbooks with Excel's results are not here")
    held = []
    for path in sorted(FROM_EXCEL.glob("*.xlsx")):
        for computed in Recalculation(Package.open(path)).computed:
            if computed.state is State.FRESH and not computed.is_ours:
                assert computed.formula.stored and not list(computed.changes()), computed.place
                held.append(computed.formula.tree)
    assert len(held) > 750 and {"ANCHORARRAY", *listed_in_docs()[0]} <= calls_in(held)
