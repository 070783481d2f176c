"""One contract's values, in the order of their days."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence

from .strands import Entry, Strand, Value, are_rising


class Days(Mapping[int, list[Entry]]):
    """Entries are put together on request: most values are only added up."""

    def __init__(self, strands: Sequence[Strand], places: list[int]) -> None:
        """A place counts through the strands: the strand's number + its own place × their count."""
        count = len(strands)
        if count == 1 and places and places[-1] - places[0] == len(places) - 1:
            together = slice(places[0], places[-1] + 1)
            days, values = [*strands[0].days[together]], [*strands[0].values[together]]
        else:
            days = [strands[place % count].days[place // count] for place in places]
            values = [strands[place % count].values[place // count] for place in places]
        self._strands, self._places, self._days = strands, places, days
        self.in_order = days
        self.sole_values: list[Value] = values  # for each day, or None if it has several
        if not (count == 1 and strands[0].rises) and not are_rising(days):
            self._sort()

    def _sort(self) -> None:
        days, values = self._days, self.sole_values
        order = sorted(range(len(days)), key=days.__getitem__)
        sole: dict[int, Value] = {}
        for row in order:
            sole[days[row]] = None if days[row] in sole else values[row]
        self._places, self._days = [self._places[row] for row in order], sorted(days)
        self.in_order, self.sole_values = list(sole), list(sole.values())

    def __getitem__(self, day: int) -> list[Entry]:
        entries = []
        for joint in self._places[bisect_left(self._days, day) : bisect_right(self._days, day)]:
            place, number = divmod(joint, len(self._strands))
            strand = self._strands[number]
            entries.append((strand.values[place], strand.rows[place], strand))
        if not entries:
            raise KeyError(day)
        return entries

    def __iter__(self) -> Iterator[int]:
        return iter(self.in_order)

    def __len__(self) -> int:
        return len(self.in_order)

    def span(self, first: int, last: int) -> slice:
        """Where these days lie in `in_order` and `sole_values`."""
        return slice(bisect_left(self.in_order, first), bisect_right(self.in_order, last))

    def within(self, first: int, last: int) -> list[int]:
        return self.in_order[self.span(first, last)]
