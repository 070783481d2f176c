import csv
import io
import zipfile
from datetime import date
from decimal import Decimal

import openpyxl
import pandas as pd
import pytest
import xlsxwriter
import xlwt
from support import FIXTURES, figure_file, refused

from xl_gasindex import api, udfs
from xl_gasindex.files import limits, text

ROWS = list(csv.reader(figure_file("cegh_2019").read_text("utf-8").splitlines()))
CELLS = [ROWS[0], *([date.fromisoformat(d), c, float(p)] for d, c, p in ROWS[1:])]
GENESIS = ["genesis_across.csv", "genesis_down.csv", "genesis_flat.csv", "genesis_old_flat.csv"]


def index(path, **options):
    return api.cegh_fm22(path, "2019-03", **options)


def save_xlsx(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac-roman"]
)
@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), ("\t", ","), (",", ",")])
@pytest.mark.parametrize("top", ["", "sep={}\r\n", "Preise, Stand 2019\r\n\r\n"])
def test_encodings_and_separators(tmp_path, encoding, separator, mark, top):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator).writerows(
        [d, c, p.replace(".", mark)] for d, c, p in ROWS
    )
    path = tmp_path / "prices.csv"
    path.write_bytes((top.format(separator) + buffer.getvalue()).encode(encoding))
    assert index(path) == 100


def test_xlsx_xls_ods_and_zip(tmp_path):
    save_xlsx(tmp_path / "a.xlsx", Preise=CELLS)
    pd.DataFrame(CELLS[1:], columns=CELLS[0]).to_excel(tmp_path / "a.ods", index=False)
    old = xlwt.Workbook()
    sheet = old.add_sheet("Preise")
    for number, row in enumerate(CELLS):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    old.save(tmp_path / "a.xls")
    for packed in (tmp_path / "a.xlsx", figure_file("cegh_2019")):
        with zipfile.ZipFile(tmp_path / f"{packed.suffix[1:]}.zip", "w") as archive:
            archive.write(packed, f"folder/{packed.name}")
            archive.writestr("readme.txt", "notes")
    assert [index(path) for path in tmp_path.iterdir()] == [100] * 5


def test_series_names_the_sheet(tmp_path):
    other = [CELLS[0], *([*row[:2], 19.223 * 2] for row in CELLS[1:])]
    path = save_xlsx(tmp_path / "a.xlsx", Info=[["Notes"]], CEGH=CELLS, TTF=other)
    assert "CEGH, TTF" in refused(index, path)
    assert [index(path, series=name) for name in ("CEGH", "ttf")] == [100, 200]
    assert "[Info]" in refused(index, path, series="Info")


def test_an_error_cell_in_a_file_is_not_skipped(tmp_path):
    rows = [list(row) for row in CELLS]
    rows[12][2] = "#N/A"
    assert "#N/A" in refused(index, save_xlsx(tmp_path / "a.xlsx", Preise=rows), gaps="allow")


@pytest.mark.parametrize("name", GENESIS)
def test_genesis_as_a_file_and_pasted(name):
    content = (FIXTURES / name).read_text("cp1252" if "old" in name else "utf-8-sig")
    pasted = list(csv.reader(io.StringIO(content), delimiter=";"))
    in_one_column = [[line] for line in content.splitlines()]
    for table in (FIXTURES / name, pasted, in_one_column):
        assert list(api.ewe_wpi(table, ["H1/23", "H2/22"])) == [Decimal("117.4"), Decimal("97.55")]
    working = udfs.gasindex_explain("EWE_WPI", pasted, "H1/23")
    assert ["Value", "September 2022", "", 128.7, "provisional"] in working
    assert any("2015=100" in row[4] for row in working)
    assert "Not yet published: October 2022" in refused(
        udfs.gasindex_mean, pasted, "2022-11", "1-0", "series=Wärmepreisindex"
    )


@pytest.mark.parametrize("name", GENESIS)
def test_genesis_pasted_beside_another_table(name):
    content = (FIXTURES / name).read_text("cp1252" if "old" in name else "utf-8-sig")
    pasted = list(csv.reader(io.StringIO(content), delimiter=";"))
    left, right = CELLS + [[None] * 3] * 40, pasted + [[]] * 70
    table = [[*one, None, *other] for one, other in zip(left, right, strict=False)]
    assert udfs.ewe_wpi(table, "H1/23") == 117.4


def test_fernwaerme_is_not_the_waermepreisindex():
    lines = (FIXTURES / "genesis_flat.csv").read_text("utf-8-sig").splitlines()
    table = [line.split(";") for line in lines if "CC13-77" not in line]
    assert "Sonderpositionen" in refused(udfs.ewe_wpi, table, "H1/23")
    assert udfs.ewe_wpi(table, "H1/23", 1, "series=CC13-0455") == 55.5


def test_statistik_austria():
    path = FIXTURES / "statistik_austria.csv"
    assert api.gasindex_mean(path, "2030-03", "2-0", series="VPI-0") == 115
    assert "VPI-0, VPI-04" in refused(api.gasindex_mean, path, "2030-03", "2-0")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "no table"),
        (b"PK\x03\x04cut", "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "password"),
        (bytes(range(256)), "no table"),
    ],
)
def test_what_is_no_table(tmp_path, content, cause):
    (tmp_path / "a.csv").write_bytes(content)
    assert cause in refused(index, tmp_path / "a.csv")


def test_what_is_no_file(tmp_path):
    assert "no file a.csv" in refused(index, tmp_path / "a.csv")
    assert "gibt es nicht" in refused(index, tmp_path / "a.csv", lang="de")
    assert "cannot be opened" in refused(index, tmp_path)


def test_limits(tmp_path, monkeypatch):
    with (tmp_path / "large.csv").open("wb") as stream:
        stream.truncate(201 * 2**20)
    assert "limit is 200 MB" in refused(index, tmp_path / "large.csv")
    assert "1,048,576 rows" in refused(udfs.cegh_fm22, [[None]] * 1_048_577, "2019-03")
    with xlsxwriter.Workbook(tmp_path / "sparse.xlsx") as book:
        book.add_worksheet().write("XFD1048576", 1)
    assert "too many" in refused(index, tmp_path / "sparse.xlsx")
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.write(figure_file("cegh_2019"), "a.csv")
    monkeypatch.setattr(limits, "MOST_UNPACKED_BYTES", 100)
    assert "unpacks to" in refused(index, tmp_path / "a.zip")
    monkeypatch.setattr(text, "MOST_ROWS", 10)
    assert "rows" in refused(index, figure_file("cegh_2019"))


@pytest.mark.parametrize("cell", ['"', '"wie oben'])
def test_a_stray_quotation_mark_swallows_no_rows(tmp_path, cell):
    lines = [f"{d};{c};{cell if n == 5 else ''};{p}" for n, (d, c, p) in enumerate(ROWS)]
    (tmp_path / "a.csv").write_text("\n".join(lines), "utf-8")
    assert index(tmp_path / "a.csv") == 100


def test_one_endless_row_among_many():
    table = [*CELLS * 500, [1.5] * 5000]
    assert "too many" in refused(udfs.cegh_fm22, table, "2019-03")


def test_a_frame_stamped_in_utc_keeps_its_days():
    frame = pd.DataFrame(CELLS[1:], columns=["Datum", "Kontrakt", "Preis"])
    frame["Datum"] = pd.to_datetime(frame["Datum"]).dt.tz_localize("CET").dt.tz_convert("UTC")
    assert index(frame) == 100
