"""Opening each template in LibreOffice, with the extension and without."""

import shutil
import tempfile
import time
from functools import partial
from pathlib import Path

from addins.office import Office, new_profile, python_with_uno
from support import WORKBOOKS

from xl_gasindex.addins.oxt import build_extension
from xl_gasindex.templates import TEMPLATES

from .measuring import best_of, report


def _opening(profile, book, *, live):
    """As after a double click: from the start of LibreOffice until every cell has been read."""
    start = time.perf_counter()
    with Office(profile) as office:
        office.open(book)
        if live:
            office.calculate()
        office.values()
        return time.perf_counter() - start


def libreoffice():
    if not python_with_uno():
        return report("The Calc extension", "LibreOffice with Python is not installed")
    with tempfile.TemporaryDirectory() as name:
        plain = new_profile(Path(name, "plain"))
        extended = new_profile(Path(name, "extended"), build_extension())
        for template in TEMPLATES:
            book = shutil.copy(WORKBOOKS / f"{template}.xlsx", name)
            without, live = best_of(
                3,
                partial(_opening, plain, book, live=False),
                partial(_opening, extended, book, live=True),
            )
            report(
                f"LibreOffice opens and recalculates {template}.xlsx",
                f"{live:.2f} s, {live / without:.1f}x of {without:.2f} s",
                "at most 3x",
                live <= 3 * without,
            )
    return None


PARTS = (libreoffice,)
