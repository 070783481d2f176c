"""What a method declares, and messages that are true and advise nothing harmful."""

from datetime import date

import naive
import pytest
from support import figures, refused, with_value, without

from xl_gasindex import udfs
from xl_gasindex.core import engine
from xl_gasindex.functions.catalogue import FUNCTIONS
from xl_gasindex.tables.cache import read_table

CEGH, THE, WPI = figures("cegh_2019"), figures("ewe_the")[1:], figures("ewe_wpi")


def headed(heading, *titles):
    return [*([title] for title in titles), ["Datum", "Kontrakt", heading], *THE]


@pytest.mark.parametrize("heading", ["Strom", "Phelix-DE Base", "German Power", "EUA", "Heizöl"])
def test_another_commodity_is_refused_unless_it_is_named(heading):
    assert "needs gas prices" in refused(udfs.ewe_the, headed(heading), "H1/23")
    assert udfs.ewe_the(headed(heading), "H1/23", f"series={heading}") == 14.907525


def test_a_title_counts_only_where_the_heading_is_silent_and_it_names_one_thing():
    assert "power" in refused(udfs.ewe_eex, headed("Preis", "EEX Natural Gas Futures"), "H1/23")
    assert udfs.ewe_eex(headed("Strom", "Erdgas Musterstadt GmbH"), "H1/23") == 14.907525
    assert udfs.ewe_eex(headed("Preis", "Preise für Gas und Strom"), "H1/23") == 14.907525


def test_ncg_is_the():
    assert FUNCTIONS["EWE_THE"].call([headed("NCG"), "H1/23"]).warnings == []


def test_the_wrong_kind_of_contract_fails_the_whole_spill():
    assert "needs year contracts" in refused(udfs.tigas_price, THE, [["Q1/23", "Q2/23"]])


def test_a_month_after_expiry_is_listed_when_gaps_are_allowed():
    rows = [r for r in naive.market(1) if r[1:3] == (date(2022, 1, 1), 12)]
    working = udfs.gasindex_explain(
        "GASINDEX_MEAN", naive.as_table(rows), "2022-02", "2-0", "gaps=allow"
    )
    assert [row[1] for row in working if row[0] == "Missing"] == ["2022-01-01 to 2022-01-31"]


def test_the_table_ends_only_where_it_does():
    both = [["Monat", "A", "B"], *([month, value, value] for month, value in WPI[1:])]
    both[-1][1] = None
    message = refused(udfs.ewe_wpi, both, "H1/23", "series=A")
    assert message.startswith("The series ends in August 2022.")
    assert "The table ends in September" in refused(udfs.ewe_wpi, both, "H2/23", "series=B")
    levy = [[month, value if month < WPI[-2][0] else 0.0] for month, value in WPI[1:]]
    assert "ends" not in refused(udfs.gasindex_mean, levy, "2023-01", "6-3")


def test_no_option_is_advised_that_is_set_or_would_falsify_the_figure():
    cases = [
        (udfs.cegh_fm22, CEGH, "2019-06", "gaps=allow"),
        (udfs.cegh_fm22, [row for row in CEGH[1:] if row[0] < 43516], "2019-03"),
        (udfs.ewe_wpi, WPI, "H2/23"),
        (udfs.ewe_wpi, with_value(WPI, "2022-09-01", "..."), "H1/23"),
        (udfs.ewe_wpi, without(WPI, "2022-05-01", "2022-06-01", "2022-07-01"), "H1/23"),
        (udfs.cegh_fm22, figures("ewe_egix"), "2022-03"),
    ]
    assert [message for case in cases if "=" in (message := refused(*case))] == []
    assert "zeros" not in refused(udfs.cegh_fm22, with_value(CEGH, "2019-02-12", 0.0), "2019-03")


def test_the_work_of_a_call_is_bounded(monkeypatch):
    months = naive.as_table([row for row in naive.market(1) if row[2] == 1])
    starts = [[naive.plus(date(2023, 1, 1), n) for n in range(12)]]
    outcome = FUNCTIONS["GASINDEX_MEAN"].call([months, starts, "120-0-120", "contract=delivery"])
    assert ["120 contracts" in str(error) for error in outcome.failures.values()] == [True] * 12
    monkeypatch.setattr(engine, "_MOST_MONTHS_KEPT", 2000)
    udfs.gasindex_mean(months, starts, "36-0-36", "contract=delivery; gaps=allow")
    kept = read_table(months).series().memo[engine._Kept]
    assert 0 < sum(len(reading.gaps) for reading in kept.values()) < 5000


def test_only_the_quarters_that_overlap_the_base_need_contracts():
    days = sorted({day for day, *_ in naive.market(1) if day.year >= 2020})
    bare = [[day, 20.0] for day in days]
    assert udfs.tigas_gpi(bare, [["Q2/22", "Q3/22", "Q2/23"]]) == [[1, "#N/A", 1]]


@pytest.mark.parametrize(
    ("name", "table", "period"),
    [
        ("EWE_THE", headed("Preis", "TTF Gas Futures"), "H1/23"),
        ("EWE_THE", headed("Settlement TTF"), "H1/23"),
        ("EWE_EGIX", [["TTF"], ["Monat", "Monatspreis"], *figures("ewe_egix")[1:]], "H1/23"),
    ],
)
def test_the_advice_about_another_hub_works(name, table, period):
    (warning,) = FUNCTIONS[name].call([table, period]).warnings
    advice = warning[warning.index("series=") : -1]
    assert FUNCTIONS[name].call([table, period, advice]).warnings == []
