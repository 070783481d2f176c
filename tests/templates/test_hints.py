"""Nothing that a user types, or deletes, is ignored without a hint."""

from datetime import date

import openpyxl
import pytest
from editing import copied_down
from support import WORKBOOKS, stored

from xl_gasindex.files.addresses import Area, address


def area_of(name, defined):
    names = openpyxl.load_workbook(WORKBOOKS / f"{name}.xlsx", read_only=True).defined_names
    ((title, reference),) = names[defined].destinations
    return title, Area.parse(reference)


@pytest.mark.parametrize(
    ("name", "defined", "beside_results"),
    [
        ("cegh_fm22", "Preise", "Index!A7"),
        ("oegpi", "Preise", "Index!A8"),
        ("tigas", "Preise", "Index!A8"),
        ("ttf", "Preise", "Index!A6"),
        ("ewe", "Tabelle_THE", "Preisanpassung!A10"),
        ("ewe", "Tabelle_EGIX", "Preisanpassung!A10"),
        ("preisgleitklausel", "Reihen", "Verlauf!A9"),
        ("preisgleitklausel", "Reihen", "Kunden!A6"),
    ],
)
def test_a_row_past_the_end_of_a_range(after, name, defined, beside_results):
    assert beside_results not in stored(WORKBOOKS / f"{name}.xlsx")
    title, area = area_of(name, defined)
    shown = after(name, {f"{title}!B{area.bottom + 1}": 20})
    hint = f"Blatt {title}: Was unter Zeile {area.bottom} steht, wird nicht gelesen."
    assert hint in shown[beside_results]
    assert any(hint in str(value) for key, value in shown.items() if key.startswith(title))


def test_a_series_beside_the_range(after):
    _, area = area_of("preisgleitklausel", "Reihen")
    shown = after("preisgleitklausel", {f"Reihen!{address(9, area.right + 1)}": 20})
    assert "rechts neben dem gelben Bereich" in shown["Verlauf!A9"]


def test_a_term_below_the_clause(after):
    _, area = area_of("preisgleitklausel", "Klausel")
    shown = after("preisgleitklausel", {f"Klausel!A{area.bottom + 1}": "CO2"})
    assert "Ein Glied unter der gelben Tabelle" in shown["Verlauf!A9"]


@pytest.mark.parametrize("unit", [None, "Cent"])
def test_without_a_unit_there_are_no_costs(after, unit):
    shown = after("preisgleitklausel", {"Kunden!B3": unit})
    assert "Einheit des Preises fehlt" in shown["Kunden!A6"]
    assert shown["Kunden!F9"] == 28.3456 and not {"Kunden!H9", "Kunden!J9"} & set(shown)


@pytest.mark.parametrize("rate", [None, 0.19, "neunzehn"])
def test_without_vat_there_is_no_gross(after, rate):
    shown = after("preisgleitklausel", {"Kunden!B4": rate})
    assert "Umsatzsteuer fehlt" in shown["Kunden!A6"]
    assert shown["Kunden!H9"] == pytest.approx(2507.65) and "Kunden!J9" not in shown


def test_a_vat_of_0_is_taken(after):
    shown = after("preisgleitklausel", {"Kunden!B4": 0})
    assert "Kunden!A6" not in shown and shown["Kunden!J9"] == pytest.approx(2507.65)


def test_250_customers_need_no_formula_to_be_copied(after):
    cells = {f"Kunden!B{row}": 100 * row for row in range(12, 259)}
    own = {"Kunden!B100": 120000, "Kunden!C100": 1800, "Kunden!D100": 9.5, "Kunden!C200": "viel"}
    shown = after("preisgleitklausel", cells | own)
    assert "Kunden!A6" not in shown
    for row in set(range(12, 259)) - {100, 200}:
        assert shown[f"Kunden!H{row}"] == pytest.approx(row * 28.3456, abs=0.0051)
    assert [shown[f"Kunden!{c}100"] for c in "EFGHIJKL"] == [
        shown[f"Kunden!{c}11"] for c in "EFGHIJKL"
    ]
    assert shown["Kunden!M200"] == "Text statt Zahl" and "Kunden!H200" not in shown


