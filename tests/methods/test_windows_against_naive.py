"""GASINDEX_MEAN against a second implementation, for each sample, cutoff and weighting."""

import random
from datetime import date, timedelta
from fractions import Fraction

import naive
import pytest

from xl_gasindex import api, udfs

STARTS = [naive.plus(date(2020, 1, 1), n) for n in range(24)]
CHANCE = random.Random(3)
SPOT = {
    date(2018, 10, 1) + timedelta(n): Fraction(CHANCE.randint(20000, 60000), 1000)
    for n in range(1250)
}
# Neither side requires 24 and 31 December, so the table goes without them.
TRADED = {
    day: price
    for day, price in SPOT.items()
    if naive.trades(day) and (day.month, day.day) not in ((12, 24), (12, 31))
}
ROWS = naive.market(1)


def table(prices):
    return [["Datum", "Preis"], *([day, float(price)] for day, price in prices.items())]


@pytest.mark.parametrize("weights", [None, naive.DEGREE_DAYS], ids=["plain", "degree days"])
@pytest.mark.parametrize("cutoff", [None, 14, 28])
@pytest.mark.parametrize("sample", ["all", "daily", "first", "last", "previous_last", 10, 20, 28])
def test_samples(sample, cutoff, weights):
    prices = SPOT if sample == "daily" else TRADED
    options = [["sample", sample], ["cutoff", cutoff], ["month_weights", weights and "degree_days"]]
    expected = [naive.window_mean(prices, s, 5, 1, sample, cutoff, weights) for s in STARTS]
    assert udfs.gasindex_mean(table(prices), [STARTS], "5-1", options) == [[*map(float, expected)]]


@pytest.mark.parametrize("cutoff", [None, 14])
@pytest.mark.parametrize(("contract", "months"), [("M+1", 1), ("Q+1", 3), ("Y+1", 12)])
def test_a_contract_rolls_with_the_trading_day(contract, months, cutoff):
    prices = naive.front(ROWS, months)
    expected = [float(naive.window_mean(prices, start, 3, 0, cutoff=cutoff)) for start in STARTS]
    options = [["contract", contract], ["cutoff", cutoff]]
    assert udfs.gasindex_mean(naive.as_table(ROWS), [STARTS], "3-0", options) == [expected]


@pytest.mark.parametrize(("ahead", "window", "lag"), [(0, "6-6-12", 6), (1, "6-0-12", 0)])
def test_the_year_of_validity(ahead, window, lag):
    start = date(2021, 4, 1)
    span = naive.plus(start, -6 - lag), naive.plus(start, -lag) - timedelta(1)
    expected = naive.mean(naive.prices(ROWS, date(2021 + ahead, 1, 1), 12, *span))
    result = udfs.gasindex_mean(naive.as_table(ROWS), start, window, f"contract=Cal+{ahead}")
    assert result == float(expected)


def test_a_bare_table_as_a_named_contract_ends_at_its_expiry():
    months = [row for row in ROWS if row[2] == 1]
    bare = table({day: price for day, _, _, price in reversed(months)})
    expected = [
        float(naive.mean(naive.prices(months, start, 1, naive.plus(start, -1), start)))
        for start in STARTS
    ]
    assert udfs.gasindex_mean(bare, [STARTS], "1-0-1", "contract=delivery") == [expected]


MONTHLY = [[naive.plus(date(2021, 12, 1), n), 100.0 + n] for n in range(13)]


@pytest.mark.parametrize(
    "weights",
    [
        "3 2 1 0 0 0 0 0 0 0 0 0",
        "3;2;1;0;0;0;0;0;0;0;0;0",
        "3,2,1,0,0,0,0,0,0,0,0,0",
        "1,5; 1; 1/2; 0; 0; 0; 0; 0; 0; 0; 0; 0",
    ],
)
def test_twelve_weights(weights):
    result = udfs.gasindex_mean(MONTHLY, 2023, "12-0", f"month_weights={weights}; decimals=4")
    assert result == round((3 * 101 + 2 * 102 + 103) / 6, 4)


def test_a_weight_belongs_to_the_month_that_was_sampled_for():
    weights = [1] + [0] * 11
    assert api.gasindex_mean(MONTHLY, 2023, "12-0", month_weights=weights) == 101
    early = api.gasindex_mean(MONTHLY, 2023, "12-0", month_weights=weights, sample="previous_last")
    assert early == 100


def test_a_quarter_has_the_weight_of_its_months():
    quarters = [["Quartal", "L"], *([f"Q{n}/2022", 100.0 + n] for n in range(1, 5))]
    result = udfs.gasindex_mean(quarters, 2023, "12-0", "month_weights=degree_days")
    per_mille = (450, 120 + Fraction(40, 3), 30 + Fraction(80, 3), 360)
    assert result == float(sum(w * (101 + n) for n, w in enumerate(per_mille)) / 1000)
