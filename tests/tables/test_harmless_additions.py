"""What clerks and exports put around the values changes no figure, and gives no warning."""

import pytest
from tables.typed import cells, daily, fm22, mean, outcome

from xl_gasindex import api

MONTHS = "04/2022;100,5|05/2022;101|06/2022;101,5"


def beside(heading, *words):
    rows = zip(MONTHS.split("|"), words * 3, strict=False)
    return "|".join([f"Monat;Index;{heading}", *(f"{row};{word}" for row, word in rows)])


@pytest.mark.parametrize("month", ["Abrechnungsmonat", "gültig ab", "Zeilenbeschriftungen"])
@pytest.mark.parametrize("other", ["veröffentlicht am", "Published", "Stand"])
def test_a_date_of_publication_is_not_the_month(month, other):
    rows = (f"01.0{n}.2022;{100 + n};14.0{n + 1}.2022" for n in range(3, 7))
    assert mean("|".join([f"{month};Index;{other}", *rows])) == (105, "")


def test_days_of_download_beside_one_month_are_its_trading_days():
    assert fm22(daily("Abrufdatum;Fällig;Preis", "{day};01.03.2019;20")) == (100, "")


@pytest.mark.parametrize(
    "title",
    [
        "Zeitraum;01.02.2019;22.02.2019",
        "Von;01.02.2019;Bis;22.02.2019",
        "Stand;15.04.2019;Version;1,2",
        "Preise zzgl. CO2-Preis",
        "Base Load",
        "Fernwärme Musterstadt GmbH",
        "Strom- und Gasversorgung Musterstadt",
        "Kurse und Veränderungen",
        "Controlling / Planung",
        "Gaswirtschaftsjahr 2018/19",
    ],
)
def test_titles_over_daily_prices(title):
    assert fm22(daily(f"{title}||Datum;Preis")) == (100, "")
    assert fm22(daily(f"{title}||Datum;Preis;Lieferstunden", "{day};20;743")) == (100, "")


@pytest.mark.parametrize(
    "note",
    [
        "This is not a forecast or investment advice.",
        "Planwerte siehe Blatt Plan",
        "Wird der Index umbasiert, tritt der Nachfolger an seine Stelle.",
        "Bei einer Umbasierung wird der Basiswert entsprechend umgerechnet.",
        "Der Arbeitspreis wird in ct/kWh angegeben.",
    ],
)
def test_notes_under_an_index(note):
    assert mean(f"Monat;Index|{MONTHS}||{note}") == (101, "")


@pytest.mark.parametrize(
    ("heading", "words"),
    [
        ("Stand;Bearbeiter", ("15.07.2022;AB", "15.07.2022;CD")),
        ("Herkunft", ("Website", "Newsletter")),
        ("Trend", ("steigend", "fallend")),
        ("Geprüft", ("x", "")),
        *((heading, (1, 2, 3)) for heading in ("#", "Zeile", "Monat Nr.")),
        *((heading, ("0,4", "1,1")) for heading in ("pct_change", "+/-", "Teuerung", "ggü. VJ")),
    ],
)
def test_columns_beside_an_index(heading, words):
    assert mean(beside(heading, *words)) == (101, "")


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("Datum;Schluss;Tageshoch;Tagestief", "{day};20;21,5;19,5"),
        ("Datum;Öffnen;Schließen*;Berichtigter Kurs**", "{day};21,5;20;19,5"),
        ("Datum;Settlement;EUR/USD", "{day};20;1,25"),
        ("Datum;Preis;lfd. Mittelwert", "{day};20;19,5"),
        ("Datum;M+2;M+1;Q+1", "{day};21;20;22"),
        ("Datum;Preis;Handelsmonat;Gasjahr", "{day};20;Februar;2018/19"),
        ("Datum;Kontrakt;Preis;Halbjahr", "{day};Mar-19;20;1. HJ 2019"),
        ("Kursdatum;Preis;Monat", "{day};20;2"),
        ("Bemerkung;Notiert;Preis;Open", "ruhig;{day};20;21,5"),
        ("Datum;Frontmonat", "{day};20"),
        ("Datum;Preis;von;bis", "{day};20;01.02.2019;28.02.2019"),
        ("Datum;Kurs;Kontrakte;Handelstag Nr.", "{day};20;250;{day.day}"),
        ("Trading Day;Future;Settlement", "{day};Apr/19;30|{day};Mar/19;20"),
        ("Datum;Name;Preis", "{day};Apr-19;30|{day};Mar-19;20"),
    ],
)
def test_columns_beside_daily_prices(head, row):
    assert fm22(daily(head, row)) == (100, "")


def test_a_contract_under_name_is_still_picked_by_series():
    table = daily("Datum;Name;Preis", "{day};Apr-19;30|{day};Mar-19;20")
    assert api.gasindex_mean(table, "2019-03", "1-0-1", series="Apr-19", gaps="allow") == 30


@pytest.mark.parametrize("title", ["Index (Fortsetzung)", "noch: Index", "Übertrag"])
def test_a_title_that_continues_the_table(title):
    assert mean(f"Index|Monat;Wert|04/2022;100||{title}|Monat;Wert|05/2022;101|06/2022;102") == (
        101,
        "",
    )


def scheduled(term, base, table):
    clause = cells(
        "Ausgangspreis;10|Gültig ab;01.04.2022|Verfahren;feste Basis",
        f"Glied;Gewicht;Zeitraum;Basiswert|{term};1;3-0-3;{base}",
    )
    prices, warning = outcome(api.gasindex_schedule, clause, cells(table), "1.7.2022")
    return prices["Price"].iloc[-1], warning


@pytest.mark.parametrize(
    ("term", "heading"),
    [("GP-X008", "GP-X008 Güter"), ("L", "L - Lohn"), ("L", "L = Lohn"), ("IG", "IG [Punkte]")],
)
def test_a_term_that_is_the_heading_s_symbol(term, heading):
    assert scheduled(term, 101, beside("Holz", 90).replace("Index", heading)) == (10, "")


def test_the_crisis_in_a_monthly_gas_price_without_a_unit():
    assert scheduled("EGIX", "10,1", f"Monat;EGIX|{MONTHS}") == (100, "")
    assert "more than 8 times" in scheduled("Lohn", "10,1", f"Monat;Lohn|{MONTHS}")[1]


def test_a_tax_rate_is_a_percentage():
    assert mean("Monat;Umsatzsteuer in %|03/2024;7|04/2024;19", "2024-04", "aktuell") == (19, "")
