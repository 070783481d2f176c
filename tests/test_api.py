from datetime import date
from decimal import Decimal

import pandas as pd
import pytest
from support import figure_file, refused

from examples import EWE_CLAUSE, EWE_TABLE
from xl_gasindex import api, udfs
from xl_gasindex.functions.catalogue import FUNCTIONS, METHODS

PATH = figure_file("cegh_2019")
FRAME = pd.read_csv(PATH, parse_dates=["date"])


@pytest.mark.parametrize(
    "table",
    [
        PATH,
        str(PATH),
        FRAME,
        FRAME.set_index("date"),
        FRAME.set_index(["contract", "date"]),
        FRAME.convert_dtypes(),
        FRAME.astype({"EUR/MWh": "float32"}),
        FRAME.assign(date=FRAME["date"].dt.tz_localize("Europe/Vienna")),
        FRAME.pivot(index="date", columns="contract", values="EUR/MWh"),
        FRAME.set_index("date")["EUR/MWh"],
        pd.read_csv(PATH, header=None),
    ],
)
def test_one_period_gives_a_decimal(table):
    assert str(api.cegh_fm22(table, pd.Period("2019-03"))) == "100.000"
    assert api.cegh_fm22(table, date(2019, 3, 1), 100, decimals="none") == Decimal("19.2229375")


def test_many_periods_give_a_series():
    wpi = pd.read_csv(figure_file("ewe_wpi"))
    series = pd.Series(list(wpi.iloc[:, 1]), index=pd.PeriodIndex(wpi["month"], freq="M"))
    quarters = pd.period_range("2022Q3", "2023Q1", freq="2Q")
    result = api.gasindex_mean(series, quarters, "6-3")
    assert result.to_dict() == dict(
        zip(quarters, [Decimal("97.55"), Decimal("117.4")], strict=True)
    )
    assert "ends in September 2022" in refused(api.ewe_wpi, series, ["H1/23", "H2/23"])


def test_a_customer_list_keeps_its_index():
    prices = pd.Series({"a": 10.0, "b": 20.0})
    result = api.ewe_en(prices, 2, 1, [1.0] * 6, 1, pd.Series({"a": None, "b": 0.9}), decimals=2)
    assert result.map(str).to_dict() == {"a": "16.00", "b": "30.80"}


def test_lists_that_would_be_mispaired_are_refused():
    prices, shares = pd.Series({"a": 10.0, "b": 20.0}), pd.Series({"b": 0.9, "a": 1.0})
    assert "prev, b2 differ in their index" in refused(api.ewe_en, prices, 2, 1, 1, 1, shares)
    assert "DataFrame" in refused(api.ewe_en, prices.to_frame(), 2, 1, 1, 1)
    assert list(api.ewe_en((price for price in prices), 2, 1, 1, 1)) == [16, 32]


def test_options_are_keywords():
    holed = FRAME[FRAME["date"] != "2019-02-12"]
    assert api.cegh_fm22(holed, "2019-03", closed=[date(2019, 2, 12), "2019-02-13"]) == Decimal(
        "100.180"
    )
    assert "Unknown option 'gap'" in refused(api.cegh_fm22, holed, "2019-03", gap="allow")


def test_working_check_and_schedule():
    assert api.cegh_fm22.explain(FRAME, "2019-03").set_index("Step").loc["Count", "Figure"] == 16
    assert api.cegh_fm22.check("99,999", FRAME, "2019-03")["Cause"].startswith("cut off")
    history = api.gasindex_schedule(EWE_CLAUSE, EWE_TABLE, date(2023, 1, 1))
    assert list(history["Valid from"]) == [date(2022, 1, 1), date(2022, 7, 1), date(2023, 1, 1)]
    assert history["WPI"].iloc[-1] == Decimal("117.4")


def test_every_function_is_exposed():
    assert all(getattr(udfs, name.lower()).__name__ == name.lower() for name in FUNCTIONS)
    assert all(name in repr(getattr(api, name.lower())) for name in METHODS)
