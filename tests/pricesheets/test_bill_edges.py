"""Bills at the edges of periods and units. Made up, and worked out in the comments."""

import pytest
from pricesheets.typed import cells, monthly
from support import refused

from xl_gasindex import udfs

HEAD = "Name|Formel|Einheit|Anpassung|ab|bis|Menge|Zeitraum\n"
ENERGY = "AP|10|ct/kWh|laufend|2020||Verbrauch\n"
DAILY = "GP|366|EUR/a|laufend|2020||1\n"  # one euro a day in 2024
TWO = "Kunde|Verbrauch\nA|3660\nB|7320"


def arguments(sheet, customers=TWO, first="2024", last="2024", options="split=days", table=None):
    sheet += "" if "USt" in sheet else "\nUSt|10"
    return cells(HEAD + sheet), table, cells(customers), first, last, options


def bills(*given, **named):
    return udfs.gasindex_bill(*arguments(*given, **named))[1:]


def nets(*given, **named):
    return [row[-3] for row in bills(*given, **named)]


def working(*given, **named):
    return udfs.gasindex_explain("GASINDEX_BILL", *arguments(*given, **named))


def test_several_customers_across_a_change_of_price():
    """100 days at 10 ct and 266 at 20, with 10 and 20 kWh a day."""
    assert bills(ENERGY + "AP|20|||10.4.2024") == [
        ["A", 632, 632, 63.2, 695.2],
        ["B", 1264, 1264, 126.4, 1390.4],
    ]


@pytest.mark.parametrize(
    ("customers", "gross"),
    [("A|100", 11), ("A|100\nB|200", 33), ("A|100\nB|200|1.7.2024\nC|400", 77)],
)
def test_the_one_figure_is_the_gross_of_all_customers(customers, gross):
    customers = "Kunde|Verbrauch|von\n" + customers
    assert working(ENERGY, customers)[-1][3] == gross
    assert working(ENERGY, customers, options="show=comparison")[-1][3] == gross


def test_there_is_no_gross_of_all_while_one_is_refused():
    last = working(ENERGY, "Kunde|Verbrauch\nA|100\nB|viel")[-1]
    assert last[3] != 11 and last[0] != "Result"


@pytest.mark.parametrize("cell", ["viel", "", "50", "5 €", "500 kW"])
def test_a_formula_on_a_bad_quantity_refuses_that_customer_alone(cell):
    sheet = "AP|10|ct/kWh|laufend|2020||Verbrauch - 100"
    assert nets(sheet, f"Kunde|Verbrauch\nA|300\nB|{cell}\nC|500") == [20, "#N/A", 40]


def test_a_customer_outside_the_period_leaves_the_later_ones():
    customers = "Kunde|von|bis\nA|2025\nB|31.12.2024\nC|02/2024|03/2024"
    assert nets(DAILY, customers) == ["#N/A", 1, 60]


@pytest.mark.parametrize(("last", "net"), [("30.6.2024", 0), ("10.7.2024", 10)])
@pytest.mark.parametrize("customers", ["Kunde\nA", "Kunde\nA\nB"])
def test_a_price_is_billed_from_the_row_that_gives_it_a_quantity(customers, last, net):
    sheet = "GP|366|EUR/a|laufend|2020\nGP|366|||1.7.2024||1"
    assert set(nets(sheet, customers, last=last)) == {net}


def test_a_stretch_is_rounded_once_for_several_customers():
    """Rounded by the month, 1 EUR a year would be 12 × 0.08."""
    assert nets("GP|1|EUR/a|monatlich|2020||1", "Kunde\nA\nB") == [1, 1]


def test_a_single_day_and_a_new_price_on_the_last():
    assert nets(DAILY, "Kunde\nA", "1.3.2024", "1.3.2024") == [1]
    assert nets(DAILY + "GP|732|||31.12.2024", "Kunde\nA") == [367]


def test_a_quantity_changes_on_the_day_after_its_row_ends():
    sheet = "GP|366|EUR/a|laufend|2020||N\nN|1\nN|2|||1.1.2024|10.1.2024"
    assert nets(sheet, "Kunde\nA") == [376]


