"""A claim's digits and unit, and which figure it is held against."""

import pytest
from functions.check.checking import WITHIN, cells, check, price_of, verdicts
from support import figures, refused

from examples import CALLS, EWE_CLAUSE, EWE_TABLE, example, figure_in
from xl_gasindex import udfs
from xl_gasindex.functions.catalogue import METHODS

KUFSTEIN = price_of("kufstein", "AP", "1.1.2025")
SCHEDULE = "GASINDEX_SCHEDULE", EWE_CLAUSE, EWE_TABLE, "1.1.2023"  # 28.3457
WINNENDEN = "GASINDEX_SHARES", example("winnenden"), None, "AP", "1.1.2022"
NEU_SW = "GASINDEX_BILL", example("neu_sw"), None, example("neu_sw_kunden"), 2020, 2020
CEGH = "CEGH_FM22", figures("cegh_2019"), "2019-03"


@pytest.mark.parametrize("name", sorted(METHODS.keys() - {"GASINDEX_INSPECT"}))
def test_every_figure_can_be_checked(name):
    ours = figure_in(name, getattr(udfs, name.lower())(*CALLS[name]))
    assert verdicts([ours, ours * 1.5], name, *CALLS[name]) == ["matches", "differs"]


def test_a_number_is_compared_at_two_decimals_or_more():
    assert verdicts([28.3, "28,3", "28,30", 28.35], *SCHEDULE) == ["differs", "matches"] * 2


def test_a_number_is_compared_at_the_decimals_of_the_sheet():
    stadtroda = price_of("stadtroda", "EP", "1.1.2024", series=False)
    assert verdicts([0.02, 0.01618], *stadtroda) == ["differs", "matches"]


def test_four_digits_of_a_number_are_enough():
    ewe = "GASINDEX_PRICE", example("ewe"), EWE_TABLE, "AP", "1.1.2023"
    assert check("28,3456", *ewe)["Difference"] == 0
    assert verdicts([28.3, 28.35, 28.346, 28], *ewe) == ["differs", "matches", "matches", "differs"]
    assert check(28.35, *ewe, "decimals=4")["Verdict"] != "matches"


def test_a_number_that_differs_only_by_its_lost_zeros_says_so():
    hamburg = price_of("hamburg", "EP_Haushalte", "1.7.2019", series=False)  # 0.293
    found = check(0.29, *hamburg)
    assert found["Verdict"] == "differs" and "printed as 0.29" in found["Remark"]
    assert "Remark" not in check(0.3, *hamburg)


@pytest.mark.parametrize(
    ("claim", "arguments", "decimals", "between"),
    [
        ("0,1 EUR/kWh", KUFSTEIN, -2, "50 and 150"),
        ("96", KUFSTEIN, 0, "95.5 and 96.5"),
        ("-4 %", KUFSTEIN, 0, "-4.5 and -3.5"),
        (0.02, ("GASINDEX_ADJUST", 0.01618, 1, 100, 100), 2, "0.015 and 0.025"),
    ],
)
def test_a_match_on_few_digits_says_how_little_it_proves(claim, arguments, decimals, between):
    found = check(claim, *arguments)
    assert (found["Verdict"], found["Decimals compared"]) == ("matches", decimals)
    assert f"between {between}" in found["Remark"]


@pytest.mark.parametrize("claim", ["95,87", 95.87, "9,587 ct/kWh", "-4,13 %", "-4,13 Prozent"])
def test_a_match_on_all_digits_needs_no_remark(claim):
    found = check(claim, *KUFSTEIN)
    assert found["Verdict"] == "matches" and "Remark" not in found


def test_a_fall_without_its_minus():
    assert "Only the sign" in check("4,13 v. H.", *KUFSTEIN)["Remark"]
    assert "Remark" not in check("4,23 %", *KUFSTEIN)


