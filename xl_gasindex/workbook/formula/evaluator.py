"""Computes one formula. The cells that it reads come from the grids."""

from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from ...core.text import Text
from ...files.addresses import LAST_COLUMN, LAST_ROW, Area
from ..book import Book
from ..calls import Calls, Said
from ..german import as_excel_calls_it
from ..grid import Grid
from ..sheet import Formula, Kind
from .conversions import Locale
from .natives import NATIVES
from .natives.declaration import Mode
from .natives.operators import LAST_STEP
from .syntax import SPILL_OF, Call, Constant, Name, Node, OurCall, Reference, Unreadable
from .values import (
    BY_LANGUAGE,
    RANGE_FOR_VALUE,
    REF,
    VALUE,
    Array,
    Fault,
    Ref,
    Scalar,
    Unvouched,
    Value,
)

_MOST_NESTED_NAMES = 16
_MOST_BLANKS = 200_000
_ELSEWHERE = Text(
    "a reference to another workbook or across sheets",
    "einen Bezug auf eine andere Arbeitsmappe oder über mehrere Blätter",
)
_SYNTAX = Text("a formula that is written this way", "eine so geschriebene Formel")


class Evaluation(NamedTuple):
    value: Scalar | Array
    said: list[Said]  # the innermost call first
    reads: list[Ref]


