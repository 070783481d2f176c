"""Tables as people have them give the figure of the clean table, or a message with the cause."""

from datetime import date, datetime, timedelta

import pytest
from support import figures, refused

from xl_gasindex import udfs

GERMAN_MONTHS = [
    "Januar",
    "Februar",
    "März",
    "April",
    "Mai",
    "Juni",
    "Juli",
    "August",
    "September",
    "Oktober",
    "November",
    "Dezember",
]
WEEKDAYS = ["Mo", "Di", "Mi", "Do", "Fr"]


def day(serial):
    return date(1899, 12, 30) + timedelta(serial)


def comma(price):
    return str(price).replace(".", ",")


CEGH = [(day(s), contract, price) for s, contract, price in figures("cegh_2019")[1:]]
MARCH = [(d, price) for d, contract, price in CEGH if contract == "März 2019"]
WPI = [(day(s), value) for s, value in figures("ewe_wpi")[1:]]
THE = [(day(s), contract, price) for s, contract, price in figures("ewe_the")[1:]]


def long(headings, row):
    return [*([headings] if headings else []), *(row(d, price) for d, price in MARCH)]


DAILY = {
    "no headings": [list(row) for row in CEGH],
    "no headings, other order": [[p, c, d] for d, c, p in CEGH],
    "no headings, contract as a date first": long(None, lambda d, p: [43525.0, d, p]),
    "contract as a date": long(
        ["Handelstag", "Vertrag", "Abrechnungspreis"], lambda d, p: [d, datetime(2019, 3, 1), p]
    ),
    "delivery under Monat": [["Datum", "Monat", "Preis"], *map(list, CEGH)],
    "date and price": long(None, lambda d, p: [d, p]),
    "just a unit": long(["Stand", "€/MWh"], lambda d, p: [d, p]),
    "settlement beats the rest": long(
        [
            "Open",
            "Last Price",
            "Trading Day",
            "High",
            "Settlement Price",
            "Prev. Settlement",
            "Volume",
            "Product",
        ],
        lambda d, p: [1.5, 2.5, d, 3.5, p, 4.5, 43500.0, "Mar-19"],
    ),
    "unknown extra columns": long(
        ["", "DATUM", "preis", "Kontrakte", "Bemerkung", "Geladen"],
        lambda d, p: [d.day, d, p, 7.0, f"Notiz {d.day}", 45000.0],
    ),
    "EEX codes": [
        *long(
            ["tradeDate", "shortCode", "maturity", "settlPx"],
            lambda d, p: [d.isoformat(), "G8BM", 201903, p],
        ),
        *long(None, lambda d, p: [d.isoformat(), "G8BQ", 201904, 5.5]),
    ],
    "hub before the contract": long(None, lambda d, p: [d, "CEGH VTP Mar-19", p]),
    "a ticker for each contract": [
        ["Date", "Symbol", "Contract", "Price"],
        *([d, f"X{c[0]}9", c, p] for d, c, p in CEGH),
    ],
    "wide": long(["Trade Date", "Feb-19", "Mar-19", "Q2-19"], lambda d, p: [d, None, p, 5.5]),
    "wide, headings as dates": long(["Datum", 43525.0, 43556.0], lambda d, p: [d, p, 5.5]),
    "wide, empty corner": long([None, "Mrz 19", "Apr 19"], lambda d, p: [d, p, 5.5]),
    "days across": [
        ["Kontrakt", *(d for d, _ in MARCH)],
        ["Mar-19", *(p for _, p in MARCH)],
        ["Apr-19", *(5.5 for _ in MARCH)],
    ],
    "ct/kWh in the heading": long(["Datum", "Preis [ct/kWh]"], lambda d, p: [d, round(p / 10, 4)]),
    "ct/kWh in a second heading row": [
        ["Datum", "Preis"],
        *long([None, "ct/kWh"], lambda d, p: [d, round(p / 10, 4)]),
    ],
    "ct/kWh in a title": [
        ["Alle Preise in Cent pro kWh"],
        *long(["Datum", "Preis"], lambda d, p: [d, round(p / 10, 4)]),
    ],
    "ct/kWh in a column": long(
        ["Datum", "Preis", "Einheit"], lambda d, p: [d, round(p / 10, 4), "ct/kWh"]
    ),
    "ct/kWh in some cells": long(
        None, lambda d, p: [d, f"{p / 10:.4f} ct/kWh" if d.day % 2 else p]
    ),
    "ct/kWh in a note below": [
        *long(["Datum", "Preis"], lambda d, p: [d, round(p / 10, 4)]),
        ["Alle Preise in ct/kWh"],
    ],
    **{
        heading: long(["Datum", heading], lambda d, p: [d, round(p / 10, 4)])
        for heading in ("Preis in Cent", "Cent je Kilowattstunde", "ct/kWhHs")
    },
    "contracts in brackets": long(
        ["Datum", "Preis (Apr-19)", "Preis (Mar-19)"], lambda d, p: [d, 5.5, p]
    ),
    "hub joined to the contract": long(
        ["Datum", "CEGH-Apr-19", "CEGH-Mar-19"], lambda d, p: [d, 5.5, p]
    ),
    "contracts in titles": [
        ["CEGH Mar-19"],
        *long(["Datum", "Preis"], lambda d, p: [d, p]),
        ["CEGH Q2-19"],
        *long(None, lambda d, p: [d, 5.5]),
    ],
    "the trading month in the title": [
        ["Februar 2019"],
        *long(["Datum", "Preis"], lambda d, p: [d, p]),
    ],
    "delivery from and to": long(
        ["Datum", "Kontrakt", "Preis"], lambda d, p: [d, "01.03.2019 - 31.03.2019", p]
    ),
    "delivery year and month": long(
        ["Datum", "Lieferjahr", "Liefermonat", "Preis"], lambda d, p: [d, 2019, 3, p]
    ),
    "a product that rolls": long(
        ["Datum", "Produkt", "Preis"], lambda d, p: [d, "CEGH Front Month", p]
    ),
    "text numbers": long(None, lambda d, p: [d, f"\xa0{comma(p)}\xa0EUR/MWh*"]),
    "titles, notes and empty rows": [
        ["CEGH Futures"],
        ["Stand:", date(2019, 2, 12)],
        [],
        ["Datum", "Kontrakt", "Preis"],
        *map(list, CEGH[:9]),
        [None] * 3,
        ["Hinweis:", "vorläufig"],
        *map(list, CEGH[9:]),
        ["Mittelwert", None, 19.3],
        ["Quelle: CEGH"],
    ],
    "headings repeated": [
        ["Datum", "Kontrakt", "Preis"],
        *map(list, CEGH[:9]),
        ["Preis", "Datum", "Kontrakt"],
        *([p, d, c] for d, c, p in CEGH[9:]),
    ],
    "whole columns": [[0, 0, 0, 0], *([0, *row] for row in CEGH), *[[0, 0, 0, 0]] * 5000],
    "a CSV in one column": [["date,contract,price"], *([f"{d},{c},{p}"] for d, c, p in CEGH)],
    "lines from a PDF": [[f"{d:%d.%m.%Y} {c} {comma(p)}"] for d, c, p in CEGH],
    **{
        f"dates as {form}": long(None, lambda d, p, form=form: [d.strftime(form), p])
        for form in (
            "%d.%m.%Y",
            "%d.%m.%y",
            "%Y-%m-%d 18:00:00",
            "%a %d.%m.%Y",
            "%d %b %Y",
            "%b %d, %Y",
            "%d-%b-%y",
            "%m/%d/%Y",
            "%d/%m/%Y",
            "%Y%m%d",
        )
    },
}


