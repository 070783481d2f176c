"""What calamine leaves out of an xlsx file: its extent, error cells and number formats."""

import html
import re
from collections.abc import Iterator

from ..core.errors import GasIndexError
from .addresses import parse_address
from .formats import unit_in_format
from .limits import Extent
from .overlays import Overlay, Patch
from .package import Package

_ERROR_CELL = re.compile(
    rb'<(?:\w+:)?c (?=[^>]*\bt="e")[^>]*?\br="([A-Z]+\d+)"[^>]*(?<!/)>.*?v>(#[^<]*)<', re.S
)
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c [^>]*?\br=["']([A-Z]+)(\d+)["'][^>]*(?<!/)>""")
_STYLED_CELL = re.compile(rb'<(?:\w+:)?c (?=[^>]*\bs="(\d+)")[^>]*?\br="([A-Z]+\d+)"[^>]*(?<!/)>')


def overlays_of_xlsx(data: bytes, name: str) -> dict[str, Overlay]:
    try:
        package = Package.from_bytes(data, name)
        parts = {title: package.parts[part] for title, part in package.sheets().items()}
        units = _units_by_style(package)
    except GasIndexError:
        return {}
    return {title: Overlay(_extent(part), _patches(part, units)) for title, part in parts.items()}


def _units_by_style(package: Package) -> dict[int, str]:
    styles = [part for part in package.parts if part.endswith("/styles.xml")]
    if not styles:
        return {}
    root = package.xml(styles[0])
    formats = root.iterfind("{*}numFmts/{*}numFmt")
    units = {f.get("numFmtId"): unit_in_format(f.get("formatCode", "")) for f in formats}
    by_style = (units.get(style.get("numFmtId")) for style in root.iterfind("{*}cellXfs/{*}xf"))
    return {number: unit for number, unit in enumerate(by_style) if unit}


def _patches(part: bytes, units: dict[int, str]) -> Iterator[Patch]:
    for address, error in _ERROR_CELL.findall(part) if b't="e"' in part else ():
        shown = html.unescape(error.decode(errors="replace"))
        yield Patch(*parse_address(address.decode()), error=shown)
    for found in _STYLED_CELL.finditer(part) if units else ():
        if unit := units.get(int(found[1])):
            yield Patch(*parse_address(found[2].decode()), unit=unit)


def _extent(part: bytes) -> Extent:
    letters, height = set(), 0
    for found in _FILLED_CELL.finditer(part):
        letters.add(found[1])
        height = max(height, int(found[2]))
    width = max((parse_address(f"{column.decode()}1")[1] for column in letters), default=0)
    return Extent(height, width)
