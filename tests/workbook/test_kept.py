"""What only Excel can compute keeps its stored result, or fails with all that depends on it."""

import re
import shutil

import openpyxl
import pytest
import xlsxwriter
from packages import parts_of, save_parts, with_cell
from support import ROOT, require, stored

SHARED = ROOT.parent / "shared"
REAL = sorted(SHARED.glob("*/workbooks/*.xlsx"))
SHEET = "xl/worksheets/sheet1.xml"
OURS = ("=EWE_EN(A1,2,1,1,1)", 16)  # with 10 in A1


@pytest.fixture
def book(tmp_path):
    """Cells are values, or pairs of a formula and its stored result. A1 is 10 unless given."""

    def write(names=(), **cells):
        with xlsxwriter.Workbook(path := tmp_path / "book.xlsx") as workbook:
            sheet, other = workbook.add_worksheet("S"), workbook.add_worksheet("Z")
            other.write("A1", 1)
            for name, text in dict(names).items():
                workbook.define_name(name, text)
            for place, cell in {"A1": 10, **cells}.items():
                if not isinstance(cell, tuple):
                    sheet.write(place, cell)
                elif len(cell) == 3:
                    sheet.write_dynamic_array_formula(cell[2], cell[0], None, cell[1])
                else:
                    sheet.write_formula(place, cell[0], None, cell[1])
        return path

    return write


@pytest.fixture
def recalc(cli, tmp_path):
    """Gives the exit code, the report, the failed places and the copy's values."""

    def run(path, *flags):
        status, out, err = cli("recalc", path, "-o", tmp_path / "out.xlsx", "--force", *flags)
        listed = re.findall(r"^  (.*?): ", err.partition("Failed:")[2], re.M)
        failed = {place.removeprefix("S!") for line in listed for place in line.split(", ")}
        values = {k.removeprefix("S!"): v for k, v in stored(tmp_path / "out.xlsx").items()}
        return status, out + err, failed, values

    return run


def raw_values(path):
    """openpyxl reads no strict file."""
    return {
        (name, place): value
        for name, data in parts_of(path).items()
        for place, value in re.findall(rb'<c r="(\w+)"[^>]*(?<!/)>(.*?)</c>', data)
    }


def test_the_real_workbooks_are_there():
    require(len(REAL) >= 22, "the real workbooks are not here")


@pytest.mark.parametrize("in_place", [False, True])
@pytest.mark.parametrize("path", REAL, ids=lambda path: path.stem)
def test_a_real_workbook_keeps_every_value(cli, tmp_path, path, in_place):
    source = shutil.copyfile(path, tmp_path / "book.xlsx")
    target = source if in_place else tmp_path / "copy.xlsx"
    status, out, err = cli("recalc", source, "-o", target)
    if "precision" in path.stem:
        assert status == 1 and "precision as displayed" in err
        assert list(tmp_path.iterdir()) == [source] and source.read_bytes() == path.read_bytes()
        return
    assert status == 0 and not err and "that changed" not in out
    before, after = raw_values(path), raw_values(target)
    (ours,) = (place for place, cell in before.items() if b"EWE_EN" in cell)
    assert after.pop(ours) == b"<f>EWE_EN(10,2,1,1,1)</f><v>16</v>" and before.pop(ours)
    assert plain(after) == plain(before) and before


def plain(cells):
    return {place: cell.replace(b"<v></v>", b"<v/>") for place, cell in cells.items()}


@pytest.mark.parametrize("flags", [(), ("--values",)])
def test_a_kept_result_is_used_and_counted(book, recalc, tmp_path, flags):
    path = book(
        B1=("=_xldudf_MINE()", 5, "B1:B2"),
        B2=7,
        C1=("=SUM(B1#)", 1),
        C2=("=EWE_EN(B2,2,1,1,1)", 1),
        C3=('="Nr. 1#"&TEXT(1.25,"0.0#")', "Nr. 1#1.25"),
    )
    status, out, _, values = recalc(path, *flags)
    assert status == 0 and "kept their stored result: 3" in out and "function MINE" in out
    assert [values[c] for c in ("B1", "B2", "C1", "C2", "C3")] == [5, 7, 12, 11.2, "Nr. 1#1.25"]
    sheet = parts_of(tmp_path / "out.xlsx")[SHEET]
    assert all(text in sheet for text in (b"MINE()", b"SUM(B1#)", b"0.0#"))
    assert (b"EWE_EN" in sheet) == (not flags)


