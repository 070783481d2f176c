"""The mistakes that show in a price sheet before anything is computed."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from ...core.text import Text, joined
from ..formulas.tree import Call, Comparison, Formula, Function, Name, Node, bare
from .emissions import unconverted_emissions
from .model import Row, Sheet, is_vat
from .ratios import Ratios
from .timing import ONGOING

_LOGIC = (Function.AND, Function.OR, Function.IF)


def check(sheet: Sheet) -> list[Text]:
    """Refuses a mistake, and gives the doubts."""
    for key, rows in sheet.rows.items():
        _check_dates(rows)
        for row in rows:
            for cause in (*_of_content(row), *_of_role(row, key in sheet.prices)):
                raise row.mistake(cause)
            for formula in row.formulas:
                _check_names(sheet, formula)
            _check_is_amount(row, key in sheet.prices)
    _check_circles(sheet)
    for key in sheet.prices:
        _check_price(sheet, sheet.rows[key])
    doubts = _unread_series, _unused, _idle_conditions, _unbracketed, unconverted_emissions
    return [doubt for find in doubts for doubt in find(sheet)]


def _check_dates(rows: Sequence[Row]) -> None:
    for row in rows:
        if row.last < row.first:
            raise row.mistake(Text("Until lies before From.", "bis liegt vor ab."))
    for earlier, row in pairwise(rows):
        if row.first == earlier.first and row.suspended == earlier.suspended:
            cause = Text(
                "It starts on the same day as {other}. Give each row of a name a From of its own.",
                "Sie beginnt am selben Tag wie {other}. Geben Sie jeder Zeile eines Namens ein "
                "eigenes ab.",
                other=earlier.place,
            )
            raise row.mistake(cause)


def _of_content(row: Row) -> Iterator[Text]:
    has_formula = bool(row.formula or row.suspended) or row.typed is not None
    if has_formula and row.window:
        yield Text(
            "It has a formula and a window. Give the mean a row of its own, and use its name in "
            "the formula.",
            "Sie hat eine Formel und einen Zeitraum. Geben Sie dem Mittel eine eigene Zeile und "
            "verwenden Sie seinen Namen in der Formel.",
        )
    if not has_formula and not row.window:
        yield Text(
            "It has neither a formula nor a window. A zero must be text: type '0.",
            "Sie hat weder Formel noch Zeitraum. Eine Null muss Text sein: Tippen Sie '0.",
        )
    if is_vat(row.key) and row.typed is not None and not (row.typed == 0 or 1 <= row.typed < 100):
        yield Text(
            "VAT counts in percent, and is {rate} here. Write 19 for 19 %, in a cell that is not "
            "formatted as a percentage.",
            "Die USt zählt in Prozent und ist hier {rate}. Schreiben Sie 19 für 19 %, in eine "
            "Zelle ohne Prozentformat.",
            rate=row.typed,
        )


def _of_role(row: Row, is_price: bool) -> Iterator[Text]:
    if not is_price and (row.condition or row.quantity or row.suspended):
        yield Text(
            "Only a price has a condition or a quantity, or is suspended. Fill in Adjusted: "
            "'ongoing' suits a fixed price.",
            "Nur ein Preis hat eine Bedingung oder eine Menge oder wird ausgesetzt. Füllen Sie "
            "Anpassung aus: Für einen festen Preis passt „laufend“.",
        )
    if is_price and not row.timing and (row.formula or row.window):
        yield Text(
            "Adjusted is blank here and in this price's first row. Fill it in.",
            "Anpassung ist hier und in der ersten Zeile dieses Preises leer. Bitte ausfüllen.",
        )


def _check_names(sheet: Sheet, formula: Formula) -> None:
    for node in formula.nodes:
        if isinstance(node, Name) and node.key not in sheet.rows:
            raise formula.source.mistake(node.at, sheet.unknown(node.spelled))
        if isinstance(node, Call) and node.function is Function.ZONE:
            cause = Text(
                "ZONE belongs under Quantity, where it divides a customer's quantity.",
                "ZONE gehört unter Menge und teilt dort die Menge eines Kunden auf.",
            )
            raise formula.source.mistake(node.at, cause)


def _check_is_amount(row: Row, is_price: bool) -> None:
    """A printed "= 10,40" or "≤ 15" behind a formula would turn its value into 1 or 0."""
    if not row.formula or not isinstance(root := row.formula.root, Comparison):
        return
    if is_price or row.unit or root.sign == "=":
        cause = Text(
            "This compares, and gives 1 or 0. Leave out a printed result, and write a limit with "
            "MIN or MAX. If 1 or 0 is meant, put it all in brackets.",
            "Das vergleicht und ergibt 1 oder 0. Lassen Sie ein abgedrucktes Ergebnis weg und "
            "schreiben Sie eine Grenze mit MIN oder MAX. Ist 1 oder 0 gemeint, setzen Sie alles "
            "in Klammern.",
        )
        raise row.formula.source.mistake(root.at, cause)


def _circle(rows: Iterable[Row]) -> list[str]:
    """A condition may hold the new price against the old one."""
    needs: dict[str, list[str]] = {}
    for row in rows:
        for formula in row.formulas:
            is_own_test = formula is row.condition and row.key in formula.past_keys
            keys = (key for key in formula.present_keys if key != row.key or not is_own_test)
            needs.setdefault(row.key, []).extend(keys)
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as error:
        return list(reversed(error.args[1]))
    return []


def _check_circles(sheet: Sheet) -> None:
    """Rows that never hold on the same day make no circle."""
    if not _circle(sheet.every_row()):
        return
    for day in sorted({day for row in sheet.every_row() for day in (row.first, row.last + 1)}):
        rows = {key: row for key in sheet.rows if (row := sheet.row_on(key, day))}
        if circle := _circle(rows.values()):
            cause = Text(
                "The names go in a circle: {circle}. For the value at the last adjustment, write "
                "PREVIOUS({name}).",
                "Die Namen drehen sich im Kreis: {circle}. Den Wert der letzten Anpassung "
                "schreiben Sie als ALT({name}).",
                circle=joined(*(rows[key].name for key in circle), separator=" → "),
                name=rows[circle[0]].name,
            )
            uses = ((f, n) for f in rows[circle[0]].formulas for n in f.names if n.key == circle[1])
            formula, name = next(uses)
            raise formula.source.mistake(name.at, cause)


def _check_price(sheet: Sheet, rows: Sequence[Row]) -> None:
    first = rows[0]
    follows = set(sheet.reach(first.formulas)) & set(sheet.prices) - {first.key}
    if not first.first and not (first.timing == ONGOING and follows):
        cause = Text(
            "The first row of a price needs From: the day from which it holds.",
            "Die erste Zeile eines Preises braucht ein ab: den Tag, von dem an er gilt.",
        )
        raise first.mistake(cause)
    if sheet.row_on(first.key, first.first).suspended:  # type: ignore[union-attr]
        cause = Text(
            "The price is suspended before it has a value. Let the suspension start later.",
            "Der Preis ist ausgesetzt, bevor er einen Wert hat. Lassen Sie das später beginnen.",
        )
        raise first.mistake(cause)
    for row in rows:
        if row.condition and not _is_yes_or_no(sheet, row.condition.root):
            cause = Text(
                "A condition compares, as in ABS(CHANGE(VPI)) > 5.",
                "Eine Bedingung vergleicht, etwa ABS(ÄNDERUNG(VPI)) > 5.",
            )
            raise row.condition.source.mistake(0, cause)
    start = date.fromordinal(first.first or 1)
    if (
        first.timing
        and first.timing.is_calendar_word
        and ((start.month, start.day) not in first.timing.days)
    ):
        cause = Text(
            "Adjusted can count from 1 January or from {start}. Write the days, such as 1.1.",
            "Die Anpassung kann vom 1. Januar oder vom {start} an zählen. Nennen Sie die Tage, "
            "etwa 1.1.",
            start=start,
        )
        raise first.mistake(cause)


def _is_yes_or_no(sheet: Sheet, node: Node) -> bool:
    node = bare(node)
    if isinstance(node, Name):
        return not any(row.window for row in sheet.rows[node.key])
    return isinstance(node, Comparison) or (isinstance(node, Call) and node.function in _LOGIC)


def _unread_series(sheet: Sheet) -> Iterator[Text]:
    for row in sheet.every_row():
        if not row.window and (row.series or row.options):
            yield row.about(
                Text(
                    "It has no window, so its series and options are not read.",
                    "Sie hat keinen Zeitraum, daher werden Reihe und Optionen nicht gelesen.",
                )
            )


def _idle_conditions(sheet: Sheet) -> Iterator[Text]:
    for first, *later in sheet.rows.values():
        moving = [row for row in later if row.formula or row.window]
        is_start = first.condition and first.typed is not None
        if is_start and moving and not any(row.condition for row in moving):
            doubt = Text(
                "A condition holds for its own row alone, so {other} has none. Move it there.",
                "Eine Bedingung gilt nur für ihre eigene Zeile, {other} hat also keine. Tragen Sie "
                "sie dort ein.",
                other=moving[0].place,
            )
            yield first.about(doubt)


def _unbracketed(sheet: Sheet) -> Iterator[Text]:
    """A PDF's tall brackets get lost in copying."""
    for row in (row for key in sheet.prices for row in sheet.rows[key]):
        if row.formula and (share := Ratios(sheet, row, row.formula).unbracketed()):
            doubt = Text(
                "The shares from here on add up to 1, but only the first is multiplied by the "
                "price. Are their brackets missing?",
                "Die Anteile von hier an ergeben 1, aber nur der erste wird mit dem Preis "
                "malgenommen. Fehlen ihre Klammern?",
            )
            yield row.formula.source.pointing(share.at, doubt)


def _unused(sheet: Sheet) -> Iterator[Text]:
    """On a sheet without prices, a formula is there to be asked for."""
    formulas = (f for row in sheet.every_row() for f in (*row.formulas, row.quantity) if f)
    used = {name.key for formula in formulas for name in formula.names}
    for key, rows in sheet.rows.items():
        is_result = key in sheet.prices or (not sheet.prices and rows[-1].typed is None)
        if key not in used and not is_result and not is_vat(key):
            yield rows[0].about(
                Text(
                    "No formula uses this name. Check the spelling, or fill in Adjusted if it is "
                    "a price.",
                    "Keine Formel verwendet diesen Namen. Prüfen Sie die Schreibweise oder füllen "
                    "Sie Anpassung aus, wenn es ein Preis ist.",
                )
            )
