"""Pieces as one table shows them, before they are compared with those of the other tables."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ...core.strands import Doubt
from ..cell.headings import Role
from .model import Labels, Piece, Unread
from .settings import Setting


class Draft(NamedTuple):
    piece: Piece
    setting: Setting = Setting()
    table: tuple[int, int] = (0, 0)  # the first row and column of the block that it stands in
    role: Role = Role.UNKNOWN
    has_own_unit: bool = True
    has_rates_beside: bool = False

    def having(self, **changes: Any) -> "Draft":
        return self._replace(piece=self.piece._replace(**changes))

    def doubting(self, *doubts: Doubt) -> "Draft":
        return self.having(doubts=(*self.piece.doubts, *doubts))


class Found(NamedTuple):
    drafts: tuple[Draft, ...] = ()
    labels: tuple[Labels, ...] = ()
    unread: tuple[Unread, ...] = ()

    @classmethod
    def joined(cls, parts: Iterable["Found"]) -> "Found":
        found = list(parts)
        return cls(
            tuple(draft for part in found for draft in part.drafts),
            tuple(labels for part in found for labels in part.labels),
            tuple(unread for part in found for unread in part.unread),
        )


def closer_unit(near: str, far: str, *, is_named: bool = False) -> str:
    """The nearer one holds, but the other may say what a bare "EUR" is paid for.

    Beside prices in ct/kWh, "EUR" is only their currency, unless it heads a wage or the like.
    """
    is_currency = near == "EUR" and far.startswith("ct/") and not is_named
    return far if not near or is_currency or far.startswith(f"{near}/") else near
