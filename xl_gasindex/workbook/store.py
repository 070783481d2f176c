"""Writes fresh results into the original package, where formats and charts stay as they are."""

import re

from lxml import etree

from ..files.addresses import Area
from ..files.package import OFFICE_RELATIONSHIPS, Package, remove
from .formulas import called
from .lite import remove_functions
from .recalc import Computed, Recalculation
from .sheet import Sheet

_DYNAMIC_ARRAYS = """<metadata xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"
 xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray"
><metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1"
 pasteAll="1" pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1"
 clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes
><futureMetadata name="XLDAPR" count="1"><bk><extLst
><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"
><xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata
><cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>"""
_METADATA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml"
_SPILL_REFERENCE = re.compile(r"ANCHORARRAY\(|\d#")


def with_results(recalculation: Recalculation) -> Package:
    return _stored(recalculation, as_values=False)


def with_values(recalculation: Recalculation) -> Package:
    """For someone without the add-in: no call of our functions, and none of our code."""
    package = _stored(recalculation, as_values=True)
    remove_functions(package)
    workbook = package.workbook_part
    # Excel reports damage if the chain lists a cell that has no formula. It builds a new one.
    for chain in package.related(workbook, "calcChain"):
        package.remove_part(chain, source=workbook)
    tables = [t for sheet in package.sheets().values() for t in package.related(sheet, "table")]
    for part in (workbook, *tables):
        root = package.xml(part)
        holders = root.iter("{*}definedName", "{*}calculatedColumnFormula")
        expand = recalculation.translator.expand
        if ours := [holder for holder in holders if called(expand(holder.text or "", ""))]:
            for holder in ours:
                remove(holder)
            for names in root.findall("{*}definedNames"):
                if not len(names):
                    remove(names)
            package.set_xml(part, root)
    return package


def _stored(recalculation: Recalculation, *, as_values: bool) -> Package:
    package = recalculation.package.copy()
    for computed in recalculation.computed:
        sheet = recalculation.sheets[computed.sheet]
        # A reference such as A1# has nothing to point to once its spill is plain values.
        constant = as_values and (
            computed.is_ours or bool(_SPILL_REFERENCE.search(computed.formula.text))
        )
        if not constant:
            _record_spill(package, sheet, computed)
        for (row, column), value in zip(computed.area.cells(), computed.values, strict=True):
            sheet.store(row, column, value, constant=constant)
        if len(computed.values) > 1:
            sheet.cover(computed.area)
    parts = package.sheets()
    for title, sheet in recalculation.sheets.items():
        package.set_xml(parts[title], sheet.root)
    return package


def _record_spill(package: Package, sheet: Sheet, computed: Computed) -> None:
    """A plain formula that spills becomes a dynamic array formula, or its cells would block it."""
    formula, area = computed.formula, computed.area
    if formula.area:
        formula.element.set("ref", str(area))
    elif len(computed.values) > 1:
        if formula.element.get("t") == "shared":
            computed.area, computed.values = Area(*area[:2], *area[:2]), computed.values[:1]
            return
        formula.element.set("t", "array")
        formula.element.set("ref", str(area))
        if _declares_dynamic_arrays(package):
            sheet.cell(formula.row, formula.column).set("cm", "1")


def _declares_dynamic_arrays(package: Package) -> bool:
    workbook = package.workbook_part
    for part in package.related(workbook, "sheetMetadata"):
        return b"XLDAPR" in package.parts[part] and b"cellMetadata" in package.parts[part]
    package.add_part(
        "xl/metadata.xml",
        etree.fromstring(_DYNAMIC_ARRAYS),
        _METADATA_TYPE,
        source=workbook,
        relation=f"{OFFICE_RELATIONSHIPS}/sheetMetadata",
    )
    return True
