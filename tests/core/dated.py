"""Made-up tables of daily prices, in which a price tells its day."""

from datetime import date, timedelta

import naive


def days(first, last, every=naive.trades):
    first, last = date.fromisoformat(first), date.fromisoformat(last)
    return list(filter(every, (first + timedelta(n) for n in range((last - first).days + 1))))


def rows(first, last, *labels, price=None, every=naive.trades):
    """The price of 14 February is 214, unless one is given."""
    return [
        [day, *labels, price or 100.0 * day.month + day.day] for day in days(first, last, every)
    ]


def listed(*dates):
    return [row for day in dates for row in rows(day, day)]


def mean_of(table):
    return sum(row[-1] for row in table) / len(table)