@pytest.mark.parametrize("claim", ["1.050", "1.050 €", "1,050"])
def test_our_figure_settles_a_thousands_separator(claim):
    found = check(claim, "GASINDEX_ADJUST", "1000 EUR", 1, 105, 100)
    assert (found["Verdict"], found["Claimed"]) == ("matches", 1050)
    assert found["Warning"] == f"The claim '{claim}' is read as 1050, with a thousands separator."
    assert check(claim, "GASINDEX_ADJUST", 1, 1, 105, 100)["Claimed"] == 1.05


def test_a_claim_that_speaks_of_vat_is_told_what_to_do():
    assert "gross price" in refused(udfs.gasindex_check, "114,09 EUR/MWh brutto", *KUFSTEIN)


def test_an_index_is_called_one_in_a_refusal():
    assert "which is an index." in refused(udfs.gasindex_check, "19,223 EUR/MWh", *CEGH)


def test_a_figure_that_is_cut_off_does_not_match_its_rounding():
    meerbusch = price_of("meerbusch", "EGIX", "1.10.2018")  # 2.1965
    assert verdicts(["2,19", "2,20", "2,1965"], *meerbusch) == ["matches", "differs", "matches"]


def test_a_claim_is_converted():
    claims = ["9,587 ct/kWh", "9,59 ct/kWh", "95,87 €/MWh", "26,63 EUR/GJ", "95,87 ct/kWh"]
    assert verdicts(claims, *KUFSTEIN) == [*["matches"] * 4, "differs"]
    assert check("149,08 EUR/MWh", "EWE_THE", EWE_TABLE, "H1/23")["Verdict"] == "matches"
    adjust = "GASINDEX_ADJUST", "7,62 ct/kWh", *CALLS["GASINDEX_ADJUST"][1:]
    assert verdicts(["145,1 EUR/MWh", "14,51 EUR/MWh"], *adjust) == ["matches", "differs"]


@pytest.mark.parametrize(
    ("claim", "arguments"),
    [
        ("95,87 EUR/kW/a", KUFSTEIN),
        ("95,87 CHF/MWh", KUFSTEIN),
        ("100 EUR/MWh", CEGH),
        ("92,86 EUR", WINNENDEN),
    ],
)
def test_a_unit_that_cannot_be_compared_is_refused(claim, arguments):
    assert "cannot be compared" in refused(udfs.gasindex_check, claim, *arguments)


def test_a_unit_that_cannot_be_checked_is_a_warning():
    found = check("28,35 ct/kWh", *SCHEDULE)
    assert found["Verdict"] == "matches" and "has no unit" in found["Warning"]
    assert "no unit" in refused(udfs.gasindex_check, "28,35 ct/kWh", *SCHEDULE, "warnings=refuse")


@pytest.mark.parametrize(
    "arguments",
    [
        KUFSTEIN,
        ("GASINDEX_PRICES", *KUFSTEIN[1:3], "30.6.2025"),
        ("GASINDEX_ADJUST", 100, 1, 160.2, 167.1),
    ],
)
def test_a_percentage_is_held_against_the_change(arguments):
    found = check("−4,23 %", *arguments)
    assert found["Verdict"] == "differs"
    assert found["Our figure"] == pytest.approx(-4.13, abs=0.001)
    assert found["Compared"].startswith("change in %") and "from 100 to 95.87" in found["Compared"]
    assert verdicts(["-4,13%", "4,13 %", "95,87 %"], *arguments) == ["matches", *["differs"] * 2]


def test_the_change_of_a_schedule_and_of_a_published_price():
    assert check("+65,67 %", *SCHEDULE)["Verdict"] == "matches"
    found = check("19,25 %", "TTF_YEAR", figures("ttf_2013_2018"), 2019)  # 20.313 / 17.034
    assert found["Verdict"] == "matches" and "Cal-18" in found["Compared"]


def test_the_rate_of_the_formula_counts_as_well_as_that_of_the_rounded_prices():
    adjust = "GASINDEX_ADJUST", 5, 1, 1602, 1671, "decimals=2"  # 4.79
    claims = ["-4,13 %", "-4,20 %", "-4,16 %"]
    assert verdicts(claims, *adjust) == ["matches", "matches", "differs"]


