from examples import example
from xl_gasindex import udfs

WITHIN = "within input rounding"


def check(*arguments):
    return dict(udfs.gasindex_check(*arguments))


def verdicts(claims, *arguments):
    return [check(claim, *arguments)["Verdict"] for claim in claims]


def price_of(supplier, symbol, day, *, series=True):
    table = example(f"{supplier}_reihen") if series else None
    return "GASINDEX_PRICE", example(supplier), table, symbol, day


def cells(text):
    rows = [line.strip().split("|") for line in text.strip().splitlines()]
    return [[*row, *[""] * (len(rows[0]) - len(row))] for row in rows]
