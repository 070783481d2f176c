"""Opening each template in LibreOffice, with the extension and without."""

import shutil
import tempfile
import time
from pathlib import Path

from addins.office import Office, new_profile, python_with_uno
from support import WORKBOOKS

from xl_gasindex.addins.oxt import build_extension
from xl_gasindex.templates import TEMPLATES

from .measuring import report


def _opening(profile, book, *, live):
    """As after a double click, and then once more in the LibreOffice that is running."""
    times, start = [], time.perf_counter()
    with Office(profile) as office:
        for _ in range(2):
            office.open(book)
            if live:
                office.calculate()
            times.append(time.perf_counter() - start)
            office.close()
            start = time.perf_counter()
    return times


def libreoffice():
    if not python_with_uno():
        return report("The Calc extension", "LibreOffice with Python is not installed")
    with tempfile.TemporaryDirectory() as name:
        plain = new_profile(Path(name, "plain"))
        extended = new_profile(Path(name, "extended"), build_extension())
        for template in TEMPLATES:
            book = shutil.copy(WORKBOOKS / f"{template}.xlsx", name)
            rounds = [
                _opening(plain, book, live=False) + _opening(extended, book, live=True)
                for _ in range(3)
            ]
            bare, bare_again, live, live_again = map(min, zip(*rounds, strict=True))
            report(
                f"LibreOffice opens and recalculates {template}",
                f"{live:.2f} s, {live / bare:.1f}x of {bare:.2f} s",
                "at most 3x",
                live <= 3 * bare,
            )
            report(
                "  when it is running already",
                f"{live_again:.2f} s, {live_again / bare_again:.1f}x of {bare_again:.2f} s",
            )
    return None


PARTS = (libreoffice,)