def test_a_quantity_from_a_series_changes_each_month():
    sheet = "GP|1|EUR/Monat|laufend|2020||N\nN|||||||aktuell"
    table = monthly(2024, N=[1, 2, 4])
    assert nets(sheet, "Kunde\nA", last="31.3.2024", table=table) == [7]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Consumption", "2000"),
        ("VERBRAUCH (kWh)", "2000"),
        ("Verbrauch (MWh/a)", "2"),
        ("Verbrauch [GWh]", "0,002"),
        ("Verbrauch", "2 MWh"),
        ("Verbrauch in MWh", "2000 kWh"),
    ],
)
def test_consumption_counts_in_kwh(heading, cell):
    assert nets(ENERGY, f"Kunde|{heading}\nA|{cell}") == [200]


@pytest.mark.parametrize("price", ["3|EUR/kW/a", "3000|EUR/MW/a"])
@pytest.mark.parametrize("column", ["Capacity\nA|20", "leistung kW\nA|20", "Leistung MW\nA|0,02"])
def test_capacity_counts_in_kw(price, column):
    assert nets(f"LP|{price}|laufend|2020||Leistung", f"Kunde|{column}") == [60]


@pytest.mark.parametrize("unit", ["EUR/kWh/a", "EUR/MWh/a", "EUR/GJ/a"])
def test_a_price_for_both_energy_and_time_is_refused(unit):
    assert unit in refused(bills, f"AP|1|{unit}|laufend|2020||Verbrauch")


@pytest.mark.parametrize(
    "headings", ["Meters|From|Until", "meter|ab|to", "ZÄHLER|VON|BIS", "Zähler|von|bis"]
)
def test_the_columns_of_meters_and_dates(headings):
    sheet = "MP|366|EUR/a|laufend|2020||Zähler"
    assert nets(sheet, f"Kunde|{headings}\nA|2|11.1.2024|20.1.2024") == [20]


def test_the_decimal_mark_is_settled_by_the_quantities():
    customers = "Kunde|Verbrauch|von\nA|12.500|1.1.2024\nB|10,5|1.1.2024"
    assert nets(ENERGY, customers) == [1250, 1.05]


def test_a_title_above_the_customers_is_passed_over():
    given = list(arguments(ENERGY))
    given[2] = [["Abrechnung", None], *given[2]]
    assert [row[:2] for row in udfs.gasindex_bill(*given)] == [
        ["Kunde", "AP"],
        ["A", 366],
        ["B", 732],
    ]


@pytest.mark.parametrize(
    ("sheet", "column", "net"),
    [
        ("GP|100 (1 - R)|EUR/a|laufend|2020||1\nR|10 %", "R\nA|25 %", 75),
        ("GP|100 (1 - R)|EUR/a|laufend|2020||1\nR|0,1", "R (%)\nA|25", 75),
        ("GP|100 (1 - R/100)|EUR/a|laufend|2020||1\nR|10|%", "R\nA|25 %", 75),
        ("AP|A0|ct/kWh|laufend|2020||100\nA0|10|ct/kWh", "A0 (Euro je MWh)\nA|250", 25),
        ("GP|2 Q|EUR/a|laufend|2020||1\nQ|Q0|EUR/a|laufend|2020\nQ0|10", "Q0\nA|30", 60),
    ],
)
def test_a_customers_own_value_in_its_unit(sheet, column, net):
    assert nets(sheet, f"Kunde|{column}") == [net]


@pytest.mark.parametrize(
    ("last", "bound"), [("30.12.2022", 3640), ("31.12.2022", 3650), ("1.1.2023", 3660)]
)
def test_a_yearly_bound_a_day_either_side_of_a_year(last, bound):
    sheet = "AP|1|EUR/kWh|laufend|2020||ZONE(Verbrauch; 0; 3650)"
    assert nets(sheet, "Kunde|Verbrauch\nA|9000", "2022", last) == [bound]


def test_a_yearly_bound_a_day_short_of_twelve_months_across_a_leap_day():
    """1 July 2023 to 29 June 2024 are 184/365 + 181/366 years."""
    sheet = "AP|1|EUR/kWh|laufend|2020||ZONE(Verbrauch; 0; 3650)"
    expected = round(1840 + 3650 * 181 / 366, 2)
    assert nets(sheet, "Kunde|Verbrauch\nA|9000", "1.7.2023", "29.6.2024") == [expected]


def test_vat_lies_from_1_to_below_100():
    for rate in ("1", "R\nR|1"):
        assert bills(f"{DAILY}USt|{rate}", "Kunde\nA")[0][-2] == 3.66
    for rate in ("100", "R\nR|100"):
        assert "100" in refused(bills, f"{DAILY}USt|{rate}", "Kunde\nA")


