"""Which row, day and series a price takes. All values are made up."""

import pytest
from core.dated import mean_of, rows
from pricesheets.typed import cells, history, monthly
from support import refused

from xl_gasindex import udfs

HEAD = "Name|Formel|Anpassung|ab|bis|Zeitraum|Reihe|Optionen|Einheit|Bedingung\n"
TABLE = monthly(2024, G=[10, 20, 30, 40], H=[100, 110, 121, 121])


def prices(text, until="1.4.2024", table=TABLE):
    """The first price, by month and day."""
    return {day[5:]: row[0] for day, row in history(HEAD + text, table, until).items()}


def price(text, day="1.2.2024", table=TABLE, options=None):
    return udfs.gasindex_price(cells(HEAD + text), table, "P", day, options)


def test_rows_may_be_typed_in_any_order():
    text = "P|ausgesetzt||1.3.2024|31.3.2024\nP|3||1.3.2024\nP|2||1.2.2024\nP|1|monatlich|2024"
    assert prices(text) == {"01-01": 1, "02-01": 2, "04-01": 3}


def test_a_price_is_computed_on_the_day_after_a_row_ends():
    text = "P|1|1.1.|2024\nP|2||1.2.2024|10.2.2024"
    assert prices(text) == {"01-01": 1, "02-01": 2, "02-11": 1}
    assert price(text, "10.2.2024") == 2


def test_a_regular_day_right_before_a_new_row_counts():
    text = "P|G|monatlich|2024\nP|5||2.2.2024\nG|||||aktuell"
    assert prices(text, "2.2.2024") == {"01-01": 10, "02-01": 20, "02-02": 5}


def test_an_ongoing_price_moves_right_before_its_new_row():
    text = "P|G|laufend|2024\nP|5||2.2.2024\nG|||||aktuell"
    assert prices(text) == {"01-01": 10, "02-01": 20, "02-02": 5}


def test_a_row_may_hold_for_one_day():
    text = "P|1|laufend|2024\nP|2||1.2.2024|1.2.2024"
    assert prices(text) == {"01-01": 1, "02-01": 2, "02-02": 1}


def test_the_last_day_of_the_calendar_can_be_an_adjustment():
    assert price("P|1|1.1.|2099\nP|2||31.12.2099", "31.12.2099") == 2
    assert price("P|A|31.12.|2099\nA|1\nA|2||06/2099", "31.12.2099") == 2


def test_an_ongoing_price_follows_through_several_names():
    text = "P|A + B|laufend|2024\nA|C\nB|D\nC|E\nD|F\nE|1\nE|2||5.2.2024\nF|10\nF|20||9.2.2024"
    assert prices(text) == {"01-01": 11, "02-05": 12, "02-09": 22}


def test_an_ongoing_mean_moves_with_each_month_that_differs():
    assert prices("P||laufend|2024||aktuell|H") == {"01-01": 100, "02-01": 110, "03-01": 121}


def test_an_ongoing_chain_takes_a_step_only_when_a_value_changes():
    text = "P|0|laufend|2024\nP|ALT(P) + A||2.1.2024\nA|1\nA|1||2024-02\nA|2||2024-03"
    assert prices(text) == {"01-01": 0, "01-02": 1, "03-01": 3}


def test_an_ongoing_price_starts_with_its_own_row_if_it_has_one():
    text = "P|WENN(1; 5; Q)|laufend|2024\nQ|1|1.1.|1.3.2024"
    assert price(text) == 5


def test_a_condition_and_an_end_are_not_inherited():
    text = "P|1|monatlich|2024|31.1.2024|||||G > 99\nP|2||1.2.2024\nG|||||aktuell"
    assert prices(text, "1.3.2024") == {"01-01": 1, "02-01": 2, "03-01": 2}


def test_a_later_row_keeps_the_window_unless_it_has_a_formula():
    text = "P||monatlich|2024||aktuell|G\nP|||2024-02|||H\nP|7||2024-03"
    assert prices(text, "1.3.2024") == {"01-01": 10, "02-01": 110, "03-01": 7}


def test_options_may_name_the_series_and_the_rounding():
    assert price("P|||||3-0||series=H; decimals=1", "1.4.2024") == 110.3


CHAIN = "P|1|monatlich|2024\nP|ALT(I)||1.2.2024\n"


@pytest.mark.parametrize(
    ("earlier", "expected"), [("I|||2024||aktuell|G\n", 100), ("I|7||2024\n", 7), ("", 100)]
)
def test_alt_reads_todays_series_unless_the_name_was_typed(earlier, expected):
    assert price(CHAIN + earlier + "I|||1.2.2024||aktuell|H") == expected


def test_alt_of_a_price_that_is_a_mean_is_the_price_then_in_force():
    text = "P|1|monatlich|2024\nP|ALT(I)||1.2.2024\nI||1.1.|2024||aktuell|G"
    assert price(text, "1.4.2024") == 10


