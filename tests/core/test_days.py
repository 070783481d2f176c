"""A series gives the same by contract and day, in whatever order and strands its rows come."""

import random

import pytest

from xl_gasindex.core.periods import Period
from xl_gasindex.core.series import Series
from xl_gasindex.core.strands import Strand

CONTRACTS = [Period(24_240 + n, 1) for n in range(3)]


@pytest.mark.parametrize("seed", range(40))
def test_days_are_those_of_a_search_through_all_rows(seed):
    chance = random.Random(seed)
    rows = [
        (chance.choice(CONTRACTS), chance.randint(1, 40), chance.choice([None, 0.0, 1.5, 2.5]), row)
        for row in range(30)
    ]
    if seed % 2:
        rows = sorted({row[:2]: (*row[:2], 1.5, row[3]) for row in rows}.values())
    cut = len(rows) if seed % 4 < 2 else 10
    parts = [list(zip(*part, strict=True)) for part in (rows[:cut], rows[cut:]) if part]
    series = Series([Strand("", days, values, at, keys) for keys, days, values, at in parts])
    for contract in CONTRACTS:
        own = [row[1:] for row in rows if row[0] == contract and row[2]]
        by_day = series.days_of(contract)
        assert by_day.within(5, 30) == sorted({day for day, _, _ in own if 5 <= day <= 30})
        for day, sole in zip(by_day, by_day.sole_values, strict=True):
            expected = {row: value for when, value, row in own if when == day}
            assert {row: value for value, row, _ in by_day[day]} == expected
            assert sole == (None if len(expected) > 1 else next(iter(expected.values())))
        assert 41 not in by_day
