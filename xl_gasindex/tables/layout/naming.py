"""Which pieces of a sheet are one series, where their own headings do not tell."""

from collections.abc import Callable, Container, Hashable, Iterable, Iterator, Sequence
from itertools import pairwise, repeat

from ...core.periods import month_of
from ...core.strands import Aside, Doubt, are_daily
from ...core.text import Text
from ...core.units import is_base_year
from ..cell.headings import Role
from ..cell.numbers import read_number
from ..cell.plain import Cell, column_letter, shown
from ..cell.sentences import Sentence, read_sentence
from ..grid import Grid
from . import reasons
from .drafts import Draft, Found
from .model import Piece, Unread
from .settings import unclear_unit, unit_changes


def _grouped(drafts: Iterable[Draft], key: Callable[[Draft], Hashable]) -> list[list[Draft]]:
    groups: dict[Hashable, list[Draft]] = {}
    for draft in drafts:
        groups.setdefault(key(draft), []).append(draft)
    return list(groups.values())


def _market(draft: Draft) -> str:
    is_daily = draft.piece.contracts or not draft.piece.period_months
    return draft.piece.name or (draft.setting.hub if is_daily else "")


def named(drafts: Sequence[Draft], grid: Grid) -> Found:
    """Titles part tables of one name, then columns do, and last a hub names what has no name."""
    titled = [d for group in _grouped(drafts, _market) for d in _told_by_titles(group, grid)]
    # A caption that is all the name a table has speaks of that table alone.
    own = {d.setting.captions[-1] for d in drafts if d.setting.captions and not d.piece.is_named}
    has_others = len({draft.piece.name for draft in titled}) > 1
    captions = next((d.setting.captions for d in titled if not d.piece.name), ())
    title = captions[-1].name if captions and has_others else ""
    with_hubs = (d if d.piece.name else d.having(name=d.setting.hub or title) for d in titled)
    apart = [
        draft
        for group in _grouped(with_hubs, lambda draft: draft.piece.name)
        for draft in _told_by_columns(_with_own_units(group, own), grid)
    ]
    series = map(_with_headings_compared, _grouped(apart, lambda draft: draft.piece.name))
    return Found.joined(map(_one_frequency, map(_with_base_years_compared, series)))


def _with_base_years_compared(drafts: Sequence[Draft]) -> Sequence[Draft]:
    based = sorted(
        (min(d.piece.days), d.piece.likely_base_year) for d in drafts if d.piece.likely_base_year
    )
    doubts = [
        Doubt(unit_changes(f"{old}=100", f"{new}=100"), day, is_break=True)
        for (_, old), (day, new) in pairwise(based)
        if old != new
    ]
    return [d.doubting(*doubts) for d in drafts] if doubts else drafts


def _with_headings_compared(drafts: Sequence[Draft]) -> Sequence[Draft]:
    """Columns headed "Index 1" and "Index 2" have no name, and may still be two series."""
    listed = [d.piece for d in drafts if d.piece.period_months and not d.piece.is_named]
    if len({piece.values.columns[0] for piece in listed}) < 2:
        return drafts
    headings = [read_sentence(piece.names[-1]).name for piece in listed if piece.names]
    distinct = list({text.casefold(): text for text in headings if len(text) > 2}.values())
    if len(distinct) < 2 or len({piece.period_months for piece in listed}) > 1:
        return drafts
    warning = Text(
        "The columns {headings} are read as one series. If they are several, give each a name.",
        "Die Spalten {headings} werden als eine Reihe gelesen. Sind es mehrere, geben Sie jeder "
        "einen Namen.",
        headings=distinct,
    )
    return [draft.doubting(Doubt(warning)) for draft in drafts]


def _told_by_titles(drafts: Sequence[Draft], grid: Grid) -> Sequence[Draft]:
    if len({draft.setting.captions for draft in drafts}) < 2:
        return drafts
    captions = _telling_captions(drafts)
    names = [", ".join(caption.name for caption in own) for own in captions]
    subjects = [" ".join(caption.subject for caption in own) for own in captions]
    if len(set(names)) < 2:
        return drafts
    pieces = [draft.piece for draft in drafts]
    are_tables = all(subjects) and all(draft.setting.starts_table for draft in drafts)
    is_open = are_tables and len(set(subjects)) > 1 and not any(p.is_named for p in pieces)
    is_listed = all(piece.period_months and not piece.contracts for piece in pieces)
    differs = len({piece.period_months for piece in pieces}) > 1
    if (is_open and (is_listed or differs)) or _clash(pieces, names, grid):
        return [_named_by(d, own) for d, own in zip(drafts, captions, strict=True)]
    return [
        _continuing(draft, own[-1]) if own and subject != subjects[0] else draft
        for draft, own, subject in zip(drafts, captions, subjects, strict=True)
    ]


def _telling_captions(drafts: Sequence[Draft]) -> list[list[Sentence]]:
    """For each piece, those of its nearest captions that the others do not share."""
    stacks = [draft.setting.captions for draft in drafts]
    depth = min(filter(None, map(len, stacks)))
    shared = set.intersection(*({caption.name for caption in stack} for stack in stacks))
    telling = [[caption for caption in stack if caption.name not in shared] for stack in stacks]
    return [captions[-depth:] for captions in telling]


