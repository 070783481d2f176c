"""A price sheet, lived through day by day."""

from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction

from pricesheets.naive_arithmetic import evaluate, mean, months_of, names_in, rounded
from pricesheets.naive_model import DAY, ONGOING, SUSPENDED, days, month_of

INHERITED = ("unit", "adjusted", "rounding", "series", "weights", "role", "quantity")


@dataclass
class Adjustment:
    day: date
    unrounded: Fraction
    price: Fraction


def _completed(row, first):
    blank = [*INHERITED, *(["window"] if row.formula is None else [])]
    return replace(row, **{c: getattr(first, c) for c in blank if getattr(row, c) is None})


class Prices:
    def __init__(self, sheet, last_day, constants=None):
        self.sheet, self.constants, self.rows = sheet, constants or {}, {}
        for row in sorted(sheet.rows, key=lambda r: (r.start or date.min, r.formula == SUSPENDED)):
            rows = self.rows.setdefault(row.name, [])
            rows.append(_completed(row, rows[0]) if rows else row)
        self.taken = {name: [] for name in sheet.prices}
        self.due_days = set()
        for day in days(min(self.rows[name][0].start or date.max for name in self.taken), last_day):
            # The generator lists a price after those that it uses.
            for name in self.taken:
                if self._is_due(name, day):
                    self.due_days.add(day)
                    self._adjust(name, day)

    def row(self, name, day):
        covering = [r for r in self.rows[name] if (r.start or day) <= day <= (r.until or day)]
        return covering[-1] if covering else None

    def adjustments(self, name, day):
        return [adjustment for adjustment in self.taken[name] if adjustment.day <= day]

    def value(self, name, day, price=None, today=None):
        """`price` is who asks. `today` is set if it looks back with ALT."""
        if name in self.taken:
            taken = self.adjustments(name, day)
            return taken[-1].price if taken else None
        if name in self.constants:
            return self.constants[name]
        row = self.row(name, day)
        if row.window and today and self.row(name, today).window:
            row = self.row(name, today)
        if row.window:
            return self.round(row, self._mean(row, day, price))
        return self.round(row, self.compute(row.formula, day, price, today))

    def compute(self, formula, day, price, today=None, instead=None):
        def now(name):
            return instead[name] if name in (instead or {}) else self.value(name, day, price, today)

        return evaluate(formula, now, self.previous(price, day))

    def previous(self, price, day):
        return lambda name: self.value(name, self.adjustments(price, day - DAY)[-1].day, price, day)

    @staticmethod
    def round(row, value):
        return rounded(value, *row.rounding) if row.rounding else value

    def _mean(self, row, day, price):
        series = self.sheet.series[row.series or row.name]
        if row.window == ("delivery period",):
            following = day + DAY
            while (following.month, following.day) not in self.row(price, day).adjusted:
                following += DAY
            months = range(month_of(day), month_of(following))
        else:
            months = months_of(row.window, day)
        scale = 10 if (series.unit, row.unit) == ("EUR/MWh", "ct/kWh") else 1
        return mean(series, months, row.weights) / scale

    def _is_due(self, name, day):
        row = self.row(name, day)
        if row is None:
            return False
        if any(r.start == day for r in self.rows[name]):
            return True
        if any(r.until == day - DAY and r.formula != SUSPENDED for r in self.rows[name]):
            return True
        if row.adjusted != ONGOING:
            return (day.month, day.day) in row.adjusted
        used = names_in(self.rows[name][0].formula)
        today = [self.value(other, day) for other in used]
        then = self.taken[name][-1].day if self.taken[name] else date.min
        return None not in today and today != [self.value(other, then) for other in used]

    def _adjust(self, name, day):
        row = self.row(name, day)
        if row.formula == SUSPENDED:
            return
        unrounded = self.compute(row.formula, day, name)
        price = self.round(row, unrounded)
        asked = row.condition and self.taken[name]
        if not asked or self.compute(row.condition, day, name, instead={name: price}):
            self.taken[name].append(Adjustment(day, unrounded, price))
