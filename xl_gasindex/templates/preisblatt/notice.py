"""The sheet Mitteilung: one page, to send or to publish."""

from ...files.addresses import Area
from ...pricesheets.overview import Kind
from .. import hints, look
from ..book import Book
from ..listing import number_text
from .content import Content
from .details import Details
from .letter import WIDTHS, Cell, Letter
from .prices import UNREAD

_MOST_NAMES = 120
_FORMULA_CHARACTERS = 85
_TEXT = {"font_size": 10.5}
_FITTED = {"font_size": 10, "shrink": True}
_FINE = {"font_size": 9, "font_color": look.GREY, "text_wrap": True, "valign": "top"}
_HAIRLINE = {"bottom": 1, "bottom_color": "#C9D1DB"}
_SECTION = {"bold": True, "font_size": 11.5, "font_color": look.DARK, "valign": "bottom"}


def notice_sheet(book: Book, content: Content, details: Details) -> None:
    notice = Letter(book, content, details)
    page, letterhead = notice.page, content.letterhead
    page.sheet.set_tab_color(look.DARK)
    page.sheet.set_footer("")
    page.sheet.set_margins(0.8, 0.7, 0.6, 0.55)
    page.sheet.fit_to_pages(1, 1)
    notice.text(letterhead.supplier, 22, look.TITLE, {"font_size": 14})
    rule = {"bottom": 2, "bottom_color": look.MIDDLE}
    small = look.NOTE | rule | {"font_size": 9, "valign": "top"}
    notice.text(letterhead.address, 17, small, last=4)
    page.put(page.across(notice.row, 5, 0, small), letterhead.dated, small, look.RIGHT)
    since = details.at(details.row(Kind.ADJUSTMENT), "since")
    is_ready = f"{details.count(Kind.PRICE)}>0"
    heading = f'IF({is_ready},"Ihre Preise ab dem "&{since},"")'
    notice.computed(heading, 44, look.TITLE, {"font_size": 18, "valign": "bottom"})
    stop = notice.next_row(13)
    notice.text("Sehr geehrte Kundin, sehr geehrter Kunde,", 19, _TEXT, look.WRAP)
    opening = (
        "Ihre Preise folgen der Preisänderungsklausel Ihres Vertrags. Hier sehen Sie die "
        "bisherigen und die neuen Preise und alles, was Sie brauchen, um sie nachzurechnen."
    )
    notice.text(opening, 30, _TEXT, look.WRAP)
    _prices(notice)
    _formulas(notice)
    _inputs(notice)
    notice.text(letterhead.closing, 20, _TEXT, {"text_wrap": True, "valign": "bottom"})
    notice.text("Mit freundlichen Grüßen", 20, _TEXT, {"valign": "bottom"})
    notice.computed("A1", 14, _TEXT, look.BOLD)
    notice.text(letterhead.caveat, 18, _FINE, {"font_color": look.RED, "valign": "bottom"})
    page.sheet.print_area(0, 0, notice.row - 1, len(WIDTHS) - 1)
    _guards(notice, stop)


def _prices(notice: Letter) -> None:
    details, right = notice.details, look.RIGHT
    notice.text("1. Die Preise", 26, _SECTION, last=2)
    aside = _FINE | look.RIGHT | {"font_size": 9, "valign": "bottom"}
    notice.page.formula(notice.page.across(notice.row, 3, 0, aside), _vat(details), aside)
    labels = ("Bisher\nnetto", "Bisher\nbrutto", "Neu\nnetto", "Neu\nbrutto", "Änderung\nnetto")
    notice.headings(
        30,
        (1, 1, "Preis", {}),
        (2, 2, "Einheit", {}),
        *((n, n, label, right) for n, label in enumerate((*labels, "Anteil\nBrennstoff*"), 3)),
    )

    def change(row: str) -> str:
        old, new, percent = (details.at(row, name) for name in ("old", "value", "change"))
        signed = f'IF({percent}>0,"+","−")&{number_text(f"ABS({percent})", 1)}&" %"'
        known = f'IF({old}={new},"keine",IF(ISNUMBER({percent}),{signed},"neu"))'
        return f'IF(ISNUMBER({old}),{known},"")'

    def fuel(row: str) -> str:
        share = details.at(row, "fuel")
        return f'IF(ISNUMBER({share}),SUBSTITUTE({number_text(share, 1)},"-","−")&" %","–")'

    figure, bold = _FITTED | right, _FITTED | right | look.BOLD
    cells: list[Cell] = [
        (1, 1, details.title, _FITTED | look.BOLD),
        (2, 2, notice.field("unit"), _FITTED),
        (3, 3, notice.figure("old", "–"), figure),
        (4, 4, notice.figure("old_gross", "–"), figure),
        (5, 5, notice.figure("value", "?"), bold),
        (6, 6, notice.figure("gross", "–"), bold),
        (7, 7, change, figure),
        (8, 8, fuel, figure),
    ]
    count, slots = details.count(Kind.PRICE), notice.content.size.prices
    top = notice.slots("die Preise", count, slots, lambda entry: f"{entry}+1", [cells], 18)
    filled = f'$A{top}<>""'
    notice.page.highlight(
        str(Area(top, 5, notice.row, 6)), filled, _HAIRLINE | {"bg_color": look.LIGHT}
    )
    for first, last in ((1, 4), (7, 8)):
        notice.page.highlight(str(Area(top, first, notice.row, last)), filled, _HAIRLINE)


