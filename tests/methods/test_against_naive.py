"""Each method against a second implementation, on contracts that roll and expire."""

from datetime import date
from fractions import Fraction

import naive
import pytest

from xl_gasindex import udfs

MONTHS = [naive.plus(date(2015, 1, 1), n) for n in range(108)]
QUARTERS = MONTHS[12::3]


@pytest.fixture(scope="module", params=[1, 2])
def rows(request):
    return naive.market(request.param)


def spilled(function, rows, periods, *more):
    return function(naive.as_table(rows), [periods], *more)[0]


def of_kind(rows, months):
    return [row for row in rows if row[2] == months]


def test_cegh(rows):
    months = of_kind(rows, 1)
    assert spilled(udfs.cegh_fm22, rows, MONTHS) == [naive.cegh_fm22(months, m) for m in MONTHS]


def test_oegp_and_oegpi(rows):
    months = of_kind(rows, 1)
    prices, base = [naive.oegp(months, month) for month in MONTHS], naive.oegp_2015(months)
    assert spilled(udfs.oegp, rows, MONTHS) == [float(price) for price in prices]
    assert spilled(udfs.oegpi, rows, MONTHS) == [naive.rounded(p / base * 100, 2) for p in prices]
    assert spilled(udfs.oegpi, rows, MONTHS, 20) == [naive.rounded(p * 5, 2) for p in prices]


def test_oegp_on_a_bare_front_month_series(rows):
    months = of_kind(rows, 1)
    front = {day: price for day, _, _, price in reversed(months)}
    table = [[day, float(price)] for day, price in front.items()]
    assert udfs.oegp(table, [MONTHS])[0] == [float(naive.oegp(months, month)) for month in MONTHS]


def test_tigas(rows):
    years = of_kind(rows, 12)
    prices, base = [naive.tigas(years, q) for q in QUARTERS], naive.tigas(years, date(2022, 1, 1))
    assert spilled(udfs.tigas_price, rows, QUARTERS) == [naive.rounded(p, 2) for p in prices]
    assert spilled(udfs.tigas_gpi, rows, QUARTERS) == [naive.rounded(p / base, 2) for p in prices]


def test_tigas_with_a_rolling_front_year(rows):
    first, last = date(2020, 7, 1), date(2021, 6, 30)
    prices = [p for d, s, _, p in of_kind(rows, 12) if first <= d <= last and s.year == d.year + 1]
    result = udfs.tigas_price(naive.as_table(rows), "Q4/21", "contract=Y+1; decimals=none")
    assert result == float(naive.mean(prices))


def test_ttf(rows):
    years = list(range(2016, 2025))
    assert spilled(udfs.ttf_year, rows, years) == [naive.ttf(of_kind(rows, 12), y) for y in years]


def test_ewe_futures_and_price(rows):
    halves = MONTHS[12::6]
    means = [naive.ewe_futures(of_kind(rows, 3), half) for half in halves]
    assert spilled(udfs.ewe_the, rows, halves) == [float(mean) for mean in means]
    assert spilled(udfs.ewe_eex, rows, halves[1:], 2) == [float(mean) for mean in means[:-1]]
    cost = Fraction("0.8") * means[1] / means[0] + Fraction("0.2")
    expected = Fraction("7.31") * (Fraction("0.6") * cost + Fraction("0.4") * Fraction(110, 104))
    price = udfs.ewe_en(7.31, float(means[1]), float(means[0]), 110, 104, 0.8, 0.2, "decimals=9")
    assert price == naive.rounded(expected, 9)
    single = udfs.ewe_en_egix(7.31, float(means[1]), float(means[0]), 11, 8, 0.8, 0.2, "decimals=9")
    assert single == naive.rounded(Fraction("7.31") * (cost + Fraction(11, 8)) / 2, 9)


@pytest.mark.parametrize(
    ("function", "months", "starts"),
    [
        (udfs.oegpi_monat, 1, MONTHS),
        (udfs.oegpi_quartal, 3, QUARTERS),
        (udfs.oegpi_saison, 6, MONTHS[15::6]),
    ],
)
def test_oegpi_family(rows, function, months, starts):
    expected = [naive.oegpi_family(of_kind(rows, months), start, months) for start in starts]
    assert spilled(function, rows, starts) == expected


def test_oegpi_jahr(rows):
    expected = [naive.oegpi_jahr(of_kind(rows, 3), start) for start in QUARTERS]
    assert spilled(udfs.oegpi_jahr, rows, QUARTERS) == expected


def test_general_mean_restates_the_published_methods(rows):
    table = naive.as_table(rows)
    the = udfs.gasindex_mean(table, "2023-01", "6-3-6", "contract=delivery; sample=last")
    assert the == float(naive.ewe_futures(rows, date(2023, 1, 1)))
    tigas = udfs.gasindex_mean(table, "Q3/22", "12-3-3", "contract=Cal-23")
    assert tigas == float(naive.tigas(rows, date(2022, 7, 1)))
