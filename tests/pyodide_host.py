"""The Python side of pyodide/host.mjs."""

import json
import shutil
import subprocess
from pathlib import Path

FOLDER = Path(__file__).parent / "pyodide"
PACKAGES = ("pyodide-oldest", "pyodide-current")


def is_installed():
    return bool(shutil.which("node")) and all(
        (FOLDER / n).is_dir() for n in ("node_modules", "wheels")
    )


def run_in_pyodide(package, books, blanks=(None,)):
    """`books` are pairs of main.py and calls. Each distinct range crosses over once."""
    ranges = {}

    def place(argument):
        rows = argument if isinstance(argument, list) else [[argument]]
        return ranges.setdefault(json.dumps(rows), len(ranges))

    sent = [
        {"code": code, "calls": [[name.lower(), list(map(place, given))] for name, given in calls]}
        for code, calls in books
    ]
    request = {"ranges": list(map(json.loads, ranges)), "books": sent, "blanks": blanks}
    done = subprocess.run(
        ["node", FOLDER / "host.mjs", package],
        input=json.dumps(request).encode(),
        capture_output=True,
    )
    assert done.returncode == 0, done.stderr.decode()[-3000:]
    return json.loads(done.stdout.splitlines()[-1])
