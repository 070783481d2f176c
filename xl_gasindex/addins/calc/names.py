"""Our functions' names in the text of a Calc formula."""

import re
from collections.abc import Collection, Iterable

# Calc knows a function as SERVICE.NAME, and saves it so. Saved workbooks depend on this name.
SERVICE = "XlGasindex"

_TEXT = r'"(?:[^"]|"")*"'
_QUOTED = r"'(?:[^']|'')*'"
_ADD_IN = rf"(?:{_QUOTED}|\[\d+\]|(?<![\w.])[\w.]+\.xla?m)!"  # classic xlwings
_PREFIX = rf"(?:{_ADD_IN})?(?<![\w.])(?:_xldudf_|_xludf\.|_xll\.|{SERVICE}\.)?"
# Calc 7.4 fails on Table[#All], and reads Table[[#All]], which means the same.
_TABLE_PART = re.compile(rf"{_TEXT}|{_QUOTED}|(?<=\w)\[(#(?:all|data|headers|totals))\]")


class Names:
    def __init__(self, functions: Collection[str], with_text: Iterable[str] = ()) -> None:
        call = rf"{_PREFIX}({'|'.join(functions)})\("
        self._mention = re.compile("|".join(functions))
        self._token = re.compile(f"{_TEXT}|{call}|{_QUOTED}", re.I)
        self._leading = re.compile(rf"=(?:IFERROR\()?{call}", re.I)
        self._call = re.compile(call, re.I)
        self.entered: set[str] = set()  # formulas that need no change under these names
        self._defined: set[str] = set()
        self._with_text = set(with_text)

    def add_defined(self, name: str, content: str) -> None:
        """A defined name that stands for a call."""
        if name.upper() not in self._defined:
            self.entered.clear()
        self._defined.add(name.upper())
        if self.leading(f"={content}") in self._with_text and name.upper() not in self._with_text:
            self.entered.clear()
            self._with_text.add(name.upper())

    def defined_in(self, formula: str) -> list[str]:
        if not self._defined:
            return []
        words = re.findall(rf"{_TEXT}|{_QUOTED}|[\w.]+\(?", formula.upper())
        return [word for word in words if word in self._defined]

    def function(self, start: str) -> str:
        """The function that a call's text up to its bracket names, if it is ours."""
        return found[1].upper() if (found := self._call.fullmatch(start)) else ""

    def has_text(self, start: str) -> bool:
        """Whether that call, or that defined name, gives a table with text."""
        return (self.function(start) or start.upper()) in self._with_text

    def are_in(self, formula: str) -> bool:
        if self.defined_in(formula):
            return True
        if not self._mention.search(formula.upper()):
            return False
        return any(found[1] for found in self._token.finditer(formula))

    def leading(self, formula: str) -> str:
        """The function that the formula starts with, if it is ours."""
        return found[1].upper() if (found := self._leading.match(formula)) else ""

    def bound(self, formula: str) -> str:
        """Calc does not find the functions under the names that Excel saves."""
        formula = self._token.sub(
            lambda found: f"{SERVICE}.{found[1]}(".upper() if found[1] else found[0], formula
        )
        return _TABLE_PART.sub(
            lambda found: f"[[{found[1].title()}]]" if found[1] else found[0], formula
        )
