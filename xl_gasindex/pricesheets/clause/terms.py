"""The values of one term of a clause: its means and its base."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction

from ...core.calculation import Calculation
from ...core.errors import GasIndexError, refusal
from ...core.observations import Observation
from ...core.periods import Period, month_of
from ...core.table import Table
from ...core.text import Text
from ...core.units import convert, is_base_year
from ...core.windows import Window
from ...core.working import Given, Item
from ...methods.mean import mean_of_any
from .model import Clause, ClauseTerm


@contextmanager
def naming_term(name: str) -> Iterator[None]:
    try:
        yield
    except GasIndexError as error:
        reason = Text(
            "Term {name}: {cause}", "Glied {name}: {cause}", name=name, cause=error.reason
        )
        raise GasIndexError(reason, general=error.general) from None


class TermValues:
    def __init__(self, calc: Calculation, clause: Clause, term: ClauseTerm, table: Table) -> None:
        self.clause, self.term = clause, term
        # The copy shares the working with the schedule's own calculation.
        self.calc = replace(
            calc, options=replace(calc.options, contract=term.contract, sample=term.sample)
        )
        with naming_term(term.name):
            only_one = not term.series and len(clause.terms) == len(table.choices()) == 1
            self.series = table.series("" if only_one else term.series or term.name)
            self._check_base_year()

    def mean(self, month: int) -> Fraction:
        """The term's value for the adjustment at the start of `month`."""
        return self._mean(self.term.window.window(month), month, is_base=False)

    def stated_base(self) -> Fraction | None:
        term = self.term
        if term.base_period:
            window = Window(term.base_period.start, term.base_period.last)
            base = self._mean(window, self.clause.first_month - self.clause.interval, is_base=True)
        elif term.base:
            unit = self.series.stated_unit
            with naming_term(term.name):
                if term.base.unit and not unit:
                    raise refusal(
                        "The base value is in {unit}, and the series states no unit. Write its "
                        "unit in the series' heading.",
                        "Der Basiswert ist in {unit} angegeben, die Reihe nennt aber keine "
                        "Einheit. Schreiben Sie die Einheit in die Überschrift der Reihe.",
                        unit=term.base.unit,
                    )
                value = convert(term.base.value, term.base.unit, unit)
            base = self.calc.given(Given(term.name, [value], unit))
        else:
            return None
        unchecked = Text(
            "{year}=100 according to the clause; the table states no base year",
            "laut Klausel {year}=100; die Tabelle nennt kein Basisjahr",
            year=term.base_year,
        )
        remark = unchecked if term.base_year and not self.series.unit else ""
        self.calc.note(Item.BASE, base, remark, name=term.name)
        return base

    def _mean(self, window: Window, month: int, *, is_base: bool) -> Fraction:
        term = self.term
        with naming_term(term.name):
            mean = mean_of_any(
                self.calc,
                self.series,
                window,
                Period(month, self.clause.interval),
                name=term.name,
                is_base=is_base,
                weigh=self._month_weights if term.month_weights else None,
            )
        return self.calc.rounded(mean.value, self.clause.round_means, name=term.name)

    def _month_weights(self, values: Sequence[Observation]) -> list[Fraction]:
        """A month's weight is shared among its prices, so that the monthly means are weighted."""
        months = [month_of(value.day) for value in values]
        counts = {month: months.count(month) for month in set(months)}
        weights = [self.term.month_weights[month % 12] / counts[month] for month in months]
        if not any(weights):
            raise refusal(
                "Every month of the window has the weight 0. Correct the month weights.",
                "Alle Monate des Zeitraums haben das Gewicht 0. Korrigieren Sie die "
                "Monatsgewichte.",
            )
        return weights

    def _check_base_year(self) -> None:
        term, unit = self.term, self.series.unit
        if term.base_year and unit and unit != f"{term.base_year}=100":
            raise refusal(
                "The clause has the base year {year}=100, and the series is {unit}. Rebasing is no "
                "constant factor: use the series on the clause's base year, or give a base period "
                "in place of the base value.",
                "Die Klausel hat das Basisjahr {year}=100, die Reihe aber {unit}. Umbasieren ist "
                "kein fester Faktor: Verwenden Sie die Reihe zum Basisjahr der Klausel oder geben "
                "Sie statt des Basiswerts einen Basiszeitraum an.",
                year=term.base_year,
                unit=unit,
            )
        if term.base and not term.base_year and is_base_year(unit):
            raise refusal(
                "The series is {unit}, and the base value has no base year. Enter the base year "
                "from the price sheet, so that the two can be compared.",
                "Die Reihe ist {unit}, zum Basiswert fehlt aber das Basisjahr. Tragen Sie das "
                "Basisjahr aus dem Preisblatt ein, damit beide verglichen werden können.",
                unit=unit,
            )
