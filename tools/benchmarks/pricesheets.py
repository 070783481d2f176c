"""Price sheets and bills, each against the loop that one would write for that one sheet."""

import random
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction as F

from xl_gasindex import udfs
from xl_gasindex.tables.cache import forget_tables

from .measuring import best_of, fresh, report, seconds

FIRST_YEAR = 1990
MONTHLY = [
    ["Name", "Formel", "Anpassung", "Rundung", "ab", "Zeitraum"],
    ["AP", "7,62 × (0,2 + 0,5 G/101,3 + 0,3 W/96,6)", "monatlich", 3, "1.1.1990", None],
    ["GP", "40 × (0,3 + 0,45 I/103,0 + 0,25 L/101,8)", "monatlich", 2, "1.1.1990", None],
    ["MP", "60 × (0,5 I/103,0 + 0,5 L/101,8)", "monatlich", 2, "1.1.1990", None],
    ["WP", "9,5", "monatlich", 3, "1.1.1990", None],
    ["WP", "ALT(WP) × (0,6 G/ALT(G) + 0,4 W/ALT(W))", None, None, "1.2.1990", None],
    ["Summe", "(AP + WP) × 1,19", "monatlich", 3, "1.1.1990", None],
    ["G", None, None, 1, None, "6-3"],
    ["W", None, None, 1, None, "6-3"],
    ["I", None, None, 1, None, "12-3"],
    ["L", None, None, 1, None, "12-3"],
]
TARIFF = [
    ["Name", "Formel", "Einheit", "Anpassung", "ab", "Menge"],
    ["AP", "11,35", "ct/kWh", "laufend", "1.1.2024", "Verbrauch"],
    ["AP", "12,07", None, None, "1.7.2024", None],
    ["EP", "0,819", "ct/kWh", "laufend", "1.1.2024", "Verbrauch"],
    ["LP", "48,20", "EUR/kW/a", "laufend", "1.1.2024", "MAX(Leistung; 5)"],
    ["MP", "7,50", "EUR/Monat", "laufend", "1.1.2024", "1"],
    ["USt", "7", None, None, None, None],
    ["USt", "19", None, None, "1.4.2024", None],
]


def index_rows(years):
    chance = random.Random(4)
    months = range((FIRST_YEAR - 2) * 12, (FIRST_YEAR + years) * 12)
    values = ([chance.randint(900, 1400) / 10 for _ in "GWIL"] for _ in months)
    rows = ([f"{m // 12}-{m % 12 + 1:02}", *row] for m, row in zip(months, values, strict=True))
    return [["Monat", *"GWIL"], *rows]


def rounded(value, decimals):
    return F(int(value * 10**decimals + F(1, 2)), 10**decimals)


def history_by_hand(rows):
    columns = [[F(str(row[place])) for row in rows[1:]] for place in range(1, 5)]
    g0, w0, i0, l0 = map(F, ("101.3", "96.6", "103.0", "101.8"))
    ap0, wp, vat = F("7.62"), F("9.5"), F("1.19")
    fifth, half, three, two, a, b, c = map(F, ("0.2", "0.5", "0.3", "0.4", "0.45", "0.25", "0.6"))
    history, before = [], None
    for month in range(24, len(rows) - 1):
        g, w, i, wage = (
            rounded(sum(column[month - 3 - length : month - 3]) / length, 1)
            for column, length in zip(columns, (6, 6, 12, 12), strict=True)
        )
        ap = rounded(ap0 * (fifth + half * g / g0 + three * w / w0), 3)
        gp = rounded(40 * (three + a * i / i0 + b * wage / l0), 2)
        mp = rounded(60 * (half * i / i0 + half * wage / l0), 2)
        if before:
            wp = rounded(wp * (c * g / before[0] + two * w / before[1]), 3)
        before = g, w
        history.append([float(price) for price in (ap, gp, mp, wp, rounded((ap + wp) * vat, 3))])
    return history


def sheets():
    tables = {years: index_rows(years) for years in (9, 20, 90)}

    def history(years):
        return udfs.gasindex_prices(MONTHLY, tables[years], FIRST_YEAR + years - 1)

    def ours(years):
        forget_tables()
        tables[years] = fresh(tables[years])
        return seconds(history, years)

    assert [row[1:-1] for row in history(20)[1:]] == history_by_hand(tables[20])
    loop, twenty, short, long = best_of(
        7,
        lambda: seconds(history_by_hand, tables[20]),
        lambda: ours(20),
        lambda: sum(ours(9) for _ in range(10)) / 10,  # as long in all as the next
        lambda: ours(90),
    )
    report("20 years of 5 monthly prices in a Fraction loop", f"{loop * 1000:.0f} ms")
    figure = f"{twenty * 1000:.0f} ms, {twenty / loop:.1f}x as long"
    report("GASINDEX_PRICES for the same", figure, "at most 5x", twenty / loop <= 5)
    report("90 years against 9", f"{long / short:.1f}x as long", "at most 12x", long / short <= 12)


def bills_by_hand(customers):
    """The same stretches. Each product is divided last, so that no tie is lost."""
    cent, d = Decimal("0.01"), Decimal
    per_kwh = [
        (d("11.35") * 1350, d("11.35") * 400, d("12.07") * 1250),
        (d("0.819") * 1350, d("0.819") * 1650),
    ]
    per_kw = d("48.20") * 91, d("48.20") * 275
    bills = []
    for name, consumption, capacity in customers[1:]:
        kwh, kw = d(repr(consumption)), max(d(repr(capacity)), 5)
        prices = [
            [(kwh * r / 300_000).quantize(cent, ROUND_HALF_UP) for r in rates] for rates in per_kwh
        ]
        prices.append([(kw * rate / 366).quantize(cent, ROUND_HALF_UP) for rate in per_kw])
        prices.append([(d("7.50") * months).quantize(cent, ROUND_HALF_UP) for months in (3, 9)])
        amounts = [sum(stretches) for stretches in prices]
        net, reduced = sum(amounts), sum(stretches[0] for stretches in prices)
        vat = (reduced * 7 / 100).quantize(cent, ROUND_HALF_UP)
        vat += ((net - reduced) * 19 / 100).quantize(cent, ROUND_HALF_UP)
        bills.append([name, *map(float, amounts), float(net), float(vat), float(net + vat)])
    return bills


def bills():
    chance = random.Random(5)
    customers = [["Kunde", "Verbrauch", "Leistung"]]
    customers += (
        [f"K{n}", float(chance.randint(2000, 400_000)), chance.randint(20, 3000) / 10]
        for n in range(100_000)
    )

    def ours():
        return udfs.gasindex_bill(TARIFF, None, customers, 2024, 2024)

    assert ours()[1:] == bills_by_hand(customers)
    loop, taken = best_of(5, lambda: seconds(bills_by_hand, customers), lambda: seconds(ours))
    report("100,000 bills with four prices in a Decimal loop", f"{loop:.2f} s")
    figure = f"{taken:.2f} s, {taken / loop:.1f}x as long"
    report("GASINDEX_BILL for the same", figure, "at most 5x", taken / loop <= 5)


PARTS = (sheets, bills)
