"""Exchange days, expiries, delivery hours and contracts, each read off a wall calendar."""

from datetime import date

import pytest

from xl_gasindex.core.calendar import Calendar, delivery_hours
from xl_gasindex.core.contracts import Rolling, delivery_contracts
from xl_gasindex.core.periods import Period


def day(text):
    return date.fromisoformat(text).toordinal()


def period(first, months):
    return Period(int(first[:4]) * 12 + int(first[5:]) - 1, months)


def test_the_weekdays_without_trading():
    first, last = day("2023-12-27"), day("2025-01-31")
    weekdays = [d for d in range(first, last + 1) if date.fromordinal(d).weekday() < 5]
    holidays = ["01-01", "03-29", "04-01", "05-01", "12-24", "12-25", "12-26", "12-31"]
    closed = {day("2025-01-01"), *(day(f"2024-{holiday}") for holiday in holidays)}
    assert Calendar().exchange_days(first, last) == [d for d in weekdays if d not in closed]


@pytest.mark.parametrize(
    ("contract", "closed", "expiry", "of_gas"),
    [
        (period("2024-02", 1), [], "2024-01-30", "2024-01-30"),
        (period("2024-04", 3), [], "2024-03-26", "2024-03-26"),  # the 29th is Good Friday
        (period("2024-01", 12), [], "2023-12-27", "2023-12-27"),  # both eves are Sundays
        (period("2025-01", 12), [], "2024-12-23", "2024-12-27"),
        (period("2025-01", 1), [], "2024-12-27", "2024-12-30"),
        (period("2025-01", 1), ["2024-12-27", "2024-12-30"], "2024-12-20", "2024-12-24"),
        (period("2025-01", 1), ["2024-12-31"], "2024-12-27", "2024-12-27"),
        (period("2024-02", 1), [f"2024-01-{n:02}" for n in range(1, 32)], *["2024-01-01"] * 2),
    ],
)
def test_the_last_trading_day(contract, closed, expiry, of_gas):
    calendar = Calendar(frozenset(map(day, closed)))
    assert (calendar.expiry(contract), calendar.gas_expiry(contract)) == (day(expiry), day(of_gas))


def test_delivery_hours_count_the_clock_changes():
    months = [delivery_hours(period(f"2024-{month}", 1)) for month in range(1, 13)]
    assert months == [744, 696, 743, 720, 744, 720, 744, 744, 720, 745, 720, 744]
    quarters = [delivery_hours(period(f"2025-{month}", 3)) for month in (1, 4, 7, 10)]
    assert quarters == [2159, 2184, 2208, 2209]


@pytest.mark.parametrize(
    ("rolling", "traded", "contract"),
    [
        (Rolling(6, 1), "2024-03", period("2024-04", 6)),
        (Rolling(6, 1), "2024-04", period("2024-10", 6)),
        (Rolling(3, 2), "2024-03", period("2024-07", 3)),
        (Rolling(12, 1), "2024-03", period("2025-01", 12)),
    ],
)
def test_a_rolling_contract_is_named_from_the_trading_month(rolling, traded, contract):
    assert rolling.traded_in(period(traded, 1).start) == contract


MIXED = [period("2020-01", 1), period("2020-01", 3)]


@pytest.mark.parametrize(
    ("validity", "listed", "firsts", "months"),
    [
        (period("2024-04", 6), MIXED, ["2024-04"], 6),
        (period("2024-01", 12), MIXED, ["2024-01"], 12),
        (period("2024-01", 6), MIXED, ["2024-01", "2024-04"], 3),
        (period("2024-07", 9), MIXED, ["2024-07", "2024-10", "2025-01"], 3),
        (period("2024-02", 3), MIXED, ["2024-02", "2024-03", "2024-04"], 1),
        (period("2024-01", 2), MIXED, ["2024-01", "2024-02"], 1),
        (period("2024-01", 3), MIXED[:1], ["2024-01", "2024-02", "2024-03"], 1),
        (period("2024-02", 1), MIXED[1:], ["2024-01"], 3),
        (period("2024-01", 6), [period("2020-04", 6)], ["2023-10", "2024-04"], 6),
    ],
)
def test_the_contracts_that_cover_a_delivery(validity, listed, firsts, months):
    assert delivery_contracts(validity, listed) == tuple(period(f, months) for f in firsts)


@pytest.mark.parametrize(
    ("first", "months", "label"),
    [
        ("2024-02", 1, "2024-02"),
        ("2024-04", 3, "Q2-24"),
        ("2024-07", 6, "H2-24"),
        ("2024-04", 6, "Sum-24"),
        ("2024-10", 6, "Win-24"),
        ("2024-01", 12, "Cal-24"),
        ("2024-02", 3, "2024-02..2024-04"),
        ("2024-01", 2, "2024-01..2024-02"),
    ],
)
def test_a_period_is_labelled_as_the_trade_writes_it(first, months, label):
    assert period(first, months).label == label


def test_a_half_year_is_no_season():
    march = period("2024-03", 1).start
    assert Period.around(march, 6) == period("2024-01", 6)
    assert Period.around(march, 6, season=True) == period("2023-10", 6)
