"""Types sheets, series, customers and clauses into cells, each time with other habits."""

from dataclasses import fields
from datetime import date
from decimal import Decimal
from fractions import Fraction

from pricesheets.naive_model import DEGREE_DAYS, MONTHLY, ONGOING, QUARTERLY, SUSPENDED, Row


def _pairs(text):
    entries = [entry.strip().split("|") for entry in text.split(",")]
    return {words[-1]: (words[0], words[-1]) for words in entries}


GERMAN = _pairs("""
    Name, Formel|Formula, Einheit|Unit, Anpassung|Adjusted, Rundung|Rounding, ab|From, bis|Until,
    Reihe|Series, Zeitraum|Window, Optionen|Options, Bedingung|Condition, Rolle|Role,
    Menge|Quantity, Brennstoff|fuel, Kosten|cost, Markt|market, ausgesetzt|suspended,
    laufend|ongoing, monatlich|monthly, vierteljährlich|quarterly, ganze Zahl|whole, keine|none,
    abschneiden|down, aufrunden|up, gerade|even, aktuell|current, Vormonat|previous month,
    Vorquartal|previous quarter, Lieferzeitraum|delivery period, Lieferjahr|delivery year,
    Vorjahr|previous year, Vorvorjahr|year before last, bis|to, RUNDEN|ROUND, ABRUNDEN|ROUNDDOWN,
    AUFRUNDEN|ROUNDUP, MIN, MAX, ABS, ZONE, WENN|IF, UND|AND, ODER|OR, ALT|PREVIOUS,
    ÄNDERUNG|CHANGE, USt|VAT, Verbrauch|Consumption, Leistung|Capacity, Zähler|Meters,
    Kunde|Customer, Ausgangspreis|Starting price, Gültig ab|Valid from, Verfahren|Linking,
    verkettet|chained, feste Basis|fixed base, Erste Anpassung|First adjustment,
    Monate zwischen Anpassungen|Months between adjustments, Festanteil|Fixed share,
    Rundung Mittel|Round means, Rundung Verhältnisse|Round ratios, Rundung Glieder|Round terms,
    Rundung Faktor|Round factor, Rundung Änderungsrate|Round rate of change,
    Rundung Preis|Round price, Schwelle in Prozent|Threshold in percent, Obergrenze|Cap,
    Schwelle in Punkten|Threshold in points, Höchste Erhöhung in Prozent|Largest rise in percent,
    Untergrenze|Floor, Höchste Senkung in Prozent|Largest fall in percent, Glied|Term, Art|Kind,
    Verhältnis|ratio, Zuschlag|additive, Gewicht|Weight, Basiswert|Base value, Basisjahr|Base year,
    Basiszeitraum|Base period, Monatsgewichte|Month weights, Januar|January, Februar|February,
    März|March, April, Mai|May, Juni|June, Juli|July, August, September, Oktober|October, November,
    Dezember|December""")
MONTHS = list(GERMAN)[-12:]
HEADINGS = list(GERMAN)[:13]
YEARS = {0: "delivery year", -1: "previous year", -2: "year before last"}
SIGNS = {"+": "+", "-": "-−", "*": "×·*x", "/": "//:÷"}
RANKS = dict.fromkeys(["=", "<>", "<", "<=", ">", ">="], 0) | {"+": 1, "-": 1, "*": 2, "/": 2}
LIMITS = {
    "percent": "Threshold in percent",
    "points": "Threshold in points",
    "cap": "Cap",
    "floor": "Floor",
    "rise": "Largest rise in percent",
    "fall": "Largest fall in percent",
}


