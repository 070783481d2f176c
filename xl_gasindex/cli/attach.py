"""xl-gasindex attach"""

import sys
from argparse import Namespace
from pathlib import Path

from ..core.text import Text, say
from ..files.package import Package
from ..files.writing import check_suffix, is_same_file, write_file
from ..version import __version__
from ..workbook.attach import attach


def run(chosen: Namespace) -> int:
    target: Path = chosen.output or chosen.book
    package = Package.open(chosen.book)
    check_suffix(target, chosen.book.suffix)
    before = package.copy()
    warnings = attach(package)
    in_place = is_same_file(target, chosen.book)
    if in_place and package.parts == before.parts:
        done = Text(
            "{target} already carries xl-gasindex {version}. Nothing changed.",
            "{target} enthält schon xl-gasindex {version}. Nichts wurde geändert.",
            target=target,
            version=__version__,
        )
    else:
        write_file(target, package.to_bytes(), overwrite=chosen.force or in_place)
        done = Text(
            "{target} now carries xl-gasindex {version}. Open it with xlwings Lite.",
            "{target} enthält jetzt xl-gasindex {version}. Öffnen Sie die Mappe mit xlwings Lite.",
            target=target,
            version=__version__,
        )
    print(say(done, chosen.lang))
    for warning in warnings:
        text = Text("Warning: {warning}", "Warnung: {warning}", warning=warning)
        print(say(text, chosen.lang), file=sys.stderr)
    return 0
