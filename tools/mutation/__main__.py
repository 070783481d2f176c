"""Tries mutmut's mutants in one process, each against the tests that reach its line.

`mutmut run` starts pytest anew for each mutant. See docs/mutation-testing.md.
"""

import argparse
import ast
import gc
import hashlib
import json
import os
import pickle
import re
import resource
import signal
import sys
import time
import tomllib
from collections import Counter, defaultdict
from fnmatch import fnmatch
from functools import cache
from pathlib import Path

import coverage
import pytest
from hypothesis import Phase, settings

from .applying import applied, forget, module_of, with_dependents
from .generating import mutants_of

FOLDER = Path("mutants/quick")
CONFIG = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["tool"]["mutmut"]
SOURCES = sorted(map(str, Path("xl_gasindex").rglob("*.py")))
SCOPE = [
    path
    for pattern in CONFIG["only_mutate"]
    for path in SOURCES
    if fnmatch(path, pattern) and path not in CONFIG["do_not_mutate"]
]
DEAD = ("killed", "endless")
MOST_MEMORY = 4 * 2**30
_MOST_SECONDS_OF_SETUP = 10
_NO_FAILURE = pytest.CallInfo.from_call(lambda: None, "call")


class OutOfTime(BaseException):
    pass


def _interrupt(*_):
    raise OutOfTime


def outcome(test, seconds):
    forget()
    try:
        try:
            signal.setitimer(signal.ITIMER_VIRTUAL, _MOST_SECONDS_OF_SETUP, 0.05)
            test.ihook.pytest_runtest_setup(item=test)
            signal.setitimer(signal.ITIMER_VIRTUAL, seconds, 0.05)
            test.ihook.pytest_runtest_call(item=test)
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    except OutOfTime:
        return "endless"
    except pytest.skip.Exception:
        return "passed"
    except (Exception, SystemExit, pytest.fail.Exception):
        return "failed"
    finally:
        # Fixtures expect a report, and that of a real failure takes longer than most tests.
        test.ihook.pytest_runtest_makereport(item=test, call=_NO_FAILURE)
        test.ihook.pytest_runtest_teardown(item=test, nextitem=None)
        test._report_sections.clear()
        test._initrequest()
    return "passed"


def measured(tests, slowest):
    """The seconds and the lines of each test that passes and is quick enough."""
    sources = b"".join(Path(path).read_bytes() for path in SOURCES)
    kept = FOLDER / f"lines-{hashlib.sha1(sources).hexdigest()}-{slowest}.pickle"
    known = pickle.loads(kept.read_bytes()) if kept.exists() else {}
    files = {test.path: hashlib.sha1(test.path.read_bytes()).digest() for test in tests}
    tracer = coverage.Coverage(data_file=None, include=SCOPE, config_file=False)
    for test in tests:
        if (test.nodeid, files[test.path]) not in known:
            started = time.process_time()
            with tracer.collect():
                result = outcome(test, slowest)
            seconds = time.process_time() - started
            reached = tracer._collector.data
            lines = {(os.path.relpath(path), n) for path, found in reached.items() for n in found}
            for found in reached.values():
                found.clear()
            known[test.nodeid, files[test.path]] = result, seconds, lines
    kept.write_bytes(pickle.dumps(known))
    found = {test: known[test.nodeid, files[test.path]] for test in tests}
    for test, (result, *_) in found.items():
        if result != "passed":
            print("left out, as it", "fails:" if result == "failed" else "is slow:", test.nodeid)
    return {test: rest for test, (result, *rest) in found.items() if result == "passed"}


@cache
def statement_around(path, line):
    """The lines of the innermost statement: not each of them is reported as reached."""
    nodes = ast.walk(ast.parse(Path(path).read_text("utf-8")))
    spans = (range(n.lineno, n.end_lineno + 1) for n in nodes if isinstance(n, ast.stmt))
    return min((span for span in spans if line in span), key=len)


