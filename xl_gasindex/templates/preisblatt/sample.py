"""The workbook as shipped: a made-up supplier, on published indices and statutory figures."""

from collections.abc import Iterator
from datetime import date

from .. import samples
from ..common import Origin
from ..series_sheet import NamedSeries, grid_of
from .content import COLUMNS, Claim, Content, Letterhead, Rows

_AS_OF = "19.12.2026"
CLOSING = "Haben Sie Fragen zu dieser Berechnung? Unser Kundenservice erläutert sie Ihnen gern."
_HEADINGS = [column.value.german for column in COLUMNS]
CUSTOMER_HEADINGS = ("Kunde", "Verbrauch (kWh)", "Leistung (kW)", "Zähler", "von", "bis")
_START, _FIRST_ADJUSTMENT = date(2021, 1, 1), date(2021, 10, 1)
_MADE_UP = "erfunden"
_VAT = (
    ("19", date(2007, 1, 1), None),
    ("16", date(2020, 7, 1), date(2020, 12, 31)),
    ("7", date(2022, 10, 1), date(2024, 3, 31)),
)
_CO2 = {2021: "25", 2022: "30", 2023: "30", 2024: "45", 2025: "55"}
_LEVY = {
    (2022, 10): "0,59",
    (2023, 7): "1,45",
    (2024, 1): "1,86",
    (2024, 7): "2,50",
    (2025, 1): "2,99",
    (2025, 7): "2,89",
    (2026, 1): "0",
}


def _row(name: str, formula: str = "", /, **cells: object) -> list[object]:
    named = {"Name": name, "Formel": formula, **cells}
    return [named.get(heading) for heading in _HEADINGS]


def _price(name: str, title: str, formula: str, unit: str, /, **cells: object) -> list[object]:
    return _row(name, formula, Bezeichnung=title, Einheit=unit, ab=_START, **cells)


def _statutory_rows() -> Iterator[list[object]]:
    """For Germany. Each CO2 price ends with its year, so that a later year is refused."""
    dated = f"Stand {_AS_OF}"
    yield [
        "Gesetzliche Werte für Deutschland, aus zweiter Hand und nicht mit dem Gesetzestext "
        "verglichen. Für 2026 gilt beim CO2-Preis ein Korridor von 55 bis 65 EUR/t: bitte Ihren "
        "Wert ergänzen."
    ]
    first: dict[str, object] = {"Bezeichnung": "Nationaler CO2-Preis", "Einheit": "EUR/t"}
    first |= {"Rolle": "Kosten", "Quelle": "§ 10 Abs. 2 BEHG"}
    for year, price in _CO2.items():
        days = {"ab": date(year, 1, 1), "bis": date(year, 12, 31)}
        yield _row("CO2", price, **days, **first, Bemerkung=dated)
        first = {}
    source = "Trading Hub Europe"
    title = "Gasspeicherumlage"
    yield _row("GSU", "0", Bezeichnung=title, Einheit="EUR/MWh", Rolle="Kosten", Quelle=source)
    for (year, month), levy in _LEVY.items():
        yield _row("GSU", levy, ab=date(year, month, 1), Bemerkung=dated)
    first = {"Bezeichnung": "Umsatzsteuer", "Quelle": "§§ 12, 28 UStG"}
    for rate, since, until in _VAT:
        yield _row("USt", rate, ab=since, bis=until, **first, Bemerkung=dated)
        first = {}


