"""Figures that the publishers print, or that follow from their tables by plain arithmetic."""

from datetime import date

import naive
import pytest
from support import figures, refused, serial

from xl_gasindex import udfs

EWE_MEANS = {
    "the": (14.907525, 7.6104333),
    "eex": (36.7991666, 18.674),
    "wpi": (117.4, 97.55),
    "egix": (14.1038166, 8.6747333),
}


def means(name):
    function = getattr(udfs, f"ewe_{name}")
    return [function(figures(f"ewe_{name}"), serial("2023-01-01"), back) for back in (1, 2)]


def test_cegh_march_2019_is_the_base_month():
    prices = figures("cegh_2019")
    assert udfs.cegh_fm22(prices, "2019-03") == 100.000
    working = {row[0]: row[3] for row in udfs.gasindex_explain("CEGH_FM22", prices, "2019-03")}
    assert (working["Count"], working["Mean"]) == (16, 19.2229375)


@pytest.mark.parametrize(
    ("year", "published", "from_printed_prices"),
    [
        (2014, 26.558, 26.558),
        (2015, 24.501, 24.503),
        (2016, 20.334, 20.334),
        (2017, 15.484, 15.484),
        (2018, 17.034, 17.034),
        (2019, 20.312, 20.313),
    ],
)
def test_ttf_years(year, published, from_printed_prices):
    arguments = figures("ttf_2013_2018"), year, "sample=previous_last" if year == 2014 else None
    assert udfs.ttf_year(*arguments) == from_printed_prices
    verdict = udfs.gasindex_check(published, "TTF_YEAR", *arguments)[0][1]
    assert verdict == ("matches" if published == from_printed_prices else "within input rounding")


def test_ttf_2014_is_an_exact_tie_and_needs_its_sample():
    prices = figures("ttf_2013_2018")
    assert udfs.ttf_year(prices, 2014, "sample=previous_last; decimals=none") == 26.5575
    assert "sample=previous_last" in refused(udfs.ttf_year, prices, 2014)


@pytest.mark.parametrize("name", EWE_MEANS)
def test_ewe_means(name):
    assert means(name) == pytest.approx(EWE_MEANS[name], abs=1e-7)


@pytest.mark.parametrize(
    ("function", "cost", "market", "b2", "expected"),
    [
        (udfs.ewe_en, "the", "wpi", None, 16.5669057),
        (udfs.ewe_en, "the", "wpi", 0.9, 15.9916092),
        (udfs.ewe_en_egix, "the", "egix", None, 17.9233876),
        (udfs.ewe_en_egix, "the", "egix", 0.9, 17.4439739),
        (udfs.ewe_en_eex, "eex", "wpi", None, 15.8704757),
    ],
)
def test_ewe_prices(function, cost, market, b2, expected):
    assert function(10, *means(cost), *means(market), b2) == pytest.approx(expected, abs=1e-7)


def test_ewe_eex_lacks_august_and_september_2021():
    message = refused(udfs.ewe_eex, figures("ewe_eex"), "1.1.2022")
    assert "2021-08-31, 2021-09-30" in message


@pytest.mark.parametrize(
    ("quarter", "window", "contract"),
    [
        ("31.12.2021", "2020-10-01 to 2021-09-30", "Cal-22"),
        ("1.4.2022", "2021-01-01 to 2021-12-31", "Cal-22"),
        ("30.9.2024", "2023-07-01 to 2024-06-30", "Cal-25"),
    ],
)
def test_tigas_windows(quarter, window, contract):
    prices = naive.as_table(naive.market(1, date(2020, 9, 1), date(2024, 7, 31)))
    working = udfs.gasindex_explain("TIGAS_PRICE", prices, quarter)
    assert next(row[1:3] for row in working if row[0] == "Window") == [window, contract]


def test_tigas_q4_2024_from_its_count_and_sum():
    """TIGAS's daily prices are licensed. These are made up to have the same count and sum."""
    rows = naive.market(1, date(2023, 7, 1), date(2024, 6, 30))
    days = sorted({day for day, *_ in rows})
    assert len(days) == 254
    prices = [[day, "Cal-25", 40.0] for day in days[1:]] + [[days[0], "Cal-25", 57.74]]
    working = {row[0]: row[3] for row in udfs.gasindex_explain("TIGAS_PRICE", prices, "Q4/24")}
    assert (working["Count"], working["Sum"], working["Result"]) == (254, 10177.74, 40.07)


def test_eins_energie():
    quarters = [["Q4/2020", "Q1/2021", "Q2/2021", "Q1/2022"]]
    result = udfs.gasindex_mean(figures("ppi_gas_2020_2021"), quarters, "6/1/3", "decimals=2")
    assert result == [[97.75, 97.90, 98.38, 101.32]]


def test_ludwigsfelde():
    result = udfs.gasindex_mean(figures("egix_2017_2021"), [[2019, 2020]], "18-4-12", "decimals=2")
    assert result == [[18.30, 19.87]]


def test_winnenden():
    terms = [[0.4, 0.2]], [[242.6, 122.0]], [[78.3, 92.25]]
    assert udfs.gasindex_adjust(7.62, *terms, "fixed=0.4; decimals=2") == 14.51


def test_wpi_ratio_on_2015():
    newer, older = means("wpi")
    assert udfs.gasindex_adjust(1, 1, newer, older, "decimals=4") == 1.2035
