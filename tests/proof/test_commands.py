"""calc --proof and recalc --proof, as a user runs them."""

import re
import shutil
from decimal import Decimal

import openpyxl
import pytest
import xlsxwriter
from editing import converted, pages
from support import ROOT

from xl_gasindex.files.package import Package

EXAMPLES = ROOT / "examples"
SHEETS = EXAMPLES / "preisblaetter"
CEGH = "calc", "CEGH_FM22", EXAMPLES / "cegh.csv"
BERNAU = SHEETS / "bernau.csv", SHEETS / "bernau_reihen.csv"
THRESHOLD = SHEETS / "statistik_austria.csv", SHEETS / "statistik_austria_reihen.csv"
NATIVE = (
    "SUM COUNT ROUND ROUNDDOWN ROUNDUP IF MIN MAX ABS AND OR INT SIGN NA ISERROR IFERROR SUMPRODUCT"
)


@pytest.fixture
def out(tmp_path):
    return tmp_path / "proof.xlsx"


def opened(path, *, stored=True):
    return openpyxl.load_workbook(path, data_only=stored)


def result(path, name="Result"):
    book = opened(path)
    ((title, address),) = book.defined_names[name].destinations
    return book[title][address].value


def rows(sheet):
    return [[cell for cell in row if cell is not None] for row in sheet.values]


def inputs(sheet):
    """The rows whose figure is a number and no formula, under the head."""
    return [row for row in sheet.iter_rows(min_row=6) if isinstance(row[3].value, int | float)]


def written(tmp_path, name, text):
    (tmp_path / name).write_text(text, "utf-8")
    return tmp_path / name


def test_it_prints_what_it_prints_without_and_stores_the_result(cli, out):
    assert cli(*CEGH, "2019-03", "--json", "--proof", out) == cli(*CEGH, "2019-03", "--json")
    assert result(out) == 100
    assert [row[-1] for row in rows(opened(out).active)[2:4]] == [
        "computed by xl-gasindex in exact fractions",
        "The formulas of this sheet give our exact figure.",
    ]


def test_each_input_is_marked_and_has_its_date_and_its_row_in_the_file(cli, out):
    cli(*CEGH, "2019-03", "--proof", out)
    base, *prices = inputs(opened(out, stored=False).active)
    assert (base[0].value, base[3].value) == ("Base", 19.223) and "CEGH FM 22" in base[6].value
    lines = (EXAMPLES / "cegh.csv").read_text("utf-8").splitlines()
    assert len(prices) == 16
    for _, day, _, price, unit, _, source in prices:
        line = lines[int(source.value.removeprefix("cegh.csv, row ")) - 1]
        assert line == f"{day.value:%d.%m.%Y};März 2019;{price.value:.3f}".replace(
            f"{price.value:.3f}", f"{price.value:.3f}".replace(".", ",")
        )
        assert (unit.value, price.fill.fgColor.rgb) == ("EUR/MWh", "FFFFF8D6")


def test_a_value_in_two_windows_and_two_units_stands_once_as_its_table_has_it(cli, out, tmp_path):
    sheet = "Name;Formel;Einheit;Reihe;Zeitraum\nP;A × B;;;\nA;;ct/kWh;G;2-0\nB;;EUR/MWh;G;3-0\n"
    table = "Monat;G (EUR/MWh)\n01/2024;30\n02/2024;40\n03/2024;50\n"
    files = written(tmp_path, "s.csv", sheet), written(tmp_path, "t.csv", table)
    cli("calc", "GASINDEX_PRICE", *files, "P", "1.4.2024", "--proof", out)
    assert [row[3].value for row in inputs(opened(out, stored=False).active)] == [30, 40, 50]
    assert result(out) == 4.5 * 40


def test_formulas_are_native_keep_their_printed_shape_and_look_only_upwards(cli, out):
    cli("calc", "GASINDEX_BILL", *BERNAU, SHEETS / "bernau_kunden.csv", 2024, 2024, "--proof", out)
    book = opened(out, stored=False)
    formulas = [c for sheet in book for row in sheet.rows for c in row if c.data_type == "f"]
    called = {name for cell in formulas for name in re.findall(r"([A-Z.]+)\(", cell.value)}
    assert called <= set(NATIVE.split())
    shapes = {re.sub(r"D\d+", "x", cell.value) for cell in formulas}
    assert {"=x*(0.8*(0.05+0.85*x/x+0.1*x/x)+0.2*x/x)", "=SUM(x:x)", "=COUNT(x:x)"} <= shapes
    for cell in book.active["D"][5:]:
        if cell.data_type == "f":
            assert all(int(row) < cell.row for row in re.findall(r"D(\d+)", cell.value))
    parts = Package.open(out).to_bytes()
    assert b"vbaProject" not in parts and b"webextension" not in parts


