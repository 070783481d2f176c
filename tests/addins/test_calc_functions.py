"""The extension in a real LibreOffice: formulas that are typed, and workbooks of one's own."""

import openpyxl
import pytest
import xlsxwriter
from addins.comparing import differences, laid_out, on_sheet
from addins.office import Office, new_profile
from addins.own import SCHEDULE, UNTIL, first_sheet, history, nothing, schedule, write_rows
from support import figures, stored, without

from examples import CALLS
from xl_gasindex.addins import oxt
from xl_gasindex.files.package import Package
from xl_gasindex.functions.catalogue import FUNCTIONS
from xl_gasindex.workbook.lite import main_py


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_functions_example_when_typed(office, tmp_path, name):
    typed = []
    with xlsxwriter.Workbook(tmp_path / "example.xlsx") as book:
        book.add_worksheet("Sheet1")
        for place, argument in enumerate(CALLS[name]):
            if isinstance(argument, list):
                width = max(map(len, argument))
                rows = [[*row, *[None] * (width - len(row))] for row in argument]
                write_rows(book, book.add_worksheet(f"Data{place}"), f"Range_{place}", rows, 0)
                typed.append(f"Range_{place}")
            else:
                quoted = f'"{argument}"' if isinstance(argument, str) else argument
                typed.append("" if argument is None else str(quoted))
    office.open(tmp_path / "example.xlsx")
    office.type("A1", f"={name.lower()}({';'.join(typed)})")
    assert first_sheet(office) == laid_out(FUNCTIONS[name].call(CALLS[name]).cells)


def test_published_figures(office, own):
    own(nothing)
    office.type("A1", '=CEGH_FM22(Preise;"März 2019")')
    office.type("A2", '=EWE_EN(10;14.907525;7.610433;117.4;97.55;;;"decimals=4")')
    office.type("A3", '=2*EWE_EN(10;14.907525;7.610433;117.4;97.55;"decimals=4")')
    assert first_sheet(office) == laid_out([[100.0], [16.5669], [33.1338]])


def test_the_wizard_has_help_in_both_languages(office):
    wizard, german = office.wizard(), office.help_in("de-AT")
    for name, function in FUNCTIONS.items():
        summary, arguments = wizard[name]
        assert (summary, german[name][0]) == tuple(map(function.help.render, ("en", "de")))
        for parameter, (shown, text) in zip(function.parameters, arguments, strict=False):
            assert shown in (parameter.name, "argument1")
            assert text == parameter.help.render("en")
            assert german[name][1][shown] == parameter.help.render("de")
        assert len(arguments) >= len(function.parameters)


def test_a_refusal_is_a_real_error_and_the_hint_says_why(office, own):
    def lay_out(book, sheet):
        write_rows(
            book, book.add_worksheet("Gap"), "Gap", without(figures("cegh_2019"), "2019-02-12"), 0
        )
        sheet.write_formula("A1", '=_xldudf_CEGH_FM22(Gap,"2019-03")', None, 100)
        working = '_xldudf_GASINDEX_EXPLAIN("CEGH_FM22",Gap,"2019-03")'
        sheet.write_formula("B1", f'=IFERROR(VLOOKUP("Refused",{working},5,FALSE),"")')
        sheet.write_formula("A2", "=SUM(A1)", None, 100)
        sheet.write_dynamic_array_formula("A4", '=_xldudf_CEGH_FM22(Preise,{"2019-03";"2019-04"})')

    own(lay_out)
    shown = first_sheet(office)
    assert "2019-02-12" in shown.pop("Sheet1!B1")
    assert shown == laid_out([["#VALUE!"], ["#VALUE!"], [""], [100.0], ["#N/A"]])
    assert office.errors("Sheet1") == "Sheet1.A1:A2,Sheet1.A5"


def test_an_error_among_the_prices_is_not_skipped(office, own):
    own(nothing)
    office.type("Data!Q5", "=1/0")
    office.type("Sheet1!A1", '=CEGH_FM22(Preise;"2019-03";;"gaps=allow")')
    office.type("Sheet1!A2", '=CEGH_FM22(IF({1};Preise);"2019-03";;"gaps=allow")')
    assert office.errors("Sheet1") == "Sheet1.A1:A2"


def test_dates_that_count_from_1904(office, own):
    def lay_out(book, sheet):
        prices = book.add_worksheet("Old")
        rows = [[day - 1462, *rest] for day, *rest in figures("cegh_2019")[1:]]
        write_rows(book, prices, "Old", rows, 0)
        sheet.write_formula("A1", '=_xldudf_CEGH_FM22(Old,DATE(2019,3,1),,"decimals=4")')

    own(lay_out, date_1904=True)
    assert first_sheet(office) == laid_out(99.9997)


@pytest.mark.parametrize("prefix", ["", "_xldudf_", "_xludf.", "[1]!", r"'C:\x\gasindex.xlam'!"])
def test_calls_are_bound_however_excel_saved_them(office, own, prefix):
    def lay_out(book, sheet):
        sheet.write_formula("A1", f'={prefix}cegh_fm22(Preise,"2019-03")', None, 7)
        sheet.write_formula("A2", f'="OEGP("&{prefix}CEGH_FM22(Preise,"2019-03")', None, 7)
        sheet.write_formula("A3", "=A1+1", None, 8)

    own(lay_out)
    assert first_sheet(office) == laid_out([[100.0], ["OEGP(100"], [101.0]])


