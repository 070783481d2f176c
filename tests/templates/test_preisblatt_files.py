"""new preisblatt --data"""

import csv
import io

import openpyxl
import pytest
from support import FIXTURES, ROOT, stored

EXAMPLES = ROOT / "examples" / "preisblaetter"
SHEETS = sorted(p for p in EXAMPLES.glob("*.csv") if not p.stem.endswith(("_reihen", "_kunden")))
# openpyxl does not know solid data bars.
pytestmark = pytest.mark.filterwarnings("ignore:.*extension is not supported")


def files_of(sheet):
    return [sheet, *(sheet.with_stem(f"{sheet.stem}_{part}") for part in ("reihen", "kunden"))]


@pytest.fixture
def new(cli, tmp_path):
    return lambda *files: cli("new", "preisblatt", tmp_path / "out.xlsx", "--data", *files)


def write(path, *lines):
    path.write_text("\n".join(lines), "utf-8")
    return path


@pytest.mark.parametrize("sheet", SHEETS, ids=lambda path: path.stem)
def test_each_example_becomes_a_workbook_that_agrees_with_its_files(cli, new, tmp_path, sheet):
    _, series, customers = files_of(sheet)
    assert new(*(path for path in files_of(sheet)[::-1] if path.exists()))[0] == 0
    shown = stored(tmp_path / "out.xlsx")
    assert "Mitteilung!A4" not in shown and sheet.name in shown["Preise!A2"]

    def calc(function, *arguments):
        out = cli("calc", function, sheet, series if series.exists() else "-", *arguments, "--csv")[
            1
        ]
        return list(csv.reader(io.StringIO(out)))

    names, *history = calc("GASINDEX_PRICES", shown["Preise!B3"].date())
    expected = {n: float(p) for n, p in zip(names[1:-1], history[-1][1:-1], strict=True) if p}
    rows = [row for row in range(9, 30) if f"Preise!A{row}" in shown]
    assert {shown[f"Preise!A{r}"]: shown[f"Preise!D{r}"] for r in rows} == pytest.approx(expected)
    if series.exists():
        lines = [line[:-1] for line in calc("GASINDEX_PRICES", "2030-01-01")[1:] if all(line[:-1])]
        assert history[-1][1:-1] == lines[-1][1:]
    if customers.exists():
        period = (shown[f"Rechnungen!B{row}"].date() for row in (3, 4))
        gross = [float(bill[-1]) for bill in calc("GASINDEX_BILL", customers, *period)[1:]]
        assert [shown[f"Rechnungen!D{11 + n}"] for n in range(len(gross))] == gross


def test_made_up_values_stay_marked(new, tmp_path):
    new(*files_of(EXAMPLES / "kiel.csv"))
    shown = stored(tmp_path / "out.xlsx")
    assert "Erfundene Beispielwerte" in shown["Preise!A2"]
    assert "Muster mit erfundenen Werten." in shown.values()


def test_a_download_gives_the_series_that_the_sheet_names_and_text_stays_text(new, tmp_path):
    sheet = write(
        tmp_path / "a.csv",
        "Name;Formel;Einheit;Anpassung;Rundung;ab;Reihe;Zeitraum;Menge",
        "AP;10 × W/100;ct/kWh;1.1.;2;1.1.2023;;;Verbrauch",
        "W;;;;;;CC13-77;6-3-6;",
        "USt;19",
    )
    customers = write(tmp_path / "b.csv", "Nummer;Verbrauch", "007;1.000,0", "=1+1;2000")
    status, out, _ = new(customers, FIXTURES / "genesis_flat.csv", sheet)
    shown = stored(tmp_path / "out.xlsx")
    assert status == 0 and "1 other series" in out
    assert shown["Preise!D9"] == 11.74 and shown["Rechnungen!B11"] == 117.4
    assert [shown["Rechnungen!A11"], shown["Rechnungen!A12"]] == ["007", "=1+1"]
    assert openpyxl.load_workbook(tmp_path / "out.xlsx")["Kunden"]["A6"].data_type == "s"


def test_a_missing_series_is_reported_and_the_workbook_written(new, tmp_path):
    status, _, err = new(EXAMPLES / "bernau.csv")
    assert status == 1 and "EG" in err and "EG" in stored(tmp_path / "out.xlsx")["Preise!A6"]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["Monat;G", "2024-01;100"], "Give one price sheet"),
        (["Name;Formel;Anpassung;ab", "AP;(1 + 2;1.1.;1.1.2024"], "a.csv: Row 2 (AP)"),
        (["Name;Formel;Preis", "AP;1;2"], "under the heading 'Preis'"),
    ],
)
def test_files_that_do_not_fit_write_nothing(new, tmp_path, lines, cause):
    status, _, err = new(write(tmp_path / "a.csv", *lines))
    assert status == 1 and cause in err and not (tmp_path / "out.xlsx").exists()