def test_a_bills_table_has_each_customer_and_its_result_is_their_sum(cli, out):
    words = "calc", "GASINDEX_BILL", *BERNAU, SHEETS / "bernau_kunden.csv", 2024, 2024
    _, printed, _ = cli(*words, "--proof", out)
    gross = [Decimal(line.split()[-1]) for line in printed.splitlines()[1:]]
    assert [row[-2:] for row in rows(opened(out)["Table"])[4:7]] == [
        [float(g), "yes"] for g in gross
    ]
    assert result(out) == float(sum(gross))


def test_a_spill_lists_every_result_and_each_refusal(cli, out):
    status, *_ = cli(*CEGH, "2019-03..2019-04", "--proof", out)
    march, april = rows(opened(out)["Table"])[4:]
    assert status == 1 and result(out) == 100
    assert (march[:2], march[-2:]) == (["March 2019", 100], [100, "yes"]) and april[1].startswith(
        "Refused: "
    )


def test_equal_prices_in_a_column_are_inputs_of_their_own_and_share_the_factor(cli, out):
    cli("calc", "GASINDEX_ADJUST", "8;8;10", "0,5", "120", "100", "--proof", out)
    sheet = opened(out, stored=False).active
    assert sorted(row[3].value for row in inputs(sheet)) == [0.5, 8, 8, 10, 100, 120]
    assert [cell.value for cell in sheet["A"]].count("Factor") == 1
    assert [row[1] for row in rows(opened(out)["Table"])[4:]] == [8.8, 8.8, 11]


def test_a_history_that_outruns_its_data_ends_with_its_last_price(cli, out):
    cli("calc", "GASINDEX_PRICES", *THRESHOLD, "2023", "--proof", out)
    assert result(out) == 1050
    assert any(
        row[0] == "Warning" and "Stopped" in row[1] for row in rows(opened(out).active) if row
    )


def test_a_warning_goes_with_it_unless_it_is_of_a_branch_not_taken(cli, out, tmp_path):
    sheet = 'Name;Formel\nP;"WENN(A > 1; 0,5 A/B + 0,6 A/B; A)"\nA;{}\nB;2\nU;3\n'
    for value in (1, 2):
        file = written(tmp_path, "s.csv", sheet.format(value))
        _, _, said = cli("calc", "GASINDEX_PRICE", file, "", "P", 2024, "--proof", out, "--force")
        shown = [": ".join(row) for row in rows(opened(out).active) if row[:1] == ["Warning"]]
        assert shown and shown == said.splitlines()


def test_a_tie_beyond_a_floats_digits_is_warned_of(cli, out, tmp_path):
    sheet = "Name;Formel;Rundung\nP;A − 1 / B / B;2\nA;2,675;\nB;1000000000;\n"
    file = written(tmp_path, "s.csv", sheet)
    status, printed, said = cli("calc", "GASINDEX_PRICE", file, "", "P", 2024, "--proof", out)
    assert (status, printed) == (0, "2.67\n") and "may decide otherwise" in said
    assert any("may decide otherwise" in str(row) for row in rows(opened(out).active))


def test_users_text_stays_text(cli, out, tmp_path):
    names = ["=1+1", "+A1", "@SUM(1)", "{=A1}", "<r><t>x</t></r>", "http://example.org"]
    customers = "Kunde;Verbrauch\n" + "".join(f"{name};100\n" for name in names)
    sheet = "Name;Formel;Einheit;Anpassung;ab;Menge;Quelle\n"
    sheet += "AP;10;ct/kWh;laufend;2024;Verbrauch;=HYPERLINK(1)\nUSt;19\n"
    files = written(tmp_path, "=s.csv", sheet), "", written(tmp_path, "c.csv", customers)
    assert cli("calc", "GASINDEX_BILL", *files, 2024, 2024, "--proof", out)[0] == 0
    book = opened(out, stored=False)
    cells = [cell for sheet in book for row in sheet.rows for cell in row if cell.value]
    for text in (*names, "=HYPERLINK(1)", "=s.csv"):
        found = [cell for cell in cells if text in str(cell.value)]
        assert found and all(cell.data_type == "s" and not cell.hyperlink for cell in found), text


def test_it_overwrites_only_with_force_and_never_what_it_reads(cli, out, tmp_path):
    out.write_text("mine")
    status, printed, said = cli(*CEGH, "2019-03", "--proof", out)
    assert (status, printed, out.read_text()) == (1, "", "mine") and "--force" in said
    assert cli(*CEGH, "2019-03", "--proof", out, "--force")[0] == 0 and result(out) == 100
    before = out.read_bytes()
    assert "would replace" in cli("calc", "TTF_YEAR", out, 2019, "--proof", out, "--force")[2]
    assert "would replace" in cli("recalc", out, "--proof", out, "--force")[2]
    assert out.read_bytes() == before
    assert "does not end in .xlsx" in cli(*CEGH, "2019-03", "--proof", tmp_path / "proof.csv")[2]


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ((*CEGH, "2019-05"), "2019-04"),
        ((*CEGH, "2019-05..2019-06"), "2019-04"),
        ((*CEGH, "1960-01..2019-03"), "up to 600 results"),
        (("calc", "GASINDEX_PRICES", *BERNAU, 2024, "show=details"), "Leave it out"),
        (("calc", "GASINDEX_INSPECT", EXAMPLES / "cegh.csv"), "gives no figure"),
    ],
)
def test_what_has_no_figure_is_refused(cli, out, words, reason):
    status, _, said = cli(*words, "--proof", out)
    assert status == 1 and reason in said and not out.exists()