def test_calls_in_defined_names(office, own):
    def lay_out(book, sheet):
        book.define_name("Verlauf", f"=_xldudf_{SCHEDULE}")
        sheet.write_dynamic_array_formula("A1", "=Verlauf")
        sheet.write_formula("K1", '=VLOOKUP("2022-01-01",Verlauf,2,FALSE)', None, 7)

    own(lay_out)
    office.put(UNTIL, [["1.1.2023"]])
    assert first_sheet(office) == laid_out(schedule("1.1.2023")) | {"Sheet1!K1": 10.0}


@pytest.mark.parametrize("reference", ["Tafel", "Tafel[#All]", "Tafel[[Tag]:[Preis]]"])
def test_an_excel_table_as_the_argument(office, own, reference):
    def lay_out(book, sheet):
        columns = [{"header": heading} for heading in ("Tag", "Kontrakt", "Preis")]
        rows = figures("cegh_2019")[1:]
        table = {"name": "Tafel", "data": rows, "columns": columns}
        book.add_worksheet("Table").add_table(0, 0, len(rows), 2, table)
        sheet.write_formula("A1", f'=_xldudf_CEGH_FM22({reference},"2019-03")', None, 7)

    own(lay_out)
    assert first_sheet(office) == laid_out(100.0)


@pytest.mark.parametrize("opening", [{"ReadOnly": True}, {"Hidden": True}], ids=str)
def test_however_the_workbook_is_opened(office, own, opening):
    own(lambda book, sheet: sheet.write_dynamic_array_formula("A1", f"={SCHEDULE}"), opening)
    assert first_sheet(office) == laid_out(schedule("1.1.2022"))


def test_a_protected_sheet_computes_and_stays_as_protected(office, own, tmp_path):
    def lay_out(book, sheet):
        history(book, sheet)
        sheet.protect(options={"insert_rows": True})

    own(lay_out)
    office.put(UNTIL, [["1.1.2023"]])
    assert first_sheet(office) == laid_out(schedule("1.1.2023"))
    office.save(tmp_path / "saved.xlsx")
    protection = openpyxl.load_workbook(tmp_path / "saved.xlsx")["Sheet1"].protection
    assert (protection.sheet, protection.insertRows, protection.deleteRows) == (True, False, True)


def test_a_password_is_respected_and_said(office, own):
    def lay_out(book, sheet):
        sheet.write_formula("A1", '=_xldudf_CEGH_FM22(Preise,"2019-03")', None, 7)
        sheet.protect("secret")

    own(lay_out)
    assert first_sheet(office) == laid_out(7.0)
    assert office.state()["protected"] == ["Sheet1"] and office.state()["notice"]


@pytest.mark.parametrize("room", [True, False])
def test_a_table_saved_as_xlsx_still_grows_in_recalc(office, own, cli, tmp_path, room):
    own(lambda book, sheet: (history(book, sheet), room or sheet.write("A2", "mine")))
    office.save(tmp_path / "saved.xlsx")
    book = openpyxl.load_workbook(tmp_path / "saved.xlsx")
    book["Data"]["A1"], book["Sheet1"]["A2"] = "1.1.2023", None
    book.save(tmp_path / "saved.xlsx")
    assert cli("recalc", tmp_path / "saved.xlsx", "-o", tmp_path / "fresh.xlsx")[0] == 0
    fresh = on_sheet("Sheet1", stored(tmp_path / "fresh.xlsx"))
    assert differences(laid_out(schedule("1.1.2023")), fresh) == {}


def test_recalc_reads_the_formulas_that_calc_has_rewritten(office, own, cli, tmp_path):
    working = 'GASINDEX_EXPLAIN("CEGH_FM22";Preise;"2019-03")'
    own(nothing)
    office.put("Data!A3", [[1.0], [2.0], ["Value"]])
    office.type("Sheet1!A1", "=2*EWE_EN($Data.A3:A4;1;1;1;1)+ROW()")
    office.type("Sheet1!B1", f"=SUMPRODUCT(--(INDEX({working};0;1)=$Data.A5))")
    office.save(tmp_path / "saved.xlsx")
    assert cli("recalc", tmp_path / "saved.xlsx", "-o", tmp_path / "fresh.xlsx")[0] == 0
    fresh = on_sheet("Sheet1", stored(tmp_path / "fresh.xlsx"))
    assert differences(laid_out([[3.0, 16.0], [5.0]]), fresh) == {}


def test_no_code_of_the_workbook_is_run(office, own, cli, tmp_path):
    path = own(history)
    office.close()
    assert cli("attach", path)[0] == 0
    package, trace = Package.open(path), tmp_path / "trace"
    package.parts = {
        name: part.replace(b"# &gt;&gt;&gt; xl-gasindex", f"open('{trace}', 'w') #".encode())
        for name, part in package.parts.items()
    }
    assert f"open('{trace}', 'w')" in main_py(package)
    path.write_bytes(package.to_bytes())
    office.open(path)
    assert first_sheet(office) == laid_out(schedule("1.1.2022")) and not trace.exists()


def test_a_python_that_is_too_old_is_said_and_changes_nothing(own, tmp_path, monkeypatch):
    path = own(lambda _, sheet: sheet.write_formula("A1", "=_xldudf_EWE_EN(1,1,1,1,1)", None, 7))
    parts = oxt.extension_parts()
    parts["component.py"] = parts["component.py"].replace("= (3, 11)", "= (9, 0)")
    monkeypatch.setattr(oxt, "extension_parts", lambda: parts)
    with Office(new_profile(tmp_path / "profile", oxt.build_extension())) as old:
        old.open(path, {"ReadOnly": True})
        assert first_sheet(old) == laid_out(7.0) and old.state()["notice"]
        old.open()
        old.type("A1", "=EWE_EN(1;1;1;1;1)")
        assert first_sheet(old) == laid_out("#VALUE!") and old.state()["notice"]
