"""Which rows enter a mean, and in which unit. All prices are made up."""

import pytest
from core.dated import listed, mean_of, rows
from pricesheets.typed import cells, warnings
from support import refused

from xl_gasindex import udfs


def mean(table, start, window, options=None):
    return pytest.approx(udfs.gasindex_mean(table, start, window, options), rel=1e-13)


def spot(*labels):
    return rows("2024-02-01", "2024-02-29", *labels, every=None)


@pytest.mark.parametrize("options", ["sample=daily", "sample=daily; contract=delivery"])
def test_spot_prices_count_up_to_the_last_day(options):
    assert mean(spot(), "2024-03", "1-0-1", options) == 215
    assert "2024-02-29" in refused(udfs.gasindex_mean, spot()[:-1], "2024-03", "1-0-1", options)
    assert mean(spot()[:-1], "2024-03", "1-0-1", f"{options}; closed=2024-02-29") == 214.5


def test_spot_prices_may_carry_one_label():
    table = [["Datum", "Kontrakt", "Preis"], *spot("Day-Ahead")]
    assert mean(table, "2024-03", "1-0-1", "sample=daily") == 215


def test_a_table_without_contracts_ends_at_the_named_contracts_expiry():
    table = rows(
        "2024-12-02", "2024-12-30", every=lambda d: d.weekday() < 5 and d.day not in (25, 26)
    )
    eve = [[table[-1][0].replace(day=31), 1231.0]]
    assert mean(table + eve, "2025-01", "1-0-1", "contract=delivery") == mean_of(table)
    assert mean(table + eve, "2025-01", "1-0-1", "contract=Y+1") == mean_of(table + eve)


@pytest.mark.parametrize("contract", ["delivery", "M+1"])
def test_a_labelled_price_counts_even_after_the_expiry(contract):
    table = rows("2024-01-01", "2024-01-31", "Feb 24")
    assert mean(table, "2024-02", "1-0-1", f"contract={contract}") == mean_of(table)


def test_only_the_last_exchange_day_is_the_roll_day():
    table = rows("2024-01-01", "2024-01-30")
    assert mean(table, "2024-02", "1-0-1", "contract=M+1") == mean_of(table)
    assert mean(table + listed("2024-01-31"), "2024-02", "1-0-1", "contract=M+1") == mean_of(table)


def test_the_roll_day_is_no_sample():
    table = rows("2024-01-01", "2024-01-31")
    message = refused(udfs.gasindex_mean, table, "2024-02", "1-0-1", "contract=M+1; sample=31")
    assert "expired" in message


def test_a_sample_after_the_expiry_is_refused():
    table = rows("2024-01-01", "2024-01-30", "Feb 24")
    options = "contract=Feb 24; sample=last"
    assert "expired" in refused(udfs.gasindex_mean, table, "2024-03", "2-0", options)


FRONT = [*rows("2024-01-15", "2024-01-31", "Feb 24"), *rows("2024-02-01", "2024-02-14", "Mrz 24")]


@pytest.mark.parametrize(
    ("sample", "expected"),
    [("all", mean_of(FRONT)), ("first", 115), ("last", 214), (20, 122), (10, 212), (14, 214)],
)
def test_a_contract_rolls_within_a_month_that_is_cut_off(sample, expected):
    others = rows("2024-01-10", "2024-01-31", "Mrz 24", price=999.0)
    others += rows("2024-02-01", "2024-02-01", "Feb 24", price=999.0)
    options = f"contract=M+1; cutoff=14; sample={sample}"
    assert mean(FRONT + others, "2024-03", "1-0-1", options) == expected


def test_a_day_that_the_month_lacks_is_the_first_of_the_next():
    table = rows("2024-02-01", "2024-03-08", "Cal-25") + rows("2024-03-01", "2024-03-08", "Cal-26")
    assert mean(table, "2024-03", "1-0-1", "contract=Cal-25; sample=31") == 301


def test_of_two_prices_a_month_only_the_sample_counts():
    table = listed("2024-01-02", "2024-01-15", "2024-02-01", "2024-02-15")
    assert mean(table, "2024-03", "2-0", "sample=first") == (102 + 201) / 2


@pytest.mark.parametrize("month", ["2024-01", "2024-03"])
def test_a_lone_price_beside_daily_ones_is_no_sample(month):
    table = sorted(listed("2024-02-13", f"{month}-18", f"{month}-19"))
    assert "2024-02-01" in refused(udfs.gasindex_mean, table, "2024-03", "1-0", "sample=first")


