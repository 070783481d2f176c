"""The example price sheets give what their suppliers published, or what plain arithmetic gives."""

from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

import pytest
from support import ROOT

from examples import example
from xl_gasindex import udfs

FOLDER = ROOT / "examples" / "preisblaetter"
F = Fraction


def table(name):
    return example(f"{name}_reihen") if (FOLDER / f"{name}_reihen.csv").exists() else None


def price(name, symbol, day):
    return udfs.gasindex_price(example(name), table(name), symbol, day, "warnings=refuse")


def column(name, heading, first, last):
    """The values from one label to another, in the block that has this heading."""
    _, headings, *rows = table(name)
    place = headings.index(heading)
    time = max(p for p in range(place) if headings[p] in ("Monat", "Quartal", "Jahr", "Datum"))
    labels = [row[time] for row in rows]
    chosen = rows[labels.index(first) : labels.index(last) + 1]
    return [F(row[place].replace(",", ".")) for row in chosen]


def mean(*where):
    return sum(column(*where)) / len(column(*where))


def rounded(value, decimals):
    digits = Decimal(value.numerator) / value.denominator
    return F(digits.quantize(Decimal(10) ** -decimals, ROUND_HALF_UP))


PUBLISHED = [
    ("winnenden", "AP", "2022", 14.51),
    ("neu_sw_grundpreis", "GP", "2020", 117.81),
    ("stadtroda", "EP", "2023", 0.01078),
    ("stadtroda", "EP", "2024", 0.01618),
    ("stadtroda", "BU", "1.10.2023", 0),
    ("meerbusch", "EGIX", "1.10.2018", 2.19),
    ("meerbusch", "AP", "1.10.2018", 3.83),
    ("meerbusch", "Brutto", "1.10.2018", 4.56),
    ("hamburg", "EP_Haushalte", "Q3/2019", 0.293),
    ("hamburg", "EP_Andere", "Q3/2019", 0.307),
    ("hamburg", "Brutto_Haushalte", "Q3/2019", 0.349),
    ("hamburg", "Brutto_Andere", "Q3/2019", 0.365),
    ("schwaebisch_hall", "GP_brutto", "2021", 19.41),
    ("schwaebisch_hall", "AP_brutto", "2021", 8.494),
    ("schwaebisch_hall", "MP_brutto", "2021", 6.47),
    ("verbund", "AP", "10/2024", 11.0144),
    ("verbund", "AP", "12/2024", 16.4208),
    ("verbund", "AP", "01/2025", 17.2005),
    ("verbund", "AP", "02/2025", 12.8599),
    ("statistik_austria", "P", "31.12.2022", 1000),
    ("statistik_austria", "P", "1.1.2023", 1050),
    ("engie", "TTF", "12/2024", 44.56),
    ("eins_energie", "Erdgas", "Q4/22", 170.97),
    ("eins_energie", "Erdgas", "Q1/23", 205.13),
    ("eins_energie", "Erdgas", "Q2/23", 232.60),
    ("eins_energie", "Erdgas", "Q3/23", 227.03),
]


@pytest.mark.parametrize(("name", "symbol", "day", "published"), PUBLISHED)
def test_published_prices(name, symbol, day, published):
    assert price(name, symbol, day) == published


def test_verbunds_one_other_price_lies_within_the_rounding_of_its_mean():
    assert price("verbund", "AP", "11/2024") == 15.9530
    arguments = example("verbund"), table("verbund"), "AP", "11/2024"
    assert udfs.gasindex_check("15,9531", "GASINDEX_PRICE", *arguments)[0][1] == (
        "within input rounding"
    )


def test_kufstein_fell_by_4_13_percent_and_not_by_4_23():
    assert price("kufstein", "AP", "2025") == 95.87


def test_the_chambers_clause_needs_more_than_five_percent():
    """104.7 to 108.5 is 3.6 %, to 109.9 is 5.0 %, and to 110.1 is 5.2 %."""
    days = [["02/2020"], ["03/2020"], ["04/2020"]]
    assert price("wko", "P", days) == [[1000], [1000], [1052]]


