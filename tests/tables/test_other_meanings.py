"""Words, dates and headings that give the values another meaning than the usual one."""

from datetime import date, datetime, timedelta
from decimal import Decimal

import pandas as pd
import pytest
from support import serial
from tables.typed import FEBRUARY, cells, daily, fm22, mean, outcome, refusal, weekdays

from xl_gasindex import api, udfs

MONTH_ENDS = ["28.04.2023", "31.05.2023", "30.06.2023", "31.07.2023", "31.08.2023", "29.09.2023"]


def spring(head, *rows):
    return "|".join([head, *(f"0{month}/2022;{row}" for month, row in enumerate(rows, 4))])


def the(head, *rows):
    table = cells(head, *(f"{day};{row}" for day in MONTH_ENDS for row in rows))
    return outcome(api.ewe_the, table, "H1/24")


def of_contract(table, contract):
    return outcome(api.gasindex_mean, table, "2019-03", "1-0-1", contract=contract, gaps="allow")


@pytest.mark.parametrize(
    ("heading", "old", "new"),
    [
        ("Preisart", "netto", "brutto"),
        ("Land", "AT", "DE"),
        ("Status", "Ist", "Soll"),
        ("", "Zone 1", "Zone 2"),
    ],
)
def test_a_label_that_changes_warns_in_the_windows_that_cross_it(heading, old, new):
    table = spring(f"Monat;{heading};Wert", f"{old};100", f"{old};102", f"{new};119")
    figure, warning = mean(table)
    assert figure == 107
    assert f"changes from '{old}' to '{new}'" in warning
    assert mean(table, "2022-06", "2-0-1") == (101, "")


@pytest.mark.parametrize(
    ("heading", "old", "new"),
    [
        ("Status", "endgültig", "vorläufig"),
        ("Quelle", "Destatis", "GENESIS"),
        ("Bearbeiter", "AB", "CD"),
        ("Geliefert", "ja", "nein"),
        ("Art", "Index", "INDEX"),
    ],
)
def test_a_label_about_the_entry_does_not_warn(heading, old, new):
    assert mean(spring(f"Monat;Wert;{heading}", f"100;{old}", f"102;{old}", f"119;{new}")) == (
        107,
        "",
    )


def test_weekdays_beside_the_dates_do_not_warn():
    assert fm22(daily("Tag;Datum;Preis", "{day:%a};{day};20")) == (100, "")


@pytest.mark.parametrize(
    "table",
    [
        "Monat;Wert;Bemerkung|04/2022;100;|05/2022;102;|06/2022;119;Prognose",
        "Monat;Wert;Bemerkung|04/2022;100;|05/2022;102;|06/2022;119;inkl. 19 % USt",
        "Monat;Wert|04/2022;100|05/2022;102|ab hier brutto|06/2022;119",
        "Monat;Wert|04/2022;100|05/2022;102|06/2022;119|Ab Juni 2022 Planwerte",
    ],
)
def test_words_that_set_values_apart_warn_of_those_values(table):
    figure, warning = mean(table)
    assert figure == 107
    assert "of values that count here" in warning
    assert mean(table, "2022-06", "2-0-1") == (101, "")


def test_a_forecast_for_a_year_warns_and_gives_way_to_that_year_s_values():
    rows = "|April;100;110;150|Mai;101;111;151|Juni;102;112;152"
    figure, warning = mean(f"Monat;2020;2021;2022 (Prognose){rows}")
    assert (figure, "'2022 (Prognose)'" in warning) == (151, True)
    assert mean(f"Monat;2020;2021;2022 (Prognose){rows}", "2021-07") == (111, "")
    figure, warning = mean(f"Monat;2021;2022;Plan 2022{rows}")
    assert (figure, "also holds Plan" in warning, "series=" in warning) == (111, True, False)


@pytest.mark.parametrize("heading", ["Settlement (Prognose)", "Zielpreis"])
def test_a_forecast_gives_way_to_a_daily_price(heading):
    figure, warning = fm22(daily(f"Datum;{heading};Schlusskurs", "{day};35,5;20"))
    assert (figure, f"also holds {heading}" in warning) == (100, True)


