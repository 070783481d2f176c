"""Periods, options, spilling, rounding and EWE's shares."""

import decimal
import random
from datetime import date, datetime
from fractions import Fraction

import naive
import pytest
from support import figures, refused, serial

from xl_gasindex import udfs

CEGH, THE = figures("cegh_2019"), figures("ewe_the")
DOUBLING = (2, 1, 1, 1)  # the cost element doubles, the market element stays


@pytest.mark.parametrize(
    "month",
    [
        *(
            "2019-03",
            "03/2019",
            "3.2019",
            "März 2019",
            "Mrz 19",
            "Ma\u0308rz 19",
            "Mar-19",
            "MAR19",
            "03-19",
            201903,
        ),
        *("15.03.2019", "31.3.19", "Fr 15.03.2019", "15 Mar 2019", "Mar 15, 2019", "15/03/2019"),
        *(43539, 43539.7, date(2019, 3, 31), datetime(2019, 3, 1, 18), [["2019-03"]]),
    ],
)
def test_spellings_of_a_month(month):
    assert udfs.cegh_fm22(CEGH, month) == 100


@pytest.mark.parametrize(
    ("function", "spellings", "meant"),
    [
        ("CEGH_FM22", ["Jänner 2020", "JÄN 20"], "January 2020"),
        ("CEGH_FM22", ["Feber 2020"], "February 2020"),
        (
            "TIGAS_PRICE",
            ["Q2/22", "Q2-22", "Q2 22", "2022-Q2", "2. Quartal 2022", "31.3.2022", "29.6.2022"],
            "Q2-22",
        ),
        ("OEGPI_QUARTAL", ["30.6.2022"], "Q2-22"),
        ("OEGPI_SAISON", ["Win-22", "Winter 2022/23", "1.2.2023"], "Win-22"),
        ("OEGPI_SAISON", ["Sum 2022", "Sommer 22"], "Sum-22"),
        ("OEGPI_JAHR", ["Q1/22", 2022], "Cal-22"),
        ("TTF_YEAR", ["Cal-22", "CAL 2022", "2022", 2022.0, "1.7.2022"], "Cal-22"),
        ("EWE_THE", ["H2/22", "1.7.2022", "2022-07", "2. Halbjahr 2022"], "H2-22"),
    ],
)
def test_spellings_of_other_periods(function, spellings, meant):
    table = naive.as_table(naive.market(1))
    for spelling in spellings:
        assert ["Valid for", meant] in [
            row[:2] for row in udfs.gasindex_explain(function, table, spelling)
        ]


@pytest.mark.parametrize(
    "month", [None, "", 0, "0", "Q1/19", 2019, "01/03/2019", "soon", "#N/A", 3, True]
)
def test_what_is_no_month(month):
    assert "month" in refused(udfs.cegh_fm22, CEGH, month)


@pytest.mark.parametrize("adjustment", ["2.1.2023", "1.4.2023", "Q1/23", "Win-22", 2023])
def test_ewe_adjusts_twice_a_year(adjustment):
    assert "1 January or 1 July" in refused(udfs.ewe_the, THE, adjustment)


def test_a_blank_or_0_means_left_out():
    assert (
        udfs.cegh_fm22(CEGH, "2019-03", 0, 0)
        == udfs.cegh_fm22(CEGH, "2019-03", [[None]], "")
        == 100
    )
    assert udfs.ewe_the(THE, "H1/23", 0) == 14.907525
    assert "back" in refused(udfs.ewe_the, THE, "H1/23", 3)
    assert "base" in refused(udfs.cegh_fm22, CEGH, "2019-03", -5)


def test_arguments_may_be_named():
    assert udfs.cegh_fm22(CEGH, month="2019-03", options="decimals=5") == 99.99967


def test_a_spill_keeps_its_shape_and_a_bad_period_its_own_cell():
    years = [[2015, "soon"], [None, 2019], [2030, 2016]]
    expected = [[24.503, "#N/A"], ["#N/A", 20.313], ["#N/A", 20.334]]
    assert udfs.ttf_year(figures("ttf_2013_2018"), years) == expected


@pytest.mark.parametrize(
    "options",
    [
        "decimals=5",
        " Decimals = 5 ;gaps=ALLOW;",
        [["decimals", 5.0], [None, None], [0, 0], ["series", 0]],
        [["decimals=5"], ["lang=de"]],
    ],
)
def test_forms_of_options(options):
    assert udfs.cegh_fm22(CEGH, "2019-03", None, options) == 99.99967


def test_options_may_follow_the_last_argument_given():
    assert udfs.cegh_fm22(CEGH, "2019-03", "decimals=5") == 99.99967


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ("decimal=4", "decimals, gaps, closed, series, contract, sample, weights, lang"),
        ("fixed=0.4", "Unknown option 'fixed'"),
        ("decimals=13", "0 to 12"),
        ("decimals=", "0 to 12"),
        ("gaps=yes", "refuse, allow"),
        ("sample=32", "previous_last"),
        ("contract=next", "M+1"),
        ("closed=soon", "soon"),
        ("lang=fr", "en, de"),
        ("decimals=2; decimals=3", "twice"),
        ("series=THE", "no series 'THE'"),
        ("unbekannt=1; lang=de", "Unbekannte Option"),
    ],
)
def test_a_wrong_option_lists_the_right_ones(options, named):
    assert named in refused(udfs.cegh_fm22, CEGH, "2019-03", None, options)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (1.004999999999, 1.0),
        (1.005, 1.01),
        (1.005000000001, 1.01),
        (2.675, 2.68),
        (0.125, 0.13),
        (-1.005, -1.01),
        (1.0049999999999997, 1.01),
    ],
)
def test_rounding_below_on_and_above_the_half(value, expected):
    assert udfs.ewe_en(value, 1, 1, 1, 1, "decimals=2") == expected
    assert udfs.ewe_en([[value], [1.0]], 1, 1, 1, 1, "decimals=2")[0] == [expected]


