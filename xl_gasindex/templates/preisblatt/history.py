"""The sheets Verlauf and Gründe."""

from ...pricesheets.shares import FUEL
from .. import charts, hints, look
from ..backstage import Block
from ..book import Book, Page
from ..listing import Column, copied, copied_if, further_columns, listing, number_text
from .content import Content
from .details import INPUTS, Details, refusal_in, result_page

_MOST_PRICES, _MOST_DAYS = 100, 20_000
_CHART_ROWS = 15
_SMALL = {"font_size": 10, "text_wrap": True}


def history_sheet(book: Book, content: Content, details: Details) -> None:
    backstage, slots = book.backstage, content.size.columns
    widths = (11, *[9.5] * slots, 26)
    page = result_page(book, "Verlauf", "Verlauf der Nettopreise", widths, content.sheet_origin)
    arguments = f"{INPUTS},Stichtag,Optionen"
    call = f'IFERROR(GASINDEX_PRICES({arguments}),"")'
    history = backstage.spill("Verlauf", call, _MOST_PRICES + 2, _MOST_DAYS)
    lines = backstage.value("Verlauf_Zeilen", history.lines)
    prices = backstage.value("Verlauf_Preise", f"MAX(COUNTA({history.area(bottom=1)})-2,0)")
    chosen = details.chooser(page, 3, "Verlauf_Wahl", "Diagramm")
    page.message(4, "Ablehnung", lines=1)
    title = details.title(chosen)
    unit = details.at(chosen, "unit")
    page.formula("A5", f'IFERROR({title}&IF({unit}="",""," in "&{unit}),"")', look.SECTION)
    _step_chart(page, history)
    top = 6 + _CHART_ROWS
    columns = [Column("Gültig ab", copied(history, 1), look.CENTER)]
    for slot in range(1, slots + 1):
        used = f"{slot}<={prices}"
        heading = f'=IF({used},IFERROR({history.cell(1, slot + 1)},"")," ")'
        columns.append(Column(heading, copied_if(used, history, slot + 1), look.PRICE))
    columns.append(Column("Hinweis", copied(history, f"{prices}+2"), look.NOTE | _SMALL))
    page.height(top, 20)
    page.repeat(top, top)
    listing(page, top, columns, lines)
    further_columns(page, top, history, slots + 2, f"{prices}+1", lines, look.PRICE)


def _step_chart(page: Page, history: Block) -> None:
    """From the first line in which the price has a figure to the last."""
    backstage = page.book.backstage
    names = history.area(bottom=1)
    place = f"COLUMN({names})-COLUMN({history.cell(1, 1)})+1"
    column = backstage.value(
        "Verlauf_Spalte",
        f'MAX(SUMPRODUCT(EXACT({names},Verlauf_Wahl_Name)*({names}<>"")*({place})),2)',
    )
    prices = history.at(0, column)
    filled = f"{history.at(1, column)}:{history.at('Verlauf_Zeilen+1', column)}"
    lines = f"ROW({filled})-ROW({history.cell(1, 1)})+1"
    last = backstage.value("Verlauf_Ende", f"MAX(SUMPRODUCT(MAX(ISNUMBER({filled})*({lines}))),2)")
    from_end = f"SUMPRODUCT(MAX(ISNUMBER({filled})*({last}-({lines}))))"
    first = backstage.value("Verlauf_Anfang", f"{last}-{from_end}")
    chart = charts.step_chart(page, history.column(1), prices, first, last, "N(Stichtag)")
    charts.place(page, "A6", chart, "Verlauf des gewählten Preises", 20 * _CHART_ROWS - 8)


