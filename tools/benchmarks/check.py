"""GASINDEX_CHECK on a long schedule."""

import random

from benchmarks.measuring import best_of, fresh, report, seconds
from xl_gasindex import udfs


def check():
    chance = random.Random(1)
    table = [["Monat", "I", "L"]]
    for n in range(11, 252):
        values = (round(100 + n / 4 + chance.uniform(-2, 2), 1) for _ in range(2))
        table.append([f"{2000 + n // 12}-{n % 12 + 1:02}", *values])
    clause = [
        ["Ausgangspreis", 100.0, None],
        ["Gültig ab", "1.1.2001", None],
        ["Verfahren", "verkettet", None],
        ["Rundung Preis", 2.0, None],
        ["Glied", "Gewicht", "Zeitraum"],
        ["I", 0.6, "1-0-1"],
        ["L", 0.4, "1-0-1"],
    ]
    ours = udfs.gasindex_schedule(clause, table, "1.1.2021")[-1][1]

    def trial(off):
        claim = f"{ours + off:.2f}", "GASINDEX_SCHEDULE"
        return lambda: seconds(udfs.gasindex_check, *claim, clause, fresh(table), "1.1.2021")

    slowest = max(best_of(3, *map(trial, (0.01, 1.5, 30))))
    report("GASINDEX_CHECK, 240 chained adjustments", f"{slowest:.1f} s", "5 s", slowest < 5)


PARTS = (check,)