def test_a_gas_year_is_no_calendar_year():
    table = "|01.10.2021;1,1|01.10.2022;5,7"
    assert "No value for January 2022" in refusal(
        mean, f"Gasjahr;Umlage{table}", "2022-01", "aktuell"
    )
    for doubtful in (f"Jahr;Umlage{table}", "Gasjahr;Umlage|2021;1,1|2022;5,7"):
        assert "taken as calendar years" in mean(doubtful, "2022-01", "aktuell")[1]
    assert mean("Jahr;Umlage|31.12.2021;1|31.12.2022;5", "2022-01", "aktuell") == (5, "")


@pytest.mark.parametrize(
    ("heading", "words"),
    [("gültig ab", "1. April"), ("Bemerkung", "ab 01.04.{}"), ("Hinweis", "ab 1.4.")],
)
def test_a_yearly_value_that_starts_later_warns_before_its_start(heading, words):
    table = (
        f"Jahr;Entgelt;{heading}|2023;3300,5;{words.format(2023)}|2024;3500,5;{words.format(2024)}"
    )
    assert "If it starts later" in mean(table, "2024-01", "aktuell")[1]
    assert mean(table.replace("April", "Januar").replace("4.", "1."), "2024-01", "aktuell") == (
        3500.5,
        "",
    )


def test_spans_are_read_where_each_is_one_period():
    quarters = "von;bis;Preis|01.01.2024;31.03.2024;11|01.04.2024;30.06.2024;14"
    assert mean(quarters, "2024-07", "6-0-6") == (12.5, "")
    months = "Wert;Beginn;Ende|11,5;01.01.2024;31.01.2024|14,5;01.02.2024;29.02.2024"
    assert mean(months, "2024-03", "2-0-1") == (13, "")
    halves = "gültig von;gültig bis;Umlage|01.10.2023;31.03.2024;1,86|01.04.2024;30.09.2024;2,5"
    assert "a row for each month" in refusal(mean, halves, "2025-01", "12-0-12", gaps="allow")


def stacked(first, second):
    return (
        f"{first}|Monat;Wert|11/2023;150|12/2023;152||{second}|Monat;Wert|01/2024;120|02/2024;122"
    )


@pytest.mark.parametrize(
    ("first", "second", "cause"),
    [
        ("bis 2000 kWh", "bis 5000 kWh", "several series"),
        ("Stufe 3", "Stufe 4", "several series"),
        ("Tabelle 61241-0004", "Tabelle 61241-0006", "several series"),
    ],
)
def test_a_number_in_a_title_tells_series_apart(first, second, cause):
    assert cause in refusal(mean, stacked(first, second), "2024-03", "4-0-1")


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Lohnindex 2023", "Lohnindex 2024"),
        ("Lohnindex Seite 1", "Lohnindex Seite 2"),
        ("Lohn Dez 23", "Lohn Feb 24"),
        ("WPI 23", "WPI 24"),
    ],
)
def test_a_year_or_page_in_a_title_does_not(first, second):
    assert mean(stacked(first, second), "2024-03", "4-0-1") == (136, "")


def test_captions_below_the_tables_warn():
    table = "Monat;Wert|04/2022;200|Erdgas||Monat;Wert|04/2022;120|Fernwärme"
    assert "directly under one table" in mean(table, "2022-05", "1-0-1", series="Erdgas")[1]


@pytest.mark.parametrize(
    ("title", "warns"),
    [("Preisanpassung 2022", True), ("Vorjahreswerte für 2022", True), ("Lohnindex 2022", False)],
)
def test_the_year_of_a_purpose_may_not_be_that_of_the_months(title, warns):
    for table in ("Monat;Index|April;100|Mai;101|Juni;102", ";April;Mai;Juni|Index;100;101;102"):
        figure, warning = mean(f"{title}|{table}")
        assert (figure, "no year of their own" in warning) == (101, warns)