@pytest.mark.parametrize("layout", DAILY)
def test_daily_layouts(layout):
    assert udfs.cegh_fm22(DAILY[layout], "2019-03", 100, "decimals=none") == 19.2229375


def name(d):
    return GERMAN_MONTHS[d.month - 1]


def of_year(year):
    return [value for d, value in WPI if d.year == year]


MONTHLY = {
    "any day of the month": [[d.replace(day=d.month + 9), v] for d, v in WPI],
    "text months": [["Monat", "WPI"], *([f"{d:%m/%Y}", comma(v)] for d, v in WPI)],
    "months with a point": [[f"{d:%m.%Y}", v] for d, v in WPI],
    "across": [
        ["Monat", *(f"{name(d)[:3]} {d:%y}" for d, _ in WPI)],
        ["WPI", *(v for _, v in WPI)],
    ],
    "across, as dates, bare": [[d for d, _ in WPI], [v for _, v in WPI]],
    "across, year above": [
        [d.year if d.month == 1 else None for d, _ in WPI],
        [name(d) for d, _ in WPI],
        [v for _, v in WPI],
    ],
    "year in a column": [[d.year, name(d), v] for d, v in WPI],
    "year after the month": [["Monat", "Jahr", "Wert"], *([name(d), d.year, v] for d, v in WPI)],
    "year on January only": [[d.year if d.month == 1 else "", name(d), v] for d, v in WPI],
    "year and month as numbers": [
        ["Jahr", "Monat", "Index"],
        *([d.year, d.month, v] for d, v in WPI),
    ],
    "year and month as numbers, bare": [[d.year, d.month, v] for d, v in WPI],
    "year in a row of its own": [
        row for d, v in WPI for row in ([[d.year, None]] if d.month == 1 else []) + [[name(d), v]]
    ],
    "a row for each year": [
        ["Jahr", *GERMAN_MONTHS, "Mittel"],
        [2021, *of_year(2021), 92.8],
        [2022, *of_year(2022)],
    ],
    "a column for each year": [
        ["Monat", 2021, 2022],
        *(
            [m, *of_year(2021)[n : n + 1], *of_year(2022)[n : n + 1]]
            for n, m in enumerate(GERMAN_MONTHS)
        ),
    ],
    "with the day of publication": [
        ["Monat", "WPI", "Stand"],
        *([f"{d:%m/%Y}", v, d + timedelta(45)] for d, v in WPI),
    ],
    "with a day before the month": [
        ["Monat", "Stand", "Wert"],
        *([d, d - timedelta(3), v] for d, v in WPI),
    ],
    "below another series": [
        ["Lohn 2020"],
        ["Monat", "Wert"],
        *([d, 5.5] for d, _ in WPI),
        ["WPI 2021/22"],
        ["Monat", "Wert"],
        *map(list, WPI),
    ],
    "beside another series": [
        ["Monat", "EGIX", "WPI", "Veränderung in %"],
        *([d, 5.5, v, 0.1] for d, v in WPI),
    ],
    "long, by name": [
        ["Reihe", "Monat", "Wert"],
        *([n, d, x] for d, v in WPI for n, x in (("WPI", v), ("Lohn", 5.5))),
    ],
    "lines from a PDF": [
        ["WPI Wärmepreisindex (2015=100)"],
        *([f"{name(d)[:3]} {d:%y} {comma(v)}"] for d, v in WPI),
    ],
    "beside a table of futures": [
        ["Datum", "Kontrakt", "THE ct/kWh", None, "Monat", "WPI"],
        *([*row, None, *(WPI[n] if n < len(WPI) else (None, None))] for n, row in enumerate(THE)),
    ],
}


