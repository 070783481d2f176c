"""The parts of a workbook of one's own, for the tests in LibreOffice."""

import xlsxwriter
from addins.comparing import on_sheet

from examples import EWE_CLAUSE, EWE_TABLE
from xl_gasindex.functions.catalogue import FUNCTIONS

SCHEDULE = "GASINDEX_SCHEDULE(Klausel,Reihen,Bis)"
CLAUSE = [[*row, None, None, None][:5] for row in EWE_CLAUSE]
UNTIL = "Data!A1"


def schedule(until):
    return FUNCTIONS["GASINDEX_SCHEDULE"].call([CLAUSE, EWE_TABLE, until]).cells


def write_rows(book, sheet, name, rows, left):
    for row, cells in enumerate(rows):
        sheet.write_row(row, left, cells)
    last = len(rows) - 1, left + len(rows[0]) - 1
    book.define_name(name, f"={sheet.name}!{xlsxwriter.utility.xl_range_abs(0, left, *last)}")


def nothing(book, sheet):
    pass


def history(book, sheet):
    sheet.write_dynamic_array_formula("A1:G2", f"=_xldudf_{SCHEDULE}")


def first_sheet(office):
    return on_sheet("Sheet1", office.shown())
