"""The templates in use: their figures, edits to them, and users' own data."""

import csv
from datetime import date
from fractions import Fraction

import naive
import openpyxl
import pytest
from support import FIXTURES, WORKBOOKS, figure_file, serial, stored


def results(path, sheet):
    return {
        key.partition("!")[2]: value for key, value in stored(path).items() if key.startswith(sheet)
    }


def charted(path):
    """The categories and the values of the first line in the workbook's first chart."""
    book = openpyxl.load_workbook(path, data_only=True)
    line = next(chart for sheet in book for chart in sheet._charts).series[0]
    references = ((line.cat.numRef or line.cat.strRef).f, line.val.numRef.f)
    cells = (book["Rechenblatt"][r.partition("!")[2].replace("$", "")] for r in references)
    return [[cell.value for (cell,) in column] for column in cells]


def test_ewe_opens_on_1_january_2023():
    shown = results(WORKBOOKS / "ewe.xlsx", "Preisanpassung")
    assert shown["B4"].date() == date(2023, 1, 1)
    assert [shown[f"B{row}"] for row in (23, 24, 25)] == [16.5669, 17.9234, 15.8705]
    assert shown["D23"] == pytest.approx(65.669)
    marked = results(WORKBOOKS / "ewe.xlsx", "THE")
    assert [marked.get(f"N{row}") for row in range(15, 29)] == [
        None,
        *["n-2"] * 6,
        *["n-1"] * 6,
        None,
    ]


def test_cegh_and_ttf_show_the_published_figures():
    assert results(WORKBOOKS / "cegh_fm22.xlsx", "Index")["D9"] == "03-19 100.000%"
    shown = results(WORKBOOKS / "ttf.xlsx", "Index")
    assert [shown[f"{column}9"] for column in "ACDEF"] == [
        2015,
        24.503,
        24.501,
        -0.002,
        "innerhalb der Rundung der Eingaben",
    ]


def test_oegpi_agrees_with_its_own_prices():
    sheet = openpyxl.load_workbook(WORKBOOKS / "oegpi.xlsx")["Preise"]
    rows = [
        (d.date(), c.date(), 1, Fraction(str(p)))
        for d, c, p, _ in sheet.iter_rows(5, values_only=True)
        if d
    ]
    shown, base = results(WORKBOOKS / "oegpi.xlsx", "Index"), naive.oegp_2015(rows)
    index = [
        naive.rounded(naive.oegp(rows, naive.plus(date(2015, 1, 1), n)) / base * 100, 2)
        for n in range(36)
    ]
    assert [shown[f"B{row}"] for row in range(10, 46)] == index
    assert shown["F45"] == pytest.approx(float(naive.oegp(rows, date(2017, 12, 1))))
    assert [shown[f"{column}45"] for column in "CD"] == pytest.approx(
        [(index[-1] / index[n] - 1) * 100 for n in (-2, -13)]
    )
    assert shown["E45"] == naive.rounded(
        naive.mean([Fraction(str(value)) for value in index[-12:]]), 2
    )


@pytest.mark.parametrize("name", ["oegpi", "tigas"])
def test_made_up_prices_say_so_on_every_sheet(name):
    saying = {
        key.partition("!")[0]
        for key, value in stored(WORKBOOKS / f"{name}.xlsx").items()
        if "Erfundene" in str(value)
    }
    sheets = openpyxl.load_workbook(WORKBOOKS / f"{name}.xlsx", read_only=True)
    assert saying == {sheet.title for sheet in sheets if sheet.sheet_state == "visible"}


def test_the_customer_list():
    shown = results(WORKBOOKS / "preisgleitklausel.xlsx", "Kunden")
    # 8,000 kWh at 17.1098 and 28.3456 ct, plus 240 EUR, then 19 % on top.
    assert [shown[f"{column}9"] for column in "GHIJK"] == pytest.approx(
        [1608.78, 2507.65, 1914.45, 2984.10, 1069.65]
    )
    assert shown["E11"] == 16.2543  # 9.5 × 1.710981…


