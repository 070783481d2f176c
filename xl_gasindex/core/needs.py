"""What a method needs of a table, and the one place that checks it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .commodities import Commodity, commodities_of, is_company, names_its_data
from .completeness import absent_contracts
from .errors import refusal, table_refusal
from .periods import Period
from .series import Series
from .table import Table
from .text import Text
from .units import is_base_year, is_energy_price
from .windows import Sample, Window

# Three years of month contracts over three years are 1,296.
_MOST_CONTRACT_MONTHS = 1500
_CONTRACTS = {
    1: Text("month contracts", "Monatskontrakte"),
    3: Text("quarter contracts", "Quartalskontrakte"),
    6: Text("season contracts", "Saisonkontrakte"),
    12: Text("year contracts", "Jahreskontrakte"),
}
_PERIODS = {
    3: Text("quarter", "Quartal"),
    12: Text("year", "Jahr"),
}


class Need(NamedTuple):
    commodity: Commodity
    hub: str = ""
    contract_months: int = 0  # 0 for a series without contracts
    coverage: Sample = "all"
    names: tuple[str, ...] = ()  # by which its series is found among others

    def series_in(
        self, table: Table, wanted: str = "", *, has_other_contract: bool = False
    ) -> tuple[Series, Sequence[Text]]:
        """With what is doubtful about it. Naming a series says that it is meant."""
        name = wanted
        if self.names and not wanted:
            name = next(filter(table.has, self.names), "")
        elif not (wanted or has_other_contract) and self.contract_months == 1:
            name = table.front_month
        series = table.series(name, futures=bool(self.contract_months))
        checked_for, doubts = (self, ()) if wanted else series.memo.get(Need, (None, ()))
        if checked_for is not self:
            self._require_kind_of_value(series)
            doubts = [*self._other_commodity(series), *self._other_hub(series)]
            series.memo[Need] = self, doubts
        if series.period_months > 1:
            raise table_refusal(
                "The table has one value for each {period}, which is too few for this method. "
                "Give the monthly values or daily prices that it names.",
                "Die Tabelle hat einen Wert je {period}, zu wenig für diese Methode. Geben Sie die "
                "Monatswerte oder Tagespreise an, die sie nennt.",
                period=_PERIODS[series.period_months],
            )
        return series, doubts

    def require_contracts(self, series: Series, window: Window) -> None:
        for contract in series.contracts:
            if contract.months == self.contract_months:
                return
        if series.contracts and self.contract_months:
            raise table_refusal(
                "This method needs {kind}. {absent}",
                "Diese Methode braucht {kind}. {absent}",
                kind=_CONTRACTS[self.contract_months],
                absent=absent_contracts(series, window.contracts_in(window.last_month)),
            )

    def _other_hub(self, series: Series) -> Iterator[Text]:
        if not self.hub or series.hub in ("", self.hub):
            return
        yield Text(
            "The table has prices of {found}, and the method is defined on {hub}. If they are "
            "meant, say so with series={name}.",
            "Die Tabelle enthält Preise von {found}, die Methode beruht aber auf {hub}. Sind sie "
            "gemeint, bestätigen Sie das mit series={name}.",
            found=series.hub,
            hub=self.hub,
            name=(series.period_months and series.name) or series.hub,
        )

    def _other_commodity(self, series: Series) -> Iterator[Text]:
        """A table that says it is something else is refused. A mere mention warns."""
        said = commodities_of(series)
        if not said or self.commodity in said:
            return
        found, label = next(iter(said.items()))
        if self.commodity is Commodity.HEAT_INDEX and is_company(label):
            return  # most who sell heat have gas or power in their name
        if label in series.names or names_its_data(label):
            raise table_refusal(
                "The series is called '{label}', so it holds {found}. This method needs {needed}. "
                "Give that table, or name this series in the option series if it is meant.",
                "Die Reihe heißt „{label}“, enthält also {found}. Diese Methode braucht "
                "{needed}. Geben Sie diese Tabelle an oder nennen Sie die Reihe in der Option "
                "series, wenn sie gemeint ist.",
                label=label[:80],
                found=found.value,
                needed=self.commodity.value,
            )
        yield Text(
            "'{label}' above the table may mean {found}, and this method needs {needed}. Check "
            "that it is the right table.",
            "„{label}“ über der Tabelle kann {found} bedeuten, diese Methode braucht aber "
            "{needed}. Prüfen Sie, ob es die richtige Tabelle ist.",
            label=label[:80],
            found=found.value,
            needed=self.commodity.value,
        )

    def _require_kind_of_value(self, series: Series) -> None:
        needs_index = self.commodity is Commodity.HEAT_INDEX
        if is_energy_price(series.unit) if needs_index else is_base_year(series.unit):
            index, prices = Text("an index", "einen Index"), Text("prices", "Preise")
            raise table_refusal(
                "The table holds {found} ({unit}), and this method needs {needed}. Give that "
                "table.",
                "Die Tabelle enthält {found} ({unit}), diese Methode braucht aber {needed}. Geben "
                "Sie diese Tabelle an.",
                found=prices if needs_index else index,
                unit=series.unit,
                needed=self.commodity.value,
            )


def require_coverage(series: Series, window: Window) -> None:
    """Refuses a window that a series of this kind can never fill."""
    if window.sample == "monthly":
        _require_periods(series, window)
    else:
        _require_days(series, window)


def _require_periods(series: Series, window: Window) -> None:
    if series.has_contracts:
        raise table_refusal(
            "The table holds prices of contracts, and one value for each month is needed. Give "
            "a table of month and value.",
            "Die Tabelle enthält Kontraktpreise, gebraucht wird aber ein Wert je Monat. Geben "
            "Sie eine Tabelle aus Monat und Wert an.",
        )
    if window.cutoff:
        raise table_refusal(
            "cutoff divides a month by its days, and the table has no daily prices. Give daily "
            "prices.",
            "cutoff teilt einen Monat nach Tagen, die Tabelle hat aber keine Tagespreise. Geben "
            "Sie Tagespreise an.",
        )
    length = series.period_months
    if length > 1 and (window.first_month % length or (window.last_month + 1) % length):
        cut = window.first_month if window.first_month % length else window.last_month
        raise refusal(
            "The series has one value for each {period}, and the window {window} takes only part "
            "of {cut}. Check the window and the start of validity, or give monthly values.",
            "Die Reihe hat einen Wert je {period}, der Zeitraum {window} enthält aber nur einen "
            "Teil von {cut}. Prüfen Sie Zeitraum und Beginn der Gültigkeit oder geben Sie "
            "Monatswerte an.",
            period=_PERIODS[length],
            window=window.describe(),
            cut=Period.around(cut, length).of_series,
        )


def _require_days(series: Series, window: Window) -> None:
    if series.by_month and (window.takes_every_day or window.cutoff):
        raise table_refusal(
            "The table has one value for each month, and this mean needs the price of {days}. "
            "Give daily prices.",
            "Die Tabelle hat einen Wert je Monat, dieses Mittel braucht aber den Preis {days}. "
            "Geben Sie Tagespreise an.",
            days=Text("every calendar day", "jedes Kalendertags")
            if window.sample == "daily"
            else Text("every trading day", "jedes Handelstags"),
        )
    if len(window.contracts) > 1 and not series.has_contracts:
        raise table_refusal(
            "This mean needs several contracts, and the table names none. Add a column with "
            "the contract, such as Q1-23.",
            "Dieses Mittel braucht mehrere Kontrakte, die Tabelle nennt aber keinen. Ergänzen "
            "Sie eine Spalte mit dem Kontrakt, etwa Q1-23.",
        )
    if len(window.contracts) * (window.last_month - window.first_month + 1) > _MOST_CONTRACT_MONTHS:
        raise refusal(
            "This mean would take {contracts} contracts in each of {months} months, more than an "
            "exchange lists. Check the window's months of validity.",
            "Dieses Mittel nähme {contracts} Kontrakte in jedem von {months} Monaten, mehr als "
            "eine Börse notiert. Prüfen Sie die Monate der Gültigkeit im Zeitraum.",
            contracts=len(window.contracts),
            months=len(window.months),
        )
    if isinstance(window.sample, int) and window.sample > (window.until_day or 31):
        raise refusal(
            "sample={day} lies after the window, which ends on day {end}. Choose an earlier day.",
            "sample={day} liegt nach dem Zeitraum, der am {end}. endet. Wählen Sie einen "
            "früheren Tag.",
            day=window.sample,
            end=window.until_day,
        )
