"""The extension in a real LibreOffice: formulas that are typed, and workbooks of one's own."""

from datetime import date

import openpyxl
import pytest
import xlsxwriter
from addins.comparing import differences, laid_out, on_sheet
from addins.office import Office, new_profile
from support import figures, stored, without

from examples import CALLS, EWE_CLAUSE, EWE_TABLE
from xl_gasindex.addins import oxt
from xl_gasindex.files.package import Package
from xl_gasindex.functions.catalogue import FUNCTIONS
from xl_gasindex.workbook.lite import main_py

SCHEDULE = "GASINDEX_SCHEDULE(Klausel,Reihen,Bis)"
CLAUSE = [[*row, None, None, None][:5] for row in EWE_CLAUSE]
UNTIL = "Data!A1"


def schedule(until):
    return FUNCTIONS["GASINDEX_SCHEDULE"].call([CLAUSE, EWE_TABLE, until]).cells


def write_rows(book, sheet, name, rows, left):
    for row, cells in enumerate(rows):
        sheet.write_row(row, left, cells)
    last = len(rows) - 1, left + len(rows[0]) - 1
    book.define_name(name, f"={sheet.name}!{xlsxwriter.utility.xl_range_abs(0, left, *last)}")


@pytest.fixture
def own(office, tmp_path):
    """Opens a workbook with sample data, whose first sheet the test lays out."""

    def opened(lay_out, opening=None, **options):
        with xlsxwriter.Workbook(tmp_path / "own.xlsx", options) as book:
            sheet, data = book.add_worksheet("Sheet1"), book.add_worksheet("Data")
            write_rows(book, data, "Bis", [["1.1.2022"]], 0)
            write_rows(book, data, "Klausel", CLAUSE, 2)
            write_rows(book, data, "Reihen", EWE_TABLE, 8)
            write_rows(book, data, "Preise", figures("cegh_2019"), 14)
            lay_out(book, sheet)
        office.open(tmp_path / "own.xlsx", opening)
        return tmp_path / "own.xlsx"

    return opened


def nothing(book, sheet):
    pass


def history(book, sheet):
    sheet.write_dynamic_array_formula("A1:G2", f"=_xldudf_{SCHEDULE}")


def first_sheet(office):
    return on_sheet("Sheet1", office.shown())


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


def test_a_table_grows_and_shrinks_with_its_result(office, own):
    own(history)
    assert office.state() == {
        "modified": False,
        "undo": [],
        "protected": [],
        "notice": False,
    }
    for until in ("1.1.2023", "1.7.2022", "1.1.2023"):
        office.put(UNTIL, [[until]])
        assert first_sheet(office) == laid_out(schedule(until))
    assert len(schedule("1.1.2023")) == 4
    office.put(UNTIL, [["no date"]])
    assert first_sheet(office) == laid_out("#VALUE!")
    office.insert_rows("Sheet1", 1, 2)
    office.put(UNTIL, [["1.1.2023"]])
    assert first_sheet(office) == laid_out(schedule("1.1.2023"), top=3)


@pytest.mark.parametrize("merged", [False, True])
def test_a_table_without_room_is_an_error_and_overwrites_nothing(office, own, merged):
    def lay_out(book, sheet):
        history(book, sheet)
        if merged:
            sheet.merge_range("B4:C4", "mine")
        else:
            sheet.write("B4", "mine")

    own(lay_out)
    office.put(UNTIL, [["1.1.2023"]])
    assert first_sheet(office) == {"Sheet1!A1": "#N/A", "Sheet1!B4": "mine"}
    assert "needs A1:G4" in office.formula("A1") and office.state()["notice"]
    office.clear("B4:C4")
    assert first_sheet(office) == laid_out("#N/A" if merged else schedule("1.1.2023"))
    assert office.state()["notice"] == merged


def test_the_rest_of_a_list_follows_and_other_arrays_stay(office, own):
    def lay_out(book, sheet):
        history(book, book.add_worksheet("Hidden"))
        book.get_worksheet_by_name("Hidden").hide()
        rest = "Hidden!B2:INDEX(Hidden!B1:B99,COUNTA(Hidden!B1:B99))"
        sheet.write_dynamic_array_formula("A1", f"={rest}")
        sheet.write_array_formula("C1", "{=Hidden!B2:B3}")

    own(lay_out)
    office.put(UNTIL, [["1.1.2023"]])
    prices = [row[1:2] for row in schedule("1.1.2023")[1:]]
    assert first_sheet(office) == laid_out(prices) | {"Sheet1!C1": 10.0}


