"""preisblatt.xlsx as shipped, and with what a clerk types into it."""

from datetime import date
from fractions import Fraction
from functools import cache

import naive
import openpyxl
import pytest
from editing import converted, pages
from support import WORKBOOKS, figures, stored

BOOK = WORKBOOKS / "preisblatt.xlsx"
SHIPPED = "preisblatt"
as_shipped = cache(lambda: stored(BOOK))
# openpyxl does not know solid data bars.
pytestmark = pytest.mark.filterwarnings("ignore:.*extension is not supported")


def line(shown, sheet, row, columns):
    return [shown.get(f"{sheet}!{column}{row}") for column in columns]


def text_of(shown, sheet):
    return " | ".join(str(value) for key, value in shown.items() if key.startswith(f"{sheet}!"))


def rows_of(name):
    """The rows of the sheet Preisblatt that have this name."""
    cells = as_shipped().items()
    return [
        int(key[12:]) for key, value in cells if key.startswith("Preisblatt!B") and value == name
    ]


def mean(name, first, decimals):
    """Of six months, counted from January 2021."""
    values = [Fraction(str(row[-1])) for row in figures(name)[1:]][first : first + 6]
    return Fraction(str(naive.rounded(sum(values) / 6, decimals)))


def working_price(first, wage):
    gas, heat = (mean(n, first, d) / mean(n, 0, d) for n, d in (("ewe_egix", 3), ("ewe_wpi", 1)))
    factor = (3 + 2 * gas + Fraction(wage) / Fraction("20.40") + 4 * heat) / 10
    return naive.rounded(Fraction("6.90") * factor, 2)


def test_it_opens_on_the_prices_and_says_which_figures_are_real():
    assert openpyxl.load_workbook(BOOK).active.title == "Preise"
    shown = as_shipped()
    new, old = working_price(15, "21.65"), working_price(12, "20.80")
    assert line(shown, "Preise", 9, "ADEG") == ["AP", new, round(new * 1.07, 2), old]
    assert [shown[f"Preise!D{row}"] for row in range(10, 14)] == [0.672, 0.073, 39.92, 96]
    assert "Erfunden sind" in shown["Preise!A2"] and "Echt sind" in shown["Preise!A2"]
    assert "Preise!A6" not in shown and shown["Warnungen!A9"] == "Keine."


def test_the_history_the_reasons_and_what_was_read():
    shown = as_shipped()
    history = [shown[f"Verlauf!B{row}"] for row in range(26, 30)]
    assert history == [working_price(first, "20.80") for first in (3, 6, 9, 12)]
    gas = Fraction("1.38") * (mean("ewe_egix", 15, 3) - mean("ewe_egix", 12, 3)) / Fraction("1.944")
    assert line(shown, "Gründe", 25, "AE") == ["G", pytest.approx(float(gas))]
    assert shown["Gründe!A6"] == "Auf den Brennstoff entfallen 87,6 % der Änderung."
    assert line(shown, "Gelesen", 5, "BFKL") == ["EGIX", "ct/kWh", 21, "B6:B26"]


def test_the_notice_is_one_page_that_shows_without_the_add_in(tmp_path):
    (notice,) = (p for p in pages(converted([BOOK], tmp_path, "pdf")[0]) if "Sehr geehrte" in p)
    words = " ".join(notice.split())
    for part in (
        "Ihre Preise ab dem 01.01.2023",
        "Arbeitspreis (AP) ct/kWh 13,23 14,16 16,34 17,48 +23,5 % 87,6 %",
        "6,90 × (0,30 + 0,20 × 14,104 / 1,944 + 0,10 × 21,65 / 20,40 + 0,40 × 117,4 / 91,9) = "
        "16,34",
        "Destatis, CC13-77 01.04.2022 bis 30.09.2022 105,5 117,4",
        "Brutto mit 7 % Umsatzsteuer",
        "Muster: ",
    ):
        assert part in words
    assert "Nicht versenden" not in words


def test_a_bill_and_what_the_suppliers_figures_add_to_it():
    shown = as_shipped()
    quarters = [Fraction(n, 3000) * 72 for n in (1350, 400, 170, 1080)]  # degree days, of 7,200 kWh

    def amount(*prices):
        stretches = zip(quarters, prices, strict=True)
        return sum(naive.rounded(part * Fraction(str(price)), 2) for part, price in stretches)

    ours = [working_price(first, "20.80") for first in (3, 6, 9, 12)]
    assert shown["Rechnungen!H11"] == pytest.approx(amount(*ours))
    # 2021: 7,900 kWh at 6.90 and 0.560 ct, 5 kW at 38.50, the meter at 96, and 19 %.
    assert shown["Rechnungen!E11"] == pytest.approx(round((545.10 + 44.24 + 192.5 + 96) * 1.19, 2))
    assert line(shown, "Prüfung", 28, "AC") == [
        "davon AP",
        pytest.approx(amount(*ours[:2], 12.14, 13.22)),
    ]
    assert line(shown, "Prüfung", 8, "EF") == [pytest.approx(0.28), "weicht ab"]
    assert "abgeschnitten" in shown["Prüfung!F9"]


