"""How often a verdict is false, and how often a cause is named by chance."""

import random
from collections import Counter
from datetime import date
from functools import cache
from itertools import accumulate
from statistics import fmean

import naive
from functions.check import oracle
from functions.check.checking import cells, check
from support import ROOT

from examples import example
from xl_gasindex import udfs

SEED = 20261219  # not one on which the search was tuned
CASES_OF_EACH_KIND = 25
CLAIMS_AT_EACH_DISTANCE = 40
WAYS_OF_ROUNDING = ("cut off", "means rounded", "means cut off", "rounded half", "not rounded")


def claims_for(case, chance):
    """Ours, the two ends of what can occur and their outer neighbours, and some in between."""
    low, high = min(case.reachable), max(case.reachable)
    inside = chance.choice(sorted(case.reachable)), chance.randint(low, high)
    return {case.ours, low - 1, low, high, high + 1, *inside, chance.randint(low - 9, high + 9)}


@cache
def verdicts(seed=SEED, cases=CASES_OF_EACH_KIND):
    """How often each right verdict met each given one."""
    chance, met = random.Random(seed), Counter()
    for kind in oracle.KINDS:
        for case in (kind(chance) for _ in range(cases)):
            for claim in sorted(claims_for(case, chance)):
                right = "within input rounding" if claim in case.reachable else "differs"
                right = "matches" if claim == case.ours else right
                printed = oracle.text(claim / 10**case.decimals, case.decimals)
                met[right, udfs.gasindex_check(printed, *case.arguments)[0][1]] += 1
    return met


def quiet_market(seed):
    """Prices near one another, so that a missing day moves the mean by a few cents."""
    rows = naive.market(seed, date(2020, 7, 1), date(2022, 6, 30))
    return [(d, start, months, 30 + round(price / 5, 3)) for d, start, months, price in rows]


@cache
def chance_causes():
    """Claims at random distances from our figure, which no slip has produced."""
    chance, rows = random.Random(SEED), quiet_market(SEED)
    years, months = (naive.as_table([row for row in rows if row[2] == n]) for n in (12, 1))
    calls = [
        ("TIGAS_PRICE", years, "Q2/22"),
        ("OEGPI_MONAT", months, "2021-09"),
        ("CEGH_FM22", months, "2021-09"),
        ("GASINDEX_PRICE", example("bernau"), example("bernau_reihen"), "LP", "1.1.2024"),
        ("GASINDEX_PRICE", example("bernau"), example("bernau_reihen"), "AP", "1.1.2024"),
    ]
    counts = {}
    for place, (name, *arguments) in enumerate(calls):
        ours = getattr(udfs, name.lower())(*arguments)
        for distance in (3, 30, 300):
            count = counts[place, distance] = Counter()
            for _ in range(CLAIMS_AT_EACH_DISTANCE):
                claim = ours + chance.choice((-1, 1)) * chance.randint(1, distance) / 100
                found = dict(udfs.gasindex_check(f"{claim:.2f}", name, *arguments))
                causes = found["Cause"].split("; ") if "Cause" in found else []
                kinds = {
                    "rounding" if c.startswith(WAYS_OF_ROUNDING) else "mistake" for c in causes
                }
                count.update(["claims", *kinds])
    return counts


@cache
def real_slips(cases=25):
    """Prices in cents, computed with both windows a month off, or with one: which are named."""
    chance, count = random.Random(SEED), Counter()
    sheet = cells("""Name|Formel|Anpassung|Rundung|ab|Zeitraum
        AP|10 × (0,2 + 0,5 G/110 + 0,3 W/105)|1.1.|2|1.1.2024
        G|||||6-3
        W|||||12-3""")
    for _ in range(cases):
        gas, heat = (
            [round(100 + level, 1) for level in accumulate(chance.uniform(*by) for _ in range(24))]
            for by in ((-3, 5), (-0.5, 1.5))
        )
        months = (f"{n % 12 + 1:02}/{2022 + n // 12}" for n in range(24))
        table = [["Monat", "G", "W"], *map(list, zip(months, gas, heat, strict=True))]
        for g, w, cause in ((-1, -1, "early"), (1, 1, "late"), (-1, 0, "early (G)")):
            ratios = fmean(gas[15 + g : 21 + g]) / 110, fmean(heat[9 + w : 21 + w]) / 105
            claim = f"{2 + 5 * ratios[0] + 3 * ratios[1]:.2f}"
            found = check(claim, "GASINDEX_PRICE", sheet, table, "AP", "1.1.2024")
            if found["Verdict"] != "matches":
                count["claims"] += 1
                count["named"] += found.get("Cause", "").endswith(f"window a month {cause}")
    return count


def test_the_oracle_has_every_verdict():
    rights = Counter(right for right, _ in verdicts().elements())
    assert min(rights[v] for v in ("matches", "within input rounding", "differs")) > 100


def test_the_oracle_leaves_the_gap_of_a_threshold():
    reaches = [oracle.threshold(random.Random(seed)).reachable for seed in range(20)]
    assert any({10000, 10501} <= reach for reach in reaches)
    assert not any(10250 in reach for reach in reaches)


def test_no_wrong_claim_is_passed():
    false = {pair for pair in verdicts() if pair[0] != pair[1]}
    assert false <= {("within input rounding", "differs")}


def test_fewer_than_one_claim_in_ten_gets_a_mistake_by_chance():
    for distance in (3, 30, 300):
        count = sum((c for (_, d), c in chance_causes().items() if d == distance), Counter())
        assert count["mistake"] < count["claims"] / 10


def test_the_docs_state_the_measured_figures():
    met, causes = verdicts(), sum(chance_causes().values(), Counter())
    false = sum(count for (right, given), count in met.items() if right != given)
    page = (ROOT / "docs" / "check.md").read_text("utf-8")
    for row in (
        f"| A false verdict | {false} of {met.total():,} |",
        f"| A mistake named by chance | {causes['mistake']} of {causes['claims']} |",
        f"| A way of rounding named by chance | {causes['rounding']} of {causes['claims']} |",
        f"| A real slip that is named | {real_slips()['named']} of {real_slips()['claims']} |",
    ):
        assert row in page
