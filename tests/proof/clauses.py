"""Random price sheets and clauses that are full of choices, with values that often repeat."""

from decimal import Decimal

MONTHS = [f"{month:02}/{year}" for year in (2021, 2022, 2023) for month in range(1, 13)]
HEADINGS = ["Name", "Formel", "Einheit", "Anpassung", "Rundung", "ab", "bis", "Zeitraum"]
HEADINGS += ["Optionen", "Bedingung", "Rolle", "Menge"]
ROUNDINGS = ["", "2", "2", "1", "ganze Zahl", "1 abschneiden", "1 gerade", "0,05"]
_TIMINGS = ["monatlich", "vierteljährlich", "1.4.; 1.10.", "laufend", "laufend"]
_WINDOWS = ["aktuell", "aktuell", "1-0-1", "3-1-3", "6-3-6", "Vorjahr"]
_FIXED = [
    "P0 × (0,4 + 0,6 G/G0)",
    "P0 × H + K / 10",
    "MIN(MAX(P0 × G/G0; P0); 12)",
    "WENN(G > G0; P0 × G/G0; P0)",
    "WENN(UND(G >= 100; L <> 102); 11; RUNDEN(P0 × L/100; N))",
    "AUFRUNDEN(G / 10; 1) + ABRUNDEN(L / 100; 2) + K / 100",
    "P0 × (1 + WENN(G = L; 5 %; 0))",
]
_CHAINED = [
    "ALT({p}) × G/ALT(G)",
    "ALT({p}) × (0,5 G/ALT(G) + 0,5 L/ALT(L))",
    "ALT({p}) × (1 + RUNDEN(ÄNDERUNG(G); 1) / 100)",
    "ALT({p}) × (1 + MAX(-3; MIN(ÄNDERUNG(H); 3)) / 100)",
    "ALT({p}) + (K − ALT(K)) / 10 + 0,1",
    "ALT({p}) × (G + L) / ALT(G + L)",
    "ALT({p}) × 1,01 + (G − ALT(G)) / 100",
]
_CONDITIONS = [
    "ABS(ÄNDERUNG(G)) >= 2 %",
    "ABS(G − ALT(G)) > 2",
    "ABS({p} − ALT({p})) >= 0,2",
    "ODER(G > 103; L < ALT(L))",
    "WENN(G − ALT(G); 1; L − 102) > 0",
    "H > ALT(H)",
]


def row(name, formula="", **columns):
    cells = {"Name": name, "Formel": formula, **columns}
    return [cells.get(heading, "") for heading in HEADINGS]


def series(random):
    rows, gas, wage = [["Monat", "G", "L"]], 100, 102
    for month in MONTHS:
        gas += random.choice([0, 0, 0, 1, 2, -2, 3, -1, Decimal("0.5")])
        wage += random.choice([0, 0, 0, 0, 1, -1])
        rows.append([month, float(gas), float(wage)])
    return rows


def _price(random, name, unit, quantity, other):
    timing, rounding = random.choice(_TIMINGS), random.choice(ROUNDINGS)
    start = random.choice(["10", "9,875", random.choice(_FIXED)])
    rows = [
        row(
            name,
            start,
            Einheit=unit,
            Anpassung=timing,
            Rundung=rounding,
            ab="1.1.2022",
            Menge=quantity,
        )
    ]
    for day in sorted(random.sample(range(2, 13), random.choice([1, 1, 2]))):
        formula = random.choice([*_FIXED, *_CHAINED, *_CHAINED]).format(p=name)
        if other and random.random() < 0.3:
            formula = random.choice([f"{other} × 2", f"ALT({name}) × {other}/ALT({other})"])
        columns = {"ab": f"1.{day}.2022", "Anpassung": random.choice(["", "", *_TIMINGS])}
        columns["Rundung"] = random.choice(["", "", *ROUNDINGS])
        if random.random() < 0.6:
            columns["Bedingung"] = random.choice(_CONDITIONS).format(p=name)
        rows.append(row(name, formula, **columns))
    if random.random() < 0.2:
        rows.append(row(name, "ausgesetzt", ab="15.1.2023", bis="15.4.2023"))
    return rows


