import pickle
import re
import subprocess
import sys
from collections import Counter
from datetime import datetime, timedelta
from types import SimpleNamespace

import pytest
from support import ROOT, figures, refused

from examples import CALLS
from xl_gasindex import udfs
from xl_gasindex.addins.vba import stubs
from xl_gasindex.functions.catalogue import FUNCTIONS
from xl_gasindex.functions.declaration import Outcome
from xl_gasindex.functions.short_cells import in_short_cells

# The reserved identifiers of the VBA language specification (MS-VBAL 3.3.5.2), and the stub's own.
RESERVED_WORDS = """
abs addressof and any array as attribute boolean byref byte byval call case cbool cbyte ccur
cdate cdbl cdec cdecl cint circle clng close const csng cstr currency cvar cverr date debug
decimal declare dim do doevents double each else elseif empty end endif enum eqv erase event
exit false fix for friend function get global gosub goto if imp implements in input int integer
is lbound len let like lock long loop lset me mod new next not nothing null on open option
optional or paramarray preserve print private pset public put raiseevent redim rem resume return
rset scale seek select set sgn shared single spc static step stop string sub tab then to true
type typeof ubound unlock until variant wend while with withevents write xor k argsarray xlpy
failed
"""
NOT_AVAILABLE = -2146826246
DATED = [
    [datetime(1899, 12, 30) + timedelta(day), *rest] for day, *rest in figures("cegh_2019")[1:]
]
SPECIAL = [
    ("cegh_fm22", (DATED, [[datetime(2019, 3, 1)]], [[None]], [["decimals=4"]])),
    ("cegh_fm22", (DATED, [["2019-03"], ["2019-04"]])),
    (
        "cegh_fm22",
        ([*DATED[:9], [*DATED[9][:2], NOT_AVAILABLE], *DATED[10:]], "2019-03", 0.0, "gaps=allow"),
    ),
]


def in_classic_xlwings(module, calls):
    host = ROOT / "tests" / "classic" / "host.py"
    done = subprocess.run(
        [sys.executable, host], input=pickle.dumps((module, calls)), capture_output=True
    )
    assert done.returncode == 0, done.stderr.decode()
    return pickle.loads(done.stdout)


def reserved_in(vba):
    lists = re.findall(r"^Function \w+\((.*)\)$", vba, re.M)
    names = {
        part.split()[-1].removesuffix("()").lower() for names in lists for part in names.split(",")
    }
    return names & set(RESERVED_WORDS.split())


def texts(rows):
    return [cell for row in rows for cell in row if isinstance(cell, str)]


def longest(rows):
    return max((len(text.encode("utf-16-le")) // 2 for text in texts(rows)), default=0)


def words(rows):
    return Counter(word for row in rows for cell in row for word in str(cell).split())


@pytest.fixture(scope="module")
def served():
    calls = [(name.lower(), CALLS[name]) for name in FUNCTIONS]
    return in_classic_xlwings("xl_gasindex.udfs", calls + SPECIAL)


def test_every_function_gives_its_result_through_the_converters(served):
    for name, result in zip(FUNCTIONS, served[2], strict=False):
        direct = getattr(udfs, name.lower())(*CALLS[name])
        direct = direct if isinstance(direct, list) else [[direct]]
        assert len(result) >= len(direct) and longest(result) <= 255
        if longest(direct) <= 255:
            assert result == direct
        else:
            assert words(result) >= words(direct)


def test_a_long_refusal_keeps_its_cause():
    arguments = DATED[:1] + DATED[8:9], "2019-03", None, "lang=de"
    message = refused(udfs.cegh_fm22, *arguments)
    assert len(message) > 255
    calls = [("cegh_fm22", arguments), ("gasindex_explain", ("CEGH_FM22", *arguments))]
    ((cell,),), working = in_classic_xlwings("xl_gasindex.udfs", calls)[2]
    assert cell.startswith(f"#VALUE! {message[:200]}") and len(cell) <= 255
    start = [row[0] for row in working].index("Abgelehnt")
    assert " ".join(row[4].strip("… ") for row in working[start:]) == message
    assert longest(working) <= 255


def test_in_other_tables_each_row_keeps_its_place():
    text = " ".join(f"{number}😀" for number in range(200))
    table = SimpleNamespace(call=lambda _: Outcome([["a", text], ["b", 2.0], ["c", "x" * 300]]))
    rows = in_short_cells(table, ())
    assert [row[0] for row in rows[:3]] == ["a", "b", "c"] and rows[1] == ["b", 2.0]
    assert longest(rows) <= 255 and rows[-1] == ["", "(3) … " + "x" * 47]
    rest = (row[1].removeprefix("(1) ").strip("… ") for row in rows[3:-1])
    assert " ".join((rows[0][1].strip("… "), *rest)) == text


def test_our_stubs_are_those_that_xlwings_writes_for_excel(served):
    for_excel = re.sub(r"#Else.*?#End If|#If App[^\n]*", "", served[0], flags=re.S)

    def functions(vba):
        return sorted(
            code.split() for code in re.findall(r"^Function.*?End Function", vba, re.M | re.S)
        )

    assert functions(stubs()) == functions(for_excel) != []


def test_dates_blanks_spills_and_error_cells(served):
    single, spill, ((error,),) = served[2][-3:]
    assert (single, spill) == ([[99.9997]], [[100.0], ["#N/A"]])
    assert error.startswith("#VALUE! Row 10 (2019-02-14): found '#N/A'")


def test_the_vba_stubs(served):
    assert re.findall(r"^Function (\w+)", served[0], re.M) == sorted(map(str.lower, FUNCTIONS))
    assert "Function cegh_fm22(prices, month, Optional base, Optional options)" in served[0]
    assert reserved_in(served[0]) == set()


def test_each_function_and_argument_has_help_that_excel_accepts(served):
    texts = [text for helps in served[1].values() for text in helps]
    assert all(
        10 < len(text) <= 255 and not text.startswith(("Positional", "Python")) for text in texts
    )


def test_a_bad_hint_and_a_reserved_word_are_noticed():
    vba, _, (result,) = in_classic_xlwings("unfit", [("hinted", (1.0,))])
    assert reserved_in(vba) == {"until"}
    assert result.startswith("AttributeError")
