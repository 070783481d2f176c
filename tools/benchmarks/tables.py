"""Reading tables and averaging windows."""

import gc
import json
import random
import sys
import tempfile
import time
import tracemalloc
from datetime import date, timedelta
from functools import partial
from itertools import pairwise
from pathlib import Path

import formualizer
import naive
import pandas as pd
from support import ROOT, serial

from xl_gasindex import udfs
from xl_gasindex.tables.cache import forget_tables

from .measuring import best_of, fresh, report, run, seconds

MONTHS = [naive.plus(date(2014, 1, 1), n) for n in range(120)]


def front_month_rows(first=date(2013, 1, 1), last=date(2023, 12, 31)):
    chance, rows = random.Random(1), [["Datum", "Kontrakt", "Preis"]]
    for day in filter(naive.trades, (first + timedelta(n) for n in range((last - first).days + 1))):
        month = naive.plus(day.replace(day=1), 1)
        month = month if day <= naive.last_trading_day(month, 1) else naive.plus(month, 1)
        rows.append([serial(day), f"{month:%Y-%m}", chance.randint(9000, 99000) / 1000])
    return rows


def in_pandas(rows, month):
    frame = pd.DataFrame(rows[1:], columns=rows[0])
    first = serial(naive.plus(month, -1))
    window = frame["Datum"].between(first, first + 21) & (frame["Kontrakt"] == f"{month:%Y-%m}")
    return round(frame.loc[window, "Preis"].mean() / 19.223 * 100, 3)


def averageifs(rows):
    book = formualizer.Workbook()
    book.add_sheet("S")
    book.set_values_batch("S", 1, 1, rows)
    for row, month in enumerate(MONTHS, 1):
        first, end = serial(naive.plus(month, -1)), len(rows)
        window = f'A2:A{end},">={first}",A2:A{end},"<={first + 21}",B2:B{end},"{month:%Y-%m}*"'
        book.set_formula("S", row, 5, f"=ROUND(AVERAGEIFS(C2:C{end},{window})/19.223*100,3)")
    taken = seconds(book.evaluate_all)
    assert abs(book.get_value("S", 1, 5) - in_pandas(rows, MONTHS[0])) < 0.002
    return taken


def cells():
    rows = front_month_rows()
    assert all(
        abs(udfs.cegh_fm22(rows, month) - in_pandas(rows, month)) < 0.002 for month in MONTHS
    )

    def one_by_one(function):
        forget_tables()
        return sum(seconds(function, fresh(rows), month) for month in MONTHS)

    def spilled():
        forget_tables()
        return seconds(udfs.cegh_fm22, fresh(rows), [[serial(month)] for month in MONTHS])

    theirs, ours, spill, native = best_of(
        15,
        lambda: one_by_one(in_pandas),
        lambda: one_by_one(udfs.cegh_fm22),
        spilled,
        lambda: averageifs(rows),
    )
    report(f"120 cells in plain pandas, {len(rows) - 1:,} rows", f"{theirs * 1000:.0f} ms")
    for what, taken, least in (
        ("120 CEGH_FM22 cells", ours, 5),
        ("120 months spilled, nothing cached", spill, 20),
    ):
        report(
            what,
            f"{taken * 1000:.1f} ms, {theirs / taken:.1f}x as fast",
            f"at least {least}x",
            theirs / taken >= least,
        )
    report("120 AVERAGEIFS in formualizer, data already loaded", f"{native * 1000:.1f} ms")


def scaling():
    def once(rows):
        forget_tables()
        copy = fresh(rows)
        gc.collect()
        return seconds(udfs.cegh_fm22, copy, "2019-03")

    def memory(rows):
        forget_tables()
        tracemalloc.start()
        udfs.cegh_fm22(rows, "2019-03")
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    def with_more_contracts(rows):
        years = (f"Cal-{year}" for year in range(2030, 2039))
        return [*rows, *([day, year, price] for year in years for day, _, price in rows[1:])]

    century = front_month_rows(date(1960, 1, 1), date(2069, 12, 31))
    tables = front_month_rows(), century, with_more_contracts(century)
    for fewer, rows in pairwise(tables):
        # Ten short runs against one long: a single short one would find the quietest moment.
        ten, one = best_of(
            7, lambda fewer=fewer: sum(once(fewer) for _ in range(10)), partial(once, rows)
        )
        slower, larger = 10 * one / ten, memory(rows) / memory(fewer)
        report(
            f"Ten times the rows, to {len(rows) - 1:,}",
            f"{slower:.1f}x time, {larger:.1f}x memory",
            "at most 12x",
            max(slower, larger) <= 12,
        )


def peak_of(what, code):
    """Runs the code in a process of its own. Linux knows its peak memory."""
    peak = "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    start = time.perf_counter()
    done = run(sys.executable, "-c", f"{code}\n{peak}")
    megabytes = int(done.stdout.split()[-1]) / 1024
    report(
        what,
        f"{time.perf_counter() - start:.1f} s, {megabytes:.0f} MB",
        "under 1 GB",
        megabytes < 1024,
    )
    return done.stderr


def large():
    if sys.platform != "linux":
        return report("Peak memory", "measured on Linux only")
    with tempfile.TemporaryDirectory() as folder:
        rows, flat = Path(folder) / "rows.json", Path(folder) / "flat.csv"
        rows.write_text(json.dumps(front_month_rows()))
        start = (
            f"import json; from xl_gasindex import udfs; rows = json.load(open({str(rows)!r}))\n"
        )
        call = "\nudfs.cegh_fm22(rows, '2019-03')"
        peak_of(
            "Whole columns, 2,800 rows filled",
            f"{start}rows += [[None] * 3 for _ in range(2**20 - len(rows))]{call}",
        )
        row = "[d + 0, f'{2030 + n // 12}-{n % 12 + 1:02}', p + n]"
        more = f"[{row} for n in range(370) for d, _, p in rows[1:]]"
        peak_of("Whole columns, a million rows filled", f"{start}rows += {more}{call}")
        write_flat_file(flat)
        words = ["calc", "EWE_WPI", str(flat), "H1/23"]
        code = f"from xl_gasindex.cli import main; assert not main({words})"
        progress = peak_of("A GENESIS flat file of 100 MB", code)
    return report(
        "  its progress lines", str(progress.count("Reading")), "at least 1", "Reading" in progress
    )


def write_flat_file(path):
    heading, *lines = (
        (ROOT / "tests" / "fixtures" / "genesis_flat.csv").read_text("utf-8-sig").splitlines()
    )
    chance, number = random.Random(3), 0
    with path.open("w", encoding="utf-8") as stream:
        stream.write("\n".join([heading, *lines, ""]))
        while stream.tell() < 100 * 2**20:
            number += 1
            for month in range(1991 * 12, 2026 * 12):
                stream.write(
                    f"61111;Verbraucherpreisindex für Deutschland;JAHR;Jahr;{month // 12};"
                    f"MONAT;Monate;MONAT{month % 12 + 1:02};Monat;"
                    f"CC13Z1;Verwendungszwecke;CC13-{number:06};Erfundene Ware "
                    f"{number};{chance.randint(500, 2000) / 10};2015=100;PREIS1;Index;e\n"
                )


PARTS = (cells, scaling, large)
