"""Which program saved a workbook. That decides what its stored results are worth."""

from enum import Enum, auto

from ..files.package import Package


class Saver(Enum):
    EXCEL = auto()  # and any program that we cannot tell from it
    LIBREOFFICE = auto()
    OPENPYXL = auto()  # and the others that name no version
    XLSXWRITER = auto()

    @property
    def freezes_spills(self) -> bool:
        return self in (Saver.LIBREOFFICE, Saver.OPENPYXL)


def saver_of(package: Package) -> Saver:
    workbook = package.workbook_part
    version = package.xml(workbook).find("{*}fileVersion")
    properties = b"".join(package.parts[p] for p in package.related("", "extended-properties"))
    if b"LibreOffice" in properties or (version is not None and version.get("appName") == "Calc"):
        return Saver.LIBREOFFICE
    if version is None:
        return Saver.OPENPYXL
    # XlsxWriter poses as Excel 2007, but writes no calculation chain.
    if version.get("rupBuild") == "4505" and not package.related(workbook, "calcChain"):
        return Saver.XLSXWRITER
    return Saver.EXCEL
