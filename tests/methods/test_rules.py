"""Each rule of a method on made-up prices, few enough to work the result out in the head."""

from fractions import Fraction

import pytest
from core.dated import rows
from pricesheets.typed import warnings
from proof.changing import proof_of
from support import refused

from xl_gasindex import udfs


def headed(heading, *parts):
    return [["Datum", "Kontrakt", heading], *(row for part in parts for row in part)]


FRONT_MONTHS = (
    rows("2024-01-01", "2024-01-30", "Feb 24", price=3.0),
    rows("2024-02-01", "2024-02-28", "Mrz 24", price=3.0),
    rows("2024-03-01", "2024-03-27", "Apr 24", price=3.0),
)
QUARTERS = [rows("2024-07-01", "2024-12-20", f"Q{n}-25", price=3.0) for n in range(1, 5)]
# The function, its arguments after the table, its hub, and prices of 3 that cover it.
METHODS = [
    ("CEGH_FM22", ["2024-04", 100], "CEGH", FRONT_MONTHS[2:]),
    ("OEGP", ["2024-04"], "CEGH", FRONT_MONTHS),
    ("OEGPI", ["2024-04", 100], "CEGH", FRONT_MONTHS),
    ("OEGPI_MONAT", ["2024-04"], "CEGH", FRONT_MONTHS[2:]),
    ("OEGPI_QUARTAL", ["Q1/25"], "CEGH", QUARTERS[:1]),
    ("OEGPI_JAHR", ["2025"], "CEGH", QUARTERS),
    ("TIGAS_PRICE", ["Q4/24"], "THE", [rows("2023-07-01", "2024-06-30", "Cal-25", price=3.0)]),
    ("TTF_YEAR", ["2025"], "TTF", [rows("2024-01-01", "2024-12-02", "Cal-25", price=3.0)]),
]
each_method = pytest.mark.parametrize(
    ("name", "arguments", "hub", "prices"), METHODS, ids=[method[0] for method in METHODS]
)


@each_method
def test_prices_in_ct_kwh_give_a_result_in_eur_mwh(name, arguments, hub, prices):
    table = headed(f"{hub} ct/kWh", *prices)
    assert getattr(udfs, name.lower())(table, *arguments) == 30
    assert warnings(name, table, *arguments) == ""


@each_method
def test_another_hub_is_doubted_and_power_is_refused(name, arguments, hub, prices):
    assert f"defined on {hub}" in warnings(name, headed("PEG ct/kWh", *prices), *arguments)
    power = headed("Strom ct/kWh", *prices)
    assert "needs gas" in refused(getattr(udfs, name.lower()), power, *arguments)


@each_method
def test_contracts_of_another_length_are_refused(name, arguments, hub, prices):
    seasons = [[day, "Win-26", price] for day, _, price in prices[0]]
    message = refused(getattr(udfs, name.lower()), headed(hub, seasons), *arguments)
    assert "contracts" in message and "No price" not in message


@each_method
def test_delivery_means_the_methods_own_period(name, arguments, hub, prices):
    if name in ("OEGP", "OEGPI"):
        prices = [rows("2024-01-01", "2024-03-27", "Apr 24", price=3.0)]
    if name == "TIGAS_PRICE":
        prices = [rows("2023-07-01", "2024-06-30", "Q4-24", price=3.0)]
    table = headed(f"{hub} ct/kWh", *prices)
    assert getattr(udfs, name.lower())(table, *arguments, "contract=delivery") == 30


def test_a_year_weights_four_quarters_by_their_hours():
    parts = (rows("2024-07-01", "2024-12-20", f"Q{n}-25", price=10.0 * n) for n in range(1, 5))
    late = rows("2024-12-23", "2024-12-23", "Q2-25", price=99.0)
    fifth = rows("2024-07-01", "2024-12-20", "Q1-26", price=99.0)
    result = udfs.oegpi_jahr(headed("CEGH", *parts, late, fifth), "2025", "decimals=8")
    assert result == round((2159 * 10 + 2184 * 20 + 2208 * 30 + 2209 * 40) / 8760, 8)


def test_the_last_day_before_a_month_ignores_the_methods_22nd():
    table = rows("2024-02-01", "2024-03-27", "Apr 24")
    assert udfs.oegpi_monat(table, "2024-04", "sample=previous_last") == 229


TIGAS = headed(
    "THE",
    rows("2020-10-01", "2020-10-30", "Cal-22", price=20.0),
    rows("2020-11-01", "2021-09-30", "Cal-22", price=20.0),
    rows("2020-10-01", "2020-12-28", "Cal-21", price=10.0),
    rows("2023-07-01", "2023-12-27", "Cal-24", price=30.0),
    rows("2023-07-01", "2024-06-30", "Cal-25", price=30.0),
    rows("2023-07-01", "2024-06-30", "Cal-26", price=50.0),
)