@pytest.mark.parametrize(
    "formula",
    [
        "=MINE(B1)",
        "=MINE(B:B)",
        "=MINE(Preis)",
        "=MINE(Abgeleitet)",
        "=Eigene(1)",
        "=IF(TRUE,MINE(),B1)",
        "=SUM(S:Z!B1)",
        "=MINE(OFFSET(E5,-4,-3))",
        '=MINE(INDIRECT("B"&1))',
        "=MINE(INDIRECT(ADDRESS(1,2)))",
        "=MINE(A2:INDEX(C1:C2,MINE()))",
        "=_xlfn.LAMBDA(_xlpm.x,_xlpm.x)(B1)",
        '=TEXT(B1,"0,00")',
    ],
)
def test_a_changed_input_fails_it_and_all_that_depends_on_it(book, recalc, formula):
    names = {"Preis": "=S!$B$1", "Abgeleitet": "=Preis*2", "Eigene": "=LAMBDA(x,Preis*x)"}
    cells = {
        "B1": OURS,
        "D4": (formula, 5),
        "D5": ("=IFERROR(D4,0)", 5),
        "D6": ("=MINE(D5)", 5),
        "D7": ("=COUNT(D4:D5)", 2),
        "D8": ("=MINE(Z!A1)", 9),
    }
    assert recalc(book(names, **cells))[0] == 0
    status, _, failed, values = recalc(book(names, A1=20, **cells))
    assert status == 1 and failed == {"D4", "D5", "D6", "D7"}
    assert {values[place] for place in failed} == {"#N/A"}
    assert (values["B1"], values["D8"]) == (32, 9)


@pytest.mark.parametrize("flags", [(), ("--force",), ("--force", "--values")])
def test_after_a_failure_nothing_is_written_in_place(cli, book, flags):
    path = book(A1=20, B1=OURS, C1=("=MINE(B1)", 5))
    before = path.read_bytes()
    status, out, err = cli("recalc", path, "-o", path, *flags)
    assert status == 1 and "left as it was" in err and "Wrote" not in out
    assert path.read_bytes() == before


def test_a_failure_is_not_taken_for_a_result_the_next_time(book, recalc, tmp_path):
    recalc(book(A1=20, B1=OURS, C1=("=MINE(B1)", 5), C2=("=IFERROR(C1,0)", 5)))
    status, _, failed, _ = recalc(shutil.copyfile(tmp_path / "out.xlsx", tmp_path / "next.xlsx"))
    assert status == 1 and failed == {"C1", "C2"}


def test_an_edited_constant_shows_in_what_we_recompute(book, recalc):
    cells = {"A2": 1, "B1": OURS, "B2": ("=A1+A2", 11), "C1": ("=MINE(A1)", 5)}
    status, out, failed, _ = recalc(book(A1=20, C2=("=MINE(A2)", 5), C3=("=MINE(A3)", 5), **cells))
    assert status == 1 and failed == {"C1"} and "as the change in S!B1 shows" in out
    assert "S!C2: Its stored result is kept, but it shares the input S!A2" in out
    assert "S!C3: " not in out


def test_a_placeholder_is_no_result_but_a_real_zero_is(book, recalc):
    assert recalc(book(B1=(OURS[0], 0), C1=("=MINE()", 0)))[2] == {"C1"}
    assert recalc(book(B1=OURS, C1=("=MINE()", 0)))[2] == set()


def test_a_data_table_follows_all_that_its_formula_depends_on(book, recalc):
    def with_table(path):
        parts = parts_of(path)
        table = b'<f t="dataTable" ref="E3:E4" dt2D="0" dtr="0" r1="A2"/>'
        parts[SHEET] = parts[SHEET].replace(b"<f>TABLE</f>", table)
        return save_parts(path, parts)

    cells = {"A2": 0, "B1": OURS, "E2": ("=A2*B1", 0), "D3": 1, "E3": ("=TABLE", 16)}
    cells |= {"D4": 2, "E4": 32, "G1": ("=E4", 32)}
    status, _, _, values = recalc(with_table(book(**cells)))
    assert (status, values["E3"], values["E4"]) == (0, 16, 32)
    assert recalc(with_table(book(A1=20, **cells)))[2] == {"E3:E4", "G1"}


