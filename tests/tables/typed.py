"""Tables written in one line: `|` ends a row, and `;` a cell."""

import warnings
from datetime import date, timedelta

from xl_gasindex import GasIndexError, api


def weekdays(first, last):
    days = (first + timedelta(n) for n in range((last - first).days + 1))
    return [day for day in days if day.weekday() < 5]


FEBRUARY = weekdays(date(2019, 2, 1), date(2019, 2, 22))
SPRING = "04/2022;107,4|05/2022;110,4|06/2022;114"


def cells(*lines):
    return [line.split(";") for text in lines if text for line in text.split("|")]


def daily(head, row="{day};20", foot="", days=FEBRUARY):
    return cells(head, *(row.format(day=day) for day in days), foot)


def outcome(function, *arguments, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        figure = function(*arguments, **options)
    return figure, " ".join(str(warning.message) for warning in caught)


def fm22(table):
    """20 EUR/MWh throughout gives 100."""
    return outcome(api.cegh_fm22, table, "2019-03", 20)


def mean(text, valid_from="2022-07", window="3-0-3", **options):
    return outcome(api.gasindex_mean, cells(text), valid_from, window, **options)


def refusal(compute, *arguments, **options):
    try:
        figure = compute(*arguments, **options)
    except GasIndexError as error:
        return str(error)
    raise AssertionError(f"Not refused: {figure}")
