import random
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import figures, refused, serial, with_value
from tables.test_layouts import DAILY, MONTHLY

from examples import CALLS, EWE_CLAUSE, EWE_TABLE
from xl_gasindex import GasIndexError, udfs
from xl_gasindex.functions.catalogue import FUNCTIONS
from xl_gasindex.tables import cache

CEGH = figures("cegh_2019")
WORDS = [
    *(
        "Datum",
        "Kontrakt",
        "Preis",
        "Monat",
        "Jahr",
        "Hub",
        "Einheit",
        "Status",
        "Settlement",
        "THE F Q1",
    ),
    *(
        "time",
        "value",
        "1_variable_attribute_code",
        "MONAT01",
        "F-VPIMZBM",
        "C-X",
        "VPIZR-201902",
        "a__b",
    ),
    *(
        "Januar",
        "Mai",
        "2019",
        "Q1",
        "Mar-19",
        "Cal-22",
        "201901",
        "G0BQ",
        "THE",
        "2020=100",
        "ct/kWh",
        "%",
    ),
    *(
        "01.02.2019",
        "1/2/19",
        "31.12.2099",
        "1950-01",
        "19,5",
        "...",
        "-",
        "p",
        "#N/A",
        "{x}",
        "a;b",
        "²",
    ),
    *(
        "6-3-6",
        "120-120",
        "lang=de",
        "gaps=allow",
        "sample=31",
        "contract=delivery",
        "contract=Y+99",
        "OEGPI",
    ),
]
cells = st.one_of(
    st.sampled_from(WORDS),
    st.sampled_from(
        [None, "", 0, 1, 12, 2019, 43497.0, 43525.0, 19.5, -1.0, True, 10**400, {}, Decimal("NaN")]
    ),
    st.floats(),
    st.text(max_size=8),
    st.sampled_from([date.min, date(2019, 2, 1), datetime.max]),
)
grids = st.lists(st.lists(cells, max_size=5), max_size=7)


def result_or_refusal(name, *arguments):
    """Whether a figure came out. Any exception but a refusal fails the test."""
    with suppress(GasIndexError):
        try:
            result = getattr(udfs, name.lower())(*arguments)
        except GasIndexError as error:
            assert str(error.spoken("de")) and str(error.spoken("en"))
            raise
        rows = result if isinstance(result, list) else [[result]]
        assert len({len(row) for row in rows}) == 1
        assert all(type(cell) in (float, str) for row in rows for cell in row)
        return any(type(cell) is float for row in rows for cell in row)
    return False


COLUMNS = {
    "Datum": [43497.0, "04.02.2019", date(2019, 2, 5), "2019-02-06", "07.02.19", 43504.0],
    "Monat": ["01/2019", "Feb 19", "März 2019", "2019-04", 43586.0, "12/2018"],
    "Kontrakt": ["Mar-19", "März 2019", 43525.0, "2019-03", "Mar-19", "Mrz 19"],
    "Preis": [19.5, "20,5", "18,25 €/MWh", 21.0, "19.75*", 20.0],
    "Bemerkung": [None, "geprüft", None, "p", None, None],
}


def random_grid(chance):
    """A small table of a plausible shape, with some of its cells replaced by anything."""
    time = chance.choice([["Datum"], ["Datum", "Kontrakt"], ["Monat"]])
    names = [*time, "Preis", *["Bemerkung"] * chance.randrange(2)]
    chance.shuffle(names)
    rows = [list(row) for row in zip(*(COLUMNS[name] for name in names), strict=True)]
    rows[:0] = [names] * chance.randrange(2)
    if chance.random() < 0.2:
        rows = [list(row) for row in zip(*rows, strict=True)]
    odd = [*WORDS, None, "", 0, 1, 12, 2019, 43525.0, -1.0, True, float("nan"), date.min]
    for _ in range(chance.randrange(4)):
        row = chance.choice(rows)
        row[chance.randrange(len(row))] = chance.choice(odd)
    for _ in range(chance.randrange(2)):
        rows.insert(chance.randrange(len(rows) + 1), chance.sample(odd, chance.randrange(4)))
    return rows


def test_any_grid_gives_a_result_or_a_refusal():
    chance, results = random.Random(1), 0
    for grid in (random_grid(chance) for _ in range(400)):
        assert len(udfs.gasindex_inspect(grid)) > 1
        result_or_refusal("CEGH_FM22", grid, "2019-03", "gaps=allow")
        with suppress(GasIndexError):
            mean = udfs.gasindex_mean(grid, "2019-03", "1-0", "gaps=allow")
            results += 18.25 <= mean <= 21
    assert results > 200


@settings(max_examples=400)
@given(grids)
def test_any_heap_of_cells_is_inspected(grid):
    assert len(udfs.gasindex_inspect(grid, "lang=de")) > 1
    result_or_refusal("GASINDEX_EXPLAIN", "GASINDEX_MEAN", grid, "2019-06", "6-0", "gaps=allow")


