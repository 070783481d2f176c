"""Reads a user's files for a template, and keeps a report of what was read."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ..core.errors import GasIndexError, refusal
from ..core.periods import Period, month_of
from ..core.series import Series
from ..core.table import Table
from ..core.text import Text, formula, joined
from ..core.units import EUR_MWH, is_base_year, is_energy_price
from ..files.loader import load_cells
from ..methods import ewe
from ..tables.cell.plain import Row, as_rows
from .clause import ClauseData
from .clause_form import MOST_TERMS, ClauseForm
from .common import Origin
from .ewe import TABLES
from .ewe_tables import EweTable
from .extract import OTHER_SERIES, Extract, every_row, one_a_month
from .prices import Prices
from .series_sheet import NamedSeries

_WORDS_IN_FILE_NAMES = {
    "WPI": "WPI",
    "EGIX": "EGIX",
    "THE": "THE NCG GAS",
    "EEX": "EEX STROM POWER",
}


@dataclass(frozen=True)
class DataFile:
    path: Path
    load: Callable[[], Table]  # not at once: a price sheet or a customer list holds no series
    role: str = ""  # the THE in THE=prices.csv

    @property
    def name(self) -> str:
        return self.path.name

    @cached_property
    def table(self) -> Table:
        return self.load()

    @cached_property
    def cells(self) -> Sequence[Row]:
        return as_rows(load_cells(self.path))


class UserData:
    def __init__(self, files: Sequence[DataFile], wanted: Sequence[str] = ()) -> None:
        self.files = files
        self.wanted = wanted
        self.report: list[Text | str] = []
        self.taken: dict[str, int] = {}  # for each file, how many of its series are used

    def _check_wanted(self) -> None:
        for name in self.wanted:
            if not any(file.table.has(name) for file in self.files):
                series_in(self.files[0], name)  # refuses, with the names that there are

    def prices(self, needs: Callable[[Period, int], bool]) -> Prices:
        """All files hold the same series, say a year each."""
        self._check_wanted()
        parts = [(f, series_in(f, self._name_in(f), futures=True)) for f in self.files]
        extract = every_row(merged(parts), EUR_MWH, needs)
        origin = self.note(parts, extract, monthly=False)
        if not extract.series.has_contracts:
            assumed = Text(
                "  no contracts named: taken as the one that the method asks for",
                "  keine Kontrakte genannt: als der genommen, den die Methode verlangt",
            )
            self.report.append(assumed)
        return Prices(extract.rows, origin)

    def ewe_tables(self) -> dict[str, EweTable]:
        self._check_wanted()
        found: dict[str, list[tuple[DataFile, Series]]] = {}
        for file in self.files:
            roles = _ewe_roles(file)
            self.taken[file.name] = len(roles)
            for role in roles:
                found.setdefault(role, []).append((file, self._ewe_series(file, role)))
        tables = {}
        for role, parts in found.items():
            series = merged(parts)
            unit = "ct/kWh" if is_energy_price(series.stated_unit) else series.stated_unit
            quarters = role in ("THE", "EEX")
            extract = one_a_month(series, unit, quarters=quarters)
            origin = self.note(parts, extract, monthly=not quarters, role=role)
            tables[role] = EweTable(extract.rows, unit, origin)
        self.report += (
            Text(
                "{name}: no file given, EWE's published figures stay",
                "{name}: keine Datei angegeben, es bleiben die von EWE veröffentlichten Werte",
                name=name,
            )
            for name in TABLES
            if name not in found
        )
        return tables

    def clause(self, sample: ClauseData) -> ClauseData:
        """The clause is the user's to type. Until then, a placeholder keeps the sheets alive."""
        self._check_wanted()
        named: dict[str, NamedSeries] = {}
        for name, parts in self._named_series().items():
            series = merged(parts)
            extract = every_row(series.as_monthly, series.stated_unit)
            self.note(parts, extract, monthly=series.is_monthly, role=name)
            named[name] = NamedSeries(extract.rows, extract.unit, series.period_months)
        origin = Origin(f"Aus {', '.join(file.name for file in self.files)}.")
        placeholder = Text(
            "The sheet Klausel holds a placeholder: type your clause over it.",
            "Das Blatt Klausel enthält einen Platzhalter: Tragen Sie dort Ihre Klausel ein.",
        )
        self.report.append(placeholder)
        return _with_placeholder(sample, named, origin)

    def _named_series(self) -> dict[str, list[tuple[DataFile, Series]]]:
        found: dict[str, list[tuple[DataFile, Series]]] = {}
        for file in self.files:
            names = [name for name in self.wanted if file.table.has(name)] or file.table.choices()
            if len(found) + len(names) > MOST_TERMS:
                raise refusal(
                    "{file} holds {count} series, and the template has room for {most}: {names}. "
                    "Name yours with --series.",
                    "{file} enthält {count} Reihen, und die Vorlage hat Platz für {most}: {names}. "
                    "Nennen Sie Ihre mit --series.",
                    file=file.name,
                    count=len(names),
                    most=MOST_TERMS,
                    names=list(names),
                )
            self.taken[file.name] = len(names)
            for name in names:
                series = series_in(file, name)
                label = (
                    (len(names) == 1 and file.role) or series.name or file.name.rpartition(".")[0]
                )
                found.setdefault(label, []).append((file, series))
        return found

    def _name_in(self, file: DataFile) -> str:
        return next((name for name in self.wanted if file.table.has(name)), "")

    def _ewe_series(self, file: DataFile, role: str) -> Series:
        name = self._name_in(file)
        if role in ("WPI", "EGIX"):
            with naming(file):
                return (ewe.heat_price_index if role == "WPI" else ewe.egix)(file.table, name)
        name = name or (role if file.table.has(role) else "")
        series = series_in(file, name, futures=True)
        if not series.contracts:
            raise refusal(
                "{file} was taken for {role}, and names no contracts. Add a column of quarters "
                "such as Q1-23, or write WPI= or EGIX= in front of the file's name.",
                "{file} wurde für {role} genommen und nennt keine Kontrakte. Ergänzen Sie eine "
                "Spalte mit Quartalen wie Q1-23 oder schreiben Sie WPI= oder EGIX= vor den Namen "
                "der Datei.",
                file=file.name,
                role=role,
            )
        return series

    def note(
        self,
        parts: Sequence[tuple[DataFile, Series]],
        extract: Extract,
        *,
        monthly: bool,
        role: str = "",
    ) -> Origin:
        names = ", ".join(file.name for file, _ in parts)
        if not extract.rows:
            raise refusal(
                "{files}: no values that this template uses. Found {found}.",
                "{files}: keine Werte, die diese Vorlage verwendet. Gefunden: {found}.",
                files=names,
                found=joined(*extract.reasons() or [Text("none", "keine")], separator="; "),
            )
        series = {series.name for _, series in parts}
        extract.left_out[OTHER_SERIES] = sum(
            max(len(file.table.choices()) - self.taken.get(file.name, 1), 0) for file, _ in parts
        )
        self.report += [f"{role}: {names}" if role else names, *extract.report(monthly)]
        return Origin(f"Aus {names}" + "".join(f", Reihe {name}" for name in series if name) + ".")


