"""GASINDEX_INSPECT shows what is read and what is not, and never refuses."""

from decimal import Decimal

import pytest
from support import FIXTURES

from xl_gasindex import api, udfs
from xl_gasindex.cli import main

TABLE = [
    ["Basiswert", 92.25],
    ["Monat", "CC13-77 Wärmepreisindex (2015=100)", "Veränderung in %", "Bemerkung"],
    ["04/2022", 107.4, 1.5, None],
    ["05/2022", "#N/A", 2.5, None],
    ["06/2022", 114.0, 3.5, None],
    ["Mittelwert", 110.7, None, None],
]


def test_a_row_for_each_series_and_for_what_is_not_read():
    headings, series, *unread = udfs.gasindex_inspect(TABLE)
    assert dict(zip(headings, series, strict=True)) == {
        "Status": "Series",
        "Name": "Wärmepreisindex",
        "Code": "CC13-77",
        "Frequency": "monthly",
        "Contracts": "",
        "Unit": "2015=100",
        "From": "April 2022",
        "First value": 107.4,
        "To": "June 2022",
        "Last value": 114.0,
        "Count": 2,
        "Cells": "B3:B5",
        "Remark": "No number in row 4. No value for May 2022.",
    }
    assert [(row[0], row[1], row[-2]) for row in unread] == [
        ("Not read", "Basiswert", "B1"),
        ("Not read", "Veränderung in %", "C3:C6"),
        ("Not read", "Mittelwert", "B6"),
    ]


def test_in_german():
    headings, series, *unread = udfs.gasindex_inspect(TABLE, "lang=de")
    assert (headings[3], series[3], series[8]) == ("Frequenz", "monatlich", "Juni 2022")
    assert unread[1][-1] == "Veränderungsraten."


def test_a_gap_is_named_by_the_series_own_periods():
    table = [["Quartal", "Lohn"], ["Q3/2022", 101], ["Q4/2022", 102], ["Q3/2023", 103]]
    assert udfs.gasindex_inspect(table)[1][-1] == "No value for Q1/2023, Q2/2023."
    assert udfs.gasindex_inspect(table[:3])[1][-1] == ""


def test_cells_are_named_as_on_the_sheet():
    assert udfs.gasindex_inspect(TABLE, "corner=Z5")[1][-2:] == [
        "AA7:AA9",
        "No number in row 8. No value for May 2022.",
    ]


def test_it_tells_what_series_picks():
    assert udfs.gasindex_inspect(TABLE, "series=CC13-77")[2][::11] == ["Picked", "B3:B5"]
    assert "no series 'VPI'" in udfs.gasindex_inspect(TABLE, "series=VPI")[2][-1]


@pytest.mark.parametrize(
    ("table", "options", "cause"),
    [
        (None, None, "empty"),
        ([["a", 1.5]], None, "Found no dates"),
        ([["01/02/2019", 1.5], ["01/03/2019", 2.5]], None, "ambiguous"),
        ([["Bis März 2015=100, danach 2020=100"], ["04/2022", 1.5]], None, "one base year"),
        (TABLE, "colour=red", "Unknown option"),
    ],
)
def test_what_is_unclear_is_told(table, options, cause):
    unclear = udfs.gasindex_inspect(table, options)[1]
    assert unclear[0] == "Unclear" and cause in unclear[-1]


def test_files_in_python_and_on_the_command_line(tmp_path, capsys):
    frame = api.gasindex_inspect(FIXTURES / "genesis_across.csv").set_index("Code")
    assert frame.loc["CC13-77", "Last value"] == Decimal("128.7")
    (tmp_path / "a.xlsx").write_bytes(b"PK\x03\x04cut")
    assert main(["calc", "GASINDEX_INSPECT", str(tmp_path / "a.xlsx")]) == 0
    assert "damaged" in capsys.readouterr().out
