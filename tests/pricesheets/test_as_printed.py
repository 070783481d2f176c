"""Sheets as suppliers print them and clerks copy them. Values are made up, and results by hand."""

import pytest
from pricesheets.typed import cells, formula_sheet, monthly, value, warnings
from support import refused

from xl_gasindex import udfs

VALUES = {
    "G": (150, "2021=100"),
    "W": (120, "2020=100"),
    "Spot": (60, "EUR/MWh"),
    "Gas": ("4,2", "ct/kWh"),
    "A": (5, "ct/kWh"),
    "M": (76, "EUR/MWh"),
    "C": (45, "EUR/t"),
    "E": (100, "EUR"),
    **{"G0": 125, "W0": 96, "Spot0": 40, "Gas0": "3,5", "N": 8, "z": "30 %", "USt": 19},
    "eta": (80, "%"),
    "EP": "0,02 C",
}
PASSED_OVER = ("No formula uses this name", "only one of the two values has a unit")


def doubts(sheet, table=None, name="P", day="2024"):
    working = udfs.gasindex_explain("GASINDEX_PRICE", sheet, table, name, day)
    assert working[-1][0] != "Refused", working[-1]
    found = (row[4] for row in working if row[0] == "Warning")
    return " ".join(doubt for doubt in found if not any(words in doubt for words in PASSED_OVER))


def price_sheet(formula):
    rows = formula_sheet(formula, **VALUES)
    rows[1][2] = "ct/kWh"
    timing = [["Anpassung", "ab"], ["1.1.", "2024"], *[[None, None]] * len(VALUES)]
    return [row + more for row, more in zip(rows, timing, strict=True)]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("A × (0,5 G/125 + 0,5 W/96)", 6.125),
        ("A × (0,5 G/100 + 0,5 W/100)", 6.75),
        ("A × (0,5 G/G0 + 0,5 W/W0)", 6.125),
        ("A × (1 + 0,5 (G − 125)/125 + 0,5 (W − W0)/W0)", 6.125),
        ("A × MAX(G/125; W/96)", 6.25),
        ("A × (0,5 Spot/40 + 0,5 Gas/3,5)", 6.75),
        ("A × (0,5 Spot/Spot0 + 0,5 Gas/Gas0)", 6.75),
        ("5 × (0,4 + 0,6 Spot/40) + Gas", 10.7),
        ("5 × Spot/40 + Gas", 11.7),
        ("A × (40 % + 60 % G/100)", 6.5),
        ("(A × USt)/100 + A", 5.95),
        ("A × (1 − z) × (1 + USt %)", 4.165),
        ("A + 0,2 × C / 10", 5.9),
        ("A × 0,4 + A × 0,6 G/G0", 5.6),
        ("A + EP", 5.9),
        ("A / (eta/100) + A / eta × 100", 12.5),
        ("12,– × G/G0", 14.4),
    ],
)
def test_sound_sheets_are_taken_without_a_doubt(formula, expected):
    """Above all, a ratio has no unit, also where its base states none."""
    assert udfs.gasindex_price(price_sheet(formula), None, "P", "2024") == expected
    assert doubts(price_sheet(formula)) == ""


@pytest.mark.parametrize("formula", ["A + Spot/0,9", "A + Spot/100", "G/1,052 + W", "G/1,052 / W"])
def test_an_efficiency_or_a_chain_factor_keeps_the_unit(formula):
    assert "a row of its own" in refused(value, formula, **VALUES)


@pytest.mark.parametrize(
    ("formula", "warned"),
    [
        ("A + 10 %", "the number 0.1 here, not for a share of A"),
        ("N + 10 %", "not for a share of N"),
        ("A + USt", "the number 19 here"),
        ("WENN(G − G0 > 10 %; A; 1)", "not for a share of G"),
        ("E + E × USt", "'/ 100' missing"),
        ("Spot / 10 / eta", "'/ 100' missing"),
        ("N × USt", "'/ 100' missing"),
        ("A × (1 − z/100)", "30 % is 0.3 already"),
        ("WENN((G/G0 − 1) × 100 > 25 %; A; 1)", "If 25 is meant"),
        ("A + C", "A is in ct/kWh, and C in EUR/t"),
        ("M × G/100", "Is '× 0.1' missing?"),
        ("M × (0,4 + 0,6 G/G0)", "Is '× 0.1' missing?"),
        ("A × 0,4 + 0,6 G/G0", "brackets missing"),
        ("7,62 × 40 % G/G0 + 60 % W/W0", "brackets missing"),
    ],
)
def test_slips_in_copying(formula, warned):
    assert warned in doubts(price_sheet(formula))


@pytest.mark.parametrize("formula", ["A × G/G0 = 6,00", "A × G/G0 ≤ 15"])
def test_a_printed_result_or_limit_does_not_make_a_price_of_1(formula):
    assert "gives 1 or 0" in refused(udfs.gasindex_price, price_sheet(formula), None, "P", "2024")


def test_a_name_may_still_be_yes_or_no():
    assert value("G > 100", G=150) == value("(G + 1 = 151)", G=150) == 1


def test_a_unit_behind_a_formula_is_sent_to_its_column():
    assert "goes under Unit" in refused(value, "N × 2 [ct/kWh]", N=8)


def test_a_percentage_as_excel_stores_it():
    assert "typed 30 %" in doubts(formula_sheet("1 − z/100", z=(0.3, "%")))
    assert doubts(formula_sheet("1 − z/100", z=("0,3", "%"))) == ""


CHAIN = """
Name|Formel|Anpassung|ab|Zeitraum|Bedingung
P|100|1.1.|2020||{}
P|{}||2021
V||||aktuell
D|ÄNDERUNG(V)
"""
RISING = monthly(V=[100] * 12 + [106] * 12 + [108.12])  # by 6 % and by 2 %


