"""The range of a price sheet: dated rows, days, windows, conditions and chains."""

from datetime import date

import pytest
from pricesheets.typed import cells, history, monthly, warnings
from support import refused, serial

from examples import EWE_TABLE, example
from xl_gasindex import api, udfs

COUNT = monthly(G=list(range(101, 161)))  # January 2020 is 101, and each month is one more
HEAD = "Name|Formel|Anpassung|ab|bis|Zeitraum|Bedingung|Rundung|Einheit|Reihe|Optionen\n"


def price(text, symbol, day, table=COUNT, options=None):
    return udfs.gasindex_price(cells(HEAD + text), table, symbol, day, options)


def prices(text, until, table=COUNT):
    return history(HEAD + text, table, until)


@pytest.mark.parametrize(
    ("window", "expected"),
    [
        ("6-3-6", 124.5),
        ("6/1/3", 126.5),
        ("12-0", 124.5),
        ("aktuell", 131),
        ("Current", 131),
        ("Vormonat", 130),
        ("Vorquartal", 129),
        ("Vorjahr", 118.5),
        ("year before last", 106.5),
        ("Lieferjahr", 130.5),
        ("Lieferzeitraum", 132),
        ("Oktober Vorvorjahr bis September Vorjahr", 115.5),
        ("Oktober des Vorjahres – März", 124.5),
        ("October of the previous year to March", 124.5),
        ("Januar bis Juni", 127.5),
        ("Jan-Jun", 127.5),
        ("Juli bis Dezember Vorjahr", 121.5),
        ("Q1 bis Q3 Vorvorjahr", 105),
        ("September Vorjahr", 121),
        ("2. Quartal Vorjahr", 117),
        ("Q4 Vorvorjahr bis Q1 Vorjahr", 112.5),
        ("2021", 118.5),
        (2021, 118.5),
        ("Q2/2020", 105),
        ("10/2020", 110),
        ("10/2020 bis 09/2021", 115.5),
        ("1.10.2020 - 30.9.2021", 115.5),
        ("2020 bis 2021", 112.5),
    ],
)
def test_windows_count_from_the_month_of_the_adjustment(window, expected):
    sheet = cells(HEAD + "P|G|15.7.; 15.10.|15.7.2022\nG")
    sheet[2][5] = window
    assert udfs.gasindex_price(sheet, COUNT, "P", "14.10.2022") == expected


@pytest.mark.parametrize(
    ("rounding", "expected"),
    [
        ("2", 1.23),
        (3.0, 1.225),
        ("2.0", 1.23),
        ("ganze Zahl", 1),
        ("0", 1),
        ("2 abschneiden", 1.22),
        ("1 up", 1.3),
        ("2 Stellen, gerade", 1.22),
        ("0,05", 1.25),
        (0.5, 1),
        ("0,05 down", 1.2),
        ("0,10", 1.2),
        ("Vielfaches von 2", 2),
        ("keine", 1.225),
    ],
)
def test_roundings(rounding, expected):
    sheet = [["Name", "Formel", "Rundung"], ["P", "2,45 / 2", rounding]]
    assert udfs.gasindex_price(sheet, None, "P", "2024") == expected


@pytest.mark.parametrize(
    ("timing", "days"),
    [
        ("1.4.; 1.10.", ["04-01", "10-01"]),
        ("01.10., 01.04.", ["04-01", "10-01"]),
        ("jeweils zum 1. April und 15. Oktober", ["04-01", "10-15"]),
        ("1 April and 1 October", ["04-01", "10-01"]),
        ("vierteljährlich", ["04-01", "07-01", "10-01"]),
        ("halbjährlich", ["07-01"]),
        ("jährlich", []),
        ("Monthly", [f"{month:02}-01" for month in range(2, 13)]),
        ("laufend", []),
    ],
)
def test_days(timing, days):
    assert list(prices(f"P|5|{timing}|2022", "2022")) == [f"2022-{d}" for d in ["01-01", *days]]


