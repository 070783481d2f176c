"""Finds the headings of a price sheet, and the filled cells of each row under them."""

from collections.abc import Iterator, Sequence
from enum import Enum
from typing import NamedTuple

from ...core.errors import refusal
from ...core.text import Text, formula, joined
from ...tables.cell.plain import Cell, Row, column_letter, is_blank, shown
from .words import spellings, word

MOST_ROWS = 500


class Column(Enum):
    NAME = formula("Name")
    FORMULA = Text("Formula", "Formel")
    UNIT = Text("Unit", "Einheit")
    TIMING = Text("Adjusted", "Anpassung")
    ROUNDING = Text("Rounding", "Rundung")
    FIRST = Text("From", "ab")
    LAST = Text("Until", "bis")
    SERIES = Text("Series", "Reihe")
    WINDOW = Text("Window", "Zeitraum")
    OPTIONS = Text("Options", "Optionen")
    CONDITION = Text("Condition", "Bedingung")
    ROLE = Text("Role", "Rolle")
    QUANTITY = Text("Quantity", "Menge")
    DESCRIPTION = Text("Description", "Bezeichnung")
    SOURCE = Text("Source", "Quelle")
    NOTE = Text("Note", "Bemerkung")


_COLUMNS = {
    **{spelled: column for column in Column for spelled in spellings(column.value)},
    **dict.fromkeys(("hinweis", "kommentar", "anmerkung", "remark", "comment"), Column.NOTE),
    **dict.fromkeys(("bemerkungen", "hinweise", "anmerkungen", "remarks", "notes"), Column.NOTE),
    "gültig ab": Column.FIRST,
    "gültig bis": Column.LAST,
}
_ZERO_HAS_A_MEANING = (Column.FORMULA, Column.ROUNDING, Column.QUANTITY)


class Line(NamedTuple):
    number: int
    cells: dict[Column, Cell]


def lines_of(rows: Sequence[Row]) -> list[Line]:
    """Titles above the headings, notes between the rows and blank rows are passed over."""
    top = next((place for place, row in enumerate(rows) if _is_headings(row)), None)
    if top is None:
        raise refusal(
            "found no row of headings with Name and Formula. Include it in the range.",
            "Es fehlt die Zeile mit den Überschriften Name und Formel. Nehmen Sie sie in den "
            "Bereich auf.",
        )
    columns = _columns(rows[top])
    body = [(number, row) for number, row in enumerate(rows, 1) if number > top + 1 and any(row)]
    if len(body) > MOST_ROWS:
        raise refusal(
            "found {count} rows, and a price sheet has at most 500. Put long lists of values into "
            "the table of series.",
            "Gefunden wurden {count} Zeilen, ein Preisblatt hat höchstens 500. Lange Listen von "
            "Werten gehören in die Tabelle der Reihen.",
            count=len(body),
        )
    zeros_are_typed = _zeros_are_typed([row for _, row in body], columns)
    lines = (
        Line(number, dict(_filled(number, row, rows[top], columns, zeros_are_typed)))
        for number, row in body
        if not _is_note(row, columns)
    )
    return [line for line in lines if set(line.cells) - {Column.NOTE}]


def _is_headings(row: Row) -> bool:
    found = {_COLUMNS.get(word(cell)) for cell in row if isinstance(cell, str)}
    return {Column.NAME, Column.FORMULA} <= found


def _columns(headings: Row) -> dict[int, Column]:
    columns: dict[int, Column] = {}
    for place, heading in enumerate(headings):
        if column := _COLUMNS.get(word(heading)):
            if column in columns.values() and column is not Column.NOTE:
                raise refusal(
                    "the heading {heading} stands twice. Remove one.",
                    "Die Überschrift {heading} steht zweimal da. Entfernen Sie eine.",
                    heading=shown(heading),
                )
            columns[place] = column
    return columns


def _zeros_are_typed(rows: Sequence[Row], columns: dict[int, Column]) -> bool:
    """Some Excel builds pass every blank as 0. Not so one that passes blanks, and no stray 0."""
    cells = [(columns.get(place), cell) for row in rows for place, cell in enumerate(row)]
    has_stray = any(cell == 0 and column not in _ZERO_HAS_A_MEANING for column, cell in cells)
    return not has_stray and any(cell in (None, "") for _, cell in cells)


def _is_note(row: Row, columns: dict[int, Column]) -> bool:
    filled = [(place, cell) for place, cell in enumerate(row) if not is_blank(cell)]
    if len(filled) != 1 or columns.get(filled[0][0]) is not Column.NAME:
        return False
    text = word(filled[0][1])
    return " " in text and "=" not in text


def _filled(
    number: int, row: Row, headings: Row, columns: dict[int, Column], zeros_are_typed: bool
) -> Iterator[tuple[Column, Cell]]:
    for place, cell in enumerate(row):
        if is_blank(cell) and not (zeros_are_typed and cell == 0):
            continue
        if place not in columns:
            raise refusal(
                "row {number}, column {letter}: '{found}' stands under the heading '{heading}', "
                "which is none of: {known}. In a CSV file, a cell with ';' needs quotation marks.",
                "Zeile {number}, Spalte {letter}: „{found}“ steht unter der Überschrift "
                "„{heading}“. Es gibt nur: {known}. In einer CSV-Datei braucht eine Zelle mit „;“ "
                "Anführungszeichen.",
                number=number,
                letter=column_letter(place),
                found=shown(cell),
                heading=shown(headings[place] or "") if place < len(headings) else "",
                known=joined(*(column.value for column in Column), separator=", "),
            )
        yield columns[place], cell
