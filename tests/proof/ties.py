"""Price sheets whose figures are exact ties or lie just beside them, and some that are large."""

from datetime import date, timedelta
from fractions import Fraction
from random import Random

from proof.changing import typed

HEADINGS = ["Name", "Formel", "Anpassung", "Rundung", "ab", "Zeitraum", "Optionen"]
HALF = Fraction(1, 2)
# For each: its step, and where within a step it jumps.
ROUNDINGS = {
    "2": (Fraction("0.01"), HALF),
    "5": (Fraction("0.00001"), HALF),
    "ganze Zahl": (1, HALF),
    "2 abschneiden": (Fraction("0.01"), 0),
    "3 aufrunden": (Fraction("0.001"), 0),
    "2 gerade": (Fraction("0.01"), HALF),
    "0 gerade": (1, HALF),
    "0,05": (Fraction("0.05"), HALF),
    "0,25": (Fraction("0.25"), HALF),
}
# Each is x exactly, and in binary often a little more or less.
DETOURS = ["{x}", "{x} / 3 × 1,1 × 3 / 1,1", "({x} + 100,1) − 100,1", "{x} × 0,7 + {x} × 0,3"]
BESIDE = [
    0,
    0,
    0,
    Fraction(1, 10**9),
    Fraction(-1, 10**9),
    Fraction(3, 10**12),
    Fraction(-3, 10**12),
]
UNKNOWN_BRANCH = [
    ["Name", "Formel", "ab"],
    ["P", "WENN(A > 1; B; A)", ""],
    ["A", "1", ""],
    ["B", "5", "1.1.2030"],
]


def _row(name, formula, timing="", rounding="", since="", window="", options=""):
    return [name, formula, timing, rounding, since, window, options]


def _prices(formulas):
    """Each is a price of its own, over an input of its own."""
    rows = [HEADINGS]
    for number, (value, formula, rounding) in enumerate(formulas):
        rows.append(_row(f"P{number}", formula.format(x=f"X{number}"), "1.1.", rounding, "2024"))
        rows.append(_row(f"X{number}", typed(value)))
    return "GASINDEX_PRICES", (rows, None, "2024")


def _near(random, step, within):
    tie = (random.randint(1, int(40 / step) if step > Fraction(1, 1000) else 99999) + within) * step
    return tie, (tie + random.choice(BESIDE)) * random.choice([1, 1, -1])


def roundings(name, step, within):
    random = Random(name)
    return _prices(
        (_near(random, step, within)[1], random.choice(DETOURS), name) for _ in range(60)
    )


def functions():
    random, formulas = Random(1), []
    for function, within in (("RUNDEN", HALF), ("ABRUNDEN", 0), ("AUFRUNDEN", 0)):
        for digits in (2, 0, -1) * 10:
            value = _near(random, Fraction(10) ** -digits, within)[1]
            formulas.append((value, f"{function}({random.choice(DETOURS)}; {digits})", ""))
    return _prices(formulas)


def thresholds():
    random, formulas = Random(2), []
    for sign in ("=", "<>", "<", "<=", ">", ">=") * 20:
        tie, value = _near(random, Fraction("0.01"), 0)
        bound = typed(tie if value > 0 else -tie)
        formulas.append((value, f"WENN({random.choice(DETOURS)} {sign} {bound}; 1; 2)", ""))
    return _prices(formulas)


def long_chain(condition=""):
    """1,200 adjustments, each of which rests on the one before."""
    random = Random(3)
    months = [f"{1 + n % 12:02}/{1951 + n // 12}" for n in range(1200)]
    table = [["Monat", "V"], *([month, random.randint(1000, 1060) / 10] for month in months)]
    rows = [
        [*HEADINGS, "Bedingung"],
        [*_row("P", "10", "monatlich", "2", "1.1.1951"), ""],
        [*_row("P", "ALT(P) × V/ALT(V)", since="1.2.1951"), condition],
        [*_row("V", "", window="aktuell"), ""],
    ]
    return "GASINDEX_PRICE", (rows, table, "P", "1.12.2050")


def scattered_days():
    """Every weekday of ten years, and among them the first of each month."""
    random = Random(4)
    days = [date(2010, 1, 1) + timedelta(n) for n in range(3652)]
    days = [day for day in days if day.weekday() < 5]
    table = [["Datum", "S"], *([day, random.randint(2000, 2400) / 100] for day in days)]
    rows = [
        [*HEADINGS, "Reihe"],
        [*_row("P", "A − B", "1.1.", "4", "2020"), ""],
        [*_row("A", "", window="01/2010 bis 12/2019", options="gaps=allow"), "S"],
        [*_row("B", "", window="01/2010 bis 12/2019", options="sample=first"), "S"],
    ]
    return "GASINDEX_PRICE", (rows, table, "P", "2020")


def large_formulas():
    many = ";".join(["{x}", *"123456789" * 28])
    deep = "{x}"
    for level in range(9):
        deep = f"RUNDEN(WENN({{x}} > {level}; {deep} × 1,01; 1); 3)"
    return _prices([(Fraction("9.5"), formula, "") for formula in (f"MAX({many})", deep)])


CALLS = {
    **{f"rounding {name}": roundings(name, *edges) for name, edges in ROUNDINGS.items()},
    "functions": functions(),
    "long digits": ("GASINDEX_ADJUST", ("7,62", "0,4", "1,00000000000000499999", "0,95")),
    "thresholds": thresholds(),
    "long chain": long_chain("ABS(ÄNDERUNG(V)) >= 3 %"),
    "scattered days": scattered_days(),
    "large formulas": large_formulas(),
}
