"""ewe.xlsx"""

from collections.abc import Mapping
from typing import NamedTuple

from ..core.periods import Period
from ..core.text import Text
from ..methods import ewe
from . import hints, look
from .backstage import Block
from .book import Book, Page
from .common import Origin, Start, start_sheet
from .ewe_tables import EweTable, futures_sheet, monthly_sheet
from .working import Part, stacked_workings, working_sheet

TABLES = ("THE", "EEX", "WPI", "EGIX")

_START = Start(
    "EWE: Preis für den Energiebezug",
    "Den neuen Preis für den Energiebezug E(n) zum 1. Januar oder 1. Juli, für Fernwärme, "
    "Einzelverträge und Wärmepumpen, aus den Halbjahresmitteln von THE, EEX, WPI und EGIX.",
    f"{ewe.SOURCE.render('de')}. EWE nennt darin weder eine Rundung noch Ergebnisse.",
    (
        "Auf dem Blatt Preisanpassung das Datum und den bisherigen Preis eintragen. Neue Monate "
        "kommen in die gelben Zeilen der Blätter THE, EEX, WPI und EGIX; keine Formel muss "
        "geändert werden. Das Blatt Nachweis zeigt den Rechenweg zum Ausdrucken.",
    ),
)
_MEANS_TOP = 14
_LONGEST_WORKING = 200
_WORKING_ROWS = 120
_FIELDS = {"prev": "Das Feld „Bisheriger Preis“", "b2": "Faktor B2", "b3": "Faktor B3"}


class _Customers(NamedTuple):
    name: str
    function: str
    cost: str
    market: str
    shares: str
    rule: Text

    @property
    def arguments(self) -> str:
        means = ",".join(
            f"{table}_n{back}" for table in (self.cost, self.market) for back in (1, 2)
        )
        options = 'Optionen&IF(ISNUMBER(Stellen),"; decimals="&Stellen,"")'
        return f"Bisheriger_Preis,{means},{self.shares},{options}"


_CUSTOMERS = (
    _Customers(
        "Fernwärme", "EWE_EN", "THE", "WPI", "Faktor_B2,Faktor_B3", ewe.DISTRICT_HEATING_RULE
    ),
    _Customers(
        "Einzelvertrag",
        "EWE_EN_EGIX",
        "THE",
        "EGIX",
        "Faktor_B2,Faktor_B3",
        ewe.SINGLE_CUSTOMER_RULE,
    ),
    _Customers("Wärmepumpe", "EWE_EN_EEX", "EEX", "WPI", "Faktor_B2", ewe.HEAT_PUMP_RULE),
)


def build(tables: Mapping[str, EweTable], adjustment: Period, *, classic: bool) -> Book:
    origins = [Origin(f"{name}: {t.origin.text}", t.origin.caution) for name, t in tables.items()]
    book = start_sheet(_START, origins, classic=classic)
    caution = Origin("Die Herkunft der Werte steht über jeder Tabelle.")
    if tables["THE"].reconstructed:
        caution = Origin(
            "Die zwölf THE-Preise für Q3-22 und Q4-22 (Oktober 2021 bis März 2022) sind "
            "rekonstruiert, siehe Blatt THE.",
            caution=True,
        )
    page = Page(book, "Preisanpassung", _START.title, (32, 15, 15, 14, 66), landscape=True)
    caution.state(page)
    page.sheet.freeze_panes(2, 0)
    page.sheet.fit_to_pages(1, 1)
    _inputs(page, adjustment)
    workings = _workings(book)
    _means(page, tables, workings)
    _prices(page, workings)
    futures_sheet(book, "THE", "THE (bis 09/2021 NCG) Quarter Future: Q1 bis Q4", tables["THE"])
    futures_sheet(book, "EEX", "EEX German Power Quarter Future baseload: Q1 bis Q4", tables["EEX"])
    monthly_sheet(
        book, "WPI", "Wärmepreisindex (Destatis CC13-77)", "WPI Wärmepreisindex", tables["WPI"], 2
    )
    monthly_sheet(book, "EGIX", "EGIX THE (bis 10/2021 EGIX Germany)", "EGIX", tables["EGIX"], 4)
    _chosen_workings(working_sheet(book, "Preis für den Energiebezug", caution), workings)
    return book


