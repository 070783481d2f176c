"""The option charged. All values are made up, and worked out in the comments."""

import pytest
from pricesheets.typed import cells, warnings
from support import refused

from xl_gasindex import udfs

HEAD = "Name|Formel|Einheit|Anpassung|ab|Menge\n"
ENERGY = "AP|10|ct/kWh|laufend|2022|Verbrauch\n"
ONE = "Kunde|Verbrauch\nA|1000"


def arguments(sheet, charged, customers=ONE):
    options = f"split=days; charged={charged}"
    return cells(f"{HEAD}{sheet}\nUSt|19"), None, cells(customers), "2024", "2024", options


def amount(price, *given):
    headings, row = udfs.gasindex_bill(*arguments(*given))
    return row[headings.index(price)]


def doubts(*given):
    return warnings("GASINDEX_BILL", *arguments(*given))


def fixed(price):
    return f"{ENERGY}GP|{price}|EUR/a|laufend|2022|1"


@pytest.mark.parametrize(
    ("price", "figure", "other", "billed", "doubt"),
    [
        ("1.200,00", "1.250", "10,5", 1250, ""),
        ("1.200,00", "1.250", "10", 1250, "read as 1250"),
        ("1200", "1.250 EUR/a", "10", 1250, "read as 1250"),
        ("1200", "1,250", "10.5", 1250, ""),
        ("-1200", "-1.250", "10,5", -1250, ""),
        ("1200", "1.250,50", "10.5", 1250.5, ""),
        ("1200", "1 250", "10", 1250, ""),
        ("1200", "1,2500", "10", 1.25, "the sheet gives 1200"),
        ("1,20", "1.250", "10,5", 1.25, ""),
        ("1,20", "1,250", "10.5", 1.25, ""),
        ("120", "1,250", "10", 1.25, "the sheet gives 120"),
        ("120", "1.250", "10.5", 1.25, "the sheet gives 120"),
    ],
)
def test_the_mark_is_settled_as_a_check_settles_it(price, figure, other, billed, doubt):
    given = fixed(price), f"AP 1.1.2024 {other} | GP 1.1.2024 {figure}"
    assert amount("GP", *given) == billed
    assert doubt in doubts(*given) if doubt else not doubts(*given)
    check = udfs.gasindex_check(figure, "GASINDEX_PRICE", arguments(*given)[0], None, "GP", "2024")
    assert check[1][1] == billed


@pytest.mark.parametrize(
    ("price", "figure", "other"),
    [
        ("120", "1.250", "10"),
        ("120", "1.250", "10,5"),
        ("120", "1,250", "10.5"),
        ("1200", "1,250", "10,5"),
        ("0", "1.250", "10"),
    ],
)
def test_a_mark_that_stays_open_is_refused(price, figure, other):
    charged = f"AP 1.1.2024 {other} | GP 1.1.2024 {figure}"
    assert "Write 1,2500 or 1250" in refused(amount, "GP", fixed(price), charged)


def test_the_size_is_judged_in_the_figures_own_unit():
    """1,050 EUR/MWh are 105 ct/kWh."""
    sheet = "AP|100|ct/kWh|laufend|2022|Verbrauch"
    assert amount("AP", sheet, "AP 1.1.2024 1.050 EUR/MWh") == 1050


@pytest.mark.parametrize("figure", ["11", "11 EUR/Monat"])
def test_a_charge_ends_with_the_prices_unit(figure):
    """6 × 11, and 10 × 184 / 366 = 5.03."""
    sheet = "GP|10|EUR/Monat|laufend|2022|1\nGP|10|EUR/a||1.7.2024"
    assert amount("GP", sheet, f"GP 1.1.2024 {figure}", "Kunde\nA") == 71.03


def test_a_charge_does_not_return_with_the_unit():
    """6 × 11, 10 × 92 / 366 = 2.51, and 3 × 10."""
    sheet = "GP|10|EUR/Monat|laufend|2022|1\nGP|10|EUR/a||1.7.2024\nGP|10|EUR/Monat||1.10.2024"
    assert amount("GP", sheet, "GP 1.1.2024 11", "Kunde\nA") == 98.51


@pytest.mark.parametrize("figure", ["123,4", "0,1234", "-12", "80,01", "12 EUR/MWh"])
def test_a_figure_far_from_the_price_is_doubted(figure):
    assert "the sheet gives 10. Check the sign" in doubts(ENERGY, f"AP 1.1.2024 {figure}")


@pytest.mark.parametrize("figure", ["12,34", "80", "1,25", "0", "123,4 EUR/MWh"])
def test_a_likely_figure_is_not(figure):
    assert not doubts(ENERGY, f"AP 1.1.2024 {figure}")


def test_a_figure_is_held_against_the_customers_own_price_and_doubted_once():
    customers = "Kunde|Verbrauch|GP\nA|1|2400\nB|1|2500"
    assert not doubts(fixed(120), "GP 1.1.2024 2450", customers)
    assert doubts(fixed(120), "GP 1.1.2024 120", customers).count("is charged at") == 1


def test_a_customers_own_price_of_the_other_sign_is_doubted():
    assert "The customer has -12" in doubts(ENERGY, "", "Kunde|Verbrauch|AP\nA|1|-12")


@pytest.mark.parametrize("customers", [ONE, ONE + "\nB|5"])
def test_the_working_says_which_price_was_charged_on_which_days(customers):
    given = arguments(ENERGY + "AP|20|||1.10.2024", "AP 1.7.2024 120 EUR/MWh", customers)
    steps = udfs.gasindex_explain("GASINDEX_BILL", *given)
    place, *others = (n for n, row in enumerate(steps) if "really charged" in row[4])
    assert len(others) == customers.count("\n") - 1
    assert steps[place][:4] == ["Given AP", "2024-07-01 to 2024-09-30", "", 12]
    assert "in place of 10" in steps[place][4]
    assert steps[place + 1][3] == 30.16  # 1,000 kWh × 92 / 366 × 12 ct
