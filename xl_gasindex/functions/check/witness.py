"""Inputs that round to the printed ones, and really give the claim."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import islice
from typing import NamedTuple

from ...core.errors import GasIndexError
from ...core.exact import significant
from ...core.slips import Slip
from ...core.text import Text, formula, joined
from ...core.working import WindowMean
from .claim import Claim
from .graph import Graph
from .inputs import Inputs, shifted
from .ranges import Range, hull
from .search import Effects, Search

_MOST_CONFIRMATIONS = 4
_MARGIN, _CENTS = 3, 0.5  # for customers' own prices, and for the roundings in each bill
_SHOWN_DIGITS, _MOST_SHOWN = 12, 12
_INSIDE = 0.4999  # of a last digit: a float on the very edge may be beyond it in exact terms


class Finding(NamedTuple):
    witness: Text | None = None
    is_open: bool = False  # the work was cut short, so that nothing can be said


def find_witness(claim: Claim, inputs: Inputs) -> Finding:
    effects = [effect for _, effect in inputs.groups]
    if inputs.is_of_prices:
        return Finding(is_open=_is_near_a_sum_of_bills(claim, inputs.graph, effects))
    target = Range.around(float(claim.units * claim.step), _INSIDE * float(claim.step))
    is_open = False
    for end in inputs.graph.ends:
        search = Search(inputs.graph, effects, end, target)
        for point in islice(search.points(), _MOST_CONFIRMATIONS):
            if witness := _confirmed(claim, inputs, search.simplified(point)):
                return Finding(witness)
        is_open = is_open or search.was_cut_short
    return Finding(is_open=is_open)


def _is_near_a_sum_of_bills(claim: Claim, graph: Graph, effects: Sequence[Effects]) -> bool:
    """The sum moves by no greater share than the price that can move most, and by its cents."""
    reaches = graph.reaches(effects)
    hulls = (hull(reaches[end]) for end in graph.ends)
    shares = [(high - low) / max(abs(low), abs(high)) for low, high in hulls if low != high]
    reach = (
        _MARGIN * max(shares, default=0) * abs(float(claim.ours)) + _CENTS * claim.figure.table_rows
    )
    return bool(effects) and not abs(claim.value - claim.ours) > reach


def _confirmed(claim: Claim, inputs: Inputs, point: Sequence[Fraction]) -> Text | None:
    """The whole calculation is run again on those inputs, exactly."""
    shifts = inputs.shifts_at(point)
    try:
        if not claim.is_given_by(claim.figure.again(Slip(reads=partial(shifted, shifts=shifts)))):
            return None
    except GasIndexError:
        return None
    return _listed(list(_moved(inputs, shifts)))


def _moved(inputs: Inputs, shifts: Mapping[Hashable, Fraction]) -> Iterator[Text]:
    told = set()
    for place in sorted(inputs.graph.leaves):
        source, value = inputs.sources[place]
        when = source.reading.window.describe() if isinstance(source, WindowMean) else source.when
        name = source.name or Text("mean", "Mittel")
        label = joined(name, when and formula("({})", when))
        new = shifted(source, value, shifts)
        if new != value and (key := (label.render("en"), new)) not in told:
            told.add(key)
            yield formula("{} = {}", label, significant(new, _SHOWN_DIGITS).normalize())


def _listed(values: list[Text]) -> Text:
    shown, more = joined(*values[-_MOST_SHOWN:], separator="; "), len(values) - _MOST_SHOWN
    if more <= 0:
        return shown
    return Text(
        "{shown}; and {more} earlier", "{shown}; dazu {more} frühere", shown=shown, more=more
    )
