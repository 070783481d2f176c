"""What a series is: its name, its unit, its frequency, and what is doubted about it."""

from datetime import date

import pytest
from support import refused

from xl_gasindex.core.table import Table
from xl_gasindex.tables.reader import read_strands

MONTHS = ["Apr 22", "Mai 22", "Jun 22"]
DAYS = ["01.02.2019", "04.02.2019", "05.02.2019"]


def table(*lines):
    return Table(read_strands([line.split(";") for text in lines for line in text.split("|")]))


def under(head, times=MONTHS, *, start=1, below=""):
    """The first column holds 1,5 throughout, the second 2,5, and so on."""
    values = ";".join(f"{start + n},5" for n in range(head.split("|")[-1].count(";")))
    return "|".join([head, *(f"{time};{values}" for time in times), below])


def values(series):
    return [float(entries[0][0].value) for _, _, entries in sorted(series.everything())]


def doubts(series):
    return " ".join(doubt.text.render("en") for doubt in series.doubts)


@pytest.mark.parametrize(
    ("line", "above", "below"),
    [
        ("Alle Preise in ct/kWh", "ct/kWh", "ct/kWh"),
        ("Einheit: Cent je kWh", "ct/kWh", "ct/kWh"),
        ("Quelle: EEX, Preise in ct/kWh (netto)", "ct/kWh", "ct/kWh"),
        ("Preise in ct/kWh (umgerechnet aus EUR/MWh)", "ct/kWh", "ct/kWh"),
        ("Preise in EUR/MWh, nicht in ct/kWh", "EUR/MWh", "EUR/MWh"),
        ("Einkauf der Stadtwerke (ct/kWh)", "ct/kWh", ""),
        ("Euros/hectolitre, including mineral oil tax", "EUR/hl", "EUR/hl"),
        ("Werte in RON/MWh", "RON/MWh", "RON/MWh"),
        ("Für ct/kWh durch 10 teilen", "", ""),
        ("Arbeitspreis bisher: 5,2 ct/kWh", "", ""),
        ("1 ct/kWh = 10 EUR/MWh", "", ""),
        ("Umrechnung in ct/kWh siehe Blatt 2", "", ""),
        ("Grundlage für den Arbeitspreis in ct/kWh", "", ""),
        ("Der Kunde zahlt in ct/kWh seinen Anteil", "", ""),
    ],
)
def test_a_unit_is_stated_and_not_just_mentioned(line, above, below):
    assert table(line, under("Datum;Preis", DAYS)).series().unit == above
    assert table(under("Datum;Preis", DAYS, below=line)).series().unit == below


def test_a_mention_that_could_be_the_unit_is_a_doubt():
    series = table(under("Datum;Preis", DAYS, below="Einkauf der Stadtwerke (ct/kWh)")).series()
    assert "If they are in ct/kWh" in doubts(series)
    assert not table(under("Datum;Preis", DAYS, below="Für ct/kWh durch 10 teilen")).series().doubts


def test_a_unit_column():
    once = table("Datum;Preis;Einheit|01.02.2019;1,5;ct/kWh|04.02.2019;1,5;")
    assert {strand.unit for strand in once.strands} == {"ct/kWh"}
    assert table("Datum;Preis;Einheit|01.02.2019;1,5;Taler/Fass").series().unit == "Taler/Fass"


def test_a_series_may_be_called_like_a_column_of_labels():
    both = table("Monat;Markt;Kosten|Apr 22;107,4;7,5|Mai 22;110,4;8,5")
    assert values(both.series("Markt")) == [107.4, 110.4]


def test_the_unit_in_a_caption_stays_with_its_series():
    both = table(under("EGIX (ct/kWh)|Monat;Wert"), under("Lohn|Monat;Wert", start=2))
    assert [both.series(name).unit for name in ("EGIX", "Lohn")] == ["ct/kWh", ""]
    both = table(under("Alle Preise in ct/kWh|THE|Monat;Wert"), under("TTF|Monat;Wert", start=2))
    assert [both.series(name).unit for name in ("THE", "TTF")] == ["ct/kWh", "ct/kWh"]


def test_a_heading_spans_no_further_than_the_one_above_it():
    both = table(under("Monat;WPI;Lohn|;2020=100;"))
    assert [both.series(name).unit for name in ("WPI", "Lohn")] == ["2020=100", ""]


