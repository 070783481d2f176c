"""Settings of the clause range, one at a time. The index is made up."""

import pytest
from core import dated
from pricesheets.typed import cells, monthly
from support import refused

from xl_gasindex import udfs

CHAIN = "Starting price|100\nValid from|2020-02\nLinking|chained\n"
FIXED = CHAIN.replace("chained", "feste Basis")
TERM = "Term|Weight|Window|Base value|Kind\nI|1|1-0-1|100"


def schedule(text, *index, options=None, **columns):
    """The first value is of January 2020, and so the base. Each further one is an adjustment."""
    rows = [cells(line)[0] for line in text.split("\n")]
    rows = [row + [None] * (6 - len(row)) for row in rows]
    table = monthly(**({"I": index} if index else {}), **columns)
    return udfs.gasindex_schedule(rows, table, f"2020-{len(table):02}", options)[1:]


def prices(*given, **named):
    return [row[1] for row in schedule(*given, **named)[1:]]


def test_a_schedule_that_ends_at_its_start_has_the_price_and_the_base():
    assert schedule(CHAIN + TERM, 100) == [["2020-02-01", 100, "", "", "Starting price", 100]]


def test_each_line_has_its_change_factor_and_mean():
    lines = schedule(FIXED + TERM, 100, 125, 100)[1:]
    assert [row[1:] for row in lines] == [[125, 25, 1.25, "", 125], [100, -20, 1, "", 100]]


@pytest.mark.parametrize(
    ("setting", "price"),
    [
        ("Round means|1", 100 * (0.5 + 0.5 * 1.236)),
        ("Round ratios|1", 110),
        ("Round terms|2", 112),
        ("Round factor|3", 111.8),
        ("Round rate of change|2", 111.78),
        ("Round price|1", 111.8),
    ],
)
def test_a_rounding_of_half_an_index_at_123_567(setting, price):
    text = f"{CHAIN}Fixed share|0,5\n{setting}\n" + TERM.replace("I|1|", "I|0,5|")
    assert prices(text, 100, 123.567) == [pytest.approx(price)]


@pytest.mark.parametrize(
    ("limits", "index", "price", "remark"),
    [
        ("Largest rise in percent|10", 150, 110, "largest rise applies"),
        ("Largest fall in percent|10", 50, 90, "largest fall applies"),
        ("Cap|120", 150, 120, "cap applies"),
        ("Floor|80", 50, 80, "floor applies"),
        ("Cap|120\nFloor|120", 50, 120, "floor applies"),
        ("Largest rise in percent|10\nFloor|130", 150, 130, "floor applies"),
        ("Largest fall in percent|10\nCap|70", 50, 70, "cap applies"),
    ],
)
def test_limits_and_their_order(limits, index, price, remark):
    line = schedule(f"{CHAIN}{limits}\n{TERM}", 100, index)[1]
    assert (line[1], line[4]) == (price, remark)


def test_a_chain_measures_its_threshold_from_the_last_step():
    text = f"{CHAIN}Threshold in percent|5\n{TERM}"
    assert prices(text, 100, 104, 110, 121, 121) == [100, 110, 121, 121]


@pytest.mark.parametrize("linking", [CHAIN, FIXED])
def test_a_price_is_not_rounded_while_the_threshold_holds(linking):
    text = f"{linking}Threshold in points|5\nRound price|whole\n{TERM}".replace("|100\n", "|10,4\n")
    assert prices(text, 100, 101, 110) == [10.4, 11]


@pytest.mark.parametrize(("linking", "later"), [(CHAIN, 110), (FIXED, 121)])
def test_only_a_fixed_base_catches_up_with_its_limit(linking, later):
    text = f"{linking}Threshold in percent|5\nLargest rise in percent|10\n{TERM}"
    assert prices(text, 100, 150, 150) == [110, later]


def test_two_additive_terms_move_while_the_threshold_holds():
    terms = f"{TERM}\nC|0,1|1-0-1|10|additive\nD|2|1-0-1||Zuschlag"
    text = f"{CHAIN}Threshold in percent|5\nRound terms|1\n{terms}"
    assert prices(text, 100, 101, 120, C=[10, 22.6, 30], D=[1, 1, 2]) == [103.3, 126]


def test_a_base_value_is_converted_to_the_unit_of_its_series():
    text = CHAIN + TERM.replace("|100", "|2 ct/kWh")
    assert prices(text, **{"I EUR/MWh": [20, 30]}) == [150]


def test_the_only_term_takes_the_only_series():
    assert prices(CHAIN + TERM, Gas=[100, 150]) == [150]