def test_the_row_with_the_latest_start_holds():
    text = "C|3||1.1.2023|30.6.2023\nC|1\nC|2||2022\nP|10 C|laufend|2021"
    expected = {"2021-01-01": [10], "2022-01-01": [20], "2023-01-01": [30], "2023-07-01": [20]}
    assert prices(text, "2030") == expected


def test_a_later_row_inherits_from_the_first_but_not_its_condition_or_end():
    text = "P|G/3|1.1.|2021|2021||G < 0|1\nP|G/7||2022||||3\nP|G/9||2023\nG|||||aktuell"
    assert prices(text, "2024") == {
        "2021-01-01": [37.7],
        "2022-01-01": [17.857],
        "2023-01-01": [15.2],
        "2024-01-01": [16.6],
    }


def test_a_formula_cancels_an_inherited_window_and_a_blank_keeps_it():
    text = "G|||||aktuell\nG|5||2021\nG|||2022"
    assert price(text, "G", [["2020"], ["2021"], ["2022"]]) == [[101], [5], [125]]


def test_a_price_in_a_formula_is_the_rounded_one_in_force():
    text = "A|G/3|1.1.|2021||||0\nB|A + G|1.7.|1.7.2021\nS|A + B|laufend\nG|||||aktuell"
    assert prices(text, "1.1.2022") == {
        "2021-01-01": [38, "", ""],
        "2021-07-01": [38, 157, 195],
        "2022-01-01": [42, 157, 199],
    }


def test_an_ongoing_price_follows_a_series_only_when_its_mean_moves():
    text = "P|2 H|laufend|1.3.2021\nH|G + 1\nG|||||Vorjahr"
    assert prices(text, "2022") == {"2021-03-01": [215], "2022-01-01": [239]}


def test_a_suspension_skips_adjustments_until_the_next_regular_day():
    text = "P|G|1.1.; 1.7.|2021\nP|ausgesetzt||1.7.2021|28.2.2022\nG|||||aktuell"
    assert prices(text, "2022") == {"2021-01-01": [113], "2022-07-01": [131]}


def test_an_ongoing_price_catches_up_after_a_suspension():
    text = "P|C|laufend|2021\nP|suspended||1.6.2021|28.2.2022\nC|1\nC|2||2022"
    assert prices(text, "2022") == {"2021-01-01": [1], "2022-03-01": [2]}


def test_a_chain_goes_on_from_a_price_really_charged():
    text = "P|101|1.1.|2020\nP|ALT(P) × G/ALT(G)||2021\nP|56,5||2021-02|2021\nG|||||aktuell"
    assert prices(text, "2022") == {
        "2020-01-01": [101],
        "2021-01-01": [113],
        "2021-02-01": [56.5],
        "2022-01-01": [56.5 * 125 / 114],
    }


def test_a_chain_crosses_a_rebasing():
    table = monthly(**{"I (2015=100)": [120, 126, None], "I (2020=100)": [None, 100, 110]})
    text = (
        "P|100|monatlich|2020\nP|ALT(P) × I/ALT(I)||2020-02\n"
        "I|||||aktuell|||2015=100\nI|||2020-03|||||2020=100"
    )
    assert list(prices(text, "2020-03", table).values()) == [[100], [105], [115.5]]
    typed = (
        "P|100|1.1.|2020\nP|ALT(P) × I/ALT(I)||2021\nI|120|||||||2015=100\nI|99||2021|||||2020=100"
    )
    assert "Take both from one base year" in refused(price, typed, "P", "2021")


def test_alt_of_an_expression_of_another_price_and_of_alt():
    text = (
        "P|1|1.1.|2020\nP|2||2021\nP|ALT(2 G) + ALT(Q) + ALT(ALT(P)) + ÄNDERUNG(G − 112)||2022\n"
        "Q|G|1.12.|2020\nG|||||aktuell"
    )
    assert price(text, "P", "2022") == 226 + 112 + 1 + 1200