def _named_by(draft: Draft, captions: Sequence[Sentence]) -> Draft:
    piece = draft.piece
    if not captions:
        return draft
    names = [caption.name for caption in captions]
    texts = [caption.text for caption in captions]
    return draft.having(
        name=", ".join(filter(None, (*names, piece.name))),
        names=(*texts, *names, *piece.names),
        is_named=True,
    )


def _continuing(draft: Draft, caption: Sentence) -> Draft:
    piece = draft.piece
    if piece.is_named and draft.setting.own_lines and draft.setting.own_lines[0].place == 0:
        return draft  # its own heading says what it is
    warning = Text(
        "The values under '{title}' are read as part of the same series as those above. If they "
        "are another, give them a heading of their own.",
        "Die Werte unter „{title}“ werden als Teil derselben Reihe gelesen wie die darüber. Sind "
        "sie eine andere, geben Sie ihnen eine eigene Überschrift.",
        title=shown(caption.text),
    )
    return draft.doubting(Doubt(warning, min(piece.days), max(piece.days)))


def _clash(pieces: Sequence[Piece], sources: Sequence[Hashable], grid: Grid) -> bool:
    """Whether one source gives other values than another does, for much of what it covers."""
    first: dict[Hashable, tuple[Hashable, Cell]] = {}
    sizes: dict[Hashable, int] = dict.fromkeys(sources, 0)
    clashes = dict(sizes)
    for piece, source in zip(pieces, sources, strict=True):
        keys = zip(piece.days, piece.contracts or repeat(None), repeat(piece.period_months))
        for key, cell in zip(keys, grid.cells(*piece.values), strict=True):
            if cell:
                sizes[source] += 1
                other, known = first.setdefault(key, (source, cell))
                if other != source and known != cell and _differ(known, cell):
                    clashes[source] += 1
                    clashes[other] += 1
    return any(4 * count > sizes[source] for source, count in clashes.items())


def _differ(one: Cell, other: Cell) -> bool:
    numbers = read_number(one), read_number(other)
    return all(numbers) and len({number.value for number in numbers if number}) > 1


def _with_own_units(drafts: Sequence[Draft], naming: Container[Sentence]) -> list[Draft]:
    """A unit from another table's caption holds only where this is the same series."""
    borrows = [not draft.has_own_unit and draft.setting.borrows_unit(naming) for draft in drafts]
    stated = {
        d.piece.unit for d, is_borrowed in zip(drafts, borrows, strict=True) if not is_borrowed
    }
    settled = []
    for draft, is_borrowed in zip(drafts, borrows, strict=True):
        unit, source, doubt = draft.piece.unit, draft.setting.unit_from, draft.setting.unit_doubt
        if is_borrowed and source and unit not in stated:
            draft = draft.having(unit="")
            doubt = None if is_base_year(unit) else unclear_unit(source.text, unit)
        piece = draft.piece
        may_be_price = not piece.is_named or not piece.period_months or piece.unit
        is_index = "index" in map(str.casefold, piece.names) and not piece.unit
        if doubt and may_be_price and not is_index and not draft.has_own_unit:
            draft = draft.doubting(Doubt(doubt))
        settled.append(draft)
    return settled


def _told_by_columns(drafts: Sequence[Draft], grid: Grid) -> Iterator[Draft]:
    """Columns under the same heading are several series, if they differ on the same days."""
    has_settlement = any(draft.role in (Role.SETTLEMENT, Role.PRICE) for draft in drafts)
    if has_settlement and len(drafts) > 1:
        other = Aside(reasons.OTHER_QUOTE)
        drafts = [d.having(aside=other) if d.role is Role.LAST else d for d in drafts]

    def kind(draft: Draft) -> Hashable:
        contracts = draft.piece.contracts or (None,)
        return draft.piece.unit, bool(draft.piece.aside), contracts[0], contracts[-1]

    for group in _grouped(drafts, kind) if len(drafts) > 1 else [drafts]:
        columns = [draft.piece.values.columns[0] for draft in group]
        is_apart = len(set(columns)) > 1 and _clash([d.piece for d in group], columns, grid)
        for draft, letter in zip(group, map(column_letter, columns), strict=True):
            name = ", ".join(filter(None, (draft.piece.name, letter)))
            yield draft.having(name=name, names=(*draft.piece.names, letter)) if is_apart else draft


def _one_frequency(drafts: Sequence[Draft]) -> Found:
    """Yearly means among months, and monthly ones among days, are passed over."""
    lengths = {draft.piece.period_months for draft in drafts}
    if len(lengths) < 2:
        return Found(tuple(drafts))
    days = (day for d in drafts if not d.piece.period_months for day in d.piece.days)
    longest = 0 if are_daily(days) else max(min(lengths), 1)
    tables = {draft.table for draft in drafts if draft.piece.period_months <= longest}
    last = max(month_of(max(d.piece.days)) for d in drafts if d.piece.period_months <= longest)
    kept, unread = [], []
    for draft in drafts:
        if draft.piece.period_months <= longest:
            kept.append(draft)
        elif draft.table in tables and month_of(max(draft.piece.days)) <= last:
            unread.append(Unread(draft.piece.values, reasons.MEANS, draft.piece.name))
        else:
            kept.append(draft.having(aside=Aside(reasons.MEANS)))
    return Found(tuple(kept), unread=tuple(unread))
