"""One good call of every function."""

import csv
from datetime import date

import naive
from support import ROOT, figures

THE, WPI = figures("ewe_the"), figures("ewe_wpi")
EWE_TABLE = [
    ["Reihe", "Datum", "Kontrakt", "Wert", "Einheit"],
    *(["THE", *row, "ct/kWh"] for row in THE[1:]),
    *(["WPI", month, None, value, "2015=100"] for month, value in WPI[1:]),
]
EWE_CLAUSE = [
    ["Ausgangspreis", 10, "a note"],
    ["Gültig ab", "1.1.2022"],
    ["Verfahren", "verkettet"],
    ["Festanteil", 0],
    ["Rundung Preis", 0],
    ["Glied", "Gewicht", "Zeitraum", "Kontrakt", "Stichtag"],
    ["THE", 0.6, "6-3-6", "Lieferzeitraum", "letzter"],
    ["WPI", 0.4, "6-3-6", 0, 0],
]


def _market(months, first, last):
    rows = naive.market(1, date(first, 7, 1), date(last, 12, 31))
    return naive.as_table([row for row in rows if row[2] == months])


_MONTHS, _QUARTERS, _YEARS = _market(1, 2014, 2016), _market(3, 2021, 2021), _market(12, 2020, 2021)


def example(name):
    """The cells of one of the example price sheets, its series or its customers."""
    text = (ROOT / "examples" / "preisblaetter" / f"{name}.csv").read_text("utf-8")
    rows = list(csv.reader(text.splitlines(), delimiter=";"))
    return [[*row, *[""] * (max(map(len, rows)) - len(row))] for row in rows]


def figure_in(name, result):
    """The one figure of a function that spills a table."""
    if not isinstance(result, list):
        return result
    return result[-1][1 if name in ("GASINDEX_SCHEDULE", "GASINDEX_PRICES") else -1]


_BERNAU = example("bernau"), example("bernau_reihen")
CALLS = {
    "CEGH_FM22": (figures("cegh_2019"), 43525.0),
    "OEGP": (_MONTHS, "2016-03"),
    "OEGPI": (_MONTHS, "2016-03"),
    "TIGAS_PRICE": (_YEARS, "Q2/22"),
    "TIGAS_GPI": (_YEARS, "Q2/22"),
    "TTF_YEAR": (figures("ttf_2013_2018"), 2019.0),
    "EWE_EN": (10.0, 14.907525, 7.6104333, 117.4, 97.55),
    "EWE_EN_EGIX": (10.0, 14.907525, 7.6104333, 14.1, 8.67, 0.9),
    "EWE_EN_EEX": (10.0, 36.8, 18.674, 117.4, 97.55),
    "EWE_THE": (figures("ewe_the"), "H1/23"),
    "EWE_EEX": (figures("ewe_eex"), "H1/23", 2.0),
    "EWE_WPI": (figures("ewe_wpi"), "H1/23"),
    "EWE_EGIX": (figures("ewe_egix"), "H1/23"),
    "OEGPI_MONAT": (_MONTHS, "2016-03"),
    "OEGPI_QUARTAL": (_QUARTERS, "Q1/22"),
    "OEGPI_SAISON": (_market(6, 2021, 2022), "Win-22"),
    "OEGPI_JAHR": (_QUARTERS, "Q1/22"),
    "GASINDEX_MEAN": (figures("ppi_gas_2020_2021"), "Q4/2020", "6/1/3"),
    "GASINDEX_ADJUST": (7.62, [[0.4, 0.2]], [[242.6, 122.0]], [[78.3, 92.25]]),
    "GASINDEX_SCHEDULE": (
        [[*row, None, None, None][:5] for row in EWE_CLAUSE],
        EWE_TABLE,
        "1.1.2023",
    ),
    "GASINDEX_PRICE": (example("ewe"), EWE_TABLE, "AP", "15.3.2023"),
    "GASINDEX_PRICES": (*_BERNAU, "31.12.2024"),
    "GASINDEX_SHARES": (*_BERNAU, "AP", "1.1.2024"),
    "GASINDEX_BILL": (*_BERNAU, example("bernau_kunden")[:2], "1.1.2024", "31.12.2024"),
    "GASINDEX_INSPECT": (EWE_TABLE,),
    "GASINDEX_EXPLAIN": ("EWE_WPI", figures("ewe_wpi"), "H1/23"),
    "GASINDEX_CHECK": (20.312, "TTF_YEAR", figures("ttf_2013_2018"), 2019.0),
}
