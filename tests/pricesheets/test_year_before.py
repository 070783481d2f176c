"""show=comparison. All values are made up, and worked out in the comments."""

import pytest
from pricesheets.typed import cells, warnings
from support import refused

from xl_gasindex import udfs

HEAD = "Name|Formel|Einheit|Anpassung|ab|Menge\n"
FLAT = "AP|10|ct/kWh|laufend|2022|Verbrauch\nGP|120|EUR/a|laufend|2022|1\nUSt|19"
DEARER = FLAT + "\nAP|20|||1.7.2023"
DAILY = "GP|365|EUR/a|laufend|2022|1\nGP|366|||2024\nUSt|0"  # one euro a day, up to 2024
BASED = "AP|AP0 × R|ct/kWh|laufend|2022|Verbrauch\nAP0|10|ct/kWh\nR|1\nUSt|19"


def arguments(sheet, customers, first="2024", last="2024", options="show=comparison"):
    return cells(HEAD + sheet), None, cells(customers), first, last, options


def compared(*given):
    """Gross of the year before, change, change in percent, and remark."""
    return [row[4:8] for row in udfs.gasindex_bill(*arguments(*given))[1:]]


@pytest.mark.parametrize(
    ("sheet", "columns", "unit"),
    [
        (FLAT, "Verbrauch (MWh)|Verbrauch Vorjahr\nA|10|8", "MWh"),
        (FLAT, "Verbrauch in MWh/a|Verbrauch Vorjahr\nA|10|8", "MWh"),
        (FLAT, "Verbrauch|Verbrauch Vorjahr\nA|10 MWh|8", "MWh"),
        ("GP|9|EUR/kW/a|laufend|2022|Leistung\nUSt|0", "Leistung MW|Leistung Vorjahr\nA|2|1", "MW"),
        (BASED, "Verbrauch|AP0 (EUR/MWh)|AP0 Vorjahr\nA|1|90|80", "EUR/MWh"),
        (BASED, "Verbrauch|AP0 (EUR/MWh)|AP0 Vorjahr\nA|1||80", "EUR/MWh"),
        (BASED, "Verbrauch|R (%)|R Vorjahr\nA|1|90|80", "%"),
    ],
)
def test_a_unit_that_stays_open_is_asked_for(sheet, columns, unit):
    before, _, _, remark = compared(sheet, "Kunde|" + columns)[0]
    assert before == "" and "has no unit" in remark and f"Vorjahr ({unit}" in remark


@pytest.mark.parametrize(
    "columns",
    [
        "Verbrauch (kWh)|Verbrauch Vorjahr\nA|10000|8000",
        "Verbrauch (MWh)|Verbrauch Vorjahr\nA|10|8 MWh",
        "Verbrauch (MWh)|Verbrauch Vorjahr (kWh)\nA|10|8000",
        "Verbrauch (kWh)|Verbrauch (kWh) Vorjahr\nA|10000|8000",
        "Verbrauch|Verbrauch [MWh] Vorjahr\nA|10000|8",
        "Verbrauch|Verbrauch in MWh Vorjahr\nA|10000|8",
        "Verbrauch|Verbrauch im Vorjahr in MWh\nA|10000|8",
        "Verbrauch|Verbrauch (MWh, Vorjahr)\nA|10000|8",
        "Verbrauch|Verbrauch (Vorjahr)\nA|10000|8000",
        "Verbrauch|Verbrauch_Vorjahr_MWh\nA|10000|8",
        "Verbrauch|Vorjahr: Verbrauch\nA|10000|8000",
        "Verbrauch|Vorjahresverbrauch (MWh)\nA|10000|8",
        "Consumption|Consumption (MWh), year before\nA|10000|8",
    ],
)
def test_headings_and_units_of_the_year_before(columns):
    """(800 + 120) × 1.19."""
    assert compared(FLAT, "Kunde|" + columns) == [[1094.8, 238, pytest.approx(200 / 9.2), ""]]


def test_two_columns_for_one_year_before_are_refused():
    customers = "Kunde|Verbrauch|Verbrauch Vorjahr|Vorjahresverbrauch\nA|1|2|3"
    assert "the same as another" in refused(compared, FLAT, customers)


def test_a_name_of_the_sheet_is_no_year_before():
    sheet = "GP|GP_Vorjahr + 1|EUR/a|laufend|2022|1\nGP_Vorjahr|10|EUR/a\nUSt|0"
    assert udfs.gasindex_bill(*arguments(sheet, "Kunde|GP_Vorjahr\nA|20"))[1][3:5] == [21, 21]


def test_the_whole_list_settles_the_mark_for_both_years():
    """1,200 kWh and 800.5 kWh: (120 + 120) × 1.19 and (80.05 + 120) × 1.19."""
    customers = "Kunde|Verbrauch|Verbrauch Vorjahr\nA|1.200|800,5"
    assert udfs.gasindex_bill(*arguments(FLAT, customers))[1][3:5] == [285.6, 238.06]


@pytest.mark.parametrize("dates", ["1.7.2023|", "1.7.2023|1.7.2023", "|1.7.2023", "2020|1.7.2023"])
def test_who_moved_in_during_the_year_before_is_billed_from_that_day(dates):
    """(4,000 × 20 ct + 120 × 184 / 365) × 1.19."""
    customers = f"Kunde|Verbrauch|Verbrauch Vorjahr|von|von Vorjahr\nA|10000|4000|{dates}"
    before, _, _, remark = compared(DEARER, customers)[0]
    assert before == 1023.98
    assert remark == "The year before is billed from 2023-07-01 to 2023-12-31."