def test_numbers_up_to_four_may_count_quarters_or_half_years():
    rows = "|".join(f"{n}/{year};{year - 1923 + n}" for year in (2023, 2024) for n in (1, 2, 3, 4))
    assert mean(f"Qu.;Index|{rows}", "2024-02", "aktuell") == (102, "")
    assert "If they are quarters" in mean(f"Zeitraum;Index|{rows}", "2024-02", "aktuell")[1]
    assert mean(f"Monat;Index|{rows}", "2024-02", "aktuell") == (103, "")
    halves = "Halbjahr;Index|I/2024;105|II/2024;106"
    assert "half-year" in refusal(mean, halves, "2024-05", "aktuell")


@pytest.mark.parametrize("head", ["Datum;Gastag", "Handelstag;Erfüllungstag"])
def test_a_spot_price_is_for_its_day_of_delivery(head):
    days = [date(2024, 1, 29) + timedelta(n) for n in range(36)]
    rows = (f"{day - timedelta(1)};{day};{20 + n}" for n, day in enumerate(days))
    assert mean("|".join([f"{head};Preis", *rows]), "2024-03", "1-0-1", sample="daily") == (37, "")


def test_one_row_a_trading_day_stays_so_beside_a_day_of_delivery():
    table = daily("Datum;Gastag;Preis")
    for row in table[1:]:
        row.insert(1, str(date.fromisoformat(row[0]) + timedelta(1)))
    assert fm22(table) == (100, "")


def test_days_down_and_months_across():
    rows = (f"{day};30;{day if day < 30 else ''}" for day in range(1, 32))
    table = "|".join(["Gaspreise 2024|Tag;Januar;Februar", *rows])
    assert mean(table, "2024-03", "1-0-1", sample="daily") == (15, "")


@pytest.mark.parametrize("form", [str, pd.Timestamp, lambda t: serial(t.date()) + t.hour / 24])
def test_a_time_that_may_be_our_midnight_in_utc_warns(form):
    stamps = datetime(2024, 2, 29, 23), datetime(2024, 3, 31, 22)
    frame = pd.DataFrame({"Datum": map(form, stamps), "Wert": [100.5, 101.5]})
    assert "If that is UTC" in outcome(api.gasindex_mean, frame, "2024-04", "2-0-1")[1]
    frame["Datum"] = [form(stamp.replace(hour=18)) for stamp in stamps]
    assert outcome(api.gasindex_mean, frame, "2024-04", "2-0-1") == (101, "")


def test_the_quarters_of_a_business_year_in_pandas_keep_their_months():
    series = pd.Series([100.0, 102.0, 104.0], pd.period_range("2023-01", periods=3, freq="Q-SEP"))
    assert outcome(api.gasindex_mean, series, "2023-05", "aktuell") == (102, "")


@pytest.mark.parametrize(
    "heading", ["M+2", "2. Frontmonat", "Gasjahr 2019/20", "GY 20", "Cal 20-22"]
)
def test_a_column_that_names_another_product_warns(heading):
    figure, warning = fm22(daily(f"Datum;{heading}"))
    assert (figure, f"The table says '{heading}'" in warning) == (100, True)


@pytest.mark.parametrize("heading", ["M+1", "Frontmonat Gas", "1. Frontmonat", "M03-19"])
def test_a_column_that_names_the_product_does_not(heading):
    assert fm22(daily(f"Datum;{heading}")) == (100, "")


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("Laufzeit;Lieferbeginn", "Jahr;01.01.2020"),
        ("Produkt;Lieferbeginn", "THE Natural Gas Year Futures;01.01.2020"),
        ("Lieferung von;Lieferung bis", "01.01.2020;31.12.2020"),
    ],
)
def test_a_start_of_delivery_takes_its_length_from_beside_it(head, row):
    table = daily(f"Datum;{head};Preis", f"{{day}};{row};20")
    assert of_contract(table, "Cal-20") == (20, "")
    assert "no contract January 2020" in refusal(of_contract, table, "Jan-20")


