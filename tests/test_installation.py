"""The wheel and the repository, each installed anew and run away from the checkout."""

import os
import re
import shutil
import subprocess
import sys
import venv
import zipfile

import openpyxl
import pytest
from support import ROOT, require, stored

from xl_gasindex import __version__
from xl_gasindex.addins.oxt import extension_parts
from xl_gasindex.templates import TEMPLATES


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    require(os.environ.get("CI"), "it downloads all dependencies anew; .ci/run includes it")
    folder = tmp_path_factory.mktemp("wheel")
    build = sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "-w", folder, ROOT
    subprocess.run(build, check=True)
    (built,) = folder.glob("*.whl")
    return built


@pytest.fixture(scope="module", params=["wheel", "git"])
def scripts(request, wheel, tmp_path_factory):
    home = tmp_path_factory.mktemp("environment")
    venv.create(home, with_pip=True)
    folder = home / ("Scripts" if os.name == "nt" else "bin")
    wanted = {"wheel": [f"{wheel}[excel]"], "git": [f"git+{ROOT.as_uri()}", "pyOpenVBA"]}
    pip = folder / "python", "-m", "pip"
    subprocess.run([*pip, "install", "--quiet", *wanted[request.param]], check=True, cwd=home)
    return folder


def test_the_wheel_is_typed_and_registers_with_xlwings_lite(wheel):
    with zipfile.ZipFile(wheel) as archive:
        assert "xl_gasindex/py.typed" in archive.namelist()
        entry_points = archive.read(f"xl_gasindex-{__version__}.dist-info/entry_points.txt")
    assert b"[xlwings_lite]\nxl_gasindex = xl_gasindex.udfs" in entry_points


@pytest.mark.parametrize("console", ["cp850", "ascii"])
def test_every_command_works(scripts, tmp_path, console):
    folder = tmp_path / "Fernwärme 2023"
    folder.mkdir()
    shutil.copy(ROOT / "examples" / "cegh.csv", folder / "März.csv")
    # Code that leaves a file's encoding to the locale would read cp1252 on Windows.
    strict = {"PYTHONWARNDEFAULTENCODING": "1", "PYTHONWARNINGS": "always::EncodingWarning"}
    environment = {**os.environ, **strict, "PYTHONIOENCODING": console, "PYTHONPATH": ""}

    commands = set()

    def run(*words, program="xl-gasindex"):
        commands.add(words[0])
        done = subprocess.run(
            [scripts / program, *words], cwd=folder, env=environment, capture_output=True
        )
        assert done.returncode == 0 and b"xl_gasindex" not in done.stderr, done.stderr
        return done.stdout.decode(console).strip()

    assert run("--version") == f"xl-gasindex {__version__}"
    assert "OEGPI(prices" in run("functions")
    assert run("calc", "CEGH_FM22", "März.csv", "2019-03") == "100.000"
    for template in TEMPLATES:
        run("new", template)
    assert "16.5669" in run("recalc", "ewe.xlsx", "--explain")
    run("new", "cegh_fm22", "Börse.xlsx", "--data", "März.csv")
    assert "03-19 100.000%" in stored(folder / "Börse.xlsx").values()

    own = openpyxl.Workbook()
    own.active["A1"] = '=EWE_EN(10,14.907525,7.610433,117.4,97.55,,,"decimals=4")'
    own.save(folder / "own.xlsx")
    assert "now carries" in run("attach", "own.xlsx")
    run("recalc", "own.xlsx", "-o", "values.xlsx", "--values")
    assert stored(folder / "values.xlsx") == {"Sheet!A1": 16.5669}

    run("addin", "libreoffice")
    with zipfile.ZipFile(folder / "xl-gasindex.oxt") as extension:
        assert {name for name in extension_parts() if "/dateutil/" not in name} < {
            *extension.namelist()
        }
    assert str(scripts / "python") in run("addin", "excel")
    assert "xl/vbaProject.bin" in zipfile.ZipFile(folder / "gasindex.xlam").namelist()

    listed = re.findall(r"^    (\w+)  ", run("--help"), re.M)
    assert "calc" in listed and set(listed) <= commands

    code = "from xl_gasindex import api, udfs; print(api.cegh_fm22('März.csv', '2019-03'))"
    assert run("-c", code, program="python") == "100.000"
