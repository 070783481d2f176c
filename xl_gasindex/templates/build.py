"""Builds a template: lays it out, puts the functions into it, and stores its results."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ..core.errors import GasIndexError, refusal
from ..core.periods import Period, month_of
from ..core.text import Language, Text, joined
from ..files.package import Package
from ..functions.catalogue import FUNCTIONS
from ..workbook.attach import attach, keep_stored_results
from ..workbook.recalc import Failure, Recalculation
from ..workbook.store import with_results
from . import cegh, clause, ewe, oegpi, samples, tigas, ttf
from .book import Book
from .ewe_tables import EweTable
from .fitting import fit_rows
from .preisblatt import files, layout, sample
from .prices import PriceRow, Prices, contract_cell
from .user_data import UserData


class _OnPrices(NamedTuple):
    """A template with a row of results for each period that its prices reach."""

    layout: Callable[..., Book]
    sample: Callable[[], Prices]
    function: str
    months: int  # of a period
    needs: Callable[[Period, int], bool]  # whether a contract matters in a trading month
    needs_base: str = ""  # the function whose base is computed from the prices


def _near_months(contract: Period, month: int) -> bool:
    return contract.months == 1 and contract.start - month <= 2


def _near_years(contract: Period, month: int) -> bool:
    return contract.months == 12 and contract.start - month <= 24


_ON_PRICES = {
    "cegh_fm22": _OnPrices(cegh.build, samples.cegh, "CEGH_FM22", 1, _near_months),
    "oegpi": _OnPrices(oegpi.build, samples.oegpi, "OEGP", 1, _near_months, "OEGPI"),
    "tigas": _OnPrices(tigas.build, samples.tigas, "TIGAS_PRICE", 3, _near_years, "TIGAS_GPI"),
    "ttf": _OnPrices(ttf.build, samples.ttf, "TTF_YEAR", 12, _near_years),
}


class Built(NamedTuple):
    data: bytes
    failures: list[Failure]
    warnings: list[Failure]


def build_template(
    name: str, data: UserData | None = None, *, classic: bool = False, lang: Language = "en"
) -> Built:
    book = _lay_out(name, data, classic)
    package = Package.from_bytes(book.to_bytes(), f"{name}.xlsx")
    if classic:
        keep_stored_results(package)
    else:
        attach(package)
    recalculation = Recalculation(package)
    filled = with_results(recalculation)
    fit_rows(filled, book.pages)
    return Built(filled.to_bytes(), recalculation.failures(lang), recalculation.warnings(lang))


def _lay_out(name: str, data: UserData | None, classic: bool) -> Book:
    if name == "preisblatt":
        return layout.build(files.content_of(data) if data else sample.sample(), classic=classic)
    if name == "ewe":
        own = data.ewe_tables() if data else {}
        tables = samples.ewe() | own
        return ewe.build(tables, _latest_adjustment(tables, own), classic=classic)
    if name == "preisgleitklausel":
        example = samples.clause()
        return clause.build(data.clause(example) if data else example, classic=classic)
    template = _ON_PRICES[name]
    prices = data.prices(template.needs) if data else template.sample()
    periods, partial = _periods(template, prices)
    if data:
        data.report += _reach(template, prices, periods, partial)
    return template.layout(prices, periods, classic=classic)


def _reach(
    template: _OnPrices, prices: Prices, periods: Sequence[Period], partial: Sequence[Period]
) -> Iterator[Text]:
    first, last = periods[0].label, periods[-1].label
    yield Text(
        "Results: {first} to {last}", "Ergebnisse: {first} bis {last}", first=first, last=last
    )
    if partial:
        yield Text(
            "  left out, as prices are missing: {periods}",
            "  ausgelassen, weil Preise fehlen: {periods}",
            periods=joined(*(period.label for period in partial), separator=", "),
        )
    function, day = template.needs_base, periods[0].first_date
    if function and (error := _refusal(function, _cells(prices.rows), day)):
        yield Text(
            "No index yet: type the base into Index!B4. {cause}",
            "Noch kein Index: Tragen Sie die Basis in Index!B4 ein. {cause}",
            cause=error.reason,
        )


def _cells(rows: Iterable[PriceRow]) -> list[list[Any]]:
    cells = (
        [r.day, contract_cell(r.contract), r.value if isinstance(r.value, str) else float(r.value)]
        for r in rows
    )
    return [["Datum", "Kontrakt", "Preis"], *cells]


def _refusal(function: str, *arguments: Any) -> GasIndexError | None:
    try:
        FUNCTIONS[function].call(arguments)
    except GasIndexError as error:
        return error
    return None


def _span(rows: Sequence[PriceRow], months: int) -> list[Period]:
    """Every period that these rows could be for."""
    traded = [month_of(row.day.toordinal()) for row in rows]
    first = Period.around(min(traded), months).start + months
    return [
        Period(start, months) for start in range(first, max(traded) + max(months, 4) + 2, months)
    ]


def _periods(template: _OnPrices, prices: Prices) -> tuple[list[Period], list[Period]]:
    """From the first period that can be computed to the last, and the partial ones outside."""
    cells, candidates = _cells(prices.rows), _span(prices.rows, template.months)

    def lack(period: Period, options: str = "") -> GasIndexError | None:
        if template.months == 12 and ttf.uses_previous_last(prices, period):
            options += "; sample=previous_last"
        base = [None] if template.function == "CEGH_FM22" else []
        return _refusal(template.function, cells, period.first_date, *base, options)

    complete = [period for period in candidates if not lack(period)]
    begun = [period for period in candidates if not lack(period, "gaps=allow")]
    # With no complete period, the partial ones are shown, each with its message.
    reached = complete or begun
    if not reached:
        cause = lack(candidates[0])
        raise refusal(
            "No result can be computed. For {period}: {cause}",
            "Kein Ergebnis lässt sich berechnen. Für {period}: {cause}",
            period=candidates[0].label,
            cause=cause and cause.reason,
        )
    shown = [period for period in candidates if reached[0] <= period <= reached[-1]]
    return shown, [period for period in begun if period not in shown]


def _latest_adjustment(tables: dict[str, EweTable], own: dict[str, EweTable]) -> Period:
    """The latest date for which all tables are complete, or else most of the user's own."""
    cells = {name: _cells(table.rows) for name, table in tables.items()}

    def score(half_year: Period) -> tuple[int, int, Period]:
        day = half_year.first_date
        complete = {
            n
            for n in tables
            if not any(_refusal(f"EWE_{n}", cells[n], day, back) for back in (1, 2))
        }
        return len(complete) == len(tables), len(complete & own.keys()), half_year

    return max(_span([row for table in tables.values() for row in table.rows], 6), key=score)