def test_one_price_in_each_of_two_months_is_the_tables_own_sample():
    table = listed("2023-12-18", "2023-12-19", "2024-01-03", "2024-02-05")
    assert mean(table, "2024-03", "2-0", "sample=first") == (103 + 205) / 2


def test_an_own_sample_may_be_a_week_from_its_day():
    table = listed("2024-01-09", "2024-02-09")  # due on 2 January and 1 February
    doubts = warnings("GASINDEX_MEAN", table, "2024-03", "2-0", "sample=first")
    assert "2024-02-09" in doubts and "2024-01-09" not in doubts


@pytest.mark.parametrize("as_cell", [float, lambda price: f"{price:.0f},0"])
@pytest.mark.parametrize(
    ("sample", "january", "february"),
    [("all", 10, 20), ("last", 10, 20), ("previous_last", 40, 10)],
)
def test_a_month_has_its_weight_however_many_prices_it_has(as_cell, sample, january, february):
    table = [
        *rows("2023-12-01", "2023-12-29", price=as_cell(40)),
        *rows("2024-01-01", "2024-01-31", price=as_cell(10)),
        *rows("2024-02-01", "2024-02-29", price=as_cell(20)),
    ]
    options = f"month_weights=degree_days; sample={sample}"
    assert mean(table, "2024-03", "2-0", options) == (170 * january + 150 * february) / 320


def test_an_error_in_place_of_a_contract_is_refused_and_another_word_is_not():
    table = [["Datum", "Kontrakt", "Preis"], *rows("2024-01-01", "2024-01-31", "Cal-25")]
    other = rows("2024-01-15", "2024-01-15", "Day-Ahead", price=1.0)
    assert mean(table + other, "2024-02", "1-0", "contract=Cal-25") == mean_of(table[1:])
    broken = table + rows("2024-01-15", "2024-01-15", "#N/A")
    assert "#N/A" in refused(udfs.gasindex_mean, broken, "2024-02", "1-0", "contract=Cal-25")


def test_the_only_contract_that_traded_in_the_window_counts():
    january = rows("2024-01-01", "2024-01-31", "Cal-25")
    table = january + rows("2024-02-01", "2024-02-29", "Cal-26")
    assert mean(table, "2024-02", "1-0") == mean_of(january)
    assert "Cal-26" in refused(udfs.gasindex_mean, table, "2024-04", "1-0")


def months(heading, *values):
    return [["Monat", heading], *([f"2024-{n:02}", v] for n, v in enumerate(values, 1))]


def test_a_cell_in_cents_takes_the_unit_of_its_column():
    assert mean(months("Gas EUR/MWh", "5 ct", 30.0), "2024-03", "2-0") == 40
    assert mean(months("Gas", "50 €", "30 EUR/MWh"), "2024-03", "2-0") == 40


def test_cells_in_two_units_need_one_to_be_named():
    table = months("Gas", "5 ct/kWh", "30 EUR/MWh")
    assert "different units" in refused(udfs.gasindex_mean, table, "2024-03", "2-0")


@pytest.mark.parametrize(
    "table", [months("Gas EUR/MWh", 34296.0), months("Gas ct/kWh", 201.0), months("I", 1e15)]
)
def test_a_monthly_value_of_an_impossible_size_is_refused(table):
    assert "Row 2" in refused(udfs.gasindex_mean, table, "2024-02", "1-0")


def test_a_daily_price_is_judged_in_its_own_unit():
    table = [["Datum", "Gas ct/kWh"], *rows("2024-02-01", "2024-02-29")]
    assert "above 2,000" in refused(udfs.gasindex_mean, table, "2024-03", "1-0")


@pytest.mark.parametrize("options", ["", "month_weights=1 1 1 1 1 1 1 1 1 1 1 1"])
def test_a_conversion_whose_digits_never_end_stays_exact(options):
    """12 EUR/MWh are 10/3 EUR/GJ."""
    sheet = cells(f"Name|Formel|Einheit|Zeitraum|Optionen\nP|(G × 3 = 10)\nG||EUR/GJ|3-0|{options}")
    table = months("G EUR/MWh", 12.0, 21.0, 3.0)
    assert udfs.gasindex_price(sheet, table, "P", "2024-04") == 1
    working = udfs.gasindex_explain("GASINDEX_PRICE", sheet, table, "P", "2024-04")
    assert any(row[3] == pytest.approx(21 / 3.6) for row in working)


