"""The one customer whom Prüfung or Nachweis bills, and the hints that go with the choice.

A call on the whole list would pass too many cells, so these sheets pass a copy of one row. That
row may read differently on its own, and so its bill is held against that on Rechnungen.
"""

from ...pricesheets.sheet.columns import Column
from .. import hints
from ..backstage import Backstage, Block
from .bills import COUNT_OF_BILLS, GROSS, REMARK
from .content import COLUMNS

ROW_IN_COPY = "(Zeile 2)"
_SUBSCRIPTS = dict(zip("₀₁₂", "012", strict=True)) | {"_": ""}


def row_of_customer(name: str) -> str:
    """The last one with exactly that name, or 0."""
    lines = "ROW(Kundennamen)-ROW(INDEX(Kundennamen,1,1))+1"
    return f'IF({name}="",0,SUMPRODUCT(MAX(EXACT(Kundennamen,{name})*({lines}))))'


class Chosen:
    """`found` names a cell with the place in the list, where 0 stands for the first customer."""

    def __init__(self, backstage: Backstage, sheet: str, found: str, width: int) -> None:
        self._backstage, self._sheet, self._found = backstage, sheet, found
        self._copy = backstage.block(f"Kunde für {sheet}", width, 2)
        for column in range(1, width + 1):
            cells = (f"INDEX(Kundenliste,{line},{column})" for line in (1, f"MAX({found},1)+1"))
            backstage.fill(self._copy, column, [f'IF({c}="","",{c})' for c in cells], {})
        self.area = self._copy.area()
        self.row = self._value("Kundenzeile", f"ROW(INDEX(Kundenliste,1,1))+MAX({found},1)")

    def _value(self, name: str, formula: str) -> str:
        return self._backstage.value(f"{self._sheet}_{name}", formula)

    def with_true_row(self, message: str) -> str:
        return f'SUBSTITUTE({message},"{ROW_IN_COPY}","(Zeile "&{self.row}&")")'

    def namesakes(self) -> str:
        count = f"SUMPRODUCT(EXACT(Kundennamen,{self._copy.cell(2, 1)})*1)"
        count = self._value("Gleichnamige", f"IF({self._found}>0,{count},0)")
        return (
            f'IF({count}>1,"Das Blatt Kunden hat "&{count}&" Zeilen mit diesem Namen. Hier gilt '
            f'nur Zeile "&{self.row}&"; für eine andere bitte die Namen unterscheiden.","")'
        )

    def against(self, bills: Block, gross: str) -> tuple[str, str]:
        """Names two cells: 1 if Rechnungen has another outcome than `gross`, and a hint."""
        names = bills.column(1, top=2)
        lines = f"ROW({names})-ROW({bills.cell(1, 1)})"
        name = f'TRIM(SUBSTITUTE({self._copy.cell(2, 1)}&"",CHAR(10)," "))'
        last = f"SUMPRODUCT(MAX(EXACT({names},{name})*({lines}<={COUNT_OF_BILLS})*({lines})))"
        line = f"IF({self._found}>0,{last},MIN({COUNT_OF_BILLS},1))"
        line = self._value("Rechnungszeile", f"IFERROR({line},0)")
        here = self._value("Brutto", f'IFERROR(IF(ISNUMBER({gross}),{gross},"keine"),"keine")')
        listed = bills.at(f"{line}+1", GROSS)
        there = self._value("Brutto_dort", f'IF(ISNUMBER({listed}),{listed},"keine")')
        differs = self._value("anders", f"IF(AND({line}>0,{here}<>{there}),1,0)")
        alone = (
            "Hier wird die Zeile des Kunden allein gelesen, und es ergibt sich nicht dieselbe "
            "Rechnung wie auf dem Blatt Rechnungen. Jene gilt. Bitte auf dem Blatt Kunden Zahlen "
            "ohne Tausenderpunkt und mit Dezimalkomma schreiben."
        )
        remark = bills.at(f"{line}+1", REMARK)
        refused = f'"Auf dem Blatt Rechnungen hat dieser Kunde keine Rechnung. "&{remark}'
        unlisted = hints.when(
            f"AND({line}=0,ISNUMBER({here}))",
            "Auf dem Blatt Rechnungen ist diese Rechnung nicht zu finden; bitte dort nachsehen.",
        )
        hint = f'IF({differs}=1,IF(ISNUMBER({there}),"{alone}",{refused}),{unlisted})'
        return differs, self._value("Abgleich", f'IFERROR({hint},"")')

    def own_values(self) -> str:
        """Names a cell with the headings of the sheet's names that the customer has filled."""
        copy = self._copy
        block = self._backstage.block("Eigene Werte: Name, Überschrift", copy.width, 2)
        names = _keyed(f"INDEX(Preisblatt,0,{COLUMNS.index(Column.NAME) + 1})")
        for column in range(2, copy.width + 1):
            heading, cell, key = copy.cell(1, column), copy.cell(2, column), block.cell(1, column)
            spaced = f'TRIM({heading})&" "'
            for sign in ('"("', '"["', '","', '":"', "CHAR(10)"):
                spaced = f'SUBSTITUTE({spaced},{sign}," ")'
            word = _keyed(f'LEFT({spaced},FIND(" ",{spaced})-1)')
            is_past = f'ISNUMBER(FIND("Vorjahr",{spaced},FIND(" ",{spaced})))'
            is_blank = f'OR({cell}="",{cell}=0,{cell}="-",{cell}="–")'
            is_own = f"SUMPRODUCT(EXACT({names},{key})*1)>0"
            formulas = (
                f'IF({is_blank},"",IF({is_past},"",{word}))',
                f'IF({key}="","",IF({is_own},{heading},""))',
            )
            self._backstage.fill(block, column, [f'IFERROR({f},"")' for f in formulas], {})
        return self._value("eigene_Werte", f'_xlfn.TEXTJOIN(", ",TRUE,{block.area(2, top=2)})')


def _keyed(text: str) -> str:
    """AP0, AP_0 and AP₀ are one name."""
    for spelled, plain in _SUBSCRIPTS.items():
        text = f'SUBSTITUTE({text},"{spelled}","{plain}")'
    return f"TRIM({text})"
