"""From files and DataFrames to cells."""
