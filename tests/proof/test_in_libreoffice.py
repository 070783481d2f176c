"""LibreOffice recalculates proofs from no stored results, as they are and with an input changed."""

import io
import re
import zipfile
from datetime import date
from fractions import Fraction
from math import isclose
from random import Random
from typing import NamedTuple

import openpyxl
import pytest
from editing import converted
from proof import clauses, ties
from proof.changing import (
    UNKNOWN,
    choices_turned,
    computed,
    evaluated,
    inputs_of,
    proof_of,
    with_input,
)
from python_calamine import CalamineWorkbook
from support import ROOT

from examples import CALLS, example
from xl_gasindex.functions.catalogue import FUNCTIONS
from xl_gasindex.proof.writer import workbook_of

FOLDER = ROOT / "examples" / "preisblaetter"
SHEETS = sorted(p.stem for p in FOLDER.glob("*.csv") if not p.stem.endswith(("_reihen", "_kunden")))
BILLED = {"bernau": "2024", "kiel": "2019", "neu_sw": "2021"}
WITH_FIGURES = [name for name in FUNCTIONS if name != "GASINDEX_INSPECT"]
THRESHOLDS = ["statistik_austria", "wko"]


class Case(NamedTuple):
    proof: object
    expected: Fraction | str
    typed: dict = {}  # noqa: RUF012 (never changed)


def table_of(name):
    return example(f"{name}_reihen") if (FOLDER / f"{name}_reihen.csv").exists() else None


def sheet_call(name):
    """The sheet's history to the end of its data, or else its last name on the last day it can."""
    arguments = example(name), table_of(name)
    for year in range(2026, 2017, -1):
        if computed("GASINDEX_PRICES", (*arguments, f"31.12.{year}")):
            return "GASINDEX_PRICES", (*arguments, f"31.12.{year}")
    top = next(place for place, row in enumerate(arguments[0]) if "Name" in row)
    days = (date(year, month, 1) for year in range(2026, 2017, -1) for month in range(12, 0, -1))
    price = [("GASINDEX_PRICE", (*arguments, arguments[0][top + 1][0], day)) for day in days]
    return next(call for call in price if computed(*call))


def calls():
    yield from ((name, (name, CALLS[name])) for name in WITH_FIGURES)
    yield from ((name, sheet_call(name)) for name in SHEETS)
    for name, year in BILLED.items():
        arguments = example(name), table_of(name), example(f"{name}_kunden"), year, year
        yield f"bill {name}", ("GASINDEX_BILL", arguments)
    for seed in range(8):
        call = (clauses.sheet_call if seed % 4 else clauses.clause_call)(Random(seed))
        if computed(*call):
            yield f"random {seed}", call


def changed(proof, name, arguments, *, turning=False):
    """The last input whose change moves the result, and what we compute for that table."""
    result = proof.result.node
    before = evaluated([result], {})
    for row, node in reversed(inputs_of(proof).items()):
        if node not in before:
            continue
        for factor in (Fraction("1.25"), Fraction("0.96"), 9):
            value = node.value * factor
            after = evaluated([result], {node: value})
            if after[result] in (result.value, UNKNOWN) or (
                turning and not choices_turned(before, after)
            ):
                continue
            other = with_input(name, arguments, node, value)
            if ours := other and computed(name, other):
                return Case(proof, ours.value, {row: value})
    return None


def cases():
    for label, (name, arguments) in calls():
        proof = proof_of(name, *arguments)
        yield label, Case(proof, computed(name, arguments).value)
        yield f"{label} changed", changed(proof, name, arguments)
        if label in THRESHOLDS:
            yield f"{label} turned", changed(proof, name, arguments, turning=True)
    for label, (name, arguments) in ties.CALLS.items():
        yield label, Case(proof_of(name, *arguments), computed(name, arguments).value)
    proof = proof_of("EWE_WPI", *CALLS["EWE_WPI"])
    yield "text", Case(proof, "#N/A", {min(inputs_of(proof)): "n/a"})
    proof = proof_of("GASINDEX_PRICE", ties.UNKNOWN_BRANCH, None, "P", "2024")
    yield "unknown", Case(proof, "#N/A", {min(inputs_of(proof)): 2})


