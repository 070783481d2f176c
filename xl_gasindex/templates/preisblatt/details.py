"""The call that most sheets read: GASINDEX_PRICES with show=details, on the hidden sheet."""

from collections.abc import Sequence

from ...pricesheets.overview import Detail, Kind
from .. import hints, look
from ..backstage import Backstage
from ..book import Book, Page
from ..common import Origin

INPUTS = "Preisblatt,Reihen"
MOST_ROWS = 600
DAY_FIELD = "Das Feld „Stichtag“ (Blatt Preise)"


def refusal_in(working: str, **fields: str) -> str:
    return hints.refusal_in(working, sheet="Blatt Preisblatt", table="Blatt Reihen", **fields)


class Details:
    def __init__(self, backstage: Backstage) -> None:
        arguments = f'{INPUTS},Stichtag,Optionen&"; show=details"'
        call = f"GASINDEX_PRICES({arguments})"
        self._backstage = backstage
        self.block = backstage.spill("Preise und Größen", call, len(Detail._fields), MOST_ROWS)
        kinds = self.block.column(1)
        for kind in (Kind.PRICE, Kind.PART, Kind.INPUT, Kind.BASE, Kind.WARNING):
            backstage.value(self.count(kind), f'COUNTIF({kinds},"{kind.value.german}")')
        for kind in (Kind.VAT, Kind.ADJUSTMENT):
            backstage.value(self.row(kind), f'IFERROR(MATCH("{kind.value.german}",{kinds},0),0)')
        working = hints.explain("GASINDEX_PRICES", arguments)
        refusal = refusal_in(working, until_date=DAY_FIELD)
        backstage.value("Ablehnung", f'IF({self.count(Kind.PRICE)}>0,"",{refusal})')
        values, remarks = (self.block.column(self.column(f), top=2) for f in ("value", "remark"))
        prices = self.count(Kind.PRICE)
        # A refused price has no decimals. Its value is an error, or text in some Excel builds.
        decimals = self.block.column(self.column("decimals"), top=2)
        lines = f"ROW({values})-ROW({self.block.cell(1, 1)})"
        first = f"SUMPRODUCT(MAX(({lines}<={prices})*ISTEXT({decimals})*({lines})))"
        refused = backstage.value("Zeile_ohne_Preis", f"IF({prices}>0,{first},0)")
        backstage.value("Kein_Preis", f"IF({refused}>0,INDEX({remarks},{refused}),Ablehnung)")
        names, units = (self.block.column(self.column(f), top=2) for f in ("name", "unit"))
        bare = f'SUMPRODUCT(MAX(({lines}<={prices})*({units}="")*({lines})))'
        bare = backstage.value("Zeile_ohne_Einheit", f"IF({prices}>0,{bare},0)")
        backstage.value(
            "Ohne_Einheit",
            f'IF({bare}>0,"Der Preis "&INDEX({names},{bare})&" hat keine Einheit.","")',
        )
        vat = self.row(Kind.VAT)
        backstage.value("Ohne_USt", f'IF({vat}>0,IFERROR({self.at(vat, "remark")},""),"")')

    @staticmethod
    def count(kind: Kind) -> str:
        return f"Anzahl_{kind.name.title()}"

    @staticmethod
    def row(kind: Kind) -> str:
        return f"Zeile_{kind.name.title()}"

    @staticmethod
    def column(field: str) -> int:
        return Detail._fields.index(field) + 1

    def at(self, row: str | int, field: str) -> str:
        """Row 1 holds the headings."""
        return self.block.at(row, self.column(field))

    def title(self, row: str) -> str:
        description, name = self.at(row, "description"), self.at(row, "name")
        return f'IF({description}="",{name},{description}&" ("&{name}&")")'

    def row_of_price(self, name: str) -> str:
        """0 if there is none. MATCH would take Z for z."""
        names, kinds = self.block.column(self.column("name"), top=2), self.block.column(1, top=2)
        is_it = f'EXACT({names},{name})*({kinds}="{Kind.PRICE.value.german}")'
        return f"SUMPRODUCT({is_it}*(ROW({names})-ROW({self.block.cell(1, 1)})+1))"

    def chooser(self, page: Page, row: int, name: str, label: str = "Preis") -> str:
        """A field to choose a price in. Gives the name of a cell with that price's row."""
        rule = {"validate": "list", "source": "=Preisnamen", "show_error": False}
        page.field(row, label, name, None, look.TEXT, rule=rule)
        found = self._backstage.value(f"{name}_gefunden", self.row_of_price(name))
        chosen = self._backstage.value(f"{name}_Zeile", f"MAX({found},2)")
        shown = self._backstage.value(f"{name}_Name", f'IFERROR({self.at(chosen, "name")}&"","")')
        unknown = f'"Diesen Preis gibt es am Stichtag nicht. Gezeigt wird "&{shown}&"."'
        note = f'IF({name}="","leer heißt: der erste Preis",IF({found}=0,{unknown},""))'
        page.formula((row, 3), note, look.NOTE, look.INDENT)
        page.highlight(f"C{row}", f'$B${row}<>""', {"font_color": look.RED})
        return chosen


def result_page(
    book: Book,
    name: str,
    title: str,
    widths: Sequence[float],
    origin: Origin,
    *,
    landscape: bool = False,
) -> Page:
    page = Page(book, name, title, widths, landscape=landscape)
    page.sheet.set_tab_color(look.MIDDLE)
    origin.repeat(page, "Preisblatt_Herkunft")
    return page