def test_a_start_of_delivery_alone_warns_where_it_may_start_a_quarter():
    table = daily("Datum;Lieferbeginn;Preis", "{day};01.01.2020;20")
    assert "only the start of delivery" in of_contract(table, "Jan-20")[1]
    assert fm22(daily("Datum;Lieferbeginn;Preis", "{day};01.03.2019;20")) == (100, "")


def test_a_quarter_without_a_year_takes_one_that_is_printed():
    assert the(";2024;;2025;|Datum;Q1;Q2;Q1;Q2", "40;42;50;52") == (41, "")
    assert the("Datum;Produkt;Jahr;Preis", "Q1;2024;40", "Q2;2024;42", "Q1;2025;50") == (41, "")
    assert the("Datum;Produkt;Jahr;Preis", "Q1;2023;40", "Q2;2023;42") == (41, "")
    assert "nearest are Q1-25" in refusal(the, "Lieferjahr 2025|Datum;Q1;Q2", "50;52")
    assert "nearest are Q1-25" in refusal(
        the, "Lieferjahr 2025|Datum;Kontrakt;Preis", "Q1;5", "Q2;6"
    )


def test_a_helper_column_of_periods_is_no_contract():
    assert fm22(daily("Quartal;Handelstag;Kontrakt;Settlement", "Q1;{day};Mar-19;20")) == (100, "")
    assert mean(spring("Monat;WPI;für", "100;H2/2022", "101;H2/2022", "102;H2/2022")) == (101, "")


def test_a_pivot_table_prints_each_day_once():
    table = daily("Datum;Kontrakt;Preis", "{day};Apr-19;30|;Mar-19;20")
    assert fm22(table) == (100, "")
    table[5][0] = ""
    assert "is not a date" in refusal(fm22, table)


def test_a_centred_heading_belongs_to_its_own_columns():
    table = ";;Gas;;;WPI;|Monat;West;Ost;Bund;West;Ost;Bund|04/2022;200;201;202;120;121;122"
    for name, value in (("Gas, West", 200), ("Gas, Bund", 202), ("WPI, West", 120)):
        assert mean(table, "2022-05", "1-0-1", series=name) == (value, "")


def test_a_year_in_the_corner_dates_the_months_below():
    table = "2023;Gas;WPI|November;200;120|Dezember;201;121|2024;Gas;WPI|Januar;202;125"
    assert mean(table, "2024-02", "3-0-1", series="WPI") == (122, "")


def test_a_column_of_zeros_is_a_rival_where_zeros_count():
    table = [["Monat", "Bilanzierungsumlage", "Speicherumlage"], ["04/2022", 0.0, 1.5]]
    assert outcome(api.gasindex_mean, table, "2022-05", "1-0-1") == (1.5, "")
    _, warning = outcome(api.gasindex_mean, table, "2022-05", "1-0-1", zeros="keep")
    assert "also holds Bilanzierungsumlage" in warning


def test_columns_that_give_way_and_columns_that_do_not():
    earlier = spring("Monat;Index;Vorjahr", "130,5;120", "131;121", "131,5;122")
    assert mean(earlier) == (131, "")
    assert mean(earlier, series="Vorjahr") == (121, "")
    assert "an earlier time" in mean(spring("Monat;Index Vorjahr", "120", "121", "122"))[1]
    assert mean(spring("Monat;WPI;Ø 3 Monate", "120;", "121;", "122;121,0")) == (121, "")
    for head in ("Volumenpreis;Grundpreis", "Lohn (Veränderung nach TV-V);Gas"):
        assert "several series" in refusal(mean, spring(f"Monat;{head}", *["130,5;120,5"] * 3))
    assert mean(spring("Monat;Lohn (Veränderung);Lohn", *["3,5;120,5"] * 3)) == (120.5, "")


def test_a_name_that_fits_only_a_column_that_gives_way_warns():
    table = spring("Monat;WPI Vorjahr;Wärmepreisindex", *["100;130"] * 3)
    assert "only as a part of 'WPI Vorjahr'" in mean(table, series="WPI")[1]


def test_a_name_may_carry_its_base_year():
    table = spring("Monat;HVPI 2020;VPI (2020=100);VPI (2015=100)", *["130;120;140"] * 3)
    assert mean(table, series="VPI 2020") == (120, "")