def _vat(details: Details) -> str:
    row = details.row(Kind.VAT)
    new, old = (f'SUBSTITUTE({details.at(row, name)}&"",".",",")' for name in ("value", "old"))
    changed = f'IF(OR({old}="",{old}={new}),"",", bisher "&{old}&" %")'
    stated = f'IF({new}="","","Brutto mit "&{new}&" % Umsatzsteuer"&{changed})'
    return f'IF({row}>0,IFERROR({stated},""),"")'


def _formulas(notice: Letter) -> None:
    """Of the prices, and then of the names that they use."""
    details, backstage = notice.details, notice.backstage
    notice.text("2. Die Berechnung", 18, _SECTION)
    ranks = backstage.block("Formeln bis zu dieser Zeile", 1, _MOST_NAMES)
    column = details.column("formula")
    has_formula = (
        f'IFERROR(IF({details.block.cell(n, column)}="",0,1),0)' for n in range(2, _MOST_NAMES + 1)
    )
    sums = (f"{ranks.cell(n, 1)}+{one}" for n, one in enumerate(has_formula, 1))
    backstage.fill(ranks, 1, ["0", *sums], {})
    count = backstage.value("Anzahl_Formeln", ranks.cell(_MOST_NAMES, 1))

    def numbers(row: str) -> str:
        result = f'{notice.figure("value")(row)}&" "&{details.at(row, "unit")}'
        return f'"= "&{details.at(row, "numbers")}&" = "&{result}'

    def older(row: str) -> str:
        since, last = (details.at(r, "since") for r in (row, details.row(Kind.ADJUSTMENT)))
        return f'IF(OR({since}="",{since}={last}),"","gilt seit dem "&{since})'

    def typed(row: str) -> str:
        condition = details.at(row, "condition")
        return f'"= "&{details.at(row, "formula")}&IF({condition}="","",", wenn "&{condition})'

    # A formula shrinks to fit, so that none is ever cut. Those known to be long get more lines.
    longest = notice.content.size.longest_formula
    height = 1 + (longest + 20) // _FORMULA_CHARACTERS if longest > _FORMULA_CHARACTERS else 1
    style = {"font_size": 9.5, "shrink" if height == 1 else "text_wrap": True}
    above, below = {"valign": "bottom" if height == 1 else "top"}, {"valign": "top"}
    grey = {"font_color": look.GREY}
    lines: list[list[Cell]] = [
        [(1, 1, details.title, _FITTED | look.BOLD | above), (2, 8, typed, style | grey | above)],
        [(1, 1, older, _FINE), (2, 8, numbers, style | below)],
    ]
    top = notice.slots(
        "die Formeln",
        count,
        notice.content.size.formulas,
        lambda entry: f"MATCH({entry},{ranks.area()},0)",
        lines,
        15.5 * height,
    )
    if height > 1:
        cells = notice.page.absolute(f"B{top}:B{notice.row}")
        is_cut = f"SUMPRODUCT(MAX(LEN({cells})))>{height * _FORMULA_CHARACTERS + 20}"
        notice.lacks.append(hints.when(is_cut, "Eine Formel ist zu lang für ihre Zeile."))