class Evaluator:
    def __init__(self, book: Book, grids: Mapping[str, Grid], calls: Calls) -> None:
        self.book, self.grids, self._calls = book, grids, calls
        self.locale = Locale(book.epoch)
        self._fixed: dict[Reference, Ref] = {}

    def begin(self, formula: Formula, decimal_mark: str = ".") -> Mode:
        self.formula = formula
        self.locale.mark, self.locale.asked = decimal_mark, False
        self._scopes = [formula.sheet]  # one more for each defined name that we are inside
        self.variables: dict[str, Value] = {}  # of LET
        self._said: list[Said] = []
        self._reads: list[Ref] = []
        return Mode.ONE if formula.kind is Kind.PLAIN else Mode.ARRAY

    def evaluate(self, formula: Formula) -> Evaluation:
        """Raises Unvouched, or Blocked if it reads a cell that has no value yet."""
        self.locale.met_residue = False
        result = self._in_any_language(formula)
        if self.locale.met_residue and formula.stored and not _is_stored(result, formula):
            self.locale.drops_residue = True
            try:
                with suppress(Unvouched):
                    if _is_stored(without := self._in_any_language(formula), formula):
                        return without
            finally:
                self.locale.drops_residue = False
        return result

    def _in_any_language(self, formula: Formula) -> Evaluation:
        try:
            result = self._evaluate(formula, ".")
            if self.locale.asked and _key(self._evaluate(formula, ",")) != _key(result):
                raise Unvouched(BY_LANGUAGE)
        except RecursionError:
            raise Unvouched(_SYNTAX) from None
        except Unvouched as doubt:
            raise Unvouched(doubt.what or _SYNTAX) from None
        return result

    def _evaluate(self, formula: Formula, decimal_mark: str) -> Evaluation:
        mode, tree = self.begin(formula, decimal_mark), formula.tree
        if isinstance(tree, Call) and tree.name in ("+", "-"):
            value = self.operand(LAST_STEP[tree.name](self, tree.arguments, mode), mode)
        else:
            value = self.operand(self.value(tree, mode), mode)
        return Evaluation(value, self._said, self._reads)

    def value(self, node: Node, mode: Mode) -> Value:
        if type(node) is Call:
            native = NATIVES.get(node.name)
            if native is None:
                raise Unvouched(_unknown(node.name))
            try:
                return native(self, node.arguments, mode)
            except Fault as fault:
                return fault.error
            except Unvouched as doubt:
                raise Unvouched(doubt.what or _called_so(node.name)) from None
        if type(node) is Constant:
            return node.value
        if type(node) is Reference:
            if fixed := self._fixed.get(node):
                return fixed
            formula = self.formula
            sheet = self.book.title(node.sheet) if node.sheet else formula.sheet
            if sheet is None:
                raise Unvouched(_ELSEWHERE)
            ref = Ref(sheet, node.area(formula.row, formula.column))
            if node.sheet and not any(node.relative):
                self._fixed[node] = ref
            return ref
        if type(node) is Name:
            return self._named(node)
        if type(node) is OurCall:
            return self._ours(node, mode)
        assert isinstance(node, Unreadable)
        raise Unvouched(_SYNTAX)

    def operand(self, value: Value, mode: Mode) -> Scalar | Array:
        """What stands where one value is expected. An array is for the caller to go through."""
        if type(value) is Ref:
            top, left, bottom, right = value.area
            if top == bottom and left == right:
                self._reads.append(value)
                return self.grids[value.sheet].cell(top, left)
            if mode is Mode.ONE:
                return self.operand(self.intersected(value), mode)
            if mode is Mode.UNSURE:
                raise Unvouched(RANGE_FOR_VALUE)
            return self.array(value)
        if type(value) is Array and len(value.cells) == 1:
            return value.cells[0]
        return value  # type: ignore[return-value]

    def scalar(self, node: Node, mode: Mode) -> Scalar:
        value = self.operand(self.value(node, mode), mode)
        if isinstance(value, Array):
            raise Unvouched(RANGE_FOR_VALUE)
        return value

    def intersected(self, ref: Ref) -> Value:
        """The range's cell in the formula's own row or column."""
        top, left, bottom, right = ref.area
        row = top if top == bottom else self.formula.row
        column = left if left == right else self.formula.column
        if top < bottom and left < right:
            raise Unvouched(RANGE_FOR_VALUE)
        if not (top <= row <= bottom and left <= column <= right):
            return VALUE
        return Ref(ref.sheet, Area(row, column, row, column))

    def array(self, value: Value) -> Array:
        if isinstance(value, Ref):
            (height, width), (rows, columns) = value.area.shape, self.used_shape(value)
            if height * width - rows * columns > _MOST_BLANKS:
                raise Unvouched(RANGE_FOR_VALUE)
            return self.corner(value, height, width)
        return value if isinstance(value, Array) else Array(1, 1, [value])

    def used(self, value: Value) -> Array:
        """A range without the blanks below and beside the sheet's last cell."""
        if isinstance(value, Ref):
            return self.corner(value, *self.used_shape(value))
        return self.array(value)

    def used_shape(self, ref: Ref) -> tuple[int, int]:
        (top, left, bottom, right), grid = ref.area, self.grids[ref.sheet]
        return (
            max(min(bottom, grid.height) - top + 1, 1),
            max(min(right, grid.width) - left + 1, 1),
        )

    def corner(self, ref: Ref, height: int, width: int) -> Array:
        """The range's first rows and columns. The caller knows that the rest is blank."""
        self._reads.append(ref)
        top, left = ref.area[:2]
        return self.grids[ref.sheet].block(Area(top, left, top + height - 1, left + width - 1))

    def spill_of(self, anchor: Ref) -> Value:
        self._reads.append(anchor)
        area = self.grids[anchor.sheet].spill_at(*anchor.area[:2])
        return Ref(anchor.sheet, area) if area else REF

    def _named(self, node: Name) -> Value:
        if node.name in self.variables and not (node.sheet or node.brackets):
            return self.variables[node.name]
        formula = self.formula
        table = self.book.table(node, formula)
        if table and (area := table.part(node.brackets, formula.row)):
            return Ref(table.sheet, area)
        defined = self.book.defined(node, self._scopes[-1])
        if defined is None or len(self._scopes) > _MOST_NESTED_NAMES:
            if node.sheet and self.book.title(node.sheet) is None:
                raise Unvouched(_ELSEWHERE)
            name = node.name + node.brackets
            raise Unvouched(Text("the name {name}", "den Namen {name}", name=name))
        self._scopes.append(defined.scope)
        variables, self.variables = self.variables, {}
        try:
            return self.value(defined.tree, Mode.ARRAY)
        finally:
            self.variables = variables
            self._scopes.pop()

    def _ours(self, node: OurCall, mode: Mode) -> Value:
        if node.is_bare and self.book.defined(Name("", node.name, ""), self._scopes[-1]):
            raise Unvouched(_unknown(node.name))
        given = [self.value(argument, mode.inside_range) for argument in node.arguments]
        said = self._calls.make(
            node.name,
            [self._passed(value) for value in given],
            tuple(value if isinstance(value, Ref) else None for value in given),
        )
        self._said.append(said)
        return said.value

    def _passed(self, value: Value) -> Scalar | Array:
        if not isinstance(value, Ref):
            return value
        (height, width), (rows, columns) = value.area.shape, self.used_shape(value)
        if height * width - rows * columns > _MOST_BLANKS:
            height, width = rows, columns
        elif height == LAST_ROW or width == LAST_COLUMN:
            height, width = (rows, width) if height == LAST_ROW else (height, columns)
        return self.operand(self.corner(value, height, width), Mode.ARRAY)


def _key(evaluation: Evaluation) -> str:
    value = evaluation.value
    return repr((value.width, value.cells) if isinstance(value, Array) else value)


def _is_stored(evaluation: Evaluation, formula: Formula) -> bool:
    value = evaluation.value
    return (value.cells if isinstance(value, Array) else [value]) == formula.stored


def _unknown(name: str) -> Text:
    if name.islower():
        return _SYNTAX
    name = name.removeprefix("_XLDUDF_").removeprefix("_XLL.").removeprefix("_XLUDF.")
    return Text("the function {name}", "die Funktion {name}", name=as_excel_calls_it(name))


def _called_so(name: str) -> Text:
    shown = {SPILL_OF: "#", "SINGLE": "@", "minus": "-", "plus": "+"}.get(name, name)
    return Text(
        "{name} with these arguments", "{name} mit diesen Argumenten", name=as_excel_calls_it(shown)
    )
