"""What one cell says."""

from decimal import Decimal
from fractions import Fraction

import pytest

from xl_gasindex.tables.cell.numbers import (
    decimal_mark,
    doubts_of_mark,
    read_fraction,
    read_number,
)


@pytest.mark.parametrize(
    ("cell", "digits", "unit"),
    [
        ("17,680 €/MWh", "17.680", "EUR/MWh"),
        ("5,2 Cent pro Kilowattstunde", "5.2", "ct/kWh"),
        ("5,6 Euro je GJ", "5.6", "EUR/GJ"),
        ("21.9 CHF/MWh", "21.9", "CHF/MWh"),
        ("€ 3.475,50", "3475.50", "EUR"),
        ("45,- €", "45", "EUR"),
        ("45 €/t CO2", "45", "EUR/t"),
        ("88,89 €/kW und Jahr", "88.89", "EUR/kW/a"),
        ("88,89 €/(kW*a)", "88.89", "EUR/kW/a"),
        ("985 EUR/1000 l", "985", "EUR/1000 l"),
        ("12 EUR/Zähler", "12", "EUR/Zähler"),
        ("19 %", "19", "%"),
    ],
)
def test_a_number_keeps_its_unit_and_its_decimals(cell, digits, unit):
    number = read_number(cell)
    assert (str(number.value), number.unit) == (digits, unit)


@pytest.mark.parametrize(
    ("cells", "first"),
    [
        (["3.412", "3.475,50"], "3412"),
        (["3.412", "0,5"], "3412"),
        (["3,412", "1,000,000"], "3412"),
        (["3.412", "3.5"], "3.412"),
        (["3.412", "0.985"], "3.412"),
        (["3.412", "3.5", "3,5"], "3.412"),
        (["3.412", "01.04.2022", "Lohn"], "3.412"),
    ],
)
def test_the_decimal_mark_is_settled_for_a_group(cells, first):
    assert read_number(cells[0], decimal_mark(cells)).value == Decimal(first)


def test_a_mark_that_nothing_settles_is_doubted_only_for_a_reason():
    assert list(doubts_of_mark(["985", "1.077"])) == ["1.077"]
    assert list(doubts_of_mark(["3.412 €"])) == ["3.412 €"]
    assert not doubts_of_mark(["20.152", "20", "19.827"])
    assert not doubts_of_mark(["985,5", "1.077"])


def test_a_fraction():
    assert [read_fraction(c) for c in ("1/3", "⅔", "1/0", 0.5)] == [
        Fraction(1, 3),
        Fraction(2, 3),
        None,
        None,
    ]
