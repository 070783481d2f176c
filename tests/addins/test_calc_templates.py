"""Each template in a real LibreOffice, against `recalc` on the same inputs."""

import shutil
from itertools import groupby

import openpyxl
import pytest
from addins.comparing import differences, on_sheet
from openpyxl.utils.datetime import to_excel
from support import ROOT, WORKBOOKS, stored

from xl_gasindex.files.package import Package
from xl_gasindex.templates import TEMPLATES

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning:openpyxl")

RELEASED = sorted((ROOT / "tests" / "released").glob("*/*.xlsx"))


def is_typed_figure(cell):
    return not cell.protection.locked and isinstance(cell.value, float) and cell.value > 1


def inputs_of(book):
    """On each sheet, the longest column of prices or index values, as runs of cells."""
    for sheet in book:
        columns = (list(filter(is_typed_figure, column)) for column in sheet.iter_cols())
        numbered = enumerate(max(columns, key=len, default=[]))
        for _, run in groupby(numbered, lambda entry: entry[1].row - entry[0]):
            yield [cell for _, cell in run]


def enter(office, inputs, new_value):
    office.put_all(
        {
            f"{run[0].parent.title}!{run[0].coordinate}": [[new_value(cell.value)] for cell in run]
            for run in inputs
        }
    )


def changed_copy(path, new_value):
    book = openpyxl.load_workbook(path)
    for cell in [cell for run in inputs_of(book) for cell in run]:
        cell.value = new_value(cell.value)
    book.save(path.with_name("changed.xlsx"))
    return path.with_name("changed.xlsx")


def recalculated(cli, path):
    cli("recalc", path, "-o", path.with_name("fresh.xlsx"), "--force")
    return stored(path.with_name("fresh.xlsx"))


@pytest.fixture(params=TEMPLATES)
def opened(request, office, tmp_path):
    path = shutil.copy(WORKBOOKS / f"{request.param}.xlsx", tmp_path / "book.xlsx")
    office.open(path)
    return path


def test_changed_inputs_give_what_recalc_gives_also_after_saving(office, opened, cli, tmp_path):
    before, inputs = stored(opened), list(inputs_of(openpyxl.load_workbook(opened)))
    assert differences(office.shown(), before) == {}
    assert not office.state()["notice"]

    def higher(value):
        return round(value + 1.25, 3)

    enter(office, inputs, higher)
    changed, shown = changed_copy(opened, higher), office.shown()
    expected = recalculated(cli, changed)
    assert differences(shown, expected) == {}
    assert any(expected[p] != before.get(p) for p in expected.keys() - stored(changed).keys())

    saved, attached = tmp_path / "saved.xlsx", tmp_path / "attached.xlsx"
    office.save(saved)
    office.save(saved.with_suffix(".ods"))
    assert cli("attach", saved, "-o", attached)[0] == 0
    sheets = b"".join(p for name, p in Package.open(attached).parts.items() if "sheets/" in name)
    assert b"_xldudf_" in sheets and b"XLGASINDEX." not in sheets and b"MIN(ROW())" not in sheets
    assert differences(shown, recalculated(cli, saved)) == {}

    for path in (saved.with_suffix(".ods"), saved):
        office.open(path)
        enter(office, inputs, lambda value: value)
        assert differences(office.shown(), before) == {}, path.name


def test_a_refusal_leaves_no_figure_and_the_hints_say_why(office, opened, cli):
    enter(office, inputs_of(openpyxl.load_workbook(opened)), lambda _: "kaputt")
    shown, expected = office.shown(), recalculated(cli, changed_copy(opened, lambda _: "kaputt"))
    before = stored(opened)

    def hints(cells):
        return {v for v in cells.values() if isinstance(v, str) and len(v) > 60} - {
            *before.values()
        }

    def figures(cells):
        return {place for place, value in cells.items() if not isinstance(value, str)}

    assert figures(shown) < figures(before) and figures(shown) <= figures(expected)
    assert hints(shown) & hints(expected)


def test_bills_for_more_customers_than_the_first_page_holds(office, cli, tmp_path):
    path = shutil.copy(WORKBOOKS / "preisblatt.xlsx", tmp_path / "book.xlsx")
    office.open(path)
    book = openpyxl.load_workbook(path)
    ((title, area),) = book.defined_names["Kundenliste"].destinations
    _, first, *rows = book[title][area]
    rest = [to_excel(c.value) if c.is_date and c.value else c.value for c in first[1:]]
    added = [[f"Kunde {number}", *rest] for number in range(150)]
    for cells, values in zip(rows, added, strict=False):
        for cell, value in zip(cells, values, strict=True):
            cell.value = value
    book.save(tmp_path / "more.xlsx")
    office.put(
        f"{title}!{rows[0][0].coordinate}", [["" if v is None else v for v in row] for row in added]
    )
    shown = office.shown()
    assert "Kunde 149" in on_sheet("Rechnungen", shown).values()
    assert differences(shown, recalculated(cli, tmp_path / "more.xlsx")) == {}


def test_costs_for_more_customers_than_the_first_page_holds(office, tmp_path):
    office.open(shutil.copy(WORKBOOKS / "preisgleitklausel.xlsx", tmp_path / "book.xlsx"))
    office.put("Kunden!A12", [[f"Kunde {row}", 10_000 * row] for row in range(12, 80)])
    office.put("Kunden!D79", [[9.5]])
    shown = office.shown()
    costs = [shown[f"Kunden!H{row}"] for row in range(12, 79)]
    assert costs == pytest.approx([2834.56 * row for row in range(12, 79)])
    assert shown["Kunden!F79"] == shown["Kunden!F11"] and "Kunden!A6" not in shown


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_released_workbooks_compute_as_in_recalc(office, cli, tmp_path, path):
    book = shutil.copy(path, tmp_path / "book.xlsx")
    office.open(book)
    assert differences(office.shown(), recalculated(cli, book)) == {}
