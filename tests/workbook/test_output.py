"""A command that cannot finish leaves no draft and no traceback."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import WORKBOOKS

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs signals and /dev/full")

ENDED_WHILE_WRITING = """
import os, signal, sys
from xl_gasindex.cli import main
os.fsync = lambda _: os.kill(os.getpid(), signal.{})
sys.exit(main(sys.argv[1:]))
"""


@pytest.fixture
def book(tmp_path):
    return shutil.copyfile(WORKBOOKS / "ttf.xlsx", tmp_path / "book.xlsx")


@pytest.mark.parametrize(("name", "status"), [("SIGTERM", 143), ("SIGINT", 130)])
def test_a_signal_leaves_no_draft(book, name, status):
    code = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    code += ENDED_WHILE_WRITING.format(name)
    done = subprocess.run([sys.executable, "-c", code, "recalc", book, "-o", book])
    assert done.returncode == status and list(book.parent.iterdir()) == [book]
    assert book.read_bytes() == (WORKBOOKS / "ttf.xlsx").read_bytes()


def test_a_read_only_file_is_not_replaced(cli, book):
    book.chmod(0o444)
    before = book.stat().st_ino
    for words in (("recalc", book, "-o", book), ("new", "ttf", book, "--force")):
        status, _, err = cli(*words)
        assert status == 1 and "read-only" in err and book.stat().st_ino == before


@pytest.mark.parametrize(
    ("redirection", "status", "message"),
    [
        (">&-", 0, ""),
        (">&- 2>&-", 0, ""),
        (">/dev/full", 1, "The output cannot be written (No space left on device).\n"),
        (">/dev/full 2>/dev/full", 1, ""),
    ],
)
def test_a_closed_or_full_output(book, redirection, status, message):
    assert Path("/dev/full").is_char_device()
    words = sys.executable, "-m", "xl_gasindex", "recalc", book
    done = subprocess.run(
        ["sh", "-c", f'"$@" {redirection}', "sh", *words], capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (status, message)
