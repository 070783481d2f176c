"""xl-gasindex calc and functions"""

import csv
import json
import os
import subprocess
import sys

import pytest
from support import FIXTURES, figure_file

from examples import EWE_CLAUSE, EWE_TABLE
from xl_gasindex.cli import output
from xl_gasindex.functions.catalogue import FUNCTIONS

CEGH, TTF = figure_file("cegh_2019"), figure_file("ttf_2013_2018")


def write_csv(path, rows):
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(rows)
    return path


@pytest.mark.parametrize(
    ("words", "printed"),
    [
        (("CEGH_FM22", CEGH, "2019-03"), "100.000"),
        (("cegh_fm22", CEGH, "2019-03", "decimals=5"), "99.99967"),
        (("CEGH_FM22", CEGH, "2019-03", "", "decimals=1"), "100.0"),
        (("EWE_WPI", FIXTURES / "genesis_flat.csv", "1.1.2023", "2"), "97.55"),
        (("EWE_EN", "10", "14,907525", "7.6104333", "117.4", "97.55", "decimals=4"), "16.5669"),
        (("GASINDEX_ADJUST", "7.62", "0.4;0.2", "242.6;122", "78.3;92.25", "decimals=2"), "14.51"),
    ],
)
def test_one_figure(cli, words, printed):
    assert cli("calc", *words) == (0, f"{printed}\n", "")


def test_a_span_gives_a_table_and_lists_what_fails(cli):
    status, out, err = cli("calc", "TTF_YEAR", TTF, "2018..2020")
    assert out.split() == [
        "year",
        "TTF_YEAR",
        "Cal-18",
        "17.034",
        "Cal-19",
        "20.313",
        "Cal-20",
        "#N/A",
    ]
    assert status == 1 and "Cal-20: The table ends on 2018-12-03" in err


def test_csv_and_json(cli):
    assert (
        cli("calc", "TTF_YEAR", TTF, "2018..2019", "--csv")[1]
        == "year,TTF_YEAR\nCal-18,17.034\nCal-19,20.313\n"
    )
    printed = cli("calc", "TTF_YEAR", TTF, "2019..2020", "--json")[1]
    assert json.loads(printed) == [
        {"year": "Cal-19", "TTF_YEAR": 20.313},
        {"year": "Cal-20", "TTF_YEAR": None},
    ]


def test_a_list_from_a_file(cli, tmp_path):
    customers = write_csv(tmp_path / "list.csv", [["Preis"], [10], [20]])
    assert cli("calc", "EWE_EN", customers, 2, 1, 1, 1, "--csv")[1] == "prev,EWE_EN\n10,16\n20,32\n"


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("Preis, netto\n10,5\n20,5\n", "16.8"),
        ("#N/A\n10\n", "found '#N/A'"),
        ("Kunde;Preis\n4711;10\n", "has 2 columns"),
    ],
)
def test_a_list_is_not_misread(cli, tmp_path, text, printed):
    (tmp_path / "list.csv").write_text(text)
    assert printed in "".join(cli("calc", "EWE_EN", tmp_path / "list.csv", 2, 1, 1, 1)[1:])


def test_explain_and_check(cli):
    out = cli("calc", "CEGH_FM22", CEGH, "2019-03", "lang=de", "--explain")[1]
    assert (
        "307,567 / 16" in out
        and out == cli("calc", "GASINDEX_EXPLAIN", "CEGH_FM22", CEGH, "2019-03", "lang=de")[1]
    )
    assert (
        "within input rounding"
        in cli("calc", "GASINDEX_CHECK", "24.501", "TTF_YEAR", TTF, "2015")[1]
    )


def test_a_schedule_and_text_that_stays_text(cli, tmp_path):
    clause = [[*(cell or None for cell in row), None] for row in EWE_CLAUSE]
    clause[5][-1], clause[6][-1], clause[6][0] = "Reihe", "THE", "=1+1"
    files = write_csv(tmp_path / "clause.csv", clause), write_csv(tmp_path / "table.csv", EWE_TABLE)
    status, out, _ = cli("calc", "GASINDEX_SCHEDULE", *files, "2023-01-01", "--csv")
    assert status == 0 and out.splitlines()[0].endswith(",'=1+1,WPI")
    assert cli("calc", "GASINDEX_SCHEDULE", *files, "2024")[0] == 1


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("FM22",), "no function 'FM22'"),
        (("CEGH_FM22", "absent.csv", "2019-03", "lang=de"), "gibt es nicht"),
        (("CEGH_FM22", CEGH), "month is blank"),
        (("CEGH_FM22", CEGH, "2019-04"), "ends on 2019-02-27"),
        (("CEGH_FM22", CEGH, "2019-04", "--explain"), "ends on 2019-02-27"),
        (("CEGH_FM22", CEGH, "2019-04..2019-03"), "no span"),
        (("CEGH_FM22", CEGH, "2019-03", "1", "2", "3"), "5 arguments"),
    ],
)
def test_bad_input_gets_one_line(cli, words, cause):
    status, out, err = cli("calc", *words)
    assert (status, out, err.count("\n")) == (1, "", 1) and cause in err


def test_a_long_read_shows_progress(cli, monkeypatch):
    monkeypatch.setattr(output, "_QUIET_SECONDS", 0)
    assert cli("calc", "CEGH_FM22", CEGH, "2019-03")[2] == "Reading cegh_2019.csv: 23 rows\n"


def test_functions_lists_each_with_its_help(cli):
    listing = " ".join(cli("functions")[1].split())
    assert all(function.signature in listing for function in FUNCTIONS.values())
    assert "1 for n-1" in cli("functions", "ewe_the")[1]


@pytest.mark.parametrize("encoding", ["ascii", "cp850", "cp1252"])
def test_a_console_that_is_not_utf8(encoding):
    words = "calc", "GASINDEX_ADJUST", "1", "1", "2", "1", "lang=de", "--explain"
    done = subprocess.run(
        [sys.executable, "-m", "xl_gasindex", *words],
        env=os.environ | {"PYTHONIOENCODING": encoding},
        capture_output=True,
    )
    assert (done.returncode, done.stderr) == (0, b"") and b"Ergebnis" in done.stdout
