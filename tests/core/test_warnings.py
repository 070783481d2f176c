"""Each warning at its limit, and none on real data."""

from datetime import date, timedelta

import naive
import pytest
from support import ROOT, figure_file, figures, refused, require, serial, with_value, without

from xl_gasindex import udfs
from xl_gasindex.files.loader import load_table
from xl_gasindex.functions.catalogue import FUNCTIONS

CEGH = figures("cegh_2019")
MONTHS = [naive.plus(date(2013, 1, 1), n) for n in range(168)]
PUBLIC = ROOT.parent / "shared" / "public-files"


def warnings(name, *arguments):
    return " | ".join(FUNCTIONS[name].call(arguments).warnings)


def monthly(*values):
    return [[naive.plus(date(2022, 1, 1), n), value] for n, value in enumerate(values)]


def daily(first, last, price, *label):
    start = date.fromisoformat(first)
    days = (start + timedelta(n) for n in range((date.fromisoformat(last) - start).days + 1))
    return [[serial(day), *label, price] for day in days if naive.trades(day)]


@pytest.mark.parametrize(
    ("values", "warns"),
    [
        ((100.0, 500.0, 100.0), True),
        ((100.0, 499.0, 100.0), False),
        ((100.0, 20.0, 100.0), True),
        ((100.0, 21.0, 100.0), False),
        ((100.0, 900.0, 900.0), False),  # a step
        ((100.0, 600.0, 3600.0), False),
    ],
)
@pytest.mark.parametrize(("start", "window"), [("2022-02", "aktuell"), ("2022-03", "2-0")])
def test_a_spike_even_if_a_neighbour_is_outside_the_window(values, warns, start, window):
    found = warnings("GASINDEX_MEAN", monthly(*values, values[-1]), start, window)
    assert ("February 2022" in found) == warns


def test_a_spike_at_the_end_of_the_series_and_among_days():
    assert "1104" in warnings("GASINDEX_MEAN", monthly(107.0, 109.0, 1104.0), "2022-04", "3-0")
    assert not warnings("GASINDEX_MEAN", monthly(0.1, 0.1, 0.59), "2022-04", "3-0")
    for day in ("2019-02-01", "2019-02-12", "2019-02-22"):
        assert day in warnings("CEGH_FM22", with_value(CEGH, day, 187.0), "2019-03")
    assert not warnings("CEGH_FM22", with_value(CEGH, "2019-02-26", 187.0), "2019-03")


def test_ratios_against_typed_values():
    assert not warnings("GASINDEX_ADJUST", 1, 1, 800, 100)
    assert "8 times" in warnings("GASINDEX_ADJUST", 1, 1, 801, 100)
    assert "8 times" in warnings("EWE_EN", 1, 1, 1, 11.7, 97.55)
    assert not warnings("EWE_EN", 1, 200, 5, 1, 1)
    assert "40 times" in warnings("EWE_EN", 1, 201, 5, 1, 1)
    assert "40 times" in warnings("CEGH_FM22", CEGH, "2019-03", 1922.3)
    assert "looks like ct/kWh" in warnings("CEGH_FM22", CEGH, "2019-03", 1.9223)
    assert not warnings("CEGH_FM22", CEGH, "2019-03", "1,9223 ct/kWh")
    assert "200 times" in refused(udfs.gasindex_adjust, 1, 1, 3412, 3.412)


def test_shares_that_miss_1():
    ones = [[1, 1, 1]]
    assert "0.999" in warnings("GASINDEX_ADJUST", 1, [[0.333] * 3], ones, ones)
    assert "1.001" in warnings("EWE_EN", [[1.0], [2.0]], 1, 1, 1, 1, 0.667, 0.334)
    assert not warnings("GASINDEX_ADJUST", 1, [[1 / 3] * 3], ones, ones)
    assert not warnings("GASINDEX_ADJUST", 1, [[0.333] * 3], ones, ones, "weights=free")


def test_an_open_decimal_mark_in_an_argument():
    assert "may mean 3412" in warnings("EWE_EN", "3.412 €", 1, 1, 1, 1)
    prices = [["3.412"], ["985"]]
    assert udfs.ewe_en(prices, 1, 1, 1, 1, "warnings=refuse") == [["#N/A"], [985]]
    assert not warnings("EWE_EN", [["3.412"], ["9.85"]], 1, 1, 1, 1)


@pytest.mark.parametrize(
    ("month", "price", "warns"),
    [
        ("2024-05", 3.2, True),
        ("2020-05", 4.5, False),
        ("2022-05", 9.4, True),
        ("2019-05", 9.4, False),
    ],
)
def test_what_looks_like_cents_depends_on_the_time(month, price, warns):
    table = daily(f"{month}-01", f"{month}-28", price)
    delivery = f"{month[:4]}-06"
    assert ("ct/kWh" in warnings("CEGH_FM22", table, delivery)) == warns
    assert not warnings("CEGH_FM22", [["Datum", "EUR/MWh"], *table], delivery)