def test_a_charged_price_stands_in_the_bill_until_ours_changes():
    """10 kWh a day: 10 days at 10 ct, 90 at the charged 15, and 266 at 20."""
    given = ENERGY + "AP|20|||10.4.2024", "Kunde|Verbrauch\nA|3660"
    steps = working(*given, options="split=days; charged=AP 11.1.2024 15,0")
    amounts = [(row[3], row[4].split()[2]) for row in steps if row[0].startswith("Amount")]
    assert amounts == [(10, "10"), (135, "15.0"), (532, "20")]


def year_before(*given, **named):
    return [row[4:7] for row in bills(*given, options="show=comparison", **named)]


def test_the_year_before_has_the_same_days_around_february():
    sheet = "GP|365|EUR/a|laufend|2020||1\nUSt|0"
    assert year_before(sheet, "Kunde\nA", "29.2.2024", "31.3.2024")[0][0] == 32
    assert year_before(sheet, "Kunde|von\nA|29.2.2024\nB", last="31.3.2024")[0][0] == 32
    leap = "GP|366|EUR/a|laufend|2020||1\nUSt|0"
    assert year_before(leap, "Kunde\nA", "1.2.2025", "28.2.2025")[0][0] == 29
    assert year_before(leap, "Kunde|bis\nA|28.2.2025", "1.2.2025", "2025")[0][0] == 29


def test_a_year_before_of_nothing_has_no_change_in_percent():
    customers = "Kunde|Verbrauch|Verbrauch VORJAHR\nA|100|0"
    assert year_before(ENERGY, customers) == [[0, 11, ""]]


def test_a_year_before_without_prices_leaves_this_years_bills():
    sheet = "GP|366|EUR/a|laufend|2024||1\nX|1"
    *priced, warning = bills(sheet, "Kunde\nA\nB", options="show=comparison")
    assert [row[3:5] for row in priced] == [[402.6, ""]] * 2
    assert len(warning) == len(priced[0]) and "X" in warning[7]


def test_28_february_as_a_first_day_stays_the_28th():
    leap = "GP|366|EUR/a|laufend|2020||1\nUSt|0"
    assert year_before(leap, "Kunde\nA", "28.2.2025", "31.3.2025")[0][0] == 33


def test_equal_prices_for_different_quantities_are_two_stretches():
    """Each of the two days comes to 0.004 EUR, so to nothing. Together they would be a cent."""
    sheet = "GP|1,464|EUR/a|laufend|2020||1\nGP|1,464|||2.1.2024||2/2"
    for customers in ("Kunde\nA", "Kunde\nA\nB"):
        assert set(nets(sheet, customers, last="2.1.2024")) == {0}


def test_one_customer_across_three_prices():
    assert nets(DAILY + "GP|732|||2.1.2024\nGP|1098|||3.1.2024", "Kunde\nA", last="3.1.2024") == [6]


@pytest.mark.parametrize("cell", ["-100", "100 p", "1.000"])
def test_a_quantity_in_doubt_is_not_billed(cell):
    assert nets(ENERGY, f"Kunde|Verbrauch\nA|{cell}\nB|100") == ["#N/A", 10]


def test_the_working_has_the_quantity_of_each_stretch():
    sheet = "GP|366|EUR/a|laufend|2020||N\nN|1\nN|2|||2.1.2024\nN|4|||3.1.2024"
    steps = working(sheet, "Kunde\nA", last="3.1.2024")
    assert [row[3] for row in steps if row[0].startswith("Quantity")] == [1, 2, 4]
    assert [row[3] for row in steps if row[0].startswith("Amount")] == [1, 2, 4]


def test_a_charged_price_is_not_rounded_like_the_sheets():
    sheet = "Name|Formel|Einheit|Anpassung|ab|Menge|Rundung\nAP|10|ct/kWh|laufend|2020|Verbrauch|1"
    given = cells(sheet + "\nUSt|10"), None, cells("Kunde|Verbrauch\nA|1000"), "2024", "2024"
    steps = udfs.gasindex_explain("GASINDEX_BILL", *given, "charged=AP 1.1.2024 12,34")
    (amount,) = (row for row in steps if row[0].startswith("Amount"))
    assert amount[3] == 123.4 and "12.34 ct/kWh" in amount[4]


def test_a_percentage_in_a_quantity_is_a_share():
    assert nets("GP|366|EUR/a|laufend|2020||WENN(Zähler > 1; 50 %; 1)", "Kunde|Zähler\nA|2") == [
        183
    ]
