"""A figure for each cell of the arguments that are ranges."""

from collections.abc import Callable, Sequence

from ..core.errors import GasIndexError
from ..tables.cell.plain import Cell
from .binding import Arguments
from .declaration import NOT_AVAILABLE, Output, Rows


def spill(
    arguments: Arguments, figure: Callable[[Sequence[Cell]], Output]
) -> tuple[Rows, dict[tuple[int, int], GasIndexError]]:
    """The cells, and why any of them is #N/A. A refusal that holds for all fails the call."""
    width = arguments.width
    figures: list[Output] = []
    failures = {}
    for cells in arguments.each_cell():
        try:
            figures.append(figure(cells))
        except GasIndexError as error:
            if error.general or arguments.options.refused == "all":
                raise
            # Without its traceback, a refusal does not keep the calculation's data alive.
            error.__context__ = None
            failures[divmod(len(figures), width)] = error.with_traceback(None)
            figures.append(NOT_AVAILABLE)
    return [figures[start : start + width] for start in range(0, len(figures), width)], failures
