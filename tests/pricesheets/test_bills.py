"""GASINDEX_BILL. Prices and customers are made up, and the amounts worked out by hand."""

import pytest
from pricesheets.typed import cells, warnings
from support import refused

from examples import example
from xl_gasindex import udfs

HEAD = "Name|Formel|Einheit|Anpassung|ab|Menge|Rundung\n"
TARIFF = "AP|10|ct/kWh|laufend|2020|Verbrauch\nGP|120|EUR/a|laufend|2020|1\n"
VAT = "USt|7\nUSt|19|||1.4.2024"
ONE = "Kunde|Verbrauch\nA|10000"


def arguments(sheet, customers=ONE, first="2024", last="2024"):
    customers = cells(customers) if isinstance(customers, str) else customers
    return cells(HEAD + sheet), None, customers, first, last


def bills(*given, options=None):
    return [row[1:] for row in udfs.gasindex_bill(*arguments(*given), options)[1:]]


def net(sheet, *given):
    return [row[-3] for row in bills(sheet + "\nUSt|19", *given)]


def causes(*given):
    working = udfs.gasindex_explain("GASINDEX_BILL", *arguments(*given))
    return " ".join(row[4] for row in working if row[0] == "Refused")


def test_a_change_of_vat_is_split_by_degree_days():
    assert udfs.gasindex_bill(*arguments(TARIFF + VAT)) == [
        ["Kunde", "AP", "GP", "Net", "VAT", "Gross"],
        ["A", 1000, 120, 1120, 155.22, 1275.22],
    ]
    working = udfs.gasindex_explain("GASINDEX_BILL", *arguments(TARIFF + VAT))
    assert [row[3] for row in working if row[0].startswith(("Amount", "VAT "))] == [
        *(450, 550, 29.84, 90.16, 33.59, 121.63)
    ]


def test_a_split_by_days():
    """91 and 275 of 366 days: 278.47 at 7 % and 841.53 at 19 %."""
    assert bills(TARIFF + VAT, options="split=days") == [[1000, 120, 1120, 179.38, 1299.38]]


def test_a_change_within_a_month_splits_it_evenly():
    """Until 14 February 2023, 170 + 75 per mille."""
    sheet = "AP|10|ct/kWh|laufend|2020|Verbrauch\nAP|20|||15.2.2023"
    assert net(sheet, ONE, "2023", "2023") == [245 + 1510]


def test_a_stretch_is_rounded_once_however_often_the_price_is_computed():
    assert net("GP|0,07|EUR/a|monatlich|2020|1") == [0.07]


def test_vat_is_rounded_once_for_each_rate():
    sheet = "GP|0,02|EUR/Monat|laufend|2020|1\nUSt|19\nUSt|0|||2024-02\nUSt|19|||2024-03"
    assert bills(sheet, ONE, "2024-01", "2024-03") == [[0.06, 0.06, 0.01, 0.07]]


@pytest.mark.parametrize(
    ("unit", "first", "last", "expected"),
    [
        ("EUR/a", "1.7.2023", "30.6.2024", 1001.38),
        ("€/kW/Jahr", "2023", "2024", 2000),
        ("EUR/Monat", "16.4.2024", "10.6.2024", 1833.33),
        ("ct/Monat", "2024", "2024", 120),
        ("EUR/MW/a", "2024", "2024", 1),
        ("EUR/MWh", "2024", "2024", 1),
        ("EUR/kWh", "2024", "2024", 1000),
        ("EUR/GJ", "2024", "2024", 3.6),
    ],
)
def test_the_unit_says_what_a_price_is_for(unit, first, last, expected):
    assert net(f"P|1000|{unit}|laufend|2020|Verbrauch", "Kunde|Verbrauch\nA|1", first, last) == [
        expected
    ]


@pytest.mark.parametrize(
    ("quantity", "expected"),
    [
        ("ZONE(Leistung; 50; 100)", [0, 0, 20, 50]),
        ("ZONE(Capacity; 50)", [0, 0, 20, 150]),
        ("MAX(Leistung; Mindest)", [16, 50, 70, 200]),
        ("WENN(Leistung <= 50; 1; 0)", [1, 1, 0, 0]),
        ("AUFRUNDEN(Leistung / 60; 0)", [1, 1, 2, 4]),
    ],
)
def test_quantities(quantity, expected):
    customers = "Kunde|Leistung\nA|3\nB|50\nC|70\nD|200"
    assert net(f"P|1|EUR/a|laufend|2020|{quantity}\nMindest|16", customers) == expected


def test_a_name_in_a_quantity_may_change_within_the_period():
    sheet = "P|1|EUR/Monat|laufend|2020|N\nN|1\nN|10|||1.10.2024"
    assert net(sheet) == [39]


@pytest.mark.parametrize(
    ("first", "last", "expected"),
    [
        ("2024", "2024", 6340),
        ("29.2.2024", "28.2.2025", 6340),
        ("1.7.2023", "30.6.2024", 6340),
        ("1.1.2024", "31.1.2024", 9690),
        ("2023", "2024", 2680),
    ],
)
def test_bounds_on_consumption_are_yearly(first, last, expected):
    assert net("P|1|EUR/kWh|laufend|2020|ZONE(Verbrauch; 3,66 MWh)", ONE, first, last) == [expected]


@pytest.mark.parametrize(
    "customers",
    [
        "Kunde|Verbrauch (MWh)\nA|12,5",
        "Customer|Consumption in MWh\nA|12.5",
        "Nr.|verbrauch [kWh/a]|Ort\n7|12500|Hier",
        "Kunde|Verbrauch\nA|12,5 MWh",
        "Kunde|Verbrauch\nA|12.500,0",
        "Unsere Kunden|\nKunde|Verbrauch kWh\n|\nA|12 500\n|",
    ],
)
def test_headings_and_numbers_as_typed(customers):
    assert net("AP|10|ct/kWh|laufend|2020|Verbrauch", customers) == [1250]


