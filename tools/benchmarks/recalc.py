"""Recalculating a workbook."""

import shutil
import tempfile
from pathlib import Path

import xlsxwriter
from support import ROOT

from .measuring import COMMAND, best_of, first_release, report, run, seconds

CUSTOMERS = 5000


def recalc():
    if not shutil.which("soffice"):
        return report("recalc against LibreOffice", "LibreOffice is not installed")
    book = ROOT / "workbooks" / "ewe.xlsx"
    with tempfile.TemporaryDirectory() as folder:
        profile = f"-env:UserInstallation={Path(folder).as_uri()}"
        convert = "soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder, book
        first = *first_release(Path(folder)), "recalc", Path(folder, "first/workbooks/ewe.xlsx")
        theirs, released, ours = best_of(
            9,
            lambda: seconds(run, *convert),
            lambda: seconds(run, *first),
            lambda: seconds(run, *COMMAND, "recalc", book),
        )
    figure = f"{released:.2f} s, {released / ours:.2f}x as long"
    report("0.1.0 recalculates its ewe.xlsx", figure, "at least 1x", released >= ours)
    report("LibreOffice converts ewe.xlsx", f"{theirs:.2f} s")
    return report(
        "xl-gasindex recalc ewe.xlsx",
        f"{ours:.2f} s, {theirs / ours:.1f}x as fast",
        "at least 2x",
        theirs / ours >= 2,
    )


def customers():
    with tempfile.TemporaryDirectory() as folder:
        with xlsxwriter.Workbook(path := Path(folder) / "customers.xlsx") as book:
            sheet = book.add_worksheet()
            for row in range(1, CUSTOMERS + 1):
                cells = [f"Kunde {row}", 1000 + row, 10 + row / 1000, f"=EWE_EN(C{row},2,1,1,1)"]
                cells += [
                    f'=IF(ISNUMBER(D{row}),ROUND(B{row}*D{row}/100,2),"")',
                    f"=E{row}+ROUND(E{row}*0.19,2)",
                    f'=IF(COUNTIF(A:A,A{row})>1,"doppelt","")',
                    f"=VLOOKUP(A{row},A:C,3,FALSE)",
                ]
                sheet.write_row(row - 1, 0, cells)
        words = *COMMAND, "recalc", path, "-o", Path(folder) / "out.xlsx", "--force"
        (time,) = best_of(3, lambda: seconds(run, *words))
    return report("recalc -o, 5,000 customers with 5 formulas", f"{time:.1f} s", "5 s", time <= 5)


PARTS = (recalc, customers)