@pytest.mark.parametrize(
    ("name", "cell", "day", "sheet", "moved"),
    [
        ("cegh_fm22", "Preise!C16", "12.02.2019", "Index", "B9 C9 D9"),
        ("ewe", "THE!D23", "31.05.2022", "Preisanpassung", "B16 D16 B23 D23 B24 D24"),
        ("ewe", "WPI!B17", "November 2021", "Preisanpassung", "C18 D18 B23 D23 B25 D25"),
        ("ttf", "Preise!C43", "01.03.2016", "Index", "C11 E11 F11"),
        (
            "oegpi",
            "Preise!C785",
            "23.10.2017",
            "Index",
            "B44 C44 D44 E44 F44 B45 C45 D45 E45 F45",
        ),
        ("tigas", "Preise!C1395", "26.06.2023", "Index", "B17"),
        (
            "preisgleitklausel",
            "Reihen!F24",
            "Juli 2022",
            "Verlauf",
            "B6 E6 E7 E8 B13 C13 D13 G13",
        ),
    ],
)
def test_one_price_moves_the_right_results_and_is_missed(edited, name, cell, day, sheet, moved):
    before = results(WORKBOOKS / f"{name}.xlsx", sheet)
    status, _, path = edited(name, (cell, stored(WORKBOOKS / f"{name}.xlsx")[cell] * 3))
    after = results(path, sheet)
    assert status == 0
    assert {key for key in before | after if before.get(key) != after.get(key)} == set(
        moved.split()
    )
    _, err, path = edited(name, (cell, None))
    assert day in err and any(day in str(value) for value in results(path, sheet).values())


def test_further_months_need_no_change_to_a_formula(edited):
    ends = ("2022-10-31", "2022-11-30", "2022-12-30", "2023-01-31", "2023-02-28", "2023-03-31")
    edits = [
        ("Preisanpassung!B4", serial("2023-07-01")),
        ("Preisanpassung!B6", 0.9),
        ("Preisanpassung!B8", 2),
    ]
    for row, end in enumerate(ends, 28):
        edits += [
            (f"THE!{column}{row}", value)
            for column, value in zip("IJLM", [serial(end), 14.907525 * 2] * 2, strict=True)
        ]
        edits.append((f"WPI!B{row}", 117.4))
    shown = results(edited("ewe", *edits)[2], "Preisanpassung")
    assert shown["B23"] == 15.4 and "endet" in shown["E17"]


def test_the_oegpi_base_can_be_typed(edited):
    shown = results(edited("oegpi", ("Index!B4", 10))[2], "Index")
    assert shown["B5"] == 10 and shown["B10"] == round(shown["F10"] * 10, 2)


def test_a_refused_month_keeps_its_place_in_the_chart(edited):
    months, values = charted(WORKBOOKS / "oegpi.xlsx")
    same_months, with_gap = charted(edited("oegpi", ("Preise!C500", None))[2])
    assert same_months == months and with_gap[-1] == values[-1] and with_gap.count("#N/A") == 3


def test_a_chart_has_no_empty_slots(edited):
    days, prices = charted(WORKBOOKS / "preisgleitklausel.xlsx")
    corners = list(dict.fromkeys(zip((day.date() for day in days), prices, strict=True)))
    first, second, third = date(2022, 1, 1), date(2022, 7, 1), date(2023, 1, 1)
    assert corners[:-1] == [
        (first, 10),
        (second, 10),
        (second, 17.1098),
        (third, 17.1098),
        (third, 28.3456),
    ]
    months, values = charted(edited("oegpi", *((f"Index!A{r}", None) for r in range(30, 46)))[2])
    assert months[-1].date() == date(2016, 8, 1) and all(value > 0 for value in values)


def test_text_in_the_customer_list_or_as_the_claim_is_named(edited):
    edits = ("Kunden!C9", "240 EUR"), ("Kunden!B10", None), ("Verlauf!E5", "ca. 28")
    shown = stored(edited("preisgleitklausel", *edits)[2])
    assert (shown["Kunden!M9"], shown["Kunden!M10"]) == ("Text statt Zahl", "Verbrauch fehlt")
    assert "Kunden!J9" not in shown and "keine Zahl" in shown["Verlauf!E6"]


def price_file(path, rows, unit="EUR/MWh", more=()):
    cells = (
        [d, naive.label(s, m), float(p / 10 if unit == "ct/kWh" else p)] for d, s, m, p in rows
    )
    with path.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows([["Datum", "Kontrakt", unit], *cells, *more])
    return path


MARKET = naive.market(3, date(2020, 9, 1), date(2022, 12, 31))


