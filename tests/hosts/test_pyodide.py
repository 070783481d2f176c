"""The code inside each shipped workbook, in the Python that xlwings Lite runs."""

import pyodide_host
import pytest
from packages import lite_properties, parts_of
from support import ROOT, WORKBOOKS, require, stored

from examples import CALLS
from xl_gasindex import udfs
from xl_gasindex.files.addresses import address
from xl_gasindex.files.package import Package
from xl_gasindex.templates import TEMPLATES
from xl_gasindex.workbook.engine import Engine
from xl_gasindex.workbook.recalc import Recalculation


@pytest.fixture(params=pyodide_host.PACKAGES)
def package(request):
    require(pyodide_host.is_installed(), "Node and Pyodide are not set up; .ci/run shows how")
    return request.param


def main_py(name):
    return lite_properties(parts_of(WORKBOOKS / f"{name}.xlsx"))["main.py"]


def calls_in(name):
    """Each call that the workbook's formulas make: sheet, row, column, function and arguments."""
    calls, callback = [], Engine._callback

    def recording(engine, function):
        def call(*given):
            calls.append((*(int(number) for number in given[:3]), function.name, given[4:]))
            return callback(engine, function)(*given)

        return call

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Engine, "_callback", recording)
        titles = list(Recalculation(Package.open(WORKBOOKS / f"{name}.xlsx")).sheets)
    return [(titles[sheet], *rest) for sheet, *rest in calls]


@pytest.fixture(scope="module")
def recorded():
    return {name: calls_in(name) for name in TEMPLATES}


def test_each_workbooks_code_gives_its_stored_results(package, recorded):
    books = [(main_py(name), [call[3:] for call in recorded[name]]) for name in TEMPLATES]
    answers = pyodide_host.run_in_pyodide(package, books, blanks=[None, "", 0])["answers"]
    for name, answer in zip(TEMPLATES, answers, strict=True):
        cells, compared = stored(WORKBOOKS / f"{name}.xlsx"), 0
        as_null, as_text, as_zero = answer["results"]
        assert as_null == as_text == as_zero
        for (title, row, column, function, given), result in zip(
            recorded[name], as_null, strict=True
        ):
            assert result == getattr(udfs, function.lower())(*given)
            # Elsewhere, a formula picks one figure out of a working or a check.
            if title == "Nachweis" or function not in ("GASINDEX_EXPLAIN", "GASINDEX_CHECK"):
                for down, line in enumerate(result if isinstance(result, list) else [[result]]):
                    places = (
                        f"{title}!{address(row + down, column + n)}" for n in range(len(line))
                    )
                    assert [cells.get(place, "") for place in places] == line
                    compared += 1
        assert compared > 20


def test_every_function_and_a_refusal(package):
    names = list(CALLS)
    calls = [
        *((name, CALLS[name]) for name in names),
        ("CEGH_FM22", (None, "2019-03", None, "lang=de")),
    ]
    (answer,) = pyodide_host.run_in_pyodide(package, [(main_py("ttf"), calls)])["answers"]
    *results, refusal = answer["results"][0]
    assert results == [getattr(udfs, name.lower())(*CALLS[name]) for name in names]
    assert refusal["error"].startswith("GasIndexError: Die Tabelle ist leer")


def test_pyodide_gets_the_xlwings_that_the_workbooks_ask_for():
    asked = lite_properties(parts_of(WORKBOOKS / "ttf.xlsx"))["requirements.txt"].split()[0]
    assert asked in (ROOT / "tests" / "pyodide" / "requirements.txt").read_text().splitlines()
