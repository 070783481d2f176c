"""Types into a workbook, looks at its print, and records what it passes to our functions."""

import re
import shutil
import subprocess
from datetime import date

import openpyxl
from lxml import etree
from openpyxl.utils.cell import coordinate_to_tuple
from packages import parts_of, save_parts
from support import require, serial

from xl_gasindex.files.package import Package
from xl_gasindex.workbook.recalc import Recalculation

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"


def typed(source, target, cells):
    """A copy with these cells changed: {"Kunden!A9": 1}. None empties one, "=…" is a formula."""
    parts = parts_of(source)
    titles = openpyxl.load_workbook(source, read_only=True).sheetnames
    sheets = {}
    for place, value in cells.items():
        title, address = place.split("!")
        part = f"xl/worksheets/sheet{titles.index(title) + 1}.xml"
        if part not in sheets:
            root = etree.fromstring(parts[part])
            sheets[part] = root, {int(row.get("r")): row for row in root.iter(f"{MAIN}row")}
        _write(_cell(*sheets[part], address), value)
    for part, (root, rows) in sheets.items():
        root.find(f"{MAIN}sheetData")[:] = [rows[number] for number in sorted(rows)]
        etree.strip_elements(root, f"{MAIN}dimension")
        parts[part] = etree.tostring(root)
    return save_parts(target, parts)


def _cell(root, rows, address):
    number, column = coordinate_to_tuple(address)
    if number not in rows:
        rows[number] = etree.SubElement(root.find(f"{MAIN}sheetData"), f"{MAIN}row", r=str(number))
    row = rows[number]
    row.attrib.pop("spans", "")
    before = [cell for cell in row if coordinate_to_tuple(cell.get("r"))[1] <= column]
    if before and before[-1].get("r") == address:
        return before[-1]
    row.insert(len(before), cell := etree.Element(f"{MAIN}c", r=address))
    return cell


def _write(cell, value):
    cell[:] = []
    cell.attrib.pop("t", "")
    if isinstance(value, str) and value.startswith("="):
        etree.SubElement(cell, f"{MAIN}f").text = value[1:]
    elif isinstance(value, str):
        cell.set("t", "inlineStr")
        etree.SubElement(etree.SubElement(cell, f"{MAIN}is"), f"{MAIN}t").text = value
    elif value is not None:
        number = serial(value) if isinstance(value, date) else value
        etree.SubElement(cell, f"{MAIN}v").text = str(number)


def copied_down(path, title, row, rows):
    """The cells for `typed` that copying a row's formulas to other rows gives."""
    cells = openpyxl.load_workbook(path)[title][row]
    return {
        f"{title}!{cell.column_letter}{to}": re.sub(rf"(?<=[A-Z]){row}\b", str(to), cell.value)
        for cell in cells
        if cell.data_type == "f"
        for to in rows
    }


def converted(paths, folder, kind):
    require(shutil.which("soffice"), "LibreOffice is not installed")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", folder, *paths]
    subprocess.run(command, check=True, capture_output=True)
    return [folder / f"{path.stem}.{kind}" for path in paths]


def pages(pdf):
    """The text on each printed page, without its footer."""
    require(shutil.which("pdftotext"), "pdftotext is not installed")
    text = subprocess.run(["pdftotext", "-layout", pdf, "-"], check=True, capture_output=True)
    printed = text.stdout.decode().split("\f")[:-1]
    return [re.sub(r".*Seite \d+ von \d+", "", page).strip() for page in printed]


def calls_of(path):
    """The name and the arguments of each call in a full recalculation."""
    formulas = Recalculation(Package.open(path)).computed
    return [(said.function, said.arguments) for formula in formulas for said in formula.said]


def cells_passed(calls):
    return sum(
        sum(map(len, argument)) if isinstance(argument, list | tuple) else 1
        for _, arguments in calls
        for argument in arguments
    )