@pytest.mark.parametrize(
    ("head", "value", "warns"),
    [
        ("Datum;Open;High;Low;Last;Settlement;Volume", 5.5, False),
        ("Date;Close;Adj Close", 1.5, False),
        ("Datum;Kurs;Gas", 2.5, True),
        ("Datum;Index;CEGH (EUR/MWh)", 2.5, True),
        ("Datum;Temperatur;Preis", 2.5, True),
        ("Datum;Preis;Menge Gas", 1.5, False),
        ("Datum;Preis;", 1.5, True),
        ("Datum;USt in %;Wert;Veränderung", 2.5, False),
    ],
)
def test_columns_that_settle_themselves(head, value, warns):
    series = table(under(head, DAYS)).series()
    assert (values(series)[0], "passed over" in doubts(series)) == (value, warns)


@pytest.mark.parametrize(
    ("head", "times"),
    [
        ("Datum;Erdgas;Heizöl", DAYS),
        ("Datum;THE (EUR/MWh);Strom", DAYS),
        ("Datum;Preis;Preis", DAYS),
        ("Monat;EGIX (EUR/MWh);WPI", MONTHS),
        ("Monat;Hoch- und Tiefbau;Erdgas", MONTHS),
        ("Monat;Lohn inkl. 19 % Zuschlag;Erdgas", MONTHS),
    ],
)
def test_other_columns_are_several_series(head, times):
    assert "several series" in refused(table(under(head, times)).series)


def test_a_heading_followed_by_blanks_belongs_to_all_its_columns():
    both = table(under("Monat;Erdgas;;Heizöl;"))
    assert "several series" in refused(both.series, "Erdgas")


@pytest.mark.parametrize(
    ("wanted", "value", "is_whole"),
    [
        ("GP19-353", 1.5, True),
        ("Fernwärme", 1.5, True),
        ("L", 2.5, True),
        ("Lohnindex", 2.5, True),
        ("Gas", 3.5, False),
        ("gas speicherumlage", 3.5, True),
    ],
)
def test_a_name_fits_whole_or_in_part(wanted, value, is_whole):
    pick = table(under("Monat;GP19-353 Fernwärme;Lohnindex (L);Gas Speicherumlage")).pick(wanted)
    assert (values(pick.series)[0], pick.is_whole) == (value, is_whole)


def test_a_title_names_only_values_without_a_name():
    assert table(under("WPI und VPI|Monat;Wert")).has("WPI")
    assert not table(under("WPI und VPI|Monat;VPI")).has("WPI")
    assert not table(under("WPI und VPI|Monat;VPI (2020=100)")).has("WPI, 2020=100")


def test_a_base_year_chooses_among_columns_of_one_name():
    both = table(under("Monat;VPI (2015=100);VPI (2020=100)"))
    picks = [both.pick("VPI", base_year=year) for year in (2015, 2020)]
    assert [values(pick.series)[0] for pick in picks] == [1.5, 2.5]
    assert picks[0].column != picks[1].column == both.pick("2020=100").column
    assert "more than one base year" in refused(both.series, "VPI")


