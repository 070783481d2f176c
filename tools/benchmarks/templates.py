"""The templates: what a full recalculation passes to Python, and a long list of customers."""

import tempfile
from datetime import date
from functools import partial
from pathlib import Path

import pyodide_host
from editing import calls_of, cells_passed, copied_down, typed
from support import ROOT, WORKBOOKS

from xl_gasindex.files.package import Package
from xl_gasindex.templates import TEMPLATES
from xl_gasindex.workbook.bundle import block
from xl_gasindex.workbook.recalc import Recalculation

from .measuring import COMMAND, best_of, first_release, report, run, seconds

MOST_CELLS = 300_000
CUSTOMERS = 5000
_EWE = """Name;Formel;Einheit;Anpassung;Rundung;ab;Zeitraum;Rolle;Menge
AP;10;ct/kWh;"1.1.; 1.7.";4;1.1.2022;;;Verbrauch
AP;ALT(AP) × (0,6 THE/ALT(THE) + 0,4 WPI/ALT(WPI));;;;1.7.2022
GP;240;EUR/a;laufend;;1.1.2022;;;1
THE;;;;;;EWE_THE;Brennstoff
WPI;;;;;;6-3-6
USt;19
"""


def templates():
    calls = {name: calls_of(WORKBOOKS / f"{name}.xlsx") for name in TEMPLATES}
    times = dict.fromkeys(TEMPLATES, "")
    if pyodide_host.is_installed():
        books = [(block(), calls[name]) for name in TEMPLATES]
        answers = pyodide_host.run_in_pyodide(pyodide_host.PACKAGES[-1], books)["answers"]
        times = {n: f", {a['callsMs']:.0f} ms" for n, a in zip(TEMPLATES, answers, strict=True)}
    else:
        report("Pyodide", "not set up; .ci/run shows how")
    for name in TEMPLATES:
        cells = cells_passed(calls[name])
        report(
            f"{name}.xlsx: {len(calls[name])} calls; cells, time in Pyodide",
            f"{cells:,}{times[name]}",
            f"at most {MOST_CELLS:,}",
            cells <= MOST_CELLS,
        )


def _customers(first_row, columns):
    """Each has a base price that no other has."""
    for number in range(CUSTOMERS):
        values = {"name": f"Kunde {number}", "kWh": 5000 + number, "own": 6 + number / 10_000}
        for column, what in columns.items():
            yield f"Kunden!{column}{first_row + number}", values.get(what, what)


def _recalculate(path, sheet, last_row, column):
    recalculation = Recalculation(Package.open(path))
    assert not recalculation.failures() and recalculation.value(sheet, last_row, column) > 0


def _as_released(folder):
    """The clause runs twice in each customer's row."""
    released = ROOT / "tests" / "released" / "0.1.0" / "preisgleitklausel.xlsx"
    cells = dict(_customers(9, {"A": "name", "B": "kWh", "C": 240, "D": "own"}))
    cells |= copied_down(released, "Kunden", 208, range(209, 9 + CUSTOMERS))
    return typed(released, folder / "released.xlsx", cells)


def _same_clause(folder):
    """EWE's chain again, billed at its newest price and, for the year before, at its first."""
    (folder / "sheet.csv").write_text(_EWE, "utf-8")
    (folder / "customers.csv").write_text("Kunde;Verbrauch;AP\nA;1;1", "utf-8")
    series = ROOT / "examples" / "preisblaetter" / "ewe_reihen.csv"
    files = folder / "sheet.csv", series, folder / "customers.csv"
    run(*COMMAND, "new", "preisblatt", folder / "ewe.xlsx", "--data", *files)
    cells = dict(_customers(5, {"A": "name", "B": "kWh", "C": "own"}))
    cells |= {"Rechnungen!B3": date(2023, 1, 1), "Rechnungen!B4": date(2023, 6, 30)}
    return typed(folder / "ewe.xlsx", folder / "ewe.xlsx", cells)


def _as_shipped(folder):
    columns = {"A": "name", "B": "kWh", "C": "kWh", "D": 10, "E": 1, "F": None, "H": "own"}
    cells = dict(_customers(5, columns))
    return typed(WORKBOOKS / "preisblatt.xlsx", folder / "shipped.xlsx", cells)


def own_prices():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        theirs = seconds(run, *first_release(folder), "recalc", _as_released(folder))
        books = _same_clause(folder), _as_shipped(folder)
        for book in books:
            _recalculate(book, "Rechnungen", 10 + CUSTOMERS, 5)
        same, shipped = best_of(2, *(partial(seconds, run, *COMMAND, "recalc", b) for b in books))
    report(f"{CUSTOMERS:,} customers with own prices, 0.1.0 and its workbook", f"{theirs:.1f} s")
    report(
        "The same clause in preisblatt.xlsx",
        f"{same:.1f} s, {theirs / same:.1f}x as fast",
        "at least 10x",
        theirs / same >= 10,
    )
    report(
        "Its own five prices, billed by quarters for two years",
        f"{shipped:.1f} s, {theirs / shipped:.1f}x as fast",
    )


PARTS = (templates, own_prices)
