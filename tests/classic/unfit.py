"""Functions that classic xlwings cannot serve, to show that the tests notice."""

import xlwings as xw


@xw.func
def hinted(price: float | None):
    return price


@xw.func
def reserved(until):
    return until
