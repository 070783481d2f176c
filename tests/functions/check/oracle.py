"""Random calculations, each with every figure that its rounded inputs can give.

Nothing here uses the package or searches: the figures follow in closed form, or from following
every branch of a chain. All values are made up.
"""

import math
from fractions import Fraction
from itertools import pairwise, product
from typing import NamedTuple

HALF = Fraction(1, 20)  # the index values have one decimal
HEADINGS = ["Name", "Formel", "Anpassung", "Rundung", "ab", "Zeitraum", "Bedingung"]


class Case(NamedTuple):
    arguments: tuple
    decimals: int
    ours: int  # in units of the last digit, as are the others
    reachable: set[int]


def units(value, decimals):
    return math.floor(value * 10**decimals + Fraction(1, 2))


def rounded(value, decimals):
    return Fraction(units(value, decimals), 10**decimals)


def between(low, high, decimals):
    """The units that the values strictly between the two round to."""
    top = math.ceil(high * 10**decimals - Fraction(1, 2))
    return set(range(units(low, decimals), top + 1)) if low < high else set()


def text(value, decimals=1):
    return f"{float(value):.{decimals}f}"


def index(chance, low=60, high=180):
    value = Fraction(chance.randint(low * 10, high * 10), 10)
    return value + Fraction(1, 10) if value == 100 else value


def ratio_ends(new, old):
    return (new - HALF) / (old + HALF), (new + HALF) / (old - HALF)


def monthly(values):
    return [["Monat", "I"], *([f"{m:02}/2022", text(v)] for m, v in enumerate(values, 1))]


def sheet(*rows):
    return [HEADINGS, *([*row, *[""] * (len(HEADINGS) - len(row))] for row in rows)]


def weighted_sum(chance, ratio_decimals=None):
    count = chance.randint(1, 3)
    price = Fraction(chance.randint(3000, 30000), 100)
    weights = [Fraction(chance.randint(10, 30), 100) for _ in range(count)]
    pairs = [(index(chance), index(chance)) for _ in weights]

    def total(ratios):
        return price * (1 + sum(w * (r - 1) for w, r in zip(weights, ratios, strict=True)))

    ratios, ends = [new / old for new, old in pairs], [ratio_ends(*pair) for pair in pairs]
    if ratio_decimals is None:
        reachable = between(*map(total, zip(*ends, strict=True)), 2)
    else:
        ratios = [rounded(ratio, ratio_decimals) for ratio in ratios]
        each = [between(*end, ratio_decimals) for end in ends]
        scale = 10**ratio_decimals
        reachable = {units(total([Fraction(n, scale) for n in ns]), 2) for ns in product(*each)}
    columns = ([[text(value) for value in column]] for column in zip(*pairs, strict=True))
    options = f"ratio_decimals={ratio_decimals}" if ratio_decimals else None
    arguments = "GASINDEX_ADJUST", float(price), [list(map(float, weights))], *columns, options
    return Case(arguments, 2, units(total(ratios), 2), reachable)


def rounded_ratios(chance):
    return weighted_sum(chance, 3)


def threshold(chance):
    old = index(chance)
    new = rounded(old * chance.choice((95, 105)) / 100, 1) + Fraction(chance.randint(-1, 1), 10)
    low, high = (100 * ratio for ratio in ratio_ends(new, old))
    reachable = between(low, min(high, 95), 2) | between(max(low, 105), high, 2)
    reachable |= {10000} if low < 105 and high > 95 else set()
    clause = [
        ["Ausgangspreis", 100, None],
        ["Gültig ab", "1.1.2022", None],
        ["Verfahren", "verkettet", None],
        ["Schwelle in Prozent", 5, None],
        ["Rundung Preis", 2, None],
        ["Glied", "Gewicht", "Zeitraum"],
        ["I", 1, "1-0-1"],
    ]
    table = [["Monat", "I"], ["12/2021", text(old)], ["01/2022", text(new)]]
    ours = units(100 * new / old, 2) if abs(new / old - 1) > Fraction(5, 100) else 10000
    return Case(("GASINDEX_SCHEDULE", clause, table, "1.2.2022"), 2, ours, reachable)


