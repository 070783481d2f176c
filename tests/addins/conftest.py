import pytest
import xlsxwriter
from addins.office import Office, new_profile, python_with_uno
from addins.own import CLAUSE, write_rows
from support import figures, require

from examples import EWE_TABLE
from xl_gasindex.addins.oxt import build_extension


@pytest.fixture(scope="session")
def profile(tmp_path_factory):
    require(python_with_uno(), "it needs LibreOffice with Python 3.11 or later")
    return new_profile(tmp_path_factory.mktemp("profile"), build_extension())


@pytest.fixture(scope="session")
def office(profile):
    """One LibreOffice for all tests, started anew after the installation, as a user does."""
    with Office(profile) as running:
        yield running


@pytest.fixture
def own(office, tmp_path):
    """Opens a workbook with sample data, whose first sheet the test lays out."""

    def opened(lay_out, opening=None, **options):
        with xlsxwriter.Workbook(tmp_path / "own.xlsx", options) as book:
            sheet, data = book.add_worksheet("Sheet1"), book.add_worksheet("Data")
            write_rows(book, data, "Bis", [["1.1.2022"]], 0)
            write_rows(book, data, "Klausel", CLAUSE, 2)
            write_rows(book, data, "Reihen", EWE_TABLE, 8)
            write_rows(book, data, "Preise", figures("cegh_2019"), 14)
            lay_out(book, sheet)
        office.open(tmp_path / "own.xlsx", opening)
        return tmp_path / "own.xlsx"

    return opened
