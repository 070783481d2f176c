from datetime import date

import pytest
from packages import assert_well_formed, parts_of, save_parts, user_book, with_cell
from support import WORKBOOKS, figures, stored

from xl_gasindex.files.package import Package
from xl_gasindex.workbook.recalc import Recalculation

SHEET = "xl/worksheets/sheet1.xml"
WRITING_COMMANDS = [
    ("recalc", WORKBOOKS / "ttf.xlsx", "-o"),
    ("attach", WORKBOOKS / "ttf.xlsx", "-o"),
    ("new", "ttf"),
]


@pytest.fixture
def recalc(cli, tmp_path):
    """Recalculates a user's book, and gives exit code, all output and the stored results."""

    def run(fill, *flags, **options):
        book = user_book(tmp_path / "book.xlsx", fill, **options)
        status, out, err = cli("recalc", book, "-o", tmp_path / "out.xlsx", *flags)
        assert_well_formed(parts_of(tmp_path / "out.xlsx"))
        values = stored(tmp_path / "out.xlsx").items()
        return (
            status,
            out + err,
            {k.partition("!")[2]: v for k, v in values if k.startswith("Mein")},
        )

    return run


@pytest.mark.parametrize("date_1904", [False, True])
def test_every_way_to_name_a_function_and_a_table(recalc, date_1904):
    formulas = [
        *(
            f"CEGH_FM22({table},$B$1)"
            for table in (
                "Alle",
                "Kurse",
                "Kurse[]",
                "Kurse[#All]",
                "Preise!A:C",
                "Kurse[[date]:[EUR/MWh]]",
            )
        ),
        "_xldudf_CEGH_FM22(Alle,DATE(2019,3,1))",
        'cegh_fm22(Alle,EDATE(B1,0),,"decimals=1")',
        "'C:\\Add-ins\\gas.xlam'!cegh_fm22(Alle,_xlfn.SINGLE(B1))",
        "Mein_Index",
        "SUM(A1:A2)/2",
    ]

    def fill(book, sheet):
        book.define_name("Mein_Index", '=CEGH_FM22(Kurse[],"2019-03")')
        sheet.write("B1", date(2019, 3, 1))
        for row, formula in enumerate(formulas):
            sheet.write_formula(row, 0, formula, None, 55)

    status, _, values = recalc(fill, date_1904=date_1904)
    assert status == 0
    assert [values[f"A{row + 1}"] for row in range(len(formulas))] == [100] * len(formulas)


def test_results_are_printed_with_their_labels(cli):
    status, out, _ = cli("recalc", WORKBOOKS / "ewe.xlsx")
    assert status == 0
    assert ["B23:D23", "Fernwärme", "16.5669", "10", "65.669"] in [
        line.split() for line in out.splitlines()
    ]
    assert "Verhältnis THE" in cli("recalc", WORKBOOKS / "ewe.xlsx", "--explain")[1]


def test_spills_grow_shrink_and_keep_their_formula(recalc, cli, tmp_path):
    def fill(_, sheet):
        sheet.write_column("A1", ["2019-03", "2019-04", "03/2019"])
        sheet.write_dynamic_array_formula("B1:B9", "=CEGH_FM22(Alle,A1:A3)", None, 55)
        sheet.write_formula("C1", "=CEGH_FM22(Alle,A1:A3)")
        sheet.write_array_formula("D1:D2", '{=CEGH_FM22(Alle,"2019-03")}')
        sheet.write_dynamic_array_formula("E1", "=ROWS(B1#)")

    status, out, values = recalc(fill)
    assert status == 1 and "'Mein Blatt'!B2, 'Mein Blatt'!C2: The table ends on 2019-02-27" in out
    assert [values.get(f"{column}{row}") for column in "BC" for row in (1, 2, 3, 4)] == [
        100,
        "#N/A",
        100,
        None,
    ] * 2
    assert (values["D1"], values["D2"], values["E1"]) == (100, 100, 3)
    cli("recalc", tmp_path / "out.xlsx", "-o", tmp_path / "again.xlsx")
    assert stored(tmp_path / "again.xlsx") == stored(tmp_path / "out.xlsx")


def test_a_plain_formula_that_spills_becomes_a_dynamic_one(recalc, tmp_path):
    _, _, values = recalc(
        lambda _, sheet: sheet.write("A1", '=GASINDEX_CHECK(100,"CEGH_FM22",Alle,"2019-03")')
    )
    assert values["B1"] == "matches"
    assert b'cm="1"' in parts_of(tmp_path / "out.xlsx")[SHEET]