def test_a_list_grows_also_after_a_change_that_makes_no_call(office, own):
    def lay_out(book, sheet):
        history(book, book.add_worksheet("Other"))
        sheet.write_column("A1", [1, 5])
        sheet.write_dynamic_array_formula("B1", "=A1:INDEX(A1:A9,A1)")

    own(lay_out)
    office.put("A1", [[2.0]])
    assert first_sheet(office) == laid_out([[2.0, 2.0], [5.0, 5.0]])


def test_the_text_of_a_table_can_be_looked_up(office, own):
    """Calc finds no text of an add-in's table by itself."""
    own(nothing)
    working = 'GASINDEX_EXPLAIN("CEGH_FM22";Preise;"2019-03")'
    office.type("C1", f"={working}")
    formulas = (
        'VLOOKUP("Result";C1:G99;4;0)',
        'SUMIF(C1:C99;"Result";F1:F99)',
        '100*(C1="Step")',
        f'VLOOKUP("Result";{working};4;0)',
        f'HLOOKUP("Figure";{working};ROWS({working});FALSE())',
    )
    for row, formula in enumerate(formulas, 1):
        office.type(f"A{row}", f"={formula}")
    shown = office.shown()
    assert [shown[f"Sheet1!A{row}"] for row in range(1, 6)] == [100.0] * 5


def test_a_whole_table_can_be_compared_with_text(office, own):
    """CEGH's example has 16 settlements in its window."""
    working = 'GASINDEX_EXPLAIN("CEGH_FM22";Preise;"2019-03")'

    def lay_out(book, sheet):
        book.define_name("Weg", "=_xldudf_" + working.replace(";", ","))
        sheet.write("C1", "Value")
        sheet.write_formula("A1", '=SUMPRODUCT(--(Weg="Value"))', None, 7)

    own(lay_out)
    formulas = (
        f'SUMPRODUCT(({working}="Value")*1)',
        f"SUMPRODUCT(--(C1=INDEX({working};0;1)))",
        f'ROWS({working})-SUMPRODUCT(--(INDEX({working};;1)<>"Value"))',
        f'SUMPRODUCT(--(TRANSPOSE({working})="Value"))',
        f'SUMPRODUCT(--(IFERROR({working};"")=C1))',
    )
    for row, formula in enumerate(formulas, 2):
        office.type(f"A{row}", f"={formula}")
    assert first_sheet(office) == laid_out([[16.0]] * 6) | {"Sheet1!C1": "Value"}


@pytest.mark.parametrize(
    ("formula", "column"),
    [
        ("ROUND({}/3;1)", [0.3, 0.7, 1.0]),
        ("{}*2", [2.0, 4.0, 6.0]),
        ("+{}", [1.0, 2.0, 3.0]),
        ('IF(Bis="";"";{})', [1.0, 2.0, 3.0]),
        ("{}+ROW()", [2.0, 3.0, 4.0]),
        ("SUM({})", [6.0]),
        ("INDEX({};2)", [2.0]),
    ],
)
def test_a_formula_around_a_table_spills_with_enter(office, own, formula, column):
    """With all ratios 1, the new price is the previous one."""
    own(nothing)
    office.put("Data!A3", [[1.0], [2.0], [3.0]])
    office.type("Sheet1!A1", "=" + formula.format("EWE_EN($Data.A3:A5;1;1;1;1)"))
    assert first_sheet(office) == laid_out([[value] for value in column])
    office.undo()
    assert first_sheet(office) == {}


def test_one_column_of_a_table_spills_once_its_refusal_is_mended(office, own):
    own(nothing)
    office.put(UNTIL, [["no date"]])
    office.type("Sheet1!A1", f"=INDEX({SCHEDULE.replace(',', ';')};0;2)")
    office.put(UNTIL, [["1.1.2023"]])
    assert first_sheet(office) == laid_out([row[1:2] for row in schedule("1.1.2023")])


