"""Each word and sign of a price sheet means what the reference says. All values are made up."""

from fractions import Fraction

import pytest
from pricesheets.typed import cells, history, monthly, value
from support import refused

from xl_gasindex import udfs
from xl_gasindex.pricesheets.sheet.settings import read_rounding, read_unit

MONTHS = monthly(2022, I=range(1, 37))  # January 2022 is 1, and December 2024 is 36


def spelled(meanings):
    return [(word, meant) for words, meant in meanings.items() for word in words.split("|")]


WINDOWS = {
    "Lieferjahr|laufendes Jahr|delivery year|current year": 30.5,
    "Vorjahr|previous year|last year|year before|prior year": 18.5,
    "Vorvorjahr|year before last|year before previous": 6.5,
    "Vormonat|previous month": 29,
    "Vorvormonat": 28,
    "April bis September Vorjahr": 18.5,
    "April bis Dezember Vorvorjahr": 8,
    "Januar bis März|Jan..Mär|Januar-März": 26,
    "Okt. bis Dezember 2023": 23,
    "Vorquartal|previous quarter": 26,
    "Lieferzeitraum|delivery|delivery period": 30.5,
    "Mai des Vorjahres|May of the previous year": 17,
}


@pytest.mark.parametrize(("window", "mean"), spelled(WINDOWS))
def test_windows_seen_from_june_2024(window, mean):
    sheet = f"Name|Formel|Anpassung|ab|Zeitraum\nP|I|1.6.; 1.8.|1.6.2024\nI||||{window}"
    assert history(sheet, MONTHS, "1.6.2024") == {"2024-06-01": [mean]}


@pytest.mark.parametrize("window", ["Vorjahr bis 2024", "15.1.2023 bis 31.3.2023"])
def test_a_window_that_is_half_understood_is_refused(window):
    sheet = cells(f"Name|Formel|Zeitraum\nI||{window}")
    assert window in refused(udfs.gasindex_price, sheet, MONTHS, "I", "2024")


TIMINGS = {
    "monatlich|monthly": range(1, 13),
    "vierteljährlich|quartalsweise|quarterly": [1, 4, 7, 10],
    "halbjährlich|half-yearly": [1, 7],
    "jährlich|yearly|annually|laufend|ongoing": [1],
    "jeweils zum 1. März|each 1 March": [1, 3],
}


@pytest.mark.parametrize(("timing", "months"), spelled(TIMINGS))
def test_the_days_of_adjustment(timing, months):
    days = history(f"Name|Formel|Anpassung|gültig ab\nP|1|{timing}|2024", None, "31.12.2024")
    assert list(days) == [f"2024-{month:02}-01" for month in months]


def test_a_day_in_no_month_is_refused():
    sheet = "Name|Formel|Anpassung|ab\nP|1|1. Quartal|2024"
    assert "1. Quartal" in refused(history, sheet, None, "2024")


ROUNDINGS = {
    "1|1 kaufmännisch|1 commercial": ("0.3", "0.2"),
    "1 abschneiden|1 abrunden|1 down": ("0.2", "0.2"),
    "1 aufrunden|1 up": ("0.3", "0.3"),
    "1 gerade|1 even": ("0.2", "0.2"),
    "keine|none|12": ("0.25", "0.21"),
    "ganze Zahl|whole": ("0", "0"),
}


@pytest.mark.parametrize(("word", "rounded"), spelled(ROUNDINGS))
def test_the_roundings_of_025_and_021(word, rounded):
    results = [read_rounding(word).apply(Fraction(number)) for number in ("0.25", "0.21")]
    assert results == list(map(Fraction, rounded))


@pytest.mark.parametrize(("cell", "rounded"), [(0.00005, "0.12345"), (1.0, "0.1"), (0.0, "0")])
def test_a_rounding_that_is_a_number_in_its_cell(cell, rounded):
    assert read_rounding(cell).apply(Fraction("0.123456")) == Fraction(rounded)


UNITS = {
    "Index|Punkte|Indexpunkte|points|Faktor|factor|1": "",
    "%|Prozent|percent": "%",
    "2020|2020 = 100": "2020=100",
    "ct/kWh Brutto": "ct/kWh brutto",
    "ct/kWh monatlich": "ct/kWh",
    "EUR p. a.|EUR jährlich|EUR im Jahr": "EUR/a",
    "EUR p. m.|EUR mtl.|EUR im Monat": "EUR/Monat",
    "Stück": "Stück",
}


@pytest.mark.parametrize(("word", "unit"), spelled(UNITS))
def test_units(word, unit):
    assert read_unit(word) == unit


def test_two_units_in_one_cell_are_refused():
    assert "one unit" in refused(read_unit, "ct/kWh oder EUR/MWh")