def test_tigas_divides_by_a_typed_base():
    assert udfs.tigas_gpi(TIGAS, "Q4/24", 24) == 1.25
    assert udfs.tigas_gpi(TIGAS, "Q4/24", "2,4 ct/kWh") == 1.25


def test_a_named_contract_is_not_that_of_the_base():
    assert udfs.tigas_gpi(TIGAS, "Q4/24", None, "contract=Cal-26") == 2.5
    assert udfs.tigas_price(TIGAS, "Q4/24", "contract=Cal-26") == 50


def test_a_rolling_contract_is_that_of_the_base_too():
    """By the month, the base is (3 × 10 + 9 × 20) / 12 = 17.5."""
    options = "contract=Y+1; sample=first; decimals=4"
    assert udfs.tigas_gpi(TIGAS, "Q4/24", None, options) == round(30 / 17.5, 4)


def test_the_base_of_tigas_is_one_quarter_from_january():
    table = headed(
        "THE",
        rows("2020-10-01", "2021-09-30", "Q1-22", price=20.0),
        rows("2023-07-01", "2024-06-30", "Q4-24", price=30.0),
    )
    assert udfs.tigas_gpi(table, "Q4/24", None, "contract=delivery") == 1.5


@pytest.mark.parametrize(("b2", "b3"), [(0.8, 0.2), (0.8, None), (None, 0.2)])
def test_ewe_weights_biomethane_like_gas(b2, b3):
    """The ratio of THE is 2, and that of the other index 1.5."""
    means = 8, 4, 9, 6
    assert udfs.ewe_en(10, *means, b2, b3) == 16.8  # 0.6 × (1.6 + 0.2) + 0.4 × 1.5
    assert udfs.ewe_en_egix(10, *means, b2, b3) == 16.5  # 0.5 × (1.6 + 0.2) + 0.5 × 1.5
    assert udfs.ewe_en_eex(10, *means, 0.8) == 15.5  # 0.5 × 1.6 + 0.5 × 1.5


def test_the_working_has_each_ratio_and_term():
    working = udfs.gasindex_explain("EWE_EN", 10, 8, 4, 9, 6)
    figures = [row[3] for row in working if row[0].startswith(("Ratio", "Term"))]
    assert figures == [2, 1.2, 1.5, 0.6]


def test_ewe_judges_the_size_of_a_mean_in_its_unit():
    assert "above 2,000" in refused(udfs.ewe_en, 10, "201 ct/kWh", "200 ct/kWh", 9, 6)


def test_ewe_picks_its_monthly_series_by_name():
    for wpi in ("CC13-77", "WPI", "Wärmepreisindex"):
        months = ([f"2024-{n:02}", 1.0, 30.0 + n, 100.0 + n] for n in range(4, 10))
        table = [["Monat", "Lohn", "EGIX", wpi], *months]
        assert (udfs.ewe_egix(table, "H1/25"), udfs.ewe_wpi(table, "H1/25")) == (36.5, 106.5)


def test_ewes_futures_for_delivery_are_its_two_quarters():
    parts = (rows("2024-04-01", "2024-09-30", f"Q{n}-25", price=10.0 * n) for n in (1, 2, 3))
    assert udfs.ewe_the(headed("THE", *parts), "H1/25", 1, "contract=delivery") == 15


def test_a_mean_for_delivery_takes_the_months_of_its_window():
    parts = (rows("2024-09-01", "2024-09-30", f"Q{n}-25", price=10.0 * n) for n in (1, 2, 3))
    table = headed("THE", *parts)
    assert udfs.gasindex_mean(table, "2025-01", "1-3-6", "contract=delivery") == 15
    assert udfs.gasindex_mean(table, "H1/25", "1-3", "contract=delivery") == 15


@pytest.mark.parametrize(("newer", "older"), [("0", 4), (8, "0")])
def test_a_ratio_with_zero_is_refused(newer, older):
    assert "0" in refused(udfs.gasindex_adjust, 10, 0.5, newer, older)


@pytest.mark.parametrize(
    ("as_cell", "sample"), [("{}0,0".format, "all"), (lambda n: 10.0 * n, "first")]
)
def test_hours_weight_prices_that_are_text_or_sampled(as_cell, sample):
    parts = (rows("2024-07-01", "2024-12-20", f"Q{n}-25", price=as_cell(n)) for n in range(1, 5))
    result = udfs.oegpi_jahr(headed("CEGH", *parts), "2025", f"decimals=8; sample={sample}")
    assert result == round((2159 * 10 + 2184 * 20 + 2208 * 30 + 2209 * 40) / 8760, 8)


def test_the_proof_of_a_year_weights_by_hours_too():
    parts = (rows("2024-07-01", "2024-12-20", f"Q{n}-25", price=10.0 * n) for n in range(1, 5))
    proof = proof_of("OEGPI_JAHR", headed("CEGH", *parts), "2025", "decimals=none; sample=first")
    assert proof.result.node.value == Fraction(2159 * 10 + 2184 * 20 + 2208 * 30 + 2209 * 40, 8760)