def _mean_arguments(table: str, back: int) -> str:
    return f"Tabelle_{table},Anpassung,{back},Optionen"


def _workings(book: Book) -> dict[str, Block]:
    """Of every price and every mean. The hints and the sheet Nachweis read them."""
    calls = {c.name: (c.function, c.arguments) for c in _CUSTOMERS}
    calls |= {f"{t} n-{b}": (f"EWE_{t}", _mean_arguments(t, b)) for t in TABLES for b in (1, 2)}
    return {
        name: book.backstage.spill(name, hints.explain(*call), 5, _LONGEST_WORKING)
        for name, call in calls.items()
    }


def _inputs(page: Page, adjustment: Period) -> None:
    page.put("A3", "Eingaben", look.SECTION)
    half_year = {
        "validate": "custom",
        "value": "=AND(DAY(B4)=1,MOD(MONTH(B4),6)=1)",
        "error_message": "Bitte den 1. Januar oder den 1. Juli eines Jahres eingeben.",
    }
    share = look.number_between(0, 1)
    page.field(
        4,
        "Anpassung zum",
        "Anpassung",
        adjustment.first_date,
        look.DAY,
        hint="1. Januar oder 1. Juli",
        rule=half_year,
    )
    page.field(
        5,
        "Bisheriger Preis E(n-1) in ct/kWh",
        "Bisheriger_Preis",
        10,
        look.decimals(4),
        hint="10 ct/kWh ist ein Beispiel: bitte durch den Preis aus Ihrem Vertrag ersetzen",
        rule=look.number_between(0, 10000),
    )
    page.field(
        6,
        "Faktor B2",
        "Faktor_B2",
        None,
        hint="aus dem Preisblatt; leer bei 100 % Erdgas (dann B2 = 1, B3 = 0)",
        rule=share,
    )
    hint = "leer heißt 1 − B2; für Wärmepumpen nennt EWE kein B3, dort heißt ein leeres B2 immer 1"
    page.field(7, "Faktor B3", "Faktor_B3", None, hint=hint, rule=share)
    digits = look.number_between(0, 12, whole=True)
    page.field(
        8,
        "Nachkommastellen von E(n)",
        "Stellen",
        4,
        hint="kaufmännisch; leer heißt ungerundet",
        rule=digits,
    )
    page.options(9, "gaps=allow")
    page.message(10, hints.together(*(f"Ungelesen_{name}" for name in TABLES)), lines=1)
    page.height(11, 2)


def _means(page: Page, tables: Mapping[str, EweTable], workings: Mapping[str, Block]) -> None:
    top = _MEANS_TOP
    page.put((top - 2, 1), "Halbjahresmittel", look.SECTION)
    page.headings(top - 1, ("Größe", "n-1", "n-2", "Verhältnis", "Hinweis"), height=20)
    for row, label, name, months in ((top, "von", "Beginn", -3), (top + 1, "bis", "Ende", 2)):
        page.put((row, 1), f"Zeitraum {label}", look.CELL)
        for back in (1, 2):
            page.formula(
                (row, 1 + back), f"EDATE(Anpassung,{months - 6 * back})", look.CELL, look.MONTH
            )
            page.define(f"{name}_n{back}", f"{'BC'[back - 1]}{row}")
        page.put((row, 4), None, look.CELL)
        page.put((row, 5), None, look.CELL)
    for row, name in enumerate(TABLES, top + 2):
        unit = tables[name].unit
        page.put((row, 1), f"{name} ({unit})" if unit and name != "WPI" else name, look.CELL)
        for back in (1, 2):
            page.formula(
                (row, 1 + back),
                f"EWE_{name}({_mean_arguments(name, back)})",
                look.RESULT,
                look.decimals(6),
            )
            page.define(f"{name}_n{back}", f"{'BC'[back - 1]}{row}")
        page.formula(
            (row, 4), f'IF(COUNT(B{row}:C{row})=2,B{row}/C{row},"")', look.CELL, look.decimals(6)
        )
        newer, older = (
            hints.about(
                f"{column}{row}",
                workings[f"{name} n-{back}"].area(),
                table=f"Blatt {name}",
                adjustment="Das Feld „Anpassung zum“",
            )
            for back, column in enumerate("BC", 1)
        )
        # A refusal comes before a warning.
        hint = f'IF(AND(ISNUMBER(B{row}),OR({newer}="",NOT(ISNUMBER(C{row})))),{older},{newer})'
        page.formula((row, 5), hint, look.CELL, look.WARNING, look.WRAP)
    page.message(top + 6, hints.first_of(f"E{top + 2}:E{top + 5}"), lines=3)


