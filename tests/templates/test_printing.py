"""The templates in LibreOffice without the extension: what shows, and what is printed."""

import re
import subprocess
from datetime import date
from statistics import median

import openpyxl
import pytest
from editing import calls_of, cells_passed, converted, pages
from lxml import etree
from packages import parts_of
from support import WORKBOOKS, stored

from xl_gasindex.templates import TEMPLATES

PATHS = [WORKBOOKS / f"{name}.xlsx" for name in TEMPLATES]
MOST_PAGES = {"cegh_fm22": 4, "ewe": 12, "preisblatt": 14, "preisgleitklausel": 9, "ttf": 5}
MOST_PAGES |= {"oegpi": 34, "tigas": 42}  # their daily prices, and a working that lists them
each_template = pytest.mark.parametrize("name", TEMPLATES)
# openpyxl does not know solid data bars.
pytestmark = pytest.mark.filterwarnings("ignore:.*extension is not supported")


@pytest.fixture(scope="module")
def pdfs(tmp_path_factory):
    return dict(
        zip(TEMPLATES, converted(PATHS, tmp_path_factory.mktemp("pdf"), "pdf"), strict=True)
    )


@each_template
def test_only_what_is_filled_is_printed(pdfs, name):
    printed = pages(pdfs[name])
    assert len(printed) <= MOST_PAGES[name]
    assert all(len(page.splitlines()) > 2 for page in printed)
    assert "Ergebnis" in printed[-1]


@each_template
def test_no_error_is_printed_and_one_sentence_says_why_nothing_computes(pdfs, name):
    text = "\n".join(pages(pdfs[name])[1:])
    assert not re.search(r"#[A-Z#]|Err:", text)
    assert len(re.findall("Add-in oder (?:die )?LibreOffice-Erweiterung", text)) == 1


@each_template
def test_the_working_is_printed_in_at_least_9_points(pdfs, name):
    last = str(len(pages(pdfs[name])))
    command = ["pdftohtml", "-xml", "-zoom", "10", "-stdout", "-i", "-f", last, pdfs[name]]
    root = etree.fromstring(subprocess.run(command, check=True, capture_output=True).stdout)
    sizes = {font.get("id"): int(font.get("size")) for font in root.iter("fontspec")}
    zoom = int(root.find("page").get("height")) / 842
    assert round(median(sizes[text.get("font")] for text in root.iter("text")) / zoom) >= 9


@pytest.mark.filterwarnings("ignore:Unable to read chart")
def test_libreoffice_shows_the_stored_results(tmp_path):
    for path, copy in zip(PATHS, converted(PATHS, tmp_path, "xlsx"), strict=True):
        lost = ("Rechenblatt", "Nachweis!A5")
        before, after = (
            {
                key: round(value, 9) if isinstance(value, float) else value
                for key, value in stored(book).items()
                if not key.startswith(lost)
            }
            for book in (path, copy)
        )
        assert len(before) > 100 and after == before


def test_a_copy_with_values_prints_what_the_workbook_shows(cli, pdfs, tmp_path):
    def words(pdf):
        text = re.sub("Ohne Add-in oder Libre.*", "", "\n".join(pages(pdf)))
        return text.split()

    for path in PATHS:
        assert cli("recalc", path, "--values", "-o", tmp_path / path.name)[0] == 0
    copies = converted([tmp_path / path.name for path in PATHS], tmp_path, "pdf")
    for name, copy in zip(TEMPLATES, copies, strict=True):
        assert words(copy) == words(pdfs[name])


def test_ewe_prints_one_month_to_go_on_with(pdfs):
    for page in pages(pdfs["ewe"])[2:6]:
        assert page.splitlines()[-1].strip() == "Okt 22"


@pytest.mark.parametrize(
    ("name", "edit", "most"),
    [
        ("oegpi", ("Index!B4", 20), 22),
        ("preisblatt", ("Nachweis!B4", "MP"), 13),
        ("preisgleitklausel", ("Verlauf!B3", date(2022, 3, 1)), 7),
    ],
)
def test_a_shorter_working_leaves_no_empty_page(edited, tmp_path, name, edit, most):
    printed = pages(converted([edited(name, edit)[2]], tmp_path, "pdf")[0])
    assert len(printed) <= most and "Ergebnis" in printed[-1]


def test_a_list_that_goes_on_beyond_what_is_kept_says_so(edited, tmp_path):
    cells = [(f"Kunden!{column}{row}", row) for row in range(10, 50) for column in "ABDE"]
    printed = pages(converted([edited("preisblatt", *cells)[2]], tmp_path, "pdf")[0])
    assert "…" in "".join(printed)


@each_template
def test_no_print_area_can_cut_rows_off_and_no_ignored_errors_overlap(name):
    path = WORKBOOKS / f"{name}.xlsx"
    limited = {sheet.title for sheet in openpyxl.load_workbook(path) if sheet.print_area}
    assert limited <= {"Mitteilung"}  # one page, which says so when it is too small
    sheets = [data for part, data in parts_of(path).items() if "worksheets/sheet" in part]
    assert max(sheet.count(b"<ignoredError ") for sheet in sheets) == 1


@each_template
def test_a_full_recalculation_passes_at_most_300_000_cells(name):
    assert 1000 < cells_passed(calls_of(WORKBOOKS / f"{name}.xlsx")) <= 300_000


def test_the_count_of_cells_finds_the_first_release_over_the_limit():
    released = WORKBOOKS.parent / "tests" / "released" / "0.1.0" / "oegpi.xlsx"
    assert cells_passed(calls_of(released)) > 2_000_000