def test_gas_has_92_86_percent_of_winnendens_rise():
    *_, fuel = udfs.gasindex_shares(example("winnenden"), None, "AP", "2022")
    assert fuel[0] == "Fuel" and round(fuel[-1], 2) == 92.86


@pytest.mark.parametrize(
    ("year", "net"), list(enumerate([1559.99, 1695.45, 1791.04, 1606.62, 1901.75], 2018))
)
def test_neu_sws_model_bills(year, net):
    _, bill = udfs.gasindex_bill(example("neu_sw"), None, example("neu_sw_kunden"), year, year)
    assert bill[-3] == net


def kiel():
    old = F("0.3") + F("0.45") * mean("kiel", "I (2010=100)", "04/2018", "06/2018") / 103
    old += F("0.25") * mean("kiel", "L", "Q2/2018", "Q2/2018") / 104
    yield "LP2", "31.12.2018", rounded(F("55.07") * old, 2)
    new = F("0.45") * mean("kiel", "I (2015=100)", "10/2017", "09/2018") / F("102.7")
    new += F("0.55") * mean("kiel", "L", "Q4/2017", "Q3/2018") / 104
    yield "LP4", "1.7.2019", rounded(F("35.18") * new, 2)


def suewag():
    shares = [170, 150, 130, 80, 40, F(40, 3), F(40, 3), F(40, 3), 30, 80, 120, 160]
    terms = 0
    for name, weight, base in (("G", "0.4", "33"), ("GI", "0.35", "93.6"), ("Z", "0.25", "98.5")):
        values = column("suewag", name, "01/2024", "12/2024")
        weighted = rounded(sum(s * v for s, v in zip(shares, values, strict=True)) / 1000, 1)
        terms += rounded(F(weight) * weighted / F(base), 4)
    yield "AP", "2024", rounded(F("4.9309") * terms, 4)
    co2 = mean("suewag", "CO2 (EUR/t)", "01/2024", "12/2024")
    yield "EP", "2024", rounded(F("0.7629") * F("170.28") * co2 / 10000, 4)


def bernau():
    eg, i, m = (rounded(mean("bernau", n, "10/2022", "09/2023"), 1) / 100 for n in ("EG", "I", "M"))
    yield (
        "AP",
        "2024",
        rounded(F("8.1") * (F("0.8") * (F("0.05") + F("0.85") * eg + i / 10) + m / 5), 3),
    )
    yield "UP", "1.7.2024", F("0.3")


def marktoberdorf():
    def ratio(heading, new, old):
        return mean("marktoberdorf", heading, *new) / mean("marktoberdorf", heading, *old)

    wood = ratio("Holz (2021=100)", ("07/2023", "06/2024"), ("07/2022", "06/2023"))
    others = (ratio(name, ("01/2023", "12/2023"), ("01/2022", "12/2022")) for name in "IL")
    last_price = F(str(price("marktoberdorf", "AP", "1.10.2023")))
    yield "AP", "1.10.2024", rounded(last_price * (F("0.6") * wood + sum(others) / 5), 2)


def dinslaken():
    yield "GP", "31.3.2021", 30
    yield "GP", "1.4.2021", rounded(18 + 12 * F("18.30") / F("17.57"), 2)


def nechlin():
    yield "AP", "2022", rounded(8 * (F("0.75") + F(55, 103)), 2)
    yield "AP", "2023", rounded(80 / F("9.8453") * F("1.26"), 2)


def ratingen():
    """4 % and 3 % stay. Then W has 6 % since the start, and then G exactly 5 %."""
    yield from (("AP", "2022", 9), ("AP", "2023", F("9.29")), ("AP", "2024", F("9.29")))


def bew_berlin():
    wage = mean("bew_berlin", "L", "01/2022", "12/2022")
    yield "GP", "1.1.2024", rounded(20 + 30 * wage / 100, 2)
    gas = mean("bew_berlin", "G", "07/2023", "09/2023")
    yield "AP", "1.1.2024", rounded(F("1.8") + F("4.2") * gas / 100, 3)