def test_change_may_be_spelled_without_its_umlaut():
    assert price("P|1|monatlich|2024\nP|AENDERUNG(2 H)||1.2.2024\nH|||||aktuell") == 10


def test_the_delivery_period_ends_before_the_next_days_adjustment():
    """From 31 January it is one month, as the next regular day is 1 February."""
    text = "P|G|31.1.; 1.2.|31.1.2024\nG|||||Lieferzeitraum"
    assert price(text, "31.1.2024", monthly(2024, G=range(1, 14))) == 1


def contracts(*labels):
    listed = (rows("2023-11-01", "2023-11-30", c, price=10.0 * n) for n, c in enumerate(labels, 1))
    return [["Datum", "Kontrakt", "G"], *(row for some in listed for row in some)]


def test_one_window_gives_each_day_its_own_contract():
    text = "P|G|vierteljährlich|2024\nG|||||11/2023||contract=delivery"
    assert prices(text, table=contracts("Q1-24", "Q2-24")) == {"01-01": 10, "04-01": 20}
    text = "P|G|1.1.|2024\nG|||||11/2023||contract=Cal+0"
    years = history(HEAD + text, contracts("Cal-24", "Cal-25"), "2025")
    assert list(years.values()) == [[10], [20]]


def test_two_prices_on_one_day_each_have_their_own_delivery():
    text = "P|G|vierteljährlich|2024\nQ|G|halbjährlich|2024\nG|||||11/2023||contract=delivery"
    assert history(HEAD + text, contracts("Q1-24", "Q2-24"), "1.1.2024") == {"2024-01-01": [10, 15]}


def test_the_third_number_of_a_window_is_its_delivery():
    text = "P|G|vierteljährlich|2024\nG|||||1-1-6||contract=delivery"
    assert price(text, "2024", contracts("Q1-24", "Q2-24")) == 15


def test_a_fixed_window_may_name_its_contract():
    assert price("P|||||11/2023|G|contract=Q2-24", table=contracts("Q1-24", "Q2-24")) == 20


def test_closed_days_of_the_row_and_of_the_call_add_up():
    table = [["Datum", "G"], *rows("2024-01-04", "2024-01-31")]
    text = "P|||||1-0|G|closed=2024-01-02"
    assert price(text, table=table, options="closed=2024-01-03") == pytest.approx(
        mean_of(table[1:])
    )


@pytest.mark.parametrize(("unit", "expected"), [("2015=100", 120), ("2020=100", 105)])
def test_the_base_year_picks_the_column(unit, expected):
    table = [["Monat", "VPI 2015=100", "VPI 2020=100"], ["2024-01", 120.0, 105.0]]
    assert price(f"P|||||1-0|VPI||{unit}", table=table) == expected


def test_a_series_without_a_name_serves_one_name_only():
    table = [["2024-01", 5.0], ["2024-02", 6.0]]
    assert price("P|2 G\nG|||||1-0", table=table) == 10
    assert "G" in refused(price, "P|G + H\nG|||||1-0\nH|||||1-0", table=table)


@pytest.mark.parametrize(
    "text",
    [
        "P|B\nB|||||ÖGPI_MONAT",
        "P|I\nI|||||OEGPI_MONAT|B",
        "P|10 I\nI|||||OEGPI_MONAT|B||ct/kWh",
    ],
)
def test_a_published_method_takes_the_rows_series(text):
    both = [[*row, 30.0] for row in rows("2024-01-01", "2024-01-22", "Feb 24", price=20.0)]
    assert price(text, table=[["Datum", "Kontrakt", "A", "B"], *both]) == 30


def test_a_published_index_is_not_in_the_unit_of_its_prices():
    table = rows("2024-01-01", "2024-01-22", "Feb 24", price=19.223)
    assert price("P|I\nI|||||CEGH_FM22|||ct/kWh", table=table) == 100


def test_a_published_price_keeps_its_unit_in_a_formula():
    table = rows("2024-01-01", "2024-01-22", "Feb 24", price=20.0)
    assert "ct/kWh" in refused(price, "P|I + 1 ct/kWh\nI|||||OEGPI_MONAT", table=table)


@pytest.mark.parametrize("name", ["A|B + B", "A|10 B|||||||EUR/MWh", "A|1 EUR/MWh"])
def test_a_name_passes_its_unit_on(name):
    other = "ct/kWh" if "MWh" in name else "EUR/MWh"
    assert other in refused(price, f"P|A + 1 {other}\n{name}\nB|2|||||||ct/kWh")


@pytest.mark.parametrize("name", ["A|B × 10", "A|(B + B) / 2 × 10", "A|B × 10|||||||EUR/MWh"])
def test_a_name_passes_its_conversion_on(name):
    assert price(f"P|A + 1 EUR/MWh\n{name}\nB|10|||||||ct/kWh") == 101


def test_a_sum_passes_its_conversion_on():
    assert price("P|(B × 10 + B × 10) + 1 EUR/MWh\nB|10|||||||ct/kWh") == 201


