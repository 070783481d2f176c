"""Writes fresh results into the original package, where all else stays as it is."""

import re
from collections.abc import Callable, Collection
from functools import cache

from ..files.addresses import Area
from ..files.package import Element, Package, remove
from .computed import Computed, State, is_identical
from .editing import SheetEditor
from .formula.syntax import SPILL_OF, Call, Reference, parse, walk
from .formulas import QUOTED, TEXT
from .lite import remove_functions
from .recalc import Recalculation
from .sheet import FAILED_MARK, Formula, Kind
from .spills import spill_mark
from .strings import escaped

_FIXED_CELL = rf"(?:(?:{QUOTED}|[\w.]+)!)?\$[A-Z]+\$\d+"
_SPILL_IN_NAME = re.compile(
    rf"{TEXT}|(?:_xlfn\.)?ANCHORARRAY\(({_FIXED_CELL})\)|({_FIXED_CELL})#", re.I
)
_MAY_FOLLOW_SPILL = re.compile(rb"ANCHORARRAY|\d#")


def with_results(recalculation: Recalculation) -> Package:
    return _stored(recalculation, constants=())


def with_values(recalculation: Recalculation) -> Package:
    """For someone without the add-in: no call of our functions, and none of our code."""
    constants = _becoming_constants(recalculation)
    package, book = _stored(recalculation, constants), recalculation.book
    remove_functions(package)
    workbook = package.workbook_part
    # Excel reports damage if the chain lists a cell that has no formula. It builds a new one.
    for chain in package.related(workbook, "calcChain"):
        package.remove_part(chain, source=workbook)
    tables = [(t, p) for t, sheet in book.parts.items() for p in package.related(sheet, "table")]
    for title, part in (("", workbook), *tables):
        root, changed = package.xml(part), False
        holders = ("{*}definedName", "{*}calculatedColumnFormula", "{*}totalsRowFormula")
        for holder in list(root.iter(*holders)):
            text, number = holder.text or "", holder.get("localSheetId")
            if book.calls_ours(parse(text, 1, 1), book.titles[int(number)] if number else title):
                _remove_holder(holder)
                changed = True
            elif (fixed := _with_fixed_ranges(recalculation, text, title, constants)) != text:
                holder.text, changed = fixed, True
        if changed:
            package.set_xml(part, root)
    for title, part in book.parts.items():
        if not _MAY_FOLLOW_SPILL.search(package.parts[part]):
            continue
        root, changed = package.xml(part), False
        for rule in root.iter("{*}dataValidation", "{*}cfRule"):
            for holder in rule.iter("{*}formula", "{*}formula1", "{*}formula2", "{*}f"):
                text = holder.text or ""
                if (fixed := _with_fixed_ranges(recalculation, text, title, constants)) != text:
                    holder.text, changed = fixed, True
        if changed:
            package.set_xml(part, root)
    return package


def _remove_holder(holder: Element) -> None:
    parent = holder.getparent()
    assert parent is not None
    remove(holder)
    if str(holder.tag).endswith("totalsRowFormula"):
        parent.attrib.pop("totalsRowFunction", "")
    elif str(holder.tag).endswith("definedName") and not len(parent):
        remove(parent)


def _becoming_constants(recalculation: Recalculation) -> set[Formula]:
    """Ours, and those with a reference such as A1# that would have nothing left to point to."""
    constants = {computed.formula for computed in recalculation.computed if computed.is_ours}
    book = recalculation.book
    by_place = {(f.sheet, f.row, f.column): f for f in book.formulas}
    followed: dict[Formula, list[Formula | None]] = {}
    for formula in book.formulas:
        if "#" in formula.text or SPILL_OF in formula.text.upper():
            spills = (n for n in walk(formula.tree) if isinstance(n, Call) and n.name == SPILL_OF)
            for anchor in (node for spill in spills for node in spill.arguments):
                place = None
                if isinstance(anchor, Reference) and formula.element.get("t") != "shared":
                    top, left, *_ = anchor.area(formula.row, formula.column)
                    place = book.title(anchor.sheet or formula.sheet) or "", top, left
                if place is None or place in by_place:
                    followed.setdefault(formula, []).append(place and by_place[place])
    while more := [
        formula
        for formula, anchors in followed.items()
        if formula not in constants and any(a is None or a in constants for a in anchors)
    ]:
        constants.update(more)
    return constants


def _with_fixed_ranges(
    recalculation: Recalculation, text: str, title: str, constants: Collection[Formula]
) -> str:
    """A name or a drop-down list cannot follow a spill of plain values, so it gets the range."""

    def fixed(found: re.Match[str]) -> str:
        written = found[1] or found[2]
        if written and isinstance(anchor := parse(written, 1, 1), Reference):
            place = recalculation.book.title(anchor.sheet or title), anchor.area(1, 1)[:2]
            for computed in recalculation.computed:
                if (computed.sheet, computed.area[:2]) == place and computed.formula in constants:
                    last = str(Area(*computed.area[2:], *computed.area[2:]))
                    return written + re.sub(r"(\D+)", r":$\1$", last)
        return found[0]

    return _SPILL_IN_NAME.sub(fixed, text)


def _stored(recalculation: Recalculation, constants: Collection[Formula]) -> Package:
    package, parts = recalculation.package.copy(), recalculation.book.parts
    touched = [c for c in recalculation.computed if c.formula in constants or _differs(c)]
    editors = {
        title: SheetEditor(package.xml(parts[title])) for title in {c.sheet for c in touched}
    }
    mark = cache(lambda: spill_mark(package))
    for computed in touched:
        if computed.area != computed.formula.area:
            for cell in computed.formula.area.cells():
                editors[computed.sheet].clear(*cell)
    for computed in touched:
        editor, is_constant = editors[computed.sheet], computed.formula in constants
        if not is_constant:
            _mark_formula(editor, computed, mark)
        for (row, column), value in zip(computed.area.cells(), computed.values, strict=True):
            editor.store(row, column, value, constant=is_constant)
        if len(computed.values) > 1:
            editor.cover(computed.area)
    for title, editor in editors.items():
        package.set_xml(parts[title], editor.root)
    return package


def _differs(computed: Computed) -> bool:
    formula = computed.formula
    return (
        computed.state is State.FAILED
        or computed.area != formula.area
        or (computed.spills and formula.kind is not Kind.DYNAMIC)
        or not is_identical(computed.values, formula.stored)
    )


def _mark_formula(editor: SheetEditor, computed: Computed, mark: Callable[[], str | None]) -> None:
    formula = computed.formula
    cell = editor.cell(formula.row, formula.column)
    element = cell[0]
    if computed.state is State.FAILED:
        element.set("ca", "1")  # Excel computes it on opening
        element.set(*FAILED_MARK)
    elif element.get(FAILED_MARK[0]) == FAILED_MARK[1]:
        del element.attrib[FAILED_MARK[0]]
        element.attrib.pop("ca", "")
    if computed.spills:
        if formula.is_wrapped:
            element.text = escaped(formula.text)
        element.set("t", "array")
        element.set("ref", str(computed.area))
        if formula.kind is not Kind.DYNAMIC and (number := mark()):
            cell.set("cm", number)