@pytest.mark.parametrize(
    ("head", "warns"), [("Lohnindex;Erdgas (L)", True), ("Gas (G);Tarif (L)", False)]
)
def test_a_letter_in_brackets_may_be_no_symbol(head, warns):
    clause = cells(
        "Ausgangspreis;10|Gültig ab;01.04.2022|Verfahren;feste Basis",
        "Glied;Gewicht;Zeitraum;Basiswert|L;1;3-0-3;100",
    )
    table = cells(spring(f"Monat;{head}", *["130;150"] * 3))
    _, warning = outcome(api.gasindex_schedule, clause, table, "1.7.2022")
    assert ("only a part of the heading" in warning) == warns


@pytest.mark.parametrize("heading", ["Tabellenentgelt", "TV-V EG 9 Stufe 1", "Monatsbezug"])
def test_a_wage_with_a_point_warns(heading):
    assert "may mean 3412" in mean(spring(f"Monat;{heading}", "3.412", "3.412", "3.520"))[1]


@pytest.mark.parametrize(
    ("heading", "old", "new", "warns"),
    [
        ("Lohn", "3412,5", "3,52", True),
        ("Gaspreis", "3,1", "31", True),
        ("Umlage", "1,2", "0,1", False),
        ("Gaspreis", "20", "140", False),
    ],
)
def test_a_lasting_jump_warns(heading, old, new, warns):
    _, warning = mean(spring(f"Monat;{heading}", old, old, new, new), "2022-08", "4-0-1")
    assert (f"for May 2022 to {Decimal(new.replace(',', '.'))} for June" in warning) == warns


def test_a_lasting_jump_in_daily_prices_warns():
    table = daily("Datum;Preis")
    for row in table[9:]:
        row[1] = "200"
    assert "jump from 20 for 2019-02-12 to 200 for 2019-02-13" in fm22(table)[1]


@pytest.mark.parametrize(
    "title",
    [
        "Strom- und Fernwärmepreise",
        "Muster Power",
        "Umstellung von Heizöl",
        "Quelle: Strombörse",
    ],
)
def test_a_title_that_only_mentions_another_commodity_warns(title):
    figure, warning = fm22(daily(f"{title}||Datum;Preis"))
    assert (figure, "Check that it is the right table" in warning) == (100, True)


@pytest.mark.parametrize(
    "title", ["Strom", "Strom 2019", "Strompreise Österreich", "German Power Futures"]
)
def test_a_title_that_names_another_commodity_refuses(title):
    assert "holds power prices" in refusal(fm22, daily(f"{title}||Datum;Preis"))


def test_a_remark_on_one_row_does_not_say_what_the_series_is():
    table = daily("Datum;Preis;Kommentar", "{day};20;")
    table[3][2], table[4][2] = "TTF +3 %", "Strom teuer"
    assert fm22(table) == (100, "")


@pytest.mark.parametrize(
    ("last", "said"),
    [
        ("ab 06/2022;3", "Row 4 has a value"),
        ("Jnui 2022;3", "Row 4 has a value"),
        ("Q3/2022;3", "The series ends"),
    ],
)
def test_the_table_is_not_said_to_end_before_its_last_row(last, said):
    message = refusal(mean, f"Monat;Index|April 2022;1|Mai 2022;2|{last}")
    assert (said in message, "table ends" in message) == (True, False)


def test_no_series_is_advised_by_chance():
    message = refusal(the, "Datum;EEX F Q1;EEX F Q2;THE F Q1;THE F Q2", "120;110;40;42")
    assert ("EEX, THE" in message, "series=EEX" in message) == (True, False)


def with_zeros_for_blanks(text):
    rows = cells(text)
    width = max(map(len, rows))
    padded = ([*row, *[""] * (width - len(row))] for row in rows)
    return [
        [float(cell or 0) if not cell or cell.isdigit() else cell for cell in row] for row in padded
    ]