def test_a_whole_consumption_on_fewer_days_is_remarked():
    assert "All of 'Verbrauch'" in compared(FLAT, "Kunde|Verbrauch|von\nA|9|1.7.2023")[0][3]


@pytest.mark.parametrize(
    ("dates", "days"),
    [
        ("1.1.2020|||", 365),
        ("31.12.2023|||", 1),
        ("1.1.2024|||", 365),
        ("1.12.2024|||", 31),
        ("|31.1.2024||", 31),
        ("|31.1.2025||", 365),
        ("1.12.2024||1.11.2023|", 61),
        ("|31.1.2024||31.3.2023", 90),
        ("|31.1.2024||03/2023", 90),
        ("||1.1.2020|31.1.2024", 365),
        ("1.7.2023|31.7.2024||", 31),
    ],
)
def test_the_days_of_the_year_before(dates, days):
    assert compared(DAILY, f"Kunde|von|bis|von Vorjahr|bis Vorjahr\nA|{dates}")[0][0] == days


@pytest.mark.parametrize(
    ("dates", "cause"),
    [
        ("1.3.2024|", "begin on 2024-03-01 and end on 2023-12-31"),
        ("|1.7.2024", "begin on 2024-07-01"),
        ("|bald", "von Vorjahr: found 'bald'"),
    ],
)
def test_a_year_before_without_days_has_a_cause(dates, cause):
    a, b = compared(DAILY, f"Kunde|von|von Vorjahr\nA|{dates}\nB", "1.7.2024")
    assert a[0] == "" and cause in a[3] and b[0] == 184


@pytest.mark.parametrize(
    ("first", "last", "days"),
    [
        ("1.3.2023", "28.2.2024", 365),
        ("1.3.2023", "29.2.2024", 365),
        ("28.2.2024", "28.2.2024", 1),
        ("29.2.2024", "29.2.2024", 1),
        ("1.2.2024", "27.2.2024", 27),
        ("1.2.2025", "28.2.2025", 29),
        ("1.2.2025", "27.2.2025", 27),
    ],
)
def test_the_end_of_february(first, last, days):
    assert compared(DAILY, "Kunde\nA", first, last)[0][0] == days
    assert compared(DAILY, f"Kunde|bis\nA|{last}", first, "31.3.2025")[0][0] == days


def test_one_customers_missing_year_leaves_anothers():
    """5,000 × 10 ct × 1.19."""
    sheet = "AP|10|ct/kWh|laufend|1.7.2023|Verbrauch\nUSt|19"
    a, b = compared(sheet, "Kunde|Verbrauch|von\nA|10000\nB|5000|1.7.2024")
    assert a[0] == "" and "starts on 2023-07-01" in a[3] and b == [595, 0, 0, ""]


def test_only_blank_quantities_mean_a_new_customer():
    """10,000 kWh at 8 ct and at the sheet's 10, with 19 %."""
    a, b, c = compared(BASED, "Kunde|Verbrauch|AP0|AP0 Vorjahr\nA|10000|9|8\nB|10000\nC|10000|9")
    assert (a[0], a[3], b[0], b[3], c[0]) == (952, "", 1190, "", 1190)
    assert "'AP0 Vorjahr' is blank" in c[3]
    (new,) = compared(BASED, "Kunde|Verbrauch|Verbrauch Vorjahr|AP0 Vorjahr\nA|1||8")
    assert new == ["", "", "", "No year before."]


def test_a_credit_that_shrinks_is_a_rise():
    sheet = "AP|-10|ct/kWh|laufend|2022|Verbrauch\nAP|-5|||2024\nUSt|19"
    assert compared(sheet, "Kunde|Verbrauch\nA|10000")[0][:3] == [-1190, 595, 50]


@pytest.mark.parametrize("others", ["", "\nB|0|"])
def test_the_working_has_the_year_before(others):
    customers = "Kunde|Verbrauch|Verbrauch Vorjahr\nA|10000|8000" + others
    steps = udfs.gasindex_explain("GASINDEX_BILL", *arguments(FLAT, customers))
    first = {row[0]: row for row in reversed(steps)}
    assert first["Amount AP (year before)"][1:4] == ["2023-01-01 to 2023-12-31", "", 800]
    assert (first["Gross"][3], first["Gross (year before)"][3]) == (1332.8, 1094.8)
    assert first["Change"][3] == 238 and "A: 1332.80 − 1094.80" in first["Change"][4]
    assert first["Result"][3] == (1475.6 if others else 1332.8)
    assert any(row[4] == "B: No year before." for row in steps) == bool(others)


@pytest.mark.parametrize("column", ["Verbrauch Vorjahr\nA|1|2", "von Vorjahr\nA|1|1.7.2023"])
def test_a_plain_bill_points_to_the_comparison(column):
    given = arguments(FLAT, "Kunde|Verbrauch|" + column, options="")
    assert "only with show=comparison" in warnings("GASINDEX_BILL", *given)


def test_each_function_offers_only_its_own_table():
    given = arguments(FLAT, "Kunde|Verbrauch\nA|1", options="show=vergleich")
    of_bills = refused(udfs.gasindex_bill, *given)
    of_prices = refused(udfs.gasindex_prices, given[0], None, "2024", "show=vergleich")
    assert "show=comparison" in of_bills and "details" not in of_bills
    assert "show=details" in of_prices and "comparison" not in of_prices
