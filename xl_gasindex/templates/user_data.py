"""Reads a user's files for a template, and keeps a report of what was read."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ..core.errors import GasIndexError
from ..core.periods import Period, month_of
from ..core.series import Series
from ..core.table import Table
from ..core.text import say
from ..core.units import EUR_MWH, is_base_year, is_energy_price
from ..methods import ewe
from .clause import ClauseData
from .clause_form import MOST_TERMS, ClauseForm
from .common import Origin
from .ewe import TABLES
from .ewe_tables import EweTable
from .extract import Extract, every_row, one_a_month
from .prices import Prices
from .series_sheet import NamedSeries

_WORDS_IN_FILE_NAMES = {
    "WPI": "WPI",
    "EGIX": "EGIX",
    "THE": "THE NCG GAS",
    "EEX": "EEX STROM POWER",
}


class DataFile(NamedTuple):
    name: str
    table: Table
    role: str = ""  # the THE in THE=prices.csv


class UserData:
    def __init__(self, files: Sequence[DataFile], wanted: Sequence[str] = ()) -> None:
        self.files = files
        self._wanted = wanted
        self.report: list[str] = []
        self._taken: dict[str, int] = {}  # for each file, how many of its series are used
        for name in wanted:
            if not any(file.table.has(name) for file in files):
                _series_in(files[0], name)  # refuses, with the names that there are

    def prices(self, needs: Callable[[Period, int], bool]) -> Prices:
        """All files hold the same series, say a year each."""
        parts = [(f, _series_in(f, self._name_in(f), futures=True)) for f in self.files]
        extract = every_row(_merged(parts), EUR_MWH, needs)
        origin = self._note(parts, extract, monthly=False)
        if not extract.series.has_contracts:
            self.report.append("  no contracts named: taken as the one that the method asks for")
        return Prices(extract.rows, origin)

    def ewe_tables(self) -> dict[str, EweTable]:
        found: dict[str, list[tuple[DataFile, Series]]] = {}
        for file in self.files:
            roles = _ewe_roles(file)
            self._taken[file.name] = len(roles)
            for role in roles:
                found.setdefault(role, []).append((file, self._ewe_series(file, role)))
        tables = {}
        for role, parts in found.items():
            series = _merged(parts)
            unit = "ct/kWh" if is_energy_price(series.stated_unit) else series.stated_unit
            quarters = role in ("THE", "EEX")
            extract = one_a_month(series, unit, quarters=quarters)
            origin = self._note(parts, extract, monthly=not quarters, role=role)
            tables[role] = EweTable(extract.rows, unit, origin)
        self.report += (
            f"{name}: no file given, EWE's published figures stay"
            for name in TABLES
            if name not in found
        )
        return tables

    def clause(self, sample: ClauseData) -> ClauseData:
        """The clause is the user's to type. Until then, a placeholder keeps the sheets alive."""
        named: dict[str, NamedSeries] = {}
        for name, parts in self._named_series().items():
            series = _merged(parts)
            extract = every_row(series.as_monthly, series.stated_unit)
            self._note(parts, extract, monthly=series.is_monthly, role=name)
            named[name] = NamedSeries(extract.rows, extract.unit, series.is_monthly)
        origin = Origin(f"Aus {', '.join(file.name for file in self.files)}.")
        self.report.append("The sheet Klausel holds a placeholder: type your clause over it.")
        return _with_placeholder(sample, named, origin)

    def _named_series(self) -> dict[str, list[tuple[DataFile, Series]]]:
        found: dict[str, list[tuple[DataFile, Series]]] = {}
        for file in self.files:
            names = [name for name in self._wanted if file.table.has(name)] or file.table.choices()
            if len(found) + len(names) > MOST_TERMS:
                raise GasIndexError(
                    f"{file.name} holds {len(names)} series, and the template has room for "
                    f"{MOST_TERMS}: {say(list(names), 'en')}. Name yours with --series."
                )
            self._taken[file.name] = len(names)
            for name in names:
                series = _series_in(file, name)
                label = (
                    (len(names) == 1 and file.role) or series.name or file.name.rpartition(".")[0]
                )
                found.setdefault(label, []).append((file, series))
        return found

    def _name_in(self, file: DataFile) -> str:
        return next((name for name in self._wanted if file.table.has(name)), "")

    def _ewe_series(self, file: DataFile, role: str) -> Series:
        name = self._name_in(file)
        if role in ("WPI", "EGIX"):
            with _naming(file):
                return (ewe.heat_price_index if role == "WPI" else ewe.egix)(file.table, name)
        name = name or (role if file.table.has(role) else "")
        series = _series_in(file, name, futures=True)
        if not series.contracts:
            raise GasIndexError(
                f"{file.name} was taken for {role}, and names no contracts. Add a column of "
                "quarters such as Q1-23, or write WPI= or EGIX= in front of the file's name."
            )
        return series

    def _note(
        self,
        parts: Sequence[tuple[DataFile, Series]],
        extract: Extract,
        *,
        monthly: bool,
        role: str = "",
    ) -> Origin:
        names = ", ".join(file.name for file, _ in parts)
        if not extract.rows:
            reasons = "; ".join(f"{n} {reason}" for reason, n in extract.left_out.items() if n)
            raise GasIndexError(
                f"{names}: no values that this template uses. Found {reasons or 'none'}."
            )
        series = {series.name for _, series in parts}
        extract.left_out["other series"] = sum(
            max(len(file.table.choices()) - self._taken.get(file.name, 1), 0) for file, _ in parts
        )
        self.report += [f"{role}: {names}" if role else names, *extract.report(monthly)]
        return Origin(f"Aus {names}" + "".join(f", Reihe {name}" for name in series if name) + ".")