def overlapping_windows(chance):
    """Two of the three months of each mean are also in the other."""
    values = [index(chance, 90, 130) for _ in range(4)]

    def price(months):
        return 500 * sum(months[1:]) / sum(months[:3])

    corners = [price(corner) for corner in product(*((v - HALF, v + HALF) for v in values))]
    rows = sheet(
        ["P", "500 × I/I0", "1.5.", "2", "1.5.2022"],
        ["I", "", "", "", "", "3-0-12"],
        ["I0", "", "", "", "", "01/2022 bis 03/2022"],
    )
    rows = [[*row, name] for row, name in zip(rows, ["Reihe", "", "I", "I"], strict=True)]
    arguments = "GASINDEX_PRICE", rows, monthly(values), "P", "1.5.2022"
    return Case(arguments, 2, units(price(values), 2), between(min(corners), max(corners), 2))


def rounded_chain(chance):
    """Each price is rounded, and each index value stands once above and once below the line."""
    values = [index(chance, 90, 130) for _ in range(chance.randint(3, 5))]
    start, weight = Fraction(chance.randint(1000, 9000), 100), Fraction(6, 10)
    ours, states = start, {(start, values[0] - HALF, values[0] + HALF)}
    for old, new in pairwise(values):
        ours = rounded(ours * (1 - weight + weight * new / old), 2)
        following = set()
        for price, low, high in states:
            ends = (new - HALF) / high, (new + HALF) / low
            for cents in between(*(price * (1 - weight + weight * r) for r in ends), 2):
                edges = (Fraction(2 * cents + side, 200) for side in (-1, 1))
                least, most = ((edge / price - 1 + weight) / weight for edge in edges)
                span = max(new - HALF, low * least), min(new + HALF, high * most)
                following.add((Fraction(cents, 100), *span))
        states = following
    rows = sheet(
        ["P", text(start, 2), "monatlich", "2", "1.1.2022"],
        ["P", "ALT(P) × (0,4 + 0,6 I/ALT(I))", "", "", "1.2.2022"],
        ["I", "", "", "", "", "aktuell"],
    )
    arguments = "GASINDEX_PRICE", rows, monthly(values), "P", f"1.{len(values)}.2022"
    return Case(arguments, 2, units(ours, 2), {units(price, 2) for price, _, _ in states})


def chain_of_thresholds(chance):
    """Statistik Austria's clause: rates have one decimal, and 5.0 % triggers."""
    values = [index(chance, 80, 120)]
    for _ in range(chance.randint(2, 5)):
        values.append(rounded(values[-1] * (1000 + chance.choice((0, 25, 49, 50, 51))) / 1000, 1))
    ours, last = Fraction(100), values[0]
    states = {(ours, last - HALF, last + HALF)}
    passing = Fraction("1.0495")
    for new in values[1:]:
        if (rate := units((new / last - 1) * 100, 1)) >= 50:
            ours, last = rounded(ours * (1000 + rate) / 1000, 2), new
        following = set()
        for price, low, high in states:
            if (stays := max(low, (new - HALF) / passing)) < high:
                following.add((price, stays, high))
            ends = max((new - HALF) / high, passing), (new + HALF) / low
            for rate in between(*((ratio - 1) * 100 for ratio in ends), 1):
                least, most = (1 + Fraction(2 * rate + side, 2000) for side in (-1, 1))
                span = max(new - HALF, low * least), min(new + HALF, high * most)
                following.add((rounded(price * (1000 + rate) / 1000, 2), *span))
        states = following
    rate = "RUNDEN(ÄNDERUNG(I); 1)"
    rows = sheet(
        ["P", "100", "monatlich", "2", "1.1.2022"],
        ["P", f"ALT(P) × (1 + {rate} / 100)", "", "", "1.2.2022", "", f"ABS({rate}) >= 5"],
        ["I", "", "", "", "", "aktuell"],
    )
    arguments = "GASINDEX_PRICE", rows, monthly(values), "P", f"1.{len(values)}.2022"
    return Case(arguments, 2, units(ours, 2), {units(price, 2) for price, _, _ in states})


KINDS = (
    weighted_sum,
    rounded_ratios,
    threshold,
    overlapping_windows,
    rounded_chain,
    chain_of_thresholds,
)
