"""Each known series is read rightly or refused, never wrongly, and nearly all are read."""

import random
import re

import pytest
from openpyxl.utils import range_boundaries
from tables.generated import ABSENT, Writer

from xl_gasindex import GasIndexError, udfs
from xl_gasindex.tables.cache import read_table

SHEETS = [Writer(seed) for seed in range(300)]


def reading(rows, known):
    """The mean and the unit, or None for a refusal."""
    valid_from, window, _ = known.question()
    try:
        mean = udfs.gasindex_mean(rows, valid_from, window, [["series", known.name]])
    except GasIndexError:
        return None
    return mean, read_table(rows).series(known.name).unit


def test_a_series_is_read_rightly_or_refused():
    asked, read = 0, 0
    for seed, sheet in enumerate(SHEETS):
        for known in sheet.known:
            found = reading(sheet.rows, known)
            right = pytest.approx(float(known.question()[2]), abs=1e-9), known.unit
            assert found is None or found == right, (seed, known.name)
            asked, read = asked + 1, read + (found is not None)
    assert asked > 800
    assert read > 0.97 * asked


def test_it_changes_nothing_that_blanks_arrive_as_zeros():
    for seed, sheet in enumerate(SHEETS):
        zeros = [[0.0 if cell in (None, "") else cell for cell in row] for row in sheet.rows]
        for known in sheet.known:
            assert reading(zeros, known) == reading(sheet.rows, known), (seed, known.name)


def test_a_name_in_a_title_or_note_picks_no_series():
    for sheet in SHEETS:
        assert reading(sheet.rows, sheet.known[0]._replace(name=ABSENT)) is None


def test_one_of_several_series_is_never_taken_in_silence():
    for seed, sheet in enumerate(SHEETS):
        try:
            series = read_table(sheet.rows).series()
        except GasIndexError:
            continue
        assert len(sheet.known) == 1 or series.doubts, seed


def test_inspect_shows_every_series():
    for seed, sheet in enumerate(SHEETS[:100]):
        shown = udfs.gasindex_inspect(sheet.rows)[1:]
        ends = {(row[7], row[9], row[10]) for row in shown if row[0] in ("Series", "Only by name")}
        for known in sheet.known:
            first, *_, last = map(float, known.values.values())
            assert (first, last, len(known.values)) in ends, (seed, known.name)


def damaged(rows, chance):
    rows = [list(row) for row in rows]
    for _ in range(3):
        row = chance.choice(rows)
        row[chance.randrange(len(row))] = chance.choice([None, "Vorjahr", "Stand", 2024.0, 98.5])
    return rows


def test_inspect_drops_no_number_of_a_damaged_table():
    for seed, sheet in enumerate(SHEETS[:150]):
        rows = damaged(sheet.rows, random.Random(seed))
        cells = " ".join(row[11] for row in udfs.gasindex_inspect(rows)[1:])
        areas = [range_boundaries(area) for area in re.findall(r"[A-Z]+\d+(?::[A-Z]+\d+)?", cells)]
        for y, row in enumerate(rows, 1):
            for x in (x for x, cell in enumerate(row, 1) if type(cell) is float and cell % 1):
                assert any(a[0] <= x <= a[2] and a[1] <= y <= a[3] for a in areas), (seed, y, x)
