import pytest
from editing import typed
from support import WORKBOOKS, stored


@pytest.fixture
def edited(cli, tmp_path):
    """Recalculates a copy with some cells changed. Gives exit code, errors and the file."""

    def run(name, *edits):
        path = typed(WORKBOOKS / f"{name}.xlsx", tmp_path / "edited.xlsx", dict(edits))
        status, _, err = cli("recalc", path, "-o", tmp_path / "fresh.xlsx", "--force")
        return status, err, tmp_path / "fresh.xlsx"

    return run


@pytest.fixture
def after(edited):
    """The stored values after some edits."""
    return lambda name, cells: stored(edited(name, *cells.items())[2])
