"""A table that has been read, and the choice of one series from it."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import repeat
from typing import Any, NamedTuple

from .errors import GasIndexError, table_refusal
from .exact import excel_decimal
from .matching import Match, key_of, match
from .products import front_month_among
from .quantity import Quantity
from .series import Series
from .strands import Doubt, Strand, is_given
from .text import Text

_MOST_SERIES_KEPT = 32
_MEAN_WORDS = ("mittel", "durchschnitt", "mean", "average", "ø")


class Pick(NamedTuple):
    series: Series
    is_whole: bool  # False if the name is only a part of the heading
    heading: str
    column: Hashable  # equal for two picks of the same values


class Table:
    def __init__(
        self, strands: Sequence[Strand], unread_sheets: Mapping[str, GasIndexError] | None = None
    ) -> None:
        self.strands = strands
        self._unread_sheets = unread_sheets or {}
        self.memo: dict[Hashable, Any] = {}
        self._picked: dict[tuple[str, bool, int | None], Pick] = {}

    def series(self, wanted: str = "", *, futures: bool = False) -> Series:
        """The series called `wanted`, or the only one.

        With `futures`, a monthly series that stands beside the contracts is no rival to them.
        """
        return self.pick(wanted, futures=futures).series

    def pick(self, wanted: str, *, futures: bool = False, base_year: int | None = None) -> Pick:
        """As `series`, and how the name fitted. `base_year` chooses among several base years."""
        key = (wanted, futures, base_year)
        if key not in self._picked:
            if len(self._picked) >= _MOST_SERIES_KEPT:
                self._picked.clear()
            self._picked[key] = self._pick(wanted, futures, base_year)
        return self._picked[key]

    def has(self, wanted: str) -> bool:
        return bool(match(self.strands, wanted).strands)

    def choices(self) -> list[str]:
        """What `series` can be set to."""
        rivals = [s for s in self.strands if not s.aside or (s.aside.warns and s.is_named)]
        return _choices(rivals or self.strands)

    @cached_property
    def front_month(self) -> str:
        """Its name, where it stands among other rolling products."""
        return front_month_among(self.choices()) if len(self.strands) > 1 else ""

    def _pick(self, wanted: str, futures: bool, base_year: int | None) -> Pick:
        found = match(self.strands, wanted) if wanted else Match(self.strands)
        strands = found.strands
        if not strands:
            raise self._unknown(wanted)
        if futures:
            strands = [s for s in strands if s.contracts or not s.by_month] or strands
        if base_year:
            strands = [s for s in strands if s.unit == f"{base_year}=100"] or strands
        main = [strand for strand in strands if not strand.aside] or strands
        main = [strand for strand in main if strand.period_months <= 1] or main
        series = by_series(main)
        if len(series) > 1 and not (wanted and _are_copies(series)):
            raise _several(main, wanted)
        first, *others = series[0]
        column = frozenset(map(id, series[0]))
        doubts = _passed_over([s for s in strands if s not in main], series[0])
        if wanted and first.aside and not found.is_whole:
            doubts.append(_only_partly(wanted, first.identity, first.aside.reason))
        if doubts:
            first = replace(first, doubts=(*first.doubts, *doubts))
        heading = first.identity if first.is_named else next(iter(first.titles[::-1]), "")
        return Pick(
            Series([first, *others], self.strands),
            found.is_whole,
            heading or first.identity,
            column,
        )

    def _unknown(self, wanted: str) -> GasIndexError:
        for sheet, error in self._unread_sheets.items():
            if key_of(sheet) == key_of(wanted):
                return GasIndexError(error.reason, general=True)
        if choices := [choice for choice in _choices(self.strands) if choice]:
            return table_refusal(
                "The table has no series '{wanted}'. Set series to one of: {choices}.",
                "Die Tabelle hat keine Reihe „{wanted}“. Zur Wahl für series stehen: {choices}.",
                wanted=wanted,
                choices=choices,
            )
        return table_refusal(
            "The table has no series '{wanted}': its values carry no name. Leave series out, or "
            "write the name above the values.",
            "Die Tabelle hat keine Reihe „{wanted}“: Ihre Werte tragen keinen Namen. Lassen Sie "
            "series weg oder schreiben Sie den Namen über die Werte.",
            wanted=wanted,
        )


def by_series(strands: Sequence[Strand]) -> list[list[Strand]]:
    series: dict[Hashable, list[Strand]] = {}
    for strand in strands:
        key = strand.sheet, strand.identity, max(strand.period_months, 1)
        series.setdefault(key, []).append(strand)
    return list(series.values())


def _are_copies(series: Sequence[Sequence[Strand]]) -> bool:
    """Destatis prints each table twice in a workbook: to be read, and as a list."""
    sheets = {strands[0].sheet for strands in series}
    return len(sheets) == len(series) and len(set(map(_content, series))) == 1


def _content(strands: Sequence[Strand]) -> Hashable:
    return frozenset(
        (s.unit, contract, day, excel_decimal(v) if isinstance(v, float) else _digits(v))
        for s in strands
        for contract, day, v in zip(s.contracts or repeat(None), s.days, s.values, strict=False)
        if is_given(v)
    )


def _digits(value: object) -> object:
    return value.value if isinstance(value, Quantity) and not value.unit else value


def _passed_over(strands: Sequence[Strand], taken: Sequence[Strand]) -> list[Doubt]:
    """Warnings of the series that gave way, if they could be the ones that are meant."""
    rivals = [s for s in strands if (s.aside.warns if s.aside else _is_another(s, taken[0]))]
    zeros = [s for s in strands if s.aside and s.aside.is_zeros and s.is_named]
    return [
        Doubt(_also_holds(others, taken, strands), needs_zeros=others is zeros)
        for others in (rivals, zeros)
        if others
    ]


def _also_holds(
    others: Sequence[Strand], taken: Sequence[Strand], strands: Sequence[Strand]
) -> Text:
    names = list(dict.fromkeys(s.identity or s.sheet or "".join(s.names[:1]) for s in others))
    if not (own := _own_choice(taken, strands)):
        return Text(
            "The table also holds {others}, which is passed over. If that is meant, name it in "
            "the option series.",
            "Die Tabelle enthält auch {others}; das wird übergangen. Ist es gemeint, nennen Sie "
            "es in der Option series.",
            others=names,
        )
    return Text(
        "The table also holds {others}, which is passed over. Set series={taken} if that column "
        "is meant, or name the other.",
        "Die Tabelle enthält auch {others}; das wird übergangen. Setzen Sie series={taken}, wenn "
        "diese Spalte gemeint ist, oder nennen Sie die andere.",
        others=names,
        taken=own,
    )


def _only_partly(wanted: str, heading: str, reason: Text) -> Doubt:
    warning = Text(
        "'{wanted}' is found only as a part of '{heading}'. {reason} Check that it is meant.",
        "„{wanted}“ findet sich nur als Teil von „{heading}“. {reason} Prüfen Sie, ob das gemeint "
        "ist.",
        wanted=wanted,
        heading=heading,
        reason=reason,
    )
    return Doubt(warning)


def _own_choice(taken: Sequence[Strand], others: Sequence[Strand]) -> str:
    """A name that picks all of the series, and nothing else."""
    shared = {name for other in others for name in (other.identity, *other.names)}
    first, *rest = ((strand.identity, *strand.names, strand.sheet) for strand in taken)
    own = (name for name in first if name not in shared and all(name in names for names in rest))
    return next(filter(None, own), first[0])


def _is_another(strand: Strand, taken: Strand) -> bool:
    """Whether quarters or years beside a shorter series are more than its means."""
    words = " ".join((strand.identity, *strand.names)).casefold()
    return strand.identity != taken.identity and not any(word in words for word in _MEAN_WORDS)


def _several(strands: Sequence[Strand], wanted: str) -> GasIndexError:
    choices = _choices(strands)
    sheets = {strand.sheet for strand in strands}
    # No choice is given as an example: it would be copied, whether it is the right one or not.
    pattern = "…"
    if wanted and len(sheets) > 1:
        pattern = f"…, {wanted}"
    elif any(sheets) and len(sheets) == 1:
        pattern = f"{sheets.pop()}, …"
    return table_refusal(
        "The table holds several series: {choices}. Name the one that is meant in the option "
        "series={pattern}",
        "Die Tabelle enthält mehrere Reihen: {choices}. Nennen Sie die gemeinte in der Option "
        "series={pattern}",
        choices=[choice or Text("one without a name", "eine ohne Namen") for choice in choices],
        pattern=pattern,
    )


def _choices(strands: Sequence[Strand]) -> list[str]:
    sheets = list(dict.fromkeys(strand.sheet for strand in strands))
    if len(sheets) > 1:
        return sheets
    return sorted({strand.identity or next(iter(strand.names), "") for strand in strands})