def test_shared_formulas_fail_in_their_own_cells(cli, tmp_path):
    def fill(_, sheet):
        sheet.write_column("A1", ["2019-03", "soon"])
        sheet.write_column("B1", ["=CEGH_FM22(Alle,A1)", "=2"])

    parts = parts_of(user_book(tmp_path / "book.xlsx", fill))
    parts[SHEET] = (
        parts[SHEET]
        .replace(b"<f>CEGH", b'<f t="shared" ref="B1:B2" si="0">CEGH')
        .replace(b"<f>2</f>", b'<f t="shared" si="0"/>')
    )
    status, out, err = cli("recalc", save_parts(tmp_path / "book.xlsx", parts))
    assert (
        status == 1 and "100.000" in out and "'Mein Blatt'!B2: Argument month: found 'soon'" in err
    )


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("=CEGH_FM22(Alle,1/0)", "#DIV/0!"),
        ("=SOMEONES_MACRO(1)", "the function SOMEONES_MACRO"),
        ("=[1]Other!A1+1", "another workbook"),
        ("=CEGH_FM22(Alle,A1)", "own result"),
        ('=GASINDEX_EXPLAIN("CEGH_FM22",Alle,"2019-03")', "B2 is not empty"),
        ("=1+", "written this way"),
        ("=IFERROR(SOMEONES_MACRO(1),0)", "the function SOMEONES_MACRO"),
        ("=IFERROR([1]Other!A1,0)", "another workbook"),
        ('=TEXT(1.5,"0,00")', "language"),
        ("=SUBTOTAL(9,Preise!C2:C3,B1:B9)", "SUBTOTAL with these arguments"),
        ("=SUM(Preise!C2:C3*2)", "in place of one value"),
        ('="a"*2', "#VALUE!"),
    ],
)
def test_a_formula_without_a_result_fails_with_its_cause(recalc, formula, cause):
    def fill(_, sheet):
        sheet.write_formula("A1", formula)
        sheet.write("B2", '=CEGH_FM22(Alle,"2019-03")')
        sheet.write("B7", 1)
        sheet.set_row(5, options={"hidden": True})

    status, out, values = recalc(fill)
    assert status == 1 and "'Mein Blatt'!A1" in out.partition("Failed:")[2] and cause in out
    assert values["A1"].startswith("#") and values["B2"] == 100


def test_a_customer_list_as_an_excel_table(recalc):
    def fill(_, sheet):
        columns = [
            {"header": "Alt [ct]", "total_function": "sum"},
            {
                "header": "Neu",
                "formula": "=EWE_EN([@[Alt '[ct']]],2,1,1,1)",
                "total_function": "sum",
            },
            {"header": "Mehr", "formula": "=[@Neu]-[@[Alt '[ct']]]"},
        ]
        options = {"name": "Kunden", "columns": columns, "total_row": True}
        sheet.add_table("A1:C4", options)
        sheet.write_column("A2", [10, 20])
        sheet.write_column(
            "E1",
            [
                "=Kunden[[#Totals],[Neu]]",
                "=Kunden[[#Headers],[Mehr]]",
                "=COUNTA(Kunden[[#All],[Neu]:[Mehr]])",
            ],
        )

    status, out, values = recalc(fill)
    assert status == 0, out
    assert [values[cell] for cell in ("B2", "B3", "C3", "A4", "B4")] == [16, 32, 12, 30, 48]
    assert [values[f"E{row}"] for row in (1, 2, 3)] == [48, "Mehr", 7]


def test_a_range_where_one_value_is_expected_gives_that_of_the_row(recalc):
    def fill(book, sheet):
        book.define_name("Alt", "='Mein Blatt'!$A$2:$A$4")
        sheet.write_column("A2", [10, 20, 30])
        sheet.write_row("B3", ["=ROUND(Alt*2,0)", "=A:A+1", "=EWE_EN(_xlfn.SINGLE(Alt),2,1,1,1)"])

    status, _, values = recalc(fill)
    assert status == 0 and not {"B4", "C4", "D4"} & set(values)
    assert [values[cell] for cell in ("B3", "C3", "D3")] == [40, 21, 32]


def test_an_array_formula_that_cuts_our_result_is_a_warning(recalc):
    def fill(_, sheet):
        sheet.write_array_formula("A1:E9", '{=GASINDEX_EXPLAIN("CEGH_FM22",Alle,"2019-03")}')

    assert "cuts the result" in recalc(fill)[1]


@pytest.mark.parametrize("words", WRITING_COMMANDS)
def test_a_name_that_excel_would_not_open_is_refused(cli, tmp_path, words):
    assert "does not end in .xlsx" in cli(*words, tmp_path / "out.csv")[2]
    assert not list(tmp_path.iterdir())


def test_a_refusal_behind_iferror_is_a_warning(recalc):
    status, out, _ = recalc(
        lambda _, sheet: sheet.write("A1", '=IFERROR(CEGH_FM22(Alle,"2019-04"),0)')
    )
    assert status == 0 and "hides this: The table ends" in out


def test_all_other_parts_stay_as_they_were(cli, tmp_path):
    changed = with_cell(WORKBOOKS / "oegpi.xlsx", tmp_path / "in.xlsx", 4, "C700", 25)
    assert cli("recalc", changed, "-o", tmp_path / "out.xlsx")[0] == 0
    before, after = parts_of(changed), parts_of(tmp_path / "out.xlsx")
    assert list(before) == list(after)
    assert all(
        name.startswith("xl/worksheets/sheet") for name in before if before[name] != after[name]
    )


