"""Builds small workbooks, and looks into packages without the code under test."""

import base64
import bz2
import json
import posixpath
import re
import zipfile
from datetime import date, timedelta

import xlsxwriter
from lxml import etree
from support import figures


def user_book(path, fill, **options):
    """CEGH's prices in Preise!A1:C23 as the Excel table Kurse, and whatever `fill` adds."""
    with xlsxwriter.Workbook(path, {"default_date_format": "dd.mm.yyyy", **options}) as book:
        results, prices = book.add_worksheet("Mein Blatt"), book.add_worksheet("Preise")
        headings, *rows = figures("cegh_2019")
        data = [[date(1899, 12, 30) + timedelta(day), *rest] for day, *rest in rows]
        prices.add_table(
            "A1:C23", {"name": "Kurse", "columns": [{"header": h} for h in headings], "data": data}
        )
        book.define_name("Alle", "=Preise!$A$1:$C$23")
        fill(book, results)
    return path


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        assert len(set(archive.namelist())) == len(archive.namelist())
        return {name: archive.read(name) for name in archive.namelist()}


def save_parts(path, parts):
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return path


def with_cell(source, target, sheet_number, address, value):
    """A copy in which one cell holds a number, a text, or with None nothing."""
    parts, part = parts_of(source), f"xl/worksheets/sheet{sheet_number}.xml"
    inner = (
        ""
        if value is None
        else f"<is><t>{value}</t></is>"
        if isinstance(value, str)
        else f"<v>{value}</v>"
    )
    cell = (
        f'<c r="{address}"{" t=" + repr("inlineStr") if isinstance(value, str) else ""}>{inner}</c>'
    )
    parts[part], count = re.subn(
        rf'<c r="{address}"[^>]*?(/>|>.*?</c>)'.encode(), cell.encode(), parts[part]
    )
    assert count == 1
    return save_parts(target, parts)


def lite_properties(parts):
    (part,) = (data for name, data in parts.items() if b"wa200008175" in data and "webext" in name)
    entries = etree.fromstring(part).iter("{*}property")
    return {entry.get("name"): json.loads(entry.get("value")) for entry in entries}


def packed_sources(main_py):
    return json.loads(
        bz2.decompress(base64.b64decode(re.search(r'\("""(.*?)"""\)', main_py, re.S)[1]))
    )


def assert_well_formed(parts):
    roots = {
        name: etree.fromstring(data)
        for name, data in parts.items()
        if name.endswith((".xml", ".rels"))
    }
    types = roots["[Content_Types].xml"]
    overridden = [entry.get("PartName")[1:] for entry in types.iter("{*}Override")]
    assert len(set(overridden)) == len(overridden) and set(overridden) <= set(parts)
    reached = set()
    for name, root in roots.items():
        if name.endswith(".rels"):
            folder = posixpath.dirname(posixpath.dirname(name))
            source = posixpath.join(folder, posixpath.basename(name).removesuffix(".rels"))
            ids = [entry.get("Id") for entry in root]
            assert len(set(ids)) == len(ids)
            assert set(re.findall(r'r:id="(\w+)"', parts.get(source, b"").decode())) <= set(ids)
            reached |= {
                posixpath.normpath(posixpath.join("/", folder, e.get("Target")))[1:] for e in root
            }
    content = {name for name in parts if not name.endswith(".rels")} - {"[Content_Types].xml"}
    assert reached == content == set(overridden)
    for root in (root for name, root in roots.items() if name.startswith("xl/worksheets/sheet")):
        places = [
            re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r")).groups() for cell in root.iter("{*}c")
        ]
        order = [(int(row), len(column), column) for column, row in places]
        assert order == sorted(set(order))