@pytest.mark.parametrize(
    "condition",
    [
        "ÄNDERUNG(G) > 5",
        "ÄNDERUNG(G) > 5 %",
        "5 % < R",
        "R > S",
        "MIN(R; 9 %) − 1 % > 4 %",
        "G/ALT(G) − 1 > 5 %",
        "ÄNDERUNG(P) > 5 %",
        "WENN(R > 5; 1; 0)",
    ],
)
def test_a_condition_counts_from_the_last_adjustment_that_took_effect(condition):
    text = f"P|2 G|monatlich|2020|||{condition}\nG|||||aktuell\nR|ÄNDERUNG(G)\nS|5 %"
    found = prices(text, "2020-05", monthly(G=[100, 103, 105, 106, 111]))
    assert list(found.values()) == [[200], [200], [200], [212], [212]]


def test_a_name_is_computed_for_the_day_and_counts_back_by_its_price():
    text = "P|10|1.1.|2020\nP|ALT(P) + R||2021\nR|ÄNDERUNG(G)\nG|||||aktuell"
    assert price(text, "R", "2020-12", monthly(G=[100] * 11 + [108])) == 8


def test_names_and_days_spill_as_a_grid():
    text = "A|G|1.1.|2021\nG|||||aktuell"
    found = price(text, [["A", "G", "H"]], [["2020-06"], ["2021-06"]])
    assert found == [["#N/A", 106, "#N/A"], [113, 118, "#N/A"]]


def test_decimals_replace_the_last_rounding_only():
    text = "P|1|1.1.|2020||||1\nP|ALT(P) × 1,26||2021"
    assert (price(text, "P", "2022"), price(text, "P", "2022", None, "decimals=3")) == (1.6, 1.638)


def test_a_price_needs_no_data_for_the_years_before():
    assert price("P|G|1.1.|2005\nG|||||Vorjahr", "P", "2021") == 106.5


def test_where_data_end_the_other_prices_go_on():
    text = "A|G|1.1.|2025\nB|C|laufend|2025\nS|A + B|laufend\nC|1\nC|2||2028\nG|||||Vorjahr"
    _, first, stop, later = udfs.gasindex_prices(cells(HEAD + text), COUNT, "2030")
    assert (first[1:], stop[:4], later[:4]) == (
        [154.5, 1, 155.5, ""],
        ["2026-01-01", "", 1, ""],
        ["2028-01-01", "", 2, ""],
    )
    assert all("A, S: Row 7 (G)" in row[4] and "December 2024" in row[4] for row in (stop, later))


def test_a_price_ends_with_its_last_row():
    text = "P|5|laufend|2021|2021"
    assert udfs.gasindex_prices(cells(HEAD + text), None, "2023")[-1] == [
        "2022-01-01",
        "",
        "P: ended",
    ]
    assert "No row of this name holds on 2022-01-01" in refused(price, text, "P", "2022")


def test_a_series_is_converted_to_the_rows_unit():
    table = monthly(**{"G (EUR/MWh)": [40], "H (2020=100)": [1]})
    assert price("G|||||aktuell|||ct/kWh", "G", "2020", table) == 4
    assert "cannot be converted" in refused(price, "G|||||aktuell|||EUR/t", "G", "2020", table)
    assert "Rebasing" in refused(price, "H|||||aktuell|||2015=100", "H", "2020", table)
    assert "row of its own" in refused(price, "P|G + 1 ct/kWh\nG|||||aktuell", "P", "2020", table)


def test_a_published_method_as_a_window():
    text = "T|||||EWE_THE||2|EUR/MWh|THE"
    assert price(text, "T", "15.1.2023", EWE_TABLE) == 149.08


def test_delivery_contracts_cover_the_months_to_the_next_adjustment():
    text = "P|THE|1.1.; 1.7.|2023\nTHE|||||6-3|||||contract=delivery; sample=last"
    assert price(text, "P", "2023", EWE_TABLE) == 14.907525


def test_a_rows_options_add_to_the_calls():
    table = monthly(G=[10, 0, 20])
    assert price("G|||||3-0|||||zeros=keep; decimals=0", "G", "2020-04", table) == 10
    assert price("G|||||3-0", "G", "2020-04", table, "gaps=allow") == 15