def test_ties_in_means_of_twelve():
    chance, ties = random.Random(12), 0
    months = [date(2020, month, 1) for month in range(1, 13)]
    for _ in range(200):
        cents = [chance.randint(1000, 4000) for _ in months]
        ties += sum(cents) * 10 % 12 == 6
        table = [[month, cent / 100] for month, cent in zip(months, cents, strict=True)]
        assert udfs.ttf_year(table, 2021) == naive.rounded(Fraction(sum(cents), 1200), 3)
    assert ties > 10


def test_the_callers_decimal_context_changes_nothing():
    with decimal.localcontext(prec=2, rounding=decimal.ROUND_DOWN):
        assert udfs.ewe_the([*THE, ["a note that makes this a new table"]], "H1/23") == 14.907525


@pytest.mark.parametrize(
    ("b2", "b3", "expected"),
    [
        (None, None, 16),
        (0, 0, 16),
        (0.9, None, 15.4),
        (0, 0.1, 15.4),
        (0.9, 0.1, 15.4),
        ("90 %", "", 15.4),
        (0.667, 0.334, 14.008),
        (None, 1, 10),
    ],
)
def test_b2_and_b3(b2, b3, expected):
    assert udfs.ewe_en(10, *DOUBLING, b2, b3) == expected


def test_shares_that_do_not_add_up():
    assert "add up to 1.1" in refused(udfs.ewe_en, 10, *DOUBLING, 0.9, 0.2)
    assert "weights=free" in refused(udfs.ewe_en, 10, *DOUBLING, 90)
    assert udfs.ewe_en(10, *DOUBLING, 0.9, 0.2, "weights=free") == 16
    assert udfs.ewe_en_eex(10, *DOUBLING, 0.9) == 14  # as printed: nothing stands in for B3


def test_a_customer_list():
    prices, b2 = [[10.0], ["20,0"], [None], [5.0]], [[None], [0.9], [1.0], [7.0]]
    assert udfs.ewe_en(prices, *DOUBLING, b2) == [[16], [30.8], ["#N/A"], ["#N/A"]]
    assert "differ in size" in refused(udfs.ewe_en, prices, *DOUBLING, b2[:2])
    assert "add up" in refused(udfs.ewe_en, prices, *DOUBLING, 0.9, 0.2)


def test_an_index_is_one_number_or_exactly_its_values():
    def window(table, first, last):
        return [[row[-1]] for row in table[1:] if serial(first) <= row[0] <= serial(last)]

    spans = ("2022-04-01", "2022-09-30"), ("2021-10-01", "2022-03-31")
    the1, the2, *wpi = (
        window(table, *span) for table in (THE, figures("ewe_wpi")) for span in spans
    )
    assert udfs.ewe_en(10, the1, the2, *wpi, "decimals=7") == 16.5669057
    for wrong in (the1[:11], [*the1[:11], [None]], [*the1[:11], [0]], wpi[0]):
        assert "exactly its 12" in refused(udfs.ewe_en, 10, wrong, the2, *wpi)
    assert "#N/A" in refused(udfs.ewe_en, 10, [*the1[:11], ["#N/A"]], the2, *wpi)
    assert "the2 is blank or 0" in refused(udfs.ewe_en, 10, the1, 0, *wpi)


@pytest.mark.parametrize("window", [38782.0, datetime(2006, 3, 6), "06.03.2006"])
def test_a_window_that_excel_made_a_date(window):
    assert "Excel turns" in refused(udfs.gasindex_mean, figures("ewe_wpi"), "2023-01", window)


def test_a_mean_over_several_contracts_needs_the_option():
    assert "Q1-23, Q2-23" in refused(udfs.gasindex_mean, THE, "2023-01", "6-3-6", "sample=last")
    assert "6-3-6" in refused(udfs.gasindex_mean, THE, "2023-01", "6-3", "contract=delivery")
    assert (
        udfs.gasindex_mean(figures("ttf_2013_2018"), 2017, "12-0", "sample=first; decimals=3")
        == 15.484
    )


def test_adjust():
    terms = [[0.4], [0.2], [None]], [[242.6], [122.0], [0]], [[78.3], [92.25], [""]]
    assert udfs.gasindex_adjust([[1.0], [10.0]], *terms, "ratio_decimals=1") == [[1.9], [19]]
    assert udfs.gasindex_adjust(1, *terms, "term_decimals=2") == 0.4 + 1.5
    assert "add up to 1.1" in refused(udfs.gasindex_adjust, 1, *terms, "fixed=0,5")
    assert "one length" in refused(udfs.gasindex_adjust, 1, [[0.4]], *terms[1:])
    assert "Term 2" in refused(udfs.gasindex_adjust, 1, [[0.4, 0.2]], [[1, None]], [[1, 1]])
    assert "negative" in refused(udfs.gasindex_adjust, 1, [[40, 20]], [[1, 1]], [[1, 1]])