def _inputs(notice: Letter) -> None:
    details, right = notice.details, look.RIGHT
    notice.text("3. Die Indizes und Werte", 18, _SECTION)
    notice.headings(
        17,
        (1, 1, "Größe", {}),
        (2, 3, "Quelle", {}),
        (4, 6, "Zeitraum des neuen Werts", {}),
        (7, 7, "Bisher", right),
        (8, 8, "Neu", right),
    )

    def title(row: str) -> str:
        unit = details.at(row, "unit")
        return f'{details.title(row)}&IF({unit}="","",", "&{unit})'

    def source(row: str) -> str:
        stated, series = details.at(row, "source"), details.at(row, "series")
        return f'IF({stated}<>"",{stated},IF({series}="","Preisblatt","Reihe "&{series}))'

    small = _FITTED | {"font_size": 9}
    cells: list[Cell] = [
        (1, 1, title, small),
        (2, 3, source, small),
        (4, 6, notice.field("window"), small),
        (7, 7, notice.figure("old", "–"), small | right),
        (8, 8, notice.figure("value"), small | right | look.BOLD),
    ]
    before = f"1+{details.count(Kind.PRICE)}+{details.count(Kind.PART)}"
    count = details.count(Kind.INPUT)
    top = notice.slots(
        "die Indizes", count, notice.content.size.inputs, lambda e: f"{e}+{before}", [cells], 16
    )
    notice.page.highlight(str(Area(top, 1, notice.row, 8)), f'$A{top}<>""', _HAIRLINE)
    _small_print(notice, f"{before}+{count}")


def _small_print(notice: Letter, before: str) -> None:
    details, backstage = notice.details, notice.backstage
    bases, count = backstage.block("Basiswerte", 1, _MOST_NAMES // 3), details.count(Kind.BASE)
    row = f"{before}+{bases.own_row}"
    name, unit, window = (details.at(row, field) for field in ("name", "unit", "window"))
    entry = (
        f'{name}&"\u00a0=\u00a0"&{notice.figure("value")(row)}&'
        f'IF(OR({unit}="",RIGHT({unit},4)="=100"),""," "&{unit})&'
        f'IF({window}="",""," ("&{window}&")")'
    )
    backstage.fill(
        bases, 1, [f'IF({bases.own_row}>{count},"",IFERROR({entry},""))'] * bases.height, {}
    )
    notice.lacks.append(hints.when(f"{count}>{bases.height}", "Es sind zu viele Basiswerte."))
    listed = (
        f'IF({count}>0,"Basiswerte: "&_xlfn.TEXTJOIN("; ",TRUE,{bases.area()})&"."&CHAR(10),"")'
    )
    rounded = "Ein Index ist das Mittel über seinen Zeitraum. Gerundet wird nach der Klausel."
    formulas = details.block.area(details.column("formula"), details.column("condition"))
    words = (
        hints.when(
            f'SUMPRODUCT(ISNUMBER(FIND("{word}(",{formulas}))*1)>0', f" {word}(x) ist {meaning}."
        )
        for word, meaning in (
            ("ALT", "x bei der vorigen Anpassung"),
            ("ÄNDERUNG", "die Änderung von x seit der vorigen Anpassung in Prozent"),
        )
    )
    law = notice.content.letterhead.law
    notice.text(f"* Anteil des Brennstoffkostenfaktors an der Preisänderung{law}.", 13, _FINE)
    notice.computed("&".join((listed, f'"{rounded}"', *words)), 40, _FINE)
    notice.page.wrapped.append((Area(notice.row, 1, notice.row, len(WIDTHS)), 9))


def _guards(notice: Letter, row: int) -> None:
    """What makes the notice wrong is printed on it. Advice stands beside the page."""
    page, details = notice.page, notice.details
    lacks = hints.together("Kein_Preis", *UNREAD, *notice.lacks)
    wrong = notice.backstage.value("Mitteilung_Mangel", lacks)
    short = "Nicht versenden: Die Mitteilung ist unvollständig, siehe den Text rechts daneben."
    style = look.WARNING | look.BOLD
    page.formula(page.across(row, 1, 0, style), hints.when(f'{wrong}<>""', short), style)
    column = len(WIDTHS) + 2
    page.sheet.set_column(column - 2, column - 2, 3)
    page.sheet.set_column(column - 1, column - 1, 52)
    advice = (
        "Absender, Anrede und Schluss überschreiben Sie direkt auf diesem Blatt. Alles andere "
        "folgt dem Preisblatt und dem Stichtag. Gedruckt wird die Seite links. Ob die Mitteilung "
        "Ihren vertraglichen und gesetzlichen Pflichten genügt, prüft die Mappe nicht."
    )
    page.merge(str(Area(1, column, 3, column)), look.NOTE, look.WRAP)
    page.put((1, column), advice, look.NOTE, look.WRAP)
    warned = hints.when(
        f"{details.count(Kind.WARNING)}>0", "Bitte vor dem Versand das Blatt Warnungen lesen."
    )
    page.merge(str(Area(4, column, 14, column)), look.WARNING, look.WRAP)
    beside = hints.together(wrong, "Ohne_USt", "Ohne_Einheit", warned)
    page.formula((4, column), beside, look.WARNING, look.WRAP)