def test_circles(book, recalc):
    cells = {"B1": OURS, "C1": ("=C2/2+B1", 32), "C2": ("=C1", 32)}
    cells |= {"D1": ("=MINE(D:D)", 4), "D2": ("=D1*2", 8)}
    status, _, _, values = recalc(book(**cells))
    assert (status, values["C2"], values["D2"]) == (0, 32, 8)
    assert recalc(book(A1=20, **cells))[2] == {"C1", "C2"}
    assert recalc(book(**cells | {"D2": ("=D1*3", 8)}))[2] == {"D1", "D2"}


def test_a_long_chain_against_the_reading_order(book, recalc):
    chain = {f"B{row}": (f"=B{row + 1}+1", 1) for row in range(1, 3000)}
    assert recalc(book(**chain, B3000=OURS))[3]["B1"] == 3015


def test_the_report_says_what_moved(book, recalc, tmp_path):
    path = book(B1=OURS, B2=('=IF(B1>20,"teuer","")', "x"), B3=("=1/3", 0.333333333333333))
    out = recalc(with_cell(path, tmp_path / "edited.xlsx", 1, "A1", 20))[1]
    lines = [
        line.split() for line in out.partition("Stored results that changed: 2")[2].split("\n")
    ]
    assert lines[1:4] == [["Cell", "Old", "New"], ["S!B1", "16", "32"], ["S!B2", "x", "teuer"]]
    assert "Geänderte gespeicherte Ergebnisse: 2" in recalc(tmp_path / "edited.xlsx", "lang=de")[1]


def test_a_kept_formula_with_a_call_of_ours_is_a_warning(book, recalc):
    status, out, _, values = recalc(book(B1=('=TEXT(EWE_EN(A1,2,1,1,1),"0,00")', "16,00")))
    assert status == 0 and "although it calls xl-gasindex" in out and values["B1"] == "16,00"


def test_strict_dates_are_serial_numbers(cli, book):
    parts = parts_of(path := book(B1=("=A1+1", 1)))
    parts[SHEET] = parts[SHEET].replace(b'"A1"><v>10<', b'"A1" t="d"><v>2019-03-01T12:00:00<')
    for name, data in parts.items():
        parts[name] = data.replace(
            b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml"
        )
    assert cli("recalc", save_parts(path, parts), "-o", path)[0] == 0
    assert b"<v>43526.5</v>" in parts_of(path)[SHEET]


def test_values_give_a_name_the_range_of_the_spill_it_followed(book, recalc, tmp_path):
    cells = {"A2": 20, "B1": ("=EWE_EN(A1:A2,2,1,1,1)", 1, "B1"), "C1": ("=SUM(Neu)", 1)}
    path = book({"Neu": "=_xlfn.ANCHORARRAY(S!$B$1)"}, C2=("=SUM(B1#)", 1), **cells)
    values = recalc(path, "--values")[3]
    parts = parts_of(tmp_path / "out.xlsx")
    assert (values["C1"], values["C2"]) == (48, 48) and b">S!$B$1:$B$2<" in parts["xl/workbook.xml"]
    assert re.findall(rb"<f.*?>(.*?)</f>", parts[SHEET]) == [b"SUM(Neu)"]


def test_values_give_a_drop_down_list_the_range_of_its_spill(recalc, tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "book.xlsx") as workbook:
        sheet = workbook.add_worksheet("S")
        sheet.write_column("A1", [10, 20])
        sheet.write_dynamic_array_formula("B1", "=EWE_EN(A1:A2,2,1,1,1)")
        sheet.data_validation("C1", {"validate": "list", "source": "=_xlfn.ANCHORARRAY($B$1)"})
    assert recalc(path, "--values")[0] == 0
    assert b"<formula1>$B$1:$B$2<" in parts_of(tmp_path / "out.xlsx")[SHEET]


