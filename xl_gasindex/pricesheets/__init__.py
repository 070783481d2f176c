"""Whole price sheets: formulas, the sheet, its history, shares and bills."""
