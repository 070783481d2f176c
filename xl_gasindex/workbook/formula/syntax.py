"""The text of a formula as a tree. Relative addresses become offsets, so copies share a tree."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...files.addresses import LAST_COLUMN, LAST_ROW, Area, column_number
from ..formulas import BRACKETS, OUR_CALL, QUOTED, TEXT
from .values import Array, CellError, Scalar


class Constant(NamedTuple):
    value: Scalar | Array  # None for an argument that is left empty


class Reference(NamedTuple):
    sheet: str  # as written: empty, a title, First:Last, or with [1] another workbook's
    corners: tuple[int, ...]  # top, left, bottom, right
    relative: tuple[bool, ...]

    def area(self, row: int, column: int) -> Area:
        (top, left, bottom, right), relative = self.corners, self.relative
        if relative[0]:
            top = (top + row - 1) % LAST_ROW + 1
        if relative[1]:
            left = (left + column - 1) % LAST_COLUMN + 1
        if relative[2]:
            bottom = (bottom + row - 1) % LAST_ROW + 1
        if relative[3]:
            right = (right + column - 1) % LAST_COLUMN + 1
        if top > bottom:
            top, bottom = bottom, top
        return Area(top, left, bottom, right) if left <= right else Area(top, right, bottom, left)


class Name(NamedTuple):
    sheet: str
    name: str  # in capitals; empty for the table that the formula stands in
    brackets: str


class Call(NamedTuple):
    """Of one of Excel's functions or operators, or of a function that we do not know."""

    name: str
    arguments: tuple["Node", ...]


class OurCall(NamedTuple):
    name: str
    arguments: tuple["Node", ...]
    is_bare: bool  # written without a prefix, so that a defined name could be meant


class Unreadable(NamedTuple):
    text: str


Node = Constant | Reference | Name | Call | OurCall | Unreadable

EMPTY = Constant(None)
SPILL_OF = "ANCHORARRAY"

_COLUMN = r"(?:X[A-E][A-Z]|XF[A-D]|[A-W]?[A-Z]{1,2})"
_ROW = r"(?:10[0-4][0-9]{4}|[1-9][0-9]{0,5})"
_CELL = rf"\$?{_COLUMN}\$?{_ROW}"
_END = r"(?![\w.(!\[?\\])"
_AREA = rf"(?:{_CELL}(?::{_CELL})?|\$?{_COLUMN}:\$?{_COLUMN}|\$?{_ROW}:\$?{_ROW}){_END}"
_TOKEN = re.compile(
    rf"""(?P<space>\s*)(?:(?P<text>{TEXT})|(?P<ours>{OUR_CALL})
    |(?:(?P<sheet>{QUOTED}|\[\d+\][\w.]*|[\w.]+(?::[\w.]+)?|\#REF(?=![$\w]))!)?
     (?:(?P<error>\#(?:N/A|DIV/0!|NAME\?|NULL!|NUM!|REF!|VALUE!))
       |(?P<area>{_AREA})
       |(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:E[-+]?[0-9]+)?)
       |(?P<call>[^\W\d][\w.]*)\(
       |(?P<name>(?:[^\W\d]|\\)[\w.?\\]*)(?P<brackets>{BRACKETS})?
       |(?P<own>{BRACKETS}))
    |(?P<sign><>|<=|>=|[-+*/^&=<>%:,;(){{}}\#@]))""",
    re.I | re.X,
)
_CORNER = re.compile(r"(?:(\$?)([A-Z]+))?(?:(\$?)([0-9]+))?")
# The row of an address, or a whole number that begins an operand.
_MAY_RUN = re.compile(
    rf"({TEXT}|{QUOTED}|{BRACKETS}|{{(?:{TEXT}|[^}}\"])*+}})"
    rf"|(?:(?<![\w.\\?$])(\$?{_COLUMN})\$?|(?<=[(,]))({_ROW}){_END}(?(2)|(?!:))"
)
_OTHER_ROWS = re.compile(r"[0-9]:\$?[0-9]|(?<![\w.])[A-Za-z]{1,3}\$?[0-9]")  # 1:3, a1
_STORED_PREFIXES = re.compile(r"^(?:_XLFN\.|_XLWS\.)+")
_BINDING = {"=": 1, "<>": 1, "<": 1, ">": 1, "<=": 1, ">=": 1, "&": 2}
_BINDING |= {"+": 3, "-": 3, "*": 4, "/": 4, "^": 5}
_SIGN, _RANGE = 6, 7


class Trees:
    """Parses a formula that runs down a column only once.

    A row that differs from the formula above becomes an offset, and any other is fixed. In the
    formula's own cell both mean the same, whether the file has a $ there or not. A running number
    becomes an offset from ROW(), so this is for plain formulas only.
    """

    def __init__(self) -> None:
        self._rows_above: dict[object, list[int]] = {}
        self._trees: dict[object, Node] = {}
        self._stays: dict[object, bool] = {}

    def of(self, formula: str, row: int, column: int) -> Node:
        pieces = _MAY_RUN.split(formula)  # by fours: between, quoted, column, row
        digits = pieces[3::4]
        del pieces[3::4]
        shape, rows = (column, *pieces), [int(number or 0) for number in digits]
        above = self._rows_above.get(shape, rows)
        self._rows_above[shape] = rows
        if shape not in self._stays:
            self._stays[shape] = any(map(_OTHER_ROWS.search, pieces[::3]))
        runs = [now != before for now, before in zip(rows, above, strict=True)]
        places = (now - row * moves for now, moves in zip(rows, runs, strict=True))
        key = shape, self._stays[shape] and row, *runs, *places
        if key not in self._trees:
            for place, (number, moves) in enumerate(zip(digits, runs, strict=True)):
                if letters := pieces[3 * place + 2]:
                    pieces[3 * place + 2] = letters + (number if moves else f"${number}")
                else:
                    pieces[3 * place + 2] = f"(ROW()+{int(number) - row})" if moves else number
            self._trees[key] = parse("".join(filter(None, pieces)), row, column)
        return self._trees[key]