def test_a_part_of_a_heading_is_doubted_and_never_shared():
    table = monthly(**{"Gas Speicherumlage": [1], "L": [2]})
    arguments = cells(HEAD + "Gas|||||aktuell"), table, "Gas", "2020"
    assert "only a part of the heading" in warnings("GASINDEX_PRICE", *arguments)
    table = monthly(**{"EGIX THE": [1], "L": [2]})
    text = "P|EGIX + THE\nEGIX|||||aktuell\nTHE|||||aktuell"
    assert "both fit the column" in refused(price, text, "P", "2020", table)


@pytest.mark.parametrize("blank", [None, "", 0])
def test_blanks_as_each_excel_passes_them(blank):
    sheet = [[blank if cell == "" else cell for cell in row] for row in example("meerbusch")]
    table = example("meerbusch_reihen")
    assert udfs.gasindex_price([*sheet, [blank] * 9], table, "Brutto", "1.10.2018") == 4.56


def test_a_zero_is_a_value_as_text_or_where_blanks_are_told_apart():
    def sheet(zero, blank):
        return [["Name", "Formel", "Einheit"], ["P", zero, blank]]

    assert udfs.gasindex_price(sheet("0", 0), None, "P", "2024") == 0
    assert udfs.gasindex_price(sheet(0, None), None, "P", "2024") == 0
    assert "must be text" in refused(udfs.gasindex_price, sheet(0, 0), None, "P", "2024")


def test_dates_that_excel_made_of_typed_text():
    sheet = cells(HEAD + "P|G|x|2021\nG")
    sheet[1][2], sheet[2][5] = serial("2026-04-01"), date(2020, 10, 1)
    assert udfs.gasindex_prices(sheet, COUNT, "2021")[-1] == ["2021-04-01", 110, ""]
    assert "read as 1.4." in warnings("GASINDEX_PRICES", sheet, COUNT, "2021")
    sheet[2][5] = serial("2012-03-01")
    assert "Excel turns a typed 6-3-6" in refused(udfs.gasindex_prices, sheet, COUNT, "2021")


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("P|1|1.1.", "Row 2 (P): The first row of a price needs From"),
        ("P|C|laufend\nC|1||2020", "needs From"),
        ("P|1||2021|2020", "Until lies before From"),
        ("P|1\nP|2", "Row 3 (P): It starts on the same day as Row 2"),
        ("P|1||||aktuell", "a formula and a window"),
        ("P|||2020", "neither a formula nor a window"),
        ("P|1|||||1 > 0", "Only a price has a condition"),
        ("P|ausgesetzt|1.1.|2020", "suspended before it has a value"),
        ("P|1|1.1.|2020|||5 %", "A condition compares"),
        ("P|1|1.1.|2020|||P > 0", "circle"),
        ("P|A\nA|B\nB|2 P", "circle: "),
        ("P|ALT(P) + 1|1.1.|2020", "On 2020-01-01 there is no earlier adjustment"),
        ("P|1|1.1.|2025", "starts on 2025-01-01, and has no value on 2021-01-01"),
        ("P|1|jährlich|1.4.2020", "from 1 January or from 2020-04-01"),
        ("P|1||2019\nP|2 ALT(P)|1.1.|2020\nP|3 ALT(P)||2021", "Row 4 (P): Adjusted is blank"),
        ("P|1|29.2.|2020", "Row 2 (P), Adjusted: found '29.2.'"),
        ("P|1||||||13", "Rounding"),
        ("P|||||Oktober bis September Vorjahr", "each with its year"),
        ("P|||||10/20", "full year"),
        ("P|||||15.1.2020 bis 14.2.2020", "whole months"),
        ("P|||||09/2021 bis 10/2020", "earlier month first"),
        ("P|||||bald", "Window: found 'bald'"),
        ("P|||||aktuell", "no series 'P'. Write one of these under Series: G"),
        ("P|G|laufend|2020\nG|||||Lieferzeitraum", "next regular adjustment"),
        ("P|||||aktuell|||||gap=allow", "Row 2 (P), Options"),
        ("P|#REF!", "Row 2 (P), Formula"),
        ("CO2-Preis|1", "A name starts with a letter"),
        ("Q|1", "no name 'P'"),
        ("P|999999999 × 999999999", "more than 15 digits"),
        ("P|1|monatlich|1950", None),
    ],
)
def test_a_mistake_names_its_row(text, named):
    assert (named or "more than 1,200") in refused(price, text, "P", "2021" if named else "2050")


