"""Computes each value once, within bounds on the work and on Python's stack."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from ..core.errors import GasIndexError, table_refusal

Result = TypeVar("Result")

_MOST_FRAMES = 250
_MOST_STEPS = 3_000_000


class _TooDeep(Exception):
    """Carries what is to be computed first, from the bottom of the stack."""


class Memo:
    def __init__(self) -> None:
        self._frames = self._steps = 0

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > _MOST_STEPS:
            raise table_refusal(
                "The price sheet takes millions of steps to compute. Choose an earlier day, round "
                "its chains, or split it.",
                "Das Preisblatt braucht Millionen Rechenschritte. Wählen Sie einen früheren Tag, "
                "runden Sie seine Ketten oder teilen Sie es auf.",
            )

    def once(
        self, kept: dict[Any, Any], key: object, frames: int, compute: Callable[[], Result]
    ) -> Result:
        """A refusal is kept too. A chain of any length is worked off from its far end."""
        if key not in kept:
            if self._frames > _MOST_FRAMES:
                raise _TooDeep(partial(self._keep, kept, key, frames, compute))
            if self._frames:
                self._keep(kept, key, frames, compute)
            else:
                self._work_off([partial(self._keep, kept, key, frames, compute)])
        found: Result | GasIndexError = kept[key]
        if isinstance(found, GasIndexError):
            raise found.with_traceback(None)
        return found

    def _keep(
        self, kept: dict[Any, Any], key: object, frames: int, compute: Callable[[], object]
    ) -> None:
        self._frames += frames
        try:
            kept[key] = compute()
        except GasIndexError as error:
            kept[key] = error
        finally:
            self._frames -= frames

    @staticmethod
    def _work_off(waiting: list[Callable[[], None]]) -> None:
        while waiting:
            try:
                waiting[-1]()
                waiting.pop()
            except _TooDeep as deeper:
                waiting.append(deeper.args[0])