@pytest.mark.parametrize(
    ("day", "vat", "emission", "levy"),
    [
        (date(2021, 6, 30), 19, 0.56, 0),
        (date(2024, 3, 31), 7, 1.008, 0.229),
        (date(2024, 7, 1), 19, 1.008, 0.308),
        (date(2025, 12, 31), 19, 1.232, 0.355),
        (date(2026, 1, 1), 19, None, 0),
    ],
)
def test_the_statutory_rows(after, day, vat, emission, levy):
    shown = after(SHIPPED, {"Preise!B3": day})
    assert [shown.get(f"Preise!{cell}") for cell in ("B5", "D10", "D11")] == [vat, emission, levy]
    assert all("Stand " in shown[f"Preisblatt!Q{row}"] for row in rows_of("USt") + rows_of("CO2"))
    assert "aus zweiter Hand" in shown[f"Preisblatt!B{rows_of('CO2')[0] - 1}"]


def test_a_missing_month_stops_one_price_and_the_notice(edited):
    status, err, path = edited(SHIPPED, ("Reihen!B26", None))
    shown = stored(path)
    assert status == 1 and "September 2022" in err
    assert "Preise!D9" not in shown and shown["Preise!D12"] == 39.92
    assert all(
        "September 2022" in shown[cell] for cell in ("Preise!K9", "Preise!A6", "Preisblatt!A3")
    )
    assert "Nicht versenden" in shown["Mitteilung!A4"]


def test_a_mistake_in_a_formula_names_the_row_of_the_sheet(after):
    row = rows_of("GP")[0]
    shown = after(SHIPPED, {f"Preisblatt!D{row}": "GPO × L/L0"})
    for cell in ("Preisblatt!A3", "Preise!A6", "Rechnungen!A6", "Gründe!A4", "Warnungen!A5"):
        assert f"Zeile {row} (GP)" in shown[cell]
    assert not any(
        str(value).startswith("#") for key, value in shown.items() if "Rechenblatt" not in key
    )


def test_a_warning_shows_beside_the_prices_the_bills_and_the_notice(after):
    shown = after(SHIPPED, {"Reihen!B25": 171.319})
    assert "August 2022" in shown["Preise!A6"] and "August 2022" in shown["Warnungen!A10"]
    assert "Blatt Warnungen" in shown["Mitteilung!J4"]
    assert "März 2022" in after(SHIPPED, {"Reihen!B20": 81.616})["Rechnungen!A6"]


def test_a_deleted_unit_stops_the_bills(after):
    shown = after(SHIPPED, {f"Preisblatt!E{rows_of('AP')[0]}": None})
    assert "Einheit" in shown["Rechnungen!A6"] and "Rechnungen!D11" not in shown
    for cell in ("Preise!A6", "Mitteilung!J4", "Warnungen!A5"):
        assert "Der Preis AP hat keine Einheit." in shown[cell]


def test_what_could_not_be_computed_gets_no_all_clear(after):
    shown = after(SHIPPED, {"Reihen!B20": None, "Reihen!B25": None})
    assert "Nicht geprüft" in shown["Warnungen!A7"] and "Nicht ganz" in shown["Warnungen!A9"]
    assert shown["Rechnungen!A8"] == "Keine Rechnung"
    assert shown["Gelesen!M5"] == "Kein Wert für März 2022, August 2022."


def test_without_claims_the_comparison_says_so(after):
    shown = after(SHIPPED, {f"Prüfung!{c}{row}": None for c in "ABC" for row in range(7, 11)})
    assert "noch keine Angabe" in shown["Prüfung!A23"]


def test_a_claim_without_a_day_stops_the_comparison(after):
    shown = after(SHIPPED, {"Prüfung!B8": None})
    assert "Prüfung!D25" not in shown and shown["Prüfung!A23"].startswith("Angaben oben")


def test_without_vat_there_is_no_gross(after):
    cells = {f"Preisblatt!{c}{row}": None for row in rows_of("USt") for c in "BCDHINQ"}
    shown = after(SHIPPED, cells)
    assert "USt" in shown["Preise!A6"] and "USt" in shown["Rechnungen!A6"]
    assert shown["Preise!D9"] == 16.34 and not {"Preise!E9", "Rechnungen!D11"} & set(shown)


