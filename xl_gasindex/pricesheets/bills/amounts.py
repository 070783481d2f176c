"""The bills of many customers under the same terms, column by column and in whole cents."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from operator import add

from ...core.errors import GasIndexError
from ...core.exact import nearest_whole
from ..formulas.tree import bare
from .customers import Reading
from .quantities import blank
from .stretches import Piece
from .tariff import Tariff, Terms

Ratio = tuple[int, int]
_NOTHING = (0, 1)


class Amounts:
    """`columns` has each billed price, then net, VAT and gross. `refused` is by place in them."""

    def __init__(
        self, tariff: Tariff, terms: Terms, own: Mapping[str, Sequence[Reading]], count: int
    ) -> None:
        self._tariff, self._terms, self._own, self._count = tariff, terms, own, count
        self._known: dict[object, list[Ratio]] = {}
        self.refused: dict[int, GasIndexError] = {}
        self.columns: list[list[int]] = []
        by_vat: dict[Fraction, list[list[int]]] = {}
        for stretches in terms.stretches.values():
            amounts = []
            for stretch in stretches:
                piece = stretch.pieces[0]
                amounts.append(_times(self._quantities(piece), stretch.rate * 100))
                by_vat.setdefault(piece.vat.exact, []).append(amounts[-1])
            self.columns.append(self._summed(amounts))
        net = self._summed(self.columns)
        vat = self._summed(
            _times([(cents, 1) for cents in self._summed(amounts)], rate / 100)
            for rate, amounts in by_vat.items()
        )
        self.columns += net, vat, self._summed((net, vat))

    def _summed(self, columns: Iterable[list[int]]) -> list[int]:
        total: list[int] = []
        for column in columns:
            total = list(map(add, total, column)) if total else column
        return total or [0] * self._count

    def _quantities(self, piece: Piece) -> list[Ratio]:
        key = piece.quantity.source.text, *(value.exact for value in piece.constants.values())
        if key not in self._known:
            self._known[key] = self._evaluated(piece)
        return self._known[key]

    def _evaluated(self, piece: Piece) -> list[Ratio]:
        menge = self._tariff.menge[piece.quantity]
        columns = [self._own[key] for key in menge.keys]
        if bare(piece.quantity.root) in menge.columns:
            return [
                cell.as_integer_ratio()
                if type(cell) is Decimal
                else self._refuse(place, cell or blank(menge.keys[0]))
                for place, cell in enumerate(columns[0])
            ]
        cells = list(zip(*columns, strict=True)) if columns else [()] * self._count
        results: dict[tuple[Reading, ...], Ratio | GasIndexError] = {}
        for key in set(cells):
            try:
                own = dict(zip(menge.keys, map(exact, key), strict=True))
                results[key] = menge.of(own, piece.constants, self._terms.years).as_integer_ratio()
            except GasIndexError as error:
                if error.general:
                    raise
                results[key] = error
        return [
            result if type(result) is tuple else self._refuse(place, result)
            for place, result in enumerate(map(results.__getitem__, cells))
        ]

    def _refuse(self, place: int, error: object) -> Ratio:
        assert isinstance(error, GasIndexError)
        self.refused.setdefault(place, error)
        return _NOTHING


def exact(cell: Reading) -> Fraction | None:
    if isinstance(cell, GasIndexError):
        raise cell.with_traceback(None)
    return None if cell is None else Fraction(cell)


def _times(quantities: Sequence[Ratio], rate: Fraction) -> list[int]:
    times, over = rate.as_integer_ratio()
    return [nearest_whole(above * times, below * over) for above, below in quantities]
