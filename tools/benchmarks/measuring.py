"""Timing and reporting."""

import json
import subprocess
import sys
import time

COMMAND = [sys.executable, "-m", "xl_gasindex"]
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
