import pickle
import re
import subprocess
import sys
from datetime import datetime, timedelta

import pytest
from support import ROOT, figures

from examples import CALLS
from xl_gasindex import udfs
from xl_gasindex.functions.catalogue import FUNCTIONS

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


@pytest.fixture(scope="module")
def served():
    calls = [(name.lower(), CALLS[name]) for name in FUNCTIONS]
    return in_classic_xlwings("xl_gasindex.udfs", calls + SPECIAL)


def test_every_function_gives_its_result_through_the_converters(served):
    for name, result in zip(FUNCTIONS, served[2], strict=False):
        direct = getattr(udfs, name.lower())(*CALLS[name])
        assert result == (direct if isinstance(direct, list) else [[direct]])


def test_dates_blanks_spills_and_error_cells(served):
    single, spill, error = served[2][-3:]
    assert (single, spill) == ([[99.9997]], [[100.0], ["#N/A"]])
    assert error.startswith("GasIndexError: Row 10 (2019-02-14): found '#N/A'")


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
