"""A proof's sheet: the result beside ours, what it rests on, the inputs, and the steps."""

from collections.abc import Hashable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from math import isclose
from typing import NamedTuple

from ..core.figures import Operation
from ..core.text import Text, formula, joined
from ..core.working import Item
from ..files.addresses import on_sheet
from ..templates import look
from ..templates.look import Style
from . import formulas, words
from .book import AGREES, DIFFERS, NO, STALE, YES, Book, Page
from .graph import Node
from .layout import Line
from .proof import Proof
from .sources import Listed

RESULT, CHANGED = "$D$2", "$D$5"

_TITLE, _WHEN, _CONTRACT, _FIGURE, _UNIT, _FORMULA, _REMARK = range(1, 8)
_WIDTHS = (24, 22, 13, 17, 12, 41, 47)
_LINKED_DECIMALS = 9
_TEXT: Style = {"font_size": 10, **look.WRAP}
_ROW: Style = {**_TEXT, "bottom": 1, "bottom_color": "#DDE3EA"}
_BAND: Style = {**look.SECTION, "font_size": 11, "bg_color": look.LIGHT}
_HEAD: Style = {"valign": "vcenter", "bg_color": look.LIGHT}
_GREY: Style = {"font_color": look.GREY}
_SETTLED = (Item.LEFT_OUT, Item.ROUNDED, Item.RESULT, Item.QUANTITY)  # their numbers never change


class Link(NamedTuple):
    """The result of another proof in the workbook."""

    sheet: str
    value: Fraction