def test_a_customers_own_dates():
    customers = "Kunde|Verbrauch|von|bis\nA|1000|1.7.2024|\nB|1000|2019|31.3.2024\nC|1000||"
    assert [row[:2] for row in bills(TARIFF + VAT, customers)] == [
        [100, 60.33],
        [100, 29.84],
        [100, 120],
    ]
    assert [row[3] for row in bills(TARIFF + VAT, customers)][:2] == [30.46, 9.09]


def test_a_customers_own_values():
    sheet = "AP|AP0 × 1,111|ct/kWh|1.1.|2020|Verbrauch|2\nAP0|10|ct/kWh"
    customers = cells(
        "Kunde|Verbrauch|AP_0\nA|1000|\nB|1000|5\nC|1000|70 EUR/MWh\nD|1000|0\nE|1000|"
    )
    customers[-1][-1] = 0
    assert net(sheet, customers) == [111.1, 55.6, 77.8, 0, 111.1]


def test_a_customers_own_start_of_a_chain():
    sheet = "AP|10|ct/kWh|1.1.|2023|Verbrauch\nAP|2 ALT(AP)|||2024"
    assert net(sheet, "Kunde|Verbrauch|AP (EUR/MWh)\nA|100|\nB|100|50") == [20, 10]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("B||", "Verbrauch is blank"),
        ("B|viel|", "found 'viel'"),
        ("B|#N/A|", "found '#N/A'"),
        ("B|-5|", "0 or more"),
        ("B|5 €|", "0 or more"),
        ("B|12.500|", "Nothing settles"),
        ("B|12,500|", "Write 12,5000 or 12500"),
        ("B|5|gestern", "von: found 'gestern'"),
        ("B|5|2025", "leave no day"),
        ("B|5||19", "USt is no constant"),
        ("B|5|||3 EUR/t", "AP: "),
    ],
)
def test_a_bad_cell_leaves_the_others_standing(cell, cause):
    customers = f"Kunde|Verbrauch|von|USt|AP\nA|10000\n{cell}\nC|10000"
    good = [1000, 120, 1120, 155.22, 1275.22]
    assert bills(TARIFF + VAT, customers) == [good, ["#N/A"] * 5, good]
    assert "Customer B (row 3)" in causes(TARIFF + VAT, customers)
    assert cause in causes(TARIFF + VAT, customers)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ((TARIFF,), "needs VAT"),
        (("P|1|EUR/a|laufend|2020\nUSt|19",), "No price has a Quantity"),
        (("P|1|EUR/kW|laufend|2020|1\nUSt|19",), "Its unit is 'EUR/kW'"),
        (("P|1|EUR/a brutto|laufend|2020|1\nUSt|19",), "is net"),
        (("P|1|CHF/a|laufend|2020|1\nUSt|19",), "Its unit is 'CHF/a'"),
        (("P|1|EUR/a|laufend|2020|Verbrach\nUSt|19",), "The nearest is 'Verbrauch'"),
        (("P|1|EUR/a|laufend|2020|ZONE(Verbrauch; 9; 5)\nUSt|19",), "lower bound comes first"),
        (("P|1|EUR/a|laufend|1.7.2024|1\nUSt|19",), "starts on 2024-07-01"),
        (("P|1|EUR/a|laufend|2020|1\nUSt|19/100",), "comes to 0.19"),
        ((TARIFF + VAT, ONE, "2024", "2023"), "lies before the first"),
        ((TARIFF + VAT, "Kunde|Verbrauch (m³)\nA|1"), "give it in kWh"),
        ((TARIFF + VAT, "Verbrauch|Kunde\n1|A"), "first column"),
        ((TARIFF + VAT, "A|10\nB|20"), "no row of headings"),
        ((TARIFF + VAT, "Kunde|Verbrauch|\nA|1|5"), "has no heading"),
    ],
)
def test_refusals(given, cause):
    assert cause in refused(bills, *given)


@pytest.mark.parametrize(
    ("given", "doubt"),
    [
        ((TARIFF + VAT, "Kunde|Verbrauch|A_P0\nA|1|5"), "column 'A_P0' has numbers"),
        ((TARIFF + "EP|1|ct/kWh|laufend|2020\n" + VAT,), "Row 4 (EP): This price has no Quantity"),
        ((TARIFF + VAT, [["Kunde", "Verbrauch"], ["A", 0]]), "pass a blank as 0"),
        (("P|1|EUR/MWh|laufend|2020|ZONE(Verbrauch; 50)\nUSt|19",), "write 50 MWh"),
        (("P|1|EUR/a|laufend|2020|Verbrauch > 9\nUSt|19", ONE, "2024", "Q1/24"), "Only ZONE"),
    ],
)
def test_doubts(given, doubt):
    assert doubt in warnings("GASINDEX_BILL", *arguments(*given))


def test_the_lines_of_the_working_add_up_to_the_table():
    given = (*map(example, ("bernau", "bernau_reihen", "bernau_kunden")), "2023", "2024")
    working = udfs.gasindex_explain("GASINDEX_BILL", *given)
    totals = [row[3] for row in working if row[0] in ("Net", "VAT", "Gross")]
    assert totals == [amount for row in udfs.gasindex_bill(*given)[1:] for amount in row[-3:]]
    assert not warnings("GASINDEX_BILL", *given)