def reasons_sheet(book: Book, content: Content, details: Details) -> None:
    backstage = book.backstage
    widths = (17, 13, 13, 13, 14, 26)
    title = "Warum sich ein Preis geändert hat"
    page = result_page(book, "Gründe", title, widths, content.sheet_origin)
    chosen = details.chooser(page, 3, "Gruende_Wahl")
    arguments = f"{INPUTS},Gruende_Wahl_Name,Stichtag,Optionen"
    shares = backstage.spill("Gründe", f'IFERROR(GASINDEX_SHARES({arguments}),"")', 6, 600)
    lines = backstage.value("Gruende_Zeilen", f"COUNT({shares.column(5)})")
    working = backstage.spill(
        "Nachweis der Gründe", hints.explain("GASINDEX_SHARES", arguments), 5, 20_000
    )
    refusal = f'IF(Ablehnung="",{refusal_in(working.area())},Ablehnung)'
    trouble = f"IF({lines}>0,{hints.warning_in(working.area())},{refusal})"
    page.message(4, f'IF(Ablehnung="",{trouble},Ablehnung)')
    old, new, decimals = (details.at(chosen, field) for field in ("before", "value", "decimals"))
    sentence = (
        f'{details.title(chosen)}&" am "&{details.at(chosen, "since")}&": von "&'
        f'{number_text(old, decimals)}&" auf "&{number_text(new, decimals)}&" "&'
        f"{details.at(chosen, 'unit')}"
    )
    page.formula("A5", f'IF({lines}>0,IFERROR({sentence},""),"")', look.SECTION)
    share = shares.at(lines, 6)
    fuel = f'"Auf den Brennstoff entfallen "&{number_text(share, 1)}&" % der Änderung."'
    page.formula("A6", f'IF({lines}>0,IF(ISNUMBER({share}),{fuel},"Der Preis blieb gleich."),"")')
    _bridge(page, lines, (old, shares.at(lines, 5), new), decimals)
    top = 9 + _CHART_ROWS
    note = (
        "Ein Beitrag ist die Wirkung einer Größe allein, vor der Rundung des Preises. Im Rest "
        "steckt, was sich so nicht zuordnen lässt, etwa eine neue Klausel. Die letzte Zeile "
        "summiert die Größen mit der Rolle Brennstoff."
    )
    page.paragraph(top - 1, note, look.NOTE)
    columns = [
        Column("Größe", copied(shares, 1), look.BOLD),
        Column("Rolle", copied(shares, 2), {}),
        Column("Bisher", copied(shares, 3), look.NUMBER),
        Column("Neu", copied(shares, 4), look.NUMBER),
        Column("Beitrag zur Änderung", copied(shares, 5), look.signed(4)),
        Column("Anteil (%)", copied(shares, 6), look.decimals(2) | look.BOLD),
    ]
    page.height(top, 32)
    page.repeat(top, top)
    is_sum = f'AND($A{top + 1}="{FUEL.german}",$A{top + 2}="")'
    page.highlight(f"A{top + 1}:E{top + shares.height}", is_sum, look.RULED_RESULT | look.BOLD)
    bars = {"type": "data_bar", "bar_color": "#F2B672", "bar_solid": True, "bar_no_border": True}
    limits = {"min_type": "num", "min_value": 0, "max_type": "num", "max_value": 130}
    page.sheet.conditional_format(f"F{top + 1}:F{top + shares.height}", bars | limits)
    listing(page, top, columns, lines, skipped="-1")


def _bridge(page: Page, lines: str, figures: tuple[str, str, str], decimals: str) -> None:
    """Always four columns: the old price, the fuel, all else with the rounding, the new price."""
    backstage = page.book.backstage
    old, fuel, new = (
        backstage.value(f"Gruende_{name}", f"IF({lines}>0,IFERROR(N({figure}),0),0)")
        for name, figure in zip(("alt", "Brennstoff", "neu"), figures, strict=True)
    )
    digits = backstage.value("Gruende_Stellen", f"IFERROR(MAX({decimals},2),2)")
    part = f"ROUND({fuel},{digits})"
    rest = f"({new}-{old}-{part})"

    def label(text: str, figure: str, *, signed: bool = False) -> str:
        sign = f'IF(ROUND({figure},{digits})>0,"+","")&' if signed else ""
        return f'"{text}: "&{sign}{number_text(f"ROUND({figure},{digits})", digits)}'

    table = backstage.block("Diagramm der Gründe", 5, 4)
    columns = (
        [
            label("Bisher", old),
            label("Brennstoff", part, signed=True),
            label("Alles andere", rest, signed=True),
            label("Neu", new),
        ],
        ["0", f"MIN({old},{old}+{part})", f"MIN({old}+{part},{new})", "0"],
        [old, "0", "0", new],
        ["0", f"MAX({part},0)", f"MAX({rest},0)", "0"],
        ["0", f"MAX(-{part},0)", f"MAX(-{rest},0)", "0"],
    )
    for column, formulas in enumerate(columns, 1):
        backstage.fill(table, column, formulas, {})
    chart = charts.bridge_chart(page, table)
    charts.place(page, "A7", chart, "Vom bisherigen zum neuen Preis", 20 * _CHART_ROWS + 10)
