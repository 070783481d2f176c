"""Formulas as printed: what they come to, and how a mistake is pointed at."""

import random

import pytest
from pricesheets.typed import cells, formula_sheet, value, warnings
from support import refused

from xl_gasindex import GasIndexError, udfs

NAMES = {"AP0": 8, "G": 150, "G0": 100, "Z": 3, "z": "0,25"}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("AP0 × (0,4 + 0,6 G/G0)", 10.4),
        ("P = AP₀ · [0,4 + 0,6 · G : G_0]", 10.4),
        ("AP_neu = AP_0 (40 % + 60% x G ÷ G₀)", 10.4),
        ("=AP0*{0.4+0.6*G/G0}", 10.4),
        ("AP0 X (1/3 + 2/3 G/G0) × 3", 32),
        ("⅓ G + ½ G0", 100),
        ("Z − z", 2.75),
        ("P(t) = Z − z", 2.75),
        ("2Z(1 + z)(1 – z)", 5.625),
        ("10 - 4 - 3", 3),
        ("24 / 4 / 2", 3),
        ("24 / 4 * 2", 12),
        ("-Z × -2 + +1", 7),
        ("Z %", 0.03),
        ("3.400 × 0,5", 1700),
        ("1.234,5 + 1.000.000", 1001234.5),
        ("1,005 × 2", 2.01),
        ("RUNDEN(1,005; 2)", 1.01),
        ("runden(-2,5; 0)", -3),
        ("ROUND(1250; -2)", 1300),
        ("ABRUNDEN(-1,239; 2) + ROUNDDOWN(1,5; 0)", -0.23),
        ("AUFRUNDEN(1,231; 2) + ROUNDUP(2; 1)", 3.24),
        ("RUNDEN(1/3; 12)", 0.333333333333),
        ("MIN(G; G0; 120) + MAX(Z; z)", 103),
        ("ABS(z − Z) + ABS(Z)", 5.75),
        ("WENN(0,1 + 0,7 >= 0,8; 1; 2)", 1),
        ("IF(G < G0; 1/0; 2)", 2),
        ("(Z = 3) + 2 (Z <> 3) + 4 (Z ≤ 3) + 8 (Z < 3) + 16 (Z ≥ 3) + 32 (Z > 3)", 21),
        ("UND(Z > 1; z > 1) + 2 ODER(Z > 1; z > 1) + 4 AND(Z; z) + 8 OR(Z < 1)", 6),
    ],
)
def test_spellings(formula, expected):
    assert value(formula, **NAMES) == expected


def test_a_name_may_be_x_or_spelled_like_a_function():
    assert value("2 x + Min * Alt", x=3, Min=4, Alt=5) == 26
    assert "name or the sign for times" in refused(value, "2 x Z", x=3, Z=1)


@pytest.mark.parametrize(
    ("formula", "place", "cause"),
    [
        ("AP0 × G/GO", "G/▸GO", "no name 'GO'. The nearest is G0"),
        ("ap0", "▸ap0", "The nearest is AP0"),
        ("AP0 × (0,4 + G", "× ▸(0,4", "not closed"),
        ("AP0 × [G + 1)", "▸[G", "']' is missing"),
        ("G + 1)", "1▸)", "never opened"),
        ("G +", "+▸", "is missing here"),
        ("G × × 2", "× ▸× 2", "is missing here"),
        ("G/G0 0,4", "▸0,4", "sign such as +"),
        ("G/G0 (1 + z)", "▸(1", "above or below the line"),
        ("G/2 Z", "▸Z", "above or below the line"),
        ("MAX(G, G0)", "G▸,", "Separate arguments"),
        ("RUNDEN(G/3,2)", "▸RUNDEN", "has 1 arguments here, and takes at least 2"),
        ("ABS(1; 2)", "▸ABS", "at most 1"),
        ("RUNDEN(G; 1,5)", "▸1,5", "whole number"),
        ("RUNDEN(G; 13)", "▸13", "whole number"),
        ("1 < Z < 5", "▸< 5", "two values at a time"),
        ("Z^2", "▸^", "no part of a formula"),
        ("G²", "▸²", "no part of a formula"),
        ("1; 2", "▸;", "cannot stand here"),
        ("__import__('os')", "▸_", "no part of a formula"),
        ("G / (Z − 3)", "▸(Z", "divides by it"),
        ("G = 2 Z", "▸G", "formula of G"),
        ("1,2,3", "▸1,2,3", "a number"),
        ("0.4 × 7,625", "▸7,625", None),
        ("ZONE(G; 1)", "▸ZONE", "belongs under Quantity"),
        ("P + 1", "▸P", "circle: P → P"),
        ("ALT(G)", "▸ALT", "no single price"),
        ("(" * 31 + "1" + ")" * 31, "▸(1", "30 levels"),
        ("1+" * 500 + "1", "▸1", "1,000 characters"),
    ],
)
def test_a_mistake_names_its_row_and_place(formula, place, cause):
    names = NAMES if cause else {}
    message = refused(value, formula, **names)
    assert "Row 2 (P), Formula" in message and place in message
    assert (cause or "decimal or thousands") in message


