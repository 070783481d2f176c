"""What the templates hold as shipped: published figures, or made-up prices that say so."""

import csv
import random
from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from importlib.resources import files

from ..core.calendar import Calendar
from ..core.periods import Period, first_day, last_day, month_number, month_of
from ..core.series import Series
from ..tables.reader import read_strands
from .clause import ClauseData
from .clause_form import ClauseForm
from .common import Origin
from .ewe_tables import EweTable
from .extract import every_row
from .prices import PriceRow, Prices
from .series_sheet import NamedSeries

_MADE_UP = Origin(
    "Erfundene Beispielpreise, keine Marktdaten. Die Ergebnisse sind keine veröffentlichten "
    "Indexwerte: bitte die Preise durch Ihre eigenen ersetzen.",
    caution=True,
)
_FROM_EWE = "Von EWE veröffentlichte Werte."
_RECONSTRUCTED = (
    "Die zwölf THE-Preise für Q3-22 und Q4-22 sind rekonstruiert: Unsere Kopie von EWEs Blatt "
    "druckt die Tabelle zweimal, und jedes Mal wiederholt eine der beiden Spalten Zellen der "
    "anderen."
)


def _published(*names: str) -> list[PriceRow]:
    texts = ((files(__package__) / "data" / f"{name}.csv").read_text("utf-8") for name in names)
    series = Series(
        [s for text in texts for s in read_strands(list(csv.reader(text.splitlines())))]
    )
    return every_row(series, series.unit).rows


def cegh() -> Prices:
    origin = Origin("Von der CEGH im Methodenblatt veröffentlichte Preise, 29.01. bis 27.02.2019.")
    return Prices(_published("cegh_2019")[::-1], origin, is_sample=True)


def ttf() -> Prices:
    origin = Origin(
        "Vom Versorger veröffentlichte Preise für die Lieferjahre 2014 bis 2019. Sie sind auf zwei "
        "Stellen gerundet gedruckt. Zwei seiner Mittel weichen innerhalb dieser Rundung ab."
    )
    return Prices(_published("ttf_2013_2018"), origin, is_sample=True)


def _made_up(
    first: int, last: int, contracts: Callable[[int], list[Period]], seed: int
) -> Iterator[PriceRow]:
    """A random walk around 20 EUR/MWh, on contracts that expire as real ones do."""
    calendar, walk = Calendar(), random.Random(seed)
    level = 20_000
    for month in range(first, last + 1):
        for day in calendar.exchange_days(first_day(month), last_day(month)):
            level += int((walk.random() - 0.5) * 900) + (20_000 - level) // 100
            for place, contract in enumerate(contracts(day)):
                if day <= calendar.expiry(contract):
                    yield PriceRow(
                        date.fromordinal(day), contract, Decimal(level - 400 * place) / 1000
                    )


def oegpi() -> Prices:
    def front_month(day: int) -> list[Period]:
        following = Period(month_of(day) + 1, 1)
        return [following if day <= Calendar().expiry(following) else following.later(1)]

    rows = _made_up(month_number(2014, 10), month_number(2017, 11), front_month, seed=2015)
    return Prices(list(rows), _MADE_UP, is_sample=True)


def tigas() -> Prices:
    def two_years(day: int) -> list[Period]:
        return [Period.around(month_of(day), 12).later(ahead) for ahead in (1, 2)]

    rows = _made_up(month_number(2020, 10), month_number(2023, 6), two_years, seed=2022)
    return Prices(list(rows), _MADE_UP, is_sample=True)


def ewe() -> dict[str, EweTable]:
    the = Origin(
        f"{_FROM_EWE} {_RECONSTRUCTED} Sie tragen ein *. Andere unsichere Zellen sind leer; sie "
        "gehen in kein Mittel ein.",
        caution=True,
    )
    eex = Origin(f"{_FROM_EWE} August und September 2021 fehlen in unserer Kopie des Blatts.")
    wpi = Origin(
        f"{_FROM_EWE} Quelle: Statistisches Bundesamt (Destatis). Dezember 2021 steht in unserer "
        "Kopie mit 95,00 und kann ein Lesefehler sein."
    )
    egix = Origin(
        f"{_FROM_EWE} März 2021 hat die EEX nachträglich von 1,7708 auf 1,7639 korrigiert."
    )
    reconstructed = frozenset(Period(month_number(2022, month), 3) for month in (7, 10))
    return {
        "THE": EweTable(_published("ewe_the", "ewe_the_other"), "ct/kWh", the, reconstructed),
        "EEX": EweTable(_published("ewe_eex"), "ct/kWh", eex),
        "WPI": EweTable(_published("ewe_wpi"), "2015=100", wpi),
        "EGIX": EweTable(_published("ewe_egix"), "ct/kWh", egix),
    }


def clause() -> ClauseData:
    settings = {
        "price": 10,
        "start": date(2022, 1, 1),
        "interval": 6,
        "chained": "verkettet",
        "round_price": 4,
    }
    common = {"additive": "Verhältnis", "window": "6-3-6"}
    terms = [
        {"name": "THE", "weight": 0.6, "contract": "Lieferzeitraum", "sample": "letzter", **common},
        {"name": "WPI", "weight": 0.4, **common},
    ]
    example = Origin(
        "Beispiel: EWEs Klausel für Fernwärme aus 100 % Erdgas. Der Ausgangspreis von 10 ct/kWh "
        "und die Rundung auf vier Stellen sind angenommen."
    )
    series = {
        "THE": NamedSeries(_published("ewe_the"), "ct/kWh", months=0),
        "WPI": NamedSeries(_published("ewe_wpi"), "2015=100", months=1),
    }
    origin = Origin(
        f"{_FROM_EWE} WPI: Statistisches Bundesamt (Destatis). {_RECONSTRUCTED}", caution=True
    )
    return ClauseData(
        ClauseForm(settings, terms, example), series, origin, date(2023, 1, 1), "28,34"
    )