def without_results(data, typed, path):
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            text = re.sub(r"</f><v>[^<]*</v>", "</f>", source.read(name).decode())
            assert "</f><v" not in text
            for row, value in typed.items() if name.endswith("/sheet1.xml") else ():
                cell = f' t="inlineStr"><is><t>{value}</t></is>'
                cell = cell if isinstance(value, str) else f"><v>{float(value)}</v>"
                text, count = re.subn(rf'(<c r="D{row}" s="\d+")><v>[^<]*</v>', rf"\1{cell}", text)
                assert count == 1
            target.writestr(name, text)


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """For each case: the case, the workbook as we stored it, and as LibreOffice computed it."""
    folder, found, paths = tmp_path_factory.mktemp("proofs"), dict(cases()), []
    found = {label: case for label, case in found.items() if case}
    written = {id(case.proof): case.proof for case in found.values()}
    written = {key: workbook_of([proof]) for key, proof in written.items()}
    for number, case in enumerate(found.values()):
        paths.append(folder / f"{number}.xlsx")
        without_results(written[id(case.proof)], case.typed, paths[-1])
    fresh = converted(paths, folder / "fresh", "xlsx")
    return {
        label: (case, io.BytesIO(written[id(case.proof)]), path)
        for (label, case), path in zip(found.items(), fresh, strict=True)
    }


def values(file):
    return openpyxl.load_workbook(file, data_only=True, read_only=True)


def reaches(recalculated, label):
    case, _, path = recalculated[label]
    book = values(path)
    ((title, address),) = book.defined_names["Result"].destinations
    assert book[title][address.replace("$", "")].value == pytest.approx(
        float(case.expected), rel=1e-12
    ), label
    return book[title]


def is_as_stored(recalculated, label):
    """In every cell, so also in each step and in the table."""
    sheet = reaches(recalculated, label)
    assert (sheet["D4"].value, sheet["D5"].value) == ("yes", 0)
    stored, fresh = (
        [row for each in book.sheet_names for row in book.get_sheet_by_name(each).to_python()]
        for book in map(CalamineWorkbook.from_object, recalculated[label][1:])
    )
    for ours, theirs in zip(stored, fresh, strict=True):
        for one, other in zip(ours, theirs, strict=True):
            assert one == other or isclose(one, other, rel_tol=1e-12, abs_tol=1e-11), ours


@pytest.mark.parametrize("label", [*WITH_FIGURES, *SHEETS, *(f"bill {name}" for name in BILLED)])
def test_it_reaches_our_figure_and_follows_a_changed_input(recalculated, label):
    is_as_stored(recalculated, label)
    if not inputs_of(recalculated[label][0].proof):
        return
    sheet = reaches(recalculated, f"{label} changed")
    assert (sheet["D4"].value, sheet["D5"].value) == ("no", 1)
    assert "model calculation" in sheet["F4"].value


def test_random_sheets_do_too(recalculated):
    labels = [label for label in recalculated if label.startswith("random")]
    assert len(labels) > 10
    for label in labels:
        (reaches if label.endswith("changed") else is_as_stored)(recalculated, label)


@pytest.mark.parametrize("label", THRESHOLDS)
def test_it_follows_across_a_threshold(recalculated, label):
    reaches(recalculated, f"{label} turned")


@pytest.mark.parametrize("label", ties.CALLS)
def test_ties_and_their_neighbours_go_as_ours_do(recalculated, label):
    assert not recalculated[label][0].proof.doubts
    is_as_stored(recalculated, label)


@pytest.mark.parametrize("label", ["text", "unknown"])
def test_what_it_cannot_follow_gives_no_result_and_says_so(recalculated, label):
    sheet = values(recalculated[label][2]).worksheets[0]
    assert (sheet["D2"].value, sheet["D4"].value) == ("#N/A", "no")
    assert sheet["F4"].value.startswith("No result")