@pytest.mark.parametrize("layout", MONTHLY)
def test_monthly_layouts(layout):
    table = MONTHLY[layout]
    assert [udfs.ewe_wpi(table, "H1/23", back) for back in (1, 2)] == [117.4, 97.55]


@pytest.mark.parametrize("weekday_apart", [True, False])
def test_ewes_blocks(weekday_apart):
    width = 3 if weekday_apart else 2
    rows = {}
    for d, contract, price in THE:
        row = rows.setdefault(f"{name(d)[:3]} {d:%y}", ["-"] * 4 * width)
        weekday, start = WEEKDAYS[d.weekday()], (int(contract[1]) - 1) * width
        cells = [weekday, d] if weekday_apart else [f"{weekday} {d:%d.%m.%Y}"]
        row[start : start + width] = [*cells, comma(price)]
    headings = [
        cell for q in range(1, 5) for cell in (f"THE F Q{q} = [ct/kWh]", *[None] * (width - 1))
    ]
    table = [
        ["THE (bis 09/2021 NCG) Quarter Future: Q1 bis 4"],
        [None, *headings, "EGIX THE [ct/kWh]"],
    ]
    table += [[month, *row, month, 5.5] for month, row in rows.items()]
    assert udfs.ewe_the(table, [["H1/23", "H2/22", "H1/22"]], 1, "decimals=6") == [
        [14.907525, 7.610433, 3.546075]
    ]
    assert udfs.ewe_egix(table, "H1/23") == 5.5