def parse(formula: str, row: int, column: int) -> Node:
    try:
        return _Parser(formula.strip().removeprefix("="), row, column).whole()
    except (ValueError, RecursionError):
        return Unreadable(formula)


def walk(tree: Node) -> Iterator[Node]:
    nodes = [tree]
    while nodes:
        yield (node := nodes.pop())
        if isinstance(node, Call | OurCall):
            nodes += node.arguments


class _Parser:
    def __init__(self, formula: str, row: int, column: int) -> None:
        self._formula, self._origin = formula, (row, column)
        self._end = 0
        self._token = _TOKEN.match(formula)

    def whole(self) -> Node:
        tree = self._expression()
        if self._end < len(self._formula):
            raise ValueError
        return tree

    def _next(self) -> re.Match[str]:
        token = self._token
        if token is None:
            raise ValueError
        self._end = token.end()
        self._token = _TOKEN.match(self._formula, self._end)
        return token

    def _sign(self) -> str:
        return (self._token["sign"] or "") if self._token else ""

    def _skip(self, sign: str) -> bool:
        return self._sign() == sign and bool(self._next())

    def _expression(self, floor: int = 0) -> Node:
        left = self._operand()
        while self._token:
            sign = self._sign()
            if self._skip("#"):
                left = Call(SPILL_OF, (left,))
            elif sign == ":" and floor < _RANGE:
                left = Call(self._next()["sign"], (left, self._expression(_RANGE)))
            elif not sign and self._token["space"] and floor < _RANGE:
                left = Call("intersection", (left, self._expression(_RANGE)))
            elif sign == "%" and floor < _SIGN:
                left = Call(self._next()["sign"], (left,))
            elif _BINDING.get(sign, 0) > floor:
                left = Call(self._next()["sign"], (left, self._expression(_BINDING[sign])))
            else:
                break
        return left

    def _operand(self) -> Node:
        token = self._next()
        sign, sheet = token["sign"], token["sheet"] or ""
        if sheet.startswith("'"):
            sheet = sheet[1:-1].replace("''", "'")
        if sign in ("-", "+", "@"):
            name = {"-": "minus", "+": "plus", "@": "SINGLE"}[sign]
            return Call(name, (self._expression(_SIGN),))
        if sign == "(":
            inside = self._arguments()
            return Call("(" if len(inside) == 1 and inside[0] is not EMPTY else "union", inside)
        if sign == "{":
            return self._array()
        if token["ours"]:
            name = token["function"].upper()
            return OurCall(name, self._arguments(), len(token["ours"]) == len(name) + 1)
        if token["call"]:
            name = _STORED_PREFIXES.sub("", token["call"].upper())
            return Call(f"{sheet}!{name}" if sheet else name, self._arguments())
        if token["area"]:
            return self._reference(sheet, token["area"].upper())
        name = (token["name"] or "").upper()
        if token["own"] or (name and name not in ("TRUE", "FALSE")):
            return Name(sheet, name, token["brackets"] or token["own"] or "")
        return Constant(_constant(token))

    def _arguments(self) -> tuple[Node, ...]:
        arguments: list[Node] = []
        while not self._skip(")"):
            if arguments and not self._skip(","):
                raise ValueError
            arguments.append(EMPTY if self._sign() in (",", ")") else self._expression())
        return tuple(arguments)

    def _array(self) -> Constant:
        rows: list[list[Scalar]] = [[]]
        while True:
            is_negative = self._skip("-")
            value = _constant(self._next())
            rows[-1].append(-value if is_negative and isinstance(value, float) else value)
            if self._skip(";"):
                rows.append([])
            elif not self._skip(","):
                break
        if not self._skip("}") or len(set(map(len, rows))) > 1:
            raise ValueError
        return Constant(Array(len(rows), len(rows[0]), [cell for row in rows for cell in row]))

    def _reference(self, sheet: str, area: str) -> Reference:
        first, _, last = area.partition(":")
        corners, relative = [], []
        for corner, edges in ((first, (1, 1)), (last or first, (LAST_ROW, LAST_COLUMN))):
            ((fixed_column, letters, fixed_row, digits), *_) = _CORNER.findall(corner)
            given = (int(digits or 0), fixed_row), (column_number(letters), fixed_column)
            for (place, fixed), edge, origin in zip(given, edges, self._origin, strict=True):
                relative.append(bool(place and not fixed))
                corners.append(place - origin if relative[-1] else place or edge)
        return Reference(sheet, tuple(corners), tuple(relative))


def _constant(token: re.Match[str]) -> Scalar:
    if token["text"]:
        return token["text"][1:-1].replace('""', '"')
    if token["error"]:
        return CellError(token["error"].upper())
    if token["number"] and not token["sheet"] and float(token["number"]) < 1e308:
        return float(token["number"])
    if (token["name"] or "").upper() in ("TRUE", "FALSE"):
        return token["name"].upper() == "TRUE"
    raise ValueError