QUARTERS = [["Quartal", "L"], ["Q4/2023", 100.0], ["Q1/2024", 110.0], ["Q2/2024", 120.0]]


def test_only_the_current_window_may_be_a_part_of_a_quarter():
    assert mean(QUARTERS, "2024-02", "aktuell") == 110
    assert "only part" in refused(udfs.gasindex_mean, QUARTERS, "2024-03", "1-0")


def test_the_value_before_a_quarter_is_that_of_the_quarter_before():
    assert mean(QUARTERS, "2024-07", "6-0", "sample=previous_last") == 105


def test_a_zero_that_is_kept_counts_in_the_mean():
    table = months("WPI", 0.0, 6.0, 6.0, 6.0, 6.0, 6.0, 6.0, 6.0, 0.0)
    assert mean(table, "2024-03", "2-0", "zeros=keep") == 3
    assert udfs.ewe_wpi(table, "H1/25", 1, "zeros=keep") == 5


def test_a_monthly_value_belongs_to_the_month_beside_its_date():
    table = [["Datum", "Monat", "EGIX"]]
    table += ([f"2024-{n - 1:02}-27", f"2024-{n:02}", 10.0 * n] for n in range(3, 12))
    assert udfs.ewe_egix(table, "H1/25") == 65  # April to September


def test_cents_beside_a_full_unit_are_converted_to_that():
    assert mean(months("Gas", "5 ct", "30 EUR/MWh"), "2024-03", "2-0") == 40


def test_one_series_in_two_units():
    sheet = "Name|Formel|Einheit|Zeitraum|Reihe\nA||EUR/MWh|1-0|G\nB||ct/kWh|1-0|G"
    result = udfs.gasindex_price(cells(sheet), months("G EUR/MWh", 30.0), [["A", "B"]], "2024-02")
    assert result == [[30, 3]]


def test_a_cell_in_the_wanted_unit_is_not_converted_by_way_of_its_column():
    sheet = cells("Name|Formel|Einheit|Zeitraum\nP|(G = 12)\nG||EUR/MWh|1-0")
    assert udfs.gasindex_price(sheet, months("G EUR/GJ", "12 EUR/MWh"), "P", "2024-02") == 1


def test_the_tables_only_contract_stands_for_no_other():
    table = rows("2024-01-01", "2024-01-31", "Cal-25")
    assert "Cal-26" in refused(udfs.gasindex_mean, table, "2024-02", "1-0", "contract=Cal-26")


def test_calendar_days_of_one_contract_among_two():
    table = rows("2024-02-01", "2024-02-29", "Cal-25", price=1.0, every=None) + spot("Cal-26")
    assert mean(table, "2024-03", "1-0", "sample=daily; contract=Cal-26") == 215


def test_two_prices_in_a_tables_only_month_are_no_sample():
    assert mean(listed("2024-01-02", "2024-01-15"), "2024-02", "1-0", "sample=first") == 102


@pytest.mark.parametrize(("rolling", "price"), [("M+1", 1), ("Q+1", 2), ("S+1", 3), ("Y+1", 4)])
def test_each_letter_of_a_rolling_contract(rolling, price):
    labels = enumerate(["Feb 24", "Q2-24", "Sum-24", "Cal-25"], 1)
    table = [row for n, c in labels for row in rows("2024-01-02", "2024-01-02", c, price=1.0 * n)]
    assert mean(table, "2024-02", "1-0", f"contract={rolling}; sample=first") == price


def test_a_cutoff_decides_which_contract_traded_in_the_window():
    own = rows("2024-01-15", "2024-02-14", "Cal-25")
    table = own + rows("2024-02-15", "2024-02-29", "Cal-26")
    assert mean(table, "2024-03", "1-0", "cutoff=14") == mean_of(own)


def test_a_monthly_table_has_no_calendar_days():
    assert refused(udfs.gasindex_mean, months("I", 1.0, 2.0), "2024-03", "2-0", "sample=daily")


def test_all_values_of_a_table_with_one_a_month():
    table = listed("2024-01-15", "2024-02-15", "2024-03-15", "2024-04-15")
    assert mean(table, "2024-04", "3-0", "sample=all") == 215


def test_zeros_that_are_kept_make_a_series_daily():
    """January 2024 has 22 trading days."""
    table = [[day, 22.0 * (day.day == 15)] for day, _ in rows("2024-01-01", "2024-03-28")]
    assert mean(table, "2024-02", "1-0", "zeros=keep") == 1