def test_a_base_year_may_be_written_as_printed():
    text = CHAIN + "Term|Weight|Window|Base value|Base year\nI|1|1-0-1|100|2015 = 100"
    assert prices(text, **{"I 2020=100": [100, 110], "I 2015=100": [100, 150]}) == [150]


def test_small_values_are_values():
    text = CHAIN.replace("|100", "|0,5") + "Largest rise in percent|0,5 %\n" + TERM[:-4]
    assert prices(text, 0.5, 0.75) == [0.5025]


def test_the_option_price_replaces_the_starting_price():
    assert prices(CHAIN + TERM, 100, 150, options="price=10") == [15]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CHAIN + "First adjustment|2020-02\n" + TERM, "after"),
        (CHAIN + "Threshold in points|5\nThreshold in percent|5\n" + TERM, "points"),
        (CHAIN + "Threshold in points|5\n" + TERM.replace("I|1", "J|0,5|1-0-1\nI|0,5"), "points"),
        (FIXED + TERM.replace("|100", "|0,1"), "0.1"),
        (CHAIN + TERM.replace("|100", "|0,1"), "0.1"),
    ],
)
def test_a_clause_that_would_give_a_wrong_price_is_refused(text, cause):
    assert cause in refused(schedule, text, 100, 150, J=[1, 1])


def test_a_weight_settles_the_decimal_mark_of_the_price():
    text = CHAIN.replace("|100", "|1.250") + TERM.replace("I|1|", "I|1,0|")
    assert prices(text, 100, 200) == [2500]


def test_an_index_of_zero_is_refused():
    assert "positive" in refused(schedule, CHAIN + TERM, 100, 0, options="zeros=keep")


def test_a_limit_counts_from_the_last_price_with_its_additions():
    terms = f"{TERM}\nC|1|1-0-1||additive"
    limits = "Largest rise in percent|10\nLargest fall in percent|10\n"
    assert prices(CHAIN + limits + terms, 100, 100, 200, 50, C=[5] * 4) == [105, 115.5, 103.95]


def test_an_additive_term_counts_from_its_base_period():
    terms = "Term|Weight|Window|Base period|Kind\nI|1|1-0-1\nC|2|1-0-1|01/2020|additive"
    assert prices(CHAIN + terms, 100, 100, C=[5, 8]) == [106]


def test_a_typed_price_is_converted_to_the_clauses_unit():
    text = CHAIN.replace("|100", "|100 EUR/MWh") + TERM
    assert prices(text, 100, 150, options="price=2 ct/kWh") == [30]


def test_a_schedule_may_end_on_its_first_day():
    rows = [[*cells(line)[0], None, None, None][:5] for line in (CHAIN + TERM).split("\n")]
    assert udfs.gasindex_schedule(rows, monthly(I=[100]), "1.2.2020")[1][1] == 100


def test_a_change_from_nothing_has_no_percentage():
    text = FIXED.replace("|100", "|1") + "Round price|whole\n" + TERM
    assert [row[1:3] for row in schedule(text, 100, 40, 100)[1:]] == [[0, -100], [1, ""]]


def test_a_fixed_base_is_held_against_every_mean():
    terms = "Term|Weight|Window|Base value|Kind\nC|1|1-0-1||additive\nI|1|1-0-1|100"
    assert "200" in refused(schedule, FIXED + terms, 100, 100, 90000, C=[1, 1, 1])


def test_a_delivery_of_two_years():
    settings = CHAIN.replace("2020-02", "2019-01") + "Months between adjustments|24\n"
    text = settings + "Term|Weight|Window|Base value|Contract\nI|1|1-0|20|delivery"
    rows = [[*cells(line)[0], None, None, None][:5] for line in text.split("\n")]
    years = [("Cal-21", 20.0), ("Cal-22", 40.0)]
    table = [row for c, p in years for row in dated.rows("2020-12-01", "2020-12-30", c, price=p)]
    assert udfs.gasindex_schedule(rows, table, "2021-01")[-1][1] == 150


def test_a_fixed_bases_threshold_is_in_percent_of_the_last_factor():
    text = f"{FIXED}Threshold in percent|5\n{TERM}"
    assert prices(text, 100, 200, 208, 212) == [200, 200, 212]


def test_the_indexed_part_is_not_rounded_until_it_moves():
    """10.4 + 1, and then 2 × 10.4 + 1."""
    text = CHAIN.replace("|100", "|10,4") + f"Round price|whole\n{TERM}\nC|1|1-0-1||additive"
    assert prices(text, 100, 100, 200, C=[1, 1, 1]) == [11, 22]
