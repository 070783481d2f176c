"""The figures of show=details beside the price itself. All values are made up."""

import pytest
from pricesheets.typed import cells, monthly

from xl_gasindex import udfs

HEAD = "Name|Formel|Anpassung|ab|bis|Rundung|Zeitraum|Rolle|Bedingung\n"
TABLE = monthly(2024, G=[10, 20, 30.5, 40])


def details(text, day, *columns):
    headings, *rows = udfs.gasindex_prices(cells(HEAD + text), TABLE, day, "show=details")
    return {row[1] or row[0]: [row[headings.index(c)] for c in columns] for row in rows}


def test_old_is_the_very_day_before():
    text = "P|8|laufend|2024||2\nP|10||31.1.2024\nP|12||1.2.2024\nUSt|5\nUSt|10||31.1.2024"
    columns = "Old", "Old gross", "Change in %", "Before its own adjustment"
    found = details(text + "\nUSt|20||1.2.2024", "1.2.2024", *columns)
    assert found["P"] == [10, 11, 20, 10] and found["USt"][0] == 10


def test_the_first_day_has_nothing_old():
    columns = "Value", "Old", "Before its own adjustment"
    assert details("P|8|laufend|2024", "1.1.2024", *columns)["P"] == [8, "", ""]


def test_a_change_from_nothing_has_no_percentage():
    text = "P|0|laufend|2024\nP|5||1.2.2024"
    assert details(text, "1.2.2024", "Old", "Change in %")["P"] == [0, ""]


@pytest.mark.parametrize(
    ("vat", "since"),
    [
        ("USt|7||10.1.2024|20.1.2024", "2024-01-21"),
        ("USt|19||10.1.2024", "2024-01-01"),
        ("USt|7||10.1.2024|10.1.2024", "2024-01-11"),
    ],
)
def test_only_a_change_of_the_vat_rate_is_an_adjustment(vat, since):
    found = details(f"P|8|laufend|2024\nUSt|19\n{vat}", "1.2.2024", "Since")
    assert found["Adjustment"] == [since]


def test_a_missing_vat_rate_leaves_the_net_price():
    found = details("P|8|laufend|2024\nUSt|19||2025", "1.2.2024", "Value", "Gross")
    assert (found["P"], found["USt"]) == ([8, ""], ["#N/A", ""])


@pytest.mark.parametrize(
    ("formula", "decimals", "gross"),
    [
        ("1/3", 6, 0.396667),
        ("1/8", 3, 0.149),
        ("6/2", 2, 3.57),
        ("1,0000", 4, 1.19),
        ("A\nA|1,0100", 4, 1.2019),
        ("A\nA|1/8", 3, 0.149),
    ],
)
def test_gross_has_the_decimals_of_an_unrounded_price(formula, decimals, gross):
    formula, _, names = formula.partition("\n")
    text = "\n".join(filter(None, [f"P|{formula}|1.1.|2024", names, "USt|19"]))
    assert details(text, "1.1.2024", "Decimals", "Gross")["P"] == [decimals, gross]


def test_old_and_new_are_shown_with_the_longer_decimals():
    text = "P|G|monatlich|2024||3\nP|G||1.4.2024||2\nG||||||aktuell"
    found = details(text, "1.4.2024", "Decimals")
    assert (found["P"], found["G"]) == ([3], [1])


@pytest.mark.parametrize(("role", "share"), [("fuel", 100), ("cost", "")])
def test_the_fuels_share_needs_a_fuel(role, share):
    text = f"P|G|monatlich|2024\nG||||||aktuell|{role}"
    assert details(text, "1.2.2024", "Fuel's share in %")["P"] == [share]


def test_a_doubted_share_is_left_out():
    text = "P|Q|monatlich|2024\nQ|G|monatlich|2024\nG||||||aktuell|fuel"
    share, remark = details(text, "1.2.2024", "Fuel's share in %", "Remark")["P"]
    assert share == "" and "Q" in remark


def test_what_only_the_condition_uses_is_listed_with_its_value():
    text = "P|5|monatlich|2024|||||G > 15\nG||||||aktuell"
    found = details(text, "1.2.2024", "Value", "Condition")
    assert (found["G"][0], found["P"][1]) == (20, "G > 15: met")


def test_an_input_of_two_prices_shows_the_value_that_it_moved_from():
    text = "P|A|1.1.|15.1.2024\nQ|A|monatlich|2024\nA|1\nA|2||10.1.2024"
    assert details(text, "1.2.2024", "Old", "Value")["A"] == [1, 2]


def test_a_price_that_is_a_mean_is_listed_with_its_window():
    sheet = cells(HEAD + "G||monatlich|2024|||aktuell")
    headings, *rows = udfs.gasindex_prices(sheet, TABLE, "1.2.2024", "show=details")
    (listed,) = (dict(zip(headings, row, strict=True)) for row in rows if row[0] == "Input")
    assert (listed["Old"], listed["Value"]) == (10, 20)
    assert listed["Window"] == "2024-02-01 to 2024-02-29"


def test_a_name_that_is_a_rate_of_change_is_shown_as_that_rate():
    text = "P|1|monatlich|2024\nP|2 R||2024-02\nR|ÄNDERUNG(A)\nA|8\nA|10||2024-02"
    found = details(text, "1.2.2024", "With numbers", "Fuel's share in %")
    assert found["P"] == ["2 × 25", ""]


def test_a_typed_price_has_no_fuels_share():
    text = "P|G|monatlich|2024\nP|7||2024-02\nG||||||aktuell|fuel"
    assert details(text, "1.2.2024", "Fuel's share in %")["P"] == [""]
