"""The code inside each shipped workbook, in the Python that xlwings Lite runs."""

from itertools import chain

import pyodide_host
import pytest
from packages import lite_properties, parts_of
from support import ROOT, WORKBOOKS, figures, require, stored, with_value

from examples import CALLS
from xl_gasindex import GasIndexError, udfs
from xl_gasindex.files.addresses import address
from xl_gasindex.files.package import Package
from xl_gasindex.functions.catalogue import FUNCTIONS
from xl_gasindex.templates import TEMPLATES
from xl_gasindex.workbook.recalc import Recalculation


@pytest.fixture(params=pyodide_host.PACKAGES)
def package(request):
    require(pyodide_host.is_installed(), "Node and Pyodide are not set up; .ci/run shows how")
    return request.param


def main_py(name):
    return lite_properties(parts_of(WORKBOOKS / f"{name}.xlsx"))["main.py"]


def as_rows(result):
    return result if isinstance(result, list) else [[result]]


def calls_in(name):
    """Each call that the workbook's formulas make, with the formula that makes it."""
    computed = Recalculation(Package.open(WORKBOOKS / f"{name}.xlsx")).computed
    return [(formula, said) for formula in computed for said in formula.said]


@pytest.fixture(scope="module")
def recorded():
    return {name: calls_in(name) for name in TEMPLATES}


def test_each_workbooks_code_gives_its_stored_results(package, recorded):
    books = [
        (main_py(name), [(said.function, said.arguments) for _, said in recorded[name]])
        for name in TEMPLATES
    ]
    answers = pyodide_host.run_in_pyodide(package, books, blanks=[None, "", 0])["answers"]
    for name, answer in zip(TEMPLATES, answers, strict=True):
        cells, compared = stored(WORKBOOKS / f"{name}.xlsx"), 0
        as_null, as_text, as_zero = answer["results"]
        assert as_null == as_text == as_zero
        for (formula, said), result in zip(recorded[name], as_null, strict=True):
            if isinstance(said.outcome, GasIndexError):
                assert result == {"error": f"GasIndexError: {said.outcome}"}
                continue
            assert result == as_rows(said.outcome.cells)
            if said is formula.source:
                shown = [
                    cells.get(f"{formula.sheet}!{address(*c)}", "") for c in formula.area.cells()
                ]
                assert shown == [*chain(*result)]
                compared += len(shown)
        assert compared > 20


def test_every_function_and_a_refusal(package):
    names = list(CALLS)
    calls = [
        *((name, CALLS[name]) for name in names),
        ("CEGH_FM22", (None, "2019-03", None, "lang=de")),
    ]
    (answer,) = pyodide_host.run_in_pyodide(package, [(main_py("ttf"), calls)])["answers"]
    *results, refusal = answer["results"][0]
    assert results == [as_rows(getattr(udfs, name.lower())(*CALLS[name])) for name in names]
    assert refusal["error"].startswith("GasIndexError: Die Tabelle ist leer")


def test_main_py_registers_every_function_as_its_own(package):
    own = "\nimport xlwings\n\n@xlwings.func\ndef hallo(name):\n    return name\n"
    (answer,) = pyodide_host.run_in_pyodide(package, [(main_py("ttf") + own, [])])["answers"]
    registered = answer["functions"]
    assert list(registered) == [*(name.lower() for name in FUNCTIONS), "hallo"]
    assert registered["cegh_fm22"] == ["prices", "month", "[base]", "[options]"]
    assert registered["gasindex_explain"] == ["function_name", "arguments…"]


def test_error_cells_repeating_arguments_and_results(package):
    table, error = figures("cegh_2019"), {"type": "Error", "basicValue": "#DIV/0!"}
    damaged = with_value(table, "2019-02-12", error)
    calls = [
        ("CEGH_FM22", (damaged, "2019-03")),
        ("GASINDEX_CHECK", (100, "CEGH_FM22", damaged, "2019-03")),
        ("EWE_EN", (10, 2, 1, 1, 1, error)),
        ("GASINDEX_CHECK", (100, "CEGH_FM22", table, "2019-03", None, "lang=de")),
        ("CEGH_FM22", (table, [["2019-03", "2019-04"]])),
        ("CEGH_FM22", (table, [["2019-03"], ["2019-04"]])),
        ("CEGH_FM22", (table, "2019-03")),
    ]
    (answer,) = pyodide_host.run_in_pyodide(package, [(main_py("ttf"), calls)])["answers"]
    *with_errors, check, across, down, one = answer["results"][0]
    assert ["#DIV/0!" in str(result) for result in with_errors] == [True] * 3
    assert check[0][1] == "stimmt"
    assert (across, down, one) == ([[100, "#N/A"]], [[100], ["#N/A"]], [[100]])


def test_pyodide_gets_the_xlwings_that_the_workbooks_ask_for():
    asked = lite_properties(parts_of(WORKBOOKS / "ttf.xlsx"))["requirements.txt"].split()[0]
    assert asked in (ROOT / "tests" / "pyodide" / "requirements.txt").read_text().splitlines()