@pytest.mark.parametrize(
    "rise",
    [
        "WENN(ÄNDERUNG(V) > 3 %; 3 %; ÄNDERUNG(V))",
        "WENN(D <= 3; RUNDEN(D; 1); 3 %)",
        "WENN(D > 9; 9 %; WENN(D > 3; 3 %; 1 × D))",
        "100 × WENN(D > 3; 3 %; D/100)",
    ],
)
def test_a_percentage_counts_as_the_other_branch_does(rise):
    sheet = cells(CHAIN.format("", f"ALT(P) × (1 + {rise}/100)"))
    assert udfs.gasindex_price(sheet, RISING, "P", [["2021", "2022"]]) == [[103, 105.06]]


def test_a_condition_that_stands_only_beside_the_starting_price():
    sheet = cells(CHAIN.format("D > 10", "ALT(P) × V/ALT(V)"))
    assert "Row 3 (P) has none" in doubts(sheet, RISING, day="2021")


@pytest.mark.parametrize(
    ("window", "mean"),
    [
        ("Juli bis Dezember 2020", 9.5),
        ("10/2020-09/2021", 15.5),
        ("Okt. 2020-Sept. 2021", 15.5),
        ("1. Halbjahr Vorjahr", 15.5),
        ("2. Halbjahr Vorvorjahr bis 1. Halbjahr Vorjahr", 12.5),
        ("Vorvormonat", 23),
        ("Jahresdurchschnitt 2021", 18.5),
        ("Mittelwert des Vorjahres", 18.5),
    ],
)
def test_windows_in_the_words_of_print(window, mean):
    sheet = cells(f"Name|Formel|Zeitraum\nV||{window}")
    assert udfs.gasindex_price(sheet, monthly(V=range(1, 25)), "V", "1.1.2022") == mean


def bill(rows, customers="Kunde|Verbrauch|Leistung\nA|10000|20"):
    sheet = cells(f"Name|Formel|Einheit|Menge|Anpassung|ab\n{rows}\nUSt|19")
    for row in sheet[1:]:
        row[4:] = ["laufend", "2024"] if row[3] else [None, None]
    return sheet, None, cells(customers) if isinstance(customers, str) else customers, 2024, 2024


@pytest.mark.parametrize(
    ("unit", "net"),
    [
        *((unit, 200) for unit in ("EUR/kW a", "€/kWa", "EUR/kW p.a.", "€ je kW jährlich")),
        ("EUR/(l/h)/a", 200),
        ("EUR/kW mtl.", 2400),
    ],
)
def test_units_of_time_in_the_words_of_print(unit, net):
    assert udfs.gasindex_bill(*bill(f"P|10|{unit}|Leistung"))[1][1] == net


@pytest.mark.parametrize(
    ("rows", "warned"),
    [
        ("P|10|ct/kWh|MAX(Leistung; 5)", "this quantity is in kW"),
        ("P|10|EUR/kW/a|Verbrauch", "this quantity is in kWh"),
        ("P|10|EUR/a|ZONE(Verbrauch; 5000)", "this quantity is in kWh"),
        ("P|10|ct/kWh|1", "is a count"),
        ("P|10|EUR/kW/a|WENN(Leistung > 16; 1; 0)", "is a count"),
        ("P|10|EUR/10 kW/a|Leistung", "this quantity is in kW"),
        ("P|10|EUR/MWh|Verbrauch/1000", "1000 one too many"),
        ("P|9|ct/kWh|Verbrauch\nS|P + 1|ct/kWh|Verbrauch", "P is billed twice"),
        ("P|9|ct/kWh|Verbrauch\nS|P × (1 + USt/100)|ct/kWh|Verbrauch", "P is billed twice"),
    ],
)
def test_a_quantity_that_does_not_fit_its_price(rows, warned):
    assert warned in warnings("GASINDEX_BILL", *bill(rows))


@pytest.mark.parametrize(
    "rows",
    [
        "P|10|ct/kWh|Leistung × 1800\nG|10|EUR/kW/a|Verbrauch/1800",
        "P|10|ct/kWh|WENN(Leistung > 16; Verbrauch; 0)\nG|10|EUR/a|WENN(Verbrauch > 5000; 1; 0)",
        "P|10|ct/kWh|Verbrauch\nR|-5 % × P|ct/kWh|Verbrauch\nG|9|EUR/kW/a|MAX(Leistung; 1)",
        "P|10|ct/kWh|Verbrauch\nR|MAX(12 − P; 0)|ct/kWh|Verbrauch\nG|9|EUR/a|Leistung",
    ],
)
def test_quantities_that_fit(rows):
    assert warnings("GASINDEX_BILL", *bill(rows)) == ""


@pytest.mark.parametrize(
    ("constant", "customer", "warned"),
    [
        ("10|ct/kWh", ["B", 1, 95], "The customer has 95, and the sheet 10"),
        ("5 %", ["B", 1, 10], "The customer has 10, and the sheet 0.05"),
        ("5|%", ["B", 1, 0.1], "typed 10 %"),
        ("10|ct/kWh", ["Summe", 1, None], "a row of sums"),
        ("10|ct/kWh", ["B", 1, "95 EUR/MWh"], None),
        ("5 %", ["B", 1, "10 %"], None),
        ("100|EUR/a", ["Summer", 1, 5000], None),
    ],
)
def test_slips_in_the_list_of_customers(constant, customer, warned):
    customers = [["Kunde", "Verbrauch", "K"], ["A", 1, None], customer]
    found = warnings("GASINDEX_BILL", *bill(f"P|K|ct/kWh|Verbrauch\nK|{constant}", customers))
    assert warned in found if warned else found == ""
