"""Holds a clause's terms against the table, and makes the rows for their means and bases."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from ...core.calculation import Calculation
from ...core.errors import GasIndexError, refusal
from ...core.table import Table
from ...core.text import Text, formula
from ...core.units import clash, factor_between, is_bare_money, is_base_year
from ..indices import Indices
from ..sheet.model import Row, Sheet
from .model import Clause, ClauseTerm
from .translation import base_span, mean_row, term_place

_PLAUSIBLE_WEIGHT = 5


@contextmanager
def naming_term(name: str) -> Iterator[None]:
    try:
        yield
    except GasIndexError as error:
        reason = formula("{}: {}", term_place(name), error.reason)
        raise GasIndexError(reason, general=error.general) from None


def means_and_bases(calc: Calculation, clause: Clause, table: Table) -> list[Row]:
    only = table.choices() if len(clause.terms) == 1 else []
    means = [
        mean_row(clause, term, number, term.series or (only[0] if len(only) == 1 else ""))
        for number, term in enumerate(clause.terms, 1)
    ]
    indices = Indices(calc, Sheet({row.key: [row] for row in means}), table)
    bases = []
    for number, (term, mean) in enumerate(zip(clause.terms, means, strict=True), 1):
        with naming_term(term.name):
            series = indices.series(mean)
            unit = series.stated_unit
            if series.name and not term.series and not table.has(term.name):
                calc.warn(mean.about(_only_series(series.name)))
            likely = series.strands[0].likely_base_year
            if likely and term.base_year and term.base_year != likely:
                calc.warn(mean.about(_other_base_year(term.base_year, likely)))
            if term.additive:
                _check_conversion(calc, term, unit, clause.unit)
            if term.base:
                typed = _base_value(term, unit)
                bases.append(
                    Row(term.name, mean.place, symbol=f"B{number}", typed=typed, unit=unit)
                )
            elif term.base_period or not term.additive:
                bases.append(replace(mean, symbol=f"B{number}", window=base_span(clause, term)))
    return means + bases


def _only_series(name: str) -> Text:
    return Text(
        "The table's only series is taken, although it is called '{name}'. If it is meant, write "
        "that under Series.",
        "Es gilt die einzige Reihe der Tabelle, obwohl sie „{name}“ heißt. Ist sie gemeint, tragen "
        "Sie das unter Reihe ein.",
        name=name,
    )


def _other_base_year(typed: int, likely: int) -> Text:
    return Text(
        "The base year is {typed}, and by its name the series may be {likely}=100. Write the base "
        "year in its heading.",
        "Das Basisjahr ist {typed}, dem Namen nach kann die Reihe aber {likely}=100 sein. "
        "Schreiben Sie das Basisjahr in ihre Überschrift.",
        typed=str(typed),
        likely=str(likely),
    )


def _base_value(term: ClauseTerm, unit: str) -> Decimal:
    assert term.base
    if term.base.unit and not unit and not is_bare_money(term.base.unit):
        raise refusal(
            "The base value is in {unit}, and the series states no unit. Write its unit in the "
            "series' heading.",
            "Der Basiswert ist in {unit} angegeben, die Reihe nennt aber keine Einheit. Schreiben "
            "Sie die Einheit in die Überschrift der Reihe.",
            unit=term.base.unit,
        )
    if not term.base_year and is_base_year(unit):
        raise refusal(
            "The series is {unit}, and the base value has no base year. Enter the base year from "
            "the price sheet, so that the two can be compared.",
            "Die Reihe ist {unit}, zum Basiswert fehlt aber das Basisjahr. Tragen Sie das "
            "Basisjahr aus dem Preisblatt ein, damit beide verglichen werden können.",
            unit=unit,
        )
    return term.base.shown_in(unit).value


def _check_conversion(calc: Calculation, term: ClauseTerm, unit: str, price_unit: str) -> None:
    """An additive term's weight is also its conversion into the price's unit."""
    factor = factor_between(unit, price_unit) if clash(unit, price_unit) else None
    if (
        factor is None
        or Fraction(1, _PLAUSIBLE_WEIGHT) < abs(term.weight) / factor < _PLAUSIBLE_WEIGHT
    ):
        return
    doubt = Text(
        "The series is in {unit} and the price in {price_unit}. An additive term's weight must "
        "convert between them: {factor} passes it on in full, and the weight is {weight}.",
        "Die Reihe ist in {unit} angegeben, der Preis in {price_unit}. Das Gewicht eines Zuschlags "
        "muss das umrechnen: {factor} gibt ihn voll weiter, das Gewicht ist aber {weight}.",
        unit=unit,
        price_unit=price_unit,
        factor=factor,
        weight=term.weight,
    )
    if term.weight == 1:
        raise GasIndexError(doubt)
    calc.warn(formula("{}: {}", term_place(term.name), doubt))
