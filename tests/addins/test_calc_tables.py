"""Tables in a real LibreOffice: they grow, spare what is in their way, and can be looked up."""

from datetime import date

import openpyxl
import pytest
from addins.comparing import laid_out
from addins.own import SCHEDULE, UNTIL, first_sheet, history, nothing, schedule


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
