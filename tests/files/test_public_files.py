"""Other people's real files. They are not ours to ship, so they must lie beside the checkout."""

from decimal import Decimal
from functools import cache

import pytest
from support import ROOT, refused, require

from xl_gasindex import api
from xl_gasindex.files.loader import load_table

FOLDER = ROOT.parent / "shared" / "public-files"
BERICHT = "destatis_bericht_energiepreise_2025.xlsx"
LONG_SERIES = "destatis_long_series_energy_en.xlsx"
INVESTING = FOLDER / "investing_ttf_mmddyyyy_2017-2023.csv"


@pytest.fixture(autouse=True)
def _files_are_there():
    require(FOLDER.is_dir(), "the folder of public files is not beside the checkout")


@cache
def table(name):
    return load_table(FOLDER / name)


def value(name, month, series=""):
    return api.gasindex_mean(table(name), month, "current", series=series, warnings="refuse")


def count_and_mean(working):
    figure = dict(zip(working["Step"], working["Figure"], strict=True))
    return figure["Count"], pytest.approx(figure["Mean"], abs=1e-6)


@pytest.mark.parametrize(
    ("name", "series", "values"),
    [
        ("61111-0004_en_wide_2026.zip", "CC13-04550", {"2025-01": "178.1", "2026-03": "176.2"}),
        ("61241-0004_en_wide.xlsx", "GP09-35", {"2018-01": "97.5", "2022-09": "338.3"}),
        ("61111-0002_de_table.xlsx", "", {"1991-01": "60.5", "2024-02": "118.1"}),
        ("61111-0002_de_table_footnote.csv", "", {"2023-01": "114.3", "2025-08": "122.3"}),
        ("61111-0002_de_flat_2025.zip", "", {"2022-09": "112.7", "2024-10": "120.2"}),
        ("61111-0004_oldflat_2023.csv", "CC13-01151", {"2019-01": "118.7", "2023-03": "120.9"}),
        ("61111-0006_en_flat_EXCERPT.csv", "CC13-04", {"2022-09": "111.1"}),
        ("statat_OGD_vpi15_RETYPED.csv", "VPI-0", {"2016-01": "99.8", "2016-12": "102.1"}),
        (BERICHT, "61241-03, GP19-3522 27", {"2025-04": "169.2"}),
        (BERICHT, "GP19-3522 27", {"2025-04": "169.2"}),
        (BERICHT, "61241-17, GP19-353", {"2025-04": "184.6"}),
        (BERICHT, "GP19-353", {"2025-04": "184.6"}),
        (LONG_SERIES, "5.9 Remote heat, GP09-353", {"2022-09": "133.7"}),
        (LONG_SERIES, "GP09-353", {"2022-09": "133.7"}),
        ("statat_vpi.ods", "VPI 2020", {"2025-12": "129.8"}),
        ("62361-0010_quarterly.xlsx", "Nominallohnindex", {"2007-10": "78.4"}),
        ("61111-0003_de_flat_yearly.zip", "CC13-04550", {"2022-01": "125.8"}),
    ],
)
def test_indices(name, series, values):
    assert {month: value(name, month, series) for month in values} == {
        month: Decimal(text) for month, text in values.items()
    }


def test_each_column_of_the_report_has_its_own_base_year():
    report = table(BERICHT)
    units = [
        report.series(f"61241-03, {code}").unit for code in ("GP19-3522 27", "CC13-0452103000")
    ]
    assert units == ["2021=100", "2020=100"]
    assert "several series" in refused(report.series, "61241-03, GP19-062")


def test_the_yearly_mean_of_the_vpi():
    options = {"series": "VPI 2020", "decimals": 1, "warnings": "refuse"}
    path = FOLDER / "statat_vpi.ods"
    assert api.gasindex_mean(path, "2026-01", "12-0-12", **options) == Decimal("128.2")
    # These months carry a footnote. Statistik Austria prints 102.8 as their mean.
    assert api.gasindex_mean(path, "2022-01", "12-0-12", **options) == Decimal("102.8")


def test_not_yet_published():
    assert "Not yet published: April 2026" in refused(
        value, "61111-0004_en_wide_2026.zip", "2026-04", "CC13-04550"
    )


@pytest.mark.parametrize(
    "name",
    ["61111-0006_en_flat_EXCERPT.csv", "61111-0004_en_wide_2026.zip", "61111-0002_de_table.xlsx"],
)
def test_a_download_without_the_waermepreisindex(name):
    assert "Sonderpositionen" in refused(api.ewe_wpi, FOLDER / name, "H1/23")


def test_ice():
    working = api.gasindex_mean.explain(FOLDER / "ice_endex_ttf_MAR-23_long.csv", "2023-02", "1-0")
    assert count_and_mean(working) == (22, 64.630545)


def test_investing():
    assert count_and_mean(api.cegh_fm22.explain(INVESTING, "2022-04")) == (16, 139.6016875)
    assert "on 2023-01-02, 2023-01-16." in refused(api.cegh_fm22, INVESTING, "2023-02")


def test_eex_curves():
    path = FOLDER / "eex_gas_curves_2026-04_wide.xlsx"
    assert "on 2026-04-01, 2026-04-02." in refused(api.cegh_fm22, path, "May-26", series="THE")
    assert count_and_mean(api.cegh_fm22.explain(path, "May-26", series="THE", gaps="allow")) == (
        12,
        44.589916,
    )
