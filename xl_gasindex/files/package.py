"""An xlsx file as its parts. A part that is not touched is written back byte for byte."""

import io
import posixpath
import zipfile
import zlib
from pathlib import Path
from typing import NamedTuple, TypeAlias
from urllib.parse import unquote

from lxml import etree

from ..core.errors import GasIndexError, refusal
from .limits import cannot_open, check_archive, check_file

Element: TypeAlias = etree._Element

OFFICE_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_CONTENT_TYPES = "[Content_Types].xml"
_PARSER = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
_DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError)


class Relationship(NamedTuple):
    id: str
    kind: str  # the last word of its type, such as "worksheet"
    part: str


def child(parent: Element, name: str, attributes: dict[str, str] | None = None) -> Element:
    """A new last child, in its parent's namespace."""
    return etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name), attributes)


def remove(element: Element) -> None:
    parent = element.getparent()
    if parent is not None:
        parent.remove(element)


class Package:
    def __init__(self, parts: dict[str, bytes], name: str) -> None:
        self.parts = parts
        self.name = name

    @classmethod
    def open(cls, path: Path) -> "Package":
        check_file(path)
        try:
            return cls.from_bytes(path.read_bytes(), path.name)
        except OSError as error:
            raise cannot_open(str(path), error) from None

    @classmethod
    def from_bytes(cls, data: bytes, name: str) -> "Package":
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                check_archive(archive, name)
                package = cls({part: archive.read(part) for part in archive.namelist()}, name)
        except _DAMAGED:
            raise cls({}, name).no_workbook() from None
        if _CONTENT_TYPES not in package.parts or not package.sheets():
            raise package.no_workbook()
        return package

    def no_workbook(self) -> GasIndexError:
        return refusal(
            "{name} is not an xlsx workbook, or it is damaged or protected by a password. "
            "Save it from Excel as .xlsx.",
            "{name} ist keine xlsx-Arbeitsmappe, beschädigt oder mit einem Kennwort geschützt. "
            "Speichern Sie die Datei in Excel als .xlsx.",
            name=self.name,
        )

    def copy(self) -> "Package":
        return Package(dict(self.parts), self.name)

    def to_bytes(self, *, compress: bool = True) -> bytes:
        """The same parts always give the same bytes."""
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for part, data in self.parts.items():
                member = zipfile.ZipInfo(part)
                member.create_system = 0
                archive.writestr(
                    member, data, zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED
                )
        return buffer.getvalue()

    def xml(self, part: str) -> Element:
        try:
            return etree.fromstring(self.parts[part], _PARSER)
        except (KeyError, etree.XMLSyntaxError):
            raise self.no_workbook() from None

    def set_xml(self, part: str, root: Element) -> None:
        self.parts[part] = etree.tostring(
            root, xml_declaration=True, encoding="UTF-8", standalone=True
        )

    @property
    def workbook_part(self) -> str:
        part = next(iter(self.related("", "officeDocument")), None)
        if part is None:
            raise self.no_workbook()
        return part

    def sheets(self) -> dict[str, str]:
        """The part of each worksheet, by its name."""
        workbook = self.workbook_part
        parts = {r.id: r.part for r in self.relationships(workbook) if r.kind == "worksheet"}
        sheets = {}
        for sheet in self.xml(workbook).iterfind("{*}sheets/{*}sheet"):
            ids = (value for key, value in sheet.items() if str(key).endswith("}id"))
            if (part := parts.get(str(next(ids, "")))) is not None:
                if part not in self.parts:
                    raise self.no_workbook()
                sheets[sheet.get("name", "")] = part
        return sheets

    def relationships(self, source: str) -> list[Relationship]:
        """Those of a part, or with an empty name those of the package."""
        if _rels_of(source) not in self.parts:
            return []
        found = []
        for entry in self.xml(_rels_of(source)).iterfind("{*}Relationship"):
            if entry.get("TargetMode") != "External":
                path = posixpath.join(
                    "/", posixpath.dirname(source), unquote(entry.get("Target", ""))
                )
                kind = entry.get("Type", "").rpartition("/")[2]
                found.append(
                    Relationship(entry.get("Id", ""), kind, posixpath.normpath(path).lstrip("/"))
                )
        return found

    def related(self, source: str, kind: str) -> list[str]:
        return [
            r.part for r in self.relationships(source) if r.kind == kind and r.part in self.parts
        ]

    def add_part(
        self, part: str, root: Element, content_type: str, *, source: str, relation: str
    ) -> str:
        """Adds a part that `source` points to, and returns the id of that relationship."""
        self.set_xml(part, root)
        types = self.xml(_CONTENT_TYPES)
        for stale in [entry for entry in types if entry.get("PartName") == f"/{part}"]:
            types.remove(stale)
        child(types, "Override", {"PartName": f"/{part}", "ContentType": content_type})
        self.set_xml(_CONTENT_TYPES, types)
        rels = _rels_of(source)
        empty = f'<Relationships xmlns="{_RELATIONSHIPS}"/>'.encode()
        self.parts.setdefault(rels, empty)
        entries = self.xml(rels)
        taken = {entry.get("Id") for entry in entries}
        new_id = next(f"rId{n}" for n in range(1, len(taken) + 2) if f"rId{n}" not in taken)
        target = posixpath.relpath(f"/{part}", f"/{posixpath.dirname(source)}")
        child(entries, "Relationship", {"Id": new_id, "Type": relation, "Target": target})
        self.set_xml(rels, entries)
        return new_id

    def remove_part(self, part: str, *, source: str) -> None:
        ids = {r.id for r in self.relationships(source) if r.part == part}
        for listing, key, values in (
            (_rels_of(source), "Id", ids),
            (_CONTENT_TYPES, "PartName", {f"/{part}"}),
        ):
            root = self.xml(listing)
            for entry in [entry for entry in root if entry.get(key) in values]:
                root.remove(entry)
            self.set_xml(listing, root)
        self.parts.pop(part)
        self.parts.pop(_rels_of(part), None)


def _rels_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")
