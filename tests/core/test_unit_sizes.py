"""Every unit against its definition, and the rules for units that say too little."""

from decimal import Decimal
from fractions import Fraction

import pytest
from support import refused

from xl_gasindex.core import units
from xl_gasindex.core.exact import total
from xl_gasindex.core.quantity import Quantity


@pytest.mark.parametrize(
    ("unit", "target", "factor"),
    [
        ("TEUR/a", "EUR/a", "1000"),
        ("Rp/kWh", "CHF/MWh", "10"),
        ("p/therm", "GBP/therm", "0.01"),
        ("GBP/therm", "GBP/MMBtu", "10"),
        ("EUR/MJ", "EUR/kWh", "3.6"),
        ("EUR/GWh", "EUR/MWh", "0.001"),
        ("EUR/kW", "EUR/MW", "1000"),
        ("EUR/l", "EUR/m³", "1000"),
        ("EUR/1.000 l", "EUR/m³", "1"),
        ("EUR/t", "EUR/100 t", "100"),
        ("EUR/kg", "EUR/t", "1000"),
        ("ct/g", "EUR/kg", "10"),
        ("EUR/0 l", "EUR/l", None),
        ("USD/kWh", "USD/MWh", "1000"),
        ("EUR/a/kW", "EUR/kW/Monat", "1/12"),
        ("EUR", "EUR/kW/a", "1"),
        ("EUR/kW/a", "EUR", "1"),
        ("ct", "EUR/MWh", "10"),
        ("EUR/MWh", "ct", "0.1"),
        ("ct", "EUR", "0.01"),
        ("EUR", "ct/kWh", None),
        ("", "ct/kWh", "1"),
        ("ct/kWh", "", "1"),
        ("EUR/therm", "EUR/MWh", None),
        ("Rp/kWh", "ct/kWh", None),
    ],
)
def test_the_factor_follows_from_the_definitions(unit, target, factor):
    assert units.factor_between(unit, target) == (factor and Fraction(factor))


@pytest.mark.parametrize(
    ("one", "other", "clashes"),
    [
        ("", "EUR", False),
        ("EUR", "", False),
        ("2020=100", "EUR", False),
        ("EUR", "2020=100", False),
        ("%", "EUR", False),
        ("2020=100", "2015=100", True),
        ("ct", "EUR", True),
    ],
)
def test_only_units_of_one_kind_clash(one, other, clashes):
    assert units.clash(one, other) is clashes


@pytest.mark.parametrize(
    ("stated", "common"),
    [
        (["ct", "EUR/MWh"], "EUR/MWh"),
        (["EUR/GJ", "EUR/MWh"], "EUR/MWh"),  # towards EUR/GJ, the digits would never end
        (["", "ct/kWh", "EUR/MWh"], "ct/kWh"),
        (["EUR/3 l", "EUR/7 l"], "EUR/3 l"),
        (["", ""], ""),
    ],
)
def test_values_meet_in_a_unit_that_keeps_them_exact(stated, common):
    assert units.common_unit(stated) == common


@pytest.mark.parametrize(("unit", "size"), [("ct/kWh", 35), ("CHF/MWh", "3.5"), ("", "3.5")])
def test_a_price_is_judged_in_eur_mwh(unit, size):
    assert units.in_eur_mwh(Decimal("3.5"), unit) == Decimal(size)


@pytest.mark.parametrize(
    ("unit", "highest"), [("EUR/MWh", 2000), ("ct/kWh", 200), ("EUR/kWh", 2), ("CHF/MWh", 2000)]
)
def test_a_settlement_may_reach_2000_eur_mwh_in_any_unit(unit, highest):
    units.check_settlement(Decimal(highest), unit, "Row 1")
    assert "above 2,000" in refused(
        units.check_settlement, highest + Decimal("0.001"), unit, "Row 1"
    )


def test_a_converted_quantity_keeps_its_flag():
    provisional = Quantity(Decimal("1.920"), "ct/kWh", "p")
    assert provisional.shown_in("EUR/MWh") == (Decimal("19.2"), "EUR/MWh", "p")


def test_a_sum_of_fractions_decimals_and_floats_is_exact():
    assert total([Fraction(1, 3), Decimal("0.5"), 0.1, Fraction(1, 15)]) == 1


def test_a_sum_keeps_the_smallest_digit_beside_the_largest():
    assert total([1e14, 1.23456789012345e-14]) == 10**14 + Fraction("1.23456789012345e-14")
