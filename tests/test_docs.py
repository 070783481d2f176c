"""The examples in the docs run, and the tables that list the product's parts list them all."""

import csv
import doctest
import re
import shlex
import shutil
from dataclasses import fields

import pytest
import rebuild
import xlsxwriter
from support import ROOT, stored

from xl_gasindex.core.options import Options
from xl_gasindex.pricesheets.clause.fields import SETTINGS, TERM_COLUMNS
from xl_gasindex.pricesheets.sheet.columns import Column

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")), ROOT / "examples" / "README.md"]
RANGES = {"Preise": "cegh", "Reihen": "ewe_series", "Klausel": "ewe_clause"}
RANGES["Preisblatt"] = "preisblaetter/ewe"
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text_of(name):
    return (ROOT / name).read_text("utf-8")


def blocks(page, kind):
    """The fenced blocks of one kind, each with the file name that follows its fence."""
    return re.findall(rf"^```{kind} ?(.*)\n((?s:.*?))^```", text_of(page), re.M)


def pages_with(kind):
    pages = [page for page in PAGES if blocks(page, kind)]
    assert pages
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    for folder in ("examples", "workbooks"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pages_with("console")
def test_commands(cli, checkout, page):
    for name, content in blocks(page, "csv"):
        if not (checkout / name).exists():
            (checkout / name).write_text(content, "utf-8")
        assert (checkout / name).read_text("utf-8") == content
    for _, session in blocks(page, "console"):
        for example in re.split(r"^\$ ", session, flags=re.M)[1:]:
            command, _, expected = example.partition("\n")
            program, *words = shlex.split(command)
            _, output, errors = cli(*words)
            assert program == "xl-gasindex" and not (output and errors), errors
            assert doctest.OutputChecker().check_output(expected, output + errors, LOOSELY), output


@pages_with("pycon")
def test_python(checkout, page):
    source = "\n".join(content for _, content in blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(source, {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=LOOSELY).run(examples)
    assert outcome.attempted and not outcome.failed


def as_a_file_stores_it(german):
    pieces = german.strip().split('"')
    pieces[::2] = (piece.replace(",", ".").replace(";", ",") for piece in pieces[::2])
    return '"'.join(pieces)


@pages_with("excel")
def test_formulas(cli, checkout, page):
    lines = [line.split("→") for _, block in blocks(page, "excel") for line in block.splitlines()]
    with xlsxwriter.Workbook("book.xlsx") as book:
        results = book.add_worksheet("Results")
        for row, (formula, _) in enumerate(lines):
            results.write_formula(row, 0, as_a_file_stores_it(formula))
        for name, file in RANGES.items():
            sheet = book.add_worksheet(f"Blatt{name}")
            rows = csv.reader(text_of(f"examples/{file}.csv").splitlines(), delimiter=";")
            for row, cells in enumerate(rows):
                sheet.write_row(row, 0, cells)
            book.define_name(name, f"=Blatt{name}!$A$1:$H$50")
    assert cli("recalc", "book.xlsx", "-o", "book.xlsx")[0] == 0
    cells = stored("book.xlsx")
    for row, (formula, shown) in enumerate(lines, 1):
        expected = shown.strip()
        expected = float(expected.replace(",", ".")) if expected[0].isdigit() else expected
        assert cells[f"Results!A{row}"] == expected, formula


def test_the_reference_is_up_to_date():
    assert text_of("docs/functions.md") == rebuild.reference(), "run tools/rebuild.py"


def test_every_option_and_clause_label_is_described():
    keys = " ".join(re.findall(r"^\| (`.*?) \|", text_of("docs/functions.md"), re.M))
    assert [option.name for option in fields(Options) if f"`{option.name}`" not in keys] == []
    rows = (f"| {f.label.german} | {f.label.english} |" for f in (*SETTINGS, *TERM_COLUMNS))
    assert [row for row in rows if row not in text_of("docs/clauses.md")] == []


def test_every_column_of_a_price_sheet_is_described():
    rows = (f"| {column.value.german} | {column.value.english} |" for column in Column)
    assert [row for row in rows if row not in text_of("docs/price-sheet-reference.md")] == []


def test_ci_ends_with_the_readmes_test_command():
    ((_, commands),) = blocks("README.md", "sh")
    assert text_of(".ci/run").splitlines()[-1] == commands.splitlines()[-1]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(target), re.M)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]
