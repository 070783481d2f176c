"""A bill, added up day by day."""

from calendar import isleap, monthrange
from collections import defaultdict
from datetime import date
from fractions import Fraction
from itertools import groupby

from pricesheets.naive_arithmetic import evaluate, to_decimals
from pricesheets.naive_model import DAY, DEGREE_DAYS, days
from pricesheets.naive_prices import Prices

EUROS_PER_KWH = {"ct/kWh": Fraction(1, 100), "EUR/MWh": Fraction(1, 1000), "EUR/kWh": 1}


def _of_month(day):
    return Fraction(1, monthrange(day.year, day.month)[1])


def _of_year(day):
    return Fraction(1, 365 + isleap(day.year))


def _years(period):
    """Twelve months from 29 February end on 28 February."""
    years = 0
    while period:
        anniversary = date(period[0].year + 1, period[0].month, 1) + (period[0].day - 1) * DAY
        if period[-1] + DAY < anniversary:
            break
        years, period = years + 1, [day for day in period if day >= anniversary]
    return years + sum(map(_of_year, period))


def bill(billing, customer):
    """The amount of each billed price, and net, VAT and gross."""
    first = max(billing.first, customer.start or billing.first)
    period = days(first, min(billing.last, customer.until or billing.last))
    prices = Prices(billing.sheet, period[-1], customer.constants)
    heat = {
        day: 1 if billing.split == "days" else DEGREE_DAYS[day.month - 1] * _of_month(day)
        for day in period
    }
    all_heat = sum(heat.values())

    def zone(name, value, low, high=None):
        scale = _years(period) if name == "Consumption" else 1
        return max(0, (value if high is None else min(value, high * scale)) - low * scale)

    def part(unit, day):
        if unit in EUROS_PER_KWH:
            return Fraction(heat[day]) / all_heat * EUROS_PER_KWH[unit]
        return _of_month(day) if unit == "EUR/Monat" else _of_year(day)

    amounts, by_rate = defaultdict(Fraction), defaultdict(Fraction)
    for row in (row for row in billing.sheet.rows if row.quantity):
        quantity = evaluate(row.quantity, customer.quantities.get, zone=zone)
        terms = {day: (prices.value(row.name, day), prices.value("VAT", day)) for day in period}
        for (price, rate), stretch in groupby(period, terms.get):
            amount = to_decimals(price * quantity * sum(part(row.unit, d) for d in stretch), 2)
            amounts[row.name] += amount
            by_rate[rate] += amount
    net = sum(amounts.values())
    vat = sum(to_decimals(amount * rate / 100, 2) for rate, amount in by_rate.items())
    return {**amounts, "Net": net, "VAT": vat, "Gross": net + vat}
