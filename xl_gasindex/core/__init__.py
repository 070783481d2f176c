"""Periods, calendar, series, windows, rounding and the working. No cells, no files."""
