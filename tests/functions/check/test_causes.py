"""The slips of price sheets, and the rule against causes that fit by chance."""

from datetime import date

import naive
import pytest
from functions.check.checking import cells, check, price_of

from examples import example
from xl_gasindex.functions.check import causes

REBASED = cells("""Name|Formel|Einheit|Anpassung|Rundung|ab|Zeitraum|Menge
    AP|80 × I/I0 + CO2/5|EUR/MWh|1.1.|2|1.1.2023||Verbrauch
    I||2015=100||||Vorjahr
    I||2021=100|||1.1.2024|Vorjahr
    I0|105,0|2015=100
    I0|97,2|2021=100|||1.1.2024
    CO2|30||||1.1.2023
    CO2|45||||1.1.2024
    USt|7||||1.10.2022
    USt|19||||1.4.2024""")
CHAINED = cells("""Name|Formel|Einheit|Anpassung|Rundung|ab|Zeitraum
    AP|80|EUR/MWh|1.1.|2|1.1.2023
    AP|ALT(AP) × I/ALT(I)||||1.1.2024
    I||2015=100||||Vorjahr
    I||2021=100|||1.1.2024|Vorjahr""")
TABLE = cells("""Jahr|I (2015=100)|I (2021=100)
    2022|118,8|110,0
    2023|130,7|121,0""")
AP = 80 * 121 / 97.2 + 9


@pytest.mark.parametrize(
    ("sheet", "claim", "cause"),
    [
        (REBASED, 80 * 121 / 105 + 9, "the old base after a rebasing (I0)"),
        (CHAINED, 80 * 121 / 118.8, "the old base after a rebasing"),
        (REBASED, AP * 1.07, "gross for net (7 % VAT)"),
        (REBASED, 80 * 130.7 / 97.2 + 9, "the old series after a rebasing (I)"),
        (REBASED, AP * 1.19, "gross for net (19 % VAT)"),
        (REBASED, AP / 1.07, "net for gross (7 % VAT)"),
        (REBASED, 80 * 118.8 / 105 + 6, "the figure of the period before"),
        (REBASED, AP - 3, "the value of the period before (CO2)"),
        (REBASED, 80 * 110 / 97.2 + 9, "the value of the period before (I)"),
    ],
)
def test_the_slips_of_price_sheets(sheet, claim, cause):
    found = check(f"{claim:.2f}", "GASINDEX_PRICE", sheet, TABLE, "AP", "1.1.2024")
    assert (found["Verdict"], found["Cause"]) == ("differs", cause)


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        (488.66 + 597.25, "net for gross"),
        (1085.9 * 1.07, "the value of the period before (USt)"),
    ],
)
def test_the_slips_of_a_bill(claim, cause):
    customers = [["Kunde", "Verbrauch"], ["A", 10000]]
    found = check(f"{claim:.2f}", "GASINDEX_BILL", REBASED, TABLE, customers, 2024, 2024)
    assert found["Cause"] == cause


def test_meerbuschs_mean_is_cut_off():
    name, sheet, *others = price_of("meerbusch", "Brutto", "1.10.2018")
    assert check("4,56", name, sheet, *others)["Verdict"] == "matches"
    assert "not rounded as the sheet says (EGIX)" in check("4,57", name, sheet, *others)["Cause"]
    uncut = [[cell.replace("2 abschneiden", "") for cell in row] for row in sheet]
    assert "means cut off first, decimals: 2" in check("4,56", name, uncut, *others)["Cause"]


def tigas(odd_price=None):
    rows = [r for r in naive.market(1, date(2020, 9, 1), date(2022, 2, 28)) if r[2] == 12]
    rows = [
        (day, *contract, odd_price if odd_price and day == date(2021, 6, 1) else 30 + price / 10)
        for day, *contract, price in rows
    ]
    return rows, ("TIGAS_PRICE", naive.as_table(rows), "Q2/22")


def test_no_mistake_is_named_where_every_claim_would_get_one():
    rows, arguments = tigas()
    ours = naive.tigas(rows, date(2022, 4, 1))
    claims = (f"{float(ours) + n / 1000:.3f}" for n in range(-15, 16))
    named = {check(claim, *arguments).get("Cause", "") for claim in claims}
    assert all("round" in cause or "cut off" in cause for cause in named - {""})


def test_a_missing_day_is_named_where_it_stands_out():
    rows, arguments = tigas(odd_price=140)
    claim = naive.tigas([row for row in rows if row[0] != date(2021, 6, 1)], date(2022, 4, 1))
    assert check(f"{float(claim):.3f}", *arguments)["Cause"] == "a day missing: 2021-06-01"


TWO_WINDOWS = cells("""Name|Formel|Anpassung|Rundung|ab|Zeitraum
    AP|G/2 + W/2|1.1.|2|1.1.2023
    G|||||12-1
    W|||||12-1""")


def two_series(gas_slope, heat_slope):
    """From November 2021. A window that is moved by a month moves its mean by the slope."""
    rows = [
        [
            f"{(n + 10) % 12 + 1:02}/{2021 + (n + 10) // 12}",
            100 + n * gas_slope,
            90 + n * heat_slope,
        ]
        for n in range(14)
    ]
    return "GASINDEX_PRICE", TWO_WINDOWS, [["Monat", "G", "W"], *rows], "AP", "1.1.2023"


def test_one_window_of_two_is_a_month_off():
    arguments = two_series(5, 2)  # (132.5 + 103) / 2 = 117.75
    assert check("117,75", *arguments)["Verdict"] == "matches"
    assert check("115,25", *arguments)["Cause"] == "window a month early (G)"
    assert check("118,75", *arguments)["Cause"] == "window a month late (W)"


def test_the_months_that_could_be_missing_do_not_hide_a_moved_window():
    arguments = two_series(0.3, 0.3)  # 96.95. Any missing month moves it by 0.15 at most
    assert check("96,65", *arguments)["Cause"] == "window a month early"
    assert "Cause" not in check("96,83", *arguments)


def test_a_mistake_that_is_as_near_as_chance_is_not_named():
    table = [["Monat", "I"], ["01/2022", "100,03"], ["02/2022", "100,00"], ["03/2022", "100,06"]]
    arguments = "GASINDEX_MEAN", table, "03/2022", "1-0-1"
    assert "Cause" not in check("100,03", *arguments)
    assert check("100,030", *arguments)["Cause"] == "window a month early"


def test_slips_that_were_not_tried_count_against_a_cause(monkeypatch):
    arguments = "GASINDEX_PRICE", example("kufstein"), example("kufstein_reihen"), "AP", 2025
    table = [*arguments[2][:-1], ["Q2/2024", "167,0"]]  # 99.94
    near = "100,00", *arguments[:2], table, *arguments[3:]
    assert "the figure of the period before" in check(*near)["Cause"]
    monkeypatch.setattr(causes, "_MOST_STEPS", 0)
    monkeypatch.setattr(causes, "_RUNS_AT_LEAST", 0)
    assert "Cause" not in check(*near)
