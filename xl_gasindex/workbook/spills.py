"""The mark that makes an array formula spill."""

from lxml import etree

from ..files.package import OFFICE_RELATIONSHIPS, Package
from .book import Book
from .formula.syntax import SPILL_OF, Call
from .sheet import Formula, Kind

_DYNAMIC_ARRAYS = """<metadata xmlns="{namespace}"
 xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray"
><metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1"
 pasteAll="1" pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1"
 clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes
><futureMetadata name="XLDAPR" count="1"><bk><extLst
><ext uri="{{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}}"
><xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata
><cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>"""
_METADATA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml"
_SIZED_BY_DATA = (SPILL_OF, ":", "OFFSET")
_STRICT_RELATIONSHIPS = "http://purl.oclc.org/ooxml/officeDocument/relationships"


def is_frozen_spill(book: Book, formula: Formula) -> bool:
    """Some programs drop the mark, and what spilled comes back with a fixed range.

    A user's own Ctrl+Shift+Enter formula looks the same, so only formulas count whose size
    follows our functions, another spill or a computed range.
    """
    if formula.kind is not Kind.FIXED or not (book.saver.freezes_spills or formula.is_wrapped):
        return False
    nodes = book.nodes(formula.tree, formula.sheet)
    follows = any(isinstance(node, Call) and node.name in _SIZED_BY_DATA for node in nodes)
    return follows or book.calls_ours(formula.tree, formula.sheet)


def spill_mark(package: Package) -> str | None:
    """The value of a cell's attribute cm. The workbook's metadata are added if it has none."""
    workbook = package.workbook_part
    for part in package.related(workbook, "sheetMetadata"):
        root = package.xml(part)
        types = [entry.get("name") for entry in root.iterfind("{*}metadataTypes/{*}metadataType")]
        for number, entry in enumerate(root.iterfind("{*}cellMetadata/{*}bk/{*}rc"), 1):
            if "XLDAPR" in types and entry.get("t") == str(types.index("XLDAPR") + 1):
                return str(number)
        return None
    namespace = etree.QName(package.xml(workbook)).namespace or ""
    relationships = _STRICT_RELATIONSHIPS if "purl.oclc.org" in namespace else OFFICE_RELATIONSHIPS
    package.add_part(
        "xl/metadata.xml",
        etree.fromstring(_DYNAMIC_ARRAYS.format(namespace=namespace)),
        _METADATA_TYPE,
        source=workbook,
        relation=f"{relationships}/sheetMetadata",
    )
    return "1"
