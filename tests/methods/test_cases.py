"""Tables that gave a wrong figure without a sign, by kind, through the command line."""

import shlex
from pathlib import Path

import pytest

FIGURES = {
    "a named series is meant": ("CEGH_FM22 other_hub.csv 2019-03 series=TTF", "100.000"),
    "EUR/GJ": ("CEGH_FM22 gj.csv 2019-03 decimals=2", "100.00"),
    "a levy of 0": ("GASINDEX_MEAN bu.csv 1.1.2024 6-0-6 zeros=keep", "0.285"),
    "rows after expiry": (
        "GASINDEX_MEAN ttf_2024_11.csv 2024-12 1-0-1 'contract=delivery; decimals=2'",
        "44.56",
    ),
    "spot": ("GASINDEX_MEAN spot_2019_10.csv 2019-11 1-0-1 'sample=daily; decimals=4'", "11.0839"),
    "cutoff": ("GASINDEX_MEAN march_2023.csv 2023-03 1-0-1 'cutoff=14; decimals=4'", "58.8591"),
    "a quarter": ("GASINDEX_MEAN quarterly4.csv 1.7.2020 3-3-3", "110.5"),
    "four quarters": ("GASINDEX_MEAN quarterly.csv 2008-01 12-0-12", "71.625"),
    "the current quarter": ("GASINDEX_MEAN quarterly.csv 15.8.2007 aktuell", "68.2"),
    "a year": ("GASINDEX_MEAN yearly.csv 2023-01 12-0-12", "125.8"),
    "the current year": ("GASINDEX_MEAN yearly.csv 2022-05 aktuell", "125.8"),
    "two units": ("EWE_EN 10 '14,9 ct/kWh' '76.1 EUR/MWh' 117.4 97.55 decimals=2", "16.56"),
}
REFUSALS = {
    "gas for power": ("EWE_EEX the_and_wpi.csv H1/23", "needs power prices"),
    "another index": ("EWE_WPI vpi_2022.csv H1/23", "called 'VPI'"),
    "quarters for months": ("EWE_WPI quarterly4.csv H1/21 series=L", "for each quarter"),
    "another currency": ("CEGH_FM22 chf.csv 2019-03", "is in CHF/MWh"),
    "one cell in another unit": ("GASINDEX_MEAN unit_cell.csv 2022-07 3-0-3", "has no unit"),
    "0 as a blank": ("GASINDEX_MEAN bu.csv 1.1.2024 6-0-6", "zeros=keep"),
    "blank rows of lists": (
        "GASINDEX_ADJUST 100 list_weights.csv list_current.csv list_base.csv",
        "3, 2, 2 cells",
    ),
    "months after expiry": ("GASINDEX_MEAN expired.csv 2023-01 12-3-3", "had expired"),
    "a row as two contracts": ("TIGAS_GPI bare_year_ahead.csv Q3/22", "Cal-23 and as Cal-22"),
    "month or quarter": ("OEGPI_QUARTAL quarters_2023.csv 02/23", "Q2/23 or Q1/23"),
    "part of a quarter": ("GASINDEX_MEAN quarterly.csv 2007-12 6-0-6", "only part of Q2-07"),
    "a missing year": ("GASINDEX_MEAN yearly.csv 2023-01 24-0-12", "No value for 2021."),
    "weekends": ("GASINDEX_MEAN spot_2019_10.csv 2019-11 1-0-1", "sample=daily"),
    "cutoff in months": ("GASINDEX_MEAN slip.csv 2022-07 3-0-3 cutoff=14", "no daily prices"),
}
WARNINGS = {
    "another hub": ("CEGH_FM22 other_hub.csv 2019-03", "prices of TTF"),
    "cents without a unit": ("CEGH_FM22 ct_unsaid.csv 2019-03", "look like ct/kWh"),
    "one unit of two": ("EWE_EN 10 '14,9 ct/kWh' 76.1 117.4 97.55", "only one of the two"),
    "0 passed over": ("GASINDEX_MEAN bu.csv 1.1.2024 6-0-6 gaps=allow", "zeros=keep"),
    "a slipped mark": ("GASINDEX_MEAN slip.csv 2022-07 3-0-3", "May 2022, 1104"),
    "no 31 December": ("EWE_THE no_31_december.csv H2/22", "Gas trades on 2021-12-31"),
    "far from the first": ("GASINDEX_MEAN dated_25th.csv 2019 12-0-12 sample=first", "2018-01-25"),
}


@pytest.fixture
def calc(cli, monkeypatch):
    monkeypatch.chdir(Path(__file__).parent / "cases")
    return lambda words, *more: cli("calc", *shlex.split(words), *more)


@pytest.mark.parametrize("kind", FIGURES)
def test_a_figure_without_a_warning(calc, kind):
    words, figure = FIGURES[kind]
    assert calc(words) == (0, f"{figure}\n", "")


@pytest.mark.parametrize("kind", REFUSALS)
def test_a_refusal_names_its_cause(calc, kind):
    words, cause = REFUSALS[kind]
    status, out, err = calc(words)
    assert (status, out) == (1, "") and cause in err


@pytest.mark.parametrize("kind", WARNINGS)
def test_a_warning_is_one_line_and_one_row_of_the_working(calc, kind):
    words, cause = WARNINGS[kind]
    status, out, err = calc(words)
    assert status == 0 and float(out)
    (line,) = err.splitlines()
    assert line.startswith("Warning: ") and cause in line
    assert calc(words, "--explain", "--csv")[1].count("\nWarning,") == 1


def test_lists_pair_by_their_rows(calc, tmp_path):
    lists = {"weights": "w\n0.4\n\n0.2\n", "current": "110\n\n120\n", "base": "100\n\n100\n"}
    for name, text in {**lists, "late": "\n110\n120\n"}.items():
        (tmp_path / f"{name}.csv").write_text(text)
    weights, current, base = (tmp_path / f"{name}.csv" for name in lists)
    assert calc("GASINDEX_ADJUST 100", weights, current, base) == (0, "108\n", "")
    assert "Term 1 is blank" in calc("GASINDEX_ADJUST 100", weights, tmp_path / "late.csv", base)[2]


def test_a_blank_row_of_a_customer_list_is_named_by_its_place(calc, tmp_path):
    (tmp_path / "prices.csv").write_text("Preis\n10\n\n5\n")
    status, out, err = calc("EWE_EN", tmp_path / "prices.csv", 2, 1, 1, 1, "--csv")
    assert (status, out) == (1, "prev,EWE_EN\n10,16\n,#N/A\n5,8\n") and "#2: Argument prev" in err