class Clerk:
    def __init__(self, chance):
        self.chance, self.pick = chance, chance.choice
        self.english = chance.random() < 0.3
        self.blank = self.pick([None, "", 0])
        self.numbers_as_text = chance.random() < 0.5

    def word(self, english):
        return GERMAN[english][self.english]

    def any_case(self, english):
        return self.pick([str, str, str, str.lower, str.upper])(self.word(english))

    def number(self, value):
        digits = Decimal(value.numerator) / value.denominator
        if digits != value:
            return f"{value.numerator}/{value.denominator}"
        return f"{digits:f}".replace(".", "." if self.english else ",")

    def number_cell(self, value):
        text = self.number(value)
        return text if self.numbers_as_text or value == 0 or "/" in text else float(value)

    def day(self, day):
        serial = float((day - date(1899, 12, 30)).days)
        return self.pick([day.isoformat(), f"{day.day}.{day.month}.{day.year}", serial])

    def name(self, name):
        if name in ("VAT", "Consumption", "Capacity", "Meters"):
            return self.word(name)
        return name[:-1] + self.pick(["0", "0", "_0", "₀"]) if name.endswith("0") else name

    def formula(self, node, rank=0):
        if isinstance(node, str):
            return self.name(node)
        if isinstance(node, Fraction):
            text = self.number(node)
            return f"({text})" if rank > 1 and ("/" in text or node < 0) else text
        sign, *operands = node
        if sign in ("%", "points", "MWh"):
            return self.number(operands[0]) + (" MWh" if sign == "MWh" else self.pick([" %", "%"]))
        if sign not in RANKS:
            return f"{self.any_case(sign)}({'; '.join(map(self.formula, operands))})"
        left = self.formula(operands[0], RANKS[sign])
        right = self.formula(operands[1], RANKS[sign] + 1)
        mark = self.pick(SIGNS.get(sign, [sign]))
        may_omit = sign == "*" and not isinstance(operands[0], tuple) and not right[0].isdigit()
        if may_omit and self.chance.random() < 0.5:
            text = f"{left} {right}"
        else:
            text = (f" {mark} " if mark == "x" else self.pick([mark, f" {mark} "])).join(
                [left, right]
            )
        return text.join(self.pick(["()", "()", "[]", "{}"])) if RANKS[sign] < rank else text

    def window(self, window):
        match window:
            case ("back", *numbers):
                return "-".join(map(str, numbers))
            case ("year", offset):
                return self.any_case(YEARS[offset])
            case ("quarter", offset, quarter):
                return f"Q{quarter} {self.word(YEARS[offset])}"
            case ("months", *ends):
                named = [
                    self.word(MONTHS[end % 12]) + (f" {self.word(YEARS[end // 12])}" * (end < 0))
                    for end in ends
                ]
                return f" {self.word('to')} ".join(dict.fromkeys(named))
            case ("fixed", first, last):
                if (first % 12, last - first) == (0, 11):
                    return str(first // 12)
                if (first % 3, last - first) == (0, 2):
                    return f"Q{first % 12 // 3 + 1}/{first // 12}"
                named = [f"{month % 12 + 1:02}/{month // 12}" for month in (first, last)]
                return f" {self.word('to')} ".join(dict.fromkeys(named))
        return self.any_case(window[0])

    def rounding(self, rounding):
        step, mode = rounding
        if mode == "none":
            return self.word(mode)
        decimals = len(str(step.denominator)) - 1
        if step != Fraction(1, 10**decimals):
            return self.number_cell(step)
        if mode != "half":
            return f"{decimals} {self.any_case(mode)}"
        return self.number_cell(Fraction(decimals)) if decimals else self.any_case("whole")

    def adjusted(self, adjusted):
        named = {ONGOING: "ongoing", MONTHLY: "monthly", QUARTERLY: "quarterly"}.get(adjusted)
        return self.any_case(named) if named else "; ".join(f"{d}.{m}." for m, d in adjusted)

    def weights(self, weights, separator):
        return "degree_days" if weights == DEGREE_DAYS else separator.join(map(str, weights))

    def row(self, row):
        def formula(node):
            if node == SUSPENDED:
                return self.any_case("suspended")
            if isinstance(node, Fraction):
                return self.number_cell(node)
            return self.pick(["", "", f"{self.name(row.name)} = "]) + self.formula(node)

        writers = [self.name, formula, str, self.adjusted, self.rounding, self.day, self.day, str]
        writers += [self.window, lambda weights: f"month_weights={self.weights(weights, ' ')}"]
        writers += [self.formula, self.any_case, self.formula]
        values = [getattr(row, column.name) for column in fields(Row)]
        return [None if v is None else write(v) for write, v in zip(writers, values, strict=True)]

    def grid(self, headings, rows, fixed=0):
        """The columns after the first `fixed` in any order, and empty ones perhaps left out."""
        places = [
            place
            for place in range(fixed, len(headings))
            if any(row[place] is not None for row in rows) or self.chance.random() < 0.5
        ]
        self.chance.shuffle(places)
        return self.filled([[r[p] for p in [*range(fixed), *places]] for r in [headings, *rows]])

    def filled(self, rows):
        width = max(map(len, rows))
        padded = [[*row, *[None] * (width - len(row))] for row in rows]
        return [[self.blank if cell is None else cell for cell in row] for row in padded]

    def sheet(self, sheet):
        rows = [self.row(row) for row in sheet.rows] + [[None] * 13] * self.pick([0, 0, 2])
        self.chance.shuffle(rows)
        return self.grid([self.any_case(heading) for heading in HEADINGS], rows)

    def table(self, all_series):
        """Side by side, with an empty column between them."""
        blocks = []
        for name, series in all_series.items():
            heading = f"{name} ({series.unit})" if series.unit else name
            block = [["Monat" if series.step == 1 else "Quartal", heading, None]]
            for month, value in series.values.items():
                year, index = divmod(month, 12)
                label = (
                    f"{year}-{index + 1:02}" if series.step == 1 else f"Q{index // 3 + 1}/{year}"
                )
                block.append([label, self.number_cell(value), None])
            blocks.append(block)
        lines = range(max(map(len, blocks)))
        return self.filled(
            [[c for b in blocks for c in (b[n] if n < len(b) else [None] * 3)] for n in lines]
        )

    def customers(self, customers):
        constants = sorted({name for customer in customers for name in customer.constants})
        in_mwh = self.chance.random() < 0.3
        headings = [self.word("Customer"), self.word("Consumption") + " (MWh)" * in_mwh]
        headings += [self.word("Capacity"), self.word("Meters")]
        headings += [*(("From", "Until") if self.english else ("von", "bis"))]
        rows = []
        for customer in customers:
            energy, *others = customer.quantities.values()
            own = [customer.constants.get(name) for name in constants]
            rows.append(
                [
                    customer.name,
                    float(energy / 1000) if in_mwh else self.number_cell(energy),
                    *map(self.number_cell, others),
                    *(day and self.day(day) for day in (customer.start, customer.until)),
                    *(None if value is None else self.number_cell(value) for value in own),
                ]
            )
        return self.grid([*headings, *map(self.name, constants)], rows, fixed=1)

    def clause(self, clause):
        implied = all(term.window[3:] == (clause.interval,) for term in clause.terms)
        settings = {
            "Starting price": self.number_cell(clause.price),
            "Valid from": self.day(clause.start),
            "Linking": self.word("chained" if clause.chained else "fixed base"),
            "Months between adjustments": self.pick([clause.interval, *[None] * implied]),
            "First adjustment": clause.first and self.day(clause.first),
            "Fixed share": self.number_cell(clause.fixed) if clause.fixed else None,
        }
        for what, decimals in clause.decimals.items():
            label = f"Round {'rate of change' if what == 'rate' else what}"
            settings[label] = decimals or self.word("whole")
        settings |= {LIMITS[what]: self.number_cell(v) for what, v in clause.limits.items()}
        lines = [[self.word(label), value] for label, value in settings.items()]
        self.chance.shuffle(lines)
        headings = ["Term", "Series", "Kind", "Weight", "Window", "Base value", "Base year"]
        headings += ["Base period", "Month weights"]
        terms = [self.term(term, clause.series[term.series].unit) for term in clause.terms]
        return self.filled(lines + self.grid([*map(self.word, headings)], terms, fixed=1))

    def term(self, term, unit):
        return [
            term.name,
            term.series if term.series != term.name else None,
            self.word("additive") if term.additive else self.pick([None, self.word("ratio")]),
            self.number_cell(term.weight),
            self.window(term.window),
            term.base and self.number_cell(term.base),
            unit[:4] if term.base and unit and unit.endswith("=100") else None,
            term.base_window and self.window(term.base_window),
            term.weights and self.weights(term.weights, ";").replace("degree_days", "Gradtage"),
        ]