def test_new_with_two_files_of_prices(cli, tmp_path):
    old, new = (
        [row for row in MARKET if (row[0].year == 2022) == is_new] for is_new in (False, True)
    )
    files = (
        price_file(tmp_path / "old.csv", old, "ct/kWh"),
        price_file(tmp_path / "new.csv", new, more=[["2022-03-01", "=1+1", 5]]),
    )
    status, out, _ = cli("new", "cegh_fm22", tmp_path / "out.xlsx", "--data", *files)
    assert status == 0
    assert "2020-09-01 to 2022-12-30" in out and "contracts that the method does not use" in out
    shown = results(tmp_path / "out.xlsx", "Index")
    assert [shown[f"C{9 + n}"] for n in range(28)] == [
        naive.cegh_fm22(MARKET, naive.plus(date(2020, 10, 1), n)) for n in range(28)
    ]
    labels = [
        cell
        for cell in openpyxl.load_workbook(tmp_path / "out.xlsx")["Preise"]["B"]
        if cell.value == "=1+1"
    ]
    assert [cell.data_type for cell in labels] == ["s"]


@pytest.mark.parametrize(
    ("name", "cell", "expected"),
    [
        ("oegpi", "Index!F10", float(naive.oegp(MARKET, date(2020, 12, 1)))),
        ("tigas", "Index!B10", naive.rounded(naive.tigas(MARKET, date(2022, 1, 1)), 2)),
        ("ttf", "Index!C9", naive.ttf(MARKET, 2023)),
        ("ewe", "Preisanpassung!B16", float(naive.ewe_futures(MARKET, date(2023, 1, 1)) / 10)),
    ],
)
def test_new_with_daily_prices(cli, tmp_path, name, cell, expected):
    assert (
        cli("new", name, tmp_path / "out.xlsx", "--data", price_file(tmp_path / "the.csv", MARKET))[
            0
        ]
        == 0
    )
    shown = stored(tmp_path / "out.xlsx")
    assert shown[cell] == pytest.approx(expected, abs=1e-12)
    assert not any(
        "Erfundene" in str(value) or "rekonstruiert" in str(value) for value in shown.values()
    )


def test_new_ewe_takes_the_genesis_download_and_ewes_tables(cli, tmp_path):
    files = FIXTURES / "genesis_flat.csv", figure_file("ewe_eex"), f"THE={figure_file('ewe_the')}"
    status, out, _ = cli("new", "ewe", tmp_path / "out.xlsx", "--data", *files)
    assert status == 0 and stored(tmp_path / "out.xlsx")["Preisanpassung!B23"] == 16.5669
    assert "series CC13-77, 2021-10 to 2022-09, 12 rows, base year 2015=100" in out
    assert "1 other series" in out and "EGIX: no file given" in out


def test_new_clause_with_own_series(cli, tmp_path):
    files = figure_file("ewe_egix"), FIXTURES / "genesis_across.csv"
    assert (
        cli(
            "new",
            "preisgleitklausel",
            tmp_path / "out.xlsx",
            "--data",
            *files,
            "--series",
            "CC13-77",
        )[0]
        == 0
    )
    shown = results(tmp_path / "out.xlsx", "Verlauf")
    assert "Platzhalter" in shown["A2"]
    assert shown["B6"] == round(5 * 14.1038166 / 8.6747333 + 5 * 117.4 / 97.55, 4)


def test_new_says_what_it_assumed_and_what_is_lacking(cli, tmp_path):
    months = [
        row for row in MARKET if row[2] == 1 and row[1] == naive.plus(row[0].replace(day=1), 1)
    ]
    path = tmp_path / "prices.csv"
    path.write_text("".join(f"{day};{float(price)}\n" for day, _, _, price in months[5:]))
    out = cli("new", "oegpi", tmp_path / "out.xlsx", "--data", path)[1]
    assert "no contracts named" in out and "type the base into Index!B4" in out
    assert "left out, as prices are missing: 2020-12" in out


def test_a_hole_in_the_data_is_reported_and_the_workbook_written(cli, tmp_path):
    path = price_file(
        tmp_path / "prices.csv", [row for row in MARKET if row[0] != date(2021, 6, 8)]
    )
    status, _, err = cli("new", "cegh_fm22", tmp_path / "out.xlsx", "--data", path)
    assert status == 1 and "08.06.2021" in err and (tmp_path / "out.xlsx").exists()


@pytest.mark.parametrize(
    ("name", "file", "cause"),
    [
        ("ewe", figure_file("ppi_gas_2020_2021"), "WPI"),
        ("tigas", figure_file("cegh_2019"), "no values that this template uses"),
        ("cegh_fm22", FIXTURES / "genesis_flat.csv", "--series"),
        ("oegpi", figure_file("egix_2017_2021"), "every trading day"),
    ],
)
def test_data_that_do_not_fit_write_nothing(cli, tmp_path, name, file, cause):
    status, _, err = cli("new", name, tmp_path / "out.xlsx", "--data", file)
    assert status == 1 and cause in err and not list(tmp_path.iterdir())
