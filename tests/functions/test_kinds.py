"""What a declaration gets for nothing: tables, grids, blank tables and warnings, in every host."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

import pandas as pd
import pytest
from support import refused

from xl_gasindex import GasIndexWarning, api, udfs
from xl_gasindex.arguments import values
from xl_gasindex.cli import main
from xl_gasindex.core.errors import refusal
from xl_gasindex.core.text import Text
from xl_gasindex.functions.catalogue import FUNCTIONS, METHODS
from xl_gasindex.functions.catalogue.parameters import OPTIONS
from xl_gasindex.functions.declaration import Parameter, Takes
from xl_gasindex.functions.method import Method
from xl_gasindex.functions.tabular import Tabular
from xl_gasindex.functions.value_table import ValueTable

WORDS = Text("odd", "seltsam")


def thirds(calc, cells, table):
    rows = []
    for name, amount in cells:
        calc.warn(WORDS)
        third = Fraction(amount) / 3 if amount else refusal("No amount.", "Kein Betrag.")
        rows.append([name, date(2024, 1, 2), third])
    assert table is None
    return ValueTable(("Name", Text("Day", "Tag"), "Third"), rows)


def product(calc, one, other):
    calc.shared["cells"] = calc.shared.get("cells", 0) + 1
    if one == 13:
        calc.warn(WORDS)
    return Fraction(100 * calc.shared["cells"]) + one * other


def read(cell):
    return Fraction(values.number(cell).value)


CELLS = Parameter("cells", WORDS, Takes.CELLS, list)
TABLE = Parameter("table", WORDS, Takes.TABLE, may_be_blank=True)
THIRDS = Tabular("THIRDS", WORDS, (CELLS, TABLE, OPTIONS), thirds, WORDS, WORDS, heading_row=False)
ONE = Parameter("one", WORDS, Takes.EACH_CELL, read)
OTHER = Parameter("other", WORDS, Takes.EACH_CELL, read, across=True)
PRODUCT = Method("PRODUCT", WORDS, (ONE, OTHER, OPTIONS), product, WORDS, WORDS)
ROWS = [["a", 3.0], ["b", None]]


@pytest.fixture(autouse=True)
def declared(monkeypatch):
    for function in (THIRDS, PRODUCT):
        monkeypatch.setitem(FUNCTIONS, function.name, function)
        monkeypatch.setitem(METHODS, function.name, function)


def test_a_table_spills_with_its_failures_and_each_warning_once():
    outcome = THIRDS.call([ROWS, None, "lang=de"])
    assert outcome.cells == [["a", "02.01.2024", 1], ["b", "02.01.2024", "#N/A"]]
    assert {at: str(error) for at, error in outcome.failures.items()} == {(1, 2): "Kein Betrag."}
    assert outcome.warnings == ["seltsam"]


def test_the_working_of_a_table_has_no_result():
    steps = [row[0] for row in udfs.gasindex_explain("THIRDS", ROWS, [[0.0]])]
    assert steps[4:] == ["Warning", "Refused"]
    assert "no one figure" in refused(udfs.gasindex_check, 1, "THIRDS", ROWS)


def test_a_table_on_the_command_line(tmp_path, capsys):
    (tmp_path / "cells.csv").write_text("a,3\nb,\n")
    assert main(["calc", "THIRDS", str(tmp_path / "cells.csv"), "-", "--csv"]) == 1
    out, err = capsys.readouterr()
    assert out == "Name,Day,Third\na,2024-01-02,1\nb,2024-01-02,#N/A\n"
    assert err == "Warning: odd\n\nNot computed:\n  b: No amount.\n"


def test_a_table_is_a_data_frame():
    with pytest.warns(GasIndexWarning) as caught:
        frame = api._calculator(THIRDS)(ROWS, None)
    assert frame.to_dict("list") == {
        "Name": ["a", "b"],
        "Day": [date(2024, 1, 2)] * 2,
        "Third": [Decimal(1), None],
    }
    assert [(str(w.message), w.filename) for w in caught] == [
        ("odd", __file__),
        ("No amount.", __file__),
    ]


def test_a_column_and_a_row_make_a_grid_whose_cells_share_state(capsys):
    grid = [[103, 204, 305], [406, 508, 610]]
    assert PRODUCT.call([[[1], [2]], [[3, 4, 5]]]).cells == grid
    frame = api._calculator(PRODUCT)([1, 2], [3, 4, 5])
    assert frame.equals(pd.DataFrame(grid, [1, 2], [3, 4, 5], dtype=object))
    assert main(["calc", "PRODUCT", "1;2", "3;4;5", "--csv"]) == 0
    assert capsys.readouterr().out.startswith("one,other,PRODUCT\n1,3,103\n1,4,204\n")
    assert "differ in size" in refused(PRODUCT.call, [[[1], [2]], [[3], [4], [5]]])
    assert "grid of more" in refused(PRODUCT.call, [[[1]] * 2000, [[1] * 2000]])


def test_a_warning_becomes_a_refusal_on_request():
    assert PRODUCT.call([[[1], [13]], 1]).warnings == ["odd"]
    assert PRODUCT.call([[[1], [13]], 1, "warnings=refuse"]).cells == [[101], ["#N/A"]]
    assert refused(PRODUCT.call, [13, 1, "warnings=refuse"]).endswith("warnings=refuse: odd")
    with pytest.warns(GasIndexWarning, match="odd") as caught:
        assert api._calculator(PRODUCT)(13, 1) == 113
    assert caught[0].filename == __file__


def test_one_refused_cell_fails_the_call_on_request():
    assert "found 'x'" in refused(PRODUCT.call, [[[1], ["x"]], 1, "refused=all"])
    assert refused(THIRDS.call, [ROWS, None, "refused=all"]) == "No amount."


def test_the_help_is_in_both_languages(capsys):
    for function in FUNCTIONS.values():
        for text in (function.help, *(parameter.help for parameter in function.parameters)):
            assert text.render("en") != text.render("de")
            assert len(text.render("en")) <= 255  # Excel's limit
    main(["functions", "CEGH_FM22", "lang=de"])
    assert "Liefermonat" in capsys.readouterr().out