def _prices(page: Page, workings: Mapping[str, Block]) -> None:
    top = _MEANS_TOP + 9
    page.put((top - 2, 1), "Neuer Preis", look.SECTION)
    page.headings(
        top - 1,
        ("Kundengruppe", "Neu E(n) (ct/kWh)", "Bisher E(n-1) (ct/kWh)", "Änderung (%)", "Formel"),
    )
    for row, customers in enumerate(_CUSTOMERS, top):
        page.put((row, 1), customers.name, look.CELL, {"bold": True})
        price = {"num_format": "[$-407]0.0000########", "font_size": 13}
        page.formula((row, 2), f"{customers.function}({customers.arguments})", look.RESULT, price)
        page.formula(
            (row, 3), 'IF(Bisheriger_Preis="","",Bisheriger_Preis)', look.CELL, look.decimals(4)
        )
        page.formula(
            (row, 4), f'IF(ISNUMBER(B{row}),(B{row}/C{row}-1)*100,"")', look.CELL, look.CHANGE
        )
        page.put(
            (row, 5),
            customers.rule.render("de").partition("= ")[2],
            look.CELL,
            look.NOTE,
            look.INDENT,
        )
        page.height(row, 22)
    reasons = []
    for row, customers in enumerate(_CUSTOMERS, top):
        means = ",".join(f"{t}_n{b}" for t in (customers.cost, customers.market) for b in (1, 2))
        reason = hints.about(page.absolute(f"B{row}"), workings[customers.name].area(), **_FIELDS)
        reasons.append(f'IF(COUNT({means})=4,{reason},"")')
    found = page.book.backstage.block("Hinweise zu den Preisen", 1, len(reasons))
    page.book.backstage.fill(found, 1, reasons, {})
    page.message(top + 3, hints.first_of(found.area()))


def _chosen_workings(page: Page, workings: Mapping[str, Block]) -> None:
    """The price of one group of customers, and its four means."""
    names = [customers.name for customers in _CUSTOMERS]
    page.field(4, "Kundengruppe", "Kundengruppe", names[0], rule=look.one_of(*names))
    unknown = ",".join(f'Kundengruppe<>"{name}"' for name in names)
    ask = f"Bitte aus der Liste wählen. Gezeigt wird {names[0]}."
    page.formula("C4", hints.when(f"AND({unknown})", ask), look.WARNING, look.INDENT)

    def part(keys: list[str]) -> Part:
        choice = f'IF(Kundengruppe="{names[2]}",{{2}},IF(Kundengruppe="{names[1]}",{{1}},{{0}}))'
        titles = (f'"{key}"' for key in keys)
        return Part(choice.format(*titles), choice.format(*(workings[key].left for key in keys)))

    parts = [part(names)]
    for tables in ([c.cost for c in _CUSTOMERS], [c.market for c in _CUSTOMERS]):
        parts += (part([f"{table} n-{back}" for table in tables]) for back in (1, 2))
    stacked_workings(page, list(workings.values()), parts, (0, 1, 3), _WORKING_ROWS)
