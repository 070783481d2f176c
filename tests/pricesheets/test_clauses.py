"""GASINDEX_SCHEDULE. Series other than EWE's are made up, around published figures."""

from datetime import date
from decimal import ROUND_HALF_UP, Decimal

import pytest
from support import refused

from examples import EWE_CLAUSE, EWE_TABLE, THE, WPI
from xl_gasindex import udfs


def clause(*terms, **settings):
    settings = {"Starting_price": 100, "Valid_from": "2020-01", "Linking": "chained"} | settings
    terms = [{"Term": "I", "Weight": 1, "Window": "1-0-1"} | term for term in terms or [{}]]
    headings = list(dict.fromkeys(key for term in terms for key in term))
    rows = [[key.replace("_", " "), value] for key, value in settings.items()]
    return [*rows, headings, *([term.get(key) for key in headings] for term in terms)]


def series(**columns):
    """Monthly values from December 2019 on."""
    rows = enumerate(zip(*columns.values(), strict=True), 11)
    return [["Monat", *columns], *([date(2019 + n // 12, n % 12 + 1, 1), *row] for n, row in rows)]


def prices(rows, *values, **columns):
    table = series(**({"I": values} | columns))
    months = len(table) - 2
    until = date(2020 + months // 12, months % 12 + 1, 1)
    return [row[1] for row in udfs.gasindex_schedule(rows, table, until)[2:]]


@pytest.mark.parametrize("b2", [1, 0.9])
@pytest.mark.parametrize("decimals", [2, 4, 10])
def test_ewes_clause_gives_the_chain_of_ewe_en(b2, decimals):
    typed = [list(row) for row in EWE_CLAUSE]
    typed[3][1], typed[4][1], typed[6][1] = 0.6 - 0.6 * b2, decimals, 0.6 * b2
    typed[3][1] = round(typed[3][1], 6)
    chain = [10]
    for half in ("H2/22", "H1/23"):
        means = (
            f(table, half, back)
            for f, table in ((udfs.ewe_the, THE), (udfs.ewe_wpi, WPI))
            for back in (1, 2)
        )
        chain.append(udfs.ewe_en(chain[-1], *means, b2, None, f"decimals={decimals}"))
    assert [row[1] for row in udfs.gasindex_schedule(typed, EWE_TABLE, "1.1.2023")[1:]] == chain


def test_the_table_has_date_price_change_factor_and_means():
    headings, *_, last = udfs.gasindex_schedule(EWE_CLAUSE, EWE_TABLE, "30.6.2023", "lang=de")
    assert headings == ["Gültig ab", "Preis", "Änderung in %", "Faktor", "Hinweis", "THE", "WPI"]
    assert last[0] == "01.01.2023"
    assert last[2:] == [pytest.approx(65.669057), pytest.approx(1.65669057), "", 14.907525, 117.4]


def test_a_schedule_past_the_data_says_why_it_stops():
    *priced, stop = udfs.gasindex_schedule(EWE_CLAUSE, EWE_TABLE, 2025)[1:]
    assert [row[0] for row in priced] == ["2022-01-01", "2022-07-01", "2023-01-01"]
    assert stop[:2] == ["2023-07-01", ""]
    assert "Term THE" in stop[4] and "ends on 2022-09-30" in stop[4]


def test_a_month_not_yet_published_names_its_term():
    stop = udfs.gasindex_schedule(clause(), series(I=[100, 101, "..."]), "2020-03")[-1]
    assert "Term I" in stop[4] and "Not yet published: February 2020" in stop[4]


def test_chained_and_fixed_base_differ_with_a_fixed_share():
    assert prices(clause({"Weight": 0.5}, Fixed_share=0.5), 100, 200, 100) == [150, 112.5]
    fixed = clause({"Weight": 0.5, "Base value": 100}, Fixed_share=0.5, Linking="fixed base")
    assert prices(fixed, 1, 200, 100) == [150, 100]


def test_a_base_period_is_read_from_the_series():
    fixed = clause({"Base period": "12/2019 bis 01/2020"}, Linking="fixed base")
    assert prices(fixed, 100, 300, 100) == [150, 50]


def test_austrian_value_protection_rounds_the_rate_first():
    assert prices(clause(Round_rate_of_change=1), 104.7, 108.5) == [103.6]


def test_illwerke_vkw_threshold():
    rows = clause(Threshold_in_percent=5, Round_rate_of_change=2)
    held, passed = udfs.gasindex_schedule(rows, series(I=[18.99, 19.16, 16.43]), "2020-03")[2:]
    assert (held[1], held[4]) == (100, "threshold not passed")
    assert passed[1:3] == [86.52, -13.48]


@pytest.mark.parametrize("linking", ["chained", "fixed base"])
@pytest.mark.parametrize("threshold", ["Threshold_in_percent", "Threshold_in_points"])
def test_a_threshold_must_be_passed_and_then_counts_anew(linking, threshold):
    rows = clause({"Base value": 100}, Linking=linking, **{threshold: 5})
    assert prices(rows, 1, 103, 105, 106, 110, 100) == [100, 100, 106, 106, 100]


@pytest.mark.parametrize(
    ("stage", "decimals", "expected"),
    [
        ("Round_means", 1, 100 * (0.5 + 0.5 * 4.3 / 3)),
        ("Round_ratios", 1, 120),
        ("Round_terms", 2, 121),
        ("Round_factor", 3, 121.2),
        ("Round_price", 1, 121.2),
        ("Round_price", "ganze Zahl", 121),
    ],
)
def test_rounding_at_each_stage(stage, decimals, expected):
    rows = clause({"Weight": 0.5}, Fixed_share=0.5, **{stage: decimals})
    assert prices(rows, 3, 4.27) == [pytest.approx(expected, abs=1e-12)]


def test_month_weights():
    term = {
        "Window": "2-0-1",
        "Base value": 100,
        "Month weights": "170; 150; 0;0;0;0;0;0;0;0;0; 30",
    }
    assert prices(clause(term), 100, 120) == [117]


def test_an_additive_term_does_not_compound():
    co2 = {"Term": "CO2", "Kind": "additive", "Weight": 0.1, "Window": "current"}
    rows = clause({}, co2)
    table = series(I=[100, 110, 121, 1], CO2=[1, 1, 25, 30])
    assert [row[1] for row in udfs.gasindex_schedule(rows, table, "2020-03")[2:]] == [112.5, 124]


def test_caps_and_floors():
    assert prices(clause(Cap=120, Floor=70), 100, 150, 75, 90) == [120, 70, 84]
    rows = clause(
        {"Base value": 100},
        Linking="fixed base",
        Largest_rise_in_percent=10,
        Largest_fall_in_percent="0,5 %",
    )
    assert prices(rows, 1, 150, 150, 50) == [110, 121, 120.395]


def test_a_limited_price_catches_up_while_the_threshold_holds():
    rows = clause(
        {"Base value": 100},
        Linking="fixed base",
        Largest_rise_in_percent=10,
        Threshold_in_percent=5,
    )
    assert prices(rows, 1, 125, 126, 126, 126) == [110, 121, 125, 125]


@pytest.mark.parametrize("name", ["Lohn", "Gas", "L"])
def test_a_term_never_takes_another_terms_series(name):
    rows = clause({"Term": "Strom", "Weight": 0.5}, {"Term": name, "Weight": 0.5})
    table = [["Lohn, Gas und L"], *series(**{"Strom, Gas und L": [100, 110]})]
    message = refused(udfs.gasindex_schedule, rows, table, "2020-02")
    assert f"Term {name}: The table has no series" in message


def test_a_contract_may_start_on_any_day():
    rows = clause(Valid_from="15.01.2020", First_adjustment="1.2.2020")
    assert prices(rows, 100, 110) == [110]
    assert udfs.gasindex_schedule(rows, series(I=[100, 110]), "2020-02", "price=50")[-1][1] == 55


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        (clause({"Weight": 0.6}, Fixed_share=0.3), "add up to 0.9, not 1: I 0.6 + Fixed share 0.3"),
        (clause({"Series": "Lohn"}), "Term I: The table has no series 'Lohn'"),
        (
            clause({"Base value": 90, "Base year": 2015}),
            "Term I: The base year is 2015=100",
        ),
        (
            clause({"Base value": 90}),
            "Term I: The series is 2020=100, and the base value has no base year",
        ),
        (clause(Linking="fixed base"), "Term I: give either a base value or a base period"),
        (clause(First_adjustment="2020-06"), "Term I: give either a base value or a base period"),
        (clause({"Series": "J", "Base value": "2 ct/kWh"}), "Term I: The base value is in ct/kWh"),
        (clause({"Base period": "2018"}), "Term I: The table starts in December 2019"),
        (clause({"Window": 38782.0}), "Term I: Window: found a date"),
        (clause({"Weight": None}), "Term I: 'Weight' is missing"),
        (clause({"Wieght": 1}), "Term I: 'Wieght'"),
        (clause({"Month weights": "1;2"}), "Term I: Month weights"),
        (clause(Months_between_adjustments=12), "Term I: its window is valid for 1 months"),
        (clause({}, {}), "Term I: two terms"),
        (clause(Linking=None), "'Linking' is missing"),
        (clause(Threshold_in_percent=0.05), "such as 5"),
        (clause(Cap=5, Floor=6), "floor 6 lies above the cap 5"),
        (clause(Treshold=5), "'Treshold'"),
        (clause(Valid_from="2021-01"), "before the clause starts"),
        (clause()[:3], "no terms"),
    ],
)
def test_a_mistake_in_a_clause_is_named(rows, named):
    table = series(**{"I (2020=100)": [100, 110], "J": [1, 2]})
    assert named in refused(udfs.gasindex_schedule, rows, table, "2020-02")


ADDITIVE = {"Term": "CO2", "Kind": "additive", "Weight": 0.0182, "Window": "1-0-1"}


def test_no_remainder_of_an_additive_term_piles_up_in_a_chain():
    levies = [25 + 0.37 * month for month in range(70)]
    levies = [round(levy, 2) for levy in levies]
    expected = [
        float(
            (100 + Decimal("0.0182") * Decimal(str(levy))).quantize(Decimal("0.01"), ROUND_HALF_UP)
        )
        for levy in levies[1:]
    ]
    assert prices(clause({}, ADDITIVE, Round_price=2), *[100] * 70, CO2=levies) == expected


def test_the_working_shows_the_price_that_a_chain_goes_on_from():
    table = series(I=[300, 301, 310], CO2=[1, 25, 30])
    rows = clause({}, ADDITIVE, Round_price=2)
    working = udfs.gasindex_explain("GASINDEX_SCHEDULE", rows, table, "2020-03")
    assert [row[3] for row in working if row[0] == "Base Price"] == [100.33, 103.33]
    assert [row[4] for row in working if row[0] == "Price"][1].startswith("100.33 × ")
    assert working[-1][3] == 103.88


def test_an_additive_term_has_its_base_and_its_rounding():
    rows = clause({}, ADDITIVE | {"Base value": 25}, Round_terms=1)
    assert prices(rows, 100, 100, CO2=[1, 45]) == [100.4]


def test_cap_and_floor_come_after_the_largest_rise_and_fall():
    assert prices(clause(Largest_rise_in_percent=10, Floor=115), 100, 150) == [115]
    assert prices(clause(Largest_fall_in_percent=10, Cap=85), 100, 50) == [85]


def test_a_chain_goes_on_from_the_limited_price_without_its_addition():
    rows = clause({}, ADDITIVE | {"Weight": 1}, Cap=120)
    assert prices(rows, 100, 150, 75, CO2=[1, 10, 10]) == [120, 65]


def test_settings_keep_their_units():
    rows = clause(Starting_price="10 ct/kWh", Cap="120 EUR/MWh")
    assert prices(rows, 100, 150) == [12]
    table = series(I=[100, 110])
    assert udfs.gasindex_schedule(rows, table, "2020-02", "price=50 EUR/MWh")[-1][1] == 5.5
    assert "Cap" in refused(prices, clause(Cap="20 %"), 100, 150)


def test_an_additive_term_in_another_unit_needs_its_conversion():
    def price(weight):
        term = ADDITIVE | {"Term": "G", "Weight": weight}
        rows = clause(term, Starting_price="1,64 ct/kWh", Fixed_share=1)
        return udfs.gasindex_schedule(rows, series(**{"G (EUR/MWh)": [1, 22]}), "2020-02")[-1][1]

    assert price(0.1) == 3.84
    assert "0.1 passes it on in full" in refused(price, 1)


def test_a_lone_term_takes_a_series_of_another_name_with_a_warning():
    working = udfs.gasindex_explain(
        "GASINDEX_SCHEDULE", clause(), series(Lohn=[100, 110]), "2020-02"
    )
    (warning,) = (row[4] for row in working if row[0] == "Warning")
    assert working[-1][3] == 110 and "although it is called 'Lohn'" in warning


def test_tiers_beside_the_starting_price_are_refused():
    rows = clause()
    rows[0] += [55.07]
    assert "more than one number" in refused(prices, rows, 100, 110)


def test_the_decimal_mark_is_settled_for_the_clause():
    rows = clause({"Base value": "3.400"}, Starting_price="10,50", Linking="fixed base")
    assert prices(rows, 3400, 3740) == [11.55]


def test_a_base_period_has_the_contract_of_the_start_whatever_the_first_adjustment():
    table = [["Datum", "Kontrakt", "I"]]
    for day in ("2020-01-31", "2022-09-30"):
        table += ([day, f"Cal-{year}", price] for year, price in ((21, 15), (22, 17), (23, 30)))
    term = {"Window": "1-3-12", "Contract": "delivery", "Sample": "last", "Base period": "01/2020"}
    rows = clause(term, Valid_from="2021", First_adjustment="2023", Linking="fixed base")
    assert udfs.gasindex_schedule(rows, table, "2023")[-1][1] == 200
