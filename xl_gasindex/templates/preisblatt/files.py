"""A user's price sheet, series and customers as the content of a workbook."""

import re
from collections.abc import Sequence
from datetime import date

from ...arguments.values import day_of
from ...core.errors import refusal
from ...core.text import Text
from ...functions.catalogue import METHODS
from ...pricesheets.bills.customers import heads_days, read_customers
from ...pricesheets.sheet.columns import Column, lines_of
from ...pricesheets.sheet.model import Sheet
from ...pricesheets.sheet.words import spellings, word
from ...tables.cell.plain import Cell, Row, as_text, is_blank
from ..common import Origin
from ..series_sheet import grid_of
from ..user_data import DataFile, UserData, naming
from .content import COLUMNS, Content, Letterhead, Rows
from .sample import CLOSING, CUSTOMER_HEADINGS
from .series_files import series_for
from .trial import Trial

_PLAIN_NUMBER = re.compile(r"-?(?:[1-9]|0[.,])[\d.,]*")
_SHEET_ROLES, _CUSTOMER_ROLES = ("preisblatt", "sheet"), ("kunden", "customers")
_CUSTOMER_WORDS = ("kunde", "customer", "vertrag", "contract no")
_LETTERHEAD = Letterhead("Name des Versorgers", "Anschrift", "Ort, Datum", CLOSING)


def content_of(data: UserData) -> Content:
    sheet_file, customer_file, series_files = _sorted_files(data.files)
    with naming(sheet_file):
        sheet: Sheet = METHODS["GASINDEX_PRICES"].parameters[0].read(sheet_file.cells)
    titles, rows = _sheet_rows(sheet_file.cells)
    data.report.append(
        Text(
            "{file}: the price sheet, with the prices {prices}",
            "{file}: das Preisblatt, mit den Preisen {prices}",
            file=sheet_file.name,
            prices=list(sheet.prices.values()),
        )
    )
    taken = list(series_for(data, sheet, series_files))
    grids = [grid_of(each.name, each.series) for each in taken]
    notes = [note for each in taken for note in each.notes]
    customers, customer_titles = _customers(data, customer_file)
    trial = Trial(rows, grids, customers)
    day = trial.last_day(sheet, [each.series.rows[-1].day for each in taken])
    billed = trial.period(day)
    data.report.append(
        Text(
            "Prices on {day}, bills from {first} to {last}",
            "Preise am {day}, Rechnungen vom {first} bis {last}",
            day=day,
            first=billed[0],
            last=billed[1],
        )
    )
    of_series = _origin(series_files, notes, "Das Preisblatt liest keine Reihe.")
    of_sheet = _origin(
        [sheet_file], [*titles, *(f"Reihen: {n}" for n in dict.fromkeys(notes) if _is_made_up(n))]
    )
    return Content(
        rows,
        of_sheet,
        grids,
        of_series,
        customers,
        _origin([customer_file] if customer_file else [], customer_titles, "Noch keine Kunden."),
        day,
        billed,
        _LETTERHEAD._replace(caveat="Muster mit erfundenen Werten." if of_sheet.caution else ""),
        size=trial.size(day, len(sheet.prices)),
    )


def _is_made_up(text: str) -> bool:
    return "erfunden" in text.lower() or "made up" in text.lower()


def _origin(files: Sequence[DataFile], notes: Sequence[str], otherwise: str = "") -> Origin:
    """A file's own titles often say what its figures are, so they go along."""
    sentences = [f"Aus {', '.join(file.name for file in files)}", *dict.fromkeys(notes)]
    text = " ".join(f"{sentence.rstrip('.')}." for sentence in sentences)
    return Origin(text[:2000] if files else otherwise, caution=_is_made_up(text))