@pytest.mark.parametrize(
    ("customers", "reason"),
    [("A;100\nB;viel\n", "Customer B"), ("A;100\n" * 121, "up to 120 customers")],
)
def test_a_bill_needs_all_its_customers(cli, out, tmp_path, customers, reason):
    file = written(tmp_path, "c.csv", "Kunde;Verbrauch\n" + customers)
    words = "calc", "GASINDEX_BILL", SHEETS / "neu_sw.csv", "", file, 2021, 2021
    status, _, said = cli(*words, "--proof", out)
    assert status == 1 and reason in said.splitlines()[-1] and not out.exists()


def book_with(path, *formulas):
    with xlsxwriter.Workbook(path) as book:
        data, working = book.add_worksheet("Meine Daten"), book.add_worksheet("Nachweis")
        for row, values in enumerate([("Monat", "WPI"), ("01/2024", 110), ("02/2024", 120)], 4):
            data.write_row(row, 0, values)
        for place, formula in enumerate(formulas):
            working.write_dynamic_array_formula(0, 6 * place, 0, 6 * place, formula)
    return path


MEAN = '=GASINDEX_EXPLAIN("GASINDEX_MEAN",\'Meine Daten\'!A5:B7,"{}","2-0")'


def test_recalc_proves_each_working_and_names_the_rows_of_its_sheet(cli, out, tmp_path):
    adjust = '=GASINDEX_EXPLAIN("GASINDEX_ADJUST",10,0.5,120,100)'
    book = book_with(tmp_path / "b.xlsx", MEAN.format("2024-03"), adjust, MEAN.format("2025-03"))
    status, printed, said = cli("recalc", book, "--proof", out)
    assert (result(out), result(out, "Result_2")) == (115, 11)
    assert opened(out).sheetnames == ["1 GASINDEX_MEAN", "2 GASINDEX_ADJUST"]
    sources = [row[6].value for row in inputs(opened(out, stored=False).active)]
    assert sources == ["Sheet Meine Daten, row 6", "Sheet Meine Daten, row 7"]
    assert status == 1 and f"Wrote {out}" in printed and "No proof for:\n  Nachweis!M1" in said


def test_recalc_says_so_if_there_is_no_working(cli, out, tmp_path):
    status, _, said = cli("recalc", book_with(tmp_path / "b.xlsx", "=1+1"), "--proof", out)
    assert status == 1 and "spills no working" in said and not out.exists()


@pytest.mark.parametrize("path", sorted((ROOT / "workbooks").glob("*.xlsx")), ids=lambda p: p.stem)
def test_recalc_proves_every_template(cli, out, tmp_path, path):
    status, printed, _ = cli("recalc", shutil.copy(path, tmp_path), "--proof", out, "--explain")
    figures = re.findall(r"^ +(?:Ergebnis|Result) +(-?[\d.]+)", printed, re.M)
    assert status == 0 and any(float(each) == pytest.approx(result(out)) for each in figures)


def test_recalc_links_a_price_to_the_means_that_the_workbook_explains(cli, out, tmp_path):
    cli("new", "ewe", tmp_path / "ewe.xlsx")
    cli("recalc", tmp_path / "ewe.xlsx", "--proof", out)
    book, before = opened(out, stored=False), result(out)
    link = next(row[3].value for row in book.active.rows if row[0].value == "THE n-1")
    gas = inputs(book[re.fullmatch(r"='(.+)'!\$D\$2", link)[1]])[0][3]
    gas.value += 12  # so the mean of twelve rises by 1
    book.save(out)
    (fresh,) = converted([out], tmp_path / "fresh", "xlsx")
    assert result(fresh) - before == pytest.approx(10 * 0.6 / 7.6104333, abs=1e-4)
    assert opened(fresh).active["D5"].value == 1


def test_it_prints_on_the_width_of_a_page_in_either_language(cli, tmp_path):
    paths = [tmp_path / "en.xlsx", tmp_path / "de.xlsx"]
    for path in paths:
        words = "calc", "GASINDEX_PRICE", *THRESHOLD, "P", "1.1.2023", f"lang={path.stem}"
        cli(*words, "--proof", path)
    english, german = map(pages, converted(paths, tmp_path, "pdf"))
    assert all("Source or remark" in page and "Step" in page for page in english)
    assert all("Quelle oder Erläuterung" in page and "Schritt" in page for page in german)
    assert "1,050.00" in english[0] and "1.050,00" in german[0] and "WENN(" in german[1]
    assert "###" not in "".join(english + german)
    assert not re.search(r"\b(the|and|of|row|Result|ROUND|IF)\b", "".join(german))
