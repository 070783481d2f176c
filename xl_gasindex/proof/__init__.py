"""A workbook that repeats a calculation in plain formulas, for readers who have no add-in."""