@pytest.mark.parametrize(
    "content",
    [b"", b"a;b\n1;2", b"PK\x03\x04", (WORKBOOKS / "ttf.xlsx").read_bytes()[:9000]],
    ids=len,
)
@pytest.mark.parametrize("command", ["recalc", "attach"])
def test_what_is_no_workbook_gets_one_line(cli, tmp_path, command, content):
    (tmp_path / "a.xlsx").write_bytes(content)
    status, out, err = cli(command, tmp_path / "a.xlsx")
    assert (status, out, err.count("\n")) == (1, "", 1) and "not an xlsx workbook" in err


@pytest.mark.parametrize("words", WRITING_COMMANDS)
def test_nothing_is_overwritten_unasked(cli, tmp_path, words):
    target = tmp_path / "mine.xlsx"
    target.write_text("mine")
    assert "--force" in cli(*words, target)[2] and target.read_text() == "mine"
    assert cli(*words, target, "--force")[0] == 0 and list(tmp_path.iterdir()) == [target]
    assert "cannot be written" in cli(*words, tmp_path / "no" / "folder.xlsx")[2]


@pytest.mark.parametrize("name", ["ewe", "preisgleitklausel"])
def test_a_copy_with_values_needs_no_add_in(cli, tmp_path, name):
    assert (
        cli("recalc", WORKBOOKS / f"{name}.xlsx", "-o", tmp_path / "out.xlsx", "--values")[0] == 0
    )
    parts = parts_of(tmp_path / "out.xlsx")
    assert_well_formed(parts)
    assert not any(b"_xldudf_" in data or b"webextension" in data for data in parts.values())
    assert stored(tmp_path / "out.xlsx") == stored(WORKBOOKS / f"{name}.xlsx")


def test_values_keep_other_formulas_and_text_stays_text(recalc, cli, tmp_path):
    def fill(book, sheet):
        book.define_name("Mein_Index", '=CEGH_FM22(Alle,"2019-03")')
        book.define_name("Derselbe", "=Mein_Index*1")
        sheet.write_column("A1", ["=Derselbe", "=A1*2", '=IF(Mein_Index>0,"=1+1")'])

    assert recalc(fill, "--values")[2] == {"A1": 100, "A2": 200, "A3": "=1+1"}
    parts = parts_of(tmp_path / "out.xlsx")
    assert parts[SHEET].count(b"<f>") == 1 and b"Mein_Index" not in parts["xl/workbook.xml"]
    assert (
        "--force"
        in cli("recalc", tmp_path / "book.xlsx", "-o", tmp_path / "book.xlsx", "--values")[2]
    )


def test_an_empty_result_does_not_become_0_in_a_copy_with_values(recalc, cli, tmp_path):
    def fill(_, sheet):
        sheet.write_column("A1", ['=IF(CEGH_FM22(Alle,"2019-03")>0,"")', "=A1", "=ISTEXT(A1)*1"])

    recalc(fill, "--values")
    assert cli("recalc", tmp_path / "out.xlsx", "-o", tmp_path / "again.xlsx")[0] == 0
    assert stored(tmp_path / "again.xlsx")["Mein Blatt!A3"] == 1
    assert "Mein Blatt!A2" not in stored(tmp_path / "again.xlsx")


def test_a_working_remembers_its_place_and_its_arguments(tmp_path):
    def fill(_, sheet):
        sheet.write("A1", "2019-03")
        explain = 'GASINDEX_EXPLAIN("CEGH_FM22",Alle,A1)'
        sheet.write_dynamic_array_formula("B2", f'=IF(A1="",OEGP(1,2),{explain})')

    (working,) = Recalculation(Package.open(user_book(tmp_path / "a.xlsx", fill))).computed
    assert working.said == [working.source] and working.place == "'Mein Blatt'!B2"
    assert working.source.arguments == ["CEGH_FM22", figures("cegh_2019"), "2019-03"]
    ranges = [ref and (ref.sheet, str(ref.area)) for ref in working.source.ranges]
    assert ranges == [None, ("Preise", "A1:C23"), ("Mein Blatt", "A1")]


def test_our_functions_warnings_are_reported(cli, tmp_path):
    book = user_book(tmp_path / "a.xlsx", lambda _, s: s.write("A1", '=CEGH_FM22(Alle,"2019-03")'))
    status, _, err = cli("recalc", with_cell(book, book, 2, "C12", 1900))
    assert status == 0 and "Warnings:\n  'Mein Blatt'!A1: " in err and "1900" in err


def test_rows_without_numbers_and_a_cell_in_the_wrong_row(cli, tmp_path):
    book = user_book(tmp_path / "a.xlsx", lambda _, s: s.write_column("A5", [2, "=A5*3"]))
    parts = parts_of(book)
    sheet = parts[SHEET]
    parts[SHEET] = sheet.replace(b'<row r="5"', b"<row").replace(b'<row r="6"', b"<row")
    assert cli("recalc", save_parts(book, parts), "-o", book)[0] == 0
    assert stored(book)["Mein Blatt!A6"] == 6
    parts[SHEET] = sheet.replace(b'r="A6"', b'r="A9"')
    assert "damaged" in cli("recalc", save_parts(book, parts), "-o", book)[2]