def test_a_price_that_stays_has_not_changed():
    sheet = "GASINDEX_PRICE", example("statistik_austria"), example("statistik_austria_reihen"), "P"
    assert verdicts(["5,0 %", "0 %"], *sheet, "1.1.2023") == ["matches", WITHIN]
    assert verdicts(["5,0 %", "0 %"], *sheet, "1.8.2022") == ["differs", "matches"]


@pytest.mark.parametrize("arguments", [price_of("kufstein", "AP", "1.1.2024"), NEU_SW])
def test_a_percentage_needs_a_price_before(arguments):
    assert "no price goes before" in refused(udfs.gasindex_check, "3 %", *arguments)


def test_a_figure_that_is_a_percentage():
    assert verdicts(["92,86 %", "92,86", "40 %"], *WINNENDEN) == ["matches", "matches", "differs"]
    assert check("100.000%", *CEGH)["Verdict"] == "matches"


@pytest.mark.parametrize(
    ("number", "percent", "verdict", "arguments"),
    [
        (-0.0423, -4.23, "differs", KUFSTEIN),
        (-0.0413, -4.13, "matches", KUFSTEIN),
        ("-4,23", -4.23, "differs", KUFSTEIN),
        (0.6567, 65.67, "matches", SCHEDULE),
        (0.9286, 92.86, "matches", WINNENDEN),
        (1.0, 100, "matches", CEGH),
    ],
)
def test_a_cell_formatted_as_a_percentage(number, percent, verdict, arguments):
    found = check(number, *arguments)
    assert (found["Verdict"], found["Claimed"]) == (verdict, percent)
    assert "is read as" in found["Warning"]


def test_a_small_price_is_no_percentage():
    found = check(0.9587, *KUFSTEIN)
    assert (found["Our figure"], "Warning" in found) == (95.87, False)


def test_the_figure_of_a_table_is_named():
    history = "GASINDEX_PRICES", example("meerbusch"), example("meerbusch_reihen"), "1.11.2018"
    assert check("3,83", *history)["Compared"] == "AP on 2018-11-01, in ct/kWh"
    assert check("92,86", *WINNENDEN)["Compared"].startswith("the fuel's share")
    found = check("2.131,34 €", *NEU_SW)  # 1,791.04 × 1.19
    assert found["Verdict"] == "matches"
    assert found["Compared"] == "gross amount for Musterrechnung, in EUR"


def test_the_option_show_leaves_the_figure_as_it_is():
    assert check("1791,04", *NEU_SW, "show=comparison")["Cause"] == "net for gross"
    history = "GASINDEX_PRICES", *KUFSTEIN[1:3], 2025, "show=details"
    assert check("95,87", *history)["Verdict"] == "matches"


def test_the_first_price_counts_where_another_has_stopped():
    sheet = cells("""Name|Formel|Anpassung|ab|Zeitraum
        GP|50|1.1.|1.1.2024
        AP|Holz|1.1.|1.1.2024
        Holz||||Q2 Vorjahr""")
    history = "GASINDEX_PRICES", sheet, example("kufstein_reihen"), "1.1.2026"
    assert verdicts([50, 51], *history) == ["matches", "differs"]


def test_the_sixth_row_is_the_cause_or_blank():
    rows = udfs.gasindex_check("95,90", *KUFSTEIN)
    assert [label for label, _ in rows[4:]] == [
        "Decimals compared",
        "",
        "Compared",
        "Inputs that give it",
    ]
    assert udfs.gasindex_check("100,00", *KUFSTEIN)[5][0] == "Cause"


@pytest.mark.parametrize("claim", ["-4,23", "-4,23%", "-4,23 %", "−4,23%"])
def test_a_negative_claim_on_the_command_line(cli, claim):
    status, out, _ = cli(
        "calc", "GASINDEX_CHECK", claim, "GASINDEX_ADJUST", "100", "1", "160,2", "167,1"
    )
    lines = [line.split() for line in out.splitlines()]
    assert (status, lines[1], lines[2]) == (0, ["Verdict", "differs"], ["Claimed", "-4.23"])
    assert all(lines)
