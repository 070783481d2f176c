"""Known series, written down in layouts that a seed chooses. All figures are made up."""

import random
from datetime import date, timedelta
from fractions import Fraction
from itertools import zip_longest
from typing import NamedTuple

from tables.test_layouts import GERMAN_MONTHS as MONTHS

NAMES = ["Erdgas", "Heizöl", "Fernwärme", "Lohn", "WPI", "VPI", "Pellets", "Investitionsgüter"]
ABSENT = "HEL"  # the titles and notes mention it, and no series is called so
TITLES = [
    "Stadtwerke Musterstadt",
    "Anlage zum Preisblatt",
    "Stand: 17.09.2025",
    "Arbeitspreis bisher: 5,2 ct/kWh",
    "Quelle: eigene Aufzeichnung",
    f"Zum Vergleich: {ABSENT} siehe Blatt 2",
    "Für ct/kWh durch 10 teilen",
]
NOTES = [
    "Quelle: Statistisches Bundesamt",
    "Umrechnung: 1 ct/kWh = 10 EUR/MWh",
    f"Hinweis: Der {ABSENT} wird in EUR/hl getrennt geführt.",
    "* vorläufig",
    "Früher veröffentlicht auf Basis 2010=100",
    "Der Grundpreis beträgt 45,10 €/kW.",
]
SPELLINGS = {
    0: [lambda d: d, lambda d: f"{d:%d.%m.%Y}", date.isoformat, lambda d: _serial(d)],
    1: [
        lambda d: d,
        lambda d: _serial(d),
        lambda d: f"{d:%m/%Y}",
        lambda d: f"{d:%Y-%m}",
        lambda d: f"{MONTHS[d.month - 1]} {d.year}",
        lambda d: f"{MONTHS[d.month - 1][:3]} {d:%y}",
    ],
    3: [
        lambda d: f"Q{d.month // 3 + 1}/{d.year}",
        lambda d: f"{d.month // 3 + 1}. Quartal {d.year}",
        lambda d: f"{d.year}-Q{d.month // 3 + 1}",
    ],
    12: [lambda d: float(d.year), lambda d: str(d.year)],
}
TIME_HEADINGS = {0: ["Datum", "Handelstag"], 1: ["Monat", "Zeitraum"], 3: ["Quartal"], 12: ["Jahr"]}


class Known(NamedTuple):
    name: str
    unit: str
    months: int  # of one period, 0 for days
    values: dict

    def question(self):
        """A day of validity, a window, and the mean over it."""
        if not self.months:
            window = [value for day, value in self.values.items() if day.month == 10]
            return "2021-11", "1-0-1", sum(window) / len(window)
        window = [value for day, value in self.values.items() if day.year == 2021]
        return "2022-01", "12-0-12", sum(window) / len(window)


def _serial(day):
    return float((day - date(1899, 12, 30)).days)


