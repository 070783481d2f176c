"""Tables as clerks keep them, from their cells to the figure and its warnings."""

from datetime import date, timedelta
from decimal import Decimal

import pytest
from tables.typed import SPRING, cells, daily, fm22, mean, outcome, weekdays

from xl_gasindex import GasIndexError, api, udfs


@pytest.mark.parametrize(
    "line",
    [
        "Tabelle 1 ct/kWh",
        "Anlage 2 Börsenpreise ct/kWh",
        "Blatt 2 von 3 - ct/kWh",
        "CEGH FM 22 ct/kWh",
        "Stand: 25.02.2019;ct/kWh",
        "Maßeinheit: Cent pro kWh (Hs)",
    ],
)
def test_a_number_that_counts_something_is_no_amount(line):
    assert fm22(daily(f"{line}|Datum;Preis", "{day};2")) == (100, "")
    assert fm22(daily("Datum;Preis", "{day};2", line)) == (100, "")


@pytest.mark.parametrize("means", ["Mittel 2019;2", "Ø 2019;2", "2019;2"])
def test_a_note_states_the_unit_though_a_row_of_means_follows(means):
    assert fm22(daily("Datum;Preis", "{day};2", f"Preise in ct/kWh|{means}")) == (100, "")


@pytest.mark.parametrize(
    "line",
    [
        "Arbeitspreis (ct/kWh);5,2",
        "Aufschlag in ct/kWh;0,5",
        "ct/kWh = Wert : 10",
        "Ergebnis in ct/kWh",
    ],
)
def test_the_unit_of_another_figure_is_not_that_of_the_table(line):
    assert fm22(daily(f"{line}|Datum;Preis"))[0] == 100
    assert fm22(daily("Datum;Preis", foot=line))[0] == 100


@pytest.mark.parametrize(
    "title",
    [
        "Grundpreis in EUR/Monat",
        "Rechnung in CHF",
        "Netzentgelt in EUR/kW",
        "Bis 2018 in ct/kWh",
        "Bis 31.12.2018 in ct/kWh",
        "Vor Januar 2019 in ct/kWh",
    ],
)
def test_a_title_about_a_charge_or_an_earlier_time_gives_daily_prices_no_unit(title):
    figure, warning = fm22(daily(f"{title}|Datum;Preis"))
    assert figure == 100
    assert f"'{title}' is not taken to state it" in warning


@pytest.mark.parametrize("title", ["Umlage in ct/kWh", "Arbeitspreis in ct/kWh"])
def test_a_charge_s_price_of_energy_over_daily_prices_is_taken_with_a_warning(title):
    figure, warning = fm22(daily(f"{title}|Datum;Preis", "{day};2"))
    assert figure == 100
    assert f"because of '{title}'" in warning
    assert mean(f"{title}|Monat;Wert|04/2022;1|05/2022;2|06/2022;3") == (2, "")


def test_a_unit_until_a_year_is_doubted_only_after_it():
    table = "Bis 2021 in ct/kWh|Monat;Wert|11/2021;2|12/2021;4|01/2022;30"
    assert mean(table, "2022-01", "2-0-1") == (3, "")
    assert "because of 'Bis 2021 in ct/kWh'" in mean(table, "2022-02", "2-0-1")[1]


def test_cents_that_look_like_euros_warn_but_not_in_the_crisis():
    figure, warning = fm22(daily("Preise in ct/kWh|Datum;Preis"))
    assert figure == 1000
    assert "look like EUR/MWh" in warning
    august = daily("Datum;ct/kWh", days=weekdays(date(2022, 8, 1), date(2022, 8, 22)))
    assert outcome(api.cegh_fm22, august, "2022-09", 200) == (100, "")


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("Date;Price;Currency;Unit", "{day};0,02;EUR;kWh"),
        ("Jahr;Monat;Tag;Preis", "2019;2;{day.day};20"),
        ("Datum;Kontrakt;Preis", "{day};M+1;20"),
        ("Datum;Preis;Preis Vorjahr", "{day};20;17,5"),
        ("Daten zur Änderung des Arbeitspreises|Datum;Preis", "{day};20"),
        ("Frontmonat und Frontjahr|Datum;Preis", "{day};20"),
    ],
)
def test_daily_tables(head, row):
    assert fm22(daily(head, row)) == (100, "")


