"""One adjustment over a column of contracts."""

import random
from decimal import ROUND_HALF_UP, Decimal

from xl_gasindex import udfs

from .measuring import best_of, report, seconds


def contracts():
    chance = random.Random(2)
    prices = [[chance.randint(50_000, 250_000) / 10_000] for _ in range(100_000)]
    shares = [[chance.choice([None, 0.9, 0.85, 0.5])] for _ in prices]
    factor, step = Decimal("1.656690570099881"), Decimal("0.0001")

    def bare():
        return [
            [float((Decimal(repr(price)) * factor).quantize(step, ROUND_HALF_UP))]
            for (price,) in prices
        ]

    def ours(b2=None):
        return udfs.ewe_en(
            prices, 14.907525, 7.61043333333333, 117.4, 97.55, b2, None, "decimals=4"
        )

    assert ours() == bare()
    loop, *taken = best_of(
        7, lambda: seconds(bare), lambda: seconds(ours), lambda: seconds(ours, shares)
    )
    report("100,000 floats through Decimal multiply and round", f"{loop * 1000:.0f} ms")
    for what, own in zip(
        ("EWE_EN over 100,000 contracts", "the same with a column for B2"), taken, strict=True
    ):
        report(
            what, f"{own * 1000:.0f} ms, {own / loop:.1f}x as long", "at most 3x", own / loop <= 3
        )


PARTS = (contracts,)