def test_the_ttf_tables_as_printed():
    table = []
    for year in range(2019, 2013, -1):
        table += [
            [f"Berechnung Erdasgpreis ({year - 1} für {year})"],
            ["Monat", "Stand", "Futures"],
        ]
        prices = [row for row in figures("ttf_2013_2018") if row[1] == f"Cal-{year % 100}"]
        for month, (s, _, price) in zip(GERMAN_MONTHS, prices, strict=True):
            table.append(
                [f"{month[:3]} {year % 100 - 1}", f"{day(s):%d.%m.%Y}", f"{comma(price)} EUR/MWh"]
            )
        table += [[f"Arithmetisches Mittel {year - 1}", None, "99,999 EUR/MWh"], []]
    assert udfs.ttf_year(table, [[2015, 2016, 2019]]) == [[24.503, 20.334, 20.313]]
    assert udfs.ttf_year(table, 2014, "sample=previous_last") == 26.558
    assert "Cal-16" in refused(udfs.ttf_year, table, 2016, "sample=previous_last")


def test_a_hub_column_tells_series_apart():
    table = [
        ["Datum", "Hub", "Kontrakt", "Preis"],
        *([d, hub, c, x] for d, c, p in CEGH for hub, x in (("CEGH", p), ("TTF", 5.5))),
    ]
    message = refused(udfs.cegh_fm22, table, "2019-03")
    assert "series" in message and "CEGH, TTF" in message
    assert udfs.cegh_fm22(table, "2019-03", "series=cegh") == 100


def test_any_other_column_is_offered_where_prices_conflict():
    table = [
        ["Datum", "Quelle", "Preis"],
        *([d, source, x] for d, p in MARCH for source, x in (("Börse", p), ("Makler", 5.5))),
    ]
    assert "series: Börse, Makler" in refused(udfs.cegh_fm22, table, "2019-03")
    assert udfs.cegh_fm22(table, "2019-03", "series=Börse") == 100


def test_ncg_and_the_are_one_series():
    table = [
        ["Datum", "Markt", "Kontrakt", "Preis"],
        *([d, "NCG H" if d < date(2022, 6, 1) else "THE", c, p] for d, c, p in THE),
    ]
    assert udfs.ewe_the(table, "H1/23") == udfs.ewe_the(table, "H1/23", "series=THE") == 14.907525


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ([[None]], "empty"),
        ([["a", "b"], ["c", "d"]], "Row 2 holds: c | d"),
        (
            long(["Date", "Open", "High"], lambda d, p: [d, p, p]),
            "only numbers stand under Open, High",
        ),
        (long(None, lambda d, p: [d, p, p + 1]), "several series: B, C"),
        ([[f"{d:%d/%m/%Y}", p] for d, p in MARCH if d.day < 13], "ambiguous"),
        (
            long(None, lambda d, p: [f"{d:%d/%m/%Y}" if d.day % 2 else f"{d:%m/%d/%Y}", p]),
            "mix day first",
        ),
        (long(None, lambda d, p: [d, round(p * 1000)]), "German Excel"),
        (long(["Datum", "Mar-19"], lambda d, p: [d, round(p * 1000)]), "German Excel"),
        (
            long(["Datum", "Kontrakt", "Preis"], lambda d, p: [d, "Spot", p]),
            "'Spot' is not a contract",
        ),
        (
            long(["Datum", "Kontrakt", "Preis"], lambda d, p: [d, "Apr-19", p]),
            "no contract March 2019",
        ),
        (
            long(["Datum", "Kontrakt", "Preis"], lambda d, p: [d, 201904, p]),
            "'201904' is not a contract",
        ),
        (long(["date", "price"], lambda d, p: [d, *f"{p:.3f}".split(".")]), "20 | 152"),
        (long(["Date", "Price (p/therm)"], lambda d, p: [d, p]), "p/therm"),
        (long(["Date", "USD/MWh"], lambda d, p: [d, p]), "USD/MWh"),
        (long(["Datum", "Preis (Apr-19)"], lambda d, p: [d, p]), "no contract March 2019"),
        (long(["Datum", "Lieferjahr 2020"], lambda d, p: [d, p]), "no contract March 2019"),
        ([["THE Cal-20"], *long(["Datum", "Preis"], lambda d, p: [d, p])], "nearest are Cal-20"),
        (
            long(["Datum", "Kontrakt", "Preis"], lambda d, p: [d, "Mar 19 - Feb 20", p]),
            "'Mar 19 - Feb 20' is not",
        ),
        (
            long(["Datum", "Kontrakt", "Preis"], lambda d, p: [d, "Gas Year 2020", p]),
            "'Gas Year 2020' is not",
        ),
        (
            long(["Datum", "Kontrakt", "Preis"], lambda d, p: [d, "Mar-19" * (d.day != 12), p]),
            "but no contract",
        ),
        (
            long(["Datum", "TTF Settlement", "CEGH Close"], lambda d, p: [d, 5.5, p]),
            "series: CEGH, TTF",
        ),
    ],
)
def test_what_is_ambiguous_is_refused(table, cause):
    assert cause in refused(udfs.cegh_fm22, table, "2019-03")