def test_a_range_that_is_meant_row_by_row_does_not_spill(office, own):
    own(nothing)
    office.put("A1", [[1.0], [2.0]])
    office.type("B1", "=A1:A2*EWE_EN(5;1;1;1;1)")
    office.type("C1", "=EWE_EN(A1:A2;1;1;1;1)")
    assert first_sheet(office) == laid_out([[1.0, 5.0, 1.0], [2.0, "", 2.0]])


def test_a_name_that_is_defined_later_spills(office, own):
    own(nothing)
    office.define("Verlauf", SCHEDULE.replace(",", ";"))
    office.type("A1", "=Verlauf")
    assert first_sheet(office) == laid_out(schedule("1.1.2022"))


def test_row_among_the_arguments_is_that_of_the_first_cell(office, own):
    own(nothing)
    office.put("Data!A2", [["1.1.2023"]])
    office.type("Sheet1!A2", "=GASINDEX_SCHEDULE(Klausel;Reihen;INDEX($Data.A1:A2;ROW()))")
    assert first_sheet(office) == laid_out(schedule("1.1.2023"), top=2)


def test_a_table_may_take_an_argument_from_its_row_of_an_excel_table(office, own):
    def lay_out(book, sheet):
        table = {"name": "Tafel", "data": [["1.1.2023"]], "columns": [{"header": "Tag"}]}
        sheet.add_table("A1:A2", table)
        call = "_xldudf_GASINDEX_SCHEDULE(Klausel,Reihen,Tafel[[#This Row],[Tag]])"
        sheet.write_dynamic_array_formula("C2:I3", f"={call}")

    own(lay_out)
    inputs = laid_out([["Tag"], ["1.1.2023"]])
    assert first_sheet(office) == inputs | laid_out(schedule("1.1.2023"), top=2, left=3)


def test_a_table_may_take_an_argument_from_a_relative_name(office, own):
    own(nothing)
    office.define("Links", "$Data.$A1")
    office.put(UNTIL, [["1.1.2023"]])
    office.type("Sheet1!A1", "=GASINDEX_SCHEDULE(Klausel;Reihen;IF(ISBLANK(Links);NA();Links))")
    assert first_sheet(office) == laid_out(schedule("1.1.2023"))


def test_comments_stay_where_a_table_grows_and_shrinks(office, own, tmp_path):
    def lay_out(book, sheet):
        history(book, sheet)
        for cell in ("A1", "B2", "B4"):
            sheet.write_comment(cell, "mine")

    own(lay_out)
    for until in ("1.1.2023", "no date"):
        office.put(UNTIL, [[until]])
    office.save(tmp_path / "saved.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "saved.xlsx")["Sheet1"]
    assert [sheet[cell].comment.text for cell in ("A1", "B2", "B4")] == ["mine"] * 3


def test_one_undo_takes_back_an_input_with_its_table(office, own):
    own(nothing)
    office.type("Sheet1!A1", "=" + SCHEDULE.replace(",", ";"))
    office.type(UNTIL, "2023-01")
    office.undo()
    assert first_sheet(office) == laid_out(schedule("1.1.2022"))
    office.redo()
    assert first_sheet(office) == laid_out(schedule("1.1.2023"))
    office.undo()
    office.undo()
    assert first_sheet(office) == {} and not office.state()["undo"]


def test_redo_is_off_where_calc_would_misread_the_formula(office, own):
    own(nothing)
    office.put("C1", [[1.0], [2.0]])
    office.type("A1", "=EWE_EN(C1:C2;1.234;1;1;1)")
    assert "Sheet1!A2" in office.shown()
    office.undo()
    office.redo()
    assert first_sheet(office) == laid_out([[1.0], [2.0]], left=3)


def test_a_table_grows_with_manual_calculation(office, own):
    own(lambda book, sheet: (history(book, sheet), book.set_calc_mode("manual")))
    office.put(UNTIL, [["1.1.2023"]])
    office.calculate()
    assert first_sheet(office) == laid_out(schedule("1.1.2023"))


def test_a_call_that_uses_today_comes_to_rest(office, own):
    own(nothing)
    office.type("A1", "=GASINDEX_SCHEDULE(Klausel;Reihen;MIN(NOW();DATE(2023;1;1)))")
    assert first_sheet(office) == laid_out(schedule(date(2023, 1, 1)))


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