def test_titles_across_count_where_blanks_arrive_as_zeros():
    stacked = "Jahr;Jan;Feb|2023;100;104||Fernwärme|Jahr;Jan;Feb|2024;120;124"
    table = with_zeros_for_blanks(f"Erdgas|{stacked}")
    assert outcome(api.gasindex_mean, table, "2024-03", "2-0-1", series="Fernwärme") == (122, "")
    assert "series ends" in refusal(api.gasindex_mean, table, "2024-03", "2-0-1", series="Erdgas")
    rates = with_zeros_for_blanks("Jahr;Jan;Feb|Index|2024;110;114|Veränderung in %|2024;10;9")
    assert outcome(api.gasindex_mean, rates, "2024-03", "2-0-1") == (112, "")
    levy = with_zeros_for_blanks("Monat;Jan 24;Feb 24|Umlage;0;0|Gas;30;32")
    assert api.gasindex_mean(levy, "2024-03", "2-0-1", series="Umlage", zeros="keep") == 0


def test_the_corner_heads_the_dates_across():
    assert mean("Quartal;1/23;2/23;3/23;4/23|L;100;103;109;120", "2023-04") == (100, "")
    assert mean("Quartal;01.01.2023;01.04.2023|L;100;104", "2023-07", "6-0-6") == (102, "")
    assert mean(";Quartal|Jahr;1;2;3;4|2023;101;102;103;104", "2023-05", "aktuell") == (102, "")
    assert "half-year" in refusal(mean, "Halbjahr;1/23;2/23|L;100;103", "2023-02", "aktuell")
    assert "calendar years" in mean("Gasjahr;2023;2024|Umlage;1,5;2,5", "2024-02", "aktuell")[1]


@pytest.mark.parametrize(
    "table",
    [
        "Monat;Index (2015=100)|04/2022;150|05/2022;152|2021=100|06/2022;121",
        "Monat;Preis (EUR/MWh)|04/2022;150|05/2022;152|Preise in ct/kWh|06/2022;121",
        ";2015=100;2015=100;2021=100|Monat;Apr 22;Mai 22;Jun 22|WPI;150;152;121",
        "Monat;Apr 22;Mai 22;Jun 22|Preis;150;152;121|Einheit;EUR/MWh;EUR/MWh;CHF/MWh",
    ],
)
def test_another_unit_for_some_values_warns(table):
    assert "They are not converted" in mean(table)[1]
    assert mean(table, "2022-06", "2-0-1") == (151, "")


def test_january_after_december_of_one_year_warns():
    table = "Jahr;Monat;Index|2023;Nov;100|2023;Dez;101|2023;Jan;102"
    assert "January follows December" in mean(table, "2023-01", "aktuell")[1]


def test_a_dash_for_the_cents_settles_the_mark():
    assert mean(spring("Monat;Lohn", *["3.412,-"] * 3)) == (3412, "")


def test_a_subtitle_ends_at_the_next():
    table = ";Apr 22;Mai 22;Jun 22|Erdgas|Haushalte;100;103;109|Strom|Industrie;120;123;129"
    assert mean(table, series="Strom, Industrie") == (124, "")
    assert "no series" in refusal(mean, table, series="Erdgas, Industrie")


def test_columns_side_by_side_under_other_words_warn():
    table = "Monat;Index 1;;Monat;Index 2|04/2022;100;;06/2022;104|05/2022;102"
    assert "Index 1, Index 2 are read as one series" in mean(table)[1]
    assert mean(table.replace("Index 2", "Index 1")) == (102, "")


def test_a_levy_is_not_the_commodity_in_its_brackets():
    table = spring("Monat;Speicherumlage (Gas);Holz", *["150;100"] * 3)
    assert "no series 'Gas'" in refusal(mean, table, series="Gas")


@pytest.mark.parametrize(
    ("line", "warns"),
    [
        ("Liefermonat: April 2019", True),
        ("Lieferzeitraum: 01.01.2020 - 31.12.2020", True),
        ("Jahresband 2020", True),
        ("Liefermonat: März 2019", False),
        ("Stand: April 2019", False),
    ],
)
def test_a_delivery_that_a_title_or_note_names_is_held_against_the_contract(line, warns):
    for table in (daily(f"{line}||Datum;Preis"), daily("Datum;Preis", foot=f"|{line}")):
        figure, warning = fm22(table)
        assert (figure, "Check that it is the right table" in warning) == (100, warns)


