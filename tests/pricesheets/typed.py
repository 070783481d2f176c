"""Price sheets and series written as text, with | between the cells. All values are made up."""

from xl_gasindex import udfs


def cells(text):
    rows = [[cell.strip() or None for cell in line.split("|")] for line in text.strip().split("\n")]
    return [[*row, *[None] * (len(rows[0]) - len(row))] for row in rows]


def monthly(first_year=2020, **columns):
    rows = enumerate(zip(*columns.values(), strict=True))
    return [
        ["Monat", *columns],
        *([f"{first_year + n // 12}-{n % 12 + 1:02}", *r] for n, r in rows),
    ]


def formula_sheet(formula, **names):
    """A name's value may be a pair of value and unit."""
    rows = ([name, *(v if isinstance(v, tuple) else (v, None))] for name, v in names.items())
    return [["Name", "Formel", "Einheit"], ["P", formula, None], *rows]


def value(formula, **names):
    return udfs.gasindex_price(formula_sheet(formula, **names), None, "P", "2024")


def history(text, table, until):
    """The rows of GASINDEX_PRICES, by their day and without the remark."""
    return {row[0]: row[1:-1] for row in udfs.gasindex_prices(cells(text), table, until)[1:]}


def warnings(function, *arguments):
    working = udfs.gasindex_explain(function, *arguments)
    assert working[-1][0] != "Refused", working[-1]
    return " ".join(row[4] for row in working if row[0] == "Warning")
