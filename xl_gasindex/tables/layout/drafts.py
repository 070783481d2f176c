"""Pieces as one table shows them, before they are compared with those of the other tables."""

from collections.abc import Iterable
from typing import Any, NamedTuple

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


def unit_of(own: str, setting: Setting) -> str:
    """A heading's unit holds, but a title may say what its bare "EUR" is paid for."""
    return setting.unit if not own or setting.unit.startswith(f"{own}/") else own
