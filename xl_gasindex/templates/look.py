"""The styles and input rules that all templates share."""

from datetime import date
from typing import Any

Style = dict[str, Any]

DARK, MIDDLE, LIGHT, RED, GREY = "#1F3A5F", "#2E75B6", "#E8EEF5", "#B3261E", "#5F6B7A"
_LINE = {"border": 1, "border_color": "#C9D1DB"}

TITLE: Style = {"bold": True, "font_size": 16, "font_color": DARK}
SECTION: Style = {"bold": True, "font_size": 12, "font_color": DARK}
NOTE: Style = {"font_color": GREY, "font_size": 10}
WARNING: Style = {"font_color": RED, "font_size": 10}
WRAP: Style = {"text_wrap": True, "valign": "top"}
HEADING: Style = {
    **_LINE,
    "bold": True,
    "font_color": "white",
    "bg_color": DARK,
    "align": "center",
    "text_wrap": True,
}
CELL: Style = _LINE
INPUT: Style = {**_LINE, "bg_color": "#FFF8D6", "font_color": "#0B3FA8", "locked": False}
RESULT: Style = {**_LINE, "bold": True, "bg_color": LIGHT}
LEFT: Style = {"align": "left"}
CENTER: Style = {"align": "center"}
RIGHT: Style = {"align": "right"}
INDENT: Style = {"align": "left", "indent": 1}
TEXT: Style = {"num_format": "@"}
DAY: Style = {"num_format": "dd\\.mm\\.yyyy"}
MONTH: Style = {"num_format": "[$-407]mmm\\ yy"}
LONG_MONTH: Style = {"num_format": "[$-407]mmmm\\ yyyy"}
BOLD: Style = {"bold": True}
# With the locale in the format, an English LibreOffice shows decimal commas too.
NUMBER: Style = {"num_format": "[$-407]General"}
PRICE: Style = {"num_format": "[$-407]#,##0.00####"}
CHANGE: Style = {"num_format": "[$-407]+#,##0.00;[$-407]-#,##0.00;[$-407]0.00"}
PRICE_CHANGE: Style = {"num_format": "[$-407]+#,##0.00####;[$-407]-#,##0.00####;[$-407]0.00"}
# Conditional formats, for cells that look empty until their row is filled.
RULED: Style = _LINE
RULED_RESULT: Style = {**_LINE, "bg_color": LIGHT}
RULED_HEADING: Style = {**_LINE, "font_color": "white", "bg_color": DARK}
RULED_INPUT: Style = {**_LINE, "bg_color": INPUT["bg_color"]}
UNSEEN: Style = {"font_color": "white", "num_format": ";;;"}
TYPED: Style = {"font_color": INPUT["font_color"], "locked": False}

ANY_DATE = {
    "validate": "date",
    "criteria": "between",
    "minimum": date(1950, 1, 1),
    "maximum": date(2099, 12, 31),
    "error_message": "Bitte ein Datum eingeben, zum Beispiel 01.03.2019.",
}


def decimals(count: int) -> Style:
    return {"num_format": "[$-407]#,##0" + ("." + "0" * count if count else "")}


def signed(count: int) -> Style:
    plain = decimals(count)["num_format"]
    return {"num_format": ";".join(plain.replace("]", f"]{sign}") for sign in ("+", "-", ""))}


def number_between(lowest: int, highest: int, *, whole: bool = False) -> dict[str, Any]:
    kind = "ganze Zahl" if whole else "Zahl"
    return {
        "validate": "integer" if whole else "decimal",
        "criteria": "between",
        "minimum": lowest,
        "maximum": highest,
        "error_message": f"Bitte eine {kind} von {lowest} bis {highest} eingeben.",
    }


def one_of(*choices: str | int, strict: bool = True) -> dict[str, Any]:
    rule = {"validate": "list", "source": list(choices), "show_error": strict}
    return rule | {"error_message": "Bitte einen Eintrag aus der Liste wählen."}