def test_rows_that_never_hold_together_make_no_circle():
    assert price("A|B + 1\nA|1||2021\nB|5\nB|A + 1||2021", [["A", "B"]], [["2020"], ["2021"]]) == [
        [6, 5],
        [1, 2],
    ]


def test_mistakes_in_the_headings():
    for rows, named in (
        ([["Name", "Wert"], ["P", 1]], "no row of headings"),
        ([["Name", "Formel", "Rundng"], ["P", 1, 2]], "column C: '2' stands under"),
        ([["Name", "Formel", "Formula"], ["P", 1, 2]], "stands twice"),
        ([["Name", "Formel"], *([f"P{n}", 1] for n in range(501))], "at most 500"),
    ):
        assert named in refused(udfs.gasindex_price, rows, None, "P", "2024")
    assert "table is blank" in refused(price, "G|||||aktuell", "G", "2020", None)


def test_long_chains_of_names_and_of_adjustments():
    names = "\n".join(f"N{n}|N{n + 1} + 1" for n in range(499)) + "\nN499|1"
    assert price(names, "N0", "2024") == 500
    chain = "P|1|monatlich|1950\nP|ALT(P) + 1||1950-02||| ALT(P) > 0"
    assert price(chain, "P", "2049-12") == 1200
    assert len(udfs.gasindex_explain("GASINDEX_PRICE", cells(HEAD + chain), None, "P", 2049)) > 6000


def test_a_chain_that_explodes_is_refused():
    chain = "P|1,000001|monatlich|2000\nP|ALT(P) × ALT(P) / 1,000001 × 0,9999999||2000-02"
    assert "Give the row a rounding" in refused(price, chain, "P", "2020")


def test_a_typed_price_that_is_set_anew_moves_alt_and_says_so():
    sheet = cells(HEAD + "P|107|1.1.; 1.7.|2020\nP|ALT(P) × G/ALT(G)||2021\nG|||||aktuell")
    assert udfs.gasindex_price(sheet, COUNT, "P", "2021") == 113
    assert "counts from 2020-07-01" in warnings("GASINDEX_PRICE", sheet, COUNT, "P", "2021")


def test_the_working_reads_like_a_notice():
    arguments = example("meerbusch"), example("meerbusch_reihen"), "Brutto", "1.10.2018", "lang=de"
    working = udfs.gasindex_explain("GASINDEX_PRICE", *arguments)[4:]
    assert [
        (row[0], row[3], row[4]) for row in working if row[0].startswith(("Formel", "Mit Z"))
    ] == [
        ("Formel AP", "", "1,64 + EGIX"),
        ("Mit Zahlen AP", 3.83, "1,64 + 2,19"),
        ("Formel Brutto", "", "AP × (1 + USt/100)"),
        ("Mit Zahlen Brutto", 4.5577, "3,83 × (1 + 19 / 100)"),
    ]
    steps = [row[0] for row in working]
    assert steps.index("Preis Brutto") < steps.index("Zeitraum EGIX") < steps.index("Mittel EGIX")


@pytest.mark.parametrize("name", ["bernau", "kiel", "suewag", "salzburg", "evn", "nechlin", "ewe"])
def test_each_formula_with_its_numbers_gives_its_figure(name):
    working = udfs.gasindex_explain(
        "GASINDEX_PRICES", example(name), example(f"{name}_reihen"), "2023", "lang=de"
    )
    lines = [row for row in working if row[0].startswith("Mit Zahlen")]
    again = [
        udfs.gasindex_price([["Name", "Formel"], ["P", row[4]]], None, "P", "2024") for row in lines
    ]
    assert lines and again == pytest.approx([row[3] for row in lines], rel=1e-8)


def test_the_python_interface_is_exact():
    sheet, table = example("ewe"), EWE_TABLE
    assert str(api.gasindex_price(sheet, table, "AP", date(2022, 1, 1))) == "10.0000"
    assert list(map(str, api.gasindex_prices(sheet, table, "2022")["AP"])) == ["10.0000", "17.1098"]