def _sorted_files(files: Sequence[DataFile]) -> tuple[DataFile, DataFile | None, list[DataFile]]:
    sheets = [file for file in files if _is_sheet(file)]
    lists = [file for file in files if file not in sheets and _is_customers(file)]
    if len(sheets) != 1 or len(lists) > 1:
        raise refusal(
            "Give one price sheet (a file with the headings Name and Formula), and at most one "
            "list of customers. Found price sheets: {sheets}. Lists: {lists}.",
            "Geben Sie ein Preisblatt an (eine Datei mit den Überschriften Name und Formel) und "
            "höchstens eine Kundenliste. Gefundene Preisblätter: {sheets}. Listen: {lists}.",
            sheets=[file.name for file in sheets] or 0,
            lists=[file.name for file in lists] or 0,
        )
    others = [file for file in files if file not in (*sheets, *lists)]
    return sheets[0], next(iter(lists), None), others


def _is_sheet(file: DataFile) -> bool:
    if file.role:
        return file.role.lower() in _SHEET_ROLES
    return any(map(_is_headings, file.cells[:100]))


def _is_headings(row: Row) -> bool:
    words = {word(cell) for cell in row if isinstance(cell, str)}
    return all(words & set(spellings(column.value)) for column in (Column.NAME, Column.FORMULA))


def _is_customers(file: DataFile) -> bool:
    """By its first heading, or by a quantity among the others."""
    if file.role:
        return file.role.lower() in _CUSTOMER_ROLES
    headings = next((row for row in file.cells[:100] if _filled(row) > 1), [""])
    first, *others = (as_text(cell).lower() for cell in headings)
    quantities = ("verbrauch", "consumption", "leistung", "capacity")
    return first.startswith(_CUSTOMER_WORDS) or any(h.startswith(quantities) for h in others)


def _filled(row: Row) -> int:
    return sum(cell not in (None, "") for cell in row)


def _titles(rows: Sequence[Row]) -> list[str]:
    return [
        " ".join(as_text(cell) for cell in row if not is_blank(cell))
        for row in rows
        if _filled(row)
    ]


def _sheet_rows(cells: Sequence[Row]) -> tuple[list[str], Rows]:
    """The titles, and the rows in the template's order of columns. Notes between them stay."""
    top = next(place for place, row in enumerate(cells) if _is_headings(row))
    lines = {line.number: line.cells for line in lines_of(cells)}
    rows: list[Sequence[object]] = [[column.value.german for column in COLUMNS]]
    for number, row in enumerate(cells[top + 1 :], top + 2):
        if number in lines:
            rows.append([_sheet_cell(column, lines[number].get(column)) for column in COLUMNS])
        elif _filled(row):
            rows.append([*[None] * (len(COLUMNS) - 1), *_titles([row])])
    return _titles(cells[:top]), rows


def _sheet_cell(kind: Column, cell: Cell) -> object:
    if kind in (Column.FIRST, Column.LAST):
        return _as_day(cell)
    return "0" if cell == 0 else cell  # some Excel builds pass a blank as 0 too


def _as_day(cell: Cell) -> object:
    """A month or a year stays as typed: under "bis" it means its last day."""
    is_day = not isinstance(cell, str) or cell.count(".") == 2 or cell.count("-") == 2
    day = day_of(cell) if is_day and not is_blank(cell) else None
    return date.fromordinal(day) if day else cell


def _customers(data: UserData, file: DataFile | None) -> tuple[Rows, list[str]]:
    if file is None:
        return [CUSTOMER_HEADINGS], []
    with naming(file):
        customers = read_customers(file.cells)
    columns: list[Sequence[object]] = [[customers.heading, *customers.names]]
    for key, column in customers.columns.items():
        if heads_days(column.heading):
            cells = list(map(_as_day, column.cells))
        else:
            numbers = zip(column.cells, customers.own_values(key), strict=True)
            cells = [
                read[0] if isinstance(read, tuple) and _PLAIN_NUMBER.fullmatch(str(cell)) else cell
                for cell, read in numbers
            ]
        columns.append([column.heading, *cells])
    data.report.append(
        Text(
            "{file}: {count} customers, with {columns}",
            "{file}: Kunden: {count}, mit {columns}",
            file=file.name,
            count=len(customers.names),
            columns=[column.heading for column in customers.columns.values()],
        )
    )
    top = next((place for place, row in enumerate(file.cells) if _filled(row) > 1), 0)
    return list(zip(*columns, strict=True)), _titles(file.cells[:top])