class ProofSheet:
    def __init__(self, book: Book, name: str, proof: Proof, links: Mapping[Hashable, Link]) -> None:
        self._proof, self._links = proof, links
        has_contracts = any(line.step and line.step.contract for line in proof.lines) or any(
            each.node and each.node.detail.contract for each in proof.inputs
        )
        widths = [*_WIDTHS[:2], _WIDTHS[2] if has_contracts else 0, *_WIDTHS[3:]]
        page = self.page = Page(book, name, proof.lang, widths)
        page.sheet.print_row_col_headers()
        page.sheet.freeze_panes(5, 0)
        first = proof.first_input
        self._last_input = first + len(proof.inputs) - 1
        self._head()
        self._notes()
        for column, heading in enumerate(words.HEADINGS, 1):
            side = look.RIGHT if column == _FIGURE else look.LEFT
            side = look.INDENT if column == _UNIT else side
            page.put(first - 2, column, heading, look.HEADING, side, {"border": 0})
        page.sheet.repeat_rows(first - 3)
        self._band(first - 1, words.INPUTS if proof.inputs else words.NO_INPUTS)
        for row, listed in enumerate(proof.inputs, first):
            self._input(row, listed)
        self._validate_inputs()
        self._band(self._last_input + 1, words.STEPS)
        for row, line in enumerate(proof.lines, self._last_input + 2):
            self._line(row, line)
        if stale := " ".join(self._stale_cells()):
            page.when(stale, f"{CHANGED}>0", STALE)

    def _head(self) -> None:
        page, proof, result = self.page, self._proof, self._proof.result
        title = joined(words.TITLE, proof.method.name, separator=": ")
        page.put(1, 1, joined(title, proof.title, separator=" – "), look.TITLE)
        page.sheet.set_row(0, 26)
        for row, label in enumerate(words.HEAD, 2):
            for column in range(_TITLE, _REMARK + 1):
                page.put(row, column, label if column == _TITLE else "", _HEAD, look.BOLD)
            page.sheet.set_row(row - 1, 28 if row == 4 else 18)
        digits, value = self._digits(result.node), float(result.node.value)
        figure, count = f"D{result.row}", sum(1 for each in proof.inputs if each.node)
        first, last = proof.first_input, self._last_input
        if count:
            figure = f"IF(COUNT(D{first}:D{last})={count},{figure},NA())"
        page.put(2, _WHEN, result.when, _HEAD)
        page.formula(2, _FIGURE, figure, value, _HEAD, look.BOLD, digits, {"font_size": 12})
        page.put(2, _FORMULA, result.caption, _HEAD)
        page.put(3, _FIGURE, result.exact, _HEAD, digits)
        page.put(3, _FORMULA, words.ours(result.exact), _HEAD, look.NOTE)
        for row in (2, 3):
            page.put(row, _UNIT, result.unit, _HEAD, look.INDENT)
        changed = f"SUM(F{first}:F{last})" if count else "0"
        page.formula(5, _FIGURE, changed, 0, _HEAD, look.RIGHT)
        self._verdict()

    def _verdict(self) -> None:
        page, quoted = self.page, self.page.quoted
        decimals = self._proof.precision.agreeing_decimals(self._proof.result.node)
        yes, no = quoted(YES), quoted(NO)
        agree = f"IF(ISERROR(D2),{no},IF(ROUND(D2-D3,{decimals})=0,{yes},{no}))"
        page.formula(4, _FIGURE, agree, page.said(YES), _HEAD, look.BOLD, look.RIGHT)
        sentence = (
            f"IF(ISERROR(D2),{quoted(words.NO_RESULT)},IF(D5=0,"
            f"IF(D4={yes},{quoted(words.AGREE)},{quoted(words.DISAGREE)}),"
            f"IF(D4={yes},{quoted(words.UNMOVED)},{quoted(words.MOVED)})))"
        )
        styles = _TEXT, _HEAD, {"align": "left"}
        page.merge(4, _FORMULA, _REMARK, *styles)
        page.formula(4, _FORMULA, sentence, page.said(words.AGREE), *styles)
        page.when("D4:G4", f"$D$4={yes}", AGREES)
        page.when("D4:G4", f"$D$4={no}", DIFFERS)

    def _notes(self) -> None:
        page, proof = self.page, self._proof
        arguments = joined(*(each.shown or " " for each in proof.arguments), separator="; ")
        notes: list[tuple[object, object, Style]] = [
            (Item.METHOD.value, proof.method.rule, {}),
            (Item.SOURCE.value, joined(proof.method.source, *proof.above, separator="; "), {}),
            (Item.FUNCTION.value, formula("{}({})", proof.method.name, arguments), {}),
            (words.HOW_TO_READ, words.READING, _GREY),
            *((Item.WARNING.value, warning, look.WARNING) for warning in proof.warnings),
        ]
        if proof.doubts:
            notes.append((Item.WARNING.value, joined(*proof.doubts), look.WARNING))
        for row, (label, note, style) in enumerate(notes, 6):
            page.put(row, _TITLE, label, _TEXT, look.BOLD, style)
            page.across(row, _WHEN, note, _TEXT, style)

    def _band(self, row: int, title: object) -> None:
        self.page.merge(row, _TITLE, _REMARK, _BAND)
        self.page.put(row, _TITLE, title, _BAND)

    def _input(self, row: int, listed: Listed) -> None:
        page, node = self.page, listed.node
        if node is None:
            page.put(row, _TITLE, listed.name, _ROW, look.BOLD)
            page.across(row, _WHEN, listed.source, _ROW, look.BOLD)
            return
        origin = node.detail
        for column, value in enumerate((listed.name, origin.when, origin.contract), _TITLE):
            page.put(row, column, value, _ROW)
        digits = page.digits(self._proof.precision.decimals(node), more=6)
        original, source = formulas.literal(node.value).text, listed.source
        link = self._links.get(listed.call)
        if link and isclose(link.value, node.value, rel_tol=1e-14):  # a cell has passed 15 digits
            result = on_sheet(link.sheet, RESULT)
            page.formula(row, _FIGURE, result, float(node.value), _ROW, page.digits(None))
            is_changed = f"IF(ROUND(D{row}-({original}),{_LINKED_DECIMALS})=0,0,1)"
            source = joined(words.result_of(link.sheet), source, separator="; ")
        else:
            page.put(
                row, _FIGURE, Decimal(float(formulas.as_held(node.value))), _ROW, look.INPUT, digits
            )
            is_changed = f"IF(D{row}={original},0,1)"
        page.put(row, _UNIT, origin.unit, _ROW, look.INDENT)
        marked = {"num_format": f"{page.quoted(words.IS_CHANGED)};;", **look.LEFT, **DIFFERS}
        page.formula(row, _FORMULA, is_changed, 0, _ROW, marked, look.BOLD)
        page.put(row, _REMARK, source, _ROW, _GREY)

    def _validate_inputs(self) -> None:
        if self._proof.inputs:
            rule = {"validate": "decimal", "criteria": "between", "minimum": -1e15, "maximum": 1e15}
            rule["error_message"] = self.page.said(words.NUMBERS_ONLY)
            first, last, column = self._proof.first_input - 1, self._last_input - 1, _FIGURE - 1
            self.page.sheet.data_validation(first, column, last, column, rule)

    def _line(self, row: int, line: Line) -> None:
        page, step, node = self.page, line.step, line.node
        if line.is_heading:
            self._band(row, line.title)
            return
        if step and step.item in (Item.FORMULA, Item.CONDITION) and node is None:
            page.put(row, _TITLE, line.title, _ROW)
            page.across(row, _WHEN, step.remark, _ROW)
            return
        is_result = line.title is Item.RESULT.value
        style = _ROW | (look.BOLD if line.opens or is_result else {})
        when, contract, remark = (step.when, step.contract, step.remark) if step else ("", "", "")
        for column, value in enumerate((line.title, when, contract or ""), _TITLE):
            page.put(row, column, value, style)
        if node:
            page.formula(row, _FIGURE, line.formula, float(node.value), style, self._digits(node))
        else:
            page.put(row, _FIGURE, "", style)
        page.put(row, _UNIT, line.unit, _ROW, look.INDENT)
        page.put(row, _FORMULA, formulas.as_printed(line.formula, page.lang), _ROW)
        unit = page.said(line.unit)
        said = "; ".join(part for part in page.said(remark).split("; ") if part != unit)
        page.put(row, _REMARK, said, _ROW, _GREY)

    def _digits(self, node: Node) -> Style:
        if node.is_truth:
            met, not_met = map(self.page.quoted, (words.MET, words.NOT_MET))
            return {"num_format": f"{met};;{not_met}", **look.RIGHT}
        decimals = self._proof.precision.decimals(node)
        return self.page.digits(decimals, more=6 if node.operation is Operation.INPUT else 0)

    def _stale_cells(self) -> Iterator[str]:
        """Words cannot follow the inputs: remarks that quote figures, and what a choice picked."""
        remarks, days = [], []
        for row, (_, step, node, *_) in enumerate(self._proof.lines, self._last_input + 2):
            if step and node and node.is_live:
                if step.item not in _SETTLED and _quotes_figures(step.remark):
                    remarks.append(row)
                is_picked = step.item in (Item.PREVIOUS, Item.IN_FORCE) and step is not node.label
                if is_picked and node.operation is Operation.IF:
                    days.append(row)
        for column, rows in (("G", remarks), ("B", days)):
            yield from (f"{column}{first}:{column}{last}" for first, last in formulas.areas(rows))


def _quotes_figures(remark: object) -> bool:
    waiting = [remark]
    for part in waiting:
        if isinstance(part, Text):
            waiting += part.parts if hasattr(part, "parts") else part.values.values()
    return any(isinstance(part, Fraction | Decimal) for part in waiting)
