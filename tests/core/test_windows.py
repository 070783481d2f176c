"""Window edges, sampling and the completeness rules."""

from datetime import date, timedelta

import naive
import pytest
from support import figures, refused, serial, with_value, without

from xl_gasindex import udfs

CEGH = figures("cegh_2019")


def flat(first, last, contract=None, **prices):
    """20 on every trading day, but for those named as d20190222=…"""
    start = date.fromisoformat(first)
    days = (start + timedelta(n) for n in range((date.fromisoformat(last) - start).days + 1))
    label = [contract] if contract else []
    return [[serial(d), *label, prices.get(f"d{d:%Y%m%d}", 20.0)] for d in days if naive.trades(d)]


def test_the_22nd_counts_and_the_23rd_does_not():
    table = flat("2019-04-01", "2019-04-29", "Mai 19", d20190423=99.0)
    assert udfs.cegh_fm22(table, "2019-05", 20) == 100
    table = flat("2019-05-01", "2019-05-29", "Jun 19", d20190522=35.0, d20190523=99.0)
    assert udfs.cegh_fm22(table, "2019-06", 20) == 105  # 15 days


def test_the_25th_counts_in_the_latest_month_and_the_26th_only_later():
    table = flat("2018-12-01", "2019-03-31", d20190225=37.0, d20190226=77.0)
    assert udfs.oegp(table, "2019-03") == pytest.approx((20 + 20 + 21) / 3)  # 17 days
    assert udfs.oegp(table, "2019-04") == pytest.approx((20 + (20 + 74 / 19) + 20) / 3)


def test_the_roll_day_is_no_part_of_january():
    rows = [row for row in naive.market(1) if row[2] == 1]
    table = naive.as_table(rows)
    assert udfs.oegp(with_value(table, "2019-01-31", 999.0), "2019-03") == udfs.oegp(
        table, "2019-03"
    )
    assert udfs.oegp(with_value(table, "2019-01-30", 999.0), "2019-03") != udfs.oegp(
        table, "2019-03"
    )


def test_31_december_can_be_the_roll_day():
    table = flat("2021-11-01", "2022-01-31", d20211231=99.0)
    assert udfs.oegp(table, "2022-02") == 20
    assert udfs.oegp(with_value(without(table, "2021-12-31"), "2021-12-30", 99.0), "2022-02") == 20


def test_a_hole_is_told_from_the_end_of_the_table():
    hole = refused(udfs.cegh_fm22, without(CEGH, "2019-02-12", "2019-02-13"), "2019-03")
    assert all(part in hole for part in ("2019-02-12, 2019-02-13", "closed", "gaps"))
    assert "ends" not in hole
    short = [row for row in CEGH[1:] if row[0] <= serial("2019-02-15")]
    assert "The table ends on 2019-02-15" in refused(udfs.cegh_fm22, short, "2019-03")


@pytest.mark.parametrize(
    "options", ["gaps=allow", "closed=12.02.2019", "closed=2019-02-12, Dec 31, 2021"]
)
def test_a_hole_can_be_waived(options):
    result = udfs.cegh_fm22(without(CEGH, "2019-02-12"), "2019-03", 1, options)
    assert result == round((307.567 - 18.702) / 15 * 100, 3)


def test_an_empty_window_is_refused_even_with_gaps_allowed():
    assert "ends on" in refused(udfs.cegh_fm22, CEGH, "2019-06", None, "gaps=allow")


def test_a_row_on_a_holiday_counts():
    table = [*flat("2019-05-01", "2019-05-29"), [serial("2019-05-01"), 36.0]]
    assert udfs.cegh_fm22(table, "2019-06", 20) == 105  # 16 days


def test_no_price_is_required_after_expiry():
    table = flat("2021-01-01", "2021-12-28", "Cal-22")
    assert udfs.tigas_price(table, "Q2/22") == 20
    assert "2021-12-28" in refused(udfs.tigas_price, table[:-1], "Q2/22")


def test_data_that_stop_in_mid_month_give_no_month_end_price():
    table = [row for label in ("Q1-23", "Q2-23") for row in flat("2022-04-01", "2022-09-15", label)]
    message = refused(udfs.ewe_the, table, "H1/23")
    assert "ends on 2022-09-15" in message and "2022-09-30" in message


def test_the_last_row_of_a_daily_table_is_no_sample():
    table = flat("2022-07-01", "2022-09-01", "Q1-23")
    assert "2022-09-30" in refused(udfs.gasindex_mean, table, "2022-10", "1-0", "sample=last")


