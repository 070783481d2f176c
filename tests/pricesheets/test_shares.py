"""GASINDEX_SHARES. Each expected row is name, old, new, contribution and share."""

import pytest
from pricesheets.typed import cells, monthly, warnings
from support import refused

from xl_gasindex import udfs

HEAD = "Name|Formel|Anpassung|ab|Rolle|Zeitraum|Rundung|Einheit|Bedingung\n"
INDICES = "\nG||||Brennstoff|aktuell\nW||||Markt|aktuell"
TABLE = monthly(G=[100, 120, 150], W=[100, 110, 100])


def shares(text, day="2020-03", table=TABLE):
    rows = udfs.gasindex_shares(cells(HEAD + text), table, "P", day)
    return [(name, *numbers) for name, _, *numbers in rows]


def test_a_fixed_base_leaves_no_remainder_for_the_rounding():
    assert shares("P|F × 10|monatlich|2020|||0\nF|0,3 + 0,5 G/100 + 0,2 W/100" + INDICES) == [
        ("G", 120, 150, 1.5, pytest.approx(1500 / 13)),
        ("W", 110, 100, -0.2, pytest.approx(-200 / 13)),
        ("Remainder", "", "", 0, 0),
        ("Fuel", "", "", 1.5, pytest.approx(1500 / 13)),
    ]


def test_a_chain_counts_from_the_rounded_price():
    text = "P|10|monatlich|2020|||0\nP|ALT(P) × (0,2 + 0,8 G/ALT(G))||2020-02" + INDICES
    assert shares(text)[:2] == [("G", 120, 150, 2.4, 100), ("Remainder", "", "", 0, 0)]


def test_alt_stays_as_it_is_inside_a_name_with_a_role():
    text = "P|10|monatlich|2020\nP|ALT(P) × F||2020-02\nF|G/ALT(G)|||fuel\nG|||||aktuell"
    assert shares(text)[::2] == [("F", 1, 1.25, 3, 100), ("Fuel", "", "", 3, 100)]


def test_inputs_that_multiply_each_other_leave_a_remainder():
    rows = shares("P|G × W / 100|monatlich|2020" + INDICES, "2020-02")
    assert [row[3] for row in rows] == [20, 10, 2, 20] and rows[-1][-1] == 62.5


def test_a_new_clause_shows_in_the_remainder():
    rows = shares("P|G|monatlich|2020\nP|2 G + C||2020-03\nC|10||2020-03" + INDICES)
    assert [(row[0], row[3]) for row in rows] == [("G", 60), ("Remainder", 130), ("Fuel", 60)]


def test_two_fuels_add_up_and_a_formula_with_a_role_is_one_input():
    text = "P|H + C + K|monatlich|2020\nH|G/10|||fuel\nC|1|||fuel\nC|2||2020-03\nK|7" + INDICES
    assert shares(text) == [
        ("H", 12, 15, 3, 75),
        ("C", 1, 2, 1, 25),
        ("Remainder", "", "", 0, 0),
        ("Fuel", "", "", 4, 100),
    ]


def test_a_rebasing_is_no_change_of_the_index():
    table = monthly(**{"G (2015=100)": [200, None], "G (2020=100)": [100, 110]})
    text = (
        "P|10 G/G0|monatlich|2020\nG||||Brennstoff|aktuell||2015=100\nG|||2020-02||||2020=100\n"
        "G0|100\nG0|50||2020-02"
    )
    assert shares(text, "2020-02", table)[:2] == [
        ("G", 100, 110, 2, 100),
        ("Remainder", "", "", 0, 0),
    ]


def test_a_rebasing_inside_a_name_with_a_role_is_not_that_roles():
    table = monthly(**{"G (2015=100)": [200, None], "G (2020=100)": [100, 100]})
    text = (
        "P|10 F|monatlich|2020\nF|G/G0|||fuel\nG|||||aktuell||2015=100\nG|||2020-02||||2020=100\n"
        "G0|100||||||2015=100\nG0|40||2020-02||||2020=100"
    )
    assert shares(text, "2020-02", table) == [("Remainder", "", "", 5, 100), ("Fuel", "", "", 0, 0)]


def test_the_last_adjustment_is_the_last_that_took_effect():
    text = "P|G|monatlich|2020|||||ÄNDERUNG(G) > 30" + INDICES
    table = monthly(G=[100, 120, 150, 160], W=[1] * 4)
    assert shares(text, "2020-04", table)[0] == ("G", 100, 150, 50, 100)


def test_a_price_that_is_a_mean_is_its_own_input():
    rows = udfs.gasindex_shares(
        cells(HEAD + "G||monatlich|2020|fuel|aktuell"), TABLE, "G", "2020-03"
    )
    assert rows[0] == ["G", "fuel", 120, 150, 30, 100]


def test_no_change_has_no_shares():
    assert shares("P|5|monatlich|2020") == [("Remainder", "", "", 0, ""), ("Fuel", "", "", 0, "")]


def test_fuel_that_is_not_counted_gets_a_warning():
    def warned(text):
        return warnings("GASINDEX_SHARES", cells(HEAD + text), TABLE, "P", "2020-03")

    assert "Ask for the shares of A" in warned("P|A + W|laufend\nA|G|monatlich|2020" + INDICES)
    assert "No row has the role fuel" in warned("P|G|monatlich|2020\nG|||||aktuell")


def test_refusals():
    assert "not been adjusted" in refused(shares, "P|G|monatlich|2020" + INDICES, "2020-01")
    assert "no price" in refused(shares, "P|G" + INDICES)