@pytest.mark.parametrize(
    ("sign", "truths"), spelled({"<=|=<|≤": [1, 1, 0], ">=|=>|≥": [0, 1, 1], "<>|≠": [1, 0, 1]})
)
def test_comparisons(sign, truths):
    assert [value(f"{left} {sign} 2") for left in (1, 2, 3)] == truths


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("{1 + 2} X 3", 9),
        ("+2 × ¾", 1.5),
        ("2 × 1/4 A_1", 4),
        ("P = A1", 8),
        (" + ".join(["(1)"] * 40), 40),
        ("2.000 + 0,5", 2000.5),
        ("USt + 2 × 5 %", 29),
        ("USt + (1 + 1) × 5 %", 29),
        ("USt + (1 × 2) × 5 %", 29),
        ("USt + (5 % + 5 %)", 29),
        ("USt + S", 24),
        ("USt + WENN(1; 5 %; 6 %)", 24),
        ("WENN(1; 5 %; USt) + 1 %", 6),
        ("WENN(1; 5 %; USt × 0,01)", 0.05),
        ("USt / 100 × 10 + 5 %", 1.95),
        ("P(t) = 2 A1", 16),
        ("1 + USt / 100 × 2", 1.38),
    ],
)
def test_formulas(formula, expected):
    assert value(formula, A1=8, USt=19, S="5 %") == expected


def test_vat_is_its_english_name_too():
    assert value("VAT + 1 %", VAT=19) == 20


@pytest.mark.parametrize("note", ["Hinweis", "Kommentar", "Anmerkung", "Remark", "Comment:"])
def test_notes_are_not_read(note):
    sheet = cells(f"Name|Formel|ab|gültig bis|{note}\nDie Preise\nP|1|2020\nP|2|2023|2023|3")
    assert udfs.gasindex_price(sheet, None, "P", [["31.12.2023", "2024"]]) == [[2, 1]]


def test_a_formula_typed_into_the_name_is_no_note():
    sheet = cells("Name|Formel\nP|1\nP = 2")
    assert "Row 3" in refused(udfs.gasindex_price, sheet, None, "P", "2024")


@pytest.mark.parametrize(
    ("unit", "expected"), [(None, 2), ("", 2), (0.0, 1.5), ("EUR", 1.5)], ids=repr
)
def test_a_rounding_of_0_counts_only_where_blanks_arrive_as_blanks(unit, expected):
    sheet = [["Name", "Formel", "Rundung", "Einheit"], ["P", 1.5, 0.0, unit]]
    assert udfs.gasindex_price(sheet, None, "P", "2024") == expected


def test_one_stray_zero_shows_that_zeros_are_blanks():
    sheet = [["Name", "Formel", "Rundung", "Einheit", "Quelle"], ["P", 1.5, 0.0, None, 0.0]]
    assert udfs.gasindex_price(sheet, None, "P", "2024") == 1.5


@pytest.mark.parametrize(
    "product",
    [
        "USt × G / G0",
        "G × USt / G0",
        "G / G0 × USt",
        "USt × C × 10 / G0",
        "USt × N / G0",
        "USt × G × H / G0 × 2",
        "USt × 24 / 12",
        "USt / H",
    ],
)
def test_a_rate_times_a_ratio_still_counts_in_percent(product):
    prices = {"G": (4, "EUR/MWh"), "G0": (2, "EUR/MWh"), "C": (0.4, "ct/kWh")}
    assert value(f"{product} + 1 %", USt=19, N=4, H=0.5, **prices) == 39


def test_a_function_before_an_equals_sign_is_no_label():
    assert "compares" in refused(value, "ABS(A) = 3", A=1)


@pytest.mark.parametrize("twice", ["(A + A)", "(A × 2)"])
def test_brackets_do_not_change_what_a_percentage_means(twice):
    assert value(f"USt + {twice} × 5 %", USt=19, A=3) == value("USt + A × 2 × 5 %", USt=19, A=3)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("USt / 100 × 100 + 5 %", 19.05),
        ("USt / 100 × 10 × 10 + 5 %", 19.05),
        ("USt + A × 5 %", 19.1),
        ("USt + (5 % + G)", 23.05),
        ("1 / G × USt + 5 %", 4.8),
        ("USt × A / V + 5 %", 1.95),
        ("USt × V / 10 + 5 %", 43),
        ("USt × A / 20 + 5 %", 6.9),
        ("USt × (0,5 + 0,5 V / 5) + 5 %", 52.5),
    ],
)
def test_where_a_rate_ceases_to_count_in_percent(formula, expected):
    assert value(formula, USt=19, A=2, G=(4, "EUR/MWh"), V=(20, "2020=100")) == expected