def test_the_limits_themselves_are_allowed():
    assert value("(" * 30 + "1" + ")" * 30) == 1
    assert value("1+" * 499 + "11") == 510
    assert value("MIN(9; 1 + -" * 30 + "1" + "% × 1 > 0)" * 30) == 1


@pytest.mark.parametrize(
    "formula",
    [
        "A + B",
        "0,5 A − 0,5 B",
        "A > B",
        "MAX(A; B)",
        "0,4 A/B",
        "A × 0,4 / B",
        "A2 × B/A",
        "A2 × RUNDEN(B; 2)/A",
        "(B + 6) / A",
        "A + B/100",
        "A + 0,1 B",
        "B × 1,12 + 1,43 ct/kWh",
        "0,4 I/J",
        "A × (0,6 + 0,4 I/J)",
        "I × A / J",
        "I − J",
    ],
)
def test_units_of_one_kind_that_differ_are_not_mixed(formula):
    names = {"A": (5, "ct/kWh"), "A2": (6, "ct/kWh"), "B": (40, "EUR/MWh")}
    names |= {"I": (120, "2015=100"), "J": (100, "2020 = 100")}
    assert "a row of its own" in refused(value, formula, **names)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("A + B/10", 9),
        ("(B + 10) / 10 + A", 10),
        ("A × 10 − B", 10),
        ("A × B/B0", 10),
        ("B × A / B0", 10),
        ("A × N/B0", 7.5),
        ("A + 0,2 × C / 10", 5.9),
        ("A × (B − B0)/B0", 5),
    ],
)
def test_printed_conversions_and_ratios_are_taken(formula, expected):
    rows = formula_sheet(
        formula, A=(5, "ct/kWh"), B=(40, "€/MWh"), B0=(20, "EUR/MWh"), C=(45, "EUR/t"), N=30
    )
    rows[1][2] = "ct/kWh"
    assert udfs.gasindex_price(rows, None, "P", "2024") == expected


def test_a_typed_number_is_converted_to_its_rows_unit():
    assert value("A", A=("76,2 EUR/MWh", "ct/kWh")) == 7.62
    assert value("A", A="-30 %") == -0.3
    assert "Row 3 (A)" in refused(value, "A", A=("3 EUR/t", "ct/kWh"))


@pytest.mark.parametrize("rate", [19, "19", "19 %", "19%"])
def test_vat_counts_in_percent(rate):
    assert value("100 × (1 + USt/100)", USt=rate) == value("100 × (1 + USt %)", USt=rate) == 119
    assert value("100 × (1 + 0,01 USt) + (USt = 19 %)", USt=rate) == 120


@pytest.mark.parametrize("formula", ["5 × (1 + USt)", "5 × (100 % + USt)", "1 − RUNDEN(USt; 0)"])
def test_a_rate_in_percent_is_not_added_to_one(formula):
    assert "counts in percent" in refused(value, formula, USt=19)


@pytest.mark.parametrize("rate", [0.19, "0,19", 100, -19])
def test_vat_as_a_fraction_is_refused(rate):
    assert "Write 19 for 19 %" in refused(value, "USt", USt=rate)


