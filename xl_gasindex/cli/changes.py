"""Prints which stored results a recalculation changed, and which it kept."""

from collections import Counter

from ..core.text import Language, Text, say
from ..files.addresses import address, on_sheet
from ..workbook.computed import Change, State
from ..workbook.formula.values import CellError, Scalar
from ..workbook.german import as_excel_calls_it
from ..workbook.recalc import Recalculation
from .output import figure, print_table
from .results import as_shown, is_working

_MOST_NAMED = 8
_DIGITS = 10
_HEADINGS = (Text("Cell", "Zelle"), Text("Old", "Alt"), Text("New", "Neu"))


def print_changes(recalculation: Recalculation, lang: Language, *, workings: bool) -> None:
    """A working that has moved is one line, or its rows would bury the results."""
    rows: list[list[object]] = []
    notes: list[Text] = []
    count = 0
    for computed, changes in recalculation.changes():
        count += len(changes)
        if is_working(computed) and not workings:
            notes.append(
                Text(
                    "{place}: {count} cells of the working (--explain lists them)",
                    "{place}: {count} Zellen des Nachweises (--explain nennt sie)",
                    place=on_sheet(computed.sheet, str(computed.area)),
                    count=len(changes),
                )
            )
        else:
            rows += [_row(recalculation, change, lang) for change in changes]
    fresh = [computed for computed in recalculation.computed if computed.state is State.FRESH]
    new = sum(not recalculation.had_result(computed) for computed in fresh)
    if count:
        title = Text(
            "Stored results that changed: {count}",
            "Geänderte gespeicherte Ergebnisse: {count}",
            count=count,
        )
        print(say(title, lang))
    elif new < len(fresh):
        print(
            say(
                Text("No stored result changed.", "Kein gespeichertes Ergebnis hat sich geändert."),
                lang,
            )
        )
    if rows:
        print_table([[say(heading, lang) for heading in _HEADINGS], *rows], indent="  ")
    for note in notes:
        print(f"  {figure(say(note, lang))}")
    if new:
        text = Text(
            "Formulas that had no stored result: {count}",
            "Formeln, die kein gespeichertes Ergebnis hatten: {count}",
            count=new,
        )
        print(say(text, lang))


def _row(recalculation: Recalculation, change: Change, lang: Language) -> list[object]:
    sheet, row, column, old, new = change

    def shown(value: Scalar, digits: int) -> str:
        if isinstance(value, bool):
            return say(Text("TRUE", "WAHR") if value else Text("FALSE", "FALSCH"), lang)
        if isinstance(value, CellError):
            return say(as_excel_calls_it(value.code), lang)
        cell = as_shown(recalculation, sheet, row, column, value)
        return figure(cell, digits=digits) or say(Text("(empty)", "(leer)"), lang)

    pair: list[object] = [shown(old, _DIGITS), shown(new, _DIGITS)]
    if pair[0] == pair[1]:
        pair = [repr(old), repr(new)]
    return [on_sheet(sheet, address(row, column)), *pair]


def print_kept(recalculation: Recalculation, lang: Language) -> None:
    places: dict[str, list[str]] = {}
    cells: Counter[str] = Counter()
    for computed in recalculation.kept():
        what = say(computed.why, lang)
        places.setdefault(what, []).append(on_sheet(computed.sheet, str(computed.area)))
        cells[what] += len(computed.values)
    if places:
        title = Text(
            "Cells that kept their stored result: {count}. Only Excel can compute",
            "Zellen, die ihr gespeichertes Ergebnis behalten: {count}. Nur Excel berechnet",
            count=cells.total(),
        )
        print(say(title, lang))
    for what, named in places.items():
        more = ", …" if len(named) > _MOST_NAMED else ""
        print(f"  {figure(what)} ({cells[what]}): {figure(', '.join(named[:_MOST_NAMED]))}{more}")