@pytest.mark.parametrize(
    ("text", "months", "first"),
    [
        ("Quartal;L|IV/2019;1|I/2020;2", 3, "2019-10-01"),
        ("Quartal;L|01.10.2019;1|01.01.2020;2", 3, "2019-10-01"),
        ("Jahr;Quartal;L|2019;4;1|2020;1;2", 3, "2019-10-01"),
        ("Jahr;Q1;Q2|2019;1;2", 3, "2019-01-01"),
        ("Quartal;L|2/2019;1|3/2019;2", 3, "2019-04-01"),
        ("Quartal;L|01/2019;1|04/2019;2", 3, "2019-01-01"),
        ("Zeitraum;L|Okt-Dez 2019;1|Jan-Mrz 2020;2", 3, "2019-10-01"),
        ("Jahr;Quartal;L|2019.0;4.0;1|2020.0;1.0;2", 3, "2019-10-01"),
        ("Jahr;1;2;3;4;5;6;7;8;9;10;11;12|2019;;1,5;2,5", 1, "2019-02-01"),
        ("Jahr;I;II|2019;1;2", 3, "2019-01-01"),
        ("Jahr;Quartal;L|2019;I;1|;II;2", 3, "2019-01-01"),
        ("Jahr;I|2019;1|2020;2", 12, "2019-01-01"),
        (";2019;2020|CO2;1;2", 12, "2019-01-01"),
        ("2019;1|2020;2", 12, "2019-01-01"),
        ("Jahr;Lohn|2019;2050|2020;2080", 12, "2019-01-01"),
        ("Monat;L|Nov 19;1|Dez 19;2|Q4/2019;7|2019;7|Ø 19;7", 1, "2019-11-01"),
        ("Gasjahr;Monat;L|2019/20;Dezember;1|;Januar;2", 1, "2019-12-01"),
        ("Monat;L|Dezember 2019;1|Jan.201;2", 1, "2019-12-01"),
        ("Monat;Quartal;L|11/2019;Q4;1|12/2019;Q4;2", 1, "2019-11-01"),
    ],
)
def test_frequencies(text, months, first):
    series = table(text).series()
    found = series.period_months, date.fromordinal(series.days[0]).isoformat(), len(series.days)
    assert found == (months, first, 2)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2019;3;1,5|2019;4;1,5|2020;1;1,5", "months or quarters"),
        ("Jahr;Monat;L|2019;Dezember;1|;Januar;2", "has no year"),
        ("Jahr;Halbjahr;L|2019;1;1,5|2020;1;1,5", "half-year"),
        ("Monat;L|April;1|Mai;2", "has no year"),
        ("Verbraucherpreisindex 2020|Monat;Wert|April;1|Mai;2", "has no year"),
    ],
)
def test_periods_with_two_readings_are_refused(text, cause):
    assert cause in refused(table, text)


@pytest.mark.parametrize(
    ("text", "read", "is_doubted"),
    [
        ("Monat;L|Apr 22;3.412|Mai 22;3.475,50", [3412, 3475.5], False),
        ("Jahr;Apr|2021;985,5|2022;1.077", [985.5, 1077], False),
        ("Monat;L|Apr 22;20.152|Mai 22;19.827", [20.152, 19.827], False),
        ("Monat;L|Apr 22;20.152|Mai 22;19,8", [20.152, 19.8], True),
        ("Monat;L|Apr 22;985|Mai 22;1.077", [985, 1.077], True),
        ("Monat;L (EUR)|Apr 22;3.412|Mai 22;3.475", [3.412, 3.475], True),
        ("Monat;L;I|Apr 22;3.412;107,4|Mai 22;3.475;110,4", [3.412, 3.475], True),
    ],
)
def test_the_decimal_mark_is_settled_for_a_series(text, read, is_doubted):
    found = table(text)
    series = found.series("L" if found.has("L") else "")
    assert (values(series), "may mean" in doubts(series)) == (read, is_doubted)


def test_a_note_of_rebasing_concerns_the_windows_that_cross_it():
    series = table("Monat;L|Apr 22;1|Mai 22;2|Umbasierung auf 2020|Jun 22;3|Jul 22;4").series()
    april, may, june, july = series.days
    spans = (april, may), (may, june), (june, july)
    assert [len(series.doubts_within(*span)) for span in spans] == [0, 1, 0]


def test_a_zero_is_a_value_only_on_request():
    series = table("Monat;BU|Apr 22;0,57|Mai 22;0,00|Jun 22;").series()
    assert (values(series), values(series.with_zeros)) == ([0.57], [0.57, 0])
    assert not series.with_zeros.doubts


def test_a_zero_is_doubted_where_blanks_arrive_as_zeros():
    rows = [["Umlagen", 0.0], ["Monat", "BU"], ["Apr 22", 0.57], ["Mai 22", 0.0]]
    assert "0 in row 4" in doubts(Table(read_strands(rows)).series().with_zeros)
    assert not Table(read_strands(rows[1:])).series().with_zeros.doubts


def test_a_column_of_zeros_is_a_series():
    rows = [["Monat", "WPI", "BU"], ["Apr 22", 107.4, 0.0], ["Mai 22", 110.4, 0.0]]
    both = Table(read_strands(rows))
    assert (both.series().name, values(both.series("BU").with_zeros)) == ("WPI", [0, 0])