def _days(months):
    if not months:
        days = (date(2021, 9, 20) + timedelta(n) for n in range(50))
        return [day for day in days if day.weekday() < 5]
    return [date(2020 + month // 12, month % 12 + 1, 1) for month in range(0, 36, months)]


class Writer:
    def __init__(self, seed):
        self.chance = chance = random.Random(seed)
        self.pick, self.known = chance.choice, []
        self.names = chance.sample(NAMES, len(NAMES))
        self.as_text = self.maybe(0.4)
        tables = [self.table() for _ in range(self.pick([1, 1, 2, 2, 3]))]
        rows = (self.stacked if self.maybe(0.6) else self.side_by_side)(tables)
        above = [[line] for line in chance.sample(TITLES, self.pick([0, 1, 2]))]
        below = [[line] for line in chance.sample(NOTES, self.pick([0, 1, 2]))]
        rows = [*above, *self.gap(), *rows, *self.gap(), *below]
        margin, width = [None] * self.pick([0, 0, 0, 1]), max(map(len, rows))
        self.rows = [[*margin, *row, *[None] * (width - len(row))] for row in rows]

    def maybe(self, share=0.5):
        return self.chance.random() < share

    def gap(self):
        return [[]] * self.pick([0, 1, 1, 2])

    def stacked(self, tables):
        return [row for table in tables for row in (*table, *self.gap())]

    def side_by_side(self, tables):
        widths = [max(map(len, table)) + 1 for table in tables]
        return [
            [
                c
                for row, width in zip(rows, widths, strict=True)
                for c in (row + [None] * width)[:width]
            ]
            for rows in zip_longest(*tables, fillvalue=[])
        ]

    def series(self, months, unit, name=None):
        level = self.chance.randint(300, 1500)
        values = {day: Fraction(level + self.chance.randint(0, 99), 10) for day in _days(months)}
        self.known.append(Known(name or self.names.pop(), unit, months, values))
        return self.known[-1]

    def cell(self, value):
        return f"{float(value):.1f}".replace(".", ",") if self.as_text else float(value)

    def unit(self, months):
        return self.pick(["EUR/MWh", "ct/kWh", "", *["2020=100", "2015=100"] * bool(months)])

    def table(self):
        months = self.pick([0, 1, 1, 1, 3, 12])
        shapes = [self.columns, self.columns, self.spanned, self.titled, self.long]
        shapes += [self.across] * bool(months) + [self.matrix] * (months in (1, 3))
        return self.pick(shapes)(months)

    def part(self, day, months):
        return MONTHS[day.month - 1] if months == 1 else f"{day.month // 3 + 1}. Quartal"

    def down(self, months, headings, columns):
        """`headings` are rows over the values, and `columns` give a cell for each day."""
        days = _days(months)
        if months in (1, 3) and self.maybe(0.3):
            times, each = ["Jahr", TIME_HEADINGS[months][0]], self.maybe()
            labels = [
                [d.year if each or d.month == 1 else None, self.part(d, months)] for d in days
            ]
        else:
            days = days[:: self.pick([1, 1, -1])]
            times, spell = [self.pick(TIME_HEADINGS[months])], self.pick(SPELLINGS[months])
            labels = [[spell(day)] for day in days]
        at = self.chance.randrange(len(headings))
        rows = [[*(t if n == at else None for t in times), *row] for n, row in enumerate(headings)]
        mean = self.pick([None, None, "Mittelwert", "Ø {}", "Jahresdurchschnitt {}"])
        for day, label, following in zip(days, labels, [*days[1:], None], strict=True):
            rows.append([*label, *(column(day) for column in columns)])
            if mean and months != 12 and (not following or following.year != day.year):
                means = [self.cell(Fraction(777))] * len(columns)
                rows.append([*[None] * (len(times) - 1), mean.format(day.year), *means])
        return rows

    def column(self, known):
        return lambda day: self.cell(known.values[day])

    def heading(self, name, unit):
        return self.pick(["{} ({})", "{} [{}]", "{}\n{}"]).format(name, unit) if unit else name

    def columns(self, months):
        known = [self.series(months, self.unit(months)) for _ in range(self.pick([1, 2]))]
        names, units = [k.name for k in known], [k.unit for k in known]
        columns = [self.column(k) for k in known]
        if self.maybe(0.3):
            names, units = [*names, "Veränderung zum Vorjahr"], [*units, "in %"]
            columns.append(lambda day: self.cell(Fraction(day.month, 10)))
        one_row = [[self.heading(name, unit) for name, unit in zip(names, units, strict=True)]]
        title = [[f"Indizes für die Klausel: {ABSENT} und {names[0]}"]] * self.maybe(0.3)
        return [*title, *self.down(months, self.pick([one_row, [names, units]]), columns)]

    def spanned(self, months):
        groups, unit = [self.names.pop() for _ in range(self.pick([1, 2]))], self.unit(months)
        parts = ["Haushalte", "Industrie"]
        known = [self.series(months, unit, f"{g}, {part}") for g in groups for part in parts]
        headings = [[cell for group in groups for cell in (group, None)], parts * len(groups)]
        headings[:0] = [[unit, *[None] * (len(known) - 1)]] * bool(unit)
        return self.down(months, headings, [self.column(k) for k in known])

    def titled(self, months):
        known = self.series(months, self.unit(months))
        word = self.pick(["Wert", "Index" if months else "Preis"])
        in_title = self.maybe()
        title = self.heading(known.name, known.unit * in_title)
        heading = self.heading(word, known.unit * (not in_title))
        return [[title], *self.down(months, [[heading]], [self.column(known)])]

    def long(self, months):
        known = [self.series(months, self.unit(months)) for _ in range(2)]
        spell, label = self.pick(SPELLINGS[months]), self.pick(["Reihe", "Kategorie", "Gut"])
        rows = [
            [k.name, spell(d), self.cell(v), k.unit] for k in known for d, v in k.values.items()
        ]
        if self.maybe():
            self.chance.shuffle(rows)
        return [[label, TIME_HEADINGS[months][0], "Wert", "Einheit"], *rows]

    def across(self, months):
        known = [self.series(months, self.unit(months)) for _ in range(self.pick([1, 2]))]
        days, spell = _days(months), self.pick(SPELLINGS[months])
        head = [[self.pick([None, TIME_HEADINGS[months][0]]), *map(spell, days)]]
        if months < 12 and self.maybe():
            years = [day.year if day.month == 1 else None for day in days]
            head = [[None, *years], [None, *(self.part(day, months) for day in days)]]
        rows = ([self.heading(k.name, k.unit), *map(self.column(k), days)] for k in known)
        return [*head, *rows]

    def matrix(self, months):
        known, years = self.series(months, self.unit(months)), (2020, 2021, 2022)
        starts = range(1, 13, months)
        rows = [["Jahr", *(self.part(date(2020, month, 1), months) for month in starts)]]
        rows += ([y, *(self.cell(known.values[date(y, m, 1)]) for m in starts)] for y in years)
        if self.maybe():
            rows = [list(row) for row in zip(*rows, strict=True)]
            rows[0][0] = TIME_HEADINGS[months][0]
        return [[self.heading(known.name, known.unit)], *rows]
