"""What the command line prints: tables, figures and progress."""

import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from decimal import Decimal

from ..core.text import Language, Text
from ..files.text import Progress

_QUIET_SECONDS = 0.5
_WIDEST_PADDED = 48


def figure(value: object, decimals: int | None = None, digits: int = 15) -> str:
    if isinstance(value, float):
        value = Decimal(f"{value:.{digits}g}" if decimals is None else f"{value:.{decimals}f}")
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, date):
        return value.isoformat()[:10]
    # Text from a user's file must not steer the terminal.
    return "" if value is None else "".join(c if c.isprintable() else " " for c in str(value))


def print_table(rows: Sequence[Sequence[object]], *, indent: str = "", digits: int = 15) -> None:
    """Columns that hold figures are set to the right. Nothing is cut or wrapped."""
    texts = [[figure(value, digits=digits) for value in row] for row in rows]
    columns = list(zip(*texts, strict=True))
    widths = [
        max((len(t) for t in column if len(t) <= _WIDEST_PADDED), default=0) for column in columns
    ]
    numeric = [
        any(isinstance(v, float | Decimal) for v in column) for column in zip(*rows, strict=True)
    ]
    for row in texts:
        cells = (
            t.rjust(w) if right else t.ljust(w)
            for t, w, right in zip(row, widths, numeric, strict=True)
        )
        print((indent + "  ".join(cells)).rstrip())


def print_problems(title: str, problems: Iterable[tuple[str, str]]) -> None:
    """Cells with the same message are listed together."""
    places: dict[str, list[str]] = {}
    for place, message in problems:
        places.setdefault(message, []).append(place)
    if places:
        sys.stdout.flush()
        print(f"\n{title}", file=sys.stderr)
    for message, cells in places.items():
        print(f"  {', '.join(cells)}: {figure(message)}", file=sys.stderr)


@contextmanager
def reading(name: str, lang: Language) -> Iterator[Progress]:
    """Reports on a long read. A short one stays silent."""
    last = time.monotonic()
    shown = False
    in_place = sys.stderr.isatty()

    def progress(rows: int) -> None:
        nonlocal last, shown
        if time.monotonic() - last >= _QUIET_SECONDS:
            last, shown = time.monotonic(), True
            text = Text(
                "Reading {name}: {rows} rows",
                "Lese {name}: {rows} Zeilen",
                name=figure(name),
                rows=f"{rows:,}".replace(",", "." if lang == "de" else ","),
            )
            print(text.render(lang), end="\r" if in_place else "\n", file=sys.stderr, flush=True)

    try:
        yield progress
    finally:
        if shown and in_place:
            print(file=sys.stderr)