def _sheet() -> Rows:
    per_kwh = {"Menge": "Verbrauch"}
    ongoing = {"Anpassung": "laufend", "Rundung": 3, **per_kwh}
    gas = {"Einheit": "ct/kWh", "Rundung": 3, "Reihe": "EGIX", "Quelle": "EEX"}
    heat = {"Einheit": "2015=100", "Rundung": 1, "Reihe": "WPI", "Quelle": "Destatis, CC13-77"}
    base = "01/2021 bis 06/2021"
    wage = {"Bezeichnung": "Stundenlohn", "Einheit": "EUR/h", "Rolle": "Kosten"}
    return [
        _HEADINGS,
        _price(
            "AP",
            "Arbeitspreis",
            "6,90",
            "ct/kWh",
            Anpassung="vierteljährlich",
            Rundung=2,
            **per_kwh,
        ),
        _row("AP", "AP0 × (0,30 + 0,20 G/G0 + 0,10 L/L0 + 0,40 W/W0)", ab=_FIRST_ADJUSTMENT),
        _price("EP", "Emissionspreis", "0,224 × CO2 / 10", "ct/kWh", **ongoing),
        _price("UP", "Umlagepreis", "1,23 × GSU / 10", "ct/kWh", **ongoing),
        _price(
            "GP",
            "Grundpreis",
            "GP0 × (0,40 + 0,60 L/L0)",
            "EUR/kW/a",
            Anpassung="1.1.",
            Rundung=2,
            Menge="MAX(Leistung; 5)",
        ),
        _price("MP", "Messpreis", "96,00", "EUR/a", Anpassung="laufend", Menge="Zähler"),
        _row("AP0", "6,90", Einheit="ct/kWh"),
        _row("GP0", "38,50", Einheit="EUR/kW/a"),
        _row("G", Bezeichnung="Gaspreis EGIX", Zeitraum="6-3-3", Rolle="Brennstoff", **gas),
        _row("G0", Zeitraum=base, **gas),
        _row("W", Bezeichnung="Wärmepreisindex", Zeitraum="6-3-3", Rolle="Markt", **heat),
        _row("W0", Zeitraum=base, **heat),
        _row("L", "20,40", ab=_START, Quelle=_MADE_UP, **wage),
        _row("L", "20,80", ab=date(2022, 1, 1)),
        _row("L", "21,65", ab=date(2023, 1, 1)),
        _row("L0", "20,40", Einheit="EUR/h"),
        *_statutory_rows(),
    ]


def sample() -> Content:
    tables = samples.ewe()
    series = [
        grid_of(name, NamedSeries(tables[name].rows, tables[name].unit, months=1))
        for name in ("EGIX", "WPI")
    ]
    customers = [
        ("Kunde", "Verbrauch (kWh)", "Verbrauch Vorjahr (kWh)", *CUSTOMER_HEADINGS[2:], "AP0"),
        ("Beispiel Wohnung", 7200, 7900, 4, 1),
        ("Beispiel Einfamilienhaus", 18500, 20400, 12, 1),
        ("Beispiel Einzug im Mai", 3900, None, 6, 1, date(2022, 5, 1)),
        ("Beispiel Mehrfamilienhaus", 96000, 104000, 60, 2),
        ("Beispiel Schule", 310000, 342000, 210, 3, None, None, 6.4),
    ]
    return Content(
        _sheet(),
        Origin(
            "Beispiel. Erfunden sind der Versorger, seine Klausel, die Basispreise, der Lohn und "
            "die Kunden. Echt sind die Reihen EGIX und WPI sowie Umsatzsteuer, CO2-Preis und "
            f"Gasspeicherumlage (diese drei aus zweiter Hand, Stand {_AS_OF}).",
            caution=True,
        ),
        series,
        Origin(
            "Echte Werte, wie EWE sie veröffentlicht hat. EGIX: EEX. WPI: Statistisches Bundesamt "
            "(Destatis), CC13-77; Dezember 2021 steht in unserer Kopie mit 95,00 und kann ein "
            "Lesefehler sein."
        ),
        customers,
        Origin("Die Kunden „Beispiel“ sind erfunden.", caution=True),
        date(2023, 1, 1),
        (date(2022, 1, 1), date(2022, 12, 31)),
        Letterhead(
            "Stadtwerke Musterstadt GmbH",
            "Musterstraße 1 · 12345 Musterstadt",
            "Musterstadt, im Dezember 2022",
            CLOSING,
            " (§ 24 Abs. 4 AVBFernwärmeV)",
            "Muster: Versorger, Klausel, Basispreise und Lohn sind erfunden, die übrigen Werte "
            "echt.",
        ),
        [
            Claim("AP", date(2022, 1, 1), "7,58"),
            Claim("AP", date(2022, 7, 1), "12,14"),
            Claim("AP", date(2022, 10, 1), "13,22"),
            Claim("GP", date(2022, 1, 1), "38,95"),
        ],
    )
