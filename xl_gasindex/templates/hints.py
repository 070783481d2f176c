"""Formulas that say why a figure is missing, what to doubt, and what a sheet would ignore."""

from collections.abc import Mapping

from ..core.working import Item
from ..files.addresses import Area
from . import look
from .book import LAST_ROW, Page

NO_ADD_IN = "Das Add-in läuft nicht oder eine Eingabe enthält einen Fehler, siehe Blatt Start."
REFUSED, WARNING, STOPPED = (i.value.german for i in (Item.REFUSED, Item.WARNING, Item.STOPPED))
_COLUMNS_WATCHED = 60


def explain(function: str, arguments: str) -> str:
    return f'GASINDEX_EXPLAIN("{function}",{arguments})'


def remark(key: str, working: str, otherwise: str = '""', *, before: str = "") -> str:
    """The explanation in the working's first row of that kind."""
    start = f'"{before}"&' if before else ""
    return f'IFERROR({start}VLOOKUP("{key}",{working},5,FALSE),{otherwise})'


def warning_in(working: str) -> str:
    return remark(WARNING, working, before=f"{WARNING}: ")


def refusal_in(working: str, **fields: str) -> str:
    """`fields` has what the sheets call each argument that a user fills in."""
    return _naming(remark(REFUSED, working, remark(STOPPED, working, f'"{NO_ADD_IN}"')), fields)


def about(figure: str, working: str, **fields: str) -> str:
    """The warning on a figure, or why there is none."""
    refusal = _naming(remark(REFUSED, working, f'"{NO_ADD_IN}"'), fields)
    return f"IF(ISNUMBER({figure}),{warning_in(working)},{refusal})"


def _naming(text: str, fields: Mapping[str, str]) -> str:
    for argument, field in fields.items():
        text = f'SUBSTITUTE({text},"Argument {argument}","{field}")'
    return text


def finding(label: str, check: str, *, before: str = "") -> str:
    """What GASINDEX_CHECK says in its row with that label, if it has one."""
    return f'IFERROR("{before}"&VLOOKUP("{label}",{check},2,FALSE),"")'


def when(condition: str, sentence: str) -> str:
    return f'IF({condition},"{sentence}","")'


def together(*hints: str) -> str:
    return "TRIM(" + '&" "&'.join(hints) + ")"


def first_of(cells: str) -> str:
    """Not by MATCH with a wildcard, which misses texts of more than 255 characters."""
    from_end = f'SUMPRODUCT(MAX(({cells}<>"")*(ROW(INDEX({cells},ROWS({cells})))+1-ROW({cells}))))'
    return f'IFERROR(INDEX({cells},ROWS({cells})+1-{from_end}),"")'


def beyond(page: Page, area: Area, *, sideways: bool = True) -> str:
    """Names a cell that speaks up when something is typed below or beside a range that is read."""
    right = area.right + _COLUMNS_WATCHED
    below = Area(area.bottom + 1, area.left, LAST_ROW, right if sideways else area.right)
    last_row = f"ROW(INDEX({page.absolute(str(below))},1,1))-1"
    hints = [
        f'IF(COUNTA({page.absolute(str(below))})>0,"Blatt {page.name}: Was unter Zeile "&{last_row}'
        '&" steht, wird nicht gelesen. Bitte oberhalb Zeilen einfügen und es dorthin '
        'verschieben.","")'
    ]
    if sideways:
        # In place of columns that it has not set up yet, LibreOffice 7.4 counts its last one.
        page.put((1, right), None)
        beside = page.absolute(str(Area(area.top, area.right + 1, area.bottom, right)))
        sentence = (
            f"Blatt {page.name}: Was rechts neben dem gelben Bereich steht, wird nicht gelesen."
        )
        hints.append(when(f"COUNTA({beside})>0", sentence))
    return page.book.backstage.value(f"Ungelesen_{page.name}", together(*hints))


def note_or_hint(page: Page, row: int, note: str, hint: str) -> None:
    """A grey note that gives way to the red hint in that named cell."""
    page.paragraph(row, note, look.NOTE)
    pieces = "&".join(f'"{note[start : start + 250]}"' for start in range(0, len(note), 250))
    page.formula((row, 1), f'IF({hint}="",{pieces},{hint})', look.WRAP, look.NOTE)
    page.highlight(f"A{row}", f'LEFT($A${row},6)="Blatt "', {"font_color": look.RED, "bold": True})


def without_formulas(page: Page, inputs: Area, result: str) -> str:
    """Names a cell that speaks up when a row has inputs, and nothing in the column `result`."""
    typed = page.absolute(str(inputs))
    results = page.absolute(f"{result}{inputs.top}:{result}{inputs.bottom}")
    below = page.absolute(str(Area(inputs.bottom + 1, inputs.left, LAST_ROW, inputs.right)))
    bare = (
        f"Blatt {page.name}: Nicht jede ausgefüllte Zeile hat Formeln. Bitte eine Zeile mit "
        "Formeln nach unten kopieren."
    )
    far = f"Blatt {page.name}: Die Liste ist zu lang. Bitte die letzten Zeilen entfernen."
    hints = together(
        when(f'SUMPRODUCT(({typed}<>"")*ISBLANK({results}))>0', bare),
        when(f"COUNTA({below})>0", far),
    )
    return page.book.backstage.value(f"Unberechnet_{page.name}", hints)