@pytest.mark.parametrize(
    "table",
    [
        [
            ["Monat", "Wert", "Basisjahr"],
            *([d, v, 2015 if d.year == 2021 else 2020] for d, v in WPI),
        ],
        [
            ["Monat", "WPI (2015=100)"],
            *map(list, WPI[:15]),
            ["Monat", "WPI (2020=100)"],
            *map(list, WPI[15:]),
        ],
        [["2015=100"], *map(list, WPI[:15]), ["2020 = 100"], *map(list, WPI[15:])],
        [["Bis März 2015=100, danach 2020=100"], *map(list, WPI)],
        [["Monat", "WPI (2015=100)"], *map(list, WPI), ["Ab April auf Basis 2020"]],
        [
            ["Monat", "WPI (2015=100)", "Bemerkung"],
            *([d, v, "ab hier 2020=100" * (d == date(2022, 4, 1))] for d, v in WPI),
        ],
        [["Monat", "VPI 2015"], *map(list, WPI[:15]), ["Monat", "VPI 2020"], *map(list, WPI[15:])],
    ],
)
def test_two_base_years_are_refused(table):
    assert "2015=100, 2020=100" in refused(udfs.ewe_wpi, table, "H1/23")


def test_sorting_tears_months_from_their_year():
    assert "year" in refused(udfs.ewe_wpi, MONTHLY["year on January only"][::-1], "H1/23")


def test_a_base_year_for_part_of_a_series_is_refused():
    table = [*map(list, WPI[:15]), ["ab hier 2020=100"], *map(list, WPI[15:])]
    assert "row 1 states no base year" in refused(udfs.ewe_wpi, table, "H1/23")


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        (["Lieferbeginn", "Lieferende"], lambda start, end: [start, end]),
        (["Lieferjahr", "Lieferquartal"], lambda start, end: [end.year, end.month // 3]),
        (["Kontrakt", "Lieferjahr"], lambda start, end: [f"Q{end.month // 3}", end.year]),
    ],
)
def test_a_contract_in_two_columns(headings, cells):
    table = [["Datum", *headings, "Preis"]]
    for d, contract, price in THE:
        start = date(2000 + int(contract[-2:]), 3 * int(contract[1]) - 2, 1)
        end = (start + timedelta(95)).replace(day=1) - timedelta(1)
        table.append([d, *cells(start, end), price])
    assert udfs.ewe_the(table, "H1/23") == 14.907525


def test_no_monthly_series_is_preferred_for_its_heading():
    table = [["Monat", "Index", "Lohn"], *([d, v, 5.5] for d, v in WPI)]
    assert "several series: Index, Lohn" in refused(udfs.gasindex_mean, table, "2023-01", "6-3")


@pytest.mark.parametrize(
    ("function", "heading"),
    [(udfs.ewe_wpi, "EGIX"), (udfs.ewe_wpi, "Fernwärme"), (udfs.ewe_egix, "WPI")],
)
def test_a_table_of_another_name_is_taken_only_on_request(function, heading):
    table = [["Monat", heading], *map(list, WPI)]
    assert f"called '{heading}'" in refused(function, table, "H1/23")
    assert function(table, "H1/23", f"series={heading}") == 117.4


def test_a_status_in_words():
    table = [["Monat", "WPI", "Status"], *([d, v, "vorläufig"] for d, v in WPI)]
    working = udfs.gasindex_explain("EWE_WPI", table, "H1/23")
    assert [row[4] for row in working].count("provisional") == 6