@pytest.mark.parametrize(
    ("head", "word"),
    [
        ("Datum;Y+1", "Y+1"),
        ("CEGH Frontjahr|Datum;Preis", "Frontjahr"),
        ("Datum;Henry Hub", "Henry Hub"),
        ("Title Transfer Facility|Datum;Preis", "TTF"),
    ],
)
def test_another_product_or_hub_warns(head, word):
    figure, warning = fm22(daily(head))
    assert figure == 100
    assert word in warning


@pytest.mark.parametrize(
    "head", ["Datum;THE 2023", "Jahresfuture 2023|Datum;Preis", "Einkauf für Cal-23|Datum;Preis"]
)
def test_a_table_that_names_another_year_of_delivery_warns(head):
    table = daily(head, days=weekdays(date(2022, 9, 1), date(2022, 9, 30)))
    arguments = api.gasindex_mean, table, "2023-01", "1-3-12"
    assert outcome(*arguments, contract="Cal-23") == (20, "")
    assert "taken as those of Cal-24" in outcome(*arguments, contract="Cal-24")[1]


def test_a_column_of_years_that_differs_from_the_dates_warns():
    september = weekdays(date(2022, 9, 1), date(2022, 9, 30))
    for year, warns in ((2022, False), (2023, True)):
        table = daily("Jahr;Datum;Preis", f"{year};{{day}};20", days=september)
        figure, warning = outcome(api.gasindex_mean, table, "2023-01", "1-3-12", contract="Cal-24")
        assert figure == 20
        assert ("Column A says 2023" in warning) is warns


@pytest.mark.parametrize(
    ("table", "warns"),
    [
        ("Gaswirtschaftsjahr 2022|Monat;Wert|Okt;1|Nov;2|Dez;3", True),
        ("Gasjahr;Monat;Wert|2022;Okt;1|2022;Nov;2|2022;Dez;3", True),
        ("Geschäftsjahr 2022|;Okt;Nov;Dez|Wert;1;2;3", True),
        ("Gasjahr;Okt;Nov;Dez|2022;1;2;3", True),
        ("Geschäftsjahr 2022|Monat;Wert|Jan;9|Okt;1|Nov;2|Dez;3", False),
        ("Gasjahr 2022/23|Monat;Wert|Okt;1|Nov;2|Dez;3|Jan;9", False),
        ("Gasjahr 2023|Monat;Wert|10/2022;1|11/2022;2|12/2022;3", False),
        ("Gasjahr;Monat;Wert|2023;10/2022;1|2023;11/2022;2|2023;12/2022;3", False),
    ],
)
def test_months_under_a_business_year_warn_unless_their_calendar_year_shows(table, warns):
    figure, warning = mean(table, "2023-01")
    assert figure == 2
    assert ("taken as the calendar year" in warning) if warns else not warning


def test_a_spot_price_is_for_its_day_of_delivery():
    days = [date(2023, 2, 27) + timedelta(n) for n in range(35)]
    traded = [day - timedelta({0: 3, 6: 2}.get(day.weekday(), 1)) for day in days]
    prices = [100 + day.day if day.month == 3 else 90 for day in days]
    table = [["Handelstag", "Liefertag", "Preis"], *zip(traded, days, prices, strict=True)]
    assert outcome(api.gasindex_mean, table, "2023-04", "1-0-1", sample="daily") == (116, "")