def test_other_quotes_in_a_long_table():
    head = "Datum;Kontrakt;Preisart;Wert"
    assert "says 'Open'" in fm22(daily(head, "{day};Mar-19;Open;20"))[1]
    assert fm22(daily(head, "{day};Mar-19;Open;31|{day};Mar-19;Settlement;20")) == (100, "")


@pytest.mark.parametrize("heading", ["Preissteigerung", "Inflation", "Anstieg in v.H."])
def test_a_heading_of_growth_warns(heading):
    assert "rates or percentages" in mean(spring(f"Monat;{heading}", "3,1", "3,4", "2,9"))[1]


def test_a_month_s_mean_that_excel_dated_new_year_warns():
    days = weekdays(date(2019, 1, 2), date(2019, 1, 31))
    table = daily("Datum;Preis", foot="2019-01-01;25", days=days)
    assert "may be the month's mean" in outcome(api.oegpi_monat, table, "2019-02")[1]
    assert outcome(api.oegpi_monat, [table[0], table[-1], *table[1:-1]], "2019-02")[1] == ""


@pytest.mark.parametrize(
    "table", ["Monat;I|04/2022;100|05/2022;101|Juni;102", ";Apr 22;Mai 22;Jnui 22|I;100;101;102"]
)
def test_beside_numbers_that_are_not_read_no_table_is_said_to_end(table):
    assert "What is read of the series ends in May 2022" in refusal(mean, table)


def test_inspect_shows_numbers_among_names_and_headings():
    across = udfs.gasindex_inspect(
        cells("Reihe;Gewicht;Jan 24;Feb 24|Gas;0,4;100;101|Öl;0,6;120;121")
    )
    down = udfs.gasindex_inspect(cells("Monat;I;Basiswert;98,5|01/2024;100|02/2024;101"))
    assert [(rows[-1][0], rows[-1][11]) for rows in (across, down)] == [
        ("Not read", "B2:B3"),
        ("Not read", "D1"),
    ]


def scheduled(settings):
    clause = cells(
        settings,
        "Gültig ab;01.04.2022|Verfahren;feste Basis",
        "Glied;Gewicht;Zeitraum;Basiswert|I;1;3-0-3;100",
    )
    prices, warning = outcome(
        api.gasindex_schedule, clause, cells(spring("Monat;I", *["150"] * 3)), "1.7.2022"
    )
    return prices["Price"].iloc[-1], warning


def test_the_prices_among_a_clause_s_settings():
    assert scheduled("Ausgangspreis;10;ct/kWh|Obergrenze;120;EUR/MWh") == (12, "")
    assert scheduled("Ausgangspreis;10;laut Vertrag in ct/kWh|Obergrenze;12") == (12, "")
    assert "far below the starting price" in scheduled("Ausgangspreis;10|Obergrenze;0,2")[1]
    for settings in ("Ausgangspreis;1.200 EUR/a", "Ausgangspreis;985|Obergrenze;1.200"):
        assert "may mean 1200" in scheduled(settings)[1]
    assert "Give the percentage" in refusal(
        scheduled, "Ausgangspreis;10|Höchste Erhöhung in Prozent;5 ct/kWh"
    )


def test_a_year_in_an_index_s_name_may_be_its_base_year():
    table = stacked("Tariflohnindex 2006", "Tariflohnindex 2016")
    assert "2006=100 and, for some values, 2016=100" in mean(table, "2024-03", "4-0-1")[1]
    assert mean(table, "2024-03", "2-0-1") == (121, "")
    series = cells(spring("Monat;Index 2016", *["150"] * 3))
    for year, warns in (("2006", True), ("2016", False), ("", False)):
        clause = cells(
            "Ausgangspreis;10|Gültig ab;01.04.2022|Verfahren;feste Basis",
            f"Glied;Gewicht;Zeitraum;Basiswert;Basisjahr|I;1;3-0-3;100;{year}",
        )
        assert (
            "may be 2016=100" in outcome(api.gasindex_schedule, clause, series, "1.7.2022")[1]
        ) == warns