def series_in(file: DataFile, name: str, *, futures: bool = False) -> Series:
    with naming(file):
        return file.table.series(name, futures=futures)


@contextmanager
def naming(file: DataFile) -> Iterator[None]:
    try:
        yield
    except GasIndexError as error:
        flag = Text(
            "On the command line that is --series NAME.",
            "Auf der Befehlszeile heißt das --series NAME.",
        )
        reason = joined(error.reason, "series" in str(error) and flag)
        raise GasIndexError(formula("{}: {}", file.name, reason)) from None


def merged(parts: Sequence[tuple[DataFile, Series]]) -> Series:
    if len({series.name for _, series in parts} - {""}) > 1:
        raise refusal(
            "The files hold different series ({listed}). Give files of one series.",
            "Die Dateien enthalten verschiedene Reihen ({listed}). Geben Sie Dateien einer Reihe "
            "an.",
            listed=", ".join(f"{series.name} in {file.name}" for file, series in parts),
        )
    return Series([strand for _, series in parts for strand in series.strands])


def _ewe_roles(file: DataFile) -> list[str]:
    """By what the user says, then by the names in the file, its own name, and its base year."""
    if file.role:
        if file.role.upper() not in TABLES:
            raise refusal(
                "{role} is no table of this template. They are: {tables}.",
                "{role} ist keine Tabelle dieser Vorlage. Es gibt: {tables}.",
                role=file.role,
                tables=list(TABLES),
            )
        return [file.role.upper()]
    words = set(re.split(r"[\W_]+", file.name.upper()))
    by_name = [role for role, known in _WORDS_IN_FILE_NAMES.items() if words & set(known.split())]
    is_index = any(is_base_year(strand.unit) for strand in file.table.strands)
    roles = list(_roles_by_content(file.table)) or (["WPI"] if is_index else by_name[:1])
    if not roles:
        raise refusal(
            "{file} does not say which table it is. Write THE=, EEX=, WPI= or EGIX= in front of "
            "its name.",
            "{file} sagt nicht, welche Tabelle es ist. Schreiben Sie THE=, EEX=, WPI= oder EGIX= "
            "vor den Namen.",
            file=file.name,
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
