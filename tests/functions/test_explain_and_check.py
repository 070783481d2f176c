from datetime import date
from fractions import Fraction

import naive
import pytest
from support import figures, refused, with_value, without

from examples import CALLS, EWE_CLAUSE, EWE_TABLE, figure_in
from xl_gasindex import udfs
from xl_gasindex.functions.catalogue import METHODS

CEGH, WPI = figures("cegh_2019"), figures("ewe_wpi")
ROWS = [row for row in naive.market(1) if row[2] == 1]
MARKET = naive.as_table(ROWS)
EWE = 10, 14.907525, 7.6104333, 117.4, 97.55
WITH_A_FIGURE = [name for name in METHODS if name != "GASINDEX_INSPECT"]


def lines(working, item):
    return [row for row in working if row[0] == item]


@pytest.mark.parametrize("lang", ["en", "de"])
@pytest.mark.parametrize("name", WITH_A_FIGURE)
def test_the_working_ends_in_the_functions_result(name, lang):
    result = getattr(udfs, name.lower())(*CALLS[name])
    optional = [None] * (len(METHODS[name].parameters) - len(CALLS[name]) - 1)
    working = udfs.gasindex_explain(name, *CALLS[name], *optional, f"lang={lang}")
    assert {len(row) for row in working} == {5}
    assert working[-1][0] == {"en": "Result", "de": "Ergebnis"}[lang]
    assert working[-1][3] == figure_in(name, result)


@pytest.mark.parametrize(
    "name", [name for name in WITH_A_FIGURE if "_EN" not in name and name != "GASINDEX_ADJUST"]
)
def test_a_pocket_calculator_reaches_every_mean(name):
    listed, values, checked = {}, [], 0
    for item, when, contract, figure, remark in udfs.gasindex_explain(name, *CALLS[name]):
        if item.startswith("Window"):
            values = listed.setdefault((when, contract, remark), [])
        elif item == "Value" and figure != "":
            weight = float(remark.split()[1]) if remark.startswith("weight") else 1
            values.append((weight, figure))
        elif item.startswith("Mean") and "of means" not in item:
            assert figure == pytest.approx(
                sum(w * v for w, v in values) / sum(w for w, _ in values)
            )
            checked += 1
    assert checked


def test_a_pocket_calculator_reaches_the_oegpi():
    working = udfs.gasindex_explain("OEGPI", MARKET, "2019-03")
    figure = {row[0]: row[3] for row in working}
    assert figure["Mean of means"] == pytest.approx(sum(figure[f"Mean {n}"] for n in (1, 2, 3)) / 3)
    assert figure["Base"] == pytest.approx(
        sum(figure[f"Mean of means 2015-{m:02d}"] for m in range(1, 13)) / 12
    )
    assert figure["Unrounded"] == pytest.approx(figure["Mean of means"] / figure["Base"] * 100)


def test_what_was_left_out_missing_repeated_or_provisional():
    table = [*without(CEGH, "2019-02-12"), CEGH[5], ["2019-02-05", "Apr 19", 5.5]]
    working = udfs.gasindex_explain("CEGH_FM22", table, "2019-03", "gaps=allow")
    assert lines(working, "Left out") == [
        ["Left out", "2019-02-05", "April 2019", 5.5, "another contract"]
    ]
    assert [row[1] for row in lines(working, "Missing")] == ["2019-02-12"]
    assert [row[1] for row in working if "counted once" in row[4]] == ["2019-02-21"]
    working = udfs.gasindex_explain("EWE_WPI", with_value(WPI, "2022-09-01", "128,7 p"), "H1/23")
    assert ["Value", "September 2022", "", 128.7, "provisional"] in working


def test_a_refusal_is_spilled_as_text():
    arguments = without(CEGH, "2019-02-12"), "2019-03", None, "lang=de"
    assert udfs.gasindex_explain("cegh_fm22", *arguments)[1:] == [
        ["Abgelehnt", "", "", "", refused(udfs.cegh_fm22, *arguments)]
    ]
    assert "CEGH_FM22, OEGP" in refused(udfs.gasindex_explain, "FM22", CEGH)


def test_a_range_of_periods_and_a_check_are_explained_too():
    assert [
        row[3]
        for row in lines(udfs.gasindex_explain("EWE_WPI", WPI, [["H2/22", "H1/23"]]), "Result")
    ] == [97.55, 117.4]
    assert udfs.gasindex_explain("GASINDEX_CHECK", 1, "EWE_WPI", WPI, "H1/23")[-1][3] == 117.4


def check(*arguments):
    return dict(udfs.gasindex_check(*arguments))


