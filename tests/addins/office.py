"""A LibreOffice with a profile of its own, steered through a named pipe."""

import json
import os
import select
import shutil
import signal
import subprocess
import uuid
from contextlib import suppress
from functools import cache, partial
from pathlib import Path

from openpyxl.utils import get_column_letter

DRIVER = Path(__file__).with_name("driver.py")


@cache
def python_with_uno():
    """LibreOffice's own Python, if it is one that the extension runs on."""
    soffice = shutil.which("soffice")
    if not soffice or os.name != "posix":
        return None
    check = "import sys, uno; sys.exit(sys.version_info < (3, 11))"
    for python in (Path(soffice).resolve().with_name("python"), Path("/usr/bin/python3")):
        with suppress(OSError):
            if not subprocess.run([python, "-c", check], capture_output=True).returncode:
                return python
    return None


def environment():
    """LibreOffice takes its Python's library from the first python3 on the path."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    return kept | {
        "PATH": os.defpath + os.pathsep + os.environ["PATH"],
        "LC_ALL": "C.UTF-8",
        "LANGUAGE": "en_US",
    }


def soffice(profile):
    return [shutil.which("soffice"), f"-env:UserInstallation={profile.as_uri()}", "--headless"]


def new_profile(folder, extension=None):
    """The Extension Manager installs for any user, which unopkg does not for root."""
    folder.mkdir(exist_ok=True)
    with Office(folder) as office:
        if extension:
            (folder / "xl-gasindex.oxt").write_bytes(extension)
            office.install(folder / "xl-gasindex.oxt")
    return folder


class Office:
    """Has the methods of `Driver`."""

    def __init__(self, profile):
        pipe = f"xl-gasindex-{uuid.uuid4().hex}"
        self._soffice = subprocess.Popen(
            [*soffice(profile), "--norestore", f"--accept=pipe,name={pipe};urp;"],
            env=environment(),
            stdout=subprocess.DEVNULL,
            start_new_session=True,
        )
        self._driver = subprocess.Popen(
            [python_with_uno(), DRIVER, pipe],
            env=environment(),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        try:
            self.quit()
            self._soffice.wait(60)
        finally:
            if self._soffice.poll() is None:
                os.killpg(self._soffice.pid, signal.SIGKILL)
            self._driver.kill()
            self._driver.communicate()

    def __getattr__(self, method):
        return partial(self._ask, method)

    def _ask(self, method, *arguments):
        print(json.dumps([method, arguments], default=str), file=self._driver.stdin, flush=True)
        # A LibreOffice that hangs must fail the test, not hold up the run.
        assert select.select([self._driver.stdout], [], [], 180)[0], f"{method} got no answer"
        answer = json.loads(self._driver.stdout.readline())
        assert "error" not in answer, answer["error"]
        return answer["result"]

    def shown(self):
        """In the form of `support.stored`."""
        cells = self.values()
        return {f"{sheet}!{get_column_letter(c)}{row}": value for sheet, row, c, value in cells}