def evn():
    yield "AP", "31.3.2023", 5
    rise = mean("evn", "ÖGPI", "04/2022", "03/2023"), mean("evn", "ÖGPI", "01/2021", "12/2021")
    yield "AP", "1.4.2023", rounded(5 * rounded(rise[0], 2) / rounded(rise[1], 2), 2)


def salzburg():
    """+10 % in full, 60 % of +50 %, and -20 % in full."""
    yield from (("AP", "2022", F("6.6")), ("AP", "2023", F("8.58")), ("AP", "2024", F("6.86")))


def tigas_flex():
    gas = mean("tigas_flex", "THE (EUR/MWh)", "15.02.2023", "14.03.2023")
    yield "AP", "04/2023", rounded((gas + 6) / 10, 3)


def tigas_jahr():
    gas = rounded(mean("tigas_jahr", "THE (EUR/MWh)", "02.04.2024", "31.03.2025"), 2)
    yield "AP", "1.7.2025", rounded(7 * gas / F("40.07"), 2)


def illwerke_vkw():
    yield from (("AP", "1.4.2020", 3), ("AP", "1.4.2021", F("2.60")))
    gas = rounded(mean("illwerke_vkw", "THE (EUR/MWh)", "02.01.2020", "28.12.2021"), 2)
    yield "AP", "1.4.2022", rounded(F("2.6") * gas / F("16.43"), 2)


def schlaustrom():
    old, new = (
        mean("schlaustrom", "Spot (EUR/MWh)", *days)
        for days in (("01.10.2019", "31.10.2019"), ("01.11.2019", "30.11.2019"))
    )
    yield "AP", "12/2019", rounded(F("2.5") * new / old, 3)


def vkw_biomasse():
    quarters, months = (
        ("Q4/2022", "Q3/2023", "Q1/2021", "Q4/2021"),
        ("10/2022", "09/2023", "01/2021", "12/2021"),
    )
    ratios = (
        mean("vkw_biomasse", name, *ends[:2]) / mean("vkw_biomasse", name, *ends[2:])
        for name, ends in (("Holz", quarters), ("Bau", quarters), ("VPI", months))
    )
    yield "AP", "2024", rounded(30 * sum(ratios), 2)


def energie_steiermark():
    index = rounded(
        mean("energie_steiermark", "VPI (2020=100)", "09/2023", "09/2023") * F("1.3"), 1
    )
    yield "GP", "2024", rounded(40 * index / 125, 2)


def ewe():
    """From EWE's published means."""
    yield (
        "AP",
        "2023",
        rounded(
            F("17.1098")
            * (F("0.6") * F("14.907525") / F("7.6104333333") + F("0.4") * F("117.4") / F("97.55")),
            4,
        ),
    )


BY_HAND = [
    *(kiel, suewag, bernau, marktoberdorf, dinslaken, nechlin, ratingen, bew_berlin, evn),
    *(salzburg, tigas_flex, tigas_jahr, illwerke_vkw, schlaustrom, vkw_biomasse),
    *(energie_steiermark, ewe),
]


@pytest.mark.parametrize("worked_out", BY_HAND, ids=lambda function: function.__name__)
def test_clauses_without_a_published_price(worked_out):
    expected = list(worked_out())
    found = [price(worked_out.__name__, symbol, day) for symbol, day, _ in expected]
    assert found == [float(value) for *_, value in expected]


def test_kiels_zones_are_passed_through_in_turn():
    sheet, series = example("kiel"), table("kiel")
    zones = [F(str(price("kiel", f"LP{zone}", "2019"))) for zone in range(1, 5)]
    _, *bills = udfs.gasindex_bill(sheet, series, example("kiel_kunden"), 2019, 2019)
    for bill, capacities in zip(bills, ([5], [50, 50, 20], [50, 50, 200, 150]), strict=True):
        assert bill[-3] == float(sum(p * kw for p, kw in zip(zones, capacities, strict=False)))


def test_every_example_is_tested():
    sheets = {
        path.stem for path in FOLDER.glob("*.csv") if not path.stem.endswith(("_reihen", "_kunden"))
    }
    tested = {name for name, *_ in PUBLISHED} | {function.__name__ for function in BY_HAND}
    assert sheets == tested | {"kufstein", "wko", "neu_sw"}
