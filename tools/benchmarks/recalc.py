"""Recalculating a workbook."""

import shutil
import tempfile
from pathlib import Path

from support import ROOT

from .measuring import COMMAND, best_of, report, run, seconds


def recalc():
    if not shutil.which("soffice"):
        return report("recalc against LibreOffice", "LibreOffice is not installed")
    book = ROOT / "workbooks" / "ewe.xlsx"
    with tempfile.TemporaryDirectory() as folder:
        profile = f"-env:UserInstallation={Path(folder).as_uri()}"
        convert = "soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder, book
        theirs, ours = best_of(
            5, lambda: seconds(run, *convert), lambda: seconds(run, *COMMAND, "recalc", book)
        )
    report("LibreOffice converts ewe.xlsx", f"{theirs:.2f} s")
    return report(
        "xl-gasindex recalc ewe.xlsx",
        f"{ours:.2f} s, {theirs / ours:.1f}x as fast",
        "at least 2x",
        theirs / ours >= 2,
    )


PARTS = (recalc,)
