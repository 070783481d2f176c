"""Tables that are easy to misread give the right figure, a warning or a refusal."""

import csv
import shlex

import pytest
from support import ROOT

from xl_gasindex.cli import main

FOLDER = ROOT / "tests" / "cases"
LINES = (FOLDER / "cases.tsv").read_text("utf-8").splitlines()
CASES = dict(line.split("\t") for line in LINES if line and not line.startswith("#"))


@pytest.mark.parametrize("arguments", CASES)
def test_case(arguments, monkeypatch, capsys):
    monkeypatch.chdir(FOLDER)
    status = main(["calc", *shlex.split(arguments), "--csv"])
    printed, message = capsys.readouterr()
    outcomes = CASES[arguments].split(" or ")
    if status or (message and "warning" in outcomes):
        assert message and ("refusal" if status == 1 else "warning") in outcomes, message
        return
    last = list(csv.reader(printed.splitlines()))[-1]
    figure = float(last[1] if arguments.startswith("GASINDEX_SCHEDULE") else last[-1])
    right = outcomes[0]
    assert right[0].isdigit(), f"gave {figure} without a word"
    assert figure == pytest.approx(
        float(right), abs=0.5001 / 10 ** len(right.partition(".")[2] or "00")
    )
