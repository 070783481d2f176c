"""xlsx, xls and ods files. Formulas give their stored results; no code in the file is run."""

import io
import zipfile
from typing import Any

from lxml import etree
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum

from .limits import check_extents, unreadable
from .ods import overlays_of_ods
from .overlays import Overlay
from .xls import read_xls
from .xlsx import overlays_of_xlsx


def read_sheets(data: bytes, name: str) -> dict[str, list[Any]]:
    if not data.startswith(b"PK"):
        return read_xls(data, name)
    try:
        overlays = _overlays(data, name)
        check_extents({title: overlay.extent for title, overlay in overlays.items()}, name)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        titles = [s.name for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        sheets: dict[str, list[Any]] = {}
        for title in titles:
            sheets[title] = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
            if title in overlays:
                overlays[title].apply(sheets[title])
    except (CalamineError, ValueError, OSError, etree.XMLSyntaxError):
        raise unreadable(name) from None
    return sheets


def _overlays(data: bytes, name: str) -> dict[str, Overlay]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" in archive.namelist():
            return overlays_of_ods(archive)
    return overlays_of_xlsx(data, name)
