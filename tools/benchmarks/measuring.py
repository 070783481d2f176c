"""Timing and reporting."""

import json
import subprocess
import sys
import time
import zipfile

from support import ROOT

COMMAND = [sys.executable, "-m", "xl_gasindex"]
FIRST_RELEASE = "0bacc4d"
missed = []


def fresh(rows):
    """New lists with new floats and strings, as from Excel."""
    return json.loads(json.dumps(rows))


def best_of(rounds, *trials):
    """The least time of each trial. They take turns, so that a busy moment hits all alike."""
    return [
        min(times)
        for times in zip(*([trial() for trial in trials] for _ in range(rounds)), strict=True)
    ]


def seconds(function, *arguments):
    start = time.perf_counter()
    function(*arguments)
    return time.perf_counter() - start


def report(what, figure, target="", holds=True):
    print(f"{what:<58}{figure:<30}{target}{'' if holds else '  MISSED'}")
    if not holds:
        missed.append(what)


def run(*words):
    return subprocess.run(words, check=True, capture_output=True, text=True, errors="replace")


def first_release(folder):
    """Unpacks 0.1.0 from the repository and gives its command. It compiles both versions."""
    run("git", "-C", ROOT, "archive", "-o", folder / "first.zip", FIRST_RELEASE)
    with zipfile.ZipFile(folder / "first.zip") as archive:
        archive.extractall(folder / "first")
    run(sys.executable, "-m", "compileall", folder / "first" / "xl_gasindex", ROOT / "xl_gasindex")
    start = f"import sys; sys.path[0] = {str(folder / 'first')!r}; import xl_gasindex.__main__"
    return [sys.executable, "-c", start]
