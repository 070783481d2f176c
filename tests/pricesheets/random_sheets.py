"""Seeded price sheets, customers and clauses. All figures are made up.

`random_sheet`, `random_billing` and `random_clause` each give a description (see naive_model)
whose `cells` and `table` are the ranges as a clerk would type them.
"""

import random
from datetime import date
from fractions import Fraction as F
from functools import reduce
from itertools import pairwise

from pricesheets.naive_clerk import Clerk
from pricesheets.naive_model import (
    DAY,
    DEGREE_DAYS,
    MONTHLY,
    ONGOING,
    QUARTERLY,
    SUSPENDED,
    Billing,
    Clause,
    Customer,
    Row,
    Series,
    Sheet,
    Term,
    first_of,
    month_of,
)

CALENDARS = [MONTHLY, QUARTERLY, ((1, 1),), ((4, 1),), ((1, 1), (7, 1)), ((4, 1), (10, 1))]
CALENDARS += [((2, 1), (6, 1), (11, 1)), ((3, 15), (9, 15)), ((12, 31),)]
BILLED = {
    "AP": ["ct/kWh", "EUR/MWh", "EUR/kWh"],
    "GP": ["EUR/kW/a", "EUR/a"],
    "MP": ["EUR/a", "EUR/Monat"],
}


class Dice(random.Random):
    def sometimes(self, share=0.3):
        return self.random() < share

    def maybe(self, value, share=0.3):
        return value if self.sometimes(share) else None

    def amount(self, low, high, decimals=2):
        return F(self.randint(int(low * 10**decimals), int(high * 10**decimals)), 10**decimals)

    def shares(self, count):
        whole = self.choice([10, 20, 20, 100, 6])
        cuts = [0, *sorted(self.sample(range(1, whole), count - 1)), whole]
        return [F(high - low, whole) for low, high in pairwise(cuts)]

    def day(self, first, last):
        """Mostly the first of a month, so that rows and adjustments meet."""
        day = first + self.randint(0, (last - first).days) * DAY
        return max(first, day.replace(day=1)) if self.sometimes(0.7) else day

    def series(self, unit, step=1, last=2026):
        """Few digits make exact ties common."""
        level, decimals, values = self.randint(700, 1400), self.choice([0, 1, 1, 2]), {}
        for month in range(12 * 2018, 12 * last + 12, step):
            level = max(400, level + self.choice([0, self.randint(-50, 60), self.randint(-9, 9)]))
            values[month] = round(F(level, 10) + self.amount(0, 0.09), decimals)
        return Series(unit, step, values)

    def month_weights(self):
        own = tuple(self.randint(1, 30) for _ in range(12))
        return self.maybe(self.choice([DEGREE_DAYS, own]), 0.25)

    def base_window(self, step=1):
        first = 12 * self.choice([2019, 2020]) + self.choice([0, self.randrange(0, 12, step)])
        return ("fixed", first, first + self.choice([step, 3, 6, 12]) - 1)