@pytest.mark.parametrize(
    ("sample", "day"),
    [
        ("first", "0502"),
        ("last", "0531"),
        ("previous_last", "0430"),
        (15, "0515"),
        (18, "0520"),
        (31, "0531"),
    ],
)
def test_samples(sample, day):
    table = flat("2019-04-01", "2019-06-30", **{f"d2019{day}": 33.0})
    assert udfs.gasindex_mean(table, "2019-06", "1-0", f"sample={sample}") == 33
    gap = without(table, f"2019-{day[:2]}-{day[2:]}")
    assert f"2019-{day[:2]}-{day[2:]}" in refused(
        udfs.gasindex_mean, gap, "2019-06", "1-0", f"sample={sample}"
    )


def test_the_next_trading_day_may_lie_in_the_next_month():
    table = flat("2019-06-01", "2019-07-31", d20190701=33.0)
    assert udfs.gasindex_mean(table, "2019-07", "1-0", "sample=29") == 33


@pytest.mark.parametrize("found", ["#N/A", "#DIV/0!", "n/a", "=1+1", True, float("inf")])
def test_a_bad_cell_is_refused_inside_the_window_only(found):
    message = refused(
        udfs.cegh_fm22, with_value(CEGH, "2019-02-12", found), "2019-03", None, "gaps=allow"
    )
    assert "Row 13 (2019-02-12)" in message and str(found).lower() in message.lower()
    assert udfs.cegh_fm22(with_value(CEGH, "2019-02-26", found), "2019-03") == 100


@pytest.mark.parametrize(
    ("column", "found"), [(0, "#N/A"), (0, "31.02.2019"), (1, "#REF!"), (1, "Mxr 19")]
)
def test_a_broken_date_or_contract_is_named(column, found):
    table = [list(row) for row in CEGH]
    table[12][column] = found
    assert found in refused(udfs.cegh_fm22, table, "2019-03", None, "gaps=allow")


@pytest.mark.parametrize("blank", [None, "", 0, 0.0, "-", ".", "...", "0,000"])
def test_a_blank_price_is_a_hole(blank):
    assert "No price" in refused(udfs.cegh_fm22, with_value(CEGH, "2019-02-12", blank), "2019-03")


def test_repeated_rows():
    assert udfs.cegh_fm22([*CEGH, CEGH[5], [*CEGH[6][:2], "19,39"]], "2019-03") == 100
    message = refused(udfs.cegh_fm22, [*CEGH, [*CEGH[5][:2], 20.0]], "2019-03")
    assert "2019-02-21" in message and "18.927, 20" in message


def test_weekend_rows_are_refused():
    message = refused(udfs.cegh_fm22, [*CEGH, [serial("2019-02-09"), "März 2019", 19.0]], "2019-03")
    assert "2019-02-09" in message and "1904" in message


def test_a_price_that_german_excel_multiplied():
    assert "German Excel" in refused(
        udfs.cegh_fm22, with_value(CEGH, "2019-02-12", 18702.0), "2019-03"
    )


def test_a_missing_base_names_both_remedies():
    table = flat("2020-01-01", "2022-12-31")
    message = refused(udfs.oegpi, table, [["2021-03"], ["2021-04"]])
    assert "2014-10-01" in message and "argument base" in message
    assert "2020-10-01" in refused(udfs.tigas_gpi, table[300:], "Q1/23")


def test_monthly_values():
    wpi = figures("ewe_wpi")
    assert "No value for June 2022" in refused(udfs.ewe_wpi, without(wpi, "2022-06-01"), "H1/23")
    assert "Not yet published: September 2022" in refused(
        udfs.ewe_wpi, with_value(wpi, "2022-09-01", "..."), "H1/23"
    )
    assert "ends in September 2022" in refused(udfs.ewe_wpi, wpi, "H2/23")


def test_the_wrong_table_is_refused():
    assert "index" in refused(udfs.ewe_wpi, figures("ewe_egix"), "H1/23")
    assert "price" in refused(udfs.ewe_egix, figures("ewe_wpi"), "H1/23")
    assert "contracts" in refused(udfs.ewe_egix, figures("ewe_the"), "H1/23")
    assert "every trading day" in refused(udfs.cegh_fm22, figures("ewe_egix"), "2022-03")
    assert "several contracts" in refused(udfs.ewe_the, flat("2022-04-01", "2022-09-30"), "H1/23")
