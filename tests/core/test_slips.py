"""Each deliberate departure that a check tries gives the figure that it names. Made-up prices."""

from datetime import date
from fractions import Fraction

import pytest
from core.dated import rows
from pricesheets.typed import cells, monthly

from xl_gasindex.core.calculation import Calculation
from xl_gasindex.core.slips import Slip
from xl_gasindex.functions.catalogue import FUNCTIONS
from xl_gasindex.functions.method import Call


def slipped(slip, name, *arguments):
    call = Call(FUNCTIONS[name], arguments)
    calc = Calculation(call.options, call.rounding, slip)
    return call.compute(calc, call.arguments.values()).value


RATIO = cells("Name|Formel|Zeitraum|Reihe\nP|G / G0\nG||2-0\nG0||01/2024 bis 02/2024|G")
MONTHS = monthly(2024, G=[10, 30, 40, 80])


@pytest.mark.parametrize(
    ("slip", "ratio"),
    [
        (Slip(months_moved=1), 3),  # (40 + 80) / (10 + 30)
        (Slip(dropped=date(2024, 2, 1).toordinal()), 2),  # 40 / 20
    ],
)
def test_a_slip_in_the_window_leaves_the_base(slip, ratio):
    assert slipped(slip, "GASINDEX_PRICE", RATIO, MONTHS, "P", "2024-04") == ratio


def test_a_mean_of_its_own_is_no_base():
    assert slipped(Slip(months_moved=1), "GASINDEX_MEAN", MONTHS, "2024-04", "2-0") == 60


@pytest.mark.parametrize(("contract", "price"), [("Mrz 24", 2), ("Q2-24", 3)])
def test_only_a_month_contract_moves_with_its_window(contract, price):
    labels = enumerate(["Mrz 24", "Apr 24", "Q2-24", "Q3-24"], 1)
    table = [row for n, c in labels for row in rows("2024-02-01", "2024-02-29", c, price=1.0 * n)]
    slip, options = Slip(months_moved=1, contract_moved=True), f"contract={contract}"
    assert slipped(slip, "GASINDEX_MEAN", table, "2024-02", "1-0", options) == price


def test_a_swapped_ratio_of_a_clause_is_base_over_mean():
    clause = cells(
        "Starting price|100|\nValid from|2024-02\nLinking|chained\nTerm|Weight|Window\nG|1|1-0-1"
    )
    result = slipped(Slip(swapped=frozenset("G")), "GASINDEX_SCHEDULE", clause, MONTHS, "2024-03")
    assert float(result) == float(Fraction(100, 3))
