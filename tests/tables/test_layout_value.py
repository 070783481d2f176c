"""The layout by itself: which cells are what, before any value is read."""

import pytest
from tables.generated import Writer

from xl_gasindex.tables.grid import Grid
from xl_gasindex.tables.layout.find import find_layout


def layout(text):
    return find_layout(Grid.of([line.split(";") for line in text.split("\n")]))


@pytest.mark.parametrize(
    ("table", "printed"),
    [
        (
            "Erdgas\nMonat;2021=100;;2020=100\n;Handel;Industrie;VPI\nApr 22;1;2;3\nMai 22;4;5;6",
            "headings A2:D3|periods A4:A5|values B4:B5: Handel, monthly, 2021=100"
            "|values C4:C5: Industrie, monthly, 2021=100|values D4:D5: VPI, monthly, 2020=100",
        ),
        (
            "Datum;Kontrakt;Open;Last;Settlement;Einheit\n"
            "01.02.2019;Mar-19;1,5;2,5;3,5;ct/kWh\n04.02.2019;Mar-19;1,5;2,5;3,5;ct/kWh",
            "headings A1:F1|periods A2:A3|contracts B2:B3|units F2:F3"
            "|values D2:D3: Last, daily, ct/kWh, by contract, only by name"
            "|values E2:E3: daily, ct/kWh, by contract"
            "|unread C2:C3: By its heading neither a settlement nor an index.",
        ),
        (
            ";2021;;2022\n;Q3;Q4;Q1\nLohn;1;2;3\nVeränderung in %;4;5;6",
            "headings A1:D2|names A3:A4|values B3:D3: Lohn, quarterly"
            "|unread B4:D4: Rates of change.",
        ),
        (
            "Monat;I;;Jahr;CO2 (EUR/t)\n01/2024;1,5;;2023;30\n02/2024;1,6;;2024;45",
            "headings A1:B1|periods A2:A3|headings D1:E1|periods D2:D3"
            "|values B2:B3: I, monthly|values E2:E3: CO2, yearly, EUR/t",
        ),
    ],
)
def test_a_layout_prints_what_it_found(table, printed):
    assert str(layout(table)).split("\n") == printed.split("|")


def test_what_has_two_readings_is_part_of_the_layout():
    (unread,) = layout("Datum;Preis\n01/02/2019;1,5\n01/03/2019;2,5").unread
    assert unread.is_unclear
    assert str(unread).startswith("unread B2:B3: The date 01/02/2019 is ambiguous")


def test_a_layout_is_immutable_and_leaves_the_cells_alone():
    for seed in range(40):
        rows = Writer(seed).rows
        found = find_layout(Grid.of(rows))
        hash(found)  # only tuples, ranges and other immutable values can be hashed
        assert rows == Writer(seed).rows
        assert str(found) == str(find_layout(Grid.of(rows)))
