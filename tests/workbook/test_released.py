"""Workbooks saved with a release keep working. The files in released/ never change."""

import re

import pytest
from packages import assert_well_formed, lite_properties, parts_of
from support import ROOT, WORKBOOKS, stored

from xl_gasindex.functions.catalogue import FUNCTIONS

RELEASED = sorted((ROOT / "tests" / "released").glob("*/*.xlsx"))


def main_py(path):
    return lite_properties(parts_of(path))["main.py"]


def figures_in(cells):
    """The wording of messages may change, so texts are left out."""
    return {address: value for address, value in cells.items() if not isinstance(value, str)}


def test_released_workbooks_are_there():
    assert len(RELEASED) >= 13


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_released_workbook_updates_and_gives_the_same_figures(cli, path, tmp_path):
    updated = tmp_path / "updated.xlsx"
    assert cli("attach", path, "-o", updated)[0] == 0
    assert main_py(updated) == main_py(WORKBOOKS / "ewe.xlsx")
    assert cli("recalc", updated, "-o", updated)[0] == 0
    assert_well_formed(parts_of(updated))
    assert parts_of(updated).keys() == parts_of(path).keys()
    before, after = stored(path), stored(updated)
    assert after.keys() == before.keys()
    assert figures_in(after) == figures_in(before)


@pytest.mark.parametrize("path", [path for path in RELEASED if path.stem == "ewe"])
def test_released_functions_keep_their_arguments(path):
    released = dict(re.findall(r"^#   (\w+)(\(.*\))$", main_py(path), re.M))
    assert len(released) >= 22
    assert {name: name + arguments for name, arguments in released.items()} == {
        name: FUNCTIONS[name].signature.replace("…", "...") for name in released
    }
