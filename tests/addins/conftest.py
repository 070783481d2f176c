import pytest
from addins.office import Office, new_profile, python_with_uno
from support import require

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