@pytest.mark.parametrize(
    ("cell", "hints"),
    [
        ("Preisblatt!B400", ("Preisblatt!A3", "Preise!A6", "Mitteilung!J4")),
        ("Preisblatt!R9", ("Preisblatt!A3", "Preise!A6", "Mitteilung!J4")),
        ("Reihen!B900", ("Reihen!A3", "Gelesen!A3", "Preise!A6", "Rechnungen!A6")),
        ("Kunden!A9000", ("Kunden!A3", "Rechnungen!A6", "Warnungen!A5")),
        ("Prüfung!A19", ("Prüfung!A4",)),
    ],
)
def test_nothing_outside_a_range_is_ignored_silently(after, cell, hints):
    shown = after(SHIPPED, {cell: "x"})
    assert all("wird nicht ge" in shown[hint] for hint in hints)


def test_a_bad_customer_leaves_the_others_and_no_sum(edited):
    status, err, path = edited(SHIPPED, ("Kunden!B6", "viel"))
    shown = stored(path)
    assert status == 1 and "Einfamilienhaus (Zeile 6)" in err
    assert "viel" in shown["Rechnungen!N12"] and "viel" in shown["Rechnungen!A6"]
    assert shown["Rechnungen!D11"] == as_shipped()["Rechnungen!D11"]
    assert not {"Rechnungen!D12", "Rechnungen!D8"} & set(shown)


def test_added_customers_are_billed_and_printed(cli, edited, tmp_path):
    first = {"B": 7200, "D": 4, "E": 1}
    cells = [(f"Kunden!A{row}", f"Kunde {row}") for row in range(10, 205)]
    cells += [(f"Kunden!{c}{row}", value) for row in range(10, 205) for c, value in first.items()]
    status, _, path = edited(SHIPPED, *cells)
    shown = stored(path)
    gross = [shown[f"Rechnungen!D{row}"] for row in range(11, 211)]
    assert status == 0 and gross[5:] == gross[:1] * 195 and shown["Rechnungen!A210"] == "Kunde 204"
    assert shown["Rechnungen!D8"] == pytest.approx(sum(gross))
    cli("recalc", path, "--values", "-o", tmp_path / "values.xlsx")
    printed = pages(converted([tmp_path / "values.xlsx"], tmp_path, "pdf")[0])
    assert sum("Kunde 204" in page for page in printed) == 2
    assert all(len(page.splitlines()) > 2 for page in printed)


def test_more_prices_than_columns_and_than_the_notice_has_room_for(after):
    cells = {}
    for row in range(60, 65):
        values = (f"Z{row}", str(row), "EUR/a", "laufend", date(2021, 1, 1), "1")
        cells |= {f"Preisblatt!{c}{row}": v for c, v in zip("BDEFHJ", values, strict=True)}
    shown = after(SHIPPED, cells)
    assert line(shown, "Preise", 18, "AD") == ["Z64", 64]
    assert [shown["Verlauf!L21"], shown["Verlauf!L30"]] == ["Z64", 64]
    assert [shown["Rechnungen!R10"], shown["Rechnungen!R11"]] == ["Z64", 64]
    assert "Nicht versenden" in shown["Mitteilung!A4"] and "die Preise" in shown["Mitteilung!J4"]


def test_choosing_a_price_or_a_customer(after):
    choices = {"Gründe!B3": "GP", "Verlauf!B3": "gp", "Nachweis!B4": "Beispiel Schule"}
    shown = after(SHIPPED, choices | {"Prüfung!B21": "Beispiel Schule"})
    assert shown["Gründe!A5"] == "Grundpreis (GP) am 01.01.2023: von 38,95 auf 39,92 EUR/kW/a"
    assert "Gezeigt wird AP" in shown["Verlauf!C3"]
    gross = shown["Rechnungen!D15"]
    assert f"Ergebnis | {gross}" in text_of(shown, "Nachweis") and shown["Prüfung!B25"] == gross


def test_an_incomplete_claim_is_named(after):
    cells = {"Prüfung!C7": None, "Prüfung!C8": "ca. 12", "Prüfung!A9": "XP"}
    shown = after(SHIPPED, cells)
    assert "fehlt" in shown["Prüfung!F7"] and "Keine Zahl" in shown["Prüfung!F8"]
    assert "„XP“" in shown["Prüfung!F9"] and "Prüfung!D25" not in shown and shown["Prüfung!A23"]