@pytest.mark.parametrize(
    ("formula", "names", "warned"),
    [
        ("8 × (0,4 + 0,5 G/G0)", {}, "add up to 0.9"),
        ("8 × (0,333 G/G0 + 0,333 G/90 + 0,333 G/100)", {}, "add up to 0.999"),
        ("8 × (0,5 × (0,1 + 0,8 G/G0) + 0,5 G/G0)", {}, "add up to 0.9"),
        ("8 × (RUNDEN(0,4 G/G0; 4) + 0,7)", {}, "add up to 1.1"),
        ("8 × (a + b G/G0)", {"a": "0,3", "b": "60 %"}, "add up to 0.9"),
        ("8 × F", {"F": "0,4 + 0,5 G/G0"}, "add up to 0.9"),
        ("8 × (0,4 + 0,5 R)", {"R": "G/G0"}, "add up to 0.9"),
        ("G + G0", {"H": 1}, "Row 5 (H): No formula uses this name"),
        ("8 × G/G0", {"G0": 15}, "more than 8 times"),
        ("8 × (0,5 + 0,5 G/1500) + G0", {}, "more than 8 times"),
        ("8 × G/G0", {"G0": (100, "2020=100")}, "only one of the two values has a unit"),
        ("G/G0 × 3.400", {}, "Nothing settles"),
        ("A × USt + G + G0", {"A": (5, "ct/kWh"), "USt": 19}, "'/ 100' missing"),
        ("G + G0 + (USt > 0,07)", {"USt": 19}, "For 7 %, write 7"),
    ],
)
def test_doubts(formula, names, warned):
    sheet = formula_sheet(formula, **({"G": 150, "G0": 100} | names))
    assert warned in warnings("GASINDEX_PRICE", sheet, None, "P", "2024")


@pytest.mark.parametrize(
    ("formula", "names"),
    [
        ("8 × (1/3 G/G0 + 1/3 G/90 + 1/3 G/100)", {}),
        ("8 × (1 + 0,5 × (G/G0 − 1))", {}),
        ("8 × (40 + 60 G/G0) / 100", {}),
        ("8 × (0,5 + (0,3 G/G0 + 0,2 G/G0))", {}),
        ("8 × (a + b G/G0)", {"a": "1 − b", "b": "0,6"}),
        ("8 × (K + M)", {"K": "0,1 + 0,4 G/G0", "M": "0,5 G/G0"}),
        ("(G/10 + 0,43) × 1,19 + G0", {}),
        ("G / 9,8453 × 1,4 + G0", {}),
    ],
)
def test_sound_formulas_raise_no_doubt(formula, names):
    sheet = formula_sheet(formula, **({"G": 150, "G0": 100} | names))
    assert warnings("GASINDEX_PRICE", sheet, None, "P", "2024") == ""


def test_a_ratio_beyond_200_is_refused():
    assert "200 times" in refused(value, "G/G0", G=3412, G0="3,4")


@pytest.mark.parametrize(
    ("formula", "warned"), [("S × 1,12 + 1,43", True), ("S × 0,112", False), ("S / 10", False)]
)
def test_a_result_that_was_not_converted(formula, warned):
    sheet = cells(f"Name|Formel|Einheit\nP|{formula}|ct/kWh\nS|85|EUR/MWh")
    assert ("converts nothing" in warnings("GASINDEX_PRICE", sheet, None, "P", "2024")) is warned


def test_any_text_gives_a_value_or_a_refusal():
    chance = random.Random(11)
    atoms = [*NAMES, "0", "2", "0,4", "30 %", "1/3", "3.400", "999999999", "5 ct/kWh", "USt"]
    noise = [*"()[]{};,.%=<>+-−×·*/:x_'\"\\^€²½\0\n ", "ALT", "WENN(", "1e9", "#NV", "٣", "P"]

    def expression(depth):
        if not depth or chance.random() < 0.25:
            return chance.choice(atoms)
        shape = chance.choice(
            [
                *(f"{{}} {sign} {{}}" for sign in "+−×/"),
                *("({}) ({})", "-({} > {})", "MAX({}; {})", "RUNDEN({} + {}; 2)", "[{} / {}] %"),
                "WENN({0} < 5; {1}; {0})",
            ]
        )
        return shape.format(expression(depth - 1), expression(depth - 1))

    values = 0
    for _ in range(3000):
        text = expression(3)
        for _ in range(chance.choice([0, 0, 1, 3])):
            at = chance.randrange(len(text) + 1)
            text = text[:at] + chance.choice(noise) + text[at + chance.randrange(2) :]
        try:
            assert isinstance(value(text, **NAMES, USt=19), float)
            values += 1
        except GasIndexError as error:
            assert "Row 2" in str(error) and str(error.spoken("de"))
    assert 1000 < values < 2500