def _series_in(file: DataFile, name: str, *, futures: bool = False) -> Series:
    with _naming(file):
        return file.table.series(name, futures=futures)


@contextmanager
def _naming(file: DataFile) -> Iterator[None]:
    try:
        yield
    except GasIndexError as error:
        hint = " On the command line that is --series NAME." if "series" in str(error) else ""
        raise GasIndexError(f"{file.name}: {error}{hint}") from None


def _merged(parts: Sequence[tuple[DataFile, Series]]) -> Series:
    if len({series.name for _, series in parts} - {""}) > 1:
        listed = ", ".join(f"{series.name} in {file.name}" for file, series in parts)
        raise GasIndexError(
            f"The files hold different series ({listed}). Give files of one series."
        )
    return Series([strand for _, series in parts for strand in series.strands])


def _ewe_roles(file: DataFile) -> list[str]:
    """By what the user says, then by the names in the file, its own name, and its base year."""
    if file.role:
        if file.role.upper() not in TABLES:
            raise GasIndexError(
                f"{file.role} is no table of this template. They are: {', '.join(TABLES)}."
            )
        return [file.role.upper()]
    words = set(re.split(r"[\W_]+", file.name.upper()))
    by_name = [role for role, known in _WORDS_IN_FILE_NAMES.items() if words & set(known.split())]
    is_index = any(is_base_year(strand.unit) for strand in file.table.strands)
    roles = list(_roles_by_content(file.table)) or (["WPI"] if is_index else by_name[:1])
    if not roles:
        raise GasIndexError(
            f"{file.name} does not say which table it is. Write THE=, EEX=, WPI= or EGIX= in front "
            "of its name."
        )
    return roles


def _roles_by_content(table: Table) -> Iterator[str]:
    futures = {s.sheet or s.identity for s in table.strands if s.contracts}
    yield from (role for role in ("THE", "EEX") if role in futures)
    if any(map(table.has, ewe.WPI_NAMES)):
        yield "WPI"
    if any("EGIX" in name for s in table.strands for name in (s.identity, s.sheet)):
        yield "EGIX"


def _with_placeholder(
    sample: ClauseData, series: dict[str, NamedSeries], origin: Origin
) -> ClauseData:
    """Equal weights and the window 6-3-6, over the half-years that all the series cover."""
    first = max(month_of(named.rows[0].day.toordinal()) for named in series.values())
    last = min(month_of(named.rows[-1].day.toordinal()) for named in series.values())
    until = Period.around(last + 4, 6)
    start = min(max(Period.around(first + 14, 6), until.later(-11)), until)
    weight = round(1 / len(series), 4)
    terms = []
    for name, named in series.items():
        term = {"name": name, "additive": "Verhältnis", "weight": weight, "window": "6-3-6"}
        if any(row.contract for row in named.rows):
            term |= {"contract": "Lieferzeitraum", "sample": "letzter"}
        terms.append(term)
    placeholder = Origin(
        "Platzhalter, keine echte Klausel: gleiche Gewichte und der Zeitraum 6-3-6. Bitte auf dem "
        "Blatt Klausel durch die Angaben aus Ihrem Preisblatt ersetzen.",
        caution=True,
    )
    form = ClauseForm({**sample.form.settings, "start": start.first_date}, terms, placeholder)
    return ClauseData(form, series, origin, until.first_date)