class Trial:
    def __init__(self, chosen):
        self.chosen = chosen
        self.seconds, self.by_line = {}, defaultdict(set)
        self.ways = Counter()  # a checksum of the lines that a test reaches in a module
        self.kills = defaultdict(Counter)
        self.lines = {path: Path(path).read_text("utf-8").splitlines() for path in SCOPE}

    def tests_for(self, mutant):
        path = mutant.path
        if mutant.owner.endswith("="):
            used = re.compile(rf"\b({'|'.join(with_dependents(mutant)[1])})\b")
            lines = ((p, n, t) for p in SCOPE for n, t in enumerate(self.lines[p], 1))
            places = [(p, n) for p, n, text in lines if used.search(text)]
        else:
            places = [(path, n) for n in range(mutant.line, mutant.last_line + 1)]
            if not any(self.by_line[place] for place in places):
                places = [(path, n) for n in statement_around(path, mutant.line)]
        tests = set().union(*(self.by_line[place] for place in places))
        near, far = self.kills[path, mutant.owner], self.kills[path]
        alike, cost = Counter(), {}
        for test in sorted(tests, key=lambda test: (self.seconds[test], test.nodeid)):
            # A test that takes the same way through the module as a quicker one tells less.
            way = test.path, self.ways[test, path]
            alike[way] += 1
            promise = (1 + 30 * near[test] + 5 * bool(far[test])) / alike[way]
            cost[test] = (self.seconds[test] + 0.001) / promise
        return sorted(cost, key=cost.get)

    def verdict(self, mutant):
        tests = self.tests_for(mutant)
        deadline = time.process_time() + self.chosen.seconds
        try:
            with applied(mutant):
                for test in tests:
                    result = outcome(test, 0.5 + 5 * self.seconds[test])
                    if result != "passed":
                        break
                    if time.process_time() > deadline:
                        return "survived the quickest", ""
                else:
                    return "survived" if tests else "not reached", ""
        except Exception as error:
            if isinstance(error, SyntaxError) or not mutant.owner.endswith("="):
                return "invalid", repr(error)
            return "killed", "import"
        if (
            not self.kills[mutant.path][test]
            and outcome(test, 10 + 5 * self.seconds[test]) != "passed"
        ):
            raise RuntimeError(f"{test.nodeid} fails without a mutant.")
        self.kills[mutant.path, mutant.owner][test] += 1
        self.kills[mutant.path][test] += 1
        return "killed" if result == "failed" else "endless", test.nodeid

    def pytest_configure(self):
        settings.register_profile("mutation", settings.default, phases=[Phase.generate])
        settings.load_profile("mutation")

    def pytest_runtestloop(self, session):
        for path in SCOPE:
            module_of(path)
        forget()
        gc.freeze()
        for test, (seconds, lines) in measured(session.items, self.chosen.slowest).items():
            self.seconds[test] = seconds
            for place in lines:
                self.by_line[place].add(test)
                self.ways[test, place[0]] += place[1] ** 3
        gc.freeze()
        known = verdicts()
        with (FOLDER / "verdicts.jsonl").open("a", encoding="utf-8", buffering=1) as log:
            for mutant in selected(self.chosen.only):
                before = known.get(mutant.key)
                if before is None or (self.chosen.again and before not in DEAD):
                    print(json.dumps([mutant.key, *self.verdict(mutant)]), file=log)
        return True


def verdicts():
    log = FOLDER / "verdicts.jsonl"
    return dict(json.loads(line)[:2] for line in log.open(encoding="utf-8")) if log.exists() else {}


def selected(only):
    """By a part of a module's path, or by a mutant's key."""
    keys = {word for word in only if re.fullmatch("[0-9a-f]{10}", word)}
    for path in dict.fromkeys(p for word in only or [""] for p in SCOPE if word in p):
        yield from mutants_of(path, FOLDER)
    for path in SCOPE if keys else ():
        yield from (mutant for mutant in mutants_of(path, FOLDER) if mutant.key in keys)


def report(only):
    known, counts = verdicts(), Counter()
    for mutant in selected(only):
        verdict = known.get(mutant.key, "not tried")
        counts[verdict] += 1
        if verdict not in DEAD:
            print(f"{mutant.key} {mutant.path}:{mutant.line} {verdict}: {mutant.change}")
    print(counts.total(), "mutants:", ", ".join(f"{n} {name}" for name, n in counts.most_common()))


def main():
    parser = argparse.ArgumentParser(prog="python -m tools.mutation", description=__doc__)
    parser.add_argument("only", nargs="*", help="parts of modules' paths, or keys of mutants")
    parser.add_argument("--seconds", type=float, default=60, help="of tests for each mutant")
    parser.add_argument("--slowest", type=float, default=30, help="seconds that a test may take")
    parser.add_argument("--again", action="store_true", help="try the survivors again")
    chosen = parser.parse_args()
    FOLDER.mkdir(parents=True, exist_ok=True)
    signal.signal(signal.SIGVTALRM, _interrupt)
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    unused = ("cacheprovider", "logging", "unraisableexception", "threadexception", "xdist")
    options = ["-q", "--capture=sys", "--assert=plain", *(f"-pno:{name}" for name in unused)]
    tests = CONFIG["pytest_add_cli_args_test_selection"]
    if pytest.main([*options, *tests], plugins=[Trial(chosen)]):
        sys.exit(1)
    report(chosen.only)


if __name__ == "__main__":
    main()
