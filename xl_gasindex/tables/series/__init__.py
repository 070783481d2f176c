"""The series in a table, taken from its cells as its layout says. Nothing is decided here."""
