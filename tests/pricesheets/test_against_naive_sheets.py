"""On seeded random input, the functions agree with a second implementation.

That one (the naive_ files) is written from the docs and shares no code with the package. To try
more seeds, set NAIVE_SEEDS to a range such as 100:2000.
"""

import os
from datetime import date

import pytest
from pricesheets.naive_bills import bill
from pricesheets.naive_clauses import schedule
from pricesheets.naive_prices import Prices
from pricesheets.naive_shares import fuel, shares
from pricesheets.random_sheets import random_billing, random_clause, random_sheet

from xl_gasindex import udfs


def seeds(count):
    return range(*map(int, os.environ.get("NAIVE_SEEDS", f"0:{count}").split(":")))


def same(*values):
    """As near as a cell's 15 digits come."""
    return ["" if v is None else pytest.approx(float(v), rel=1e-13, abs=1e-13) for v in values]


def test_most_sheets_move_and_together_they_use_the_whole_language():
    sheets = [random_sheet(seed) for seed in range(40)]
    assert sum(len(Prices(sheet, sheet.end).taken["AP"]) > 2 for sheet in sheets) > 20
    rows = [row for sheet in sheets for row in sheet.rows]
    assert len({row.window[0] for row in rows if row.window}) == 9
    assert {row.rounding[1] for row in rows if row.rounding} == {"half", "down", "up", "even"}
    formulas = str([(row.formula, row.condition) for row in rows])
    for word in ("suspended", "PREVIOUS", "CHANGE", "IF", "AND", "OR", "MIN", "ROUNDUP", "points"):
        assert f"('{word}'," in formulas


@pytest.mark.parametrize("seed", seeds(40))
def test_prices(seed):
    sheet = random_sheet(seed)
    naive = Prices(sheet, sheet.end)
    headings, *rows = udfs.gasindex_prices(sheet.cells, sheet.table, str(sheet.end))
    assert sorted(headings[1:-1]) == sorted(sheet.prices)
    for day, *figures, remark in rows:
        expected = [naive.value(name, date.fromisoformat(day)) for name in headings[1:-1]]
        assert figures == same(*expected), (day, headings, remark)
    moved = {str(taken.day) for name in sheet.prices for taken in naive.taken[name]}
    assert moved <= {row[0] for row in rows} <= set(map(str, naive.due_days))


@pytest.mark.parametrize("seed", seeds(15))
def test_any_name_on_any_day(seed):
    sheet = random_sheet(seed)
    naive = Prices(sheet, sheet.end)
    # These have a value only for the price that uses them.
    bound = {r.name for r in sheet.rows if r.window == ("delivery period",) or r.name[0] == "F"}
    names = [name for name in naive.rows if name not in {"VAT", *bound}]
    days = [sheet.start + (sheet.end - sheet.start) * part // 3 for part in (3, 0, 2, 1)]
    grid = udfs.gasindex_price(
        sheet.cells, sheet.table, [names], [[str(day)] for day in days], "refused=all"
    )
    for day, figures in zip(days, grid, strict=True):
        assert figures == same(*(naive.value(name, day) for name in names)), (day, names)


@pytest.mark.parametrize("seed", seeds(25))
def test_shares(seed):
    sheet = random_sheet(seed)
    naive = Prices(sheet, sheet.end)
    cases = [(name, taken.day) for name in sheet.prices for taken in naive.taken[name][1:]]
    for name, day in cases[:: len(cases) // 3 + 1]:
        moved, change = shares(naive, name, day)
        *inputs, remainder, of_fuel = udfs.gasindex_shares(sheet.cells, sheet.table, name, str(day))

        def with_share(effect, change=change):
            return effect, effect / change * 100 if change else None

        found = {row[0].replace("_", "").replace("₀", "0"): row[1:] for row in inputs}
        found = {"VAT" if key == "USt" else key: row for key, row in found.items()}
        assert found.keys() == moved.keys(), (name, day)
        for key, (role, old, new, effect) in moved.items():
            assert found[key][0] == (role or "")
            assert found[key][1:] == same(old, new, *with_share(effect)), (name, day, key)
        left = change - sum(effect for *_, effect in moved.values())
        assert remainder[-2:] == same(*with_share(left)), (name, day)
        assert of_fuel[-2:] == same(*with_share(fuel(moved))), (name, day)


@pytest.mark.parametrize("seed", seeds(20))
def test_bills(seed):
    billing = random_billing(seed)
    ranges = billing.sheet.cells, billing.sheet.table, billing.cells
    headings, *rows = udfs.gasindex_bill(
        *ranges, str(billing.first), str(billing.last), f"split={billing.split}; refused=all"
    )
    for customer, (name, *figures) in zip(billing.customers, rows, strict=True):
        expected = {heading: float(amount) for heading, amount in bill(billing, customer).items()}
        assert (name, dict(zip(headings[1:], figures, strict=True))) == (customer.name, expected)


@pytest.mark.parametrize("seed", seeds(80))
def test_clauses(seed):
    clause = random_clause(seed)
    expected = schedule(clause)
    _, *rows = udfs.gasindex_schedule(clause.cells, clause.table, str(clause.end))
    assert [row[0] for row in rows] == list(map(str, expected))
    assert [row[1] for row in rows] == same(*expected.values())
