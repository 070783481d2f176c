"""Prüfung and Nachweis of preisblatt.xlsx, held against each other and against Rechnungen."""

from datetime import date

import pytest

# openpyxl does not know solid data bars.
pytestmark = pytest.mark.filterwarnings("ignore:.*extension is not supported")

METER_PRICE, CAPACITY, NEIGHBOURS_CAPACITY = "Preisblatt!D11", "Kunden!D5", "Kunden!D6"
VERDICT, CAVEAT, HINT, TOO_MUCH = (f"Prüfung!{cell}" for cell in ("F7", "A4", "A23", "D25"))


def claim(name, figure):
    cells = {f"Prüfung!{column}{row}": None for column in "ABC" for row in range(7, 11)}
    return cells | {"Prüfung!A7": name, "Prüfung!B7": date(2022, 1, 1), "Prüfung!C7": figure}


def choosing(name):
    return {"Prüfung!B21": name, "Nachweis!B4": name}


@pytest.mark.parametrize(("figure", "difference"), [("1.200", 0), ("1.250", 50), (1.25, -1198.75)])
def test_verdict_and_bill_read_a_claim_alike(after, figure, difference):
    """One meter for one year, so the net amount differs as the price does."""
    shown = after("preisblatt", claim("MP", figure) | {METER_PRICE: "1.200,00"})
    assert shown["Prüfung!E7"] == shown["Prüfung!D27"] == difference


def test_a_number_in_a_cell_has_no_thousands_separator(after):
    shown = after("preisblatt", claim("MP", 1.234) | {METER_PRICE: "1.200,00"})
    assert shown["Prüfung!E7"] == pytest.approx(-1198.766) and shown["Prüfung!D27"] < -1198
    assert "Angaben oben: Ab 01.01.2022 ist MP mit 1,2340 EUR/a" in shown[HINT]


def test_the_sheet_says_how_long_a_claim_counts(after):
    shown = after("preisblatt", claim("AP", "7,58"))
    assert "bis sich der Preis laut Preisblatt ändert" in shown["Prüfung!A3"]
    assert shown[VERDICT] == "stimmt" and not {CAVEAT, HINT, "Nachweis!A3"} & set(shown)


@pytest.mark.parametrize("heading", ["AP0", "AP_0 (ct/kWh)", "AP₀ in ct/kWh"])
def test_a_verdict_says_that_it_leaves_out_the_customers_own_values(after, heading):
    cells = claim("AP", "7,58") | choosing("Beispiel Schule") | {"Kunden!H4": heading}
    shown = after("preisblatt", cells)
    assert shown[VERDICT] == "Ohne Kundenwerte: stimmt" and f"({heading})" in shown[CAVEAT]
    assert not {HINT, "Nachweis!A3"} & set(shown)


def test_a_value_of_the_year_before_leaves_the_verdict(after):
    cells = claim("AP", "7,58") | choosing("Beispiel Schule") | {"Kunden!H4": "AP0 Vorjahr"}
    assert after("preisblatt", cells)[VERDICT] == "stimmt"


@pytest.mark.parametrize("name", ["Whg 1", 4711])
def test_two_customers_of_one_name(after, name):
    shown = after("preisblatt", choosing(name) | {"Kunden!A5": name, "Kunden!A7": name})
    assert shown["Prüfung!B25"] == shown["Rechnungen!D13"]
    for hint in (shown[HINT], shown["Nachweis!A3"]):
        assert "2 Zeilen mit diesem Namen" in hint and "Zeile 7" in hint
        assert "Rechnungen" not in hint


@pytest.mark.parametrize(
    ("own", "other", "said"),
    [
        ("1,200", "12.5", "keine Rechnung. Kunde Beispiel Wohnung (Zeile 5)"),
        ("1.200", "12,5", "nicht dieselbe Rechnung"),
    ],
)
def test_a_row_that_reads_differently_alone(after, own, other, said):
    cells = choosing("Beispiel Wohnung") | {CAPACITY: own, NEIGHBOURS_CAPACITY: other}
    shown = after("preisblatt", cells)
    assert said in shown[HINT] and said in shown["Nachweis!A3"] and TOO_MUCH not in shown


def test_a_bill_that_rechnungen_lacks_says_so(after):
    """Its prices start too late for the others, and that refuses the whole list."""
    cells = choosing("Beispiel Einzug im Mai") | {"Rechnungen!B3": date(2020, 1, 1)}
    shown = after("preisblatt", cells)
    assert TOO_MUCH in shown and "nicht zu finden" in shown[HINT]


def test_a_refusal_names_the_customers_row_on_kunden(after):
    shown = after("preisblatt", choosing("Beispiel Einfamilienhaus") | {"Kunden!B6": "viel"})
    assert "Einfamilienhaus (Zeile 6)" in shown[HINT] and "Zeile 6" in shown["Nachweis!A3"]


def test_a_bills_working_with_its_year_before_fits_the_copy_that_libreoffice_keeps(after):
    shown = after("preisblatt", choosing("Beispiel Schule"))
    steps = [value for key, value in shown.items() if key.startswith("Nachweis!A")]
    assert "Brutto (Vorjahr)" in steps
    assert list(shown.values()).count("Brutto (Vorjahr)") == 3  # spill, copy and sheet
