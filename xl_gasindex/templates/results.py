"""The sheet Index: a row of results for each period."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..core.units import HIGHEST_SETTLEMENT
from ..core.working import Item
from ..files.addresses import Area
from ..tables.cell.plain import column_letter
from . import hints, look
from .book import Book, Page
from .common import Origin
from .prices import UNREAD

_SPARE_ROWS = range(3, 25)  # with formulas: as many as fit on the last printed page
_ROOM = 240  # rows that count once the user has copied the formulas down
_FIELDS = {"prices": "Blatt Preise", "base": "Basis", "month": "Monat", "quarter": "Quartal"}


class Figure(NamedTuple):
    """A column: a function's result, a formula in which {row} is the row, or else an input."""

    heading: str
    width: float
    style: look.Style
    formula: str = ""
    call: tuple[str, str] | None = None  # function and arguments, which end with the options
    is_result: bool = False
    needs: str = ""  # a condition without which the function is not asked
    first: int = 1  # the first row of the table that has it


class Results:
    def __init__(
        self,
        book: Book,
        title: str,
        origin: Origin,
        figures: Sequence[Figure],
        *,
        landscape: bool = False,
    ) -> None:
        widths = (18, *(figure.width for figure in figures), 28)
        self.page = Page(
            book, "Index", title, widths, landscape=landscape, unflagged="two_digit_text_year"
        )
        origin.repeat(self.page)
        self.page.height(3, 4)
        self._figures = figures
        self._hints = [UNREAD]

    def base(self, hint: str, function: str, top: int) -> None:
        """Rows 4 to 6: a base that is typed or else computed, and the options."""
        page, rule = self.page, look.number_between(0, HIGHEST_SETTLEMENT)
        page.field(4, "Basis (EUR/MWh)", "Basis", None, look.decimals(4), hint=hint, rule=rule)
        # No function gives the base alone.
        first = page.absolute(f"A{top + 1}")
        call = hints.explain(function, f"Preise,{first},Basis,Optionen")
        working = page.book.backstage.spill("Nachweis der Basis", call, 5, 20_000).area()
        found = f'IFERROR(VLOOKUP("{Item.BASE.value.german}",{working},4,FALSE),"")'
        page.put("A5", "Verwendete Basis")
        page.formula("B5", f"IF(N(Basis)>0,Basis,{found})", look.RESULT, look.decimals(4))
        page.define("Verwendete_Basis", "B5")
        page.options(6)
        page.height(7, 2)
        refusal = hints.refusal_in(working, **_FIELDS)
        missing = '"Die Basis fehlt: bitte in B4 eintragen oder ihre Preise ergänzen. "'
        self._hints.append(f'IF(ISNUMBER(B5),"",{missing}&{refusal})')

    def table(
        self,
        top: int,
        heading: str,
        periods: Sequence[object],
        style: look.Style,
        rule: dict[str, Any],
        hint: str = "",
    ) -> int:
        """A row for each period, and spare ones. Gives the last row that counts."""
        page, figures = self.page, self._figures
        first, filled = top + 1, top + len(periods)
        last = filled + _ROOM
        page.define("Perioden", f"A{first}:A{last}")
        letter = column_letter(len(figures) + 1)
        bare = hints.without_formulas(page, Area(first, 1, last, 1), letter)
        in_full = hints.first_of(f"{letter}{first}:{letter}{last}")
        page.message(top - 1, hints.together(*self._hints, bare, in_full), lines=3)
        page.headings(top, [heading, *(f.heading for f in figures), "Hinweis"], height=46)
        page.freeze(top)
        line = f"ROW()-ROW($A${top})"
        formulas = [self._formula(figure, line, last - top) for figure in figures]
        formulas.append(hint or self._hint(line, last - top))
        looks = [f.style | (look.BOLD if f.is_result else {}) for f in figures]
        looks.append(look.WARNING | look.WRAP)
        spare = min(max(page.rows_to_page_end(filled), _SPARE_ROWS[0]), _SPARE_ROWS[-1])
        page.wraps(first, len(looks) + 1)
        page.column_style(1, look.TYPED, look.CENTER, style)
        for row, period in enumerate([*periods, *[None] * spare], first):
            page.put((row, 1), period, look.TYPED, look.CENTER, style)
            for place, (formula, shown) in enumerate(zip(formulas, looks, strict=True)):
                if not formula:
                    page.put((row, place + 2), None, look.TYPED, shown)
                elif place == len(figures) or row - top >= figures[place].first:
                    text = formula.format(row=row, year_back=row - 11)
                    page.formula((row, place + 2), f'IF($A{row}="","",{text})', shown)
        self._rule_filled_rows(top, last)
        page.validate(f"A{first}:A{last}", rule)
        return last

    def _rule_filled_rows(self, top: int, last: int) -> None:
        """The row after the last filled one shows where to go on."""
        filled, is_next = f'$A{top + 1}<>""', f'$A{top}&$A{top + 1}<>""'
        rules = [(is_next, look.RULED_INPUT)]
        for figure in self._figures:
            ruled = look.RULED_RESULT if figure.is_result else look.RULED
            rules.append((filled, ruled) if figure.call or figure.formula else rules[0])
        for column, (condition, style) in enumerate([*rules, (filled, look.RULED)], 1):
            self.page.highlight(str(Area(top + 1, column, last, column)), condition, style)

    def _spill(self, label: str, call: tuple[str, str], rows: int, options: str = "") -> str:
        """All periods in one call. The spare rows are blank, and so are their results."""
        function, arguments = call
        formula = f'IFERROR({function}({arguments.format(period="Perioden")}{options}),"")'
        return self.page.book.backstage.spill(label, formula, 1, rows).area()

    def _formula(self, figure: Figure, line: str, rows: int) -> str:
        if not figure.call:
            return figure.formula
        function, arguments = figure.call
        found = f"INDEX({self._spill(figure.heading, figure.call, rows)},{line})"
        # Where the one call gave no figure, the row's own call shows the refusal.
        own = f"{function}({arguments.format(period='$A{row}')})" if figure.is_result else '""'
        formula = f"IF(ISNUMBER({found}),{found},{own})"
        return f'IF({figure.needs},{formula},"")' if figure.needs else formula

    def _hint(self, line: str, rows: int) -> str:
        """Only a row that fails with warnings=refuse asks for its working."""
        column, call = next(
            (column_letter(place), figure.call)
            for place, figure in enumerate(self._figures, 1)
            if figure.call and figure.is_result and not figure.needs
        )
        strict = self._spill("Ohne Warnung", call, rows, '&"; warnings=refuse"')
        working = hints.explain(call[0], call[1].format(period="$A{row}"))
        about = hints.about(column + "{row}", working, **_FIELDS)
        return f'IF(ISNUMBER(INDEX({strict},{line})),"",{about})'
