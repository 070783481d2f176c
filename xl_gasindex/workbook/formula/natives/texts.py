"""Functions of text."""

import re
from collections.abc import Iterator

from ..conversions import Locale, no_error, number, text, truth, whole
from ..values import BY_LANGUAGE, VALUE, Fault, Ref, Scalar, Unvouched, Value
from .declaration import Arrays, Context, as_range, native
from .numbers import rounded

_LONGEST = 32_767
_ONE_CAPITAL_EACH = re.compile(r"[\0-\x7f§°²³€–„“äöüÄÖÜéèÉÈ]*")


def fitting(result: str) -> str:
    if len(result) > _LONGEST:
        raise Unvouched
    return result


def _counted(locale: Locale, value: Scalar) -> str:
    """Versions of Excel differ in whether an emoji is one character or two."""
    result = text(locale, value)
    if not result.isascii() and max(result) > "\uffff":
        raise Unvouched
    return result


def _cased(locale: Locale, value: Scalar) -> str:
    result = text(locale, value)
    if not _ONE_CAPITAL_EACH.fullmatch(result):
        raise Unvouched(BY_LANGUAGE)
    return result


def _lowered(locale: Locale, value: Scalar) -> str:
    result = text(locale, value)
    _cased(locale, result.replace("ß", ""))
    return result.lower()


def _count(locale: Locale, value: Scalar) -> int:
    if number(locale, value) < 0:
        raise Fault(VALUE)
    if number(locale, value) >= 2**31:
        raise Unvouched
    return whole(locale, value)


def _position(locale: Locale, value: Scalar) -> int:
    if not (position := _count(locale, value)):
        raise Fault(VALUE)
    return position


native("LEN", _counted)(lambda _, s: float(len(s)))
native("LEFT", _counted, _count, optional=1)(lambda _, s, n=1: s[:n])
native("RIGHT", _counted, _count, optional=1)(lambda _, s, n=1: s[max(len(s) - n, 0) :])
native("MID", _counted, _position, _count)(lambda _, s, start, n: s[start - 1 : start - 1 + n])
native("TRIM", text)(lambda _, s: " ".join(filter(None, s.split(" "))))
native("UPPER", _cased)(lambda _, s: s.upper())
native("LOWER", _lowered)(lambda _, s: s)
native("EXACT", text, text)(lambda _, one, other: one == other)
native("REPT", text, _count)(lambda _, s, n: fitting(s * min(n, _LONGEST + 1)))
native("CONCATENATE", text, repeated=1)(lambda _, *parts: fitting("".join(parts)))
native("HYPERLINK", text, no_error, arrays=Arrays.NEVER)(lambda _, __, label: label)


@native("CHAR", whole)
def _char(_: Context, code: int) -> str:
    if not 0 < code < 128:  # the others depend on the system's code page
        raise Unvouched
    return chr(code)


@native("VALUE", no_error)
def _value(cx: Context, value: Scalar) -> Value:
    if isinstance(value, bool):
        raise Unvouched
    return number(cx.locale, value)


@native("FIND", _counted, _counted, _position, optional=1)
def _find(_: Context, part: str, whole_text: str, start: int = 1) -> Value:
    if not part and start > len(whole_text):
        raise Unvouched
    return float(whole_text.find(part, start - 1) + 1) or VALUE


@native("SEARCH", _lowered, _lowered, _position, optional=1)
def _search(cx: Context, part: str, whole_text: str, start: int = 1) -> Value:
    if set(part) & set("*?~"):
        raise Unvouched
    found = _find(cx, part, whole_text, start)
    if "ß" in part + whole_text:  # which Excel may take for ss
        as_ss = whole_text.replace("ß", "ss").find(part.replace("ß", "ss"))
        place = len(whole_text[: int(found) - 1].replace("ß", "ss")) if type(found) is float else -1
        if place != as_ss or start > 1:
            raise Unvouched(BY_LANGUAGE)
    return found


@native("SUBSTITUTE", text, text, text, _position, optional=1)
def _substitute(_: Context, whole_text: str, old: str, new: str, which: int = 0) -> str:
    if not old:
        return whole_text
    if not which:
        return fitting(whole_text.replace(old, new))
    if any(old.startswith(old[start:]) for start in range(1, len(old))):
        raise Unvouched  # occurrences can overlap
    parts = whole_text.split(old)
    if which >= len(parts):
        return whole_text
    return fitting(old.join(parts[:which]) + new + old.join(parts[which:]))


def _texts(cx: Context, values: tuple[Value, ...], *, blanks: bool) -> Iterator[str]:
    for value in values:
        cells = (cx.array(value) if blanks and isinstance(value, Ref) else cx.used(value)).cells
        yield from (part for cell in cells if (part := text(cx.locale, cell)) or blanks)


@native("CONCAT", as_range, repeated=1)
def _concat(cx: Context, *values: Value) -> str:
    return fitting("".join(_texts(cx, values, blanks=False)))


@native("TEXTJOIN", text, truth, as_range, repeated=1, arrays=Arrays.NEVER)
def _textjoin(cx: Context, between: str, skips_blanks: bool, *values: Value) -> str:
    return fitting(between.join(_texts(cx, values, blanks=not skips_blanks)))


def _digits(figure: float, decimals: int) -> str:
    result = rounded(figure, decimals)
    if abs(figure) >= 1e15 or (figure < 0 and not result):
        raise Unvouched
    return f"{result + 0:.{max(decimals, 0)}f}"


@native("TEXT", no_error, text)
def _text(cx: Context, value: Scalar, code: str) -> str:
    """Zeros are the only format code that means the same in every language."""
    if set(code) != {"0"} or isinstance(value, bool):
        raise Unvouched(BY_LANGUAGE)
    try:
        digits = _digits(number(cx.locale, value), 0)
    except Fault:
        return text(cx.locale, value)
    return digits.zfill(len(code) + digits.startswith("-"))


@native("FIXED", number, whole, truth, optional=2)
def _fixed(cx: Context, figure: float, decimals: int = 2, ungrouped: bool = False) -> str:
    digits = _digits(figure, decimals)
    if not ungrouped and abs(float(digits)) >= 1000:
        raise Unvouched(BY_LANGUAGE)
    return digits.replace(".", cx.locale.decimal_mark()) if "." in digits else digits
