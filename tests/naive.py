"""A made-up market, and the methods once more, naively. Nothing here uses the package."""

import random
from datetime import date, datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import cache
from zoneinfo import ZoneInfo

from dateutil.easter import easter
from dateutil.relativedelta import relativedelta

MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]


def plus(day, months):
    return day + relativedelta(months=months)


def trades(day):
    """As EEX gas: open on 24 and 31 December."""
    from_easter = (day - easter(day.year)).days
    holiday = (day.month, day.day) in [(1, 1), (5, 1), (12, 25), (12, 26)] or from_easter in (-2, 1)
    return day.weekday() < 5 and not holiday


@cache
def last_trading_day(start, months):
    day, to_go = start, 2 if months == 1 else 3
    while to_go:
        day -= timedelta(1)
        to_go -= trades(day)
    return day


def label(start, months):
    year = start.year % 100
    return {
        1: f"{MONTH_NAMES[start.month - 1]}-{year}",
        3: f"Q{start.month // 3 + 1}-{year}",
        6: f"{'Sum' if start.month == 4 else 'Win'}-{year}",
        12: f"Cal-{year}",
    }[months]


@cache
def market(seed, first=date(2014, 9, 1), last=date(2023, 12, 31)):
    """Day, delivery start, months and price, for the nearest contracts of each kind."""
    chance = random.Random(seed)
    starts = {1: range(1, 13), 3: (1, 4, 7, 10), 6: (4, 10), 12: (1,)}
    rows = []
    for day in (first + timedelta(n) for n in range((last - first).days + 1)):
        coming = [
            date(day.year + (day.month + n) // 12, (day.month + n) % 12 + 1, 1) for n in range(37)
        ]
        for months, listed in ((1, 2), (3, 6), (6, 2), (12, 2)) if trades(day) else ():
            alive = [
                s
                for s in coming
                if s.month in starts[months] and day <= last_trading_day(s, months)
            ]
            rows += [
                (day, s, months, Fraction(chance.randint(9000, 99000), 1000))
                for s in alive[:listed]
            ]
    return rows


def as_table(rows):
    cells = ([float((d - date(1899, 12, 30)).days), label(s, m), float(p)] for d, s, m, p in rows)
    return [["Datum", "Kontrakt", "Preis"], *cells]


def rounded(value, decimals):
    exact = Decimal(value.numerator) / Decimal(value.denominator)
    return float(exact.quantize(Decimal(10) ** -decimals, ROUND_HALF_UP))


def prices(rows, start, months, first, last):
    return [p for d, s, m, p in rows if m == months and s == start and first <= d <= last]


def mean(values):
    return sum(values) / len(values)


def end_of(month):
    return plus(month, 1) - timedelta(1)


def cegh_fm22(rows, month):
    before = plus(month, -1)
    return rounded(
        mean(prices(rows, month, 1, before, before.replace(day=22))) / Fraction("19.223") * 100, 3
    )


def oegp_parts(rows, month):
    traded = [plus(month, -back) for back in (3, 2, 1)]
    ends = [end_of(traded[0]), end_of(traded[1]), traded[2].replace(day=25)]
    return [prices(rows, plus(t, 1), 1, t, end) for t, end in zip(traded, ends, strict=True)]


def oegp(rows, month):
    return mean([mean(part) for part in oegp_parts(rows, month)])


def oegp_2015(rows):
    return mean([oegp(rows, date(2015, month, 1)) for month in range(1, 13)])


def tigas(rows, quarter):
    last = plus(quarter, -3) - timedelta(1)
    return mean(prices(rows, date(last.year + 1, 1, 1), 12, plus(quarter, -15), last))


def ttf(rows, year):
    months = [date(year - 1, month, 1) for month in range(1, 13)]
    return rounded(mean([prices(rows, date(year, 1, 1), 12, m, end_of(m))[0] for m in months]), 3)


def ewe_futures(rows, half_year):
    months = [plus(half_year, -back) for back in range(4, 10)]
    quarters = (half_year, plus(half_year, 3))
    return mean([prices(rows, q, 3, m, end_of(m))[-1] for q in quarters for m in months])


def oegpi_family(rows, start, months):
    return rounded(
        mean(prices(rows, start, months, plus(start, -months), plus(start, -1).replace(day=22))), 2
    )


def oegpi_jahr(rows, start):
    weighted = []
    for quarter in (plus(start, 3 * ahead) for ahead in range(4)):
        ends = (
            datetime(d.year, d.month, 1, 6, tzinfo=ZoneInfo("Europe/Vienna"))
            for d in (quarter, plus(quarter, 3))
        )
        begin, end = (int(moment.timestamp()) for moment in ends)
        window = plus(start, -6), plus(start, -1).replace(day=22)
        weighted += [((end - begin) // 3600, price) for price in prices(rows, quarter, 3, *window)]
    return rounded(sum(h * p for h, p in weighted) / sum(h for h, _ in weighted), 2)


def days_of(month, cutoff=None):
    """The calendar days of a window's month."""
    first = plus(month, -1).replace(day=cutoff) + timedelta(1) if cutoff else month
    last = month.replace(day=cutoff) if cutoff else end_of(month)
    return [first + timedelta(n) for n in range((last - first).days + 1)]


def sampled(prices_by_day, month, sample, cutoff=None):
    """The prices that count for a month, of a series that never expires."""
    if sample == "previous_last":
        return sampled(prices_by_day, plus(month, -1), "last", cutoff)
    days = days_of(month, cutoff)
    if isinstance(sample, int):
        due = next((day for day in days if day.day == sample), None)
        due = due or next(day for day in [*days, days[-1] + timedelta(1)][1:] if day.day == 1)
        return [prices_by_day[min(day for day in prices_by_day if day >= due)]]
    found = [prices_by_day[day] for day in days if day in prices_by_day]
    return {"first": found[:1], "last": found[-1:]}.get(sample, found)


DEGREE_DAYS = [170, 150, 130, 80, 40, *[Fraction(40, 3)] * 3, 30, 80, 120, 160]


def window_mean(prices_by_day, start, length, lag, sample="all", cutoff=None, weights=None):
    months = [plus(start, -lag - back) for back in range(1, length + 1)]
    parts = {month: sampled(prices_by_day, month, sample, cutoff) for month in months}
    if not weights:
        return mean([price for part in parts.values() for price in part])
    weighted = sum(weights[month.month - 1] * mean(part) for month, part in parts.items())
    return weighted / sum(weights[month.month - 1] for month in months)


def front(rows, months):
    """Day by day, the contract that starts after the day's own month, quarter or year."""
    return {d: p for d, s, m, p in rows if m == months and plus(s, -months) <= d}