class _SheetMaker(Dice):
    def make(self):
        self.start = self.day(date(2022, 1, 1), date(2023, 6, 30))
        self.end = self.start + self.randint(400, 900) * DAY
        self.rows, self.all_series, self.indices, self.helpers = [], {}, [], 0
        self.unused = self.sample(["G", "W", "L", "I", "Z", "z", "HEL", "VPI"], 4)
        self.by_delivery = self.sometimes(0.2)
        for name in ["AP", *self.sample(["GP", "MP"], self.randint(0, 2))]:
            self.price(name)
        self.vat()
        if self.sometimes(0.6):
            self.levy()
        if self.sometimes(0.5):
            gross = ("*", "AP", ("+", F(1), ("/", "VAT", F(100))))
            self.add("Brutto", gross, adjusted=ONGOING, rounding=self.rounding())
        if self.sometimes(0.25):
            mixed = ("+", ("*", F(1, 2), "AP"), self.amount(1, 3))
            calendar = self.choice(CALENDARS)
            self.add("WP", mixed, adjusted=calendar, rounding=self.rounding(), start=self.start)
        return Sheet(self.rows, self.all_series, self.start, self.end)

    def add(self, name, formula=None, **columns):
        self.rows.append(Row(name, formula, **columns))
        return name

    def later(self, count):
        days = {self.day(self.start + 20 * DAY, self.end) for _ in range(count)}
        return sorted(days)

    def rounding(self, least=0):
        if self.sometimes(0.12):
            return (F(self.choice([1, 5, 5]), 20 * 10**least), "half")
        mode = self.choice(["half", "half", "half", "down", "up", "even", "even"])
        return (F(1, 10 ** (least + self.choice([0, 1, 1, 2, 2, 2, 3, 4]))), mode)

    def window(self, step):
        first = self.randrange(-24, 6, step)
        windows = [("current",), ("previous quarter",), ("year", self.randint(-2, 0))]
        windows += [("quarter", self.randint(-2, -1), self.randint(1, 4))]
        windows += [("months", first, min(11, first + self.choice([step, 3, 6, 12]) - 1))]
        if step == 1:
            back = ("back", self.choice([1, 2, 3, 4, 6, 12]), self.randint(0, 4), 6)
            windows += [("previous month",), back, back, back]
            windows += [("delivery period",)] * 4 * self.by_delivery
        return self.choice(windows)

    def index(self):
        if not self.unused or (self.indices and self.sometimes(0.4)):
            return self.choice(self.indices)
        name, step = self.unused.pop(), self.choice([1, 1, 1, 3])
        self.indices.append(name)
        code = self.choice([name, f"GP19-35{len(self.indices)}222"]) if name != "z" else "Holz"
        unit = self.choice(["2015=100", "2015=100", "EUR/MWh", None])
        self.all_series[code] = self.series(unit, step)
        scale = 10 if unit == "EUR/MWh" and self.sometimes(0.5) else 1
        unit = "ct/kWh" if scale == 10 else unit
        shared = {"unit": unit, "rounding": self.maybe(self.rounding(scale // 10), 0.6)}
        self.add(
            name,
            series=None if code == name else code,
            window=self.window(step),
            weights=self.month_weights(),
            role=self.maybe(self.choice(["fuel", "fuel", "cost", "market"]), 0.8),
            **shared,
        )
        typed = self.choice([F(100), F(80), self.amount(70, 130, 1)]) / scale
        if self.sometimes(0.6):
            self.add(f"{name}0", typed, unit=unit)
        else:
            self.add(f"{name}0", series=code, window=self.base_window(step), **shared)
        (day,) = self.later(1)
        if unit == "2015=100" and self.sometimes(0.3):
            rebased = f"CC13-7{len(self.indices)}"
            self.all_series[rebased] = self.series("2021=100", step)
            self.add(name, series=rebased, unit="2021=100", start=day)
            self.add(f"{name}0", self.amount(70, 130, 1), unit="2021=100", start=day)
        elif self.sometimes(0.15):
            until = self.maybe(self.day(day, self.end), 0.7)
            self.add(name, self.amount(80, 140, 1) / scale, start=day, until=until)
        elif self.sometimes(0.1):
            self.add(name, window=self.window(step), start=day)
        return name

    def helper(self, formula):
        self.helpers += 1
        role = self.maybe("fuel", 0.2)
        rounding = self.maybe(self.rounding(2), 0.6)
        return self.add(f"F{self.helpers}", formula, rounding=rounding, role=role)

    def term(self, share, chained, depth):
        weight = ("%", share * 100) if (share * 100).denominator == 1 else share
        weight = weight if self.sometimes(0.2) else share
        if depth < 2 and self.sometimes(0.2):
            return ("*", weight, self.bracket(chained, depth + 1))
        term = weight
        for _ in range(self.choice([1, 1, 1, 1, 2])):
            name = self.index()
            base = ("PREVIOUS", name) if chained else f"{name}0"
            if self.sometimes(0.8):
                term = ("/", ("*", term, name), base)
            else:
                term = ("*", term, ("/", name, base))
        if self.sometimes(0.15):
            rounder = self.choice(["ROUND", "ROUNDDOWN", "ROUNDUP"])
            return (rounder, term, F(self.randint(2, 4)))
        return term

    def bracket(self, chained, depth=0):
        shares = self.shares(self.randint(2, 3))
        fixed = [shares.pop()] if self.sometimes(0.6) else []
        terms = fixed + [self.term(share, chained, depth) for share in shares]
        self.shuffle(terms)
        bracket = reduce(lambda left, right: ("+", left, right), terms)
        return self.helper(bracket) if self.sometimes(0.25) else bracket

    def clause(self, name, chained):
        base = ("PREVIOUS", name) if chained else f"{name}0"
        kind = self.random()
        if chained and kind < 0.35:
            change = ("CHANGE", self.index())
            if self.sometimes(0.4):
                change = ("*", change, ("IF", (">", change, F(0)), F(7, 10), F(1)))
            rate = self.choice([("ROUND", change, F(1)), ("MIN", change, F(3)), change])
            return ("*", base, ("+", F(1), ("/", rate, F(100))))
        formula = ("*", base, self.bracket(chained))
        if kind > 0.85:
            return ("MAX", ("MIN", formula, ("*", F(11, 10), base)), ("*", F(19, 20), base))
        if kind > 0.7:
            return (self.choice("+-"), formula, self.amount(0.01, 0.3, 3))
        return formula

    def condition(self, price, depth=0):
        if depth == 0 and self.sometimes(0.25):
            return (self.choice(["AND", "OR"]), *(self.condition(price, 1) for _ in range(2)))
        name, limit = self.choice([price, self.index()]), F(self.randint(1, 5))
        if name != price and self.sometimes():
            return (self.choice([">", ">="]), ("ABS", ("-", name, ("PREVIOUS", name))), limit)
        change = self.choice([("CHANGE", name), ("ROUND", ("CHANGE", name), F(0))])
        sign = self.choice([">", ">", ">=", ">=", "<", "<=", "<>", "="])
        return (sign, ("ABS", change), self.choice([limit, ("points", limit)]))

    def quantity(self, unit):
        if unit.endswith("Wh"):
            low, high = F(self.choice([0, 5, 10])), F(self.choice([15, 50]))
            zones = [("ZONE", "Consumption", low * 1000, ("MWh", high))]
            zones += [("ZONE", "Consumption", high * 1000)]
            return self.choice(["Consumption", "Consumption", *zones])
        if "kW" in unit:
            zones = [("ZONE", "Capacity", F(10), F(50)), ("ZONE", "Capacity", F(16))]
            return self.choice(["Capacity", ("MAX", "Capacity", F(15)), *zones])
        return self.choice([F(1), "Meters", ("IF", ("<=", "Capacity", F(16)), F(1), F(0))])

    def price(self, name):
        unit, chained = self.choice(BILLED[name]), self.sometimes(0.45)
        typed = self.amount(8, 90, self.choice([0, 2, 2]))
        self.add(f"{name}0", typed, unit=self.maybe(unit))
        begins = self.start - self.choice([0, 0, 0, 31, 92]) * DAY

        def moving(chained, **columns):
            condition = self.maybe(self.condition(name), 0.3)
            self.add(name, self.clause(name, chained), condition=condition, **columns)

        calendars = CALENDARS[:-2] if self.by_delivery else CALENDARS
        first = {"unit": unit, "adjusted": self.choice(calendars), "start": begins}
        first |= {"rounding": self.rounding() if chained else self.maybe(self.rounding(), 0.9)}
        first |= {"quantity": self.quantity(unit)}
        days = self.later(self.choice([1, 1, 2, 3, 4]))
        if chained:
            self.add(name, self.choice([typed, f"{name}0"]), **first)
            moving(True, start=min(days.pop(0), self.day(self.start + DAY, self.start + 200 * DAY)))
        else:
            moving(False, **first)
            days.pop()
        for day in days:
            until, kind = day + self.choice([0, 30, 90, 200]) * DAY, self.random()
            until = self.choice([until, first_of(month_of(until) + 1) - DAY])
            if kind < 0.35:
                self.add(name, SUSPENDED, start=day, until=until)
            elif kind < 0.65:
                self.add(name, self.amount(8, 90, 3), start=day, until=self.maybe(until, 0.8))
            else:
                changed = {"adjusted": self.maybe(self.choice(calendars))}
                changed |= {"rounding": self.maybe(self.rounding()), "until": self.maybe(until)}
                moving(self.sometimes(0.4), start=day, **changed)

    def vat(self):
        rates = [F(19), F(20), ("points", F(19))]
        self.add("VAT", self.choice(rates))
        for day in self.later(self.randint(0, 2)):
            until = self.maybe(self.day(day, self.end), 0.5)
            self.add("VAT", F(self.choice([7, 16, 19])), start=day, until=until)

    def levy(self):
        self.add("CO2", F(30), unit="EUR/t", role=self.maybe("cost"), start=date(2021, 1, 1))
        for day in self.later(self.randint(1, 3)):
            until = self.maybe(self.day(day, self.end))
            self.add("CO2", F(self.choice([0, 25, 45, 55, 65])), start=day, until=until)
        self.add(
            "EP",
            ("/", ("*", self.amount(0.1, 0.3, 3), "CO2"), F(10)),
            unit="ct/kWh",
            adjusted=self.choice([ONGOING, ONGOING, QUARTERLY]),
            rounding=self.maybe(self.rounding(2), 0.8),
            start=self.start,
            quantity="Consumption",
        )
        if self.sometimes(0.25):
            (day,) = self.later(1)
            self.add("EP", SUSPENDED, start=day, until=day + self.randint(10, 200) * DAY)
        if any(row.name == "AP" and row.unit == "ct/kWh" for row in self.rows):
            self.add("Summe", ("+", "AP", "EP"), unit="ct/kWh", adjusted=ONGOING)


def _names(node):
    if isinstance(node, tuple):
        return {name for operand in node[1:] for name in _names(operand)}
    return {node} if isinstance(node, str) else set()


def _without_unused(sheet):
    needed = {"VAT", *sheet.prices}
    for _ in sheet.rows:
        formulas = [(r.formula, r.condition) for r in sheet.rows if r.name in needed]
        needed |= {name for pair in formulas for node in pair for name in _names(node)}
    return [row for row in sheet.rows if row.name in needed]


def random_sheet(seed):
    maker = _SheetMaker(f"sheet {seed}")
    sheet, clerk = maker.make(), Clerk(maker)
    sheet.rows = _without_unused(sheet)
    sheet.cells, sheet.table = clerk.sheet(sheet), clerk.table(sheet.series)
    return sheet


def random_billing(seed):
    dice, sheet = Dice(f"billing {seed}"), random_sheet(seed)
    first = dice.day(sheet.start, sheet.end - 370 * DAY)
    year_on = first_of(month_of(first) + 12) + (first.day - 2) * DAY
    last = dice.choice([year_on, dice.day(first, sheet.end)])
    constants = [r for r in sheet.rows if r.name in ("AP0", "GP0", "MP0")]
    customers = []
    for number in range(dice.randint(1, 4)):
        quantities = {
            "Consumption": dice.choice([F(10000), dice.amount(500, 90000, 0)]),
            "Capacity": dice.choice([F(16), dice.amount(3, 80, 1)]),
            "Meters": F(dice.randint(0, 3)),
        }
        own = {row.name: dice.amount(8, 90) for row in constants if dice.sometimes(0.2)}
        start = dice.maybe(dice.day(first - 60 * DAY, last))
        until = dice.maybe(dice.day(max(first, start or first), last + 60 * DAY))
        customers.append(Customer(f"Beispiel {number + 1}", quantities, own, start, until))
    billing = Billing(sheet, customers, first, last, dice.choice(["degree_days", "days"]))
    billing.cells = Clerk(dice).customers(customers)
    return billing


def random_clause(seed):
    dice = Dice(f"clause {seed}")
    start = date(2021, dice.randint(1, 12), 1)
    interval = dice.choice([1, 3, 3, 5, 6, 6, 12, 24])
    end = min(date(2026, 11, 30), first_of(month_of(start) + 10 * interval) + 14 * DAY)
    clause = Clause(dice.amount(6, 90), start, dice.sometimes(0.5), interval, end)
    if dice.sometimes():
        clause.first = first_of(month_of(start) + dice.randint(1, interval + 2))
        clause.start += dice.choice([0, 14]) * DAY
    late = clause.first and month_of(clause.first) - month_of(start) > interval
    count = dice.randint(1, 3)
    shares = dice.shares(count + dice.sometimes(0.6))
    clause.fixed = sum(shares[count:])
    weights = shares[:count] + [dice.amount(0.001, 0.05, 4) for _ in range(dice.choice([0, 1, 2]))]
    for number, weight in enumerate(weights):
        name = ["Gas", "WPI", "Lohn", "CO2", "Umlage"][number]
        back = ("back", dice.choice([1, 2, 3, 6, 12]), dice.randint(0, 4), interval)
        window = dice.choice([back, back, back, ("current",)])
        series = dice.choice([name, f"GP19-35{number}222"])
        term = Term(name, series, weight, window, number >= count, weights=dice.month_weights())
        if dice.sometimes(0.5) or (not term.additive and (late or not clause.chained)):
            if dice.sometimes(0.6):
                term.base = dice.choice([F(100), F(80), dice.amount(70, 130, 1)])
            else:
                term.base_window = dice.base_window()
        clause.series[series] = dice.series(None if term.additive else dice.maybe("2020=100"))
        clause.terms.append(term)
    places = {"means": (0, 2), "ratios": (2, 4), "terms": (2, 4), "factor": (2, 4), "rate": (0, 2)}
    clause.decimals = {
        what: dice.randint(*span) for what, span in places.items() if dice.sometimes()
    }
    if dice.sometimes(0.8):
        clause.decimals["price"] = dice.choice([0, 2, 2, 2, 3, 4])
    limits = {
        "points" if len(weights) == 1 and dice.sometimes(0.6) else "percent": dice.amount(1, 5, 0),
        "cap": round(clause.price * dice.amount(1, 1.3), 2),
        "floor": round(clause.price * dice.amount(0.8, 1), 2),
        "rise": dice.amount(1, 8, 1),
        "fall": dice.amount(1, 8, 1),
    }
    clause.limits = {what: limit for what, limit in limits.items() if dice.sometimes()}
    clerk = Clerk(dice)
    clause.cells, clause.table = clerk.clause(clause), clerk.table(clause.series)
    return clause