@pytest.mark.parametrize(
    "text",
    [
        "Monat;WPI|04.22;107,4|05.22;110,4|06.22;114",
        "Mois;Indice|avril 2022;107,4|mai 2022;110,4|juin 2022;114|août 2022;120",
        "Mese;Indice|aprile 2022;107,4|maggio 2022;110,4|giugno 2022;114",
        "Zeitraum;L|01.01.2022 - 31.03.2022;100|01.04.2022 - 30.06.2022;110,6",
        "Quartal;2021;2022|1;90;100|2;91;110,6|3;92;111|4;93;112",
        "Year;Qtr;L|2022;1;100|2022;2;110,6",
        "Quartal;L;veröffentlicht|Q1/22;100;15.05.2022|Q2/22;110,6;15.08.2022",
        "Monat;WPI;Basis|04/2022;107,4;2015|05/2022;110,4;2015|06/2022;114;2015",
        f"Monat;WPI;Info|{SPRING};korrigiert im August 2022",
    ],
)
def test_tables_by_period(text):
    assert mean(text) == (Decimal("110.6"), "")


def test_the_day_of_release_does_not_date_a_yearly_value():
    table = "Jahr;L;Stand|2021;100;15.01.2022|2022;110;15.01.2023"
    assert mean(table, "2022-01", "aktuell") == (110, "")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Monat;WPI|04/2022;107,4|05/2022;-110,4|06/2022;114", "Check its sign"),
        (f"Monat;WPI;Anmerkung|{SPRING};Basiswechsel im Juni 2022", "rebasing"),
        (f"HICP, y/y|Monat;Wert|{SPRING}", "rates"),
        ("Monat;Lohn|04/2022;3.412|05/2022;3.412|06/2022;3.475", "may mean 3412"),
        ("Monat;EUR/1000 l|04/2022;1.077|05/2022;1.276|06/2022;1.301", "may mean 1077"),
    ],
)
def test_doubtful_monthly_tables_warn(text, words):
    assert words in mean(text)[1]


@pytest.mark.parametrize(
    ("text", "valid_from", "window", "options", "words"),
    [
        ("Halbjahr;L|1/2022;100|2/2022;110,6", "2022-03", "2-0-2", {}, "half-year"),
        ("Reihe;Code;Apr;Mai|WPI;2020;107,4;110,4", "2020-06", "2-0-2", {}, "no year"),
        (f"Monat;Energie ohne HEL|{SPRING}", "2022-07", "3-0-3", {"series": "HEL"}, "no series"),
    ],
)
def test_what_only_looks_like_the_series_is_refused(text, valid_from, window, options, words):
    with pytest.raises(GasIndexError, match=words):
        mean(text, valid_from, window, **options)


def test_the_heat_price_index_may_be_called_a_consumer_price_index():
    months = [f"{month:02}/2022;100" for month in range(4, 10)]
    table = cells("Monat;Verbraucherpreisindex: Wärmepreisindex", *months)
    assert outcome(api.ewe_wpi, table, "H1/23") == (100, "")


def quarters(*numbers):
    """Q2-23 is at 22, and so on."""
    days = weekdays(date(2022, 9, 1), date(2023, 9, 30))
    rows = [
        [day, f"Q{n}-23", 20 + n] for n in numbers for day in days if day < date(2023, 3 * n - 2, 1)
    ]
    return [["Datum", "Kontrakt", "CEGH"], *rows]


@pytest.mark.parametrize(
    ("typed", "number"), [("04/23", 2), ("04/23", 4), ("02/23", 1), ("02/23", 2)]
)
def test_a_month_or_quarter_is_the_one_that_has_prices(typed, number):
    figure, warning = outcome(api.oegpi_quartal, quarters(number), typed)
    assert figure == 20 + number
    assert f"taken as Q{number}/23" in warning


@pytest.mark.parametrize("numbers", [(2, 4), (3,)])
def test_a_month_or_quarter_is_refused_if_both_or_neither_have_prices(numbers):
    with pytest.raises(GasIndexError, match="Q4/23 or Q2/23"):
        api.oegpi_quartal(quarters(*numbers), "04/23")


def test_inspect_shows_contradictions_and_names_each_row_left_out():
    table = cells("Monat;WPI", SPRING, "06/2022;115|Junni 2022;116|Summe;500")
    _, series, unread = udfs.gasindex_inspect(table)
    assert series[-1] == "Another value for the same date in row 5."
    assert unread[1] == "Junni 2022, Summe"
