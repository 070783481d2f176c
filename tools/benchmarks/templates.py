"""The templates: what a full recalculation passes to Python, and a long list of customers."""

import tempfile
from pathlib import Path

import pyodide_host
from editing import calls_of, cells_passed, copied_down, typed
from support import ROOT, WORKBOOKS

from xl_gasindex.files.package import Package
from xl_gasindex.templates import TEMPLATES
from xl_gasindex.workbook.bundle import block
from xl_gasindex.workbook.recalc import Recalculation

from .measuring import best_of, report, seconds

MOST_CELLS = 300_000
CUSTOMERS = 5000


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


def own_prices():
    """0.1.0 runs the clause twice in each customer's row. Today one call bills both years."""
    released = ROOT / "tests" / "released" / "0.1.0" / "preisgleitklausel.xlsx"
    by_row = dict(_customers(9, {"A": "name", "B": "kWh", "C": 240, "D": "own"}))
    by_row |= copied_down(released, "Kunden", 208, range(209, 9 + CUSTOMERS))
    columns = {"A": "name", "B": "kWh", "C": "kWh", "D": 10, "E": 1, "F": None, "H": "own"}
    with tempfile.TemporaryDirectory() as folder:
        old = typed(released, Path(folder) / "old.xlsx", by_row)
        new = typed(
            WORKBOOKS / "preisblatt.xlsx", Path(folder) / "new.xlsx", dict(_customers(5, columns))
        )
        theirs = seconds(_recalculate, old, "Kunden", 8 + CUSTOMERS, 10)
        (ours,) = best_of(3, lambda: seconds(_recalculate, new, "Rechnungen", 10 + CUSTOMERS, 5))
    report(f"{CUSTOMERS:,} customers with own prices, as 0.1.0 lays them out", f"{theirs:.1f} s")
    report(
        "The same in preisblatt.xlsx, billed for two years",
        f"{ours:.1f} s, {theirs / ours:.1f}x as fast",
        "at least 10x",
        theirs / ours >= 10,
    )


PARTS = (templates, own_prices)