def test_a_value_that_is_missing_on_one_day_leaves_the_other_days():
    assert price("P|A\nA|1||2024-02", [["2024-01", "2024-02"]]) == [["#N/A", 1]]


def shares(text, day="1.2.2024"):
    sheet = cells("Name|Formel|Anpassung|ab|Rolle|Zeitraum|Rundung|Einheit|Reihe\n" + text)
    return {row[0]: row[4] for row in udfs.gasindex_shares(sheet, TABLE, "P", day)}


def test_a_chain_inside_a_name_counts_from_the_rounded_price():
    """10.4 is 10, and goes on to 11."""
    text = "P|10,4|monatlich|2024|||0\nP|N||2024-02\nN|ALT(P) × H / ALT(H)\nH|||||aktuell"
    assert shares(text) == {"H": 1, "Remainder": 0, "Fuel": 0}


def test_an_input_in_a_new_unit_is_not_compared_with_its_old_value():
    text = "P|A|monatlich|2024\nA|5||2024||||ct/kWh\nA|50||2024-02||||EUR/MWh"
    assert shares(text) == {"Remainder": 45, "Fuel": 0}


def test_a_base_that_changes_without_a_rebasing_is_an_input():
    text = "P|H / B|monatlich|2024\nB|100\nB|50||2024-02\nH|||||aktuell"
    assert shares(text) == {"H": 0.1, "B": 1, "Remainder": 0.1, "Fuel": 0}


def test_a_role_inside_a_role_is_computed_from_its_old_inputs():
    """F is 110/100 now, and 100/100 on the old inputs."""
    text = "P|1|monatlich|2024\nP|F||2024-02\nF|K|||fuel\nK|H / ALT(H)|||cost\nH|||||aktuell"
    assert shares(text) == {"F": 0.1, "Remainder": 0, "Fuel": 0.1}


def test_an_ongoing_chain_takes_a_step_on_the_day_after_any_of_its_rows_ends():
    text = "P|0|laufend|2024|10.1.2024\nP|ALT(P) + 1||2.1.2024"
    assert prices(text) == {"01-01": 0, "01-02": 1, "01-11": 2}


def test_a_suspension_prevails_over_a_mean_of_the_same_day():
    text = "P||monatlich|2024||aktuell|G\nP|ausgesetzt||2024-02|2024-02\nP|||2024-02|||H"
    assert prices(text, "1.3.2024") == {"01-01": 10, "03-01": 121}


def test_an_ongoing_price_may_use_a_name_that_starts_later():
    text = "P|WENN(S; A; 1)|laufend|2024\nS|0\nS|1||2024-03\nA|5||2024-02"
    assert prices(text) == {"01-01": 1, "02-01": 1, "03-01": 5}


def test_the_first_price_to_lack_its_data_says_why_the_table_stops():
    text = "P|A|monatlich|2024\nQ|B|monatlich|2024\nA|1|||2024-02\nB|1|||2024-01"
    working = udfs.gasindex_explain("GASINDEX_PRICES", cells(HEAD + text), None, "2024-04")
    assert "(B)" in working[-1][4] and "2024-02-01" in working[-1][4]


def test_a_price_that_is_no_longer_ongoing_waits_for_its_day():
    text = "P|A|laufend|2024\nP|A|1.1.|1.2.2024\nA|1\nA|2||2.2.2024"
    assert prices(text) == {"01-01": 1, "02-01": 1}


def test_a_name_alone_takes_the_delivery_period_and_the_past_of_its_price():
    assert price("Q|P|vierteljährlich|2024\nP|||||Lieferzeitraum|G", "2024") == 20
    assert price("Q|1|monatlich|2024\nQ|P||2024-02\nP|A\nA|B\nB|ALT(G)\nG|||||aktuell") == 10


def test_an_input_that_is_not_needed_yet_leaves_the_others_their_shares():
    text = "P|WENN(1; 0; A) + H|monatlich|2024\nA|1||2025\nH|||||aktuell"
    assert shares(text) == {"H": 10, "Remainder": 0, "Fuel": 0}


def test_a_typed_value_that_becomes_a_series_is_no_rebasing():
    text = "P|H / B|monatlich|2024\nB|100\nB|50||2024-02\nH|100\nH|||2024-02||aktuell|||H"
    assert shares(text)["B"] == 1


def test_a_formula_does_not_inherit_the_options_of_a_window():
    assert price("P||monatlich|2024||aktuell|H|decimals=0\nP|1,5||2024-02") == 1.5


def test_the_working_has_each_share():
    sheet = cells(
        "Name|Formel|Anpassung|ab|Zeitraum\nP|G + H|monatlich|2024\nG||||aktuell\nH||||aktuell"
    )
    working = udfs.gasindex_explain("GASINDEX_SHARES", sheet, TABLE, "P", "2024-02")
    assert [row[3] for row in working if row[0].startswith("Share")] == [50, 50, 0, 0]