def across(corner, label, value):
    days = [str(day) for day in FEBRUARY]
    return [[corner, *days], [label, *[value] * len(days)]]


def test_the_corner_of_a_table_across_speaks_as_a_title_does():
    assert fm22(across("Preis in ct/kWh", "Mar-19", "2")) == (100, "")
    assert "holds power prices" in refusal(fm22, across("Strom", "Mar-19", "20"))
    assert "nearest are Cal-20" in refusal(fm22, across("Cal-20", "Preis", "20"))
    assert mean("ct/kWh;Apr 22;Mai 22|Gas;15;15||EUR/MWh;Jun 22;Jul 22|Gas;120;90") == (140, "")
    rates = "Veränderung in %;Apr 22;Mai 22;Jun 22|WPI;10;11;12"
    assert "rates or percentages" in mean(rates)[1]
    assert mean(f"Index;Apr 22;Mai 22;Jun 22|WPI;110;111;112||{rates}") == (111, "")


def test_only_the_front_month_is_picked_among_rolling_columns():
    assert "several series" in refusal(fm22, daily("Datum;Frontmonat +1;Frontjahr", "{day};20;30"))
    table = daily("Datum;M+1;Q+1", "{day};20;30")
    assert "several series" in refusal(api.oegpi_monat, table, "2019-03", contract="Q+1")


def test_the_front_year_is_not_one_contract_over_new_year():
    table = daily("Datum;Y+1", days=weekdays(date(2018, 12, 1), date(2019, 1, 31)))
    assert (
        "says 'Y+1'" in outcome(api.gasindex_mean, table, "2019-02", "2-0-1", contract="Cal-20")[1]
    )


def test_a_column_that_is_only_begun_is_no_column_of_means():
    rows = (f"{month:02}/2022;{'45' if month < 4 else ''};45" for month in range(1, 13))
    assert "several series" in refusal(mean, "|".join(["Monat;Ø Preis;Basispreis", *rows]))


def test_a_levy_of_zeros_stays_a_series_where_blanks_arrive_as_zeros():
    table = with_zeros_for_blanks(
        "Umlagen|Reihe;Jan 24;Feb 24|Bilanzierungsumlage;0;0|Speicherumlage;2;2"
    )
    assert "several series" in refusal(api.gasindex_mean, table, "2024-03", "2-0-1", zeros="keep")


def test_a_day_below_its_first_contract_is_not_filled_down():
    assert "no contract March 2019" in refusal(
        fm22, daily("Datum;Kontrakt;Preis", ";Mar-19;20|{day};Apr-19;30")
    )


def test_a_contract_under_name_counts_with_its_hub():
    assert "nearest are April 2019" in refusal(
        fm22, daily("Datum;Name;Preis", "{day};CEGH April 2019;20")
    )


def test_dates_of_publication_alone_warn():
    assert (
        "add a column Monat"
        in mean("veröffentlicht am;Index|14.04.2022;1|14.05.2022;2|14.06.2022;3")[1]
    )


def test_the_year_of_trading_above_quarters_is_not_that_of_delivery():
    assert the(";2023;|Datum;THE F Q1;THE F Q2", "40;42") == (41, "")


def test_the_year_before_alone_beside_words():
    assert mean(spring("Monat;Index Vorjahr;Quelle", *["120;Destatis"] * 3))[0] == 120


def test_a_unit_at_the_start_of_a_setting_s_note_counts():
    assert scheduled("Ausgangspreis;10;ct/kWh netto|Obergrenze;120;EUR/MWh zzgl. USt") == (12, "")
    assert "Give a price" in refusal(scheduled, "Ausgangspreis;10|Obergrenze;20;%")
    assert scheduled("Ausgangspreis;10|Höchste Erhöhung in Prozent;20;%") == (12, "")