@pytest.mark.parametrize(("row", "hint"), [(259, "Nur die ersten 250"), (9000, "zu lang")])
def test_more_customers_than_there_is_room_for(after, row, hint):
    assert hint in after("preisgleitklausel", {f"Kunden!B{row}": 1000})["Kunden!A6"]


@pytest.mark.parametrize(
    ("name", "cell", "hint", "field"),
    [
        ("preisblatt", "Preise!B3", "Preise!A6", "„Stichtag“"),
        ("preisblatt", "Preise!B3", "Gründe!A4", "„Stichtag“"),
        ("preisblatt", "Rechnungen!B3", "Rechnungen!A6", "„Abrechnung vom“"),
        ("preisblatt", "Rechnungen!B4", "Prüfung!A23", "„bis zum“"),
        ("preisgleitklausel", "Verlauf!B3", "Verlauf!A9", "„Verlauf bis“"),
        ("ewe", "Preisanpassung!B4", "Preisanpassung!E16", "„Anpassung zum“"),
        ("ewe", "Preisanpassung!B5", "Preisanpassung!A26", "„Bisheriger Preis“"),
    ],
)
def test_an_emptied_field_is_called_as_on_the_sheet(after, name, cell, hint, field):
    said = after(name, {cell: None})[hint]
    assert field in said and "Argument" not in said


def test_what_the_check_remarks_stands_beside_its_verdict(after):
    falling = {"Reihen!B26": 1, "Reihen!B25": 1, "Prüfung!B7": date(2023, 1, 1)}
    rate = after("preisblatt", falling)["Preise!I9"]
    shown = after("preisblatt", falling | {"Prüfung!C7": f"{-rate:.1f} %".replace(".", ",")})
    assert rate < 0 and "Minus" in shown["Prüfung!F7"]


def test_a_month_below_the_formulas(after):
    month = {"Index!A100": date(2019, 3, 1)}
    assert "Nicht jede ausgefüllte Zeile hat" in after("cegh_fm22", month)["Index!A7"]
    formulas = copied_down(WORKBOOKS / "cegh_fm22.xlsx", "Index", 10, [100])
    shown = after("cegh_fm22", month | formulas)
    assert "Index!A7" not in shown and shown["Index!C100"] == 100


@pytest.mark.parametrize(
    ("name", "cell", "figure", "hint"),
    [
        ("cegh_fm22", "Preise!C16", "Index!C9", "Index!E9"),
        ("oegpi", "Preise!C785", "Index!B45", "Index!G45"),
        ("tigas", "Preise!C1395", "Index!B17", "Index!F17"),
        ("ttf", "Preise!C43", "Index!C11", "Index!G11"),
        ("ewe", "THE!D23", "Preisanpassung!B16", "Preisanpassung!E16"),
        ("ewe", "WPI!B17", "Preisanpassung!C18", "Preisanpassung!E18"),
        ("preisgleitklausel", "Reihen!F24", "Verlauf!B6", "Verlauf!A9"),
    ],
)
def test_a_slipped_decimal_mark_is_a_warning_beside_the_figure(after, name, cell, figure, hint):
    before = stored(WORKBOOKS / f"{name}.xlsx")
    shown = after(name, {cell: before[cell] * 10})
    assert hint not in before and shown[hint].startswith("Warnung: ")
    assert shown[figure] > before[figure]


def test_each_group_of_customers_has_its_working(after):
    shown = after("ewe", {"Nachweis!B4": "Wärmepumpe"})
    steps = {key[10:]: value for key, value in shown.items() if key.startswith("Nachweis!A")}
    results = [shown[f"Nachweis!D{row}"] for row, step in steps.items() if step == "Ergebnis"]
    assert results == pytest.approx([15.8705, 36.7991667, 18.674, 117.4, 97.55])
    assert "Bitte aus der Liste" in after("ewe", {"Nachweis!B4": None})["Nachweis!C4"]
