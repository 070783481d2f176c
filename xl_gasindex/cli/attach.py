"""xl-gasindex attach"""

import sys
from argparse import Namespace
from pathlib import Path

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
        print(f"{target} already carries xl-gasindex {__version__}. Nothing changed.")
    else:
        write_file(target, package.to_bytes(), overwrite=chosen.force or in_place)
        print(f"{target} now carries xl-gasindex {__version__}. Open it with xlwings Lite.")
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    return 0
