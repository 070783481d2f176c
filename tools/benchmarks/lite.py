"""The embedded code in Pyodide."""

import pyodide_host
from support import serial

from xl_gasindex.workbook.bundle import block

from .measuring import report
from .tables import MONTHS, front_month_rows


def pyodide():
    if not pyodide_host.is_installed():
        return report("Pyodide", "not set up; .ci/run shows how")
    rows = front_month_rows()
    calls = [("CEGH_FM22", (rows, serial(month))) for month in MONTHS]
    for package in pyodide_host.PACKAGES:
        answer = pyodide_host.run_in_pyodide(package, [(block(), calls)])
        (book,) = answer["answers"]
        version = f"Pyodide {answer['version']}"
        report(f"{version}: importing xlwings", f"{answer['xlwingsMs']:.0f} ms")
        report(f"{version}: starting our code", f"{book['startMs']:.0f} ms")
        report(f"{version}: a cell, with passing its range", f"{book['callsMs'] / 120:.1f} ms")
        report(f"{version}: our share of that", f"{book['functionsMs'] / 120:.1f} ms")
    return None


PARTS = (pyodide,)
