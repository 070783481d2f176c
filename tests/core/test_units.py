from decimal import Decimal
from fractions import Fraction

import pytest
from support import figures, refused

from xl_gasindex import api, udfs
from xl_gasindex.core.quantity import Quantity
from xl_gasindex.core.units import clash, factor_between

CEGH = figures("cegh_2019")


@pytest.mark.parametrize(
    ("unit", "target", "factor"),
    [
        ("ct/kWh", "EUR/MWh", 10),
        ("EUR/kWh", "EUR/MWh", 1000),
        ("EUR/kWh", "ct/kWh", 100),
        ("EUR/GJ", "EUR/MWh", Fraction(18, 5)),
        ("ct/kWh", "EUR/GJ", Fraction(25, 9)),
        ("EUR/kW/Monat", "EUR/kW/a", 12),
        ("EUR/MW/a", "EUR/kW/a", Fraction(1, 1000)),
        ("EUR/hl", "ct/l", 1),
        ("EUR/1000 l", "EUR/hl", Fraction(1, 10)),
        ("EUR", "EUR/MWh", 1),
        ("ct", "EUR/MWh", 10),
        ("", "EUR/MWh", 1),
        ("EUR", "ct/kWh", None),
        ("CHF", "EUR/MWh", None),
        ("CHF/MWh", "EUR/MWh", None),
        ("EUR/t", "EUR/MWh", None),
        ("EUR/Zähler", "EUR/a", None),
        ("%", "EUR/MWh", None),
        ("2015=100", "2020=100", None),
    ],
)
def test_factors(unit, target, factor):
    assert factor_between(unit, target) == factor


def test_units_clash_if_they_are_of_one_kind_and_differ():
    assert clash("ct/kWh", "EUR/MWh") and clash("2015=100", "2020=100")
    assert clash("CHF/MWh", "EUR/MWh") and clash("EUR/a", "EUR/Monat")
    others = ("", "EUR", "EUR/MWh", "EUR/t", "2020=100", "%")
    assert not any(clash("EUR/MWh", other) for other in others)


def test_a_quantity_keeps_its_digits():
    price = Quantity(Decimal("1.920"), "ct/kWh")
    assert (price.decimals, str(price.shown_in("EUR/MWh").value)) == (3, "19.20")
    assert price.exact_in("EUR/GJ") == Fraction(16, 3)


@pytest.mark.parametrize(
    ("unit", "divisor"), [("ct/kWh", 10), ("EUR/kWh", 1000), ("€/MWh", 1), ("EUR/MJ", 3600)]
)
def test_a_table_and_a_base_are_converted(unit, divisor):
    rows = [[day, contract, 36 / divisor] for day, contract, _ in CEGH[1:]]
    assert udfs.cegh_fm22([["Datum", "Kontrakt", f"Preis ({unit})"], *rows], "2019-03", 18) == 200
    in_cells = [[*row[:2], f"{row[2]} {unit}"] for row in rows]
    assert udfs.cegh_fm22(in_cells, "2019-03", 18) == 200
    assert udfs.cegh_fm22(CEGH, "2019-03", f"{18 / divisor} {unit}") == 106.794


def test_typed_values_are_converted():
    assert udfs.gasindex_adjust(10, 1, "3 ct/kWh", "20 EUR/MWh") == 15
    assert api.gasindex_adjust(10, 1, "1 EUR/GJ", "1 EUR/MWh") == 36
    assert udfs.ewe_en(10, [["4 ct/kWh"] * 6 + ["40 EUR/MWh"] * 6], "0,02 EUR/kWh", 1, 1) == 16


def test_what_cannot_be_converted_is_refused():
    assert "CHF/MWh" in refused(udfs.cegh_fm22, CEGH, [["2019-03"] * 2], "19 CHF/MWh")
    assert "EUR/t" in refused(udfs.gasindex_adjust, 10, 1, "3 ct/kWh", "20 EUR/t")
    assert "Give a price" in refused(udfs.gasindex_adjust, "10 %", 1, 3, 2)
    assert "Give a share" in refused(udfs.gasindex_adjust, 10, "0,4 €", 3, 2)


def test_a_euro_sign_in_a_cell_leaves_the_unit_to_the_heading():
    rows = [[day, contract, "10,00 €"] for day, contract, _ in CEGH[1:]]
    assert udfs.cegh_fm22([["Datum", "Kontrakt", "EUR/GJ"], *rows], "2019-03", 18) == 200
    assert udfs.cegh_fm22(rows, "2019-03", "20 €") == 50


def test_a_list_has_one_decimal_mark():
    weights, current = [["1/3", "1/3", "1/3"]], [["3.412", "110,5", "100"]]
    assert udfs.gasindex_adjust(3, weights, current, [[1706, 110.5, 100]]) == 4