def test_a_spill_that_was_blocked_in_excel_is_no_failure(book, recalc):
    path = book(A2=1, B1=("=A1:A2", 1, "B1"), B2="in the way")
    parts = parts_of(path)
    parts[SHEET] = re.sub(rb'cm="1"(>.*?<v>)1', rb'cm="1" t="e"\1#VALUE!', parts[SHEET])
    assert recalc(path)[2] == {"B1"} and recalc(save_parts(path, parts))[0] == 0


def test_today_is_computed_only_where_no_result_is_stored(book, recalc):
    assert recalc(book(B1=("=YEAR(TODAY())", 2019)))[3]["B1"] == 2019
    assert recalc(book(B1=("=YEAR(TODAY())", 0)))[3]["B1"] > 2024


@pytest.mark.parametrize(
    ("settings", "warns"),
    [
        (b'calcMode="manual" calcOnSave="0"', True),
        (b'calcCompleted="0"', True),
        (b'calcMode="manual"', False),
    ],
)
def test_a_workbook_that_was_saved_uncalculated(book, recalc, settings, warns):
    parts = parts_of(path := book(B1=("=MINE(A1)", 5), B2=("=EWE_EN(B1,2,1,1,1)", 8)))
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b'fullCalcOnLoad="1"', settings)
    status, out, _, values = recalc(save_parts(path, parts))
    assert (status, values["B2"]) == (0, 8)
    assert ("S!B1: Its stored result is kept, but the workbook was saved without" in out) == warns


def test_a_zero_that_may_be_a_placeholder_and_feeds_our_function(book, recalc):
    cells = {"B1": ("=MINE()", 0), "B2": ("=B1+10", 10), "B3": ("=EWE_EN(B2,2,1,1,1)", "")}
    status, out, _, values = recalc(book(C1=("=MINE()", 0), **cells))
    assert (status, values["B3"]) == (0, 16) and "  S!B1: Its stored 0 is kept and used" in out


def test_a_placeholder_proves_no_edit(book, recalc):
    path = book(B1=(OURS[0], 0), B2=("=MINE(A1)", 5), B3=("=A1*2", 20))
    status, _, _, values = recalc(path)
    assert (status, values["B1"], values["B2"]) == (0, 16, 5)


@pytest.mark.parametrize("stored_result", ["ok", "off"])
def test_a_residue_of_rounding_turns_no_stored_result(book, recalc, stored_result):
    check = ('=IF(A2-A3-A4=0,"ok","off")', stored_result)
    assert recalc(book(A2=1.1, A3=1, A4=0.1, B1=check))[3]["B1"] == stored_result
    assert recalc(book(A2=1.2, A3=1, A4=0.1, B1=check))[3]["B1"] == "off"


def test_what_libreoffice_stores(recalc, through_libreoffice, tmp_path):
    written = openpyxl.Workbook()
    written.active.title = "S"
    written.active.append([10, "=IFERROR(MINE(A1),7)", "=EWE_EN(B1,2,1,1,1)", '=COS(0)&"f("'])
    written.active.append(
        [5, "=A2>1", "=COS(A2)", "=IFERROR(_xlfn.XLOOKUP(5,A3,A3),0)", "=COS(A3)"]
    )
    written.active.append([5])
    written.active["B2"].number_format = "0.00"
    written.save(tmp_path / "book.xlsx")
    _, out, failed, values = recalc(*through_libreoffice(tmp_path / "book.xlsx"))
    assert failed == {"B1", "C1"} and values["D2"] == 5
    assert "S!B2" not in out and "Warnings" not in out


def test_the_german_report_speaks_as_german_excel_does(book, recalc):
    cells = {"B1": OURS, "B2": ("=NETWORKDAYS(1,B1)", 9), "B3": ("=B1>20", "x")}
    out = recalc(book(A1=20, B4=("=B1+Z!B1:B2", 1), **cells), "lang=de")[1]
    assert all(word in out for word in ("NETTOARBEITSTAGE", "WAHR", "#WERT!", "Öffnen Sie"))