def sheet(random):
    weights = random.choice(["", "", "month_weights=degree_days"])
    energy = random.choice(["Verbrauch", "ZONE(Verbrauch; 0; B)", "ZONE(Verbrauch; 5000)"])
    power = random.choice(["1", "MAX(Leistung; 10)", "WENN(Leistung <= 16; 1; 2)"])
    return [
        HEADINGS,
        *_price(random, "AP", "ct/kWh", energy, ""),
        *_price(random, "GP", "EUR/a", power, "AP"),
        row("P0", "10,00"),
        row("G", Zeitraum=random.choice(_WINDOWS), Optionen=weights, Rolle="Brennstoff"),
        row("G0", "100"),
        row("L", Zeitraum=random.choice(_WINDOWS), Rundung=random.choice(["", "1"])),
        row("H", "0,5 G/G0 + 0,5 L/100", Rundung=random.choice(["", "2"])),
        row("N", "1"),
        row("B", "8000"),
        row("B", random.choice(["8000", "9000"]), ab="1.3.2023"),
        row("K", "30"),
        row("K", random.choice(["30", "45"]), ab="1.9.2022"),
        row("K", random.choice(["30", "45"]), ab="15.2.2023"),
        row("USt", "19"),
        row("USt", random.choice(["7", "19"]), ab="1.10.2022"),
        row("USt", random.choice(["7", "19"]), ab="1.4.2023"),
    ]


def sheet_call(random):
    rows, table, price = sheet(random), series(random), random.choice(["AP", "GP"])
    day = f"{random.choice([1, 20])}.{random.randint(1, 9)}.2023"
    customers = [["Kunde", "Verbrauch", "Leistung", "P0"], ["A", 8500.0, 16.0, ""]]
    customers += random.choice([[], [["B", 8500.0, 12.0, 9.5], ["C", 4000.0, 20.0, 9.5]]])
    return random.choice(
        [
            ("GASINDEX_PRICE", (rows, table, price, day)),
            ("GASINDEX_PRICE", (rows, table, price, day, random.choice(["", "decimals=3"]))),
            ("GASINDEX_PRICES", (rows, table, day)),
            ("GASINDEX_SHARES", (rows, table, price, day)),
            ("GASINDEX_BILL", (rows, table, customers, "1.8.2022", day)),
            ("GASINDEX_BILL", (rows, table, customers, "1.8.2022", day, "charged=AP 1.9.2022 11")),
        ]
    )


def clause_call(random):
    settings = [
        ["Ausgangspreis", 10.125],
        ["Gültig ab", "1.1.2022"],
        ["Verfahren", random.choice(["verkettet", "feste Basis"])],
        ["Festanteil", 0.25],
        ["Monate zwischen Anpassungen", 3.0],
        *random.choice([[], [["Schwelle in Prozent", 1.0]], [["Schwelle in Punkten", 2.0]]]),
    ]
    optional = [
        ["Rundung Preis", 2.0],
        ["Rundung Faktor", 4.0],
        ["Rundung Mittel", 1.0],
        ["Obergrenze", 10.9],
        ["Untergrenze", 9.9],
        ["Höchste Erhöhung in Prozent", 1.5],
        ["Höchste Senkung in Prozent", 1.25],
    ]
    settings += (setting for setting in optional if random.random() < 0.4)
    window = random.choice(["1-0-3", "3-1-3"])
    terms = [["Glied", "Gewicht", "Zeitraum", "Art", "Basiswert"], ["G", 0.75, window, None, 100.0]]
    terms += random.choice([[], [["L", 0.001, window, "Zuschlag"]]])
    clause = [[*cells, None, None, None][:5] for cells in (*settings, *terms)]
    return "GASINDEX_SCHEDULE", (clause, series(random), f"1.{random.randint(1, 9)}.2023")