@st.composite
def damaged(draw, tables):
    table = [list(row) for row in draw(st.sampled_from(tables))][:40]
    for _ in range(draw(st.integers(1, 4))):
        row = draw(st.sampled_from(table[: draw(st.sampled_from([2, 40]))]))
        place = draw(st.integers(0, len(row)))
        row[place : place + 1] = [draw(cells)]
    return table


@settings(max_examples=400)
@given(damaged([*DAILY.values(), *MONTHLY.values()]))
def test_any_damaged_table_gives_a_result_or_a_refusal(table):
    result_or_refusal("GASINDEX_EXPLAIN", "CEGH_FM22", table, "2019-03", "gaps=allow")
    result_or_refusal("GASINDEX_CHECK", 117, "EWE_WPI", table, "H1/23")


@settings(max_examples=200)
@given(damaged([EWE_CLAUSE]))
def test_any_damaged_clause_gives_a_result_or_a_refusal(clause):
    result_or_refusal("GASINDEX_SCHEDULE", clause, EWE_TABLE, "2024-01-01")


OPTIONS = [
    *("decimals=3", "gaps=allow", "lang=de", "closed=2019-02-12", "warnings=refuse", "refused=all"),
    *("zeros=keep", "weights=free", "cutoff=14", "month_weights=degree_days"),
    *(f"sample={sample}" for sample in ("first", "last", "previous_last", "daily", 15, 31)),
    *(f"contract={contract}" for contract in ("delivery", "M+1", "Y+99", "Cal+0", "Q1-22")),
]


def varied(argument):
    """The same, another of its kind, a range of such, or anything at all."""
    alike = st.just(argument)
    if isinstance(argument, float):
        alike |= st.sampled_from([argument + 31, argument / 2, -argument, f"{argument} €"])
    elif isinstance(argument, str):
        alike |= st.sampled_from(["2016-02", "Q1/22", "1.7.2022", "H2/22", "12-0-12", "aktuell"])
    if not isinstance(argument, list):
        alike |= st.lists(alike | cells, min_size=2, max_size=3).map(lambda row: [row])
    return st.one_of(alike, cells, grids)


@st.composite
def calls(draw, name):
    arguments = list(CALLS[name])
    for place in draw(st.sets(st.integers(0, len(arguments) - 1), max_size=2)):
        arguments[place] = draw(varied(arguments[place]))
    options = "; ".join(draw(st.lists(st.sampled_from(OPTIONS), max_size=2)))
    return [*arguments, options] if options else arguments


@pytest.mark.parametrize("name", FUNCTIONS)
def test_any_arguments_give_a_result_or_a_refusal(name):
    """It starts from a good call: arguments that are all random never get past the first."""
    reached = []

    @settings(max_examples=60)
    @given(calls(name))
    def call(arguments):
        reached.append(result_or_refusal(name, *arguments))

    call()
    assert reached.count(True) >= 6


outside = st.tuples(
    st.dates(date(2015, 1, 1), date(2019, 1, 31)) | st.dates(date(2019, 2, 23), date(2022, 1, 1)),
    st.sampled_from(["März 2019", "Apr 19", "Cal-20", "Spot", "#N/A", None]),
    st.sampled_from([5.5, 34296.0, "#N/A", "n/a", None, "..."]),
).map(list)


@given(
    st.lists(st.sampled_from(CEGH[1:]) | outside, max_size=20).flatmap(
        lambda more: st.permutations(CEGH[1:] + more)
    ),
    st.booleans(),
)
def test_order_repeats_and_rows_outside_the_window_change_nothing(rows, headed):
    assert udfs.cegh_fm22(CEGH[:headed] + rows, "2019-03", 100, "decimals=none") == 19.2229375


@pytest.mark.parametrize("price", [34296.0, "n/a", None])
@pytest.mark.parametrize("contract", ["Cal-20", "Apr 19", "Spot"])
@pytest.mark.parametrize("day", [date(2015, 1, 1), date(2015, 8, 28)])
def test_a_day_and_contract_without_a_fit_price_start_no_new_table(day, contract, price):
    for place in (0, 1, 9):
        stray = [[day, contract, price], [date(2020, 1, 1), "Cal-20", price]]
        rows = [*CEGH[: place + 1], *stray, *CEGH[place + 1 :]]
        assert udfs.cegh_fm22(rows, "2019-03", 100, "decimals=none") == 19.2229375


def test_the_cache_never_serves_a_changed_table():
    table = [list(row) for row in CEGH]
    assert udfs.cegh_fm22(table, "2019-03") == 100
    table[12][2] += 19.223 * 0.16
    assert udfs.cegh_fm22(table, "2019-03") == 101
    assert udfs.cegh_fm22(with_value(table, "2019-02-12", 1.0), "2019-03") < 100
    assert "TRUE" in refused(udfs.cegh_fm22, with_value(table, "2019-02-12", True), "2019-03")


def test_the_cache_is_bounded(monkeypatch):
    def fill():
        for extra in range(20):
            udfs.cegh_fm22([*CEGH, [serial("2020-01-02"), "Feb 20", 2.0 + extra]], "2019-03")
        return len(cache._kept)

    assert fill() == cache.MOST_TABLES
    monkeypatch.setattr(cache, "MOST_CELLS", 200)
    assert fill() == 2
