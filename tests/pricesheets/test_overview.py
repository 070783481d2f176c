"""The options show and charged, on figures worked out by hand."""

import pytest
from support import refused

from xl_gasindex import udfs

HEADINGS = [
    "Name",
    "Formel",
    "Einheit",
    "Anpassung",
    "Rundung",
    "ab",
    "bis",
    "Zeitraum",
    "Rolle",
    "Menge",
    "Bedingung",
]


def row(name, formula="", **cells):
    return [{"Name": name, "Formel": formula, **cells}.get(heading, "") for heading in HEADINGS]


AP = {"Einheit": "ct/kWh", "Anpassung": "1.1.; 1.7.", "Rundung": 2, "Menge": "Verbrauch"}
SHEET = [
    HEADINGS,
    row("AP", "AP0 × F", ab="1.1.2023", **AP),
    row("GP", "120", Einheit="EUR/a", Anpassung="laufend", ab="1.1.2023", Menge="1"),
    row("F", "0,5 G/100 + 0,5 L/20"),
    row("AP0", "10", Einheit="ct/kWh"),
    row("G", Zeitraum="aktuell", Rolle="Brennstoff"),
    row("L", "20"),
    row("L", "22", ab="1.7.2024"),
    row("USt", "7"),
    row("USt", "19", ab="1.4.2024"),
]
GAS = [["Monat", "G"], ["2023-01", 100], ["2023-07", 100], ["2024-01", 110], ["2024-07", 140]]
GAS += [["2024-05", 120], ["2024-06", 130]]


def details(day, sheet=SHEET):
    headings, *rows = udfs.gasindex_prices(sheet, GAS, day, "show=details")
    return {r[1] or r[0]: dict(zip(headings, r, strict=True)) for r in rows}


def picked(found, *columns):
    return [found[column] for column in columns]


def test_a_price_with_all_that_a_notice_states():
    found = details("2024-08-15")
    assert list(found) == ["AP", "GP", "F", "G", "L", "AP0", "USt", "Adjustment"]
    # From 10 × (0.55 + 0.5) to 10 × (0.7 + 0.55). Of the 2.00 ct, 1.50 are gas.
    assert picked(found["AP"], "Value", "Gross", "Old", "Old gross") == [12.5, 14.88, 10.5, 12.5]
    assert picked(found["AP"], "Fuel's share in %", "With numbers") == [75, "10 × 1.25"]
    assert found["F"]["With numbers"] == "0.5 × 140 / 100 + 0.5 × 22 / 20"
    assert picked(found["G"], "Kind", "Old", "Value") == ["Input", 110, 140]
    assert picked(found["GP"], "Since", "Old", "Change in %") == ["2023-01-01", 120, 0]
    assert found["AP0"]["Kind"] == "Base" and found["Adjustment"]["Since"] == "2024-07-01"


def test_a_new_vat_rate_is_an_adjustment():
    found = details("2024-04-01")
    assert found["Adjustment"]["Since"] == "2024-04-01"
    # 10.50 × 1.07 = 11.235 and 10.50 × 1.19 = 12.495 are both ties.
    assert picked(found["AP"], "Old", "Value", "Old gross", "Gross") == [10.5, 10.5, 11.24, 12.5]
    assert found["AP"]["Fuel's share in %"] == ""


def test_a_refused_price_leaves_the_others():
    found = details("2025-01-01")
    assert found["AP"]["Value"] == "#N/A" and "January 2025" in found["AP"]["Remark"]
    assert found["GP"]["Gross"] == 142.8


def test_without_vat_there_is_no_gross():
    found = details("2024-07-01", SHEET[:-2])
    assert found["AP"]["Gross"] == "" and "no row named VAT" in found["VAT"]["Remark"]


def test_warnings_are_rows():
    assert "X" in details("2024-07-01", [*SHEET, row("X", "1")])["Warning"]["Remark"]


def test_a_chain_shows_the_value_that_it_compares_with():
    chain = [
        HEADINGS,
        row("AP", "10", ab="1.7.2023", **AP),
        row("AP", "ALT(AP) × G/ALT(G)", ab="1.1.2024", Bedingung="ÄNDERUNG(G) < 20"),
        SHEET[5],
    ]
    assert picked(details("2024-01-01", chain)["G"], "Old", "Value") == [100, 110]
    kept = details("2024-07-01", chain)["AP"]
    assert picked(kept, "Value", "Old", "Since") == [11, 11, "2024-01-01"]
    assert "condition is not met" in kept["Remark"]


def bills(customers, options):
    return udfs.gasindex_bill(SHEET, GAS, customers, "2024-01-01", "2024-12-31", options)


@pytest.mark.parametrize("blank", [None, "", 0.0])
def test_bills_beside_those_of_the_year_before(blank):
    customers = [
        ["Kunde", "Verbrauch", "Verbrauch Vorjahr"],
        ["A", 6000, 5000],
        ["New", 6000, blank],
        ["Bad", "viel", 5000],
    ]
    headings, a, new, bad = bills(customers, "show=comparison")
    plain = bills([customer[:2] for customer in customers], "")[1]
    assert headings[-2:] == ["AP", "GP"] and a[1:4] + a[-2:] == plain[-3:] + plain[1:3]
    # 2023: 5,000 kWh at 10 ct and 120 EUR, with 7 %.
    assert a[4:7] == pytest.approx([663.4, a[3] - 663.4, (a[3] / 663.4 - 1) * 100])
    assert new[3:8] == [a[3], "", "", "", "No year before."]
    assert bad[3] == "#N/A" and "viel" in bad[7]


def test_a_part_of_the_year_is_compared_with_the_same_part():
    customers = [["Kunde", "Verbrauch", "bis"], ["A", 1000, "29.02.2024"]]
    # January and February 2023: 100.00 + 120 × 59 / 365 = 119.40, with 7 %.
    assert bills(customers, "show=comparison")[1][4] == 127.76


@pytest.mark.parametrize(
    ("charged", "more"),
    [
        ("AP 01.01.2024 11,50", 35),  # until ours changes: 583⅓ of 1,000 degree days, at 1 ct
        ("AP 2024-01-01 11.50 | AP 01.04.2024 10,50", 27),  # 450 of them
        ("AP 01.10.2024 135 EUR/MWh", 21.6),  # 360, from a day that is none of ours
        ("AP 01.07.2023 99", 0),
    ],
)
def test_a_charged_price_holds_until_the_next_or_until_ours_changes(charged, more):
    customers = [["Kunde", "Verbrauch"], ["A", 6000]]
    ours, theirs = (bills(customers, options)[1] for options in ("", f"charged={charged}"))
    assert theirs[1] - ours[1] == pytest.approx(more) and theirs[2] == ours[2]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("charged=AP 12", "a price, a day and a figure"),
        ("charged=Ap 01.01.2024 12", "nearest is AP"),
        ("charged=AP 01.01.2024 12 | AP 1.1.2024 13", "two figures for one day"),
        ("charged=F 01.01.2024 12; warnings=refuse", "F is not billed itself"),
        ("show=details", "It has show=comparison"),
    ],
)
def test_mistakes_in_the_options(options, cause):
    assert cause in refused(bills, [["Kunde", "Verbrauch"], ["A", 6000]], options)