def test_some_values_without_their_unit():
    table = monthly("107 EUR/MWh", 110.0, 114.0)
    assert "taken to be the same" in warnings("GASINDEX_MEAN", table, "2022-04", "3-0")


def test_spot_prices_by_their_title():
    table = [
        ["CEGH Day-Ahead Spotpreise"],
        ["Datum", "Preis"],
        *daily("2019-02-01", "2019-02-28", 20.0),
    ]
    assert "not of spot prices" in warnings("CEGH_FM22", table, "2019-03")
    assert "sample=daily" in warnings("GASINDEX_MEAN", table, "2019-03", "1-0")
    assert not warnings("GASINDEX_MEAN", [["Monat", "Spot"], *monthly(9.0, 8.0)], "2022-03", "2-0")


def test_31_december_is_a_trading_day_for_gas_only():
    rows = [row for q in ("Q3-22", "Q4-22") for row in daily("2021-10-01", "2022-03-31", 80.0, q)]
    assert not warnings("EWE_THE", rows, "H2/22")
    rows = without(rows, "2021-12-31")
    assert "2021-12-31" in warnings("EWE_THE", rows, "H2/22")
    assert not warnings("EWE_THE", rows, "H2/22", "closed=2021-12-31")
    assert not warnings("EWE_EEX", rows, "H2/22")


def test_a_rolling_series_that_is_taken_as_one_contract():
    table = daily("2020-10-01", "2023-06-30", 50.0)
    assert "may be an earlier contract" in warnings("TIGAS_PRICE", table, "Q3/22")
    assert not warnings("TIGAS_PRICE", table, "Q2/22")
    assert not warnings("TIGAS_PRICE", table, "Q3/22", "contract=Y+1")


def test_a_warning_shows_in_a_check_and_in_german():
    table = [["Datum", "Kontrakt", "TTF"], *CEGH[1:]]
    rows = dict(udfs.gasindex_check("100,000", "CEGH_FM22", table, "2019-03", "lang=de"))
    assert rows["Befund"] == "stimmt" and "Preise von TTF" in rows["Warnung"]


def computes_without_warning(name, table, periods, *more):
    outcome = FUNCTIONS[name].call([table, [periods], *more])
    assert len(outcome.failures) < len(periods)
    assert outcome.warnings == []


@pytest.mark.parametrize(
    ("name", "file", "more"),
    [
        ("CEGH_FM22", "cegh_2019", ()),
        ("TTF_YEAR", "ttf_2013_2018", ()),
        *((f"EWE_{index.upper()}", f"ewe_{index}", ()) for index in ("the", "eex", "wpi", "egix")),
        *(
            ("GASINDEX_MEAN", file, ("aktuell",))
            for file in ("egix_2017_2021", "ppi_gas_2020_2021")
        ),
    ],
)
def test_published_figures_give_no_warning(name, file, more):
    computes_without_warning(name, load_table(figure_file(file)), MONTHS, *more)


def test_ewes_prices_of_the_crisis_give_no_warning():
    assert not warnings("EWE_EN", 10, 14.907525, 7.6104333, 117.4, 97.55)
    assert not warnings("GASINDEX_ADJUST", 7.62, [[0.4, 0.2]], [[242.6, 122.0]], [[78.3, 92.25]])


@pytest.mark.parametrize(
    ("name", "file", "more"),
    [
        ("OEGP", "investing_ttf_mmddyyyy_2017-2023.csv", ("gaps=allow",)),
        ("CEGH_FM22", "investing_ttf_mmddyyyy_2017-2023.csv", (19.223, "gaps=allow")),
        ("GASINDEX_MEAN", "ice_endex_ttf_MAR-23_long.csv", ("1-0", "gaps=allow")),
        ("OEGPI_MONAT", "eex_gas_curves_2026-04_wide.xlsx", ("series=THE; gaps=allow",)),
        ("GASINDEX_MEAN", "61241-0004_en_wide.xlsx", ("6-3-6", "series=GP09-35")),
        ("GASINDEX_MEAN", "61111-0002_de_flat_2025.zip", ("aktuell",)),
        ("GASINDEX_MEAN", "62361-0010_quarterly.xlsx", ("aktuell", "series=Nominallohnindex")),
        ("GASINDEX_MEAN", "../figures/oegpi_2020_2025.csv", ("aktuell", "series=Monat")),
    ],
)
def test_real_downloads_give_no_warning(name, file, more):
    require(PUBLIC.is_dir(), "the folder of public files is not beside the checkout")
    computes_without_warning(name, load_table(PUBLIC / file), MONTHS, *more)
