"""xlsx, xls and ods files alike: number formats, error cells and limits."""

import csv
import zipfile

import pytest
import xlsxwriter
import xlwt
from support import ROOT, figure_file, refused

from xl_gasindex import api
from xl_gasindex.files import limits
from xl_gasindex.files.formats import unit_in_format

LINES = list(csv.reader(figure_file("cegh_2019").read_text("utf-8").splitlines()))[1:]
IN_CENTS = [(day, contract, round(float(price) / 10, 4)) for day, contract, price in LINES]
OASIS = "urn:oasis:names:tc:opendocument:xmlns"


def save_xlsx(path, rows, unit):
    with xlsxwriter.Workbook(path) as book:
        sheet, shown = book.add_worksheet(), book.add_format({"num_format": f'0.000 "{unit}"'})
        for number, (*texts, price) in enumerate(rows):
            sheet.write_row(number, 0, texts)
            if price == "#N/A":
                sheet.write_formula(number, 2, "=NA()", shown, "#N/A")
            else:
                sheet.write(number, 2, price, shown)


def save_xls(path, rows, unit):
    book = xlwt.Workbook()
    sheet, shown = book.add_sheet("Preise"), xlwt.easyxf(num_format_str=f'0.000 "{unit}"')
    for number, (day, contract, price) in enumerate(rows):
        sheet.write(number, 0, day)
        sheet.write(number, 1, contract)
        if price == "#N/A":
            sheet.row(number).set_cell_error(2, "#N/A!")
        else:
            sheet.write(number, 2, price, shown)
    book.save(path)


def save_ods(path, rows, unit, style="n"):
    def cell(value):
        if isinstance(value, float):
            kind = f'table:style-name="c" office:value-type="float" office:value="{value}"'
        elif value == "#N/A":
            kind = 'table:formula="of:=NA()" office:value-type="string" office:string-value=""'
        else:
            kind = 'office:value-type="string"'
        return f"<table:table-cell {kind}><text:p>{value}</text:p></table:table-cell>"

    spaces = {name: name for name in ("office", "table", "text", "style")} | {"number": "datastyle"}
    declared = " ".join(f'xmlns:{short}="{OASIS}:{name}:1.0"' for short, name in spaces.items())
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {declared}><office:automatic-styles>"
            f'<number:number-style style:name="n"><number:text> {unit}</number:text>'
            '</number:number-style><number:text-style style:name="parts"><number:text-content/>'
            '<style:map style:condition="value()&gt;0" style:apply-style-name="n"/>'
            f'</number:text-style><style:style style:name="c" style:data-style-name="{style}"/>'
            "</office:automatic-styles><office:body><office:spreadsheet>"
            f'<table:table table:name="Preise">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )


@pytest.fixture(params=[save_xlsx, save_xls, save_ods])
def saved(request, tmp_path):
    def save(rows, unit="ct/kWh"):
        path = tmp_path / request.param.__name__.replace("save_", "prices.")
        request.param(path, rows, unit)
        return path

    return save


def test_a_number_format_states_the_unit(saved):
    assert api.cegh_fm22(saved(IN_CENTS), "2019-03") == 100
    assert "CHF/MWh" in refused(api.cegh_fm22, saved(IN_CENTS, "CHF/MWh"), "2019-03")


def test_an_ods_format_of_several_parts_states_the_unit(tmp_path):
    save_ods(tmp_path / "accounting.ods", IN_CENTS, "ct/kWh", style="parts")
    assert api.cegh_fm22(tmp_path / "accounting.ods", "2019-03") == 100


def test_an_error_cell_is_not_skipped(saved):
    rows = [*IN_CENTS[:11], (*IN_CENTS[11][:2], "#N/A"), *IN_CENTS[12:]]
    assert "#N/A" in refused(api.cegh_fm22, saved(rows), "2019-03", gaps="allow")


def test_too_many_cells_are_refused(saved, monkeypatch):
    monkeypatch.setattr(limits, "MOST_SHEET_CELLS", 3 * len(IN_CENTS) - 1)
    assert "22 rows and 3 columns" in refused(api.cegh_fm22, saved(IN_CENTS), "2019-03")


def test_a_stray_cell_far_out_in_an_ods_file():
    path = ROOT / "tests" / "cases" / "stray_cell.ods"
    assert "Delete stray cells" in refused(api.cegh_fm22, path, "2019-03")


@pytest.mark.parametrize(
    ("code", "unit"),
    [
        (r"0.000\ \c\t\/\k\W\h", "ct/kWh"),
        ('#,##0.00 [$€-407]"/MWh";[Red]-0.00 "ct/kWh"', "EUR/MWh"),
        ("[$CHF-807] #,##0.00", "CHF"),
        ('#,##0.00 "€"', ""),
        ("dd/mm/yyyy", ""),
    ],
)
def test_units_in_number_formats(code, unit):
    assert unit_in_format(code) == unit
