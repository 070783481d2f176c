"""A cell gives the same whether or not the cells above it were computed first."""

from datetime import date

import pytest
from support import serial

from xl_gasindex import GasIndexError
from xl_gasindex.functions.catalogue import FUNCTIONS
from xl_gasindex.tables.cache import forget_tables

MONTHS = [date(2020 + n // 12, n % 12 + 1, 1) for n in range(60)]
GAP, SPIKE = 30, 10


def table():
    """Month n has the value 100 + n, and twice that in the second series."""
    values = [None if n == GAP else 900.0 if n == SPIKE else 100.0 + n for n in range(60)]
    rows = ([f"{m:%Y-%m}", v, v and 2 * v] for m, v in zip(MONTHS, values, strict=True))
    return [["Monat", "A", "B"], *rows]


def cell(rows, month, window="3-0-1", options="series=A"):
    try:
        outcome = FUNCTIONS["GASINDEX_MEAN"].call([rows, month, window, options])
    except GasIndexError as error:
        return str(error), []
    return outcome.cells, outcome.warnings


def alone(*arguments):
    forget_tables()
    return cell(*arguments)


@pytest.mark.parametrize("options", ["series=A", "series=B;lang=de", "series=A;warnings=refuse"])
def test_figures_warnings_and_refusals_stay_with_their_period(options):
    expected = [alone(table(), month, "3-0-1", options) for month in MONTHS]
    forget_tables()
    assert [cell(table(), month, "3-0-1", options) for month in MONTHS] == expected
    assert isinstance(expected[GAP + 1][0], str)
    assert expected[SPIKE + 1][1] or "refuse" in options


def test_columns_side_by_side_are_kept_apart():
    forget_tables()
    for n in range(40, 60):
        assert cell(table(), MONTHS[n]) == (98 + n, [])
        assert cell(table(), MONTHS[n], "5-0-1") == (97 + n, [])
        assert cell(table(), MONTHS[n], "3-0-1", "series=B") == (2 * (98 + n), [])


def test_a_value_that_changes_in_the_middle_of_a_column_counts():
    forget_tables()
    rows = table()
    for n in range(40, 45):
        cell(rows, MONTHS[n])
    rows[45][1] += 30
    assert cell(rows, MONTHS[45]) == (98 + 45 + 10, [])


def test_the_last_months_of_the_calendar_end_the_column():
    rows = [["Monat", "A"], *([f"2099-{month:02}", float(month + 100)] for month in range(1, 13))]
    figures = [cell(rows, f"2099-{month:02}", "1-0-1")[0] for month in range(9, 13)]
    assert figures == [108, 109, 110, 111]


def test_cells_as_excel_passes_them_are_read_ahead_alike():
    forget_tables()
    for n in range(40, 60):
        month = [[serial(MONTHS[n])]]
        assert cell(table(), month, [["3-0-1"]], [["series=A"]]) == (98 + n, [])
        two = [[serial(MONTHS[n]), serial(MONTHS[n - 1])]]
        assert cell(table(), two, [["3-0-1"]], [["series=A"]])[0] == [[98 + n, 97 + n]]
