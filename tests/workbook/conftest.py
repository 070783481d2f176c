import shutil
import subprocess

import pytest
from support import require


@pytest.fixture(scope="session")
def through_libreoffice(tmp_path_factory):
    """Opens workbooks in LibreOffice, without our extension, and gives the files that it saves."""
    require(shutil.which("soffice"), "LibreOffice is not installed")
    profile = f"-env:UserInstallation={tmp_path_factory.mktemp('profile').as_uri()}"

    def save(*paths):
        folder = tmp_path_factory.mktemp("saved")
        words = "soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder
        subprocess.run([*words, *paths], check=True, capture_output=True)
        return [folder / path.name for path in paths]

    return save
