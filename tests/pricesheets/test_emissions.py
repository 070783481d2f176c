"""200 g/kWh at 45 EUR/t cost 9 EUR/MWh, which is 0.9 ct/kWh. The values are made up."""

import pytest
from pricesheets.typed import formula_sheet

from xl_gasindex import udfs

ROWS = {"CO2": (45, "EUR/t"), "A": (5, "ct/kWh"), "M": (50, "EUR/MWh"), "z": (20, "%")}


def outcome(formula, factor, unit="ct/kWh", **more):
    sheet = formula_sheet(formula, EF=factor, **ROWS, **more)
    sheet[1][2] = unit
    working = udfs.gasindex_explain("GASINDEX_PRICE", sheet, None, "P", "2024")
    doubts = " ".join(row[4] for row in working if row[0] == "Warning" and "emission" in row[4])
    return udfs.gasindex_price(sheet, None, "P", "2024"), doubts


@pytest.mark.parametrize(
    ("formula", "factor", "expected"),
    [
        ("EF × CO2 / 10", ("0,2", "t/MWh"), 0.9),
        ("0,1 × CO2 × EF", ("0,2", "kg CO2/kWh"), 0.9),
        ("EF × CO2 × 0,0001", (200, "g/kWh"), 0.9),
        ("EF × CO2 × 100", ("0,0002", "t/kWh"), 0.9),
        ("A + (1 − z/100) × EF × CO2 / 10", ("0,2", "t/MWh"), 5.72),
        ("A + EF × CO2 × (100 − z) / 1000", ("0,2", "t/MWh"), 5.72),
        ("A + 10 % × EF × CO2 / 10", ("0,2", "t/MWh"), 5.09),
        ("(M + EF × CO2) / 10", ("0,2", "t/MWh"), 5.9),
        ("RUNDEN(EF × CO2; 2) / 10 / 0,9", ("0,2", "t/MWh"), 1),
        ("A × EF/0,25 × CO2/30", ("0,2", "t/MWh"), 6),
    ],
)
def test_a_converted_emission_price_gives_no_warning(formula, factor, expected):
    assert outcome(formula, factor) == (expected, "")


@pytest.mark.parametrize(
    ("formula", "factor", "missing"),
    [
        ("EF × CO2", ("0,2", "t/MWh"), "0.1"),
        ("A + EF × CO2", ("0,2", "t CO₂/MWh"), "0.1"),
        ("(1 − z/100) × EF × CO2 / 1000", (200, "g/kWh"), "0.1"),
        ("EF × CO2 / 100", ("0,2", "kg/kWh"), "10"),
    ],
)
def test_an_unconverted_one_names_the_missing_factor(formula, factor, missing):
    assert f"Is '× {missing}' missing?" in outcome(formula, factor)[1]


def test_a_name_is_followed_to_its_product_or_its_power_of_ten():
    factor = "0,2", "t/MWh"
    assert "× 0.1" in outcome("A + EP", factor, EP="EF × CO2")[1]
    assert outcome("A + EP/10", factor, EP="EF × CO2") == (5.9, "")
    assert outcome("EF × CO2 × U", factor, U="0,1") == (0.9, "")
    assert outcome("EF × CO2", factor, "EUR/MWh") == (9, "")