def test_a_claim_is_held_at_its_own_digits():
    assert (
        check(16.57, "EWE_EN", *EWE)["Verdict"]
        == check("16,5669", "EWE_EN", *EWE)["Verdict"]
        == "matches"
    )
    assert check("100.000%", "CEGH_FM22", CEGH, "2019-03")["Verdict"] == "matches"
    assert check("16,6", "EWE_EN", *EWE)["Verdict"] == "matches"
    assert check("16,60", "EWE_EN", *EWE)["Verdict"] == "differs"


def test_a_number_has_lost_its_trailing_zeros():
    assert check(17, "EWE_EN", *EWE)["Verdict"] == "differs"
    assert check(16.6, "EWE_EN", *EWE, "decimals=2")["Verdict"] == "differs"
    assert check(17, "EWE_EN", *EWE, "decimals=0")["Verdict"] == "matches"


def test_a_claim_in_cents():
    assert (
        check("1,7034 ct/kWh", "TTF_YEAR", figures("ttf_2013_2018"), 2018)["Verdict"] == "matches"
    )


def test_no_cause_is_named_unless_it_reproduces_the_claim():
    assert check(123.456, "CEGH_FM22", CEGH, "2019-03") == {
        "Verdict": "differs",
        "Claimed": 123.456,
        "Our figure": 100,
        "Difference": 23.456,
        "Decimals compared": 3,
    }


def test_input_rounding_has_its_bounds():
    ttf = "TTF_YEAR", figures("ttf_2013_2018"), 2019  # 20.31333…, from prices with 2 decimals
    verdicts = [check(claim, *ttf)["Verdict"] for claim in (20.307, 20.308, 20.318, 20.319)]
    assert verdicts == ["differs", "within input rounding", "within input rounding", "differs"]


MARCH = date(2019, 3, 1)
PARTS = naive.oegp_parts(ROWS, MARCH)


@pytest.mark.parametrize(
    ("claimed", "arguments", "cause"),
    [
        (99.999, ("CEGH_FM22", CEGH, "2019-03"), "cut off instead of rounded"),
        (
            f"{(307.567 - 20.270) / 15 / 0.19223:.3f}",
            ("CEGH_FM22", CEGH, "2019-03"),
            "a day missing: 2019-02-04",
        ),
        (
            f"{19.22 / 0.19223:.3f}",
            ("CEGH_FM22", CEGH, "2019-03"),
            "means rounded first, decimals: 2",
        ),
        (
            naive.cegh_fm22(ROWS, date(2019, 2, 1)),
            ("CEGH_FM22", MARKET, MARCH),
            "window a month early",
        ),
        (
            naive.rounded(naive.oegp(ROWS, date(2019, 4, 1)), 4),
            ("OEGP", MARKET, MARCH),
            "window a month late",
        ),
        (
            naive.rounded(naive.mean([p for part in PARTS for p in part]), 5),
            ("OEGP", MARKET, MARCH),
            "one pooled mean",
        ),
        (
            naive.rounded(
                naive.mean([Fraction(str(naive.rounded(naive.mean(p), 1))) for p in PARTS]), 5
            ),
            ("OEGP", MARKET, MARCH),
            "means rounded first, decimals: 1",
        ),
        (113.033, ("EWE_WPI", WPI, "H1/23"), "window a month early"),
        (97.55, ("EWE_WPI", WPI, "H1/23"), "n-1 and n-2 swapped"),
        (
            f"{6 * 7.6104333 / 14.907525 + 4 * 97.55 / 117.4:.4f}",
            ("EWE_EN", *EWE),
            "n-1 and n-2 swapped",
        ),
        (
            f"{6 * 14.907525 / 7.6104333 + 4 * 97.55 / 117.4:.4f}",
            ("EWE_EN", *EWE),
            "n-1 and n-2 swapped (WPI)",
        ),
        (
            f"{6 * 14.91 / 7.61 + 4 * 117.4 / 97.55:.4f}",
            ("EWE_EN", *EWE),
            "means rounded first, decimals: 2",
        ),
        (
            "28,34",
            ("GASINDEX_SCHEDULE", EWE_CLAUSE, EWE_TABLE, "1.1.2023"),
            "cut off instead of rounded",
        ),
    ],
)
def test_the_usual_slips(claimed, arguments, cause):
    found = check(claimed, *arguments)
    assert found["Verdict"] != "matches"
    assert found["Cause"].startswith(cause)


def test_what_cannot_be_checked():
    assert "claimed" in refused(udfs.gasindex_check, None, "EWE_EN", *EWE)
    assert "at a time" in refused(udfs.gasindex_check, 1, "EWE_WPI", WPI, [["H2/22", "H1/23"]])
    assert "Term THE" in refused(
        udfs.gasindex_check, 1, "GASINDEX_SCHEDULE", EWE_CLAUSE, EWE_TABLE, 2025
    )
