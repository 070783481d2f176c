"""The verdict "within input rounding"."""

import random
from fractions import Fraction

import pytest
from functions.check.checking import WITHIN, cells, check, price_of, verdicts

from examples import example
from xl_gasindex import udfs
from xl_gasindex.functions.check import search


def is_left_open(found):
    assert found["Verdict"] == "differs"
    return "Rounded inputs may explain" in found.get("Remark", "")


def test_verbunds_price_comes_with_the_input_that_gives_it():
    verbund = price_of("verbund", "AP", "1.11.2024")
    assert verdicts(["15,9531", "15,9532"], *verbund) == [WITHIN, "differs"]
    spot = Fraction(check("15,9531", *verbund)["Inputs that give it"].rpartition("= ")[2])
    assert round(spot, 4) == Fraction("12.9670")
    assert round(spot * Fraction("1.12") + Fraction("1.43"), 4) == Fraction("15.9531")


def test_a_cell_that_has_lost_its_zero_takes_the_digits_of_its_column():
    table = [["Monat", "Spot (ct/kWh)"], ["10/2024", 8.5575], ["11/2024", 12.967]]
    arguments = "GASINDEX_PRICE", example("verbund"), table, "AP", "1.11.2024"
    assert verdicts(["15,9531", "15,9533"], *arguments) == [WITHIN, "differs"]


def test_a_threshold_leaves_a_gap():
    sheet = example("statistik_austria"), example("statistik_austria_reihen"), "P", "1.1.2023"
    claims = ["1000,00", "1025,00", "1050,00", "1050,50", "1051,00"]
    expected = [WITHIN, "differs", "matches", "differs", WITHIN]
    assert verdicts(claims, "GASINDEX_PRICE", *sheet) == expected


def test_a_value_in_two_windows_moves_in_both():
    sheet = cells("""Name|Formel|Reihe|Zeitraum
        P|1000 × A/B
        A||Holz|Q2 Vorjahr
        B||Holz|Q2/2024""")
    arguments = "GASINDEX_PRICE", sheet, example("kufstein_reihen"), "P"
    assert check("1000,10", *arguments, "1.1.2025")["Verdict"] == "differs"
    assert check("1043,17", *arguments, "1.1.2024")["Verdict"] == WITHIN  # 1043.07


def test_each_dated_row_of_a_name_moves_by_itself():
    winnenden = price_of("winnenden", "AP", "1.1.2022", series=False)
    # 7.62 × (0.4 + 0.4 × 242.65 / 78.25 + 0.2 × 122.05 / 92.245) = 14.51614
    assert verdicts(["14,5161", "14,5162"], *winnenden) == [WITHIN, "differs"]


@pytest.mark.parametrize(
    ("formula", "rows", "verdict"),
    [
        ("100 × G/G0", "G|50,5\nG0|50,5", WITHIN),
        ("100 × G/50,5", "G|50,5", WITHIN),
        ("G × 2 − 1", "G|50,5||Brennstoff", WITHIN),
        ("Spot × 2 − 1", "Spot|50,5", WITHIN),
        ("P0 × 2 − 1", "P0|50,5", "differs"),
        ("100 × (a + b)", "a|0,4\nb|0,6", "differs"),
        ("100 × GSU/GSU0", "GSU|1,5||Kosten\nGSU0|1,5", "differs"),
        ("100 × Umlage", "Umlage|1,0||Brennstoff", "differs"),
        ("100 × L/L0", "L|17,5|EUR/h\nL0|17,5|EUR/h", "differs"),
        ("81 + USt", "USt|19,0", "differs"),
    ],
)
def test_index_values_are_rounded_and_constants_exact(formula, rows, verdict):
    sheet = cells(f"Name|Formel|Einheit|Rolle\nP|{formula}\n{rows}")
    assert check("100,02", "GASINDEX_PRICE", sheet, None, "P", 2024)["Verdict"] == verdict


def bills(count):
    customers = [["Kunde", "Verbrauch"], *([f"K{n}", "10000,5"] for n in range(count))]
    sheet = cells("""Name|Formel|Einheit|Anpassung|Rundung|ab|Menge
        AP|10 × G/G0|ct/kWh|1.1.|2|1.1.2024|Verbrauch
        G|50,0
        G0|50
        USt|0""")
    return "GASINDEX_BILL", sheet, None, customers, 2024, 2024


def test_a_bill_moves_only_in_the_steps_of_its_prices():
    assert verdicts(["1000,05", "1001,05", "1000,06", "1000,55"], *bills(1)) == [
        "matches",
        WITHIN,
        "differs",
        "differs",
    ]
    assert verdicts(["3003,15", "3001,15"], *bills(3)) == [WITHIN, "differs"]


def test_a_list_too_long_to_trace_is_left_open_only_near_our_figure():
    near, far = (check(claim, *bills(200)) for claim in ("200210,00", "210000,00"))
    assert is_left_open(near) and not is_left_open(far)


def long_chain(values):
    clause = cells("""Ausgangspreis|100||
        Gültig ab|1.1.2001
        Verfahren|verkettet
        Festanteil|0,4
        Rundung Preis|2
        Glied|Gewicht|Zeitraum
        I|0,6|1-0-1""")
    months = ([f"{n % 12 + 1:02}/{2000 + n // 12}", v] for n, v in enumerate(values, 11))
    return "GASINDEX_SCHEDULE", clause, [["Monat", "I"], *months], "1.1.2021"


def test_240_adjustments_on_inputs_with_more_digits():
    chance = random.Random(1)
    true = [100 + n / 4 + chance.uniform(-2, 2) for n in range(241)]
    name, *arguments = long_chain([f"{value:.4f}" for value in true])
    claim = getattr(udfs, name.lower())(*arguments)[-1][1]
    printed = long_chain([f"{value:.1f}" for value in true])
    assert verdicts([claim, claim + 20], *printed) == [WITHIN, "differs"]


def test_a_search_that_is_cut_short_says_so(monkeypatch):
    kufstein = price_of("kufstein", "AP", "1.1.2025")
    monkeypatch.setattr(search, "_MOST_STEPS", 1)
    assert is_left_open(check("95,90", *kufstein)) and not is_left_open(check("96,90", *kufstein))
